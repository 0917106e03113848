"""What each section of the lesson says and asks. A term is between ** where it is explained."""

from typing import NamedTuple


class Choice(NamedTuple):
    answer: str
    reply: str
    right: bool = False


class Chapter(NamedTuple):
    name: str  # of the thing to move, in `views.MOVABLE`
    title: str
    paragraphs: list[str]
    task: str
    question: str
    choices: list[Choice]


TITLE = "From dot products to two solvers"
OPENING = (
    "You need dot products, Gaussian elimination and about a quarter of an hour. Each section has "
    "one thing to move and one question to answer."
)
SECTIONS = [
    Chapter(
        "misses",
        "Where elimination stops",
        [
            "Below are three equations in two unknowns, and each equation is a line. No point is "
            "on all three. Elimination solves the first two, reaches $0 = 6$ in the third, and "
            "stops. Yet measurements give systems like this every day, and still need an answer.",
            "Some points do better than others. At a point $x = (x_1, x_2)$, take each equation's "
            "right side minus its left side. These three misses make the **residual**. Square them "
            "and add. The point with the least total is the **least-squares** solution, or best "
            "fit.",
        ],
        "Drag $x$. Elimination leaves it at $(2, −1)$.",
        "What is the least total that you can reach?",
        [
            Choice("0", "That would need a point on all three lines, and there is none."),
            Choice(
                "6",
                "It is at $(1, 2)$, which meets none of the equations and is near them all. "
                "Section 7 finds it with no searching.",
                True,
            ),
            Choice("9", "That is good, but there is better. Try a point on none of the lines."),
        ],
    ),
    Chapter(
        "projection",
        "Projections",
        [
            "Elimination knows nothing of near and far, so it cannot find a best fit. Among many "
            "solutions, it has no reason to prefer one. For both we need lengths and right "
            "angles, and the dot product gives them.",
            "The **length** of a vector $v$ is written $‖v‖$, and is the square root of $v·v$. A "
            "**unit vector** has length 1, so its tip is on the **unit circle**, of radius 1. Two "
            "vectors are **orthogonal** when they meet at a right angle, which is when their dot "
            "product is 0.",
            "Take a unit vector $q$. The number $c = v·q$ says how far $v$ goes along $q$, and "
            "is the **component** of $v$ along it. The vector $cq$ is the **projection** of $v$ "
            "onto $q$: its shadow on the line of $q$. What is left, $v − cq$, is always orthogonal "
            "to $q$.",
        ],
        "Drag $v$ or $q$, and watch the last line.",
        "Move them until the projection is zero. What is left of $v$ then?",
        [
            Choice("Nothing", "That happens when $v$ lies along $q$, and is its own projection."),
            Choice(
                "All of it", "$c$ is 0, so $v$ was orthogonal to $q$ from the start.", right=True
            ),
            Choice("A unit vector", "Taking a projection away does not make the length 1."),
        ],
    ),
    Chapter(
        "rows",
        "The row method",
        [
            "Write a system as $Ax = b$, where the matrix $A$ has the numbers on the left, and "
            "the vector $b$ has the right sides. Each row of $A$, dotted with $x$, must give its "
            "entry of $b$. Draw each row as an arrow in the plane where $x$ lies, which we call "
            "**x-space**. An arrow is at right angles to its equation's line.",
            "Divide row 1 by its length. It is now **finished**, and is called $q_1$. Take row "
            "2's projection onto $q_1$ away from row 2, and divide what is left by its length, to "
            "get $q_2$. This is the **Gram–Schmidt** process. It makes vectors **orthonormal**: "
            "each has length 1, and is orthogonal to the others.",
            "The **row method** does each step to the whole equation, right side too, as "
            "elimination does. $A′$ and $b′$ are the two sides as they change, and $S$ lists the "
            "numbers of the finished rows. Finished row number $i$ reads $q_i·x = b′_i$, where "
            "$b′_i$ is its right side, and so says how far $x$ must go along $q_i$. The answer "
            "starts at 0 and goes that far along each $q_i$ in turn. It is called $x_p$, the "
            "**particular solution**, since there may be others.",
            "In the steps, $row_1$ is row 1, ← means “becomes”, and “1 joins $S$” means that row "
            "1 is finished. The **span** of some vectors is all that you can make by adding "
            "multiples of them. The span of all the rows is the **row space**. The $q$'s have the "
            "same span and meet at right angles, so they are an **orthogonal basis** of it.",
        ],
        "Step to the answer with the blue button or the → key. Then go back, drag row 2, and "
        "step again.",
        "Which of these does no step ever change?",
        [
            Choice("The arrows", "Step 1 already shortens the first arrow."),
            Choice(
                "The two lines",
                "Dividing keeps a line, but step 2 turns line 2, unless it is at right angles to "
                "line 1 already.",
            ),
            Choice(
                "Where the lines cross",
                "These are row operations, so they keep the solution. The last frame reads it "
                "off as a sum, with no back-substitution.",
                True,
            ),
        ],
    ),
    Chapter(
        "vanishing",
        "A row that vanishes",
        [
            "If a row is in the span of the earlier ones, taking away its projections onto their "
            "$q$'s leaves nothing to divide. It **vanishes**: it stays in its place as zeros, and "
            "does not join $S$. The number of rows in $S$ is the **rank**.",
            "With its arrow at $(6, 8)$, row 2 ends as $0 = 0$. Then it tells us nothing new, and "
            "every point on the line is a solution. The method still gives one $x_p$.",
        ],
        "Go to step 3. Then slide row 2 along the row space.",
        "Anywhere but $(6, 8)$, row 2 still vanishes and $b′_2$ is not 0. What does that mean?",
        [
            Choice("There is one solution", "No $x$ can make 0 equal to a number that is not 0."),
            Choice("The rank is now 2", "$S$ still has only row 1. The rank depends on $A$ alone."),
            Choice(
                "There is no solution",
                "The equations contradict each other. $x_p$ meets the one in $S$ and ignores the "
                "other, so in general it is not a best fit.",
                True,
            ),
        ],
    ),
    Chapter(
        "sliding",
        "The shortest solution",
        [
            "These two equations in three unknowns have a whole line of solutions. If the "
            "unknowns are, say, the forces of three motors, the shortest solution does the job "
            "with the least effort. Elimination just sets a free unknown to 0. The row method "
            "gives $x_p$, which is made only of the $q$'s. So $x_p$ lies in the row space, drawn "
            "here as the floor.",
            "To get from $x_p$ to another solution, you must add a vector that changes no "
            "equation, so it is orthogonal to every row. Such vectors make up the **null "
            "space**, which stands upright on the floor.",
        ],
        "Drag the other solution, $x$, up and down its line.",
        "Can you make $x$ shorter than $x_p$?",
        [
            Choice("Yes, below the floor", "$x$ grows again as soon as it passes the floor."),
            Choice(
                "No",
                "$x$ is the long side of a right triangle, and $x_p$ is another side. So whenever "
                "there are solutions, the row method finds the shortest.",
                True,
            ),
            Choice("Only with other numbers", "The right angle is there for any system."),
        ],
    ),
    Chapter(
        "record",
        "Keeping a record",
        [
            "For the best fit we will need to know how each $q$ was made. The **identity matrix** "
            "has ones down its diagonal and zeros elsewhere. It changes nothing that it "
            "multiplies, so here it is written **1**. Put a copy beside $A$, call it $M$, and do "
            "every step to it too. Each row of $M$ then says how much of each given row has gone "
            "into that row of $A′$. In short, $A′ = MA$ and $b′ = Mb$.",
            "$M_s$, with s for step, is the record of a single one. It is the identity with one "
            "entry changed, which is boxed.",
        ],
        "Go to step 2 and drag row 2, watching the boxed entry. Then step to the answer.",
        "What is the boxed entry at step 2?",
        [
            Choice("$c$", "Nearly. The step takes the projection away, and does not add it."),
            Choice(
                "$−c$",
                "Row 2 of $M_s$ says: take $−c$ times row 1, and 1 times row 2.",
                True,
            ),
            Choice("The length of row 2", "A length comes in only at a step that divides."),
        ],
    ),
    Chapter(
        "columns",
        "The column method",
        [
            "Now for the least squares of section 1. $Ax$ is also a mix of the columns of $A$: "
            "$x_1$ times column 1, plus $x_2$ times column 2. The columns and $b$ have three "
            "entries, one for each equation, so draw them as arrows, in three dimensions. We call "
            "this **b-space**. Every $Ax$ is in the span of the columns, the **column space**, "
            "which is the floor here. Section 1's $b$ is off the floor, and that is why there was "
            "no solution.",
            "The residual is the vector $b − Ax$, and the total of the squares is its length "
            "squared. It is least when $Ax$ is the foot of the perpendicular from $b$ to the "
            "floor. That is the projection of $b$ onto the column space. Call it $b_c$.",
            "The **column method** does Gram–Schmidt to the columns, $col_1$ and $col_2$, and "
            "leaves $b$ alone. The $q$'s, $A′$ and $S$ now speak of columns. $M$ stands under "
            "$A$, so that each step changes a column of both, and $A′ = AM$. The projections of "
            "$b$ onto the $q$'s add up to the point that we want: "
            "$b_c = (q_1·b)~q_1 + (q_2·b)~q_2$.",
            "Which $x$ reaches it? Write $Col_j[M]$ for column number $j$ of $M$. It records how "
            "$q_j$ was mixed from the given columns, so $A$ times it is $q_j$. So take $x_p = "
            "(q_1·b)~Col_1[M] + (q_2·b)~Col_2[M]$, and then $Ax_p = b_c$.",
        ],
        "Step to the last frame. For $b = (2, 1, 6)$, check $x_p$ against section 1. Then drag $b$ "
        "straight to the floor.",
        "What does the residual do on the way?",
        [
            Choice(
                "It shrinks to 0",
                "On the floor $b$ is a mix of the columns, so the best fit is a true solution.",
                True,
            ),
            Choice("It tilts", "It is orthogonal to the floor wherever $b$ is."),
            Choice(
                "Nothing", "That is so when $b$ moves level with the floor. Drag it straight there."
            ),
        ],
    ),
]
