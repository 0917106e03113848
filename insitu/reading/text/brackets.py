"""A matrix in brackets: MATLAB, Python, NumPy, SymPy, Mathematica, print-outs and calculators."""

import re
from collections.abc import Iterator

from insitu.core.errors import InputError
from insitu.reading import journal
from insitu.reading.characters import line_of, quote
from insitu.reading.entries.grammar import NUMBER
from insitu.reading.entries.numerals import has_mixed_numbers, without_mixed_numbers
from insitu.reading.nesting import pairs, split_outside_brackets, strays
from insitu.reading.record import Reading
from insitu.reading.text.calls import CONSTRUCTOR, Rows, call_rows
from insitu.reading.text.cells import (
    has_decimal_commas,
    read_cells,
    signs_apart,
    split_at_commas,
    split_at_spaces,
)
from insitu.reading.text.words import MARK, NUMBERS, names

_CALL = re.compile(rf"({CONSTRUCTOR}) ?[(\[]")
_GAP = re.compile(r"\s*+[,;]?\s*+")
_BEFORE_A_LABELS_END = re.compile(rf"(?:^|[^\d\s,;=(\[+-] |[\])}}][,;] )\s*+{MARK}\.?$")
_ENTRY_START = re.compile(r"(?:=|<-|[(\[{]) *+(?:[-+.√\d]++(?! *[a-z]{3})|[\[{]|[\w.]*+\()")
_QUOTED = re.compile(r"""^(['"])(.*)\1$""")
_NUMPY_COMPLEX = re.compile(rf"(?<![\w.])(-?(?=[0-9]++\.)(?>{NUMBER})) *+([+-](?>{NUMBER})j)")


def read_bracketed(text: str) -> Reading:
    """One call, one bracket of rows, or a run of rows in brackets of their own."""
    call = _CALL.match(text)
    return read_cells(call_rows(call[1], text[call.end() : -1], _rows) if call else _rows(text))


def is_row(text: str) -> bool:
    """Whether the text starts with a bracket that holds entries, and is not part of one entry."""
    if not text.startswith("(") or not re.search(r"[\s,;|\[]", text):
        return text.startswith(("[", "{"))
    inside = text[1 : pairs(text).get(0, len(text)) - 1].strip()
    return (
        inside.startswith("[")
        or len(split_outside_brackets(inside, "[,;]")) > 1
        or (len(split_at_spaces(inside)) > 1 and not re.search(r"\d [ij√]|\d [+-]\S*j$", inside))
    )


def check_brackets(text: str) -> None:
    """Name a bracket among numbers that has no partner. Those of prose and labels need none."""
    found = []
    for k in strays(text)[:50]:
        before, after = text[:k].rpartition("\n")[2], text[k + 1 :].partition("\n")[0]
        marked = text[k] == ")" and _BEFORE_A_LABELS_END.search(before[-40:])
        outside = text.count("[", 0, k) == text.count("]", 0, k)
        label = marked and outside and (re.match(r"\s++\S", after) or not (after or "," in before))
        line = before + text[k] + after
        prose = names(line) and not (NUMBERS.search(line) or _ENTRY_START.search(line))
        if not label and not (prose and (after.strip("([{ ") or text[k] in ")]}")):
            found.append(k)
    opened = [k for k in found if text[k] in "([{"]
    if 2 * len(opened) == len(found):  # none, or as in the interval [0, 1)
        return
    k, partner = found[0], ")]}([{"["([{)]}".index(text[found[0]])]
    piece = text[k:] if k in opened else text[: k + 1].rpartition("\n")[2][-28:]
    fault = "opens a bracket that is never closed" if k in opened else "ends with a stray bracket"
    remedy = f"Add the missing {partner}, or remove the {text[k]}"
    raise InputError(f"{journal.at(line_of(text, k), piece)} {fault}. {remedy}.")


def groups_from(text: str, position: int, ends: dict[int, int]) -> Iterator[slice]:
    """The brackets that follow one another from the position on. `ends` is from `pairs`."""
    while (gap := _GAP.match(text, position)) and (position := ends.get(gap.end(), 0)):
        yield slice(gap.end(), position)


def _groups(text: str) -> list[str]:
    """The bracketed groups that make up the text."""
    spans = list(groups_from(text, 0, pairs(text)))
    groups, rest = [text[x] for x in spans], text[spans[-1].stop if spans else 0 :].strip(" \t\n,;")
    if rest.startswith("..."):
        return [*groups, "[...]"]
    if rest or not groups:
        raise InputError(
            f"After row {len(groups)}, {quote(rest)} is outside the brackets of a row. "
            "Put each row in its own brackets, such as [[1, 2], [3, 4]]."
        )
    return groups


def _rows(body: str) -> Rows:
    rest, count = _NUMPY_COMPLEX.subn("", body)
    if count > 1 and not rest.strip("[], \n"):  # NumPy pads the real part: 1. +2.j
        body = _NUMPY_COMPLEX.sub(r"\1\2", body)
    groups = _groups(body)
    if len(groups) == 1:
        inside = groups[0][1:-1].strip()
        if not is_row(inside):
            return _flat_rows(groups[0])
        groups = _groups(inside)
    rows = [group[1:-1].strip() for group in groups]
    for i, row in enumerate(rows):
        if row.startswith(("[", "{")) or ";" in row:
            raise InputError(
                f"Row {i + 1}: {quote(row)} holds further rows. "
                "Write the matrix as one list of rows, such as [[1, 2], [3, 4]]."
            )
    printed = "," not in body and len(rows) > 1
    if printed and len(rows) % 2 and all(rows[::2]) and not any(rows[1::2]):
        # Maxima and Maple print an empty row between any two, and Maxima a space after a minus.
        return [split_at_spaces(re.sub(r"(^|  )- ", r"\1-", row)) for row in rows[::2]]
    commas = [len(split_outside_brackets(row, ",")) > 1 for row in rows]
    spaces = [printed or not (comma or groups[i][0] == "{") for i, comma in enumerate(commas)]
    return [_cells(row, i, spaces[i], matlab=not printed) for i, row in enumerate(rows)]


def _flat_rows(group: str) -> Rows:
    inside = group[1:-1]
    if group[0] == "{" and "," in inside and ";" not in inside:
        return [_cells(inside, 0, spaces=False)]
    inside = re.sub(r"(?<=\S)[ \t]*+\.\.\.[ \t]*+\n", " ", inside)  # MATLAB's continuation
    rows = [row for row in split_outside_brackets(inside, r"[;\n]") if row.strip()]
    return [_cells(row, i, spaces=True, matlab=group[0] == "[") for i, row in enumerate(rows)]


def _cells(row: str, i: int, spaces: bool, matlab: bool = True) -> list[str]:
    place, piece = f"Row {i + 1}", f"Row {i + 1}: {quote(row)}"
    if has_mixed_numbers(row):
        meanings = ("entries with mixed numbers", "Write 1+1/2"), ("separate entries", "1, 1/2")
        if not spaces or journal.either(piece, *meanings, by_shape=True, usual=1):
            row = without_mixed_numbers(row)
    if has_decimal_commas(row):
        meanings = ("decimals with commas", "Write 1.5"), ("entries between commas", "1, 5")
        row, spaces = row.replace(",", ".") if journal.either(piece, *meanings) else row, True
    cells = split_at_commas(row, spaces_too=spaces)
    printed = not matlab or re.search(r"[0-9]  ++- [0-9]", row)  # as Maxima has a negative entry
    if spaces and "," not in row:  # MATLAB's rule is the usual one, in its own brackets
        cells = signs_apart(cells, place, by_shape=True, usual=None if printed else 0)
    return [_QUOTED.sub(r"\2", cell) for cell in cells]
