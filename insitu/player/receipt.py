"""What was read, set beside what was pasted, with what was skipped struck through."""

import re
from collections.abc import Sequence
from dataclasses import replace
from html import escape

import numpy as np

from insitu.reading import Reading
from insitu.reading.characters import plain
from insitu.reading.record import Piece
from insitu.typeset import documents
from insitu.typeset.text import name, symbols

SIDE = 10  # rows and columns that a preview shows
SHOWN = 3000  # characters of the source
NOTES = 12
_LATEX = r"(?:\\[A-Za-z]++(?>(?:\{[a-z|*]++\})*)|[\W_]){0,40}?"  # between two of a matrix's digits


def receipt(sources: Sequence[tuple[str, Reading]], read: Reading, notes: Sequence[str]) -> str:
    """`sources` has each pasted text with its own reading, and `read` is the whole [A | b]."""
    pasted = "".join(
        f'<div class="source scrolls" tabindex="0">{_struck(text, reading.skipped)}</div>'
        for text, reading in sources
        if text
    )
    more = [f"There are {len(notes) - NOTES} more notes."] if len(notes) > NOTES else []
    told = "".join(f"<li>{escape(note)}</li>" for note in [*notes[:NOTES], *more])
    return (
        '<div class="receipt" role="status">'
        + (f'<div class="pasted"><h3>As given</h3>{pasted}</div>' if pasted else "")
        + f'<div class="reading"><h3>As read</h3>{_matrix(read)}</div>'
        + (f'<div class="told"><h3>Notes</h3><ul>{told}</ul></div>' if told else "")
        + "</div>"
    )


def preview(reading: Reading, other: Reading) -> str:
    """One of several readings, marked where it differs from another of the same shape."""
    differs = frozenset[tuple[int, int]]()
    if reading.entries.shape == other.entries.shape:
        unequal = reading.entries[:SIDE, :SIDE] != other.entries[:SIDE, :SIDE]
        differs = frozenset((int(i), int(j)) for i, j in np.argwhere(unequal))
    return f'<div class="reading">{_matrix(reading, differs)}</div>'


def _matrix(reading: Reading, marked: frozenset[tuple[int, int]] = frozenset()) -> str:
    m, width = reading.entries.shape
    n = reading.split or width
    grid = documents.grid(reading.entries[:SIDE, :SIDE], bars=(n,) if n < SIDE else ())
    cells = [[*row, *[symbols("…")] * (width > SIDE)] for row in grid.cells]
    cells += [[symbols("…")] * len(cells[0])] * (m > SIDE)
    unknowns = ", ".join(name(unknown).html for unknown in reading.names[:SIDE])
    caption = f"{'A is ' if reading.split else ''}{m}×{n}"
    if unknowns:
        caption += f', in <span class="m">{unknowns}{", …" if n > SIDE else ""}</span>'
    if 1 < len(reading.vector_names) <= SIDE:
        vectors = ", ".join(name(vector).html for vector in reading.vector_names)
        caption += f', with the {reading.vectors} <span class="m">{vectors}</span>'
    formula = documents.formula_html([replace(grid, cells=cells, marked=marked)])
    return f'{formula}<p class="unknowns">{caption}</p>'


def _struck(source: str, skipped: Sequence[Piece]) -> str:
    text = source[:SHOWN].replace("\r\n", "\n").rstrip()
    # The reader saw plain signs, so they are matched, and each leads back to its own character.
    signs = [(k, sign) for k, character in enumerate(text) for sign in plain(character)]
    seen = "".join(sign for _, sign in signs)
    starts = [0, *(end.end() for end in re.finditer("\n", seen))]
    struck = [False] * len(text)
    for line, piece in skipped[:300]:
        from_latex = ",}" in piece  # a matrix, of which only the letters and digits are as typed
        parts = re.findall(r"[^\W_]+" if from_latex else r"\w+|[^\s;]", piece[:300])
        if not parts or line > len(starts):
            continue
        pattern = (_LATEX if from_latex else r"[\s$*,;|\"{}\\]*?").join(map(re.escape, parts))
        begin = starts[line - 1] if line else 0
        end = (*starts, len(seen))[line] if line and not re.search("\n|,}", piece) else len(seen)
        for found in re.compile(_whole(pattern, parts)).finditer(seen, begin, end):
            first, last = signs[found.start()][0], signs[found.end() - 1][0] + 1
            if not struck[first]:
                struck[first:last] = [True] * (last - first)
                break
    marked = "".join(
        f"<del>{escape(sign)}</del>" if gone else escape(sign)
        for sign, gone in zip(text, struck, strict=True)
    )
    return marked.replace("</del><del>", "") + ("\n…" if len(source) > SHOWN else "")


def _whole(pattern: str, parts: list[str]) -> str:
    """A word that is skipped is not part of a longer one."""
    before = r"(?<![^\W\d])" if parts[0][0].isalnum() else ""
    return before + pattern + (r"(?!\w)" if parts[-1][-1].isalnum() else "")
