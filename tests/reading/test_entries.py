"""One entry: its grammar, its limits and its spelling."""

import random
import re
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from sympy import E, I, Integer, Rational, cos, cot, exp, log, pi, sin, sqrt, tan

from insitu import InputError, read_matrix
from insitu.reading import allowing, read_entry, read_equation, spell
from tests.systems import same

HALF = Rational(1, 2)
VALUES = {
    ".07": Rational(7, 100),
    "−1E-3": Rational(-1, 1000),
    "1.5D+02": 150,
    "1.5*^3": 1500,
    "1.5 × 10⁻³": Rational(3, 2000),
    "1e400": Integer(10) ** 400,
    "１２": 12,
    "1½": Rational(3, 2),
    "-1½": Rational(-3, 2),
    "¹⁄₃": Rational(1, 3),
    "50%": HALF,
    "1//2": HALF,
    "1/2 + i": HALF + I,
    "1/(2i)": -I / 2,
    "(1+3j)": 1 + 3 * I,
    "4/(1+i)": 2 - 2 * I,
    "2im": 2 * I,
    "-2^2": -4,
    "1--2": 3,
    "2²": 4,
    "2**-1": HALF,
    "2^3^2": 512,
    "1/2/3": Rational(1, 6),
    "2√3": 2 * sqrt(3),
    "√2/2": sqrt(2) / 2,
    "√3i": sqrt(3) * I,
    "sqrt2": sqrt(2),
    "np.sqrt(8)": 2 * sqrt(2),
    "sqrt(-4)": 2 * I,
    "sqrt(1e-150)": Rational(1, 10**75),
    "cbrt(-8)": -2,
    "∛2": 2 ** Rational(1, 3),
    "8^(2/3)": 4,
    "4^0.5": 2,
    "sqrt(2 + sqrt(3))": sqrt(2 + sqrt(3)),
    "(1+√2)(1-√2) + 1": 0,
    "S(1)/3": Rational(1, 3),
    "Fraction('1/3')": Rational(1, 3),
    "np.float64(0.1)": Rational(1, 10),
    "complex(1, 2)": 1 + 2 * I,
    "2π": 2 * pi,
    "e": E,
    "e^2": exp(2),
    "exp(2*pi*i/3)": -HALF + sqrt(3) * I / 2,
    "sin 30°": HALF,
    "Cos[20 Degree]": cos(pi / 9),
    "tan(1)": tan(1),
    "ln(2)": log(2),
    r"-\frac{\sqrt{3}}{2}": -sqrt(3) / 2,
    "5.": 5,
    "-.5D-01": Rational(-1, 20),
    "2-1*I": 2 - I,
    "0+1j": I,
    "-1.5e1 - 0i": -15,
    "2[1+{3-1}]": 6,
    "0^0": 1,
    "0^2": 0,
    "sqrt(0)": 0,
    "cbrt(-1/8)": -HALF,
    "cbrt(1-√2)": -((sqrt(2) - 1) ** Rational(1, 3)),
    "cbrt(-1e150)": -(10**50),
    "1e300^(2/3)": 10**200,
    "∜16": 2,
    "root(5, 1)": 5,
    "root(-4, 2)": 2 * I,
    "nthroot(-32, 5)": -2,
    "Rational(2, 6)": Rational(1, 3),
    "Fraction(2, 6)": Rational(1, 3),
    "sqrt 2/2": sqrt(2) / 2,
    "cot(30 deg)": sqrt(3),
    "cot(1)": cot(1),
    "ln(1)": 0,
    "log(1/2)": -log(2),
    "ln(1e300)": log(10**300),
    "exp(i)": exp(I),
    "exp(-200)": exp(-200),
    "sin(1e-60)": sin(Rational(1, 10**60)),
    "(1+√2)^2 - 3 - 2√2": 0,
    "1e400 + 1e400*√2*i": 10**400 * (1 + sqrt(2) * I),
    "1e-400*√2": sqrt(2) / 10**400,
    "+".join(["(1)"] * 30): 30,
}


@pytest.mark.parametrize(("text", "value"), VALUES.items())
def test_entry_has_its_exact_value(text, value):
    assert read_entry(text) == value


@pytest.mark.parametrize(
    ("shape", "names", "value"),
    [
        ("2*{}", "i j I J im ⅈ 𝑖", 2 * I),
        ("2*{}", "pi Pi PI π 𝜋", 2 * pi),
        ("2*{}", "e E ℯ ⅇ", 2 * E),
        ("{}.pi", "np numpy sp sym sympy math cmath", pi),
        ("{}(3)", "Integer Float Decimal Rational Fraction complex", 3),
        ("np.{}(3)", "float64 float32 int64 int32 complex128", 3),
        ("6{}2", "- − ‐ ‑ ‒ – — ﹣ －", 4),
        ("6{}2", "* × · ⋅ ∙ ∗ ＊", 12),
        ("6{}2", "/ ÷ ⁄ ∕ ／", 3),
        ("180{}", "° º ˚ deg Degree", pi),
        ("{}4", "sqrt √ Sqrt\xa0 SQRT\u2009", 2),
        ("1{}000", "\u202f \u200b \ufeff \xad \u2060", 1000),
        ("2{}", "¹⁰ ⁺¹⁰ ^10 **10", 1024),
        ("{}", "⅞ ⁷⁄₈ ⁷/₈ ¾+⅛ 1⅛-¼", Rational(7, 8)),
    ],
)
def test_every_way_to_write_a_thing_means_the_same(shape, names, value):
    for name in names.split(" "):
        assert read_entry(shape.format(name)) == value, name


def arithmetic(rng, depth):
    """A text that Python reads too, with runs of signs and with few brackets."""
    signs = "".join(rng.choices("+--", k=rng.choice([0, 0, 1, 2, 3])))
    if not depth:
        return signs + rng.choice(["2", "3", "7", "0.5", "1.25", "i"])
    left, right = arithmetic(rng, rng.randrange(depth)), arithmetic(rng, depth - 1)
    shape = rng.choice(["{}+{}", "{}-{}", "{} - {}", "{}*{}", "{}/{}", "({}-{})", "({}+{})^2"])
    return signs + rng.choice([shape, shape, "{}^-2*{}", "{}*2^--3+{}"]).format(left, right)


def test_signs_and_precedence_are_pythons():
    rng = random.Random(0)
    for _ in range(300):
        text = arithmetic(rng, rng.randrange(4))
        try:
            expected = eval(text.replace("^", "**").replace("i", "1j"))
        except ZeroDivisionError:
            with pytest.raises(InputError, match="divides by zero"):
                read_entry(text)
        else:
            assert complex(read_entry(text)) == pytest.approx(expected), text
            assert complex(read_matrix(f"[[{text}, 1]]")[0]) == pytest.approx(expected), text


REFUSALS = {
    " ": "empty",
    "1/0": "divides by zero",
    "0^-1": "divides by zero",
    "1/((1+√2)(1-√2)+1)": "divides by zero",
    "1/(√2+√3-sqrt(5+2√6))": "zero",
    "1/(sin(1)^2+cos(1)^2-1)": "zero",
    "tan(90°)": "not finite",
    "log(0)": "not positive",
    "NaN": "not a finite number",
    "n/a": "not a finite number",
    "-inf": "not a finite number",
    "2o": "“o”",
    "k": "is a letter, and an entry must be a number. If it is a parameter",
    "two": "is a word",
    "1,5": "1.5",
    "1 1/2": "1+1/2",
    "1.2.3": "two numbers",
    "1/2i": "1/(2i)",
    "1/2√3": "two ways",
    "sin 2π": "brackets",
    "(1+2": "bracket open",
    "1+": "ends",
    "__import__('os')": "not a number",
    "9^9^9": "400 digits",
    "1e999999999": "400 digits",
    "1e401": "400 digits",
    "1e-401": "400 digits",
    "1e300*1e300": "400 digits",
    "exp(1000)": "400 digits",
    "exp(1e12*log(1+1e-12))": "too involved",
    "sin(1e300)": "too large",
    "2^(1/1000)": "index",
    "2^(1/31)*2^(1/29)": "index",
    "2^pi": "exponent",
    "sqrt(1e300+7)": "too long a number",
    "(1+√2+√3+√5)^100": "too involved",
    "(" * 500 + "1" + ")" * 500: "nested",
    "√" * 500 + "2": "nested",
    "2^" * 500 + "2": "nested",
    "1+" * 5000 + "1": "longer than",
    "2*(1+2": "leaves a bracket open. Give the ( its partner",
    "1+2]": "has a stray bracket. Give the ] its partner",
    "([1)]": "the sign “)”",
    "1:3": "a range",
    "…": "entries that were left out",
    "2+inf": "not a finite number",
    "2k_1": "has the letter “k_1”",
    "2 apples": "because of the word “apples”",
    "?": "is a sign, not a number",
    r"\aleph": "LaTeX command “\\aleph”",
    "sqrt(1,5)": "gives sqrt the wrong number of arguments",
    "sin pi/2": "argument of sin unclear",
    "cos 2√2": "argument of cos unclear",
    "sin(i)": "gives sin a complex argument",
    "ln(1+i)": "not positive",
    "ln(-1/2)": "not positive",
    "root(8, 0)": "not a positive whole number",
    "root(8, 1.5)": "not a positive whole number",
    "1e400*√5": "400 digits",
    "1e-400*sin(1)": "400 digits",
    "(1+1e-100√2)^6 * (1+1e-100√3)^6": "400 digits",
    "sqrt(1e150*pi)": "too long a number",
    "sqrt(1e150/3)": "too long a number",
    "(1+√2)^3 - 7 - 5√2": "or very nearly so",
}


@pytest.mark.parametrize(("text", "cause"), REFUSALS.items(), ids=lambda text: text[:30])
def test_refusal_names_the_place_and_the_cause(text, cause):
    with pytest.raises(InputError) as error:
        read_entry(text, "Row 2, column 3 of A")
    message = str(error.value)
    assert message.startswith("Row 2, column 3 of A")
    assert cause in message
    assert len(message) < 250


@pytest.mark.parametrize(
    ("texts", "cause"),
    [
        ("nan +Inf Infinity Indeterminate oo zoo -∞ NA None null", "not a finite number"),
        ("#DIV/0! #NAME? #N/A #NV #ЗНАЧ! Err:502", "a spreadsheet's error"),
    ],
)
def test_each_programs_word_for_no_number_is_known(texts, cause):
    for text in texts.split():
        with pytest.raises(InputError, match=cause):
            read_entry(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("(x+1)(2y) = 1", "multiplies “x” by “y”"),
        ("x*x = 1", "not linear. Multiply"),
        ("1/x = 1", "not linear"),
        ("2^y = 1", "not linear"),
        ("sqrt(x) = 1", "not linear"),
        ("x + w = 1", "“w”, which is not an unknown here. Use x, y"),
    ],
)
def test_an_unknown_may_only_be_multiplied_by_a_number(text, cause):
    with pytest.raises(InputError, match=cause):
        read_equation(text, ["x", "y"])


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (-HALF, "-1/2"),
        (1000, "1000"),
        (10**20, "1e20"),
        (0.123, "0.123"),
        (0.01, "1/100"),
        (0.25, "1/4"),
        (1e-150, "1e-150"),
        (np.float32(0.123), "0.123"),
        (-0.0, "0"),
        (Fraction(22, 7), "22/7"),
        (0.5 + 1j, "1/2+i"),
        (1 - 2j, "1-2*i"),
        (-I / 2, "-i/2"),
        (2 * sqrt(3), "2*sqrt(3)"),
        (-3 * sqrt(2) / 4, "-3*sqrt(2)/4"),
        (2 ** Rational(1, 3), "2^(1/3)"),
        (1 / (1 + sqrt(2)), "1/(1+sqrt(2))"),
        (pi / 4, "pi/4"),
        (sin(1), "sin(1)"),
        (-0.123, "-0.123"),
        (-1.23e-30, "-1.23e-30"),
        (0.000123, "0.000123"),
        (1.37, "1.37"),
        (E, "exp(1)"),
        (sqrt(3) * I / 2, "sqrt(3)*i/2"),
        (I + sqrt(2) - 1, "-1+sqrt(2)+i"),
        (pi**2, "pi^2"),
    ],
)
def test_spelling_is_the_conventional_one(value, text):
    assert spell(value) == text


@pytest.mark.parametrize(
    "value",
    [
        -sqrt(5) * (2 + pi) / tan(6),
        3 * ((1 + sqrt(2)) / pi),
        2 * ((1 + pi) * (1 + I)) / 7,
        3 * ((1 + sqrt(2)) * sin(1)),
    ],
)
def test_spelling_keeps_every_factor_beside_a_sum(value):
    assert read_entry(spell(value)) == value


@pytest.mark.parametrize(
    "text", ["cbrt(2√2/3)", "root(3/√2, 4)", "1 + sin(cbrt(5√2/6))", "k*cbrt(0.12√2) - 1"]
)
def test_a_product_of_roots_keeps_its_spelling_when_it_is_read_again(text):
    with allowing():
        value = read_entry(text)
        back = read_entry(spell(value))
    assert spell(back) == spell(value)
    at_two = dict.fromkeys(value.free_symbols, 2)
    assert complex(back.subs(at_two)) == pytest.approx(complex(value.subs(at_two)))


@pytest.mark.parametrize("text", ["√i", "sqrt(1+i)", "(-8)^(1/3)"])
def test_a_complex_root_is_refused_for_being_complex(text):
    with pytest.raises(InputError, match="no other complex root"):
        read_matrix(text)


leaves = st.sampled_from(["2", "3", "5", "(-1)", "(2/3)", "0.123", "1e-30", "i", "pi", "e"])
shapes = ["({}+{})", "({}-{})", "({}*{})", "({}/{})", "(sqrt({})*{})", "({}^2/{})"]
shapes += ["({}^(-2/3)+{})", "(cbrt({})-{})", "(sin({})*{})", "(ln({})/{})"]
expressions = st.recursive(
    leaves, lambda part: st.builds(str.format, st.sampled_from(shapes), part, part), max_leaves=6
)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(expressions)
def test_spelling_reads_back_and_fits_in_a_link(text):
    try:
        value = read_entry(text)
    except InputError as error:
        assert re.search("zero|complex|not positive|involved|index|too long|too large", str(error))
        assume(False)
    spelled = spell(value)
    back = read_entry(spelled)  # SymPy has two forms of some products of roots
    assert back == value or same([back / value], [1])
    assert spell(back) == spelled
    assert spelled.isascii()
    assert not set(spelled) & set(" ,;|")


@settings(derandomize=True, deadline=None)
@given(st.floats(allow_nan=False, allow_infinity=False))
def test_spelled_float_is_its_shortest_decimal(x):
    assert read_entry(spell(x)) == Fraction(repr(x))
