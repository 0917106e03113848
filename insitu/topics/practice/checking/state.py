"""The work that a student has handed in for each problem, which the browser keeps."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from insitu.core.limits import PRACTICE_SIDE
from insitu.problems import link
from insitu.state import address, work
from insitu.state.storage import Shelf
from insitu.state.visit import Visit, choose, go_to_step, refusable
from insitu.topics.practice import homework, stored
from insitu.topics.practice.card import Card
from insitu.topics.practice.checking.answers import Checked, checked, likeliest, suited
from insitu.topics.practice.checking.card import card
from insitu.topics.practice.typed import LONGEST

FORMAT = "insitu-work"
KEPT = 100  # pieces of work, the latest


class Work(NamedTuple):
    texts: tuple[str, ...] = ()
    outcome: str = ""  # "" until it is checked, and then "right" if it is whole, or "open"
    is_shown: bool = False  # the right answer was asked for


@dataclass(frozen=True)
class Checking:
    works: Mapping[str, Work] = field(default_factory=dict)  # by subject, the latest last
    latest: tuple[object, Checked] | None = None  # with what it was made from
    revision: int = 0  # goes up when the boxes must be filled afresh


def is_checking(visit: Visit) -> bool:
    return bool(visit.text("check"))


def kind(visit: Visit) -> str:
    """The one that was chosen, the last that was used for this problem, or the one that is set."""
    kinds, start = suited(visit.problem), f"{homework.work_name(visit)}/"
    used = [name.removeprefix(start) for name in visit.record(Checking).works]
    wanted = [visit.text("check"), *reversed(used), *homework.asked_for(visit)]
    return next((name for name in wanted if name in kinds), likeliest(visit.problem))


def _subject(visit: Visit) -> str:
    return f"{homework.work_name(visit)}/{kind(visit)}"


def _work(visit: Visit) -> Work:
    return visit.record(Checking).works.get(_subject(visit), Work())


def solved_problems(visit: Visit) -> set[str]:
    works = visit.record(Checking).works.items()
    return {subject.partition("/")[0] for subject, each in works if each.outcome == "right"}


def look(visit: Visit) -> Visit:
    """Checks the work that is on show, unless that has been done. Raises `InputError`."""
    task, old, mine = visit.exactly(PRACTICE_SIDE), visit.record(Checking), _work(visit)
    texts = mine.texts if mine.outcome else None
    basis = task.key, visit.method, kind(visit), texts
    if not old.latest or old.latest[0] != basis:
        made = work.on(task, checked, visit.method, task.problem, kind(visit), texts)
        visit = visit.keeping(replace(old, latest=(basis, made)))
    return go_to_step(visit, 0)


def latest(visit: Visit) -> Checked:
    found = visit.record(Checking).latest
    assert found is not None  # `look` comes first
    return found[1]


def _link_to_step(visit: Visit) -> str:
    report = latest(visit).report
    if not (report and report.fault and report.fault.step):
        return ""
    method, step = report.fault.step
    there = replace(address.link_of(visit), method=method, step=step, page={}, arithmetic="exact")
    return f"./?{link.to_query(there)}"


def present_card(visit: Visit) -> Card:
    key, mine = f"{_subject(visit)}/{visit.method}/{visit.record(Checking).revision}", _work(visit)
    choices = suited(visit.problem), kind(visit)
    offers = _link_to_step(visit), homework.onward(visit)
    shown = card(latest(visit), key, *choices, mine.texts, mine.is_shown, *offers)
    return homework.headed(visit, {**shown, "subject": _subject(visit)})


def _noting(visit: Visit, new: Work) -> Visit:
    old, subject = visit.record(Checking), _subject(visit)
    others = [pair for pair in old.works.items() if pair[0] != subject]
    return visit.keeping(replace(old, works=dict([*others, (subject, new)][-KEPT:])))


@refusable
def act(visit: Visit, card_id: str, what: str, cells: Sequence[str] = ()) -> Visit:
    """What is typed is kept at every press, so that another kind of answer loses nothing."""
    if card_id != present_card(visit)["id"]:
        return visit
    old, texts = _work(visit), tuple(text[: LONGEST + 1] for text in cells[:PRACTICE_SIDE])
    if what == "onward":
        return homework.go_on(visit)
    if what == "show":
        return _noting(visit, old._replace(is_shown=True))
    if what.startswith("kind "):
        is_new = texts != old.texts and any(texts + old.texts)
        return choose(
            _noting(visit, Work(texts)) if is_new else visit, "check", what.removeprefix("kind ")
        )
    visit = look(_noting(visit, Work(texts, "open")))
    report = latest(visit).report
    is_right = report and report.is_whole and not report.fault
    return _noting(visit, Work(texts, "right")) if is_right else visit


def _write(visit: Visit) -> str:
    works = visit.record(Checking).works
    whole = {"format": FORMAT, "version": stored.VERSION, "work": works}
    return json.dumps(whole, separators=(",", ":")) if works else ""


def _stored_work(_: str, fields: Any) -> Work:
    texts, outcome, is_shown = fields
    texts = tuple(
        text[: LONGEST + 1].encode(errors="replace").decode() for text in texts[:PRACTICE_SIDE]
    )
    return Work(texts, str(outcome), bool(is_shown))


def _read(visit: Visit, text: str) -> Visit:
    old, works = visit.record(Checking), stored.read(text, "work", _stored_work)
    names = (name for name in {*works, *old.works} if name.startswith(visit.problem.key))
    is_changed = any(works.get(name) != old.works.get(name) for name in names)
    return visit.keeping(replace(old, works=works, revision=old.revision + is_changed))


SHELF = Shelf(FORMAT, _write, _read)
