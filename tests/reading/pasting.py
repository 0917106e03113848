"""What becomes of a pasted text: its rows, its refusal, or the readings that are offered."""

import pytest

from insitu import InputError
from insitu.reading import consider, read_text
from tests.reading.receipts import read_and_account


def rows_of(text):
    return read_and_account(text).entries.tolist()


def left_out(text):
    return [piece.text for piece in read_and_account(text).skipped]


def refusal(text):
    with pytest.raises(InputError) as error:
        read_text(text)
    return str(error.value)


def offers(text):
    return [option.reading.entries.tolist() for option in consider(read_text, {}, text).options]
