"""Reads a text, and holds the account of what was left out against the text itself."""

import re

import pytest
from sympy import Matrix

from insitu.core.errors import InputError
from insitu.reading import Clarification, consider, read_text
from insitu.reading.characters import plain


def joined(rows, between_cells, between_rows, write=str):
    return between_rows.join(between_cells.join(map(write, row)) for row in rows)


def squeezed(text):
    return re.sub(r"[\W_]", "", plain(text))


def read_and_account(text, read=read_text):
    """Each piece that was skipped is noted, and stands on the line that it is said to."""
    reading, lines = read(text), re.split("\r\n|[\r\n]", text)
    assert reading.notes or not reading.skipped
    for line, piece in reading.skipped if "\\" not in text else ():
        there = iter(squeezed(lines[line - 1] if line else text))  # less any earlier piece
        assert all(c in there for c in squeezed(piece.partition("\n")[0])), (line, piece)
    return reading


def rows(text):
    """The matrix written as "1 2; 3 4", parsed by SymPy and not by the reader."""
    return Matrix([row.split() for row in text.split(";")]).tolist()


def question_about(text, read=read_text):
    question = consider(read, {}, text)
    assert isinstance(question, Clarification), question
    return question


def offered(question):
    return [option.reading.entries.tolist() for option in question.options]


def refusal_of(text, read=read_text):
    """The message for a text that has no reading, whatever the user might answer."""
    with pytest.raises(InputError) as error:
        consider(read, {}, text)
    return str(error.value)


def left_out(reading):
    """The skipped pieces by line, as in "1:Solve | 2:(ii)"."""
    return " | ".join(f"{line}:{text}" for line, text in sorted(reading.skipped))


def rows_of(text):
    return read_and_account(text).entries.tolist()


def skipped_in(text):
    return [piece.text for piece in read_and_account(text).skipped]


def refusal(text):
    """The message for a caller who cannot be asked, which may be a question."""
    with pytest.raises(InputError) as error:
        read_text(text)
    return str(error.value)


def offers(text):
    return offered(question_about(text))
