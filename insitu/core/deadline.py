"""A limit on the processor time of library code whose cost cannot be told beforehand."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count


class OutOfTime(BaseException):
    """No `Exception`, or the library's own handlers could swallow it."""


@contextmanager
def deadline(seconds: float) -> Iterator[None]:
    """Signals reach only the main thread, and the app's pages run in others: so watch the calls."""
    end, calls, before = time.thread_time() + seconds, count(), sys.gettrace()

    def watch(*event: object) -> None:
        if not next(calls) % 64 and time.thread_time() >= end:
            raise OutOfTime

    sys.settrace(watch)
    try:
        yield
    finally:
        sys.settrace(before)
