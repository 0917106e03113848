"""Systems of linear equations, such as x + 2y = 3."""

import re
from collections.abc import Mapping, Sequence

import numpy as np
from sympy import Expr, S

from insitu.core.errors import InputError
from insitu.reading import journal, limits
from insitu.reading.characters import plain, quote
from insitu.reading.entries import arithmetic
from insitu.reading.entries.grammar import read_form, tokens
from insitu.reading.entries.numerals import without_commas, without_mixed_numbers
from insitu.reading.nesting import FILLER, hollow
from insitu.reading.record import Reading
from insitu.reading.text.equation_ends import trim
from insitu.reading.text.latex import from_latex
from insitu.reading.text.parameters import parameters_of, with_products_apart
from insitu.reading.text.sentences import find_equations, not_an_equation
from insitu.reading.text.unknowns import names_in, unknowns_of, with_imaginary_units, with_indices

_ORDER = re.compile(r"(?m)^in the order ([\w{}, ]++)$")  # of the unknowns, as \systeme states it


def read_equation(text: str, names: Sequence[str]) -> list[Expr]:
    """The coefficients of the unknowns in the order given, and then the right-hand side.

    >>> read_equation("y = 2x - 1/2", ["x", "y", "z"])
    [-2, 1, 0, -1/2]
    """
    if len(text) > limits.EQUATION_LENGTH:
        raise InputError(
            f"The equation is longer than {limits.EQUATION_LENGTH} characters. Give it as a row."
        )
    with limits.time_limit():
        text = _prepared(with_indices(from_latex(plain(text)), sure=True))
        if label := re.search(r"(?<=[\w)])\s++\([0-9.]++\)$", text):
            raise InputError(
                f"The equation ends with {quote(label[0])}, which may be a label or a factor. "
                "Remove it, or put * before it."
            )
        known = {name.replace("_", ""): name for name in names}
        spelled = {word: known.get(word.replace("_", "")) for word in (*names, *tokens(text))}
        spellings = {word: name for word, name in spelled.items() if name}
        return _coefficients(text, names, spellings, "The equation")


def read_system(text: str) -> Reading:
    stated = _ORDER.search(text)
    found = find_equations(_ORDER.sub("", text))
    meant = trim(found)
    written = "\n".join(_prepared(f"{equation.left} = {equation.right}") for equation in found)
    equations = with_imaginary_units(_with_plain_numbers(with_indices(written))).split("\n")
    # Values in brackets fill in a model, such as y = mx + c, whose terms keep their order.
    model = tokens(equations[0]) if re.search(r"\b[a-df-hk-z]\(\d+\)", equations[0]) else []
    order = re.findall(r"[^\W\d][0-9]*", re.sub("[_{}]", "", stated[1])) if stated else model
    equations = with_products_apart(equations)
    spellings = unknowns_of(equations, meant, order, parameters_of(equations))
    names = list(dict.fromkeys(spellings.values()))
    rows = [_coefficients(x, names, spellings, f"Equation {i}") for i, x in enumerate(equations, 1)]
    return Reading(np.array(rows, dtype=object), len(names), tuple(names))


def _prepared(equation: str) -> str:
    equation = re.sub(r"(?<![^\W\d])([ij])([xyzw])(?![^\W\d_])", r"\1 \2", equation)  # 2ix
    return re.sub(r"(?<!\.)\.$", "", equation.replace("==", "=").strip(" \t\n,;"))


def _with_plain_numbers(text: str) -> str:
    """A comma in brackets may separate arguments, so only those outside are part of a number."""
    shown = hollow(text)
    text = re.sub(",", lambda comma: shown[comma.start()], text)
    text = re.sub(r"(?<![\w.])[1-9][0-9]{0,2}(?>(?: [0-9]{3})+)(?![0-9/])", _grouped, text)
    text = without_mixed_numbers(without_commas(text).replace(FILLER, ","))
    if {"d", "e", "f"} & names_in(text) and (doubt := re.search(r"[0-9]e[+-][0-9]+", text)):
        meanings = ("terms with the unknown e", "Write 2e + 3"), ("a power of ten", "2*10^3")
        if journal.either(quote(doubt[0]), *meanings):
            return re.sub(r"(?<=[0-9])e(?=[+-][0-9])", " e ", text)
    return text


def _grouped(number: re.Match[str]) -> str:
    journal.note("Dropped thousands separators.")
    return number[0].replace(" ", "")


def _coefficients(
    equation: str, names: Sequence[str], spellings: Mapping[str, str], place: str
) -> list[Expr]:
    sides = [side.strip() for side in equation.split("=")]
    if len(sides) != 2 or not all(sides) or re.search("[<>≤≥≠!]", equation):
        raise not_an_equation(equation, place)
    left, right = (read_form(side, place, spellings) for side in sides)
    with arithmetic.refusing(place):
        terms = [(left.get(name, S.Zero), right.get(name, S.Zero)) for name in (*names, "")]
        row = [arithmetic.add(x, -y) if y is not S.Zero else x for x, y in terms]
    return [*row[:-1], -row[-1]]
