"""LaTeX, rewritten in the plain forms: a matrix as {{1, 2}, {3, 4}}, equations as lines.

An environment or a macro is known by the shape of what it holds, and not by its name, so that an
author's own work too. A command that means nothing here is left as it stands: in prose it is
skipped with the prose, and in an entry the grammar refuses it.
"""

import re

from insitu.core import budget
from insitu.core.errors import InputError
from insitu.reading import journal, limits
from insitu.reading.characters import quote
from insitu.reading.entries.numerals import without_commas
from insitu.reading.nesting import split_outside_brackets
from insitu.reading.record import Piece

_CELL, _ROW, _OPEN, _CLOSE = "\x02\x03\x04\x05"  # &, \\, and the two ends of a finished matrix
_ECHO = "\0"  # either end of Wikipedia's {\displaystyle …}
_PIECE = re.compile(
    r"\\(?:begin|end) ?\{[\w*]{1,30}\}|\\\\(?:\[-?[0-9.]{1,9} ?[a-z]{2}\])?"
    r"|\\(?:left|right|middle|[bB]igg?[lrm]?)(?![a-z])\s*+(?:\.|\\[{}])?|\\[A-Za-z]++|\\.|.",
    re.DOTALL,
)
_SIZED = re.compile(r"\\(?:left|right|middle|[bB]igg?[lrm]?)(?![a-z])")
_FONT = re.compile(r"math[a-z]{2,4}|text[a-z]{0,2}|boldsymbol|bm|operatorname|mbox|emph|boxed|fbox")
_SIGNS = {
    name: sign
    for sign, names in {
        "*": "cdot times ast",
        "/": "div",
        "|": "mid vert vline aug |",
        "⋮": "vdots",
        "(": "lparen langle",
        ")": "rparen rangle",
        "[": "lbrack",
        "]": "rbrack",
        "T": "top intercal",
        "i": "imath",
        "%": "%",
        "...": "dots ldots cdots ddots dotsc dotsb",
        " → ": "to sim rightarrow longrightarrow Rightarrow implies",
        " mod ": "mod bmod pmod",
        " ← ": "gets leftarrow leftrightarrow",
        "  ": "quad qquad hfill",
        " ": ", ; : ! > [ ] ( ) { } $ displaystyle textstyle scriptstyle hline hdashline nonumber "
        "lbrace rbrace notag toprule midrule bottomrule bf rm it small large centering "
        "noindent",
        "\n": "item par",
        _CELL: "amp",
        _ROW: "cr newline",
    }.items()
    for name in names.split()
}
_SIGNS |= {" ": " ", "\n": " ", "pi": "π", "degree": "°", "infty": "∞", "equiv": "≡"}
_SIGNS |= {name: f" {name} " for name in ("sin", "cos", "tan", "cot", "exp", "ln", "log")}
GREEK = {"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "theta": "θ"}
GREEK |= {"lambda": "λ", "mu": "μ", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "omega": "ω"}
# Commands whose first argument is layout alone.
_LAYOUT = re.compile(
    r"[hv]?phantom|[hv]space|label|tag|cline|(?:text|cell|row)?color(?:box)?"
    r"|usepackage|documentclass|x(?:right|left)arrow|sys(?:delim|lineskip.*|.*sign|autonum.*)"
)
# Commands that change the value of their argument, so that it cannot stand for them.
_OPERATOR = re.compile(
    r"(?i)over.*|bar|d?dot|abs|norm|conj.*|neg.*|minus|inv.*|recip.*|half|sq.*|.?cancel.*|det"
    r"|floor|ceil|re|im|arc.*|(?:sin|cos|tan)h|sec|csc|trans.*|diag.*|pm|mp|[lgn]eq?|[lg]t|approx"
)
_WITH_COLUMNS = ("array", "tabular")
_STANDARD = re.compile(
    r"(?:[pbBvV]?(?:small)?matrix|[dr]?cases|align(?:ed)?(?:at)?|gather(?:ed)?|equation|split"
    r"|eqnarray|array|tabular)\*?"
)
_AUGMENTED = re.compile("^a(?:[pb]?mat|ug)|augm")
_COLUMNS = re.compile(
    r"(?>(?:[lcr|: ]|[@!>*pmb]?\{[^{}]*+(?>(?:\{[^{}]*+\}[^{}]*+)*)\}|\*[0-9]|S)+)"
)
_INLINE = re.compile(
    r"(\$\$?)([^$]++)\1|\\\(((?>(?:[^\\]|\\[^()])+))\\\)|(?<!\\)\\\[((?>(?:[^\\]|\\[^\[\]])+))\\\]"
)
_COMMENT = re.compile(r"(?<!\\)%(?!(?<=[0-9]%) *+(?:&|\\\\|\\end)).*")
# A command with no backslash, or with a second one, which ends a row.
_NO_COMMAND = re.compile(
    r"(?<![\\A-Za-z])(?:(?:begin|end|[dt]?frac)(?=[{0-9])|sqrt(?=\[.\]\{)|cdot|hline|left(?=\())"
    r"|(?:(?<=[\di}])|(?<=\}\s))right(?=[\])])|(?<!\\)(?>(?:\\\\)+)"
    r"(?:begin|end|[dt]?frac|sqrt(?=[\[{])|pi|cdot|hline|left|right)(?![a-z])"
)
# A backslash between two values, which may be what is left of \\.
_LONE = re.compile(
    r"(?<=[\w})\]])\s*+\\(?=\s++(?:[-+\w(.]|\\[a-z])|[-0-9]|[a-z](?![a-z])|\[\d\w*\])"
)
_ACCENTED = re.compile(
    r"\\(?:hat|tilde)(?: [Ab]|\{(?:[Ab]|\\\w++\{[Ab]\})\})(?=[\s&]*+=.{,99}\\begin)"
)
_MATRICES = rf"{_OPEN}[^{_CLOSE}]*+{_CLOSE}(?:\s*+\|\s*+{_OPEN}[^{_CLOSE}]*+{_CLOSE})?"


def is_latex(text: str) -> bool:
    return bool(re.search(r"\\[A-Za-z]{2}|\\[\\(\[,]|[_^]\{|\{,\}|\$[^$]*+\$|^\s*+\$", text))


def from_latex(text: str) -> str:
    r"""The same mathematics with no LaTeX in it.

    >>> from_latex(r"\begin{pmatrix} \frac12 \\ \sqrt{3} \end{pmatrix}").strip()
    '{{((1)/(2)),},{√(3),}}'
    """
    if not is_latex(text):
        return text
    is_file = re.search(r"\\[A-Za-z\\]", text)  # with dollar signs alone, % starts no comment
    source = journal.without(_COMMENT, text, "comment") if is_file else text
    source = _ACCENTED.sub(" hat", source)  # in a worked answer, b̂ = … does not define b
    source = _INLINE.sub(_set_apart, _numbers(_with_backslashes(source)))
    done = _lines(_without_echoes(_Source(source).until("")), joined=False)
    done = re.sub(rf"[(\[]\s*+({_MATRICES})\s*+[)\]]", r" \1", done)
    if done.count("\n") != text.count("\n"):
        journal.lose_line_numbers()
    return done.replace(_OPEN, "{").replace(_CLOSE, "}")


def _with_backslashes(text: str) -> str:
    """Markdown eats a backslash, and a string in code doubles each."""
    if r"\\begin" in text and r"\\end" in text:
        text = text.replace("\\\\", "\\")
    if slip := _NO_COMMAND.search(text):
        raise InputError(
            f"In the LaTeX, {quote(text[slip.start() :])} lacks a backslash or has one too many. "
            r"Start a command with \, and end a row with \\."
        )
    if re.search(r"&|\\begin", text) and _LONE.search(text) and not re.search(r"\\(def|new)", text):
        meanings = ("a space", r"Write \,"), ("the end of a row", r"\\")
        if not journal.either("The single backslash “\\”", *meanings, by_shape=True):
            return _LONE.sub(r" \\\\", text)
    return text


def _set_apart(formula: re.Match[str]) -> str:
    """An equation in a sentence ends where its formula does."""
    budget.check()
    inside = formula[2] or formula[3] or formula[4]
    whole = re.search(r"[^=\s]\s*+=\s*+\S", inside) and not re.search(r"\\begin|\\\\|&", inside)
    return f" ; {inside} ; " if whole else f" {inside} "


def _without_echoes(text: str) -> str:
    """A formula copied from Wikipedia comes twice: as bare signs, and then as LaTeX."""
    parts = text.split(_ECHO)
    for k in range(1, len(parts), 2):
        budget.check()
        signs = re.findall(r"[^\W_]", parts[k])
        before = list(re.finditer(r"[^\W_]", parts[k - 1]))[-len(signs) :]
        if len(signs) > 1 and [sign[0] for sign in before] == signs:
            start = len(parts[k - 1][: before[0].start()].rstrip(" \n-([{|"))
            journal.skip(parts[k - 1][start:], what="the formula's double")
            parts[k - 1] = parts[k - 1][:start] + " "
    return "".join(parts)


def _numbers(text: str) -> str:
    text = re.sub(r"\^\s*+(?:\\circ|\{\\circ\})", "°", text)
    text = re.sub(r"(?<=[0-9])\\,(?=[0-9]{3}(?![0-9]))", "", text).replace(r",\!", "{,}")
    text = without_commas(text, comma="{,}")

    def mixed(found: re.Match[str]) -> str:
        meanings = ("a mixed number", r"Write 2+\frac{1}{2}"), ("a product", r"2\cdot\frac{1}{2}")
        return f"({found[1]}{'+' if journal.either(quote(found[0]), *meanings) else '*'}{found[2]})"

    return re.sub(r"(?<![\w.^])([0-9]++) *+(\\[dt]?frac(?:\{[0-9]+\}|[0-9]){2})", mixed, text)


class _Source:
    """The pieces still to be rewritten, last first."""

    def __init__(self, text: str) -> None:
        self.rest: list[str] = _PIECE.findall(text)[::-1]
        self.macros: dict[str, tuple[int, str]] = {}
        self.depth = 0

    def until(self, closer: str) -> str:
        self.depth += 1
        done = []
        while self.rest and self.rest[-1].replace("\\end {", "\\end{") != closer:
            done.append(self.piece())
        if closer and not self.rest:
            opener = closer.replace("end", "begin", 1) if len(closer) > 1 else "{"
            raise InputError(f"In the LaTeX, {quote(opener)} is never closed. Add {closer}.")
        del self.rest[-1:]
        self.depth -= 1
        return "".join(done)

    def piece(self) -> str:
        """Rewrite the next character, group or command with its arguments."""
        if self.depth > limits.NESTING or not 0 < len(self.rest) <= limits.TEXT_LENGTH:
            raise InputError(
                "The LaTeX has an argument missing, or is nested too deep. "
                r"Write fractions as \frac{1}{2} and roots as \sqrt{2}."
            )
        piece = self.rest.pop()
        if piece == "{":
            echoed = self.rest[-1:] == [r"\displaystyle"]
            group = _group(self.until("}"))
            return f"{_ECHO}{group}{_ECHO}" if echoed and not self.depth - 1 else group
        if (piece == "}" and self.depth > 1) or re.fullmatch(r"\\begin(?!group)[a-z]+", piece):
            raise InputError("In the LaTeX, a “}” is never opened. Add the {, or remove the }.")
        if piece == "_" and self.rest[-1:] == ["{"]:
            index = self.argument().strip()
            return f"_{index}" if index.isalnum() else f"_({index})"
        if len(piece) == 1:  # every longer piece starts with a backslash
            return {"&": _CELL, "$": " ", "~": " "}.get(piece, piece)
        budget.check()
        if piece.startswith("\\\\"):
            return _ROW
        if environment := re.fullmatch(r"\\begin ?\{(.*)\}", piece):
            return self.environment(environment[1])
        return " " if _SIZED.match(piece) or piece.startswith("\\end") else self.command(piece[1:])

    def command(self, name: str) -> str:
        if name in self.macros:
            count, body = self.macros[name]
            given = [self.raw("{") or (self.rest or [""]).pop() for _ in range(count)]
            body = re.sub(r"#([1-9])", lambda k: "".join(given[int(k[1]) - 1 : int(k[1])]), body)
            self.rest += _PIECE.findall(body[: limits.ENTRY_LENGTH])[::-1]
            return ""
        if name in _SIGNS or name in GREEK:
            return _SIGNS.get(name) or GREEK[name]
        if re.fullmatch(r"(?:[dtcs]|nice)?frac", name):
            return f"(({self.argument()})/({self.argument()}))"
        if name == "sqrt":
            index = self.raw("[")
            return f" root(({self.argument()}),{index})" if index else f"√({self.argument()})"
        if re.fullmatch(r"(?:re)?new(?:command|environment)|def", name):
            return self.definition(name)
        if self.rest[-1:] == ["*"] and (_LAYOUT.fullmatch(name) or name == "systeme"):
            self.rest.pop()
        if _LAYOUT.fullmatch(name):
            self.raw("[")
            if (argument := self.raw("{")) and name == "tag":
                journal.skip_all([Piece(0, rf"\tag{{{argument}}}")], "label")
            return " → " if name.endswith("arrow") else " "
        if _FONT.fullmatch(name):
            return self.argument()
        return self.macro(name)

    def macro(self, name: str) -> str:
        """A command that is not known here: a matrix, a system, or a mark on one entry."""
        if name == "vec" and self.ahead() != "{":
            return " "
        if _OPERATOR.fullmatch(name) or self.ahead() not in ("{", "["):
            return f"\\{name} "
        option = self.raw("[")
        if self.ahead() != "{":
            return f"\\{name} " + (f"[{option}]" if option else "")
        body = self.argument()
        if size := re.match("two|three|four|five", name) if "vec" in name else None:
            count = ["two", "three", "four", "five"].index(size[0]) + 1
            body = _ROW.join([body, *(self.argument() for _ in range(count))])
        if self.rest[-1:] == ["{"] and not re.search(f"[{_CELL}{_ROW};=]", body):
            option, body = body, self.argument()
            if not re.search(f"[{_CELL}{_ROW};=]", body):
                return f"\\{name} ({option})({body})"
        if "=" in body or _OPEN in body:
            order = f"in the order {option}" if option and name.startswith("sys") else ""
            return f" {_lines(body)} " if _OPEN in body else f"\n{order}\n{_lines(body)}\n"
        column = re.search("vec|col", name) and re.search(r"\w[,\s]+-?\w", body)
        if not re.search(f"[{_CELL}{_ROW}]", body) and (";" in body or column or "mat" in name):
            rows = [re.split(r"\s*,\s*|\s+", row.strip()) for row in body.split(";")]  # spalign's
            body = _ROW.join((_ROW if column else _CELL).join(row) for row in rows)
        if re.search(f"[{_CELL}{_ROW}]", body):
            if option and not _is_columns(option):
                journal.skip_all([Piece(0, option)], "argument")
            return _matrix(name, body, [option])
        if name != "vec":
            journal.note(f"Read {quote(chr(92) + name)} as a mark that does not change its entry.")
        return _group(body)

    def definition(self, kind: str) -> str:
        name = self.raw("{") or (self.rest.pop() if self.rest else "")
        count = self.raw("[")
        while kind == "def" and self.rest[-1:] == ["#"]:
            count, self.rest = "".join(self.rest[-2:-1]), self.rest[:-2]
        optional, body = self.ahead() == "[", (self.raw("["), self.raw("{"))[1]
        if kind.endswith("environment"):
            self.raw("{")
        elif not optional and re.fullmatch("[0-9]?", count):
            self.macros[name[1:]] = int(count or 0), body
        journal.note(f"Read the definition of {quote(name)}, and left it out of the matrix.")
        return " "

    def environment(self, name: str) -> str:
        arguments = self.arguments(name)
        if name not in _WITH_COLUMNS and not name.startswith("align"):
            own = [argument for argument in arguments if not _is_columns(argument)]
            if not (_AUGMENTED.search(name) and "".join(own).isdecimal()):
                journal.skip_all([Piece(0, f"{{{argument}}}") for argument in own], "argument")
        body = self.until(rf"\end{{{name}}}")
        if _OPEN in body:
            if _CELL in body and "|" in "".join(arguments):  # A and b as two blocks
                return body.replace(_CELL, "|").replace(_ROW, " ")
            return f"\n{_lines(body)}\n" if _ROW in body else f" {_lines(body)} "
        column = _ROW in body and not re.search("[A-Za-z]", body)
        if "=" not in body and (re.search("mat|array|tabular", name) or _CELL in body or column):
            return _matrix(name, body, arguments)
        return f"\n{_lines(body)}\n"

    def arguments(self, name: str) -> list[str]:
        """The groups after \\begin that belong to it, and do not start the first entry."""
        found: list[str] = []
        wanted = name in _WITH_COLUMNS or bool(re.match("align(ed)?at", name))
        while (opener := self.ahead()) in ("[", "{") and len(found) < 4:
            kept = max(0, len(self.rest) - 1000)
            top, text = self.rest[kept:], self.raw(opener)
            alone = self.ahead() in ("&", r"\amp", "\\\\", rf"\end{{{name}}}")
            if opener == "[" or not text:
                belongs = not re.search(r"[=&\\]", text)
            elif wanted or _is_columns(text):
                belongs, wanted = True, False
            elif _STANDARD.fullmatch(name) or re.search(r"[=&\\]", text):
                belongs = False
            else:  # an equation may start with an empty cell, and a row of a matrix does not
                belongs = not alone or (text.isdecimal() and "=" in self.rest[-300:])
            if not belongs:
                self.rest[kept:] = top
                break
            found.append(text)
        return list(filter(None, found))

    def ahead(self) -> str:
        return next((piece for piece in self.rest[:-99:-1] if not piece.isspace()), "")

    def argument(self) -> str:
        while self.rest and self.rest[-1].isspace():
            self.rest.pop()
        if self.rest[-1:] == ["{"]:
            self.rest.pop()
            return self.until("}")
        self.depth += 1
        text = self.piece()
        self.depth -= 1
        return text

    def raw(self, opener: str) -> str:
        """The next group as it was typed, if it opens so and is short."""
        if self.ahead() != opener:
            return ""
        closer, depth = {"{": "}", "[": "]"}[opener], 0
        pieces = self.rest[:-900:-1]
        for count, piece in enumerate(pieces, 1):
            depth += (piece == opener) - (piece == closer)
            if piece == closer and not depth:
                del self.rest[-count:]
                return "".join(pieces[:count]).strip()[1:-1]
        return ""


def _group(text: str) -> str:
    bare = re.fullmatch(r"\s*+(?:[-+=,.]|[^\W\d]\w*+)?\s*+", text)
    return text if bare or re.search(f"[={_OPEN}{_ROW}]", text) else f"({text})"


def _is_columns(argument: str) -> bool:
    return bool(_COLUMNS.fullmatch(argument) and re.search("[lcrS]|[pmb]{", argument))


def _lines(text: str, joined: bool = True) -> str:
    """Rows as lines. In a row of several equations, & sets them apart."""
    if _ROW in text:
        text = re.sub("\n" if joined else r"\n(?= *+[+=])|(?<=[-+=])[ \t]*+\n", " ", text)
    cell = re.compile(rf"(?<![ \t])[ \t]*+(?>(?:{_CELL}[ \t]*+)+)")
    rows = (cell.sub("  " if row.count("=") > 1 else " ", row) for row in text.split(_ROW))
    return "\n".join(rows).replace(_CELL, " ")


def _matrix(name: str, body: str, arguments: list[str]) -> str:
    rows = [row.split(_CELL) for row in body.split(_ROW) if row.strip()]
    rows = [[" ".join(cell.split()) for cell in row] for row in rows]
    if "tabular" in name and rows and re.search(r"(?<![\w\\])[a-df-hk-zA-Z]", " ".join(rows[0])):
        return "\n" + "\n".join("\t".join(row) for row in rows) + "\n"  # a table with its header
    if "..." not in body:
        widths, remedy = list(map(len, rows)), r"one & between two entries and \\ between two rows"
        limits.check_widths(widths, lambda i: f"Row {i + 1}", remedy)
    dotted = {row.index("⋮") if row.count("⋮") == 1 else 0 for row in rows}
    if len(dotted) == 1 and 0 not in dotted and "..." not in body:  # a bar made of \vdots
        rows = [["|" if cell == "⋮" else cell for cell in row] for row in rows]
    bar = _bar(name, arguments, len(rows[0]) if rows else 0)
    for i, row in enumerate(rows):
        if any(len(split_outside_brackets(cell, ",")) > 1 for cell in row):
            raise InputError(
                f"Row {i + 1}: {quote(' & '.join(row))} has a comma. "
                "Separate entries with &, and write decimals with a point."
            )
        if bar and "|" not in row:
            row.insert(bar, "|")
    return f" {_OPEN}{','.join('{' + ','.join(row) + ',}' for row in rows)}{_CLOSE}"


def _bar(name: str, arguments: list[str], width: int) -> int:
    """How many columns stand left of the bar, or 0."""
    counts = [argument for argument in arguments if argument.isdecimal()]
    if _AUGMENTED.search(name) and "|" not in "".join(arguments):
        return int(counts[0][:4]) if counts and int(counts[0][:4]) < width else width - 1
    columns = "".join(filter(_is_columns, arguments)).replace(":", "|")
    columns = re.sub(r"[@!>]\{[^{}]*\}", "", columns)
    columns = re.sub(r"\*\{?(\d\d?)\}?\{?([lcr])", lambda m: m[2] * int(m[1]), columns)
    parts = re.sub("[^lcr|]", "", columns).strip("|").split("|")
    return len(parts[0]) if len(parts) == 2 else 0
