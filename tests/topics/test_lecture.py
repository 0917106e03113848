import pytest
from sympy import Matrix

from insitu.core.errors import InputError
from insitu.problems import gallery
from insitu.problems.problem import written
from insitu.topics.lecture.ready import ready
from insitu.topics.steps.own_view import own_view
from insitu.topics.steps.replay import replay_deck

MOVES = ["normalize,1", "subtract,2,1", "swap,1,2", "scale,1,1/2", "add,2,1,-3"]


def test_the_ready_lectures_systems_are_what_its_titles_and_notes_say():
    systems = [(Matrix(i.task.problem.A), Matrix(i.task.problem.B)) for i in ready().items]
    solvable = [A.rank() == A.row_join(b).rank() for A, b in systems]
    free = [A.cols - A.rank() for A, _ in systems]
    assert solvable == [True, True, False, False, True, False, False]
    assert free == [1, 1, 0, 0, 1, 0, 1] and systems[0] == systems[1] and systems[2] == systems[3]
    A, b = systems[2]
    assert all(str(point) in ready().items[2].note for point in zip(A[:, 1], b, strict=True))
    A, b = systems[-1]
    assert str(tuple(A.pinv() * b)) in ready().items[-1].note


def drawn(scene, frame):
    return [scene["parts"][k] for k in scene["shots"][frame]["parts"]]


@pytest.mark.parametrize("method", ["row", "column"])
@pytest.mark.parametrize("name", ["Two lines", "Complex", "Four unknowns"])
def test_a_replay_shows_what_was_on_screen_after_each_move(name, method):
    study, frame = gallery.example(name).study(), {}
    replay = replay_deck(study, method, ";".join(MOVES))
    assert len(replay["frames"]) == len(MOVES) + 1
    for count, changes in enumerate(replay["frames"]):
        frame |= changes
        then = own_view(study, method, ";".join(MOVES[:count]))
        assert frame.items() <= then["frames"][0].items()
        assert drawn(replay["figures"][0], count) == drawn(then["figures"][0], 0)


def test_a_replay_that_cannot_be_drawn_has_a_heat_map_for_each_move():
    [picture] = replay_deck(written("1e45 0 | 1; 0 2 | 3").study(), "lu", "swap,1,2")["figures"]
    assert picture["kind"] == "chart" and len(picture["frames"]) == 2


def test_a_move_that_cannot_be_made_is_not_passed_over():
    with pytest.raises(InputError, match="Move 2 was not made"):
        replay_deck(gallery.default().study(), "row", "normalize,1;swap,1,9")
