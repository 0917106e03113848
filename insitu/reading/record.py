"""What the reader returns."""

from dataclasses import dataclass, replace

import numpy as np


@dataclass(frozen=True)
class Reading:
    """A matrix as it was read.

    `entries` is 2-D and not empty. It holds finite SymPy numbers (dtype object), or is a finite
    float64, complex128 or int64 array, in which a float means its shortest decimal.
    """

    entries: np.ndarray
    split: int | None = None  # entries is [A | b], and A has this many columns
    names: tuple[str, ...] = ()  # of the unknowns, from equations
    title: str = ""
    notes: tuple[str, ...] = ()  # what was skipped, and how doubtful things were read

    def noting(self, *notes: str, title: str = "") -> "Reading":
        """The same reading, with these notes ahead of its own."""
        notes = tuple(dict.fromkeys(notes + self.notes))
        return replace(self, notes=notes, title=title or self.title)
