"""An estimate of what an exact problem costs, from its size, digits and field together.

The constants make the estimate err on the high side of the seconds that the Compare page, which
runs every method, takes on one core, or that any one method takes on a problem too long for it.
`benchmarks/limits.py` sets the two side by side.
"""

from math import lcm
from typing import Any

from insitu.core import limits
from insitu.core.arithmetic import Array
from insitu.core.errors import InputError, NeedsFloat
from insitu.core.exact.rows import cleared

BUDGET = 15.0 if limits.IN_BROWSER else 40.0
QUICK = 0.25  # seconds that are worth no progress bar


def _bits(x: Any) -> int:
    return max(c.bit_length() for c in getattr(x, "coordinates", (x,)))


def _digits(line: Array) -> float:
    """Of a row, once its denominators are cleared."""
    common = 1
    for denominator in {x.denominator for x in line.tolist()}:
        common = lcm(common, denominator)
        if common.bit_length() > 4 * limits.RESULT_DIGITS:  # too many, and slow to count on
            return 0.30103 * common.bit_length()
    whole, _ = cleared(line)
    return 0.30103 * max([common.bit_length(), *map(_bits, whole)])


def _line_digits(X: Array) -> list[float]:
    return sorted(map(_digits, X), reverse=True)


def result_digits(A: Array, B: Array, degree: int) -> float:
    """The digits of a Gram determinant by Hadamard's bound, times the degree for its inverse."""
    if not (rank := min(A.shape)):
        return 0
    longest = max(sum(_line_digits(X)[:rank]) for X in (A, A.T))
    return (2 * longest + rank) * _real_degree(A, degree) + max(_line_digits(B.T), default=0)


def _real_degree(A: Array, degree: int) -> int:
    field = getattr(A.flat[0], "field", None)
    return field.conjugation.count(1) if field else degree


def _operation(degree: int, digits: float) -> float:
    bookkeeping = 1e-5 if degree > 1 else 0
    return bookkeeping + (degree**2 + 1) * (1e-6 + 2e-11 * digits**2)


def _seconds(shape: tuple[int, ...], sides: int, degree: int, digits: float) -> float:
    m, n = shape
    operations = min(m, n) * (m + n) * (m + n + sides) + m * m + n * n
    if max(m, n) > limits.EXACT_SIDE:  # no page forms a square matrix on the long side
        operations = min(m, n) * (m + n) * (2 * min(m, n) + sides + 10) + 5 * (m + n) * sides
    return operations * _operation(degree, digits)


def _degree(A: Array) -> int:
    return len(getattr(A.flat[0], "coordinates", "1"))


def seconds(A: Array, B: Array, exact: bool) -> float:
    if not exact:
        return 2e-9 * max(*A.shape, B.shape[1]) ** 3 + 1e-4 * min(A.size, limits.EXACT_SIDE**2)
    degree = _degree(A)
    side = max(A.shape)
    frames = 1e-4 * degree * side**3 * (side <= limits.STEP_SIDE)  # typesetting every step
    return frames + _seconds(A.shape, B.shape[1], degree, result_digits(A, B, degree))


def may_fit(shape: tuple[int, ...], sides: int) -> bool:
    """Whether it would be quick enough with entries of one digit."""
    return _seconds(shape, sides, 1, 3 * min(shape)) <= BUDGET


def check_shape(shape: tuple[int, ...], sides: int) -> None:
    if not may_fit(shape, sides):
        size = f"A is {shape[0]}×{shape[1]}" + (f" and b has {sides} columns" if sides > 1 else "")
        most = limits.FLOAT_SIDE
        raise NeedsFloat(
            f"{size}, which is too large for exact arithmetic to finish in time. "
            f"Use floating point, which goes up to {most}×{most}."
        )


def check_square(side: int, A: Array, name: str) -> None:
    """Before a full exact matrix is formed on A's long side."""
    if A.dtype != object or side <= limits.EXACT_SIDE or not A.size:
        return
    each = _operation(_degree(A), result_digits(A, A[:, :0], _degree(A)))
    if side**2 * (min(A.shape) + 10) * each > BUDGET:
        raise InputError(
            f"{name} is {side}×{side}, which is too large to form exactly. "
            "Use the other results, or floating point."
        )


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
