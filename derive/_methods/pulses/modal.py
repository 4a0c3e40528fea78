"""Each mode's peak under a pulse: the first that is excited in full, the others briefly or in a table."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from derive._errors import InputError
from derive._maths.tree import Quantity, Route, Slip
from derive._methods.kit import choices, loading
from derive._methods.kit.dynamics import Vibration
from derive._methods.kit.pen import Pen
from derive._methods.kit.tables import shortened
from derive._methods.kit.writer import Detail
from derive._methods.pulses.factor import Factor, Pulse, factor_for
from derive._methods.pulses.motion import area
from derive._problem.nodes import Source

WRITTEN_OUT = 3


@dataclass(frozen=True)
class Response:
    """`amplitude` is the peak of the mode's own coordinate."""

    mode: Vibration
    force: Quantity
    static: Quantity
    factor: Factor
    amplitude: Quantity
    excited: bool


def responses(
    pen: Pen,
    pulse: Pulse,
    loads: Sequence[loading.Applied],
    modes: Sequence[Vibration],
    readings: Sequence[Source] | None,
    plain: bool,
) -> list[Response]:
    """`readings` are one for each mode, or for each that is excited. A `plain` structure is one mass."""
    tabled, found = len(modes) > WRITTEN_OUT, list[Response]()
    waiting = list(readings or [])
    for index, mode in enumerate(modes):
        first = not any(each.excited for each in found)
        shown = not tabled or (first and index < WRITTEN_OUT)
        if shown and len(modes) > 1:
            pen.heading(f"Mode {mode.number}")
        if shown and not plain:
            pen.say(
                "Similarly:" if index else "The generalised force is the load weighted by the mode shape."
            )
        force = loading.generalised_force(pen, loads, mode, show=shown, brief=index > 1)
        excited = choices.known_sign(pen, force) != 0
        if shown and not excited:
            pen.step.rests_on.append(force)
            pen.remark("The load does no work on this shape, so it does not excite it.")
        reading = None
        if readings is not None and (excited or len(readings) == len(modes)):
            if not waiting:
                raise _wrong_count(readings, modes)
            reading = waiting.pop(0)
        detail: Detail = "full" if first and not pen.notation.brief else "short"
        static = pen.let(
            f"u_st_{mode.number}",
            force / mode.stiffness,
            show=shown and excited,
            aliases=("u_st", "delta_st"),
        )
        factor = factor_for(pen, pulse, mode, detail if shown and excited else "none", reading)
        if shown and choices.known_sign(pen, static) == -1:
            pen.say("The peak keeps the sign of the force, which here is negative.")
        amplitude = _amplitude(pen, mode.number, factor.daf, static, plain, shown and excited)
        _allow_for_impulse(pulse, mode, static, factor, amplitude)
        found.append(Response(mode, force, static, factor, amplitude, excited))
    if readings and waiting:
        raise _wrong_count(readings, modes)
    if tabled and not pen.state.quiet:
        _tabulate(pen, pulse, found)
    return found


def _wrong_count(readings: Sequence[Source], modes: Sequence[Vibration]) -> InputError:
    return InputError(
        f"`daf` needs one reading for each mode, which makes {len(modes)}",
        "Give that many, or choose the modes with `modes`.",
        readings[0].where if readings else None,
    )


def _amplitude(pen: Pen, number: int, daf: Quantity, static: Quantity, plain: bool, show: bool) -> Quantity:
    return pen.let(
        "u_1" if plain else f"q_max_{number}",
        daf * static,
        tex=r"u_{\max}" if plain else rf"q_{{{number},\max}}",
        result=plain,
        show=show,
        slips=[Slip("no-daf", "this is the static displacement; multiply by the DAF", static)],
        aliases=("u_max", "delta_max", "delta_dyn"),
    )


def _allow_for_impulse(
    pulse: Pulse, mode: Vibration, static: Quantity, factor: Factor, peak: Quantity
) -> None:
    """A pulse that lasts less than a quarter of the period is often taken as an impulse."""
    if pulse.shape == "ramp" or not 0 < (factor.ratio.value or 0) <= 0.25:
        return
    rectangular = static * mode.omega * pulse.duration
    peak.routes = (Route("taking the pulse as an impulse", area(pulse.shape) * rectangular),)
    if pulse.shape != "rectangle":
        message = "the impulse is the area under the pulse, not its peak times its duration"
        peak.slips += (Slip("impulse", message, rectangular),)


def _tabulate(pen: Pen, pulse: Pulse, found: Sequence[Response]) -> None:
    columns = {
        pen.symbol("F_eq_n"): [each.force for each in found],
        pen.symbol("u_st_n"): [each.static for each in found],
        f"{pulse.duration.tex}/{pen.symbol('T_n')}": [each.factor.ratio for each in found],
        pen.symbol("DAF_n"): [each.factor.daf for each in found],
        r"q_{n,\max}": [each.amplitude for each in found],
    }
    numbers = ["Mode $n$", *(str(each.mode.number) for each in found)]
    idle = "" if all(each.excited for each in found) else " The load does not excite those with no force."
    table = shortened([numbers, *map(pen.column, columns, columns.values())])
    pen.table(table, f"Similarly for each mode.{idle}")
