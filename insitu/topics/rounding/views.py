"""The views of the Rounding page."""

from collections.abc import Sequence

import numpy as np

from insitu.core.errors import InputError
from insitu.core.study import Study
from insitu.core.values import approximate
from insitu.player.deck import picture, sheet
from insitu.player.view import View
from insitu.topics.rounding import plots, trials, words
from insitu.topics.rounding.matrices import FAMILIES
from insitu.typeset.documents import Paragraph, html
from insitu.typeset.text import EMPTY, Text


def _curves(made: Sequence[trials.Trial], dependent: Text = EMPTY) -> View:
    """`dependent` is the sentence that says that some columns were left out."""
    figures = [plots.against_condition(made, name, bool(dependent)) for name in plots.MEASURES]
    said = html([Paragraph(dependent, "verdict")]) if dependent else ""
    table = plots.table(made[-1], bool(dependent))
    return sheet(f'{said}<div class="beside">{picture(0)}{picture(1)}</div>{table}', figures)


def family_curves(family: str) -> View:
    make, sizes = FAMILIES[family]
    return _curves([trials.trial(make(size).study()) for size in sizes])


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
    n = study.column.n
    made = [trials.trial(study.first_columns(j + 1)) for j in ends]
    return _curves(made, words.dependent_columns(S, n) if len(S) < n else EMPTY)


def rank_view(study: Study, tolerance: float | None) -> View:
    _check(study)
    trial = trials.rank_trial(study, tolerance)
    said = html([Paragraph(words.rank_verdict(trial), "verdict")])
    return sheet(f'<div role="status">{said}</div>{picture()}', [plots.rank_plot(trial)])
