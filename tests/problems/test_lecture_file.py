import json
import re
from bisect import bisect
from random import Random

import pytest
from sympy import I, Matrix, Rational, sqrt

from insitu.core import budget
from insitu.core.errors import InputError
from insitu.problems import gallery, lecture, saved
from insitu.problems.lecture import Item, Lecture

VERSION_1 = """{"format": "insitu-lecture", "version": 1, "title": "Woche 3: Lösungen", "items": [
 {"title": "*One*", "note": "a\\n<b>", "link": "?A=1/2,sqrt(2)&b=1%2Bi&method=lu&step=0&v=1"},
 {"link": "https://example.org/course/compare?A=1;1&b=1;3&arithmetic=float&v=1"},
 {"title": "", "note": "", "link": "?A=3,4&b=5&mode=own&moves=normalize,1&step=0&v=1"}]}"""
LINK = "?A=1&b=1&v=1"


def file(*items, **fields):
    return json.dumps({"format": "insitu-lecture", "version": 1, "items": items} | fields).encode()


def square(side, entry=lambda i, j: (i * i + 3 * j * j + i * j) % 7):
    rows = (",".join(str(entry(i, j)) for j in range(side)) for i in range(side))
    return {"link": f"?A={';'.join(rows)}&b={';'.join('1' * side)}&v=1"}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_lecture_of_version_1_opens(encoding):
    opened = lecture.loads(VERSION_1.encode(encoding))
    first, second, third = opened.items
    assert (opened.title, first.title, first.note) == ("Woche 3: Lösungen", "*One*", "a\n<b>")
    assert Matrix(first.task.problem.A) == Matrix([[Rational(1, 2), sqrt(2)]])
    assert first.task.problem.B[0, 0] == 1 + I and first.view.method == "lu"
    assert [item.kind for item in opened.items] == ["method", "compare", "own"]
    assert second.task.arithmetic == "float" and third.view.page["moves"] == "normalize,1"
    assert lecture.loads(lecture.dumps(opened).encode()) == opened


def test_half_a_character_cannot_stop_a_lecture_from_being_saved():
    opened = lecture.loads(file({"link": LINK + "&title=\ud800", "note": "a\udc00"}))
    assert lecture.loads(lecture.dumps(opened).encode()).items[0].note == "a?"


BAD = {
    "damaged at line 1": b"",
    "damaged at line 3": VERSION_1.encode()[:230],
    "or is not a lecture": b"\x89PNG\xff\x00",
    "The file is damaged": b"[" * 100_000,
    "over 10 MB": file().ljust(10 * 2**20 + 1),
    "is a web page": b"\n<!DOCTYPE html><html>",
    "one saved problem": saved.dumps(gallery.default()).encode(),
    "does not name": b"[1]",
    "format and version": file(version="1"),
    "not name a lecture's": file(version=0),
    "a lecture's format": file(format="insitu-work"),
    "newer insitu": file(version=2),
    "no list of items": file(items={}),
    "would have 31": file(*[{}] * 31),  # before any is read
    "Item 1 has no link": file({"title": "One"}),
    "title of item 1 has over 120": file({"link": LINK, "title": "x" * 121}),
    "title of the lecture has over 120": file(title="x" * 121),
    "link of item 1 has over 35,000": file({"link": LINK.rjust(35_001, "/")}),
    "Compare needs a system": file({"link": "compare?A=1&v=1"}),
    "not a link to Player or Compare": file({"link": "compare"}),
    "or to a curve fit": file({"link": "applications" + LINK}),
    "A is 17×1,": file({"link": f"?A={';'.join('1' * 17)}&v=1"}),
    "A is 1×17": file({"link": f"?A={','.join('1' * 17)}&v=1"}),
    "up to 16 rows, columns and right": file({"link": f"?A=1&b={','.join('1' * 17)}&v=1"}),
    "Item 2 has no link": file({"link": LINK}, 7),
    "link of item 1 is not text": file({"link": None}),
    "note of item 1 has over 300": file({"link": LINK, "note": "x" * 301}),
    "title of the lecture is not text": file(title=[]),
    "item 1 .* not a link to Player": file({"link": "practice" + LINK}),
    "item 1 .* cut short": file({"link": "?A=1&b=1"}),
    "item 1 .* Row 1, column 1 of A": file({"link": "?A=__import__('os')&b=1&v=1"}),
    "A is 17×17": file(square(17)),
    "over 40 seconds": file(*[square(16, lambda i, j: f"sqrt({(2, 3, 1)[i * j % 3]})")] * 30),
}


@pytest.mark.parametrize("message", BAD)
def test_a_bad_file_is_told_what_is_wrong(message):
    with pytest.raises(InputError, match=message):
        lecture.loads(BAD[message])


def test_reading_stops_when_its_time_is_up(monkeypatch):
    monkeypatch.setattr(lecture, "READING_SECONDS", -1)
    for item in {"link": LINK}, {}:
        with pytest.raises(InputError, match=r"^The lecture's items took over"):
            lecture.loads(file(item))


def test_a_link_is_not_blamed_for_the_time_running_out_while_it_is_read(monkeypatch):
    clock, read = [0], Item.of

    def slowly(*given):
        clock[0] += 11
        return read(*given)

    monkeypatch.setattr(budget, "clock", lambda: clock[0])
    monkeypatch.setattr(Item, "of", slowly)
    with pytest.raises(InputError, match=r"^The lecture's items took over 10 seconds"):
        lecture.loads(file({"link": LINK}))


def test_a_file_at_every_limit_opens_and_takes_no_more_items():
    longest = {"link": LINK.rjust(35_000, "/"), "title": "t" * 120, "note": "n" * 300}
    data = file(longest, square(16), *[{"link": LINK}] * 28, title="T" * 120)
    whole = lecture.loads(data.ljust(10 * 2**20))
    assert (len(whole.items), whole.title, whole.items[0].address) == (30, "T" * 120, LINK)
    with pytest.raises(InputError, match="up to 30 items, and this would have 31"):
        Lecture("", (*whole.items, whole.items[0]))


def test_a_refused_file_is_named():
    with pytest.raises(InputError, match=r"^week\.json was not opened\. The file is damaged"):
        lecture.from_file(b"{", "week.json")
    assert lecture.from_file(file(title="Week 3"), "week.json") == Lecture("Week 3")


def test_the_file_can_be_edited_by_hand():
    assert '"Lösungen",\n' in lecture.dumps(Lecture("Lösungen"))


def padded(*pads):
    return Lecture("", tuple(Item.of(f"?A=1&pad={pad}&v=1") for pad in pads))


def test_a_list_in_a_link_has_up_to_100000_bytes():
    full = ["x" * 30_000] * 3
    room = 100_000 - len(lecture.dumps(padded(*full, "")))
    largest = padded(*full, "x" * room)
    assert lecture.unpacked(lecture.packed(largest)) == largest
    assert lecture.packed(padded(*full, "x" * (room + 1))) == ""


def test_a_list_in_a_link_has_up_to_6000_characters_that_need_no_escape():
    noise = "".join(Random(0).choices("abcd", k=20_000))
    too_long = bisect(range(len(noise)), False, key=lambda k: not lecture.packed(padded(noise[:k])))
    words = [lecture.packed(padded(noise[: too_long - k])) for k in (1, 5, 9)]
    assert len(words[0]) == 6000 and all(re.fullmatch(r"[\w-]+", word) for word in words)
    assert lecture.unpacked(words[1]) == padded(noise[: too_long - 5])
    for damaged in words[0][:-4], words[0][::-1], "é":
        with pytest.raises(InputError, match="damaged, or was cut short"):
            lecture.unpacked(damaged)


def test_items_are_moved_and_removed():
    a, b, c = (Item.of(LINK, title) for title in "abc")
    whole = Lecture("Week 3", (a, b, c))
    assert whole.moved(a.id, 1).items == (b, a, c) and whole.moved(c.id, 1).items == (a, c, b)
    assert whole.moved(c.id, 0).items == (c, a, b) and whole.moved(a.id, None).title == "Week 3"
    assert whole.moved(b.id, None).moved(b.id, 0).items == (a, c)


@pytest.mark.parametrize(
    ("path", "kind"),
    [
        ("compare/", "compare"),
        ("https://example.org/la/compare/", "compare"),
        ("https://example.org/la/", "method"),
        ("player", "method"),
        ("https://example.org/la/player.html", "method"),
        ("https://example.org/la/compare.html", "compare"),
        ("applications", "fit"),
        ("https://example.org/applications/", "fit"),
    ],
)
def test_an_items_page_is_known_however_its_path_ends(path, kind):
    item = Item.of(f"{path}?A=1&b=1&points=0%201&v=1")
    assert item.kind == Item.of(item.address).kind == kind and "/" not in item.address
    assert Lecture("", (item,)).problems == ([] if kind == "fit" else [item])


@pytest.mark.parametrize("path", ["multiplayer", "lesson.html", "compare/lesson", "applications"])
def test_another_page_is_no_item(path):
    with pytest.raises(InputError, match="not a link to Player"):
        Item.of(f"{path}?A=1&b=1&show=arm&points=0%201&v=1")


def test_one_item_is_reworded_and_its_twin_is_not():
    first, twin = (Item.of(LINK, "One", "Why?") for _ in range(2))
    whole = Lecture("Week 3", (first, twin)).rewritten(twin.id, "note", "How?")
    assert whole == Lecture("Week 3", (first, Item.of(LINK, "One", "How?")))
    assert [item.id for item in whole.items] == [first.id, twin.id]


def test_own_steps_are_exact_and_each_move_adds_to_the_price():
    def item(moves):
        listed = ";".join(["swap,1,2"] * moves)
        return Item.of(f"?A=1;2&arithmetic=float&mode=own&moves={listed}&v=1")

    items = [Item.of("?A=1;2&v=1"), *map(item, (1, 2, 40))]
    plain, one, two, forty = prices = [each.task.seconds for each in items]
    assert items[1].task.arithmetic == "exact" and plain < one
    assert (two - plain, forty - plain) == pytest.approx([2 * (one - plain), 40 * (one - plain)])
    assert Lecture("", tuple(items)).seconds == pytest.approx(sum(prices))
    assert Lecture("", (item(3000),) * 2).seconds < 5  # only so many moves are ever shown
