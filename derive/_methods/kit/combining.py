"""Combining the peaks of several modes: SRSS, CQC or the absolute sum, with the working."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import combinations, pairwise
from typing import Annotated, Any, Literal, TypeVar

from derive._maths.consistency import dimension
from derive._maths.dimensions import NUMBER
from derive._maths.evaluation import value_of
from derive._maths.tree import ONE, ZERO, Array, Expr, Quantity, Slip, sqrt, total
from derive._methods.kit.dynamics import Vibration
from derive._methods.kit.naming import publish_list
from derive._methods.kit.pen import Pen
from derive._methods.kit.response import ResponseInputs
from derive._methods.kit.tables import shortened

Rule = Literal["srss", "cqc", "abs"]
Number = TypeVar("Number", Expr, float)

_CLOSE = 0.9
_WRITTEN_OUT = {"srss": 5, "abs": 5, "cqc": 3}
_CHAINS = 4
_LEADING_MODES = 6
_MOST_BY_HAND = 10
_MODE_COLUMNS = 5
_CORRELATIONS_SHOWN = 6
_GENERAL = {
    "srss": r"\sqrt{\sum_{n} r_{n}^{2}}",
    "cqc": r"\sqrt{\sum_{n} r_{n}^{2} + 2 \sum_{i<n} \rho_{in} r_{i} r_{n}}",
    "abs": r"\sum_{n} \left|r_{n}\right|",
}
_REASONS = {
    "srss": "The modes do not peak together, so take the square root of the sum of their squares (SRSS).",
    "cqc": "Use the complete quadratic combination (CQC). It allows for the correlation of modes with "
    "close frequencies, so each modal peak keeps its sign.",
    "abs": "Add the sizes of the modal peaks. This is an upper bound, since they do not occur together.",
}


@dataclass(frozen=True, kw_only=True)
class CombiningInputs(ResponseInputs):
    combine: Annotated[Rule, "How the modal peaks are combined: `srss`, `cqc` or `abs`."] = "srss"


def correlation(beta: Number, zeta: Number) -> Number:
    """CQC's coefficient for two modes of equal damping whose frequencies are in the ratio β."""
    power: Any = Fraction(3, 2) if isinstance(beta, Expr) else 1.5
    above = 8 * zeta**2 * (1 + beta) * beta**power
    return above / ((1 - beta**2) ** 2 + 4 * zeta**2 * beta * (1 + beta) ** 2)  # type: ignore[no-any-return]


@dataclass
class Combination:
    """Combines signed peaks, one for each of `modes`. Leave out the modes that are not excited."""

    pen: Pen
    rule: Rule
    modes: Sequence[Vibration]
    zeta: Quantity
    _rho: dict[tuple[int, int], Expr] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return "adding their sizes" if self.rule == "abs" else self.rule.upper()

    def of_numbers(self, peaks: Any) -> Any:
        """Combines an array that has a row for each mode. None while CQC's coefficients hold a symbol."""
        if self.rule != "cqc":
            return abs(peaks).sum(axis=0) if self.rule == "abs" else (peaks**2).sum(axis=0) ** 0.5
        return self._rho_values and abs((self._rho_values @ peaks * peaks).sum(axis=0)) ** 0.5

    def introduce(self) -> None:
        """State the rule, with CQC's coefficients, or a warning where modes are too close for SRSS."""
        if len(self.modes) < 2:
            return
        self.pen.say(f"{_REASONS[self.rule]} For any response $r$:")
        self.pen.show(r"r_{\max}", _GENERAL[self.rule])
        if self.rule == "cqc":
            self._show_correlations()
        elif self.rule == "srss":
            self._warn_if_close()

    def scalar(
        self,
        name: str,
        peaks: Sequence[Expr],
        *,
        tex: str | None = None,
        unit: str | None = None,
        result: bool = True,
        show: bool = True,
        slips: Sequence[Slip] = (),
        aliases: Sequence[str] = (),
    ) -> Quantity:
        """One response. A lone peak that is positive has a line already, and a zero needs none."""
        acting = {index: peak for index, peak in enumerate(peaks) if _value(peak) != 0}
        listed = list(acting.values())
        if len(listed) > 1:
            formula, slips = self._formula(acting), [*slips, *self._slips(listed)]
        else:
            formula = self._size(listed[0]) if listed else ZERO
            show = show and bool(listed) and not (len(peaks) == 1 and isinstance(formula, Quantity))
        model = next((peak for peak in [*listed, *peaks] if isinstance(peak, Quantity)), None)
        dim = model.dim if model else None
        unit = unit or ("rad" if model and str(model.unit) == "rad" else None)
        return self.pen.let(
            name, formula, tex=tex, unit=unit, dim=dim, result=result, show=show, slips=slips, aliases=aliases
        )

    def each(
        self,
        name: str,
        by_mode: Sequence[Sequence[Expr]],
        letter: str,
        *,
        place: str = "Floor",
        symbols: Sequence[str] | None = None,
        slips: Sequence[Sequence[Slip]] | None = None,
        first: Quantity | None = None,
        show: bool = True,
    ) -> Array:
        """A list of responses, from each mode's list: a line for each entry if few, or else a table.

        `letter` is the response's LaTeX, such as `u`, and `symbols` replaces the entries' `u_{j,max}`.
        `first` is the first entry, where that has been combined already under another name.
        """
        pen, rows = self.pen, list(zip(*by_mode, strict=True))
        several = len(self.modes) > 1
        in_lines = show and several and len(rows) <= _CHAINS
        entries = [
            first
            if first and j == 1
            else self.scalar(
                f"{name}_max_{j}",
                peaks,
                tex=symbols[j - 1] if symbols else rf"{letter}_{{{f'{j},' * (len(rows) > 1)}\max}}",
                result=False,
                show=in_lines or (show and several and j == len(rows)),
                slips=slips[j - 1] if slips else (),
            )
            for j, peaks in enumerate(rows, 1)
        ]
        if show and several and not in_lines and not pen.state.quiet:
            modal = [
                pen.column(f"{letter}_{{j,{mode.number}}}", peaks)
                for mode, peaks in zip(self.modes[:_MODE_COLUMNS], by_mode, strict=False)
            ]
            numbers = [f"{place} $j$", *map(str, range(1, len(rows) + 1))]
            more = f" The last column combines all {len(self.modes)} modes." * (len(self.modes) > len(modal))
            columns = [numbers, *modal, pen.column(rf"{letter}_{{j,\max}}", entries)]
            pen.table(shortened(columns), f"Similarly for each {place.lower()}.{more}")
        bold = r"\boldsymbol" if letter.startswith("\\") else r"\mathbf"
        return publish_list(pen, name, entries, rf"{bold}{{{letter}}}_{{\max}}")

    def formula(self, peaks: Sequence[Expr]) -> Expr:
        """The combination as a bare tree, for a slip's formula."""
        return self._formula(dict(enumerate(peaks)))

    def _size(self, peak: Expr) -> Expr:
        value = value_of(peak)
        positive = value > 0 if value is not None else self.pen.sym(peak).is_positive
        return peak if positive else abs(peak)

    def _formula(self, peaks: dict[int, Expr]) -> Expr:
        """Written out for a few modes. For more, the higher ones are gathered into one number."""
        listed, many = list(peaks.values()), len(peaks) > _WRITTEN_OUT[self.rule]
        values = {index: value for index, peak in peaks.items() if (value := _value(peak)) is not None}
        gathers = many and len(values) == len(peaks)
        kept = len(listed) if not gathers else 0 if self.rule == "cqc" else 3
        power = 1 if self.rule == "abs" else 2
        dim = (dimension(listed[0]) or NUMBER) ** power
        terms = [abs(peak) if power == 1 else peak**2 for peak in listed[:kept]]
        if gathers:
            beyond = f" > {self.modes[list(peaks)[kept - 1]].number}" if kept else ""
            term = r"\left|r_{n}\right|" if power == 1 else "r_{n}^{2}"
            rest = math.fsum(abs(value) ** power for value in list(values.values())[kept:])
            terms.append(Quantity("", rf"\sum_{{n{beyond}}} {term}", dim, rest))
        if self.rule == "cqc" and gathers and self._rho_values is not None:
            signed = [values.get(index, 0.0) for index in range(len(self.modes))]
            cross = float(signed @ self._rho_above_diagonal @ signed)
            terms.append(2 * Quantity("", r"\sum_{i<n} \rho_{in} r_{i} r_{n}", dim, cross))
        elif self.rule == "cqc":
            terms += [2 * self._rho_of(i, n) * peaks[i] * peaks[n] for i, n in combinations(peaks, 2)]
        return total(terms) if power == 1 else sqrt(total(terms))

    @cached_property
    def _rho_above_diagonal(self) -> Any:
        import numpy as np

        return np.triu(np.array(self._rho_values), 1)

    def _slips(self, peaks: Sequence[Expr]) -> list[Slip]:
        if len(peaks) > _MOST_BY_HAND:
            return []
        if self.rule == "abs":
            return [Slip("sign", "the peaks were added with their signs; add their sizes", total(peaks))]
        added = f"the modal peaks were added; they do not occur together, so use {self.rule.upper()}"
        return [
            Slip("peaks-added", added, total(map(abs, peaks))),
            Slip("peaks-added", added, abs(total(peaks))),
            Slip("no-root", "the square root was left out", total(peak**2 for peak in peaks)),
        ]

    @cached_property
    def _rho_values(self) -> list[list[float]] | None:
        """Plain numbers, since fifty modes have over a thousand coefficients."""
        omegas = [mode.omega.value for mode in self.modes if mode.omega.value is not None]
        if (zeta := self.zeta.value) is None or len(omegas) < len(self.modes):
            return None
        return [[1.0 if _same(a / b) else correlation(a / b, zeta) for b in omegas] for a in omegas]

    def _rho_of(self, i: int, n: int, show: bool = False) -> Expr:
        if (i, n) not in self._rho:
            first, second = self.modes[i], self.modes[n]
            pair = f"{first.number}_{second.number}"
            beta = self.pen.let(f"beta_{pair}", first.omega / second.omega, result=False, show=show)
            formula = ONE if beta.value is not None and _same(beta.value) else correlation(beta, self.zeta)
            self._rho[i, n] = self.pen.let(f"rho_{pair}", formula, result=False, show=show)
        return self._rho[i, n]

    def _show_correlations(self) -> None:
        pen, count = self.pen, len(self.modes)
        pen.say(f"With $\\zeta = {pen.value(self.zeta)}$ in every mode, the correlation coefficients are:")
        self._rho_of(0, 1, show=True)
        if count == 2 or pen.state.quiet:
            return
        if count <= 3 or self._rho_values is None:
            for i, n in combinations(range(count), 2):
                self._rho_of(i, n, show=count <= 3)
            return
        shown = self.modes[:_CORRELATIONS_SHOWN]
        columns = [
            pen.number_column(f"\\rho_{{i,{mode.number}}}", row[: len(shown)], NUMBER)
            for mode, row in zip(shown, self._rho_values, strict=False)
        ]
        caption = "Similarly for each pair" + (
            f" of the first {len(shown)} modes." if count > len(shown) else "."
        )
        pen.table([["Mode $i$", *(str(mode.number) for mode in shown)], *columns], caption)

    def _warn_if_close(self) -> None:
        pen = self.pen
        in_order = self.modes
        if all(mode.omega.value is not None for mode in in_order):
            in_order = sorted(in_order, key=lambda mode: mode.omega.value or 0)
        for place, (first, second) in enumerate(pairwise(in_order), 2):
            ratio = pen.let("beta", first.omega / second.omega, result=False, show=False)
            if ratio.value is None or not _CLOSE < ratio.value < 1 / _CLOSE:
                continue
            if _same(ratio.value):
                fault = "have the same frequency, so they peak together and SRSS does not hold"
            else:
                stated = f"{first.omega.tex}/{second.omega.tex} = {pen.value(ratio)}"
                fault = (
                    f"are within 10% in frequency (${stated}$), which is too close for SRSS to be reliable"
                )
            # The high modes of any tall frame crowd together, and seldom matter.
            tell = pen.warn if place <= _LEADING_MODES else pen.remark
            tell(f"Modes {first.number} and {second.number} {fault}. CQC allows for their correlation.")
            return


def _value(peak: Expr) -> float | None:
    return peak.value if isinstance(peak, Quantity) else value_of(peak)


def _same(ratio: float) -> bool:
    return abs(ratio - 1) < 1e-9
