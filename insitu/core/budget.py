"""The one way in which time is limited: a budget of seconds on a clock that a host may replace."""

import gc
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import count
from types import FrameType

from insitu.core.errors import InputError

Clock = Callable[[], float]
# Processor time where there is any, so that a busy machine refuses no more than an idle one.
clock: Clock = getattr(time, "thread_time", time.monotonic)


class OutOfTime(BaseException):
    """Interrupts code that never calls `check`. No `Exception`, which a library might swallow."""


class Budget:
    def __init__(self, seconds: float, on: Clock | None = None) -> None:
        self._clock = on or clock
        self.end = self._clock() + seconds

    @property
    def spent(self) -> bool:
        return self._clock() > self.end


_tightest: ContextVar[tuple[Budget, InputError] | None] = ContextVar("budget", default=None)
_AROUND = ("contextlib", __name__)


@contextmanager
def limit(seconds: float, refusal: InputError) -> Iterator[None]:
    """Inside, `check` raises the refusal of whichever enclosing limit ends first."""
    outer, own = _tightest.get(), Budget(seconds)
    token = _tightest.set(outer if outer and outer[0].end <= own.end else (own, refusal))
    try:
        yield
    finally:
        _tightest.reset(token)


def spent() -> bool:
    tightest = _tightest.get()
    return tightest is not None and tightest[0].spent


def check() -> None:
    if (tightest := _tightest.get()) and tightest[0].spent:
        raise tightest[1]


@contextmanager
def watched() -> Iterator[None]:
    """Checks on behalf of a library. Signals reach only the main thread, so this watches calls."""
    calls, before = count(), sys.getprofile()

    def watch(frame: FrameType, *event: object) -> None:
        # On the way into the block or out of it, nothing would turn this into the refusal.
        if not next(calls) % 256 and spent() and frame.f_globals.get("__name__") not in _AROUND:
            raise OutOfTime

    sys.setprofile(watch)
    try:
        yield
    except OutOfTime:
        check()
        raise  # it is the server's watchdog that has run out
    finally:
        sys.setprofile(before)


@contextmanager
def attempt(seconds: float) -> Iterator[None]:
    """A watched block that is simply left when its own time is up."""
    late = InputError("")
    try:
        with limit(seconds, late), watched():
            yield
    except InputError as error:
        if error is not late:
            raise


def collect_less() -> None:
    """A view is many short-lived objects, and each full collection would walk all of SymPy."""
    gc.freeze()
    gc.set_threshold(20_000)
