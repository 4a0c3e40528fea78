"""One mode's dynamic amplification factor: read from a chart, calculated, or left as a function of t_d/T."""

from __future__ import annotations

import math
from dataclasses import dataclass

from derive._maths.dimensions import NUMBER
from derive._maths.evaluation import evaluate
from derive._maths.tree import PI, Quantity, Slip
from derive._methods.kit import choices
from derive._methods.kit.dynamics import Vibration
from derive._methods.kit.pen import Pen
from derive._methods.kit.writer import Detail
from derive._methods.pulses import damped, motion, undamped
from derive._methods.pulses.sheet import Sheet, amplification
from derive._problem.nodes import Source

_MISREAD = 0.15


@dataclass(frozen=True)
class Pulse:
    shape: motion.Shape
    duration: Quantity
    zeta: Quantity


@dataclass(frozen=True)
class Factor:
    ratio: Quantity
    daf: Quantity


def factor_for(pen: Pen, pulse: Pulse, mode: Vibration, detail: Detail, reading: Source | None) -> Factor:
    number, shown = mode.number, detail != "none"
    if detail == "full":
        pen.say("The amplification depends on how long the load lasts, compared with the period.")
    ratio = pen.let(
        f"duration_ratio_{number}",
        pulse.duration / mode.period,
        tex=rf"\frac{{{pulse.duration.tex}}}{{{mode.period.tex}}}",
        result=False,
        show=shown,
        slips=[
            Slip("inverted", "this is T/t_d; the chart needs t_d/T", mode.period / pulse.duration),
            Slip("two-pi", "this is ω t_d; t_d/T is that over 2π", mode.omega * pulse.duration),
        ],
    )
    pen.step.rests_on.append(ratio)
    if reading:
        return Factor(ratio, _from_chart(pen, pulse, number, ratio, reading, shown))
    omega, duration, zeta = mode.omega, pulse.duration, pulse.zeta
    symbols = choices.open_symbols(pen, ratio, zeta)
    formula, before = 2 * PI * ratio, [omega * duration]
    if symbols and choices.by_trial(pen, symbols, "the DAF"):
        if shown:
            pen.say(f"The DAF depends on ${symbols[0].tex}$, so that is found by trial. At its final value:")
        omega, duration = (choices.tried(pen, each, shown) for each in (omega, duration))
        zeta, symbols = choices.tried(pen, zeta, shown, most=0.999), []
        formula, before = omega * duration, []
    alpha = pen.let(f"alpha_{number}", formula, before=before, result=False, show=shown)
    sheet = Sheet(pen, detail, number, pulse.shape, omega, duration, alpha)
    _state_equation(sheet, zeta)
    return Factor(ratio, _in_symbols(sheet, zeta) if symbols else _calculated(sheet, zeta))


def _from_chart(pen: Pen, pulse: Pulse, number: int, ratio: Quantity, source: Source, show: bool) -> Quantity:
    if show:
        pen.say("From the chart for this shape of pulse:")
    daf = amplification(pen, number, pen.read(source, NUMBER, "daf"), show, lead="")
    if ratio.value and daf.value and pulse.zeta.value is not None:
        true = motion.amplification(pulse.shape, 2 * math.pi * ratio.value, pulse.zeta.value)
        if abs(daf.value / true - 1) > _MISREAD:
            exact = pen.computed(f"DAF_exact_{number}", true, NUMBER, result=False, show=False)
            pen.warn(
                f"The reading for mode {number} is well off the calculated value, ${pen.value(exact)}$.",
                f"the `daf` of mode {number} is {daf.value:g}, but this pulse gives {true:.3g}",
                source.where,
            )
    return daf


def _state_equation(sheet: Sheet, zeta: Quantity) -> None:
    omega, fraction = sheet.omega.tex, f"t/{sheet.duration.tex}"
    load = {
        "rectangle": "1",
        "falling-triangle": f"1 - {fraction}",
        "triangle": rf"1 - \left|2 {fraction} - 1\right|",
        "half-sine": rf"\sin\left(\pi {fraction}\right)",
    }.get(sheet.shape, fraction)
    sheet.say(
        "Let $R(t)$ be the displacement over its static value, and $f(t)$ the load over its peak. "
        f"Until ${sheet.duration.tex}$, $f = {load}$; after that it is {int(sheet.shape == 'ramp')}. "
        "Angles are in radians."
    )
    damping = rf" + 2 {zeta.tex} {omega} \dot{{R}}" if zeta.value != 0 else ""
    squared = sheet.pen.tex(sheet.omega**2)
    sheet.show(rf"\ddot{{R}}{damping} + {squared} R", f"{squared} f(t)")


def _calculated(sheet: Sheet, zeta: Quantity) -> Quantity:
    if evaluate(sheet.alpha) < motion.SUDDEN:
        return damped.sudden(sheet, zeta)
    return damped.amplify(sheet, zeta) if evaluate(zeta) >= motion.UNDAMPED else undamped.amplify(sheet)


def _in_symbols(sheet: Sheet, zeta: Quantity) -> Quantity:
    pen, name = sheet.pen, f"DAF_{sheet.number}"
    if zeta.value == 0 and (daf := undamped.in_symbols(sheet)):
        return daf
    daf = choices.left_open(pen, name, pen.symbol(name))
    what = "the greater of these" if zeta.value == 0 else "the greatest $R$"
    sheet.say(f"${daf.tex}$ is {what}. It has no single formula, so it stays in the answer.")
    pen.publish(daf, name)
    return daf
