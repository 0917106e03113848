"""Pasted text: find out which form it has, and hand it to that form's reader."""

import re

from insitu.core.errors import InputError
from insitu.reading import limits
from insitu.reading.brackets import CONSTRUCTOR, is_bracketed, read_bracketed
from insitu.reading.bulk import read_bulk
from insitu.reading.characters import plain
from insitu.reading.equations import read_system
from insitu.reading.labels import has_word, skipped_title
from insitu.reading.latex import from_latex
from insitu.reading.matrix_market import BANNER, read_matrix_market
from insitu.reading.operations import augmented
from insitu.reading.record import Reading
from insitu.reading.tables import read_table

_COMMENT = re.compile(
    r"^[ \t]*+(?:#(?![A-Z/0]+[!?]|N/A|[,;\t])|%|//).*"
    r"|(?:(?<=[;\],])|(?<=\S)[ \t])[ \t]*+[#%] *+(?=[^\W\d])(?![A-Z/0]+[!?]).*",
    re.MULTILINE,
)
_CONSOLE = re.compile(
    r"^[ \t]*+(?:```.*|(?:import|from) \w+ (?:as|import) .*|import \w+$|>>>?|julia>|octave:\d+>"
    r"|\d+(?:\*\d+|-element) (?:Matrix|Vector)\{.*:"  # Julia's
    r"|(?:\[,\d+\] *+)++$|\[\d+,\](?= ++[-\d])"  # R's column and row numbers
    r"|(?i:let|given|matrix|where|with) (?=\w ?=)|[A-Z]:(?= *+[\[{])"
    r"|(?:In ?|Out)\[\d+\](?://MatrixForm)?(?::=|[:=]))",
    re.MULTILINE,
)
_ASSIGNMENT = re.compile(
    r"(?:^|(?<=[\s;,\]}]))(\[A ?\| ?[bB]\]|(?!dtype|shape|device)[^\W\d]\w{0,30})"
    r"[ \t]*+(?::?=(?!=)|<-)"
)
_MATRIX_START = re.compile(rf"[ \t]*+\n|[^=\n]{{0,60}}?(?:(?<![A-Za-z])[\[{{⎡⎛]|{CONSTRUCTOR}\()")
_QUOTED_ROWS = re.compile(r"""\b(?:np\.|numpy\.)?mat(?:rix)?\((['"])([^'"]*+)\1\)""")
_NOT_EQUALS = re.compile(r'(?i)\b(?:dtype|shape|device|sep) ?=|="|\bAx ?= ?b\b|===+')


def read_text(text: str) -> Reading:
    """The matrix, the augmented matrix or the system of equations in the text.

    >>> reading = read_text("x + 2y = 3; y = 1/2")
    >>> reading.entries.tolist(), reading.split, reading.names
    ([[1, 2, 3], [0, 1, 1/2]], 2, ('x', 'y'))
    """
    if len(text) <= limits.FILE_BYTES and BANNER.match(text):
        return read_matrix_market(text)
    if len(text) > limits.FILE_BYTES or max(text.count("\n"), text.count("\r")) > limits.LINES:
        raise InputError(
            f"The text has more than {limits.LINES} lines or {limits.FILE_BYTES} characters. "
            "Give a smaller matrix."
        )
    if len(text) <= limits.TEXT_LENGTH:
        with limits.time_limit():
            return read_bulk(text, _read) or _read(text)
    if reading := read_bulk(text, _read):
        return reading
    raise InputError(
        f"The text is longer than {limits.TEXT_LENGTH} characters, and is not a table of "
        "plain numbers. Give a large matrix as a CSV of decimals or as a .npy file."
    )


@limits.time_limit()
def _read(text: str) -> Reading:
    text, comments = _COMMENT.subn("", _CONSOLE.sub("", plain(text)))
    text = _QUOTED_ROWS.sub(r"[\2]", text)
    reading = _read_statements(from_latex(text))
    return reading.noting("Skipped the comments.") if comments else reading


def _read_statements(text: str) -> Reading:
    lines = text.split("\n")
    start = next((k for k, line in enumerate(lines) if not _is_title(line)), len(lines))
    body = "\n" * start + "\n".join(lines[start:])  # line numbers stay as they were
    if re.match(r"[^=]*?[0-9\]})][ ;]*+\n\s*+b *+=[^=]*$", body[: limits.EQUATION_LENGTH]):
        body = "A = " + body  # a bare matrix, and then b = ...
    if assignments := _assignments(body):
        reading = _read_assignments(body, assignments)
    elif any("=" in _NOT_EQUALS.sub("", line) for line in lines[start:]):
        reading = read_system(body)
    elif is_bracketed(body.strip()):
        reading = read_bracketed(body.strip())
    else:
        return read_table(text)
    titles = [(line.strip(), n) for n, line in enumerate(lines[:start], 1) if line.strip()]
    notes = (skipped_title(*title) for title in titles)
    return reading.noting(*notes, title=titles[0][0] if titles else "")


def _is_title(line: str) -> bool:
    limits.check_time()
    if "=" in _NOT_EQUALS.sub("", line):  # such as “Matrix for n = 3”
        return bool(re.match(r"\W*(?:[^\W\d]{2,}[ ,:(]+){2}[^-+=\[]*=[^-+=\[]+$", line[:200]))
    code = re.search(rf"^\s*+[\[{{]|\[\[|\{{\{{|{CONSTRUCTOR}[(\[]|<-", line)
    return not line.strip() or (has_word(line) and not code)


def _assignments(text: str) -> list[re.Match[str]]:
    """The places where matrices are given names. x = 1 is an equation instead."""
    found = list(_ASSIGNMENT.finditer(text))
    if not found or text[: found[0].start()].strip():
        return []
    names = [match[1] for match in found]
    if _MATRIX_START.match(text, found[0].end()):
        return found
    alone = _NOT_EQUALS.sub("", text).count("=") == len(found)
    several = len(found) == 1 and re.search(r"[0-9][\s,;]++-?[0-9]", text[found[0].end() :])
    return found if alone and (several or names in (["A"], ["b"], ["ans"], ["A", "b"])) else []


def _read_assignments(text: str, assignments: list[re.Match[str]]) -> Reading:
    names = [match[1] for match in assignments]
    ends = [match.start() for match in assignments[1:]] + [len(text)]
    if len(names) == 1:
        return _read_matrix(text, assignments[0].end(), len(text))
    sides = [name.lower() in ("b", "rhs", "y") for name in names]
    if sorted(sides) != [False, True]:
        raise InputError(
            f"The text defines {', '.join(names[:4])}. Give one matrix, or A = ... and b = ... ."
        )
    parts = []
    for match, end in zip(assignments, ends, strict=True):
        try:
            parts.append(_read_matrix(text, match.end(), end))
        except InputError as error:
            raise InputError(f"In {match[1]}: {error}") from None
    return augmented(parts[sides.index(False)], parts[sides.index(True)])


def _read_matrix(text: str, start: int, end: int) -> Reading:
    body = text[start:end].rstrip().removesuffix("and").rstrip(" \t\n,;")
    if is_bracketed(body.strip()):
        return read_bracketed(body.strip())
    return read_table("\n" * text.count("\n", 0, start) + body)
