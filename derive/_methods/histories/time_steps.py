"""Values at even steps of time, and how many steps can be taken."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Sequence
from functools import lru_cache

from derive import _limits
from derive._errors import InputError
from derive._problem.records import Record

_RESAMPLED = 20_000


def starts_a_step_late(record: Record) -> bool:
    return record.step is not None and math.isclose(record.start, record.step, rel_tol=0.05)


@lru_cache(maxsize=4)
def evenly(record: Record, usual_step: float, factor: float) -> tuple[tuple[float, ...], float]:
    values = tuple(value * factor for value in record.values)
    if record.times is None:
        return (0.0,) * starts_a_step_late(record) + values, record.step or usual_step
    # A step that divides every interval keeps each corner of the record.
    end, most = record.times[-1], min(max(_RESAMPLED, 4 * len(values)), _limits.TIME_STEPS)
    step = max(math.gcd(*(round(time * 1e7) for time in record.times)) / 1e7, end / most)
    return tuple(_between(record.times, values, i * step) for i in range(round(end / step) + 1)), step


def _between(times: Sequence[float], values: Sequence[float], time: float) -> float:
    after = min(bisect_right(times, time), len(times) - 1)
    share = (time - times[after - 1]) / (times[after] - times[after - 1])
    return values[after - 1] + share * (values[after] - values[after - 1])


def at_steps(values: Sequence[float], own_step: float, step: float, count: int) -> list[float]:
    """`values` at `count` steps of another size: linear between samples, and zero after the last."""
    if math.isclose(own_step, step, rel_tol=1e-9):
        return [*values[: count + 1], *[0.0] * (count + 1 - len(values))]
    places = (round(i * step / own_step, 8) for i in range(count + 1))
    return [
        _between(range(len(values)), values, place) if place <= len(values) - 1 else 0.0 for place in places
    ]


def require_feasible(modes: int, steps: int) -> None:
    if steps > _limits.TIME_STEPS:
        raise InputError(
            f"this needs {steps:,} time steps, and the most is {_limits.TIME_STEPS:,}",
            "Take a longer `dt`, or fewer `steps`.",
        )
    if modes * steps > _limits.MODAL_STEPS:
        raise InputError(
            f"{modes} modes over {steps:,} steps is more than the {_limits.MODAL_STEPS:,} that can be worked",
            "Choose the modes that matter, as in `modes: [1, 2, 3]`.",
        )
