"""What a medium adds to a matrix: comments, prompts, Markdown, and other programs' notation."""

import re
from itertools import chain, zip_longest

from insitu.reading import journal
from insitu.reading.characters import plain, quote
from insitu.reading.nesting import rewrite_calls, split_outside_brackets
from insitu.reading.text.code import unwrapped, without_code
from insitu.reading.text.latex import from_latex, is_latex
from insitu.reading.text.words import NUMBERS

_SIZE_AND_TYPE = (
    r"\d+(?: ?[*×x] ?\d+|-element) (?:[A-Za-z.]++[{(].*:|sparse Matrix.*)"  # Julia's and R's
)
_CONSOLE = re.compile(
    r"^[ \t]*+(?:```.*|from [\w.]+ import .*|import [\w.]+(?: as \w+)?[ \t]*+$"
    r"|(?:>>>?|julia>|sage:|octave:\d+>)(?: *+[A-Za-z]\w*+ *+$)?"
    r"|\.\.\.:?(?= ++\[)|>(?= )|\(%[io]\d+\)"
    rf"|{_SIZE_AND_TYPE}|(?>(?:\[,\d+\] *+)+)$|\[\d+,\](?= ++[-\d.])"  # R's column and row numbers
    r"|(?:In ?|Out)\[\d+\](?://MatrixForm)?(?::=|[:=]))",
    re.MULTILINE,
)
_BULLET = re.compile(
    r"^[ \t]*+(?:[•◦▪‣●]|\*(?= ++[^*\s])|[-+](?= ++(?:[$`]|\\[(\[]|\*\*|-\w)))", re.M
)
_TAG = re.compile(r"</?(?:math|p|br|m|me|men|md|mrow|pre|code|div|span)(?: [^<>]*+)?/?>")
_DASH = re.compile(r"^[ \t]*+-(?= )", re.MULTILINE)
_EMPHASIS = re.compile(r"(?<![\w)\]*])\*\*(?=[^\s*])([^*\n]++)(?<!\s)\*\*(?![\w(])|`([^`\n]++)`")
_CURRENCY = re.compile(r"(?:(?<=[=+-])|(?<=[=+-] ))(?:\\?\$|[€£])(?=[0-9][0-9.,]*+(?![0-9.,]*\$))")
_TYPST_SETTING = re.compile(r'delim: *+"[(\[{|]",?|; *+augment: *+#\d+')
_DOT = re.compile(r"(?<![^\s\[])[⋅·.](?![^\s\]])")
_MODULUS = re.compile(
    r"\(? ?(?:\b(?:mod(?:ulo)?|MOD) ++|(?<=[0-9] )mod|(?<=[0-9(])mod *+)"
    r"\(?(?:[0-9]++|[npm]\b)\)? ?\)?|≡"
    r"|\b(?:GF|Zmod|Integers)\([0-9]++\),?|(?:\bover|\bin|∈) ++[ZFℤ](?:_|/)?[0-9]++"
    r"|Modulus *-> *[0-9]+|\([ZFℤ][_/](?:[0-9]++|[np])[Zℤ]?\)"
)
_ANGLES = re.compile(r"(?:^|(?<=[=(,]))[ \t]*+(<(?>(?:[^<>=]|<[^<>=]*+>)*)>)", re.MULTILINE)
_MEMBERSHIP = re.compile(  # ∈ ℝ², with any unknowns that it is said of, or a size as a subscript
    r"(?:(?<=[,;\n])[ (]*+[a-z]\w?(?>(?:, ?[a-z]\w?){1,9})\)? *+)?"
    r"(?:[∈⊂⊆]|\\in |\\subset(?:eq)? ) *+"
    r"\\?[^\W\d](?>(?:[\w^*]|\([^()]*+\)| (?=[\^_])| [*x] (?=\w))*)"
    r"|(?<=[\]}])_\(\d++ ?[*x,] ?\d++\)"
)
_ROW = r"-?(?:\(?-?[0-9./]++\)? ?\*?)?(?:[RrL]_?[0-9]{1,2}|II|III|IV|I(?= *+$|[,;)]))\b'?"
_FACTOR = r" ?[*/] ?\(?-?[0-9/]++\)?"
_OPERATION = rf"{_ROW}(?:{_FACTOR}| *+(?:[-+:]?=|<?-++>?|<=>|[+→←↔⟷⇒]) *+{_ROW}){{1,5}}+"
_OPERATION = rf"(?:{_OPERATION}|(?=\([-\d/]++\) ?[RrL]){_ROW})"  # or only a multiple, as (1/2)R1
_ROW_OPERATIONS = re.compile(
    rf"(?<!\S)(?<![a-z][a-z] )(?:[→←~] *+|<?-+>? ++)?(?:\(?{_OPERATION}\)?[,;]? *+){{1,9}}+[→~]?$",
    re.MULTILINE,
)
_DRAWN_ROW = re.compile(r"(?<!\w)[\[⎡⎢⎣⎛⎜⎝(|]([^\[\]⎡-⎦⎛-⎠()|=;]*+)[\]⎤⎥⎦⎞⎟⎠)|]")
_DRAWN_LINE = rf"[^\n\[(|⎡-⎦⎛-⎠]*+(?>(?:{_DRAWN_ROW.pattern}[^\n\[(|⎡-⎦⎛-⎠]*+)+)(?<!,)$"
_DRAWING = re.compile(rf"(?m)^{_DRAWN_LINE}(?>(?:\n{_DRAWN_LINE})+)")


def bare(text: str) -> str:
    """The text in the plain forms, line for line where it holds no LaTeX."""
    text = re.sub(r"(?=(?:⟨|\\langle)\s*+(?:\([^(),]*+,|\\begin))", " span", text)
    text = _TYPST_SETTING.sub("", plain(_dots_as_zeros(text)))
    text = without_code(journal.without(_CONSOLE, text, "console part"))
    text = _EMPHASIS.sub(lambda found: found[1] or found[2], _without_bullets(text))
    if "=" in text:
        text = journal.without(re.compile("(?<=[0-9]) ?[€£](?![0-9])"), text, "currency sign")
    if "=" in text and ("\\$" in text or not re.search(r"\$(?![0-9])", text)):
        text = journal.without(_CURRENCY, text, "currency sign")
    text = rewrite_calls(r"\{?[■█⒨ⓢⒸ]8?", _from_word, _TAG.sub(" ", text)).replace("┤", "")
    text = journal.without(_MEMBERSHIP, _over_the_complex_numbers(from_latex(text)), "set")
    if re.search(r"(?m)^[ \t|(]*+-?[0-9./]++[ \t,]++-?[0-9]|\[[-0-9\s\[]|\{\{", text):  # a matrix
        text = journal.without(_ROW_OPERATIONS, text, "row operation")
    text = unwrapped(_ANGLES.sub(_from_maple, text))
    return _DRAWING.sub(_from_drawing, text) if "=" in text else text


def _without_bullets(text: str) -> str:
    lines = re.findall(r"(?m)^(?=.*=|(?!.*[A-Za-z]{3})).*\S", text)  # those that are not prose
    dashed = len(lines) > 1 and all(map(_DASH.match, lines))
    if dashed and not any(map(_BULLET.match, lines)):
        piece = "“-” at the start of every line"
        meanings = ("a bullet", "Remove it"), ("a minus sign", "write -x with no space")
        dashed = not is_latex(text) and journal.either(piece, *meanings, usual=1)
    return journal.without(_DASH if dashed else _BULLET, text, "bullet")


def _dots_as_zeros(text: str) -> str:
    """Julia and R print a dot for a zero that is not stored."""
    if not _DOT.search(text):
        return text
    if not re.search(_SIZE_AND_TYPE, text[:2000]):
        rows = [line.split() for line in text.splitlines() if line.strip()]
        elided = re.search(r"[.·] [.·] [.·]", text)  # rows or entries that were left out
        if len(rows) < 2 or elided or not re.fullmatch(r"[-−+0-9./⋅·\s]*+", text):
            return text
        meanings = ("a zero", "Write 0"), ("a product", "2*3")
        inside = not any(_DOT.fullmatch(row[k]) for row in rows for k in (0, -1))
        if inside and not journal.either("“⋅” on its own", *meanings, by_shape=True):
            return text
    journal.note("Read the dots as zeros.")
    return _DOT.sub("0", text)


def _from_drawing(drawing: re.Match[str]) -> str:
    """Matrices drawn side by side, written on the one line that has the signs between them."""
    lines = {line: list(_DRAWN_ROW.finditer(line)) for line in drawing[0].split("\n")}
    signs = [line for line in lines if _DRAWN_ROW.sub("", line).strip()]
    if all(re.fullmatch(r"_\*?_=_", _DRAWN_ROW.sub("_", x).replace(" ", "")) for x in signs):
        signs = signs[:1] if NUMBERS.search(drawing[0]) else signs  # the = is on every line
    places = [row.start() for row in lines[signs[0]]] if len(signs) == 1 else []
    if "=" not in drawing[0] or len(places) < max(map(len, lines.values())):
        return drawing[0]
    if len(places) == 1 and signs[0] not in [*lines][1:-1]:  # as b = [5 6] below the rows of A
        return drawing[0]
    stacks: list[list[str]] = [[] for _ in places]
    for rows in map(lines.__getitem__, drawing[0].split("\n")):
        for k, row in enumerate(rows):
            above = places.index(min(places, key=lambda place: abs(place - row.start())))
            stacks[k if len(rows) == len(places) else above].append(row[1])
    line = _DRAWN_ROW.sub(lambda _: f"[{';'.join(stacks.pop(0))}]", signs[0])
    return line + "\n" * drawing[0].count("\n")


def _over_the_complex_numbers(text: str) -> str:
    if found := _MODULUS.findall(text):
        message = (
            f"{quote(max(found, key=len).strip(' ,'))} asks for modular arithmetic, and arithmetic "
            "here is over ℂ, where the rank and the solution may differ. Remove it to solve over ℂ."
        )
        journal.ask("modulus", message, "Read it over ℂ, with no modulus")
    return journal.without(_MODULUS, text.replace("≡", "="), "modulus") if found else text


def _from_word(_: str, group: str) -> str:
    """Word's linear format: ■(1&2@3&4) is a matrix, and █(…@…) a stack of equations."""
    return r"\begin{matrix}" + group[1:-1].replace("@", r"\\") + r"\end{matrix}"


def _from_maple(found: re.Match[str]) -> str:
    """In Maple's angle brackets a bar sets side by side, and a comma one above another."""
    if not re.search(r"(?s)[0-9].*[,|;]", found[1][:200]) or re.search(r"[\[\]]", found[1]):
        return found[0]

    def rows(text: str) -> list[list[str]]:
        if not (text := text.strip()).startswith("["):
            return [[text]]
        if len(stacked := split_outside_brackets(text[1:-1], ";")) > 1:
            return [split_outside_brackets(row, "[,|]") for row in stacked]
        if len(beside := split_outside_brackets(text[1:-1], r"\|")) == 1:
            return [row for part in split_outside_brackets(beside[0], ",") for row in rows(part)]
        parts = [rows(part if part.strip().startswith("[") else f"[{part}]") for part in beside]
        return [[*chain(*row)] for row in zip_longest(*parts, fillvalue=[])]

    table = rows(found[1].replace("<", "[").replace(">", "]"))
    return " {" + ",".join("{" + ",".join(row) + ",}" for row in table) + "}"
