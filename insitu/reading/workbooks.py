"""Excel workbooks (.xlsx)."""

import io
import re
import warnings
import zipfile
from datetime import date
from typing import Any

from insitu.core.errors import InputError
from insitu.reading import limits
from insitu.reading.characters import plain, quote
from insitu.reading.labels import Row
from insitu.reading.record import Reading
from insitu.reading.tables import read_rows


class _TimedStream(io.BytesIO):
    """openpyxl parses as it reads, so a check on each read bounds its work."""

    def read(self, size: int | None = -1) -> bytes:
        limits.check_time()
        return super().read(size)


def read_workbook(data: bytes) -> Reading:
    """The matrix on the first visible sheet that has numbers."""
    import openpyxl  # slow to import, and seldom needed

    with limits.time_limit(), warnings.catch_warnings(action="ignore"):
        try:
            data = _unzipped(data)
            values = openpyxl.load_workbook(_TimedStream(data), read_only=True, data_only=True)
            sheets = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
            name, rows = _first_with_numbers(sheets)
            if re.search(rb"</f>\s*+(?:<v ?/>|<v></v>|</c>)", data):
                formulas = openpyxl.load_workbook(_TimedStream(data), read_only=True)
                _check_computed(rows, _rows(formulas[name]))
        except InputError:
            raise
        except Exception:  # a damaged archive makes zipfile and openpyxl raise nearly anything
            limits.check_time()
            raise InputError(
                "The file is a zip archive, but not a sound .xlsx workbook. "
                "Save it again as .xlsx or as CSV."
            ) from None
        notes = [f"Read the sheet {quote(name)}, and skipped the others."] * (len(sheets) > 1)
        return read_rows(rows).noting(*notes)


def _unzipped(data: bytes) -> bytes:
    """The archive's XML parts alone, with no compression, if they are small enough."""
    too_large = InputError("The workbook is too large to read. Save the matrix as CSV.")
    if data.count(b"PK\x01\x02") > limits.WORKBOOK_PARTS:
        raise too_large
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(stream, "w") as target:
        parts = [part for part in source.infolist() if part.filename.endswith((".xml", ".rels"))]
        # openpyxl takes styles and the like in one gulp, and slowly.
        cost = sum(p.file_size * (1 if "/worksheets/" in p.filename else 8) for p in parts)
        if cost > limits.WORKBOOK_BYTES:
            raise too_large
        for part in parts:
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise ValueError("zipfile does not bound the output of other methods")
            with source.open(part) as opened:
                content = opened.read(part.file_size)
            if b"<!ENTITY" in content.replace(b"\0", b""):
                raise ValueError("XML entities can expand without bound")
            target.writestr(part.filename, content)
    return stream.getvalue()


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
            rows.append(Row(number, [_text(value) for value in values[: last + 1]]))
    width = max((len(row.cells) for row in rows), default=0)
    return [Row(number, cells + [""] * (width - len(cells))) for number, cells in rows]


def _text(value: object) -> str:
    if isinstance(value, float):
        short = f"{value:.15g}"  # Excel shows 15 digits, so =0.1+0.2 is 0.3
        return short if len(short) < 12 else repr(value)
    if isinstance(value, date):
        return f"{value:%Y-%m-%d}"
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
