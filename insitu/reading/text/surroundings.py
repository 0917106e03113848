"""The matrix in its surroundings.

The text is cut into blocks, which are matrices in brackets and runs of bare rows, and the rest. The
rest is prose or code: it is reported as skipped. Where it could change a block, that is the
block's doubt, and the user is asked.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise, zip_longest

from insitu.core.errors import InputError
from insitu.reading import journal, limits
from insitu.reading.characters import line_of, quote
from insitu.reading.entries.grammar import is_name, tokens
from insitu.reading.nesting import hollow, strays
from insitu.reading.record import Piece, Reading
from insitu.reading.text.brackets import check_brackets, read_bracketed
from insitu.reading.text.equations import read_system
from insitu.reading.text.literals import NAME, claim_after, claim_before, find_literals, has_rows
from insitu.reading.text.roles import SIDES, SOLVER, SPAN, Block, assemble, side_by_side
from insitu.reading.text.sentences import without_false_equals
from insitu.reading.text.tables import read_table
from insitu.reading.text.words import (
    ARITHMETIC,
    CONNECTIVE,
    LABEL,
    NUMBERS,
    TITLE_WORD,
    has_word,
    names,
)

_ASSIGNMENT = re.compile(  # that starts a line or a clause, or follows a word
    rf"(?:(?<![^\n\0,;:])|(?<=[A-Za-z]{{2}}))[^\S\n]*+(?<![^\s;,])({NAME})[ \t]*+(?::?=(?!=)|<-)"
)
_NEXT_STATEMENT = re.compile(r"\n[^\n=\0\\]*?(?:[=\0\\]|olve\()|[=\0]")
_EQUATION = re.compile(r"[\w)] *+[-+] *+[^\s=][^=;,]*+=|^\W*+[0-9./]++ ?\*?[^\W\d]\w*+ *+=")
_VALUE_IN_TITLE = re.compile(
    r"\s*+([^\W\d]{2}[^-+=\[{\n]*?(?: (?:for|with|where|when|at) |[(,] ?)"
    r"([^\W\d]\w*+) *+= *+[\w.]++"
    r"[^-+=\[{\n]*+)\n"
)
_UNKNOWNS = re.compile(r"[\s*.@]*+([xX]|[\[{(][\w\s,;{}\[\]]{1,999}[\]})](?:'|\^\(?T\)?)?)\s*+==?")
# An assignment or a change in place. A^T b = … is none, nor is b = Ax or A = QR.
_CHANGE = re.compile(
    r"(?<![\w.'ᵀ])(?<![-+*/\\'ᵀ] )(?<![-+*/\\])(?<!\^T )(?<!\^\(\x01\) )(?<!\^\(\x01\))(\w++) *+"
    r"(?>(?:[(\[]\x01*+[)\]] *+)*)(?:[-+*/.:@]?=(?!=| *+(?:A ?\*? ?x|Q ?R|L ?[UQ])\b)|<-"
    r"|\.(?:resize|fill|sort|append|pop|shape *+=|(?:row|col)_\w+|swap\w+))"
)
_BESIDE_A_CELL = re.compile(r"^(?>(?:\s*+[-+]?[0-9.]++[,;])+)\s*+\0|\0\s*+[,;\t]\s*+[-0-9]")
_WEIGHT = re.compile(r"(?:^|(?<=[\s;:,+-]))([-+]?)\s*+([^\W\d]_?[0-9]*+)\s*+\*?\s*+$")


def read_surrounded(text: str, sized: bool) -> Reading:
    text = _without_titles(text)
    shown = without_false_equals(text)
    literals = _standing_out(shown, find_literals(text))
    rest = _blanked(shown, literals)
    if not literals and _is_system(rest):
        return read_system(text)
    # The last bracket of the only matrix may be doubled, since that changes nothing.
    doubled = len(literals) == 1 and re.fullmatch(r"(.)\1++[\s;.]*+", text[literals[0].end - 1 :])
    if not doubled or strays(text[: literals[0].end]):
        check_brackets(text)
    if not literals and not re.search("=|<-", rest):
        return read_table(text, sized)
    blocks = _combination(text, literals) or _claimed(text, literals)
    blocks = sorted(blocks + _tables(text, _blanked(shown, blocks), sized), key=lambda x: x.start)
    if not blocks:
        return read_system(text)
    rest, defined = _blanked(text, blocks), {block.name for block in blocks}
    worked = {"A", "b"} <= defined  # then the rest is working, with its own equations and numbers
    if not worked and _holds_equations(rest, defined):
        return read_system(rest.replace("\0", " "))
    typeset = any(block.body.endswith(",}}") for block in blocks)  # from LaTeX, so not code
    for piece, loose in _asides(rest):
        if not (worked and typeset):
            _doubt(piece, blocks, loose and not worked)
    return assemble(blocks, text)


def _without_titles(text: str) -> str:
    """The = in a first line such as "Matrix for n = 3" makes no equation."""
    title = _VALUE_IN_TITLE.match(text, 0, 400)
    below = text[title.end() : limits.EQUATION_LENGTH] if title else ""
    if not title or not re.search("[0-9]", below) or title[2] in ("A", *SIDES, *tokens(below)):
        return text
    journal.skip(title[1], line_of(text, title.start(1)), "the title")
    return text[: title.start(1)] + text[title.end(1) :]


def _blanked(text: str, blocks: list[Block]) -> str:
    parts, last = [], 0
    for block in blocks:
        inside = text[max(block.start, last) : block.end]
        parts += [text[last : block.start], re.sub(".", "\0", inside)]
        last = max(last, block.end)
    return "".join([*parts, text[last:]])


def _is_data(line: str) -> bool:
    """Whether the line holds entries and nothing else."""
    has_digits = re.match(r"(?![*/]).*[0-9]", line := line.strip())
    return bool(has_digits) and not (names(line) or re.fullmatch(LABEL, line))


def _standing_out(text: str, literals: list[Block]) -> list[Block]:
    """One row in brackets is a matrix only if it is not part of a sentence, table or equation."""
    if SPAN.search(text) and all(re.search(r"[,;]|\d -?\d", x.body) for x in literals):
        return literals
    if "=" in text:  # [1] at the end of one equation, and [2] at the start of the next
        literals = [
            x for x in literals if x.name or not re.fullmatch(rf"(?>({LABEL}\s*+)+)", x.body)
        ]
    if any(literal.name or has_rows(literal) for literal in literals):
        return [x for x in literals if x.name or has_rows(x) or _is_vector(text, x)]
    rest = _blanked(text, literals)
    lines = rest.split("\n")
    if re.search(r"= *+[\w.]{3,30}\(\0", rest) and literals[0].body.startswith("["):
        return literals  # A = diag([1 2 3]), whose call is a doubt
    if re.search(r"=|\bEq\(", rest) or any("\0" not in line and _is_data(line) for line in lines):
        return []
    beside = any(map(_BESIDE_A_CELL.search, lines))
    return [] if beside else [x for x in literals if _is_vector(text, x)] or literals


def _is_vector(text: str, literal: Block) -> bool:
    before = text[max(0, literal.start - 80) : literal.start].rpartition("\n")[2]
    if not re.search(r"[^\W\d]", before[-12:]) or re.search(r"=[^A-Za-z]*$", before):
        return not re.fullmatch(LABEL, literal.body) or not text[literal.end :][:40].strip()
    return not literal.body.startswith("(") and not re.fullmatch(LABEL, literal.body)


def _is_system(text: str) -> bool:
    """Whether the equals signs make equations, and do not name tables or stand in their titles."""
    return any("Eq(" in line or _EQUATION.search(line[:2000]) for line in text.split("\n"))


def _claimed(text: str, literals: list[Block]) -> list[Block]:
    joined = len(literals) > 1 and _join(text, *literals[:2])
    for k, literal in enumerate(literals):
        literal.doubt = claim_before(text, literal, literals[k - 1].end if k else 0)
    for k, literal in enumerate(literals, 1):
        after = claim_after(text, literal, literals[k].start if k < len(literals) else len(text))
        literal.doubt = literal.doubt or after
    if joined:
        literals[0].name, literals[1].name = "A", "b"
    return literals


def _join(text: str, A: Block, b: Block) -> bool:
    """Whether one formula joins the two: A | b, A\\b, solve(A, b) or Ax = b. A takes the sign."""
    gap = text[A.end : b.start].strip()
    unknowns = None if A.name else _UNKNOWNS.fullmatch(gap)
    called = gap == "," and re.search(rf"{SOLVER}[(\[]\s*$", text[max(0, A.start - 80) : A.start])
    if not (unknowns or called or gap in ("|", "\\")):
        return False
    listed = tuple(filter(is_name, tokens(unknowns[1].partition("^")[0]))) if unknowns else ()

    def with_unknowns(body: str) -> Reading:
        reading = read_bracketed(body)
        if not reading.entries.shape[1] == len(listed) == len(set(listed)):
            raise InputError(
                f"There are {reading.entries.shape[1]} columns, but the unknowns are "
                f"{quote(', '.join(listed))}. Give one unknown for each column."
            )
        return replace(reading, names=listed)

    A.end, A.reader = b.start, with_unknowns if len(listed) > 1 else A.reader
    return True


def _combination(text: str, literals: list[Block]) -> list[Block]:
    """The one block of x[1; 3] + y[2; 4] = [5; 6], if that is what the literals make."""
    gaps = [text[one.end : other.start].strip() for one, other in pairwise(literals)]
    if gaps[-1:] != ["="]:
        return []
    lead = _WEIGHT.search(text[max(0, literals[0].start - 80) : literals[0].start])
    weights = list(filter(None, [lead, *map(_WEIGHT.fullmatch, gaps[:-1])]))
    if len(weights) < len(gaps):
        return []
    unknowns, b = tuple(weight[2] for weight in weights), literals[-1]
    if len(set(unknowns)) < len(unknowns):
        raise InputError("An unknown multiplies two of the vectors. Add those vectors up.")
    for literal, weight in zip(literals, weights, strict=False):
        literal.factor *= -1 if weight[1] == "-" else 1
    doubt = claim_after(text, b, len(text))
    reading = replace(side_by_side(literals), split=len(unknowns), names=unknowns)
    start = literals[0].start - len(weights[0][0])
    doubt = _term_before(text[:start].rpartition("\n")[2][-80:].strip()) or doubt
    return [Block("", text[start : b.end], lambda _: reading, start, b.end, doubt=doubt)]


def _term_before(lead: str) -> str:
    """A doubt, if the line up to a combination ends in a term or a factor and not in prose."""
    *_, before, last = ["", "", *lead.split()]
    goes_on = CONNECTIVE.fullmatch(before) or before == "and" or before.endswith(",")
    ends_a_phrase = TITLE_WORD.match(before) or (goes_on and last[:1].isalpha())
    if ends_a_phrase and re.fullmatch(r"[\w.^]+", last):  # Problem 2, or for x and y
        return ""
    prose = (has_word(last) or CONNECTIVE.fullmatch(last)) and not ARITHMETIC.fullmatch(last)
    label = re.search(rf"(?:^|\s(?=[(\[])){LABEL}$", lead)
    if prose or label or not re.search(r"[\w*/)\]}]$", lead):
        return ""
    return f"Before the first unknown comes {quote(lead[-20:])}, which may be a term or a factor"


def _tables(text: str, rest: str, sized: bool) -> list[Block]:
    """Bare rows, after a name or on lines of their own. `rest` has the other blocks blanked."""
    found: list[Block] = []
    assignments = list(_ASSIGNMENT.finditer(rest))
    only_matrices = "\0" in rest or {a[1] for a in assignments} <= {"A", "b", "ans"}
    for assignment, following in zip_longest(assignments, assignments[1:]):
        name, body = assignment[1], assignment.end()
        value = _NEXT_STATEMENT.split(rest[body : following and following.start(1)], 1)[0]
        first, _, below = value.partition("\n")
        if following and "\n" in value.strip() and names(value.rpartition("\n")[2]):
            value = value.rpartition("\n")[0]
        value = re.sub(r"(?<![\s,;])[\s,;]*+(?:and\s*+)?$", "", value)
        named = name in ("A", "ans", *SIDES) and only_matrices
        several = NUMBERS.search(first) and (len(assignments) == 1 or named)
        entries = re.search(r"\w", first) and not names(first.removesuffix("and "))
        printed = not first.strip() and re.search("[0-9]", below)
        if printed or (entries and (several or named)):
            found.append(_table(text, name, assignment.start(1), body, body + len(value), sized))
    rest = _blanked(rest, found)
    for run in re.finditer(r"(?m)(?>(?:^[^\n=\0]*+(?:\n|\Z))+)", rest):
        lines = run[0].split("\n")
        labelled = sum(bool(NUMBERS.search(line)) for line in lines) > 1
        if labelled or any(map(_is_data, lines)):
            found.append(_table(text, "", run.start(), run.start(), run.end(), sized))
    return found


def _table(text: str, name: str, start: int, body: int, end: int, sized: bool) -> Block:
    rows = "\n" * (line_of(text, body) - 1) + text[body:end]  # line numbers stay as they were
    return Block(name, rows, partial(read_table, sized=sized and not name), start, end)


def _holds_equations(rest: str, defined: set[str]) -> bool:
    for line in without_false_equals(rest).split("\n"):
        code = re.search(r"= *+\0", line) or set(names(line)) & defined
        if not code and (found := _EQUATION.search(hollow(line[:2000]))):
            both = f"The text holds both a matrix and equations, such as {quote(found[0])}"
            labels = "Read the matrix", "Read the equations"
            if journal.ask("both", f"{both}. Give one or the other.", *labels):
                journal.note("Skipped the matrix.")
                return True
    return False


def _asides(rest: str) -> Iterator[tuple[Piece, bool]]:
    """Skip each piece between the blocks, and tell whether it has loose numbers."""
    before = True
    for number, line in enumerate(rest.split("\n"), 1):
        before = before and "\0" not in line
        for part in re.split(r"\0++", line):
            piece = " ".join(part.split()).strip(" ,;").lstrip(".)]} ")
            if re.search(r"\w", piece) and piece != "and":
                heading = before and has_word(piece)
                code = re.search(r"^\W*\w+ *=|[;(\[]\s*$|\w\(", part)
                journal.skip(piece, number, "the title" if heading and not code else "")
                loose = NUMBERS.search(hollow(piece)) or re.match(r"[*/^] *+[0-9(]", piece)
                yield Piece(number, piece), bool(loose) and not heading


def _doubt(piece: Piece, blocks: list[Block], loose: bool) -> None:
    """Code is never run, so a line that sets or alters A or b cannot be passed over."""
    changed, at = _CHANGE.findall(hollow(piece.text)), journal.at(*piece)
    unseen = [x for x in ("A", "b") if x in changed and all(x != block.name for block in blocks)]
    for block in blocks if changed or loose else ():
        if name := block.name if block.name in changed else "".join(unseen[:1]):
            block.doubt = block.doubt or f"{at} sets or changes {name}, and text is never run"
        elif loose:
            block.doubt = block.doubt or f"{at} has numbers that are not part of the matrix"
