"""The Rayleigh–Ritz method: the best combinations of the shapes, from a small eigenproblem."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations_with_replacement

import numpy as np
import sympy

from derive._errors import InputError, Where
from derive._maths import algebra
from derive._maths.integration_numeric import in_decimals
from derive._maths.tree import ONE, ZERO, Array, Call, Expr, Quantity, X, total
from derive._methods.eigen.numeric import least_eigenvalue
from derive._methods.eigen.problem import Eigenpair, eigenpairs
from derive._methods.kit import calculus
from derive._methods.kit.pen import Pen
from derive._methods.kit.stand_ins import StandIns
from derive._methods.kit.structures import Mode
from derive._methods.kit.sums import times
from derive._methods.kit.writer import Detail
from derive._methods.spans.assumed import introduce
from derive._methods.spans.energies import Energies
from derive._methods.spans.peaks import antinode
from derive._methods.spans.ratios import USUAL, pure
from derive._methods.spans.shapes import Shape, shape_of
from derive._working.record import Link
from derive._working.values import substituted

_MOST_WRITTEN_OUT = 3


def ritz_modes(pen: Pen, shapes: Sequence[Shape], where: Where) -> tuple[list[Mode], list[Shape]]:
    """The modes, and their shapes for the closing checks."""
    mix = " + ".join(f"a_{{{shape.number},n}} {shape.function.tex}" for shape in shapes)
    pen.say(f"By the Rayleigh–Ritz method, each mode is a combination ${pen.symbol('shape_n')} = {mix}$.")
    for shape in shapes:
        introduce(pen, shape, "full" if shape is shapes[0] else "short")
    mass = _matrix(pen, shapes, "M", "Each pair of shapes gives one entry of the mass matrix")
    stiffness = _matrix(pen, shapes, "K", "Each pair also gives one entry of the stiffness matrix")
    _check_matrices(pen, shapes, mass, stiffness, where)
    pairs = eigenpairs(pen, mass, stiffness, vector="a")
    worked = [_mode(pen, shapes, pair, mass, show=pair.number <= _MOST_WRITTEN_OUT) for pair in pairs]
    if not pairs[0].is_solved:
        pen.headline(mass, stiffness)
    return [mode for mode, _ in worked], [shape for _, shape in worked]


def _matrix(pen: Pen, shapes: Sequence[Shape], letter: str, opening: str) -> Array:
    entries: dict[tuple[int, int], Quantity] = {}
    for first, second in combinations_with_replacement(shapes, 2):
        i, j = first.number, second.number
        detail: Detail = "full" if j == 1 else "short" if len(shapes) <= _MOST_WRITTEN_OUT else "none"
        energies, name, tex = (
            Energies(pen, first, second, detail, opening),
            f"{letter}_{i}_{j}",
            f"{letter}_{{{i},{j}}}",
        )
        entries[i, j] = entries[j, i] = (
            energies.mass(name, tex, result=False)
            if letter == "M"
            else energies.stiffness(name, energies.stiffness_terms(), tex, result=False)
        )
    numbers = [shape.number for shape in shapes]
    return pen.array(letter, [[_workable(pen, entries[i, j]) for j in numbers] for i in numbers], form=False)


def _workable(pen: Pen, entry: Quantity) -> Expr:
    """A constant such as 3/2 − 4/π goes into the eigenproblem as a decimal, as it would by hand."""
    form = algebra.exact(entry)
    if form is None or not any(each.is_number for each in form.atoms(sympy.Add, sympy.Function)):
        return entry
    return pen.tree(in_decimals(form))


def _check_matrices(pen: Pen, shapes: Sequence[Shape], mass: Array, stiffness: Array, where: Where) -> None:
    def least(array: Array) -> float:
        return least_eigenvalue(np.array([[USUAL.of(entry) for entry in row] for row in array.rows]))

    span = shapes[0].span
    if least(mass) < 1e-12:
        raise InputError(
            "some combination of these shapes moves no mass, so they are not independent",
            "Leave out a shape that the others can make."
            if span.mass
            else "A light beam takes at most one shape for each mass and each inertia.",
            where,
        )
    if span.axial and _is_settled(pen, stiffness) and least(stiffness) < -1e-10:
        raise InputError(
            "the beam buckles under this axial force: a combination of the shapes has no stiffness left",
            "Lower `axial`, or stiffen the beam. Compression is positive.",
        )


def _is_settled(pen: Pen, stiffness: Array) -> bool:
    """Whether no value of a symbol could change the matrix's sign."""
    rows = stiffness.rows
    ratios = (rows[0][j] ** 2 / (rows[0][0] * rows[j][j]) for j in range(1, len(rows)))
    has_values = all(entry.value is not None for entry in stiffness.entries)
    return has_values or (len(rows) > 1 and all(pure(pen, ratio) for ratio in ratios))


def _mode(pen: Pen, shapes: Sequence[Shape], pair: Eigenpair, mass: Array, show: bool) -> tuple[Mode, Shape]:
    span, n, amounts = shapes[0].span, pair.number, pair.vector.entries
    used = [(amount, shape) for amount, shape in zip(amounts, shapes, strict=True) if amount.value != 0]
    sizes, length = [pen.probe(amount) or 0.0 for amount, _ in used], USUAL.of(span.length)

    def deflection(fraction: float) -> float:
        return sum(
            size * shape.sample(fraction * length) for size, (_, shape) in zip(sizes, used, strict=True)
        )

    fraction = antinode(deflection, 24 + 12 * max(len(shapes), *(shape.nodes for shape in shapes)))
    is_open = not all(pen.is_sought(amount) for amount in amounts if amount.value is None)
    if is_open and abs(deflection(float(near := Fraction(round(4 * fraction), 4)))) > 0.1 * abs(
        deflection(float(fraction))
    ):
        # The peak moves with the symbols, so any plain point near it will do.
        fraction = near
    share = algebra.rational(fraction) if isinstance(fraction, Fraction) else sympy.Float(fraction)
    names = StandIns(pen)
    point = names.tree(share * names.sym(span.length))
    if show:
        most = "" if any(amount.value is None for amount in amounts) else " where it deflects most,"
        pen.say(f"Scale mode {n} to 1{most} at $x = {pen.tex(point)}$:")
    ordinates = [(amount, calculus.at(pen, shape.function, X, point)) for amount, shape in used]
    at_point = " + ".join(f"{amount.tex} {shape.symbol_at(point, 0)}" for amount, shape in used)
    there = total(times(value, amount) for amount, value in ordinates if value != ZERO)
    scale = pen.let(f"s_{n}", there, before=[at_point], result=False, show=show)
    weights = [
        pen.let(f"c_{shape.number}_{n}", amount / scale, result=False, show=False) for amount, shape in used
    ]
    formula = total(weight * shape.function for weight, (_, shape) in zip(weights, used, strict=True))
    combined = shape_of(pen, span, formula, n, shapes[0].where)
    if show:
        in_full = total(
            times(_shown(pen, w), shape.function) for w, (_, shape) in zip(weights, used, strict=True)
        )
        by_name = total(amount * shape.function for amount, shape in used) / scale
        sides = [by_name, formula, in_full]
        pen.show(Link(combined.function.tex, "symbol", combined.function), *sides)
    pairs = [
        (i, j) for i, j in combinations_with_replacement(range(len(shapes)), 2) if mass.rows[i][j].value != 0
    ]
    terms = [
        mass.rows[i][i] * amounts[i] ** 2 if i == j else 2 * mass.rows[i][j] * amounts[i] * amounts[j]
        for i, j in pairs
        if amounts[i].value != 0 and amounts[j].value != 0
    ]
    definition = Call("transpose", (pair.vector,)) * mass * pair.vector / scale**2
    generalised = pen.let(f"M_{n}", total(terms) / scale**2, before=[definition], show=show)
    stiffness = pen.let(f"K_{n}", pair.omega**2 * generalised, show=show)
    return Mode(
        n, combined.function, generalised, stiffness, pair.omega, pair.frequency, pair.period
    ), combined


def _shown(pen: Pen, weight: Quantity) -> Expr:
    if weight.value is not None:
        if abs(abs(weight.value) - 1) < 1e-12:
            return ONE if weight.value > 0 else -ONE
        size = substituted(replace(weight, value=abs(weight.value)), pen.notation, pen.notation.figures)
        return -size if weight.value < 0 else size
    form = algebra.in_decimals(pen.sym(weight))
    return pen.tree(form) if algebra.size_of(form) <= algebra.SHORT // 3 else weight
