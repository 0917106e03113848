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
from insitu.views.documents import Block, Heading, Paragraph, html
from insitu.views.notation import METHOD_NAMES
from insitu.views.text import say, sentences, tinted


def _heading(template: str) -> str:
    return html([Heading(say(template))])


def _beside(*columns: str) -> str:
    return f'<div class="beside">{"".join(f"<div>{column}</div>" for column in columns)}</div>'


def player_views(study: Study, method: str) -> dict[str, View]:
    results = _heading("Result") + html(report.summary(study, method))
    return {"player": method_deck(study, method), "results": sheet(results)}


def compare_views(study: Study) -> dict[str, View]:
    study.refuse_above(limits.EXACT_SIDE, "Compare")
    head, reason = comparison.explanation(study)
    why = html([Paragraph(sentences([report.strong(head), reason]), "verdict")])
    rest = _beside(picture(0), picture(1)) + _heading("Verdict") + comparison.verdict_table(study)
    rest += _heading("How $A^+$ joins the two") + html(comparison.joining(study))
    figures = [comparison.solutions_picture(study), comparison.images_picture(study)]
    views = {"verdict": sheet(why + rest, figures)}
    if can_step(study.system.A.shape, study.system.B.shape[1]):
        return {"pair": paired_deck(study), **views}
    return views


def subspace_views(study: Study) -> dict[str, View]:
    study.refuse_above(limits.STEP_SIDE, "Subspaces")
    columns = [
        _heading(title) + picture(k) + html(subspaces.bases(study, letter))
        for k, (letter, title) in enumerate([("x", "Where $x$ lives"), ("b", "Where $b$ lives")])
    ]
    figures = [subspaces.pair_picture(study, letter) for letter in "xb"]
    return {
        "four": sheet(_beside(*columns), figures),
        "gliding": _gliding(study),
        "projectors": _projectors(study),
        "shrinking": shrinking_projector(study),
        "parting": _parting(study),
    }


def _gliding(study: Study) -> View:
    title = _heading("Along the solution set")
    if not study.null_space:
        text = "The null space is only the origin, so $P = 0$ and $x$ cannot move without changing $Ax$."
        return sheet(
            title
            + html([Paragraph(say(f"{text} The example Underdetermined has a free direction."))])
        )
    text = (
        "$x = x_p + Py$, where $y$ is $t_1$ times the null space's first basis vector, and so on. "
        "$Ax$ never changes, and $‖x‖$ is least at the row method's $x_p$, where every $t$ is 0."
    )
    if not study.row.consistent_columns[0]:
        text += " This $b$ has no solution, so these $x$ meet only the equations in $S$."
    return motion_view(subspaces.gliding(study), title + html([Paragraph(say(text))]))


def _projectors(study: Study) -> View:
    methods = ("row", "column")
    matrices, figures = zip(*(subspaces.projector(study, m) for m in methods), strict=True)
    if all("view" in figure for figure in figures):
        figures[1]["view"]["camera"] = figures[0]["view"]["camera"]
    titles = [Heading(tinted(say(METHOD_NAMES[m]), m), 3) for m in methods]
    text = "Each method's $P = 1 − GA$ sends any $y$ into the null space. The row method's takes the nearest point."
    if not study.null_space:
        text = "The columns are independent, so $GA = 1$ and both projectors send every $y$ to the origin."
    lead = _heading("Two projectors") + html([Paragraph(say(text))])
    return sheet(
        lead + _beside(*(html([titles[k]]) + picture(k) + html([matrices[k]]) for k in (0, 1))),
        figures,
    )


def _parting(study: Study) -> View:
    title = _heading("Off the column space")
    if not study.left_null_space:
        text = (
            "The columns span all of b-space, so no $b$ lies off it and every $b$ has a solution."
        )
        return sheet(
            title + html([Paragraph(say(f"{text} The example Overdetermined has room to move."))])
        )
    w = "the first basis vector of the left null space"
    if not study.column.consistent_columns[0]:
        w = "the least-squares residual, so that this problem is at $t = 1$"
    blocks: list[Block] = [
        Paragraph(
            say(
                f"$b = b_c + tw$, where $w$ is {w}. The column method ignores $w$; the row method follows the equations in $S$."
            )
        ),
        *map(Paragraph, verdict.conditions_on_b(study.row)),
    ]
    return motion_view(subspaces.parting(study), title + html(blocks))
