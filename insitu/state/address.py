"""From the state to its link, and from a link or a drag back to the state."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import TypedDict

from insitu.core.errors import InputError, NeedsFloat
from insitu.problems import link
from insitu.problems.link import Link
from insitu.problems.task import Task
from insitu.state.pages import FIELDS, KNOWN
from insitu.state.visit import (
    Notice,
    Opened,
    Refused,
    Visit,
    adopted,
    go_to_step,
    refusable,
)


class Place(TypedDict):
    """What a deck needs, to start at the right step and to keep it in the address."""

    camera: str
    problem: str
    opened: dict[str, object] | None


def link_of(visit: Visit) -> Link:
    task, choices = visit.task, visit.choices
    page = {name: choices[name] for name in FIELDS[visit.page] if choices.get(name)}
    return Link(
        task.problem,
        visit.method,
        task.arithmetic,
        task.tolerance,
        visit.step,
        page,
        task.normalize,
    )


def query(visit: Visit) -> str:
    return link.to_query(link_of(visit))


def place(visit: Visit) -> Place:
    opened = visit.opened._asdict() if visit.opened else None
    return {"camera": visit.problem.key, "problem": visit.problem.key, "opened": opened}


def open_address(visit: Visit, fields: Mapping[str, str]) -> Visit:
    try:
        found = link.from_fields(fields)
    except InputError as error:
        return replace(visit, notice=_unopened(visit, error))
    return _open(visit, found) if found else visit


def _unopened(visit: Visit, error: InputError) -> Notice:
    said = f"This link could not be opened. {error} Another problem is shown instead."
    return Notice(said, instead=query(visit))


@refusable
def _open(visit: Visit, found: Link) -> Visit:
    try:
        task = Task(found.problem, found.arithmetic, found.tolerance, found.normalize)
    except InputError as error:
        in_float = partial(_open, found=replace(found, arithmetic="float"))
        offer = in_float if isinstance(error, NeedsFloat) else None
        raise Refused(_unopened(visit, error)._replace(in_float=offer)) from None
    same = task.problem.key == visit.problem.key
    # A field of this page that the link leaves out is at its default.
    dropped = {*FIELDS[visit.page], *([] if same and found.method == visit.method else ["moves"])}
    choices = {name: text for name, text in visit.choices.items() if name not in dropped}
    revision = visit.draft.revision + 1
    visit = replace(
        visit,
        task=task,
        method=found.method,
        choices=choices | {name: text for name, text in found.page.items() if name in KNOWN},
        steps=visit.steps if same else {},
        put_aside=visit.put_aside if same else {},
        opened=Opened(str(revision), found.step),
        draft=visit.draft._replace(cells=None, spare={}, revision=revision),
    )
    return go_to_step(visit, found.step)


@refusable
def drop(visit: Visit, after: str, of_problem: bool) -> Visit:
    """A handle was let go. `after` is the query that the drag led to."""
    if (found := link.from_query(after)) is None:
        return visit
    if of_problem and found.problem.key != visit.problem.key:
        visit = adopted(visit, found.problem)
    return replace(visit, choices={**visit.choices, **found.page}, landmarks=visit.landmarks + 1)
