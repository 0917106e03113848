import json
import shutil
import subprocess
from dataclasses import replace
from urllib.parse import parse_qsl

import pytest

from insitu import cli
from insitu.core.errors import InputError
from insitu.core.parameters.cases import split
from insitu.narration import exports
from insitu.player.handout import handout
from insitu.player.letters import letter_views, sliders
from insitu.player.live import answer
from insitu.player.paper import worked_paper
from insitu.player.steps import method_deck
from insitu.problems import link, saved
from insitu.problems.problem import stored_values, written
from insitu.state import grid, intake
from insitu.state.letters import choose_case, set_values
from insitu.state.visit import Visit, choose_method, load
from insitu.topics.online.state import add_random
from insitu.topics.steps.views import LIVE
from tests.markup import plain

BOOK = "1 1 k | 1; 1 k 1 | 1; k 1 1 | 1"
QUERY = "A=k,2;1,k%5E2&b=b1;1&values=k:sqrt(2),b1:-1/2&method=row&step=0&v=1"
FILE = b"""{"format": "insitu-problem", "version": 1, "values": {"k": "sqrt(2)", "b1": "-1/2"},
 "A": [["k", "2"], ["1", "k^2"]], "b": [["b1"], ["1"]]}"""


def views(text, method="row"):
    study = written(text).study()
    return letter_views(study, method, split(study.member.family))


def test_links_and_saved_problems_hold_the_letters_and_their_values():
    for problem in link.from_query(QUERY).problem, saved.loads(FILE):
        assert list(map(str, [*problem.A.flat, *problem.B.flat])) == [
            *("sqrt(2)", "2", "1", "2", "-1/2", "1")
        ]
        assert link.to_query(link.Link(problem)) == QUERY
        assert saved.loads(saved.dumps(problem).encode()).key == problem.key


@pytest.mark.parametrize("values", ["m:1", "k:i", "k:pi", "k:k", "k", "k:1e99"])
def test_a_value_that_does_not_fit_is_refused(values):
    with pytest.raises(InputError, match="value"):
        link.from_query(f"A=k&b=1&values={values}&v=1")


def test_a_letter_begins_at_an_ordinary_value():
    assert written("1 1 | 1; 1 (k-2)(k-3)+1 | 1").study().row.rank == 2


def test_choosing_a_case_goes_to_a_value_in_it():
    visit = load(Visit(), written("k 2 | 2; 1 k | sqrt(2)"))
    values = [stored_values(choose_case(visit, case).problem)["k"] for case in range(3)]
    assert sorted(values) == ["-sqrt(2)", "2", "sqrt(2)"]
    near = choose_case(load(visit, written("k^3-k-1 | 1")), 1)
    assert stored_values(near.problem) == {"k": "1.32472"} and "no short" in near.notice.error


def test_a_slider_or_a_case_leaves_the_grid_as_it_was_typed():
    typed = grid.type_in(Visit(), [["k+0"]], [["1"]])
    at_7 = set_values(typed, {"k": "7"})
    chosen = {case: choose_case(at_7, case) for case in range(-1, 3)}
    values = {case: stored_values(visit.problem)["k"] for case, visit in chosen.items()}
    assert values == {-1: "7", 0: "7", 1: "0", 2: "7"}  # the cases are k ≠ 0 and k = 0
    assert stored_values(choose_case(chosen[1], 0).problem)["k"] != "0"
    for visit in at_7, *chosen.values():
        assert visit.draft == typed.draft and not visit.notice.error
    assert choose_case(numeric := Visit(), 1).task is numeric.task


def test_one_rounded_value_among_several_is_owned_up_to():
    visit = load(Visit(), written("k^3-k-1 | a"))
    cases = [choose_case(visit, case) for case in range(len(split(visit.problem.member.family)))]
    rounded = [stored_values(each.problem)["k"] == "1.32472" for each in cases]
    assert any(rounded) and ["no short exact" in each.notice.error for each in cases] == rounded


def test_edits_keep_the_letters_and_their_values():
    visit = set_values(intake.paste(Visit(), "kx + y = a; x + ay = 1"), {"k": "1/3"})
    edits = [
        grid.resize(visit, 0, 3),
        grid.choose_b(visit, False),
        add_random(replace(visit, page="Online")),
        add_random(choose_method(replace(visit, page="Online"), "column")),
    ]
    for edited in edits:
        assert edited.problem.key != visit.problem.key
        assert stored_values(edited.problem) == stored_values(visit.problem)
    assert intake.paste(visit, "", "5 6").problem.cells[0] == [["k", "1"], ["1", "a"]]
    assert grid.type_in(visit, [["1"]], [["2"]]).problem.member is None
    refused = set_values(visit, {"k": "1/0"})
    assert refused.problem is visit.problem and "value of k" in refused.notice.error


def test_a_slide_gives_the_deck_of_that_value_and_a_drag_spares_the_letters():
    fields = dict(parse_qsl(link.to_query(link.Link(written(BOOK)))))
    sent = json.loads(answer(LIVE["player"], {**fields, "values": "k:-2"}))
    numeric = written("1 1 -2 | 1; 1 -2 1 | 1; -2 1 1 | 1").study()
    assert sent["view"]["frames"] == method_deck(numeric, "row")["frames"]
    with pytest.raises(InputError, match="letters"):
        answer(LIVE["player"], {**fields, "drag": "row 0", "to": "1,2,3"})
    with pytest.raises(InputError, match="Dragging takes"):
        answer(LIVE["player"], {**fields, "values": "k:sqrt(1+sqrt(2))"})


@pytest.mark.parametrize(
    ("text", "method", "words"),
    [
        (BOOK, "row", ["k ≠ 1, −2", "Row 3 vanishes, leaving 0 = 3", "k is taken as real"]),
        ("k 2 | 1; 1 k | 0", "row", ["k ≠ ±√2", "k = ±√2"]),
        ("k^3-k-1 | 1", "lu", ["k ≈ 1.325"]),
        ("1 k; k 1", "column", ["Rank 2, independent columns", "Rank 1, dependent columns"]),
        ("a b | 1; -b a | 1", "row", ["a ≠ 0 or b ≠ 0", "a = 0 and b = 0"]),
        ("1 1 | 2; 1 k | k+1; 0 1 | 1", "row", ["Always", "row 2 vanishes, but a later row"]),
    ],
)
def test_the_page_says_what_an_answer_key_does(text, method, words):
    said = " ".join(plain(view["html"]) for view in views(text, method).values())
    assert [part for part in words if part not in said] == []


def test_a_slider_stops_exactly_at_a_root():
    study = written("k 2 | 2; 1 k | sqrt(2)").study()
    html = sliders(study, "row", split(study.member.family))
    assert 'data-value="-sqrt(2)" data-says="no solution"' in html
    assert 'data-value="sqrt(2)" data-says="infinitely many solutions"' in html


def test_the_cases_are_in_everything_that_is_handed_out(tmp_path, capsys):
    study = written(BOOK).study()
    (tmp_path / "k.txt").write_text(BOOK)
    assert cli.main(["solve", str(tmp_path / "k.txt")]) == 0
    texts = [build(study, "row") for build in (exports.latex, exports.markdown, handout)]
    for text in *texts, worked_paper(study, "row")["html"], capsys.readouterr().out:
        assert "infinitely many solutions" in text and "no solution" in text
    listed = json.loads(exports.json(study, "row"))["cases"]
    assert {"when": "Eq(k, -2)", "rank": 2, "consistent": False, "x_p": None} in listed


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_greek_letters_and_roots_compile(tmp_path):
    tex = exports.latex(written("λ 2 0 | μ_1; 1 λ 0 | b1").study(), "row")
    (tmp_path / "k.tex").write_text(tex, encoding="utf-8")
    assert "anychar{λ" not in tex and r"\pm" in tex
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "k.tex"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
