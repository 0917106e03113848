"""A standing worker that takes quick jobs off a crowded server, which can use only one core.

It starts the first time that reruns queue up, and ends with the server.
"""

import os
import pickle
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any, cast

from insitu.core.errors import InputError
from insitu.serving import deadline, turns, worker

CROWD = 3  # reruns that are waiting for their turn
PLACES = 6  # jobs that may wait for it; the server does the rest
BROKEN = (EOFError, OSError, ValueError, pickle.UnpicklingError)
LOST: tuple[str, Any] = ("lost", None)


class _Line:
    """A child, with its jobs sent ahead, so that it never waits for the server's interpreter."""

    def __init__(self) -> None:
        self._child = cast(Any, worker.start(__name__))  # which has both pipes
        self._sending, self._last = threading.Lock(), threading.Event()
        self._last.set()
        if sys.platform == "linux":
            import fcntl

            with suppress(OSError):  # so that a whole view fits, and the child can go on
                fcntl.fcntl(self._child.stdout, fcntl.F_SETPIPE_SZ, 2**19)

    def ask(self, job: Callable[[], object]) -> tuple[str, Any]:
        """Answers come in the order of the jobs, so each thread reads after the one before it."""
        message, mine, answer = pickle.dumps(job), threading.Event(), LOST
        try:
            with suppress(*BROKEN):
                with self._sending:
                    before, self._last = self._last, mine
                    self._child.stdin.write(message)
                    self._child.stdin.flush()
                before.wait()
                if self._child.returncode is None:
                    answer = pickle.load(self._child.stdout)
        finally:
            if answer is LOST:  # the next thread must not take this answer for its own
                self._child.kill()
                self._child.wait()
            mine.set()
        return answer


class Assistant:
    def __init__(self) -> None:
        self._line: _Line | None = None
        self._starting = threading.Lock()  # held from its start until it is lost
        self._places = threading.Semaphore(PLACES)
        self._losing = threading.Lock()

    def start(self, warm_up: Callable[[], object]) -> None:
        """Returns when it is ready. Until then the server does its own work."""
        if self._starting.acquire(blocking=False) and (line := _Line()).ask(warm_up) is not LOST:
            self._line = line

    def run(self, job: Callable[[], deadline.Made]) -> deadline.Made:
        """As `deadline.within`, wherever there is room."""
        if not self._places.acquire(blocking=False):
            return deadline.within(job)
        try:
            return self.spare_the_server(job)
        finally:
            self._places.release()

    def spare_the_server(self, job: Callable[[], deadline.Made], behind: int = 0) -> deadline.Made:
        """The same for a job that would rather wait. `behind` it are others of its kind."""
        if turns.waiting() + behind >= CROWD and (os.cpu_count() or 1) > 1:
            if not self._starting.locked():
                threading.Thread(target=self.start, args=(job,), daemon=True).start()
            elif line := self._line:
                turns.give_way()
                outcome, content = line.ask(job)
                if outcome == "done":
                    return content
                if outcome == "overdue":
                    raise deadline.Overdue
                if outcome == "lost":
                    self._lose(line)
        return deadline.within(job)

    def _lose(self, line: _Line) -> None:
        with self._losing:
            if self._line is line:
                self._line = None
                self._starting.release()


def serve() -> None:
    """A job that fails here is done again by the server, which then has the error itself."""
    with suppress(EOFError, BrokenPipeError, KeyboardInterrupt):
        while True:
            job = pickle.load(sys.stdin.buffer)
            try:
                answer = "done", deadline.within(job)
            except deadline.Overdue:
                answer = "overdue", None
            except InputError:
                answer = "refused", None
            sys.stdout.buffer.write(pickle.dumps(answer))
            sys.stdout.buffer.flush()


ASSISTANT = Assistant()
