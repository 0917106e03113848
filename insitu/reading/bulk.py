"""A large table of plain numbers, read straight into floats."""

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from insitu.core.errors import InputError
from insitu.reading import limits
from insitu.reading.cells import check_widths
from insitu.reading.grammar import read_entry
from insitu.reading.record import Reading

_HEAD_LINES = 12  # room for a title, a header and a few rows


def read_bulk(text: str, read_head: Callable[[str], Reading]) -> Reading | None:
    """The table, or None if it is small or not plain.

    The full reader takes the first lines. It settles the title, header and labels, and the
    way of splitting that gives its last row again is used for the rest.
    """
    lines = _lines(text)
    filled = [(n, line) for n, line in enumerate(lines, 1) if line.strip(" \t,;")]
    head = filled[:_HEAD_LINES]
    if len(filled) <= _HEAD_LINES or sum(len(line) for _, line in head) > 2 * limits.TEXT_LENGTH:
        return None
    try:
        start = read_head("\n".join(lines[: head[-1][0]]))
        last = start.entries[-1].astype(complex)
    except (InputError, OverflowError):
        return None
    rest = filled[_HEAD_LINES:]
    rows, width = len(start.entries) + len(rest), len(last)
    split = _splitter(head[-1][1], last)
    if split is None or rows * width <= limits.EXACT_CELLS or start.split is not None:
        return None
    if any("scale" in note for note in start.notes):
        return None
    limits.check_shape(rows, width)
    entries = np.empty((rows, width))
    entries[: -len(rest)] = start.entries
    for i, (number, line) in enumerate(rest, len(start.entries)):
        cells = split(line)
        if len(cells) != width or (row := _floats(cells)) is None:
            if len(text) <= limits.TEXT_LENGTH:
                return None
            raise _fault(cells, width, i, number)
        entries[i] = row
    return replace(start, entries=entries)


def _lines(text: str) -> list[str]:
    if re.match(r"\s*+\[\s*+\[", text):  # a list of rows
        text = text.replace("\n", " ").replace("\r", " ").strip()
        if text.endswith("]]"):
            return re.split(r"\]\s*+,?\s*+\[", text[:-2].lstrip("[ "), maxsplit=limits.LINES)
    return text.splitlines()


def _splitter(line: str, row: np.ndarray) -> Callable[[str], list[str]] | None:
    def splitter(separator: str | None, labels: int) -> Callable[[str], list[str]]:
        def split(line: str) -> list[str]:
            line = line.replace('"', "").rstrip(",;\t ")
            line = line if separator == "," else line.replace(",", ".")
            return line.split(separator, limits.COLUMNS + 1)[labels:]

        return split

    for split in (splitter(s, labels) for labels in (0, 1) for s in (",", ";", "\t", None)):
        floats = _floats(split(line))
        if floats is not None and np.array_equal(floats, row):
            return split
    return None


def _floats(cells: list[str]) -> np.ndarray | None:
    try:
        row = np.array(cells, dtype=np.float64)
    except ValueError:
        return None
    return row if np.isfinite(row).all() else None


def _fault(cells: list[str], width: int, i: int, number: int) -> InputError:
    check_widths([width] * i + [len(cells)], lambda _: f"Row {i + 1} (line {number})")
    j = next(j for j, cell in enumerate(cells) if _floats([cell]) is None)
    place = f"Row {i + 1}, column {j + 1} (line {number})"
    read_entry(cells[j], place)
    return InputError(
        f"{place} is not a plain decimal below 1e308, as a table this large needs. Make it one."
    )
