"""The deck that steps through both methods side by side."""

from itertools import zip_longest

from insitu.core.study import Study
from insitu.drawing.figure import only
from insitu.drawing.pictures import step_picture
from insitu.narration.wording import WORDING
from insitu.player.deck import Mark, deck
from insitu.player.skeleton import skeleton
from insitu.player.stage import Stage
from insitu.player.view import View
from insitu.typeset.palette import vector_role

AIMS = {
    "row": "finds the shortest x that meets the rows in S",
    "column": "finds an x with the least residual",
}


def _in_step(stages: list[Stage]) -> list[tuple[int, ...]]:
    """For each frame, the step of each stage. They begin each vector together."""
    pairs, done = [(0, 0)], [0, 0]
    for i in range(max(len(stage.solved.vectors) for stage in stages)):
        runs = [[s for s, step in enumerate(stage.states) if step.i == i] for stage in stages]
        for steps in zip_longest(*runs):
            done = [now or before for now, before in zip(steps, done, strict=True)]
            pairs.append((done[0], done[1]))
    return list(pairs)


def paired_deck(study: Study) -> View:
    methods = ("row", "column")
    stages = [Stage(study, method) for method in methods]
    pairs = _in_step(stages)
    frames, finished = [], {}
    for f, pair in enumerate(pairs):
        frame: dict[str, str] = {}
        for stage, s, before in zip(stages, pair, pairs[max(f - 1, 0)], strict=True):
            frame |= stage.frames[s]
            if f and s == before:
                waiting = (
                    "This method has finished."
                    if s == len(stage.states) - 1
                    else "This vector is done, and waits for the other method."
                )
                frame |= stage.resting(waiting)
        frames.append(frame)
        finished[max(stage.states[s].i for stage, s in zip(stages, pair, strict=True))] = f
    tracks = dict(zip(methods, map(list, zip(*pairs, strict=True)), strict=True))
    figures = [only(step_picture(study, method), tracks[method]) for method in methods]
    figures[0]["hidden"] = ["equations"]  # until asked for: this picture is small
    body = "".join(
        skeleton(
            stage,
            k,
            f"{WORDING[method].title} <small>{AIMS[method]}</small>",
            operator=False,
        )
        for k, (stage, method) in enumerate(zip(stages, methods, strict=True))
    )
    return deck(
        f'<div class="pair">{body}</div>',
        frames,
        figures,
        marks=[
            Mark(f, str(i + 1) * (i < 2 or f > len(pairs) / 8), vector_role(i))
            for i, f in finished.items()
            if f
        ],
        switches=["decimals"] * study.system.arithmetic.exact + ["guess", "present"],
        tracks=tracks,
        style="fills",
    )
