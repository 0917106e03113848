"""An estimate of what an exact problem costs, from its size, digits and field together.

The constants are fitted so that the estimate is near the seconds that the Compare page, which runs
every method, takes on one core; `benchmarks/limits.py` sets the two side by side.
"""

from typing import Any

from insitu.core import limits
from insitu.core.arithmetic import Array
from insitu.core.errors import NeedsFloat
from insitu.core.exact import cleared

BUDGET = 40.0


def _bits(x: Any) -> int:
    return max(abs(c).bit_length() for c in getattr(x, "coordinates", (x,)))


def _line_digits(X: Array) -> list[float]:
    """The digits in each row once its denominators are cleared, longest first."""
    lines = (cleared(line) for line in X)
    bits = [max([d.bit_length(), *map(_bits, whole)]) for whole, d in lines]
    return sorted((0.30103 * b for b in bits), reverse=True)


def result_digits(A: Array, B: Array, degree: int) -> float:
    """The digits of a Gram determinant by Hadamard's bound, times the degree for its inverse."""
    if not (rank := min(A.shape)):
        return 0
    longest = max(sum(_line_digits(X)[:rank]) for X in (A, A.T))
    return (2 * longest + rank) * _real_degree(A, degree) + max(_line_digits(B.T), default=0)


def _real_degree(A: Array, degree: int) -> int:
    field = getattr(A.flat[0], "field", None)
    return field.conjugation.count(1) if field else degree


def _seconds(shape: tuple[int, ...], sides: int, degree: int, digits: float) -> float:
    m, n = shape
    operations = min(m, n) * (m + n) * (m + n + sides) + m * m + n * n
    bookkeeping = 1e-5 if degree > 1 else 0
    return operations * (bookkeeping + (degree**2 + 1) * (1e-6 + 2e-11 * digits**2))


def seconds(A: Array, B: Array, exact: bool) -> float:
    if not exact:
        return 2e-9 * max(*A.shape, B.shape[1]) ** 3 + 1e-4 * min(A.size, limits.EXACT_SIDE**2)
    degree = len(getattr(A.flat[0], "coordinates", "1"))
    side = max(A.shape)
    frames = 1e-4 * degree * side**3 * (side <= limits.STEP_SIDE)  # typesetting every step
    return frames + _seconds(A.shape, B.shape[1], degree, result_digits(A, B, degree))


def check_size(shape: tuple[int, ...], sides: int, degree: int) -> None:
    """The part of `check` that can be made before the entries are converted."""
    _refuse_if(_seconds(shape, sides, degree, 0) > BUDGET, shape, degree)


def check(A: Array, B: Array, degree: int) -> None:
    if degree == 1 and max(*A.shape, B.shape[1]) <= 20 and all(map(_is_short, (A, B))):
        return  # at this size, the estimate would take a good part of the time that the solve does
    digits = result_digits(A, B, degree)
    too_slow = _seconds(A.shape, B.shape[1], degree, digits) > BUDGET
    _refuse_if(too_slow or digits > limits.RESULT_DIGITS, A.shape, degree)


def _is_short(X: Array) -> bool:
    return all(x.denominator == 1 and abs(x.numerator) < 10**9 for x in X.ravel().tolist())


def _refuse_if(too_costly: bool, shape: tuple[int, ...], degree: int) -> None:
    if too_costly:
        what = "digits and roots" if degree > 2 else "digits"
        raise NeedsFloat(
            f"At {shape[0]}×{shape[1]}, entries with this many {what} would make the exact "
            f"results too long or too slow. Use a smaller matrix, fewer {what}, or floating point."
        )
