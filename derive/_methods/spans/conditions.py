"""Checks a shape against the supports. Displacement and slope are essential; moment and shear are not."""

from __future__ import annotations

from collections.abc import Iterator

from derive._english import joined
from derive._errors import InputError
from derive._maths.algebra import python_text
from derive._maths.tree import ZERO, Expr, X, walk
from derive._methods.kit import calculus
from derive._methods.kit.pen import Pen
from derive._methods.kit.stand_ins import is_rounded_decimal
from derive._methods.kit.structures import Span, Support
from derive._methods.spans.beam_functions import VANISHING
from derive._methods.spans.ratios import USUAL
from derive._methods.spans.shapes import Shape
from derive._working.record import Link

MEANINGS = ("displacement", "slope", "bending moment", "shear force")
_EXACT = 1e-9
_ROUNDING = 0.005


def end_kinds(span: Span) -> tuple[str, str]:
    left, right = (
        next((support.kind for support in span.supports if support.at is end), "free")
        for end in (ZERO, span.length)
    )
    return left, right


def _essential(span: Span) -> Iterator[tuple[Support, int]]:
    return ((each, order) for each in span.supports for order in VANISHING[each.kind] if order < 2)


def check_supports(pen: Pen, shape: Shape, *, show: bool, full: bool) -> None:
    """Refuse a shape that breaks a support. `full` gives each condition a line of its own."""
    span = shape.span
    zeros: list[Link] = []
    for support, order in _essential(span):
        residue = _residue(shape, support.at, order)
        exact = residue < _EXACT
        if residue > _slack(shape):
            raise _broken(shape, support, order)
        symbol = Link(shape.symbol_at(support.at, order), "symbol")
        if show and (full or not exact):
            zero = Link("0", "value", relation="=" if exact else r"\approx")
            note = f"no {MEANINGS[order]} at the {support.kind} support"
            pen.show(symbol, *shape.put_in(support.at, order), zero, note=note)
        else:
            zeros.append(symbol)
    if show and zeros:
        pen.show(*zeros, Link("0", "value"), note="as the supports require")
    if show and span.rigidity and not pen.state.quiet:
        _remark_on_forces(pen, shape, full)


def _residue(shape: Shape, point: Expr, order: int) -> float:
    """A derivative at a point, against its usual size in a shape with so many waves."""
    half_wave = USUAL.of(shape.span.length) / (3 * (1 + shape.nodes))
    return abs(shape.sample(USUAL.of(point), order)) * half_wave**order / shape.size


def _slack(shape: Shape) -> float:
    """What may be left of a zero when the shape's constants were typed as rounded decimals."""
    return _ROUNDING if any(map(is_rounded_decimal, walk(shape.pieces[0].value))) else _EXACT


def _broken(shape: Shape, support: Support, order: int) -> InputError:
    place = python_text(shape.pen.sym(support.at)).replace("*", " ")
    if support.at != ZERO and not any(letter.isalpha() for letter in place):
        place += " m"
    return InputError(
        f"shape {shape.number} has a {MEANINGS[order]} at the {support.kind} support at x = {place}",
        f"A {support.kind} support allows no {MEANINGS[order]}. Choose another shape, or check `supports`.",
        shape.where,
    )


def _is_met(pen: Pen, shape: Shape, end: Expr, order: int) -> bool:
    """Whether the moment EIu″ (order 2), or the shear (EIu″)′ + Nu′ (order 3), vanishes at an end."""
    span, x = shape.span, USUAL.of(end)
    rigidity = span.rigidity[0 if end is ZERO else -1].value
    factors = {order: rigidity}
    if order == 3:
        factors |= {2: calculus.at(pen, rigidity, X, end, 1), 1: span.axial or ZERO}
    try:
        terms = [
            USUAL.of(factor, x) * shape.sample(x, n)
            for n, factor in factors.items()
            if _residue(shape, end, n) > _slack(shape)
        ]
    except InputError:
        return False
    return abs(sum(terms)) <= 1e-9 * max(map(abs, terms), default=0.0)


def _natural(span: Span) -> Iterator[tuple[Expr, int]]:
    """An end that carries a mass or a spring has a force in it, so it sets no such condition."""
    for end, kind in zip((ZERO, span.length), end_kinds(span), strict=True):
        carried = [each for each in (*span.masses, *span.springs) if each.at is end]
        for order in VANISHING[kind]:
            if order > 1 and not any(each.rotational if order == 2 else each.linear for each in carried):
                yield end, order


def _remark_on_forces(pen: Pen, shape: Shape, full: bool) -> None:
    verdicts = {condition: _is_met(pen, shape, *condition) for condition in _natural(shape.span)}
    missed = []
    for (end, order), is_met in verdicts.items():
        place = f"at $x = {pen.tex(end)}$"
        if not is_met:
            missed.append(f"a {MEANINGS[order]} {place}")
        elif full and len(shape.pieces) == 1 and _residue(shape, end, order) < _EXACT:
            symbol = Link(shape.symbol_at(end, order), "symbol")
            note = f"no {MEANINGS[order]} at the {end_kinds(shape.span)[end is not ZERO]} end"
            pen.show(symbol, *shape.put_in(end, order), Link("0", "value"), note=note)
    if missed:
        why = " Only the displacement and slope conditions are essential, so it may still be used."
        pen.say(f"The shape gives {joined(missed)}, where the beam has none." + (why if full else ""))
