"""The Lecture page: its files, the list to edit, and the lecture itself."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

import streamlit as st

from insitu.core.errors import InputError
from insitu.player import offline
from insitu.player.deck import sheet
from insitu.player.sheets import prose
from insitu.player.view import LectureItem, LectureView, View
from insitu.problems import lecture as files
from insitu.problems.lecture import Item, Kind, Lecture
from insitu.problems.problem import TITLE_LENGTH
from insitu.topics.lecture.ready import ready
from insitu.ui import component, jobs
from insitu.ui.lecture_list import described, own
from insitu.ui.visit import bound, current

Builders = Mapping[Kind, Callable[..., View]]
CHARACTERS = 16_000_000  # of all the decks, which must fit in the cache together
_HOW = (
    "To make a lecture of your own, open a system on Player or Compare, and press + Lecture. "
    "That button needs a screen wider than a phone's."
)


def chosen() -> Lecture:
    wanted = current().kept("lecture") == "ready"
    return ready() if wanted or not own().lecture.items else own().lecture


def _choose(name: str) -> None:
    current().choices["lecture"] = "ready" if name == "ready" else ""


def _change(make: Callable[[Lecture], Lecture], failure: str = "") -> None:
    with current().reporting(failure):
        own().change(make(own().lecture))
        _choose("own")


def _item_view(item: Item, builders: Builders) -> LectureItem:
    method, moves = item.view.method, item.view.page.get("moves", "")
    arguments = {"method": (method,), "own": (method, moves), "compare": ()}[item.kind]
    packed = jobs.view(item.task, builders[item.kind], *arguments)
    title = item.title.strip() or described(item)
    return {"title": title, "note": item.note, "deck": packed.json, "id": packed.id}


def built(lecture: Lecture, builders: Builders) -> LectureView:
    items: list[LectureItem] = []
    with st.container(gap=None):
        for number, item in enumerate(lecture.items, 1):
            try:
                items.append(_item_view(item, builders))
                if sum(len(each["deck"]) for each in items) > CHARACTERS:
                    raise InputError(f"With it, the steps take over {CHARACTERS // 10**6} MB.")
            except InputError as error:
                raise InputError(
                    f"Item {number} cannot be shown. {error} Remove it under Edit list."
                ) from None
    return {"kind": "lecture", "items": items}


def _download(label: str, lecture: Lecture, make: Callable[[], str], ending: str) -> None:
    name = "-".join(re.findall(r"\w+", lecture.title.lower()))[:60] or "lecture"
    st.download_button(
        label,
        make,
        f"{name}.{ending}",
        icon=":material/download:",
        on_click="ignore",
        # A click would reach the server before the text that was being typed.
        disabled=_editing() and lecture is not ready(),
    )


def _editing() -> bool:
    return st.session_state.get("editing_lecture", False)


def toolbar(lecture: Lecture) -> Callable[[LectureView], None]:
    """Returns what adds the export button, which has to wait for the decks."""
    mine, editing = own(), _editing()
    with st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
        st.button(
            "Done" if editing else "Edit list",
            icon=":material/list:",
            key="edit_list",
            type="primary" if editing else "secondary",
            on_click=lambda: st.session_state.update(editing_lecture=not editing),
        )
        _opener()
        _download("Save", lecture, partial(files.dumps, lecture), "json")
        export = st.container(width="content")
        if mine.before is not None:
            undo = partial(_change, lambda now: mine.before or now)
            st.button("Undo", icon=":material/undo:", on_click=undo)
        st.space("stretch")
        if mine.lecture.items:
            bound(
                st.segmented_control,
                "Lecture",
                "which_lecture",
                "ready" if lecture is ready() else "own",
                _choose,
                options=("own", "ready"),
                format_func={"own": "Your lecture", "ready": ready().title}.get,
                required=True,
                label_visibility="collapsed",
            )
        else:
            st.markdown(f"**{ready().title}**, in ten minutes", width="content")

    def offer(view: LectureView) -> None:
        page = partial(offline.page, lecture.title or "Lecture", [view])
        with export:
            _download("Export as HTML", lecture, page, "html")

    return offer


def _opener() -> None:
    key = f"lecture_file_{st.session_state.get('lecture_files', 0)}"

    def opened() -> None:
        if file := st.session_state[key]:
            _change(lambda _: files.loads(file.getvalue()), f"{file.name} was not opened. ")
            # A new key empties the box, so that the same file can be chosen again.
            count = st.session_state.get("lecture_files", 0)
            st.session_state.update(lecture_files=count + 1, open_lecture=False)

    with st.popover("Open", icon=":material/folder_open:", key="open_lecture", on_change="rerun"):
        st.file_uploader(
            f"A saved lecture (.json, at most {files.MEGABYTES} MB). It takes the place of yours.",
            key=key,
            on_change=opened,
            max_upload_size=files.MEGABYTES,
            width=320,
        )


def editor(lecture: Lecture) -> None:
    with st.container():
        if not _editing():
            return
        with st.container(border=True):
            if lecture is ready():
                component.show(sheet(prose(_HOW)), "how")
                st.button("Copy this lecture into yours", on_click=_change, args=(_with_ready,))
                return
            with st.container(horizontal=True, vertical_alignment="bottom"):
                bound(
                    st.text_input,
                    "The lecture's title",
                    "lecture_title",
                    lecture.title,
                    lambda title: _change(partial(replace, title=title)),
                    max_chars=TITLE_LENGTH,
                )
                st.button("Remove all", on_click=_change, args=(lambda _: Lecture(),))
            for place, item in enumerate(lecture.items):
                _row(item, place, len(lecture.items))


def _with_ready(mine: Lecture) -> Lecture:
    copies = (Item.of(item.address, item.title, item.note) for item in ready().items)
    return Lecture(mine.title or ready().title, (*mine.items, *copies))


def _row(item: Item, place: int, count: int) -> None:
    """Its callbacks find the item by its id, since an edit and a move can arrive together."""

    def write(name: str, text: str) -> None:
        _change(lambda mine: mine.rewritten(item.id, name, text))

    with st.container(horizontal=True, gap="xsmall"):
        with st.container(width=330, gap="xsmall"):
            with st.container(horizontal=True, gap="small", vertical_alignment="center"):
                st.link_button(
                    f"**{place + 1}.** {described(item)}", f"./{item.address}", type="tertiary"
                )
                st.space("stretch")
                for label, to in (("Up", place - 1), ("Down", place + 1), ("Remove", None)):
                    st.button(
                        label,
                        key=f"{label}_{item.id}",
                        type="tertiary",
                        disabled=to in (-1, count),
                        on_click=_change,
                        args=(partial(Lecture.moved, id=item.id, to=to),),
                    )
            bound(
                st.text_input,
                f"Title of item {place + 1}",
                f"title_{item.id}",
                item.title,
                partial(write, "title"),
                max_chars=TITLE_LENGTH,
                placeholder=described(item),
                label_visibility="collapsed",
            )
        bound(
            st.text_area,
            f"Note of item {place + 1}",
            f"note_{item.id}",
            item.note,
            partial(write, "note"),
            max_chars=files.NOTE_LENGTH,
            placeholder="Note",
            label_visibility="collapsed",
            height=88,
        )
