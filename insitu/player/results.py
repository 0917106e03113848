"""All that the Player, Compare and Subspaces pages show of one problem.

Each is one function of a `Study`, so that a costly problem is solved once, in one worker.
"""

from insitu.core import limits
from insitu.core.study import Study
from insitu.player.arrivals import shrinking_projector
from insitu.player.deck import View, picture, sheet
from insitu.player.motion import motion_view
from insitu.player.steps import can_step, method_deck, paired_deck
from insitu.views import comparison, report, subspaces, verdict
from insitu.views.comparison_pictures import images_picture, solutions_picture
from insitu.views.documents import Heading, Paragraph, html
from insitu.views.explanation import explanations
from insitu.views.heat_map import heat_map
from insitu.views.notation import METHOD_NAMES
from insitu.views.pictures import drawable
from insitu.views.text import say, sentences, tinted


def _heading(template: str) -> str:
    return html([Heading(say(template))])


def _beside(*columns: str) -> str:
    return f'<div class="beside">{"".join(f"<div>{column}</div>" for column in columns)}</div>'


def player_views(study: Study, method: str) -> dict[str, View]:
    results = _heading("Result") + html(report.summary(study, method))
    return {"player": method_deck(study, method), "results": sheet(results)}


def _text(*templates: str) -> str:
    return html(Paragraph(say(template)) for template in templates)


def _out_of_range(study: Study) -> View | None:
    """What stands in for pictures in space when the numbers are too large or small for them."""
    if drawable(study.row, study.column):
        return None
    text = (
        "A, b or G has numbers beyond $10^40$ or below $10^−40$, so only the inner products are "
        "drawn. Rescale them to see more."
    )
    return sheet(_text(text) + picture(), [heat_map(study.row, [study.row.start])])


def compare_views(study: Study) -> dict[str, View]:
    study.refuse_above(limits.EXACT_SIDE, "Compare")
    why = (sentences([report.strong(head), reason]) for head, reason in explanations(study))
    tables = _heading("Verdict") + comparison.verdict_table(study)
    tables += _heading("How $A^+$ joins the two") + html(comparison.joining(study))
    pictures = _out_of_range(study) or sheet(
        _beside(picture(0), picture(1)),
        [solutions_picture(study), images_picture(study)],
    )
    views = {
        "why": sheet(html(Paragraph(text, "verdict") for text in why)),
        "pictures": pictures,
        "verdict": sheet(tables),
    }
    if can_step(study.system.A.shape, study.system.B.shape[1]):
        return {"pair": paired_deck(study), **views}
    return views


def subspace_views(study: Study) -> dict[str, View]:
    study.refuse_above(limits.STEP_SIDE, "Subspaces")
    instead = _out_of_range(study)
    columns = [
        _heading(f"Where ${letter}$ lives")
        + ("" if instead else picture(k))
        + html(subspaces.bases(study, letter))
        for k, letter in enumerate("xb")
    ]
    if instead:
        return {
            "four": sheet(_beside(*columns)),
            "instead": instead,
            "shrinking": shrinking_projector(study),
        }
    return {
        "four": sheet(_beside(*columns), [subspaces.pair_picture(study, x) for x in "xb"]),
        "gliding": _gliding(study),
        "projectors": _projectors(study),
        "shrinking": shrinking_projector(study),
        "parting": _parting(study),
    }


def _gliding(study: Study) -> View:
    title = _heading("Along the solution set")
    if not study.null_space:
        text = (
            "The null space is only the origin, so $P = 0$ and $x$ cannot move without changing "
            "$Ax$. The example Underdetermined has a free direction."
        )
        return sheet(title + _text(text))
    text = (
        "$x = x_p + Py$, where each slider moves $y$ along one basis vector of the null space. "
        "$Ax$ never changes, and $‖x‖$ is least at the row method's $x_p$, where every $t$ is 0."
    )
    if not study.row.consistent_columns[0]:
        text += " This $b$ has no solution, so these $x$ meet only the equations in $S$."
    return motion_view(subspaces.gliding(study), title + _text(text))


def _projectors(study: Study) -> View:
    methods = ("row", "column")
    matrices, figures = zip(*(subspaces.projector(study, m) for m in methods), strict=True)
    figures[1]["view"]["camera"] = figures[0]["view"]["camera"]
    columns = [
        html([Heading(tinted(say(METHOD_NAMES[m]), m), 3)]) + picture(k) + html([matrices[k]])
        for k, m in enumerate(methods)
    ]
    text = "Each method's $P = 1 − GA$ sends any $y$ into the null space."
    text += " The row method's takes the nearest point." if study.null_space else " Here $P = 0$."
    return sheet(_heading("Two projectors") + _text(text) + _beside(*columns), figures)


def _parting(study: Study) -> View:
    title = _heading("Off the column space")
    if not study.left_null_space:
        text = (
            "The columns span all of b-space, so no $b$ lies off it and every $b$ has a solution. "
            "The example Overdetermined has room to move."
        )
        return sheet(title + _text(text))
    w = "lies in the left null space"
    if not study.column.consistent_columns[0]:
        w = "is the least-squares residual, so that the given $b$ is at $t = 1$"
    text = (
        f"$b = b_c + tw$, where $w$ {w}. The column method ignores $w$; "
        "the row method follows the equations in $S$."
    )
    conditions = html(map(Paragraph, verdict.conditions_on_b(study.row)))
    return motion_view(subspaces.parting(study), title + _text(text) + conditions)
