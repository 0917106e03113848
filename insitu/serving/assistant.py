"""A standing worker that takes quick jobs off a crowded server, which can use only one core.

It starts the first time that reruns queue up, and ends with the server.
"""

import os
import pickle
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from insitu.core.errors import InputError
from insitu.serving import deadline, turns, worker

CROWD = 3  # reruns that are waiting for their turn
BROKEN = (EOFError, OSError, ValueError, pickle.UnpicklingError)


class Assistant:
    def __init__(self) -> None:
        self._child: Any = None
        self._starting = threading.Lock()  # held from its start until it is lost
        self._places = threading.Semaphore(3)  # so that it has a next job, and the server the rest
        self._pipe = threading.Lock()

    def start(self, warm_up: Callable[[], object]) -> None:
        """Returns when it is ready. Until then the server does its own work."""
        if self._starting.acquire(blocking=False):
            child = worker.start(__name__)
            with suppress(*BROKEN):
                _exchange(child, warm_up)
                self._child = child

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
            elif self._child:
                turns.give_way()
                outcome, content = self._ask(job)
                if outcome == "done":
                    return content
                if outcome == "overdue":
                    raise deadline.Overdue
        return deadline.within(job)

    def _ask(self, job: Callable[[], object]) -> tuple[str, Any]:
        with self._pipe:
            if child := self._child:
                with suppress(*BROKEN):
                    return _exchange(child, job)
                child.kill()
                child.wait()
                self._child = None
                self._starting.release()
        return "lost", None


def _exchange(child: Any, job: Callable[[], object]) -> tuple[str, Any]:
    child.stdin.write(pickle.dumps(job))
    child.stdin.flush()
    return pickle.load(child.stdout)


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
