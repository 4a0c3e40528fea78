"""A record named in a problem file, as evenly spaced SI values."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from derive._errors import InputError, located
from derive._maths.dimensions import TIME, Dim
from derive._maths.evaluation import evaluate
from derive._maths.tree import Quantity
from derive._maths.units import Unit
from derive._methods.histories.time_steps import evenly, starts_a_step_late
from derive._methods.kit.data_files import FileInputs, file_label, scale_of, unit_for
from derive._methods.kit.pen import Pen
from derive._problem.records import read_record


@dataclass(frozen=True, eq=False)
class Samples:
    """`story` says where the values came from, and what was done to them, for the page."""

    values: tuple[float, ...]
    step: float
    dim: Dim
    story: str


def stated(pen: Pen, value: float, dim: Dim, in_unit: Unit | None = None) -> str:
    return pen.value(Quantity("", "", dim, value, unit=in_unit))


def read_samples(
    pen: Pen, inputs: FileInputs, need: Sequence[Dim], usual_step: float | None = None
) -> Samples:
    """`usual_step` serves for a file that has no times, where its own `dt` is not given either."""
    assert inputs.file
    own_step = evaluate(pen.read(inputs.dt, TIME, "dt")) if inputs.dt else None
    with located(inputs.file.where):
        column = inputs.column.text if inputs.column else None
        record = read_record(pen.path(inputs.file), column, own_step, inputs.decimal)
    in_unit = unit_for(pen, inputs, record.unit, need)
    scale, scaled = scale_of(pen, inputs)
    values, step = evenly(record, usual_step or 0.0, float(in_unit.factor) * scale)
    if not step:
        raise InputError(
            "this file gives no times and no time step",
            "Add it beside `file`, as in `dt: 0.02 s`.",
            inputs.file.where,
        )
    spacing = f"${stated(pen, step, TIME)}$"
    peak = stated(pen, max(map(abs, values)), in_unit.dim, in_unit)
    story = (
        f"The record {file_label(inputs.file)}{scaled}{',' * bool(scaled)} has {len(record.values)} samples"
    )
    story += (
        f" at uneven times, read here at steps of {spacing}" if record.times else f" at steps of {spacing}"
    )
    story += f". Its peak is ${peak}$."
    if starts_a_step_late(record):
        story += " It is taken to rise from zero at $t = 0$."
    elif record.start:
        story += " Time is counted from its first sample."
    return Samples(values, step, in_unit.dim, story)
