"""Roots of a function: one in a known bracket, or every positive one where the scale is not known."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import pairwise

Function = Callable[[float], float]
_LOWEST, _HIGHEST = -12, 20
_GOLDEN = (math.sqrt(5) - 1) / 2


def positive_roots(mismatch: Function, per_decade: int) -> list[float]:
    """Where a relative `mismatch` is zero, in rising order. It gives NaN where it has no value.

    A logarithmic scan finds the changes of sign. Each dip towards zero is searched too, since it may hide
    a double root or a close pair, and so is each edge of the range where the function has a value.
    """
    steps = range(_LOWEST * per_decade, _HIGHEST * per_decade + 1)
    points = [(x, mismatch(x)) for x in (10 ** ((step + 0.37) / per_decade) for step in steps)]
    # Zeros that run to an end of the scan are a curve closing on its limit, which it never reaches.
    for end in (0, -1):
        while points and points[end][1] == 0:
            points.pop(end)
    extra = [_edge(mismatch, a, b) for a, b in pairwise(points) if math.isnan(a[1]) != math.isnan(b[1])]
    for (a, left), (_, middle), (b, right) in zip(points, points[1:], points[2:], strict=False):
        if left * middle > 0 and right * middle > 0 and abs(middle) < (1 - 1e-6) * min(abs(left), abs(right)):
            x, y = _dip(mismatch, a, b, math.copysign(1, middle))
            extra.append((x, 0.0 if abs(y) < 1e-10 * abs(left) else y))
    points = sorted(points + extra)
    roots = [x for x, y in points if y == 0]
    for start, end_point in pairwise(points):
        if start[1] * end_point[1] < 0:
            x = _crossing(mismatch, start, end_point)
            # A pole or a jump changes sign too.
            roots += [x] if abs(mismatch(x)) < 1e-6 * max(abs(start[1]), abs(end_point[1])) else []
    roots.sort()
    return [x for i, x in enumerate(roots) if not i or x > roots[i - 1] * (1 + 1e-5)]


def bisected(function: Function, low: float, high: float, halvings: int) -> tuple[float, float]:
    """The narrower bracket round a change of sign between `low` and `high`."""
    starts_positive = function(low) > 0
    for _ in range(halvings):
        middle = (low + high) / 2
        low, high = (middle, high) if (function(middle) > 0) == starts_positive else (low, middle)
    return low, high


def _crossing(function: Function, start: tuple[float, float], end: tuple[float, float]) -> float:
    """False position, with the Illinois rule to keep both ends moving."""
    (a, fa), (b, fb) = start, end
    for _ in range(100):
        c = (a * fb - b * fa) / (fb - fa)
        fc = function(c)
        if math.isnan(fc) or fc == 0 or abs(b - a) < 1e-14 * c:
            break
        a, fa = (b, fb) if fc * fb < 0 else (a, fa / 2)
        b, fb = c, fc
    return c


def _dip(function: Function, a: float, b: float, sign: float) -> tuple[float, float]:
    """Golden-section search, which stops as soon as the function changes sign."""
    c, d = b - _GOLDEN * (b - a), a + _GOLDEN * (b - a)
    fc, fd = function(c), function(d)
    for _ in range(36):
        if min(sign * fc, sign * fd) < 0:
            break
        if sign * fc < sign * fd:
            b, d, fd = d, c, fc
            fc = function(c := b - _GOLDEN * (b - a))
        else:
            a, c, fc = c, d, fd
            fd = function(d := a + _GOLDEN * (b - a))
    return (c, fc) if sign * fc < sign * fd else (d, fd)


def _edge(function: Function, a: tuple[float, float], b: tuple[float, float]) -> tuple[float, float]:
    inside, outside = (b, a[0]) if math.isnan(a[1]) else (a, b[0])
    for _ in range(24):
        x = (inside[0] + outside) / 2
        inside, outside = (inside, x) if math.isnan(y := function(x)) else ((x, y), outside)
    return inside
