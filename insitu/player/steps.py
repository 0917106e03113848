"""The deck that steps through a method."""

from collections.abc import Sequence

from insitu.core import limits
from insitu.core.study import Study
from insitu.drawing.heat_map import finished_heat_map
from insitu.drawing.pictures import step_picture
from insitu.drawing.scene import only
from insitu.narration import cases
from insitu.narration.answers import BookAnswers
from insitu.player.deck import Mark, deck, picture, sheet
from insitu.player.method_frames import MethodFrames
from insitu.player.skeleton import skeleton
from insitu.player.view import View
from insitu.typeset.documents import Section


def can_step(shape: tuple[int, ...], sides: int) -> bool:
    return max(*shape, sides) <= limits.STEP_SIDE


def lecture_deck(study: Study, method: str) -> View:
    more = [*BookAnswers(study, method).for_a_class(), *cases.for_a_class(study, method)]
    return method_deck(study, method, more)


def method_deck(study: Study, method: str, more: Sequence[Section] = ()) -> View:
    """The player, or a heat map for a problem that is too large for it.

    `more` is shown after the verdict, beside the verdict's picture.
    """
    solved = study.by(method)
    if not can_step(solved.A.shape, solved.B.shape[1]):
        side = limits.STEP_SIDE
        note = (
            f"<p>A is {solved.m}×{solved.n}. Steps are shown up to {side}×{side}, so this is the "
            "finished A′, with the results below.</p>"
        )
        return sheet(f'{note}<div class="narrow">{picture()}</div>', [finished_heat_map(solved)])
    stage = MethodFrames(study, method)
    closing = stage.closing_frames(more)
    frames, switches = [*stage.frames, *closing], ["present", "guess", "working", "with-M"]
    switches += ["decimals"] if solved.arithmetic.exact else []
    shots, last = step_picture(study, method, len(closing) - len(more)), len(frames) - len(more) - 1
    return deck(
        skeleton(stage, opening=True),
        frames,
        [only(shots, [min(f, last) for f in range(len(frames))]) if more else shots],
        marks=[*stage.marks(), Mark(last, "x" if solved.system.has_b else "=", "ink")],
        switches=switches,
        tracks={method: list(range(len(frames)))},
        closing=len(closing),
        style="fills",
    )
