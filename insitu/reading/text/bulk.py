"""A large table of plain numbers, read straight into floats."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from insitu.core.errors import InputError
from insitu.reading import journal, limits
from insitu.reading.entries.grammar import read_entry
from insitu.reading.record import Reading
from insitu.reading.text.cells import as_floats
from insitu.reading.text.tables import is_size

_HEAD_LINES = 12  # room for a title, a header and a few rows
_SEPARATORS = (",", ";", "\t", None)
_PRINT_OUT = re.compile(r"\*\s*$|Columns 1 ")  # MATLAB's, whose lines are not rows as they stand


def read_bulk(text: str, read_head: Callable[[str], Reading]) -> Reading | None:
    """The table, or None if it is small or not plain.

    The full reader takes the first lines. It settles the title, header and labels, and the
    way of splitting that gives its last row again is used for the rest.
    """
    if len(text) < 2 * limits.EXACT_CELLS:
        return None
    with journal.apart() as notes:
        reading = _read(text, read_head)
    if reading:
        journal.adopt(notes)
    return reading


def _read(text: str, read_head: Callable[[str], Reading]) -> Reading | None:
    lines = _lines(text)
    filled = [(n, line) for n, line in enumerate(lines, 1) if line.strip(" \t,;")]
    width = len(filled[-1][1].replace(",", " ").split(maxsplit=limits.COLUMNS)) if filled else 0
    if width > 2 and is_size(filled[0][1], len(filled) - 1, width):
        number, size = filled.pop(0)
        journal.skip(size, number, "the size")
        lines[number - 1] = ""
    head = filled[:-1][:_HEAD_LINES]
    while sum(map(len, lines[: head[-1][0]] if head else ())) > limits.TEXT_LENGTH:
        head.pop()
    if not head or any(_PRINT_OUT.search(line[:99]) for _, line in head):
        return None
    try:
        start = read_head("\n".join(lines[: head[-1][0]]))
        values = start.entries.astype(object).astype(float)
    except (InputError, TypeError):  # the second from a complex entry
        return None
    rest = filled[len(head) :]
    rows, width = len(start.entries) + len(rest), values.shape[1]
    last = head[-1][1]
    ways = (partial(_split, s, k, s != "," and "," in last) for k in (0, 1) for s in _SEPARATORS)
    split = next((f for f in ways if np.array(as_floats(f(last))).tolist() == [*values[-1]]), None)
    if not split or start.split or rows * width <= limits.EXACT_CELLS:
        return None
    limits.check_shape(rows, width)
    entries = np.empty((rows, width))
    entries[: -len(rest)] = values
    for i, (number, line) in enumerate(rest, len(start.entries)):
        cells = split(line)
        if len(cells) != width or (row := as_floats(cells)) is None or row.dtype != float:
            if len(text) <= limits.TEXT_LENGTH:
                return None
            bracketed = re.match(r"\s*+\[", text)  # then the lines are not those that were typed
            raise _fault(cells, width, i, "" if bracketed else f" (line {number})")
        entries[i] = row
    return replace(start, entries=entries) if np.isfinite(values).all() else None


def _lines(text: str) -> list[str]:
    if re.match(r"\s*+\[\s*+\[", text):  # a list of rows
        text = text.replace("\n", " ").replace("\r", " ").strip()
        if text.endswith("]]"):
            return re.split(r"\]\s*+,?\s*+\[", text[:-2].lstrip("[ "), maxsplit=limits.LINES)
    if (opening := re.match(r"\s*+\[", text)) and (text := text.rstrip("; \r\n")).endswith("]"):
        return text[opening.end() : -1].replace(";", "\n", limits.LINES).split("\n")
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")


def _split(separator: str | None, labels: int, decimal_commas: bool, line: str) -> list[str]:
    line = line.replace('"', "").rstrip(",;\t ")
    line = line.replace(".", "'").replace(",", ".") if decimal_commas else line
    return line.split(separator, limits.COLUMNS + 1)[labels:]


def _fault(cells: list[str], width: int, i: int, line: str) -> InputError:
    limits.check_widths([width] * i + [len(cells)], lambda _: f"Row {i + 1}{line}")
    j = next(j for j, cell in enumerate(cells) if np.asarray(as_floats([cell])).dtype != float)
    place = f"Row {i + 1}, column {j + 1}{line}"
    read_entry(cells[j], place)
    return InputError(
        f"{place} is not a plain decimal below 1e308, as a table this large needs. Make it one."
    )
