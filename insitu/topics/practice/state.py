"""A student's sitting, and their progress in each exercise, which the browser keeps."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from insitu.core.limits import PRACTICE_SIDE
from insitu.problems.problem import Problem
from insitu.state import work
from insitu.state.randomizing import new_seed
from insitu.state.storage import Shelf
from insitu.state.visit import Opened, Visit, choose, choose_order, go_to_step, load, refusable
from insitu.topics.practice import homework, stored
from insitu.topics.practice.attempt import Attempt, Feedback, Record
from insitu.topics.practice.card import Card, card
from insitu.topics.practice.exercise import Exercise, exercise
from insitu.topics.practice.levels import LEVELS, another, for_each_method
from insitu.topics.practice.question import Question
from insitu.topics.practice.slips import Slip

FORMAT = "insitu-practice"
KEPT = 50  # exercises, the latest


class Progress(NamedTuple):
    at: int = 0
    records: Mapping[int, Record] = {}


class Sitting(NamedTuple):
    """The exercise that is on show."""

    subject: str
    exercise: Exercise
    questions: Sequence[Question]
    opened: Opened | None  # the last link
    start: int  # the questions that it says are done
    feedback: Feedback = Feedback()


@dataclass(frozen=True)
class Practice:
    progress: Mapping[str, Progress] = field(default_factory=dict)  # by subject, the latest last
    sitting: Sitting | None = None
    made: Mapping[str, Problem] = field(default_factory=dict)  # the last new problem, by method


def sitting(visit: Visit) -> Sitting:
    found = visit.record(Practice).sitting
    assert found is not None  # `sit` comes first
    return found


def attempt(visit: Visit) -> Attempt:
    now = sitting(visit)
    at, records = visit.record(Practice).progress.get(now.subject, Progress())
    found = Attempt(now.questions, min(at, len(now.questions)), records, now.feedback)
    return found.go(now.start) if now.start > found.done else found


def present_card(visit: Visit) -> Card:
    """Progress that comes from the browser's storage makes it a new card too."""
    now = attempt(visit)
    settled = sum(record.settled for record in now.records.values())
    shown = card(now, f"{sitting(visit).subject}/{settled}", homework.onward(visit))
    return homework.headed(visit, shown, with_note=not now.at)


def finished_problems(visit: Visit) -> set[str]:
    """Those whose every step was asked to the end."""
    return {
        key
        for subject, progress in visit.record(Practice).progress.items()
        for key, *_, only, count in [subject.split("/")]
        if not only and progress.at >= int(count)
    }


def stay_tidy(visit: Visit) -> Visit:
    """A problem that was made for the other method gives way to the one made for this."""
    made = visit.record(Practice).made
    wanted = made.get(visit.method)
    is_made = any(problem.key == visit.problem.key for problem in made.values())
    if is_made and wanted and wanted.key != visit.problem.key:
        return load(visit, wanted, "exact", visit.method)
    return visit


def sit(visit: Visit) -> Visit:
    """Makes the problem's exercise, if it is not the one on show. Raises `InputError`."""
    task, only, practice = (
        visit.exactly(PRACTICE_SIDE),
        visit.text("only").replace("/", ""),
        visit.record(Practice),
    )
    old = practice.sitting
    name = "/".join([homework.work_name(visit), visit.method, task.normalize, only])
    is_new_link = old is None or old.opened != visit.opened
    if old is None or not old.subject.startswith(f"{name}/") or is_new_link:
        made = work.on(task, exercise, visit.method)
        asked = [q for q in made.questions if q.kind in only.split(",")] or made.questions
        # With the count, progress is never read against another list of questions.
        new = Sitting(f"{name}/{len(asked)}", made, asked, visit.opened, visit.step * is_new_link)
        visit = visit.keeping(replace(practice, sitting=new))
    return go_to_step(visit, attempt(visit).done)


def _start(visit: Visit, made: Mapping[str, Problem], method: str, only: str = "") -> Visit:
    visit = visit.keeping(replace(visit.record(Practice), made=made))
    return choose(load(visit, made[method], "exact", method), "only", only)


def start_level(visit: Visit, level: str) -> Visit:
    _, recipe, method = LEVELS[level]
    return _start(visit, for_each_method(recipe, new_seed()), method or visit.method)


def _noting(visit: Visit, new: Attempt) -> Visit:
    old, now = visit.record(Practice), sitting(visit)._replace(start=0, feedback=new.feedback)
    others = [pair for pair in old.progress.items() if pair[0] != now.subject]
    progress = dict([*others, (now.subject, Progress(new.at, new.records))][-KEPT:])
    return go_to_step(visit.keeping(replace(old, progress=progress, sitting=now)), new.done)


@refusable
def act(visit: Visit, card_id: str, what: str, cells: Sequence[str] = ()) -> Visit:
    if card_id != present_card(visit)["id"]:  # a second press on a card that has gone
        return visit
    old = attempt(visit)
    if what == "another":
        troubles = old.troubles()
        made = work.on(visit.exactly(PRACTICE_SIDE), another, visit.method, troubles, new_seed())
        return _start(visit, made, visit.method, ",".join(troubles))
    if what == "onward":
        return homework.go_on(visit)
    if what == "order":
        visit = sit(choose_order(visit, "last" if visit.task.normalize == "each" else "each"))
        return _noting(visit, old.carried_to(sitting(visit).questions))
    new = {
        "check": lambda: old.check(cells),
        "hint": old.hint,
        "show": old.show,
        "next": lambda: old.go(old.done),
        "restart": lambda: Attempt(old.questions),
    }[what]()
    return _noting(visit, new)


def _write(visit: Visit) -> str:
    exercises = {
        subject: {
            "at": at,
            "records": {
                k: [r.missed, r.settled, [[slip.name for slip in slips] for slips in r.slips]]
                for k, r in records.items()
            },
        }
        for subject, (at, records) in visit.record(Practice).progress.items()
    }
    whole = {"format": FORMAT, "version": stored.VERSION, "exercises": exercises}
    return json.dumps(whole, separators=(",", ":")) if exercises else ""


def _progress(subject: str, fields: Any) -> Progress:
    def record(missed: object, settled: object, misses: Any) -> Record:
        known = (
            tuple(Slip[name] for name in names if name in Slip.__members__) for names in misses
        )
        return Record(bool(missed), bool(settled), tuple(filter(None, known)))

    _, _, _, _, digits = subject.split("/")
    count = int(digits)
    records = {int(k): record(*r) for k, r in fields["records"].items() if 0 <= int(k) < count}
    return Progress(max(int(fields["at"]), 0), records)


def _read(visit: Visit, text: str) -> Visit:
    old, progress = visit.record(Practice), stored.read(text, "exercises", _progress)
    now = old.sitting
    if now and progress.get(now.subject) != old.progress.get(now.subject):
        now = now._replace(feedback=Feedback())  # which was about another question
    return visit.keeping(replace(old, progress=progress, sitting=now))


SHELF = Shelf(FORMAT, _write, _read)
