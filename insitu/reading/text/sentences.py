"""The equations in running text. What lies between them must be prose, and is reported."""

import re
from collections.abc import Iterator
from itertools import pairwise

from insitu.core import budget
from insitu.core.errors import InputError
from insitu.reading import journal, limits
from insitu.reading.characters import line_of, quote
from insitu.reading.nesting import hollow, rewrite_calls, split_outside_brackets
from insitu.reading.record import Piece
from insitu.reading.text.equation_ends import Clause
from insitu.reading.text.unknowns import names_in
from insitu.reading.text.words import ARITHMETIC, CONNECTIVE, LABEL, has_word, words

Span = tuple[int, int]

# Equals signs that belong to no equation.
_NOT_EQUALS = re.compile(
    r'(?i:\b(?:dtype|shape|device|sep|real|positive|dict) ?=(?= ?[A-Za-z(;,|\t"\']))|="|===+|= ?\?'
    r"|(?<![-+*\d] )(?<![-+*])\b(?:A ?\*? ?[xX] ?= ?[bB0]|ax ?= ?b)\b(?! ?[-+*/.]\w| [-+*/])"
    # The name of a whole system, before a brace or a list that holds it, or on a line of its own.
    r"|(?m:^ *+\(?[^\W\d]\w*+\)? *+:?=(?= *+[\[{⎧](?>(?:[^=()\[\]{}]|\([^()]*+\))*)=))"
    r"|(?m:^ *+\(?[A-Z]\w{0,3}\)? *+:?=(?= *+\n\s*+[^\n={}\[]*[-+][^\n={}\[]*+=))"
)
_CODE = re.compile(r"(?i)^.{0,60}?= *+(?:\w++\.)?(?:symbols?|var|(?:lin|f)?solve)\([^=\n]*+$", re.M)
_EQUALS = re.compile(r"(?<![<>!:=])==?(?![=>])")
_CLAUSE = re.compile(r"[\n;?]|:=?|(?<![0-9]),|,(?![0-9])|\band\b|&&?|[⎧⎨⎩⎪{}]|=>")
# Where two equations in one clause may part, the surest first.
_PARTINGS = (
    r"(?<=[\w)])\.\s++",
    rf"\s(?={CONNECTIVE.pattern.removeprefix('(?i)')}\s)",
    ",",
    r"(?<=[\w)\]])(?:\s{2,}+|\t)(?=-?[\w(])",
    rf"(?<=\w)\s(?={LABEL}\s\w)",
    r"(?<=\))\s(?=-?\w)",
)
_VALUE = re.compile(r"[^-+*/]*?([^\W\d]\w*+) *+= *+-?[^-+]*+")  # such as "where n = 3"
_STARTS_AS_A_SUM = re.compile(r"^[-+]? ?[0-9./]*+ ?\*?\w++ *+(?:\+|- )|^\+|^- ?[0-9]|[+*/]$|\s-$")
_SUM = re.compile(r"(?<![^\W\d])[^\W\d][0-9_]*+ *+[-+] *+[0-9./]*+ ?[^\W\d](?![^\W\d_])")
# What names or sets up a display: S, (S_1), or commands of LaTeX.
_DISPLAY = re.compile(
    r"(?:\(?\\?[^\W\d][\w']{0,3}+\)?)?[^\w+\\-]*+(?>(?:\\[A-Za-z]{3,}+[^\w+\\-]*+)*)"
)
_QUESTION = re.compile(r"(?i)\b(find|what|compute|calculate|evaluate|determine|for)\b|\?")


def without_false_equals(text: str) -> str:
    """The text at the same length, with ~ for each = that belongs to no equation."""
    for pattern in (_NOT_EQUALS, _CODE):
        text = pattern.sub(lambda found: found[0].replace("=", "~"), text)
    return text


def find_equations(text: str) -> list[Clause]:
    text = _without_calls(text)
    shown = hollow(without_false_equals(text), unless="=")
    spans = [span for clause in _clauses(shown) for span in _parted(shown, *clause)]
    limits.check_shape(max(1, len(spans)), 1, "The system")
    equations: list[Clause] = []
    end = 0
    for start, stop in _without_remarks(text, spans):
        _skip_between(text, end, start, len(equations) + 1, len(spans))
        sign = _EQUALS.search(shown, start, stop)
        assert sign  # every span holds one
        left, right = text[start : sign.start()].strip(), text[sign.end() : stop].strip()
        equations.append(Clause(line_of(text, start), left, right))
        end = stop
    _skip_between(text, end, len(text), len(equations) + 1, len(spans))
    return equations


def not_an_equation(text: str, place: str) -> InputError:
    return InputError(
        f"{place}: {quote(text)} needs one = with something on each side. "
        "Write one equation to a line, such as x + 2y = 3."
    )


def _without_calls(text: str) -> str:
    """SymPy's Eq(a, b) is a = b. Where == makes an equation, a name with = before it is a label."""
    text = rewrite_calls(r"\b(?:\w++\.)?Eq(?=\()", _from_sympy, text)
    return re.sub(r"(?m)^([ \t]*+\w++ *+)=(?=[^=\n;]++==)", r"\1:", text)


def _from_sympy(name: str, group: str) -> str:
    sides = split_outside_brackets(group[1:-1], ",")
    return f" {sides[0]}=={sides[1]} " if len(sides) == 2 else name + group


def _clauses(shown: str) -> Iterator[Span]:
    start = 0
    for gap in _CLAUSE.finditer(shown + "\n"):
        if _EQUALS.search(shown, start, gap.start()):
            if gap.start() - start > limits.EQUATION_LENGTH:
                raise InputError(
                    f"The equation on line {line_of(shown, start)} is longer than "
                    f"{limits.EQUATION_LENGTH} characters. Give it as a matrix."
                )
            yield start, gap.start()
        start = gap.end()


def _parted(shown: str, start: int, stop: int) -> Iterator[Span]:
    signs = list(_EQUALS.finditer(shown, start, stop))
    for sign, following in pairwise(signs):
        budget.check()
        for parting in _PARTINGS:
            gaps = list(re.compile(parting).finditer(shown, sign.end(), following.start()))
            if len(gaps) == 1 or (gaps and parting in _PARTINGS[:2]):
                yield start, gaps[0].start()
                start = gaps[0].end()
                break
    yield start, stop


def _is_proper(equation: str) -> bool:
    """Whether it has a coefficient or two unknowns, as 2x = 3 and y = 2x do."""
    right = equation.partition("=")[2]
    return bool(re.match(r"\s*+[0-9(]", equation) or (names_in(right) and not words(right)))


def _without_remarks(text: str, spans: list[Span]) -> list[Span]:
    """In "for n = 3" or "Answer: x = 3", a value that words introduce may be no equation."""
    values = {span: _VALUE.fullmatch(text, *span) for span in spans}
    proper = [span for span in spans if not values[span] or _is_proper(text[slice(*span)])]
    if not proper:
        return spans
    used = names_in(" ".join(text[start:stop] for start, stop in proper))
    kept: list[Span] = []
    for start, stop in spans:
        value, line = values[start, stop], line_of(text, start)
        begins, ends = text.rfind("\n", 0, start) + 1, (text + "\n").find("\n", stop)
        if (start, stop) in proper or not value or any(stop < other < ends for other, _ in proper):
            kept.append((start, stop))
            continue
        previous = kept[-1][1] if kept else begins
        since = previous if previous >= begins else (text + "\n").find("\n", previous)
        lead = text[since : value.start(1)]
        prose = [w for w in words(lead) if w[0].lower() not in ("and", "solve", "given", "with")]
        terse = len(prose) < 2
        if not prose or re.search(r"(?:[0-9IVX)]|\b[ivx]{2,})[:.)]\s*$", lead[-9:]):
            kept.append((start, stop))
        elif len(words(text[value.end(1) : stop])) < 2 and (kept or value[1] in used or terse):
            meanings = ("a remark", "Remove it"), ("an equation", "remove the words before it")
            if not journal.either(journal.at(line, text[start:stop]), *meanings):
                kept.append((start, stop))
    return kept


def _skip_between(text: str, start: int, stop: int, number: int, count: int) -> None:
    first, lines = line_of(text, start), text[start:stop].split("\n")
    for k, line in enumerate(lines):
        whole = (k > 0 or start == 0) and (k < len(lines) - 1 or stop == len(text))
        piece = " ".join(re.sub(r"[⎧⎨⎩⎪]|&|=>| ;(?= )", " ", line).split()).strip(";, ")
        core = re.sub(r"^\W*+and\b|\band\W*+$", "", piece).strip(" .,;")
        if not re.search(r"[\w+]", core):
            continue
        if whole and number == 1 and (size := re.fullmatch(r"([0-9]{1,4})(?:[ ,x*]++\d++)?", core)):
            if int(size[1]) != count:
                journal.leave_out(core, first + k, "is not the count of equations", "correct it")
            journal.skip(core, first + k, "the count")
            continue
        label = re.fullmatch(rf"{LABEL}|[\w .()]{{1,20}}(?::=?|=)[\[{{ ]*+", piece)
        display = number == 1 and (whole or line.rstrip()[-1] in "{⎧") and _DISPLAY.fullmatch(piece)
        if (label or display) and not (whole and has_word(core)):
            journal.skip_all([Piece(first + k, piece)], "label")
            continue
        only_names = re.fullmatch(r"\W*+(?>(?:[^\W\d]\w*+[\s,;()\[\]{}]*+)+)", core)  # as {x, y}
        listed = only_names and not whole and start > 0 and re.search(r"[],()[{}]|\band\b", piece)
        prose = has_word(core) or CONNECTIVE.match(core) or "~" in without_false_equals(core)
        if not (prose or listed) or _STARTS_AS_A_SUM.search(core) or ARITHMETIC.match(core):
            raise not_an_equation(core, f"Equation {number}")
        if _SUM.search(hollow(core)) and not _QUESTION.search(piece):
            journal.leave_out(core, first + k, "has a sum of unknowns but no =", "complete it")
        else:
            journal.skip(piece, first + k, "the title" if whole and number == 1 else "")
