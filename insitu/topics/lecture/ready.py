"""The lecture that comes with the app. It is a saved lecture like any other."""

from functools import cache
from importlib.resources import files

from insitu.problems import lecture


@cache
def ready() -> lecture.Lecture:
    return lecture.loads((files("insitu.topics.lecture") / "two_methods.json").read_bytes())
