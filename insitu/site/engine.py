"""The site's host. It takes one visitor's events, runs their page, and returns what it drew.

`widgets.stand_in` must be called before this is imported.
"""

import json
import time
import traceback
from collections.abc import Callable, Mapping
from functools import cache
from types import CodeType
from typing import Any, NamedTuple
from urllib.parse import parse_qsl

from insitu import contents
from insitu.core import budget, progress
from insitu.core.errors import InputError
from insitu.player import live
from insitu.problems import lecture
from insitu.site import widgets
from insitu.site.elements import DRAWING, Element
from insitu.state import own_lecture
from insitu.state.pages import ON_SITE
from insitu.ui import shell
from insitu.ui.host import Host
from insitu.ui.session import current, dispatch

SLOWNESS = 5  # of a phone's Python against a server's, so that both refuse the same input
FAULT = "That could not be done. Check the connection, and try again or with another problem."
HOST = Host(str, lambda job, seconds, tell: job(), lambda job: job(), is_site=True)


@cache
def _compiled(script: str) -> CodeType:
    return compile((contents.APP / script).read_bytes(), script, "exec")


class Page(NamedTuple):
    title: str

    @property
    def url_path(self) -> str:
        return f"{self.title.lower()}.html"

    @property
    def script(self) -> str:
        return contents.script(self.title.lower(), shell.is_embedded())

    def run(self) -> None:
        if self.title == "Lecture" and not own_lecture.own(current()).items:
            dispatch(own_lecture.publish, widgets.session_state["published"])
        exec(_compiled(self.script), {})


class Engine:
    def __init__(self, listed: str = "") -> None:
        """`listed` is the text of the lecturer's file."""
        self.published = lecture.loads(listed.encode()) if listed else lecture.Lecture()
        self.page = Page("Player")

    def hear_json(self, text: str, upload: Any = None) -> str:
        """A file's bytes travel beside its message."""
        message = json.loads(text)
        if upload:
            message["value"] = {"name": message["value"], "bytes": upload.to_bytes()}
        return self.hear(message)

    def hear(self, message: Mapping[str, Any]) -> str:
        """One of `assets/engine.js`'s messages. The answer is JSON."""
        if "frames" in message:
            return _frames(message["frames"])
        DRAWING.chosen, on_show = {}, DRAWING.listeners
        try:
            self._take(message)
            tree = self._run()
        except Exception:
            traceback.print_exc()
            DRAWING.listeners = on_show
            return json.dumps({"fault": FAULT})
        drawn = {"page": self.page.title.lower(), "tree": tree}
        return json.dumps(drawn, default=Element.as_json, separators=(",", ":"))

    def _take(self, message: Mapping[str, Any]) -> None:
        if "session" in message:
            fields = dict(parse_qsl(message["query"]))
            widgets.context.is_embedded = fields.pop("embed", "") == "true"
            widgets.query_params.to_dict = fields.copy
            widgets.session_state.clear()
            widgets.session_state.update(
                session=message["session"], host=HOST, published=self.published
            )
        if "page" in message:
            self.page, DRAWING.dialog = Page(message["page"].title()), None
        elif listener := DRAWING.listeners.get(message["control"]):  # or it has gone since
            listener(message.get("value"))

    def _run(self) -> Element:
        with DRAWING.begin() as tree:
            try:
                shell.run(self.page, [], contents.SHELVES)
                if DRAWING.dialog:
                    DRAWING.dialog()
                return tree
            except widgets.Switch as switch:
                self.page = next(p for p in map(Page, ON_SITE) if p.script == switch.args[0])
        DRAWING.chosen = {}
        return self._run()


def _frames(address: str) -> str:
    name, _, query = address.rpartition(live.ADDRESS)[2].partition("?")
    try:
        return live.answer(contents.LIVE[name], dict(parse_qsl(query)))
    except InputError as error:
        return json.dumps({"refusal": str(error)})


def start(listed: str, tell: Callable[[str, float], None], archives: Any) -> Engine:
    """In a browser. The time that `archives` waited for the network is no work."""
    progress.follow(tell)
    budget.clock = lambda: (time.monotonic() - archives.waited) / SLOWNESS
    budget.collect_less()
    return Engine(listed)
