"""What `Result.player` returns."""

from dataclasses import dataclass

from insitu.core import limits
from insitu.core.errors import InputError
from insitu.core.study import Study
from insitu.narration.wording import WORDING
from insitu.player import offline
from insitu.player.steps import can_step, method_deck
from insitu.player.view import Deck


@dataclass(frozen=True, eq=False, repr=False)
class Player:
    _title: str
    _deck: Deck

    def _repr_html_(self) -> str:
        return offline.framed(self._title, self._deck)

    def __repr__(self) -> str:
        return f"<{self._title}: a player, which shows in a notebook>"


def player(study: Study, method: str) -> Player:
    (m, n), sides = study.system.A.shape, study.system.B.shape[1]
    if not can_step((m, n), sides):
        raise InputError(
            f"A is {m}×{n} and b is {m}×{sides}, and the player takes up to {limits.STEP_SIDE} "
            "rows, columns and right-hand sides. Use the other results, or a smaller problem."
        )
    deck = method_deck(study, method)
    assert deck["kind"] == "deck"
    return Player(f"{WORDING[method].title} for Ax = b", deck)
