"""Numbers as a marker writes them, each with its decimal for the decimals switch.

A value has one spelling: in lowest terms, with its root on the side of the bar that leaves the
smaller numbers. So it is 1/√5 and 19/√30, but √3 and √6/2.
"""

import html
import re
import unicodedata
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from math import gcd, lcm
from typing import Any, NamedTuple

import sympy

from insitu.core.arithmetic import Array
from insitu.core.exact.algebraic import Algebraic
from insitu.core.exact.rows import cleared
from insitu.core.parameters.family import GREEK
from insitu.core.solution import Scaled
from insitu.core.values import decimals, is_exact, rational, tidy
from insitu.typeset.text import EMPTY, Text, join, literal, math, name, script, symbols, unbroken

CELL, ROOMY = 9, 22  # the widest exact entry, in digits, in a tableau and elsewhere
ON_REQUEST = 300  # longer exact values are left to the copy and the downloads
FACTORED = 10**12  # SymPy factors what it takes a root of, which is slow for more
MINUS = Text("−", "−", "-", 1.3)
_ZERO = symbols("0")
TIMES = Text(" × ", "\u2009", r"\,", 0.5)  # in plain text, 1/2 (3, 4) could be misread
PLUS_SIGN, MINUS_SIGN = symbols(" + "), symbols(" − ")
_ONE_FACTOR = re.compile(r"√?\d+|√\(\)|[^\W_]")  # a whole number, a root or a letter


def _whole(n: int) -> Text:
    digits = str(Decimal(n))  # `str` refuses very long integers
    return Text(digits, digits, digits, len(digits))


def _hidden(mark: str) -> str:
    return f'<span class="h">{mark}</span>'


def _grouped(text: Text, group: bool) -> Text:
    """Brackets that the ear and plain text need, and the eye does not."""
    if not group:
        return text
    return Text(f"({text.plain})", _hidden("(") + text.html + _hidden(")"), text.tex, text.width)


def _outline(text: Text) -> str:
    """The plain text with its brackets emptied: (1 + i)/√2 is ()/√2."""
    depth, kept = 0, ""
    for c in text.plain:
        depth -= c == ")"
        kept += "" if depth else c
        depth += c == "("
    return kept


def _is_sum(text: Text) -> bool:
    return " " in _outline(text)


def fraction(above: Text, below: Text) -> Text:
    above = _grouped(above, _is_sum(above))
    below = _grouped(below, not _ONE_FACTOR.fullmatch(_outline(below)))
    return Text(
        f"{above.plain}/{below.plain}",
        f'<span class="f"><span>{above.html}</span>{_hidden("/")}<span>{below.html}</span></span>',
        rf"\frac{{{above.tex}}}{{{below.tex}}}",
        max(above.width, below.width) + 0.8,
    )


def root(under: Text, index: int = 2) -> Text:
    under = _grouped(under, index > 3 or not under.plain.isdigit())  # root5(2), not root52
    sign = {2: "√", 3: "∛"}.get(index, f"root{index}")
    small = "" if index == 2 else f'<sup aria-hidden="true">{index}</sup>'
    return Text(
        sign + under.plain,
        f'{small}<span class="r">{_hidden(sign)}<span>{under.html}</span></span>',
        rf"\sqrt{'' if index == 2 else [index]}{{{under.tex}}}",
        under.width + 1.5,
    )


def total(terms: Iterable[Text]) -> Text:
    """A sum, with the terms' own minus signs as its operators."""
    parts: list[Text] = []
    for term in terms:
        if parts and term.plain.startswith("−"):
            bare = (
                x.replace(sign, "", 1)
                for x, sign in ((term.plain, "−"), (term.html, "−"), (term.tex, "-"))
            )
            parts += [MINUS_SIGN, Text(*bare, term.width - 1)]  # type: ignore[call-arg,arg-type]
        else:
            parts += [PLUS_SIGN, term] if parts else [term]
    return join(parts) or symbols("0")


def bracketed(text: Text) -> Text:
    return Text(f"({text.plain})", f"({text.html})", rf"\left({text.tex}\right)", text.width + 1.4)


def _letter(spelled: str) -> Text:
    stem = spelled.rstrip("0123456789").rstrip("_") or spelled
    sign = GREEK.get(stem, stem)
    text = name(sign + spelled[len(stem) :])
    if len(sign) > 1 or sign in "ος" or not "α" <= sign <= "ω":
        return text
    command = unicodedata.name(sign).split()[-1].lower().replace("lamda", "lambda")
    tex = text.tex.replace(name(sign).tex, f"\\{command} ")
    return Text(text.plain, text.html, tex, text.width)


@lru_cache(maxsize=1024)
def expression(x: sympy.Expr) -> Text:
    """An entry as it was read, a member of a field's basis, or a formula in some letters."""
    if x.is_Add:
        return total(map(expression, x.as_ordered_terms()))
    if x.is_Symbol:
        return _letter(x.name)
    if x.could_extract_minus_sign():
        return MINUS + (bracketed(expression(-x)) if (-x).is_Add else expression(-x))
    if x.is_Integer:
        return _whole(x.p)
    if x in (sympy.I, sympy.pi, sympy.E):
        return math({sympy.I: "i", sympy.pi: "π", sympy.E: "e"}[x])
    if x.is_Pow and x.exp.is_Rational and x.exp > 0:
        base = expression(x.base)
        if x.exp.p > 1:
            power = (base if x.base.is_Symbol else bracketed(base)) + script("^", _whole(x.exp.p))
            base = _whole(x.base.p**x.exp.p) if x.base.is_Integer else power
        return root(base, x.exp.q) if x.exp.q > 1 else base
    above, below = sympy.fraction(x)
    if below != 1:
        return fraction(expression(above), expression(below))
    if x.is_Mul:
        lettered = x.as_ordered_factors() if x.free_symbols else x.args
        factors = sorted(lettered, key=lambda f: (not f.is_Integer, f is not sympy.I))
        return join(bracketed(expression(f)) if f.is_Add else expression(f) for f in factors)
    spelled = literal(str(x))
    return Text(spelled.plain, spelled.html, rf"\text{{{spelled.tex}}}", spelled.width)


def _coordinates(x: Any) -> list[tuple[int, sympy.Expr | int]]:
    pairs = zip(x.coordinates, x.field.basis, strict=True) if isinstance(x, Algebraic) else [(x, 1)]
    return [(c, e) for c, e in pairs if c]


def _terms(pairs: Iterable[tuple[int, sympy.Expr | int]]) -> list[Text]:
    return [
        (MINUS if c < 0 else EMPTY)
        + (_whole(abs(c)) if abs(c) != 1 or e == 1 else EMPTY)
        + (EMPTY if e == 1 else expression(e))
        for c, e in pairs
    ]


def _over(pairs: Sequence[tuple[int, sympy.Expr | int]], below: Text, times: Text = EMPTY) -> Text:
    """A sum of terms, times a root and over a denominator if there are those."""
    negative = len(pairs) == 1 and pairs[0][0] < 0
    above = total(_terms((-c if negative else c, e) for c, e in pairs))
    if times:
        above = times if above.plain == "1" else factor(above) + times
    return (MINUS if negative else EMPTY) + (fraction(above, below) if below else above)


def _denominator(d: int) -> Text:
    return _whole(d) if d != 1 else EMPTY


def _root_of(norm2: Any) -> Text:
    return root(total(_terms(_coordinates(norm2.numerator))))


def _under_the_bar(pairs: Sequence[tuple[int, sympy.Expr | int]], d: int, r: int) -> Text:
    """The terms times √r/d with the root below, or nothing if the numbers would be no smaller."""
    common = gcd(r, d)
    if common * common <= r:
        return EMPTY
    below = _denominator(d // common) + root(_whole(r))
    return _over([(c * (r // common), e) for c, e in pairs], below)


@lru_cache(maxsize=256)
def _square_root_in(member: sympy.Expr | int) -> tuple[int, sympy.Expr | int]:
    """√r as (r, 1), and i√r as (r, i). Any other member of a basis has an r of 1."""
    if not isinstance(member, int):
        real, i = member.as_independent(sympy.I, as_Add=False) if member.is_Mul else (member, 1)
        if real.is_Pow and real.exp == sympy.S.Half and real.base.is_Integer:
            return real.base.p, i
    return 1, member


def _of_members(pairs: Sequence[tuple[int, sympy.Expr | int]], d: int) -> Text:
    if d != 1 and len(roots := {_square_root_in(e)[0] for _, e in pairs}) == 1:
        bare = [(c, _square_root_in(e)[1]) for c, e in pairs]
        if shorter := _under_the_bar(bare, d, *roots):
            return shorter
    return _over(pairs, _denominator(d))


def _simplest(value: Any, norm2: Any) -> Text:
    """value/√norm2, both as `tidy` leaves them."""
    if norm2 == 1 and not isinstance(value, Algebraic) and value.denominator == 1:
        return _whole(value.numerator) if value >= 0 else MINUS + _whole(-value.numerator)
    if norm2 == 1:
        return _of_members(_coordinates(value.numerator), value.denominator)
    above = value / norm2 if isinstance(norm2, Algebraic) else value * Fraction(1, norm2)
    pairs, d = _coordinates(above.numerator), above.denominator
    if isinstance(norm2, Algebraic):
        under = _root_of(norm2)
        below = _over(_coordinates(value.numerator), _denominator(value.denominator) + under)
        return min(_over(pairs, _denominator(d), under), below, key=lambda text: len(text.plain))
    if not isinstance(value, Algebraic) or norm2 > FACTORED:
        return _under_the_bar(pairs, d, norm2) or _over(pairs, _denominator(d), _root_of(norm2))
    # The field's own roots merge with this one: √2·√6 is 2√3.
    merged = [(c * e * sympy.sqrt(norm2) / d).as_coeff_Mul() for c, e in pairs]
    d = lcm(*(c.q for c, _ in merged))
    return _of_members([(int(c * d), e) for c, e in merged], d)


@lru_cache(maxsize=8192)
def _real_decimal(x: Decimal, digits: int) -> Text:
    if not x or not x.is_finite():
        return symbols("0" if not x else "?")
    if -3 <= x.adjusted() < digits + 2:
        places = max(digits - 1 - max(x.adjusted(), -1 if digits > 4 else 0), 0)
        places = places if x.adjusted() >= -1 else digits - 2 - x.adjusted()
        text = f"{x:.{places}f}"
        return symbols((text.rstrip("0").rstrip(".") if places else text).replace("-", "−"))
    mantissa, exponent = f"{x:.{digits - 2}e}".replace("-", "−").replace("+", "").split("e")
    mantissa = mantissa.rstrip("0").rstrip(".")
    power = symbols(f"{mantissa}×10") + script("^", symbols(exponent))
    return Text(f"{mantissa}e{exponent}", power.html, power.tex, power.width)


def decimal(x: Any, norm2: Any = 1, digits: int = 4) -> Text:
    real, imaginary = decimals(x, norm2)
    terms = [_real_decimal(real, digits)] if real or not imaginary else []
    return total(terms + ([_real_decimal(imaginary, digits) + math("i")] if imaginary else []))


def _switched(exact: Text, rounded: Text = EMPTY) -> Text:
    """What the decimals switch exchanges for `rounded`."""
    other = rounded.html and f'<span class="d">{rounded.html}</span>'
    return Text(exact.plain, f'<span class="x">{exact.html}</span>{other}', exact.tex, exact.width)


def _shown(exact: Text, value: Any, norm2: Any, room: float) -> Text:
    if exact.width <= room and exact.plain.lstrip("−").isdigit():
        return exact
    rounded = decimal(value, norm2)
    if exact.width <= max(room, rounded.width + 1):  # a complex decimal is long too
        return _switched(exact, rounded)
    full = exact.plain
    if len(full) > ON_REQUEST:
        full = f"The exact value has {len(full):,} characters. Copy or download the result for it."
    button = f'<button class="long" title="{html.escape(full)}">≈{rounded.html}</button>'
    tex = rf"{{\approx}}{{{rounded.tex}}}"
    return Text(exact.plain, button, tex, rounded.width + 1)


@lru_cache(maxsize=8192)
def _small_entry(p: int, q: int, norm2: int, room: float) -> Text:
    return _shown(_simplest(Fraction(p, q), norm2), Fraction(p, q), norm2, room)


def _entry(value: Any, norm2: Any, room: float) -> Text:
    """A classroom's problems are made of the same few numbers, so those are typeset once."""
    if isinstance(value, int | Fraction) and not isinstance(norm2, Algebraic):
        p, q = value.as_integer_ratio()
        if abs(p * q * norm2) < 10**12 and p:
            return _small_entry(p, q, int(norm2), room)
    return _shown(_simplest(value, norm2), value, norm2, room) if value else _ZERO


def number(x: Any, room: float = ROOMY) -> Text:
    """A number or a `Scaled` one. If it is wider than `room`, it shows as ≈ and a decimal."""
    value, norm2 = x if isinstance(x, Scaled) else (x, 1)
    if isinstance(value, sympy.Expr):
        return expression(value)
    if not is_exact(value):
        short, long = decimal(value, digits=4 if room <= CELL else 6), decimal(value, digits=10)
        return Text(long.plain, short.html, short.tex, short.width)
    if norm2 != 1:
        value, norm2 = tidy(Scaled(value, norm2))
    return _entry(value, norm2, room)


def relation(x: Scaled) -> str:
    """The sign between an exact number and its decimal: 5/2 = 2.5, but 2/3 ≈ 0.667."""
    value, norm2 = tidy(x)
    plain = rational(value) if norm2 == 1 else None
    whole_story = plain is not None and Fraction(decimal(plain).plain.replace("−", "-")) == plain
    return "=" if whole_story else "≈"


def with_decimal(x: Scaled, room: float = 7) -> Text:
    """A length to be compared with another: exact if that is short, and as a decimal too."""
    exact, rounded = number(x, room), decimal(*x)
    if 'class="x"' not in exact.html:
        return exact
    both = f'{exact.html}<span class="x"> {relation(x)} {rounded.html}</span>'
    return Text(exact.plain, both, exact.tex, exact.width + rounded.width + 2)


def entries(vector: Scaled | Array, room: float = ROOMY) -> list[Text]:
    values, norm2 = vector if isinstance(vector, Scaled) else (vector, 1)
    if norm2 == 1:
        return [number(x, room) for x in values.tolist()]
    values, norm2 = tidy(Scaled(values, norm2))
    return [_entry(x, norm2, room) for x in values]


class Factored(NamedTuple):
    """A vector as a factor, which holds its one root, times its entries. Or the entries alone."""

    factor: Text
    entries: list[Text]

    def part(self, *blocks: slice) -> "Factored":
        return Factored(self.factor, [x for block in blocks for x in self.entries[block]])

    def outside(self, template: str = "{f}{times}") -> Text:
        """The factor in a formula, if there is one. Decimals have it multiplied in."""
        return _switched(math(template, f=self.factor, times=TIMES)) if self.factor else EMPTY

    def after(self, name: Text) -> Text:
        """The heading of its entries, such as q₂ = 1/√5 ×."""
        return name + self.outside(" = {f}~×")


def factored(vector: Scaled, room: float = ROOMY, leading: int | None = None) -> Factored:
    """Such as 1/√5 times (1, 2). The `leading` entries are made whole, as a keep step does."""
    if vector.norm2 == 1 or not vector.value.any():
        return Factored(EMPTY, entries(vector, room))
    values, norm2 = tidy(vector)
    if norm2 != 1:
        _, below = cleared(vector.value[:leading])
        terms = (term for x in vector.value * below for term in _coordinates(x.numerator))
        d = Fraction(below, gcd(*(c for c, _ in terms)))
        outside = _simplest(*tidy(Scaled(vector.norm2 / vector.norm2 / d, vector.norm2)))
        if outside.width <= room + 3:
            inside = [_simplest(x * d, 1) for x in vector.value]
            if max(text.width for text in inside) <= room:
                pairs = zip(inside, values, strict=True)
                both = [_switched(text, decimal(x, norm2)) if x else _ZERO for text, x in pairs]
                return Factored(outside, both)
    return Factored(EMPTY, [_entry(x, norm2, room) for x in values])


def factor(x: Text) -> Text:
    """A number in a product, bracketed if it has a sign or a sum in it."""
    return bracketed(x) if x.plain.startswith("−") or _is_sum(x) or 'class="long"' in x.html else x


def in_brackets(parts: Sequence[Text], behind_bar: Sequence[Text] = ()) -> Text:
    comma = Text(", ", ',</span> <span class="n">', r",\ ", 1)
    bar = Text(" | ", '</span> <span class="n">| ', r"\;\middle|\;", 2)
    inside = join((join(side, comma) for side in (parts, behind_bar) if side), bar)
    marked = f'<span class="t">{_hidden("(")}{unbroken(inside).html}{_hidden(")")}</span>'
    return Text(f"({inside.plain})", marked, rf"\left({inside.tex}\right)", inside.width + 2)


def signed(x: Scaled, room: float = ROOMY) -> tuple[Text, Text]:
    """A coefficient as the operator before its term, and its size, which is nothing for 1."""
    sign, size, negated = PLUS_SIGN, number(x, room), Scaled(-x.value, x.norm2)
    if size.plain.lstrip("(").startswith("−"):
        sign, size = MINUS_SIGN, number(negated, room)
    return sign, EMPTY if size.plain == "1" else factor(size)


def combination(coefficients: Iterable[Any], variables: Iterable[Text]) -> Text:
    """Such as 2b₁ − b₃."""
    terms = []
    for c, variable in zip(coefficients, variables, strict=True):
        if c:
            sign, size = signed(Scaled(c))
            size = _grouped(size, bool(variable) and "/" in _outline(size))  # (3/2)y, not 3/2y
            terms.append((MINUS if sign is MINUS_SIGN else EMPTY) + (size + variable or number(1)))
    return total(terms)


def index_set(S: Iterable[int]) -> Text:
    items = [str(i + 1) for i in S]
    if len(items) > 6 and int(items[-1]) - int(items[0]) == len(items) - 1:
        items = [*items[:2], "…", items[-1]]
    elif len(items) > 60:
        items = [*items[:20], "…", items[-1]]
    return symbols(f"⦃{', '.join(items) or ' '}⦄")
