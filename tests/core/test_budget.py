from contextvars import copy_context

import pytest

from insitu.core import budget, progress
from insitu.core.errors import InputError


@pytest.fixture
def now(monkeypatch):
    seconds = [0.0]
    monkeypatch.setattr(budget, "clock", lambda: seconds[0])
    return seconds


@pytest.mark.parametrize(("outer", "inner", "first"), [(5, 9, "outer"), (9, 5, "inner")])
def test_the_limit_that_ends_first_gives_the_refusal(now, outer, inner, first):
    with budget.limit(outer, InputError("outer")), budget.limit(inner, InputError("inner")):
        now[0] = 4
        budget.check()
        now[0] = 6
        with pytest.raises(InputError, match=first):
            budget.check()
    assert not budget.spent()


def test_a_library_that_swallows_errors_is_stopped(now):
    with pytest.raises(InputError, match="late"), budget.limit(1, InputError("late")):  # noqa: SIM117
        with budget.watched():
            for _ in range(10_000):
                try:
                    now[0] = abs(now[0] + 0.01)
                except Exception:
                    continue
    assert now[0] < 10


def test_a_follower_hears_of_each_stage_and_is_spared_its_repeats():
    def heard(every):
        told = []
        progress.follow(lambda *how_far: told.append(how_far), every)
        for how_far in [("Rows", 0), ("Rows", 0.5), ("G", 0.1), ("G", 0.2)]:
            progress.report(*how_far)
        return told

    assert copy_context().run(heard, 1000) == [("Rows", 0), ("G", 0.1)]
    assert len(copy_context().run(heard, -1)) == 4
