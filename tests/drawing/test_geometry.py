"""What is drawn is true: the traces' own coordinates are checked against A and b."""

import numpy as np
import pytest

from insitu.drawing import arrivals
from insitu.drawing.pictures import step_picture
from insitu.problems.problem import written
from insitu.problems.randomize import Recipe, random_problem
from insitu.reading import read_entry
from insitu.topics.applications.fitting import fitting_problem
from insitu.topics.applications.fitting_view import fitting_view
from insitu.topics.compare import pictures as comparison_pictures
from insitu.topics.subspaces import pictures as subspaces

CLOSE = {"atol": 2e-4}  # coordinates are sent with seven digits


def drawn(figure, name, frame=-1):
    traces = (figure["traces"][k] for k in figure["frames"][frame])
    trace = next((t for t in traces if t["name"] == name), None)
    if trace is None or trace["meta"]["kind"] == "ball":
        return None
    return np.array([trace[axis] for axis in "xyz"]).T[:, : len(figure["view"]["names"])]


def dimension(points):
    return 3 if points is None else np.linalg.matrix_rank(points - points[0], tol=1e-4)


@pytest.fixture(params=[(rank, seed) for rank in range(4) for seed in range(3)], ids=str)
def case(request):
    rank, seed = request.param
    problem = random_problem(Recipe(3, 3, rank, consistent=rank == 3 or seed > 0), seed)
    return problem.A.astype(float), problem.B[:, 0].astype(float), problem.study(), rank


def holds(points, vectors):
    """Whether the drawn line or plane, through the origin, contains the vectors."""
    return points is None or dimension(np.vstack([points, vectors, [[0] * 3]])) == dimension(points)


def test_the_four_subspaces_are_drawn_where_they_are(case):
    A, _, study, rank = case
    x, b = (subspaces.pair_picture(study, letter) for letter in "xb")
    for figure, X, span, null in [
        (x, A, "row space", "null space"),
        (b, A.T, "column space", "left null space"),
    ]:
        span, null = drawn(figure, span), drawn(figure, null)
        assert (dimension(span), dimension(null)) == (rank, 3 - rank)
        assert holds(span, X) and (null is None or np.allclose(X @ null.T, 0, **CLOSE))


def test_row_picture_holds_the_rows_and_each_equation_turns_about_the_solutions(case):
    A, b, study, rank = case
    figure, shortest = step_picture(study, "row"), np.linalg.pinv(A) @ b
    assert rank == 0 or holds(drawn(figure, "span"), A)
    if 0 < rank < 3:
        assert np.allclose(A @ drawn(figure, "null space").T, 0, **CLOSE)
    if not study.row.consistent:
        assert drawn(figure, "solutions") is None
        return
    assert np.allclose(drawn(figure, "x_p")[0], shortest, **CLOSE)
    assert rank == 0 or np.allclose(A @ drawn(figure, "solutions").T, b[:, None], **CLOSE)
    for frame in range(len(figure["frames"])):
        for i in range(3):
            if (plane := drawn(figure, f"equation {i}", frame)) is not None:
                row = drawn(figure, f"vector {i}", frame)[1]
                assert dimension(plane) == 2 and np.allclose((plane - shortest) @ row, 0, **CLOSE)


def test_the_drawn_residual_is_orthogonal_to_the_column_space(case):
    A, b, study, _ = case
    for figure in (step_picture(study, "column"), comparison_pictures.images_picture(study)):
        shadow, tip = drawn(figure, "residual")
        assert np.allclose(tip, b, **CLOSE) and np.allclose(A.T @ (tip - shadow), 0, **CLOSE)
        assert np.allclose(shadow, A @ np.linalg.pinv(A) @ b, **CLOSE)


def test_the_best_fits_are_drawn_through_the_pseudoinverse_solution(case):
    A, b, study, rank = case
    figure = comparison_pictures.solutions_picture(study)
    assert np.allclose(drawn(figure, "A<sup>+</sup>b")[0], np.linalg.pinv(A) @ b, **CLOSE)
    fits = drawn(figure, "solutions")
    assert dimension(fits) == 3 - rank
    assert fits is None or np.allclose(A.T @ (A @ fits.T - b[:, None]), 0, atol=1e-2)


def test_both_projectors_land_in_the_null_space_and_the_row_methods_at_a_right_angle(case):
    A, _, study, _ = case
    for method in ("column", "row"):
        y, Py = drawn(subspaces.projector(study, method)[1], "dropped")
        assert np.allclose(A @ Py, 0, **CLOSE)
    assert np.allclose(Py, y - np.linalg.pinv(A) @ A @ y, **CLOSE)


def test_gliding_keeps_Ax_and_lengthens_x(case):
    A, _, study, rank = case
    if rank == 3:
        assert not study.null_space
        return
    figure = subspaces.gliding(study).figures[0]
    start, *ends = (drawn(figure, "x", k)[0] for k in range(4 - rank))
    for end in ends:
        assert np.allclose(A @ end, A @ start, **CLOSE) and end @ end > start @ start
        assert abs((end - start) @ start) < 1e-3


def test_b_leaves_the_column_space_and_only_the_row_method_follows():
    motion = subspaces.parting(written("1 0 | 1; 1 1 | 2; 1 2 | 3").study())
    in_b, in_x = motion.figures
    assert np.allclose(drawn(in_b, "b", 0)[1], [1, 2, 3])
    b = drawn(in_b, "b", 1)[1]
    assert np.allclose(drawn(in_x, "x col", 1)[1], [1, 1])
    assert np.allclose(drawn(in_x, "x row", 1)[1], [b[0], b[1] - b[0]])


def test_the_online_solution_set_shrinks_from_space_to_a_point():
    study = written("1 2 2 | 3; 3 3 0 | 6; 0 3 0 | 3").study()
    figure = arrivals.picture(study, study.row, study.row.settled)
    assert [dimension(drawn(figure, "solutions", k)) for k in range(4)] == [3, 2, 1, 0]


def test_above_three_dimensions_lengths_and_angles_are_kept_and_the_note_says_so():
    A = np.array([[1, 1, 1, 1, 0], [2, 0, 2, 0, 1]])
    figure = step_picture(written("1 1 1 1 0 | 4; 2 0 2 0 1 | 2").study(), "row")
    rows = np.array([drawn(figure, f"vector {i}", 0)[1] for i in range(2)])
    assert np.allclose(rows @ rows.T, A @ A.T, **CLOSE) and "5 dimensions" in figure["notes"][0]


def test_a_complex_slice_keeps_the_true_distances():
    A, b = np.array([[1, 1j], [2, 2j], [0, 0]]), np.array([1, 1j, 2])
    figure = comparison_pictures.images_picture(written("1 i | 1; 2 2i | i; 0 0 | 2").study())
    shadow, tip = drawn(figure, "residual")
    miss = np.linalg.norm(b - A @ np.linalg.pinv(A) @ b)
    assert np.allclose([np.linalg.norm(tip), np.linalg.norm(tip - shadow)], [6**0.5, miss])


def test_the_heat_map_ends_as_the_index_matrix():
    figure = step_picture(written("1 i 0; i -1 0; 1 2 3").study(), "row")
    first, last = (figure["traces"][figure["frames"][k][0]]["text"] for k in (0, -1))
    assert first[0][:2] == ["2", "2"]
    assert last == [["1", "0", "0"], ["0", "0", "0"], ["0", "0", "1"]]


def test_what_rounding_leaves_of_a_row_is_not_drawn_as_an_equation():
    figure = step_picture(
        written("0.1 0.2 0.3 | 1; 0.4 0.5 0.6 | 2; 0.7 0.8 0.9 | 3").study("float"), "row"
    )
    assert drawn(figure, "equation 2", 4) is not None and drawn(figure, "equation 2", 5) is None


def test_a_curve_through_years_is_the_curve_through_the_shifted_years():
    t, y = np.arange(2019, 2027), [1.5, 2.25, 2, 4.1, 5, 4, 8, 7]
    points = "\n".join(f"{a} {b}" for a, b in zip(t, y, strict=True))
    [figure] = fitting_view(fitting_problem(points).study())["figures"]
    for degree in (2, 5, 7):
        curve = figure["traces"][figure["frames"][degree][1]]
        expected = np.polyval(np.polyfit(t - 2022, y, degree), np.array(curve["x"]) - 2022)
        assert np.allclose(curve["y"], expected, atol=0.1)
    formula = figure["alts"][2].split("≈ ")[1].replace("t^2", "*2022^2").replace("t", "*2022")
    assert abs(read_entry(formula) - np.polyfit(t - 2022, y, 2)[-1]) < 0.02
