"""The mistakes that are recognized by the value they give."""

from enum import Enum


class Slip(Enum):
    """Each has a name for the summary, and a sentence for when it is made."""

    CONJUGATE = (
        "a forgotten conjugate",
        "The conjugate is missing: change the sign of $i$ in the unit vector.",
    )
    OTHER_CONJUGATE = (
        "the wrong conjugate",
        "The conjugate is on the wrong factor. It belongs to the unit vector.",
    )
    BARE_SQUARES = (
        "a forgotten conjugate",
        "The conjugate is missing: an entry $z$ adds $|z|^2$, and not $z^2$.",
    )
    SIGN = "a wrong sign", "The sign is wrong."
    EARLY_MINUS = "a wrong sign", "The sign is wrong. The minus comes later, with the subtraction."
    NEGATIVE = "a wrong sign", "The sign is wrong. A length is positive."
    ADDED = "a wrong sign", "The sign is wrong. The component is subtracted, not added."
    NO_MINUS = "a wrong sign", "The sign is wrong. $M_s$ subtracts, so it holds $−c$."
    UNNORMALIZED = (
        "a vector that was not normalized",
        "That uses the vector from before it was divided by its length. Use the unit vector.",
    )
    DENOMINATOR = (
        "a needless denominator",
        "That is the textbook’s coefficient, for a vector that is not normalized. With a unit "
        "vector there is no denominator.",
    )
    NO_COEFFICIENT = "a forgotten factor", "The unit vector was not multiplied by $c$."
    COMPONENT = "an unfinished subtraction", "That is the part to take away. Give what is left."
    SQUARED = "a forgotten root", "That has the square of the length. Take its root."
    WITH_B = "$b′$ in a length", "That counts $b′$ too. The length is that of the part in $A′$."
    MULTIPLIED = "multiplying by a length", "That multiplies by the length. Divide by it."
    B_UNCHANGED = (
        "$b′$ left unchanged",
        "$b′$ was left unchanged. A row operation acts on the whole row.",
    )
    OLD_B = (
        "$b$ in place of $b′$",
        "That uses $b$ as it was given. Use $b′$, which the steps changed.",
    )
    NO_AMOUNT = "a forgotten factor", "That is the direction alone. Multiply it by how far to go."
    NOT_OF_M = (
        "$A′$ in place of $M$",
        "That is the shadow of $b$ on the unit vector. For $x_p$, use the column of $M$.",
    )
    TERM_MISSING = "a missing term", "One of the terms is left out."
    TRANSPOSED = "a transposed $M_s$", "That place would be right in the transpose."

    def __init__(self, label: str, sentence: str) -> None:
        self.label, self.sentence = label, sentence
