"""A design spectrum made of branches, and the choice of the branch on which a period lies."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from derive._errors import InputError, suggest
from derive._maths.evaluation import value_of
from derive._maths.tree import PERIOD_VARIABLE, Expr, Quantity, Slip, call, leaves
from derive._methods.kit.dynamics import Vibration
from derive._methods.kit.pen import Pen
from derive._methods.spectra.inputs import SpectrumInputs
from derive._methods.spectra.reading import Points, Reading, Spectrum, log_spaced

_PHRASES = {
    "rigid": "the rigid branch",
    "rising": "the rising branch",
    "plateau": "the plateau",
    "velocity": "the constant-velocity branch",
    "displacement": "the constant-displacement branch",
    "transition": "the transition to the ground's own displacement",
    "long": "the long-period branch",
}


@dataclass(frozen=True)
class Branch:
    """It holds up to the period `end`. `ordinate` gives A from T, and A is at least `least`."""

    name: str
    end: Expr | None
    ordinate: Callable[[Expr], Expr]
    least: Expr | None = None

    def bounded(self, period: Expr) -> Expr:
        plain = self.ordinate(period)
        return plain if self.least is None else call("max", plain, self.least)


@dataclass
class Piecewise(Spectrum):
    """`beyond` is the fault and the mend for a period past the last branch, if that has an end."""

    pen: Pen
    inputs: SpectrumInputs
    branches: Sequence[Branch]
    caption: str = ""
    remark: str = ""
    beyond: tuple[str, str] = ("", "")

    def closing_remark(self) -> str:
        return self.remark

    def read(self, mode: Vibration, index: int, show: bool) -> Reading:
        pen, period = self.pen, mode.period
        ends = [branch.end for branch in self.branches if branch.end is not None]
        known = all(value_of(each) is not None for each in (period, *ends))
        place = self._place(mode, index, ends, known)
        branch = self.branches[place]
        pen.step.rests_on += period, *ends[max(place - 1, 0) : place + 1]
        if show:
            pen.say(self._placing(period, place, known))
        others = [
            Slip(
                "wrong-branch",
                f"this is from {_PHRASES[other.name]}; T is on {_PHRASES[branch.name]}",
                formula,
            )
            for other in self.branches[max(place - 1, 0) : place + 2]
            if other is not branch and (formula := other.ordinate(period))
        ]
        acceleration = self.acceleration(mode, self._formula(branch, period, show), show, slips=others)
        return self.reading(mode, acceleration, show, branch.name)

    def _place(self, mode: Vibration, index: int, ends: Sequence[Expr], known: bool) -> int:
        pen, asked = self.pen, self._asked(index)
        if not known and asked is not None:
            return asked
        if not known and not all(
            value_of(each) is not None or pen.is_sought(each) for each in (mode.period, *ends)
        ):
            raise InputError(
                f"the period of mode {mode.number} or a corner is in symbols, so the spectrum's branch is "
                "not known",
                "Give the symbols values, or add `branch`, as one of: "
                f"{', '.join(b.name for b in self.branches)}.",
            )
        period = pen.probe(mode.period) or 1.0
        place = next(
            (i for i, end in enumerate(ends) if period <= (pen.probe(end) or 0) * (1 + 1e-12)), len(ends)
        )
        if place == len(self.branches) and known:
            raise InputError(f"the period of mode {mode.number} {self.beyond[0]}", self.beyond[1])
        if asked not in (None, place):
            raise InputError(
                f"mode {mode.number} has a period of {period:.4g} s, which is not on the branch that was "
                "named",
                f"Write `{self.branches[min(place, len(self.branches) - 1)].name}`, or leave `branch` out.",
                self.inputs.line_of("branch"),
            )
        return min(place, len(self.branches) - 1)

    def _asked(self, index: int) -> int | None:
        if not (asked := self.inputs.branch):
            return None
        where, names = self.inputs.line_of("branch"), [branch.name for branch in self.branches]
        if 1 < len(asked) <= index:
            raise InputError(
                "`branch` lists too few branches", "Give one for each mode, or one for all.", where
            )
        name = asked[index if len(asked) > 1 else 0]
        if name not in names:
            raise InputError(f"this spectrum has no `{name}` branch", suggest("", names), where)
        return names.index(name)

    def _placing(self, period: Quantity, place: int, known: bool) -> str:
        pen, branch = self.pen, self.branches[place]
        start = self.branches[place - 1].end if place else None
        between = (f"{pen.tex(start)} < " if start else "") + period.tex
        between += rf" \le {pen.tex(branch.end)}" if branch.end else ""
        if start and not branch.end:
            between = f"{period.tex} > {pen.tex(start)}"
        if known:
            return f"${period.tex} = {pen.value(period)}$ lies on {_PHRASES[branch.name]}, since ${between}$."
        return f"Assume that ${period.tex}$ lies on {_PHRASES[branch.name]}, where ${between}$."

    def _formula(self, branch: Branch, period: Quantity, show: bool) -> Expr:
        """For a `find`, only the side of the lower bound that governs, so that it can be solved."""
        pen, bounded = self.pen, branch.bounded(period)
        if branch.least is None or value_of(bounded) is not None or not pen.is_sought(bounded):
            return bounded
        plain = branch.ordinate(period)
        governs = (pen.probe(plain) or 0) < (pen.probe(branch.least) or 0)
        if show:
            pen.say(f"Assume too that the lower bound {'governs' if governs else 'does not govern'}.")
        return branch.least if governs else plain

    def curve(self, shortest: float, longest: float) -> Points | None:
        formulas = [branch.bounded(PERIOD_VARIABLE) for branch in self.branches]
        if any(
            leaf.value is None and leaf is not PERIOD_VARIABLE for each in formulas for leaf in leaves(each)
        ):
            return None
        periods: list[float] = []
        values: list[float] = []
        start = shortest
        for branch, formula in zip(self.branches, formulas, strict=True):
            end = value_of(branch.end) if branch.end else longest
            if end is None:
                return None
            if (end := min(end, longest)) > start:
                periods += (stretch := log_spaced(start, end, 2 if branch.name == "plateau" else 20))
                values += [value_of(formula, {PERIOD_VARIABLE: period}) or 0.0 for period in stretch]
                start = end
        return periods, values


def require_rising(corners: Sequence[Expr], names: Sequence[str], mend: str) -> None:
    values = [value_of(corner) for corner in corners]
    for i in range(1, len(values)):
        before, after = values[i - 1], values[i]
        if before is not None and after is not None and after < before:
            raise InputError(
                f"the corner {names[i]} = {after:.4g} s comes before {names[i - 1]} = {before:.4g} s", mend
            )
