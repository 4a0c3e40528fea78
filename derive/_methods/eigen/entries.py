"""Reads the matrices and vectors that an author types, and checks their sizes, units and symmetry."""

from __future__ import annotations

import math
from collections.abc import Sequence

from derive import _limits
from derive._english import plural
from derive._errors import InputError, Where, located
from derive._maths import algebra
from derive._maths.consistency import dimension
from derive._maths.dimensions import INERTIA, LENGTH, MASS, NUMBER, RATE, Dim
from derive._maths.evaluation import value_of
from derive._maths.grammar import literal
from derive._maths.matrices import expanded
from derive._maths.systems import describe
from derive._maths.tree import ZERO, Array, Expr, Matrix, Neg, Num
from derive._methods.kit.pen import Pen
from derive._problem.nodes import Source

Typed = Source | list[list[Source]]
_MASSES = (MASS, MASS * LENGTH, INERTIA)
_STIFFNESSES = tuple(dim * RATE**2 for dim in _MASSES)


def mass_matrix(pen: Pen, typed: Typed, where: Where) -> Array:
    with located(where):
        rows = _rows(pen, typed, "M", _MASSES)
        diagonal = [dimension(row[i]) for i, row in enumerate(rows)]
        if all(dim is None for dim in diagonal):
            raise InputError("`M` has no mass on its diagonal", "Give the masses.")
        return _checked(pen, "M", rows, [dim == INERTIA for dim in diagonal], _MASSES)


def stiffness_matrix(pen: Pen, typed: Typed, mass: Array, where: Where) -> Array:
    with located(where):
        rows = _rows(pen, typed, "K", _STIFFNESSES)
        if len(rows) != len(mass.rows):
            raise InputError(
                f"`K` has {len(rows)} rows, but `M` has {len(mass.rows)}", "Make them the same size."
            )
        turning = [
            dimension(rows[i][i]) == _STIFFNESSES[2] if mass.rows[i][i].value == 0 else each
            for i, each in enumerate(rotations(mass))
        ]
        return _checked(pen, "K", rows, turning, _STIFFNESSES)


def rotations(mass: Array) -> list[bool]:
    """Which coordinates are rotations."""
    return [row[i].dim == INERTIA for i, row in enumerate(mass.rows)]


def _rows(pen: Pen, typed: Typed, name: str, dims: Sequence[Dim]) -> list[list[Expr]]:
    """A square matrix whose entries have units. For `M`, a plain list is its diagonal."""
    if isinstance(typed, Source):
        whole = expanded(pen.read(typed, None, name))
        rows = [list(row) for row in whole.rows] if isinstance(whole, Matrix) else [[whole]]
    elif not 1 <= len(typed) <= _limits.STOREYS:
        raise InputError(f"`{name}` has from 1 to {_limits.STOREYS} rows", "List its rows.")
    else:
        rows = [
            [ZERO if each.text == "0" else pen.read(each, [*dims, NUMBER], name, "any") for each in row]
            for row in typed
        ]
    if all(len(row) == 1 for row in rows) and name == "M":
        rows = [[row[0] if i == j else ZERO for j in range(len(rows))] for i, row in enumerate(rows)]
    if odd := [i for i, row in enumerate(rows, 1) if len(row) != len(rows)]:
        raise InputError(
            f"`{name}` must be square, but row {odd[0]} of its {len(rows)} has {len(rows[odd[0] - 1])}"
            f" {plural(len(rows[odd[0] - 1]), 'entry', 'entries')}",
            "Write every row in full, in its own brackets, and put a value that holds a comma in quotes.",
        )
    rows = [[ZERO if entry is ZERO or value_of(entry) == 0 else entry for entry in row] for row in rows]
    if any(dimension(entry) not in (NUMBER, None) for row in rows for entry in row):
        return rows
    pen.say(
        f"The entries of ${pen.symbol(name)}$ are taken to be in ${pen.notation.system.base(dims[0]).tex}$."
    )
    return [[_with_unit(pen, entry, dims[0]) for entry in row] for row in rows]


def _with_unit(pen: Pen, number: Expr, dim: Dim) -> Expr:
    if isinstance(number, Neg):
        return Neg(_with_unit(pen, number.arg, dim))
    if number == ZERO:
        return ZERO
    unit = pen.notation.system.base(dim)
    return literal(number.text, unit) if isinstance(number, Num) else number * literal("1", unit)


def _checked(pen: Pen, name: str, rows: list[list[Expr]], turning: list[bool], dims: Sequence[Dim]) -> Array:
    for i, row in enumerate(rows):
        for j, entry in enumerate(row):
            wanted = dims[turning[i] + turning[j]]
            if (found := dimension(entry)) not in (wanted, None):
                raise InputError(
                    f"row {i + 1}, column {j + 1} of `{name}` must be {describe(wanted)}, "
                    f"but is {describe(found or NUMBER)}",
                    "Give every entry but 0 its unit. The diagonal of `M` tells which are rotations.",
                )
            if j < i and not _same(pen, entry, rows[j][i]):
                raise InputError(
                    f"`{name}` must be symmetric, but row {i + 1}, column {j + 1} "
                    f"differs from row {j + 1}, column {i + 1}",
                    "Check those two entries and their signs.",
                )
    return pen.array(name, rows, dim=dims[2 * all(turning)], show=False)


def _same(pen: Pen, first: Expr, second: Expr) -> bool:
    if first is second:
        return True
    one, other = value_of(first), value_of(second)
    if one is None or other is None:
        return bool(algebra.tidy(pen.sym(first - second)) == 0)
    return math.isclose(one, other, rel_tol=1e-9)


def movement(pen: Pen, sources: Sequence[Source], mass: Array, what: str) -> list[Expr]:
    """A value for each coordinate. Beside translations in pure numbers, a rotation is per unit length."""
    turning = rotations(mass)
    if len(set(turning)) == 1:
        return [pen.read(source, NUMBER, what, "any") for source in sources]
    needs = [[NUMBER, LENGTH**-1] if each else [NUMBER, LENGTH] for each in turning]
    found = [pen.read(source, need, what, "any") for source, need in zip(sources, needs, strict=True)]
    sliding = {dimension(entry) for entry, each in zip(found, turning, strict=True) if not each} - {None}
    twisting = {dimension(entry) for entry, each in zip(found, turning, strict=True) if each} - {None}
    if sliding == twisting == {NUMBER}:
        return [
            _with_unit(pen, entry, LENGTH**-1) if each else entry
            for entry, each in zip(found, turning, strict=True)
        ]
    if len(sliding) > 1 or len(twisting) > 1 or (sliding == {LENGTH} and twisting == {LENGTH**-1}):
        raise InputError(
            f"the units in `{what}` do not fit together",
            "Give translations as lengths and rotations as pure numbers, as in `[1 metre, 0.2]`.",
            sources[0].where,
        )
    return found
