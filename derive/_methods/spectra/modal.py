"""One mode's peak response, and its working for a single mass or a beam."""

from __future__ import annotations

from dataclasses import dataclass, field

from derive._maths.dimensions import FORCE
from derive._maths.tree import ZERO, Expr, Quantity, Slip
from derive._methods.kit import response
from derive._methods.kit.dynamics import Vibration
from derive._methods.kit.excitation import Excitation
from derive._methods.kit.freedoms import first_height
from derive._methods.kit.naming import publish_list
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Lumped
from derive._methods.kit.writer import Detail
from derive._methods.spectra.reading import Reading

FEW_FLOORS = 3
BASE_SHEAR_ALIASES = ("Vb", "V_base", "F_b", "Fb", "V_0")
NO_GAMMA = "the participation factor Γ was left out"


@dataclass
class Peaks:
    """Signed peaks. `drifts` and `shears` are empty without storeys, and `frames` except for a plan."""

    mode: Vibration
    reading: Reading
    displacements: list[Quantity]
    forces: list[Quantity]
    base_shear: Quantity
    base_moment: Quantity | None = None
    drifts: list[Quantity] = field(default_factory=list)
    shears: list[Quantity] = field(default_factory=list)
    frames: list[Quantity] = field(default_factory=list)


def one_mass(pen: Pen, structure: Lumped, mode: Vibration, reading: Reading) -> Peaks:
    mass = structure.storeys[0].mass if structure.storeys else mode.mass
    acceleration, displacement = reading.acceleration, reading.displacement
    pen.say("With one mass, the peak displacement and the base shear follow at once:")
    displacement = pen.let("u_max", displacement, result=False, aliases=("u",))
    shear = pen.let(
        "V_b_1",
        mass * acceleration,
        tex=pen.symbol("V_b"),
        slips=[
            Slip("no-g", "A was left in units of g", mass * acceleration / pen.g),
            Slip(
                "weight-for-mass",
                "this multiplies the weight by A; use the mass",
                mass * pen.g * acceleration,
            ),
        ],
        aliases=(*BASE_SHEAR_ALIASES, "V", "F", "f_S"),
    )
    peaks = Peaks(mode, reading, [displacement], [shear], shear, None, [displacement], [shear])
    if structure.heights:
        # Where there are columns it is their moments that are wanted, and the mass may stand above them.
        show, moment = (
            not any(each.columns for each in structure.storeys),
            shear * first_height(structure),
        )
        peaks.base_moment = pen.let("M_b_1", moment, tex=pen.symbol("M_b"), show=show)
    publish(pen, peaks)
    return peaks


def publish(pen: Pen, peaks: Peaks) -> None:
    n = peaks.mode.number
    for letter, entries in (("u", peaks.displacements), ("F", peaks.forces)):
        publish_list(pen, f"{letter}_{n}", entries, rf"\mathbf{{{letter}}}_{{{n}}}")


def on_span(
    pen: Pen, mode: Vibration, excited: Excitation, reading: Reading, point: Expr, detail: Detail
) -> Peaks:
    n, show = mode.number, detail != "none"
    ((shape,),) = response.ordinates(pen, [mode], point, show)
    deflection = pen.let(
        f"u_{n}",
        excited.Gamma * shape * reading.displacement,
        show=show,
        slips=[Slip("gamma-left-out", NO_GAMMA, shape * reading.displacement)],
    )
    if detail == "full":
        pen.say("The supports carry the sum of the inertia forces, which is that of the effective mass:")
    shear, moment = base_reactions(pen, mode, excited, reading, show)
    pen.publish(shear, f"F_{n}")
    return Peaks(mode, reading, [deflection], [shear], shear, moment)


def base_reactions(
    pen: Pen, mode: Vibration, excited: Excitation, reading: Reading, show: bool
) -> tuple[Quantity, Quantity | None]:
    """From the effective mass, and its moment about the base."""
    n, acceleration = mode.number, reading.acceleration
    shear = pen.let(
        f"V_b_{n}",
        excited.M_eff * acceleration if excited.excited else ZERO,
        dim=FORCE,
        show=show,
        slips=[
            Slip("gamma-left-out", NO_GAMMA, excited.Lh * acceleration),
            Slip(
                "modal-mass",
                "this uses the generalised mass, not the effective mass",
                mode.mass * acceleration,
            ),
            Slip("no-g", "A was left in units of g", excited.M_eff * acceleration / pen.g),
        ],
        aliases=BASE_SHEAR_ALIASES,
    )
    if excited.Ltheta is None or excited.Mb_st is None:
        return shear, None
    slips = [Slip("gamma-left-out", NO_GAMMA, excited.Ltheta * acceleration)]
    return shear, pen.let(f"M_b_{n}", excited.Mb_st * acceleration, show=show, slips=slips)
