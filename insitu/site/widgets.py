"""The part of Streamlit that the site's pages use, drawn as plain elements.

The site imports this as `streamlit`, so both hosts run the same controls. A keyword that only
adjusts Streamlit's own look is ignored.
"""

import re
import sys
from collections.abc import Callable, Sequence
from functools import partial, wraps
from types import SimpleNamespace
from typing import Any

from insitu.site.elements import DRAWING, Element

Callback = Callable[..., object] | None

session_state: dict[str, Any] = {}
query_params = SimpleNamespace(to_dict=dict)
context = SimpleNamespace(is_embedded=False)


def stand_in() -> None:
    sys.modules["streamlit"] = sys.modules[__name__]


class Switch(BaseException):
    """Ends the run, for that of another script."""


def switch_page(script: str) -> None:
    raise Switch(script)


def _unneeded(*_: object, **__: object) -> None:
    """The site's own frame has the title, and says when it is busy."""


set_page_config = toast = _unneeded


def _marked(label: str) -> list[Element | str]:
    """All the Markdown that labels have."""
    pieces = re.split(r"\*\*(.+?)\*\*|:small\[:primary\[(.+?)\]\]", label)
    tags = ("", "strong", "small")
    return [Element(tags[k % 3], x) if k % 3 else x for k, x in enumerate(pieces) if x]


def _sized(width: object) -> str | None:
    return {"content": "flex:none", "stretch": "flex:1"}.get(str(width)) or (
        f"width:{width}px" if width else None
    )


def container(
    horizontal: bool = False,
    border: bool = False,
    key: str | None = None,
    width: object = None,
    gap: str | None = "small",
    vertical_alignment: str = "top",
) -> Element:
    looks = ["row" if horizontal else "column", f"gap-{gap}", vertical_alignment]
    looks += ["framed"] * border + [f"st-key-{key}"] * bool(key)
    return DRAWING.add(Element("div", class_=" ".join(looks), style=_sized(width), data_key=key))


def columns(shares: int | Sequence[int], **look: Any) -> list[Element]:
    with container(horizontal=True, **look):
        return [
            DRAWING.add(Element("div", class_="column gap-small share-of", style=f"flex:{share}"))
            for share in ([1] * shares if isinstance(shares, int) else shares)
        ]


def space(size: str) -> None:
    container(width=size)


def write(words: str) -> None:
    DRAWING.add(Element("p", *_marked(words)))


markdown = write


def text(words: str, help: str | None = None) -> None:
    DRAWING.add(Element("p", words, title=help))


def html(style: str) -> None:
    DRAWING.add(Element("style", re.sub("</?style>", "", style)))


def image(source: str, caption: str, **_: Any) -> None:
    DRAWING.add(Element("figure", Element("img", src=source, alt=""), Element("p", caption)))


def code(words: str, *_: Any, **__: Any) -> None:
    rows = min(words.count("\n") + 2, 14)
    box = Element("textarea", value=words, readonly="", rows=rows, aria_label="The result")
    DRAWING.add(Element("div", box, Element("button", "Copy", data_copies=""), class_="code"))


def link_button(label: str, address: str, **_: Any) -> None:
    DRAWING.add(Element("a", label, href=address))  # a lecturer's title, so it stays text


def button(
    label: str,
    key: str | None = None,
    on_click: Callback = None,
    args: Sequence[Any] = (),
    type: str = "secondary",
    icon: str = "",
    help: str | None = None,
    **_: Any,
) -> bool:
    def clicked(_: object) -> None:
        DRAWING.chosen[name] = True
        if on_click:
            on_click(*args)

    name: str = DRAWING.listen(key or label, clicked)
    looks = f"{type} closes" if "close" in icon else type
    DRAWING.add(Element("button", *_marked(label), class_=looks, title=help, data_event=name))
    return name in DRAWING.chosen


class _Popover(Element):
    open = True  # its contents are always there, so that it opens with no wait for Python


def popover(label: str, key: str, **_: Any) -> _Popover:
    contents = _Popover("div", class_="column gap-small")
    summary = Element("summary", label, role="button")
    DRAWING.add(Element("details", summary, contents, class_="popover", data_key=key))
    return contents


def menu_button(
    label: str, options: Sequence[str], key: str, on_click: Callback = None
) -> str | None:
    def clicked(option: str, _: object) -> None:
        session_state[key] = DRAWING.chosen[key] = option
        if on_click:
            on_click()

    with popover(label, key), DRAWING.add(Element("div", role="menu", class_="column")):
        for option in options:
            id = DRAWING.listen(f"{key}/{option}", partial(clicked, option))
            DRAWING.add(
                Element("button", option, role="menuitem", class_="tertiary", data_event=id)
            )
    return DRAWING.chosen.get(key)


def dialog(title: str, **_: Any) -> Callable[[Callable[..., None]], Callable[..., None]]:
    def close(_: object) -> None:
        DRAWING.dialog = None

    def draw(contents: Callable[[], None]) -> None:
        id = DRAWING.listen("dialog", close)
        with DRAWING.add(Element("dialog", role="dialog", aria_label=title, data_key=id)):
            DRAWING.add(Element("button", "✕", aria_label="Close", data_event=id))
            DRAWING.add(Element("h2", title))
            with container():
                contents()

    def opening(contents: Callable[..., None]) -> Callable[..., None]:
        @wraps(contents)
        def open_it(*given: Any) -> None:
            DRAWING.dialog = partial(draw, partial(contents, *given))

        return open_it

    return opening


def _kept(key: str, parse: Callable[[Any], Any], on_change: Callback) -> str:
    def changed(sent: Any) -> None:
        session_state[key] = parse(sent)
        if on_change:
            on_change()

    return DRAWING.listen(key, changed)


def _field(label: str, control: Element, width: object = None) -> None:
    name = control.attributes["data-event"]
    words = Element("span", label)
    DRAWING.add(
        Element("label", words, control, class_="field", style=_sized(width), data_key=name)
    )


def _typed(
    tag: str,
    label: str,
    key: str,
    on_change: Callback = None,
    placeholder: str | None = None,
    max_chars: int | None = None,
    width: object = "stretch",
    **_: Any,
) -> None:
    more = {"placeholder": placeholder, "maxlength": max_chars, "spellcheck": "false"}
    id = _kept(key, str, on_change)
    _field(label, Element(tag, value=session_state.get(key, ""), data_event=id, **more), width)


text_input, text_area = partial(_typed, "input"), partial(_typed, "textarea")


def number_input(
    label: str,
    key: str,
    on_change: Callback,
    min_value: float,
    max_value: float | None = None,
    value: object = "needed",
    placeholder: str | None = None,
    width: object = None,
    **_: Any,
) -> None:
    """The browser refuses what is out of range. With a `value` of None, it may be left empty."""
    kind = type(min_value)
    box = Element(
        "input",
        type="number",
        value="" if session_state[key] is None else str(session_state[key]),
        min=min_value,
        max=max_value,
        step=1 if kind is int else "any",
        required=value and "",
        placeholder=placeholder,
        data_event=_kept(key, lambda sent: kind(float(sent)) if sent else None, on_change),
    )
    _field(label, box, width)


def _ticked(role: str | None, label: str, key: str, on_change: Callback, **more: Any) -> None:
    box = Element(
        "input",
        type="checkbox",
        role=role,
        checked=bool(session_state[key]),
        disabled=more.get("disabled", False),
        data_event=_kept(key, bool, on_change),
    )
    words = Element("span", *_marked(label))
    DRAWING.add(Element("label", box, words, class_=f"tick st-key-{key}", data_key=key))


toggle, checkbox = partial(_ticked, "switch"), partial(_ticked, None)


def _one_of(key: str, options: Sequence[Any], default: Any, on_change: Callback) -> tuple[str, Any]:
    if session_state.get(key) not in options:
        session_state[key] = default
    by_name = {str(option): option for option in options}
    return _kept(key, lambda sent: by_name.get(sent, default), on_change), session_state[key]


def segmented_control(
    label: str,
    options: Sequence[Any],
    key: str | None = None,
    default: Any = None,
    format_func: Callable[[Any], str] = str,
    on_change: Callback = None,
    label_visibility: str = "visible",
    **_: Any,
) -> Any:
    id, chosen = _one_of(key or label, options, default, on_change)
    with DRAWING.add(Element("div", class_="field", data_key=id)):
        if label_visibility == "visible":
            DRAWING.add(Element("span", label))
        with DRAWING.add(Element("div", role="radiogroup", aria_label=label)):
            for option in options:
                state = {"value": str(option), "checked": option == chosen}
                dot = Element("input", type="radio", name=id, data_event=id, **state)
                DRAWING.add(Element("label", dot, format_func(option)))
    return chosen


def selectbox(label: str, options: Sequence[str], format_func: Callable[[str], str]) -> str:
    id, chosen = _one_of(label, options, options[0], None)
    items = (Element("option", format_func(option), value=option) for option in options)
    _field(label, Element("select", *items, value=chosen, data_event=id), "stretch")
    return chosen


def file_uploader(label: str, key: str, on_change: Callback, max_upload_size: int) -> None:
    """The browser sends one byte past the limit at most, and the reader refuses that."""

    def received(sent: Any) -> SimpleNamespace:
        return SimpleNamespace(name=sent["name"], getvalue=partial(bytes, sent["bytes"]))

    most = max_upload_size * 2**20 + 1
    id = _kept(key, received, on_change)
    _field(label, Element("input", type="file", data_bytes=most, data_event=id), 320)


def _mount(key: str, data: dict[str, Any], **handlers: Callable[[], None]) -> None:
    def heard(sent: Any) -> None:
        event, value = sent
        session_state[key] = {event: value}
        handlers.get(f"on_{event}_change", _unneeded)()

    DRAWING.add(Element("div", component=data, data_key=DRAWING.listen(f"view/{key}", heard)))


components = SimpleNamespace(v2=SimpleNamespace(component=lambda *_, **__: _mount))
