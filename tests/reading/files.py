"""Writers of small files, as bytes."""

import io
import zipfile

import numpy as np
import openpyxl
import xlwt
from scipy.io import savemat


def workbook(*sheets):
    book = openpyxl.Workbook()
    for k, rows in enumerate(sheets):
        sheet = book.create_sheet() if k else book.active
        for row in rows:
            sheet.append(row)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def edited(data, old, new):
    stream = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(data)) as source,
        zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as target,
    ):
        assert any(old in source.read(name) for name in source.namelist())
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return stream.getvalue()


def npy(array, **options):
    stream = io.BytesIO()
    np.save(stream, array, **options)
    return stream.getvalue()


def npz(**arrays):
    stream = io.BytesIO()
    np.savez_compressed(stream, **arrays)
    return stream.getvalue()


def mat(format="5", **arrays):
    stream = io.BytesIO()
    savemat(stream, arrays, format=format)
    return stream.getvalue()


def xls(rows):
    book, stream = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("S")
    for i, row in enumerate(rows):
        for j, value in enumerate(row):
            if value == "#REF!":
                sheet.row(i).set_cell_error(j, value)
            elif value is not None:
                sheet.write(i, j, value)
    book.save(stream)
    return stream.getvalue()


def ods(rows):
    """As LibreOffice writes it: 15 digits, and empty cells out to the edges of the sheet."""

    def cell(value):
        if value is None:
            return "<t:table-cell/>"
        if isinstance(value, str):
            failed = 't:formula="=X" o:string-value=""' if value == "#REF!" else ""
            return f'<t:table-cell o:value-type="string" {failed}><x:p>{value}</x:p></t:table-cell>'
        return f'<t:table-cell o:value-type="float" o:value="{value:.15g}"/>'

    edge = '<t:table-cell t:number-columns-repeated="16380"/></t:table-row>'
    body = "".join(f"<t:table-row>{''.join(map(cell, row))}{edge}" for row in rows)
    spaces = " ".join(
        f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for prefix, name in zip("otx", ("office", "table", "text"), strict=True)
    )
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            f'<o:document-content {spaces}><o:body><o:spreadsheet><t:table t:name="S">{body}'
            f'<t:table-row t:number-rows-repeated="1048570">{edge}'
            "</t:table></o:spreadsheet></o:body></o:document-content>",
        )
    return stream.getvalue()
