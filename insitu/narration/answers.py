"""The questions that a textbook asks, each answered in a section, with the likely ones first."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from insitu.core import limits, textbook
from insitu.core.arithmetic import Array
from insitu.core.errors import InputError
from insitu.core.study import Study
from insitu.core.values import norm
from insitu.narration import factors, verdict
from insitu.typeset import notation
from insitu.typeset.documents import (
    SHOWN,
    Block,
    Display,
    Formula,
    Grid,
    Paragraph,
    Section,
    equals,
    grid,
)
from insitu.typeset.numbers import ROOMY, with_decimal
from insitu.typeset.text import Text, counted, hat, math, say

FEW = 6  # more vectors of a basis than this are not spelled out

Question = Callable[[], Section | None]


class BookAnswers:
    """A question that does not arise for this problem gives None."""

    def __init__(self, study: Study, method: str) -> None:
        self.study, self.solved = study, (solved := study.by(method))
        self.has_b, self.free = solved.system.has_b, solved.n - solved.rank
        self.is_small = max(solved.m, *solved.x_p.shape) <= limits.STEP_SIDE
        letters = notation.letters(solved)
        # Only the column method's x_p is a least-squares solution where there is no solution.
        self.is_best = solved.least_squares or solved.consistent
        best = math("{x}_p" if self.is_best else "{x}_col", **letters)
        self.names = {**letters, "hat": hat(letters["b"]), "best": best}

    def _said(self, template: str, **more: Text | int) -> Paragraph:
        return Paragraph(say(notation.starred(self.solved, template), **self.names, **more))

    def _math(self, template: str, **more: Text | int) -> Text:
        return math(notation.starred(self.solved, template), **self.names, **more)

    @property
    def _best(self) -> Array:
        return self.solved.x_p if self.is_best else self.study.column.x_p

    @property
    def leads_with_projection(self) -> bool:
        """It is what a fit is about, and what is asked of a b beside a list of vectors."""
        solved = self.solved
        return self.has_b and self.is_small and solved.least_squares and not solved.consistent

    def projection(self) -> Section:
        title = say("The projection of ${b}$ onto the column space", **self.names)
        if self.solved.consistent:
            inside = (
                "${b}$ lies in the column space, so it is its own projection: ${hat} = {b}$. The "
                "residual and the distance are 0."
            )
            return Section(title, [self._said(inside)])
        residual = self.study.column.residual
        told = self._said(
            "${b} = {hat} + r$: the projection ${hat} = A{best}$ is the nearest vector of the "
            "column space, and the residual $r$ is orthogonal to that space. The distance is "
            "$‖r‖ = {distance}$.",
            distance=with_decimal(norm(residual), ROOMY),
        )
        parts = [
            equals("{hat}", textbook.projection(self.study), **self.names),
            equals("r", residual),
        ]
        return Section(title, [told, Display(parts)])

    def solutions(self) -> Section | None:
        """All of them, or all of the least-squares ones."""
        solved = self.solved
        if self.is_best and not self.free:
            return None
        title, told = "The general solution", "Every solution is"
        if not solved.consistent:
            title, told = "All least-squares solutions", "Every least-squares solution is"
        if self.is_best:
            told += " ${x}_p + P{y}$ for some ${y}$, where $P$ is the null-space projector."
        elif not self.is_small:
            return None
        elif self.free:
            told += " the column method’s ${best}$ plus a vector of the null space."
        else:
            title, told = "The least-squares solution", "It is the column method’s ${best}$."
        if max(solved.m, solved.n) > SHOWN or self.free > FEW:
            return Section(say(title), [self._said(told)])
        formula: list[Text | Grid] = [
            self._math("{x} = " if self.free else "{best} = "),
            grid(self._best),
        ]
        for k, v in enumerate(self.study.null_space, start=1):
            formula += self._any_multiple(k, v)
        if self.free:
            told += " Written out, with any {t} and a basis of the null space:"
        any_t = math("t_1" if self.free == 1 and solved.B.shape[1] == 1 else "t")
        return Section(say(title), [self._said(told, t=any_t), Display([formula])])

    def _any_multiple(self, k: int, v: Array) -> list[Text | Grid]:
        sides = self.solved.B.shape[1]
        if sides == 1:
            return [math(" + t_{k}", k=k), grid(v[:, None])]
        free = [math("t_{k}", k=math("{k},{j}", k=k, j=j + 1)) for j in range(sides)]
        return [math(" + "), grid(v[:, None]), Grid([free])]

    def conditions(self) -> Section | None:
        solved = self.solved
        if solved.consistent or solved.by_columns or max(solved.m, solved.n) > SHOWN:
            return None
        lines = verdict.conditions_on_b(solved)
        if rest := lines[limits.STEP_SIDE :]:  # the one that fails may be among them
            more = f"{counted(len(rest), 'more condition')} {'is' if len(rest) == 1 else 'are'}"
            lines[limits.STEP_SIDE :] = [say(f"{more} not shown.")]
        return Section(say("What b must meet"), list(map(Paragraph, lines)))

    def normal_equations(self) -> Section:
        gram, right = textbook.normal_equations(self.study)
        check: Formula = [
            *(self._math("A^*A~{best} = "), grid(gram), grid(self._best)),
            *(math(" = " if self.solved.arithmetic.exact else " ≈ "), grid(right)),
            self._math(" = A^*{b}"),
        ]
        told = self._said(
            "The least-squares solutions are the solutions of $A^*A{x} = A^*{b}$, and ${best}$ is "
            "one. The column method never forms these equations: for orthonormal columns they "
            "would be solved already, and $A^*A$ doubles the digits that rounding loses."
        )
        return Section(say("The normal equations"), [told, Display([check])])

    def _spaces(self) -> list[tuple[str, bool]]:
        """The method's own span comes first, and with no b it is the only one."""
        own = self.solved.by_columns
        if not self.has_b:
            return [("span", own)]
        return [("column space" if side else "row space", side) for side in (own, not own)]

    def _fills(self, by_columns: bool) -> bool:
        return self.solved.rank == (self.solved.m if by_columns else self.solved.n)

    def projectors(self) -> Section:
        told, trivial, formulas = [], [], []
        for space, by_columns in self._spaces():
            if self._fills(by_columns):
                trivial.append(f"The {space} is everything, so the identity projects onto it.")
                continue
            label = "P_span" if not self.has_b else "P_col" if by_columns else "P_row"
            matrix = textbook.span_projector(self.study, by_columns)
            if self.has_b and not by_columns:  # the row space of a system is the range of A*
                matrix = matrix.conj()
                space += ", the range of $A^*$" if notation.is_complex(self.solved) else ""
            told.append(f"${label}$ projects onto the {space}.")
            formulas.append(equals(label, matrix))
        if formulas:
            each = "Each" if len(formulas) > 1 else "It"
            told.append(f"{each} is $Σ~q~q^*$ over an orthonormal basis, written as columns.")
        title = "The projection matrices" if self.has_b else "The projection matrix onto the span"
        return Section(say(title), [self._said(" ".join(told + trivial)), *_displayed(formulas)])

    def complements(self) -> Section:
        blocks: list[Block] = []
        for space, by_columns in self._spaces():
            if self._fills(by_columns):
                blocks.append(self._said(f"Only the zero vector is orthogonal to the {space}."))
                continue
            basis = textbook.complement(self.study, by_columns)
            told = f"The orthogonal complement of the {space}"
            if self.has_b:
                told += f" is the {'left ' if by_columns else ''}null space, which"
            if self.has_b and not by_columns and len(basis) <= FEW:
                blocks.append(self._said(f"{told} has its basis in the solutions above."))
                continue
            basis = self.study.null_space if self.has_b and not by_columns else basis
            blocks.append(self._said(f"{told} has this basis."))
            blocks += _displayed([[grid(v[:, None])] for v in basis])
        return Section(say(f"The orthogonal complement{'s' if self.has_b else ''}"), blocks)

    def null_basis(self) -> Section | None:
        """For a subspace that is given by equations, such as the plane x − y + z = 0."""
        if not self.free:
            return None
        told = say("This is Gram–Schmidt on a basis of the solutions of $Ax = 0$.")
        found = textbook.null_space_units(self.study)
        units = factors.unit_vectors(found, [math("n_{k}", k=k + 1) for k in range(len(found))])
        return Section(say("An orthonormal basis of the null space"), [Paragraph(told), units])

    def inverse(self) -> Section | None:
        solved = self.solved
        if max(solved.m, solved.n) > SHOWN:
            return None
        told = (
            f"${{x}}_p = G{{b}}$, and this $G$ meets {verdict.conditions_met(solved)}. The "
            "null-space projector is $P = 1 − GA$."
        )
        formulas = [equals("G", solved.G), equals("P", solved.P)]
        title = say("$G$, and the null-space projector $P$")
        return Section(title, [self._said(told), Display(formulas)])

    def _results(self) -> list[Section]:
        """The bases and the factors. Gram–Schmidt's are long, so a system has them up to a size."""
        solved = self.solved
        if max(solved.A.shape) > SHOWN or (self.has_b and solved.normalizes and not self.is_small):
            return []
        with suppress(InputError):
            return factors.results(solved)
        return []

    def sections(self) -> list[Section]:
        of_spans: list[Question] = [self.projectors, self.complements] if self.is_small else []
        if not self.has_b:
            return self._results() + _folded(_answered(of_spans))
        first: list[Question] = [self.projection] if self.leads_with_projection else []
        fit: list[Question] = [self.projection, self.normal_equations] if self.is_small else []
        rest = _answered([*(question for question in fit if question not in first), *of_spans])
        rest += self._results() + _answered([self.null_basis] if self.is_small else [])
        rest += _answered([self.inverse])
        return _answered([*first, self.conditions, self.solutions]) + _folded(rest)

    def for_a_class(self) -> list[Section]:
        """What a lecture shows after the verdict, since it has no Result beneath it."""
        solved = self.solved
        asked: list[Question] = [self.solutions] if self.has_b else []
        if solved.least_squares and not solved.consistent:
            asked = [self.projection, self.normal_equations, *asked]
        if solved.normalizes and not self._fills(solved.by_columns):
            asked += [self.projectors, self.complements]
        # With no b, the deck closes on these already.
        return _answered(asked) + (self._results() if self.has_b and not solved.normalizes else [])


def _displayed(formulas: Sequence[Formula]) -> list[Block]:
    return [Display(formulas)] if formulas else []


def _answered(questions: Sequence[Question]) -> list[Section]:
    """One that overflows floating point is left out, so that the others can be shown."""
    found = []
    for question in questions:
        with suppress(InputError):
            found.append(question())
    return [section for section in found if section]


def _folded(sections: Sequence[Section]) -> list[Section]:
    return [replace(section, folded=True) for section in sections]
