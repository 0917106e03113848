"""Builds views once for all visitors: at once if that is quick, and else in a worker."""

import threading
from collections import OrderedDict
from collections.abc import Callable
from contextlib import nullcontext
from functools import partial
from typing import Any

import streamlit as st

from insitu.problems.task import Task
from insitu.ui import worker
from insitu.ui.component import Packed, pack

QUICK = 0.25  # estimated seconds
TINY = 0.02
LONG_INPUT = 50_000  # characters or bytes
CACHE_CHARACTERS = 24_000_000

# `st.cache_data` bounds its entries and not their size, and would replay the progress bar.
_cache: OrderedDict[tuple[Any, ...], tuple[Any, int]] = OrderedDict()
_lock = threading.Lock()
# Tiny jobs take turns: run together, they waste time on handing the interpreter back and forth.
_turn = threading.Lock()


def _remembered(key: tuple[Any, ...], make: Callable[[], Any]) -> Any:
    with _lock:
        if key in _cache:
            _cache.move_to_end(key)
            return _cache[key][0]
    value = made = make()
    if isinstance(made, dict):
        value = pack(made) if "kind" in made else {name: pack(view) for name, view in made.items()}
    parts = value.values() if isinstance(value, dict) else [value]
    with _lock:
        _cache[key] = (
            value,
            sum(len(p.json if isinstance(p, Packed) else p) + 10_000 for p in parts),
        )
        total = sum(size for _, size in _cache.values())
        while total > CACHE_CHARACTERS:
            total -= _cache.popitem(last=False)[1][1]
    return value


def built(build: Callable[..., Any], *arguments: Any) -> Any:
    """A packed view that depends on no problem of the user's."""
    return _remembered((build, *arguments), partial(build, *arguments))


def unshared(task: Task, build: Callable[..., Any], *arguments: Any) -> Any:
    """What `build` makes of the task's `Study`, with progress shown if that takes a while."""
    job = partial(task.apply, build, *arguments)
    if task.seconds < QUICK:
        with _turn if task.seconds < TINY else nullcontext():
            return job()
    bar = st.empty()

    def tell(stage: str, fraction: float) -> None:
        bar.progress(fraction, f"{stage}…")

    try:
        return worker.run(job, tell)
    finally:
        bar.empty()


def solved(task: Task, build: Callable[..., Any], *arguments: Any) -> Any:
    """The same, kept for every visitor: a packed view, several by name, or text."""
    with st.container():  # there with or without a progress bar, so that nothing after it moves
        return _remembered(
            (task.key, build, *arguments), partial(unshared, task, build, *arguments)
        )


def download(task: Task, build: Callable[..., str], *arguments: Any) -> Callable[[], str]:
    """A file that is made only when its button is clicked, and is not kept."""
    job = partial(task.apply, build, *arguments)
    return job if task.seconds < QUICK else partial(worker.run, job, lambda stage, fraction: None)


def read(reader: Callable[..., Any], source: str | bytes, *more: str) -> Any:
    """A long input is read in a worker."""
    job = partial(reader, source, *more)
    return job() if len(source) < LONG_INPUT else worker.run(job, lambda stage, fraction: None)
