import gc
import sys
from contextvars import copy_context
from types import SimpleNamespace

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


def test_a_budget_is_spent_once_its_seconds_have_passed_on_its_own_clock(now):
    now[0], other = 100, [7]
    usual, own = budget.Budget(5), budget.Budget(5, on=lambda: other[0])
    now[0] = 105
    assert not usual.spent
    now[0] = 105.5
    assert usual.spent and not own.spent
    other[0] = 13
    assert own.spent


def test_an_outer_limit_holds_again_after_an_inner_one_has_run_out(now):
    with budget.limit(9, InputError("outer")):
        with pytest.raises(InputError, match="inner"), budget.limit(1, InputError("inner")):
            assert not budget.spent()
            now[0] = 2
            assert budget.spent()
            budget.check()
        budget.check()
        now[0] = 10
        with pytest.raises(InputError, match="outer"):
            budget.check()
    budget.check()


def work(now, seconds):
    """A second takes a thousand calls, none of which asks the time."""
    for _ in range(1000 * seconds):
        now[0] = abs(now[0] + 0.001)


def test_an_attempt_is_left_quietly_soon_after_its_own_time_is_up(now):
    with budget.attempt(2):
        work(now, 1)
    assert now[0] == pytest.approx(1)
    with budget.attempt(2):
        work(now, 9)
    assert 3 < now[0] < 3.5 and not budget.spent()


@pytest.mark.parametrize("seconds", [1, 5])
def test_an_attempt_does_not_hide_the_end_of_an_outer_limit(now, seconds):
    late = InputError("late")
    with pytest.raises(InputError, match="late"), budget.limit(1, late), budget.attempt(seconds):
        work(now, 9)


@pytest.mark.parametrize("error", [InputError(""), budget.OutOfTime()])
def test_an_attempt_does_not_hide_another_refusal_or_an_interruption_from_outside(now, error):
    with pytest.raises(type(error)), budget.attempt(1):
        raise error


def test_watching_gives_the_profiler_back(now):
    before = sys.getprofile()
    with budget.watched():
        outer = sys.getprofile()
        with budget.attempt(1):
            work(now, 2)
        assert sys.getprofile() is outer is not before
    assert sys.getprofile() is before


def test_collecting_less_spares_what_is_loaded_and_waits_for_more_objects():
    usual = gc.get_threshold()
    try:
        gc.set_threshold(700)
        gc.unfreeze()
        budget.collect_less()
        assert gc.get_freeze_count() and gc.get_threshold()[0] > 7000
    finally:
        gc.unfreeze()
        gc.set_threshold(*usual)


def test_a_follower_hears_of_the_same_stage_again_a_quarter_of_a_second_after_it_last_did(
    monkeypatch,
):
    def heard():
        told = []
        progress.follow(lambda stage, fraction: told.append(fraction))
        for tenths in range(8):
            clock = SimpleNamespace(monotonic=lambda tenths=tenths: 100 + tenths / 10)
            monkeypatch.setattr(progress, "time", clock)
            progress.report("Rows", tenths / 10)
        return told

    assert copy_context().run(heard) == [0, 0.3, 0.6]


def test_a_follower_hears_of_each_stage_and_is_spared_its_repeats():
    def heard(every):
        told = []
        progress.follow(lambda *how_far: told.append(how_far), every)
        for how_far in [("Rows", 0), ("Rows", 0.5), ("G", 0.1), ("G", 0.2)]:
            progress.report(*how_far)
        return told

    assert copy_context().run(heard, 1000) == [("Rows", 0), ("G", 0.1)]
    assert len(copy_context().run(heard, -1)) == 4


def test_a_spent_budget_never_escapes_a_watched_block_whatever_its_length():
    finished = []
    for calls in range(600):
        with budget.attempt(-1):
            for _ in range(calls):
                abs(calls)
            finished.append(calls)
    assert 0 in finished and 599 not in finished
