from insitu.problems.lecture import MOST_ITEMS, Item, Lecture
from insitu.problems.problem import written
from insitu.topics.lecture.ready import ready
from insitu.ui.lecture_list import Own
from tests.ui.test_pages import click, opened, visit


def on_lecture_page(*addresses):
    app = opened()
    app.session_state["own_lecture"] = Own(Lecture("Mine", tuple(map(Item.of, addresses))))
    return app.switch_page("pages/learn/lecture.py").run()


def test_an_item_that_cannot_be_shown_can_still_be_saved_and_removed():
    app = on_lecture_page("?A=1&b=1&mode=own&moves=swap,1,2&v=1", "?A=2&b=1&v=1")
    assert [button.label for button in app.get("download_button")] == ["Save"]
    click(app, "Edit list")
    click(app, "Remove")
    assert [button.label for button in app.get("download_button")] == ["Save", "Export as HTML"]


def test_the_ready_lecture_is_not_copied_into_a_full_one():
    app = on_lecture_page(*["?A=1&b=1&v=1"] * MOST_ITEMS)
    visit(app).choices["lecture"] = "ready"
    click(app, "Edit list")
    seen = click(app, "Copy this lecture into yours")
    assert f"would have {MOST_ITEMS + len(ready().items)}" in seen.error
    assert len(app.session_state["own_lecture"].lecture.items) == MOST_ITEMS


def test_a_view_with_no_steps_gets_no_form():
    for rows, fits in ((16, True), (17, False)):
        app = opened(written("; ".join(["1 | 1"] * rows)))
        click(app, r"\+ Lecture")
        assert bool(app.text_area) == fits
