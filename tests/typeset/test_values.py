"""What is displayed has the right value in every form, and its plain text has one reading."""

from fractions import Fraction

import numpy as np
import pytest
from sympy import E, I, Mul, Rational, Symbol, pi, sqrt, symbols

from insitu.core.solution import Scaled
from insitu.problems.problem import written
from insitu.reading import read_entry
from insitu.typeset import numbers
from insitu.typeset.numbers import CELL, combination, decimal, expression, factored, number
from insitu.typeset.text import EMPTY, math
from tests.typeset.readers import LETTERS, assert_shows, heard, seen, tree, value

a, b, k = symbols("a b k", real=True)


def exact(row):
    return written(row).study().row.A[0]


@pytest.mark.parametrize(
    ("x", "plain"),
    [
        ((a * b - 1) / a, "(ab − 1)/a"),
        (1 / (a * b), "1/(ab)"),
        (1 / (2 * a), "1/(2a)"),
        (1 / (a * (b + 1)), "1/(a(b + 1))"),
        (1 / (sqrt(a) * b), "1/(√(a)b)"),
        (1 / sqrt(a + 1), "1/√(a + 1)"),
        (a * (b + 1) / 12, "a(b + 1)/12"),
        (k + 1 / (k + 2), "k + 1/(k + 2)"),
        (a**2 - 3 * a / 2 - 1, "a^2 − 3a/2 − 1"),
        ((a + 1) ** 3, "(a + 1)^3"),
        (Mul(-1, a + 1, evaluate=False), "−(a + 1)"),
        (2 * k * b * a, "2abk"),
        (3 * sqrt(2) * I, "3i√2"),
        (-pi / E, "−π/e"),
        (3 ** Rational(2, 3), "∛9"),
        (2 ** Rational(1, 4), "root4(2)"),
        (a ** Rational(3, 2), "√(a^3)"),
    ],
    ids=str,
)
def test_a_formula_is_the_same_read_heard_and_seen(x, plain):
    text = expression(x)
    assert text.plain == plain
    assert_shows(text, x.xreplace({s: LETTERS[s.name] for s in x.free_symbols}))
    if "<sup" not in text.html:
        assert heard(tree(text.html)) == plain


@pytest.mark.parametrize(
    ("name", "plain", "tex"),
    [
        ("alpha", "α", r"\alpha"),
        ("ω", "ω", r"\omega"),
        ("lambda_2", "λ_2", r"\lambda_{2}"),
        ("mu1", "μ1", r"\mu_{1}"),
        ("k12", "k12", "k_{12}"),
        ("αβ", "αβ", r"\text{\anychar{α}{03B1}\anychar{β}{03B2}}"),
        ("rate", "rate", r"\text{rate}"),
        ("ο", "ο", r"\text{\anychar{ο}{03BF}}"),  # LaTeX has no \omicron
    ],
)
def test_a_letter_is_set_with_a_command_that_latex_has(name, plain, tex):
    text = expression(Symbol(name))
    assert (text.plain, text.tex.replace(" ", "")) == (plain, tex)


@pytest.mark.parametrize("under", ["1", "6", "8/3", "3+sqrt(2)", "(2+sqrt(2))/5", "10^13+1"])
def test_an_entry_over_a_root_keeps_its_value(under):
    entries = ["-7/4", "12", "-sqrt(2)", "(1-3sqrt(2))/6", "i*sqrt(2)/2", "-1+i"]
    *values, norm2 = exact(" ".join([*entries, under]))
    for entry, x in zip(entries, values, strict=True):
        expected = complex(read_entry(entry)) / complex(read_entry(under)) ** 0.5
        text = number(Scaled(x, norm2), 99)
        assert_shows(text, expected)
        assert complex(read_entry(text.plain)) == pytest.approx(expected, rel=1e-12)
        assert value(seen(text.html, decimals=True)) == pytest.approx(expected, rel=5e-3)


@pytest.mark.parametrize(
    ("entry", "under", "plain"),
    [
        ("sqrt(2)", "3", "2/√6"),
        ("sqrt(6)", "2", "√3"),
        ("i*sqrt(2)/2", "1", "i/√2"),
        ("1", "3+sqrt(2)", "1/√(3 + √2)"),
        ("3+sqrt(2)", "3+sqrt(2)", "√(3 + √2)"),
    ],
)
def test_a_root_stands_where_it_is_shortest(entry, under, plain):
    assert number(Scaled(*exact(f"{entry} {under}")), 99).plain == plain


@pytest.mark.parametrize(
    ("row", "plain"),
    [
        ("1 -3/2 0", "x − (3/2)y"),
        ("-1/2 1 1/2", "−(1/2)x + y + 1/2"),
        ("0 -1 -1", "−y − 1"),
        ("2 0 1", "2x + 1"),
        ("0 0 0", "0"),
        ("1+i -1-i i", "(1 + i)x − (1 + i)y + i"),
        ("i/2 (-1+i)/3 0", "(i/2)x − ((1 − i)/3)y"),
    ],
)
def test_a_combination_brackets_what_could_be_misread(row, plain):
    text = combination(exact(row), [math("x"), math("y"), EMPTY])
    assert text.plain == plain
    assert_shows(text, np.dot([complex(read_entry(c)) for c in row.split()], [5.3, 7.1, 1]))


def test_a_factor_with_a_sign_or_an_approximation_is_bracketed():
    assert numbers.factor(number(-2)).plain == "(−2)"
    assert numbers.factor(number(Fraction(2, 3))).plain == "2/3"
    assert seen(numbers.factor(number(Fraction(10**30 + 1, 10**30))).html) == "(≈1)"


@pytest.mark.parametrize("digits", [3, 4, 6, 10])
def test_a_decimal_loses_at_most_one_of_its_digits_at_any_size(digits):
    for power in range(-6, 14):
        x = -1.2345678987654 * 10.0**power
        text, error = decimal(x, digits=digits), 5 * 10.0 ** (1 - digits)
        assert float(text.plain.replace("−", "-")) == pytest.approx(x, rel=error, abs=0)
        assert_shows(text, x, error)


@pytest.mark.parametrize(
    ("x", "plain"),
    [
        (0.0, "0"),
        (-0.0, "0"),
        (float("inf"), "?"),
        (float("nan"), "?"),
        (-2j, "−2i"),
        (1200.0, "1200"),
        (0.001, "0.001"),
        (0.0001, "1e−4"),
        (100000.0, "100000"),
        (1000000.0, "1e6"),
    ],
)
def test_a_decimal_has_no_needless_zeros_and_no_false_value(x, plain):
    assert decimal(x).plain == plain


def test_a_float_has_few_digits_in_a_cell_and_ten_in_a_copy():
    assert [number(np.pi, CELL).html, number(np.pi).html] == ["3.142", "3.14159"]
    assert [number(np.pi / 4, CELL).tex, number(np.pi / 4).tex] == ["0.785", "0.785398"]
    assert number(np.pi, CELL).plain == "3.141592654"


def test_a_number_is_exact_while_it_fits_and_marked_as_approximate_beyond():
    assert number(123456789, CELL).html == "123456789"
    assert seen(number(Fraction(1, 1234567), CELL).html) == r"\frac{1}{1234567}"
    assert seen(number(Fraction(1234, 4321), 0).html) == r"\frac{1234}{4321}"  # no wider
    long = number(12345678901, CELL)
    assert long.plain == "12345678901"
    assert seen(long.html) == r"≈1.23\times 10^{10}"
    assert long.tex == r"{\approx}{1.23\times 10^{10}}"
    formula = math("x = {x}", x=long)
    assert "=" not in seen(formula.html) + formula.tex and r"\approx" in formula.tex


def test_a_very_long_number_is_whole_in_the_copy_only():
    def on_request(n):
        return tree(number(n).html)[0].get("title")

    assert on_request(10**299) == str(10**299)
    assert "301 characters" in on_request(10**300)
    assert number(10**5000).plain == "1" + "0" * 5000


@pytest.mark.parametrize(
    ("row", "norm2", "factor", "inside"),
    [
        ([Fraction(2, 3), 0, Fraction(-4, 9)], 5, "2/(9√5)", ["3", "0", "−2"]),
        ([1, 123456789], 2, "1/√2", ["1", "123456789"]),
        ([1, 12345678901], 2, "", ["1/√2", "12345678901/√2"]),
        ([1, 2], 1000003, "1/√1000003", ["1", "2"]),
        ([Fraction(1, 10**15)], 2, "", [f"1/({10**15}√2)"]),
        ([0, 0], 2, "", ["0", "0"]),
    ],
)
def test_a_factor_comes_out_only_if_it_and_every_entry_fit(row, norm2, factor, inside):
    found = factored(Scaled(np.array(list(map(Fraction, row))), Fraction(norm2)), CELL)
    assert (found.factor.plain, [x.plain for x in found.entries]) == (factor, inside)
    assert found.after(math("q")).plain == (f"q = {factor} ×" if factor else "q")
    # The decimals have the factor multiplied in, so it must go.
    assert seen(found.outside().html, decimals=True) == ""
    shown = [value(seen(x.html, decimals=True).lstrip("≈")) for x in found.entries]
    assert shown == pytest.approx([x / norm2**0.5 for x in row], rel=5e-3, abs=0)


def test_a_vector_keeps_its_entries_on_their_side_of_the_bar():
    text = numbers.in_brackets([number(1), number(-2)], [number(3)])
    assert text.plain == heard(tree(text.html)) == "(1, −2 | 3)"
    assert text.tex == r"\left(1,\ -2\;\middle|\;3\right)"


@pytest.mark.parametrize(
    ("S", "plain"),
    [
        ([], "{ }"),
        (range(6), "{1, 2, 3, 4, 5, 6}"),
        (range(2, 9), "{3, 4, …, 9}"),
        ([0, 1, 2, 3, 4, 5, 7], "{1, 2, 3, 4, 5, 6, 8}"),
        (range(0, 120, 2), "{" + ", ".join(map(str, range(1, 120, 2))) + "}"),
        (range(0, 122, 2), "{" + ", ".join(map(str, range(1, 40, 2))) + ", …, 121}"),
    ],
    ids=range(6),
)
def test_a_set_counts_from_one_and_is_shortened_only_if_unbroken_or_long(S, plain):
    text = numbers.index_set(S)
    assert text.plain == text.html == plain
    assert text.tex.startswith(r"\{") and text.tex.endswith(r"\}")


def test_what_is_built_round_a_number_is_wider_than_the_number():
    n = number(12345)
    for built in (
        numbers.fraction(number(1), n),
        numbers.fraction(n, number(2)),
        numbers.root(n),
        numbers.bracketed(n),
        numbers.in_brackets([n]),
    ):
        assert n.width < built.width <= len(built.plain) + 1
    third = Scaled(Fraction(1, 3))
    assert numbers.with_decimal(third).width > number(third).width + decimal(*third).width
