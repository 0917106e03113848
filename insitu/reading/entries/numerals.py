"""Numbers as people and spreadsheets write them: decimal commas, thousands, dates, 1 1/2."""

import re

from insitu.core.errors import InputError
from insitu.reading import journal
from insitu.reading.record import Row

MIXED = re.compile(r"(?<![\w.^/])([0-9]{1,9}) ([1-9][0-9]{0,2})/([0-9]{1,3})(?![0-9.^/])")
_SPACED = re.compile(r"[+-]?[1-9][0-9]{0,2}(?:[ '][0-9]{3})+(?:[.,][0-9]+)?")
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]*)?"),
    ",": re.compile(r"[+-]?[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?:,[0-9]*)?"),
}
_DOUBTFUL = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_COMMA = re.compile(r"(?<=[0-9]),(?=[0-9])")
_DATE = re.compile(r"[0-9]{4}([-/])[0-9]{1,2}\1[0-9]{1,2}|[0-9]{1,2}([-/])[0-9]{1,2}\2[0-9]{2,4}")
_ACCOUNTING = re.compile(r"\([0-9.,]+\)|[0-9.,]+-")


def has_mixed_numbers(row: str) -> bool:
    """Whether something such as 1 1/2 stands alone between the row's commas."""
    found = (MIXED.fullmatch(cell.strip(" \t\n-")) for cell in row.split(","))
    return "," in row and any(x and int(x[2]) < int(x[3]) for x in found)


def without_mixed_numbers(text: str) -> str:
    """For text in which a space cannot separate two entries."""

    def summed(found: re.Match[str]) -> str:
        if int(found[2]) >= int(found[3]):
            return found[0]
        journal.note("Read a whole number and a fraction, such as 1 1/2, as their sum.")
        return f"({found[1]}+{found[2]}/{found[3]})"

    return MIXED.sub(summed, text)


def without_commas(text: str, comma: str = ",") -> str:
    """Running text with a point in each decimal and no thousands separators."""
    if comma not in text:
        return text
    number = re.compile(rf"(?<![0-9.])[0-9]++(?>(?:(?:\.|{re.escape(comma)})[0-9]++)+)")
    cells = [found.replace(comma, ",") for found in number.findall(text)]
    plain = iter(with_decimal_points([Row(0, cells)])[0].cells)
    return number.sub(lambda _: next(plain), text)


def with_decimal_points(rows: list[Row]) -> list[Row]:
    """The rows with a point in each decimal, and no thousands separators."""
    rows = [Row(n, [c if c.isdigit() else _signed(n, c) for c in cells]) for n, cells in rows]
    marked = [(n, cell) for n, cells in rows for cell in cells if not cell.isdigit()]
    commas = [(n, cell) for n, cell in marked if _has_comma(cell)]
    mark = _decimal_mark(marked, commas) if commas else "."
    if not commas and not any(_SPACED.fullmatch(cell) for _, cell in marked):
        return rows
    journal.note(
        "Read the commas as decimal commas." if mark == "," else "Dropped thousands separators."
    )
    return [Row(n, [_with_point(cell, mark, n) for cell in cells]) for n, cells in rows]


def _has_comma(cell: str) -> bool:
    return "," in cell and bool(_COMMA.search(cell)) and not re.search(r"[A-Za-z]{4}\(", cell)


def _signed(line: int, cell: str) -> str:
    if _DATE.fullmatch(cell):
        raise InputError(
            f"{journal.at(line, cell)} looks like a date. If a spreadsheet made it from a "
            "fraction, type =1/2 or 0.5 there."
        )
    if not _ACCOUNTING.fullmatch(cell):
        return cell
    meanings = ("an accountant's negative number", "Write -5"), ("a positive number", "5")
    return ("-" if journal.either(journal.at(line, cell), *meanings) else "") + cell.strip("()-")


def _decimal_mark(marked: list[tuple[int, str]], commas: list[tuple[int, str]]) -> str:
    if any(not _GROUPED["."].fullmatch(cell) for _, cell in commas):
        return ","
    if any(not _DOUBTFUL.fullmatch(c) and ("." in c or c.count(",") > 1) for _, c in marked):
        return "."
    return "," if _is_decimal(*commas[0], ",") else "."


def _is_decimal(line: int, cell: str, mark: str) -> bool:
    """Whether the mark in 1,234 or 1.234 is the decimal mark."""
    name, other = ("a decimal", ".") if mark == "," else ("a decimal with a point", ",")
    decimal = name, f"Write {cell.replace(mark, other)}"
    return journal.either(journal.at(line, cell), decimal, ("thousands", cell.replace(mark, "")))


def _with_point(cell: str, mark: str, line: int) -> str:
    if _SPACED.fullmatch(cell):
        return re.sub("[ ']", "", cell).replace(",", ".")
    if mark == ".":
        return cell.replace(",", "") if _GROUPED["."].fullmatch(cell) else cell
    if _DOUBTFUL.fullmatch(cell) and "." in cell:
        return cell if _is_decimal(line, cell, ".") else cell.replace(".", "")
    cell = cell.replace(".", "") if _GROUPED[","].fullmatch(cell) else cell
    return _COMMA.sub(".", cell) if _has_comma(cell) else cell
