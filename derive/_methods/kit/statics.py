"""A beam's reactions and bending moments in numbers, by statics from each mode's inertia forces.

An assumed shape's own curvature is much less accurate, and would not agree with the base moment.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from derive._maths.evaluation import evaluate, value_of
from derive._maths.tree import Expr, Quantity, X
from derive._methods.kit import calculus
from derive._methods.kit.dynamics import Vibration
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Segment, Span

HAIR = 1e-9
_CELLS = 48
# Places and weights. Three points keep every printed figure of the twelfth mode's integrals.
_GAUSS = ((0.5 - 0.15**0.5, 5 / 18), (0.5, 8 / 18), (0.5 + 0.15**0.5, 5 / 18))

# Its place, 0 for a force or 1 for a couple, and its size or flexibility.
Action = tuple[float, int, float]


@dataclass(frozen=True)
class Statics:
    """One mode under the forces m φ, which are its inertia forces at a unit acceleration.

    `reactions` are in the order of `restraints_of`, and `moments` are sagging.
    """

    inertia: list[Action]
    reactions: list[Action]
    moments: Any


def modal_statics(pen: Pen, span: Span, modes: Sequence[Vibration]) -> tuple[list[float], list[Statics]]:
    """Places, which are a `HAIR` inside the start and then the end of each cell, and each mode's statics.

    A beam that is free to move as a whole has none.
    """
    import numpy as np

    length = evaluate(span.length)
    held = [(evaluate(at), order, give) for at, order, give in restraints_of(span)]
    corners = [evaluate(each.at) for each in span.masses] + [at for at, _, _ in held]
    corners += [evaluate(each.end) for each in (*span.mass, *span.rigidity)]
    shares = {round(x / length, 12) for x in corners} | {round(i / _CELLS, 12) for i in range(_CELLS + 1)}
    cells = list(pairwise(share * length for share in sorted(shares)))
    mass, rigidity = _along(span.mass), _along(span.rigidity)
    masses = [(x, width * mass(x)) for x, width in _gauss(cells)]
    # The moment has a corner under each of those, so the curvature is integrated between them.
    points = _gauss(pairwise(sorted([*(a for a, _ in cells), length, *(x for x, _ in masses)])))
    # Just inside each cell, so that a couple makes a step in the diagram.
    places = [x for a, b in cells for x in (a + HAIR * length, b - HAIR * length)]
    inner, xs = np.array([x for x, _ in points]), np.array(places)
    bendings = np.array([width / rigidity(x) for x, width in points])

    def moment(x: Any, actions: Sequence[Action]) -> Any:
        """EI u″ at each `x`, from the forces and couples to its left."""
        at, order, size = np.array(sorted(actions)).T
        forces = size * (1 - order)
        # Running totals along the beam: of the forces, and of the moments about x = 0.
        shear, turning = (np.append(0, np.cumsum(each)) for each in (forces, forces * at + size * order))
        passed = np.searchsorted(at, x)
        return shear[passed] * x - turning[passed]

    def effects(actions: Sequence[Action]) -> Any:
        """The movement at each restraint, with the left end held; then the sums of forces and moments."""
        curvature = moment(inner, actions) * bendings
        moves = [
            curvature @ (1.0 * (inner < at) if order else np.maximum(at - inner, 0)) for at, order, _ in held
        ]
        whole = sum(size for _, order, size in actions if not order)
        return np.array([*moves, whole, sum(size * (1 if order else at) for at, order, size in actions)])

    rigid = np.array([(0, 1) if order else (1, at) for at, order, _ in held] + [(0, 0)] * 2)
    if not held or np.linalg.matrix_rank(rigid) < 2:
        return places, []
    system = np.column_stack([*(effects([(at, order, 1.0)]) for at, order, _ in held), rigid])
    system += np.diag([give for _, _, give in held] + [0, 0])
    found = []
    for mode in modes:
        inertia = _inertia(pen, span, mode, masses)
        sizes = np.linalg.solve(system, -effects(inertia))
        reactions = [(at, order, float(each)) for (at, order, _), each in zip(held, sizes, strict=False)]
        found.append(Statics(inertia, reactions, -moment(xs, inertia + reactions)))
    return places, found


def _gauss(cells: Iterable[tuple[float, float]]) -> list[tuple[float, float]]:
    return [(a + (b - a) * part, (b - a) * weight) for a, b in cells for part, weight in _GAUSS]


def _along(segments: Sequence[Segment]) -> Callable[[float], float]:
    pieces = [
        (evaluate(each.start), evaluate(each.end), value_of(each.value), each.value) for each in segments
    ]

    def at(x: float) -> float:
        for start, end, constant, formula in pieces:
            if start <= x <= end:
                return evaluate(formula, {X: x}) if constant is None else constant
        return 0.0

    return at


def restraints_of(span: Span) -> list[tuple[Expr, int, float]]:
    """Each support's or spring's place, 0 if it gives a force or 1 if a couple, and its flexibility."""
    orders = {"pinned": (0,), "sliding": (1,), "fixed": (0, 1)}
    held = [(each.at, order, 0.0) for each in span.supports for order in orders[each.kind]]
    return held + [
        (each.at, order, 1 / size)
        for each in span.springs
        for order, stiffness in enumerate((each.linear, each.rotational))
        if stiffness is not None and (size := evaluate(stiffness))
    ]


def _inertia(pen: Pen, span: Span, mode: Vibration, masses: Sequence[tuple[float, float]]) -> list[Action]:
    """The mass times the shape, with the beam's own mass gathered at points."""
    assert isinstance(mode.shape, Quantity)
    spread = [(x, 0, mass * evaluate(mode.shape, {X: x})) for x, mass in masses]
    return spread + [
        (evaluate(each.at), order, evaluate(size * calculus.at(pen, mode.shape, X, each.at, order)))
        for each in span.masses
        for order, size in enumerate((each.linear, each.rotational))
        if size is not None
    ]
