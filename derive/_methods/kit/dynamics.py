"""Lines that most methods write: a mode's frequency and period, and which structure and damping apply."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated

from derive._english import joined
from derive._errors import InputError, located, suggest
from derive._maths.consistency import require_rate
from derive._maths.dimensions import NUMBER, RATE
from derive._maths.evaluation import value_of
from derive._maths.grammar import literal
from derive._maths.tree import PI, Array, Expr, Quantity, Slip, sqrt
from derive._maths.units import unit
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Mode, Structure
from derive._methods.table import STRUCTURE_METHODS
from derive._problem.nodes import Source
from derive._problem.typed import Inputs


@dataclass(frozen=True, kw_only=True)
class StructureInputs(Inputs):
    damping: Annotated[Source | None, "The damping ratio of every mode, such as `5%`."] = None


@dataclass(frozen=True, kw_only=True)
class UserInputs(Inputs):
    """What every method that acts on a structure takes."""

    of: Annotated[Source | None, "The part whose structure is meant. By default the latest structure."] = None
    modes: Annotated[list[int] | None, "The modes to use. By default all."] = None


def mode_from(
    pen: Pen,
    number: int,
    shape: Array | Quantity,
    mass: Quantity,
    stiffness: Quantity,
    *,
    show: bool = True,
    closed: bool = False,
) -> Mode:
    """ω, f and T from a generalised mass and stiffness."""
    omega = pen.let(
        f"omega_{number}",
        sqrt(stiffness / mass),
        unit="rad/s",
        show=show,
        closed=closed,
        slips=[
            Slip(
                "two-pi", "this is the frequency in Hz; ω is 2π times it", sqrt(stiffness / mass) / (2 * PI)
            ),
            Slip("no-root", "the square root was left out", stiffness / mass),
            Slip("inverted", "mass and stiffness are the wrong way up", sqrt(mass / stiffness)),
        ],
    )
    return Mode(number, shape, mass, stiffness, omega, *frequency_and_period(pen, number, omega, show=show))


def frequency_and_period(
    pen: Pen, number: int, omega: Quantity, *, show: bool = True
) -> tuple[Quantity, Quantity | None]:
    """f and T from ω. A rigid-body mode has no period."""
    frequency = pen.let(
        f"f_{number}",
        omega / (2 * PI),
        unit="Hz",
        show=show,
        lead="therefore",
        slips=[
            Slip("two-pi", "this is ω in rad/s; divide by 2π for Hz", omega),
            Slip("two-pi", "multiplied by 2π; f is ω divided by 2π", 2 * PI * omega),
            Slip("two-pi", "divided by π; f is ω divided by 2π", omega / PI),
        ],
    )
    if omega.value == 0:
        return frequency, None
    slips = [Slip("two-pi", "this is 1/ω; the period is 2π/ω", 1 / omega)]
    return frequency, pen.let(f"T_{number}", 2 * PI / omega, show=show, slips=slips)


def read_rate(pen: Pen, source: Source, name: str, kind: str) -> Expr:
    """A frequency that must be in `kind`, which is `Hz` or `rad/s`."""
    expr = pen.read(source, RATE, name)
    with located(source.where):
        require_rate(expr, kind, f"`{name}`")
    return expr


def omega_from(pen: Pen, name: str, frequency: Quantity, *, result: bool = True) -> Quantity:
    slips = [Slip("two-pi", "this is f in Hz; multiply by 2π for rad/s", frequency)]
    return pen.let(name, 2 * PI * frequency, unit="rad/s", result=result, slips=slips)


def read_damping(pen: Pen, source: Source | None) -> Quantity | None:
    if source is None:
        return None
    expr = pen.read(source, NUMBER, "damping", "not negative")
    if (value_of(expr) or 0) >= 1:
        raise InputError(
            f"a damping ratio of `{source.text}` is not below critical",
            "For five percent write `5%` or `0.05`.",
            source.where,
        )
    return pen.named("zeta", expr, show=False)


def damping_for(pen: Pen, source: Source | None, structure: Structure, default_percent: int = 0) -> Quantity:
    """The step's own damping, else the structure's, else the default."""
    found = read_damping(pen, source) or structure.damping
    return found or pen.named("zeta", literal(str(default_percent), unit("%")), show=False)


def keep_structure(pen: Pen, structure: Structure) -> None:
    structure.part = pen.part.id
    pen.state.structures.append(structure)


def structure_for(pen: Pen, inputs: UserInputs) -> Structure:
    structures = pen.state.structures
    if inputs.of is not None:
        parts = [structure.part for structure in structures]
        structures = [structure for structure in structures if structure.part == inputs.of.text]
        if not structures and parts:
            raise InputError(
                f"part `{inputs.of.text}` has no structure", suggest(inputs.of.text, parts), inputs.of.where
            )
    if not structures:
        raise InputError(
            f"`{pen.step.method}` needs a structure to act on",
            f"Put {joined((f'`{name}`' for name in STRUCTURE_METHODS), 'or')} before it.",
        )
    return structures[-1]


def modes_for(structure: Structure, inputs: UserInputs) -> list[Mode]:
    count, asked = len(structure.modes), inputs.modes
    if asked is None:
        return list(structure.modes)
    if not asked or len(set(asked)) < len(asked) or not all(1 <= number <= count for number in asked):
        raise InputError(
            f"`modes` must list different modes from 1 to {count}",
            "Write, say, `modes: [1]`.",
            inputs.line_of("modes"),
        )
    return [structure.modes[number - 1] for number in asked]


@dataclass(frozen=True)
class Vibration:
    """A mode that is known to have a stiffness and a period."""

    number: int
    shape: Array | Quantity
    mass: Quantity
    stiffness: Quantity
    omega: Quantity
    frequency: Quantity
    period: Quantity


def vibrating(mode: Mode) -> Vibration:
    if not (mode.stiffness and mode.omega and mode.frequency):
        raise InputError("this structure has shapes but no frequencies", "Give its stiffness matrix `K` too.")
    if not mode.period:
        raise InputError(
            f"mode {mode.number} is a rigid-body mode, so it has no period",
            "Restrain the structure, or leave the mode out with `modes`.",
        )
    return Vibration(
        mode.number, mode.shape, mode.mass, mode.stiffness, mode.omega, mode.frequency, mode.period
    )


def vibrations_for(structure: Structure, inputs: UserInputs) -> list[Vibration]:
    """The modes that a step uses, each of which must have a period."""
    return [vibrating(mode) for mode in modes_for(structure, inputs)]
