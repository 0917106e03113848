"""Reruns take turns. Run together, they spend their time on handing the interpreter around."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

LEASE = 0.25  # seconds, after which the next goes ahead


class _Turn:
    def __init__(self) -> None:
        self.begun, self.ended, self.expires = threading.Event(), threading.Event(), 0.0


_lock = threading.Lock()
_last: _Turn | None = None
_waiting: set[_Turn] = set()
_own: ContextVar[_Turn | None] = ContextVar("turn", default=None)


@contextmanager
def turn() -> Iterator[None]:
    """First come, first served."""
    global _last
    mine = _Turn()
    with _lock:
        before, _last = _last, mine
    if before:
        _waiting.add(mine)
        before.begun.wait()
        before.ended.wait(max(before.expires - time.monotonic(), 0))
        _waiting.remove(mine)
    mine.expires = time.monotonic() + LEASE
    mine.begun.set()
    _own.set(mine)
    try:
        yield
    finally:
        mine.ended.set()


def waiting() -> int:
    return len(_waiting)


def give_way() -> None:
    """Ends this thread's turn early, if it has one."""
    if mine := _own.get():
        mine.ended.set()
