"""Uploaded files, told apart by their content."""

import codecs
import io
import math
import re
import warnings

import numpy as np
from numpy.lib import format as npy

from insitu.core.errors import InputError
from insitu.reading import limits
from insitu.reading.characters import quote
from insitu.reading.record import Reading
from insitu.reading.text import read_text
from insitu.reading.values import read_value
from insitu.reading.workbooks import read_workbook

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_FOREIGN = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Excel file",
    b"%PDF": "a PDF",
    b"MATLAB 5": "a MAT-file",
    b"MATLAB 7": "a MAT-file",
    b"\x1f\x8b": "compressed",
    b"{\\rtf": "rich text",
}
_REMEDY = "Save the matrix as CSV, text, .xlsx, Matrix Market or .npy."


def read_file(data: bytes, name: str) -> Reading:
    r"""The matrix in a text, CSV, xlsx, Matrix Market or .npy file.

    >>> read_file(b"x;y\r\n1,5;2\r\n3;4\r\n", "A.csv").entries.tolist()
    [[3/2, 2], [3, 4]]
    """
    file = f"The file {quote(name)}"
    if len(data) > limits.FILE_BYTES:
        raise InputError(f"{file} is over {limits.FILE_BYTES // 10**6} MB. Give a smaller matrix.")
    if data.startswith(npy.MAGIC_PREFIX):
        return _read_npy(data, file)
    if data.startswith(b"PK\x03\x04"):
        return read_workbook(data)
    for start, kind in _FOREIGN.items():
        if data.startswith(start):
            raise InputError(f"{file} is {kind}. {_REMEDY}")
    text = _decode(data).rstrip("\0")
    if re.search(r"[\0-\x08\x0e-\x19]", text[:4096]):
        raise InputError(f"{file} is not text, nor in a format that is known here. {_REMEDY}")
    if name.lower().endswith(".mtx") and "matrixmarket" not in text[:300].lower():
        raise InputError(
            f"{file} has no %%MatrixMarket line, so it may list coordinates or rows. "
            "Add that line for the first, or rename it .txt for the second."
        )
    return read_text(text)


def _decode(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    head = data[:4096]
    if not encoding and 4 * head.count(0) > len(head):  # UTF-16 with no mark
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    if encoding:
        return data.decode(encoding, errors="replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:  # the legacy code pages agree on digits and signs
        return data.decode("cp1252", errors="replace")


def _read_npy(data: bytes, file: str) -> Reading:
    """The header is checked against the data before any memory is set aside."""
    stream = io.BytesIO(data)
    damaged = InputError(f"{file} is a damaged .npy file. Save it again with numpy.save.")
    try:
        with warnings.catch_warnings(action="ignore"):
            old = npy.read_magic(stream) == (1, 0)
            read_header = npy.read_array_header_1_0 if old else npy.read_array_header_2_0
            shape, fortran_order, dtype = read_header(stream)
    except Exception:  # NumPy lets the errors of Python's tokenizer through
        raise damaged from None
    if dtype.kind not in "biufc":
        raise InputError(f"{file} holds objects or text. Save numbers, with A.astype(float).")
    if len(shape) > 2:
        raise InputError(f"{file} has {len(shape)} dimensions. Save a matrix or a vector.")
    rows, columns = (1, 1, *shape)[-2:]
    limits.check_shape(rows, columns, file)
    if len(data) - stream.tell() != math.prod(shape) * dtype.itemsize:
        raise damaged
    array = np.frombuffer(data, dtype, offset=stream.tell())
    matrix = array.reshape(int(rows), int(columns), order="F" if fortran_order else "C")
    return read_value(matrix.copy(), "the file")
