"""The dynamic amplification factor with damping, phase by phase, and for a pulse that is over at once."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from derive._maths.dimensions import TIME
from derive._maths.evaluation import evaluate
from derive._maths.numerals import rounded
from derive._maths.tree import (
    ONE,
    PI,
    TIME_VARIABLE,
    ZERO,
    Expr,
    Neg,
    Num,
    Quantity,
    call,
    cos,
    product,
    sin,
    sqrt,
    total,
    wrap,
)
from derive._methods.pulses import motion
from derive._methods.pulses.sheet import Peak, Sheet


@dataclass(frozen=True)
class _Steady:
    """A phase's particular integral as a function of time; then it and its rate over ω at each end."""

    at: Callable[[Expr], Expr]
    opening: tuple[Expr, Expr]
    closing: tuple[Expr, Expr]
    start: Fraction = Fraction(0)
    end: Fraction = Fraction(1)


def amplify(sheet: Sheet, zeta: Quantity) -> Quantity:
    sheet.say("Damping slows the free vibration.")
    root = sheet.let("s", "s", sqrt(1 - zeta**2))
    damped = sheet.let("omega_d", r"\omega_{d}", root * sheet.omega, unit="rad/s")
    steadies = [_under_sine(sheet, zeta)] if sheet.shape == "half-sine" else _under_lines(sheet, zeta)
    numeric = motion.phases(sheet.shape, evaluate(sheet.alpha), evaluate(zeta))
    state: tuple[Expr, Expr] = (ZERO, ZERO)
    forced: Peak | None = None
    for steady, phase in zip(steadies, numeric, strict=False):
        solution = _Solution.starting(sheet, zeta, root, damped, steady, state)
        # The first half of a triangle only pushes harder, so R never falls in it.
        if steady.end == 1:
            forced = solution.peak(phase.crest() if sheet.shape not in ("ramp", "rising-triangle") else None)
        state = solution.end_state()
    place, speed = state
    if forced and evaluate(speed) <= 0:
        sheet.say("It is moving back when the load ends, so it never gets as far again.", always=True)
        return sheet.conclude(forced, None)
    return sheet.conclude(forced, _free_peak(sheet, zeta, root, damped, place, speed))


def sudden(sheet: Sheet, zeta: Quantity) -> Quantity:
    """The limit of a very short pulse, which is an impulse, or of a very steep ramp, which is a step."""
    root = sqrt(1 - zeta**2)
    omega = sheet.omega * root if zeta.value else sheet.omega
    if sheet.shape == "ramp":
        sheet.say(
            "The load rises so quickly that it acts as a step, and overshoots after half a cycle.", True
        )
        height = 1 + call("exp", -(PI * zeta / root)) if zeta.value else wrap(2)
        return sheet.conclude(None, Peak(height, sheet.duration / 2 + PI / omega))
    sheet.say("The pulse is so short that it acts as an impulse, which gives a starting velocity.", True)
    alpha = sheet.alpha
    height = {"rectangle": alpha, "half-sine": 2 * alpha / PI}.get(sheet.shape, alpha / 2)
    if not zeta.value:
        return sheet.conclude(None, Peak(height, sheet.duration / 2 + PI / (2 * omega)))
    fade = call("exp", -(zeta * call("acos", zeta) / root))
    return sheet.conclude(None, Peak(height * fade, sheet.duration / 2 + call("acos", zeta) / omega))


def _sum(*terms: Expr) -> Expr:
    return total(term for term in terms if ZERO not in (term, term.arg if isinstance(term, Neg) else None))


def _minus(expr: Expr) -> Expr:
    return expr.arg if isinstance(expr, Neg) else -expr


def _times(count: int, above: Expr, below: Expr) -> Expr:
    size = product([wrap(abs(count)), above]) / below
    return ZERO if not count else size if count > 0 else -size


def _under_lines(sheet: Sheet, zeta: Quantity) -> list[_Steady]:
    """Under a straight stretch of load, the steady motion is the load itself, 2ζ/ω later."""

    def steady(start: Fraction, end: Fraction, first: int, slope: int) -> _Steady:
        lag, rate = _times(-2 * slope, zeta, sheet.alpha), _times(slope, ONE, sheet.alpha)
        last = wrap(first + slope * (end - start))
        return _Steady(
            lambda time: _sum(wrap(first), _times(slope, time, sheet.duration), lag),
            (_sum(wrap(first), lag), rate),
            (_sum(last, lag), rate),
            start,
            end,
        )

    return [steady(*stretch) for stretch in motion.STRETCHES[sheet.shape]]


def _under_sine(sheet: Sheet, zeta: Quantity) -> _Steady:
    sheet.say(
        "The steady motion has the load's own frequency, $\\beta$ times the natural one, and amplitudes $C$ "
        "and $D$."
    )
    beta = sheet.let("beta", r"\beta", PI / sheet.alpha)
    below = (1 - beta**2) ** 2 + (2 * zeta * beta) ** 2
    sine, cosine = sheet.let("C", "C", (1 - beta**2) / below), sheet.let("D", "D", -(2 * zeta * beta) / below)
    return _Steady(
        lambda time: sine * sin(PI * time / sheet.duration) + cosine * cos(PI * time / sheet.duration),
        (cosine, beta * sine),
        (-cosine, -(beta * sine)),
    )


@dataclass(frozen=True)
class _Solution:
    """One forced phase: the steady motion, plus a free vibration with the constants `a` and `b`."""

    sheet: Sheet
    zeta: Quantity
    root: Quantity
    damped: Quantity
    steady: _Steady
    a: Quantity
    b: Quantity

    @classmethod
    def starting(
        cls,
        sheet: Sheet,
        zeta: Quantity,
        root: Quantity,
        damped: Quantity,
        steady: _Steady,
        state: tuple[Expr, Expr],
    ) -> _Solution:
        pen, prime = sheet.pen, "'" if steady.start else ""

        def constant(letter: str, formula: Expr) -> Quantity:
            name = f"{letter}_{'late_' if prime else ''}{sheet.number}"
            return pen.let(name, formula, tex=letter + prime, result=False, show=False)

        a = constant("A", _sum(state[0], _minus(steady.opening[0])))
        b = constant("B", _sum(state[1], _minus(steady.opening[1]), zeta * a) / root)
        solution = cls(sheet, zeta, root, damped, steady, a, b)
        half = f"{sheet.duration.tex}/2"
        if steady.start:
            sheet.say(rf"As the load falls, with $\tau = t - {half}$:")
        else:
            until = f"Until ${half}$" if steady.end < 1 else f"Until ${sheet.duration.tex}$"
            sheet.say(f"{until}, the motion is the particular integral plus a dying free vibration.")
        clock = Quantity("tau", r"\tau", TIME, role="variable") if prime else TIME_VARIABLE
        sheet.show(f"R({clock.tex})", solution.at(clock))
        sheet.say("It carries on from the first half, so" if prime else "It starts from rest, so")
        for each in (a, b) if sheet.detail != "none" else ():
            pen.chain(each)
        return solution

    def at(self, time: Expr) -> Expr:
        turn, fade = self.damped * time, call("exp", -(self.zeta * self.sheet.omega * time))
        return self.steady.at(time) + fade * (self.a * cos(turn) + self.b * sin(turn))

    def peak(self, crest: float | None) -> Peak | None:
        sheet, late = self.sheet, self.steady.start > 0
        if crest is None:
            sheet.say(f"$R$ rises all the way to ${sheet.duration.tex}$, with no peak before then.", True)
            return None
        sheet.say(r"Solving $\dot{R} = 0$ numerically, its highest peak is at")
        name, tex = f"t_m_{sheet.number}", r"\tau_{m}" if late else "t_{m}"
        if sheet.omega.value is None:
            time = sheet.let("t_m", tex, Num(crest, rounded(crest, sheet.pen.notation.figures)) / sheet.omega)
        else:
            seconds, shown = crest / sheet.omega.value, sheet.detail != "none"
            time = sheet.pen.computed(name, seconds, TIME, tex=tex, result=False, show=shown)
        height = sheet.let("R_forced", r"R_{\mathrm{forced}}", self.at(time))
        return Peak(height, sheet.duration / 2 + time if late else time)

    def end_state(self) -> tuple[Expr, Expr]:
        sheet, a, b, zeta, root = self.sheet, self.a, self.b, self.zeta, self.root
        halved = self.steady.end - self.steady.start < 1
        turn, decay = (each * sheet.alpha / 2 if halved else each * sheet.alpha for each in (root, zeta))
        fade = call("exp", -decay)
        place = fade * (a * cos(turn) + b * sin(turn))
        speed = fade * ((root * b - zeta * a) * cos(turn) - (root * a + zeta * b) * sin(turn))
        ends = _sum(self.steady.closing[0], place), _sum(self.steady.closing[1], speed)
        when = sheet.duration.tex + ("/2" if self.steady.end < 1 else "")
        sheet.say(f"At ${when}$:")
        return sheet.end_state(*ends, when, "mid" if self.steady.end < 1 else "end")


def _free_peak(
    sheet: Sheet, zeta: Quantity, root: Quantity, damped: Quantity, place: Expr, speed: Expr
) -> Peak:
    held = sheet.shape == "ramp"
    offset = place - 1 if held else place
    sheet.say(rf"{sheet.after()} Its next peak comes a time $t_{{f}}$ later.")
    turning = (
        sheet.time_to_crest(offset + zeta * speed, root * speed, damped) if evaluate(speed) > 0 else ZERO
    )
    delay = sheet.let("t_f", "t_{f}", turning)
    swing = call("exp", -(zeta * sheet.omega * delay)) * sqrt(
        offset**2 + 2 * zeta * offset * speed + speed**2
    )
    height = sheet.let("R_free", r"R_{\mathrm{free}}", 1 + swing if held else swing)
    return Peak(height, sheet.duration + delay)
