"""Reads a scene as the browser gets it."""

import numpy as np

CLOSE = {"atol": 2e-4, "rtol": 1e-5}  # coordinates are sent with seven digits


def part(scene, name, frame=-1):
    parts = (scene["parts"][k] for k in scene["shots"][frame]["parts"])
    return next((part for part in parts if part["name"] == name), None)


def drawn(scene, name, frame=-1):
    """A part's points, with as many coordinates as its space has."""
    if found := part(scene, name, frame):
        return np.array(found["points"])[:, : len(scene["shots"][frame]["axes"]) or 3]
    return None


def tip(scene, name, frame=-1):
    return drawn(scene, name, frame)[-1]


def dimension(points):
    return np.linalg.matrix_rank(points - points[0], tol=1e-4)


def holds(points, vectors):
    """Whether the drawn line or plane contains the origin and the vectors."""
    return dimension(np.vstack([points, vectors, 0 * points])) == dimension(points)


def gram_schmidt(vectors):
    """By the textbook: each subtraction as (i, k, before, c, after), and the unit vectors."""
    units, steps = {}, []
    for i, v in enumerate(vectors):
        for k, q in units.items():
            c = np.vdot(q, v)
            steps.append((i, k, v, c, v - c * q))
            v = v - c * q
        if np.linalg.norm(v) > 1e-9:
            units[i] = v / np.linalg.norm(v)
    return steps, units
