"""LaTeX: commands, environments, an author's own macros, and what is said of a slip."""

import pytest
from sympy import E, I, Rational, log, pi, sqrt

from insitu.reading import limits, read_text
from tests.reading.receipts import offers, refusal, rows_of, skipped_in

HALF = Rational(1, 2)
A, BODY = [[1, 2], [3, 4]], r"1 & 2 \\ 3 & 4"
SYSTEM, E1, E2 = [[1, 1, 3], [1, -1, 1]], "x + y = 3", "x - y = 1"


def inside(name, body, arguments=""):
    return rf"\begin{{{name}}}{arguments} {body} \end{{{name}}}"


def bmatrix(body):
    return inside("bmatrix", body)


TEX_A, TEX_B = bmatrix(BODY), bmatrix(r"5 \\ 6")
FONTS = "mathbf mathrm mathit text textbf boldsymbol bm mbox emph boxed fbox"
SPACES = (
    r"\, \; \: \! \> ~ \quad \qquad \hfill \displaystyle \textstyle \scriptstyle \bf \rm \it "
    r"\small \large \phantom{-} \hphantom{00} \vphantom{\frac12} \hspace{2pt} \hspace*{2pt} "
    r"\vspace{1ex} \color{red} \color[rgb]{1,0,0} \cellcolor{gray} \rowcolor{gray} \label{a:1}"
)


@pytest.mark.parametrize(
    ("entry", "value"),
    [
        *((rf"2 \{sign} 3", 6) for sign in ("cdot", "times", "ast")),
        *((rf"\{kind}frac{{1}}{{2}}", HALF) for kind in ("", "d", "t", "c", "s", "nice")),
        *((rf"\{font}{{7}}", 7) for font in FONTS.split()),
        *((f"{space} 7", 7) for space in SPACES.split()),
        (r"3 \div 6", HALF),
        (r"\frac {1 + 2} {2 + 4}", HALF),
        (r"\frac\pi2", pi / 2),
        (r"2\lparen 1 + 2\rparen", 6),
        (r"2\left(1 + 2\right)", 6),
        (r"2\Bigl(1 + 2\Bigr)", 6),
        (r"2{1 + 2}", 6),
        (r"2\imath", 2 * I),
        (r"50\%", HALF),
        (r"\sqrt2", sqrt(2)),
        (r"\sqrt[4]{16}", 2),
        (r"2^{1 + 2}", 8),
        (r"\sin 30^\circ", HALF),
        (r"\cos(60^{\circ})", HALF),
        (r"\tan(45\degree)", 1),
        (r"\cot\frac{\pi}{6}", sqrt(3)),
        (r"\exp(1)", E),
        (r"\ln 2", log(2)),
        (r"\log 2", log(2)),
        (r"\textcolor{red}{7}", 7),
        (r"\colorbox{red}{7}", 7),
        (r"12\,345", 12345),
        (r"1,\!234,\!567", 1234567),
        (r"2{\displaystyle 2}", 4),
    ],
)
def test_an_entry_has_the_value_that_it_shows_and_needs_no_remark(entry, value):
    reading = read_text(bmatrix(f"{entry} & 1"))
    assert reading.entries.tolist() == [[value, 1]]
    assert not reading.skipped and "mark" not in " ".join(reading.notes)


CHANGING = (
    "overline bar dot ddot abs norm conj neg minus inv recip half sq cancel xcancel det floor ceil "
    "Re Im arcsin sinh cosh tanh sec csc transpose diag pm mp le geq neq lt gt approx"
)


@pytest.mark.parametrize("name", CHANGING.split())
def test_a_command_that_changes_its_entry_is_not_taken_for_a_mark(name):
    assert refusal(bmatrix(rf"1 & \{name}{{2}}")).startswith("Row 1, column 2")


def test_greek_letters_are_the_unknowns_of_their_names():
    commands = "alpha beta gamma delta epsilon theta lambda mu rho sigma tau phi omega"
    reading = read_text(" + ".join(f"{k}\\{x}" for k, x in enumerate(commands.split(), 1)) + " = 0")
    weights = dict(zip(reading.names, reading.entries[0, :-1], strict=True))
    assert weights == {letter: k for k, letter in enumerate("αβγδεθλμρστφω", 1)}


@pytest.mark.parametrize(
    "text",
    [
        *(inside(f"{kind}matrix", BODY) for kind in ("", "p", "B", "v", "V", "small", "psmall")),
        *(bmatrix(rf"1 \amp 2 {end} 3 \amp 4") for end in (r"\cr", r"\newline", r"\\[-1.5ex]")),
        inside("tabular", r"\toprule 1 & 2 \\ \midrule 3 & 4 \\ \bottomrule", "{cc}"),
        inside("array", r"1 & 2 \\ \hdashline \cline{1-2} 3 & 4", "[t]{cc}"),
        inside("array", BODY, "{|cc|}"),
        inside("mine", BODY, "{rr}"),
        inside("mine", BODY, "{}"),
        inside("mine", r"1 & 2 \sqrt1 \\ 3 & 4"),
        inside("mine", r"{1} & 2 \\ 3 & 4"),
        inside("mine", r"{\frac12}\cdot2 & 2 \\ 3 & 4"),
        bmatrix(r"{1}^{2} & 2 \\ 3 & 4"),
        inside("center", "1 2\n3 4"),
        inside("equation", bmatrix(r"1 & 3 \\ 2 & 4")) + "^T",
        *(
            bmatrix(r"1 & 3 \\ 2 & 4") + mark
            for mark in (r"^\top", r"^{\intercal}", r"^\mathsf{T}")
        ),
        r"\begin {bmatrix} 1 & 2 \\ 3 & 4 \end {bmatrix}",
        r"\begin{bmatrix}1&2\\3&4\\\end{bmatrix}",
        r"\left\lbrack" + inside("matrix", BODY) + r"\right\rbrack",
        r"\lbrack 1, 2; 3, 4 \rbrack",
        r"\documentclass{article} \usepackage[utf8]{inputenc} \noindent \centering " + TEX_A,
        r"\mat{1 & 2 \\ 3 & 4}",
        r"\mat[r]{1 & 2 \\ 3 & 4}",
        r"\mat{rr}{1 & 2 \\ 3 & 4}",
        r"\mine{1 2; 3, 4}",
        rf"\ensuremath{{{TEX_A}}}",
    ],
)
def test_a_matrix_is_known_by_its_shape_and_its_layout_goes_unmentioned(text):
    reading = read_text(text)
    assert (reading.entries.tolist(), reading.split, reading.skipped) == (A, None, ())


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        (r"\mat{1 2}^T", [[1], [2]]),
        (r"\colvec{1, -2}", [[1], [-2]]),
        (r"\vec{1, 2}", [[1], [2]]),
        (r"\fourvec{1}{2}{3}{4}", [[1], [2], [3], [4]]),
        (r"\fivevec{1}2345", [[1], [2], [3], [4], [5]]),
        (inside("mine", r"1 \\ 2") + "^T", [[1, 2]]),
        (inside("center", r"Homework \\ 1 2 \\ 3 4"), A),
        (bmatrix("&".join(["{1}", *"23" * 140])), [[1, *[2, 3] * 140]]),
        ("A = 2" + inside("aligned", TEX_A), [[2, 4], [6, 8]]),
        (bmatrix(r"12 & {\displaystyle 12}"), [[12, 12]]),
        (bmatrix(" & ".join([r"\frac12"] * 30)), [[HALF] * 30]),
        (bmatrix("1 & 2 \\\\ 3 & 4%5 & 6\n"), A),
        (r"$x + y = 50%$", [[1, 1, HALF]]),
        (r"x_{1} + 2x_{10} + 3x_2 = 4", [[1, 3, 2, 4]]),
        (r"\newcommand{\h}{\frac12} \mat{\h & 1}", [[HALF, 1]]),
        (r"\renewcommand\d[2]{#1 - #2} \mat{\d{5}{3} & 1}", [[2, 1]]),
        (r"\def\d#1{2\cdot#1} \mat{\d{5} & \d3}", [[10, 6]]),
    ],
)
def test_a_text_gives_its_entries(text, rows):
    assert rows_of(text) == rows


@pytest.mark.parametrize(
    ("name", "arguments", "split"),
    [
        ("array", "{c|ccc}", 1),
        ("array", "{lr:cc}", 2),
        ("array", "{|ccc|c|}", 3),
        ("array", "{*{3}{c}|c}", 3),
        ("array", "{*2r|*2r}", 2),
        ("array", r"{@{}c@{\hfill}c|cc}", 2),
        ("array", "{c|c|c|c}", None),
        ("bmatrix", "[cc|cc]", 2),
        ("amatrix", "", 3),
        ("amatrix", "{1}", 1),
        ("amatrix", "{4}", 3),
        ("abmatrix", "{2}", 2),
        ("augmented", "{c|ccc}", 1),
    ],
)
def test_the_bar_stands_where_the_columns_put_it(name, arguments, split):
    reading = read_text(inside(name, r"1 & 2 & 3 & 4 \\ 5 & 6 & 7 & 8", arguments))
    assert reading.entries.tolist() == [[1, 2, 3, 4], [5, 6, 7, 8]]
    assert (reading.split, reading.skipped) == (split, ())


@pytest.mark.parametrize("bar", ["|", r"\|", r"\mid", r"\vert", r"\vline", r"\aug", r"\vdots"])
def test_a_column_of_bars_is_the_bar(bar):
    reading = read_text(bmatrix(rf"1 & {bar} & 2 \\ 3 & {bar} & 4"))
    assert (reading.entries.tolist(), reading.split) == (A, 1)


@pytest.mark.parametrize(
    "text",
    [
        inside("array", f"{TEX_A} & {TEX_B}", "{c|c}"),
        rf"\left[ {TEX_A} \mid {TEX_B} \right]",
        inside("aligned", rf"A &= {TEX_A} \\ b &= {TEX_B}"),
        rf"{TEX_A} \vec x = {TEX_B}",
        rf"{TEX_A} \vec{{x}} = {TEX_B}",
        rf"\[ A = {TEX_A} \] \( b = {TEX_B} \)",
        f"A = $1{TEX_A}$, b = $1{TEX_B}$",
    ],
)
def test_two_blocks_are_A_and_b(text):
    reading = read_text(text)
    assert (reading.entries.tolist(), reading.split) == ([[1, 2, 5], [3, 4, 6]], 2)
    assert not reading.notes


def test_two_blocks_with_no_bar_between_them_are_not_taken_for_A_and_b():
    assert A in offers(inside("array", f"{TEX_A} & {TEX_B}", "{cc}"))


@pytest.mark.parametrize(
    "arrow",
    ["to", "sim", "rightarrow", "longrightarrow", "Rightarrow", "implies", "xrightarrow{R}"],
)
def test_an_arrow_sets_two_matrices_apart(arrow):
    assert offers(f"{TEX_A} \\{arrow} " + bmatrix(r"1 & 2 \\ 0 & 7")) == [A, [[1, 2], [0, 7]]]


@pytest.mark.parametrize(
    "text",
    [
        *(inside(name, rf"{E1} \\ {E2}") for name in ("dcases", "gather*", "eqnarray", "mine")),
        inside("align", rf"{E1} \label{{one}} \nonumber \\ {E2} \notag"),
        inside("align", f"{E1} & {E2}"),
        inside("alignat", r"x &+ y &&= 3 \\ x &- y &&= 1", "{2}"),
        inside("cases", f"{E1} \\\\ x\n - y = 1"),
        inside("itemize", rf"\item {E1} \item {E2}"),
        rf"{E1} \par {E2}",
        rf"\left\{{ {E1} \\ {E2} }}",
        f"x +\n y\n = 3 \\\\ {E2}",
        f"{E1}\n{E2} \\\\",
        f"${E1}$ $+{E2}$",
        rf"\({E1}\) \[+{E2}\]",
        rf"\systeme{{{E1}, {E2}}}",
        rf"\mine[t]{{{E1} \\ {E2}}}",
    ],
)
def test_equations_end_where_their_rows_or_formulas_do(text):
    reading = read_text(text)
    assert (reading.entries.tolist(), reading.names, reading.skipped) == (SYSTEM, ("x", "y"), ())


@pytest.mark.parametrize(
    ("text", "rows", "piece"),
    [
        (inside("mine", BODY, "{scale}"), A, "{scale}"),
        (inside("mine", BODY, "{2}"), A, "{2}"),
        (inside("pmatrix", BODY, "[1.5]"), A, "{1.5}"),
        (inside("mine", rf"& {E1} \\ & {E2}", "{2}"), SYSTEM, "{2}"),
        (rf"\mat[1.5]{{{BODY}}}", A, "1.5"),
        (inside("align", rf"{E1} \tag{{7}} \\ {E2}"), SYSTEM, r"\tag{7}"),
    ],
)
def test_an_argument_is_no_entry_and_is_reported(text, rows, piece):
    reading = read_text(text)
    assert (reading.entries.tolist(), reading.skipped) == (rows, ((0, piece),))


def test_a_definition_is_reported():
    assert "definition of “\\h”" in read_text(r"\def\h{2} \mat{\h & 1}").notes[0]


def test_the_brackets_after_an_unknown_command_are_kept():
    assert offers(r"\mine[1 2; 3 4]") == [A]


def test_a_formula_from_wikipedia_counts_once():
    text = r"x + y = 3 {\displaystyle x+y=3}" + "\nx - y = 2, " + r"- x = 1 {\displaystyle -x=1}"
    assert rows_of(text) == [[1, 1, 3], [1, -1, 2], [-1, 0, 1]]
    assert skipped_in(text) == ["x + y = 3", "- x = 1"]


@pytest.mark.parametrize("text", [r"x + y = 3 \\ {x - y = 3}", r"{\displaystyle x+y=3} \\ x-y=3"])
def test_another_equation_in_the_same_letters_is_no_double(text):
    assert rows_of(text) == [[1, 1, 3], [1, -1, 3]]


def test_a_line_is_named_only_while_the_lines_are_those_that_were_typed():
    kept, joined = (read_text(bmatrix(f"1 &{gap}2") + "\nFind the rank") for gap in " \n")
    assert kept.skipped == ((2, "Find the rank"),)
    assert joined.skipped == ((0, "Find the rank"),) and "line" not in joined.notes[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (r"\begin{bmatrix} 1 & 2", r"“\begin{bmatrix}” is never closed. Add \end{bmatrix}."),
        (r"\frac{1}{2", "“{” is never closed. Add }."),
        (bmatrix(r"\sqrt2} & 1"), "“}” is never opened"),
        (r"\beginbmatrix} 1 & 2 \end{bmatrix}", "“}” is never opened"),
        (r"x = \frac{1}", "an argument missing"),
        ("x = " + r"\sqrt{" * 25 + "1" + "}" * 25, "LaTeX has an argument missing, or is nested"),
        ("x = " + r"\sqrt" * 1000 + "1", "LaTeX has an argument missing, or is nested"),
        ("\\" + TEX_A, "has one too many"),
        (bmatrix("frac{1}{2} & 1"), "“frac{1}{2} & 1"),
        (bmatrix(r"1 & 2 cdot 3"), "lacks a backslash"),
        (bmatrix(r"1 & 2\frac{1}{3}"), r"“2\frac{1}{3}” may be a mixed number or a product"),
        (bmatrix(""), "no entries"),
        (bmatrix(r"1 & \infty"), "Row 1, column 2"),
        (bmatrix(r"1 & \binom{4}{2}"), "Row 1, column 2"),
        (r"\newcommand{\k}[1][2]{#1 3} \mat{1 & \k}", "Row 1, column 2"),
        *(
            (bmatrix(rf"1 & 2 & 3 \\ \{dots}"), "Row 2 has “...”")
            for dots in ("dots", "ldots", "cdots", "ddots", "dotsc", "dotsb")
        ),
        (bmatrix(r"1 \\ \vdots \\ 3"), "left out"),
        (bmatrix(r"1 & \vdots & 2 \\ 3 & 4 & 5"), "left out"),
        (bmatrix(r"1 & 2 & 3 \\ 4 & 5"), r"one & between two entries and \\ between two rows"),
        (rf"{TEX_A} \bmod 5", "modular arithmetic"),
    ],
    ids=lambda text: text[:40],
)
def test_a_refusal_names_the_cause(text, words):
    assert words in refusal(text)


def test_a_macro_that_calls_itself_is_stopped_at_the_longest_text(monkeypatch):
    monkeypatch.setattr(limits, "TEXT_LENGTH", 100)
    assert "nested too deep" in refusal(r"\def\a{\a\a} \a")
