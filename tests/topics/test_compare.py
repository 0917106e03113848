import pytest
from insitu.topics.compare.pictures import images_picture

import insitu
from insitu.problems.problem import written
from insitu.topics.compare import table as comparison
from insitu.topics.compare.explanation import explanations
from insitu.topics.rounding.matrices import hilbert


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
