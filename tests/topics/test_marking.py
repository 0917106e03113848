"""What is said of one answer in Practice."""

from dataclasses import replace

import pytest

from insitu.topics.practice.equality import same
from insitu.topics.practice.marking import mark
from insitu.topics.practice.slips import Slip
from tests.topics.test_practice import REAL, asked

VECTOR = asked(REAL, "subtract")  # (4/5, −3/5 | 1)
LENGTH = asked(REAL, "length")  # 5
ENTRY = asked(REAL, "operator", 1)  # −2, in row 2 and column 1


@pytest.mark.parametrize(
    ("cells", "which", "at"),
    [
        (["7", "-3/5", "1"], "entry 1", [0]),
        (["4/5", "7", "7"], "entry 2 and b′", [1, 2]),
        (["4/5, 7", "", "1"], "entry 2", [0]),
        (["7", "7", "7"], "", [0, 1, 2]),
    ],
)
def test_wrong_entries_are_pointed_out_and_the_rest_is_called_right(cells, which, at):
    marked = mark(VECTOR, cells)
    where = which and f"Look again at {which}; the rest is right. "
    assert (marked.outcome, marked.cells) == ("wrong", at)
    assert marked.text.plain == where + VECTOR.hint.plain


@pytest.mark.parametrize(
    ("typed", "outcome"),
    [
        ("5.0", "right"),
        ("5.09", "close"),
        ("4.91", "close"),
        ("5.11", "wrong"),
        ("501/100", "wrong"),
        ("5 + pi/10^12", "wrong"),
        ("5 + √2/10^12", "wrong"),
    ],
)
def test_only_the_exact_number_is_right_and_only_a_decimal_is_close(typed, outcome):
    assert mark(LENGTH, [typed]).outcome == outcome


def test_a_multiple_is_right_however_short():
    marked = mark(VECTOR, ["4/500", "-3/500", "1/100"])
    assert marked.outcome == "right" and "Only the direction" in marked.text.plain


def test_one_excuse_outweighs_any_slips_that_give_the_same_value():
    two = asked(REAL, "coefficient").answer
    slips = [Slip.SIGN, Slip.SIGN, Slip.SQUARED, Slip.DENOMINATOR, Slip.UNCLEARED]
    marked = mark(replace(LENGTH, slips=[(slip, two) for slip in slips]), ["2"])
    assert (marked.outcome, marked.slips) == ("excused", [Slip.DENOMINATOR])
    assert marked.text.plain == Slip.DENOMINATOR.sentence
    marked = mark(replace(LENGTH, slips=[(slip, two) for slip in slips[:3]]), ["2"])
    assert (marked.outcome, marked.slips, marked.cells) == ("slip", slips[1:3], [0])


@pytest.mark.parametrize(
    ("typed", "outcome", "said", "at"),
    [
        (";;-2.01;", "close", "That decimal is close", [2]),
        (";;7;", "wrong", "The place is right, but not the number. " + ENTRY.hint.plain, [2]),
        (
            ";;;-2.01",
            "wrong",
            "The number is close, but not its place. " + ENTRY.misplaced.plain,
            [3],
        ),
        (";2;;", "wrong", "so is its place. The sign is wrong.", [1]),
        (";7;;", "wrong", Slip.TRANSPOSED.sentence, [1]),
        ("1;;-2;", "unread", "Choose one entry", ()),
    ],
)
def test_a_placed_number_is_marked_in_the_cell_where_it_stands(typed, outcome, said, at):
    marked = mark(ENTRY, typed.split(";"))
    assert (marked.outcome, marked.cells) == (outcome, at) and said in marked.text.plain


def test_computed_vectors_are_the_same_only_entry_for_entry():
    assert same(VECTOR.answer, VECTOR.answer) and not same(VECTOR.answer, VECTOR.answer[::-1])
    assert not same(LENGTH.answer, [*LENGTH.answer] * 2)


# By the name under which the browser keeps it: a word of its label, and what its sentence says.
SAID = """
    CONJUGATE conjugate: in the finished vector | OTHER_CONJUGATE conjugate: the wrong factor
    BARE_SQUARES conjugate: $|z|^2$, and not $z^2$ | SIGN sign: sign is wrong
    EARLY_MINUS sign: minus comes later | NEGATIVE sign: length is positive
    ADDED sign: subtracted, not added | NO_MINUS sign: holds $−c$ | ENTRY_SIGN sign: One entry
    UNNORMALIZED normalized: Use the unit vector | DENOMINATOR needless: no denominator
    UNIT_COEFFICIENT early: coefficient of the unit | UNCLEARED fractions: whole numbers
    STALE before: as it now stands | ORIGINAL given: onto the orthogonal one
    NOT_SUBTRACTED missed: not subtracted | NOT_DIVIDED division: Divide it by its length
    MISCOPIED miscopied: miscopied | ROUNDING rounding: more digits | LOWER $R$: transpose
    RESIDUAL residual: orthogonal to the span | NO_DENOMINATOR forgotten: division is missing
    ROOT_DENOMINATOR root: by its square | OWN_DENOMINATOR wrong: that you project onto, not
    EARLY_UNIT early: is the unit vector | NO_COEFFICIENT factor: not multiplied by $c$
    COMPONENT unfinished: Subtract it | SQUARED root: Take its root | WITH_B length: part in $A′$
    MULTIPLIED multiplying: Divide by it | B_UNCHANGED unchanged: whole row | OLD_B $b′$: Use $b′$
    NO_AMOUNT factor: Multiply it | NOT_OF_M $M$: column of $M$ | TERM_MISSING term: left out
    TRANSPOSED $M_s$: in the transpose
"""


def test_every_slip_keeps_its_stored_name_and_says_what_went_wrong():
    rows = [x.split(maxsplit=2) for line in SAID.strip().splitlines() for x in line.split(" | ")]
    assert sorted(name for name, *_ in rows) == sorted(slip.name for slip in Slip)
    for name, word, said in rows:
        assert word.rstrip(":") in Slip[name].label and said in Slip[name].sentence, name
