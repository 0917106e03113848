"""One method's part of the player: the sentence, the tableau, M_s, S, x_p and the picture."""

from collections.abc import Sequence
from functools import cached_property

from insitu.core.orthogonal import Orthogonal
from insitu.core.solution import Scaled, Step
from insitu.core.study import Study
from insitu.core.values import norm
from insitu.player.deck import Mark, picture, slot
from insitu.views import captions, notation, report
from insitu.views.documents import grid, grid_html
from insitu.views.numbers import CELL, entries, in_brackets, index_set, length
from insitu.views.palette import vector_role
from insitu.views.text import Text, inline, join, math, symbols

Cells = Sequence[Sequence[Text]]


def _symbol(template: str, **values: Text | int) -> str:
    return inline(math(template, **values)).html


class Stage:
    def __init__(self, study: Study, method: str) -> None:
        self.solved, self._names = study.by(method), study.names
        self.states = [self.solved.start, *self.solved.steps]
        self._count, self._size = self.solved.vectors.shape
        self._by_columns = method == "column"
        self._id = method[0]  # two stages can share a deck
        self._typeset: dict[int, list[Text]] = {}
        self._widths: dict[str, float] = {}  # the most that each column of entries needs

    @cached_property
    def frames(self) -> list[dict[str, str]]:
        frames: list[dict[str, str]] = []
        G = self.solved.arithmetic.zeros(self.solved.n, self.solved.m)
        for before, step in zip([self.states[0], *self.states], self.states, strict=False):
            frame = {
                **(frames[-1] if frames else {}),
                **self._said(before, step),
                **self._tableau(step),
            }
            frame |= self._matrix(
                "s", report.operator(self.solved, step, CELL).cells, set(step.M_s)
            )
            if not frames or step.x_p is not before.x_p or step.S != before.S:
                frame[self._id + "facts"] = self._facts(step)
            if self.solved.method == "row" and step.kind in ("start", "normalize"):
                assert isinstance(self.solved, Orthogonal)
                G = G + self.solved.G_term(step.tableau[step.i]) if frames else G
                frame |= self._matrix("g", grid(G, CELL).cells)
            frames.append(frame)
        return frames

    def _said(self, before: Step, step: Step) -> dict[str, str]:
        said = captions.caption(self.solved, before, step, self._names)
        texts = {
            "sentence": said.sentence,
            "formula": inline(said.formula),
            "working": said.working,
            "question": said.question,
        }
        # A narrow screen breaks the formula between its parts, and not inside one.
        parts = '</span> <span class="m">'
        return {self._id + name: x.html.replace("\u2003", parts) for name, x in texts.items()}

    def resting(self, sentence: str) -> dict[str, str]:
        """Slots for a frame in which nothing is worked out."""
        texts = {"sentence": sentence, "question": sentence, "formula": "", "working": ""}
        return {self._id + name: text for name, text in texts.items()}

    def _fit(self, column: str, text: Text) -> str:
        self._widths[column] = max(self._widths.get(column, 0), text.width)
        return text.html

    def _state(self, step: Step, i: int) -> str:
        if self.solved.method == "lu":
            finished, gone = step.kind == "back-substitution", i not in step.S
            finished |= i < max(step.k if step.kind == "eliminate" else step.i, 0)
        else:
            finished = i in step.S
            gone = not finished and (i < step.i or (i == step.i and step.kind == "vanish"))
        role = "changing" if i == step.i else "used" if i == step.k else ""
        role = "changing" if role and step.kind == "swap" else role
        role = "used" if role and step.kind == "back-substitution" else role
        return f"{role} {'vanished' if gone else 'finished' * finished}".strip()

    def _tableau(self, step: Step) -> dict[str, str]:
        slots = {}
        for i, vector in enumerate(step.tableau):
            if id(vector.value) not in self._typeset:  # a step changes only one vector
                self._typeset[id(vector.value)] = entries(vector, CELL)
            for j, text in enumerate(self._typeset[id(vector.value)]):
                slots[f"{self._id}{i}.{j}"] = self._fit(f"t{i if self._by_columns else j}", text)
            state = slots[f"@{self._id}{i}"] = self._state(step, i)
            unit = "finished" in state and self.solved.method != "lu"
            name = notation.unit(i) if unit else notation.vector(self.solved, i)
            word = "vanished" if "vanished" in state else state.split(" ")[0]
            slots[f"{self._id}{i}"] = (
                f"{inline(name).html}<small>{word.replace('changing', 'changes')}</small>"
            )
        return slots

    def _matrix(
        self, name: str, cells: Cells, marked: set[tuple[int, int]] | None = None
    ) -> dict[str, str]:
        slots = {}
        for i, row in enumerate(cells):
            for j, text in enumerate(row):
                html = self._fit(f"{name}{j}", text)
                slots[f"{self._id}{name}{i}.{j}"] = (
                    f"<mark>{html}</mark>" if marked and (i, j) in marked else html
                )
        return slots

    def _facts(self, step: Step) -> str:
        solved, letters = self.solved, notation.letters(self.solved)
        residual = solved.B - solved.arithmetic.product(solved.A, step.x_p)
        label = math("{x}_p = ", **letters)
        if solved.B.shape[1] > 1:
            X = grid(step.x_p, CELL)
            x_p = Text(
                "", grid_html(X, "X p"), "", max(sum(x.width + 2 for x in row) for row in X.cells)
            )
        else:
            x_p = in_brackets(entries(Scaled(step.x_p[:, 0]), CELL))
        if self._names and solved.B.shape[1] == 1:
            label += math(
                "({names}) = ", names=join(notation.unknowns(solved.n, self._names), symbols(", "))
            )
        lines = {
            "S": math("S = {S}", S=index_set(step.S)),
            "x_p": label + x_p,
            "norms": math(
                "‖{x}_p‖ = {size}\u2003‖{b} − A{x}_p‖ = {miss}",
                size=length(norm(step.x_p), 7),
                miss=length(norm(residual), 7),
                **letters,
            ),
        }
        return "".join(
            f'<div class="fact-{name}">{self._fit("facts", text)}</div>'
            for name, text in lines.items()
        )

    def facts_without_x_p(self, s: int) -> dict[str, str]:
        lines = [math("S = {S}", S=index_set(self.states[s].S))]
        if self._by_columns:  # whose tableau does not hold b
            lines.append(math("b = {b}", b=in_brackets(entries(self.solved.B[:, 0], CELL))))
        return {self._id + "facts": "".join(f"<div>{line.html}</div>" for line in lines)}

    def marks(self) -> list[Mark]:
        """Where each vector is finished, or in LU, where each pivot's work is."""
        if self.solved.method != "lu":
            done = [
                (s, step.i)
                for s, step in enumerate(self.states)
                if step.kind in ("normalize", "vanish")
            ]
        else:
            last = {step.k: s for s, step in enumerate(self.states) if step.kind == "eliminate"}
            done = [(s, k) for k, s in last.items()]
        apart = len(self.states) / 30  # or the first labels of a long run overlap
        gaps = [s - before for (s, _), (before, _) in zip(done, [(-99, 0), *done], strict=False)]
        return [
            Mark(s, str(i + 1) * (gap >= apart), vector_role(i))
            for (s, i), gap in zip(done, gaps, strict=True)
        ]

    def _cell(self, name: str, column: str, classes: str = "", mark: str = "") -> str:
        return slot(
            self._id + name, "td", classes, f'style="--w:{self._widths[column]:.1f}" {mark}'
        )

    def _tableau_html(self) -> str:
        count, size, letters = self._count, self._size, notation.letters(self.solved)
        depth = len(self.states[0].tableau[0].value)

        def mark(i: int) -> str:
            return f'data-mark="@{self._id}{i}"'

        def head(i: int, scope: str) -> str:
            return slot(
                f"{self._id}{i}", "th", f"{vector_role(i)}-ink", f'scope="{scope}" {mark(i)}'
            )

        def cell(i: int, j: int) -> str:
            classes = f"{vector_role(i)}-ink" + " M" * (size <= j < size + count)
            classes += " edge" * (j in (size, size + count))
            return self._cell(f"{i}.{j}", f"t{i if self._by_columns else j}", classes, mark(i))

        if self._by_columns:
            blocks = {0: (size, "A′"), size: (count, "M")}
            labels = {
                j: f'<th scope="rowgroup" rowspan="{n}" class="block">{_symbol(x)}</th>'
                for j, (n, x) in blocks.items()
            }
            top = "<td></td>" + "".join(head(i, "col") for i in range(count))
            rows = [
                labels.get(j, "") + "".join(cell(i, j) for i in range(count)) for j in range(depth)
            ]
        else:
            spans = [(size, "A′", ""), (count, "M", "M"), (depth - size - count, "{b}′", "")]
            top = "<td></td>" + "".join(
                f'<th scope="colgroup" colspan="{n}" class="block {c}">{_symbol(x, **letters)}</th>'
                for n, x, c in spans
            )
            rows = [
                head(i, "row") + "".join(cell(i, j) for j in range(depth)) for i in range(count)
            ]
        body = "".join(f"<tr>{row}</tr>" for row in [top, *rows])
        return f'<div class="tableau scrolls"><table aria-label="Tableau">{body}</table></div>'

    def _matrix_html(self, name: str, label: str, m: int, n: int) -> str:
        rows = (
            "".join(self._cell(f"{name}{i}.{j}", f"{name}{j}") for j in range(n)) for i in range(m)
        )
        body = "".join(f"<tr>{row}</tr>" for row in rows)
        return (
            f'<div class="matrix-{name} scrolls"><span class="brackets"><table '
            f'aria-label="{label}">{body}</table></span></div>'
        )

    def _operator_html(self) -> str:
        label, matrices = _symbol("M_s"), self._matrix_html("s", "M s", self._count, self._count)
        if self.solved.method == "row":
            label += (
                '<button data-switch="show-G" aria-pressed="false" aria-label="Show G so far in '
                f'place of M s" title="Show G so far">{_symbol("G")}</button>'
            )
            matrices += self._matrix_html("g", "G so far", self.solved.n, self.solved.m)
        return f'<div class="operator"><div class="names">{label}</div>{matrices}</div>'

    def html(self, index: int = 0, title: str = "", operator: bool = True) -> str:
        _ = self.frames  # the columns' widths are known once every frame is typeset
        name = self._id
        said = (
            '<div class="said"><div aria-live="polite" aria-atomic="true">'
            f"{slot(name + 'question', 'p', 'question')}"
            f"{slot(name + 'sentence', 'p', 'sentence')}"
            f"{slot(name + 'formula', 'p', 'formula-line')}</div>"
            '<details class="working"><summary>Arithmetic</summary>'
            f"{slot(name + 'working')}</details></div>"
        )
        facts = slot(name + "facts", "div", "facts", f'style="--w:{self._widths["facts"]:.1f}"')
        state = f'<div class="state">{self._operator_html() * operator}{facts}</div>'
        board = (
            f'<div class="board m"><div class="fitted">{self._tableau_html()}{state}</div></div>'
        )
        heading = title and f'<h2 class="{self.solved.method}-ink">{title}</h2>'
        shape = "columns" if self._by_columns else "rows"
        return (
            f'<section class="stage {shape} of-{self.solved.method}">'
            f"{heading}{said}{board}{picture(index)}</section>"
        )
