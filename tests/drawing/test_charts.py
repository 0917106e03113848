"""Charts and heat maps plot the right values, at the right places."""

import json

import numpy as np
import pytest

from insitu.core.parameters.sweep import Curves
from insitu.drawing import figure, pictures
from insitu.drawing.heat_map import PIXELS, finished_heat_map, heat_map
from insitu.drawing.sweep import sweep_chart
from insitu.problems.problem import written
from insitu.typeset.palette import colour, vector_role
from tests.drawing.frames import plain
from tests.drawing.scenes import gram_schmidt


def heat(chart, frame=0):
    [k] = chart["frames"][frame]
    return chart["traces"][k]


def numbers(chart, frame=0):
    return np.array(heat(chart, frame)["text"], dtype=float)


def solution(A, method, arithmetic="exact"):
    text = "; ".join(" ".join(map(str, row)) for row in A)
    return written(text).study(arithmetic).by(method)


@pytest.mark.parametrize("method", ["row", "column"])
def test_a_heat_map_runs_from_the_inner_products_to_the_index_matrix(method):
    solved = written("1 i 0; 2i -2 0; -1 2 3").study().by(method)
    A = np.array([[1, 1j, 0], [2j, -2, 0], [-1, 2, 3]])
    V, chart = A if method == "row" else A.T, heat_map(solved, solved.states)
    assert np.allclose(numbers(chart), abs(V @ V.conj().T), rtol=6e-3)
    assert np.array_equal(numbers(chart, -1), np.diag([i in gram_schmidt(V)[1] for i in range(3)]))
    assert f"inner products of the {method}s" in chart["notes"][0]
    assert chart["alts"][-1].endswith("not zero: 2 of 9.")


def test_lus_heat_map_has_the_sizes_of_the_entries_with_the_first_row_on_top():
    solved = solution([[-2, 1, 0], [4, 3, -7]], "lu")
    chart = heat_map(solved, solved.states)
    assert numbers(chart).tolist() == [[2, 1, 0], [4, 3, 7]]
    assert numbers(chart, -1).tolist() == [[2, 1, 0], [0, 5, 7]]
    assert "entries of A′" in chart["notes"][0] and chart["alts"][0].endswith("5 of 6.")
    assert chart["layout"]["yaxis"]["autorange"] == "reversed"
    assert [heat(chart)[key] for key in ("x0", "dx", "y0", "dy")] == [1] * 4


def test_a_cells_colour_is_where_the_colour_bar_has_its_number():
    solved = solution([[0, 0.5, 1, -2, 3, 9, 1000]], "lu")
    trace = heat(heat_map(solved, solved.states))
    [z], bar = trace["z"], trace["colorbar"]
    ticks = dict(zip(bar["ticktext"], bar["tickvals"], strict=True))
    assert ticks == {"0": z[0], "1": z[2], "≥ 9": z[5]}
    assert (np.diff(z[:6]) > 0).all() and (trace["zmin"], trace["zmax"]) == (z[0], z[6])
    places, colours = zip(*trace["colorscale"], strict=True)
    assert np.allclose(places, np.array([z[0], z[2], z[5]]) / z[6])
    assert colours[:2] == (colour("panel"), colour("accent"))


@pytest.mark.parametrize("method", ["row", "column", "lu"])
def test_a_finished_heat_map_has_the_shape_of_A_and_the_largest_entry_as_1(method):
    A = np.array([[1, 2, -1, 0], [2, 4, -2, 0], [0, -1, -5, 3]])
    expected = np.array([A[0], A[2], 0 * A[0]], float)
    if method != "lu":
        V = A if method == "row" else A.T
        expected = np.array([gram_schmidt(V)[1].get(i, 0 * v) for i, v in enumerate(V)])
        expected = expected if method == "row" else expected.T
    chart = finished_heat_map(solution(A, method))
    assert np.allclose(numbers(chart), abs(expected) / abs(expected).max(), rtol=6e-3)
    assert not numbers(finished_heat_map(solution(0 * A, method))).any()


@pytest.mark.parametrize("turned", [False, True])
@pytest.mark.parametrize(("n", "block"), [(PIXELS, 1), (PIXELS + 1, 2), (2 * PIXELS + 1, 3)])
def test_a_block_of_a_large_matrix_shows_its_largest_entry_at_its_middle(n, block, turned):
    A = np.zeros((2, n), int)
    A[0, 61] = -5
    chart = finished_heat_map(
        solution(A.T if turned else A, "column" if turned else "row", "float")
    )
    trace = heat(chart)
    z = np.transpose(trace["z"]) if turned else np.array(trace["z"])
    assert z.shape == (np.ceil(2 / block), np.ceil(n / block))
    assert np.argwhere(z).tolist() == [[0, 61 // block]]
    assert trace["x0"] == trace["y0"] == np.mean(range(1, block + 1))
    assert trace["dx"] == trace["dy"] == block and "text" not in trace
    assert ("largest in its block" in chart["notes"][0]) == (block > 1)


@pytest.mark.parametrize(
    "text", ["1e50 0 | 1; 0 1 | 1", "1 0 | 1e-50; 0 1 | 0", "1 1e-70 | 1; 0 1 | 1"]
)
def test_what_is_too_large_or_small_to_draw_gets_a_heat_map_for_every_frame(text):
    study = written(text).study()
    count = len(study.row.states)
    charts = [
        pictures.step_picture(study, "row", 2),
        pictures.paired_pictures(study)[0],
        pictures.arrival_picture(study, study.row),
        pictures.answer_picture(study, study.row),
    ]
    assert [len(chart["frames"]) for chart in charts] == [count + 2, count + 1, 3, 1]
    assert all(numbers(chart, -1).tolist() == [[1, 0], [0, 1]] for chart in charts)
    json.dumps(charts, allow_nan=False)


def test_chosen_frames_keep_their_own_traces_and_words():
    a, b, c = ({"name": name} for name in "abc")
    whole = figure.figure([[a, b], [a, c]], {}, ["both"], ["first", "second"])
    assert whole["traces"] == [a, b, c]
    last = figure.only(whole, [1])
    assert (last["frames"], last["notes"], last["alts"]) == ([[0, 2]], ["both"], ["second"])


def test_a_curve_has_a_gap_where_json_has_no_number():
    values = [-1 / 3, np.inf, -np.inf, np.nan, None, 0]
    curve = figure.curve("f", range(6), values, "ink")
    assert curve["x"] == [*range(6)]
    assert curve["y"] == [pytest.approx(-1 / 3), None, None, None, None, 0]


@pytest.mark.parametrize(("jump", "with_x"), [(1, True), (30, True), (30, False)])
def test_a_sweep_plots_each_length_and_jump_in_view_and_lets_a_pole_run_off(jump, with_x):
    t = np.arange(-10, 11.0)
    lengths, norms = [abs(t - 2), 1 + 0 * t], np.where(t == 2, np.nan, 3.0)
    norms[13] = 1e6
    curves = Curves(t, lengths, norms, [(2, jump)], {})
    chart = sweep_chart(curves, "k", "column", [2], -5, with_x)
    traces = {plain(trace["name"]): trace for trace in chart["traces"]}
    for i, length in enumerate(lengths):
        trace = traces.pop(f"what is left of column {i + 1}")
        assert (trace["x"], trace["y"]) == (list(t), list(length))
        assert trace["line"]["color"] == colour(vector_role(i))
    if with_x:
        curve, dot = traces.pop("‖xp‖"), traces.pop("‖xp‖ at a special value")
        assert curve["y"][11:14] == [3, None, 1e6] and curve["mode"] == "lines"
        assert (dot["x"], dot["y"], dot["mode"]) == ([2], [jump], "markers")
    assert not traces and chart["layout"]["xaxis"]["title"]["text"] == "k"
    (low, high), highest = chart["layout"]["yaxis"]["range"], max(12, jump if with_x else 0)
    assert -high / 4 < low <= 0 and highest < high < 2 * highest
    lines = [
        (s["x0"], s["x1"], s["y0"], s["y1"], s["line"]["dash"]) for s in chart["layout"]["shapes"]
    ]
    assert lines == [(2, 2, 0, high, "dot"), (-5, -5, 0, high, "solid")]


@pytest.mark.parametrize(("norm", "count"), [(np.nan, 1), (7, 2)])
def test_a_sweep_has_room_for_x_p_and_no_curve_of_it_without_solutions(norm, count):
    t = np.arange(3.0)
    chart = sweep_chart(Curves(t, [0 * t], norm + 0 * t, [], {}), "k", "row", [], 0, True)
    assert len(chart["traces"]) == count
    assert chart["layout"]["yaxis"]["range"][1] > np.nan_to_num(norm)
