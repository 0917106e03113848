"""Excel workbooks (.xlsx)."""

import io
import warnings
import zipfile
from typing import Any

from insitu.core.errors import InputError
from insitu.reading import limits
from insitu.reading.characters import plain, quote
from insitu.reading.labels import Row
from insitu.reading.record import Reading
from insitu.reading.tables import read_rows


def read_workbook(data: bytes) -> Reading:
    """The matrix on the first visible sheet that has numbers."""
    import openpyxl  # slow to import, and seldom needed

    try:
        _check_archive(data)
        with limits.time_limit(), warnings.catch_warnings(action="ignore"):
            values = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
            name, rows = _first_with_numbers(sheets)
            if _has_formulas(data):
                formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True)
                _check_computed(rows, _rows(formulas[name]))
    except InputError:
        raise
    except Exception:  # a damaged archive makes zipfile and openpyxl raise nearly anything
        raise InputError(
            "The file is a zip archive, but not a sound .xlsx workbook. "
            "Save it again as .xlsx or as CSV."
        ) from None
    with limits.time_limit():
        reading = read_rows(rows)
    notes = [f"Read the sheet {quote(name)}, and skipped the others."] * (len(sheets) > 1)
    return reading.noting(*notes)


def _check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data[: limits.WORKBOOK_BYTES * 4])) as archive:
        parts = [part for part in archive.infolist() if "/media/" not in part.filename]
        sizes = [part.file_size * (1 if _is_cells(part.filename) else 10) for part in parts]
        if sum(sizes) > limits.WORKBOOK_BYTES:  # styles and the like cost more to parse
            raise InputError("The workbook is too large to read. Save the matrix as CSV.")
        for part in parts:
            if b"<!ENTITY" in archive.read(part).replace(b"\0", b""):
                raise ValueError("XML entities can expand without bound")


def _is_cells(name: str) -> bool:
    return name.startswith("xl/worksheets/sheet")


def _has_formulas(data: bytes) -> bool:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return any(b"</f>" in archive.read(name) for name in archive.namelist() if _is_cells(name))


def _first_with_numbers(sheets: list[Any]) -> tuple[str, list[Row]]:
    for sheet in sheets:
        rows = _rows(sheet)
        if any(cell.lstrip("+-.(√")[:1].isdigit() for row in rows for cell in row.cells):
            return sheet.title, rows
    return sheets[0].title, _rows(sheets[0])


def _rows(sheet: Any) -> list[Row]:
    sheet.reset_dimensions()  # the declared size may be anything
    rows: list[Row] = []
    for number, values in enumerate(sheet.iter_rows(max_row=None, values_only=True), 1):
        limits.check_time()
        if any(value is not None for value in values):
            last = max(j for j, value in enumerate(values) if value is not None)
            limits.check_shape(max(1, len(rows) - 20), last + 1, "The sheet")
            rows.append(
                Row(number, [_text(v, number, j) for j, v in enumerate(values[: last + 1])])
            )
    width = max((len(row.cells) for row in rows), default=0)
    return [Row(number, cells + [""] * (width - len(cells))) for number, cells in rows]


def _text(value: object, number: int, j: int) -> str:
    if isinstance(value, float):
        short = f"{value:.15g}"  # Excel shows 15 digits, so =0.1+0.2 is 0.3
        return short if len(short) < 12 else repr(value)
    if hasattr(value, "year"):
        raise InputError(
            f"Row {number}, column {j + 1} of the sheet is a date. If the spreadsheet made it "
            "from a fraction, type =1/2 or 0.5 there."
        )
    return "" if value is None else plain(str(value)[: 2 * limits.ENTRY_LENGTH]).strip()


def _check_computed(values: list[Row], formulas: list[Row]) -> None:
    computed = dict(values)
    for number, cells in formulas:
        for j, cell in enumerate(cells):
            if cell.startswith("=") and not "".join(computed.get(number, [])[j : j + 1]):
                raise InputError(
                    f"Row {number}, column {j + 1} of the sheet is a formula with no stored "
                    "value. Open the workbook in a spreadsheet program and save it again."
                )
