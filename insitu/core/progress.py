"""A way for long calculations to say how far they are, without knowing who listens."""

import time
from collections.abc import Callable
from contextvars import ContextVar

listener: ContextVar[Callable[[str, float], None] | None] = ContextVar("listener", default=None)


def follow(tell: Callable[[str, float], None], every: float = 0.25) -> None:
    """From now on, `tell` hears of each new stage, and of the same one after `every` seconds."""
    last_stage, told = "", 0.0

    def listen(stage: str, fraction: float) -> None:
        nonlocal last_stage, told
        if stage != last_stage or time.monotonic() - told > every:
            last_stage, told = stage, time.monotonic()
            tell(stage, fraction)

    listener.set(listen)


def report(stage: str, fraction: float) -> None:
    if listen := listener.get():
        listen(stage, fraction)
