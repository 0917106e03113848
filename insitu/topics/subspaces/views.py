"""All that the Subspaces page shows of one problem."""

from insitu.core.methods import ORTHOGONAL
from insitu.core.study import Study
from insitu.drawing.scene import only
from insitu.narration import verdict
from insitu.narration.wording import WORDING
from insitu.player.deck import picture, sheet
from insitu.player.motion import motion_view
from insitu.player.sheets import beside, heading, out_of_range, prose
from insitu.player.view import View
from insitu.topics.subspaces import pictures
from insitu.topics.subspaces.shrinking import shrinking_projector
from insitu.typeset.documents import Display, Heading, Paragraph, equals, grid, html
from insitu.typeset.text import say, tinted


def subspace_views(study: Study) -> dict[str, View]:
    instead = out_of_range(study)
    columns = [
        heading(f"Where ${letter}$ lives")
        + ("" if instead else picture(k))
        + html(pictures.bases(study, letter))
        for k, letter in enumerate("xb")
    ]
    if instead:
        return {
            "four": sheet(beside(*columns)),
            "instead": instead,
            "shrinking": shrinking_projector(study),
        }
    return {
        "four": sheet(beside(*columns), [pictures.pair_picture(study, x) for x in "xb"]),
        "gliding": _gliding(study),
        "projectors": _projectors(study),
        "shrinking": shrinking_projector(study),
        "parting": _parting(study),
    }


def _gliding(study: Study) -> View:
    title = heading("Along the solution set")
    if not study.null_space:
        text = (
            "The null space is only the origin, so $P = 0$ and $x$ cannot move without changing "
            "$Ax$. The example Underdetermined has a free direction."
        )
        return sheet(title + prose(text))
    text = (
        "$x = x_p + Py$, where each slider moves $y$ along one basis vector of the null space. "
        "$Ax$ never changes, and $‖x‖$ is least at the row method's $x_p$, where every $t$ is 0."
    )
    if not study.row.consistent_columns[0]:
        text += " This $b$ has no solution, so these $x$ meet only the equations in $S$."
    return motion_view(pictures.gliding(study), title + prose(text))


def _projectors(study: Study) -> View:
    both = pictures.projectors(study)
    figures = [only(both, [k]) for k in range(len(ORTHOGONAL))]
    columns = [
        html([Heading(tinted(say(WORDING[m].title), m), 3)])
        + picture(k)
        + html([Display([equals("P", grid(study.by(m).P, 12))])])
        for k, m in enumerate(ORTHOGONAL)
    ]
    text = "Each method's $P = 1 − GA$ sends any $y$ into the null space."
    text += " The row method's takes the nearest point." if study.null_space else " Here $P = 0$."
    return sheet(heading("Two projectors") + prose(text) + beside(*columns), figures)


def _parting(study: Study) -> View:
    title = heading("Off the column space")
    if not study.left_null_space:
        text = (
            "The columns span all of b-space, so no $b$ lies off it and every $b$ has a solution. "
            "The example Overdetermined has room to move."
        )
        return sheet(title + prose(text))
    w = "lies in the left null space"
    if not study.column.consistent_columns[0]:
        w = "is the least-squares residual, so that the given $b$ is at $t = 1$"
    text = (
        f"$b = b_c + tw$, where $w$ {w}. The column method ignores $w$; "
        "the row method follows the equations in $S$."
    )
    conditions = html(map(Paragraph, verdict.conditions_on_b(study.row)))
    return motion_view(pictures.parting(study), title + prose(text) + conditions)
