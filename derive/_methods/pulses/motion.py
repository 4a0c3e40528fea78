"""An oscillator's exact response to a pulse, in plain numbers. Time is the angle θ = ωt."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from types import ModuleType
from typing import Any, Literal

from derive._maths.roots import bisected

Shape = Literal["rectangle", "falling-triangle", "rising-triangle", "triangle", "half-sine", "ramp"]

# Each straight stretch of load: the fractions of t_d where it starts and ends, its first value, its slope.
STRETCHES: dict[Shape, tuple[tuple[Fraction, Fraction, int, int], ...]] = {
    "rectangle": ((Fraction(0), Fraction(1), 1, 0),),
    "falling-triangle": ((Fraction(0), Fraction(1), 1, -1),),
    "rising-triangle": ((Fraction(0), Fraction(1), 0, 1),),
    "triangle": ((Fraction(0), Fraction(1, 2), 0, 2), (Fraction(1, 2), Fraction(1), 1, -2)),
    "ramp": ((Fraction(0), Fraction(1), 0, 1),),
}
# Below this α the exact forms lose more to cancellation than an impulse, or a step, does by being one.
SUDDEN = 1e-3
# Below this ζ, and this close to β = 1, the general forms divide by almost nothing.
UNDAMPED = 1e-9
RESONANT = 1e-7
_SAMPLES = 32


@dataclass(frozen=True)
class Phase:
    """R = level + slope τ + sine sin βτ + cosine cos βτ + e^(−ζτ) (a cos sτ + b sin sτ), with τ from `start`.

    s is √(1 − ζ²). At undamped resonance `growth` τ cos τ is added.
    """

    start: float
    end: float
    zeta: float
    level: float = 0.0
    slope: float = 0.0
    beta: float = 0.0
    sine: float = 0.0
    cosine: float = 0.0
    growth: float = 0.0
    a: float = 0.0
    b: float = 0.0

    def at(self, tau: Any, maths: ModuleType = math) -> Any:
        """R; with NumPy for `maths`, at many times."""
        turn = math.sqrt(1 - self.zeta**2) * tau
        cos, forcing = maths.cos(turn), self.beta * tau
        found = self.level + self.slope * tau + self.growth * tau * cos
        if self.beta:
            found = found + self.sine * maths.sin(forcing) + self.cosine * maths.cos(forcing)
        return found + maths.exp(-self.zeta * tau) * (self.a * cos + self.b * maths.sin(turn))

    def rate(self, tau: float) -> float:
        z, s, forcing = self.zeta, math.sqrt(1 - self.zeta**2), self.beta * tau
        cos, sin = math.cos(s * tau), math.sin(s * tau)
        steady = self.slope + self.beta * (self.sine * math.cos(forcing) - self.cosine * math.sin(forcing))
        free = (s * self.b - z * self.a) * cos - (s * self.a + z * self.b) * sin
        return steady + self.growth * (cos - tau * sin) + math.exp(-z * tau) * free

    def starting(self, place: float, speed: float) -> Phase:
        """This steady motion, with the free vibration that makes it start as stated."""
        a = place - self.at(0.0)
        b = (speed - self.rate(0.0) + self.zeta * a) / math.sqrt(1 - self.zeta**2)
        return Phase(**{**vars(self), "a": a, "b": b})

    def crest(self) -> float | None:
        """The τ of the highest maximum, if there is one.

        However long the phase, that is near one of its ends or, under a half-sine, near its middle.
        """
        length, reach = self.end - self.start, 3 * math.pi / math.sqrt(1 - self.zeta**2)
        if self.end == math.inf:
            return self._free_crest()
        starts = {0.0, max(0.0, length / 2 - reach / 2), max(0.0, length - reach)}
        crests = []
        for start in sorted(starts):
            width = min(reach, length - start)
            taus = [start + width * i / _SAMPLES for i in range(0 if start else 1, _SAMPLES + 1)]
            rates = [(tau, self.rate(tau)) for tau in taus]
            if not start and self.start:
                rates.insert(0, (0.0, self.rate(0.0)))
            turns = [(a, b) for (a, up), (b, down) in pairwise(rates) if up > 0 >= down]
            crests += [bisected(self.rate, a, b, 36)[0] for a, b in turns]
        return max(crests, key=lambda tau: round(self.at(tau), 12), default=None)

    def _free_crest(self) -> float:
        s, speed = math.sqrt(1 - self.zeta**2), self.rate(0.0)
        return math.atan2(s * speed, self.a + self.zeta * speed) % (2 * math.pi) / s


def area(shape: Shape) -> float:
    """The impulse of a pulse of unit height and duration."""
    return {"rectangle": 1.0, "half-sine": 2 / math.pi}.get(shape, 0.5)


def phases(shape: Shape, alpha: float, zeta: float) -> list[Phase]:
    """The forced phases, then the one that lasts for ever."""
    zeta, held = zeta if zeta >= UNDAMPED else 0.0, float(shape == "ramp")
    if alpha < SUDDEN:
        speed = 0.0 if held else area(shape) * alpha
        return [Phase(0, alpha / 2, zeta), Phase(alpha / 2, math.inf, zeta, held).starting(0, speed)]
    if shape == "half-sine":
        steady = [_under_sine(alpha, zeta)]
    else:
        steady = [
            Phase(start * alpha, end * alpha, zeta, first - 2 * zeta * slope / alpha, slope / alpha)
            for start, end, first, slope in STRETCHES[shape]
        ]
    found: list[Phase] = []
    place = speed = 0.0
    for each in steady:
        found.append(phase := each.starting(place, speed))
        place, speed = phase.at(phase.end - phase.start), phase.rate(phase.end - phase.start)
    return [*found, Phase(alpha, math.inf, zeta, held).starting(place, speed)]


def _under_sine(alpha: float, zeta: float) -> Phase:
    beta = math.pi / alpha
    if not zeta and abs(beta - 1) < RESONANT:
        return Phase(0, alpha, 0, growth=-0.5)
    below = (1 - beta**2) ** 2 + (2 * zeta * beta) ** 2
    return Phase(0, alpha, zeta, beta=beta, sine=(1 - beta**2) / below, cosine=-2 * zeta * beta / below)


def amplification(shape: Shape, alpha: float, zeta: float) -> float:
    """The greatest R. The load never reverses, so no trough is deeper than the crest before it is high."""
    crests = [(phase, phase.crest()) for phase in phases(shape, alpha, zeta)]
    return float(max(phase.at(tau) for phase, tau in crests if tau is not None))


@lru_cache(maxsize=64)
def chart(shape: Shape, zeta: float, widest: float) -> tuple[list[float], list[float]]:
    """The shock spectrum from t_d/T = 0 to `widest`, with its points closest where it bends most."""
    count = 50 + 12 * min(int(widest), 10)
    ratios = [widest * (i / count) ** 1.4 for i in range(count + 1)]
    return ratios, [amplification(shape, 2 * math.pi * max(ratio, 1e-9), zeta) for ratio in ratios]
