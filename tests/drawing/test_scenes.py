"""What a scene holds beside its subject, how its frames join, and the words for its spaces."""

import numpy as np
import pytest
from numpy.linalg import norm, pinv

from insitu.core.solution import Scaled
from insitu.drawing import words
from insitu.drawing.basis import Basis
from insitu.drawing.parts import ORIGIN
from insitu.drawing.pictures import answer_picture, both_answers, paired_pictures, step_picture
from insitu.drawing.scene import only, scene, without
from insitu.drawing.space import Ambient, Space
from insitu.problems.problem import written
from tests.drawing.frames import plain
from tests.drawing.scenes import CLOSE, drawn, part, tip
from tests.systems import as_array


def parts(picture, frame):
    return [picture["parts"][k] for k in picture["shots"][frame]["parts"]]


def arrows(picture, frame):
    found = (p for p in parts(picture, frame) if p["kind"] == "arrow" and "layer" not in p)
    return {plain(p["label"]) for p in found}


@pytest.mark.parametrize("method", ["row", "column"])
@pytest.mark.parametrize("b", ["0 0 0", "1 2i 1+2i", "1 0 0"])
@pytest.mark.parametrize("A", ["1 i 2; i 1 1+i; 1+i 1+i 3+i", "1 2 0; 2 1 1; 3 3 1"])
def test_the_direction_off_the_span_is_at_right_angles_to_it(A, b, method):
    problem = written(";".join(map(" | ".join, zip(A.split(";"), b.split(), strict=True))))
    study, A = problem.study(), as_array(problem.A)
    [off] = Basis(study, study.by(method)).outside
    assert norm(off) > 0.01 and np.allclose((A if method == "row" else A.conj().T) @ off, 0)


def test_finished_vectors_stay_in_view_and_waiting_ones_show_only_beside_a_subtraction():
    picture = step_picture(written("1 0 0; 1 1 0; 0 1 1").study(), "row")
    assert arrows(picture, 2) == {"q1", "old row2", "new row2", "row3"}
    assert arrows(picture, 3) == {"q1", "q2"}
    assert arrows(picture, 5) == {"q1", "q2", "old row3", "new row3"}
    assert arrows(picture, 6) == {"q1", "q2", "q3"}


def test_a_unit_vector_that_would_be_a_dot_is_shown_by_its_line():
    picture = step_picture(written("1 0 0; 0 1 0; 300 400 500").study(), "row")
    assert arrows(picture, 4) == {"old row3", "new row3"}
    assert plain(part(picture, "line", 4)["label"]) == "line of q1"


@pytest.mark.parametrize(("method", "null"), [("row", "null space"), ("column", "left null space")])
def test_the_wall_across_a_line_is_the_null_space_once_every_vector_is_done(method, null):
    picture = step_picture(written("1 2 2; 2 4 4; 3 6 6").study(), method)
    names = [plain(part(picture, "wall", frame)["label"]) for frame in (2, 4, 5)]
    assert names == ["orthogonal to q1"] * 2 + [null] and not part(picture, "wall", 0)


@pytest.mark.parametrize("sign", [1, -1])
def test_lus_floor_is_for_the_first_pivot_and_has_the_rows_above_it(sign):
    picture = step_picture(written(f"0 {sign} 2; 0 {3 * sign} 0; 0 0 1").study(), "lu")
    assert plain(part(picture, "floor")["label"]) == "plane x2 = 0"
    assert np.allclose(picture["shots"][0]["camera"]["basis"][2], [0, sign, 0])


def test_an_elimination_says_which_unknown_is_gone():
    picture = step_picture(written("1 2; -3 0; 0 1").study(), "lu")
    assert arrows(picture, 1) == {"row1", "old row2", "+ 3 row1", "new row2, with no x1"}


def test_a_small_residual_is_seen_close_up_and_a_large_one_with_the_origin():
    for last, is_close in ((1, True), (100, False)):
        study = written(f"1 0 | 30; 0 1 | 40; 0 0 | {last}").study()
        [shot] = scene(both_answers(study)[1:])["shots"]
        assert ("close up" in shot["note"]) == is_close
        assert (np.ptp(shot["subject"], axis=0).max() < 5) == is_close


def test_only_frames_with_the_same_coordinates_glide_into_each_other():
    for text, count in (("1 2 0; 0 1 1", 1), ("1 2 0 1; 0 1 1 1", 1), ("1 i; 2 1", 4)):
        picture = step_picture(written(text).study(), "row")
        assert len({shot["space"] for shot in picture["shots"]}) == count


def test_equations_start_hidden_in_space_and_shown_in_the_plane():
    hidden = [
        step_picture(written(text).study(), "row")["hidden"] for text in ("1 2 3 | 1", "1 2 | 1")
    ]
    assert hidden == [["equations"], []]


def test_the_paired_pictures_are_each_methods_steps_and_then_its_answer():
    study = written("1 2 | 1; 2 4 | 3").study()
    last = scene(both_answers(study))
    for k, picture in enumerate(paired_pictures(study)):
        steps = step_picture(study, ["row", "column"][k])
        expected = [parts(steps, f) for f in range(len(steps["shots"]))] + [parts(last, k)]
        assert [parts(picture, f) for f in range(len(picture["shots"]))] == expected


def test_the_answers_picture_is_one_sum_with_the_finished_heat_map():
    study = written("1 0 2 1 | 3; 1 1 0 0 | 2").study()
    picture = answer_picture(study, study.row)
    x_p = pinv([[1, 0, 2, 1], [1, 1, 0, 0]]) @ [3, 2]
    assert len(picture["shots"]) == 1 and np.isclose(norm(tip(picture, "sum")), norm(x_p), **CLOSE)
    [[k]] = picture["second"]["frames"]
    assert picture["second"]["traces"][k]["text"] == [["1", "0"], ["0", "1"]]


def test_choosing_frames_or_leaving_parts_out_changes_nothing_else():
    whole = step_picture(written("1 0 2 1 | 3; 1 1 0 0 | 2").study(), "row")
    chosen, bare = only(whole, [2, 0]), without(whole, "vector", "floor")
    assert [parts(chosen, f) for f in (0, 1)] == [parts(whole, f) for f in (2, 0)]
    assert chosen["second"]["frames"] == [whole["second"]["frames"][f] for f in (2, 0)]
    kept = [p for p in parts(whole, 2) if p["name"].split()[0] not in ("vector", "floor")]
    assert parts(bare, 2) == kept and drawn(bare, "before", 2) is not None
    assert only(whole["second"], [2, 0]) == chosen["second"]
    assert without(whole["second"], "vector") == whole["second"]


@pytest.mark.parametrize(
    ("real", "shapes"),
    [
        (True, ["a point", "a line", "a plane", "3-dimensional"]),
        (False, ["a point", "a complex line", "a complex plane", "of 3 complex dimensions"]),
    ],
)
def test_a_flat_is_called_by_its_dimension_and_field(real, shapes):
    assert [Ambient("x", 4, real, ()).shape(d) for d in range(4)] == shapes


def test_a_part_of_a_flat_is_named_with_an_article_only_where_it_reads():
    space, line = Ambient("x", 4, True, ()), np.eye(3)[:1]
    names = [
        space.subspace("flat", ORIGIN, line, 2, "ink", label=label).style["label"]
        for label in ("null space", "what is left")
    ]
    assert names == ["part of the null space", "part of what is left"]


def test_the_plain_plane_keeps_its_coordinates():
    assert Space.plane().at(np.array([2.0, -3.0])).tolist() == [2, -3, 0]


@pytest.mark.parametrize("lying", [[], [[1, 2, 2]], [[0, 0, 1]]])
def test_a_floor_is_right_handed_and_holds_what_lies_on_it_however_little(lying):
    above = np.array([2.0, -1, 0])
    for up in ([], [above]):
        floor = Ambient("x", 3, True, "xyz").space(np.array(lying, float), up).floor
        assert np.allclose(floor @ floor.T, np.eye(3)) and np.linalg.det(floor) > 0
        assert np.allclose(np.reshape(lying, (-1, 3)) @ floor[2], 0)
    assert np.allclose(floor[2], above / norm(above))


def test_a_long_span_is_named_by_its_ends():
    names = [plain(words.span_of(S)) for S in ([0, 2, 3], [1, 2, 3, 5])]
    assert names == ["span of q1, q3, q4", "span of q2, …, q6"]


def test_a_users_names_are_escaped_and_keep_their_subscripts():
    names = words.unknowns("x", 3, ["a<b", "t12", "y_3"])
    assert names == ["a&lt;b", "t<sub>12</sub>", "y<sub>3</sub>"]


def test_a_multiple_has_brackets_only_round_a_fraction_or_a_sum():
    row = written("-2 5/3 1+i").study().row.A[0]
    assert [words.multiple(Scaled(x), "q") for x in row] == ["−2 q", "(5/3) q", "(1 + i) q"]


def test_a_spoken_vector_drops_rounding_but_not_small_entries():
    assert words.spoken(np.array([-2, 1e-15, 0.001 + 1e-15j])) == "(−2, 0, 0.001)"
    assert words.spoken(np.array([-2e12, 1e-3])).endswith(", 0)")
    assert words.spoken(np.array([-2e-12, 1e-12])) == "(−2e−12, 1e−12)"


@pytest.mark.parametrize(("text", "letter"), [("1 2 | 1; 0 1 | 1", "b"), ("1 2; 0 1", "x")])
def test_the_columns_axes_are_named_for_b_only_if_there_is_one(text, letter):
    axes = step_picture(written(text).study(), "column")["shots"][0]["axes"]
    assert list(map(plain, axes)) == [f"{letter}1", f"{letter}2"]


def test_a_vector_that_vanishes_in_a_slice_lies_on_the_span_of_the_others():
    text = "1 0 0 0; 1 1 0 0; 2 1 0 0; 0 0 1 0; 0 0 1 1"
    floor = part(step_picture(written(text).study(), "row"), "floor", 6)
    assert (floor["kind"], plain(floor["label"])) == ("plane", "span of q1, q2")


def test_the_closing_sum_lies_on_the_finished_span_with_b_in_view():
    study = written("1 0 | 1; 1 1 | 2; 1 2 | 7").study()
    picture = answer_picture(study, study.column)
    assert part(picture, "floor")["label"] == "column space"
    assert [1, 2, 7] in picture["shots"][0]["subject"]


def test_each_of_two_answers_has_its_methods_colour_in_both_spaces():
    picture = scene(both_answers(written("1 0 | 1; 1 1 | 2; 1 2 | 7").study()))
    assert [part(picture, name, 0)["role"] for name in ("x_p", "other")] == ["row", "column"]
    roles = [part(picture, name)["role"] for name in ("shadow", "residual", "other")]
    assert roles == ["column", "column", "row"]
    assert part(picture, "residual")["label"] == "least residual"


def test_a_vector_kept_with_huge_whole_entries_gets_a_heat_map():
    problem = written(f"-1 0 1/{10**35 + 1} 1/{10**35 + 3}")
    kinds = [step_picture(problem.study(normalize=o), "row")["kind"] for o in ("each", "last")]
    assert kinds == ["scene", "chart"]
