"""An assumed shape: reading it, and writing it out with its derivatives."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from itertools import pairwise

import sympy

from derive._errors import InputError, Where, located
from derive._maths import algebra
from derive._maths.dimensions import LENGTH
from derive._maths.evaluation import sample
from derive._maths.tree import (
    ZERO,
    Call,
    Derivative,
    Expr,
    Quantity,
    X,
    rebuilt,
    variables,
    walk,
)
from derive._methods.kit import calculus
from derive._methods.kit.branches import choices_in, inlined, stretches
from derive._methods.kit.lengths import in_terms_of
from derive._methods.kit.pen import Pen
from derive._methods.kit.stand_ins import StandIns
from derive._methods.kit.structures import Segment, Span
from derive._methods.spans.ratios import USUAL, Trial
from derive._problem.nodes import Source
from derive._working.record import Link

# Unevenly spaced, so that no wave has a node at every one.
_SAMPLES = (0.0, *((i + 0.4 * math.sin(i * i)) / 36 for i in range(1, 36)), 1.0)
_POWERS_OF_LENGTH = [LENGTH**power for power in range(13)]


@dataclass
class Shape:
    """`pieces` are the stretches on which it has one formula. `size` and `nodes` are at trial values."""

    pen: Pen
    span: Span
    number: int
    function: Quantity
    where: Where
    pieces: list[Segment]
    size: float
    nodes: int
    _slopes: dict[int, list[Expr]] = field(default_factory=dict)
    _points: dict[tuple[Expr, int], Quantity] = field(default_factory=dict)
    _stated: set[Quantity] = field(default_factory=set)

    def derived(self, order: int) -> Expr:
        """The shape or its derivative, by name."""
        return Derivative(self.function, X, order) if order else self.function

    def formulas(self, order: int) -> list[Expr]:
        """The shape or its derivative written out, for each piece."""
        if order not in self._slopes:
            self._slopes[order] = [
                calculus.derivative(self.pen, piece.value, X, order).result if order else piece.value
                for piece in self.pieces
            ]
        return self._slopes[order]

    def sample(self, x: float, order: int = 0, trial: Trial = USUAL) -> float:
        passed = sum(x > trial.of(piece.end) for piece in self.pieces[:-1])
        return trial.of(self.formulas(order)[passed], x)

    def samples(self, xs: list[float], order: int, trial: Trial) -> list[float]:
        if len(self.pieces) > 1:
            return [self.sample(x, order, trial) for x in xs]
        return sample(self.formulas(order)[0], X, xs, trial.values, probing=not trial.values)

    def symbol_at(self, point: Expr, order: int) -> str:
        return primed(self.function.tex, order) + rf"\left({self.pen.tex(point)}\right)"

    def at(self, point: Expr, order: int = 0) -> Quantity:
        """The shape or its derivative at a point, as a quantity."""
        if (point, order) not in self._points:
            self._points[point, order] = self.pen.let(
                f"shape_{self.number}_at{len(self._points) + 1}",
                calculus.at(self.pen, self.function, X, point, order, general=True),
                tex=self.symbol_at(point, order),
                dim=self.function.dim / LENGTH**order,
                result=False,
                show=False,
            )
        return self._points[point, order]

    def state_at(self, point: Expr, order: int) -> None:
        """Write the value at a point, unless it has been written."""
        if (value := self.at(point, order)) not in self._stated:
            self._stated.add(value)
            self.pen.chain(value, before=self.put_in(point, order))

    def put_in(self, point: Expr, order: int) -> list[Expr]:
        """The formula with the point in place of x and each angle worked out, where that is short."""
        formula = self.formulas(order)[0]
        is_short = len(self.pieces) == 1 and sum(1 for _ in walk(formula)) < 40
        return [self._placed(formula, point)] if is_short and variables(formula) else []

    def _placed(self, node: Expr, point: Expr) -> Expr:
        if isinstance(node, Call) and variables(node) and node.name != "sqrt":
            return Call(node.name, tuple(calculus.at(self.pen, arg, X, point) for arg in node.args))
        return point if node is X else rebuilt(node, lambda child: self._placed(child, point))

    def write(self, orders: tuple[int, ...]) -> None:
        """The shape as it was typed, then these derivatives of it."""
        pen, formula = self.pen, self.function.formula
        assert formula is not None
        pen.show(Link(self.function.tex, "symbol", self.function), formula, inlined(formula, X))
        for index, piece in enumerate(self.pieces):
            on = rf"for ${pen.tex(piece.start)} \le x \le {pen.tex(piece.end)}$" if self.pieces[1:] else ""
            for order in orders:
                pen.show(self.derived(order), self.formulas(order)[index], note=on)


def primed(tex: str, order: int) -> str:
    return (f"{{{tex}}}" if order and ("^" in tex or "'" in tex) else tex) + "'" * order


def read_shape(pen: Pen, span: Span, source: Source, number: int, tex: str | None = None) -> Shape:
    """A shape may have any dimension, but that of a power of length settles whether `12 m` is metres."""
    try:
        formula = pen.read(source, _POWERS_OF_LENGTH, "shapes", "any", over=[X])
    except InputError:
        formula = pen.read(source, None, "shapes", "any", over=[X])
    with located(source.where):
        formula = calculus.worked_out(pen, in_terms_of(span.length, formula)).result
        return shape_of(pen, span, formula, number, source.where, tex)


def shape_of(pen: Pen, span: Span, formula: Expr, number: int, where: Where, tex: str | None = None) -> Shape:
    function = named_shape(pen, f"{'psi' if tex else 'shape'}_{number}", formula, tex)
    opened, length = inlined(formula, X), USUAL.of(span.length)
    try:
        samples = [USUAL.of(opened, length * fraction) for fraction in _SAMPLES]
    except InputError as error:
        raise InputError(
            f"this shape cannot be evaluated all along the beam: {error.message}", "Check its formula."
        ) from None
    size = max(map(abs, samples))
    if not size:
        raise InputError("this shape is zero everywhere", "Give a formula in `x`, such as `sin(pi x/L)`.")
    signs = [value > 0 for value in samples if abs(value) > 1e-9 * size]
    pieces = stretches(pen, opened, X, ZERO, span.length)
    shape = Shape(pen, span, number, function, where, pieces, size, sum(a != b for a, b in pairwise(signs)))
    _refuse_kinks(shape, opened, length)
    return shape


def named_shape(pen: Pen, name: str, formula: Expr, tex: str | None = None) -> Quantity:
    """Later steps may use a shape by name, but it is not among the results, as it has no one value."""
    function = pen.let(name, formula, tex=tex, result=False, show=False)
    pen.scope.define(function)
    return function


def _refuse_kinks(shape: Shape, opened: Expr, length: float) -> None:
    mend = "A kink would need infinite bending energy. Give a shape whose slope is continuous."
    hidden = () if choices_in(opened, X) else StandIns(shape.pen).sym(opened).atoms(sympy.Abs)
    if any(each.has(algebra.symbol_of(X)) for each in hidden):
        raise InputError("this shape takes the root of a square, which may hide a kink", mend)
    for index, piece in enumerate(shape.pieces[:-1]):
        left, right = shape.formulas(1)[index : index + 2]
        x = USUAL.of(piece.end)
        if abs(USUAL.of(left, x) - USUAL.of(right, x)) * length > 1e-6 * shape.size:
            raise InputError(f"this shape has a kink at {x / length:.4g} of the length", mend)
