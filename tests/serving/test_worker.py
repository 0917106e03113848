import json
from functools import partial

import pytest

from insitu.core.errors import InputError
from insitu.problems import gallery
from insitu.problems.randomize import Recipe, random_problem
from insitu.problems.task import Task
from insitu.serving import worker
from insitu.topics.steps.views import player_views


def test_a_worker_gives_what_the_server_would_and_says_how_far_it_is():
    task, told = Task(random_problem(Recipe(18, 18), 0)), []
    views = worker.run(partial(task.apply, player_views, "row"), lambda *stage: told.append(stage))
    assert json.dumps(views) == json.dumps(task.apply(player_views, "row"))
    assert {"Starting", "Orthonormalizing"} <= {stage for stage, _ in told}


def test_a_workers_refusal_arrives_as_a_message():
    with pytest.raises(InputError, match="no method 'qr'"):
        worker.run(partial(Task(gallery.default()).apply, player_views, "qr"), lambda *stage: None)
