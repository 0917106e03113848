"""Text files, workbooks, Matrix Market and saved arrays."""

import codecs
import datetime
import gzip
import importlib.util
import io
import tarfile

import numpy as np
import pytest
from scipy import sparse
from sympy import I, Rational

from insitu.core.errors import InputError
from insitu.reading import consider, read_file
from tests.reading.files import edited, mat, npy, npz, ods, workbook, xls

MATRIX = [[Rational(3, 2), -2], [3, Rational(1, 10)]]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("separator", [",", ";", "\t", " "])
def test_encoding_and_separator_do_not_change_the_matrix(encoding, separator):
    text = "Übung\r\nGröße,Maß\r\n1.5,–2\r\n3,0.1\r\n".replace(",", separator)
    assert read_file(text.encode(encoding), "A.csv").entries.tolist() == MATRIX


@pytest.mark.parametrize(
    "data",
    [
        codecs.BOM_UTF16_BE + "1.5 -2\n3 0.1".encode("utf-16-be"),
        codecs.BOM_UTF32_BE + "1.5 -2\n3 0.1".encode("utf-32-be"),
        "１.5\u3000-2\n3\u30000.1".encode("utf-16-be"),  # the wide space has its zero byte last
        "１.5\u3000-2\n3\u30000.1".encode("utf-16-le"),
        b"1.5 -2\n3 0.1\0\0\0",
        b"1.5 -2\r\n3 0.1\r\n\x1a",
    ],
)
def test_byte_order_and_padding_do_not_change_the_matrix(data):
    assert read_file(data, "A.txt").entries.tolist() == MATRIX


@pytest.mark.parametrize(("pack", "name"), [(bytes, "A.MTX"), (gzip.compress, "A.mtx.gz")])
def test_coordinates_with_no_header_are_not_taken_for_rows(pack, name):
    with pytest.raises(InputError, match="has no %%MatrixMarket line"):
        read_file(pack(b"2 2 1\n1 1 5"), name)


PLAIN = workbook([[1.5, -2], [3, 0.1]])
FORMULA = workbook([[1.5, -2], [3, "=1/10"]])
EMPTY_TEXT = workbook([[1.5, -2, '=""'], [3, 0.1]])
STRICT = edited(
    workbook([["x", "y"], [1.5, -2], [3, 0.1]]), b"<workbook ", b'<workbook conformance="strict" '
)
for part in (b"spreadsheetml", b"officeDocument"):
    STRICT = edited(
        STRICT, b"schemas.openxmlformats.org/%s/2006" % part, b"purl.oclc.org/ooxml/" + part
    )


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
        edited(EMPTY_TEXT, b'r="C1"', b'r="C1" t="str"'),
        STRICT,
    ],
    ids=lambda data: "",
)
def test_workbook_gives_its_matrix_whatever_its_name(data):
    assert read_file(data, "A.csv").entries.tolist() == MATRIX


@pytest.mark.parametrize("dtype", ["<f8", ">f8", "f4", "i2", "c16"])
@pytest.mark.parametrize("order", ["C", "F"])
def test_npy_gives_its_array(dtype, order):
    array = np.array([[1, 2, 3], [4, 5, 6]], dtype=dtype, order=order)
    assert np.array_equal(read_file(npy(array), "A.npy").entries, array)


@pytest.mark.parametrize("version", [(1, 0), (2, 0)])
@pytest.mark.parametrize(("array", "matrix"), [(5, [[5]]), ([1, 2, 3], [[1, 2, 3]])])
def test_a_saved_number_or_vector_is_one_row(array, matrix, version):
    stream = io.BytesIO()
    np.lib.format.write_array(stream, np.array(array), version)
    assert read_file(stream.getvalue(), "A.npy").entries.tolist() == matrix


in_every_workbook = pytest.mark.parametrize("write", [workbook, ods, xls])


@in_every_workbook
def test_every_workbook_gives_its_matrix(write):
    reading = read_file(
        write([["Week 3"], [], [None, "x", "y"], ["a", 1.5, -2], ["b", 3, 0.1]]), "A"
    )
    assert (reading.entries.tolist(), reading.title) == (MATRIX, "Week 3")


@pytest.mark.parametrize("write", [workbook, ods, xls, lambda rows: mat(A=rows)])
def test_a_rounded_fraction_is_that_fraction_and_a_measurement_is_not(write):
    reading = read_file(
        write([[1 / 3, -22 / 7, 1 / 3000], [0.3333, 0.718281828459045, 1000 / 9]]), "A"
    )
    assert reading.entries.tolist() == [
        [Rational(1, 3), Rational(-22, 7), Rational(1, 3000)],
        [Rational("0.3333"), Rational("0.718281828459045"), Rational(1000, 9)],
    ]
    assert "simple fraction" in reading.notes[0]


@in_every_workbook
def test_blank_cells_are_offered_as_zeros(write):
    question = consider(read_file, {}, write([[4, None, 1], [None, 3]]), "A")
    assert [x.reading.entries.tolist() for x in question.options] == [[[4, 0, 1], [0, 3, 0]]]
    question = consider(read_file, {}, write([[4, None, 1], [None, None, 3]]), "A")
    assert [x.reading.entries.tolist() for x in question.options] == [
        [[4, 0, 1], [0, 0, 3]],
        [[4, 1], [0, 3]],
    ]


@in_every_workbook
@pytest.mark.parametrize("row", range(3))
def test_a_row_of_failed_formulas_is_an_error_wherever_it_stands(write, row):
    rows = [[1, 2], [3, 4]]
    rows.insert(row, ["#REF!", "#REF!"])
    with pytest.raises(InputError, match=f"Row {row + 1}, column 1: “#REF!” is a spreadsheet's"):
        read_file(write(rows), "A")


def test_repeated_cells_of_an_ods_are_spelled_out_within_the_limits():
    twice = edited(ods([[7]]), b'o:value="7"', b'o:value="7" t:number-columns-repeated="2"')
    for count, outcome in ((b"3", [[7, 7]] * 3), (b"999999999", None)):
        data = edited(twice, b"<t:table-row>", b'<t:table-row t:number-rows-repeated="%s">' % count)
        if outcome:
            assert read_file(data, "A").entries.tolist() == outcome
        else:
            with pytest.raises(InputError, match="too many rows"):
                read_file(data, "A")


@pytest.mark.parametrize(
    ("data", "split"),
    [
        (npz(M=[[1, 2j, 5], [3, 4, 6]]), None),
        (npz(b=[5, 6], x=[0, 0], A=[[1, 2j], [3, 4]]), 2),
        (mat(A=sparse.csc_array([[1, 2j], [3, 4]]), b=[5.0, 6.0], title="two by two"), 2),
        (mat("4", M=[[1, 2j, 5], [3, 4, 6]]), None),
    ],
    ids=["npz", "npz with b", "sparse mat with b", "mat of version 4"],
)
def test_saved_arrays_give_A_and_b_by_their_names(data, split):
    reading = read_file(data, "saved.mat")
    assert np.array_equal(reading.entries.astype(complex), [[1, 2j, 5], [3, 4, 6]])
    assert reading.split == split


@pytest.mark.parametrize("name", ["file", "allow_pickle"])
def test_a_mat_variable_may_have_any_name(name):
    assert read_file(mat(**{name: np.eye(2)}), "A.mat").entries.tolist() == [[1, 0], [0, 1]]


def test_a_formula_that_gives_empty_text_is_a_blank_in_an_ods():
    formula = b'<t:table-cell t:formula="=X"><x:p/></t:table-cell>'
    data = edited(ods([[1.5, -2, None], [3, 0.1]]), b"<t:table-cell/>", formula)
    assert read_file(data, "A.ods").entries.tolist() == MATRIX


@in_every_workbook
def test_a_sheets_column_headed_b_is_b(write):
    reading = read_file(write([["b", "p", "q"], ["--", "--", "--"], [3, 1, 2], [6, 4, 5]]), "A")
    assert (reading.entries.tolist(), reading.names) == ([[1, 2, 3], [4, 5, 6]], ("p", "q"))


def octave(name, kind, sizes, body):
    head = "".join(f"# {size}\n" for size in sizes.split(", "))
    return f"# Created by Octave 9.2.0\n# name: {name}\n# type: {kind}\n{head}{body}\n\n\n"


@pytest.mark.parametrize("end", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("text", "matrix"),
    [
        (octave("M", "matrix", "rows: 2, columns: 3", " 1 2 3\n 4 5 6"), [[1, 2, 3], [4, 5, 6]]),
        (octave("M", "int32 matrix", "ndims: 2", " 2 2\n 1\n 3\n 2\n 4"), [[1, 2], [3, 4]]),
        (octave("M", "complex matrix", "rows: 1, columns: 2", " (1,-2) (0,1)"), [[1 - 2 * I, I]]),
        (octave("D", "diagonal matrix", "rows: 2, columns: 3", "2\n4"), [[2, 0, 0], [0, 4, 0]]),
        (
            octave("S", "sparse complex matrix", "nnz: 1, rows: 1, columns: 2", "1 2 (0,3)"),
            [[0, 3 * I]],
        ),
        (
            octave("b", "matrix", "rows: 2, columns: 1", " 7\n 8")
            + octave("note", "string", "elements: 1, length: 2", "12")
            + octave("A", "sparse matrix", "nnz: 2, rows: 2, columns: 2", "2 1 5\n1 2 6"),
            [[0, 6, 7], [5, 0, 8]],
        ),
    ],
)
def test_octaves_text_gives_the_matrix_that_was_saved(text, matrix, end):
    assert read_file(text.replace("\n", end).encode(), "A.txt").entries.tolist() == matrix


def test_a_mat_file_says_what_it_needs(monkeypatch):
    monkeypatch.setattr(importlib.util, "find_spec", lambda name: None)
    with pytest.raises(InputError, match=r"needs SciPy.*extra “mat”"):
        read_file(mat(A=[[1]]), "A.mat")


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


@pytest.mark.parametrize("n", [2, 200])
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize(
    ("field", "value"), [("real", "1.5d1"), ("real", "150.0D-01"), ("unsigned-integer", "15")]
)
def test_matrix_market_takes_each_spelling_at_every_size(field, value, n, pack):
    data = pack(market(f"coordinate {field} general", f"{n} {n} 1\n2 1 {value}"))
    entries = read_file(data, "A.mtx.gz").entries
    assert entries.shape == (n, n) and entries[1, 0] == entries.sum() == 15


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
        (b"%PDF-1.7", "The file “upload” is a PDF"),
        (rb"{\rtf1 1 2}", "rich text"),
        (tarfile.TarInfo("A.csv").tobuf(), "a tar archive"),
        (npy(np.ones((2, 2, 2))), "has 3 dimensions"),
        (npy(np.ones((2, 2))) + bytes(8), "damaged"),
        (npy(np.ones((2, 2)))[:20], "damaged"),
        (npy(np.ones(0)), "no entries"),
        (npy(np.array(["1"])), "objects or text"),
        (npz(format=0, shape=[2, 2], data=[1]), "a sparse matrix"),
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
        (
            market("coordinate real skew-symmetric", "2 2 1\n1 1 5"),
            "Entry 1 of the file is on the diag",
        ),
        (market("coordinate real skew-symmetric", "99 99 1\n7 7 5"), "only zeros"),
        (
            market("array complex hermitian", "2 2\n1 0\n2 3\n4 1"),
            "Entry 3 of the file is on the diag",
        ),
        (market("coordinate complex hermitian", "99 99 1\n7 7 5 1"), "only real"),
        (market("array unsigned-integer general", "1 1\n-1"), "negative"),
        (gzip.compress(b"1 2\n3 4")[:-9], "damaged gzip"),
        (gzip.compress(gzip.compress(b"1")), "compressed twice"),
        (npz(A=np.array([{}])), "objects"),
        (npz(A=np.eye(2))[:-30], "damaged"),
        (npz(P=np.eye(2), Q=np.eye(2)), "defines P, Q"),
        (mat(A=np.eye(2))[:150], "a MAT-file that is damaged"),
        (mat(A=np.eye(2)).replace(b"\x09\0\0\0\x20", b"\x63\0\0\0\x20"), "damaged"),
        (mat(A="words"), "no matrix"),
        (octave("P", "permutation matrix", "size: 2, orient: c", "2\n1").encode(), "permutation"),
        (b"MATLAB 7.3 MAT-file", "-v7"),
        (xls([[1, 2]])[:700], "not a sound"),
        (b"#REF!,#REF!\n1,2\n3,4", "Row 1, column 1: “#REF!” is a spreadsheet's error"),
        (b"x;y\n1;2\n3;4\nsum;#WERT!", "Row 3, column 1"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusal_names_the_cause(data, words):
    with pytest.raises(InputError) as error:
        read_file(data, "upload")
    assert words in str(error.value)


@in_every_workbook
def test_a_sheet_gives_the_short_number_that_it_shows(write):
    stored = write([[0.1 + 0.2, float(np.nextafter(0.123456789, 1))]])
    assert read_file(stored, "A").entries.tolist() == [[Rational("0.3"), Rational("0.123456789")]]


def test_styles_which_are_slow_to_read_are_refused_at_a_size_that_cells_may_have():
    padding = b" " * 1_000_000
    cells, styles = (edited(PLAIN, end, padding + end) for end in (b"</sheetData>", b"</fonts>"))
    assert read_file(cells, "A.xlsx").entries.tolist() == MATRIX
    with pytest.raises(InputError, match="too large"):
        read_file(styles, "A.xlsx")
