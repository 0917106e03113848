"""Rows of text to cells, and cells to a matrix."""

import re
from collections.abc import Callable, Sequence
from itertools import chain
from typing import Any

import numpy as np

from insitu.core import budget
from insitu.core.errors import InputError
from insitu.reading import journal, limits
from insitu.reading.characters import quote
from insitu.reading.entries.grammar import PLAIN_COMPLEX, PLAIN_NUMBER, read_entry
from insitu.reading.entries.numerals import MIXED, without_mixed_numbers
from insitu.reading.nesting import split_outside_brackets
from insitu.reading.record import Reading

BAR = "|"
_SPACE = (
    r"(?i)(?<![-+*/^√∛∜\s])(?<!\b(?:sqrt|cbrt))(?<!\b(?:sin|cos|tan|cot|exp|log))(?<!\bln)"
    r"\s++(?![*/^]|[-+°](?!\S))|(?<=\|)\s++|(?<!\s)\s++(?=\|)"
)
_DOUBTFUL_SIGN = re.compile(r"[+-]?[0-9./]++(?: ++[+-][0-9./]++)+")
_SPACED_SIGN = re.compile(r"[-+]? ?[0-9./]++(?: [-+] [0-9./]++)+")
_AS_IN_PYTHON = str.maketrans("iI", "jj", " *")
_GROUP_THEN_COMMA = re.compile(r"(?<![\d.,/])[0-9]+,[0-9]+(?:[eE][+-]?[0-9]+)?(?![\d.,])")


def split_at_spaces(text: str) -> list[str]:
    """MATLAB's rule: a space separates, unless it is next to an operator that needs both sides.

    >>> split_at_spaces("1 -2  3 - 4  5 / 6 | 7")
    ['1', '-2', '3 - 4', '5 / 6', '|', '7']
    """
    cells = split_outside_brackets(text.replace(BAR, " | ").strip(), _SPACE)
    return [" ".join(cell.split()) for cell in cells if cell]


def split_at_commas(text: str, spaces_too: bool) -> list[str]:
    cells: list[str] = []
    pieces = split_outside_brackets(re.sub(r"(?:,\s*+)?\|(?:\s*+,)?", ",|,", text), ",")
    if not pieces[-1].strip():
        pieces.pop()
    for piece in map(str.strip, pieces):
        cells += split_at_spaces(piece) if spaces_too and len(piece.split()) > 1 else [piece]
    return cells


def has_decimal_commas(row: str) -> bool:
    """Whether spaces separate the row, and each comma stands alone between digits."""
    rest, commas = _GROUP_THEN_COMMA.subn("0", row)
    return commas > 0 and "," not in rest and len(split_at_spaces(row.replace(BAR, " "))) > 1


def signs_apart(
    cells: list[str], place: str, sign: re.Pattern[str] = _SPACED_SIGN, **how: Any
) -> list[str]:
    """In a print-out, or copied from typeset mathematics, 1 - 2 may be two entries."""
    parted = []
    meanings = ("one entry", "Write 1-2"), ("separate entries", "set -2 apart as the others are")
    for cell in cells:
        doubtful = " " in cell and sign.fullmatch(cell)
        apart = doubtful and not journal.either(f"{place}: {quote(cell)}", *meanings, **how)
        parted += re.sub(r"([-+]) ", r"\1", cell).split() if apart else [cell]
    return parted


def read_cells(rows: Sequence[Sequence[str]], lines: Sequence[int] = ()) -> Reading:
    """The matrix of these cells, among which may be bars. `lines` places the rows in the text."""

    def place(i: int, column: str = "") -> str:
        line = f" (line {lines[i]})" if lines and lines[i] != i + 1 else ""
        return f"Row {i + 1}{column}{line}"

    for i, row in enumerate(rows):
        if "..." in row:
            raise InputError(
                f"{place(i)} has “...” for entries that were left out. Give the matrix in full; "
                "in NumPy, print A.tolist()."
            )
    rows = [signs_apart(list(row), place(i), _DOUBTFUL_SIGN) for i, row in enumerate(rows)]
    limits.check_widths([len(row) - row.count(BAR) for row in rows], place)
    split = _bar_position(rows, place)
    rows = [[cell for cell in row if cell != BAR] for row in rows]
    limits.check_shape(len(rows), len(rows[0]) if rows else 0)
    if blank := next(((i, row.index("")) for i, row in enumerate(rows) if "" in row), None):
        where = place(blank[0], f", column {blank[1] + 1}")
        message = f"{where} is empty. Type a number there, 0 if it is zero."
        journal.ask("blanks", message, "Read the blank cells as zeros")
        rows = [[cell or "0" for cell in row] for row in rows]
    large = len(rows) * len(rows[0]) > limits.EXACT_CELLS
    if large and (floats := as_floats([*chain(*rows)])) is not None:
        return Reading(floats.reshape(len(rows), -1), split)
    entries = np.empty((len(rows), len(rows[0])), dtype=object)
    known = {}
    for i, row in enumerate(rows):
        for j, cell in enumerate(row):
            if cell not in known:
                budget.check()
                text = without_mixed_numbers(cell) if MIXED.fullmatch(cell.lstrip("-")) else cell
                known[cell] = read_entry(text, place(i, f", column {j + 1}"))
        entries[i] = [known[cell] for cell in row]
    return Reading(entries, split)


def as_floats(cells: list[str]) -> np.ndarray | None:
    """The cells as machine numbers, if all are plain decimals, real or complex."""
    try:
        floats = np.array(cells, dtype=np.float64)
    except ValueError:
        if not all(PLAIN_COMPLEX.fullmatch(x) or PLAIN_NUMBER.fullmatch(x) for x in cells):
            return None
        floats = np.array([complex(x.translate(_AS_IN_PYTHON)) for x in cells])
    return floats if np.isfinite(floats).all() and "_" not in "".join(cells) else None


def _bar_position(rows: Sequence[Sequence[str]], place: Callable[[int], str]) -> int | None:
    split = next((row.index(BAR) for row in rows if BAR in row), None)
    for i, row in enumerate(rows if split is not None else ()):
        if row.count(BAR) != 1 or row.index(BAR) != split or BAR in (row[0], row[-1]):
            raise InputError(
                f"{place(i)}: {quote(' '.join(row))} does not have its bar in line. Put one | in "
                "every row, between A and b, after the same number of entries."
            )
    return split
