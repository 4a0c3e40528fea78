r"""The steady response to a harmonic force, or to harmonic motion of the ground.

Give the amplitude as `force` or `ground`, and the frequency as `f` in Hz or `omega` in rad/s. For one mass:

- $r = \omega/\omega_n$, and $R_d = 1/\sqrt{(1 - r^2)^2 + (2\zeta r)^2}$.
- `phase` is the lag behind the load, from 0 to $\pi$: $\tan\varphi = 2\zeta r/(1 - r^2)$.
- $\mathrm{TR} = R_d \sqrt{1 + (2\zeta r)^2}$, which is below 1 only for $r > \sqrt{2}$.
- Under a force $F_0$, $u_0 = R_d F_0/k$, and the support feels $F_T = \mathrm{TR} \, F_0$.
- Under ground motion of amplitude $u_{g0}$, $u_0 = r^2 R_d u_{g0}$ is **relative to the ground**, and lags
  it by `phase`. The total motion is $\mathrm{TR} \, u_{g0}$, and $F_T$ is the mass times its acceleration.

Any other structure is solved mode by mode, and the modes are added with their phases, which is exact when all
are used. `force` is then a load as for `pulse`, or a list of loads that are in phase; a bare force acts on
`floor` or at `at`, or else where the first mode moves most. `r`, `R_d` and `phase` have an entry for each
mode, and `u_0` one for each floor. `F_T` is the whole force on the supports. `TR` is that over the whole load
or, under ground motion, the total motion over the ground's, at the top floor or the point `at`. Under ground
motion `F_T` counts only the mass of the modes that are used.

The start-up transient is left out. With no damping, resonance has no steady state, and is refused.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated

from derive._errors import InputError
from derive._maths.dimensions import LENGTH
from derive._maths.tree import Quantity
from derive._methods import sketches
from derive._methods.kit import dynamics, loading, points, response
from derive._methods.kit.freedoms import coordinate_dimensions, is_plain, require_swaying
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Lumped, Structure
from derive._methods.steady import single
from derive._methods.steady.factors import Forcing
from derive._methods.steady.several import Steady
from derive._methods.steady.shaking import read_shaking
from derive._problem.nodes import Source

RESULTS = {
    "r": "The forcing frequency over the natural frequency.",
    "R_d": "The magnification of the static displacement.",
    "phase": "The angle by which the displacement lags the load.",
    "u_0": "The amplitude of the displacement, relative to the ground.",
    "TR": "The transmissibility.",
    "F_T": "The amplitude of the force on the supports.",
    "u_total, a_total": "Under ground motion, the amplitudes of the total displacement and acceleration.",
    "r_n, R_d_n, phase_n": "With several modes, the entries for mode n.",
}


@dataclass(frozen=True, kw_only=True)
class Inputs(points.PointInputs):
    force: Annotated[
        Source | list[loading.Load] | None, "The amplitude of the force, or loads as for `pulse`."
    ] = None
    ground: Annotated[
        Source | None, "The amplitude of the ground's displacement, velocity or acceleration."
    ] = None
    f: Annotated[Source | None, "The forcing frequency in Hz."] = None
    omega: Annotated[Source | None, "The forcing frequency in rad/s."] = None
    floor: Annotated[
        int | None, "The floor on which a bare `force` acts. By default the one that moves most."
    ] = None


def derive(pen: Pen, inputs: Inputs) -> None:
    if (inputs.force is None) == (inputs.ground is None):
        raise InputError("`harmonic` needs one of `force` and `ground`", "Give just one, as an amplitude.")
    if inputs.floor is not None and not isinstance(inputs.force, Source):
        raise InputError(
            "`floor` goes with a bare `force`",
            "Leave it out, or put it in the load.",
            inputs.line_of("floor"),
        )
    structure = dynamics.structure_for(pen, inputs)
    modes = dynamics.vibrations_for(structure, inputs)
    plain = is_plain(structure)
    if plain:
        response.point_on(pen, structure, inputs, modes[0])
    forcing = _forcing(pen, inputs, structure)
    steady = Steady(pen, structure, inputs, modes, forcing)
    if inputs.ground:
        require_swaying(structure)
        pen.sketch(lambda: sketches.structure(pen, structure, ground=True))
        ground = read_shaking(pen, inputs.ground, forcing)
        if plain:
            single.under_ground(pen, forcing, modes[0], ground)
        else:
            steady.under_ground(ground, response.direction_for(structure, inputs))
        return
    if isinstance(inputs.force, Source):
        loads = loading.bare_force(pen, structure, inputs, inputs.force, modes)
    else:
        loads = loading.read_loads(pen, structure, inputs.force or [], inputs.direction)
    loading.sketch_loads(pen, structure, loads)
    if plain:
        single.under_force(pen, forcing, modes[0], loads)
    else:
        steady.under_force(loads, _reaction(inputs, structure))


def _forcing(pen: Pen, inputs: Inputs, structure: Structure) -> Forcing:
    zeta = dynamics.damping_for(pen, inputs.damping, structure)
    # In Chopra's notation a mode shape is φ already.
    clashes = pen.notation.style == "chopra" and not is_plain(structure)
    lag = pen.notation.overrides.get("phase", r"\psi" if clashes else r"\varphi")
    source = inputs.f or inputs.omega
    if source is None or (inputs.f and inputs.omega):
        raise InputError(
            "`harmonic` needs one of `f` and `omega`", "Write, say, `f: 2 Hz` or `omega: 12 rad/s`."
        )
    name, kind = ("f", "Hz") if inputs.f else ("omega", "rad/s")
    expr = dynamics.read_rate(pen, source, name, kind)
    natural = isinstance(expr, Quantity) and expr.role == "derived"
    given = expr if isinstance(expr, Quantity) and expr.name and not natural else None
    if inputs.f or given is None:
        pen.say("The forcing frequency is")
    given = given or pen.let(name, expr, unit=kind, result=False)
    if inputs.omega:
        return Forcing(given, None, zeta, lag)
    return Forcing(dynamics.omega_from(pen, "omega", given, result=False), given, zeta, lag)


def _reaction(inputs: Inputs, structure: Structure) -> str | None:
    """The direction of the force on the supports, if there is one to speak of."""
    if isinstance(structure, Lumped) and LENGTH not in coordinate_dimensions(structure):
        return None
    return loading.load_direction(structure, inputs, inputs.force if isinstance(inputs.force, list) else [])
