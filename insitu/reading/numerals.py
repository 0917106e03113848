"""Numbers as spreadsheets write them: decimal commas, thousands separators, dates."""

import re

from insitu.core.errors import InputError
from insitu.reading.characters import quote
from insitu.reading.labels import Row

_SPACED = re.compile(r"[+-]?[1-9][0-9]{0,2}(?:[ '][0-9]{3})+(?:[.,][0-9]+)?")
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]*)?"),
    ",": re.compile(r"[+-]?[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?:,[0-9]*)?"),
}
_DOUBTFUL = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_COMMA = re.compile(r"(?<=[0-9]),(?=[0-9])")
_DATE = re.compile(r"[0-9]{4}([-/])[0-9]{1,2}\1[0-9]{1,2}|[0-9]{1,2}([-/])[0-9]{1,2}\2[0-9]{2,4}")
_ACCOUNTING = re.compile(r"\([0-9.,]+\)|[0-9.,]+-")


def with_decimal_points(rows: list[Row]) -> tuple[list[Row], list[str]]:
    """The rows with a point in each decimal and no thousands separators, and notes on it."""
    marked = [(n, cell) for n, cells in rows for cell in cells if not cell.isdigit()]
    for line, cell in marked:
        _check_plain(line, cell)
    commas = [(n, cell) for n, cell in marked if _has_comma(cell)]
    mark = _decimal_mark(marked, commas) if commas else "."
    if not commas and not any(_SPACED.fullmatch(cell) for _, cell in marked):
        return rows, []
    note = "Read the commas as decimal commas." if mark == "," else "Dropped thousands separators."
    return [Row(n, [_with_point(cell, mark, n) for cell in cells]) for n, cells in rows], [note]


def _has_comma(cell: str) -> bool:
    return "," in cell and bool(_COMMA.search(cell)) and not re.search(r"[A-Za-z]{4}\(", cell)


def _check_plain(line: int, cell: str) -> None:
    if _DATE.fullmatch(cell):
        raise InputError(
            f"Line {line}: {quote(cell)} looks like a date. If a spreadsheet made it from a "
            "fraction, type =1/2 or 0.5 there."
        )
    if _ACCOUNTING.fullmatch(cell):
        raise InputError(
            f"Line {line}: {quote(cell)} may be an accountant's negative number or a positive "
            "one. Write -5 for the first, and 5 for the second."
        )


def _decimal_mark(marked: list[tuple[int, str]], commas: list[tuple[int, str]]) -> str:
    if any(not _GROUPED["."].fullmatch(cell) for _, cell in commas):
        return ","
    if any(not _DOUBTFUL.fullmatch(c) and ("." in c or c.count(",") > 1) for _, c in marked):
        return "."
    line, cell = commas[0]
    raise InputError(
        f"Line {line}: {quote(cell)} may have a decimal comma or a thousands separator. "
        f"Write {cell.replace(',', '.')} for the first, and {cell.replace(',', '')} for the second."
    )


def _with_point(cell: str, mark: str, line: int) -> str:
    if _SPACED.fullmatch(cell):
        return re.sub("[ ']", "", cell).replace(",", ".")
    if mark == ".":
        return cell.replace(",", "") if _GROUPED["."].fullmatch(cell) else cell
    if _DOUBTFUL.fullmatch(cell) and "." in cell:
        raise InputError(
            f"Line {line}: among decimal commas, {quote(cell)} may be a decimal or thousands. "
            f"Write {cell.replace('.', ',')} for the first, and {cell.replace('.', '')} for the "
            "second."
        )
    cell = cell.replace(".", "") if _GROUPED[","].fullmatch(cell) else cell
    return _COMMA.sub(".", cell) if _has_comma(cell) else cell
