"""Runs a costly job in a process of its own, where it cannot hold up other visitors.

`multiprocessing` would import Streamlit's stand-in for `__main__` in the child, and a pool's task
cannot be stopped when its visitor moves on. Only this program's own objects are pickled.
"""

import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from queue import Empty, Queue
from typing import Any

from insitu.core import progress
from insitu.core.errors import InputError

DEADLINE = 180  # seconds; several times what the cost limit allows
_slots = threading.BoundedSemaphore(max(2, (os.cpu_count() or 2) - 1))


def run(job: Callable[[], Any], tell: Callable[[str, float], None]) -> Any:
    """`tell` is called a few times a second. If it raises, the job is stopped."""
    while not _slots.acquire(timeout=0.3):
        tell("Waiting for another large problem to finish", 0)
    try:
        child = start()
        messages: Queue[tuple[str, Any]] = Queue()
        threading.Thread(target=_relay, args=(job, child, messages), daemon=True).start()
        try:
            return _wait(messages, tell)
        finally:
            child.kill()
            child.wait()
    finally:
        _slots.release()


def start(module: str = __name__) -> subprocess.Popen[bytes]:
    """A child that runs the module's `serve`, and finds modules just as this process does."""
    program = f"import sys; sys.path[:] = sys.argv[1:]; from {module} import serve; serve()"
    # Windows has no nice, with which this module's `serve` gives way elsewhere.
    lower = getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0) * (module == __name__)
    return subprocess.Popen(
        [sys.executable, "-P", "-c", program, *sys.path],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        creationflags=lower,
    )


def _relay(job: Callable[[], Any], child: Any, messages: Queue) -> None:
    try:
        with child.stdout:  # closing either pipe can fail too, once the child has been stopped
            with child.stdin:
                pickle.dump(job, child.stdin)
            while True:
                messages.put(pickle.load(child.stdout))
    except (EOFError, OSError, ValueError, pickle.UnpicklingError):
        messages.put(
            ("refused", "The calculation stopped early. Try again, or use a smaller problem.")
        )


def _wait(messages: Queue, tell: Callable[[str, float], None]) -> Any:
    end, stage = time.monotonic() + DEADLINE, ("Starting", 0.0)
    while time.monotonic() < end:
        tell(*stage)
        try:
            kind, content = messages.get(timeout=0.3)
        except Empty:
            continue
        if kind == "done":
            return content
        if kind == "refused":
            raise InputError(content)
        stage = content
    raise InputError(
        f"This took over {DEADLINE} seconds, perhaps because the server is busy. Try again later, "
        "or use a smaller problem or floating point."
    )


def serve() -> None:
    if hasattr(os, "nice"):
        os.nice(15)
    told = 0.0

    def send(kind: str, content: Any) -> None:
        pickle.dump((kind, content), sys.stdout.buffer)
        sys.stdout.buffer.flush()

    def listen(stage: str, fraction: float) -> None:
        nonlocal told
        if time.monotonic() - told > 0.25 or not fraction:
            told = time.monotonic()
            send("progress", (stage, fraction))

    progress.listener.set(listen)
    try:
        send("done", pickle.load(sys.stdin.buffer)())
    except InputError as error:
        send("refused", str(error))
