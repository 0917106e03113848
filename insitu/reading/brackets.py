"""A matrix in brackets: MATLAB, Python, NumPy, SymPy, Mathematica and calculators."""

import re

from insitu.core.errors import InputError
from insitu.reading import limits
from insitu.reading.cells import (
    has_decimal_commas,
    read_cells,
    split_at_commas,
    split_at_spaces,
    split_outside_brackets,
)
from insitu.reading.characters import quote
from insitu.reading.grammar import NUMBER, read_entry
from insitu.reading.operations import scaled, transposed
from insitu.reading.record import Reading

CONSTRUCTOR = (
    r"(?:\w{1,9}\.)?(?:array|asarray|mat|matrix|tensor|vector|Vector|sym|MatrixForm"
    r"|(?:Immutable|Mutable)?(?:Dense)?Matrix)"
)
_CALL = re.compile(rf"(?<![\w.])({CONSTRUCTOR}) ?[(\[](?=\s*+(?:[A-Z]{{2,5}},\s*+)?[(\[{{])")
_OPENER = re.compile(r"(?<![A-Za-z])[\[{]")
_OPTIONS = re.compile(r",\s*+(?:(?:dtype|shape|device)\s*+=[^\[\]]*|float|complex|int)?$")
_TRANSPOSE = re.compile(r"(\.?'|\.T|\.transpose\(\)|\^\(?T\)?|ᵀ)")
_QUOTED = re.compile(r"""^(['"])(.*)\1$""")
_SUM_OR_POWER = r"(?<![eE*/^])[+-]|^\*\*"
_NUMPY_COMPLEX = re.compile(rf"(?<![\w.])(-?(?=[0-9]++\.)(?>{NUMBER})) *+([+-](?>{NUMBER})j)")


def is_bracketed(text: str) -> bool:
    """Whether the text, from its first line on, is a matrix in brackets."""
    first = text.partition("\n")[0]
    if (call := _CALL.search(text, 0, len(first) + 200)) and call.start() < len(first):
        return True
    if opener := _OPENER.search(first):
        before = first[: opener.start()]
        return not before or (
            not re.search(r"[,;\t]", before) and len(split_at_spaces(before)) == 1
        )
    return text.startswith("(") and _is_row(text[: _end_of_group(text, 0, strict=False)])


def read_bracketed(text: str) -> Reading:
    _check_nesting(text)
    call, opener = _CALL.search(text), _OPENER.search(text)
    if call and (not opener or call.start() < opener.start()):
        start, end = call.start(), _end_of_group(text, call.end() - 1)
        inside = re.sub(r"^[A-Z]{2,5},", "", text[call.end() : end - 1].strip())
        body, constructor = _OPTIONS.sub("", inside).strip(), call[1]
    else:
        start = opener.start() if opener and not _is_row(text) else 0
        end = start + len(_groups(text[start:])[1])
        body, constructor = text[start:end], ""
    reading = read_cells(_rows(body, constructor))
    after = re.sub(r"//\s*+MatrixForm", "", text[end:]).strip()
    if mark := _TRANSPOSE.match(after):
        reading, after = transposed(reading, conjugate=mark[1] == "'"), after[mark.end() :]
    return _with_factors(reading, text[:start].strip(), after.strip(" \t\n;,."))


def _check_nesting(text: str) -> None:
    if re.search(rf"(?:[(\[{{]\s*+){{{limits.NESTING + 4}}}", text):
        raise InputError(
            f"The brackets are nested more than {limits.NESTING} deep. "
            "Write the matrix as a list of rows, such as [[1, 2], [3, 4]]."
        )


def _end_of_group(text: str, start: int, strict: bool = True) -> int:
    """The index after the bracket that closes the one at `start`."""
    depth = 0
    for bracket in re.compile(r"[()\[\]{}]").finditer(text, start):
        depth += 1 if bracket[0] in "([{" else -1
        if depth == 0:
            return bracket.end()
    if strict:
        raise InputError(
            f"The bracket at {quote(text[start:])} is never closed. Add the closing bracket."
        )
    return len(text)


def _groups(text: str) -> tuple[list[str], str]:
    """The bracketed groups that the text starts with, and the stretch that they cover."""
    groups: list[str] = []
    end = 0
    while gap := re.compile(r"\s*+[,;]?\s*+(?=[(\[{])").match(text, end):
        limits.check_time()
        end = _end_of_group(text, gap.end())
        groups.append(text[gap.end() : end])
    return groups, text[:end]


def _is_row(text: str) -> bool:
    """Whether the text starts with a bracket that holds entries, and is not part of one entry."""
    if not text.startswith("("):
        return text.startswith(("[", "{"))
    inside = text[1 : _end_of_group(text, 0, strict=False) - 1].strip()
    return (
        inside.startswith("[")
        or len(split_outside_brackets(inside, "[,;]")) > 1
        or (len(split_at_spaces(inside)) > 1 and not re.search(r"\d [ij√]|\d [+-]\S*j$", inside))
    )


def _rows(body: str, constructor: str) -> list[list[str]]:
    rest, count = _NUMPY_COMPLEX.subn("", body)
    if count > 1 and not rest.strip("[], \n"):  # NumPy pads the real part: 1. +2.j
        body = _NUMPY_COMPLEX.sub(r"\1\2", body)
    groups = _only_groups(body)
    if len(groups) == 1:
        inside = groups[0][1:-1].strip()
        if not _is_row(inside):
            return _flat_rows(groups[0], constructor)
        groups = _only_groups(inside)
    rows = [group[1:-1].strip() for group in groups]
    for i, row in enumerate(rows):
        if row.startswith(("[", "{")) or ";" in row:
            raise InputError(
                f"Row {i + 1}: {quote(row)} holds further rows. "
                "Write the matrix as one list of rows, such as [[1, 2], [3, 4]]."
            )
    return [
        _cells(row, i, spaces=groups[i][0] != "{" and len(split_outside_brackets(row, ",")) == 1)
        if groups[i][0] != "{" or "," in body
        else split_at_spaces(row)
        for i, row in enumerate(rows)
    ]


def _only_groups(text: str) -> list[str]:
    groups, covered = _groups(text)
    rest = text[len(covered) :].strip(" \t\n,;")
    if rest.startswith("..."):
        return [*groups, "[...]"]
    if rest or not groups:
        raise InputError(
            f"After row {len(groups)}, {quote(rest)} is outside the brackets of a row. "
            "Put each row in its own brackets, such as [[1, 2], [3, 4]]."
        )
    return groups


def _flat_rows(group: str, constructor: str) -> list[list[str]]:
    inside = group[1:-1]
    if (constructor or group[0] == "{") and "," in inside and ";" not in inside:
        cells = _cells(inside, 0, spaces=False)
        return [[cell] for cell in cells] if constructor.endswith("Matrix") else [cells]
    inside = re.sub(r"(?<=\S)[ \t]*+\.\.\.[ \t]*+\n", " ", inside)  # MATLAB's continuation
    rows = [row for row in split_outside_brackets(inside, r"[;\n]") if row.strip()]
    return [_cells(row, i, spaces=True) for i, row in enumerate(rows)]


def _cells(row: str, i: int, spaces: bool) -> list[str]:
    if has_decimal_commas(row):
        raise InputError(
            f"Row {i + 1}: the commas in {quote(row)} may be decimal commas or separators. "
            "Write 1.5 for a decimal, or 1, 5 for two entries."
        )
    cells = split_at_commas(row, spaces_too=spaces) if row.strip() else []
    return [_QUOTED.sub(r"\2", cell) for cell in cells]


def _with_factors(reading: Reading, before: str, after: str) -> Reading:
    if before:
        factor = before.removesuffix("*").removesuffix(".")
        factor += "1" if factor in ("+", "-") else ""
        if len(split_outside_brackets(factor[1:], _SUM_OR_POWER)) > 1:
            raise InputError(
                f"The sum {quote(factor)} stands before the matrix. Put it in brackets if it is "
                "a factor, or work it into the entries."
            )
        reading = scaled(reading, read_entry(factor, "The factor before the matrix"))
    if after.startswith(("*", "/")) and len(split_outside_brackets(after, _SUM_OR_POWER)) == 1:
        return scaled(reading, read_entry("1" + after, "The factor after the matrix"))
    if after:
        raise InputError(
            f"After the matrix comes {quote(after)}, which is not part of it. "
            "Remove it, or give the right-hand side as b = [...]."
        )
    return reading
