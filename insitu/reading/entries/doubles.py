"""The fraction behind a stored double. As a decimal, =1/3 would change the rank."""

import math
from fractions import Fraction

from insitu.reading import journal

_DENOMINATOR = 10**6
_PRODUCT = 10**9  # of numerator and denominator; a few doubles in a million then pass by chance


def as_fraction(x: float) -> Fraction | None:
    """The simple fraction that agrees with a long decimal to the 15 digits that sheets keep.

    >>> as_fraction(0.333333333333333), as_fraction(0.3333), as_fraction(math.pi)
    (Fraction(1, 3), None, None)
    """
    if not 1 / _DENOMINATOR <= abs(x) <= _PRODUCT or float(f"{x:.12g}") == x:
        return None
    # The product is q²|x|. A fraction beyond it may lie nearer to x, and must not hide this one.
    largest = min(_DENOMINATOR, math.isqrt(int(_PRODUCT / abs(x))))
    fraction = Fraction(x).limit_denominator(largest)
    if not math.isclose(fraction, x, rel_tol=5e-15):
        return None
    journal.note(
        "Read each stored number that is the rounding of a simple fraction as that fraction, "
        "as 0.333333333333333 is of 1/3."
    )
    return fraction
