"""Random systems in random wrappings give their own matrix or an InputError, and no other."""

import random

import pytest
from sympy import Rational

from insitu import InputError
from insitu.reading import read_value
from tests.reading import receipts

UNKNOWNS = ["x y z", "a b c", "x1 x2 x3", "x_1 x_2 x_3", "p q r", "apples pears plums"]
BEFORE = ["", "", "Homework 3\n", "Solve the following system:\n", "Exercise 2.1 (5 points)\n\n"]
BEFORE += ["## Clarification 4\n", "Hi, I am stuck on part 2.\n", "**Problem 7.**\n"]
AFTER = ["", "", "\nFind the solution.", "\n\nThanks in advance!", "\nIs it consistent? (3 marks)"]
LEADS = ["Solve ", "solve ", "Given ", "Suppose that ", "Problem 12. ", "3. Solve the system "]
FIRST = ["({}) ", "{}. ", "{}) ", "[{}] ", "Eq. {}: ", "R{}: ", "Equation {} ", "* ", "- ", "{}\t"]
LAST = [" ({})", "({})", "    ({})", "\t[{}]", " --- ({})", " ... ({})", " (2.{})", " — ({})"]
LAST += [" (Eq. {})", "   {}", " dollars", " kg", " (total)", "  # row {}", ",", ";", " m/s"]
MARKS = ["1 2 3 4", "4 5 6 7", "1 3 4 9", "i ii iii iv", "I II III IV"]


def number(value, latex):
    if value.q in (2, 4):
        return str(float(value))
    sign = "-" if value < 0 else ""
    return rf"{sign}\frac{{{abs(value.p)}}}{{{value.q}}}" if latex and value.q > 1 else str(value)


def equation(rng, row, names, latex=False):
    space, times = (
        rng.choice(["", " "]),
        " " if len(names[0]) > 3 else rng.choice(["", "", " ", "*"]),
    )
    tab = rng.choice(["", "&", r"\amp "]) if latex else ""
    terms = [
        ("-" if c < 0 else "+", (number(abs(c), latex) + times if abs(c) != 1 else "") + name)
        for c, name in zip(row, names, strict=False)
    ]
    left = terms[0][0].strip("+") + terms[0][1]
    left += "".join(f"{space}{tab}{sign}{space}{term}" for sign, term in terms[1:])
    return f"{left}{space}{tab}={space}{number(row[-1], latex)}"


def labelled(rng, rows, names):
    marks, lines = rng.choice(MARKS).split(), []
    first, last = rng.choice([*FIRST, "", "", ""]), rng.choice([*LAST, "", "", ""])
    if len(rows) == 1 or marks[1] == "3":  # nothing tells these from a sign or a coefficient
        first = "" if first in ("- ", "{}\t") else first
        last = "" if last in ("({})", " — ({})") else last
    for row, mark in zip(rows, marks, strict=False):
        lines.append(first.format(mark) + equation(rng, row, names) + last.format(mark))
    return "\n".join(lines)


def in_a_sentence(rng, rows, names):
    wrap = rng.choice(["{}", "{}", "${}$", r"\({}\)", "`{}`"])
    between = rng.choice([", ", " and ", "; ", ", and "])
    equations = (wrap.format(equation(rng, row, names)) for row in rows)
    return rng.choice(LEADS) + between.join(equations) + rng.choice(["", ".", " by elimination."])


def in_an_environment(rng, rows, names):
    name, argument = rng.choice(
        [("cases", ""), ("align*", ""), ("alignedat", "{3}"), ("mysys", "{2}"), ("array", "{rcl}")]
    )
    tag = rng.choice(["", r"\tag{%d}", r"\quad (%d)", r" && \text{(row %d)}"])
    lines = (equation(rng, row, names, True) + (tag and tag % k) for k, row in enumerate(rows, 1))
    body = rng.choice([r" \\ ", "\\\\\n", r"\\[2pt]"]).join(lines)
    wrap = rng.choice(["%s", "$$%s$$", r"\[ %s \]", r"{\displaystyle %s}", r"\left\{%s\right."])
    return wrap % rf"\begin{{{name}}}{argument} {body} \end{{{name}}}"


def joined(rows, between_cells, between_rows, latex=False):
    return receipts.joined(rows, between_cells, between_rows, lambda x: number(x, latex))


def as_a_matrix(rng, rows, names):
    m, n = len(rows), len(rows[0])
    cells, body = joined(rows, ", ", ", "), joined(rows, " & ", r" \\ ", True)
    matrix = rng.choice(
        [
            f"[{joined(rows, ' ', '; ')}]",
            "{{" + joined(rows, ", ", "}, {") + "}}",
            f"tensor([[{joined(rows, ', ', '], [')}]], requires_grad=True)",
            f"matrix(QQ, {m}, {n}, [{cells}])",
            f"matrix(c({cells}), nrow = {m}, byrow = TRUE)",
            rf"$\begin{{amatrix}}{{{n - 1}}} {body} \end{{amatrix}}$",
            rf"\left(\begin{{own}}[r]{{{n}}} {body} \end{{own}}\right)",
            rf"\mat{{{body}}}",
        ]
    )
    lead = ["", "M = ", "Row reduce ", "2. ", "(b) ", "Problem 3 ", "Let A = ", "Matrix 2:\n"]
    return rng.choice(lead) + matrix + rng.choice(["", ".", ";", " and explain.", "   (4)"])


def with_its_size(rng, rows, names):
    return f"{len(rows)} {len(rows[0])}\n" + joined(rows, " ", "\n")


def in_a_script(rng, rows, names):
    A, b = [row[:-1] for row in rows], [row[-1:] for row in rows]
    K, f = rng.choice([("A", "b"), ("K", "f"), ("M", "rhs"), ("coeffs", "totals")])
    if rng.random() < 0.5:
        lines = [f"{K} = [{joined(A, ' ', '; ')}];", f"{f} = [{joined(b, '', '; ')}];  % given"]
        first, last = "clear all\nn = 3;", f"x = {K}\\{f}\ndisp(x)"
    else:
        lines = [f"{K} = np.array([[{joined(A, ', ', '], [')}]])", f"{f} = [{joined(b, '', ', ')}]"]
        first, last = "import numpy as np", f"x = np.linalg.solve({K}, {f})\nprint(x)"
    rng.shuffle(lines)
    return "\n".join([first, *lines, last])


WRAPPERS = [labelled, in_a_sentence, in_an_environment, as_a_matrix, with_its_size, in_a_script]


def sample(rng, wrapper):
    m, n = rng.randint(2 if wrapper is with_its_size else 1, 4), rng.randint(2, 3)
    tops = [k for k in range(-12, 13) if k]
    rows = [
        [Rational(rng.choice(tops), rng.choice([1, 1, 1, 1, 2, 3, 4])) for _ in range(n + 1)]
        for _ in range(m)
    ]
    text = wrapper(rng, rows, rng.choice(UNKNOWNS).split()[:n])
    return rng.choice(BEFORE) + text + rng.choice(AFTER), rows


@pytest.mark.parametrize("wrapper", WRAPPERS)
def test_a_wrapped_system_is_never_read_as_another(wrapper):
    rng, count, read = random.Random(1), 200, 0
    for _ in range(count):
        text, rows = sample(rng, wrapper)
        try:
            entries = read_value(text).entries
        except InputError:
            continue
        assert entries.tolist() == rows, text
        read += 1
    assert read > count / 2  # refusing everything would not do


def test_a_damaged_text_raises_nothing_but_an_input_error():
    rng = random.Random(2)
    for _ in range(600):
        text = sample(rng, rng.choice(WRAPPERS))[0]
        for _ in range(rng.randint(1, 3)):
            at, stray = rng.randrange(len(text)), rng.choice([*"{}[]()<>=&$\\,;.\n|-", ""])
            text = text[:at] + stray + text[at + rng.choice([0, 1, 3]) :] + " "
        try:
            assert read_value(text).entries.size
        except InputError as error:
            assert str(error).endswith("."), text
