"""The two ends of an equation, where a label, a unit or a word must not become a factor."""

import re
from dataclasses import dataclass
from itertools import pairwise

from insitu.core.errors import InputError
from insitu.reading import journal, limits
from insitu.reading.characters import quote
from insitu.reading.grammar import CONSTANTS, FUNCTION_NAMES, PLAIN_NUMBER
from insitu.reading.nesting import hollow
from insitu.reading.record import Piece
from insitu.reading.unknowns import is_akin, names_in
from insitu.reading.words import CONNECTIVE, MARK, TITLE_WORD, has_word, words

_ARITHMETIC = re.compile(
    r"(?i)(times|plus|minus|over|by|twice|half|double|triple|negative|squared|cubed|percent|dozen"
    r"|hundreds?|thousands?|[mb]illions?|thirds?|halves|quarters?|degrees?)\b"
)
_FIRST_LABEL = re.compile(
    rf"(?:\(({MARK})\) *+|\[({MARK})\] *+|({MARK})(?:\) *+|\.\s++|\s\s++|\t))(?=\S)"
)
_LEADER = r"(?:-{2,}+|(?:[._*] ?){3}|\.\.|<-|->|[→⟶⇒←])[-._*> ]*+"
_LAST_LABEL = re.compile(
    rf"(?<=[\w)\]}}%°.])(?P<gap>\s*+{_LEADER}|\s*+-?\s*+)"
    rf"(?:[(\[](?P<inside>[^()\[\]]{{1,80}})[)\]]|(?<=[-\s.>→])#?(?P<bare>{MARK}|[^\W\d][\w .]*+))$"
)
_UNIT = re.compile(r"(?<=[0-9.)])(\s*+)([^\W\d]\w*+)(?:/[^\W\d]++|\^\(?[23]\)?){0,2}$")


@dataclass
class Equation:
    """A clause with an equals sign, and what is still taken to be part of it."""

    line: int
    left: str
    right: str
    titled: bool = False  # it came after a word such as "Problem"


def trim(equations: list[Equation]) -> set[str]:
    """Take off what is not mathematics. Returns the doubtful names that were chosen as unknowns."""
    for equation in equations:
        _words_before(equation, equations)
    _labels_before(equations)
    left = names_in(" ".join(equation.left for equation in equations))
    for equation in equations:
        _words_after(equation, left)
    _labels_after(equations, left)
    return {name for equation in equations for name in _unit(equation, left)}


def _count_up(marks: list[str], count: int) -> bool:
    """Whether every equation has a mark of its own, and those that are numbers run on."""
    numbers = [int(last[0]) for mark in marks if (last := re.search(r"[0-9]+$", mark))]
    stems = {re.sub(r"[0-9]+$", "", mark) for mark in marks}
    running = len(stems) > 1 or all(b == a + 1 for a, b in pairwise(numbers))
    decimals = any(re.match(r"0\.", mark) for mark in marks)
    return (
        len(set(marks)) == count > 1
        and running
        and not decimals
        and (len(stems) == 1 or not all(map(PLAIN_NUMBER.fullmatch, marks)))
    )


def _words_before(equation: Equation, every: list[Equation]) -> None:
    """Prose ends at its last word that no operator follows."""
    left, end, last = equation.left, 0, ""
    found = words(hollow(left))
    for k, word in enumerate(found):
        after = left[word.end() : word.end() + 9]
        signed = re.match(r"\s++[-+]\S", after)
        joined = k > 0 and not left[found[k - 1].end() : word.start()].strip()
        if (
            re.match(r"[.!]?\s++[\w(\[√.\\]|[.!]\s", after)
            or not word[0].isascii()
            and word[0] >= "\u2e80"
            and re.match(r"\w", after)
            or (CONNECTIVE.fullmatch(word[0]) and re.match(r"\s++-", after))
            or (signed and (joined or (word.start() == 0 and _is_stray(word[0], every))))
        ):
            end, last = word.end() + after.startswith((".", "!")), word[0]
    lead = left[:end]
    if not lead or re.search(r"[+*/^]|\s-|-\s", lead):
        return
    sure = (
        CONNECTIVE.fullmatch(last) or TITLE_WORD.match(last) or len(found) > 1 or not lead.islower()
    )
    if not sure or _ARITHMETIC.fullmatch(last) or re.match(r"[-0-9./]++ ?[a-z]", lead):
        message = (
            f"Line {equation.line}: {quote(lead)} stands before an equation, and may be prose or "
            "part of it. Remove it, or write it with numbers and signs."
        )
        journal.ask("words before", message, "Read the equation without those words")
    journal.skip(lead, equation.line)
    equation.left = left[end:].lstrip()
    equation.titled = bool(
        TITLE_WORD.match(last) or re.fullmatch(r"(?i)eq(n|uation)?|row|step", last)
    )


def _is_stray(word: str, every: list[Equation]) -> bool:
    """In "find -x + y", a word among letters that comes but once may be no unknown."""
    text = " ".join(f"{equation.left} {equation.right}" for equation in every)
    if [other[0] for other in words(text)] != [word] or len(word) < 3:
        return False
    message = (
        f"{quote(word)} may be prose or an unknown. Remove it for the first, and put spaces "
        "on both sides of the sign after it for the second."
    )
    return not journal.ask("words before", message, "Read it as prose", "Read it as an unknown")


def _labels_before(equations: list[Equation]) -> None:
    found = []
    for equation in equations:
        spaced = (
            re.sub(r"^([0-9.]++) ", r"\1\t", equation.left) if equation.titled else equation.left
        )
        if label := _FIRST_LABEL.match(spaced):
            found.append((equation, label, label[1] or label[2] or label[3]))
    counting = _count_up([mark for _, _, mark in found], len(equations))
    pieces = []
    for equation, label, mark in found:
        text, rest = equation.left[: label.end()].strip(), equation.left[label.end() :]
        if _is_label_before(equation, text, mark, rest, counting, glued=not label[0][-1].isspace()):
            pieces.append(Piece(equation.line, text))
            equation.left = rest
    journal.skip_all(pieces, "label")


def _is_label_before(
    equation: Equation, text: str, mark: str, rest: str, counting: bool, glued: bool
) -> bool:
    if text == mark + ")":
        return True
    number, bare = bool(PLAIN_NUMBER.fullmatch(mark)), text == mark
    if rest[0] in "*/^" or (
        re.match(r"[-+]\s" if not bare else "[-+]", rest) and (bare or not counting)
    ):
        return False  # a term of its own
    if rest[0].isdigit() and not glued and not (bare and not counting and not equation.titled):
        return True  # no factor stands before a number
    recurs = re.search(
        r"[-+] *+" + (r"[0-9]+\.\s" if text[-1] == "." else r"[(\[][\w.]+[)\]]"), rest
    )
    if counting and not (recurs or bare or glued):
        return True
    if not counting and not equation.titled and (recurs or bare or glued or "." in mark):
        return False
    if not bare and (equation.titled or not (number or mark in CONSTANTS or glued)):
        return True
    message = (
        f"Line {equation.line}: {quote(text)} may be the label of the equation or a coefficient. "
        "Remove it for the first, and put * after it for the second."
    )
    return not journal.ask(
        "label before", message, "Read it as a label", "Read it as a coefficient"
    )


def _words_after(equation: Equation, left: set[str]) -> None:
    """Prose starts at a full stop, or at a run of words where an operator should come."""
    right = equation.right
    shown = hollow(right)
    stop = re.search(r"(?<=[\w)\]])[.!](?=\s++[A-Z][a-z ]|\s*+$)(?<!\.\.)", shown)
    end = (
        stop.start()
        if stop and not re.search(r"(?i)\beqn?$", shown[: stop.start()])
        else len(right)
    )
    for word in words(shown[:end]):
        before, after = shown[: word.start()], shown[word.end() : end]
        if not re.search(r"[\w)\].%°]\s+$", before[-99:]) or word[0] in left:
            continue
        prose = CONNECTIVE.fullmatch(word[0]) or re.match(r"\s++[^\W\d]", after)
        if _ARITHMETIC.fullmatch(word[0]) and word[0] not in ("by", "over", "degrees"):
            raise InputError(
                f"Line {equation.line}: the word {quote(word[0])} may change the value of the "
                "right side. Write the value with digits and signs."
            )
        if prose:
            if not CONNECTIVE.fullmatch(word[0]) and re.search(r"\+| - ", after):
                return
            end = word.start()
        break
    if re.search(r"\w", right[end:]):
        journal.skip(right[end:].lstrip(".! "), equation.line)
    equation.right = right[:end].rstrip().removesuffix("." if end < len(right) else "")


def _labels_after(equations: list[Equation], left: set[str]) -> None:
    found = []
    for equation in equations:
        limits.check_time()
        label = _LAST_LABEL.search(equation.right, max(0, len(equation.right) - 200))
        before = re.search(r"[A-Za-z]*$", equation.right[: label.start()][-12:]) if label else None
        if label and before and before[0].lower() not in FUNCTION_NAMES:
            found.append((equation, label, (label["inside"] or label["bare"]).strip()))
    marks = [mark for _, _, mark in found if re.fullmatch(MARK, mark)]
    counting, pieces = _count_up(marks, len(equations)), []
    for equation, label, mark in found:
        if _is_label_after(equation, label, mark, counting, left):
            pieces.append(Piece(equation.line, label[0].strip()))
            equation.right = equation.right[: label.start()]
    journal.skip_all(pieces, "label")


def _is_label_after(
    equation: Equation, label: re.Match[str], mark: str, counting: bool, left: set[str]
) -> bool:
    gap, names = label["gap"], names_in(mark)
    wide, known = len(gap) > 1 or gap == "\t", names <= left | set(CONSTANTS)
    if gap.strip() not in ("", "-"):  # a leader, unless it is a double minus
        return bool(label["inside"]) or gap.strip() != "--" or not known
    if label["bare"]:
        return wide and "-" not in gap and (counting or has_word(mark)) and not (names and known)
    if "-" in gap or not gap:  # 5 - (1), 5(1), and not the numbered unknown x(1)
        indexed = not gap and equation.right[label.start() - 1].isalpha()
        if indexed or not counting or (names and mark in left):
            return not indexed and has_word(mark) and not known and not gap
    elif not (re.fullmatch(MARK, mark) or PLAIN_NUMBER.fullmatch(mark)):
        return not known and any(word[0] not in left for word in words(mark))
    elif (
        (counting and not names & left)
        or not known
        or (not names and (wide or not mark[-1].isdigit()))
    ):
        if counting or wide or not re.fullmatch(r"[0-9]*[^\W\d]", mark):
            return True
    message = (
        f"Line {equation.line}: {quote(label[0])} may be the label of the equation or part of "
        "its right side. Remove it for the first, and put * or + before it for the second."
    )
    labels = "Read it as a label", "Read it as part of the equation"
    return not journal.ask("label after", message, *labels)


def _unit(equation: Equation, left: set[str]) -> list[str]:
    unit = _UNIT.search(equation.right, max(0, len(equation.right) - 60))
    name = unit[2] if unit else ""
    if not unit or names_in(name) != {name} or name in CONSTANTS or is_akin(name, left):
        return []
    if name in left or name not in names_in(equation.right) or re.fullmatch(r"[ij][0-9]+", name):
        return []
    if not unit[1] and len(name) == 1 and name.islower():
        return []  # 3k has a parameter
    message = (
        f"Line {equation.line}: {quote(unit[0])} stands only on the right, so it may be a unit, a "
        "parameter or an unknown. Remove a unit, put a value in the place of a parameter, or move "
        "an unknown to the left."
    )
    if journal.ask(
        "unit", message, "Read it as a unit, and skip it", "Read it as one more unknown"
    ):
        return [name]
    journal.skip(unit[0], equation.line, "the unit")
    equation.right = equation.right[: unit.start()]
    return []
