"""The guided lesson: each idea is a few sentences and a live player on a tiny example."""

from typing import NamedTuple

import numpy as np

from insitu.player.deck import View, sheet
from insitu.player.motion import motion_view
from insitu.player.steps import small_deck
from insitu.problems.gallery import GALLERY
from insitu.problems.problem import written
from insitu.views.documents import Block, Display, Heading, Paragraph, equals, html
from insitu.views.scene import Part, arrow, flat, path, right_angle, scene
from insitu.views.subspaces import Motion, Readout
from insitu.views.text import inline, math, say, tinted


class Idea(NamedTuple):
    title: str
    paragraphs: list[str]
    example: str
    method: str = "row"
    bare: bool = False


OPENING = (
    "Two ways to solve $Ax = b$, built from nothing but dot products, in about ten minutes. "
    "Step each example with its blue button or the → key."
)
PROJECTION = (
    "Take a vector $q$ of length 1. The dot product $c = v·q$ says how much of $v$ lies along $q$, "
    "so $cq$ is the shadow of $v$ on that line. What is left, $v − cq$, is orthogonal to $q$: they "
    "meet at a right angle. Move $v$ and watch that stay true."
)
IDEAS = [
    Idea(
        "One subtract step",
        [
            "Write the equations $3x_1 + 4x_2 = 10$ and $2x_1 + x_2 = 5$ as rows of numbers, with "
            "$A′$ and $b′$ for the two sides as they change. "
            "Divide row 1 by its length, to get a unit vector $q_1$. Then take its shadow away "
            "from row 2, and the two rows are orthogonal.",
            "Textbooks write the coefficient as $(v·q)/(q·q)$. There is no denominator here, "
            "because each vector is divided by its length "
            "before it is used, and so $q·q = 1$. The star in $q^*$ conjugates complex entries; "
            "for real ones you can ignore it.",
        ],
        GALLERY["Two lines"].text,
        bare=True,
    ),
    Idea(
        "Row operations keep the solutions",
        [
            "Each row is an equation, so it is also a line, at right angles to its arrow. An $x$ "
            "that meets two equations meets their difference too, "
            "and every step can be undone, so the lines turn but their crossing never moves. "
            "Each step is a small matrix $M_s$, and the middle block $M$ keeps their product, so "
            "$A′ = MA$ and $b′ = Mb$."
        ],
        "1 0 | 2; 1 1 | 3",
    ),
    Idea(
        "A row that vanishes, and the set S",
        [
            "If a row is a combination of earlier ones, the subtractions leave nothing of it. It "
            "stays in its place and is ignored, and $S$ lists "
            "the rows that survive; their number is the rank. A vanished row that reads $0 = 0$ "
            "was redundant, and one that reads $0 = 3$ shows that there is no solution."
        ],
        "3 4 | 10; 6 8 | 20",
    ),
    Idea(
        "Why $x_p$ is the shortest solution",
        [
            "A finished row reads $q_i·x = b′_i$: it says how far $x$ must go along $q_i$. The "
            "row method goes just that far along each, and calls the sum $x_p$. "
            "Any other solution adds a part at right angles to all the rows, from the null space, "
            "and by Pythagoras that only makes it longer."
        ],
        GALLERY["Underdetermined"].text,
    ),
    Idea(
        "The column method and least squares",
        [
            "$Ax$ is a combination of the columns of $A$, so if $b$ lies off their plane, no $x$ "
            "reaches it. Do the same steps to the columns, and the shadows of $b$ "
            "on the new unit vectors add up to $b_c$, the nearest point of the plane. $M$ turns "
            "those amounts back into an $x_p$ with $Ax_p = b_c$, "
            "which is called a least-squares solution."
        ],
        GALLERY["Overdetermined"].text,
        "column",
    ),
    Idea(
        "G and P",
        [
            "The steps never depended on $b$, so one matrix serves for every $b$: $x_p = Gb$, "
            "with $G = A′^*M$ for rows and $G = MA′^*$ for columns. "
            "Press the $G$ beside $M_s$ to watch it grow. What $G$ cannot recover is "
            "$P = 1 − GA$, where 1 is the identity: it sends any $y$ into the null space, "
            "so every solution is $x_p + Py$."
        ],
        "1 1 0 | 2; 0 0 2 | 2",
    ),
]
NOTATION = {
    "A,~b": "The problem: $m$ equations in $n$ unknowns.",
    "A^*": "The conjugate transpose; for real entries, the transpose.",
    "q_i": "Row or column $i$ once it is finished: of length 1, and orthogonal to the others.",
    "A′,~b′": "$A$ and $b$ after the steps so far.",
    "M_s,~M": "One step as a matrix, and the product of all the steps so far.",
    "S,~I^S": "The vectors that did not vanish, and the identity with zeros outside $S$.",
    "x_p": "The particular solution: shortest by rows, least squares by columns.",
    "b_c": "The shadow of $b$ on the column space.",
    "G": "The generalized inverse that the method finds: $x_p = Gb$.",
    "P,~x_h": "The projector $1 − GA$ onto the null space, and a solution $Py$ of $Ax = 0$.",
    "A^+": "The pseudoinverse, $G_row~A~G_col$: the shortest of the best fits is $A^+b$.",
}
AGAINST_QR = (
    "QR makes the same orthonormal vectors, but it factors $A = QR$ outside the equation, and "
    "then has to back-substitute through $R$. "
    "In situ means that the steps are done inside the equation, so the answer is a sum with one "
    "term for each vector. "
    "A dependent vector needs no reordering, and each vector can be finished as soon as it arrives."
)
CREDIT = (
    "<p>The methods are from M. F. Zimmer, <a href='https://arxiv.org/abs/1611.06633' "
    "target='_blank' rel='noopener'>"
    "<i>Two direct solvers for a system of linear equations</i></a>, arXiv:1611.06633. Others "
    "have also solved "
    "equations one at a time: see the ABS methods and Greville's recursion.</p>"
)


def _prose(title: str, *paragraphs: str, level: int = 2) -> str:
    return html([Heading(say(title), level), *(Paragraph(say(text)) for text in paragraphs)])


def _projection() -> View:
    q, vs = np.array([0.8, 0.6]), [np.array([1.0, 2.0]), np.array([3.0, 2.0])]
    shadows = [q * (v @ q) for v in vs]

    def parts(v: np.ndarray, shadow: np.ndarray) -> list[Part]:
        return [
            flat("line", q * 0, q[None], "quiet", width=1),
            arrow("shadow", shadow, "v2", "cq", width=2.5),
            arrow("q", q, "v0", "q", width=5),
            path("rest", [shadow, v], "residual", "v − cq", dash="dash", width=2.5),
            right_angle("angle", shadow, -q, np.array([-0.6, 0.8])),
            arrow("v", v, "v1", "v"),
        ]

    note = "v, its shadow on the line of q, and the rest of it at a right angle."
    figure = scene(list(map(parts, vs, shadows)), ["", ""], [note], [note], [np.array([-1.0, 2.0])])
    readouts = [
        Readout(tinted(math("q"), "v0"), [q, q]),
        Readout(tinted(math("v"), "v1"), vs),
        Readout(math("c = v·q"), [np.array([v @ q]) for v in vs]),
        Readout(
            math("(v − cq)·q"),
            [np.array([round((v - s) @ q, 12)]) for v, s in zip(vs, shadows, strict=True)],
        ),
    ]
    view = motion_view(
        Motion([say("Move {v}", v=inline(math("v")))], 2, readouts, [figure], start=0),
        html([Paragraph(say(PROJECTION))]),
    )
    return {**view, "html": _prose("1. Projection") + view["html"]}


def lesson_views() -> dict[str, View]:
    views = {
        "opening": sheet(_prose("From dot products to two solvers", OPENING, level=1)),
        "projection": _projection(),
    }
    for number, idea in enumerate(IDEAS, start=2):
        study = written(idea.example).study()
        views[f"text_{number}"] = sheet(_prose(f"{number}. {idea.title}", *idea.paragraphs))
        views[f"player_{number}"] = small_deck(study, idea.method, idea.bare)
    last: list[Block] = [
        Paragraph(say("For this example:")),
        Display([equals("G", study.row.G), equals("P", study.row.P)]),
    ]
    rows = "".join(
        f'<tr><th scope="row">{inline(math(symbol)).html}</th><td>{say(meaning).html}</td></tr>'
        for symbol, meaning in NOTATION.items()
    )
    ending = (
        _prose("Notation")
        + f'<table class="ledger">{rows}</table>'
        + _prose("How in situ differs from QR", AGAINST_QR)
        + CREDIT
    )
    return {**views, "ending": sheet(html(last) + ending)}
