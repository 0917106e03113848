"""A deadline for work in the server's own threads, since an estimate of its cost can be wrong.

SymPy has no hook for stopping, and signals reach only the main thread. So one watching thread has
the interpreter raise an exception in a thread that is late.
"""

import ctypes
import threading
import time
from collections.abc import Callable
from functools import cache, partial
from typing import TypeVar

Made = TypeVar("Made")
SECONDS = 1.0
_late: dict[int, Callable[[], bool]] = {}  # by thread
_lock = threading.Lock()


class Overdue(BaseException):
    """No `Exception`, which a library might swallow."""


def _watch() -> None:
    while True:
        time.sleep(0.1)
        with _lock:
            for thread in [thread for thread, late in _late.items() if late()]:
                ctypes.pythonapi.PyThreadState_SetAsyncExc(
                    ctypes.c_ulong(thread), ctypes.py_object(Overdue)
                )


@cache
def _start_watching() -> None:
    threading.Thread(target=_watch, daemon=True).start()


def _clock(thread: int) -> Callable[[], float]:
    """The thread's own processor time where it can be read, so that a busy server is not late."""
    if not hasattr(time, "pthread_getcpuclockid"):
        return time.monotonic
    return partial(time.clock_gettime, time.pthread_getcpuclockid(thread))


def within(job: Callable[[], Made]) -> Made:
    """Raises `Overdue` in place of finishing late. The job must be safe to abandon."""
    _start_watching()
    thread = threading.get_ident()
    clock = _clock(thread)
    end, running = clock() + SECONDS, True

    def late() -> bool:
        """Again and again, since an exception that lands in a finalizer is ignored."""
        nonlocal end
        if overdue := running and clock() > end:
            end = clock() + SECONDS
        return overdue

    with _lock:
        _late[thread] = late
    try:
        return job()
    finally:
        running = False  # first, because any call may be interrupted
        with _lock:
            _late.pop(thread, None)
        # One that is on its way arrives here. To take it back would hang a profiled thread in 3.11.
        time.sleep(0)
