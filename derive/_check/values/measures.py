"""The value of one reading, and how far rounding can move it. Symbols take seeded trial values."""

from __future__ import annotations

import math
import zlib
from collections.abc import Callable
from functools import cache, cached_property
from typing import Any, TypeAlias

from derive._check.tree import CALCULUS, Name, Node, Number, Op, Plain, TooSlow, Untestable, has, plain_value
from derive._check.values.evaluation import Program
from derive._check.values.grids import Grid
from derive._check.values.memory import Binding
from derive._check.values.readings import Reading
from derive._check.values.rounding import Span
from derive._maths.dimensions import NUMBER, Dim
from derive._maths.units import Unit

TRIALS = 3
# The first trial keeps every symbol below 1, so that a root such as √(1 − ζ²) has a value.
_RANGES = ((0.2, 0.9), (1.1, 2.6), (0.4, 2.2))
_WHOLE = {"n": (3, 2, 5), "m": (2, 5, 3), "i": (4, 3, 7), "j": (5, 7, 2)}
_MOST_VARIED = 160
_MOST_INTEGRALS = 5

Looseness: TypeAlias = Callable[[Number], Span | None]


@cache
def trial_value(key: str, trial: int) -> float:
    if key in _WHOLE:
        return float(_WHOLE[key][trial])
    low, high = _RANGES[trial]
    mixed = zlib.crc32(f"{trial}{key}".encode()) * 2654435761 % 2**32
    return low + (high - low) * mixed / 2**32


class Measure:
    """Values come as a list: each entry of a matrix, at each trial. `raw` ones take no notice of units."""

    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.program = Program(reading.tree)
        leaves = self.program.slots
        self.symbols = {leaf.key: slot for leaf, slot in leaves.items() if isinstance(leaf, Name)}
        self.units = {leaf: slot for leaf, slot in leaves.items() if isinstance(leaf, Unit)}
        self.numbers = {leaf: slot for leaf, slot in leaves.items() if isinstance(leaf, Number)}
        self.plain: Plain | None = plain_value(reading.tree)
        self.shape: tuple[int, ...] = ()
        self._values: dict[bool, list[float]] = {}
        self._changes: dict[tuple[bool, int, float], list[float]] = {}
        if not any(map(math.isfinite, self.values(False) + self.values(True))):
            raise Untestable("it has no real value")

    def values(self, raw: bool = False) -> list[float]:
        raw = raw and bool(self.units)
        if raw not in self._values:
            self._values[raw] = self._run(raw)
        return self._values[raw]

    def _run(self, raw: bool, nudged: int = -1, nudge: Callable[[Any], Any] = float) -> list[float]:
        values, found = self.program.values, []
        for unit, slot in self.units.items():
            is_ratio = unit.dim == NUMBER and self.plain is None
            values[slot] = 1.0 if raw and not is_ratio else float(unit.factor)
        for trial in range(TRIALS if self.symbols else 1):
            for key, slot in self.symbols.items():
                values[slot] = trial_value(key, trial)
            found.append(self._once(nudged, nudge))
        if any(isinstance(each, Grid) for each in found):
            shape = next(each.shape for each in found if isinstance(each, Grid))
            self.shape = (shape[0] * shape[1],) if 1 in shape else shape
        size = math.prod(self.shape)
        flat = [
            _real(entry)
            for each in found
            for entry in (each.entries if isinstance(each, Grid) else [each] * size)
        ]
        return flat if self.symbols else flat * TRIALS

    def _once(self, nudged: int, nudge: Callable[[Any], Any]) -> Any:
        if nudged < 0:
            return self.program.run()
        values = self.program.values
        kept, values[nudged] = values[nudged], nudge(values[nudged])
        try:
            return self.program.run()
        finally:
            values[nudged] = kept

    def with_symbol(self, key: str, change: Callable[[float], float]) -> list[float]:
        return self._run(False, self.symbols[key], change) if key in self.symbols else self.values()

    def spans(self, raw: bool, looseness: Looseness) -> list[Span]:
        """Each number is moved to either end of its span in turn, and the changes add up."""
        middle = self.values(raw)
        low, high, moved = list(middle), list(middle), 0
        for number, slot in list(self.numbers.items())[:_MOST_VARIED]:
            if (span := looseness(number)) is None or span[0] == span[1] == number.value:
                continue
            moved += 1
            ends = [self._changed(raw, slot, end) for end in span]
            for at, centre in enumerate(middle):
                changes = [0.0, *(end[at] - centre for end in ends if math.isfinite(end[at]))]
                low[at] += min(changes)
                high[at] += max(changes)
        # The changes do not add exactly, and the unit g is anything from 9.8 to 9.815 m/s².
        margin = 0.05 if moved > 1 else 0.0
        gravity = 0.0011 * any(unit.powers[0][0] == "g" for unit in self.units) * (not raw)
        return [
            (a - margin * (c - a) - gravity * abs(c), b + margin * (b - c) + gravity * abs(c))
            for a, b, c in zip(low, high, middle, strict=True)
        ]

    def _changed(self, raw: bool, slot: int, value: float) -> list[float]:
        key = (raw and bool(self.units), slot, value)
        if key not in self._changes:
            self._changes[key] = self._run(raw, slot, lambda _: value)
        return self._changes[key]

    @cached_property
    def free(self) -> frozenset[str]:
        """The symbols that do not cancel."""
        before = self.values()
        # A trial value near 1 is a tiny part of a sum in pascals, and must still be seen to count.
        least = 1e-6 if has(self.reading.tree, *CALCULUS) else 1e-12
        return frozenset(
            key
            for key in list(self.symbols)[:30]
            if any(
                abs(a - b) > least * abs(a)
                for a, b in zip(
                    before,
                    self.with_symbol(key, lambda v: v + 1 if v.is_integer() else v * 0.83),
                    strict=True,
                )
            )
        )

    @cached_property
    def dim(self) -> Dim | None:
        """None where it has no units, or where they do not make sense together."""
        try:
            return _dimension(self.reading.tree) if self.units else None
        except _Mixed:
            return None

    @cached_property
    def rate(self) -> str | None:
        """`Hz` or `rad/s`, where it is plainly one of them."""
        symbols = {symbol for unit in self.units for symbol, _ in unit.powers}
        if self.dim != Dim(time=-1):
            return None
        return "Hz" if symbols & {"Hz", "kHz", "rpm"} else "rad/s" if "rad" in symbols else None


def _real(value: Any) -> float:
    if isinstance(value, complex):
        value = value.real if abs(value.imag) <= 1e-9 * abs(value.real) else math.nan
    return float(value) if abs(value) < 1e290 else math.nan


class _Mixed(Exception):
    pass


def _dimension(node: Node) -> Dim:
    if not isinstance(node, Op) or not node.args:
        return node.dim if isinstance(node, Unit) else NUMBER
    dims = [_dimension(arg) for arg in node.args]
    if node.kind == "mul":
        return math.prod(dims[1:], start=dims[0])
    if node.kind == "div":
        return dims[0] / dims[1]
    if node.kind == "pow":
        return dims[0] if dims[0] == NUMBER else dims[0] ** _exponent(node.args[1])
    if node.kind == "call" and node.note not in ("abs", "min", "max", "diag"):
        if node.note != "sqrt" and dims[0] != NUMBER:
            raise _Mixed
        return dims[0] ** 0.5
    if node.kind in ("integral", "derivative", "limits", "det") and any(dim != NUMBER for dim in dims):
        raise _Mixed
    kinds = {
        dim
        for dim, arg in zip(dims, node.args, strict=True)
        if not (isinstance(arg, Number) and arg.value == 0)
    }
    if len(kinds) > 1:
        raise _Mixed
    return kinds.pop() if kinds else NUMBER


def _exponent(node: Node) -> float:
    program = Program(node)
    value = program.run()
    if (
        not isinstance(value, float)
        or not abs(value) < 50
        or any(isinstance(leaf, Name) for leaf in program.slots)
    ):
        raise _Mixed
    return value


def measured(found: list[Reading]) -> list[Measure]:
    """The readings that have a value. Raises Untestable where none has."""
    made, fault = [], Untestable("it cannot be worked out")
    for reading in found[: _MOST_INTEGRALS if has(found[0].tree, "integral") else None]:
        try:
            made.append(Measure(reading))
        except Untestable as error:
            fault = error
            if isinstance(error, TooSlow):
                break
    if not made:
        raise fault
    return made


def measure_of(binding: Binding) -> Measure:
    """The value that a name was given."""
    assert binding.tree is not None
    return Measure(Reading(binding.tree, used=[binding]))
