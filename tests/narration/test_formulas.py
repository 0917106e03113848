"""Every equation that is displayed or said holds, in letters as well as in numbers."""

import re
from functools import cache
from itertools import chain

import numpy as np
import pytest

from insitu.narration import captions, closing, report
from insitu.narration.answers import BookAnswers
from insitu.problems.problem import written
from tests.narration.board import Board, dot
from tests.narration.formulas import check, equations_in, evaluate, flat, lines, near

PROBLEMS = {
    "complex": "1 i 2 | 1; 2 1-i 3+i | 3i; i -1 2i | 2",
    "several sides": "0 2i | 1 2 i; 3 1 | 0 i 1; 3 1+2i | 1 1 3",
    "tall": "1 0 | -1; 1 1 | 0; 0 1/2 | 2; 0 0 | 0; 1 -1 | 1",
    "wide": "0 1 2 -1 | 1; 3 0 0 4 | 2; 3 1 2 3 | 3",
    "long": "0 1 i 0 2 | 1; 0 i 0 1 0 | 2i",
    "one row": "3 4 | 1 2",
    "unknowns": "2x + y = 1\nx - 2y = 3",
    "no b": "1 i 0; 2 0 1; 1 -i 1",
    "named": "span{u1, u2, u3}, u1 = (1, 1, 0), u2 = (1, 0, 1), u3 = (3, 1, 2)",
}
WAYS = [
    *((method, "exact", order) for method in ("row", "column") for order in ("each", "last")),
    ("lu", "exact", "each"),
    *((method, "float", "each") for method in ("row", "column", "lu")),
]
each_problem = pytest.mark.parametrize("name", PROBLEMS)
each_way = pytest.mark.parametrize("way", WAYS, ids="-".join)


@cache
def set_up(name, way):
    (method, arithmetic, order), problem = way, written(PROBLEMS[name])
    study = problem.study(arithmetic, normalize=order)
    return problem, study, study.by(method)


def amount(board, i):
    """How much of a finished vector the first right-hand side asks for."""
    v = board.vector(i)
    return (dot(board.B[:, :1], v) if board.by_columns else board.B_prime[i, 0]) / dot(v, v)


def check_false_row(sentence, board, i):
    """That one equation is meant to fail. Gives the sentence without it."""
    failing = np.flatnonzero(abs(board.B_prime[i]) > 1e-9) if near(board.vector(i), 0) else []
    found = re.search(r"(?:For column (\d) of B it|It) now reads 0 = (.*), so there is", sentence)
    assert bool(found) == bool(len(failing)), sentence
    if not found:
        return sentence
    assert found[1] == (str(failing[0] + 1) if board.B.shape[1] > 1 else None)
    assert near(evaluate(found[2]), board.B_prime[i, failing[0]])
    return sentence.replace(found[0], "")


@each_problem
@each_way
def test_each_equation_of_a_step_holds_of_the_board(name, way):
    problem, study, solved = set_up(name, way)
    board = Board(problem, way[0])
    with_b = problem.has_b and problem.B.shape[1] == 1
    unknowns = problem.names or [f"x{j + 1}" for j in range(solved.n)]
    for before, step in solved.transitions[1:]:
        said, i = captions.caption(solved, before, step, study.names, 99), step.i
        v, old, whole = board.names[i], board.known(True), board.vector(i, with_b)
        joins = step.kind in ("keep", "normalize") and i not in board.S
        c = board.take(step)
        known = old | board.known(True) | {"c": c, "l": c, "M_s": board.M_s}
        known |= {f"old {v}": old[v], f"new {v}": board.vector(i)}
        if step.kind == "back-substitution":
            known |= {x: board.x_p[[j]] for j, x in enumerate(unknowns)}
        sentence = said.sentence.plain
        if step.kind in ("vanish", "eliminate"):
            sentence = check_false_row(sentence, board, i)
        check(sentence, known)
        assert check(said.formula.plain, known) or step.kind == "swap"
        check(said.working.plain, board.as_given() if step.kind == "vanish" else known)
        assert bool(said.line) == (step.kind in ("subtract", "eliminate") and not near(c, 0))
        if said.line:
            rows = {f"old {v}": whole, board.names[step.k]: board.vector(step.k, with_b)}
            assert check(flat(said.line), rows | {"c": c, "l": c})
        assert bool(said.aside) == (joins and problem.has_b)
        if said.aside:
            known |= {"c": amount(board, i), f"Col{i + 1}[M]": board.M[:, [i]], "x": known["x_p"]}
            known |= {} if board.by_columns else {f"b'{i + 1}": board.B_prime[i, 0]}
            gain = said.aside_formula.plain.replace("x_p ←", "x =")
            assert check(gain, known | {"x_p": old["x_p"]}) == 2
            assert ("= x_p + (" in gain) == (solved.n <= 4)
            assert check(said.aside.plain, known) or f"column {i + 1} of M" in said.aside.plain
            assert board.names[i] in said.aside.plain


@each_problem
@each_way
def test_the_plan_holds_after_every_step(name, way):
    problem, _, solved = set_up(name, way)
    board, plan = Board(problem, way[0]), captions.caption(solved, *solved.transitions[0])
    x = np.arange(1, solved.n + 1)[:, None]
    for step in solved.steps:
        board.take(step)
        known = board.known() | {"M_s": board.M_s, "x": x, "X": x}
        assert check(plan.aside_formula.plain, known) == 1 + problem.has_b


@pytest.mark.parametrize("name", list(PROBLEMS)[:-2])
@pytest.mark.parametrize("way", [way for way in WAYS if way[0] != "lu"], ids="-".join)
def test_each_closing_sum_holds_from_its_rule_to_its_total(name, way):
    problem, study, solved = set_up(name, way)
    delayed = solved.rank if way[2] == "last" else 0
    board = Board(problem, way[0]).after(solved.steps[: len(solved.steps) - delayed])
    known, j = board.known(True), "j" if board.by_columns else "i"
    known |= {"b_c": board.A @ known["x_p"], "x": known["x_p"], "Σ": []}
    for i in board.S:
        known[f"Col{i + 1}[M]"] = board.M[:, [i]]
        own = {"Col_j[M]": board.M[:, [i]]} if board.by_columns else {"b'_i": board.B_prime[i, 0]}
        known["Σ"].append(own | {f"{board.names[i][0]}_{j}": board.vector(i)})
    *ends, _ = closing.closing(solved, study.names)
    assert len(ends) == 1 + board.by_columns
    for end in ends:
        assert check(end.caption.formula.plain, known)
        check(end.caption.sentence.plain, known)
        written_out = " ".join(flat(chain(*line.formulas)) for line in end.lines)
        [(total, *sides)] = equations_in(written_out)
        assert check(written_out, known) and f"{total} = Σ" in end.caption.formula.plain
        is_long = len(known[total]) > 4
        assert bool(re.search(r"(q|u|Col)\d", sides[0])) == is_long
        assert len(sides) == (2 if is_long or solved.rank == 1 else 3)
    assert ("Σ (q" in ends[0].caption.formula.plain) == (board.by_columns and not delayed)
    assert ("Before normalizing" in ends[-1].caption.plain) == (board.by_columns and delayed > 0)


@each_problem
@each_way
def test_the_verdicts_formulas_hold(name, way):
    problem, study, solved = set_up(name, way)
    board = Board(problem, way[0]).after(solved.steps)
    known = board.known() | board.as_given() | {"ρ": np.linalg.matrix_rank(board.A)}
    known |= {x: board.x_p[j, 0] for j, x in enumerate(problem.names)}
    shown = list(lines(closing.closing(solved, study.names)[-1].lines))
    assert len(shown) == (4 if problem.has_b else 1 + board.count - known["ρ"])
    for line in shown:
        assert check(line.replace("rank A", "ρ"), known)
    for line in lines(report.outcome(study, way[0])[-2:]):
        check(re.sub(r"S = \{.*\}|solves Ax = b", "", line), known)


def textbook_letters(problem, solved):
    """By the pseudoinverse, and by Gram–Schmidt or elimination on the board."""
    board = Board(problem, solved.method).after(solved.steps)
    A, B, pinv = board.A, board.B, np.linalg.pinv(board.A, 1e-9)
    S, V = board.S, board.A if board.by_columns else board.A.T
    by_columns = Board(problem, "column").after(problem.study().column.steps)
    known = board.known() | {"G": board.G, "P": np.eye(solved.n) - board.G @ A}
    known |= {"P_col": A @ pinv, "P_row": pinv @ A, "P_span": V @ np.linalg.pinv(V, 1e-9)}
    known |= {"r": B - A @ pinv @ B, "x_col": by_columns.x_p, "X_col": by_columns.x_p}
    known |= dict.fromkeys(["b_hat", "B_hat"], A @ pinv @ B) | dict.fromkeys("xX", pinv @ B)
    if solved.method == "lu":
        swaps = np.eye(solved.m)[board.order]
        return known | {"Π": swaps, "L": swaps @ np.linalg.inv(board.M), "U": board.A_prime}
    inverse, last = np.linalg.inv(board.M), Board(problem, solved.method)
    for step in problem.study(normalize="last").by(solved.method).steps:
        if step.kind != "normalize":
            last.take(step)
    for i in S:  # floating point clears no fractions
        own = 1 if solved.arithmetic.exact else last.M[i, i]
        known[last.names[i]] = last.vector(i) / own
    if board.by_columns:
        return known | {"Q": board.A_prime[:, S], "R": inverse[S]}
    return known | {"Q": board.A_prime[S], "L": inverse[:, S]}


def check_solutions(section, known):
    """With as many free numbers as the null space has room for, each named as it is said."""
    A, B = known["A"], known["b"]
    told, formula = lines([section])
    free = re.findall(r"t(?:\d|_\d,\d)", formula)
    count, sides = A.shape[1] - np.linalg.matrix_rank(A), B.shape[1]
    wanted = [(k + 1, j + 1) for k in range(count) for j in range(sides)]
    assert free == [f"t{k}" if sides == 1 else f"t_{k},{j}" for k, j in wanted]
    any_t = re.findall(r"with any (\w+) and", told)
    assert any_t == ([] if not free else ["t1"] if len(free) == 1 else ["t"])
    name, general = formula.split(" = ")
    assert name.lower() == ("x" if free else "x_col")
    x, *others = (evaluate(general, {t: float(t == one) for t in free}) for one in (None, *free))
    assert near(x, known["x_col" if "x_col" in told.lower() else "x_p"])
    assert all(near(A @ y, known["b_hat"]) for y in (x, *others))
    assert not free or np.linalg.matrix_rank([(y - x).ravel() for y in others]) == len(free)


def check_null_basis(section, known):
    A, (_, *formulas) = known["A"], lines([section])
    names, vectors = zip(*(line.split(" = ") for line in formulas), strict=True)
    N = np.hstack(list(map(evaluate, vectors)))
    assert list(names) == [f"n{k + 1}" for k in range(len(names))]
    assert near(N.conj().T @ N, 1) and near(N @ N.conj().T, np.eye(A.shape[1]) - known["P_row"])


def check_complements(section, known, by_columns):
    """Each basis follows the sentence that names its space."""
    spaces = {"column space": "P_col", "row space": "P_row", "span": "P_span"}
    told = re.split(r"\n(?=[OT])", "\n".join(lines([section])))
    named = [re.search("(?:of|to) the (column space|row space|span)", x)[1] for x in told]
    assert named in (["span"], ["column space", "row space"][:: 1 if by_columns else -1])
    for space, (sentence, *vectors) in zip(named, map(str.splitlines, told), strict=True):
        P = known[spaces[space]]
        assert sentence.startswith("Only the zero vector") == near(P, 1)
        assert bool(vectors) == sentence.endswith("has this basis.")
        assert ("left null space" in sentence) == (space == "column space" and bool(vectors))
        if vectors:
            N = np.hstack(list(map(evaluate, vectors)))
            assert near(N @ np.linalg.inv(N.conj().T @ N) @ N.conj().T + P, 1)


@each_problem
@each_way
def test_each_equation_of_the_textbooks_answers_holds(name, way):
    problem, study, solved = set_up(name, way)
    known = textbook_letters(problem, solved)
    for section in BookAnswers(study, way[0]).sections():
        title = section.title.plain
        check(title, known)
        if "solution" in title:
            check_solutions(section, known)
        elif "null space" in title:
            check_null_basis(section, known)
        elif "complement" in title:
            check_complements(section, known, solved.by_columns)
        elif "must meet" not in title:
            for line in lines([section]):
                assert check(line.replace("For A = QR", ""), known) or " = " not in line
                if "normal equations" in title and "[" in line:
                    assert ("≈" in line) == (way[1] == "float")
