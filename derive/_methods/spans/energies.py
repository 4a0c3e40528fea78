"""The generalised mass and stiffness of a pair of shapes, term by term, with the working."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from derive._errors import located
from derive._maths.dimensions import MASS, STIFFNESS, Dim
from derive._maths.tree import ONE, ZERO, Expr, Integral, Neg, Quantity, Slip, X, product, total
from derive._methods.kit import calculus
from derive._methods.kit.calculus import Worked
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Attachment, Segment
from derive._methods.kit.writer import Detail
from derive._methods.spans.shapes import Shape


@dataclass(frozen=True)
class Term:
    """One integral, or what one attachment adds. A term that `softens` is taken away.

    An attachment's `point` is its position, with the order of derivative that moves it.
    """

    worked: Worked
    softens: bool = False
    point: tuple[Expr, int] | None = None


@dataclass(frozen=True)
class Energies:
    """Two shapes, which are the same one except off the diagonal of a Ritz matrix.

    `opening` is a phrase for working in full, to which the identities used are added.
    """

    pen: Pen
    first: Shape
    second: Shape
    detail: Detail
    opening: str = ""

    def mass(self, name: str, tex: str | None = None, *, result: bool = True) -> Quantity:
        span = self.first.span
        spread, points = self._integrals(span.mass, 0), self._attached(span.masses)
        unsquared = [
            Integral(each.value * self.first.function, X, each.start, each.end) for each in span.mass
        ]
        whole = [Integral(each.value, X, each.start, each.end) for each in span.mass]
        rest = [term.worked.result for term in points]
        slips = [
            Slip("shape-unsquared", "the shape was not squared", total([*unsquared, *rest])),
            Slip(
                "total-mass", "this is the whole mass; weight it by the shape squared", total([*whole, *rest])
            ),
        ]
        if spread and points:
            slips += [
                Slip("missing-term", "the attached masses were left out", _sum(spread)),
                Slip("missing-term", "the beam's own mass was left out", _sum(points)),
            ]
        return self._let(name, tex, [*spread, *points], MASS, slips if spread else [], result)

    def stiffness_terms(self) -> list[Term]:
        span = self.first.span
        axial = [Segment(ZERO, span.length, span.axial)] if span.axial else []
        softening = [replace(term, softens=True) for term in self._integrals(axial, 1)]
        return [*self._integrals(span.rigidity, 2), *self._attached(span.springs), *softening]

    def stiffness(
        self, name: str, terms: list[Term], tex: str | None = None, *, result: bool = True
    ) -> Quantity:
        span, slips = self.first.span, []
        if span.rigidity and len(self.first.pieces) == 1:
            slope, curvature = (self.first.formulas(order)[0] for order in (1, 2))
            for cause, message, wrong in (
                ("shape-unsquared", "the curvature was not squared", curvature),
                ("derivative", "used the slope; bending needs the second derivative", slope**2),
            ):
                integrals = [Integral(each.value * wrong, X, each.start, each.end) for each in span.rigidity]
                slips.append(Slip(cause, message, abs(total(integrals))))
        if span.springs:
            bare = [term for term in terms if not term.point]
            slips.append(Slip("missing-term", "the springs were left out", _sum(bare)))
        if span.axial:
            slips += [
                Slip("missing-term", "the axial force was left out", _sum(terms[:-1])),
                Slip("sign", "compression lowers the stiffness", total(term.worked.result for term in terms)),
            ]
        return self._let(name, tex, terms, STIFFNESS, slips, result)

    def _weighted(self, size: Expr, first: Expr, second: Expr) -> Expr:
        return size * first**2 if self.first is self.second else size * first * second

    def _integrals(self, segments: Sequence[Segment], order: int) -> list[Term]:
        terms = []
        for segment in segments:
            body = self._weighted(segment.value, self.first.derived(order), self.second.derived(order))
            with located(self.second.where):
                worked = calculus.integral(
                    self.pen, body, X, segment.start, segment.end, in_full=self.detail == "full"
                )
            terms.append(Term(worked))
        return terms

    def _attached(self, attachments: Sequence[Attachment]) -> list[Term]:
        terms = []
        for each in attachments:
            for order, size in enumerate((each.linear, each.rotational)):
                if size is None:
                    continue
                named = self.first.at(each.at, order), self.second.at(each.at, order)
                moving = [value for value in named if value.formula != ONE]
                formula = self._weighted(size, *named) if len(moving) == 2 else product([size, *moving])
                still = any(value.formula == ZERO for value in named)
                worked = Worked((self._weighted(size, *named),), ZERO if still else formula)
                terms.append(Term(worked, point=(each.at, order)))
        return terms

    def _let(
        self, name: str, tex: str | None, terms: list[Term], dim: Dim, slips: list[Slip], result: bool
    ) -> Quantity:
        full = self.detail == "full"
        if full:
            note = calculus.new_note(self.pen, terms[0].worked) if len(terms) == 1 else ""
            self.pen.say(", ".join(filter(None, [self.opening, note])) + ":")
        for point in (term.point for term in terms if term.point and self.detail != "none"):
            self.first.state_at(*point)
            self.second.state_at(*point)
        parts, taken = ([term.worked for term in terms if term.softens is each] for each in (False, True))
        whole = calculus.added(self.pen, parts, in_full=full, taken=taken)
        letter = name[0]
        return self.pen.let(
            name,
            whole.result,
            before=whole.steps,
            closed=calculus.gathers(whole.result),
            tex=tex,
            dim=dim * self.first.function.dim * self.second.function.dim,
            result=result,
            show=self.detail != "none",
            note="" if full and len(terms) == 1 else whole.note,
            slips=slips if self.first is self.second else (),
            aliases=(f"{letter}_eq", f"{letter}*", f"{letter.lower()}*", f"{letter}_tilde") if result else (),
        )


def _sum(terms: Sequence[Term]) -> Expr:
    return total(Neg(term.worked.result) if term.softens else term.worked.result for term in terms)
