"""The working for one mode's bending moment at a section, from the part of the beam on one side of it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from string import ascii_uppercase

from derive._maths.dimensions import FORCE, LENGTH, MOMENT
from derive._maths.evaluation import evaluate, value_of
from derive._maths.tree import ONE, ZERO, Expr, Integral, Neg, Quantity, X, product, total
from derive._methods.kit import calculus
from derive._methods.kit.dynamics import Vibration
from derive._methods.kit.pen import Pen
from derive._methods.kit.statics import Statics, restraints_of
from derive._methods.kit.structures import Span

LETTER = r"\mathcal{M}"
_APART = 1e-7


@dataclass
class FreeBody:
    """`cut` is a hair to one side of `section`, which settles the side of any couple that acts there."""

    pen: Pen
    span: Span
    mode: Vibration
    statics: Statics
    acceleration: Quantity
    section: Quantity
    cut: float

    def __post_init__(self) -> None:
        self.length = evaluate(self.span.length)
        self.restraints = restraints_of(self.span)
        sides = [way for way, end in ((-1, 0.0), (1, self.length)) if self._is_apart(end)]
        # -1 for the part before the section, and 1 for that beyond it.
        self.way = min(
            sides, key=lambda way: sum(self._acts(*each[:2], way) for each in self.statics.reactions)
        )

    def moment(self, name: str, tex: str) -> Quantity:
        """The sagging moment: that of the reactions, less that of the inertia forces."""
        pen, scale = self.pen, evaluate(self.acceleration)
        acting = [
            i for i, (at, order, _) in enumerate(self.statics.reactions) if self._acts(at, order, self.way)
        ]
        definition = self._inertia(self._on_this_side, self.section, self.way)
        size = scale * sum(
            each * (self.way if order else abs(at - self.cut))
            for at, order, each in self.statics.inertia
            if self._acts(at, order, self.way)
        )
        body = f"the beam {'before' if self.way < 0 else 'beyond'} that section"
        if not acting:
            pen.say(f"Only inertia forces act on {body}. Take their moment about it, with sagging positive:")
            return pen.computed(name, -size, MOMENT, before=[Neg(definition)], tex=tex, result=False)
        pen.say(self._how_supported())
        terms = [self._reaction_term(index, scale) for index in acting]
        pen.say(f"Take moments about the section for {body}, with sagging positive.")
        if definition != ZERO:
            own = rf"{LETTER}_{{I}}"
            terms.append(
                Neg(pen.computed("moment_inertia", size, MOMENT, before=[definition], tex=own, result=False))
            )
        return pen.let(name, total(terms), tex=tex, result=False)

    def _is_apart(self, at: float) -> bool:
        return abs(at - self.cut) > _APART * self.length

    def _acts(self, at: float, order: int, way: int) -> bool:
        """Whether a force or a couple is on that side, and has a moment about the section."""
        return (at - self.cut) * way > 0 and (order == 1 or self._is_apart(at))

    def _on_this_side(self, at: float, order: int) -> bool:
        return self._acts(at, order, self.way)

    def _inertia(self, counts: Callable[[float, int], bool], pivot: Expr, way: int) -> Expr:
        """The moment about `pivot` of the inertia forces that `counts` admits. Arms run that `way`."""
        shape, terms = self.mode.shape, list[Expr]()
        assert isinstance(shape, Quantity)
        for each in self.span.mass:
            ends = [end if counts(evaluate(end), 0) else self.section for end in (each.start, each.end)]
            if ends[0] is not ends[1] and value_of(each.value) != 0:
                terms.append(Integral(each.value * _distance(pivot, X, way) * shape, X, *ends))
        for mass in self.span.masses:
            for order, size in enumerate((mass.linear, mass.rotational)):
                if size is not None and counts(evaluate(mass.at), order):
                    # The arm comes first, since a bracket after the shape would read as its argument.
                    arm = ONE if order else _distance(pivot, mass.at, way)
                    term = product([size, arm, self._ordinate(shape, mass.at, order)])
                    terms.append(Neg(term) if order and way < 0 else term)
        return self.acceleration * total(terms) if terms else ZERO

    def _ordinate(self, shape: Quantity, at: Expr, order: int) -> Quantity:
        name = f"{{{shape.tex}}}'" if order else shape.tex
        value = evaluate(calculus.at(self.pen, shape, X, at, order))
        return Quantity("", rf"{name}\left({self.pen.tex(at)}\right)", shape.dim / LENGTH**order, value)

    def _other_pin(self, index: int) -> Expr | None:
        """Where a beam rests on two points, moments about one give the reaction at the other."""
        two_points = [order for _, order, _ in self.restraints] == [0, 0]
        return self.restraints[1 - index][0] if two_points else None

    def _how_supported(self) -> str:
        if self._other_pin(0) is not None:
            return "Moments about one support give the reaction at the other:"
        if len(self.restraints) == 2:
            return "The reactions follow from the equilibrium of the whole beam:"
        return (
            "The beam is statically indeterminate, so its reactions are found numerically, from equilibrium "
            "and the movement that each support allows:"
        )

    def _reaction_term(self, index: int, scale: float) -> Expr:
        """States a reaction, and gives its sagging moment about the section."""
        pen, (place, order, _), (at, _, size) = (
            self.pen,
            self.restraints[index],
            self.statics.reactions[index],
        )
        rank = sorted({each[0] for each in self.statics.reactions}).index(at)
        label = ascii_uppercase[rank] if rank < len(ascii_uppercase) else str(rank + 1)
        # A spring may share its place with a support, or with another spring.
        label += "'" * sum(each[:2] == (at, order) for each in self.statics.reactions[:index])
        where, name = f"at $x = {pen.tex(place)}$", f"reaction_{index + 1}"
        if order:
            tex, note = f"{LETTER}_{{{label}}}", f"the couple {where}"
            return pen.computed(name, -self.way * scale * size, MOMENT, tex=tex, result=False, note=note)
        before = [] if (pivot := self._other_pin(index)) is None else [self._about(pivot, place)]
        force = pen.computed(
            name, -scale * size, FORCE, before=before, tex=f"R_{{{label}}}", result=False, note=where
        )
        return force * _distance(self.section, place, self.way)

    def _about(self, pivot: Expr, place: Expr) -> Expr:
        """The reaction at `place`, by moments about `pivot`."""
        way = 1 if evaluate(place) > evaluate(pivot) else -1
        return self._inertia(lambda *_: True, pivot, way) / _distance(pivot, place, way)


def _distance(pivot: Expr, at: Expr, way: int) -> Expr:
    """From `pivot` to `at`, which is positive along the beam if `way` is 1 and back along it if -1."""
    near, far = (pivot, at) if way > 0 else (at, pivot)
    return far if near is not X and evaluate(near) == 0 else far - near
