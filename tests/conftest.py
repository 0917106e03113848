import json
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from insitu.core.budget import collect_less

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")

# For the workers, which start after this. There is one for each core already.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

CASES = Path(__file__).resolve().parents[2] / "shared" / "cases"


@pytest.fixture(scope="session")
def stated_problems():
    if not (CASES / "problems.json").exists():
        pytest.skip("the outside cases in ../shared are not here")
    return json.loads((CASES / "problems.json").read_text(encoding="utf-8"))


def pytest_addoption(parser):
    parser.addoption("--full", action="store_true", help="also run the tests marked `full`")


@pytest.hookimpl(tryfirst=True)  # so that `-m full` sees the marks
def pytest_collection_modifyitems(config, items):
    """Every test that needs Chromium is `full`, but for the walk through the pages."""
    for item in items:
        if "browser" in getattr(item, "fixturenames", ()) and item.path.name != "test_walk.py":
            item.add_marker("full")
    if not config.getoption("full"):
        config.hook.pytest_deselected(items=[x for x in items if x.get_closest_marker("full")])
        items[:] = [x for x in items if not x.get_closest_marker("full")]


def pytest_collection_finish():
    collect_less()


def pytest_report_header(config):
    return (
        [] if config.getoption("full") else ["the short tier: --full adds the long browser tests"]
    )
