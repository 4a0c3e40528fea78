"""Static condensation: a coordinate with no mass only follows the others, so it is eliminated from K."""

from __future__ import annotations

from collections.abc import Sequence

from derive._english import abridged, plural
from derive._errors import InputError
from derive._maths.evaluation import probe_of
from derive._maths.tree import ZERO, Array, Expr, Quantity, leaves
from derive._methods.eigen.problem import state_array
from derive._methods.kit.pen import Pen
from derive._methods.kit.sums import is_nothing


def with_mass(mass: Array) -> list[int]:
    return [i for i, row in enumerate(mass.rows) if not all(map(is_nothing, row))]


def condensed(pen: Pen, mass: Array, stiffness: Array) -> tuple[Array, Array]:
    """M and K for the coordinates that have mass."""
    kept = with_mass(mass)
    dropped = [i for i in range(len(mass.rows)) if i not in kept]
    pen.say(
        f"There is no mass at {_listed(dropped)}, so no inertia force acts there. "
        f"Split the stiffness matrix between {_listed(kept)} ($t$) and the rest ($0$), and condense it:"
    )
    for name, rows, columns in (("tt", kept, kept), ("t0", kept, dropped), ("00", dropped, dropped)):
        block = tuple(tuple(stiffness.rows[i][j] for j in columns) for i in rows)
        state_array(pen, Array(f"K_{name}", rf"\mathbf{{K}}_{{{name}}}", block, True))
    cells = {(i, j): entry for i, row in enumerate(stiffness.rows) for j, entry in enumerate(row)}
    for pivot in dropped:
        cells = _without(pen, cells, pivot)
    definition = r"\mathbf{K}_{tt} - \mathbf{K}_{t0} \mathbf{K}_{00}^{-1} \mathbf{K}_{t0}^{\mathrm{T}}"
    springs = [[_plain(pen, cells[i, j]) for j in kept] for i in kept]
    in_names = all(leaf.name for row in springs for entry in row for leaf in leaves(entry))
    dim = stiffness.rows[kept[0]][kept[0]].dim
    reduced = pen.array("K", springs, before=[definition], form=in_names, dim=dim)
    if kept != list(range(len(kept))):
        pen.say("From here on, the coordinates that are left are numbered from 1.")
    masses = [[mass.rows[i][j].formula or mass.rows[i][j] for j in kept] for i in kept]
    return pen.array("M", masses, dim=mass.rows[kept[0]][kept[0]].dim, show=False), reduced


def _listed(coordinates: Sequence[int]) -> str:
    return f"{plural(len(coordinates), 'coordinate')} {abridged(i + 1 for i in coordinates)}"


def _without(pen: Pen, cells: dict[tuple[int, int], Quantity], pivot: int) -> dict[tuple[int, int], Quantity]:
    """One step of Gaussian elimination."""
    if not probe_of(cells[pivot, pivot]):
        raise InputError(
            f"coordinate {pivot + 1} has neither mass nor stiffness, so nothing fixes its movement",
            "Give it one of them, or leave it out of `M` and `K`.",
        )
    left = {place: cell for place, cell in cells.items() if pivot not in place}
    for i, j in left:
        if i <= j and not (is_nothing(cells[i, pivot]) or is_nothing(cells[pivot, j])):
            formula = cells[i, j] - cells[i, pivot] * cells[pivot, j] / cells[pivot, pivot]
            left[i, j] = left[j, i] = pen.let(f"K_hat_{i + 1}_{j + 1}", formula, result=False, show=False)
    return left


def _plain(pen: Pen, entry: Quantity) -> Expr:
    """An entry by its closed form, since the page does not show the steps of the elimination."""
    return ZERO if is_nothing(entry) else pen.tree(pen.sym(entry))
