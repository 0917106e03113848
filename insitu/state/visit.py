"""One visitor's whole state, and the events that every page shares.

An event is a plain function from a `Visit`, and what the visitor gave, to the next `Visit`.
"""

import secrets
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial, wraps
from typing import Any, Concatenate, NamedTuple, ParamSpec, TypeVar

from insitu.core import limits
from insitu.core.errors import InputError, NeedsFloat
from insitu.core.methods import METHODS
from insitu.core.solution import Solution
from insitu.problems import gallery
from insitu.problems.problem import CellError, Cells, Problem
from insitu.problems.task import Task
from insitu.reading import Clarification
from insitu.state.pages import FIELDS, SETS

Given = ParamSpec("Given")
Record = TypeVar("Record")
Value = TypeVar("Value")


class Notice(NamedTuple):
    """Why the last input changed nothing. It stands until the next one."""

    error: str = ""
    cell: tuple[str, int, int] | None = None  # of the grid
    in_float: "Callable[[Visit], Visit] | None" = None  # the same input, if floating point takes it
    about: str = ""  # the key of the problem that is on offer in floating point
    in_place: str = ""  # an error that the view shows itself
    question: Clarification | None = None
    answer: "Callable[[Visit, int], Visit] | None" = None  # takes the place of the chosen option
    instead: str = ""  # the link that is shown in place of one that was refused


class Refused(InputError):
    """An error that brings a notice of its own."""

    def __init__(self, notice: Notice) -> None:
        super().__init__(notice.error)
        self.notice = notice


class Draft(NamedTuple):
    """What the grid holds, which need not be a problem yet."""

    cells: tuple[Cells, Cells] | None = None  # None is the problem as it is spelled
    spare: Mapping[tuple[int, int, int], str] = {}  # cells that it shrank past
    revision: int = 0  # goes up when the grid must be filled afresh


class Opened(NamedTuple):
    """The step that a link asked for. A deck goes there once, and then keeps its own."""

    id: str
    step: int


def _first_choices() -> dict[str, str]:
    """If everyone began on one worksheet, a new visitor would be one click from a class's key."""
    return {"set": str(secrets.choice(SETS))}


@dataclass(frozen=True)
class Visit:
    task: Task = field(default_factory=lambda: Task(gallery.default()))
    method: str = "row"
    page: str = "Player"
    choices: Mapping[str, str] = field(default_factory=_first_choices)  # by their field in a link
    steps: Mapping[tuple[str, str], int] = field(default_factory=dict)  # by page and method
    opened: Opened | None = None
    landmarks: int = 0  # changes, other than of the problem, that the back button undoes
    put_aside: Mapping[str, str] = field(default_factory=dict)  # moves that may be wanted again
    preferred_order: str = ""  # for new problems, once the visitor has chosen one
    draft: Draft = field(default_factory=Draft)
    notice: Notice = field(default_factory=Notice)
    records: Mapping[type, Any] = field(default_factory=dict)  # of the editor, and of each topic

    @property
    def problem(self) -> Problem:
        return self.task.problem

    @property
    def kind(self) -> type[Solution]:
        return METHODS[self.method]

    @property
    def step(self) -> int:
        return self.steps.get((self.page, self.method), 0)

    def record(self, kind: type[Record]) -> Record:
        return self.records[kind] if kind in self.records else kind()

    def keeping(self, record: object) -> "Visit":
        return replace(self, records={**self.records, type(record): record})

    def text(self, name: str, default: str = "", length: int = 100) -> str:
        """One of this page's own fields."""
        assert name in FIELDS[self.page], f"{self.page} declares no field {name}"
        return self.choices.get(name, default)[:length]

    def among(self, name: str, options: Sequence[Value], default: Value | None = None) -> Value:
        """The same for one with options, of which the first is the usual default."""
        text, otherwise = self.text(name), options[0] if default is None else default
        return next((option for option in options if str(option) == text), otherwise)

    def within(self, side: int, part: str = "") -> Task:
        """The problem, for a page or a `part` of one that takes up to this size."""
        if max(*self.problem.A.shape, self.problem.B.shape[1]) > side:
            m, n = self.problem.A.shape
            other = f"switch off {part}" if part else "see this one on the Player page"
            raise InputError(
                f"A is {m}×{n}, and {part or f'the {self.page} page'} takes up to {side} rows, "
                f"columns and right-hand sides. Choose a smaller problem, or {other}."
            )
        return self.task

    def with_b(self, side: int) -> Task:
        """The same, for a page that is about the solutions."""
        if not self.problem.has_b:
            raise InputError(
                f"These are vectors with no b, and the {self.page} page needs a system Ax = b. "
                "Press Add b, which starts as zeros, or see them on the Player page."
            )
        return self.within(side)

    def exactly(self, side: int = limits.EXACT_SIDE, part: str = "") -> Task:
        """The same, for one that has no floating point to offer."""
        task = self.within(side, part)
        try:
            return task if task.arithmetic == "exact" else replace(task, arithmetic="exact")
        except NeedsFloat as error:
            cause = str(error).split(". ")[0]
            raise InputError(
                f"{cause}. {part or f'The {self.page} page'} needs exact answers, so edit the "
                "problem or choose another."
            ) from None


def refusable(
    event: Callable[Concatenate[Visit, Given], Visit],
) -> Callable[Concatenate[Visit, Given], Visit]:
    """For an event that takes input. An `InputError` leaves the old state whole, with a notice."""

    @wraps(event)
    def attempt(visit: Visit, /, *given: Given.args, **named: Given.kwargs) -> Visit:
        try:
            return event(replace(visit, notice=Notice()), *given, **named)
        except Refused as refusal:
            return replace(visit, notice=refusal.notice)
        except InputError as error:
            cell = error.cell if isinstance(error, CellError) else None
            return replace(visit, notice=Notice(str(error), cell))

    return attempt


def adopted(visit: Visit, problem: Problem, arithmetic: str = "", typed: bool = False) -> Visit:
    """What was done on the last problem goes with it. A `typed` one keeps the grid's text."""
    try:
        task = replace(visit.task, problem=problem, arithmetic=arithmetic or visit.task.arithmetic)
    except NeedsFloat as error:
        in_float = partial(load, problem=problem, arithmetic="float", method=visit.method)
        raise Refused(Notice(str(error), in_float=in_float, about=problem.key)) from None
    draft = visit.draft if typed else Draft(revision=visit.draft.revision + 1)
    if problem.key != visit.problem.key:
        choices = {name: text for name, text in visit.choices.items() if name != "moves"}
        visit = replace(visit, choices=choices, steps={}, opened=None, put_aside={})
    return replace(visit, task=task, draft=draft)


@refusable
def load(visit: Visit, problem: Problem, arithmetic: str = "", method: str = "") -> Visit:
    """A new problem, in the order that the visitor prefers. The method follows given vectors."""
    method = method or problem.given.noun or visit.method
    visit = adopted(choose_method(visit, method), problem, arithmetic)
    return in_order(visit, visit.preferred_order or visit.task.normalize)


def load_in_either_arithmetic(visit: Visit, problem: Problem, method: str) -> Visit:
    loaded = load(visit, problem, "exact", method)
    return load(visit, problem, "float", method) if loaded.notice.in_float else loaded


@refusable
def _recomputed(visit: Visit, arithmetic: str) -> Visit:
    return adopted(visit, visit.problem, arithmetic)


def choose_arithmetic(visit: Visit, arithmetic: str) -> Visit:
    """Floating point takes up the input that was just refused for want of it."""
    if arithmetic == "float" and visit.notice.in_float:
        return visit.notice.in_float(visit)
    return _recomputed(visit, arithmetic)


@refusable
def choose_tolerance(visit: Visit, tolerance: float | None) -> Visit:
    return replace(visit, task=replace(visit.task, tolerance=tolerance))


def in_order(visit: Visit, order: str) -> Visit:
    if order == visit.task.normalize:
        return visit
    return replace(visit, task=replace(visit.task, normalize=order))


def choose_order(visit: Visit, order: str) -> Visit:
    return replace(in_order(visit, order), preferred_order=order)


def choose_method(visit: Visit, method: str) -> Visit:
    """Moves on rows make no sense on columns, so each direction keeps its own."""
    if method == visit.method:
        return visit
    aside = {**visit.put_aside, visit.kind.noun: visit.choices.get("moves", "")}
    moves = aside.get(METHODS[method].noun, "")
    return choose(replace(visit, method=method, put_aside=aside), "moves", moves)


def choose(visit: Visit, name: str, value: object) -> Visit:
    """One of a page's own fields."""
    return replace(visit, choices={**visit.choices, name: str(value)})


def retitle(visit: Visit, title: str) -> Visit:
    return replace(visit, task=replace(visit.task, problem=replace(visit.problem, title=title)))


def go_to_step(visit: Visit, step: int) -> Visit:
    return replace(visit, steps={**visit.steps, (visit.page, visit.method): step})


def go_to_page(visit: Visit, page: str) -> Visit:
    return visit if page == visit.page else replace(visit, page=page, notice=Notice())


def reply(visit: Visit, topic: str, option: int) -> Visit:
    """To the open question. A second click finds another or none, and does nothing."""
    question, answer = visit.notice.question, visit.notice.answer
    return answer(visit, option) if answer and question and question.topic == topic else visit


def new_id() -> str:
    return secrets.token_hex(4)
