import json
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")

CASES = Path(__file__).resolve().parents[2] / "shared" / "cases"


@pytest.fixture(scope="session")
def stated_problems():
    if not (CASES / "problems.json").exists():
        pytest.skip("the outside cases in ../shared are not here")
    return json.loads((CASES / "problems.json").read_text(encoding="utf-8"))
