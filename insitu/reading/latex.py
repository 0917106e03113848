"""LaTeX, rewritten in the plain forms: a matrix as {{1, 2}, {3, 4}}, equations as lines."""

import re

from insitu.core.errors import InputError
from insitu.reading import limits
from insitu.reading.characters import quote

_ENVIRONMENT = re.compile(r"\\begin\{(\w{0,9}matrix\*?|array|tabular)\}")
_COLUMNS = re.compile(r"\s*+(?:\[([^\]]{1,99})\])?(?:\{([lcr|: @{}*0-9]*[lcr][lcr|: @{}]*)\})?")
_ROW_END = r"\\\\(?:\[[0-9.]{1,9}[a-z]{2}\])?|\\cr\b"
_LAYOUT = re.compile(
    r"\\(?:left|right|[bB]igg?[lr]?)(?![a-z])\s*+(?:\.|\\[{}])?|\\[\[\]()]|\$|~|\\[,;:! ]"
    r"|\\(?:q?quad|vec(?= )|displaystyle|hline|nonumber|notag|hfill)(?![a-z])"
    r"|\\(?:[hv]?phantom|hspace|label|tag)\{[^{}]{0,99}\}"
    r"|\\begin\{alignat\*?\}\{\d\}|\\(?:begin|end)\{(?!\w{0,9}matrix|array|tabular)\w{1,20}\*?\}"
)
_FONT = re.compile(
    r"\\(?:math[a-z]{2,4}|text[a-z]{0,2}|boldsymbol|bm|vec|operatorname)\{([^{}]*)\}"
)
_SIGNS = {"cdot": "*", "times": "*", "div": "/", "mid": "|", "vert": "|", "vline": "|"}
_SIGNS |= {"pi": "π", "degree": "°", "top": "T", "imath": "i", "lambda": "λ", "mu": "μ"}
_SIGNS |= {"alpha": "α", "beta": "β", "gamma": "γ", "infty": "∞"}
_SIGNS |= dict.fromkeys(("dots", "ldots", "cdots", "vdots", "ddots"), "...")
_SIGNS |= {name: f" {name} " for name in ("sin", "cos", "tan", "cot", "exp", "ln", "log")}
_PIECE = re.compile(r"\\[A-Za-z]+|.", re.DOTALL)
_SYSTEM = re.compile(r"(\{\{[^=]*?\}\})\s*+(?:\{\{[A-Za-z][\w{},]*\}\}|x)\s*+=\s*+(\{\{.*\}\})")


def from_latex(text: str) -> str:
    r"""The same mathematics with no LaTeX in it.

    >>> from_latex(r"\begin{pmatrix} \frac12 \\ \sqrt{3} \end{pmatrix}")
    '{{((1)/(2)),},{√(3),}}'
    """
    if not re.search(r"\\[A-Za-z]{2}|\\\\|[_^]\{", text) and not text.strip().startswith("$"):
        return text
    text = re.sub(_ROW_END, "\0", re.sub(r"(?<!\\)%.*", "", text)).replace("\\%", "%")
    text = _FONT.sub(r"\1", _LAYOUT.sub(" ", text))
    text = re.sub(r"\^\s*+(?:\\circ|\{\\circ\})", "°", text).replace("{,}", ".")
    text = re.sub(r"_\{(\w+)\}", r"_\1", text)
    if mixed := re.search(r"(?<![\w.^])[0-9]++ *+\\[dt]?frac(?:\{[0-9]+\}|[0-9]){2}", text):
        raise InputError(
            f"{quote(mixed[0])} may be a mixed number or a product. "
            r"Write 2+\frac{1}{2} for the first, and 2\cdot\frac{1}{2} for the second."
        )
    done = []
    while begin := _ENVIRONMENT.search(text):
        columns = _COLUMNS.match(text, begin.end())
        assert columns  # every part of the pattern is optional
        body, end, rest = text[columns.end() :].partition(rf"\end{{{begin[1]}}}")
        if not end:
            raise InputError(rf"{quote(begin[0])} is never closed. Add \end{{{begin[1]}}}.")
        before, rest = text[: begin.start()].rstrip(), rest.lstrip(" ")
        if before.endswith(("(", "[")) and rest.lstrip().startswith((")", "]")):
            before, rest = before[:-1], rest.lstrip()[1:]
        done += [_lines(before), " ", _environment(body, columns[2] or columns[1] or "")]
        text = rest
    text = "".join([*done, _lines(text)]).strip()
    system = _SYSTEM.fullmatch(text) if len(text) < limits.EQUATION_LENGTH else None
    return f"A = {system[1]}\nb = {system[2]}" if system else text


def _lines(text: str) -> str:
    text = text.replace("\n", " ") if "\0" in text else text
    return _commands(text).replace("&", " ").replace("\0", "\n")


def _environment(body: str, columns: str) -> str:
    if "=" in body:
        return _lines(body) + "\n"
    columns = re.sub(r"\*\{(\d\d?)\}\{?([lcr])", lambda m: m[2] * int(m[1]), columns)
    parts = re.sub("[^lcr|]", "", columns.replace(":", "|")).strip("|").split("|")
    rows: list[str] = []
    for row in filter(str.strip, body.split("\0")):
        if "," in row:
            raise InputError(
                f"Row {len(rows) + 1}: {quote(row)} has a comma. "
                "Separate entries with &, and write decimals with a point."
            )
        cells = [" ".join(cell.split()) for cell in _commands(row).split("&")]
        if len(parts) == 2:
            cells.insert(len(parts[0]), "|")
        rows.append("{" + ",".join(cells) + ",}")
    return "{" + ",".join(rows) + "}"


def _commands(text: str) -> str:
    if "\\" not in text and "{" not in text:
        return text
    pieces, done = _PIECE.findall(text)[::-1], []
    while pieces:
        done.append(_piece(pieces, 0))
    return "".join(done)


def _piece(pieces: list[str], depth: int) -> str:
    """Rewrite the next character, group or command with its arguments."""
    if depth > limits.NESTING or not pieces:
        raise InputError(
            "The LaTeX has a brace or an argument missing, or is nested too deep. "
            r"Write fractions as \frac{1}{2} and roots as \sqrt{2}."
        )
    piece = pieces.pop()
    if piece == "{":
        return f"({_until('}', pieces, depth)})"
    if not piece.startswith("\\"):
        return piece
    limits.check_time()
    if piece in (r"\frac", r"\dfrac", r"\tfrac", r"\cfrac", r"\nicefrac", r"\sfrac"):
        return f"({_argument(pieces, depth)}/{_argument(pieces, depth)})"
    if piece == r"\sqrt":
        if pieces[-1:] != ["["]:
            return "√" + _argument(pieces, depth)
        pieces.pop()
        index = _until("]", pieces, depth)
        radicand = _argument(pieces, depth)
        return f" root({radicand},{index})"
    if piece[1:] not in _SIGNS:
        raise InputError(
            f"The LaTeX command {quote(piece)} is not supported. "
            r"Use numbers, \frac and \sqrt in an environment such as bmatrix."
        )
    return _SIGNS[piece[1:]]


def _argument(pieces: list[str], depth: int) -> str:
    while pieces and pieces[-1].isspace():
        pieces.pop()
    braced = pieces[-1:] == ["{"]
    text = _piece(pieces, depth + 1)
    return text if braced else f"({text})"


def _until(closer: str, pieces: list[str], depth: int) -> str:
    limits.check_time()
    done = []
    while pieces[-1:] != [closer]:
        done.append(_piece(pieces, depth + 1))
    pieces.pop()
    return "".join(done)
