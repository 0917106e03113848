"""What is said in words holds of the numbers, and is said whenever it holds."""

import re

import numpy as np
import pytest
from sympy import Matrix, eye, zeros

import insitu
from insitu.core.arithmetic import CloseCall
from insitu.core.floating.doubts import Doubt
from insitu.core.methods import METHODS
from insitu.narration import closing, copies, doubts, exports, report, verdict
from insitu.problems.problem import Problem, written
from insitu.typeset import documents
from insitu.typeset.documents import Display, Grid
from insitu.typeset.tableau import Tableau
from tests.narration.spoken import value
from tests.narration.test_working import PROBLEMS, matrix, substituted, told
from tests.systems import as_array, pivots, same

# With a unit vector, a right angle, a multiple, a zero row and a zero pivot among them.
PLAIN = ["1 0 0 | 2; 0 3 4 | 1; 0 6 8 | 2; 0 0 0 | 0; 1 1 1 | 1", "0 1 | 1; 1/2 0 | 1; 1 1 | 3"]
each_problem = pytest.mark.parametrize("text", [*PROBLEMS[:4], *PLAIN])
each_way = pytest.mark.parametrize(
    ("method", "order"),
    [("row", "each"), ("row", "last"), ("column", "each"), ("column", "last"), ("lu", "each")],
)


def claims(step, old, new, is_first, is_last, order):
    """Each phrase, and whether it is true of this step."""
    i, k, v = step.i + 1, step.k + 1, old[step.i, :]
    if step.kind == "subtract":
        return {
            "already orthogonal": old == new,
            f"{i} its projection onto .{k}": old != new,
            "Nothing is left": old != new and not any(new[step.i, :]),
            "Will anything be left": step.k == max(step.S),
        }
    if step.kind == "keep":
        return {"no fractions to clear,": old == new, f"and {i} joins S": True}
    if step.kind == "normalize":
        return {
            "already has length 1": same([v.norm()], [1]),
            "Divide": not same([v.norm()], [1]),
            f"and {i} joins S": order == "each",
            "The basis is orthogonal, and x_p is complete": order == "last" and is_first,
            "now orthonormal": order == "last" and is_last,
        }
    if step.kind == "vanish":
        return {f"and {i} does not join S": True}
    if step.kind == "swap":
        return {f"pivot in row {i}, column {step.column + 1} would be zero.* with row {k}": True}
    if step.kind == "eliminate":
        j = next(j for j, x in enumerate(old[step.k, :], 1) if x)
        return {
            f"Row {i} already has a zero in column {j}": old == new,
            f"multiple of row {k} from row {i}, .* in column {j}": old != new,
        }
    rank = sum(any(old[r, :]) for r in range(old.rows))
    return {
        f"Row {i} holds the last pivot": i == rank,
        "set to zero": i == rank < old.cols,
        f"gives x{next(j for j, x in enumerate(v, 1) if x)}": True,
    }


@each_problem
@each_way
def test_a_caption_says_just_what_happened_in_its_step(text, method, order):
    A, _, _, said = told(text, method, order)
    turned = (lambda X: X.T) if method == "column" else (lambda X: X)
    steps = insitu.solve(text, method=method, normalize=order).steps
    states = [turned(X).expand() for X in (A, *(s.A_prime for s in steps))]
    units = [s for s, step in enumerate(steps) if step.kind == "normalize"] or [None]
    for s, (step, caption) in enumerate(said):
        words = f"{caption.sentence.plain} {caption.question.plain}"
        old, new = states[s : s + 2]
        new = old if same(old, new) else new
        for phrase, holds in claims(step, old, new, s == units[0], s == units[-1], order).items():
            assert bool(re.search(phrase, words)) == holds, (phrase, words)
        if step.kind in ("keep", "normalize") and caption.aside:
            assert bool(re.match(r"c = [^=]*/", caption.aside_formula.plain)) == (order == "last")
        if step.kind == "vanish":
            count = sum(map(bool, turned(steps[s].M)[step.i, :])) - 1
            assert ["zero from the start", "a multiple", "a combination"][min(count, 2)] in words


@each_problem
@each_way
def test_a_worked_solution_has_each_steps_number_operator_and_tableau(text, method, order):
    r = insitu.solve(text, method=method, normalize=order)
    start, *worked = report.steps(written(text).study(normalize=order), method)
    said = told(text, method, order, report.ROOM)[3]
    assert "Step" not in documents.plain(start) and len(worked) >= len(r.steps)
    for s, (step, blocks) in enumerate(zip(r.steps, worked, strict=False), 1):
        assert documents.plain(blocks).startswith(f"Step {s}.")
        assert said[s - 1][1].formula in (
            b.formulas[0][0] for b in blocks if isinstance(b, Display)
        )
        parts = [x for b in blocks if isinstance(b, Display) for f in b.formulas for x in f]
        grids = [x for x in parts if isinstance(x, Grid | Tableau)]
        assert grids or step.M_s == eye(step.M_s.rows)
        if grids and "≈" not in documents.html(blocks):
            M_s, *pieces = map(matrix, grids)
            whole = (Matrix.vstack if method == "column" else Matrix.hstack)(*pieces)
            wanted = [step.A_prime, step.M]
            wanted += [] if method == "column" else [step.M * Matrix(written(text).B)]
            assert same(M_s, step.M_s)
            assert same(whole, (Matrix.vstack if method == "column" else Matrix.hstack)(*wanted))


@each_problem
@pytest.mark.parametrize("method", METHODS)
def test_the_verdict_the_sizes_and_the_conditions_on_b_are_true(text, method):
    A, b, solved, _ = told(text, method)
    r, rank = insitu.solve(text, method=method), len(pivots(A))
    has_one, free = len(pivots(A.row_join(b))) == rank, A.cols - rank
    words = documents.plain(report.outcome(written(text).study(), method))
    assert words.count("One solution") == (has_one and not free)
    assert words.count(f"They have {free} free direction") == (has_one and free > 0)
    assert words.count("Other x do as well") == (not has_one and method == "column" and free > 0)
    assert words.count("every method finds it") == (has_one and not free)
    assert words.count("No solution") == (not has_one and method != "column")
    found = re.fullmatch(
        r"The rank is (\d), and S = \{(.*)\}. ‖x_p‖ = (.*), and ‖b − Ax_p‖ = (.*)\.",
        report.facts(solved).text.plain,
    )
    assert (int(found[1]), found[2]) == (rank, ", ".join(str(i + 1) for i in r.S))
    sizes = [complex(value(x.split("≈")[-1])) for x in found.groups()[2:]]
    assert sizes == pytest.approx([complex(X.norm()) for X in (r.x_p, b - A * r.x_p)], rel=1e-3)
    conditions = verdict.conditions_on_b(solved) if method != "column" else []
    assert len(conditions) == (A.rows - rank) * (method != "column")
    for said in conditions:
        i, weights, rest = re.fullmatch(
            r"Row (\d) of M asks for (.*) = 0\. (.*)", said.plain
        ).groups()
        assert same([substituted(weights, "b", A[:, j]) for j in range(A.cols)], zeros(A.cols, 1))
        miss = substituted(weights, "b", b)
        assert int(i) - 1 not in r.S and ("meets it" in rest) == same([miss], [0])
        assert "meets it" in rest or same([value(rest.split("makes it ")[1][:-1])], [miss])


@each_problem
@pytest.mark.parametrize("method", METHODS)
def test_vectors_alone_are_counted_and_each_that_vanished_is_made_of_the_others(text, method):
    problem = written(re.sub(r"\|[^;]*", "", text))
    X, solved = Matrix(problem.A), problem.study().by(method)
    X = X if method == "column" else X.T
    rank, [(head, meaning)] = len(pivots(X)), verdict.verdicts(solved)
    assert ("are independent" in head) == (rank == X.cols)
    lost = {0: "None", 1: "One"}.get(X.cols - rank, X.cols - rank)
    span = "the whole space" if rank == X.rows else f"a space of dimension {rank}"
    assert re.fullmatch(f"{lost} vanished, .* span {span}.", meaning.plain)
    lines = verdict.dependences(solved)
    assert len(lines) == X.cols - rank
    for left, right in (line.plain.split(" = ") for line in lines):
        assert left.strip() not in right
        assert same(
            *([substituted(x, "row|col", row) for row in X.tolist()] for x in (left, right))
        )


@pytest.mark.parametrize("method", ["row", "column"])
def test_a_closing_sum_is_a_product_of_matrices_only_with_unit_vectors(method):
    each, last = (
        closing.closing(written("3 4 | 1; 2 1 | 1").study(normalize=order).by(method))[0]
        for order in ("each", "last")
    )
    assert re.search("= A'.*b'?$", each.caption.formula.plain)
    assert "A'" not in last.caption.formula.plain


@pytest.mark.parametrize("method", ["row", "column"])
@pytest.mark.parametrize("sides", ["1", "1 2"])
def test_working_for_one_of_several_sides_says_which(method, sides):
    solved = written(f"3 4 | {sides}").study().by(method)
    for text in (closing.closing(solved)[0].caption, told(f"3 4 | {sides}", method)[3][0][1]):
        assert ("column 1 of B" in text.plain) == (sides != "1")


@pytest.mark.parametrize(
    ("found", "sides", "words"),
    [
        (Doubt("faint", 0, (1, 4)), 1, "Row 2, column 5 of A"),
        (Doubt("other rank", 3), 1, "finds 3."),
        (Doubt("rank", 2), 1, "close to a matrix of rank 2, but may have more"),
        (Doubt("verdict", 0, (0,)), 1, "misses b by"),
        (Doubt("verdict", 0, (0, 2)), 3, "misses columns 1 and 3 of B"),
        (Doubt("residual", 1.2345, tuple(range(6))), 9, "5 and 6 of B by 1.23."),
        (Doubt("residual", 2, tuple(range(7))), 9, "misses 7 columns of B"),
        (Doubt("x_p", 0.2), 1, "no correct digit in x_p"),
        (Doubt("x_p", 0.09), 1, "only 1 correct digit in x_p"),
        (Doubt("G", 2e-4), 1, "only 3 correct digits in G"),
        (Doubt("penrose", 0, (4,)), 1, "condition 4,"),
        (Doubt("penrose", 0, (1, 2)), 1, "conditions 1 and 2,"),
    ],
)
def test_a_doubt_is_told_with_its_place_and_its_size(found, sides, words):
    assert words in doubts.doubt(found, sides).plain


@pytest.mark.parametrize(
    ("count", "rest"), [(2, "1 more rank decision was"), (3, "2 more rank decisions were")]
)
def test_close_calls_beyond_the_first_are_counted(count, rest):
    A = [[1] + [1e-12 * (i == j) for j in range(count)] for i in range(-1, count)]
    A = as_array(Matrix(A) * (eye(count + 1) + Matrix.ones(count + 1)))
    solved = Problem(A, A[:, :1]).study("float").row
    first = verdict.close_calls(solved, most=1)[0].plain
    assert first.startswith("Close rank decision: row 2 was kept") and rest in first


def test_the_count_of_other_close_calls_follows_the_last_that_is_told():
    A = np.vstack([np.ones(4), 1 + 1e-12 * np.eye(4)[1:]])
    calls = verdict.close_calls(Problem(A, A[:, :1]).study("float").row, most=2)
    assert re.fullmatch(r"Close rank decision: row 2 [^:]*\d\.", calls[0].plain)
    assert re.fullmatch(r"Close rank decision: row 3 .* 1 more .* was close\.", calls[1].plain)
    told = report.verdicts(Problem(A, A[:, :1]).study("float").row)
    assert [x.tone for x in told[:2]] == ["verdict", "warning"]
    assert "2 more rank decisions" in told[1].text.plain


@pytest.mark.parametrize(("kept", "outcome"), [(True, "kept"), (False, "taken as zero")])
def test_a_close_call_has_its_vector_its_outcome_and_both_of_its_numbers(kept, outcome):
    said = doubts.close_call(CloseCall(2, 0.12, 0.46, kept), "column").plain
    assert f"column 3 was {outcome}, with 0.12 of it left against a tolerance of 0.46." in said


@pytest.mark.parametrize(
    ("B", "failing"), [("1 1", "no column"), ("1 2", "column 2"), ("2 3", "columns 1 and 2")]
)
def test_a_condition_names_the_columns_of_B_that_fail_it(B, failing):
    [said] = verdict.conditions_on_b(written(f"1 | 1 1; 1 | {B}").study().row)
    assert said.plain.endswith(f"It fails in {failing} of B.")


@pytest.mark.parametrize(
    ("method", "met"), [("row", "1, 2 and 4"), ("column", "1, 2 and 3"), ("lu", "1 and 2")]
)
def test_G_is_said_to_meet_the_penrose_conditions_of_its_method(method, met):
    solved = written("1 i | 1; 2 2i | 1").study().by(method)
    assert verdict.conditions_met(solved) == f"Penrose conditions {met}"


def test_only_what_a_problem_has_is_offered_to_copy():
    def offered(has_b, side):
        return list(copies.offered(METHODS["row"], has_b, (side, 2)))

    assert offered(True, 2)[0] == "x_p" and {"G", "null_space"} <= set(offered(True, 16))
    assert "null_space" not in offered(True, 17) and "G" in offered(True, 60)
    assert offered(True, 61) == ["x_p", "residual"]
    assert {"A_prime", "M"} <= set(offered(False, 2)) and "x_p" not in offered(False, 2)
    with pytest.raises(insitu.InputError, match="only the zero vector"):
        exports.snippet(written("1 | 1").study(), "row", "null_space", "NumPy")
