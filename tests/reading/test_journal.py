"""What is said of entries that are left out, and when one in doubt is asked about."""

import re
from dataclasses import FrozenInstanceError

import numpy as np
import pytest

from insitu.core.errors import InputError
from insitu.reading import Reading, consider, journal, limits
from insitu.reading.characters import plain, quote
from insitu.reading.journal import Ambiguity
from insitu.reading.nesting import FILLER, hollow, rewrite_calls, split_outside_brackets, strays
from insitu.reading.record import Piece

ONE, TWO = Reading(np.array([[1, 1]])), Reading(np.array([[2, 2]]))


def told(*acts, **answers):
    def reader():
        for act in acts:
            act()
        return ONE

    return consider(reader, answers)


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        (" a \n\t b\x07 ", "a b?"),
        ("a" * 30, "a" * 30),
        ("a" * 31, "a" * 27 + "..."),
        ("((1)/(2))", "1/2"),
        ("{{1,2,},{3,4,}}", "[1,2; 3,4]"),
    ],
)
def test_a_quotation_is_one_printable_line_of_up_to_30_characters(text, shown):
    assert quote(text) == f"“{shown}”"


@pytest.mark.parametrize(
    ("forms", "sign"),
    [
        (["\r\n", *"\r\v\f\x85\u2028\u2029"], "\n"),
        ([*map(chr, range(0x2002, 0x200B)), *"\xa0\u202f\u205f\u3000"], " "),
        ([*map(chr, range(0x200B, 0x2010)), *"\u202a\u202c\u202d\u2061\u2062\x1a"], ""),
        ("│∣┃｜", "|"),
        ("⟨（", "("),
        ("⟩）", ")"),
        ("‘’′", "'"),
        ("“”„", '"'),
        ("…⋯⋮⋱", "..."),
        ("\0\1\2\3\4\5", "?"),
        (["₁₀"], "_10"),
        ("①", "  (1) "),
        ("⑳", "  (20) "),
    ],
)
def test_each_typographic_form_becomes_its_plain_sign(forms, sign):
    assert {plain(f"a{form}b") for form in forms} == {f"a{sign}b"}


def test_brackets_are_paired_from_the_inside():
    assert strays("(a]) {[b} )") == [2, 6, 10]
    assert hollow("(=)[a(b)]", unless="=").replace(FILLER, "_") == ";=;[____]"
    assert split_outside_brackets("a, f(b, [c, d]),, {e, f}", ", ?") == [
        *("a", "f(b, [c, d])", "", "{e, f}")
    ]
    swapped = rewrite_calls("f", lambda head, call: call + head, "f(f(1))f[2] f f(3")
    assert swapped == "(f(1))f[2]f f f(3"


def test_a_skipped_piece_is_on_the_line_of_its_first_character():
    reading = told(
        lambda: journal.skip("\n\n Week 3\n", 4, "the title"), lambda: journal.skip("\nx")
    )
    assert reading.notes == ("Skipped the title “Week 3” on line 6.", "Skipped “x”.")
    assert (reading.skipped, reading.title) == (((6, "Week 3"), (0, "x")), "Week 3")


def test_no_line_is_named_once_the_lines_are_no_longer_the_users():
    reading = told(
        lambda: journal.note(journal.at(4, "a")),
        journal.lose_line_numbers,
        lambda: journal.note(journal.at(4, "b")),
        lambda: journal.skip("c", 4),
    )
    assert (reading.notes, reading.skipped) == (("Line 4: “a”", "“b”", "Skipped “c”."), ((0, "c"),))


@pytest.mark.parametrize(
    ("texts", "notes"),
    [
        ("", ()),
        ("aa", ("Skipped the label “a”.",)),
        ("aba", ("Skipped the labels “a”, “b”.",)),
        ("abcd", ("Skipped the labels “a”, “b”, “c”, “d”.",)),
        ("abcde", ("Skipped the labels “a”, “b”, “c”, “d” and more.",)),
    ],
)
def test_pieces_of_one_kind_share_a_sentence_and_each_is_recorded(texts, notes):
    with journal.apart() as kept:
        rest = journal.without(re.compile("[a-e] "), "".join(f"{x} 1\n" for x in texts), "label")
    assert (rest, tuple(kept.notes)) == ("1\n" * len(texts), notes)
    assert kept.skipped == list(enumerate(texts, 1))


def test_a_trial_reading_leaves_no_trace_unless_it_is_adopted():
    with journal.apart() as outer:
        for title in "dropped", "first", "second":
            with journal.apart() as inner:
                journal.skip(title, 1, "the title")
            if title != "dropped":
                journal.adopt(inner)
        journal.skip("third", 1, "the title")
    assert outer.skipped == [Piece(1, title) for title in ("first", "second", "third")]
    assert (outer.title, len(outer.notes)) == ("first", 3)


def test_a_piece_that_may_matter_is_skipped_only_by_consent():
    question = told(lambda: journal.leave_out("2 3", 5, "may be a size", "complete it"))
    assert question.text == "Line 5: “2 3” may be a size. Remove it, or complete it."
    assert [option.reading.skipped for option in question.options] == [((5, "2 3"),)]


def test_each_meaning_has_its_button_and_then_its_note():
    def reader():
        return ONE if journal.either("“x”", ("one", "Write 1"), ("two", "2"), usual=1) else TWO

    question = consider(reader, {})
    assert question.text == "“x” may be one or two. Write 1 for the first, and 2 for the second."
    assert question.usual == 1
    assert [
        (x.answer, x.label, x.reading.notes, x.reading.entries[0, 0]) for x in question.options
    ] == [
        (0, "Read it as one", ("Read “x” as one.",), 1),
        (1, "Read it as two", ("Read “x” as two.",), 2),
    ]


def choose(*outcomes, **how):
    """A reader that gives, or refuses with, the outcome that is asked for."""

    def reader():
        labels = (f"Read way {k}" for k in range(len(outcomes)))
        outcome = outcomes[journal.ask("way", "Which way?", *labels, **how)]
        if isinstance(outcome, str):
            raise InputError(outcome)
        return outcome

    return reader


@pytest.mark.parametrize(
    ("reader", "offered"),
    [
        (choose(ONE, ONE, TWO), [0, 1, 2]),
        (choose(ONE, Reading(ONE.entries, split=1)), [0, 1]),
        (choose(ONE, Reading(ONE.entries, names=("x", "y"))), [0, 1]),
        (choose("bad", ONE), [1]),
        (choose(ONE, "bad", TWO, by_shape=True), [0, 2]),
    ],
)
def test_an_answer_that_matters_is_asked_for(reader, offered):
    assert [option.answer for option in consider(reader, {}).options] == offered


@pytest.mark.parametrize(
    ("reader", "note"),
    [(choose(ONE, ONE), "Read way 0."), (choose("bad", ONE, by_shape=True), "Read way 1.")],
)
def test_an_answer_that_does_not_matter_is_taken_and_noted(reader, note):
    assert consider(reader, {}).notes == (note,)


@pytest.mark.parametrize(
    ("reader", "answers", "said"),
    [
        (choose("bad", "bad"), {}, "bad"),
        (choose("bad", "worse"), {}, "Which way?"),
        (choose(ONE, TWO), {"way": 2}, "Which way?"),
    ],
)
def test_with_nothing_to_offer_a_fault_is_named_only_if_every_answer_has_it(reader, answers, said):
    with pytest.raises(InputError) as error:
        consider(reader, answers)
    assert str(error.value) == said


def test_no_answer_is_tried_or_assumed_once_the_time_is_up(monkeypatch):
    monkeypatch.setattr(limits, "SECONDS", -1)
    with pytest.raises(Ambiguity):
        consider(choose(ONE, ONE), {})


def test_a_preview_does_not_try_every_combination_of_later_answers():
    tried = []

    def reader():
        tried.append([journal.ask(topic, "Which?", *"abcde") for topic in "xyz"])
        return Reading(np.array(tried[-1:]))

    shown = [option.reading.entries.tolist() for option in consider(reader, {}).options]
    assert shown == [[[k, 0, 0]] for k in range(5)]
    assert len(tried) < 5**2


def test_a_reading_cannot_be_changed():
    with pytest.raises(FrozenInstanceError):
        ONE.split = 1
