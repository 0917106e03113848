"""Which sheet of a workbook is read, and what its cells hold."""

import datetime
import io

import pytest
import xlwt
from sympy import Rational

from insitu.core.errors import InputError
from insitu.reading import read_file
from tests.reading.files import edited, ods, workbook, xls

SEVEN = b'o:value-type="float" o:value="7"'


def hidden_in_xlsx():
    return edited(
        workbook([[1]], [[2]]), b'sheetId="1" state="visible"', b'sheetId="1" state="hidden"'
    )


def hidden_in_xls():
    book, stream = xlwt.Workbook(), io.BytesIO()
    for k in 1, 2:
        book.add_sheet(f"S{k}").write(0, 0, k)
    book.get_sheet(0).visibility = 1
    book.save(stream)
    return stream.getvalue()


def hidden_in_ods():
    styles = (
        b'<o:style o:name="off"><o:text/><o:table t:display="false"/></o:style>'
        b'<o:style o:name="on"><o:table t:display="true"/></o:style>'
    )
    first = b'<t:table t:style-name="off"><t:table-row><t:table-cell %s/></t:table-row></t:table>'
    data = edited(ods([[2]]), b"<t:table ", first % SEVEN + b'<t:table t:style-name="on" ')
    return edited(data, b"<o:body>", styles + b"<o:body>")


@pytest.mark.parametrize("write", [hidden_in_xlsx, hidden_in_xls, hidden_in_ods])
def test_a_hidden_sheet_is_passed_over(write):
    reading = read_file(write(), "A")
    assert (reading.entries.tolist(), reading.notes) == ([[2]], ())


def test_the_first_sheet_with_a_number_is_read_and_named():
    reading = read_file(workbook([["Read me"]], [["x"], ["-√4"]], [[3]]), "A")
    assert reading.entries.tolist() == [[-2]]
    assert "Read the sheet “Sheet1”, and skipped the others." in reading.notes


def test_a_sheet_with_no_digits_is_still_read():
    assert read_file(workbook([["i*i", "pi/pi"]]), "A").entries.tolist() == [[-1, 1]]


def ods_with(attributes):
    return edited(ods([[1, 2, 3], [4, 5, 7]]), SEVEN, attributes)


@pytest.mark.parametrize(
    "attributes",
    [
        b'o:value-type="percentage" o:value="0.25"',
        b'o:value-type="currency" o:value="0.25"',
        b'o:value-type="string" t:formula="=X" o:string-value="1/4"',
    ],
)
def test_a_cell_of_an_ods_gives_its_stored_value(attributes):
    assert read_file(ods_with(attributes), "A").entries[1, 2] == Rational(1, 4)


def dated_xls():
    book, stream = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("S")
    for k in range(3):
        sheet.write(*divmod(k, 2), k)
    sheet.write(1, 1, datetime.date(2024, 1, 12), xlwt.easyxf(num_format_str="D-MMM"))
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (dated_xls(), "“2024-01-12” looks like a date"),
        (ods_with(b'o:date-value="2024-01-12T08:00:00"'), "“2024-01-12” looks like a date"),
        (ods_with(b't:formula="=X"'), "Row 2, column 3 of the sheet is a formula with no"),
        (workbook([[1, 2, 3], [], [4, "=1", 6]]), "Row 3, column 2 of the sheet is a formula"),
        (xls([[1, 2], [3, True], [5, 6]]), "“True”"),
        (ods([[1, 2], [3, "0" * 2000 + "1"]]), "longer than 2000"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_cell_that_holds_no_number_is_not_made_into_one(data, words):
    with pytest.raises(InputError, match=words):
        read_file(data, "A")


def test_repeated_rows_of_an_ods_each_have_their_line():
    data = ods([["Notes"], [1, 2], ["The end."]])
    row = b'<t:table-row><t:table-cell o:value-type="string"'
    data = edited(data, row, row.replace(b"row>", b'row t:number-rows-repeated="2">'))
    assert sorted(piece.line for piece in read_file(data, "A").skipped) == [1, 2, 4, 5]
