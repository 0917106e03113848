"""A list of problems, taken one after another. It lies in the address, so it replaces nothing."""

import re
from contextlib import suppress
from dataclasses import replace
from html import escape
from typing import NamedTuple

from insitu.core.errors import InputError
from insitu.player.packing import pack
from insitu.problems import lecture
from insitu.problems.lecture import Lecture
from insitu.state import own_lecture
from insitu.state.visit import Visit, choose
from insitu.topics.practice.card import Card

_ASKING = {
    "qr": r"\bQR\b",
    "orthonormal": "orthonormal",
    "projection": r"\bproject(ion)?\b(?! matri)|(closest|nearest) (point|vector)",
    "orthogonal": "orthogonal basis",
}


class Homework(NamedTuple):
    whole: Lecture
    at: int | None  # of the problem on show, if it is one of them

    def name(self, place: int) -> str:
        """What work on a problem is kept under. One that is set again is begun afresh."""
        *earlier, key = (item.view.problem.key for item in self.whole.problems[: place + 1])
        return f"{key}~{earlier.count(key)}" if key in earlier else key


def listed(visit: Visit) -> Homework | None:
    """Raises `InputError` if the link's list cannot be opened."""
    text = visit.text("list", length=lecture.PACKED_LENGTH)
    whole = own_lecture.own(visit) if text == "own" else lecture.unpacked(text) if text else None
    if not (whole and whole.problems):
        return None
    same = [
        k for k, item in enumerate(whole.problems) if item.view.problem.key == visit.problem.key
    ]
    chosen = visit.among("item", range(1, len(whole.problems) + 1)) - 1
    return Homework(whole, chosen if chosen in same else next(iter(same), None))


def go_to(visit: Visit, place: int) -> Visit:
    found = listed(visit)
    return own_lecture.take_up(visit, found.whole, place) if found else visit


def _present(visit: Visit) -> Homework | None:
    with suppress(InputError):  # which the page tells of
        return listed(visit)
    return None


def work_name(visit: Visit) -> str:
    found = _present(visit)
    return found.name(found.at) if found and found.at is not None else visit.problem.key


def asked_for(visit: Visit) -> list[str]:
    """The kinds of answer that the problem's title or note names."""
    if not (found := _present(visit)) or found.at is None:
        return []
    item = found.whole.problems[found.at]
    said = f"{item.title} {item.note}"
    return [kind for kind, words in _ASKING.items() if re.search(words, said, re.I)]


def _heading(visit: Visit, with_note: bool) -> str:
    if not (found := _present(visit)) or found.at is None:
        return ""
    whole, item = found.whole, found.whole.problems[found.at]
    title = escape(f"Problem {found.at + 1}. {item.title}".strip(" ."))
    note = f"<p>{escape(item.note.strip())}</p>" if with_note else ""
    left_out = own_lecture.passed_over(whole) if with_note and not found.at else ""
    return (
        f'<div class="set-problem"><p><strong>{title}</strong> <small>{escape(whole.title)}</small>'
        f"</p>{note}<p><small>{left_out}</small></p></div>"
    )


def _next(visit: Visit) -> int | None:
    if (found := _present(visit)) and found.at is not None:
        return found.at + 1 if found.at + 1 < len(found.whole.problems) else None
    return None


def onward(visit: Visit) -> str:
    """The button for a card whose problem is done."""
    return '<button class="main" data-do="onward">Next problem</button>' if _next(visit) else ""


def go_on(visit: Visit) -> Visit:
    return go_to(visit, place) if (place := _next(visit)) else visit


def headed(visit: Visit, card: Card, with_note: bool = True) -> Card:
    """Under the problem's title and note, which stay text."""
    heading = _heading(visit, with_note)
    return {**card, "id": f"{card['id']}/{pack(heading).id}", "html": heading + card["html"]}


def leave(visit: Visit) -> Visit:
    """The list lies only in the address, so the back button must be able to bring it back."""
    return replace(choose(choose(visit, "list", ""), "item", ""), landmarks=visit.landmarks + 1)
