"""The exact modes of a uniform span, for every pair of end conditions.

With z = βx and λ = βL, the left end leaves two functions U and V, and a mode is U − σV. In that form the
hyperbolic terms of a high mode cancel to nothing, so modes are held as waves and decaying exponentials.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache, partial
from typing import TypeAlias

from derive._maths.roots import bisected
from derive._methods.spans.peaks import antinode

# The orders of derivative that vanish at each kind of end.
VANISHING = {"fixed": (0, 1), "pinned": (0, 2), "sliding": (1, 3), "free": (2, 3)}

# Multiples of cosh, sinh, cos and sin.
Blend: TypeAlias = tuple[int, int, int, int]
BLEND_NAMES = ("cosh", "sinh", "cos", "sin")
LEFT_END: dict[str, tuple[Blend, Blend]] = {
    "fixed": ((1, 0, -1, 0), (0, 1, 0, -1)),
    "free": ((1, 0, 1, 0), (0, 1, 0, 1)),
    "pinned": ((0, 0, 0, 1), (0, 1, 0, 0)),
    "sliding": ((0, 0, 1, 0), (1, 0, 0, 0)),
}


@dataclass(frozen=True)
class Equation:
    """A frequency equation in λ, whose nth root is (n + `offset`)π exactly, or tends to that."""

    tex: str
    offset: Fraction
    is_exact: bool = False


_CLAMPED = Equation(r"\cos\lambda \cosh\lambda = 1", Fraction(1, 2))
_PROPPED = Equation(r"\tan\lambda = \tanh\lambda", Fraction(1, 4))
_GUIDED = Equation(r"\tan\lambda = -\tanh\lambda", Fraction(-1, 4))
_WHOLE_WAVES = Equation(r"\sin\lambda = 0", Fraction(0), True)
_EQUATIONS = {
    ("fixed", "fixed"): _CLAMPED,
    ("free", "free"): _CLAMPED,
    ("fixed", "free"): Equation(r"\cos\lambda \cosh\lambda = -1", Fraction(-1, 2)),
    ("fixed", "pinned"): _PROPPED,
    ("free", "pinned"): _PROPPED,
    ("fixed", "sliding"): _GUIDED,
    ("free", "sliding"): _GUIDED,
    ("pinned", "pinned"): _WHOLE_WAVES,
    ("sliding", "sliding"): _WHOLE_WAVES,
    ("pinned", "sliding"): Equation(r"\cos\lambda = 0", Fraction(-1, 2), True),
}


def equation_for(left: str, right: str) -> Equation:
    return _EQUATIONS[min(left, right), max(left, right)]


def rigid_modes(left: str, right: str) -> int:
    held = sum(0 in VANISHING[end] for end in (left, right)) + any(
        1 in VANISHING[end] for end in (left, right)
    )
    return max(2 - held, 0)


def differentiated(blend: Blend, order: int) -> Blend:
    cosh, sinh, cos, sin = blend
    return differentiated((sinh, cosh, sin, -cos), order - 1) if order else blend


@dataclass(frozen=True)
class BeamFunction:
    """cos z, sin z, e^(−z) and e^(z − λ) in these `amounts`, which give a largest deflection of 1.

    It is (U − σV)/`peak`, and `mass` is the mean of its square.
    """

    root: float
    amounts: tuple[float, float, float, float]
    sigma: float = 0.0
    peak: float = 1.0
    mass: float = 0.0

    def __call__(self, fraction: float, order: int = 0) -> float:
        """The function, or its derivative by z, at this fraction of the length."""
        cos, sin, falling, rising = self.amounts
        z = self.root * fraction
        angle = z + order * math.pi / 2
        edges = falling * (-1) ** order * math.exp(-z) + rising * math.exp(z - self.root)
        return float(cos * math.cos(angle) + sin * math.sin(angle) + edges)


def _scaled(blend: Blend, root: float) -> tuple[float, float]:
    """The hyperbolic part over cosh λ, and the circular part, at z = λ."""
    return blend[0] + blend[1] * math.tanh(root), blend[2] * math.cos(root) + blend[3] * math.sin(root)


def _determinant(left: str, right: str, root: float) -> float:
    """The frequency equation over cosh λ. Products of two hyperbolic parts add up to a constant."""
    rows = [[differentiated(each, order) for each in LEFT_END[left]] for order in VANISHING[right]]
    (a, b), (c, d) = ([_scaled(each, root) for each in row] for row in rows)
    constant = rows[0][0][0] * rows[1][1][0] - rows[0][1][0] * rows[1][0][0]
    mixed = a[0] * d[1] + a[1] * d[0] - b[0] * c[1] - b[1] * c[0]
    return mixed + (constant + a[1] * d[1] - b[1] * c[1]) / math.cosh(root)


def _root(left: str, right: str, number: int) -> float:
    equation = equation_for(left, right)
    guess = float(number + equation.offset) * math.pi
    halvings = 0 if equation.is_exact else 60
    low, high = bisected(partial(_determinant, left, right), guess - 0.5, guess + 0.5, halvings)
    return (low + high) / 2


@lru_cache(maxsize=512)
def beam_function(left: str, right: str, number: int) -> BeamFunction:
    """The nth mode that bends the beam."""
    root, order = _root(left, right, number), VANISHING[right][0]
    ends = [_scaled(differentiated(each, order), root) for each in LEFT_END[left]]
    above, below = (hyperbolic + circular / math.cosh(root) for hyperbolic, circular in ends)
    sigma = above / below
    cosh, sinh, cos, sin = (u - sigma * v for u, v in zip(*LEFT_END[left], strict=True))
    rising = -BeamFunction(root, (cos, sin, (cosh - sinh) / 2, 0.0))(1.0, order)
    raw = BeamFunction(root, (cos, sin, (cosh - sinh) / 2, rising))
    peak = raw(float(antinode(raw, 16 * (number + 2))))
    # Integrating by parts leaves only these terms at an end (Rayleigh's formula).
    mass = (raw(1.0) ** 2 - 2 * raw(1.0, 1) * raw(1.0, 3) + raw(1.0, 2) ** 2) / (4 * peak**2)
    a, b, c, d = (amount / peak for amount in raw.amounts)
    return BeamFunction(root, (a, b, c, d), sigma, peak, mass)
