"""Gives bare numbers back the units that they had when they were last written."""

from __future__ import annotations

import itertools
import math
from dataclasses import replace

from derive._check.outcomes import Worked
from derive._check.tree import Node, Number, Op, Untestable, operands_mapped
from derive._check.values.measures import Measure
from derive._check.values.memory import Memory
from derive._check.values.rounding import power_of_ten, scaled, span_of
from derive._maths.units import USUAL_GRAVITY, unit

_MOST_CHOICES = 12


def with_recalled_units(side: Worked, memory: Memory) -> list[Measure]:
    """Each way of doing so; none if the side has a number that should have had a unit and is not known."""
    if not side.measures or (measure := side.measures[0]).units or measure.symbols or measure.plain:
        return []
    choices: dict[Number, list[Node]] = {}
    for number in measure.reading.written:
        if (values := _values_for(number, memory)) is None:
            return []
        choices |= {number: values} if values else {}
    made = []
    for picked in itertools.islice(itertools.product(*choices.values()), _MOST_CHOICES if choices else 0):
        tree = _with_values(measure.reading.tree, dict(zip(choices, picked, strict=True)))
        try:
            made.append(Measure(replace(measure.reading, tree=tree)))
        except Untestable:
            continue
    return made


def _values_for(number: Number, memory: Memory) -> list[Node] | None:
    """Nothing for a pure number, and None for one that cannot be placed."""
    same: list[Node] = []
    converted: list[Node] = []
    for binding in memory.recalled(number):
        if not (plain := binding.plain) or plain.unit is None:
            continue
        if binding.source and binding.source.slips:
            return None
        size = power_of_ten(plain.number.value / number.value, 3)
        if size == 1 and math.isclose(plain.number.value, number.value, rel_tol=0.01):
            same.append(Op("mul", (number, plain.unit)))
        elif size != 1 and (number.figures > 1 or "e" in number.text):
            own = Number(number.value * size, span=scaled(span_of(number), size))
            converted.append(Op("mul", (own, plain.unit)))
    if number.value == USUAL_GRAVITY:
        same.append(Op("mul", (number, unit("m/s^2"))))
    is_pure = 0.01 <= number.value <= 48 and not (number.figures > 3 and number.value > 10)
    return same[-3:] or converted[-3:] or ([] if is_pure or not number.value else None)


def _with_values(tree: Node, values: dict[Number, Node]) -> Node:
    return operands_mapped(tree, lambda leaf: values.get(leaf, leaf) if isinstance(leaf, Number) else leaf)
