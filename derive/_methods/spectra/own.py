"""The author's own spectrum: a formula, a table, or that of a record."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from derive._errors import InputError, located
from derive._maths.dimensions import ACCELERATION, LENGTH, NUMBER, TIME, VELOCITY
from derive._maths.evaluation import evaluate, value_of
from derive._maths.tree import PERIOD_VARIABLE, PI, Expr, Quantity, call
from derive._maths.units import Unit
from derive._methods.histories import samples
from derive._methods.histories.peaks import peaks_of
from derive._methods.histories.recurrence import Oscillator
from derive._methods.kit import choices, data_files
from derive._methods.kit.dynamics import Vibration
from derive._methods.kit.functions import function_at, read_function
from derive._methods.kit.pen import Pen
from derive._methods.spectra.inputs import SpectrumInputs
from derive._methods.spectra.reading import Points, Reading, Spectrum, log_spaced
from derive._problem.records import read_spectrum_table

_ORDINATES = {ACCELERATION: "A", VELOCITY: "V", LENGTH: "D"}
_STEPS_FOR_A_PLOT = 1_500_000


class Formula(Spectrum):
    def __init__(self, pen: Pen, inputs: SpectrumInputs, zeta: Quantity) -> None:
        super().__init__(pen)
        assert inputs.A
        self.formula = read_function(pen, inputs.A, ACCELERATION, "A", PERIOD_VARIABLE, "1.8 g * (1 s) / T")
        pen.say("The spectrum gives the peak pseudo-acceleration of an oscillator of period $T$:")
        pen.show("A(T)", self.formula)

    def read(self, mode: Vibration, index: int, show: bool) -> Reading:
        formula = function_at(self.formula, PERIOD_VARIABLE, mode.period)
        return self.reading(mode, self.acceleration(mode, formula, show), show)

    def extent(self, periods: Sequence[float]) -> tuple[float, float]:
        """A formula is often one branch only, so it is not drawn far from where it is used."""
        return min(periods) / 2, 2 * max(periods)

    def curve(self, shortest: float, longest: float) -> Points | None:
        periods = log_spaced(shortest, longest, 80)
        try:
            values = [value_of(self.formula, {PERIOD_VARIABLE: period}) for period in periods]
        except InputError:
            return None
        return None if None in values else (periods, [value or 0.0 for value in values])


class Table(Spectrum):
    def __init__(self, pen: Pen, inputs: SpectrumInputs, zeta: Quantity) -> None:
        super().__init__(pen)
        self.unit: Unit | None = None
        self.logarithmic = inputs.interpolation == "log"
        if bool(inputs.file) == bool(inputs.periods or inputs.values):
            raise InputError(
                "a table comes from a `file`, or from `periods` and `values`", "Give one or the other."
            )
        scale, scaled = data_files.scale_of(pen, inputs)
        values = self._from_file(inputs) if inputs.file else self._from_lists(inputs)
        self.values = [value * abs(scale) for value in values]
        source = f"the table in {data_files.file_label(inputs.file)}" if inputs.file else "the table"
        axes = " on logarithmic axes" * self.logarithmic
        pen.say(f"Read the spectrum from {source}{scaled}, joining its points by straight lines{axes}.")

    def _from_file(self, inputs: SpectrumInputs) -> list[float]:
        assert inputs.file
        with located(inputs.file.where):
            column = inputs.column.text if inputs.column else None
            table = read_spectrum_table(self.pen.path(inputs.file), column, inputs.decimal)
        unit = data_files.unit_for(self.pen, inputs, table.unit, list(_ORDINATES))
        self.periods, self.dim, self.unit = list(table.periods), unit.dim, unit
        return [value * float(unit.factor) for value in table.values]

    def _from_lists(self, inputs: SpectrumInputs) -> list[float]:
        pen, periods, values = self.pen, inputs.periods or [], inputs.values or []
        if len(periods) != len(values) or len(periods) < 2:
            raise InputError(
                f"there are {len(periods)} `periods` and {len(values)} `values`",
                "Give a value for each period, and two periods at least.",
            )
        self.periods = [
            evaluate(pen.read(each, [TIME, NUMBER], "periods", "not negative")) for each in periods
        ]
        if any(after <= before for before, after in pairwise(self.periods)):
            raise InputError("the `periods` must rise", "Put them in order.", inputs.line_of("periods"))
        unit = data_files.unit_for(pen, inputs, None, list(_ORDINATES)) if inputs.unit else None
        read = [pen.read(each, NUMBER if unit else ACCELERATION, "values", "not negative") for each in values]
        self.dim, self.unit = unit.dim if unit else ACCELERATION, unit
        return [evaluate(each) * float(unit.factor if unit else 1) for each in read]

    def read(self, mode: Vibration, index: int, show: bool) -> Reading:
        pen, periods = self.pen, self.periods
        period, known = self.trial_period(mode, "a table"), mode.period.value is not None
        if known and not periods[0] * (1 - 1e-9) <= period <= periods[-1] * (1 + 1e-9):
            raise InputError(
                f"mode {mode.number} has a period of {period:.4g} s, but the table runs from "
                f"{periods[0]:.4g} s to {periods[-1]:.4g} s",
                "Extend the table, or leave the mode out with `modes`.",
            )
        after = min(max(bisect_left(periods, period), 1), len(periods) - 1)
        letter = _ORDINATES[self.dim]
        (t_a, low), (t_b, high) = (
            (
                pen.computed(f"T_{tag}", periods[row], TIME, result=False, show=False),
                pen.computed(
                    f"{letter}_{tag}", self.values[row], self.dim, unit=self.unit, result=False, show=False
                ),
            )
            for tag, row in (("a", after - 1), ("b", after))
        )
        rows = [at for t, at in ((t_a, low), (t_b, high)) if known and math.isclose(evaluate(t), period)]
        listed = rows[0].renamed(rf"{letter}\left({mode.period.tex}\right)") if rows else None
        if show and listed:
            pen.say(f"The table lists this period, and gives ${listed.tex} = {pen.value(listed)}$.")
        elif show:
            place = (
                f"${mode.period.tex} = {pen.value(mode.period)}$"
                if known
                else f"Assume that ${mode.period.tex}$"
            )
            ends = [
                f"${t.tex} = {pen.value(t)}$, where ${value.tex} = {pen.value(value)}$"
                for t, value in ((t_a, low), (t_b, high))
            ]
            pen.say(f"{place} lies between {ends[0]}, and {ends[1]}.")
        if listed:
            between: Expr = listed
        elif self.logarithmic and t_a.value and low.value and high.value:
            between = low * (high / low) ** (call("ln", mode.period / t_a) / call("ln", t_b / t_a))
        else:
            between = low + (mode.period - t_a) / (t_b - t_a) * (high - low)
        if self.dim != ACCELERATION:
            between = (mode.omega if self.dim == VELOCITY else mode.omega**2) * between
        return self.reading(mode, self.acceleration(mode, between, show), show)

    def curve(self, shortest: float, longest: float) -> Points | None:
        import numpy as np

        first, last = max(shortest, self.periods[0]), min(longest, self.periods[-1])
        if first >= last:
            return None
        at = np.array(sorted({*log_spaced(first, last, 60), *(t for t in self.periods if first < t < last)}))
        if self.logarithmic and min(self.periods[0], *self.values) > 0:
            values = np.exp(np.interp(np.log(at), np.log(self.periods), np.log(self.values)))
        else:
            values = np.interp(at, self.periods, self.values)
        return at.tolist(), (values * (math.tau / at) ** (self.dim.time + 2)).tolist()


class OfRecord(Spectrum):
    caption = "The record's spectrum"
    on_log_axis = True

    def __init__(self, pen: Pen, inputs: SpectrumInputs, zeta: Quantity) -> None:
        super().__init__(pen)
        self.samples = samples.read_samples(pen, inputs, [ACCELERATION])
        if choices.by_trial(pen, choices.open_symbols(pen, zeta), "a record's spectrum"):
            pen.say("The damping is found by trial. This working is for its final value.")
            zeta = choices.tried(pen, zeta, show=False, most=0.999)
        self.zeta = evaluate(zeta)
        pen.say(
            f"{self.samples.story} Its spectrum is the peak response of an oscillator with "
            f"${zeta.tex} = {pen.value(zeta)}$, found by exact stepping, between the samples as well "
            "as at them:"
        )
        pen.show(rf"\ddot{{D}} + 2 {zeta.tex} \omega \dot{{D}} + \omega^{{2}} D", r"-\ddot{u}_{g}(t)")

    def read(self, mode: Vibration, index: int, show: bool) -> Reading:
        pen, period = self.pen, self.trial_period(mode, "a record's spectrum")
        if mode.period.value is not None and not 1e-4 <= period <= 1e3:
            raise InputError(
                f"the period of mode {mode.number}, {period:.4g} s, is beyond what a record can tell",
                "Check the structure, or leave the mode out with `modes`.",
            )
        omega: Expr = mode.omega
        if mode.period.value is None:
            period = min(max(period, 1e-4), 1e3)
            trial = pen.computed("T_trial", period, TIME, result=False, show=False)
            omega = 2 * PI / trial
            if show:
                pen.say(
                    f"By trial, ${mode.period.tex}$ is close to ${trial.tex} = {pen.value(trial)}$. Read it "
                    "there."
                )
        displacement = pen.computed(
            f"D_{mode.number}",
            _peak(self.samples.values, self.samples.step, period, self.zeta),
            LENGTH,
            before=[r"\max \left|D(t)\right|"],
            show=show,
            aliases=("D", "Sd", "S_d", "SD"),
        )
        return Reading(self.acceleration(mode, omega**2 * displacement, show), displacement)

    def curve(self, shortest: float, longest: float) -> Points | None:
        values, step = self.samples.values, self.samples.step
        if (count := min(80, _STEPS_FOR_A_PLOT // len(values))) < 20:
            return None
        periods = log_spaced(shortest, longest, count)
        return periods, [_peak(values, step, each, self.zeta) * (math.tau / each) ** 2 for each in periods]


@lru_cache(maxsize=512)
def _peak(values: tuple[float, ...], step: float, period: float, zeta: float) -> float:
    motion = Oscillator(math.tau / period, zeta).motion("exact", step, values, -1.0)
    return abs(peaks_of([[1.0]], [motion], between=True)[0].value)
