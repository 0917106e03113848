"""Displayed formulas, evaluated in NumPy as a student would read them, given what the names mean.

A vector is a column. A number beside a square matrix is that multiple of the identity. Under the
name "Σ" is a list, with the names that each term of a sum has for itself.
"""

import re

import numpy as np

from insitu.typeset.documents import Display, Grid, Paragraph, Passage, Section

_NUMBER = r"\d+(?:\.\d+)?(?:e−?\d+)?"
_PROSE = r"(?<![\w^])(?!Ax|[MG]b|Py|old |new )[A-Za-z][a-z]+\b|[.:;](?: |$)"


def _aligned(x, y):
    if np.ndim(x) < np.ndim(y):
        return _aligned(y, x)[::-1]
    if np.ndim(x) > np.ndim(y):
        assert y == 0 or len(x) == len(x.T), "a number stands for a matrix that is not square"
        return x, y * np.eye(*x.shape)
    y = y.T if np.shape(x) != np.shape(y) and 1 in x.shape else y
    assert np.shape(x) == np.shape(y)
    return x, y


def near(x, y):
    return np.allclose(*_aligned(x, y), rtol=1e-7, atol=1e-7)


class _Reader:
    def __init__(self, text, known):
        self.known, self.at = {"i": 1j} | known, 0
        names = sorted({*self.known, *known.get("Σ", [{}])[0]}, key=len, reverse=True)
        text = re.sub(r"‖(.*?)‖|\|(\S[^|]*)\|", lambda x: f"‖({x[1] or x[2]})", text)
        pattern = "|".join([*map(re.escape, names), _NUMBER, r"\^(?:T|−1|\d+)|\S"])
        self.tokens = [*re.findall(pattern, text), ""]

    def take(self, *wanted):
        if (token := self.tokens[self.at]) in wanted:
            self.at += 1
            return token
        return None

    def sum(self):
        total = -self.product() if self.take("+", "−") == "−" else self.product()
        while sign := self.take("+", "−"):
            total = (np.add if sign == "+" else np.subtract)(*_aligned(total, self.product()))
        return total

    def product(self):
        x = self.power()
        while self.tokens[self.at] not in ("", *"+−)],;|"):
            sign, y = self.take("/", "·", "×"), self.power()
            if sign == "/":
                x = x / y
            elif sign == "·":
                x = np.ravel(x) @ np.ravel(y)
            else:
                x = x @ y if np.ndim(x) and np.ndim(y) else x * y
        return x

    def power(self):
        x = self.atom()
        while (mark := self.tokens[self.at]).startswith(("*", "^")):
            self.at += 1
            if mark in ("*", "^T"):
                x = x.conj().T if mark == "*" else x.T
            else:
                x = np.linalg.inv(x) if mark == "^−1" else x ** int(mark[1:])
        return x

    def row(self):
        entries = [self.sum()]
        while self.take(",", "|"):
            entries.append(self.sum())
        return entries

    def atom(self):
        token, self.at = self.tokens[self.at], self.at + 1
        if token == "Σ":
            start, outer, terms = self.at, self.known, []
            for own in outer["Σ"]:
                self.at, self.known = start, outer | own
                terms.append(self.product())
            self.known = outer
            return sum(terms)
        if token in ("√", "‖"):
            return (np.sqrt if token == "√" else np.linalg.norm)(self.atom())
        if token in ("(", "["):
            rows = [self.row()]
            while self.take(";"):
                rows.append(self.row())
            assert self.take(")" if token == "(" else "]")
            if token == "[":
                return np.array(rows)
            return rows[0][0] if len(rows[0]) == 1 else np.array(rows).T
        return self.known[token] if token in self.known else float(token.replace("−", "-"))


def evaluate(text, known=()):
    reader = _Reader(text, dict(known))
    found = reader.sum()
    assert not reader.tokens[reader.at], text
    return found


def flat(formula):
    """On one line, with a matrix as [1, 2; 3, 4]."""

    def line(grid):
        return f"[{'; '.join(', '.join(x.plain for x in row) for row in grid.cells)}]"

    return "".join(line(part) if isinstance(part, Grid) else part.plain for part in formula)


def lines(blocks):
    """Each sentence and each formula of a document."""
    for block in blocks:
        if isinstance(block, Section | Passage):
            yield from lines(block.blocks)
        elif isinstance(block, Display):
            yield from map(flat, block.formulas)
        elif isinstance(block, Paragraph):
            yield block.text.plain


def equations_in(text):
    """The sides of each chain of equals signs, among any words."""
    pieces, depth = [""], 0
    for piece in re.split(r"([][()]|, )", text):
        depth += (piece in ("(", "[")) - (piece in (")", "]"))
        if piece == ", " and not depth:
            pieces.append("")
        else:
            pieces[-1] += piece.replace("; ", ";") if depth else piece
    chains = (re.split(" [=≈←] ", x) for piece in pieces for x in re.split(_PROSE, piece))
    return [sides for sides in chains if len(sides) > 1]


def check(text, known):
    """Every equation in the text holds. Gives how many there are."""
    found = equations_in(text)
    for first, *others in found:
        wanted = evaluate(first, known)
        for side in others:
            assert near(wanted, evaluate(side, known)), f"{first} is not {side}, in: {text}"
    return len(found)
