import re
from fractions import Fraction
from html import unescape

import pytest
from hypothesis import given

import insitu
from insitu.core.solution import Scaled
from insitu.problems.problem import problem_of, written
from insitu.reading import read_entry, read_value
from insitu.typeset.notation import cells
from insitu.typeset.numbers import CELL, decimal, entries, number
from tests.systems import same, systems


@pytest.mark.parametrize(
    ("row", "shown"),
    [
        ("1 2 -1 | 6", ["1/√6", "2/√6", "−1/√6", "√6/6", "√6"]),
        ("4 8 -10 | 10", ["2/√45", "4/√45", "−5/√45", "√5/30", "√5/3"]),
        ("2/3 1 | 13/9", ["2/√13", "3/√13", "3√13/13", "√13/3"]),
        ("1 sqrt(2) | sqrt(6)", ["1/√3", "√2/√3", "√3/3", "√2"]),
        ("1 i | 1+i", ["1/√2", "i/√2", "√2/2", "(√2 + i√2)/2"]),
        ("3 4 | 10", ["3/5", "4/5", "1/5", "2"]),
    ],
)
def test_a_finished_vector_shares_one_root_and_all_else_has_none_under_the_bar(row, shown):
    solved = written(row).study().row
    assert [x.plain for x in cells(solved, solved.states[-1].tableau[0], 99)] == shown


@given(systems(side=3))
def test_every_typeset_entry_reads_back_as_its_value(system):
    solved = problem_of(*map(read_value, system)).study().row
    expected = insitu.solve(*system).A_prime
    for i, vector in enumerate(solved.tableau):
        shown = [*cells(solved, vector, 1000)[: solved.n], *entries(vector, 1000)[: solved.n]]
        assert same(
            [[read_entry(x.plain) for x in shown]], expected.row(i).row_join(expected.row(i))
        )
        for x in shown:  # and a screen reader hears the same
            exact = x.html.split('<span class="d">')[0]
            assert unescape(re.sub("<[^>]*>", "", exact)) == x.plain
    for step in solved.steps:
        if step.kind == "normalize":
            product = read_entry(number(step.number).plain) * read_entry(
                number(step.M_s[step.i, step.i]).plain
            )
            assert same([product], [1])


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (Fraction(2, 3), "0.667"),
        (Fraction(-1, 30), "−0.0333"),
        (Fraction(99999, 10000), "10"),
        (Fraction(12346, 10), "1235"),
        (Fraction(10**500, 3), "3.33e499"),
        (Fraction(1, 10**500), "1e−500"),
        (2.5 - 1j, "2.5 − 1i"),
    ],
)
def test_decimals_are_rounded_whatever_their_size(value, shown):
    assert decimal(value).plain == shown


def test_a_long_entry_shows_as_a_decimal_with_its_exact_value_on_request():
    shown = number(Scaled(Fraction(123456789, 1000000007), 2), CELL)
    assert "≈0.0873" in shown.html and 'title="123456789√2/2000000014"' in shown.html


def test_an_exact_number_stays_where_its_decimal_would_be_no_shorter():
    [entry] = written("5+i").study().row.A[0]
    assert "≈" not in number(Scaled(entry, 20), CELL).html
    assert "≈" in number(Scaled(entry * 123456789, 20), CELL).html
