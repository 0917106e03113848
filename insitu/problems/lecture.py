"""A lecture is a list of links, each with a title and a note. `docs/formats.md` gives its file."""

import json
import re
import secrets
import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any, Literal

from insitu.core import budget, cost, limits
from insitu.core.errors import InputError
from insitu.problems import gallery, link, saved
from insitu.problems.link import Link
from insitu.problems.problem import TITLE_LENGTH
from insitu.problems.task import Task

FORMAT, VERSION = "insitu-lecture", 1
MOST_ITEMS = 30
NOTE_LENGTH = 300  # three lines above the player
MEGABYTES = 10  # more than any lecture, so that an export chosen by mistake is told what it is
READING_SECONDS = 10.0  # of processor time, since a problem with roots is slow to price
MOVE_SECONDS = 0.03
PACKED_LENGTH = 6000  # characters of a list in a link, which servers and mail then still take
UNPACKED_BYTES = 100_000
# What may follow a page's own path. Player's is empty, but on a site it is player.html.
_ENDING = re.compile("((?<=compare)|(?<=applications))/$|(?<![^/])player$")

Kind = Literal["method", "own", "compare", "fit"]


def _is_fit(fields: Mapping[str, str]) -> bool:
    return fields.get("show", "fit" if "points" in fields else "") == "fit"


@dataclass(frozen=True)
class Item:
    title: str
    note: str
    address: str  # a link, from its page on
    kind: Kind = field(compare=False)
    view: Link = field(compare=False)
    task: Task = field(compare=False)
    id: str = field(default_factory=lambda: secrets.token_hex(4), compare=False)

    @classmethod
    def of(cls, address: str, title: str = "", note: str = "") -> "Item":
        path, _, query = address.partition("?")
        page = _ENDING.sub("", path.removesuffix(".html")).rpartition("/")[2]
        view = link.from_query(query)
        if view and page == "applications" and _is_fit(view.page):
            unused = Task(gallery.default())  # a fit is of its points, and not of its link's A
            return cls(title, note, f"{page}?{query}", "fit", view, unused)
        if view is None or page not in link.DECK_PAGES.values():
            raise InputError("It is not a link to Player or Compare, or to a curve fit.")
        (m, n), side = view.problem.A.shape, limits.STEP_SIDE
        if max(m, n, view.problem.B.shape[1]) > side:
            raise InputError(
                f"A is {m}×{n}, and a lecture takes up to {side} rows, columns and "
                "right-hand sides."
            )
        if page and not view.problem.has_b:
            raise InputError("Compare needs a system Ax = b, and this has no b.")
        kind: Kind = "compare" if page else "own" if view.page.get("mode") == "own" else "method"
        task = Task(
            view.problem,
            "exact" if kind == "own" else view.arithmetic,
            view.tolerance,
            view.normalize,
        )
        if kind == "own":  # every move is typeset afresh
            moves = min(view.page.get("moves", "").count(";") + 1, 50)
            task.seconds += moves * MOVE_SECONDS
        return cls(title, note, f"{page}?{query}", kind, view, task)


@dataclass(frozen=True)
class Lecture:
    """Making one raises `InputError` if it is beyond the limits."""

    title: str = ""
    items: tuple[Item, ...] = ()

    def __post_init__(self) -> None:
        _check_count(len(self.items))
        if self.seconds > cost.BUDGET:
            raise InputError(
                f"Together, the lecture's problems would take over {cost.BUDGET:.0f} seconds to "
                "solve. Use smaller ones, or split it in two."
            )

    @property
    def seconds(self) -> float:
        return sum(item.task.seconds for item in self.items)

    @property
    def problems(self) -> list[Item]:
        """The items that can be set as homework."""
        return [item for item in self.items if item.kind != "fit"]

    def rewritten(self, id: str, name: str, text: Any) -> "Lecture":
        """With a new title or note for one item."""
        items = (replace(item, **{name: text}) if item.id == id else item for item in self.items)
        return Lecture(self.title, tuple(items))

    def moved(self, id: str, to: int | None) -> "Lecture":
        """With one item at another place, or at none."""
        items = [item for item in self.items if item.id != id]
        if to is not None:
            items[to:to] = [item for item in self.items if item.id == id]
        return Lecture(self.title, tuple(items))


def _check_count(count: int) -> None:
    if count > MOST_ITEMS:
        raise InputError(
            f"A lecture holds up to {MOST_ITEMS} items, and this would have {count}. "
            "Remove some, or split it in two."
        )


def dumps(lecture: Lecture) -> str:
    items = [{"title": i.title, "note": i.note, "link": i.address} for i in lecture.items]
    whole = {"format": FORMAT, "version": VERSION, "title": lecture.title, "items": items}
    return json.dumps(whole, indent=1, ensure_ascii=False) + "\n"


def _text(fields: dict[str, Any], name: str, length: int, owner: str) -> str:
    text = fields.get(name, "")
    if not isinstance(text, str):
        raise InputError(f"The {name} of {owner} is not text. Put it in quotes.")
    if len(text) > length:
        raise InputError(f"The {name} of {owner} has over {length:,} characters. Shorten it.")
    return text.encode(errors="replace").decode()


def _item(fields: Any, owner: str) -> Item:
    if not isinstance(fields, dict) or "link" not in fields:
        raise InputError(f"{owner.capitalize()} has no link. Give it one, or delete the item.")
    address = _text(fields, "link", link.LENGTH + 5000, owner)
    title = _text(fields, "title", TITLE_LENGTH, owner)
    note = _text(fields, "note", NOTE_LENGTH, owner)
    try:
        return Item.of(address, title, note)
    except InputError as error:
        budget.check()  # then the link is not at fault
        raise InputError(
            f"The link of {owner} cannot be used. {error} Correct the link, or delete the item."
        ) from None


def _parsed(data: bytes) -> dict[str, Any]:
    remedy = "Choose a file that Save on the Lecture page wrote."
    if len(data) > MEGABYTES * 2**20:
        raise InputError(f"The file is over {MEGABYTES} MB, and no lecture is. {remedy}")
    if data.lstrip()[:14].lower() == b"<!doctype html":
        raise InputError(f"The file is a web page, which opens in a browser. {remedy}")
    try:
        whole = json.loads(data)
    except (ValueError, RecursionError) as error:
        line = f" at line {error.lineno}" if isinstance(error, json.JSONDecodeError) else ""
        raise InputError(f"The file is damaged{line}, or is not a lecture. {remedy}") from None
    found = whole.get("format") if isinstance(whole, dict) else None
    if found == saved.FORMAT:
        raise InputError("The file is one saved problem. Upload it under Edit A and b on Player.")
    if found != FORMAT or type(whole.get("version")) is not int or whole["version"] < 1:
        raise InputError(f"The file does not name a lecture's format and version. {remedy}")
    if whole["version"] > VERSION:
        raise InputError(
            f"The lecture was saved by a newer insitu, and this one reads version {VERSION} of the "
            "format. Update insitu."
        )
    if not isinstance(whole.get("items"), list):
        raise InputError(f"The lecture has no list of items. {remedy}")
    return whole


def loads(data: bytes) -> Lecture:
    whole, items = _parsed(data), []
    _check_count(len(whole["items"]))
    refusal = InputError(
        f"The lecture's items took over {READING_SECONDS:.0f} seconds to read. "
        "Use fewer roots, or split it in two."
    )
    with budget.limit(READING_SECONDS, refusal):
        for number, fields in enumerate(whole["items"], 1):
            budget.check()
            items.append(_item(fields, f"item {number}"))
    return Lecture(_text(whole, "title", TITLE_LENGTH, "the lecture"), tuple(items))


def from_file(data: bytes, name: str) -> Lecture:
    try:
        return loads(data)
    except InputError as error:
        raise InputError(f"{name} was not opened. {error}") from None


def packed(lecture: Lecture) -> str:
    """The file as one word of a link, or nothing if it is too long for that."""
    data = dumps(lecture).encode()
    word = urlsafe_b64encode(zlib.compress(data, 9)).decode().rstrip("=")
    return word if len(word) <= PACKED_LENGTH and len(data) <= UNPACKED_BYTES else ""


@lru_cache(maxsize=32)
def unpacked(word: str) -> Lecture:
    stream = zlib.decompressobj()
    with suppress(ValueError, zlib.error):
        data = stream.decompress(urlsafe_b64decode(word + "==="), UNPACKED_BYTES + 1)
    if not stream.eof:
        raise InputError("It is damaged, or was cut short. Copy the link again, whole.")
    return loads(data)
