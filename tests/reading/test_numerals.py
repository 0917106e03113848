"""Decimal commas, thousands, mixed numbers, and the fraction behind a stored double."""

import math
from fractions import Fraction

import pytest

from insitu.core.errors import InputError
from insitu.reading import journal
from insitu.reading.entries.doubles import as_fraction
from insitu.reading.entries.numerals import (
    has_mixed_numbers,
    with_decimal_points,
    without_commas,
    without_mixed_numbers,
)
from insitu.reading.record import Row

COMMAS, THOUSANDS = "Read the commas as decimal commas.", "Dropped thousands separators."


def pointed(cells, answers):
    with journal.apart(answers) as kept:
        (row,) = with_decimal_points([Row(7, cells.split(";"))])
    assert row.line == 7
    return ";".join(row.cells), list(kept.notes)


@pytest.mark.parametrize(
    ("cells", "plain", "notes"),
    [
        ("1.234;2;-3", "1.234;2;-3", []),
        ("Rational(1,3);1, 2", "Rational(1,3);1, 2", []),
        ("1,234;-1,5", "1.234;-1.5", [COMMAS]),
        ("0,123", "0.123", [COMMAS]),
        ("1234,567", "1234.567", [COMMAS]),
        ("-1.234,5;1.234.567", "-1234.5;1234567", [COMMAS]),
        ("1,5+2,5i;root(8,3)", "1.5+2.5i;root(8,3)", [COMMAS]),
        ("12 345,6", "12345.6", [COMMAS]),
        ("1,234;2.5", "1234;2.5", [THOUSANDS]),
        ("1,234;-123,456,789", "1234;-123456789", [THOUSANDS]),
        ("1,234.5;1.234", "1234.5;1.234", [THOUSANDS]),
        ("-1'234.5;123 456 789", "-1234.5;123456789", [THOUSANDS]),
    ],
)
def test_one_clear_cell_settles_the_decimal_mark(cells, plain, notes):
    assert pointed(cells, {}) == (plain, notes)


@pytest.mark.parametrize(
    ("cells", "first", "second", "words"),
    [
        ("1,234;1/2", "1.234;1/2", "1234;1/2", "Write 1.234 for the first, and 1234 for"),
        ("-123,456;root(8,3)", "-123.456;root(8,3)", "-123456;root(8,3)", "a decimal or thousands"),
        ("1.234;1,5", "1.234;1.5", "1234;1.5", "Write 1,234 for the first, and 1234 for"),
        ("(5);2.5-;3", "-5;-2.5;3", "5;2.5;3", "an accountant's negative number or a positive"),
    ],
)
def test_a_cell_with_two_values_has_the_one_that_is_chosen(cells, first, second, words):
    with pytest.raises(journal.Ambiguity, match=f"^Line 7: .*{words}") as doubt:
        pointed(cells, {})
    assert [pointed(cells, {doubt.value.topic: k})[0] for k in (0, 1)] == [first, second]


@pytest.mark.parametrize("cell", ["2024-01-02", "2024/1/2", "1/2/24", "31-12-2024"])
def test_a_date_is_not_worked_out_as_a_difference_or_a_quotient(cell):
    with pytest.raises(InputError, match=f"Line 7: “{cell}” looks like a date"):
        pointed(cell, {})


def test_running_text_loses_only_the_commas_in_its_numbers():
    assert without_commas("0,5x + 1.234,5y = 2, x = 3") == "0.5x + 1234.5y = 2, x = 3"
    assert without_commas("0{,}5 & 1,2", comma="{,}") == "0.5 & 1,2"
    with pytest.raises(InputError, match=r"^“1,234” may be"):  # its line is not known
        without_commas("x = 1,234")


@pytest.mark.parametrize(
    ("text", "summed"),
    [("-1 1/2", "-(1+1/2)"), ("12 99/100", "(12+99/100)")]
    + [(text, text) for text in ("1 2/2", "1 3/2", "0.1 1/2", "2^1 1/2", "1 1/2^3", "1 1/2.5")],
)
def test_a_mixed_number_is_a_whole_number_and_a_proper_fraction(text, summed):
    with journal.apart() as kept:
        assert without_mixed_numbers(text) == summed
    assert has_mixed_numbers(f"4, {text} ,5") == bool(kept.notes) == (summed != text)
    assert not has_mixed_numbers(text)  # with no commas, the space separates entries


@pytest.mark.parametrize(
    ("p", "q", "simple"),
    [
        (1, 999_999, True),
        (2, 1_000_001, False),
        (-31_001, 30_001, True),
        (-34_001, 30_001, False),
        (333_333_332, 3, True),
        (333_333_334, 3, False),
    ],
)
def test_a_simple_fraction_has_a_denominator_up_to_1e6_and_a_product_up_to_1e9(p, q, simple):
    for stored in p / q, float(f"{p / q:.15g}"):
        assert as_fraction(stored) == (Fraction(p, q) if simple else None)


@pytest.mark.parametrize("x", [0.0, 0.33333333333333, 0.125, math.inf, math.nan, 1e-300, 1e300])
def test_a_double_that_is_no_rounded_fraction_is_left_alone(x):
    with journal.apart() as kept:
        assert as_fraction(x) is None
    assert not kept.notes
