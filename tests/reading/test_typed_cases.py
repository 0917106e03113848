"""The shared samples of text as people type it."""

import json
from pathlib import Path

import pytest
import sympy

from insitu.core.errors import InputError
from insitu.reading import read_text

PATH = Path(__file__).parents[3] / "shared" / "cases" / "typed.json"
CASES = json.loads(PATH.read_text(encoding="utf-8")) if PATH.exists() else []


@pytest.mark.skipif(not CASES, reason="the shared cases are absent")
@pytest.mark.parametrize("case", CASES, ids=lambda case: case["kind"])
def test_sample_gives_its_matrix_or_is_refused(case):
    if case.get("error"):
        with pytest.raises(InputError):
            read_text(case["text"])
    else:
        assert read_text(case["text"]).entries.tolist() == sympy.Matrix(case["matrix"]).tolist()
