"""Plots of what rounding does to Gram–Schmidt."""

from collections.abc import Sequence

from insitu.core.floating import EPSILON
from insitu.drawing.figure import Figure, axis, curve, figure, layout
from insitu.topics.rounding.trials import RankTrial, Trial
from insitu.typeset.numbers import decimal, index_set
from insitu.typeset.text import Text, inline, numbered, say, sentences, strong

FLOOR = 1e-18  # where an exact zero is drawn on a logarithmic axis
LOOKS = {
    "classical": ("classical", "column", "square"),
    "modified": ("modified", "good", "triangle-up"),
    "twice": ("twice (insitu)", "row", "diamond"),
    "lstsq": ("lstsq", "ink", "circle-open"),
}
MEASURES = {
    "loss": (
        "‖1 − Q*Q‖",
        "Loss of orthogonality. It grows like κ²ε for classical Gram–Schmidt and like κε for "
        "modified, and stays near ε when the subtractions are applied twice.",
    ),
    "error": (
        "relative error in x<sub>p</sub>",
        "Error against the exact solver's x<sub>p</sub>. Rounding A alone costs up to about κε, "
        "whatever the method. x<sub>p</sub> = MA′*b trusts A′ to be orthonormal, so both one-pass "
        "schemes have no digit left by κ ≈ 10<sup>9</sup>.",
    ),
}


def against_condition(trials: Sequence[Trial], measure: str) -> Figure:
    conditions = [trial.condition for trial in trials]
    span = [1, max(1e4, *conditions)]
    traces = [curve("κε", span, [EPSILON * k for k in span], "quiet", "dot")]
    for scheme in getattr(trials[0], measure):
        name, role, symbol = LOOKS[scheme]
        values = [max(getattr(trial, measure)[scheme], FLOOR) for trial in trials]
        traces.append(curve(name, conditions, values, role, symbol=symbol))
    title, note = MEASURES[measure]
    frame = layout(
        axis("condition number κ", type="log", nticks=8), axis(title, type="log", nticks=8)
    )
    return figure([traces], frame, [note], [f"{note} The table below gives the last values."])


def table(trial: Trial) -> str:
    def cell(value: float | None) -> str:
        return f"<td>{'' if value is None else inline(decimal(value, digits=3)).html}</td>"

    head = "".join(
        f'<th scope="col" class="{role}-ink">{name}</th>' for name, role, _ in LOOKS.values()
    )
    rows = "".join(
        f'<tr><th scope="row">{title}</th>'
        f"{''.join(cell(getattr(trial, measure).get(s)) for s in LOOKS)}</tr>"
        for measure, (title, _) in MEASURES.items()
    )
    corner = say("At $κ = {k}$", k=decimal(trial.condition, digits=3)).html
    return (
        f'<div class="scrolls"><table class="ledger"><tr><td>{corner}</td>{head}</tr>'
        f"{rows}</table></div>"
    )


def rank_verdict(trial: RankTrial) -> Text:
    lost = sorted(set(trial.exact_S) - set(trial.float_S))
    invented = sorted(set(trial.float_S) - set(trial.exact_S))
    right = len(trial.float_S) == len(trial.exact_S)
    return sentences(
        [
            strong(
                f"Floating point finds rank {len(trial.float_S)}, "
                + ("which is right." if right else f"but the rank is {len(trial.exact_S)}.")
            ),
            say(
                "With the tolerance at {tolerance}, $S = {S}$.",
                tolerance=decimal(trial.tolerance, digits=3),
                S=index_set(trial.float_S),
            ),
            say(
                f"So little is left of {numbered('column', lost)} that it is taken for rounding."
                if lost
                else ""
            ),
            say(
                f"Only rounding is left of {numbered('column', invented)}, but it is taken for a "
                "new direction."
                if invented
                else ""
            ),
        ]
    )


def rank_plot(trial: RankTrial) -> Figure:
    columns = range(1, len(trial.exact_left) + 1)
    traces = [
        curve(
            "exact",
            columns,
            [max(x, FLOOR) for x in trial.exact_left],
            "ink",
            symbol="circle-open",
            line=False,
        ),
        curve(
            "floating point",
            columns,
            [max(x, FLOOR) for x in trial.float_left],
            "row",
            symbol="x-thin-open",
            line=False,
        ),
        curve("tolerance", [0.5, len(columns) + 0.5], [trial.tolerance] * 2, "residual", "dash"),
    ]
    traces[0]["marker"]["size"] = 16
    note = (
        "The share of each column that its subtract steps leave. Below the line, it vanishes. "
        "Zero is drawn at 10<sup>−18</sup>."
    )
    frame = layout(
        axis("column", dtick=1 + len(columns) // 20), axis("share left", type="log", nticks=8)
    )
    return figure([traces], frame, [note], [note])
