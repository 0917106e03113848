"""CSV, xlsx, Matrix Market and .npy files."""

import datetime
import io
import zipfile

import numpy as np
import openpyxl
import pytest
from sympy import I, Rational

from insitu.core.errors import InputError
from insitu.reading import read_file

MATRIX = [[Rational(3, 2), -2], [3, Rational(1, 10)]]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("separator", [",", ";", "\t", " "])
def test_encoding_and_separator_do_not_change_the_matrix(encoding, separator):
    text = "Übung\r\nGröße,Maß\r\n1.5,–2\r\n3,0.1\r\n".replace(",", separator)
    assert read_file(text.encode(encoding), "A.csv").entries.tolist() == MATRIX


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


PLAIN = workbook([[1.5, -2], [3, 0.1]])
FORMULA = workbook([[1.5, -2], [3, "=1/10"]])


@pytest.mark.parametrize(
    "data",
    [
        PLAIN,
        workbook([["3/2", "−2"], ["3", "0,1"]]),
        workbook(
            [["Week 3"], [], [None, None, "x", "y"], [None, "a", 1.5, -2], [None, "b", 3, 0.1]]
        ),
        workbook([["Exported on", datetime.date(2024, 1, 2)], [], [1.5, -2], [3, 0.1]]),
        workbook([["Read me"]], [[1.5, -2], [3, 0.1]]),
        edited(FORMULA, b"<v />", b"<v>0.10000000000000002</v>"),
        edited(PLAIN, b'ref="A1:B2"', b'ref="A1:XFD1048576"'),
        edited(PLAIN, b'ref="A1:B2"', b'ref="A1"'),
    ],
    ids=["plain", "text", "labels", "dated", "second sheet", "formula", "huge size", "small size"],
)
def test_workbook_gives_its_matrix_whatever_its_name(data):
    assert read_file(data, "A.csv").entries.tolist() == MATRIX


def npy(array, **options):
    stream = io.BytesIO()
    np.save(stream, array, **options)
    return stream.getvalue()


@pytest.mark.parametrize("dtype", ["<f8", ">f8", "f4", "i2", "c16"])
@pytest.mark.parametrize("order", ["C", "F"])
def test_npy_gives_its_array(dtype, order):
    array = np.array([[1, 2, 3], [4, 5, 6]], dtype=dtype, order=order)
    assert np.array_equal(read_file(npy(array), "A.npy").entries, array)


def market(header, body):
    return f"%%MatrixMarket matrix {header}\n% a comment\n{body}\n".encode()


@pytest.mark.parametrize(
    ("header", "body", "matrix"),
    [
        ("array real general", "2 2\n1.5\n3\n-2\n0.1", MATRIX),
        ("array integer symmetric", "2 2\n1\n2\n3", [[1, 2], [2, 3]]),
        ("array real skew-symmetric", "3 3\n1\n2\n3", [[0, -1, -2], [1, 0, -3], [2, 3, 0]]),
        ("coordinate real general", "2 3 1\n1 3 1e-1", [[0, 0, Rational(1, 10)], [0, 0, 0]]),
        ("coordinate real general", "1 2 0", [[0, 0]]),
        ("coordinate pattern symmetric", "2 2 1\n2 1", [[0, 1], [1, 0]]),
        (
            "coordinate complex hermitian",
            "2 2 2\n1 1 5 0\n2 1 1 2",
            [[5, 1 - 2 * I], [1 + 2 * I, 0]],
        ),
    ],
)
def test_matrix_market_fills_in_its_symmetry(header, body, matrix):
    entries = read_file(market(header, body), "A.mtx").entries
    assert entries.tolist() == matrix
    assert all(entry.is_number for entry in entries.flat)


def test_large_matrix_market_is_numeric():
    data = market("coordinate complex hermitian", "500 500 1\n500 1 1 2")
    expected = np.zeros((500, 500), dtype=complex)
    expected[499, 0], expected[0, 499] = 1 + 2j, 1 - 2j
    entries = read_file(data, "A.mtx").entries
    assert entries.dtype == np.complex128
    assert np.array_equal(entries, expected)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "no entries"),
        (b"%PDF-1.7", "a PDF"),
        (bytes(range(256)), "not text"),
        (PLAIN[:900], "not a sound .xlsx"),
        (FORMULA, "no stored value"),
        (workbook([[1, datetime.date(2024, 1, 2)], [3, 4]]), "date"),
        (workbook([[1, None], [3, 4]]), "Row 1, column 2 is empty"),
        (edited(PLAIN, b"<sheetData>", b"<sheetData>" + b" " * 10**7), "too large"),
        (edited(PLAIN, b"<worksheet", b'<!DOCTYPE w [<!ENTITY a "b">]><worksheet'), "not a sound"),
        (npy(np.array([{}]), allow_pickle=True), "objects"),
        (npy(np.ones((2, 2)))[:-1], "damaged"),
        (npy(np.ones((2, 2))).replace(b"(2, 2), }      ", b"(999999999, 2)}"), "too many rows"),
        (npy(np.array([1, np.nan])), "Row 1, column 2"),
        (market("coordinate real general", "99999999 99999999 1\n1 1 1"), "too many rows"),
        (market("array real general", "2000 2000\n1"), "promises 4000000 lines"),
        (market("coordinate real general", "2 2 1\n3 1 1"), "outside"),
        (market("coordinate real symmetric", "2 2 2\n2 1 1\n1 2 5"), "twice"),
        (market("coordinate real", "2 2 1\n1 1 1"), "header is incomplete"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusal_names_the_cause(data, words):
    with pytest.raises(InputError) as error:
        read_file(data, "upload")
    assert words in str(error.value)
