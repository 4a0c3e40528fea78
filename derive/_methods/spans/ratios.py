"""Numbers from a problem in symbols: a ratio is pure if it is the same at two sets of trial values."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

from derive._errors import InputError
from derive._maths.evaluation import Unknown, evaluate
from derive._maths.tree import Expr, Quantity, X
from derive._methods.kit.pen import Pen

CLOSE = 1e-9


@dataclass(frozen=True)
class Trial:
    """Values for the symbols. With none, they take their usual trial values."""

    values: Mapping[Quantity, float]

    def of(self, expr: Expr, x: float | None = None) -> float:
        at = self.values if x is None else {**self.values, X: x}
        return evaluate(expr, at, probing=not self.values)


USUAL = Trial({})


def trials(pen: Pen) -> list[Trial]:
    symbols = pen.scope.unknowns
    moved = {each: (each.probe or 1.0) * (1.07 + 0.05 * math.sin(3 * i)) for i, each in enumerate(symbols)}
    return [USUAL, Trial(moved)] if symbols else [USUAL]


def pure(pen: Pen, ratio: Expr) -> float | None:
    """The value of `ratio`, or None if it depends on a symbol."""
    try:
        first, *others = (trial.of(ratio) for trial in trials(pen))
    except (Unknown, InputError):
        return None
    return first if all(abs(other - first) <= CLOSE * abs(first) for other in others) else None


def coincide(pen: Pen, first: Expr, second: Expr, length: Expr) -> bool:
    """Whether two points of a span are the same, as `12 m` and `L` may be."""
    if first is second:
        return True
    gap = pure(pen, (first - second) / length)
    return gap is not None and abs(gap) < CLOSE
