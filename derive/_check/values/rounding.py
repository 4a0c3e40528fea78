"""What a written number stands for, and how one number comes to be written for another."""

from __future__ import annotations

import math
import re
from dataclasses import replace
from typing import TypeAlias

from derive._check.tree import Node, Number
from derive._maths.numerals import rounded

Span: TypeAlias = tuple[float, float]
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def span_of(number: Number, roughly: bool = False) -> Span:
    """The values that round or truncate to it.

    Nobody truncates to one figure, and 2000 is taken to have two unless it is said to be `roughly` that.
    """
    value, place, figures = number.value, number.place, number.figures
    if value == 0:
        return (0.0, 0.0) if number.whole else (-place / 2, place)
    if figures == 1 and number.padding and not roughly:
        place, figures = place / 10, 2
    is_power_of_ten = figures == 1 and math.isclose(value, place) and place != 1
    below = place / 20 if is_power_of_ten and not roughly else place / 2
    return value - below * 1.000001, value + (place * 0.99999 if figures > 1 else place * 0.500001)


def hull(*spans: Span) -> Span:
    return min(low for low, _ in spans), max(high for _, high in spans)


def overlap(a: Span, b: Span, slack: float = 1e-9) -> bool:
    room = slack * max(abs(a[0]), abs(a[1]), abs(b[0]), abs(b[1]))
    return a[0] <= b[1] + room and b[0] <= a[1] + room


def scaled(span: Span, factor: float) -> Span:
    return (span[0] * factor, span[1] * factor) if factor >= 0 else (span[1] * factor, span[0] * factor)


def power_of_ten(ratio: float, step: float = 1) -> float:
    """The nearest power of ten whose exponent is a multiple of `step`."""
    return float(10.0 ** (step * round(math.log10(ratio) / step))) if 1e-200 < ratio < 1e200 else 1.0


def digits_of(number: Number) -> str:
    return f"{number.value:.{max(number.figures, 1) - 1}e}".partition("e")[0].replace(".", "")


def miscopied(written: Number, right: Number) -> str | None:
    """How `written` could be a miscopying of `right`: `digit`, `swap`, `lost` or `power`."""
    if not (written.value and right.value):
        return None
    ours, theirs = digits_of(written), digits_of(right)
    decades = math.floor(math.log10(written.value) + 1e-12) - math.floor(math.log10(right.value) + 1e-12)
    ratio = power_of_ten(written.value / right.value)
    if overlap(span_of(written), scaled(span_of(right) if right.figures > 2 else (right.value,) * 2, ratio)):
        is_same = written.figures > 1 or right.figures == 1
        return "power" if ratio != 1 and is_same else None
    if len(ours) != len(theirs):
        short, long = sorted((ours, theirs), key=len)
        if len(short) > 2 and any(long[:at] + long[at + 1 :] == short for at in range(len(long) - 1)):
            return "lost"
    if decades % 3:
        return None
    width = max(len(ours), len(theirs))
    for length in {min(len(ours), len(theirs)), width}:
        for a, b in ((a, b) for a in _cut(ours, length) for b in _cut(theirs, length)):
            differing = [at for at in range(length) if a[at] != b[at]]
            if len(differing) == 2 and differing[1] - differing[0] == 1 and sorted(a) == sorted(b):
                return "swap"
            if len(differing) == 1 and (length > 2 or length == width):
                return "digit"
    return None


def swaps_of(number: Number) -> list[Number]:
    """The number with each pair of neighbouring figures the other way round."""
    digits = digits_of(number)
    others = {digits[:at] + digits[at + 1] + digits[at] + digits[at + 2 :] for at in range(len(digits) - 1)}
    values = [int(each) * number.place for each in sorted(others - {digits}) if each[0] != "0"]
    return [
        replace(number, value=value, text=f"{value:.{len(digits)}g}".replace("+", "")) for value in values
    ]


def _cut(digits: str, length: int) -> set[str]:
    """`digits` truncated and rounded to a length."""
    padded = digits.ljust(length + 1, "0")
    return {padded[:length], str(int(padded[:length]) + (padded[length] >= "5"))[:length]}


def shown(value: float, figures: int = 4) -> str:
    """A number for a message: `1.127×10⁶`."""
    digits, _, power = rounded(value, min(max(figures, 3), 7)).partition("e")
    return digits.replace("-", "−") + (f"×10{power.translate(_RAISED)}" if power else "")


def as_written(number: Number) -> str:
    digits, _, power = number.text.partition("e")
    return digits + (f"×10{power.translate(_RAISED)}" if power else "") if digits else shown(number.value)


def unit_shown(text: str) -> str:
    return re.sub(r"\^(-?\d+)(?!\.)", lambda found: found[1].translate(_RAISED), text)


def loosened(leaf: Node, whole_too: bool = False) -> Node:
    """A number that stands for whatever rounds to it."""
    is_rounded = isinstance(leaf, Number) and leaf.figures > 1 and (whole_too or not leaf.whole)
    return replace(leaf, span=span_of(leaf)) if is_rounded and isinstance(leaf, Number) else leaf


def as_given(leaf: Node) -> Node:
    """A datum of one or two figures is exact."""
    return loosened(leaf, whole_too=True) if isinstance(leaf, Number) and leaf.figures > 2 else leaf
