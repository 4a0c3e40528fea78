"""Loads on a structure, and the generalised force that they put on each mode."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Literal

from derive import _limits
from derive._errors import InputError, located
from derive._maths.consistency import dimension
from derive._maths.dimensions import FORCE, INERTIA, LENGTH, MOMENT, STIFFNESS, Dim
from derive._maths.evaluation import value_of
from derive._maths.tree import ONE, ZERO, Array, Expr, Neg, Quantity, Slip, X, product, total
from derive._maths.tree import variables as variables_in
from derive._methods import sketches
from derive._methods.kit import calculus, choices, points, response
from derive._methods.kit.dynamics import Vibration
from derive._methods.kit.freedoms import floor_index
from derive._methods.kit.pen import Pen, Shown
from derive._methods.kit.structures import Lumped, Mode, Span, Structure
from derive._problem import typed
from derive._problem.nodes import Source


@dataclass(frozen=True, kw_only=True)
class Load(typed.Inputs):
    force: Annotated[Source | None, "A point force, or a moment on something that rotates."] = None
    floor: Annotated[int | None, "The floor, or the row of the matrices, on which the force acts."] = None
    at: Annotated[Source | None, "Its place along a beam; on a plan, its offset from the centre of mass."] = (
        None
    )
    direction: Annotated[Literal["x", "y"] | None, "The direction of a force on a plan."] = None
    intensity: Annotated[Source | None, "A force per length on a beam, which may depend on `x`."] = None
    from_: Annotated[Source | None, "Where the `intensity` starts. By default at 0."] = None
    to: Annotated[Source | None, "Where the `intensity` ends. By default at the end of the beam."] = None


@dataclass(frozen=True)
class NodeLoad:
    """Its point moves by the sum of `arms`, each a coordinate (from 0) and its multiplier."""

    size: Quantity
    arms: tuple[tuple[int, Expr], ...]
    offset: Expr | None = None


@dataclass(frozen=True)
class PointLoad:
    """A force on a span, or a couple, which works through the slope."""

    size: Quantity
    at: Expr


@dataclass(frozen=True)
class SpreadLoad:
    size: Quantity
    start: Expr
    end: Expr


Applied = NodeLoad | PointLoad | SpreadLoad


def load_direction(
    structure: Structure, inputs: response.ResponseInputs, loads: Sequence[Load]
) -> str | None:
    """That of the force on the supports. For a plan it is the one stated, else its first load's, if any."""
    if structure.kind != "plan":
        return response.direction_for(structure, inputs)
    return inputs.direction or next((load.direction for load in loads if load.direction), None)


def read_loads(
    pen: Pen, structure: Structure, loads: Sequence[Load], direction: str | None = None
) -> list[Applied]:
    """The loads, checked against the structure. `direction` serves for those on a plan that name none."""
    if not 1 <= len(loads) <= _limits.LOADS:
        raise InputError(f"give from 1 to {_limits.LOADS} loads", "Write, say, `loads: [{force: 10 kN}]`.")
    applied: list[Applied] = []
    floors = {load.floor for load in loads} - {None}
    for load in loads:
        alike = [id(other) for other in loads if (other.intensity is None) == (load.intensity is None)]
        number = load.floor if len(floors) == len(loads) else alike.index(id(load)) + 1
        tag = "0" if len(alike) == 1 else f"0_{number}"
        with located(load.where):
            if isinstance(structure, Span):
                applied.append(_on_span(pen, structure, load, tag))
            else:
                assert isinstance(structure, Lumped)
                applied.append(_on_lumped(pen, structure, load, tag, direction))
    return applied


def bare_force(
    pen: Pen, structure: Structure, inputs: points.PointInputs, force: Source, modes: Sequence[Vibration]
) -> list[Applied]:
    """A `force` that is given with no list of loads. On a plan it acts through the centre of mass."""
    if structure.kind == "plan" and inputs.floor is None:
        return read_loads(pen, structure, [Load(force=force, where=force.where)], inputs.direction)
    place = points.loaded_point(pen, structure, inputs, modes).place
    if isinstance(place, int):
        return read_loads(pen, structure, [Load(force=force, floor=place + 1, where=force.where)])
    return [PointLoad(_size(pen, Load(force=force, where=force.where), [FORCE, MOMENT], "0"), place)]


def coordinate_dimension(mode: Mode | Vibration) -> Dim:
    """That of the mode's own coordinate: a length where its shape is a pure number, an angle if it turns."""
    return (INERTIA / mode.mass.dim) ** 0.5


def generalised_force(
    pen: Pen, loads: Sequence[Applied], mode: Mode | Vibration, *, show: bool = True, brief: bool = False
) -> Quantity:
    """`F_eq_n`: the work that the loads do in a unit movement of the mode. `brief` skips the calculus."""
    note = ""
    if isinstance(mode.shape, Array):
        before, formula = _through_nodes([each for each in loads if isinstance(each, NodeLoad)], mode.shape)
    else:
        definition, worked = _along_span(pen, loads, mode.shape)
        before, formula, note = [definition, *([] if brief else worked.steps)], worked.result, worked.note
    dim = MOMENT / coordinate_dimension(mode)
    if dimension(formula) not in (dim, None):
        raise InputError(
            "this load does not suit the coordinate on which it acts",
            "Put a force on a translation, and a moment on a rotation.",
        )
    alone = formula if isinstance(formula, Quantity) and not before else None
    return pen.let(
        f"F_eq_{mode.number}",
        formula,
        before=before,
        note="" if brief else note,
        closed=isinstance(mode.shape, Quantity),
        dim=dim,
        tex=alone.tex if alone else None,
        show=show and not alone,
        slips=_slips(loads, dim),
        aliases=("F_eq", "Feq", "F_star", "P", f"P_{mode.number}"),
    )


def _slips(loads: Sequence[Applied], dim: Dim) -> list[Slip]:
    whole = [
        each.size * (each.end - each.start) if isinstance(each, SpreadLoad) else each.size for each in loads
    ]
    if any(dimension(each) != dim or variables_in(each) for each in whole):
        return []
    return [Slip("no-shape", "this is the whole load; weight it by the mode shape", total(whole))]


def _refuse_keys(load: Load, allowed: set[str], mend: str) -> None:
    if key := next((key for key in load.lines if key not in allowed), None):
        raise InputError(f"`{key}` has no meaning for this load", mend, load.line_of(key))


def _size(pen: Pen, load: Load, need: Sequence[Dim], tag: str) -> Quantity:
    if load.force is None:
        raise InputError("this load needs a `force`", "Write, say, `force: 10 kN`.")
    expr = pen.read(load.force, need, "force", "any")
    return (
        pen.let(f"F_{tag}", expr, dim=need[0], result=False) if expr == ZERO else pen.named(f"F_{tag}", expr)
    )


def _on_lumped(pen: Pen, structure: Lumped, load: Load, tag: str, direction: str | None) -> NodeLoad:
    if structure.kind == "plan":
        return _on_plan(pen, load, tag, load.direction or direction)
    _refuse_keys(load, {"force", "floor"}, "This structure takes loads such as `{floor: 1, force: 10 kN}`.")
    count = structure.freedoms
    if load.floor is None and count > 1:
        raise InputError("say which `floor` this load acts on", f"Write `{{floor: {count}, force: ...}}`.")
    row = floor_index(structure, 1 if load.floor is None else load.floor, load.line_of("floor"))
    turns = structure.mass.rows[row][row].dim == INERTIA
    return NodeLoad(_size(pen, load, [MOMENT if turns else FORCE], tag), ((row, ONE),))


def _on_plan(pen: Pen, load: Load, tag: str, direction: str | None) -> NodeLoad:
    mend = "A plan takes loads such as `{direction: y, at: 2 m, force: 10 kN}`, or a moment as `force`."
    _refuse_keys(load, {"force", "at", "direction"}, mend)
    size = _size(pen, load, [FORCE, MOMENT], tag)
    if size.dim == MOMENT:
        return NodeLoad(size, ((2, ONE),))
    if direction not in ("x", "y"):
        raise InputError("say in which `direction` this load acts", mend)
    along = ("xy".index(direction), ONE)
    if load.at is None or value_of(offset := pen.read(load.at, LENGTH, "at", "any")) == 0:
        return NodeLoad(size, (along,))
    return NodeLoad(size, (along, (2, -offset if direction == "x" else offset)), offset)


def _on_span(pen: Pen, span: Span, load: Load, tag: str) -> PointLoad | SpreadLoad:
    mend = "A beam takes loads such as `{at: L/2, force: 10 kN}` or `{from: 0, to: L, intensity: 2 kN/m}`."
    if load.intensity is None:
        _refuse_keys(load, {"force", "at"}, mend)
        if load.at is None:
            raise InputError("say where on the beam this load acts", mend)
        return PointLoad(_size(pen, load, [FORCE, MOMENT], tag), _place(pen, span, load.at, "at"))
    _refuse_keys(load, {"intensity", "from", "to"}, mend)
    start = _place(pen, span, load.from_, "from") if load.from_ else ZERO
    end = _place(pen, span, load.to, "to") if load.to else span.length
    if choices.known_sign(pen, end - start) in (0, -1):
        raise InputError("this load must end beyond its start", "Give a `to` that is greater than `from`.")
    intensity = pen.read(load.intensity, STIFFNESS, "intensity", "any", over=[X])
    name = "w" if tag == "0" else f"w_{tag[2:]}"
    return SpreadLoad(pen.named(name, intensity), start, end)


def _place(pen: Pen, span: Span, source: Source, what: str) -> Expr:
    point = pen.read(source, LENGTH, what, "not negative")
    if choices.known_sign(pen, span.length - point) == -1:
        raise InputError(
            f"`{what}` is beyond the end of the beam", "Give a place from 0 to its length.", source.where
        )
    return point


def _through_nodes(loads: Sequence[NodeLoad], shape: Array) -> tuple[list[Shown], Expr]:
    if len(shape.entries) == 1 and shape.entries[0].value == 1:
        return [], total(load.size for load in loads)

    def movement(load: NodeLoad) -> Expr:
        # A plan's zero entries are left out, since their dimension need not match the other terms'.
        moving = [(j, arm) for j, arm in load.arms if len(load.arms) == 1 or shape.entries[j].value != 0]
        return total(
            -(arm.arg * shape.entries[j]) if isinstance(arm, Neg) else product([arm, shape.entries[j]])
            for j, arm in moving
        )

    working = [load for load in loads if any(shape.entries[j].value != 0 for j, _ in load.arms)]
    return [rf"{shape.tex}^{{\mathrm{{T}}}} \mathbf{{F}}"], total(
        load.size * movement(load) for load in working
    )


def _along_span(pen: Pen, loads: Sequence[Applied], shape: Quantity) -> tuple[str, calculus.Worked]:
    """The definition in LaTeX, and the working that follows it."""
    defined: list[str] = []
    terms: list[calculus.Worked] = []
    for load in loads:
        if isinstance(load, SpreadLoad):
            worked = calculus.integral(pen, load.size * shape, X, load.start, load.end)
            defined.append(pen.tex(worked.steps[0]))
            terms.append(replace(worked, steps=worked.steps[1:]))
        elif isinstance(load, PointLoad):
            order = int(load.size.dim == MOMENT)
            moved = shape.tex + "'" * order
            defined.append(rf"{load.size.tex} \, {moved}\left({pen.tex(load.at)}\right)")
            terms.append(calculus.Worked((), load.size * calculus.at(pen, shape, X, load.at, order)))
    return " + ".join(defined), calculus.together(terms)


def resultant(pen: Pen, structure: Structure, loads: Sequence[Applied], direction: str) -> Expr:
    """The loads added up in the direction in which the ground can push back."""
    terms: list[Expr] = []
    for load in loads:
        if isinstance(load, SpreadLoad):
            terms.append(calculus.integral(pen, load.size, X, load.start, load.end).result)
        elif isinstance(load, PointLoad):
            terms += [load.size] if load.size.dim == FORCE else []
        elif isinstance(structure, Lumped):
            moves = structure.influence[direction]
            terms += [product([load.size, arm, moves[j]]) for j, arm in load.arms if value_of(moves[j]) != 0]
    return total(terms)


def sketch_loads(pen: Pen, structure: Structure, loads: Sequence[Applied]) -> None:
    def drawn(load: Applied) -> sketches.Load:
        if isinstance(load, NodeLoad):
            return sketches.Load(load.size, at=load.offset, floor=load.arms[0][0] + 1)
        if isinstance(load, PointLoad):
            return sketches.Load(load.size, at=load.at)
        return sketches.Load(load.size, at=load.start, to=load.end)

    pen.sketch(lambda: sketches.structure(pen, structure, [drawn(load) for load in loads]))
