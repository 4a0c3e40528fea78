r"""A time history, step by step, under a ground motion or a force, or in free vibration.

The page derives the recurrence with the problem's own coefficients, works two steps in full, and then
gives a table, a plot and the peaks. With several degrees of freedom each mode is stepped by itself, and
the histories are added. Damping is the step's, else the structure's, else none.

| `method` | Assumes, within a step | Stable for |
|---|---|---|
| `linear-acceleration` | a linear acceleration (Newmark, $\beta = 1/6$) | $\Delta t \le 0.551 T$ |
| `average-acceleration` | a constant acceleration (Newmark, $\beta = 1/4$) | any step |
| `central-difference` | central differences for the velocity and acceleration | $\Delta t < T/\pi$ |
| `exact` | a linear load, and nothing more | any step |

The page warns of a step that is unstable in any mode in use.

**The load.** `ground` is an acceleration. Motions are then relative to the ground, and the load is
$-m \ddot{u}_g$. `force` acts on the one mass, on a `floor`, through a plan's centre of mass in a `direction`,
or `at` a point of a beam; by default, where the first mode moves most. For any other pattern give `loads`, as
for `pulse`, and let `force` be the factor on them. Each is one of:

- a formula in `t`, with `dt` and `steps`; `duration` makes it zero after that time;
- `{values: [0, 5, 8.7], unit: kN}`, at steps of `dt` from $t = 0$, and zero after the last;
- `{file: record.AT2}`, which may also take `unit`, `scale`, `column`, `decimal` and the record's own `dt`.

A record may be a PEER .AT2 file, or text with commas, semicolons, tabs or spaces between its columns. It
may have a title, heads, comments and a column of times, which may be uneven. A step other than the
record's reads it by linear interpolation.

**Peaks** are those of the tabulated steps, except that `exact` with a `file` seeks them between the steps
too. Shears and moments are those of the elastic forces, without the damping force.

**Limits.** The structure stays linear. A history has at most 200,000 steps, and at most four million when
the steps of all modes are counted. Symbols can be carried through four steps with one degree of freedom.
Beyond that, a `find` for the problem's only symbol solves for it by trial.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial

from derive._errors import InputError
from derive._maths.evaluation import Unknown, evaluate, value_of
from derive._maths.tree import Expr, Quantity, call
from derive._methods import sketches
from derive._methods.histories import equation, reporting
from derive._methods.histories.equation import Equation
from derive._methods.histories.forcing import Forcing, Number, read_forcing
from derive._methods.histories.inputs import SteppingInputs
from derive._methods.histories.recurrence import STABLE_STEP, Motion, Oscillator
from derive._methods.histories.responses import Response, responses_of
from derive._methods.histories.schemes import STEPPERS
from derive._methods.histories.stepper import State
from derive._methods.histories.time_steps import require_feasible
from derive._methods.kit import choices, dynamics, loading, response
from derive._methods.kit.dynamics import Vibration
from derive._methods.kit.freedoms import first_height, has_storeys, is_plain
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Lumped, Structure

RESULTS = {
    "u_max": "The largest displacement of each coordinate, or of the point on a beam.",
    "drift_max, V_max": (
        "The largest drift and shear of each storey. Without storeys, `V_max` is each elastic force, or a "
        "beam's base shear."
    ),
    "V_b_max, M_b_max": "The largest base shear and, where there are heights, base moment.",
    "V_A_max": "The largest force in a plan's frame A.",
    "u, u_dot, u_ddot": "With one degree of freedom, or at the point on a beam: the lists from t = 0.",
}
Inputs = SteppingInputs
_STEPS_IN_FULL = 2
_STEPS_IN_SYMBOLS = 4
_LARGEST = 1e100
_MOST_DAMPING = 1 - 1e-9


def derive(pen: Pen, inputs: SteppingInputs) -> None:
    structure = dynamics.structure_for(pen, inputs)
    modes = dynamics.vibrations_for(structure, inputs)
    zeta = dynamics.damping_for(pen, inputs.damping, structure)
    forcing = read_forcing(pen, inputs)
    require_feasible(len(modes), forcing.count)
    weights = equation.load_weights(pen, inputs, structure, modes, forcing)
    starts = equation.starts(pen, inputs, structure, modes)
    equations = [Equation(*each) for each in zip(modes, weights, starts, strict=True)]
    acting = [each for each in equations if not each.is_idle] or equations[:1]
    point = response.point_on(pen, structure, inputs, acting[0].mode)
    plain = is_plain(structure)
    number: Number = evaluate
    try:
        motions, responses = _worked(pen, inputs, structure, acting, forcing, zeta, point, number)
    except Unknown:
        motions, responses = [], {}
        if not plain or forcing.count > _STEPS_IN_SYMBOLS:
            number = _by_trial(pen)
            motions, responses = _worked(pen, inputs, structure, acting, forcing, zeta, point, number)
    if inputs.ground:
        pen.sketch(lambda: sketches.structure(pen, structure, ground=True), first=True)
    _introduce(pen, inputs, structure, acting, len(modes))
    stepper = STEPPERS[inputs.method](pen, acting[0], forcing, zeta, plain)
    in_full = forcing.count if not motions else _STEPS_IN_FULL if number is evaluate else 0
    states = stepper.work(min(forcing.count, in_full))
    pen.step.rests_on += (state.u for state in states)
    used = [each.mode for each in acting]
    _check_step(pen, inputs, used, forcing.step)
    if not motions:
        _in_symbols(pen, structure, used[0], states)
        return
    if not plain:
        _superpose(pen, structure, used, point is not None)
        if point is not None:
            pen.say(f"Take the deflection at {response.point_in_words(pen, point)}.")
            response.ordinates(pen, used[:3], point)
    if number is not evaluate:
        pen.say("The history needs numbers, so the unknown is found by trial. These are for its final value.")
    between = inputs.method == "exact" and forcing.is_record
    loaded = bool(inputs.ground or inputs.force)
    reporting.Report(pen, structure, used, motions, forcing, responses, between, loaded).write(
        carried_on=bool(states)
    )
    if plain and forcing.count == len(states) - 1:
        pen.step.headline[:] = [states[-1].u]


def _by_trial(pen: Pen) -> Number:
    unknowns = [given for given in pen.scope.givens.values() if given.value is None]
    if not choices.by_trial(pen, unknowns, "the history"):
        raise InputError(
            f"symbols can be stepped only with one degree of freedom, for up to {_STEPS_IN_SYMBOLS} steps",
            "Give values to the symbols, `find` them, or take fewer `steps`.",
        )
    return partial(evaluate, probing=True)


def _worked(
    pen: Pen,
    inputs: SteppingInputs,
    structure: Structure,
    equations: Sequence[Equation],
    forcing: Forcing,
    zeta: Quantity,
    point: Expr | None,
    number: Number,
) -> tuple[list[Motion], dict[str, list[Response]]]:
    """All that needs numbers, which `number` gives. Nothing is written."""
    step, loads, motions = number(forcing.step), forcing.numbers(number), []
    for each in equations:
        oscillator = Oscillator(number(each.mode.omega), min(number(zeta), _MOST_DAMPING))
        limit = STABLE_STEP.get(inputs.method, math.inf) * number(each.mode.period)
        # The first trial value is arbitrary, and must not be refused as unstable.
        scheme = "exact" if each.mode.period.value is None and step >= limit else inputs.method
        # Under ground motion the mass cancels, and so may be a symbol.
        per_mass = pen.let("load_per_mass", each.weight / each.mode.mass, result=False, show=False)
        scale, (q, v) = number(per_mass), map(number, each.start)
        motions.append(motion := oscillator.motion(scheme, step, loads, scale, q, v))
        if not abs(motion.q[-1]) + abs(motion.v[-1]) < _LARGEST:
            if step < limit:
                raise OverflowError
            raise InputError(
                f"a step of {step:.4g} s is unstable in mode {each.mode.number}, and the numbers grow too "
                "large to hold",
                f"That mode needs `dt` below {limit:.3g} s. Or use `method: exact`, or fewer `modes`.",
            )
    modes = [each.mode for each in equations]
    direction = loading.load_direction(structure, inputs, inputs.loads or []) or "x"
    if is_plain(structure):
        # Its forces are worked from its peak displacement by formula, in symbols if need be.
        number = partial(evaluate, probing=True)
    return motions, responses_of(pen, structure, modes, direction, point, number)


def _introduce(
    pen: Pen, inputs: SteppingInputs, structure: Structure, acting: Sequence[Equation], modes: int
) -> None:
    relative = ", relative to the ground," if inputs.ground else ""
    if is_plain(structure):
        pen.say(f"The displacement $u${relative} obeys the equation of motion:")
        return
    shape = pen.symbol("phi_n" if isinstance(structure, Lumped) else "shape_n")
    moved = r"\mathbf{u}" if isinstance(structure, Lumped) else "u(x, t)"
    if modes == 1:
        mode = acting[0].mode
        pen.say(
            rf"Write the displacements{relative} as ${moved} = {mode.shape.tex} \, q_{{{mode.number}}}(t)$:"
        )
        return
    uncoupled = (
        "Taking the assumed shapes as modes, each" if structure.assumed else "Each"
    ) + " coordinate $q_{n}$ then has an equation of its own."
    idle = " Modes that are not set moving are left out." * (len(acting) < modes)
    pen.say(
        rf"Write the displacements{relative} as ${moved} = \sum_{{n}} {shape} \, q_{{n}}(t)$. "
        rf"{uncoupled}{idle} "
        f"For mode {acting[0].mode.number}:"
    )


def _check_step(pen: Pen, inputs: SteppingInputs, modes: Sequence[Vibration], step: Quantity) -> None:
    known = [mode for mode in modes if mode.period.value is not None]
    if inputs.method == "exact" or not known:
        return
    shortest = min(known, key=lambda mode: mode.period.value or 0)
    if (ratio := value_of(step / shortest.period)) is None:
        return
    stated = f"${step.tex}/{shortest.period.tex} = {pen.value(step / shortest.period)}$"
    limit = STABLE_STEP.get(inputs.method)
    bound = r"$1/\pi$" if inputs.method == "central-difference" else r"$\sqrt{3}/\pi$"
    if limit and ratio >= limit:
        pen.warn(
            f"This step is unstable: {stated}, and the method needs less than {bound}. "
            "Errors grow at every step, so these numbers are not the structure's motion.",
            f"the time step is unstable in mode {shortest.number}, which needs `dt` below "
            f"{limit * evaluate(shortest.period):.3g} s",
            inputs.line_of("dt"),
        )
        return
    stable = (
        f"below the limit of {bound} for stability" if limit else "and this method is stable for any step"
    )
    where = f" in mode {shortest.number}" if len(modes) > 1 else ""
    rough = f" Good accuracy{where} would need a step of a tenth of the period or less." * (ratio > 0.105)
    pen.remark(f"Here {stated}, {stable}.{rough}")


def _superpose(pen: Pen, structure: Structure, modes: Sequence[Vibration], at_point: bool) -> None:
    others = "Carry on in the same way in every mode, and add the modes at each instant. " * (len(modes) > 1)
    shape = pen.symbol("shape_n" if at_point else "phi_n")
    mass = structure.mass.tex if isinstance(structure, Lumped) else "m"
    forces = rf"\sum_{{n}} \omega_{{n}}^{{2}} {mass} \, {shape} \, q_{{n}}"
    pen.say(f"{others}The shears and moments follow by statics from the elastic forces, ${forces}$.")


def _in_symbols(pen: Pen, structure: Structure, mode: Vibration, states: Sequence[State]) -> None:
    for name, entries in (
        ("u", [s.u for s in states]),
        ("u_dot", [s.v for s in states]),
        ("u_ddot", [s.a for s in states]),
    ):
        pen.array(name, entries, form=False, show=False)
    sizes = [abs(state.u) for state in states if state.u.value != 0] or [states[0].u]
    largest = pen.let("u_max", call("max", *sizes) if len(sizes) > 1 else sizes[0], show=False)
    shear = pen.let("V_max", mode.stiffness * largest, show=False)
    if isinstance(structure, Lumped) and has_storeys(structure):
        pen.publish(largest, "drift_max")
        pen.publish(shear, "V_b_max")
        if structure.heights:
            pen.let("M_b_max", shear * first_height(structure), show=False)
    pen.headline(states[-1].u)
