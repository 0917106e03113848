"""What a question in Practice shows and says, and the board that it is asked over."""

import re
from functools import cache
from itertools import count

import numpy as np
import pytest

from insitu.core.values import decimals
from insitu.problems.problem import written
from insitu.reading import read_entry
from insitu.topics.practice.exercise import exercise
from insitu.topics.practice.slips import Slip
from tests.markup import plain
from tests.topics.test_practice import COMPLEX, REAL, all_asked

TWO_SIDES = "1 1 | 1 2; 1 1 | 3 2"  # only the second column of B can be reached
FREE = "1 1 | 2; 2 2 | 4"
SQUARE = "3 1 | 5; 4 0 | 10"  # its first column is (3, 4)


def asked_of(text, method="row"):
    return all_asked(written(text), method)


def of_kind(text, method, kind):
    return [q for q in asked_of(text, method) if q.kind == kind]


@cache
def number(text):
    return complex(read_entry(text))


def numbers(line):
    factor = re.search("= (.*) ×", line.label.plain)
    return np.array([number(x.plain) for x in line.cells]) * number(factor[1] if factor else "1")


def floats(values):
    return np.array([complex(*map(float, decimals(*x))) for x in values])


def dot(v, w):
    return np.vdot(w, v)


def clearing(v):
    return next(d for d in count(1) if np.allclose(d * v, np.round(d * v), rtol=0))


def is_rootless(line):
    return not any("√" in text.plain for text in (line.label, *line.cells))


class ByHand:
    """Each answer from the numbers in view, and each slip from what its sentence says."""

    def __init__(self, text, method):
        problem = written(text)
        A, self.B = (
            np.array([[number(x) for x in row] for row in cells]) for cells in problem.cells
        )
        self.by_columns, self.is_last = method.startswith("column"), method.endswith("last")
        self.size = len(A) if self.by_columns else len(A.T)
        self.given = A.T if self.by_columns else np.hstack([A, self.B])
        self.orthogonal = []  # the textbook's vectors, which are never scaled
        for v in self.given:
            self.orthogonal.append(v - sum(self.along(v, u) * u for u in self.orthogonal))
        self.latest = {}  # by kind, the last question and its answer

    def along(self, v, q):
        v, q = v[: self.size], q[: self.size]
        return dot(v, q) / dot(q, q)

    def work(self, question):
        answer, slips = getattr(self, question.kind)(question, *map(numbers, question.given))
        self.latest[question.kind] = question, answer
        return answer, slips

    def index(self, line):
        return int(re.search(r"\d", line.label.plain)[0]) - 1

    def with_old_b(self, new, old):
        return Slip.B_UNCHANGED, np.r_[new[: self.size], old[self.size :]]

    def coefficient(self, question, v, q):
        k, c = self.index(question.given[1]), self.along(v, q)
        a, u = self.given[k, : self.size], self.orthogonal[k][: self.size]
        slips = [
            (Slip.CONJUGATE, v @ q / dot(q, q)),
            (Slip.OTHER_CONJUGATE, dot(q, v) / dot(q, q)),
            (Slip.EARLY_MINUS, -c),
            *([] if np.allclose(a, u) else [(Slip.ORIGINAL, self.along(v, a))]),
        ]
        if self.is_last:
            return c, [
                *slips,
                (Slip.NO_DENOMINATOR, dot(v, q)),
                (Slip.UNIT_COEFFICIENT, dot(v, q / np.linalg.norm(q))),
                (Slip.OWN_DENOMINATOR, dot(v, q) / dot(v, v)),
                (Slip.UNCLEARED, self.along(v, u)),
            ]
        slips += [(Slip.UNNORMALIZED, dot(v, w)) for w in (u, a)]
        return c, slips + [(Slip.DENOMINATOR, self.along(v, w)) for w in (u, u * clearing(u))]

    def subtract(self, question, v, q):
        c, u = self.along(v, q), self.orthogonal[self.index(question.given[1])]
        slips = [(Slip.ADDED, v + c * q), (Slip.COMPONENT, c * q), self.with_old_b(v - c * q, v)]
        if is_rootless(self.latest["coefficient"][0].told):
            slips.append((Slip.STALE if self.is_last else Slip.UNNORMALIZED, v - c * u))
        if is_rootless(question.given[1]):
            slips.append((Slip.NO_COEFFICIENT, v - q))
        return v - c * q, slips

    def keep(self, question, v):
        new, unit = v * clearing(v[: self.size]), v / np.linalg.norm(v[: self.size])
        slips = [(Slip.EARLY_UNIT, unit), (Slip.SIGN, -new), (Slip.UNCLEARED, v)]
        return new, [*slips, self.with_old_b(new, v)]

    def length(self, question, row):
        v = row[: self.size]
        norm, bare = np.linalg.norm(v), np.round(v @ v, 9)
        slips = [(Slip.SQUARED, norm**2), (Slip.NEGATIVE, -norm)]
        if not bare.imag and bare.real >= 0:
            slips.append((Slip.BARE_SQUARES, np.sqrt(bare)))
        return norm, [*slips, (Slip.WITH_B, np.linalg.norm(row))]

    def unit(self, question, v):
        norm = np.linalg.norm(v[: self.size])
        slips = [(Slip.SQUARED, v / norm**2), (Slip.MULTIPLIED, v * norm), (Slip.SIGN, -v / norm)]
        return v / norm, [*slips, self.with_old_b(v / norm, v)]

    def operator(self, question):
        subtracts = re.search("subtracts c = (.*) times", question.prompt.plain)
        if subtracts:
            c = self.latest["coefficient"][1]
            assert np.isclose(c, number(subtracts[1]))
            return -c, [(Slip.NO_MINUS, c)]
        norm = self.latest["length"][1]
        return 1 / norm, [(Slip.MULTIPLIED, norm), (Slip.SQUARED, 1 / norm**2)]

    def term(self, question, given):
        if self.by_columns:
            onto, c = self.latest["coefficient"]
            assert np.allclose(numbers(onto.given[0]), self.B[:, 0])
            projection, term = c * numbers(onto.given[1]), c * given
            return term, [(Slip.NOT_OF_M, projection), (Slip.NO_AMOUNT, given), (Slip.SIGN, -term)]
        q, b = given[:-1], given[-1]
        old_b, square = self.B[self.index(question.given[0]), 0], dot(q, q)
        term = b * q.conj() / square
        slips = [
            (Slip.CONJUGATE, b * q / square),
            (Slip.OLD_B, old_b * q.conj() / square),
            (Slip.NO_AMOUNT, q.conj()),
            (Slip.SIGN, -term),
        ]
        if self.is_last:
            slips += [(Slip.NO_DENOMINATOR, b * q.conj())]
            slips += [(Slip.ROOT_DENOMINATOR, b * q.conj() / np.sqrt(square))]
        return term, slips

    def sum(self, question, *terms):
        x_p = sum(terms)
        return x_p, [(Slip.SIGN, -x_p), *((Slip.TERM_MISSING, x_p - term) for term in terms)]


def rounded(slips):
    return sorted(
        (slip.name, str((np.round(np.ravel(x) + 0j, 7) + 0).tolist())) for slip, x in slips
    )


@pytest.mark.parametrize("method", ["row", "column", "row last", "column last"])
@pytest.mark.parametrize(
    "text",
    [
        "1/2 i 1 | 2 1; 1+i 3 0 | 3i 5",
        "3/2 2 0 | 1 4; 2 2 0 | 3 1; 0 1 2 | 2 7",  # a subtraction spares one entry of row 2
    ],
)
def test_the_numbers_in_view_give_the_answer_and_each_slip_is_what_it_is_said_to_be(text, method):
    hand = ByHand(text, method)
    for question in asked_of(text, method)[:-1]:
        answer, slips = hand.work(question)
        assert np.allclose(floats(question.answer), answer), question.prompt.plain
        assert np.allclose(numbers(question.told), answer)
        assert rounded((slip, floats(x)) for slip, x in question.slips) == rounded(slips)
    assert {"coefficient", "subtract", "length", "unit", "operator", "term"} <= set(hand.latest)


# A text, the method, a kind, which of that kind, and what is said, with "…" for words left out.
PROMPTS = [
    (REAL, "row", "length", 1, "length of row 2?"),
    (REAL, "row last", "length", 1, "length of u2?"),
    (REAL, "row", "unit", 0, "length of row 1 is 5.…unit vector q1, with its b'?"),
    (SQUARE, "column", "unit", 0, "length of column 1 is 5.…unit vector q1?"),
    (REAL, "row", "operator", 0, "divides row 1 by 5."),
    (REAL, "row", "operator", 1, "subtracts c = 2 times q1 from row 2."),
    (REAL, "row", "coefficient", 0, "of row 2 onto q1 is c q1."),
    (SQUARE, "column", "coefficient", 0, "of b onto q1 is c q1."),
    (REAL, "row last", "subtract", 0, "c = 2/5, subtract from row 2 its projection onto u1."),
    (REAL, "row last", "keep", 0, "Multiply row 2…What is u2, with its b'?"),
    (SQUARE, "column last", "keep", 0, "Multiply column 2…What is u2?"),
    (REAL, "row last", "term", 1, "does u2 add to x_p?"),
    (SQUARE, "column", "term", 0, "b onto q1 has c = 11.…does q1 add to x_p?"),
    (TWO_SIDES, "row", "term", 0, "x_p, for the first column of B?"),
    (REAL, "row", "sum", 0, "What is x_p?"),
    ("1 0 | 2 3; 0 1 | 4 5", "row", "sum", 0, "x_p, for the first column of B?"),
    (FREE, "row", "count", 0, "2 unknowns,…S = {1}.…Ax = b have?"),
    (TWO_SIDES, "row", "count", 0, "have, for the first column of B?"),
]
HINTS = [
    (REAL, "row", "length", 0, "squares of the entries, and take the root. Leave out b'."),
    (COMPLEX, "row", "length", 0, "|a + bi|^2 = a^2 + b^2, and take the root."),
    (REAL, "row", "unit", 0, "Divide each entry by 5.…b' too."),
    (REAL, "row", "operator", 0, "same row operation"),
    (SQUARE, "column", "operator", 0, "same column operation"),
    (REAL, "row", "coefficient", 0, "c = row2·q1: multiply"),
    (COMPLEX, "row", "coefficient", 0, "c = row2·q1*: change the sign of i in q1, multiply"),
    (REAL, "row last", "coefficient", 0, "c = row2·u1/(u1·u1): for each dot product"),
    (REAL, "row", "subtract", 0, "row2 − c q1"),
    (REAL, "row last", "keep", 0, "Multiply…least common denominator"),
    (REAL, "row", "term", 0, "q1·x = b'1, so the term is b'1 times q1."),
    (COMPLEX, "row", "term", 1, "q2·x = b'2, so the term is b'2 times q2*."),
    (COMPLEX, "row last", "term", 0, "b'1 times u1*, divided by u1·u1*."),
    (SQUARE, "column", "term", 1, "column 2 of M into q2."),
    (REAL, "row", "sum", 0, "Add the terms"),
    (REAL, "row", "count", 0, "must read 0 = 0.…size of S"),
    (SQUARE, "column", "count", 0, "nearer to b than Ax_p.…size of S"),
]
MORALS = [
    (REAL, "row", "length", 0, "row 1 will be a unit vector"),
    (REAL, "row", "length", 1, "row 2 is already the unit vector q2"),
    (REAL, "row", "unit", 0, "q1 has length 1, and 1 joins S"),
    (REAL, "row last", "unit", 1, "q2 has length 1, and the same direction as u2"),
    (REAL, "row", "operator", 0, "left, M_s = [1/5, 0; 0, 1]"),
    (REAL, "row", "operator", 1, "left, M_s = [1, 0; −2, 1]"),
    (SQUARE, "column", "operator", 0, "right, M_s = [1, −3/5; 0, 1]"),
    (REAL, "row", "coefficient", 0, "will make row 2 orthogonal to q1"),
    ("1 0; 0 2", "row", "coefficient", 0, "row 2 is already orthogonal to q1"),
    (SQUARE, "column", "coefficient", 0, "part of b that q1 can reach"),
    ("1 | 0; 0 | 1", "column", "coefficient", 0, "gains nothing from q1"),
    ("1 0; 1 2", "row", "subtract", 0, "left of row 2 is orthogonal to q1"),
    (TWO_SIDES, "row", "subtract", 0, "row 2 vanishes, and 2 does not join S"),
    (REAL, "row last", "keep", 0, "u2 has the same direction, and 2 joins S"),
    (REAL, "row", "count", 0, "One solution.…x_p is that solution"),
    (FREE, "row", "count", 0, "Infinitely many solutions.…1 free direction"),
    (TWO_SIDES, "row", "count", 0, "No solution."),
    (TWO_SIDES, "column", "count", 0, "least-squares solution. No x solves"),
]


def says(text, words):
    return re.search(".*".join(map(re.escape, words.split("…"))), text.plain)


@pytest.mark.parametrize(
    ("part", "rows"), [("prompt", PROMPTS), ("hint", HINTS), ("moral", MORALS)]
)
def test_a_question_speaks_of_its_own_vectors_and_numbers(part, rows):
    said = [(getattr(of_kind(*row[:3])[row[3]], part), row[4]) for row in rows]
    assert [(text.plain, words) for text, words in said if not says(text, words)] == []


def test_the_column_method_has_no_b_prime_to_speak_of():
    for question in asked_of(SQUARE, "column") + asked_of(SQUARE, "column last"):
        assert "b'" not in question.prompt.plain + question.hint.plain and not question.sides


@pytest.mark.parametrize(
    ("text", "method", "kind", "labels"),
    [
        (REAL, "row", "length", ["row2", "‖row2‖"]),
        (REAL, "row", "unit", ["row1", "q1"]),
        (REAL, "row", "subtract", ["row2", "q1", "new row2"]),
        (REAL, "row last", "keep", ["row2", "u2"]),
        (REAL, "row last", "term", ["u2", "term 2"]),
        (SQUARE, "column", "term", ["Col2[M]", "term 2"]),
        (SQUARE, "column", "coefficient", ["b", "q2", "c"]),
        (REAL, "row", "sum", ["term 1", "term 2", "x_p"]),
    ],
)
def test_each_line_and_the_answer_have_their_names(text, method, kind, labels):
    question = of_kind(text, method, kind)[-1]
    assert [line.label.plain.split(" =")[0] for line in (*question.given, question.told)] == labels


def test_a_long_number_is_shown_in_full():
    [question] = of_kind("1234567/7654321 1 | 1; 1 0 | 1", "row last", "coefficient")
    c = f"1234567/{1234567**2 + 7654321**2}"
    for text, digits in (question.given[1].cells[1], "7654321"), (question.told.cells[0], c):
        assert plain(text.html).replace("(", "").replace(")", "") == digits


def test_a_misplaced_entry_of_M_s_is_led_to_its_place():
    dividing, subtracting = of_kind(REAL, "row", "operator")
    assert says(dividing.misplaced, "left,…the row that changes, on the diagonal")
    assert says(subtracting.misplaced, "left,…the row that changes, off the diagonal")
    assert says(of_kind(SQUARE, "column", "operator")[0].misplaced, "right,…the column that")


UNKNOWNS = "There are 2 unknowns, and S has 1 member."


@pytest.mark.parametrize(
    ("text", "method", "lines", "answer", "objections"),
    [
        ("3 4 | 10; 3 4 | 13", "row", [[0.6, 0.8, 2], [0, 0, 3]], "None", ["Can any x"] * 2),
        (TWO_SIDES, "row", [[0.5**0.5] * 3, [0, 0, 2]], "None", ["Can any x"] * 2),
        (TWO_SIDES, "column", [[1, 3], [2, 2]], "None", ["Does it reach b?"] * 2),
        (FREE, "column", [[2, 4], [2, 4]], "Infinitely many", ["Ax_p is b", UNKNOWNS]),
        ("2 | 6", "row", [[1, 3]], "Exactly one", ["reads 0 = b'", "There is 1 unknown, and"]),
    ],
)
def test_the_count_shows_its_evidence_and_objects_to_each_wrong_option(
    text, method, lines, answer, objections
):
    question = asked_of(text, method)[-1]
    assert np.allclose([numbers(line) for line in question.given], lines)
    assert (question.answer, question.sides) == (answer, method == "row")
    wrong = [option for option in ("None", "Exactly one", "Infinitely many") if option != answer]
    assert list(question.objections) == wrong
    assert all(map(says, question.objections.values(), objections))


@pytest.mark.parametrize(
    ("text", "method", "kinds"),
    [
        ("3 4 | 0", "row", "length operator unit count"),  # its term is zero
        ("3 4 | 5", "row", "length operator unit count"),  # and here it is q1, which is in view
        ("1 0 | 2; 0 1 | 0", "row", "length term coefficient length count"),  # a sum of one term
        ("3 | 0; 4 | 0", "column last", "coefficient length operator unit count"),
        ("1 0; 0 1; 0 0", "row", "length coefficient length"),  # no M_s but the identity
        ("1 0; 0 1; 2 0", "row last", "coefficient coefficient operator subtract length length"),
    ],
)
def test_nothing_is_asked_that_needs_no_work(text, method, kinds):
    assert [q.kind for q in asked_of(text, method)] == kinds.split()


@pytest.mark.parametrize(
    ("method", "boards"),
    [  # the steps divide row 1, subtract it from row 2, and find that row 2 has length 1
        (
            "row",
            "length 0 0, operator 0 0, unit 0 1, term 1 1, coefficient 1 1, operator 1 1, "
            "subtract 1 2, length 2 3, sum 3 3, count 3 3",
        ),
        (  # they keep row 1, subtract it, keep row 2, and then divide each
            "row last",
            "term 1 1, coefficient 1 1, operator 1 1, subtract 1 2, keep 2 3, term 3 3, sum 3 3, "
            "length 3 3, unit 3 4, length 4 4, operator 4 4, unit 4 5, count 5 5",
        ),
    ],
)
def test_the_board_takes_a_step_only_when_its_result_has_been_given(method, boards):
    found = [f"{q.kind} {q.shown} {q.shown + q.reveals}" for q in asked_of(REAL, method)]
    assert found == boards.split(", ")


def labels(board):
    return [plain(part.get("label") or "") for part in board["figures"][0]["parts"]]


def test_a_board_shows_its_own_step_and_gives_no_answer_away():
    made = exercise(written(REAL).study(), "row")
    frames = [board["frames"][0] for board in made.boards]
    assert [plain(frame["r1.0"]) for frame in frames] == ["2", "2", "4/5", "4/5"]
    assert ["q1" in labels(board) for board in made.boards] == [False, True, True, True]
    for board in made.boards:
        assert 'class="operator"' not in board["html"] and "data-go" not in board["html"]
        assert not any("xp" in label for label in labels(board))
    assert "xp" in labels(made.finished)
    assert "xp = (2, 1)" in plain(made.finished["frames"][0]["rfacts"])


def test_a_picture_in_four_dimensions_does_not_tell_the_length_that_is_asked_next():
    made = exercise(written("1 0 0 0; 1 2 3 6; 0 3 -2 0; 0 0 0 1").study(), "row")
    length = [q for q in made.questions if q.kind == "length"][1]  # of (0, 2, 3, 6)
    said = labels(made.boards[length.shown])
    assert any("new row2" in label for label in said) and "7" not in "".join(said)


def test_vectors_with_no_b_finish_on_the_last_step():
    [frame] = exercise(written("3 4; 1 0").study(), "row").finished["frames"]
    assert [plain(frame[f"r1.{j}"]) for j in range(2)] == ["4/5", "−3/5"]


def test_a_vector_x_has_the_problems_own_unknowns():
    named = asked_of("3p + 4q = 10\n2p + q = 5")
    assert {q.unknowns for q in named if q.kind in ("term", "sum")} == {("p", "q")}
    assert of_kind(REAL, "row", "sum")[0].unknowns == ("x1", "x2")
