"""Curve fitting as a deck: each frame is one more column of the column method."""

import numpy as np

from insitu.core.study import Study
from insitu.core.values import approximate, norm
from insitu.player.deck import ACTION, TALE, Mark, View, deck
from insitu.views.arrivals import settled
from insitu.views.documents import Display, Paragraph, equals, grid, html
from insitu.views.figure import axis, curve, figure, layout
from insitu.views.numbers import CELL, decimal, length, total
from insitu.views.text import EMPTY, math, say


def fitting_view(study: Study) -> View:
    solved = study.column
    t, y = approximate(solved.A[:, 1]), approximate(solved.B[:, 0])
    pad, lift = (np.ptp(t) or 1) * 0.06, (np.ptp(y) or 1) * 0.3
    ts = np.linspace(t.min() - pad, t.max() + pad, 161)
    frames, traces, alts, before = [], [], [], norm(solved.B)
    for j, state in enumerate(settled(solved)[1:]):
        residual = solved.B - solved.A.dot(state.x_p)
        miss, power = norm(residual), math("t^{j}" if j > 1 else "t" if j else "1", j=j)
        text = (
            "The column ${power}$ arrives, and the residual goes from {before} to {after}. The "
            "earlier columns are not touched."
        )
        if j not in state.S:
            text = (
                "At these points the column ${power}$ is a combination of the earlier ones. It "
                "vanishes, and the curve stays."
            )
        said = say(text, power=power, before=decimal(*before), after=decimal(*miss))
        coefficients = state.x_p[: j + 1]
        powers = [math("t^{k}", k=k) if k > 1 else math("t") if k else EMPTY for k in range(j + 1)]
        polynomial = total(
            decimal(c) + p for c, p in zip(coefficients[:, 0], powers, strict=True) if c
        )
        formulas = [
            equals("x_p", grid(coefficients.T, CELL)),
            [math("y ≈ {p}", p=polynomial)],
            [math("‖b − Ax_p‖ = {miss}", miss=length(miss, 12))],
        ]
        frames.append(
            {"text": html([Paragraph(said, "verdict")]), "numbers": html([Display(formulas)])}
        )
        fitted, gaps = y - approximate(residual[:, 0]), [None] * len(t)
        traces.append(
            [
                curve(
                    "residual",
                    np.array([t, t, gaps]).T.ravel(),
                    np.array([y, fitted, gaps]).T.ravel(),
                    "residual",
                    "dot",
                ),
                curve("fit", ts, np.polyval(approximate(coefficients[::-1, 0]), ts), "row"),
                curve("points", t, y, "ink", symbol="circle", line=False),
            ]
        )
        alts.append(f"The points and the curve y = {polynomial.plain}.")
        before = miss
    frame = layout(
        axis("t", range=[ts[0], ts[-1]]), axis("y", range=[y.min() - lift, y.max() + lift])
    )
    note = "The column method makes the sum of the squares of the dotted gaps least."
    marks = [Mark(j, str(j)) for j in range(len(frames))]
    return deck(
        TALE,
        frames,
        [figure(traces, frame, [note], alts)],
        marks=marks,
        switches=["decimals", "present"],
        action=ACTION,
        tracks={"fit": list(range(len(frames)))},
        noun="Degree",
        start=1,
        style="plain",
    )
