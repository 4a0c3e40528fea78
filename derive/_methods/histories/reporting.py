"""The whole history, once every mode has been stepped: its table, its plots and its peaks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from derive._maths.dimensions import ACCELERATION, FORCE, LENGTH, NUMBER, TIME, Dim
from derive._maths.tree import Quantity
from derive._methods import sketches
from derive._methods.histories.forcing import Forcing
from derive._methods.histories.peaks import Peak, peaks_of, summed
from derive._methods.histories.recurrence import Motion
from derive._methods.histories.responses import Response
from derive._methods.histories.samples import stated
from derive._methods.kit.dynamics import Vibration
from derive._methods.kit.freedoms import first_height, has_storeys, is_plain
from derive._methods.kit.loading import coordinate_dimension
from derive._methods.kit.pen import Pen
from derive._methods.kit.points import place_word
from derive._methods.kit.structures import Lumped, Structure
from derive._methods.kit.tables import rows_kept, shortened, with_gaps

_MOST_STEP_ROWS = 21
_RATES = (("u", "u"), ("u_dot", r"\dot{u}"), ("u_ddot", r"\ddot{u}"))


@dataclass
class Report:
    pen: Pen
    structure: Structure
    modes: Sequence[Vibration]
    motions: Sequence[Motion]
    forcing: Forcing
    responses: dict[str, list[Response]]
    between: bool
    loaded: bool

    @cached_property
    def peaks(self) -> dict[str, list[Peak]]:
        rows = [each.weights for group in self.responses.values() for each in group]
        found = iter(peaks_of(rows, self.motions, self.between))
        return {name: [next(found) for _ in group] for name, group in self.responses.items()}

    @cached_property
    def watched(self) -> int:
        """The coordinate to tabulate and plot: the top floor, or else the translation that moves most."""
        if has_storeys(self.structure):
            return len(self.responses["u"]) - 1
        pairs = list(zip(self.responses["u"], self.peaks["u"], strict=True))
        return max(range(len(pairs)), key=lambda j: (pairs[j][0].dim == LENGTH, abs(pairs[j][1].value)))

    def history(self, of: Response) -> list[float]:
        return summed(of.weights, [motion.q for motion in self.motions])

    def write(self, carried_on: bool) -> None:
        """`carried_on` is set if the first steps stand above, worked in full."""
        pen, moved = self.pen, self.responses["u"][self.watched]
        columns = [(moved.tex(), self.history(moved), moved.dim)]
        if len(self.responses["u"]) == 1:
            rates: list[list[Sequence[float]]] = [
                [motion.v for motion in self.motions],
                [motion.accelerations() for motion in self.motions],
            ]
            columns += [
                (_RATES[n][1], summed(moved.weights, each), moved.dim / TIME**n)
                for n, each in enumerate(rates, 1)
            ]
            for (name, _), (_, values, dim) in zip(_RATES, columns, strict=True):
                pen.series(name, values, dim)
        if not pen.state.quiet:
            plots = [(moved, columns[0][1], self.peaks["u"][self.watched])]
            if not is_plain(self.structure):
                modal = zip(self.modes[:3], self.motions, strict=False)
                columns[:] = [
                    *(
                        (f"q_{{{m.number}}}", list(each.q), coordinate_dimension(m))
                        for m, each in modal
                        if list(moved.weights) != [1]
                    ),
                    columns[0],
                ]
                for shear, peak in zip(self.responses.get("V_b", []), self.peaks.get("V_b", []), strict=True):
                    columns.append((shear.tex(), self.history(shear), FORCE))
                    plots.append((shear, columns[-1][1], peak))
            self._table(columns, carried_on)
            if self.forcing.is_record:
                self._plot_record()
            for plot in plots if self.forcing.count > 4 else []:
                self._plot(*plot)
        self._state_peaks()

    def _table(self, columns: Sequence[tuple[str, Sequence[float], Dim]], carried_on: bool) -> None:
        pen, forcing, step = self.pen, self.forcing, self.motions[0].step
        highest = round(self.peaks["u"][self.watched].step)
        near = range(max(highest - 1, 0), min(highest + 1, forcing.count) + 1)
        rows = rows_kept(forcing.count + 1, near, _MOST_STEP_ROWS)
        kept = [row for row in rows if row is not None]
        if self.loaded:
            columns = [(forcing.symbol, self.motions[0].loads, forcing.dim), *columns]
        cells = [
            ["$i$", *map(str, kept)],
            pen.number_column("t", [row * step for row in kept], TIME),
            *(
                pen.number_column(tex, _tidied([values[row] for row in kept]), dim)
                for tex, values, dim in columns
            ),
        ]
        caption = "The start, the steps about the peak, and the end." if None in rows else ""
        more = carried_on and forcing.count > 2 and is_plain(self.structure)
        if more or not caption:
            pen.say("Carry on in the same way:" if more else "In a table:")
        pen.table([with_gaps(column, rows) for column in cells], caption)

    def _plot_record(self) -> None:
        pen, forcing, motion = self.pen, self.forcing, self.motions[0]
        unit = "g" if forcing.dim == ACCELERATION and pen.g.value else None
        axes = sketches.Axis("$t$", TIME), sketches.Axis(f"${forcing.symbol}$", forcing.dim, unit)
        curve = sketches.Curve([i * motion.step for i in range(len(motion.loads))], motion.loads)
        pen.sketch(lambda: sketches.plot(pen, *axes, [curve], caption="The record."))

    def _plot(self, of: Response, values: Sequence[float], peak: Peak) -> None:
        pen, step = self.pen, self.motions[0].step
        label, times = f"${stated(pen, peak.value, of.dim)}$", [i * step for i in range(len(values))]
        styles: list[Literal["auto", "points"]] = (
            ["auto", "points"] if len(values) <= _MOST_STEP_ROWS else ["auto"]
        )
        what = "base shear" if of.name == "V_b" else "rotation" if of.dim == NUMBER else "displacement"
        pen.sketch(
            lambda: sketches.plot(
                pen,
                sketches.Axis("$t$", TIME),
                sketches.Axis(f"${of.tex()}$", of.dim),
                [sketches.Curve(times, values, style=style) for style in styles],
                [sketches.Reading(peak.step * step, peak.value, label, guides=False)],
                caption=f"The {what} against time, with its peak.",
            )
        )

    def _state_peaks(self) -> None:
        pen, plain = self.pen, is_plain(self.structure)
        where = "between the steps as well as at them" if self.between else "at the steps"
        pen.say(f"The largest values, {where}, are:")
        stated_peaks: dict[str, list[Quantity]] = {}
        for name, group in self.responses.items():
            entries = stated_peaks[name] = [
                self._peak(each, peak, name, index, plain, stated_peaks)
                for index, (each, peak) in enumerate(zip(group, self.peaks[name], strict=True))
            ]
            if len(entries) > 1:
                letter = r"\boldsymbol{\Delta}" if name == "drift" else rf"\mathbf{{{name}}}"
                pen.array(f"{name}_max", entries, tex=rf"{letter}_{{\max}}", form=False, show=False)
        if "V" not in stated_peaks:
            pen.publish(stated_peaks["V_b"][0], "V_max")
        moved = stated_peaks["u"]
        if len(moved) > 1 and self.structure.kind != "plan" and not pen.state.quiet:
            place = place_word(self.structure).capitalize()
            lists = [group for name, group in stated_peaks.items() if name in ("u", "drift", "V")]
            columns = [pen.column(group[0].tex.replace("{1,", "{j,"), group) for group in lists]
            pen.table(shortened([[f"{place} $j$", *map(str, range(1, len(moved) + 1))], *columns]))
        pen.headline(moved[self.watched], *([] if plain else stated_peaks.get("V_b", [])))

    def _peak(
        self, of: Response, peak: Peak, name: str, index: int, plain: bool, earlier: dict[str, list[Quantity]]
    ) -> Quantity:
        pen, lone = self.pen, len(self.responses[name]) == 1
        label, tex = f"{name}_max" if lone else of.name, of.tex(r"\max")
        if plain and name != "u":
            assert isinstance(self.structure, Lumped)
            moved = earlier["u"][0]
            formula = moved if name == "drift" else self.modes[0].stiffness * moved
            if name == "M_b" and self.structure.heights:
                formula = earlier["V"][0] * first_height(self.structure)
            return pen.let(label, formula, tex=tex, show=name in ("V", "M_b"))
        shown = (index == self.watched or self.structure.kind == "plan") if name == "u" else lone
        time = (
            f"at $t = {stated(pen, peak.step * self.motions[0].step, TIME)}$" if shown and peak.value else ""
        )
        before = [rf"\max \left|{of.tex()}(t)\right|"]
        return pen.computed(
            label,
            abs(peak.value),
            of.dim,
            tex=tex,
            unit="rad" if of.dim == NUMBER else None,
            before=before,
            result=lone,
            show=shown,
            note=time,
        )


def _tidied(values: Sequence[float]) -> list[float]:
    """Round-off is printed as the zero that it stands for."""
    least = 1e-12 * max(map(abs, values))
    return [value if abs(value) > least else 0.0 for value in values]
