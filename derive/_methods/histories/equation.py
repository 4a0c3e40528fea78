"""Each mode's equation of motion: how much of the load it takes, and how it starts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from derive._english import counted
from derive._errors import InputError
from derive._maths.consistency import dimension
from derive._maths.dimensions import LENGTH, MOMENT, TIME
from derive._maths.evaluation import value_of
from derive._maths.tree import ONE, ZERO, Expr, Quantity, X, product, total, variables
from derive._methods.histories.forcing import Forcing
from derive._methods.histories.inputs import SteppingInputs
from derive._methods.kit import calculus, loading, points, response
from derive._methods.kit.dynamics import Vibration
from derive._methods.kit.excitation import excitation
from derive._methods.kit.freedoms import coordinate_dimensions, has_storeys, is_plain, require_swaying
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Lumped, Span, Structure
from derive._problem.nodes import Source
from derive._working.record import Prose


@dataclass(frozen=True)
class Equation:
    """m q̈ + c q̇ + k q = `weight` times the load in time, from the displacement and velocity in `start`."""

    mode: Vibration
    weight: Expr
    start: tuple[Expr, Expr]

    @property
    def is_idle(self) -> bool:
        return all(value_of(each) == 0 for each in (self.weight, *self.start))


def load_weights(
    pen: Pen, inputs: SteppingInputs, structure: Structure, modes: Sequence[Vibration], forcing: Forcing
) -> list[Expr]:
    if not inputs.force:
        for key in sorted(inputs.lines.keys() & {"floor", "loads"}):
            raise InputError(
                f"`{key}` says where a `force` acts", "Add `force`, or leave it out.", inputs.line_of(key)
            )
    if inputs.ground:
        require_swaying(structure)
        if is_plain(structure) and has_storeys(structure):
            return [-modes[0].mass]
        direction = response.direction_for(structure, inputs)
        return [-each.Lh for each in excitation(pen, structure, modes, direction, full=False)]
    if not inputs.force:
        return [ZERO] * len(modes)
    if inputs.loads:
        applied = loading.read_loads(pen, structure, inputs.loads, inputs.direction)
        return [
            loading.generalised_force(pen, applied, mode, show=index < 3, brief=index > 0)
            for index, mode in enumerate(modes)
        ]
    if isinstance(structure, Lumped) and structure.kind == "plan" and forcing.dim == MOMENT:
        return [shape[2] for shape in response.ordinates(pen, modes, None)]
    point, moved = points.loaded_point(pen, structure, inputs, modes), LENGTH
    if isinstance(structure, Lumped) and isinstance(point.place, int):
        moved = coordinate_dimensions(structure)[point.place]
    if forcing.dim != MOMENT / moved:
        raise InputError(
            "this load does not suit the coordinate on which it acts",
            "Put a force on a translation, and a moment on a rotation. For a moment on a beam, give `loads`.",
            inputs.line_of("force"),
        )
    return [ONE] if is_plain(structure) else [*point.ordinates]


def starts(
    pen: Pen, inputs: SteppingInputs, structure: Structure, modes: Sequence[Vibration]
) -> list[tuple[Expr, Expr]]:
    start = len(pen.step.blocks)
    displacements, velocities = (
        _shares(pen, inputs, structure, modes, name, sources) if sources else [ZERO] * len(modes)
        for name, sources in (("u_0", inputs.u_0), ("v_0", inputs.v_0))
    )
    if len(pen.step.blocks) > start and len(modes) > 1:
        why = "The modes are orthogonal through the mass, so each starts with its own share of the motion:"
        pen.step.blocks.insert(start, Prose(why))
    return list(zip(displacements, velocities, strict=True))


def _shares(
    pen: Pen,
    inputs: SteppingInputs,
    structure: Structure,
    modes: Sequence[Vibration],
    name: str,
    sources: Sequence[Source],
) -> list[Expr]:
    per = TIME ** (-1 if name == "v_0" else 0)
    dims = coordinate_dimensions(structure) if isinstance(structure, Lumped) else [LENGTH]
    if len(sources) == 1 < len(dims) and value_of(pen.read(sources[0], None, name, "any")) == 0:
        return [ZERO] * len(modes)
    if len(sources) != len(dims):
        raise InputError(
            f"`{name}` needs {counted(len(dims), 'value')}, and has {len(sources)}",
            "Give one for each coordinate, from the ground up.",
            inputs.line_of(name),
        )
    over = [X] if isinstance(structure, Span) else []
    given = [pen.read(each, dim * per, name, "any", over) for each, dim in zip(sources, dims, strict=True)]
    if is_plain(structure):
        return given
    if all(value_of(each) == 0 for each in given):
        return [ZERO] * len(modes)
    shares: list[Expr] = []
    for index, mode in enumerate(modes):
        if isinstance(structure, Span):
            worked = _span_share(pen, inputs, structure, modes, mode, given[0], name)
        else:
            assert isinstance(structure, Lumped)
            worked = _lumped_share(pen, structure, mode, given, name)
        letter, n = ("q" if name == "u_0" else "q_dot"), mode.number
        dim = loading.coordinate_dimension(mode) * per
        before, result = worked
        shares.append(
            pen.let(f"{letter}_{n}_0", result, before=before, dim=dim, result=False, show=index < 3)
        )
    return shares


def _lumped_share(
    pen: Pen, structure: Lumped, mode: Vibration, given: Sequence[Expr], name: str
) -> tuple[Sequence[Expr | str], Expr]:
    (shape,) = response.ordinates(pen, [mode], None)
    terms = [
        product([shape[j], mass, given[k]])
        for j, row in enumerate(structure.mass.rows)
        for k, mass in enumerate(row)
        if mass.value != 0 and shape[j].value != 0 and value_of(given[k]) != 0
    ]
    start = r"\mathbf{u}_{0}" if name == "u_0" else r"\dot{\mathbf{u}}_{0}"
    gathered = rf"{mode.shape.tex}^{{\mathrm{{T}}}} {structure.mass.tex} {start}"
    defined = rf"\frac{{{gathered}}}{{{mode.mass.tex}}}"
    if len(terms) > 5:
        above = total(terms)
        terms = [Quantity("", gathered, dimension(above) or LENGTH, value_of(above), formula=above)]
    return [defined], total(terms) / mode.mass if terms else ZERO


def _span_share(
    pen: Pen,
    inputs: SteppingInputs,
    span: Span,
    modes: Sequence[Vibration],
    mode: Vibration,
    given: Expr,
    name: str,
) -> tuple[Sequence[Expr | str], Expr]:
    if not variables(given):
        point = response.point_on(pen, span, inputs, modes[0])
        ((shape,),) = response.ordinates(pen, [mode], point, show=False)
        if len(modes) > 1 or shape.value == 0:
            raise InputError(
                f"`{name}` at one point does not tell how each mode starts",
                "Give it as a formula in `x`, or use one mode that moves at that point.",
                inputs.line_of(name),
            )
        return [], given / shape
    parts = [
        calculus.integral(pen, segment.value * mode.shape * given, X, segment.start, segment.end)
        for segment in span.mass
    ]
    for mass in span.masses:
        for order, size in enumerate((mass.linear, mass.rotational)):
            if size is not None:
                at = [calculus.at(pen, each, X, mass.at, order) for each in (mode.shape, given)]
                parts.append(calculus.Worked((), product([size, *at])))
    whole = calculus.together(parts)
    return [step / mode.mass for step in whole.steps[:1]], whole.result / mode.mass
