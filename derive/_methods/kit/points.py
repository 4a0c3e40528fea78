"""The one point of a structure at which something is fixed or acts, and the words for it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from derive._errors import InputError
from derive._maths.dimensions import LENGTH
from derive._maths.evaluation import probe_of
from derive._maths.tree import Expr, Quantity
from derive._methods.kit import response
from derive._methods.kit.dynamics import Vibration
from derive._methods.kit.freedoms import coordinate_dimensions, floor_index, has_storeys
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Lumped, Structure


@dataclass(frozen=True, kw_only=True)
class PointInputs(response.ResponseInputs):
    floor: Annotated[int | None, "The floor of a frame. By default the one that moves most."] = None


@dataclass(frozen=True)
class Point:
    """`words` are such as `at floor 3`, `ordinates` are the modes' shapes there, and `place` is a beam's x
    or else the coordinate, from 0.
    """

    words: str
    ordinates: list[Quantity]
    place: Expr | int


def point_for(pen: Pen, structure: Structure, inputs: PointInputs, modes: Sequence[Vibration]) -> Point:
    """The author's point, or else where the first of `modes` moves most. Nothing is written."""
    along = response.point_on(pen, structure, inputs, modes[0])
    shapes = response.ordinates(pen, modes, along, show=False)
    if inputs.floor is not None and (along or structure.kind == "plan"):
        mend = "Use `at` on a beam, or `direction` on a plan."
        raise InputError("this structure has no floors to choose from", mend, inputs.line_of("floor"))
    if along:
        return Point(f"at {response.point_in_words(pen, along)}", [shape[0] for shape in shapes], along)
    assert isinstance(structure, Lumped)
    if structure.kind == "plan":
        index = "xy".index(direction := response.direction_for(structure, inputs))
        return Point(f"at the centre of mass, along ${direction}$", [shape[index] for shape in shapes], index)
    if inputs.floor is None:
        dims = coordinate_dimensions(structure)
        sliding = [j for j, dim in enumerate(dims) if dim == LENGTH] or list(range(len(dims)))
        index = max(reversed(sliding), key=lambda j: round(abs(probe_of(shapes[0][j]) or 0), 9))
    else:
        index = floor_index(structure, inputs.floor, inputs.line_of("floor"))
    return Point(place_in_words(structure, index), [shape[index] for shape in shapes], index)


def loaded_point(pen: Pen, structure: Structure, inputs: PointInputs, modes: Sequence[Vibration]) -> Point:
    """Where a bare force acts. If the author has not said, the page and the terminal both do."""
    point = point_for(pen, structure, inputs, modes)
    key = "floor" if isinstance(structure, Lumped) else "at"
    has_choice = not isinstance(structure, Lumped) or (structure.kind != "plan" and structure.freedoms > 1)
    if has_choice and getattr(inputs, key) is None:
        pen.say(f"Take the force to act {point.words}, where mode {modes[0].number} moves most.")
        message = f"`force` is taken to act where mode {modes[0].number} moves most"
        pen.state.warnings.append(InputError(message, f"Add `{key}` to choose.", inputs.line_of("force")))
    return point


def place_word(structure: Structure) -> str:
    return "floor" if has_storeys(structure) else "coordinate"


def place_in_words(structure: Structure, index: int) -> str:
    """Such as `at floor 2`, for a coordinate counted from 0."""
    if structure.kind == "plan":
        return ("along $x$", "along $y$", "in rotation")[index]
    return f"at {place_word(structure)} {index + 1}"
