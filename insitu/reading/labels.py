"""The words around a table: titles, a header, row labels and closing remarks."""

import re
from typing import NamedTuple

from insitu.reading import limits
from insitu.reading.characters import quote
from insitu.reading.grammar import CONSTANTS, FUNCTION_NAMES, NOT_FINITE, is_name, tokens

_TITLE_WORD = re.compile(
    r"(?i)(homework|hw|problem|exercise|example|question|matrix|table|sheet|week|page|task|quiz"
    r"|system|part|assignment|lab|lecture|chapter|section|test|exam|set|data)\b"
)
_INDEX_HEADS = ("", "#", "id", "index", "row", "no", "no.", "nr", "unnamed: 0")
_NOT_WORDS = FUNCTION_NAMES | {"true", "false", "sqr"}


class Row(NamedTuple):
    line: int
    cells: list[str]


class Table(NamedTuple):
    rows: list[Row]
    title: str
    notes: list[str]


def _names(text: str) -> list[str]:
    """The names in the text that no entry could hold."""
    return [
        token
        for token in tokens(text[:200])
        if is_name(token)
        and token not in CONSTANTS
        and token.lower() not in _NOT_WORDS
        and not NOT_FINITE.fullmatch(token)
    ]


def has_word(text: str) -> bool:
    return any(re.match(r"[^\W\d_]{3}|[\u2e80-\ud7ff]", name) for name in _names(text))


def is_label(cell: str) -> bool:
    """Whether the cell names something. A slip such as 2o, or a failed formula, does not."""
    if re.match(r"#[A-Z/0]+[!?]?$|[A-Za-z]+\([-0-9.]|[-+=]", cell) or NOT_FINITE.fullmatch(cell):
        return False
    return bool(_names(cell)) and (
        not re.match(r"[0-9.]", cell) or (" " in cell and has_word(cell))
    )


def _are_labels(cells: list[str]) -> bool:
    return all(cell in (*CONSTANTS, "#") or is_label(cell) for cell in cells) and any(
        map(is_label, cells)
    )


def _filled(row: Row) -> list[str]:
    return [cell for cell in row.cells if cell not in ("", "|")]


def _is_data(row: Row) -> bool:
    """Whether the row has numbers, and words in its first cell at most."""
    limits.check_time()
    cells = _filled(row)
    return not _are_labels(cells) and not has_word(" ".join(cells[len(cells) > 1 :]))


def strip_labels(rows: list[Row]) -> Table:
    """The rows of numbers alone, with a note for all that was left out."""
    rows = [row for row in rows if _filled(row)]
    notes: list[str] = []
    while len(rows) > 2 and _is_remark(rows[-1], rows[-2]):
        notes.insert(0, f"Skipped the remark on line {rows.pop().line}.")
    first = 0
    while first < len(rows) - 1 and _is_preamble(rows[first], rows[first + 1], rows[-1]):
        first += 1
    preamble, rows = rows[:first], rows[first:]
    header = None
    if preamble and _is_header(preamble[-1], rows[0]):
        header = preamble.pop()
    elif _has_numbered_header(rows):
        header = rows.pop(0)
    titles = [" ".join(_filled(row)) for row in preamble]
    notes[:0] = [skipped_title(text, row.line) for text, row in zip(titles, preamble, strict=True)]
    if header:
        notes.insert(len(titles), f"Skipped the header on line {header.line}.")
    rows, header = _without_empty_columns(rows, header, notes)
    if _has_row_labels(rows, header):
        notes.append("Skipped the row labels in the first column.")
        rows, _ = _without_empty_columns([Row(n, cells[1:]) for n, cells in rows], None, notes)
    return Table(rows, titles[0] if titles else "", notes)


def skipped_title(text: str, line: int) -> str:
    return f"Skipped the title {quote(text)} on line {line}."


def _is_remark(row: Row, above: Row) -> bool:
    cells = _filled(row)
    text = " ".join(cells)
    apart = row.line > above.line + 1 or len(cells) != len(_filled(above)) or not _is_data(above)
    numbers = sum(not _names(cell) for cell in cells)
    sentence = len(_names(text)) > 1 or len(_filled(above)) > 2 * numbers + 1
    return apart and is_label(cells[0]) and has_word(text) and (sentence or not numbers)


def _is_preamble(row: Row, below: Row, last: Row) -> bool:
    """Whether a leading row is a title or a header. A slip in a row of numbers is neither."""
    limits.check_time()
    cells, width = _filled(row), len(_filled(last))
    text = " ".join(cells)
    if _are_labels(cells):
        return len(cells) > 1 or width > 1 or not is_label(_filled(last)[0])
    if not has_word(text) and not re.fullmatch(r"[A-Z]+ ?[0-9.]*:", text):
        return False
    if len(cells) == width and is_label(_filled(last)[0]) and _is_data(row):
        return row.line + 1 < below.line and _are_labels(_filled(below))  # else a labelled row
    if _TITLE_WORD.match(text) and not is_label(_filled(last)[0]):
        return len(cells) <= max(width, 2) or not _is_data(row)
    numbers = sum(not _names(cell) for cell in cells)
    if len(cells) == width > 1 and 2 * numbers >= width:
        return is_label(cells[0]) and (row.line + 1 < below.line or _are_labels(_filled(below)))
    return numbers <= 1 or 2 * numbers <= len(cells)


def _is_header(row: Row, first: Row) -> bool:
    count, width = len(_filled(row)), len(_filled(first))
    if count == 1:
        return (width == 1 and " " not in _filled(row)[0]) or (width == 2 and not row.cells[0])
    sentence = _TITLE_WORD.match(row.cells[0]) or all(map(has_word, row.cells))
    return count == width or (count == width - 1 and not (sentence and row.cells[0]))


def _counts_from(start: int, cells: list[str]) -> bool:
    return cells == [str(start + k) for k in range(len(cells))]


def _has_numbered_header(rows: list[Row]) -> bool:
    """A pandas table with no names: columns and rows count from 0, and the corner is empty."""
    return (
        len(rows) > 1
        and _counts_from(0, _filled(rows[0]))
        and len(_filled(rows[0])) + 1 == len(_filled(rows[1]))
        and (len(rows) > 2 or not rows[0].cells[0])
        and _counts_from(0, [row.cells[0] for row in rows[1:]])
    )


def _without_empty_columns(
    rows: list[Row], header: Row | None, notes: list[str]
) -> tuple[list[Row], Row | None]:
    every = [*rows, header] if header else rows
    used = {j for row in every for j, cell in enumerate(row.cells) if cell}
    if not used:
        return rows, header
    span = range(min(used), max(used) + 1)
    keep = sorted(used) if len(rows) > 1 else span
    if len(keep) < len(span):
        notes.append("Skipped an empty column between the others.")
    every = [Row(n, [cells[j] for j in keep if j < len(cells)]) for n, cells in every]
    return every[: len(rows)], every[-1] if header else None


def _has_row_labels(rows: list[Row], header: Row | None) -> bool:
    if not rows or min(len(row.cells) for row in rows) < 2:
        return False
    column = [row.cells[0] for row in rows]
    if _are_labels(column):
        return len(rows) > 1 or header is not None
    if header is None:
        return False
    corner = "" if len(header.cells) == len(rows[0].cells) - 1 else header.cells[0]
    return corner.lower() in _INDEX_HEADS and (_counts_from(0, column) or _counts_from(1, column))
