"""A worker is a child process that does jobs in turn, where they cannot hold up other visitors.

`multiprocessing` would import Streamlit's stand-in for `__main__` in the child, and a pool's task
cannot be stopped when its visitor moves on. Only this program's own objects are pickled.
"""

import math
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from queue import Empty, Queue
from typing import Any, Literal, NamedTuple, cast

from insitu.core import progress
from insitu.core.budget import Budget, OutOfTime, collect_less
from insitu.core.errors import InputError
from insitu.serving import watchdog

SECONDS = 180  # that a visitor waits; several times what the cost limit allows
QUOTA = Path("/sys/fs/cgroup/cpu.max")  # a container's: microseconds of work, and of their period
_BROKEN = (EOFError, OSError, ValueError, pickle.UnpicklingError)


class Message(NamedTuple):
    kind: Literal["progress", "done", "refused", "overdue", "lost"]
    content: Any = None

    def result(self) -> Any:
        if self.kind == "done":
            return self.content
        raise OutOfTime if self.kind == "overdue" else InputError(self.content)


LOST = Message("lost", "The calculation stopped early. Try again, or use a smaller problem.")


def processors() -> int:
    """Those that this process may use, which can be far fewer than the host has."""
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    with suppress(OSError, ValueError):  # there is no quota
        work, period = map(int, QUOTA.read_text().split())
        return min(count or 1, math.ceil(work / period))
    return count or 1


class Worker:
    """One for `costly` jobs gives way to the server and reports progress. Any other is timed."""

    def __init__(self, costly: bool) -> None:
        program = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; "
        child = subprocess.Popen(
            [sys.executable, "-P", "-c", f"{program}serve({costly})", *sys.path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            # Windows has no nice, with which `serve` gives way elsewhere.
            creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0) if costly else 0,
        )
        self._child = cast(Any, child)  # which has both pipes
        self._sending, self._last = threading.Lock(), threading.Event()
        self._last.set()
        if sys.platform == "linux":
            import fcntl

            with suppress(OSError):  # so that a whole view fits, and the child can go on
                fcntl.fcntl(self._child.stdout, fcntl.F_SETPIPE_SZ, 2**19)

    def ask(
        self, job: Callable[[], object], hear: Callable[[Message], None] = lambda _: None
    ) -> Message:
        """Jobs are sent ahead and answered in order, so each thread reads after the one before."""
        request, mine, answer = pickle.dumps(job), threading.Event(), LOST
        try:
            with suppress(*_BROKEN):
                with self._sending:
                    before, self._last = self._last, mine
                    self._child.stdin.write(request)
                    self._child.stdin.flush()
                before.wait()
                if self._child.returncode is None:
                    while (message := pickle.load(self._child.stdout)).kind == "progress":
                        hear(message)
                    answer = message
        finally:
            if answer is LOST:  # the next thread must not take this answer for its own
                self.stop()
            mine.set()
        return answer

    def stop(self) -> None:
        self._child.kill()
        self._child.wait()
        for pipe in (self._child.stdin, self._child.stdout):
            with suppress(*_BROKEN):
                pipe.close()


_slots = threading.BoundedSemaphore(max(2, processors() - 1))


def run(job: Callable[[], Any], tell: Callable[[str, float], None]) -> Any:
    """In a worker of its own. `tell` is called a few times a second, and stops it by raising."""
    while not _slots.acquire(timeout=0.3):
        tell("Waiting for another large problem to finish", 0)
    try:
        worker, heard = Worker(costly=True), Queue[Message]()
        threading.Thread(target=lambda: heard.put(worker.ask(job, heard.put)), daemon=True).start()
        try:
            return _wait(heard, tell).result()
        finally:
            worker.stop()
    finally:
        _slots.release()


def _wait(heard: Queue[Message], tell: Callable[[str, float], None]) -> Message:
    patience, message = Budget(SECONDS, time.monotonic), Message("progress", ("Starting", 0.0))
    while message.kind == "progress":
        if patience.spent:
            raise InputError(
                f"This took over {SECONDS} seconds, perhaps because the server is busy. Try again "
                "later, or use a smaller problem or floating point."
            )
        tell(*message.content)
        with suppress(Empty):
            message = heard.get(timeout=0.3)
    return message


def serve(costly: bool) -> None:
    """The child's side. It ends with the server, whose pipe then closes."""

    def send(message: Message) -> None:
        sys.stdout.buffer.write(pickle.dumps(message))
        sys.stdout.buffer.flush()

    if costly:
        progress.follow(lambda *how_far: send(Message("progress", how_far)))
        if hasattr(os, "nice"):
            os.nice(15)
    collect_less()
    with suppress(EOFError, BrokenPipeError, KeyboardInterrupt):
        while True:
            job = pickle.load(sys.stdin.buffer)
            try:
                send(Message("done", job() if costly else watchdog.within(job)))
            except OutOfTime:
                send(Message("overdue"))
            except InputError as error:
                send(Message("refused", str(error)))
