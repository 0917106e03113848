"""Each limit of `docs/input.md` lets the last case through, and refuses the next."""

import itertools
import re
from pathlib import Path

import numpy as np
import pytest
import sympy

import insitu
from insitu.core import budget
from insitu.core.errors import InputError
from insitu.reading import (
    allowing,
    journal,
    limits,
    nesting,
    read_entry,
    read_equation,
    read_file,
    read_text,
    read_value,
)
from insitu.reading.characters import plain
from insitu.reading.entries.grammar import names_among
from tests.reading.files import edited, ods, workbook, xls

SEVEN_SUMS = "(1+√2)(1+√3)(1+pi)(1+sin(1))(1+i)(1+k)(1+sqrt(1+√5))"  # of two terms each


def nested(depth):
    return "(" * depth + "1" + ")" * depth


def lettered(text):
    with allowing():
        return read_entry(text)


def tower(height):
    x = sympy.pi
    for _ in range(height - 1):
        x = sympy.Add(x, 1, evaluate=False)
    return x


@pytest.mark.parametrize(
    ("read", "most", "words"),
    [
        (lambda n: read_value(np.ones((n, 1))), 2000, "too many rows"),
        (lambda n: read_value(np.ones((1, n))), 4000, "too many columns"),
        (lambda n: limits.check_shape(2000, n) or n, 4000, "too many columns"),
        (lambda n: insitu.solve(np.ones((1, n)), arithmetic="float"), 2000, "1×2001, and the"),
        (lambda n: read_text("1" + "\n" * n), 10_000, "10000 lines"),
        (lambda n: read_entry("0" * (n - 1) + "1"), 2000, "longer than 2000"),
        (lambda n: read_equation("x =" + " " * (n - 4) + "1", ["x"]), 10_000, "longer than"),
        (lambda n: read_text("+".join(f"x{j}" for j in range(n)) + "=1"), 200, "201 unknowns"),
        (lambda n: read_entry(f"1e{n}"), 400, "400 digits"),
        (lambda n: read_entry(f"1e-{n}"), 400, "400 digits"),
        (lambda n: read_entry(nested(n)), 20, "nested more than 20"),
        (lambda n: read_entry(f"1^{n}"), 2000, "400 digits"),
        (lambda n: read_entry(f"2^(1/{n})"), 32, "index"),
        (lambda n: read_entry(f"sqrt(1e{n}-3)"), 120, "too long a number"),
        (lambda n: read_entry(f"cbrt(1e{n}-3)"), 60, "too long a number"),
        (lambda n: read_entry(f"sin({n})"), 10**6, "too large an argument"),
        (lambda n: read_entry(f"cos(-{n})"), 10**6, "too large an argument"),
        (lambda n: read_entry(f"-1e{n}"), 400, "400 digits"),
        (lambda n: read_entry(f"0e{n}"), 2000, "400 digits"),
        (lambda n: read_entry(f"0e-{n}"), 2000, "400 digits"),
        (lambda n: read_entry(f"1^-{n}"), 2000, "400 digits"),
        (lambda n: read_entry(f"sqrt(3-1e{n})"), 120, "too long a number"),
        (lambda n: read_entry(f"(1+√2)^{n - 1}"), 256, "too involved"),
        (lambda n: read_entry(f"(1+√2)^-{n - 1}"), 256, "too involved"),
        (lambda n: read_entry(f"(1+√2+√3)^{n}"), 21, "too involved"),  # 253 terms, then 276
        (lambda n: lettered(f"{SEVEN_SUMS}(1+√7) + {n - 256}"), 256, "too involved"),
        (lambda n: lettered(f"{SEVEN_SUMS}/(1+√7) + {n - 256}"), 256, "too involved"),
        (lambda n: lettered(f"k^{n}"), 4, "degree above 4"),
        (lambda n: lettered(f"(k+m)^2 (k+1)^{n - 2} + k"), 4, "degree above 4"),
        (lambda n: read_value(tower(n)), 20, "too involved"),
        (lambda n: nesting.split_outside_brackets("1 " * (n - 1), " "), 12_000, "too many entries"),
    ],
)
def test_a_limit_is_where_it_is_said_to_be(read, most, words):
    assert read(most) is not None
    with pytest.raises(InputError, match=words):
        read(most + 1)


@pytest.mark.parametrize("entry", ["0.5", "1+2i"])
def test_a_table_is_exact_up_to_7200_entries_and_floats_beyond(entry):
    exact, rounded = (
        read_text("\n".join([",".join([entry] * 60)] * m)).entries for m in (120, 121)
    )
    assert exact.dtype == object != rounded.dtype
    assert set(rounded.flat) == {complex(entry.replace("i", "j"))} == {complex(exact[-1, -1])}


@pytest.mark.parametrize("layer", ["sqrt(2+{})", "sin(1+{})", "pi*(1+{})"])
def test_an_entry_whose_cost_doubles_with_each_layer_is_refused_when_deep(layer):
    def layered(depth):
        return layer.format(layered(depth - 1)) if depth else "1"

    assert read_entry(layered(3)).is_positive
    with pytest.raises(InputError, match="too involved"):
        read_entry(layered(13))


@pytest.mark.parametrize(
    ("shape", "number"),
    [
        ("√2 - {}", sympy.sqrt(2)),
        ("1e30√2 - {}e30", sympy.sqrt(2)),
        ("1e-30√2 - {}e-30", sympy.sqrt(2)),
        ("1e-70√3 + √2 - {}", sympy.sqrt(2)),
        ("sin({})", sympy.pi),
        ("tan({})", sympy.pi / 2),
    ],
)
def test_up_to_50_digits_may_cancel(shape, number):
    assert read_entry(shape.format(number.evalf(48))) != 0
    with pytest.raises(InputError, match="zero or infinite, or very nearly so"):
        read_entry(shape.format(number.evalf(53)))


def test_a_float32_array_keeps_its_binary_values_only_when_large(monkeypatch):
    monkeypatch.setattr(limits, "DECIMAL_CELLS", 4)
    small, large = (read_value(np.full(n, 0.1, np.float32)).entries for n in (4, 5))
    assert (set(small.flat), set(large.flat)) == ({0.1}, {13421773 / 2**27})


def test_a_list_is_exact_up_to_7200_entries_and_beyond_if_floats_would_change_it():
    assert read_value([[1] * 60] * 120).entries.dtype == object
    assert read_value([[1] * 60] * 121).entries.dtype == np.int64
    for entry in 10**30 + 1, sympy.Rational(1, 3):
        assert read_value([[1] * 60] * 120 + [[entry] * 60]).entries[-1, -1] == entry


def test_the_page_on_input_states_the_limits_that_hold():
    page = (Path(__file__).parents[2] / "docs" / "input.md").read_text(encoding="utf-8")
    for words in (
        f"| {limits.PASTE_MB} MB in a box",
        f"| {limits.FILE_BYTES / 2**20:g} MB, unpacked; {limits.ARRAYS} arrays in a file",
        f"; {limits.MAT_SECONDS} s for a MAT-file",
        f"| {limits.TEXT_LENGTH:,} characters",
        f"| {limits.WORKBOOK_BYTES / 10**6:g} MB unzipped",
        f"| {limits.SECONDS} s of processor time",
        f"more than {limits.DECIMAL_CELLS:,} entries",
    ):
        assert words in page


def padded_workbook(n):
    return edited(workbook([[1]]), b"</sheetData>", b" " * 10_000 * n + b"</sheetData>")


LONG_JOBS = {
    "superscripts": lambda n: plain("2² " * n),
    "skipped pieces": lambda n: journal.without(re.compile("a"), "a" * n, "label"),
    "brackets": lambda n: nesting.pairs("(" * 1000 * n),
    "groups": lambda n: nesting.hollow("()" * n),
    "names": lambda n: list(map(names_among, "x" * n)),
    "terms": lambda n: read_entry("1+" * n + "1"),
    "SymPy's terms": lambda n: read_value(sympy.Add(*[sympy.pi] * n, evaluate=False)),
    "floats": lambda n: read_value([0.5] * n),
    "empty rows of an ods": lambda n: read_file(ods([[]] * n + [[1]]), "A"),
    "empty rows of an xls": lambda n: read_file(xls([[]] * n + [[1]]), "A"),
    "the XML of an xlsx": lambda n: read_file(padded_workbook(n), "A"),
}


@pytest.mark.parametrize("job", LONG_JOBS.values(), ids=LONG_JOBS)
def test_a_long_job_is_stopped_on_the_way(job, monkeypatch):
    looks = itertools.count()
    monkeypatch.setattr(budget, "clock", lambda: next(looks) * limits.SECONDS / 120)
    with limits.time_limit():
        job(2)
    with pytest.raises(InputError, match="takes too long to read"), limits.time_limit():
        job(300)


def test_a_file_is_not_called_damaged_when_time_ran_out():
    with (
        pytest.raises(InputError, match="late"),
        budget.limit(-1, InputError("late")),
        limits.or_refuse("damaged"),
    ):
        raise KeyError
