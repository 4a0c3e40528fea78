r"""A tuned mass damper for one mode, with Den Hartog's tuning and damping.

The mass ratio $\mu$ is the absorber's mass over the mode's mass **as felt at the point where it is fixed**:
the generalised mass divided by the square of the shape there. By default it is tuned to the first mode and
fixed where that moves most; choose otherwise with `modes`, and `at` or `floor`.

- $f_d = f_n/(1 + \mu)$, which makes the two fixed points of the response curve equally high.
- $\zeta_d = \sqrt{3\mu/(8(1 + \mu))}$ on the absorber's own frequency, which puts the peaks near them.
- The magnification at those points is $\sqrt{1 + 2/\mu}$. The true peaks are very slightly higher.

This is the optimum for a harmonic force on a structure with no damping of its own. Some books state the
damping on the structure's frequency, as $\sqrt{3\mu/(8(1 + \mu)^3)}$; the dashpot `c_d` is the same.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Annotated

from derive._errors import InputError
from derive._maths.dimensions import NUMBER
from derive._maths.tree import PI, Array, Quantity, Slip, sqrt
from derive._methods import sketches
from derive._methods.kit import choices, dynamics, points, response
from derive._methods.kit.dynamics import Vibration
from derive._methods.kit.freedoms import is_plain
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Structure
from derive._problem.nodes import Source
from derive._working.figure import Figure

RESULTS = {
    "m_d": "The absorber's mass.",
    "f_d, omega_d": "Its own frequency, in Hz and in rad/s.",
    "k_d": "Its spring's stiffness.",
    "zeta_d": "Its damping ratio, on its own frequency.",
    "c_d": "Its dashpot's coefficient.",
    "R_max": "The structure's magnification at the fixed points, with the absorber fitted.",
}


@dataclass(frozen=True, kw_only=True)
class Inputs(points.PointInputs):
    mass_ratio: Annotated[Source, "The absorber's mass over the modal mass, such as `2%`."]


def derive(pen: Pen, inputs: Inputs) -> None:
    structure = dynamics.structure_for(pen, inputs)
    if len(inputs.modes or []) > 1:
        raise InputError(
            "an absorber is tuned to one mode", "Write, say, `modes: [1]`.", inputs.line_of("modes")
        )
    mode = _tuned_to(structure, inputs)
    mu = pen.named("mu", pen.read(inputs.mass_ratio, NUMBER, "mass_ratio"))
    if (mu.value or 0) > 1:
        pen.warn(
            "This absorber is heavier than the mass that it is to steady.",
            f"`mass_ratio` is {mu.value:g}; for a percentage write `{mu.value:g}%`",
            inputs.mass_ratio.where,
        )
    pen.sketch(lambda: sketches.absorber(pen))
    mass = pen.let("m_d", mu * _felt_mass(pen, inputs, structure, mode), aliases=("m_a", "m_2"))
    pen.say(
        "Whatever the absorber's damping, the structure's response curve passes through two fixed points. "
        "Den Hartog's tuning makes them equally high."
    )
    frequency = pen.let(
        "f_d",
        mode.frequency / (1 + mu),
        unit="Hz",
        aliases=("f_a",),
        slips=[
            Slip("untuned", "this is the structure's own frequency; divide by 1 + μ", mode.frequency),
            Slip("two-pi", "this is ω in rad/s; divide by 2π for Hz", mode.omega / (1 + mu)),
        ],
    )
    omega = pen.let("omega_d", 2 * PI * frequency, unit="rad/s", aliases=("omega_a",))
    slips = [
        Slip("two-pi", "used f in Hz where ω in rad/s is needed", mass * frequency**2),
        Slip("untuned", "used the structure's frequency, not the absorber's", mass * mode.omega**2),
    ]
    stiffness = pen.let("k_d", mass * omega**2, lead="therefore", slips=slips, aliases=("k_a",))
    pen.say("His damping then puts the peaks of the curve close to those points.")
    zeta = pen.let(
        "zeta_d", sqrt(3 * mu / (8 * (1 + mu))), unit="%" if mu.value else None, aliases=("zeta_opt",)
    )
    slips = [
        Slip("two-pi", "used f in Hz where ω in rad/s is needed", 2 * zeta * mass * frequency),
        Slip("untuned", "this ζ is on the absorber's own frequency", 2 * zeta * mass * mode.omega),
        Slip("factor-of-two", "critical damping is 2mω", zeta * mass * omega),
    ]
    dashpot = pen.let("c_d", 2 * zeta * mass * omega, lead="therefore", slips=slips, aliases=("c_a",))
    pen.headline(mass, stiffness, dashpot)
    pen.say("The structure's greatest magnification is then close to")
    peak = pen.let("R_max", sqrt(1 + 2 / mu))
    own = dynamics.damping_for(pen, inputs.damping, structure)
    if own.value:
        bare = pen.let("R_bare", 1 / (2 * own), result=False, show=False)
        pen.remark(
            f"Alone, with ${own.tex} = {pen.value(own)}$, the structure's magnification at resonance is "
            f"$1/(2{own.tex}) = {pen.value(bare)}$. The tuning neglects this damping."
        )
    pen.sketch(lambda: _curves(pen, mu, peak))


def _tuned_to(structure: Structure, inputs: Inputs) -> Vibration:
    """On a plan, the default is the first mode that moves in the absorber's direction."""
    modes = dynamics.modes_for(structure, inputs)
    if structure.kind == "plan":
        j = "xy".index(response.direction_for(structure, inputs))
        modes = [m for m in modes if isinstance(m.shape, Array) and m.shape.entries[j].value != 0] or modes
    return dynamics.vibrating(modes[0])


def _felt_mass(pen: Pen, inputs: Inputs, structure: Structure, mode: Vibration) -> Quantity:
    point = points.point_for(pen, structure, inputs, [mode])
    if is_plain(structure):
        return mode.mass
    (ordinate,) = point.ordinates
    if choices.known_sign(pen, ordinate) == 0:
        raise InputError(
            f"mode {mode.number} does not move at this point, so an absorber there would do nothing",
            "Choose another point, direction or mode.",
        )
    pen.say(
        f"The absorber is fixed {point.words}, and tuned to mode {mode.number}. The mass that it feels "
        "there is"
    )
    return pen.let("M_felt", mode.mass / ordinate**2, result=False)


def _curves(pen: Pen, ratio: Quantity, peak: Quantity) -> Figure | None:
    if not (mu := ratio.value) or not peak.value:
        return None
    tuning, zeta = 1 / (1 + mu), math.sqrt(3 * mu / (8 * (1 + mu)))
    fixed = [math.sqrt((1 + side * math.sqrt(mu / (2 + mu))) / (1 + mu)) for side in (-1, 1)]
    reach = min(0.95, 3.5 * (fixed[1] - fixed[0]))
    rs = [1 + reach * math.copysign(abs(i / 45) ** 1.5, i) for i in range(-45, 46) if i]

    def fitted(r: float) -> float:
        link = complex(tuning**2, 2 * zeta * tuning * r)
        return 1 / abs(1 - r * r - mu * r * r * link / (link - r * r))

    return sketches.plot(
        pen,
        sketches.Axis("forcing over natural frequency"),
        sketches.Axis("magnification", limits=(0, 1.8 * peak.value)),
        [
            sketches.Curve(rs, [fitted(r) for r in rs], "with absorber", "solid"),
            sketches.Curve(rs, [1 / abs(1 - r * r) for r in rs], "without", "dashed"),
        ],
        [
            sketches.Reading(fixed[0], peak.value, f"${pen.value(peak)}$"),
            sketches.Reading(fixed[1], peak.value, guides=False),
        ],
        caption="The response of the undamped structure, with the two fixed points marked.",
    )
