"""Views and texts, packed to be sent and kept for all visitors."""

import hashlib
import json
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable, Mapping
from typing import Any, NamedTuple

from insitu.player.view import View

CHARACTERS = 24_000_000


class Packed(NamedTuple):
    """A view or a text, ready to send. The browser rebuilds nothing while the id stays."""

    json: str
    id: str


def pack(view: View | str) -> Packed:
    text = json.dumps(view, ensure_ascii=False, separators=(",", ":"))
    return Packed(text, hashlib.sha256(text.encode(errors="replace")).hexdigest()[:16])


def packed_views(build: Callable[..., Mapping[str, View]], *arguments: Any) -> dict[str, Packed]:
    return {name: pack(view) for name, view in build(*arguments).items()}


def packed_view(build: Callable[..., View | str], *arguments: Any) -> dict[str, Packed]:
    return {"": pack(build(*arguments))}


# `st.cache_data` bounds its entries and not their size, and would replay the progress bar.
_kept: OrderedDict[Hashable, tuple[dict[str, Packed], int]] = OrderedDict()
_lock = threading.Lock()


def remembered(key: Hashable, make: Callable[[], dict[str, Packed]]) -> dict[str, Packed]:
    with _lock:
        if key in _kept:
            _kept.move_to_end(key)
            return _kept[key][0]
    views = make()
    with _lock:
        _kept[key] = views, sum(len(view.json) + 10_000 for view in views.values())
        total = sum(size for _, size in _kept.values())
        while total > CHARACTERS:
            total -= _kept.popitem(last=False)[1][1]
    return views
