"""The route that a dragged handle asks for its frames, which is quicker than a rerun."""

import json
import time
from asyncio import Lock, sleep
from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from insitu.core.errors import InputError
from insitu.player.view import View
from insitu.problems import dragging, link
from insitu.problems.dragging import Drag
from insitu.problems.link import Link
from insitu.serving import deadline
from insitu.serving.assistant import ASSISTANT
from insitu.serving.cache import pack

ADDRESS = "insitu-frames/"  # relative to any page
WAITING = 40  # requests; a class has one in flight for each student
SHARE, BURST = (
    0.6,
    2.0,
)  # of the server's time that may go on frames, and the seconds saved up
_OWN = ("drag", "to", "by", "onto")
_FRESH = {"Cache-Control": "no-store"}


class Live(NamedTuple):
    """A view that can be dragged. It may be pickled for a worker, so it holds no lambda."""

    build: Callable[[Link], View]
    move: Callable[[Link, Drag], Link] = dragging.moved


def answer(live: Live, fields: Mapping[str, str]) -> str:
    """The view after a drag, and the query of its link, as JSON."""
    before = {name: value for name, value in fields.items() if name not in _OWN}
    if not dragging.is_quick(*link.cells({"A": "", "b": "", **before})):
        raise InputError(dragging.TOO_SLOW)
    found = link.from_fields(before)
    assert found is not None  # it has an A
    after = live.move(found, Drag.from_fields(fields))
    if not dragging.can_drag(after.problem):
        raise InputError(dragging.TOO_SLOW)
    view = pack(live.build(after))
    return f'{{"query":{json.dumps(link.to_query(after))},"id":"{view.id}","view":{view.json}}}'


class Turns:
    """One job at a time, for a limited share of the time, so that pages are never kept waiting."""

    def __init__(self) -> None:
        self.waiting, self._lock = 0, Lock()
        self._rested = 0.0  # when the work so far will have been made up for

    async def run(self, job: Callable[[], str]) -> str:
        self.waiting += 1
        try:
            async with self._lock:
                await sleep(max(self._rested - BURST - time.monotonic(), 0))
                return await run_in_threadpool(self._work, job)
        finally:
            self.waiting -= 1

    def _work(self, job: Callable[[], str]) -> str:
        began, used = time.monotonic(), time.thread_time()
        try:
            return ASSISTANT.spare_the_server(job, self.waiting - 1)
        finally:
            self._rested = max(self._rested, began) + (time.thread_time() - used) / SHARE


def route(views: Mapping[str, Live]) -> Route:
    turns = Turns()

    def refusal(status: int, message: str) -> Response:
        return JSONResponse({"refusal": message}, status, _FRESH)

    async def serve(request: Request) -> Response:
        live = views.get(request.path_params["name"])
        if live is None:
            return refusal(404, "This view cannot be dragged. Reload the page.")
        if len(request.scope["query_string"]) > dragging.LENGTH:
            return refusal(400, dragging.TOO_SLOW)
        if turns.waiting >= WAITING:
            return refusal(503, "Many people are dragging just now. Try again in a moment.")
        try:
            body = await turns.run(partial(answer, live, dict(request.query_params)))
        except InputError as error:
            return refusal(400, str(error))
        except deadline.Overdue:
            return refusal(400, dragging.TOO_SLOW)
        return Response(body, 200, _FRESH, "application/json")

    return Route(f"/{{prefix:path}}{ADDRESS}{{name}}", serve)
