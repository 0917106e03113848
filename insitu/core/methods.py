"""The three methods by name, and the pseudoinverse that two of them make together."""

from insitu.core.arithmetic import Array
from insitu.core.errors import InputError
from insitu.core.lu import LUMethod
from insitu.core.orthogonal import ColumnMethod, Orthogonal, RowMethod
from insitu.core.solution import Solution, finite
from insitu.core.system import System

METHODS: dict[str, type[Solution]] = {
    kind.method: kind for kind in (RowMethod, ColumnMethod, LUMethod)
}
ORTHOGONAL = [name for name, kind in METHODS.items() if kind.normalizes]


def solve(system: System, method: str) -> Solution:
    if not isinstance(method, str) or method not in METHODS:
        raise InputError(f"There is no method {method!r}. Use 'row', 'column' or 'lu'.")
    return METHODS[method](system)


def joined(row: Orthogonal, column: Orthogonal) -> Array:
    """A⁺ = G_row·A·G_col, which at full rank is one G alone."""
    if row.rank in row.A.shape:
        return row.G if row.rank == row.m else column.G
    # The column method's kernel holds G_colᵀ. Neither G is reduced to fractions on the way.
    return column.rows.G_times(row.rows.G_times(row.A).T).T


def pseudoinverse(system: System) -> Array:
    """The same, running only the methods that it needs."""
    m, n = system.A.shape
    if m > n:
        return pseudoinverse(System(system.A.T, system.B[:n, :0], system.arithmetic)).T
    row = RowMethod(system)
    if row.rank == m:
        return row.G
    if system.arithmetic.exact:
        return joined(row, ColumnMethod(system))
    # The same product, arranged so that the two methods cannot decide on different ranks.
    Q_star = row.rows.V()[list(row.S)].conj().T
    narrow = System(system.A @ Q_star, system.B, system.arithmetic)
    return finite(lambda: Q_star @ ColumnMethod(narrow).G, "The pseudoinverse")
