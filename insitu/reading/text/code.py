"""Strings and comments, found once and first, and the calls that leave a matrix as it is."""

import re

from insitu.reading import journal
from insitu.reading.characters import line_of
from insitu.reading.entries.grammar import FAILED_FORMULA
from insitu.reading.nesting import rewrite_calls, split_outside_brackets
from insitu.reading.record import Piece
from insitu.reading.text.calls import CONSTRUCTOR

# Whichever starts first hides the signs of the other. A ' after a value is a transpose.
_STRING_OR_COMMENT = re.compile(
    r"""(?=["'#%/( \t])(?:(?P<comment>"{3}(?>(?:[^"]|"(?!""))+)"{3}$|^%\{\n[^%]*+%\}"""
    r"|(?<![^\s;])/\*(?>(?:[^*]|(?<!/)\*(?!/))*)\*/|\(\*\s(?>(?:[^*]|(?<!\()\*(?!\)))*)\*\)"
    rf"|^[ \t]*+(?:(?!{FAILED_FORMULA.pattern})#(?![,;\t])|%|//).*"
    rf"|(?:(?<=[;\],])|(?<=\S)[ \t])[ \t]*+(?!{FAILED_FORMULA.pattern})"
    r"(?:[#%]++|//(?! *+[A-Z]\w*+ *+;?$)) *+(?=[^\W\d]|[\[{]).*"
    r"|(?<=;)[ \t]*+(?:%|//|(?<=\s)#\s).*"
    # One that starts with a number follows a value and holds no equation. 7 // 2 is a value.
    r"|(?:(?<=[\d;\]),])[ \t]++[#%]++|(?<=[\])])[#%]|(?<=[\]),])[ \t]*+//(?! *+\d{1,3} *+;?$))"
    r" *+(?=[-.(]*+\d)(?![^=\n]*[=}]).*)"
    r"""|(?<!\\)"(?>(?:[^"\\\n]|\\.)*)"|(?:(?<![\w)\]}'.])|(?<=\b[fr]))'(?>(?:[^'\n]|'')*)'(?!\w))""",
    re.MULTILINE,
)
_IN_CODE = re.compile(r"(?:[\w!]\([^)]*|(?:[\w ][=+]|<[<-]|\bprint) *+[fr]?|[\[{][^\]}]*)$")
_HAS_SIGNS = re.compile(r"[][{}#=;\\]|%.|\([^)]*$|^[^(]*\)|\(.*,")  # unlike an entry or a label
_MATHEMATICS = re.compile(r"(?!.*(?:\{|%[-.0-9]*+[a-z])).*(?:[\w)] *=.*\w|\[[-\s\[]*+[0-9]).*")
_CAST = (
    r"(?m)(?<![\w.])(?:\w++\.)?(?:(?i:float|single|double|complex|big|vpa|full|sparse|rational)"
    r"(?:F?[0-9]++)?|as\.\w++|(?:Matrix|Vector|Array)\{[\w, {]++\}++|[Ii]nt\d*+(?=[^./]{,999}$))"
    rf"\.?(?=\( *+(?:\[|{CONSTRUCTOR}\())|\bN(?=\[\{{)"
)
_CONVERSION = re.compile(
    r"(?<=[)\]])\.(?:astype\(\W?(?:np\.)?(?:float|complex)\w*+\W?\)|(?:float|double|toarray)\(\))"
)


def without_code(text: str) -> str:
    """The text with no comments, and no string that could pass for part of a matrix."""
    pieces: dict[str, list[Piece]] = {"comment": [], "string": []}
    outside = _STRING_OR_COMMENT.sub(lambda found: "x" * len(found[0]), text)
    has_matrix = re.search(r"[\[{]\s*+[-+.]?[0-9]|\( *+-?[0-9.]++,", outside)

    def replaced(found: re.Match[str]) -> str:
        inside, start, kind = found[0][1:-1], found.start(), found.lastgroup or "string"
        lead = outside[max(0, start - 200) : start].rpartition("\n")[2]
        if kind == "string" and re.search(r"\b(?:mat(?:rix)?|str2num)\($", lead):
            return inside if "[" in inside else f"[{inside}]"
        if kind == "string" and not has_matrix and _MATHEMATICS.fullmatch(inside[:999]):
            return f" {inside} "  # the equations or the matrix themselves
        if kind == "string" and not (_HAS_SIGNS.search(inside[:999]) and _IN_CODE.search(lead)):
            return found[0]
        pieces[kind].append(Piece(line_of(text, start), found[0].strip()))
        return "\n" * found[0].count("\n")

    left = _STRING_OR_COMMENT.sub(replaced, text)
    for kind, skipped in pieces.items():
        journal.skip_all(skipped, kind)
    return left


def unwrapped(text: str) -> str:
    """With no call that only sets the type, and no brackets around the vectors of a span."""

    def uncast(name: str, group: str) -> str:
        if len(split_outside_brackets(group[1:-1], ",")) > 1:  # sparse(i, j, v) is no cast
            return name + group
        journal.skip(name, what="the type")
        return group[1:-1]

    span = r"(?i)\b(?:span|lin|vect)(?:_\w)? *+(?=[(\[{]\s*+(?:[(\[]|\{\{))"
    text = rewrite_calls(span, lambda _, group: f"span {group[1:-1]} ", text)
    return journal.without(_CONVERSION, rewrite_calls(_CAST, uncast, text), "type")
