"""Rayleigh's method: each shape by itself gives a generalised mass, a stiffness and a frequency."""

from __future__ import annotations

from collections.abc import Sequence

from derive._errors import InputError
from derive._maths import algebra
from derive._maths.dimensions import NUMBER, RATE
from derive._maths.tree import ZERO, Expr, Quantity, X, total, variables
from derive._methods.kit import calculus, dynamics
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Mode
from derive._methods.kit.tables import shortened
from derive._methods.kit.writer import Detail
from derive._methods.spans.conditions import check_supports
from derive._methods.spans.energies import Energies, Term
from derive._methods.spans.ratios import CLOSE, USUAL, pure
from derive._methods.spans.shapes import Shape

_MOST_WRITTEN_OUT = 3
_RATES = (("omega", "rad/s"), ("f", "Hz"))


def rayleigh_modes(pen: Pen, shapes: Sequence[Shape], *, are_exact: bool = False) -> list[Mode]:
    """The first in full, and the others in short or, where there are many, in a table."""
    modes = []
    tabulated = len(shapes) > _MOST_WRITTEN_OUT
    for shape in shapes:
        first = shape is shapes[0]
        detail: Detail = "full" if first else "none" if tabulated else "short"
        if detail != "none" and len(shapes) > 1:
            pen.heading(f"Mode {shape.number}")
        if detail == "short":
            pen.say("Similarly:")
        introduce(pen, shape, detail, check=not are_exact)
        modes.append(_mode(pen, shape, detail))
    if tabulated:
        pen.say("Similarly for the other shapes:")
        formulas = [f"${pen.tex(shape.function.formula or ZERO)}$" for shape in shapes]
        columns = [
            ["$n$", *(f"${mode.number}$" for mode in modes)],
            [f"${pen.symbol('shape_n')}$", *formulas],
        ]
        pen.table(shortened([*columns, *result_columns(pen, modes)]))
    return modes


def introduce(pen: Pen, shape: Shape, detail: Detail, *, check: bool = True) -> None:
    """A shape and its derivatives, and how it meets the supports."""
    span = shape.span
    if not span.rigidity and any(each != ZERO for each in shape.formulas(2)):
        raise InputError(
            f"shape {shape.number} bends, but the beam has no `EI`",
            "Give `EI`; only a rigid bar, whose shapes are straight, goes without.",
            shape.where,
        )
    if detail != "none":
        needs_slope = detail == "full" or span.axial or not span.rigidity
        shape.write((1,) * bool(needs_slope) + (2,) * bool(span.rigidity))
    if check:
        check_supports(pen, shape, show=detail != "none", full=detail == "full")


def _mode(pen: Pen, shape: Shape, detail: Detail) -> Mode:
    span, number = shape.span, shape.number
    if detail == "full" and shape.function.dim != NUMBER:
        pen.say(
            "The shape is used as given. Its dimension passes into the mass and the stiffness, "
            "and cancels in the frequency."
        )
    mass = Energies(pen, shape, shape, detail, "The kinetic energy gives the generalised mass").mass(
        f"M_{number}"
    )
    if not USUAL.of(mass):
        raise InputError(
            f"shape {number} moves no mass", "Choose a shape that deflects where the masses are.", shape.where
        )
    axial = ", less the work done by the axial force," if span.axial else ""
    energies = Energies(
        pen, shape, shape, detail, f"The strain energy{axial} gives the generalised stiffness"
    )
    terms = energies.stiffness_terms()
    buckled = _check_buckling(pen, shape, terms)
    stiffness = energies.stiffness(f"K_{number}", terms)
    if buckled:
        rest = (pen.let(f"{name}_{number}", ZERO, dim=RATE, unit=unit) for name, unit in _RATES)
        return Mode(number, shape.function, mass, stiffness, *rest)
    mode = dynamics.mode_from(pen, number, shape.function, mass, stiffness, show=detail != "none")
    if mode.period is None:
        pen.remark(f"Shape {number} strains nothing, so it is a rigid-body motion, with no period.")
    elif span.axial and detail == "full":
        _remark_on_buckling(pen, shape, terms)
    return mode


def _elastic(terms: Sequence[Term]) -> Expr:
    return total(term.worked.result for term in terms if not term.softens)


def _check_buckling(pen: Pen, shape: Shape, terms: Sequence[Term]) -> bool:
    """Refuse a load that buckles the shape. While `find` tries values, such a beam has no frequency."""
    if not shape.span.axial:
        return False
    elastic, softening = _elastic(terms), terms[-1].worked.result
    factor = pure(pen, elastic / softening)
    if factor is None or not (0 <= factor <= 1 + CLOSE and USUAL.of(softening) > 0):
        return False
    if pen.state.replaying:
        return True
    limit = f"{factor:.4g} times that load" if factor else "any compression"
    raise InputError(
        f"the beam buckles under this axial force: shape {shape.number} has no stiffness left at {limit}",
        "Lower `axial`, or stiffen the beam. Compression is positive.",
    )


def _remark_on_buckling(pen: Pen, shape: Shape, terms: Sequence[Term]) -> None:
    axial, softening = shape.span.axial, terms[-1].worked.result
    assert axial is not None
    if USUAL.of(softening) < 0:
        pen.remark("The force is a tension, which stiffens the beam and raises its frequency.")
    elif USUAL.of(softening) > 0 and not pen.state.quiet:
        base = calculus.at(pen, axial, X, ZERO)
        scale, what = (
            (base, "the axial force") if base != ZERO else (None, "the axial force is multiplied by")
        )
        factor = _elastic(terms) / softening
        critical = pen.tree(algebra.tidy(pen.sym(scale * factor if scale else factor)))
        place = " at $x = 0$, with the rest in proportion," if variables(axial) else ""
        verdict = "this shape's estimate of" if shape.span.assumed else "the load for"
        when = f"{what}{place} reaches" if scale else what
        pen.remark(
            f"The stiffness and the frequency fall to zero when {when} ${pen.value(critical)}$. "
            f"That is {verdict} buckling."
        )


def result_columns(pen: Pen, modes: Sequence[Mode]) -> list[list[str]]:
    """In symbols, ω says all that f and T would."""
    results: dict[str, list[Quantity | None]] = {
        "M_n": [mode.mass for mode in modes],
        "K_n": [mode.stiffness for mode in modes],
        "omega_n": [mode.omega for mode in modes],
    }
    if all(mode.period and mode.period.value for mode in modes):
        results |= {"f_n": [mode.frequency for mode in modes], "T_n": [mode.period for mode in modes]}
    return [pen.column(pen.symbol(name), [each or ZERO for each in found]) for name, found in results.items()]
