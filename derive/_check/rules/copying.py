"""Catches values that were copied wrongly from earlier lines."""

from __future__ import annotations

import math
from dataclasses import replace

from derive._check.outcomes import Outcome
from derive._check.reading.landmarks import Place
from derive._check.rules import causes
from derive._check.tree import Node, Number, Op, Untestable, operands_mapped, walk
from derive._check.values.agreement import Pair
from derive._check.values.measures import Measure, measure_of
from derive._check.values.memory import Binding
from derive._check.values.readings import Reading
from derive._check.values.rounding import (
    as_written,
    miscopied,
    overlap,
    power_of_ten,
    scaled,
    span_of,
    swaps_of,
)
from derive._check.values.scales import system_sizes, unit_words


def sizes_of(binding: Binding, words: frozenset[str]) -> list[float]:
    """What a value's number may be multiplied by when it is put into a formula."""
    assert binding.plain and binding.tree is not None
    if binding.plain.unit is None or not binding.plain.number.value:
        return [1.0]
    measure = measure_of(binding)
    size = measure.values()[0] / measure.values(raw=True)[0]
    systems = system_sizes(measure.dim, words | unit_words(measure)) if measure.dim else ()
    return [1.0, size, *(size / each for each in systems)]


def stands_for(number: Number, binding: Binding, words: frozenset[str]) -> bool:
    assert binding.plain
    own = binding.plain.number
    if not own.value or not number.value:
        return own.value == number.value
    span = span_of(number) if number.figures > 1 or not number.whole else (number.value, number.value)
    factors = [*sizes_of(binding, words), power_of_ten(number.value / own.value, 3)]
    return any(overlap(span, scaled(own.span or (own.value, own.value), factor)) for factor in factors)


class Substitution:
    """A formula in names, beside the same formula with numbers put in."""

    def __init__(self, pair: Pair) -> None:
        self.pair = pair
        self.words = unit_words(pair.left, pair.right, pair.setting.final)
        self.bindings = [each for each in dict.fromkeys(pair.left.reading.used) if each.plain]
        numbers = _operands(pair.right.reading)
        own = {number.value for number in pair.left.reading.written}
        self.missing = [b for b in self.bindings if not any(stands_for(n, b, self.words) for n in numbers)]
        self.foreign = [
            number
            for number in numbers
            if number.value not in own
            and not any(stands_for(number, each, self.words) for each in self.bindings)
        ]
        self.lost = own - {number.value for number in pair.right.reading.written}
        self.numbers = numbers

    def miscopy(self, place: Place) -> Outcome | None:
        """The one number that, given a name's value instead, makes the two sides agree."""
        found = []
        for binding in (self.missing or self.bindings)[:12]:
            suspects = list(dict.fromkeys(self.foreign + self.numbers * bool(self.missing)))
            found += [(binding, n, self._how(n, binding)) for n in suspects[:12] if self._mends(n, binding)]
        if not found:
            return None
        binding, number, how = min(found, key=lambda each: not each[2])
        return self._outcome(binding, number, how, place, tested=True)

    def mistyped(self, place: Place, is_rescaled: bool = False) -> Outcome | None:
        """A name whose value is absent, beside a long number that is all but the same.

        A power of ten may have been cancelled, unless the sides agree only because one `is_rescaled`.
        """
        for binding, number in ((b, n) for b in self.missing[:12] for n in self.foreign[:12]):
            assert binding.plain
            own = binding.plain.number
            size = power_of_ten(number.value / own.value, 3) if own.value else 1
            is_last_figure = abs(number.value - own.value * size) < 1.5 * max(number.place, own.place * size)
            how = self._how(number, binding)
            if how == "power" and is_rescaled and len(self.missing) == len(self.foreign) == 1:
                return self._outcome(binding, number, how, place, tested=True)
            if how in ("swap", "digit") and min(number.figures, own.figures) > 2 and not is_last_figure:
                return self._outcome(binding, number, how, place, tested=False)
        return None

    def _how(self, number: Number, binding: Binding) -> str | None:
        assert binding.plain
        own = binding.plain.number
        ways = (
            miscopied(number, replace(own, value=own.value * size, place=own.place * size))
            for size in sizes_of(binding, self.words)
        )
        return next(filter(None, ways), None)

    def _mends(self, number: Number, binding: Binding) -> bool:
        """Whether the sides agree once the name's value is put in for `number`."""
        assert binding.plain
        own, right = binding.plain.number, self.pair.right.reading
        for size in dict.fromkeys(sizes_of(binding, self.words)):
            tree = _with(
                right.tree, number, Number(own.value * size, span=scaled(own.span or (own.value,) * 2, size))
            )
            try:
                if Pair(self.pair.left, Measure(replace(right, tree=tree)), self.pair.setting).fit:
                    return True
            except Untestable:
                continue
        return False

    def _outcome(
        self, binding: Binding, number: Number, how: str | None, place: Place, tested: bool
    ) -> Outcome:
        assert binding.plain and binding.tree is not None
        memory, own = self.pair.setting.memory, binding.plain.number
        is_near = binding.place.section == place.section
        is_known = binding.given or (
            memory.is_sole(binding) and (is_near or not binding.place.part or binding.derived)
        )
        # A void ratio and an embedment are both e.
        is_per_cent = binding.name.stem in ("ζ", "ξ") and math.isclose(number.value, 100 * own.value)
        if is_per_cent or (binding.name.key == "e" and not binding.given and own.figures < 3):
            convicts = False
        elif how is None:
            ratio = number.value / own.value if own.value else 0
            convicts = (
                tested
                and (
                    (binding.given and memory.is_sole(binding) and own.figures > 1)
                    or (is_near and binding.derived)
                )
                and 0.8 < ratio < 1.25
            )
        elif own.figures > 2 and number.figures > 2:
            convicts = tested or is_near or is_known
        else:
            convicts = is_known and (
                own.figures > 1 or binding.given or (how == "power" and (is_near or not binding.place.part))
            )
        is_trusted = not binding.weak or (binding.implied and how in ("swap", "digit") and own.figures > 2)
        convicts = convicts and is_trusted and binding is memory.latest(binding.name)
        value = causes.stated(binding)
        stated = f"{binding.name} is {value} {binding.origin}, but {as_written(number)} is used here"
        if not convicts:
            return Outcome("doubt", number.line, f"{stated}; the letter may have been reused")
        hint = f"the value of {binding.name} is copied wrongly" + (
            ", by a power of ten" if how == "power" else ""
        )
        return Outcome(
            "slip", number.line, hint, stated, "copied", measure_of(binding).values()[0], self.pair
        )


def _operands(reading: Reading) -> list[Number]:
    powers = {id(node.args[1]) for node in walk(reading.tree) if isinstance(node, Op) and node.kind == "pow"}
    return [number for number in reading.written if id(number) not in powers]


def _with(tree: Node, old: Number, new: Number) -> Node:
    return operands_mapped(tree, lambda leaf: new if leaf == old else leaf)


def swapped_within(pair: Pair) -> Outcome | None:
    """A number on the right that, with two of its figures the other way round, makes the sides agree."""
    right = pair.right.reading
    for number in [each for each in _operands(right) if each.figures > 2][:8]:
        for mended in swaps_of(number):
            try:
                tree = _with(right.tree, number, mended)
                fit = Pair(pair.left, Measure(replace(right, tree=tree)), pair.setting).fit
            except Untestable:
                continue
            if fit and fit.factor == 1 and not pair.setting.memory.recalled(number):
                answer = f"{as_written(number)} should be {as_written(mended)}"
                return Outcome("slip", number.line, "two digits are swapped", answer, "copied")
    return None
