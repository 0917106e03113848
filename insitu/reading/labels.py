"""The words around a table: titles, a header, row labels and closing remarks."""

import re
from typing import NamedTuple

from insitu.reading import limits
from insitu.reading.characters import quote
from insitu.reading.grammar import (
    CONSTANTS,
    FUNCTION_NAMES,
    NOT_FINITE,
    PLAIN_NUMBER,
    is_name,
    tokens,
)

_TITLE_WORD = re.compile(
    r"(?i)(homework|hw|problem|exercise|example|question|matrix|table|sheet|week|page|task|quiz"
    r"|system|part|assignment|lab|lecture|chapter|section|test|exam|set|data|date|name)\b"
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
    limits.check_time()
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


def _numbers(row: Row) -> int:
    return sum(bool(PLAIN_NUMBER.fullmatch(cell)) or not _names(cell) for cell in _filled(row))


def strip_labels(rows: list[Row]) -> Table:
    """The rows of numbers alone, with a note for all that was left out."""
    rows = [row for row in rows if _filled(row)]
    if len(rows) < 2:
        return Table(_without_empty_columns(rows, None)[0], "", [])
    typical = max(rows[:-9:-1], key=lambda row: (_numbers(row), -len(_filled(row))))
    first, end = 0, len(rows)
    while rows[first] is not typical and _is_preamble(rows[first], rows[first + 1], typical):
        first += 1
    while rows[end - 1] is not typical and _is_remark(rows[end - 1], typical):
        end -= 1
    preamble, rows, remarks = rows[:first], rows[first:end], rows[end:]
    header = None
    if preamble and _is_header(preamble[-1], rows[0]):
        header = preamble.pop()
    elif _has_header_of_numbers(rows):
        header = rows.pop(0)
    titles = [" ".join(_filled(row)) for row in preamble]
    notes = [skipped_title(text, row.line) for text, row in zip(titles, preamble, strict=True)]
    notes += [f"Skipped the header on line {header.line}."] if header else []
    notes += [f"Skipped the remark on line {row.line}." for row in remarks]
    rows, column_notes = _number_columns(rows, header)
    return Table(rows, titles[0] if titles else "", notes + column_notes)


def skipped_title(text: str, line: int) -> str:
    return f"Skipped the title {quote(text)} on line {line}."


def _is_remark(row: Row, typical: Row) -> bool:
    cells, numbers = _filled(row), _numbers(row)
    if not (is_label(cells[0]) and has_word(" ".join(cells))):
        return False
    if numbers and is_label(_filled(typical)[0]):
        return False  # a labelled row that is too short
    if len(cells) == len(_filled(typical)):
        return len(_names(" ".join(cells))) > max(1, 2 * numbers)
    return 2 * numbers < len(cells) or numbers < min(2, _numbers(typical))


def _is_preamble(row: Row, below: Row, typical: Row) -> bool:
    """Whether a leading row is a title or a header. A slip in a row of numbers is neither."""
    cells, numbers, model = _filled(row), _numbers(row), _filled(typical)
    text = " ".join(cells)
    if _are_labels(cells):
        return True
    if not has_word(text) and not re.fullmatch(r"[A-Z]+ ?[0-9.]*:", text):
        return False
    above_header = _are_labels(_filled(below))
    if len(model) > _numbers(typical):  # the rows of numbers hold words too
        return above_header or (numbers < _numbers(typical) and bool(_TITLE_WORD.match(text)))
    if _TITLE_WORD.match(text) and numbers <= max(1, len(cells) - numbers):
        return True
    if len(cells) == len(model) > 1 and 2 * numbers >= len(cells):
        return is_label(cells[0]) and (above_header or row.line + 1 < below.line)
    return 2 * numbers <= len(cells)


def _is_header(row: Row, first: Row) -> bool:
    count, width = len(_filled(row)), len(_filled(first))
    if count == 1:
        return (width == 1 and " " not in _filled(row)[0]) or (width == 2 and not row.cells[0])
    sentence = row.cells[0] and (_TITLE_WORD.match(row.cells[0]) or all(map(has_word, row.cells)))
    if _TITLE_WORD.match(row.cells[0]) and count == 2 and len(row.cells[-1]) == 1:
        return False  # Matrix A
    aligned = count == width or len(row.cells) == len(first.cells)
    return aligned or (count == width - 1 and not sentence)


def _counts_from(start: int, cells: list[str]) -> bool:
    return cells == [str(start + k) for k in range(len(cells))]


def _has_header_of_numbers(rows: list[Row]) -> bool:
    """The corner is empty, and the rows have names or count from 0 as pandas's columns do."""
    if len(rows) < 2 or len(_filled(rows[0])) + 1 != len(_filled(rows[1])):
        return False
    column, cornered = [row.cells[0] for row in rows[1:]], not rows[0].cells[0]
    counted = _counts_from(0, _filled(rows[0])) and _counts_from(0, column)
    return (counted and (cornered or len(rows) > 2)) or (cornered and _are_labels(column))


def _number_columns(rows: list[Row], header: Row | None) -> tuple[list[Row], list[str]]:
    """Drop the columns that are empty, and those of words at either end."""
    rows, header, notes = _without_empty_columns(rows, header)
    widths = {len(row.cells) for row in rows}
    if len(rows) == 1 and not header:
        return rows, notes
    if min(widths) > 1 and _are_row_labels(rows, header):
        notes.append("Skipped the row labels in the first column.")
        if re.match(r"(?i)(total|sum|mean|average)", label := rows[-1].cells[0]):
            notes.append(f"Kept the row {quote(label)}. Delete it if it is not part of the matrix.")
        rows = [Row(n, cells[1:]) for n, cells in rows]
        if header and len(header.cells) > len(rows[0].cells):
            header = Row(header.line, header.cells[1:])
        rows = _without_empty_columns(rows, header)[0]
    while len(widths) == 1 and len(rows[0].cells) > 1:
        last = [row.cells[-1] for row in rows if row.cells[-1]]
        if not last or not all(is_label(cell) and has_word(cell) for cell in last):
            break
        if len(last) < 2 and not header:  # more likely a slip
            break
        notes.append("Skipped a column of words on the right.")
        rows = [Row(n, cells[:-1]) for n, cells in rows]
    return rows, notes


def _without_empty_columns(
    rows: list[Row], header: Row | None
) -> tuple[list[Row], Row | None, list[str]]:
    every = [*rows, header] if header else rows
    used = sorted({j for row in every for j, cell in enumerate(row.cells) if cell})
    span = range(used[0], used[-1] + 1) if used else range(0)
    keep = used if len(rows) > 1 else span
    notes = ["Skipped an empty column between the others."] * (len(keep) < len(span))
    every = [Row(n, [cells[j] for j in keep[: len(cells)] if j < len(cells)]) for n, cells in every]
    return every[: len(rows)], every[-1] if header else None, notes


def _are_row_labels(rows: list[Row], header: Row | None) -> bool:
    column = [row.cells[0] for row in rows]
    if _are_labels(column):  # a letter that repeats is more likely a symbol
        return len(set(column)) == len(column) or all(map(has_word, column))
    if header is None:
        return False
    corner = "" if len(header.cells) == len(rows[0].cells) - 1 else header.cells[0]
    return corner.lower() in _INDEX_HEADS and (_counts_from(0, column) or _counts_from(1, column))
