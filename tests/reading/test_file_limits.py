"""A file at each of its limits is read, and one beyond it is refused."""

import gzip
import io
import sys
import zipfile
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import sparse
from sympy import Rational

from insitu.core.errors import InputError
from insitu.reading import limits, read_file
from insitu.reading.files import mat_to_npz
from insitu.reading.files.arrays import read_npz
from tests.reading.files import edited, mat, npy, npz, ods, workbook, xls

ZEROS = np.zeros((20, 20))
TEXT = b"1" + b" " * 98 + b"2"


def parts(data):
    return zipfile.ZipFile(io.BytesIO(data)).infolist()


@pytest.mark.parametrize(
    ("data", "limit", "needed", "words"),
    [
        (TEXT, "FILE_BYTES", 100, "is over 200 MB"),
        (gzip.compress(TEXT), "FILE_BYTES", 100, "is over 200 MB"),
        (npz(A=ZEROS, b=ZEROS), "FILE_BYTES", 2 * len(npy(ZEROS)), "holds too much"),
        (npz(A=1, b=2, c=3), "ARRAYS", 3, "holds too much"),
        (workbook([[1]]), "WORKBOOK_PARTS", len(parts(workbook([[1]]))), "too large"),
        (ods([[1]]), "WORKBOOK_BYTES", parts(ods([[1]]))[-1].file_size, "too large"),
        (xls([[1]]), "WORKBOOK_BYTES", len(xls([[1]])), "too large"),
        (ods([[1, 2, 3], [4, 5, 6]]), "DECIMAL_CELLS", 6, "too large"),
        (ods([[1], [2]]), "DECIMAL_CELLS", 2, "too large"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_is_read_if_the_limit_just_allows_it(data, limit, needed, words, monkeypatch):
    whole = read_file(data, "A").entries
    monkeypatch.setattr(limits, limit, needed)
    assert np.array_equal(read_file(data, "A").entries, whole)
    monkeypatch.setattr(limits, limit, needed - 1)
    with pytest.raises(InputError, match=words):
        read_file(data, "A")


def test_a_header_does_not_count_among_a_sheets_rows(monkeypatch):
    monkeypatch.setattr(limits, "FLOAT_SIDE", 3)
    assert read_file(ods([["Week 3"], ["x", "y"], *[[1, 2]] * 3]), "A").entries.shape == (3, 2)


def test_a_long_run_of_cells_is_refused_and_not_cut_short():
    run = b'o:value="7" t:number-columns-repeated="999999999999"'
    with pytest.raises(InputError, match="The sheet has too many columns"):
        read_file(edited(ods([[7]]), b'o:value="7"', run), "A")


@pytest.mark.parametrize(
    "read",
    [
        lambda rows: read_file(ods(rows), "A"),
        lambda rows: read_npz(npz(A=rows), "A", fractions=True),
    ],
)
def test_fractions_are_looked_for_only_in_a_table_that_can_be_exact(read, monkeypatch):
    monkeypatch.setattr(limits, "EXACT_CELLS", 4)
    assert read([[1 / 3] * 2] * 2).entries[0, 0] == Rational(1, 3)
    assert read([[1 / 3] * 5]).entries[0, 0] != Rational(1, 3)


def test_an_archive_whose_unpacking_has_no_bound_is_refused():
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_BZIP2) as archive:
        archive.writestr("A.npy", npy(ZEROS))
    with pytest.raises(InputError, match="damaged archive"):
        read_file(stream.getvalue(), "A.npz")


def test_a_mat_files_numbers_are_copied_if_they_fit_as_dense_doubles(monkeypatch):
    numbers = {
        kind: np.array([[1, 0]], kind) for kind in ("double", "single", "int8", "uint8", "bool")
    }
    data = mat(**numbers, S=sparse.csc_array([[1.0, 0]]), title="left out")

    def copied(most_bytes):
        with monkeypatch.context() as patch:
            patch.setattr(sys, "stdin", SimpleNamespace(buffer=io.BytesIO(data)))
            patch.setattr(sys, "stdout", SimpleNamespace(buffer=(out := io.BytesIO())))
            mat_to_npz.main(most_bytes)
        return {name: x.tolist() for name, x in np.load(io.BytesIO(out.getvalue())).items()}

    assert copied(12 * 8) == {name: [[1, 0]] for name in (*numbers, "S")}
    with pytest.raises(SystemExit) as stop:
        copied(12 * 8 - 1)
    assert stop.value.code
