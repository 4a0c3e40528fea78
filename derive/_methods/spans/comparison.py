"""Estimated modes set beside the true ones: how far out each is, and which are skipped."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import sympy

from derive._english import joined, plural
from derive._maths import algebra
from derive._maths.dimensions import RATE, TIME
from derive._maths.numerals import rounded
from derive._maths.tree import Quantity
from derive._maths.units import unit
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Mode, Span
from derive._methods.spans.elements import TrueMode
from derive._methods.spans.model import Model, alike, likeness
from derive._methods.spans.ratios import USUAL

_RESEMBLES = 0.85
_AGREES = 5e-4
_MOST_SKIPPED = 3


def upper_bound(span: Span) -> str:
    bound = "Rayleigh's method never underestimates the lowest frequency"
    return bound if span.assumed else "The Rayleigh–Ritz method never underestimates a frequency"


@dataclass(frozen=True)
class Comparison:
    """`matches` gives the place in `truth` of the mode that each shape is like, if it is like any."""

    pen: Pen
    span: Span
    model: Model
    modes: Sequence[Mode]
    truth: Sequence[TrueMode]
    matches: Sequence[int | None]
    is_exact: bool

    @property
    def source(self) -> str:
        elements = f"A finite-element model with {len(self.model.nodes) - 1} elements"
        return "The exact solution for a uniform beam" if self.is_exact else elements

    def omega(self, place: int) -> float:
        return math.sqrt(self.truth[place].eigenvalue * self.model.scale)

    def true_value(self, place: int, name: str, figures: int | None = None) -> str:
        """LaTeX for the true f or T; in symbols, as a multiple of one of the estimates."""
        pen, omega = self.pen, self.omega(place)
        estimate = next((mode.omega for mode in self.modes if mode.period and mode.omega), None)
        if estimate is None or estimate.value is not None:
            value = omega / (2 * math.pi) if name == "f" else 2 * math.pi / omega
            value = float(rounded(value, figures)) if figures else value
            shown = Quantity(
                "", "", RATE if name == "f" else TIME, value, unit=unit("Hz" if name == "f" else "s")
            )
            return f"{name} = {pen.value(shown)}"
        form = sympy.Float(omega / USUAL.of(estimate)) * pen.sym(estimate)
        symbol, form = (r"\omega", form) if name == "f" else ("T", 2 * sympy.pi / form)
        return f"{symbol} = {pen.tex(pen.tree(algebra.in_decimals(form)))}"

    def state_errors(self) -> None:
        found = [
            (mode, place, USUAL.of(mode.omega) / self.omega(place) - 1)
            for mode, place in zip(self.modes, self.matches, strict=True)
            if place is not None and mode.omega and mode.period and self.truth[place].eigenvalue
        ]
        if found and all(abs(error) < _AGREES for _, _, error in found):
            self._state_agreement([mode for mode, _, _ in found], max(abs(error) for _, _, error in found))
        elif len(found) == 1 == len(self.modes):
            _, place, error = found[0]
            unbounded = " Only the lowest frequency is sure to be overestimated." if error < 0 else ""
            bound = unbounded if place else f" {upper_bound(self.span)}."
            self.pen.remark(
                f"{self.source} gives ${self.true_value(place, 'f')}$ for {self._mode_name(place)}, "
                f"so the estimate is {self._verdict(error)}.{bound}"
            )
        elif found:
            self.pen.remark(f"{self.source} shows how close the estimates are. {upper_bound(self.span)}.")
            self.pen.table(
                [
                    [
                        "Shape" if self.span.assumed else "Ritz mode",
                        *(f"${mode.number}$" for mode, _, _ in found),
                    ],
                    ["Nearest true mode", *(f"${place + 1}$" for _, place, _ in found)],
                    ["True frequency", *(f"${self.true_value(place, 'f')}$" for _, place, _ in found)],
                    ["The estimate is", *(self._verdict(error) for _, _, error in found)],
                ]
            )
        if strays := [
            m for m, place in zip(self.modes, self.matches, strict=True) if place is None and m.period
        ]:
            numbers = joined([str(mode.number) for mode in strays])
            kind = "Shape" if self.span.assumed else "Ritz mode"
            subject = f"{kind}s {numbers} are" if strays[1:] else f"{kind} {numbers} is"
            self.pen.remark(
                f"{subject} unlike any one mode of the beam, so little trust can be put in the frequency."
            )

    def _state_agreement(self, modes: Sequence[Mode], worst: float) -> None:
        several, every = len(modes) > 1, len(modes) == len(self.modes)
        which = plural(len(modes), "shape") + ("" if every else " " + joined(mode.number for mode in modes))
        if self.is_exact and worst < 1e-9:
            claim = (
                "are true modes, so the frequencies are" if several else "is a true mode, so the frequency is"
            )
            self.pen.remark(f"{f'The {which}' if every else which.capitalize()} {claim} exact.")
        else:
            same = "frequencies" if several else "frequency"
            scope = "" if every else f" for {which}"
            self.pen.remark(
                f"{self.source} gives the same {same}{scope}, to within {self._percent(_AGREES)}."
            )

    def _mode_name(self, place: int) -> str:
        return "the lowest mode" if place == 0 else f"mode {place + 1}, which the shape is like"

    def _verdict(self, error: float) -> str:
        if abs(error) < _AGREES:
            return f"right to {self._percent(_AGREES)}"
        return f"{self._percent(abs(error))} {'high' if error > 0 else 'low'}"

    def _percent(self, share: float) -> str:
        return f"${self.pen.notation.number(100 * share, 2)}\\%$"

    def state_skipped(self) -> None:
        highest = max((place for place in self.matches if place is not None), default=1)
        level = self.truth[min(highest, len(self.truth) - 1)].eigenvalue * (1 - 1e-6)
        below = [place for place in range(highest) if place not in self.matches]
        skipped = [place for place in below if 0 < self.truth[place].eigenvalue < level or not place]
        subject = "The shapes skip" if self.modes[1:] else "The shape skips"
        if any(not self.truth[place].eigenvalue for place in below):
            self.pen.remark("The supports leave the beam free to move as a rigid body too.")
        if skipped := [place for place in skipped if self.truth[place].eigenvalue]:
            named = [
                f"mode {place + 1} ({self._symmetry(place)}${self.true_value(place, 'T', 3)}$)"
                for place in skipped[:_MOST_SKIPPED]
            ]
            more = [f"{len(skipped) - _MOST_SKIPPED} more"] * (len(skipped) > _MOST_SKIPPED)
            self.pen.remark(
                f"{subject} the true beam's {joined(named + more)}, which no shape here resembles. "
                f"Any response of {'that mode' if len(skipped) == 1 else 'those modes'} is missing from the "
                "hand calculation."
            )

    def _symmetry(self, place: int) -> str:
        points = sorted(
            (station.at, value)
            for station, value in zip(self.model.mass, self.truth[place].shape, strict=True)
            if station.order == 0
        )
        if len(points) < 2 or not alike([at for at, _ in points], [1 - at for at, _ in reversed(points)]):
            return ""
        values = [value for _, value in points]
        mirrored = math.fsum(a * b for a, b in zip(values, reversed(values), strict=True))
        share = mirrored / (math.fsum(value**2 for value in values) or 1.0)
        return "symmetric, " if share > 1 - 1e-7 else "antisymmetric, " if share < -1 + 1e-7 else ""


def matched(model: Model, truth: Sequence[TrueMode], samples: list[list[float]]) -> list[int | None]:
    """Modes of one frequency mix freely, so a shape is compared with all of them at once."""
    groups: list[list[int]] = []
    for place, mode in enumerate(truth):
        if groups and math.isclose(mode.eigenvalue, truth[place - 1].eigenvalue, rel_tol=1e-6):
            groups[-1].append(place)
        else:
            groups.append([place])
    matches: list[int | None] = []
    for shape in samples:
        shares = [
            math.hypot(*(likeness(model.mass, shape, truth[i].shape) for i in group)) for group in groups
        ]
        best = groups[shares.index(max(shares))]
        place = next((each for each in best if each not in matches), best[0])
        matches.append(place if max(shares) > _RESEMBLES else None)
    return matches
