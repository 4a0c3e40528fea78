"""The load in time: a formula, a list of values or a record, at the steps that will be taken."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from derive._errors import InputError, located
from derive._maths.consistency import dimension
from derive._maths.dimensions import ACCELERATION, FORCE, MOMENT, NUMBER, TIME, Dim
from derive._maths.evaluation import evaluate, value_of
from derive._maths.tree import TIME_VARIABLE, ZERO, Expr, Quantity
from derive._methods.histories import samples, time_steps
from derive._methods.histories.inputs import History, SteppingInputs
from derive._methods.kit import data_files
from derive._methods.kit.functions import function_at, read_function
from derive._methods.kit.pen import Pen
from derive._problem.nodes import Source

# `evaluate`, or the same at the trial value of a symbol.
Number = Callable[..., float]


@dataclass(frozen=True)
class Forcing:
    """`at` gives the tree of the load at one step, and `numbers` its SI value at every step."""

    symbol: str
    dim: Dim
    step: Quantity
    count: int
    at: Callable[[int], Expr]
    numbers: Callable[[Number], Sequence[float]]
    is_record: bool = False


def read_forcing(pen: Pen, inputs: SteppingInputs) -> Forcing:
    if inputs.ground and inputs.force:
        raise InputError("give `ground` or `force`, not both", "Use a `stepping` step for each.")
    if inputs.steps is not None and inputs.steps < 1:
        raise InputError("`steps` must be at least 1", "Give a whole number.", inputs.line_of("steps"))
    if inputs.ground:
        name, symbol, need = "ground", r"\ddot{u}_{g}", [ACCELERATION]
    elif inputs.loads:
        name, symbol, need = "force", "f", [NUMBER]
    else:
        name, symbol, need = "force", "F", [FORCE, MOMENT]
    load = inputs.ground or inputs.force
    step = _time_step(pen, pen.read(inputs.dt, TIME, "dt")) if inputs.dt else None
    if inputs.duration and not isinstance(load, Source):
        raise InputError("`duration` ends a load that is a formula", "Leave it out.", inputs.duration.where)
    if isinstance(load, History):
        with located(load.where):
            return _sampled(pen, inputs, load, symbol, need, step)
    if load is None and not (inputs.u_0 or inputs.v_0):
        raise InputError("nothing sets this structure moving", "Give `ground`, `force`, `u_0` or `v_0`.")
    if step is None or inputs.steps is None:
        raise InputError("`stepping` needs `dt` and `steps`", "Add, say, `dt: 0.05 s` and `steps: 20`.")
    time_steps.require_feasible(1, count := inputs.steps)
    if load is None:
        return Forcing(symbol, FORCE, step, count, lambda _: ZERO, lambda _: [0.0] * (count + 1))
    formula = read_function(pen, load, need, name, TIME_VARIABLE, "sin(20 rad/s * t)")
    end = pen.read(inputs.duration, TIME, "duration") if inputs.duration else None
    last = min(math.floor(evaluate(end / step) + 1e-9), count) if end else count

    def at(index: int) -> Expr:
        if index > last:
            return ZERO
        time = pen.let(f"t_{index}", index * step, dim=TIME, result=False, show=False)
        with located(load.where):
            value_of(written := function_at(formula, TIME_VARIABLE, time))
        return written

    def numbers(number: Number) -> list[float]:
        size = number(step)
        with located(load.where):
            acting = [number(formula, {TIME_VARIABLE: i * size}) for i in range(last + 1)]
        return acting + [0.0] * (count - last)

    forcing = Forcing(symbol, dimension(formula) or need[0], step, count, at, numbers)
    what = {
        "ground": "The ground's acceleration",
        "force": "The factor on the loads" if inputs.loads else "The load",
    }
    pen.say(f"{what[name]} is" + (f", up to $t = {pen.value(end)}$ and zero afterwards:" if end else ":"))
    pen.show(f"{symbol}(t)", formula)
    return forcing


def _time_step(pen: Pen, size: Expr) -> Quantity:
    if isinstance(size, Quantity) and size.name and size.value is None:
        return size
    return pen.let("dt", size, tex=r"\Delta t", result=False, show=False, aliases=("Delta_t", "Deltat"))


def _sampled(
    pen: Pen, inputs: SteppingInputs, load: History, symbol: str, need: Sequence[Dim], step: Quantity | None
) -> Forcing:
    if bool(load.file) == bool(load.values):
        raise InputError("a load in time has a `file` or `values`", "Give one of them, with its `unit`.")
    if load.file:
        record = samples.read_samples(pen, load, need, step.value if step else None)
        pen.say(record.story)
        values, own_step, dim = record.values, record.step, record.dim
    else:
        listed, dim = _listed(pen, load, need)
        if load.dt is None:
            if step is None:
                raise InputError("`values` need a time step", "Add, say, `dt: 0.1 s`.")
            return _at_own_steps(inputs, listed, symbol, dim, step)
        values, own_step = tuple(map(evaluate, listed)), evaluate(pen.read(load.dt, TIME, "dt"))
    step = step or _time_step(pen, Quantity("", r"\Delta t", TIME, own_step))
    size = evaluate(step)
    count = inputs.steps or max(math.floor((len(values) - 1) * own_step / size + 1e-6), 1)
    time_steps.require_feasible(1, count)
    if size > own_step * (1 + 1e-6):
        pen.warn(
            "The time step is longer than the record's, so some of its samples are passed over.",
            "`dt` is longer than the record's own step, so some samples are passed over",
        )
    elif size < own_step * (1 - 1e-6):
        pen.say("Between its samples the load is taken as linear.")
    stepped = time_steps.at_steps(values, own_step, size, count)

    def at(index: int) -> Expr:
        return Quantity("", f"{symbol}(t_{{{index}}})", dim, stepped[index])

    return Forcing(symbol, dim, step, count, at, lambda _: stepped, is_record=load.file is not None)


def _listed(pen: Pen, load: History, need: Sequence[Dim]) -> tuple[list[Expr], Dim]:
    scale = pen.read(load.scale, NUMBER, "scale", "any") if load.scale else None
    if load.unit is None:
        listed = [pen.read(each, need, "values", "any") for each in load.values or []]
        dims = {dimension(each) for each in listed} - {None}
        if len(dims) > 1:
            raise InputError("these `values` are of different kinds", "Give them all in one unit.")
        dim = next(iter(dims), None) or need[0]
    else:
        unit = data_files.unit_for(pen, load, None, need)
        numbers = [evaluate(pen.read(each, NUMBER, "values", "any")) for each in load.values or []]
        listed, dim = (
            [Quantity("", "", unit.dim, number * float(unit.factor)) for number in numbers],
            unit.dim,
        )
    return [scale * each for each in listed] if scale else listed, dim


def _at_own_steps(
    inputs: SteppingInputs, listed: Sequence[Expr], symbol: str, dim: Dim, step: Quantity
) -> Forcing:
    count = inputs.steps or max(len(listed) - 1, 1)
    time_steps.require_feasible(1, count)

    def at(index: int) -> Expr:
        load = listed[index] if index < len(listed) else ZERO
        if (value := value_of(load)) is None:
            return load
        return Quantity("", f"{symbol}(t_{{{index}}})", dim, value)

    def numbers(number: Number) -> list[float]:
        return [number(listed[i]) if i < len(listed) else 0.0 for i in range(count + 1)]

    return Forcing(symbol, dim, step, count, at, numbers)
