"""One mass on one spring, moving in a line or rotating.

Give two of the mass (or weight), the stiffness, and the frequency (as `f`, `omega` or `T`); the third is
derived. For rotation, `mass` is the moment of inertia and `k` is a moment per radian.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from derive._errors import InputError
from derive._maths.consistency import dimension
from derive._maths.dimensions import FORCE, INERTIA, MASS, MOMENT, RATE, STIFFNESS, TIME
from derive._maths.tree import ONE, PI, Expr, Quantity, Slip
from derive._methods import sketches
from derive._methods.kit import dynamics
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Lumped, Mode
from derive._problem.nodes import Source

RESULTS = {
    "M_1": "The mass, or the moment of inertia.",
    "K_1": "The stiffness.",
    "omega_1, f_1, T_1": "The natural frequency in rad/s and in Hz, and the period.",
}


@dataclass(frozen=True, kw_only=True)
class Inputs(dynamics.StructureInputs):
    mass: Annotated[Source | None, "The mass, or the moment of inertia of a body that rotates."] = None
    weight: Annotated[Source | None, "The weight, in place of the mass."] = None
    k: Annotated[Source | None, "The stiffness, or the rotational stiffness."] = None
    f: Annotated[Source | None, "The natural frequency in Hz."] = None
    omega: Annotated[Source | None, "The natural frequency in rad/s."] = None
    T: Annotated[Source | None, "The natural period."] = None


def derive(pen: Pen, inputs: Inputs) -> None:
    groups = [(inputs.mass, inputs.weight), (inputs.k,), (inputs.f, inputs.omega, inputs.T)]
    if sorted(sum(source is not None for source in group) for group in groups) != [0, 1, 1]:
        raise InputError(
            "`oscillator` needs exactly two of mass, stiffness and frequency",
            "Give two of `mass` (or `weight`), `k`, and `f` (or `omega`, or `T`).",
        )
    pen.say(_opening(inputs))
    mass = _mass(pen, inputs)
    stiffness = _stiffness(pen, inputs, mass)
    shape = pen.array("phi_1", [ONE], result=False, show=False)
    if mass and stiffness:
        mode = dynamics.mode_from(pen, 1, shape, mass, stiffness)
        pen.headline(mode.frequency)
    else:
        omega, frequency, period = _frequencies(pen, inputs)
        if mass:
            slips = [Slip("two-pi", "used f in Hz where ω in rad/s is needed", frequency**2 * mass)]
            found = stiffness = _let(pen, "K_1", omega**2 * mass, slips)
        else:
            assert stiffness
            slips = [Slip("two-pi", "used f in Hz where ω in rad/s is needed", stiffness / frequency**2)]
            found = mass = _let(pen, "M_1", stiffness / omega**2, slips)
        mode = Mode(1, shape, mass, stiffness, omega, frequency, period)
        pen.headline(found)
    structure = Lumped(
        kind="oscillator",
        modes=[mode],
        damping=dynamics.read_damping(pen, inputs.damping),
        mass=pen.array("M", [[mass]], result=False, show=False),
        stiffness=pen.array("K", [[stiffness]], result=False, show=False),
        influence={"x": (ONE,)},
    )
    dynamics.keep_structure(pen, structure)
    pen.sketch(lambda: sketches.structure(pen, structure), first=True)


def _opening(inputs: Inputs) -> str:
    if inputs.k is None:
        return "With one degree of freedom, the mass and the natural frequency fix the stiffness."
    if inputs.mass is None and inputs.weight is None:
        return "With one degree of freedom, the stiffness and the natural frequency fix the mass."
    return "Treat it as an oscillator with one degree of freedom."


def _let(pen: Pen, name: str, formula: Expr, slips: Sequence[Slip] = (), given: bool = False) -> Quantity:
    """The oscillator's M or K. One that is given as a plain name keeps that name's symbol."""
    unit = f"{pen.notation.system.base(MOMENT)}/rad" if dimension(formula) == MOMENT else None
    if given and isinstance(formula, Quantity) and formula.tex:
        return pen.named(name, formula, unit=unit, result=True)
    plain = "K" if name == "K_1" else "M" if dimension(formula) == MASS else "I"
    taken = any(each.tex == plain for each in pen.scope.givens.values())
    tex = None if taken or pen.notation.overrides.keys() & {name, name[:-1] + "n"} else plain
    return pen.let(name, formula, tex=tex, unit=unit, slips=slips, lead="" if given else "therefore")


def _mass(pen: Pen, inputs: Inputs) -> Quantity | None:
    if inputs.weight:
        weight = pen.named("W", pen.read(inputs.weight, FORCE, "weight"))
        slips = [Slip("weight-for-mass", "this is the weight; divide by g for the mass", weight)]
        return _let(pen, "M_1", weight / pen.g, slips, given=True)
    return (
        _let(pen, "M_1", pen.read(inputs.mass, [MASS, INERTIA], "mass"), given=True) if inputs.mass else None
    )


def _stiffness(pen: Pen, inputs: Inputs, mass: Quantity | None) -> Quantity | None:
    need = [mass.dim * RATE**2] if mass else [STIFFNESS, MOMENT]
    return _let(pen, "K_1", pen.read(inputs.k, need, "k"), given=True) if inputs.k else None


def _frequencies(pen: Pen, inputs: Inputs) -> tuple[Quantity, Quantity, Quantity | None]:
    if inputs.omega:
        omega = _rate(pen, "omega", inputs.omega, "rad/s")
        return omega, *dynamics.frequency_and_period(pen, 1, omega)
    if inputs.f:
        frequency = _rate(pen, "f", inputs.f, "Hz")
        omega = dynamics.omega_from(pen, "omega_1", frequency)
        return omega, frequency, pen.let("T_1", 1 / frequency)
    assert inputs.T
    period = pen.named("T_1", pen.read(inputs.T, TIME, "T"), result=True)
    slips = [Slip("two-pi", "this is 1/T, in Hz; ω is 2π/T", 1 / period)]
    omega = pen.let("omega_1", 2 * PI / period, unit="rad/s", slips=slips)
    return omega, pen.let("f_1", 1 / period, unit="Hz"), period


def _rate(pen: Pen, name: str, source: Source, kind: str) -> Quantity:
    expr = dynamics.read_rate(pen, source, name, kind)
    return pen.named(f"{name}_1", expr, unit=kind, result=True)
