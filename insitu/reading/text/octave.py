"""The text that Octave's `save` writes. Each variable is respelled as Matrix Market."""

import re

from insitu.core.errors import InputError
from insitu.reading import limits
from insitu.reading.characters import quote
from insitu.reading.record import Reading
from insitu.reading.text.matrix_market import read_matrix_market
from insitu.reading.text.roles import Block, assemble

VARIABLE = re.compile(r"[#%] name: (\w++)\s++[#%] type: ((?>(?:[^#%]++|[#%](?! name: ))*))")
_KINDS = re.compile(r"(?!.*permutation).*(?:matrix|scalar)")


def read_octave(text: str) -> Reading:
    found = VARIABLE.findall(text)
    sizes = re.findall(r"rows: (\d{1,9})\W++columns: (\d{1,9})", text)
    if len(found) > limits.ARRAYS or 8 * sum(int(m) * int(n) for m, n in sizes) > limits.FILE_BYTES:
        raise InputError("Octave's file holds too much to read. Save only A and b.")
    return assemble([Block(name, variable, _read) for name, variable in found])


def _read(variable: str) -> Reading:
    kind, _, rest = variable.partition("\n")
    size, body = dict(re.findall(r"(\w++): (\S++)", rest[:999])), re.sub("[#%].*", "", rest).strip()
    if not _KINDS.match(kind) or size.get("ndims", "2") != "2":
        raise InputError(f"Octave's {quote(kind)} is not read here. Save a full or sparse matrix.")
    m, n, numbers = size.get("rows", "1"), size.get("columns", "1"), body.split()
    if "sparse" in kind:
        lines = [f"{m} {n} {size.get('nnz')}", body]
    elif "diagonal" in kind:
        lines = [f"{m} {n} {len(numbers)}", *(f"{k} {k} {x}" for k, x in enumerate(numbers, 1))]
    else:  # with ndims the size comes first, and the entries run down the columns
        lines = [" ".join(numbers[:2]), *numbers[2:]] if "ndims" in size else [f"{n} {m}", *numbers]
    layout = "array" if lines[0].count(" ") < 2 else "coordinate"
    banner = f"%%MatrixMarket matrix {layout} {'complex' if 'complex' in kind else 'real'} general"
    entries = read_matrix_market(re.sub("[(,)]", " ", "\n".join([banner, *lines]))).entries
    return Reading(entries.T if layout == "array" and "ndims" not in size else entries)
