"""What every route to a dynamic amplification factor shares: its lines, and the vibration after the load."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from derive._maths.evaluation import evaluate
from derive._maths.tree import PI, Expr, Quantity, Slip, call, sqrt
from derive._methods.kit.pen import Pen, Shown
from derive._methods.kit.writer import Detail
from derive._methods.pulses.motion import Shape
from derive._working.record import Lead


@dataclass(frozen=True)
class Peak:
    height: Expr
    time: Expr


@dataclass(frozen=True)
class Sheet:
    """One mode's working. `full` explains and derives, `short` keeps the sums, and `none` writes nothing."""

    pen: Pen
    detail: Detail
    number: int
    shape: Shape
    omega: Quantity
    duration: Quantity
    alpha: Quantity

    def say(self, text: str, always: bool = False) -> None:
        if self.detail == "full" or (always and self.detail == "short"):
            self.pen.say(text)

    def show(self, *sides: Shown, note: str = "") -> None:
        if self.detail == "full":
            self.pen.show(*sides, note=note)

    def let(
        self, name: str, tex: str, formula: Expr, before: Sequence[Shown] = (), unit: str | None = None
    ) -> Quantity:
        return self.pen.let(
            f"{name}_{self.number}",
            formula,
            tex=tex,
            unit=unit,
            before=before if self.detail == "full" else (),
            result=False,
            show=self.detail != "none",
        )

    def end_state(
        self, place: Expr, speed: Expr, when: str = "", name: str = "end"
    ) -> tuple[Quantity, Quantity]:
        """R, and its rate over ω, as a phase ends."""
        when = when or self.duration.tex
        rate = rf"\frac{{\dot{{R}}\left({when}\right)}}{{{self.omega.tex}}}"
        return (
            self.let(f"R_{name}", rf"R_{{\mathrm{{{name}}}}}", place, [rf"R\left({when}\right)"]),
            self.let(f"V_{name}", rf"V_{{\mathrm{{{name}}}}}", speed, [rate]),
        )

    def time_to_crest(self, offset: Expr, speed: Expr, omega: Expr) -> Expr:
        """When a free vibration, which starts by moving outwards, first stops: tan ωτ = `speed`/`offset`."""
        if evaluate(offset) > 1e-3 * evaluate(speed):
            return 1 / omega * call("atan", speed / offset)
        return 1 / omega * (PI / 2 - call("atan", offset / speed))

    def after(self) -> str:
        if self.shape == "ramp":
            return "Once the load is steady, the vibration is about $R = 1$."
        return "Once the load has gone, the vibration is free."

    def conclude(self, forced: Peak | None, free: Peak | None) -> Quantity:
        """The DAF is the higher of the two peaks."""
        governs = forced if forced and (not free or _at_least(forced, free)) else free
        assert governs
        slips = []
        if forced and free:
            other = free if governs is forced else forced
            self.pen.step.rests_on.append(other.height)
            during, after = "while the load acts", "after the load has gone"
            right, wrong = (during, after) if governs is forced else (after, during)
            self.say(f"The greatest response comes {right}.", always=True)
            if not (_at_least(forced, free) and _at_least(free, forced)):
                slips.append(
                    Slip("wrong-phase", f"this is the peak {wrong}; a greater comes {right}", other.height)
                )
        shown = self.detail != "none"
        alone = isinstance(governs.time, Quantity)
        self.pen.let(f"t_max_{self.number}", governs.time, show=shown and not alone)
        return amplification(self.pen, self.number, governs.height, shown, slips)


def amplification(
    pen: Pen, number: int, formula: Expr, show: bool, slips: Sequence[Slip] = (), lead: Lead = "therefore"
) -> Quantity:
    return pen.let(f"DAF_{number}", formula, show=show, lead=lead, slips=slips, aliases=("DAF", "DLF", "R_d"))


def amplitude(offset: Expr, speed: Expr) -> Expr:
    return sqrt(offset**2 + speed**2)


def _at_least(first: Peak, second: Peak) -> bool:
    return evaluate(first.height, probing=True) >= evaluate(second.height, probing=True) * (1 - 1e-9)
