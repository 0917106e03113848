"""A way for long calculations to say how far they are, without knowing who listens."""

from collections.abc import Callable
from contextvars import ContextVar

listener: ContextVar[Callable[[str, float], None] | None] = ContextVar("listener", default=None)


def report(stage: str, fraction: float) -> None:
    if listen := listener.get():
        listen(stage, fraction)
