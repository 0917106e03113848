"""Where a text holds matrices in brackets, and the name, factor and transpose that go with each."""

import re
from collections.abc import Iterator

from insitu.core import budget
from insitu.core.errors import InputError
from insitu.reading import journal, limits
from insitu.reading.characters import quote
from insitu.reading.entries.grammar import read_entry
from insitu.reading.nesting import hollow, pairs, split_outside_brackets
from insitu.reading.text.brackets import groups_from, is_row, read_bracketed
from insitu.reading.text.calls import CONSTRUCTOR
from insitu.reading.text.roles import SOLVER, SPAN, Block
from insitu.reading.text.words import ARITHMETIC, LABEL, has_word, names, words

NAME = r"(?:[\[(] *+A *+\| *+[bB] *+[\])]|A ?\*? ?x|[^\W\d]\w{0,30})"
# Calls that leave the matrix as it is, or only ask what this program answers.
_HARMLESS = re.compile(
    rf"{SOLVER}|(?i:p?print(?:ln)?|disp(?:lay)?|show|r?ref|row_?reduce|echelon\w*|\w*rank|null\w*"
    r"|\w*kernel|span|N|evalf|copy|MatrixForm|str2num)"
)
_START = re.compile(
    rf"(?<![\w.])({CONSTRUCTOR}) ?[(\[]|(?<![^\W\d])(?<![\^√\]])[\[{{]|(?<![\w^√])\("
    r"|\[(?=[^\[\];]*+;)"
)
_NAMED = re.compile(
    rf"""(?:(?<=[a-z] )(\w++)(?:\[\w*+\]){{1,2}}|(?<![\w.])({NAME}))["']?[ \t]*+(?::?=|<-|:)\s*+$"""
)
_TRANSPOSE = re.compile(
    r"\s*+(\.?'(?![A-Za-z])|\.T\b|\.transpose\(\)|\^\s*+(?:\( *+[Tt⊤] *+\)|[Tt]\b|⊤)|[ᵀᵗ⊤])"
    r"|(T\b| T(?= *+(?:[,;.\n]|$|and\b)))"  # a PDF loses the height of the T
)
# What makes a name the end of a formula, as b is in A^T b.
_IN_A_FORMULA = re.compile(r"(?:[\w)'] *+[-+*/^@]|\S\^[^\s,;.]++|[A-Z]['ᵀ]|^\d++|\n\d++) ?\Z")
_CLAUSE_END = re.compile(r"[=:;,→~⇒]|<-|->|[.?!]\s|^\s*+\w{1,3}\)")
_LETTER_IN_PROSE = re.compile(r"[a-z]{2} ++[A-Z] |^\s*+\([a-hk-z]\) ")  # matrix M, or part (a)
# A sign at the start, after another operator or in 1e-3 makes no sum.
_SUM_OR_POWER = r"(?<=[^*/^\s])(?:\s++|(?<![0-9.][eE]))[+-]|^.\*\*"
_ENDED = re.compile(rf"[\s)\]}}]*+(?:$|[;,]|[.:?!]++[\")]*+(?:\s|$)|[→~⇒]|-+>|{LABEL}\W*+$)")


def has_rows(literal: Block) -> bool:
    return not literal.body.startswith("(") and not _is_flat(literal.body)


def find_literals(text: str) -> list[Block]:
    """Each bracket of entries, with its name. Brackets of prose or of unknowns are passed over."""
    if re.search(rf"(?:[(\[{{]\s*+){{{limits.NESTING + 4}}}", text):
        raise InputError(
            f"The brackets are nested more than {limits.NESTING} deep. "
            "Write the matrix as a list of rows, such as [[1, 2], [3, 4]]."
        )
    found = list(_candidates(text))
    numeric = [x for x in found if x.name in ("A", "b") or not _is_symbolic(x.body)]
    return numeric or [x for x in found if has_rows(x) and not re.search(r"=|Eq\(", text)]


def _is_symbolic(text: str) -> bool:
    inside = re.sub(rf"^{CONSTRUCTOR}", "", text)
    return not re.search(r"(?<![\w.])\.?[0-9]", inside) and bool(names(inside))


def _is_flat(group: str) -> bool:
    return not re.search(
        r";|[^\s,(\[{][ \t]*+\n\s*+[^\s)\]}]|[\]}]\s*+,? *+[\[{]|^.\s*+[\[{]|^[\w.]+\(.*[\[(]",
        group,
    )


def _candidates(text: str) -> Iterator[Block]:
    ends, position, span = pairs(text), 0, SPAN.search(text)
    while opening := _START.search(text, position):
        budget.check()
        start, position, call = opening.start(), opening.end(), opening[1]
        if not (end := ends.get(position - 1, 0)):
            continue
        lead, group = text[max(0, start - 80) : start], text[start:end]
        if call and not _is_call(call, text[position : end - 1]):
            position -= 1
            continue
        if not call and not _holds_entries(group, named=bool(re.search(r"=\s*$", lead))):
            continue
        in_prose = re.search(r"[A-Za-z] $", lead)
        cited = in_prose and (_is_symbolic(group) or re.fullmatch(LABEL, group))
        listed = span and span.start() < start < span.end() and text[end : end + 1] != "\n"
        if not (call or cited or listed) and _is_flat(group):
            for row in groups_from(text, end, ends):  # each row may have brackets of its own
                if text[row.start] != group[0] or not _is_flat(text[row]):
                    break
                end = row.stop
        named = _NAMED.search(lead)
        name = _name(named) if named and re.search("=|<-", named[0]) else ""
        yield Block(name, text[start:end], read_bracketed, start, end)
        position = end


def _is_call(name: str, inside: str) -> bool:
    if name in ("mat", "vec", "c") or name[-1].isdigit():
        return bool(re.search(r"[,;\[]|\d[ :]\d", inside))
    prose = re.match(r"\s*+[A-Za-z]++ [A-Za-z]", inside)
    return bool(re.search(r"[\[{(]|,.*=|\d:-?\d", inside[:999])) and not prose


def _holds_entries(group: str, named: bool) -> bool:
    if re.search(r"""=|Eq\(|[A-Za-z]["']?\s*+:""", group):
        return False
    if group.startswith("("):
        return is_row(group) and bool(re.search(r"[\[;\n]", group) or not names(group))
    return named or not (_is_flat(group) and has_word(group) and "(" not in group)


def _name(named: re.Match[str]) -> str:
    return re.sub(r"[\s*]", "", named[1] or named[2])


def claim_before(text: str, literal: Block, limit: int) -> str:
    """Take in a factor and a name, from no earlier than `limit`. Returns what is not understood."""
    begins = max(limit, text.rfind("\n", 0, literal.start) + 1, literal.start - 200)
    shown = hollow(before := text[begins : literal.start])
    opened = list(re.finditer(r"([\w*/-]*+) ?[(\[{](?!\x01*+[)\]}])", shown))
    stops = [*opened, *_CLAUSE_END.finditer(shown), *_LETTER_IN_PROSE.finditer(before)]
    stops += [word for word in words(shown) if not shown.startswith("(", word.end())]
    cut = begins + max((stop.end() for stop in stops), default=0)
    for call in opened:
        if call[1] and call[0][-2] != " " and not _HARMLESS.fullmatch(call[1]):
            return f"The matrix stands inside {quote(call[0])}, and text is never run as code"
    factor, lead = text[cut : literal.start].strip(), text[max(limit, cut - 120) : cut]
    if factor.startswith(("*", "/", ".*")) or ARITHMETIC.fullmatch("".join(lead.split()[-1:])):
        return f"Before the matrix comes {quote(lead[-20:] + factor)}, which would change it"
    if _is_label(factor, lead):
        return ""
    factor = factor.removesuffix("*").removesuffix(".").strip()
    if doubt := _scale(literal, factor + "1" if factor in ("", "+", "-") else factor, "before"):
        return doubt
    literal.start, literal.name, named = cut, "", _NAMED.search(lead)
    if named and not _IN_A_FORMULA.search(lead, 0, named.start()):
        if re.search("=|<-", named[0]) or len(named[2] or "") == 1:
            literal.name, literal.start = _name(named), cut - len(lead) + named.start()
    elif formula := re.search(r"[^\n;,:=]*[\w)'\]] *+=\s*+$", lead):
        return f"A matrix is given as the value of {quote(formula[0])}, and not of one name"
    return ""


def _scale(literal: Block, factor: str, side: str) -> str:
    """Take in the factor, or say why it is none."""
    if len(split_outside_brackets(factor, _SUM_OR_POWER)) > 1:
        return f"The sum or power {quote(factor)} stands {side} the matrix"
    try:
        literal.factor *= read_entry(factor, f"The factor {side} the matrix")
    except journal.Ambiguity:
        raise
    except InputError as error:
        return str(error).removesuffix(".")
    return ""


def _is_label(factor: str, lead: str) -> bool:
    """After prose, or in brackets at the start of a line, a number may label the matrix."""
    after_prose = re.search(r"[^\W\d][ \t]*$", lead) and re.fullmatch(r"[0-9.]++|-", factor)
    bracketed = re.fullmatch(r"\((?!0\.)[0-9][-.0-9]*+\)", factor) and "=" not in lead[-9:]
    if not (after_prose or bracketed):
        return False
    meanings = ("a label", "Remove it"), ("a factor", "put * after it")
    usual = 1 if bracketed and "." in factor else None  # programs rely on (2.5) as a factor
    return journal.either(f"{quote(factor)} before the matrix", *meanings, usual=usual)


def claim_after(text: str, literal: Block, limit: int) -> str:
    """Take in a transpose and a factor. Returns what else would act on the matrix."""
    if mark := _TRANSPOSE.match(text, literal.end, limit):
        literal.mark, literal.end = mark[1] or mark[2], mark.end()
    if scaling := re.compile(r"\s++(?=[*/] *+[0-9(√])").match(text, literal.end, limit):
        literal.end = scaling.end()
    after = text[literal.end : literal.end + limits.ENTRY_LENGTH]
    shown = hollow(rest := after[: limit - literal.end].partition("\n")[0])
    if method := re.match(r" *+(?:\.|// *+)(\w++)", shown):
        understood = bool(_HARMLESS.fullmatch(method[1]))
    elif re.match(r" *+(?:\.?[*/])", shown):
        stops = [stop.start() for stop in re.finditer(r"[;,]|\.(?:\s|$)|$", shown)]
        stops += [word.start() for word in words(shown) if shown[word.start() - 1] == " "]
        understood = not _scale(literal, "1" + rest[: min(stops)].strip().lstrip("."), "after")
        literal.end += min(stops) if understood else 0
    else:
        remark = rest.lstrip(" \t()")
        prose = any(word.start() == 0 for word in words(remark)) and not ARITHMETIC.match(remark)
        times_another = literal.name and re.match(r" {0,2}\{\{| ?\[", after)
        understood = bool(prose or _ENDED.match(rest)) and not times_another
    return "" if understood else f"After the matrix comes {quote(after)}, which is not part of it"
