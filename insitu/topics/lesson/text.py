"""What the guided lesson says."""

from typing import NamedTuple

from insitu.problems.gallery import GALLERY


class Idea(NamedTuple):
    title: str
    paragraphs: list[str]
    example: str
    start: str  # what the player says before its first step
    level: int  # how much of the player has been explained by now; see `views.py`
    method: str = "row"


OPENING = (
    "Two ways to solve $Ax = b$, built from nothing but dot products, in about ten minutes. $A$ is "
    "a table of numbers, and $Ax$ is the list of its rows' dot products with $x$. Step each "
    "example "
    "with its blue button or the → key."
)
PROJECTION = (
    "Take a vector $q$ of length 1. The dot product $c = v·q$ says how much of $v$ lies along $q$, "
    "so $cq$ is the shadow of $v$ on that line. What is left, $v − cq$, is orthogonal to $q$: they "
    "meet at a right angle. Drag $v$ or $q$ and watch that stay true."
)
IDEAS = [
    Idea(
        "One subtract step",
        [
            "Write $3x_1 + 4x_2 = 10$ and $2x_1 + x_2 = 5$ as rows of numbers, with $A′$ and $b′$ "
            "for the two sides as they change. Divide row 1 by its length to get a unit vector "
            "$q_1$, and note it in $S$, the list of finished rows. Then take row 2's shadow on "
            "$q_1$ away from row 2, and the two are orthogonal.",
            "Textbooks write the coefficient as $(v·q)/(q·q)$. There is no denominator here, "
            "because each vector is divided by its length before it is used, and so $q·q = 1$.",
        ],
        GALLERY["Two lines"].text,
        "Two rows, not yet at a right angle.",
        level=0,
    ),
    Idea(
        "Row operations keep the solutions",
        [
            "Each row is an equation, so it is also a line, at right angles to its arrow. An $x$ "
            "that meets two equations meets their difference too, and every step can be undone, "
            "so the lines turn but their crossing never moves.",
            "The middle block, $M$, gets the same steps, so each of its rows says how much of "
            "each original row is now in the mix; in short, $A′ = MA$ and $b′ = Mb$. $M_s$ says "
            "the same for the last step alone.",
        ],
        "3 4 | 7; 5 0 | 5",
        "Two equations, whose lines cross at the solution.",
        level=1,
    ),
    Idea(
        "A row that vanishes, and the set $S$",
        [
            "If a row is a combination of earlier ones, the subtractions leave nothing of it. It "
            "stays in its place and is ignored, so $S$ lists only the rows that survive, and "
            "their number is the rank. A vanished row that reads $0 = 0$ was redundant, and one "
            "that reads $0 = 3$ shows that there is no solution."
        ],
        "3 4 | 10; 6 8 | 20",
        "Row 2 is twice row 1, so both have the same line.",
        level=2,
    ),
    Idea(
        "Why $x_p$ is the shortest solution",
        [
            "A finished row reads $q_i·x = b′_i$: it says how far $x$ must go along $q_i$. The "
            "row method goes just that far along each and calls the sum $x_p$, so $x_p$ lies in "
            "the row space, the plane that the rows span. Any other solution adds a vector at "
            "right angles to every row (those vectors are the null space), and by Pythagoras "
            "that only makes it longer."
        ],
        GALLERY["Underdetermined"].text,
        "These equations have a whole line of solutions. Which of them is nearest the origin?",
        level=3,
    ),
    Idea(
        "The column method and least squares",
        [
            "$Ax$ is also a mix of the columns of $A$, so if $b$ lies off their plane, the "
            "column space, no $x$ reaches it. Do the same steps to the columns, and the shadows "
            "of $b$ on the new unit vectors add up to $b_c$, the nearest point of the plane. $M$ "
            "turns those amounts back into an $x_p$ with $Ax_p = b_c$: a least-squares solution, "
            "whose miss, the residual $b − Ax_p$, is as short as it can be."
        ],
        GALLERY["Overdetermined"].text,
        "Three equations in two unknowns. This time the work is done on the columns.",
        level=3,
        method="column",
    ),
    Idea(
        "$G$ and $P$",
        [
            "The steps never depended on $b$, so one matrix serves for every $b$: $x_p = Gb$. It "
            "is $A′^*M$ for rows and $MA′^*$ for columns, where the star turns rows into columns; "
            "press the $G$ beside $M_s$ to watch it grow. $P = 1 − GA$, where 1 is the matrix "
            "that changes nothing, sends any $y$ into the null space, so every solution is "
            "$x_p + Py$."
        ],
        "1 1 0 | 2; 0 0 2 | 2",
        "Each row that joins $S$ adds its own term to $x_p$, and to $G$.",
        level=4,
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
