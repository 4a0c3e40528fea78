"""The answer in numbers, found before any working is written. It orders the modes and steers each choice.

Where symbols remain it is found at trial values of them, and nothing on the page rests on those values
unless it holds at all of them.
"""

from __future__ import annotations

import random
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from derive._errors import InputError
from derive._maths.dimensions import Dim
from derive._maths.evaluation import evaluate
from derive._maths.tree import Array, Expr, Quantity
from derive._methods.eigen import numeric
from derive._methods.eigen.numeric import Numbers, Solved
from derive._methods.kit.pen import Pen

Trial = dict[Quantity, float]
_TRIALS = 16


def is_symbolic(*arrays: Array) -> bool:
    return any(entry.value is None for array in arrays for row in array.rows for entry in row)


def numbers_of(array: Array, trial: Trial) -> Numbers:
    return np.array([[evaluate(e, trial) if e.value is None else e.value for e in row] for row in array.rows])


def trials_for(pen: Pen) -> list[Trial]:
    """The symbols' own trial values, then others that are spread widely."""
    symbols = pen.scope.unknowns
    if not symbols:
        return [{}]
    spread = random.Random(0)
    others = [{each: 10 ** spread.uniform(-n, n) for each in symbols} for n in (1, 2, 4, 9) * (_TRIALS // 4)]
    return [{each: each.probe or 1.0 for each in symbols}, *others]


@dataclass
class Guide:
    """`springs` are the storeys' stiffnesses, where K is that of a shear frame."""

    mass: Array
    stiffness: Array
    candidates: list[Trial]
    springs: Sequence[Expr] = ()

    @cached_property
    def symbolic(self) -> bool:
        return is_symbolic(self.mass, self.stiffness)

    @cached_property
    def trials(self) -> list[Trial]:
        """The values at which the matrices are those of a real structure."""
        if self.springs:
            return self.candidates
        trials = require_definite(self.mass, self.candidates)
        return require_definite(self.stiffness, trials, semi=True)

    @cached_property
    def modes(self) -> list[Solved]:
        return self.modes_at(self.trials[0])

    def modes_at(self, trial: Trial) -> list[Solved]:
        springs = [evaluate(spring, trial) for spring in self.springs]
        factor = numeric.drift_factor(springs) if springs else None
        return numeric.natural_modes(numbers_of(self.mass, trial), numbers_of(self.stiffness, trial), factor)

    @property
    def groups(self) -> list[tuple[int, ...]]:
        return sorted({mode.coordinates for mode in self.modes}, key=lambda group: (len(group), group))

    @property
    def delicate(self) -> bool:
        """Whether the frequencies are so far apart that the lowest hangs on the entries' last figures."""
        return any(0 < mode.squared < 1e-8 * self.modes[-1].squared for mode in self.modes)

    def numbered(self, group: tuple[int, ...]) -> dict[int, Solved]:
        return {number: mode for number, mode in enumerate(self.modes, 1) if mode.coordinates == group}

    def entry_dim(self, j: int, unit: int) -> Dim:
        """Beside a unit translation a rotation is per unit length; beside a unit rotation, the reverse."""
        own, other = (self.mass.rows[i][i].dim for i in (j, unit))
        return Dim() if own == other else (other / own) ** 0.5

    def value(self, expr: Expr) -> float:
        return evaluate(expr, self.trials[0])


def guide_for(pen: Pen, mass: Array, stiffness: Array, springs: Sequence[Expr] = ()) -> Guide:
    return Guide(mass, stiffness, trials_for(pen), springs)


def require_definite(matrix: Array, trials: list[Trial], semi: bool = False) -> list[Trial]:
    """The trials at which `matrix` is positive definite, or with `semi` semi-definite. There must be one."""
    tried = trials if is_symbolic(matrix) and len(matrix.rows) <= 20 else trials[:1]
    least = [numeric.least_eigenvalue(numbers_of(matrix, trial)) for trial in tried]
    fitting = [trial for trial, each in zip(tried, least, strict=True) if each > 0 or (semi and each == 0)]
    if fitting:
        return trials if len(fitting) == len(tried) else fitting
    if matrix.name == "K":
        raise InputError(
            "`K` is not positive definite, so the structure is unstable and has no natural frequency",
            "Check its signs and sizes. An axial load may be past the buckling load.",
        )
    if max(least) < 0:
        raise InputError(
            "`M` is not positive definite: some movement would have a negative kinetic energy",
            "Check its signs, and that the terms off the diagonal are not too large.",
        )
    raise InputError(
        "`M` is singular: some combination of the coordinates moves no mass",
        "Make that movement a coordinate of its own, with a row of zeros in `M`. It is then condensed out.",
    )
