"""The words around a table: titles, a header, row labels and closing remarks."""

import re
from dataclasses import replace
from itertools import pairwise

from insitu.reading import journal
from insitu.reading.characters import quote
from insitu.reading.entries.grammar import CONSTANTS, FAILED_FORMULA, NOT_FINITE, PLAIN_NUMBER
from insitu.reading.record import Piece, Reading, Row
from insitu.reading.text.words import TITLE_WORD, has_word, names

_INDEX_HEADS = ("", "#", "id", "index", "row", "no", "no.", "nr", "unnamed: 0")


def is_label(cell: str) -> bool:
    """Whether the cell names something. A slip such as 2o, or a failed formula, does not."""
    if re.match(r"#[A-Z/0]+[!?]?$|[A-Za-z]+\([-0-9.]|[-+=]", cell) or NOT_FINITE.fullmatch(cell):
        return False
    return bool(names(cell)) and (not re.match(r"[0-9.]", cell) or (" " in cell and has_word(cell)))


def _are_labels(cells: list[str]) -> bool:
    others = [cell for cell in cells if not is_label(cell)]
    return len(others) < len(cells) and set(others) <= {*CONSTANTS, "#", "-", "%"}


def _filled(row: Row) -> list[str]:
    return [cell for cell in row.cells if cell not in ("", "|")]


def _has_failed(row: Row) -> bool:
    return any(map(FAILED_FORMULA.fullmatch, row.cells))


def _numbers(row: Row) -> int:
    return sum(bool(PLAIN_NUMBER.fullmatch(cell)) or not names(cell) for cell in _filled(row))


def _is_rule(row: Row, above: Row) -> bool:
    """Whether the row is empty or a rule. Among numbers, short dashes are refused as entries."""
    cells = _filled(row)
    if not all(re.fullmatch("[-=_:+ ]+", cell) for cell in cells):
        return False
    journal.skip_all([Piece(row.line, " ".join(cells))] if cells else [], "rule")
    return all(len(cell) > 2 for cell in cells) or _are_labels(_filled(above))


def strip_labels(rows: list[Row]) -> tuple[list[Row], Row | None]:
    """The rows of numbers alone, and their header, with a note for all that was left out."""
    rows = [row for above, row in pairwise([Row(0, []), *rows]) if not _is_rule(row, above)]
    if len(rows) < 2:
        return _without_empty_columns(rows, None)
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
    for row in preamble:
        journal.skip(" ".join(_filled(row)), row.line, "the title")
    if header:
        pieces = [Piece(header.line, " ".join(_filled(header)))]
        journal.note(f"Skipped the header on line {header.line}.", pieces)
    for row in remarks:
        journal.skip(" ".join(_filled(row)), row.line, "the remark")
    return _number_columns(rows, header)


def _is_remark(row: Row, typical: Row) -> bool:
    cells, numbers = _filled(row), _numbers(row)
    if not (is_label(cells[0]) and has_word(" ".join(cells))) or _has_failed(row):
        return False
    if numbers and is_label(_filled(typical)[0]):
        return False  # a labelled row that is too short
    if len(cells) == len(_filled(typical)):
        return len(names(" ".join(cells))) > max(1, 2 * numbers)
    return 2 * numbers < len(cells) or numbers < min(2, _numbers(typical))


def _is_preamble(row: Row, below: Row, typical: Row) -> bool:
    """Whether a leading row is a title or a header. A slip in a row of numbers is neither."""
    cells, numbers, model = _filled(row), _numbers(row), _filled(typical)
    text = " ".join(cells)
    if _are_labels(cells):
        return True
    if _has_failed(row) or not (has_word(text) or re.fullmatch(r"[A-Z]+ ?[0-9.]*:", text)):
        return False
    above_header = _are_labels(_filled(below))
    if len(model) > _numbers(typical):  # the rows of numbers hold words too
        return above_header or (numbers < _numbers(typical) and bool(TITLE_WORD.match(text)))
    if TITLE_WORD.match(text) and 2 * numbers <= len(cells):
        return True
    if len(cells) == len(model) and 2 * numbers >= len(cells):
        return is_label(cells[0]) and (above_header or row.line + 1 < below.line)
    return 2 * numbers <= len(cells)


def _is_header(row: Row, first: Row) -> bool:
    count, width = len(_filled(row)), len(_filled(first))
    if count == 1:
        return (width == 1 and " " not in _filled(row)[0]) or (width == 2 and not row.cells[0])
    sentence = row.cells[0] and (TITLE_WORD.match(row.cells[0]) or all(map(has_word, row.cells)))
    if TITLE_WORD.match(row.cells[0]) and count == 2 and len(row.cells[-1]) == 1:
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


def _column(rows: list[Row], j: int) -> list[Piece]:
    return [Piece(line, cells[j]) for line, cells in rows if cells and cells[j]]


def _number_columns(rows: list[Row], header: Row | None) -> tuple[list[Row], Row | None]:
    """Drop the columns that are empty, and those of words at either end."""
    rows, header = _without_empty_columns(rows, header)
    widths = {len(row.cells) for row in rows}
    if len(rows) == 1 and not header:
        return rows, None
    if min(widths) > 1 and _are_row_labels(rows, header):
        journal.note("Skipped the row labels in the first column.", _column(rows, 0))
        if re.match(r"(?i)(total|sum|mean|average)", label := rows[-1].cells[0]):
            journal.note(f"Kept the row {quote(label)}. Delete it if it is not part of the matrix.")
        rows = [Row(n, cells[1:]) for n, cells in rows]
        if header and len(header.cells) > len(rows[0].cells):
            header = Row(header.line, header.cells[1:])
        rows, header = _without_empty_columns(rows, header)
    while len(widths) == 1 and len(rows[0].cells) > 1:
        last = _column(rows, -1)
        if not last or not all(is_label(cell) and has_word(cell) for _, cell in last):
            break
        if len(last) < 2 and not header:  # more likely a slip
            break
        journal.note("Skipped a column of words on the right.", last)
        rows = [Row(n, cells[:-1]) for n, cells in rows]
    return rows, header


def headed(reading: Reading, heads: list[str]) -> Reading:
    """With a name for each column, if one is headed b. In a, b, c it is a letter like the rest."""
    lower, width = [head.lower() for head in heads], reading.entries.shape[1]
    side = "rhs" if "rhs" in lower or "a" in lower else "b"
    if reading.split or not 1 < width <= len(heads) or lower[:width].count(side) != 1:
        return reading
    unknowns = [head for head in heads[:width] if head.lower() != side]
    if len(set(unknowns)) < width - 1 or not all(
        x.isidentifier() and len(x) <= 40 for x in unknowns
    ):
        unknowns = [f"x{j}" for j in range(1, width)]
    unknowns.insert(lower.index(side), "")
    return replace(reading, names=tuple(unknowns))


def with_b_last(reading: Reading) -> Reading:
    """[A | b], if `headed` left a column with no name."""
    if "" not in reading.names:
        return reading
    journal.note("Read the column headed b or rhs as the right-hand side.")
    order = sorted(range(len(reading.names)), key=lambda j: not reading.names[j])
    return Reading(reading.entries[:, order], len(order) - 1, tuple(filter(None, reading.names)))


def _without_empty_columns(rows: list[Row], header: Row | None) -> tuple[list[Row], Row | None]:
    """A column that is headed by an unknown stays, since its blanks may be zeros."""
    used = {j for row in rows for j, cell in enumerate(row.cells) if cell}
    for j, head in enumerate(header.cells if header else ()):
        if head and j not in used and has_word(head) and any(j < len(row.cells) for row in rows):
            journal.note(f"Skipped the empty column under {quote(head)}.")
        elif head:
            used.add(j)
    keep = sorted(used)
    span = list(range(keep[0], keep[-1] + 1)) if keep else []
    if len(keep) < len(span) and not _is_gap(rows, keep):
        keep = span
    every = [*rows, header] if header else rows
    every = [Row(n, [cells[j] for j in keep[: len(cells)] if j < len(cells)]) for n, cells in every]
    return every[: len(rows)], every[-1] if header else None


def _is_gap(rows: list[Row], used: list[int]) -> bool:
    """Whether an empty column only sets the others apart. Among other blanks it may be zeros."""
    if len(rows) < 2:
        return False
    numeric = [
        j for j in used if not any(is_label(c) for r in rows[:9] for c in r.cells[j : j + 1])
    ]
    if any(row.cells[j : j + 1] == [""] for row in rows for j in numeric):
        meanings = ("zeros", "Type 0 in each blank cell"), ("a gap", "delete the column")
        return not journal.either(
            "An empty column among other blanks", *meanings, it="the empty column"
        )
    journal.note("Skipped an empty column between the others.")
    return True


def _are_row_labels(rows: list[Row], header: Row | None) -> bool:
    column = [row.cells[0] for row in rows]
    if _are_labels(column):  # a letter that repeats is more likely a symbol
        return len(set(column)) == len(column) or all(map(has_word, column))
    if header is None:
        return False
    if all(map(names, column)):  # such as 5 µm, or 2nd
        if not any(is_label(cell) and has_word(cell) for cell in column):
            doubt = "and its column may be labels, or entries with units"
            journal.leave_out(column[0], rows[0].line, doubt, "remove the units")
        return True
    corner = "" if len(header.cells) == len(rows[0].cells) - 1 else header.cells[0]
    return corner.lower() in _INDEX_HEADS and (_counts_from(0, column) or _counts_from(1, column))
