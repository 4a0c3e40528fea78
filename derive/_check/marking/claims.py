"""The value that a statement ends in, as it can be compared with one of the record's."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from derive._check.marking.model import Values
from derive._check.outcomes import Checked
from derive._check.tree import Number
from derive._check.values.measures import TRIALS, Measure
from derive._check.values.rounding import Span, hull, overlap, scaled, span_of
from derive._check.values.scales import system_sizes
from derive._maths import dimensions as d
from derive._maths.tree import Quantity
from derive._maths.units import USUAL_GRAVITY

_TURN = 2 * math.pi


@dataclass(eq=False)
class Claim:
    checked: Checked
    measure: Measure
    words: frozenset[str]

    @property
    def figures(self) -> int:
        plain = self.measure.plain
        return plain.number.figures if plain else 9

    @property
    def is_telling(self) -> bool:
        """Whether it has figures enough that a match is unlikely to be chance."""
        plain = self.measure.plain
        return self.figures + min(plain.number.padding if plain else 0, 1) + bool(self.measure.units) > 2

    @property
    def words_beside(self) -> str:
        statement = self.checked.statement
        return " ".join([statement.label, *(name.key for name in self.checked.subjects), statement.tail])

    @property
    def is_worked(self) -> bool:
        """Whether it comes with working of its own that holds."""
        return any(
            each.kind == "ok" and each.pair and not each.pair.left.plain for each in self.checked.outcomes
        )

    @cached_property
    def spans(self) -> list[Span]:
        """What it may stand for in SI, or as written if it has no unit: each entry at each trial."""
        roughly = self.checked.statement.sides[-1].approximate

        def looseness(number: Number) -> Span | None:
            is_rounded = self.measure.plain or not number.whole or number.figures > 1
            own = (
                span_of(number, roughly)
                if is_rounded and (self.measure.reading.written or not number.span)
                else None
            )
            if own and not roughly and (narrower := self._as_worked_out(number)):
                return narrower
            return hull(*filter(None, (own, number.span))) if own or number.span else None

        return self.measure.spans(False, looseness)

    def _as_worked_out(self, number: Number) -> Span | None:
        """A result of one figure says little, so it stands only for what its own working comes to."""
        pair = self.checked.outcomes[-1].pair if self.checked.outcomes else None
        if not (self.measure.plain and number.figures == 1 and pair and pair.fit and pair.right.plain):
            return None
        if pair.left.plain or pair.left.free or pair.right.plain.number != number:
            return None
        ends = [abs(pair.in_right_units(pair.fit, end)) for end in pair.left_spans(pair.fit.left_raw)[0]]
        return min(*ends, number.value), max(*ends, number.value)

    @cached_property
    def reach(self) -> float:
        """By what fraction the rounding of the numbers that went into it could have moved it."""
        pairs = [
            each.pair for each in self.checked.outcomes if each.kind == "ok" and each.pair and each.pair.fit
        ]
        spans = [pair.left_spans(pair.fit.left_raw)[0] for pair in pairs if pair.fit]
        return max([0.0, *((high - low) / max(abs(high), abs(low)) for low, high in spans if high > low)])

    def sizes(self, quantity: Quantity) -> list[float]:
        """What its value may be multiplied by to be in the quantity's SI unit; nothing, if it cannot be."""
        measure = self.measure
        if measure.symbols or (measure.units and measure.dim is None):
            return [1.0]
        if not measure.units:
            chosen = [float(quantity.unit.factor)] if quantity.unit else []
            extra = (
                [USUAL_GRAVITY]
                if quantity.dim == d.ACCELERATION
                else [0.01]
                if quantity.dim == d.NUMBER and quantity.name[:4] == "zeta"
                else []
            )
            return list(dict.fromkeys([*system_sizes(quantity.dim, self.words), *chosen, *extra]))
        if measure.dim != quantity.dim:
            return [1.0] if not measure.plain and not measure.shape else []
        wanted = quantity.unit.rate if quantity.unit else None
        if wanted and measure.rate and wanted != measure.rate and measure.plain:
            return [_TURN if wanted == "rad/s" else 1 / _TURN]
        return [1.0]

    def size_that_fits(
        self, quantity: Quantity, entries: Sequence[Values | None], slack: float = 1e-7
    ) -> float | None:
        """`entries` are the values to compare with, one for each entry of a list or matrix."""
        if len(entries) * TRIALS != len(self.spans):
            return None
        flat = [entry[trial] if entry else math.nan for trial in range(TRIALS) for entry in entries]
        floor = 1e-9 * max(map(abs, flat))
        for size in self.sizes(quantity):
            tested = [
                (scaled(span, size), value)
                for span, value in zip(self.spans, flat, strict=True)
                if math.isfinite(span[0])
            ]
            if tested and all(overlap(span, (value - floor, value + floor), slack) for span, value in tested):
                return size
        return None

    def nearest_size(self, quantity: Quantity, value: float) -> float:
        own = abs(self.measure.values()[0])
        return min(
            self.sizes(quantity) or [1.0],
            key=lambda size: abs(math.log(own * size / abs(value))) if own and value else size != 1,
        )

    def values(self, size: float, entry: int = 0) -> Values:
        count = math.prod(self.measure.shape)
        return tuple(value * size for value in self.measure.values()[entry::count])
