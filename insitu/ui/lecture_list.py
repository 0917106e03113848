"""The visitor's own lecture, which their browser keeps, and the button that adds a view to it."""

from dataclasses import dataclass, field, replace

import streamlit as st

from insitu.core.errors import InputError
from insitu.narration.wording import WORDING
from insitu.problems import lecture, link
from insitu.problems.lecture import Item, Lecture
from insitu.problems.problem import TITLE_LENGTH
from insitu.ui import component
from insitu.ui.visit import Visit, current


@dataclass
class Own:
    lecture: Lecture = field(default_factory=Lecture)
    before: Lecture | None = None  # what Undo brings back
    edits: int = 0  # the browser stores the lecture when this goes up

    def change(self, new: Lecture) -> None:
        self.before, self.lecture, self.edits = self.lecture, new, self.edits + 1

    def add(self, *items: Item) -> None:
        self.change(replace(self.lecture, items=(*self.lecture.items, *items)))


def own() -> Own:
    return st.session_state.setdefault("own_lecture", Own())


def keep() -> None:
    """A reload, or another tab, is a new visitor to the server, so the browser holds the list."""
    mine, visit = own(), current()

    def found(text: str) -> None:
        try:
            mine.lecture, mine.before = lecture.loads(str(text).encode(errors="replace")), None
        except InputError as error:
            visit.error = f"The lecture that this browser kept could not be opened. {error}"

    data = {"text": lecture.dumps(mine.lecture), "edits": mine.edits, "session": visit.session}
    component.mount("kept_lecture", data, {"found": found}, "lecture/keeping.js")


def described(item: Item) -> str:
    name = {"method": WORDING[item.view.method].title, "own": "Own steps", "compare": "Compare"}
    return "{}, {}×{}".format(name[item.kind], *item.view.problem.A.shape)


def add_button() -> None:
    if added := st.session_state.pop("added_item", None):
        st.toast(f"Added as item {added}. Find it under Learn, Lecture.")
    if current().page not in link.DECK_PAGES:
        return
    if st.button(r"\+ Lecture", key="add_to_lecture", help="Add this view to your lecture"):
        _dialog()


def _present(visit: Visit) -> Item:
    task, path = visit.task, link.DECK_PAGES[visit.page]
    by_hand = not path and visit.choices.get("mode") == "own"
    page = {"mode": "own", "moves": visit.choices.get("moves", "")} if by_hand else {}
    view = link.Link(task.problem, visit.method, task.arithmetic, task.tolerance, 0, page)
    return Item.of(f"{path}?{link.to_query(view)}", task.problem.title)


@st.dialog("Add to your lecture")
def _dialog() -> None:
    try:
        item = _present(current())
    except InputError as error:
        component.message(f"This view cannot be added. {error} Use a smaller problem.", "unfit")
        return
    with st.form("new_item", border=False):
        title = st.text_input(
            "Title", item.title, max_chars=TITLE_LENGTH, placeholder=described(item)
        )
        note = st.text_area("Note, shown above every step", max_chars=lecture.NOTE_LENGTH)
        if not st.form_submit_button("Add", type="primary"):
            return
    try:
        own().add(replace(item, title=title, note=note))
    except InputError as error:
        component.message(str(error), "unfit")
    else:
        st.session_state["added_item"] = len(own().lecture.items)
        current().choices.pop("lecture", None)  # so that its page opens on this one
        st.rerun()
