"""Matrix Market, and the text of Octave's `save`, which is respelled as it."""

import io

import numpy as np
import pytest
from scipy import sparse
from scipy.io import mmwrite

from insitu.reading import limits, read_text
from tests.reading.receipts import refusal

C = np.array([[0, 2 - 1j, 3], [4j, 5 + 2j, 0], [7, 1 - 8j, -9]])
WITH_SYMMETRY = {
    "general": C[:2],
    "symmetric": C + C.T,
    "skew-symmetric": C - C.T,
    "hermitian": C + C.conj().T,
}


@pytest.fixture(params=[object, np.inexact], ids=["exact", "floats"])
def kind(request, monkeypatch):
    """Small files stand in for those that are too large to read exactly."""
    monkeypatch.setattr(limits, "EXACT_CELLS", 9 if request.param is object else 1)
    return request.param


def market(header, body):
    return f"%%MatrixMarket matrix {header}\n{body}"


@pytest.mark.parametrize("layout", [np.array, sparse.coo_array])
@pytest.mark.parametrize("part", [np.real, np.array])
@pytest.mark.parametrize("symmetry", WITH_SYMMETRY)
def test_what_scipy_writes_reads_back(symmetry, part, layout, kind):
    matrix, stream = part(WITH_SYMMETRY[symmetry]) / 4, io.BytesIO()
    mmwrite(stream, layout(matrix), comment="a remark", symmetry=symmetry)
    entries = read_text(stream.getvalue().decode()).entries
    assert np.array_equal(entries.astype(complex), matrix) and np.issubdtype(entries.dtype, kind)


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        (market("coordinate pattern general", "2 2 2\n1 2\n2 2"), [[0, 1], [0, 1]]),
        (market("array unsigned-integer general", "1 2\n0\n3"), [[0, 3]]),
        (market("coordinate real general", "1 2 0\n% none\n"), [[0, 0]]),
        (market("ARRAY Double General", "1 2\n1\n% between\n2\n"), [[1, 2]]),
        (market("array real general", "1 2\n1\n2").replace("\n", "\r"), [[1, 2]]),
        ("\ufeff\n %MatrixMarket matrix array real general\n1 2\n1\n2", [[1, 2]]),
    ],
)
def test_a_file_gives_its_entries(text, rows, kind):
    assert read_text(text).entries.tolist() == rows


def test_a_file_is_exact_up_to_7200_entries():
    texts = (market("coordinate real general", f"{m} {n} 0") for m, n in [(120, 60), (19, 379)])
    assert [read_text(text).entries.dtype for text in texts] == [object, float]


def test_a_file_may_list_every_entry_with_a_blank_line_after_each(kind, monkeypatch):
    monkeypatch.setattr(limits, "LINES", 0)
    text = market("array real general", "3 3\n" + "7\n\n" * 9)
    assert read_text(text).entries.tolist() == [[7] * 3] * 3
    assert "promises 9 lines" in refusal(text + "\n")


def test_a_small_matrix_in_megabytes_of_text_is_refused():
    assert "does not match" in refusal(market("array real general", "1 1\n1" + " " * 2_100_000))


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("2 3 0\n1 1 5", "promises 0 lines of 3 finite numbers"),
        ("2 3 1\n", "promises 1 line of 3 finite numbers"),
        ("2 3 2\n1 1 5\n", "promises 2 lines"),
        ("2 3 1\n1 1 5\n1 2 6", "promises 1 line"),
        ("2 3 1\n1 1 5 6", "promises 1 line of 3"),
        ("2 3 2\n1 1 5\n1 2", "promises 2 lines of 3"),
        ("2 3 3\n1 1 5\n2 3 6\n2 3 7", "gives row 2, column 3 twice"),
        *(
            (f"2 3 2\n1 1 5\n{place} 6", "Entry 2 of the file lies outside the 2×3 matrix")
            for place in ("0 1", "1 0", "3 1", "1 4", "1.5 2")
        ),
    ],
)
def test_a_body_that_does_not_fit_its_header_is_refused(body, words, kind):
    assert words in refusal(market("coordinate real general", body))


@pytest.mark.parametrize(
    ("size", "value", "words"),
    [
        (2, "nan", "Entry 2 of the file is not a decimal"),
        (2, "1/2", "Entry 2 of the file is not a decimal"),
        (2, "1e999", "Entry 2: "),
        (99, "nan", "3 finite numbers"),
        (99, "1e999", "3 finite numbers"),
    ],
)
def test_a_value_that_is_no_finite_decimal_is_refused(size, value, words):
    text = market("coordinate real general", f"{size} {size} 2\n1 1 5\n2 2 {value}")
    assert words in refusal(text)


def test_a_pattern_needs_coordinates():
    assert "does not fit a 1×1 array" in refusal(market("array pattern general", "1 1\n1"))


def scalar(name, value=7):
    return f"# name: {name}\n# type: scalar\n{value}\n\n"


def zeros(name, m, n):
    return f"# name: {name}\n# type: sparse matrix\n# nnz: 0\n# rows: {m}\n# columns: {n}\n\n"


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        (scalar("A"), [[7]]),
        (scalar("A").replace("#", "%"), [[7]]),
        (scalar("b", 3) + scalar("A"), [[7, 3]]),
        (zeros("A", 1, 2), [[0, 0]]),
        (
            "# name: A\n# type: int8 matrix\n# ndims: 2\n 2 3\n1\n4\n2\n5\n3\n6",
            [[1, 2, 3], [4, 5, 6]],
        ),
    ],
)
def test_octaves_variables_give_their_entries(text, rows):
    assert read_text(text).entries.tolist() == rows


def test_octaves_array_of_three_dimensions_is_refused():
    assert "is not read here" in refusal("# name: A\n# type: matrix\n# ndims: 3\n 1 1 1\n7")


@pytest.mark.parametrize(
    ("other", "most"),
    [(scalar, 98), (lambda name: zeros(name, 2000, 2000), 6)],  # 32 MB each, as floats
)
def test_octaves_file_holds_up_to_100_arrays_and_200_MB(other, most):
    text = scalar("A") + scalar("b") + "".join(other(f"M{k}") for k in range(most))
    assert read_text(text).entries.tolist() == [[7, 7]]
    assert "holds too much" in refusal(text + other("last"))


@pytest.mark.parametrize("text", [scalar("A"), market("array real general", "1 1\n7"), "7 \n"])
def test_a_text_of_any_kind_may_be_as_long_as_a_file_and_no_longer(text, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", len(text))
    assert read_text(text).entries.tolist() == [[7]]
    assert f"or {len(text)} characters" in refusal(text + " ")
