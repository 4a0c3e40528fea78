"""The exact modes of a uniform beam with inner supports, masses or springs, in pure numbers.

With z = λx/L, a mode is made of cos z, sin z, e^(−z) and e^(z − λ). A force at an inner point adds
sin|s| + e^(−|s|), where s is z from that point, and a couple adds ±(cos s − e^(−|s|)). None of these grows,
so high modes lose no figures.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from derive._maths.roots import bisected
from derive._methods.spans.peaks import antinode

_NEAR = 2e-4


class Restraint(NamedTuple):
    """What acts on the deflection (`order` 0) or the slope (1) at one point. Both ends have one of each."""

    at: float
    order: int
    held: bool = False
    spring: float = 0.0
    inertia: float = 0.0


@dataclass(frozen=True)
class RestrainedFunction:
    """`amounts` are those of the four waves, and then of each `inner` restraint's own function."""

    root: float
    inner: tuple[Restraint, ...]
    amounts: tuple[float, ...] = ()

    def parts(self, at: float, order: int, side: int = 1) -> list[float]:
        """Each function's derivative by z, just to one `side` of this fraction of the length."""
        z, turn, sign = self.root * at, order * math.pi / 2, (-1) ** order
        found = [math.cos(z + turn), math.sin(z + turn), sign * math.exp(-z), math.exp(z - self.root)]
        for each in self.inner:
            way, s = side if at == each.at else math.copysign(1, at - each.at), self.root * abs(at - each.at)
            dying = sign * math.exp(-s)
            wave = way * (math.cos(s + turn) - dying) if each.order else math.sin(s + turn) + dying
            found.append(way**order * wave)
        return found

    def __call__(self, at: float) -> float:
        return sum(amount * part for amount, part in zip(self.amounts, self.parts(at, 0), strict=True))

    def condition(self, each: Restraint) -> list[float]:
        """A support stops the movement. Elsewhere the jump in shear or moment balances what is attached."""
        moved = self.parts(each.at, each.order)
        if each.held:
            return moved
        left, right = (self.parts(each.at, 3 - each.order, side) for side in (-1, 1))
        load = (each.spring - each.inertia * self.root**4) / self.root ** (3 - 2 * each.order)
        return [
            (b * (each.at < 1) - a * (each.at > 0) + (-1) ** each.order * load * u) / math.hypot(1, load)
            for a, b, u in zip(left, right, moved, strict=True)
        ]


def _conditions(restraints: Sequence[Restraint], root: float) -> tuple[RestrainedFunction, list[list[float]]]:
    function = RestrainedFunction(root, tuple(each for each in restraints if 0 < each.at < 1))
    return function, [function.condition(each) for each in restraints]


@lru_cache(maxsize=256)
def restrained_function(restraints: tuple[Restraint, ...], estimate: float) -> RestrainedFunction | None:
    """The mode whose λ is near `estimate`, with a largest deflection of 1. None if two modes share it."""

    def determinant(root: float) -> float:
        return float(np.linalg.det(_conditions(restraints, root)[1]))

    low, high = estimate * (1 - _NEAR), estimate * (1 + _NEAR)
    if (determinant(low) > 0) == (determinant(high) > 0):
        return None
    low, _ = bisected(determinant, low, high, 44)
    bare, rows = _conditions(restraints, low)
    amounts = np.linalg.svd(rows)[2][-1]
    raw = RestrainedFunction(low, bare.inner, tuple(amounts.tolist()))
    peak = raw(float(antinode(raw, 48 + int(6 * low))))
    return RestrainedFunction(low, bare.inner, tuple(a / peak * (abs(a) > 1e-13) for a in raw.amounts))
