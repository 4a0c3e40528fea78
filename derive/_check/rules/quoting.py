"""Tests numbers that stand with no name beside them against the results that they seem to quote."""

from __future__ import annotations

import math
from dataclasses import replace

from derive._check.outcomes import Checked, Outcome, Worked
from derive._check.rules import causes
from derive._check.tree import Number
from derive._check.values.agreement import Pair, Setting
from derive._check.values.measures import measure_of
from derive._check.values.memory import Binding, Memory
from derive._check.values.rounding import as_written, digits_of, miscopied, power_of_ten
from derive._maths.dimensions import NUMBER

_RECENT_RESULTS = 8
_RECENT_LINES = 30
# π, g, and the roots and factors that every course uses.
_WELL_KNOWN = (
    3.14,
    3.142,
    6.28,
    6.283,
    9.8,
    9.81,
    9810,
    386,
    386.4,
    32.2,
    1.41,
    1.414,
    1.73,
    1.732,
    0.707,
    2.71,
)


def miscopied_operand(side: Worked, memory: Memory) -> Outcome | None:
    """A number that is new to the script, and all but the same as an earlier one.

    Chance alone often gives such a pair. So unless four figures are swapped, the earlier one must be a
    result that would otherwise have been found for nothing.
    """
    written = side.measures[0].reading.written
    # In `(2.78 + 4.69) × 10⁻⁴` the numbers stand without their powers of ten.
    step = 1 if any(number.text == "10" for number in written) else 3
    for number in written:
        if number.figures < 3 or number.value in _WELL_KNOWN or memory.recalled(number):
            continue
        recent = memory.numerals.between(number.line - _RECENT_LINES, number.line) * (number.figures > 3)
        sources = [each for each in recent if _how_miscopied(number, each, step) == "swap"]
        sources += [
            each.plain.number
            for each in memory.results[-_RECENT_RESULTS:]
            if each.plain
            and _how_miscopied(number, each.plain.number, step)
            and _is_left_unused(each, memory)
            if not side.measures[0].plain
        ]
        if sources and memory.numerals.is_new(number):
            return _miscopy(number, sources[-1])
        alike = [
            each.plain.number
            for each in memory.results[-_RECENT_RESULTS:]
            if each.plain and _how_miscopied(number, each.plain.number, step) == "swap"
        ]
        if alike and memory.numerals.is_new(number) and not side.measures[0].plain:
            hint = f"{as_written(number)} is new here, and may be meant for the {as_written(alike[-1])}"
            return Outcome("doubt", number.line, f"{hint} of line {alike[-1].line}")
    return None


def _how_miscopied(number: Number, earlier: Number, step: int) -> str | None:
    """Two figures swapped, or one of four or more changed, but not the last two as rounding might.

    The two may differ by a power of ten that is a multiple of `step`.
    """
    if number.figures != earlier.figures or not earlier.line:
        return None
    size = power_of_ten(number.value / earlier.value, step)
    how = miscopied(number, replace(earlier, value=earlier.value * size, place=earlier.place * size))
    gap = abs(number.value - earlier.value * size)
    if how == "swap" and gap > 0.002 * number.value:
        return how
    return how if how == "digit" and number.figures > 3 and gap > 0.02 * number.value else None


def _is_left_unused(result: Binding, memory: Memory) -> bool:
    assert result.plain
    source = result.source
    return (
        source is not None
        and result.derived
        and not (source.is_relied_on or source.slips)
        and not memory.numerals.is_quoted_after(result.plain.number)
    )


def _miscopy(number: Number, earlier: Number) -> Outcome:
    hint = (
        "two digits are swapped"
        if sorted(digits_of(number)) == sorted(digits_of(earlier))
        else "a digit is changed"
    )
    answer = f"{as_written(earlier)} on line {earlier.line} has become {as_written(number)}"
    return Outcome("slip", number.line, f"{hint} in copying", answer, "copied")


def quoted(side: Worked, checked: Checked, setting: Setting) -> Outcome | None:
    """A value with its unit, which may be an earlier result of that dimension stated again."""
    right, memory = side.measures[0], setting.memory
    if not (right.plain and right.plain.number.figures > 1):
        return None
    if not right.dim:
        return None if checked.statement.entry else miscopied_operand(side, memory)
    results = [
        each for each in memory.results[::-1][:40] if each.derived and each.source not in (None, checked)
    ]
    pairs = [
        (each, pair)
        for each in results
        if (pair := Pair(measure_of(each), right, setting)).left.rate == right.rate
        and (pair.left.dim or NUMBER) == right.dim
    ]
    if same := [each for each, pair in pairs if pair.fit]:
        sources = [each.source for each in reversed(same) if each.source]
        return Outcome("ok", side.side.line, f"it is as {same[0].origin}", rests_on=[sources])
    if right.plain.number.figures < 3:
        return None
    pairs = pairs[:1] if checked.statement.condition else pairs
    found = (_misquoted(each, pair, checked, memory) for each, pair in pairs[:_RECENT_RESULTS])
    return next(filter(None, found), None if checked.statement.entry else miscopied_operand(side, memory))


def _misquoted(result: Binding, pair: Pair, checked: Checked, memory: Memory) -> Outcome | None:
    assert result.plain and result.source and pair.right.plain
    number, earlier = pair.right.plain.number, result.plain.number
    if result.source.slips or earlier.figures < 3 or result.place.changes != checked.statement.place.changes:
        return None
    ratio = abs(pair.right.values()[0] / pair.left.values()[0])
    factor = power_of_ten(ratio, 3)
    if (
        factor != 1
        and pair.left.dim
        and not checked.statement.condition
        and math.isclose(ratio, factor, rel_tol=0.006)
        and pair.fits_times(factor)
    ):
        answer = f"it is {causes.stated(result)} {result.origin}"
        return replace(causes.slip(pair, number.line), answer=answer)
    # Under another name, a number that is nearly the same is simply another quantity.
    is_another = any(name != result.name for name in checked.subjects) and not checked.statement.entry
    # Nobody restates a result at twice its size without noticing.
    if is_another or not 0.7 < ratio < 1.4:
        return None
    how = _how_miscopied(number, earlier, 1)
    if how is None or (
        checked.statement.entry and (how == "digit" or memory.numerals.is_quoted_after(earlier))
    ):
        return None
    is_alone = memory.numerals.is_new(number) and not memory.recalled(number)
    return replace(_miscopy(number, earlier), expected=pair.left.values()[0]) if is_alone else None
