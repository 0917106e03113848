"""The two ends of an equation, where a label, a unit or a word must not become a factor."""

import re
from dataclasses import dataclass
from itertools import pairwise

from insitu.core.errors import InputError
from insitu.reading import journal, letters
from insitu.reading.characters import quote
from insitu.reading.entries.grammar import CONSTANTS, FUNCTION_NAMES, PLAIN_NUMBER
from insitu.reading.nesting import hollow
from insitu.reading.record import Piece
from insitu.reading.text.unknowns import is_akin, names_in
from insitu.reading.text.words import ARITHMETIC, CONNECTIVE, MARK, TITLE_WORD, has_word, words

_BARE = r"(?:[0-9]{1,3}(?:\.[0-9]{1,3})?|i{1,3}|iv|I{1,3}|IV)"  # a mark with no brackets
_FIRST_LABEL = re.compile(
    rf"(?:[(\[]({MARK})[)\]] *+|({MARK})(?:\) *+|\.\s++)|({_BARE})(?:\s\s++|\t))(?=\S)"
)
_LEADER = r"(?:-{2,}+|(?:- ){3}|(?:[._*] ?){3}|\.\.|<-|->|[→⟶⇒←])[-._*> ]*+"
_EQUATION = r"(?:(?i:eq(?:n|uation)?)\.? *+(?=[(0-9]))"
_LAST_LABEL = re.compile(
    rf"(?<=[\w)\]}}%°.])(?P<gap>\s*+{_LEADER}{_EQUATION}?|\s++{_EQUATION}|\s*+-?\s*+)"
    rf"(?:[(\[](?P<inside>[^()\[\]]{{1,80}})[)\]]|(?<=[-\s.>→])#?(?P<bare>{MARK}|[^\W\d][\w .]*+))$"
)
_A_LABEL = "a label", "Remove it"
_UNIT = re.compile(r"(?<=[0-9.)])(\s*+)([^\W\d]\w*+)(?:/[^\W\d]++|\^\(?[23]\)?){0,2}$")
# Chinese has no spaces. Its prose runs up to a coefficient, or to a sum in Latin letters.
_UNSPACED_PROSE = re.compile(
    r"[\u2e80-\ud7ff]++(?=\w)(?=[0-9./]++[^\W\d]|[ -@]*+[A-Za-z][^\u2e80-\ud7ff]*+$)"
)


@dataclass
class Clause:
    """A clause with an equals sign, and what is still taken to be part of it."""

    line: int
    left: str
    right: str
    titled: bool = False  # it came after a word such as "Problem"


def trim(equations: list[Clause]) -> set[str]:
    """Take off what is not mathematics. Returns the doubtful names that were chosen as unknowns."""
    for equation in equations:
        _words_before(equation, equations)
    _labels_before(equations)
    for equation in equations:  # 5 dollars = x + y
        amount = re.fullmatch(r"[-0-9.,]++ ++[^\W\d_]{2,}+", equation.left) and words(equation.left)
        if amount and names_in(equation.right) and not words(equation.right):
            _unit(equation, "left", set())
    left = names_in(" ".join(equation.left for equation in equations))
    for equation in equations:
        _words_after(equation, left)
    _labels_after(equations, left)
    return {name for equation in equations for name in _unit(equation, "right", left)}


def _count_up(marks: list[str], count: int) -> bool:
    """Whether every equation has a mark of its own, and those that are numbers run on."""
    numbers = [int(last[0]) for mark in marks if (last := re.search(r"[0-9]+$", mark))]
    stems = {re.sub(r"[0-9]+$", "", mark) for mark in marks}
    running = len(stems) > 1 or all(b == a + 1 for a, b in pairwise(numbers))
    decimals = any(mark.startswith("0.") for mark in marks)
    amounts = decimals or (len(stems) > 1 and all(map(PLAIN_NUMBER.fullmatch, marks)))
    return len(set(marks)) == count > 1 and running and not amounts


def _words_before(equation: Clause, every: list[Clause]) -> None:
    """Prose ends at its last word that no operator follows."""
    left, end, last = equation.left, 0, ""
    found = words(hollow(left))
    for k, word in enumerate(found):
        if word.start() == 0 and re.fullmatch(MARK, word[0]):
            continue  # ii, which is a label
        after = left[word.end() : word.end() + 9]
        joined = k > 0 and not left[found[k - 1].end() : word.start()].strip()
        in_a_sentence = sum(other.line == equation.line for other in every[:9]) > 1
        signed = re.match(r"\s++-" if in_a_sentence else r"\s++[-+]\S", after)
        unspaced = _UNSPACED_PROSE.match(left, word.start())
        leading = (joined or word.start() == 0) and not unspaced
        if (
            re.match(r"[.!]?\s++[\w(\[√.\\]|[.!]\s", after)
            or (CONNECTIVE.fullmatch(word[0]) and re.match(r"\s++-", after))
            or (signed and leading and _is_stray(word, equation, every))
        ):
            end, last = word.end() + after.startswith((".", "!")), word[0]
        elif unspaced:
            end, last = unspaced.end(), unspaced[0]
    if last == "for" and (named := re.match(r" [a-z] (?=-\S|\w)", left[end:])):
        end += named.end()
    lead = left[:end]
    if not lead or re.search(r"[+*/^]|\s-|-\s", lead):
        return
    sure = CONNECTIVE.fullmatch(last) or TITLE_WORD.match(last) or found[1:] or not lead.islower()
    if not sure or ARITHMETIC.fullmatch(last) or re.match(r"[-0-9./]++ ?[a-z]", lead):
        doubt = "stands before an equation, and may be prose or part of it"
        journal.leave_out(lead, equation.line, doubt, "write it with numbers and signs")
    else:
        journal.skip(lead, equation.line)
    equation.left = left[end:].lstrip()
    titled = TITLE_WORD.match(last) or re.fullmatch(r"Eq(n|uation)?|Row|Step", last)
    equation.titled = bool(titled) and not last.islower()


def _is_stray(word: re.Match[str], equation: Clause, every: list[Clause]) -> bool:
    """In "compute -x + y", a word among letters may be no unknown."""
    others = (f"{x.left} {x.right}" for x in every[:9] if x is not equation)
    rest = " ".join([equation.left[word.end() :], *others])
    if len(word[0]) < 3 or any(not CONNECTIVE.match(other[0]) for other in words(rest)):
        return False
    unknown = "an unknown", f"write 1*{word[0][:30]}"
    return journal.either(quote(word[0]), ("prose", "Remove it"), unknown)


def _labels_before(equations: list[Clause]) -> None:
    found = []
    for equation in equations:
        spaced = re.sub(rf"^({_BARE}) ", r"\1\t", equation.left)
        if label := _FIRST_LABEL.match(spaced if equation.titled else equation.left):
            found.append((equation, label, label[1] or label[2] or label[3]))
    counting = _count_up([mark for _, _, mark in found], len(equations))
    others, pieces = names_in(" ".join(x.left[y.end() :] for x, y, _ in found)), []
    for equation, label, mark in found:
        if not _is_term(label, mark, others) and _is_label_before(equation, label, mark, counting):
            pieces.append(Piece(equation.line, label[0].strip()))
            equation.left = equation.left[label.end() :]
    journal.skip_all(pieces, "label")


def _is_term(label: re.Match[str], mark: str, unknowns: set[str]) -> bool:
    """As (2x) is in (2x) - y, while (a) is a label in (a) -x + y."""
    if not label[1] or label.string[label.end()] not in "+-" or not (names := names_in(mark)):
        return False
    return bool(names & unknowns or re.fullmatch(r"[0-9]*[j-uw-z][0-9]*", mark))


def _is_label_before(equation: Clause, label: re.Match[str], mark: str, counting: bool) -> bool:
    text, rest = label[0].strip(), equation.left[label.end() :]
    bare, glued, expected = bool(label[3]), label[0] == text, counting or equation.titled
    if text == mark + ")" or (rest[0].isdigit() and not glued and (expected or not bare)):
        return True  # no factor stands before a number
    if rest[0] in "*/^" or (re.match(r"[-+]\s", rest) and not expected):
        return False  # a term of its own
    alike = r"[0-9]+\.\s" if text[-1] == "." else r"[(\[][-\w./]+[)\]]"
    like_a_coefficient = glued or re.search(rf"[-+]\s*+{alike}", rest)
    if expected:
        if not like_a_coefficient and (not bare or (counting and equation.titled)):
            return True
    elif like_a_coefficient or (bare and rest[0] != "-") or re.fullmatch(r"\d+\.\d+", mark):
        return False
    elif not (PLAIN_NUMBER.fullmatch(mark) or mark in CONSTANTS or re.fullmatch("[g-z]", mark)):
        return True
    coefficient = "a coefficient", "put * after it"
    return journal.either(journal.at(equation.line, text), _A_LABEL, coefficient)


def _words_after(equation: Clause, left: set[str]) -> None:
    """Prose starts at a full stop, or at a run of words where an operator should come."""
    right = equation.right
    shown = hollow(right)
    stop = re.search(r"(?<=[\w)\]])(?:\.|(?<![0-9])!)(?=\s++[A-Z][a-z ]|\s*+$)(?<!\.\.)", shown)
    end = stop.start() if stop else len(right)
    for word in words(shown[:end]):
        before, after = shown[: word.start()], shown[word.end() : end]
        if not re.search(r"[\w)\].%°]\s+$", before[-99:]) or word[0] in left:
            continue
        connects = CONNECTIVE.fullmatch(word[0]) and not re.fullmatch(r"[\s0-9./]++", after)
        if ARITHMETIC.fullmatch(word[0]):
            raise InputError(
                f"Line {equation.line}: the word {quote(word[0])} may change the value of the "
                "right side. Write the value with digits and signs."
            )
        if connects or (re.match(r"\s++[^\W\d]", after) and not re.search(r"\+| - ", after)):
            end = word.start()
        break
    if re.search(r"\w", right[end:]):
        journal.skip(right[end:].lstrip(".! "), equation.line)
    equation.right = right[:end].rstrip().removesuffix("." if end < len(right) else "")


def _labels_after(equations: list[Clause], left: set[str]) -> None:
    found = []
    for equation in equations:
        label = _LAST_LABEL.search(equation.right, max(0, len(equation.right) - 200))
        before = label and re.search(r"\\?[A-Za-z]*$", equation.right[: label.start()][-12:])
        if label and before and before[0].lower() not in FUNCTION_NAMES and "\\" not in before[0]:
            found.append((equation, label, (label["inside"] or label["bare"]).strip()))
    marks = [mark for _, _, mark in found if re.fullmatch(MARK, mark)]
    counting, pieces = _count_up(marks, len(equations)), []
    for equation, label, mark in found:
        if _is_label_after(equation, label, mark, counting, left):
            pieces.append(Piece(equation.line, label[0].strip()))
            equation.right = equation.right[: label.start()]
    journal.skip_all(pieces, "label")


def _is_label_after(
    equation: Clause, label: re.Match[str], mark: str, counting: bool, left: set[str]
) -> bool:
    gap, names = label["gap"], names_in(mark)
    wide, foreign = len(gap) > 1 or gap == "\t", bool(names - left - set(CONSTANTS))
    if gap.strip() not in ("", "-"):  # a leader, unless it is a double minus
        return bool(label["inside"]) or gap.strip() != "--" or foreign
    if label["bare"]:
        numbered = counting and re.search(rf"^{_BARE}$|[0-9]", mark) and not names & left
        if not wide or "-" in gap:
            return False
        if numbered or (foreign and has_word(mark)):
            return True
        if mark in left or not re.fullmatch(_BARE, mark):
            return False
    elif "-" in gap or not gap:  # 5 - (1) and 5(1), but not the numbered unknown x(1)
        indexed = not gap and equation.right[label.start() - 1].isalpha()
        if indexed or not counting or mark in left:
            return not gap and not indexed and foreign and has_word(mark)
    elif re.search(r"[-+*/^√]", mark) and not re.fullmatch(rf"{MARK}|[-+]?[0-9./]++", mark):
        if (prose := any(word[0] not in left for word in words(mark))) or not wide:
            return prose
    elif (
        (counting and not names & left)
        or (foreign and (wide or not re.fullmatch(r"[0-9]*[^\W\d]", mark)))
        or (not names and (wide or not mark[-1:].isdigit()) and re.fullmatch(MARK, mark))
    ):
        return True
    elif names & left and not re.fullmatch(MARK, mark):
        return False
    part = "part of the right side", "put * or + before it"
    return journal.either(journal.at(equation.line, label[0]), _A_LABEL, part)


def _unit(equation: Clause, side: str, known: set[str]) -> list[str]:
    text = getattr(equation, side)
    unit = _UNIT.search(text, max(0, len(text) - 60))
    name = unit[2] if unit else ""
    if not unit or name not in names_in(text) or is_akin(name, known):
        return []
    if (name in CONSTANTS and unit[0] != " J") or re.fullmatch(r"[ij][0-9]+", name):
        return []
    if not unit[1] and name.islower() and (len(name) == 1 or letters.factors(name) == [name]):
        return []  # 3k has a parameter
    unknown = "a parameter or an unknown", "put a value in its place or move it to the left"
    piece, usual = journal.at(equation.line, unit[0]), 1 if name == "t" else None  # x = 2 t
    if not journal.either(piece, ("a unit", "Remove it"), unknown, usual=usual):
        return [name]
    journal.skip(unit[0], equation.line, "the unit")
    setattr(equation, side, text[: unit.start()])
    return []
