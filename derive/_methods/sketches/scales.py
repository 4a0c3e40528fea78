"""An axis of a plot: its unit, its range and its ticks."""

from __future__ import annotations

import math
from dataclasses import dataclass

from derive._maths import units
from derive._maths.dimensions import NUMBER, Dim
from derive._maths.numerals import numeral_tex, rounded
from derive._methods.kit.pen import Pen

_MOST_DECADES = 8


@dataclass(frozen=True)
class Axis:
    """`title` is text with `$maths$`, to which the unit is added. `limits` are in SI.

    `unit` may be "g". By default it is the one that suits the data.
    """

    title: str
    dim: Dim = NUMBER
    unit: str | None = None
    log: bool = False
    limits: tuple[float, float] | None = None


@dataclass(frozen=True)
class Scale:
    """`low`, `high` and the ticks are in SI. A tick without text is a minor one.

    `factor` is the size in SI of a 1 on the axis.
    """

    title: str
    low: float
    high: float
    length: float
    log: bool
    ticks: tuple[tuple[float, str], ...]
    factor: float

    def place(self, value: float) -> float:
        if self.log:
            return (
                self.length * math.log(value / self.low) / math.log(self.high / self.low)
                if value > 0
                else -math.inf
            )
        return self.length * (value - self.low) / (self.high - self.low)

    def value_at(self, place: float) -> float:
        share = place / self.length
        return (
            self.low * math.pow(self.high / self.low, share)
            if self.log
            else self.low + share * (self.high - self.low)
        )


def scale_of(pen: Pen, axis: Axis, least: float, most: float, length: float, *, tight: bool) -> Scale:
    """A `tight` scale ends with its data. Another takes in zero, and runs on to a round number."""
    low, high = axis.limits or (least, most)
    if axis.unit == "g":
        unit = units.gravity_unit(pen.g.value or units.USUAL_GRAVITY)
    else:
        unit = (
            units.unit(axis.unit)
            if axis.unit
            else pen.notation.system.sensible(axis.dim, max(abs(low), abs(high)))
        )
    factor, rounding = float(unit.factor), not (tight or axis.limits)
    log = axis.log and low > 0
    if log:
        low, high, ticks = _decades(low / factor, high / factor, rounding, length)
    else:
        if rounding or 0 < low < 0.03 * high:
            low, high = min(low, 0.0), max(high, 0.0)
        low, high, ticks = _steps(low / factor, high / factor, rounding, length / (42 if tight else 24))
    largest, power = max(abs(low), abs(high)), 0
    if not log and not 1e-2 <= largest < 1e5:
        power = 3 * math.floor(math.log10(largest) / 3)
    texts = [
        f"${numeral_tex(_short(value / 10.0**power), pen.notation.comma)}$" if named else ""
        for value, named in ticks
    ]
    measure = r"\,".join(filter(None, (f"10^{{{power}}}" * bool(power), unit.tex)))
    title = axis.title + (f" (${measure}$)" if measure else "")
    placed = tuple((value * factor, text) for (value, _), text in zip(ticks, texts, strict=True))
    return Scale(title, low * factor, high * factor, length, log, placed, factor * 10.0**power)


def _short(value: float) -> str:
    return (
        rounded(float(f"{value:.9g}"), 9)
        if 1e-3 <= abs(value) < 1e5 or not value
        else f"{value:.0e}".replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")
    )


def _steps(
    low: float, high: float, rounding: bool, count: float
) -> tuple[float, float, list[tuple[float, bool]]]:
    if high - low <= 1e-9 * abs(high):
        low, high = (min(0.0, 2 * low), max(0.0, 2 * high)) if high or low else (0.0, 1.0)
    rough = (high - low) / max(count, 2)
    decade = 10.0 ** math.floor(math.log10(rough))
    step = next(decade * each for each in (1, 2, 5, 10) if decade * each >= rough * 0.85)
    if rounding:
        low, high = step * math.floor(low / step + 1e-9), step * math.ceil(high / step - 1e-9)
    numbers = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    return low, high, [(number * step, True) for number in numbers]


def _decades(
    low: float, high: float, rounding: bool, length: float
) -> tuple[float, float, list[tuple[float, bool]]]:
    low = max(low, high / 10**_MOST_DECADES)
    if rounding or high < 2.5 * low:
        marks = [
            each * 10.0**power
            for power in range(math.floor(math.log10(low)) - 1, math.ceil(math.log10(high)) + 2)
            for each in (1, 2, 5)
        ]
        low, high = max(m for m in marks if m <= low * 1.000001), min(m for m in marks if m > high * 1.000001)
    room = length / math.log10(high / low)
    named, minor = ((1, 2, 5) if room > 75 else (1,)), range(1, 10) if room > 28 else (1,)
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    ticks = [(each * 10.0**power, each in named) for power in powers for each in minor]
    return low, high, [tick for tick in ticks if low * 0.999999 <= tick[0] <= high * 1.000001]
