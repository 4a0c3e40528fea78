r"""The mean drag on a structure, and its peak response to gusts along the wind (buffeting).

The drag $\frac{1}{2}\rho C_D A (\bar{U} + u')^2$ is linearised to a mean $\bar{F} = \frac{1}{2}\rho C_D A
\bar{U}^2$ and a fluctuation $\rho C_D A \bar{U} u'(t)$. With no `sigma_U` or `gusts`, only the mean is found.
The spectrum of the displacement is $S_u = (\rho C_D A \bar{U})^2 \chi^2 S_U R_d^2/K^2$, its area is
$\sigma_u^2$, and the peak is the mean plus `peak_factor` times $\sigma_u$. The integral is taken adaptively,
split at every resonance; the usual sum of background and resonant parts follows as a check.

- Spectra are one-sided, in the frequency `n` in Hz. `von-karman` is $nS_U/\sigma_U^2 = 4X/(1 +
  70.8X^2)^{5/6}$, with $X = nL/\bar{U}$. Your own formula may give $S_U$, $S_U/\sigma_U^2$ or
  $nS_U/\sigma_U^2$: its unit shows which.
- `admittance` is $\chi$, **which is then squared**. The default is
  $\chi = 1/(1 + (2n\sqrt{A}/\bar{U})^{4/3})$.
  Write `admittance: 1` for a face that is small beside the gusts.
- The whole drag acts at one point, where the displacement is also found: `at` on a beam, `floor` on a
  frame, or by default where the first mode moves most. That suits a sign or a tank on a tower. A tall
  building or a long deck needs the gusts' correlation weighted by the mode shape, which is not done here.
- Aerodynamic damping is left out, which is safe along the wind; add it to `damping` if you want it.

Sources. The chain of spectra agrees with `getResponse_FD.m` in E. Cheynet's lecture code
(github.com/ECheynet/ENERGI322_introduction_buffeting_theory), and the gust spectrum with his
`VonKarmanSpectrum.m` (github.com/ECheynet/windSim_textBased), which has 70.7 for 70.8. Its area is
$\sigma_U^2$ to within 0.02%. The default admittance is the form known as Vickery's, but was not checked
against his paper, and some implementations take the same expression for $\chi^2$: follow your own notes.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Annotated

from derive._errors import InputError
from derive._maths.dimensions import AREA, DENSITY, NUMBER, STIFFNESS, VELOCITY
from derive._maths.tree import ONE, Quantity, Slip, total, wrap
from derive._methods.buffeting import gusts
from derive._methods.buffeting.response import Buffeting, Sway
from derive._methods.kit import choices, dynamics, points
from derive._methods.kit.freedoms import is_plain, require_swaying
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Structure
from derive._methods.kit.tables import shortened
from derive._methods.theories.wind import LINEAR_DRAG, linearise
from derive._problem.nodes import Source

RESULTS = {
    "F_mean": "The mean drag.",
    "u_mean": "The mean displacement.",
    "sigma_u": "The standard deviation of the displacement.",
    "sigma_B, sigma_R": "Its background and resonant parts, by the hand method.",
    "u_peak": "The expected peak displacement.",
    "gust_factor": "The peak over the mean.",
}
_MODES_WRITTEN_OUT = 3
_LEAST_DAMPING = 1e-6
_GUSTY = 0.3


@dataclass(frozen=True, kw_only=True)
class Inputs(points.PointInputs):
    density: Annotated[Source, "The density of the air, such as `1.2 kg/m^3`."]
    C_D: Annotated[Source, "The drag coefficient."]
    area: Annotated[Source, "The area that faces the wind."]
    U: Annotated[Source, "The mean wind speed."]
    sigma_U: Annotated[Source | None, "The standard deviation of the wind speed."] = None
    gusts: Annotated[Source | None, "The spectrum: `von-karman`, the default, or a formula in `n`."] = None
    length_scale: Annotated[Source | None, "The length scale of von Kármán's spectrum."] = None
    admittance: Annotated[Source | None, "The aerodynamic admittance χ, as a formula in `n`."] = None
    peak_factor: Annotated[
        Source | None, "Standard deviations from the mean to the peak. By default 3.5."
    ] = None


def derive(pen: Pen, inputs: Inputs) -> None:
    density = pen.named("rho", pen.read(inputs.density, DENSITY, "density"))
    drag = pen.named("C_D", pen.read(inputs.C_D, NUMBER, "C_D"))
    face = pen.named("A", pen.read(inputs.area, AREA, "area"))
    speed = pen.named("U_bar", pen.read(inputs.U, VELOCITY, "U"))
    sigma = pen.named("sigma_U", pen.read(inputs.sigma_U, VELOCITY, "sigma_U")) if inputs.sigma_U else None
    gusty = any((sigma, inputs.gusts, inputs.length_scale, inputs.admittance, inputs.peak_factor))
    if gusty and pen.has_said(LINEAR_DRAG):
        pen.say(f"Use the linearised drag from above, with ${speed.tex}$ for the mean wind speed.")
    elif gusty:
        linearise(pen, density * drag * face, speed)
    pen.say("The mean drag is")
    mean = pen.let(
        "F_mean",
        wrap(Fraction(1, 2)) * density * drag * face * speed**2,
        tex=pen.notation.overrides.get("F_mean", r"\bar{F}"),
        aliases=("F_bar", "F"),
        slips=[
            Slip("factor-of-two", "the ½ was left out", density * drag * face * speed**2),
        ],
    )
    if not (gusty or pen.state.structures or inputs.of):
        pen.headline(mean)
        return
    structure = dynamics.structure_for(pen, inputs)
    stiffness, sways = _stiffness(pen, inputs, structure)
    offset = pen.let("u_mean", mean / stiffness, aliases=("u_bar", "x_bar"))
    if not gusty:
        pen.headline(mean, offset)
        return
    zeta = dynamics.damping_for(pen, inputs.damping, structure)
    if zeta.value is not None and zeta.value < _LEAST_DAMPING:
        raise InputError(
            "with no damping, the resonant response to gusts grows without limit",
            "Add `damping`, such as `1%`, here or to the structure.",
        )
    pen.say("The fluctuating drag, for each unit of gust speed, is")
    slope = pen.let("c_w", density * drag * face * speed, result=False)
    wind = gusts.read_gusts(pen, inputs.gusts, inputs.length_scale, sigma, speed)
    admittance = gusts.read_admittance(pen, inputs.admittance, face, speed)
    deviation = Buffeting(pen, wind, admittance, slope, stiffness, sways, zeta).deviation()
    _peak(pen, inputs, offset, deviation)
    if wind.sigma.value and speed.value and wind.sigma.value > _GUSTY * speed.value:
        pen.warn("These gusts are not small beside the mean speed, so the linearised drag is only rough.")


def _stiffness(pen: Pen, inputs: Inputs, structure: Structure) -> tuple[Quantity, list[Sway]]:
    """The static stiffness where the wind acts, and each mode's share of the displacement there."""
    require_swaying(structure)
    modes = dynamics.vibrations_for(structure, inputs)
    point = points.point_for(pen, structure, inputs, modes)
    if is_plain(structure):
        return modes[0].stiffness, [Sway(modes[0], ONE)]
    pairs = [
        pair for pair in zip(modes, point.ordinates, strict=True) if choices.known_sign(pen, pair[1]) != 0
    ]
    if not pairs:
        raise InputError(
            "no mode moves at the point where the wind acts", "Choose another point, or more modes."
        )
    if pairs[0][0].stiffness.dim / pairs[0][1].dim ** 2 != STIFFNESS:
        raise InputError("the wind cannot act on a rotation", "Choose a `floor` that sways.")
    pen.say(f"Take the drag to act {point.words}. The stiffness there is")
    if len(pairs) == 1:
        ((mode, ordinate),) = pairs
        return pen.let("K_w", mode.stiffness / ordinate**2, result=False), [Sway(mode, ONE)]
    terms = [ordinate**2 / mode.stiffness for mode, ordinate in pairs]
    flexibility = total(terms)
    if len(terms) > _MODES_WRITTEN_OUT:
        tex = rf"\sum_{{j}} {pen.symbol('shape_j')}^{{2}}/{pen.symbol('K_j')}"
        flexibility = pen.let("flexibility", flexibility, tex=tex, result=False, show=False)
    stiffness = pen.let("K_w", 1 / flexibility, result=False)
    shares = [
        pen.let(f"s_{mode.number}", stiffness * term, result=False, show=False)
        for (mode, _), term in zip(pairs, terms, strict=True)
    ]
    if not pen.state.quiet:
        columns = [
            ["Mode $j$", *(str(mode.number) for mode, _ in pairs)],
            pen.column("f_{j}", [mode.frequency for mode, _ in pairs]),
            pen.column(pen.symbol("shape_j"), [ordinate for _, ordinate in pairs]),
            pen.column("s_{j}", shares),
        ]
        pen.table(shortened(columns), "Each mode's shape there, and its share of the static displacement.")
    return stiffness, [Sway(mode, share) for (mode, _), share in zip(pairs, shares, strict=True)]


def _peak(pen: Pen, inputs: Inputs, mean: Quantity, deviation: Quantity) -> None:
    pen.heading("Peak")
    pen.say("In a storm of about an hour, the peak is typically 3 to 3.5 standard deviations above the mean.")
    typed = pen.read(inputs.peak_factor, NUMBER, "peak_factor") if inputs.peak_factor else wrap(3.5)
    factor = pen.named("g_p", typed)
    slips = [
        Slip("no-mean", "the mean displacement was left out", factor * deviation),
        Slip("no-peak-factor", "the peak factor was left out", mean + deviation),
    ]
    peak = pen.let("u_peak", mean + factor * deviation, lead="therefore", slips=slips, aliases=("u_max",))
    pen.say("The gust factor compares this with the mean.")
    pen.let("gust_factor", peak / mean, tex="G_{f}", aliases=("G",))
    pen.headline(peak)
