"""The views of the Rounding page."""

from collections.abc import Sequence

import numpy as np

from insitu.core import rounding
from insitu.core.errors import InputError
from insitu.core.study import Study
from insitu.core.values import approximate
from insitu.player.deck import View, picture, sheet
from insitu.problems.ill_conditioned import FAMILIES
from insitu.views import rounding as plots
from insitu.views.documents import Paragraph, html


def _curves(trials: Sequence[rounding.Trial]) -> View:
    figures = [plots.against_condition(trials, measure) for measure in plots.MEASURES]
    return sheet(
        f'<div class="beside">{picture(0)}{picture(1)}</div>{plots.table(trials[-1])}', figures
    )


def family_curves(family: str) -> View:
    make, sizes = FAMILIES[family]
    return _curves([rounding.trial(make(size).study()) for size in sizes])


def _check(study: Study) -> None:
    if not study.column.rank:
        raise InputError("A is zero, so there is nothing to round. Choose another problem.")
    sizes = [np.abs(approximate(X)) for X in (study.system.A, study.system.B, study.column.G)]
    if any(size.max() > 1e70 for size in sizes):
        raise InputError(
            "A, b or G has entries beyond 1e70, which cannot be plotted. Rescale them."
        )


def own_curves(study: Study) -> View:
    """One point for the first column, the first two, and so on, as the condition number grows."""
    _check(study)
    S = study.column.S
    ends = sorted({*S[:: max(len(S) // 6, 1)], S[-1]})
    return _curves([rounding.trial(study.first_columns(j + 1)) for j in ends])


def rank_view(study: Study, tolerance: float | None) -> View:
    _check(study)
    trial = rounding.rank_trial(study, tolerance)
    said = html([Paragraph(plots.rank_verdict(trial), "verdict")])
    return sheet(f'<div role="status">{said}</div>{picture()}', [plots.rank_plot(trial)])
