"""The dynamic amplification factor without damping, where each shape has closed forms."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction

from derive._maths.evaluation import evaluate
from derive._maths.tree import ONE, PI, TIME_VARIABLE, ZERO, Expr, Quantity, call, cos, sin, sqrt, wrap
from derive._methods.pulses import motion
from derive._methods.pulses.sheet import Peak, Sheet, amplification, amplitude


@dataclass(frozen=True)
class Forms:
    """`motions` are R(t) in each forced phase. `place` and `speed` are R and its rate over ω at t_d.

    `swing` is the amplitude that follows, where it has a neat form. `crest` is the time and height of the
    greatest maximum under load, which is real only if that time is within the pulse; `why` finds the time.
    """

    motions: tuple[Expr, ...]
    place: Expr
    speed: Expr
    swing: Expr | None = None
    crest: Peak | None = None
    why: str = ""


def amplify(sheet: Sheet) -> Quantity:
    forms = _forms(sheet)
    forced = _forced_peak(sheet, forms)
    sheet.say(f"{sheet.after()} It starts from")
    place, speed = sheet.end_state(forms.place, forms.speed)
    held = sheet.shape == "ramp"
    offset = place - 1 if held else place
    general, neat = amplitude(offset, speed), forms.swing
    before = [1 + general if held else general] if neat else []
    height = sheet.let(
        "R_free", r"R_{\mathrm{free}}", 1 + (neat or general) if held else neat or general, before
    )
    time: Expr = sheet.duration
    if evaluate(speed) > 0:
        time = sheet.duration + sheet.time_to_crest(offset, speed, sheet.omega)
    return sheet.conclude(forced, Peak(height, time))


def in_symbols(sheet: Sheet) -> Quantity | None:
    """The working for any α. It gives the DAF where one formula holds throughout, and else states both."""
    forms, pen, alpha = _forms(sheet), sheet.pen, sheet.alpha
    swing = forms.swing or amplitude(forms.place, forms.speed)
    whole = {
        "rectangle": 2 * sin(call("min", alpha, PI) / 2),
        "rising-triangle": swing,
        "ramp": 1 + swing,
    }.get(sheet.shape)
    if forms.crest:
        sheet.say(f"{forms.why} This counts only if $t_{{m}} \\le {sheet.duration.tex}$.")
        sheet.show("t_{m}", forms.crest.time)
        sheet.show(r"R_{\mathrm{forced}}", forms.crest.height)
    sheet.say(f"{sheet.after()} From the displacement and velocity at ${sheet.duration.tex}$, it reaches")
    sheet.show(r"R_{\mathrm{free}}", 1 + swing if sheet.shape == "ramp" else swing)
    return amplification(pen, sheet.number, whole, sheet.detail != "none") if whole else None


def _forced_peak(sheet: Sheet, forms: Forms) -> Peak | None:
    if forms.crest is None:
        sheet.say("This never falls, so there is no peak while the load grows.")
        return None
    sheet.say(forms.why)
    time = sheet.let("t_m", "t_{m}", forms.crest.time)
    if evaluate(time / sheet.duration, probing=True) > 1 + 1e-9:
        sheet.say(
            f"That is later than ${sheet.duration.tex}$, so $R$ is still rising when the load ends.", True
        )
        return None
    sheet.say("That is within the pulse.")
    before = [r"R\left(t_{m}\right)"]
    return Peak(sheet.let("R_forced", r"R_{\mathrm{forced}}", forms.crest.height, before), time)


def _forms(sheet: Sheet) -> Forms:
    """Also writes the forced motion."""
    makers = {
        "rectangle": _rectangle,
        "falling-triangle": _falling,
        "triangle": _triangle,
        "half-sine": _sine,
    }
    forms = makers.get(sheet.shape, _rising)(sheet)
    half = rf"{sheet.duration.tex}/2"
    notes = [rf"for $t \le {half}$", rf"for $t \ge {half}$"] if len(forms.motions) > 1 else [""]
    sheet.say(
        "While the load " + ("grows" if sheet.shape == "ramp" else "acts") + ", the solution from rest is"
    )
    for each, note in zip(forms.motions, notes, strict=True):
        sheet.show("R(t)", each, note=note)
    return forms


def _rectangle(sheet: Sheet) -> Forms:
    omega, alpha = sheet.omega, sheet.alpha
    return Forms(
        (1 - cos(omega * TIME_VARIABLE),),
        1 - cos(alpha),
        sin(alpha),
        2 * abs(sin(alpha / 2)),
        Peak(1 - cos(PI), PI / omega),
        "Its first peak would come after half a cycle.",
    )


def _falling(sheet: Sheet) -> Forms:
    omega, alpha, t = sheet.omega, sheet.alpha, TIME_VARIABLE
    return Forms(
        (1 - t / sheet.duration - cos(omega * t) + sin(omega * t) / alpha,),
        sin(alpha) / alpha - cos(alpha),
        sin(alpha) - (1 - cos(alpha)) / alpha,
        None,
        Peak(2 * (1 - call("atan", alpha) / alpha), 2 / omega * call("atan", alpha)),
        rf"The velocity is first zero when $\tan\left({omega.tex} t/2\right) = {alpha.tex}$.",
    )


def _rising(sheet: Sheet) -> Forms:
    alpha, t = sheet.alpha, TIME_VARIABLE
    return Forms(
        (t / sheet.duration - sin(sheet.omega * t) / alpha,),
        1 - sin(alpha) / alpha,
        (1 - cos(alpha)) / alpha,
        2 / alpha * abs(sin(alpha / 2)) if sheet.shape == "ramp" else None,
    )


def _triangle(sheet: Sheet) -> Forms:
    omega, alpha, duration, t = sheet.omega, sheet.alpha, sheet.duration, TIME_VARIABLE

    def falling(time: Expr) -> Expr:
        return 2 * (1 - time / duration + (2 * sin(omega * time - alpha / 2) - sin(omega * time)) / alpha)

    lead = call("atan", sin(alpha / 2) / (2 - cos(alpha / 2)))
    time = duration / 2 + 1 / omega * (lead + call("acos", 1 / sqrt(5 - 4 * cos(alpha / 2))))
    named = sheet.pen.let(f"t_m_{sheet.number}", time, tex="t_{m}", result=False, show=False)
    stops = sheet.pen.tex(2 * cos(omega * t - alpha / 2) - cos(omega * t))
    return Forms(
        (2 * (t / duration - sin(omega * t) / alpha), falling(t)),
        2 / alpha * (2 * sin(alpha / 2) - sin(alpha)),
        2 / alpha * (2 * cos(alpha / 2) - cos(alpha) - 1),
        8 / alpha * sin(alpha / 4) ** 2,
        Peak(falling(named), time),
        f"$R$ never falls in the first half. In the second, the velocity is zero when ${stops} = 1$.",
    )


def _sine(sheet: Sheet) -> Forms:
    omega, alpha, duration, t = sheet.omega, sheet.alpha, sheet.duration, TIME_VARIABLE
    sheet.say("The load's own frequency, over the natural one, is")
    beta = sheet.let("beta", r"\beta", PI / alpha)
    if beta.value is not None and abs(beta.value - 1) < motion.RESONANT:
        sheet.say("This is resonance, which has a solution of its own.", always=True)
        growing = wrap(Fraction(1, 2)) * (sin(omega * t) - omega * t * cos(omega * t))
        why = "The velocity is first zero after half a cycle, just as the load ends."
        return Forms((growing,), PI / 2, ZERO, None, Peak(PI / 2, duration), why)
    stops = f"${sheet.pen.tex(cos(omega * t))} = {sheet.pen.tex(cos(PI * t / duration))}$"
    count: Expr = Quantity("l", "l", beta.dim, role="variable")
    which = "Take the whole number $l$ that puts the peak nearest the middle of the pulse."
    if alpha.value is not None:
        nearest = max(1, math.floor((alpha.value / math.pi + 1) / 4 + 0.5))
        count = wrap(nearest)
        which = (
            "Take the first peak." if nearest == 1 else f"Peak {nearest} is nearest mid-pulse, and highest."
        )
    fraction = (2 * beta if count == ONE else 2 * count * beta) / (1 + beta)
    return Forms(
        ((sin(PI * t / duration) - beta * sin(omega * t)) / (1 - beta**2),),
        -(beta * sin(alpha)) / (1 - beta**2),
        -(beta * (1 + cos(alpha))) / (1 - beta**2),
        abs(2 * beta * cos(alpha / 2) / (1 - beta**2)),
        Peak(1 / (1 - beta) * sin(fraction * PI), fraction * duration),
        f"The velocity is zero when {stops}. {which}",
    )
