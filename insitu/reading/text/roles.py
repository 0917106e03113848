"""Of several matrices in one text, which is A and which is b. Failing all else, the user picks."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from sympy import Expr, S

from insitu.core.errors import InputError
from insitu.reading import journal
from insitu.reading.characters import line_of, quote
from insitu.reading.record import Reading
from insitu.reading.text.operations import augmented, is_rounding, scaled, transposed

SIDES = ("b", "B", "rhs", "RHS", "Rhs", "y", "Y", "Ax")
SOLVER = r"(?i:\w*solve\w*|lstsq|lsq\w*|mldivide)"
# The phrase that lists the vectors of a subspace.
SPAN = re.compile(
    r"(?is)\b(?:span(?:ned)?(?! ++(?!of|by)[a-z]{2})|onto)\b(?! ++[Rℝ]\^|[\n.?,])"
    r"(?>(?:(?!\.\s|\b(?:where|with|if|for|find|compute|then|from|to)\b)[^?])*)"
)
_REMEDY = "Give the rows of one matrix, or name the parts, as in A = [...] and b = [...]."
_ONTO = re.compile(r"[\s;,]*+(?:orthogonally )?onto\b")
_OF_A_POINT = re.compile(r"(?i)\bspan|project|closest|distance|approximation|combination")


@dataclass(eq=False)
class Block:
    """A matrix in the text, which is read only if it is needed."""

    name: str
    body: str
    reader: Callable[[str], Reading]
    start: int = 0  # once its surroundings are claimed, the span covers them too
    end: int = 0
    factor: Expr = S.One
    mark: str = ""  # a transpose
    doubt: str = ""  # what is not understood of its surroundings

    def read(self) -> Reading:
        reading = self.reader(self.body)
        reading = transposed(reading, conjugate=self.mark == "'") if self.mark else reading
        return reading if self.factor == 1 else scaled(reading, self.factor)

    @cached_property
    def entries(self) -> np.ndarray:
        """A look ahead that notes nothing. It is empty if the block cannot be read as it is."""
        with journal.apart():
            try:
                return self.read().entries
            except InputError:
                return np.empty((0, 0))


def assemble(blocks: list[Block], text: str = "") -> Reading:
    """A or [A | b], from the blocks of the text or the arrays of a file."""
    kept: list[Block] = []
    for block in blocks:
        if not any(_is_echo(block, earlier, len(blocks)) for earlier in kept[-20:]):
            kept.append(block)
    used = _by_solving(kept, text) or _by_name(kept, text)
    doubt = next((block.doubt for block in used or kept if block.doubt), "")
    listed = not (used or doubt) and all(1 in block.entries.shape for block in kept)
    if listed or doubt or not used:
        used = kept if listed else _picked(kept, doubt)
    for block in blocks:
        if block not in used:
            what = "the matrix" if block in kept else "the repetition"
            line = line_of(text, block.start) if text else 0
            journal.skip(text[block.start : block.end] or block.name, line, what)
    if listed:
        return _from_vectors(used, text)
    parts = [blocks[0].read()] if len(blocks) == 1 else list(map(_read, used))
    return augmented(*parts) if len(parts) == 2 else parts[0]


def side_by_side(blocks: Sequence[Block]) -> Reading:
    parts = list(map(_read, blocks))
    columns = [x.entries.T if len(x.entries) == 1 else x.entries for x in parts]
    if {x.shape for x in columns} != {(len(columns[0]), 1)} or any(x.split for x in parts):
        raise InputError("The vectors differ in length or shape. Give each as one list of entries.")
    return Reading(np.hstack(columns))


def _read(block: Block) -> Reading:
    with journal.placed(f"In {block.name or quote(block.body)}"):
        return block.read()


def _is_echo(block: Block, earlier: Block, count: int) -> bool:
    """The same matrix again, unless it has another name or is one of a list of vectors."""
    if block.name not in ("", "ans", earlier.name) or not earlier.entries.size:
        return False
    if not (block.name or earlier.name) and count > 2 and 1 in block.entries.shape:
        return False
    exact, again = earlier.entries.squeeze(), block.entries.squeeze()
    printed = bool(re.search(r"\.[0-9]{2}", block.body)) and exact.shape == again.shape
    return np.array_equal(exact, again) or (printed and is_rounding(again, exact))


def _by_solving(blocks: list[Block], text: str) -> list[Block]:
    """As a line such as x = K\\f or solve(K, f) has them."""
    forms = r"(\w++) *+\\ *+(\w++)", rf"{SOLVER}[(\[](\w++), *+(\w++)", rf"(\w++)\.{SOLVER}\((\w++)"
    found = {pair for form in forms for pair in re.findall(rf"\b{form}", text[-5000:])}
    used = [[block for name in pair for block in blocks if block.name == name] for pair in found]
    used = [pair for pair in used if len(pair) == 2 and pair[0].name != pair[1].name]
    return used[0] if len(used) == 1 else []


def _by_name(blocks: list[Block], text: str) -> list[Block]:
    sides = [block for block in blocks if block.name in SIDES]
    sides = [block for block in sides if block.name == "b"] or sides
    others = [block for block in blocks if block not in sides]
    others = [block for block in others if block.name == "A"] or others
    A, *b = others + sides
    spans = SPAN.search(text)
    if A.name != "A" and (b or spans) and 1 in A.entries.shape:
        fits = A.entries.shape[1] == 1 or (b and b[0].entries.size == 1)
        if spans or not fits:
            return []  # a list of vectors
    if b and b[0].name in ("B", "Y") and A.name in ("", "ans") and A.start > b[0].start:
        return []  # what a console made of B
    return [A, *b] if len(blocks) == 1 or len(others) == len(sides) == 1 else []


def _from_vectors(blocks: list[Block], text: str) -> Reading:
    b = _point(blocks, text)
    vectors, choice = [block for block in blocks if block is not b], 0
    alike = len({(bool(x.name), x.name[-1:].isdigit()) for x in blocks}) == 1  # else one may be b
    if b or (alike and SPAN.search(text)):
        also = f", and {b.name or quote(b.body)} as b" if b else ""
        journal.note(f"Read the vectors as columns{also}.")
    else:
        message = f"{_listed(blocks)}, which may be the columns of a matrix or its rows. {_REMEDY}"
        labels = "Read the vectors as columns", "Read the vectors as rows"
        choice = journal.ask("vectors", message, *labels, "Read the last vector as b")
        b = vectors.pop() if choice == 2 else None
    names = tuple(block.name.replace("_", "") for block in vectors)
    names = names if all(map(str.isidentifier, names)) and len(set(names)) == len(names) else ()
    reading = replace(side_by_side([*vectors, b] if b else vectors), vector_names=names)
    if choice == 1:
        return replace(transposed(reading, conjugate=False), vectors="rows")
    return replace(reading, split=len(vectors) if b else None, vectors="columns")


def _point(blocks: list[Block], text: str) -> Block | None:
    """The vector to be projected: before "onto", left out of a span, or as y beside u1 and u2."""
    if len(before := [x for x in blocks if _ONTO.match(text, x.end)]) == 1 < len(blocks):
        return before[0]
    if (span := SPAN.search(text)) and "..." not in span[0]:
        listed = re.findall(r"\w+", span[0].replace("_", ""))
        outside = [x for x in blocks if not span.start() < x.end <= span.end()]
        outside = [x for x in outside if x.name.replace("_", "") not in listed]
        if len(outside) == 1 < len(blocks):
            return outside[0]
    odd = [block for block in blocks if not block.name[-1:].isdigit()]
    odd = [block for block in odd if block.name] if odd == blocks else odd
    meant = len(odd) == 1 < len(blocks) - 1 and (odd[0].name in SIDES or _OF_A_POINT.search(text))
    return odd[0] if meant else None


def _picked(blocks: list[Block], doubt: str) -> list[Block]:
    """One question for A, and one for b, which is needless if no other block fits."""
    called = {x: f"matrix {k}{f' ({x.name})' if x.name else ''}" for k, x in enumerate(blocks, 1)}
    labels = [f"Read {called[x]} as A" for x in blocks] if blocks[1:] else ["Read the matrix alone"]
    question = f"{doubt or _listed(blocks)}.{' Which is A?' if blocks[1:] else ''} {_REMEDY}"
    A = blocks[journal.ask("A", question, *labels)]
    sides = [x for x in blocks if x is not A]
    labels = ["Read A with no b", *(f"Read {called[x]} as b" for x in sides)]
    message = f"{_listed(blocks)}, and A is {called[A]}. Which is b? {_REMEDY}"
    choice = journal.ask(f"b of {called[A]}", message, *labels, by_shape=True) if sides else 0
    return [A, sides[choice - 1]] if choice else [A]


def _listed(blocks: list[Block]) -> str:
    if all(block.name for block in blocks):
        return f"The text defines {', '.join(block.name for block in blocks[:4])}"
    return f"The text holds {len(blocks)} matrices or vectors"
