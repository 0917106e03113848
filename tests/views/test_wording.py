import re
import tomllib
from fractions import Fraction
from html import unescape
from pathlib import Path

import pytest
import sympy
from hypothesis import given

import insitu
from insitu.core.solution import Scaled
from insitu.problems.ill_conditioned import hilbert
from insitu.problems.problem import problem_of, written
from insitu.reading import read_entry, read_value
from insitu.views import arrivals, comparison, documents, palette, report
from insitu.views.comparison_pictures import images_picture
from insitu.views.explanation import explanations
from insitu.views.numbers import CELL, decimal, entries, length, number
from tests.systems import same, systems


def summary(text, method):
    return documents.plain(report.summary(written(text).study(), method))


def test_a_finished_vector_shares_one_root():
    finished = written("1 2 -1").study().row.tableau[0]
    assert [x.plain for x in entries(finished)][:3] == ["1/√6", "2/√6", "−1/√6"]


@given(systems(side=3))
def test_every_typeset_entry_reads_back_as_its_value(system):
    solved = problem_of(*map(read_value, system)).study().row
    expected = insitu.solve(*system).A_prime
    for i, vector in enumerate(solved.tableau):
        shown = entries(vector, room=1000)[: solved.n]
        assert same([[read_entry(x.plain) for x in shown]], expected.row(i))
        for x in shown:  # and a screen reader hears the same
            exact = x.html.split('<span class="d">')[0]
            assert unescape(re.sub("<[^>]*>", "", exact)) == x.plain
    for step in solved.steps:
        if step.kind == "normalize":
            product = read_entry(length(step.number).plain) * read_entry(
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
    assert "≈0.0873" in shown.html and 'title="123456789/(1000000007√2)"' in shown.html


def test_captions_hold_this_steps_numbers():
    steps = insitu.solve("3 4; 2 1; 5 5", [10, 5, 16]).steps
    assert "length 5" in steps[0].caption and "row2 − 2 q1" in steps[1].caption
    assert "combination of rows 1 and 2" in steps[-1].caption and "0 = 1" in steps[-1].caption


@pytest.mark.parametrize(
    ("text", "method", "words"),
    [
        ("1 0 | 1; 0 1 | 1", "row", ["One solution"]),
        ("1 1 | 2", "row", ["Infinitely many", "the shortest of them"]),
        ("1 1 | 2", "column", ["Infinitely many", "need not be the shortest"]),
        ("1 1 | 1; 2 2 | 3", "row", ["No solution", "not a least-squares", "-2b1 + b2 = 0"]),
        ("1 1 | 1; 2 2 | 3", "column", ["No solution", "is a least-squares solution"]),
        ("0 0 | 1; 1 1 | 3", "lu", ["No solution", "b1 = 0. The given b makes it 1", "ΠA = LU"]),
        ("1 | 1 1; 1 | 1 0", "row", ["One solution for column 1", "No solution for column 2"]),
    ],
)
def test_the_verdict_says_what_x_p_means(text, method, words):
    assert all(word in summary(text, method) for word in words)


@pytest.mark.parametrize(
    ("text", "head", "reason"),
    [
        ("1 2 | 1; 3 4 | 1", "agree", "both G are"),
        ("1 1 | 2", "differ", "so its solution is longer"),
        ("1 0 | 2", "agree", "happens to be the shortest"),
        ("1 | 1; 2 | 2", "agree", "exactly one solution"),
        ("1 | 1; 2 | 3", "differ", "since the columns are independent"),
        ("1 1 | 1; 2 2 | 2", "differ", "Row 2 vanished, but there are solutions"),
        ("1 1 | 1; 2 2 | 3", "differ", "neither method gives"),
        ("1 1 | 1; 0 0 | 3", "differ", "so it is not A"),
        ("1 0 | 1; 0 0 | 3", "agree", "already at right angles"),
    ],
)
@pytest.mark.parametrize("arithmetic", ["exact", "float"])
def test_the_comparison_explains_this_problem(text, head, reason, arithmetic):
    [(headline, why)] = explanations(written(text).study(arithmetic))
    assert head in headline and reason in why.plain


def test_the_verdict_table_marks_the_entries_that_differ():
    table = comparison.verdict_table(written("1 1 | 1; 2 2 | 3").study())
    # AG fails for the row method and LU, and GA for the column method and LU.
    assert table.count("fails") == 4 and table.count("holds") == 12
    assert table.count('class="differs"') == 4 * 2 * 2


def test_arrivals_are_called_what_they_are():
    solved = written("1 1 | 1; 2 2 | 2; 3 3 | 4").study().row
    words = [arrivals.news(solved, state).plain.split(".")[0] for state in arrivals.settled(solved)]
    assert words[1:] == ["New", "Redundant", "Contradicting"]


def test_a_notebook_gets_typeset_mathematics():
    result = insitu.solve([[3]], [sympy.sqrt(2)])
    for shown in (result._repr_markdown_(), result._repr_latex_()):
        assert r"\frac{\sqrt{2}}{3}" in shown and "$" in shown


def luminance(colour):
    parts = [int(colour[k : k + 2], 16) / 255 for k in (1, 3, 5)]
    linear = [x / 12.92 if x <= 0.04045 else ((x + 0.055) / 1.055) ** 2.4 for x in parts]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


@pytest.mark.parametrize("theme", [0, 1])
def test_every_ink_has_AA_contrast_on_both_grounds(theme):
    for role in palette.ROLES.keys() - {"paper", "panel", "rule"}:
        for ground in ("paper", "panel"):
            dark, light = sorted(luminance(palette.ROLES[r][theme]) for r in (role, ground))
            assert (light + 0.05) / (dark + 0.05) >= 4.5, (role, ground)


def test_streamlits_theme_is_the_palette():
    config = tomllib.loads((Path(__file__).parents[2] / ".streamlit/config.toml").read_text())
    roles = {
        "primaryColor": "accent",
        "backgroundColor": "paper",
        "secondaryBackgroundColor": "panel",
        "textColor": "ink",
    }
    for k, theme in enumerate(("light", "dark")):
        assert config["theme"][theme] == {name: palette.ROLES[r][k] for name, r in roles.items()}


def test_columns_of_B_that_fare_differently_are_explained_apart():
    heads = [head for head, _ in explanations(written("1 | 1 1; 1 | 1 0").study())]
    assert heads == [
        "The answers agree for column 1 of B.",
        "The answers differ for column 2 of B.",
    ]
    assert "For column 2 of B" in insitu.solve("1 | 1 1; 2 | 2 3").steps[-1].caption


def test_one_solution_found_twice_differs_by_rounding_at_most():
    [(head, _)] = explanations(hilbert(10).study("float"))
    assert head == "The answers differ only by rounding."


def test_a_note_does_not_set_equal_residuals_apart():
    assert "Both residuals" in images_picture(written("1 | 2; 1 | 1; 1 | 3").study())["notes"][0]
