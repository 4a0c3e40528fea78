r"""The peak response to a short load, mode by mode, from the dynamic amplification factor (DAF).

All the `loads` rise and fall together, and each is given by its peak. The structure starts from rest.

| `shape` | The load |
|---|---|
| `rectangle` | is constant for `duration`, then gone |
| `falling-triangle` | starts at its peak and falls to nothing, as a blast does |
| `rising-triangle` | grows to its peak, then is gone |
| `triangle` | peaks at half of `duration` |
| `half-sine` | follows half a sine wave |
| `ramp` | grows to its peak over `duration`, and stays |

In each mode the generalised force $F_{\mathrm{eq}}$ is the work of the loads in a unit movement of the
shape. The static displacement is $F_{\mathrm{eq}}/K_{\mathrm{eq}}$, and the peak is the DAF times that. The
DAF is calculated exactly, with any damping, from the motion during the load and after it. Give `daf` to use
chart readings instead: a reading more than 15% from the calculated value draws a warning.

`u_n` keeps the sign of the mode's static displacement. The modes are combined by `combine`. The other rules,
and the peak of the added time histories, are given for the place that moves most. SRSS can be well short of
that peak under a pulse, since the modes start in step. A beam's bending moments are drawn from the inertia
forces of the modes that are used, so those under a point load need several modes. The greatest is worked by
statics.

Where $t_d/T$ depends on a symbol and the DAF has no single formula, the DAF stays in the answer as a symbol.
A `find` for the problem's only symbol solves for it by trial.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from derive._maths.dimensions import LENGTH, TIME
from derive._maths.evaluation import probe_of
from derive._maths.tree import ZERO, Array, Expr, Quantity, Slip
from derive._methods import sketches
from derive._methods.kit import choices, dynamics, loading, points, response
from derive._methods.kit.bending import bending_moments
from derive._methods.kit.combining import Combination, CombiningInputs
from derive._methods.kit.freedoms import is_plain
from derive._methods.kit.naming import plan_symbols
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Span, Structure
from derive._methods.kit.tables import shortened
from derive._methods.pulses import comparing, modal
from derive._methods.pulses.factor import Pulse
from derive._methods.pulses.motion import Shape
from derive._problem.nodes import Source

RESULTS = {
    "F_eq_n": "The peak generalised force on mode n.",
    "u_st_n": "The mode's static displacement, F/K.",
    "DAF_n": "Its dynamic amplification factor.",
    "t_max_n": "The time of its peak, where the DAF is calculated.",
    "u_n": "Its peak displacement: at each floor, or at the point on a beam.",
    "u": "The modes' peaks combined.",
    "u_srss, u_abs": "With several modes, each rule's value at the place that moves most.",
    "u_history, t_history": "The peak of the added time histories there, and its time.",
}


@dataclass(frozen=True, kw_only=True)
class Inputs(CombiningInputs):
    shape: Annotated[Shape, "How the load varies with time."]
    duration: Annotated[Source, "How long the pulse lasts, or a ramp takes to rise."]
    loads: Annotated[list[loading.Load], "The loads, each at its peak, such as `[{force: 10 kN}]`."]
    daf: Annotated[list[Source] | None, "Chart readings, one for each mode. By default it is calculated."] = (
        None
    )


def derive(pen: Pen, inputs: Inputs) -> None:
    structure = dynamics.structure_for(pen, inputs)
    modes = dynamics.vibrations_for(structure, inputs)
    zeta = dynamics.damping_for(pen, inputs.damping, structure)
    loads = loading.read_loads(pen, structure, inputs.loads, inputs.direction)
    pulse = Pulse(inputs.shape, pen.named("t_d", pen.read(inputs.duration, TIME, "duration")), zeta)
    loading.sketch_loads(pen, structure, loads)
    peak_load = loads[0].size if len(loads) == 1 else None
    pen.sketch(lambda: sketches.pulse(pen, pulse.shape, pulse.duration, peak_load))
    subject = "Each mode acts as an oscillator of its own, whose" if len(modes) > 1 else "The"
    pen.say(
        f"{subject} peak is the static displacement times a dynamic amplification factor (DAF). "
        + choices.damping_in_words(pen, zeta)
    )
    plain = is_plain(structure)
    responses = modal.responses(pen, pulse, loads, modes, inputs.daf, plain)
    excited = [each for each in responses if each.excited]
    point = response.point_on(pen, structure, inputs, (excited or responses)[0].mode)
    if excited:
        pen.sketch(lambda: comparing.chart(pen, pulse, excited))
    if plain:
        pen.publish(responses[0].amplitude, "u")
        pen.headline(responses[0].amplitude)
        return
    _displacements(pen, inputs, structure, pulse, responses, point)


def _displacements(
    pen: Pen,
    inputs: Inputs,
    structure: Structure,
    pulse: Pulse,
    responses: Sequence[modal.Response],
    point: Expr | None,
) -> None:
    """Each mode's displacements, and then their combination."""
    acting = [each for each in responses if each.excited] or responses[:1]
    numbers = [each.mode.number for each in acting]
    if point:
        chosen = "" if inputs.at else ", where the shape is largest"
        pen.say(
            f"At {response.point_in_words(pen, point)}{chosen}, the displacement is the "
            "modal peak times the shape there."
        )
    else:
        pen.say("A mode's displacements are its peak times its shape.")
    shown = numbers if len(numbers) <= modal.WRITTEN_OUT else numbers[:1]
    found = {
        each.mode.number: _displaced(
            pen, each, point, each.mode.number in shown, numbers == [each.mode.number]
        )
        for each in responses
    }
    shapes, peaks = zip(*(found[number] for number in numbers), strict=True)
    if point and shown != numbers and not pen.state.quiet:
        columns = [
            ["Mode $n$", *map(str, numbers)],
            pen.column(pen.symbol("shape_n"), [shape[0] for shape in shapes]),
            pen.column("u_{n}", [peak[0] for peak in peaks]),
        ]
        pen.table(shortened(columns), "Similarly for each mode that is excited.")
    elif shown != numbers:
        pen.say("The other modes follow in the same way.")
    combination = Combination(pen, inputs.combine, [each.mode for each in acting], pulse.zeta)
    combined = _combined(combination, structure, peaks)
    pen.headline(combined if len(acting) > 1 else pen.part.results[f"u_{numbers[0]}"])
    if len(acting) > 1:
        j, place = _busiest(structure, combined)
        here = [shape[j] for shape in shapes], [peak[j] for peak in peaks]
        chosen_peak = combined if isinstance(combined, Quantity) else combined.entries[j]
        comparing.compare(combination, pulse, acting, *here, chosen_peak, place)
    bending_moments(pen, structure, combination, [each.amplitude for each in acting])


def _displaced(
    pen: Pen, each: modal.Response, point: Expr | None, show: bool, alone: bool
) -> tuple[Sequence[Quantity], Sequence[Quantity]]:
    """A mode's shape, and its peak displacement, at each floor or at the point."""
    number, mode = each.mode.number, each.mode
    (shape,) = response.ordinates(pen, [mode], point, show)
    if point:
        slips = [
            Slip("no-shape", "this is the modal peak; multiply by the shape at the point", each.amplitude)
        ]
        moved = ZERO if shape[0].value == 0 else each.amplitude * shape[0]
        tex = r"u_{\max}" if alone and choices.known_sign(pen, moved) == 1 else None
        return shape, [pen.let(f"u_{number}", moved, tex=tex, dim=LENGTH, show=show, slips=slips)]
    entries = [
        pen.let(f"u_{j}_{number}", each.amplitude * entry, result=False, show=False)
        for j, entry in enumerate(shape, 1)
    ]
    tex, before = rf"\mathbf{{u}}_{{{number}}}", [each.amplitude * mode.shape]
    pen.array(f"u_{number}", entries, tex=tex, before=before, form=False, show=show)
    return shape, entries


def _combined(
    combination: Combination, structure: Structure, peaks: Sequence[Sequence[Quantity]]
) -> Quantity | Array:
    combination.introduce()
    if isinstance(structure, Span):
        return combination.scalar("u", [peak[0] for peak in peaks], tex=r"u_{\max}", aliases=("u_max",))
    symbols = plan_symbols("u", r"\max") if structure.kind == "plan" else None
    return combination.each("u", peaks, "u", place=points.place_word(structure).title(), symbols=symbols)


def _busiest(structure: Structure, combined: Quantity | Array) -> tuple[int, str]:
    """The coordinate that moves most, and a phrase that names it."""
    if isinstance(combined, Quantity):
        return 0, ""
    entries = combined.entries
    sliding = [j for j, entry in enumerate(entries) if entry.dim == LENGTH and entry.value != 0]
    j = max(sliding or range(len(entries)), key=lambda j: probe_of(entries[j]) or 0)
    return j, f" {points.place_in_words(structure, j)}"
