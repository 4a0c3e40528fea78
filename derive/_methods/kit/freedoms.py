"""What a structure's coordinates are: sways or rotations, floors or one plain mass."""

from __future__ import annotations

from derive._errors import InputError, Where
from derive._maths.dimensions import INERTIA, LENGTH, Dim
from derive._maths.evaluation import value_of
from derive._maths.tree import Array, Expr
from derive._methods.kit.structures import Lumped, Structure


def is_plain(structure: Structure) -> bool:
    """True of one mass whose shape is 1, for which there is no call to speak of modes."""
    shape = structure.modes[0].shape
    return isinstance(shape, Array) and [entry.value for entry in shape.entries] == [1]


def coordinate_dimensions(structure: Lumped) -> list[Dim]:
    """A length for each coordinate that slides, and a pure number for each that turns."""
    return [(INERTIA / row[j].dim) ** 0.5 for j, row in enumerate(structure.mass.rows)]


def has_storeys(structure: Structure) -> bool:
    """Whether the coordinates are the sways of floors, one above another."""
    if not isinstance(structure, Lumped) or structure.kind == "plan":
        return False
    moves_whole = all(value_of(entry) == 1 for entry in next(iter(structure.influence.values())))
    return moves_whole and set(coordinate_dimensions(structure)) == {LENGTH}


def floor_index(structure: Lumped, floor: int, where: Where) -> int:
    if not 1 <= floor <= structure.freedoms:
        raise InputError(
            f"there is no floor {floor}", f"Floors run from 1 up to {structure.freedoms}.", where
        )
    return floor - 1


def first_height(structure: Lumped) -> Expr:
    """The height of the lowest mass, under the storey's own symbol where it has one."""
    assert structure.heights
    return (structure.storeys[0].height if structure.storeys else None) or structure.heights[0]


def require_swaying(structure: Structure) -> None:
    if isinstance(structure, Lumped) and LENGTH not in coordinate_dimensions(structure):
        raise InputError(
            "this structure only rotates, so a horizontal load or ground motion is not defined for it",
            "Model it by its sway, with a mass in place of the moment of inertia.",
        )
