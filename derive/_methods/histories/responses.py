"""What is wanted of a structure, each as a weighted sum of the modes' coordinates."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from derive._maths.dimensions import FORCE, LENGTH, MOMENT, Dim
from derive._maths.tree import Expr
from derive._methods.histories.forcing import Number
from derive._methods.histories.peaks import summed
from derive._methods.kit import response
from derive._methods.kit.dynamics import Vibration
from derive._methods.kit.freedoms import coordinate_dimensions, has_storeys
from derive._methods.kit.moments import moments_of
from derive._methods.kit.naming import frame_result, indexed, plan_symbols
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Lumped, Structure


@dataclass(frozen=True)
class Response:
    """The sum of `weights` times the modes' coordinates."""

    name: str
    symbol: str
    dim: Dim
    weights: Sequence[float]

    def tex(self, subscript: str = "") -> str:
        return indexed(self.symbol, subscript) if subscript else self.symbol


def responses_of(
    pen: Pen,
    structure: Structure,
    modes: Sequence[Vibration],
    direction: str,
    point: Expr | None,
    number: Number,
) -> dict[str, list[Response]]:
    """By the name of the result that holds their peaks. Forces are the elastic ones, ω² M φ q."""
    shapes = [
        [number(entry) for entry in shape] for shape in response.ordinates(pen, modes, point, show=False)
    ]
    by_place = list(zip(*shapes, strict=True))
    squares = [number(mode.omega) ** 2 for mode in modes]
    found: dict[str, list[Response]] = {}
    if not isinstance(structure, Lumped):
        found["u"] = [Response("u", "u", LENGTH, by_place[0])]
        moments = moments_of(pen, structure, direction)
        for name, source, dim in [("V_b", "Lh", FORCE), *[("M_b", "Ltheta", MOMENT)] * moments.has_heights]:
            sums = [
                number(
                    moments.of_shape(f"{source}_{mode.number}", mode.shape, mode.number, dim == MOMENT, False)
                )
                for mode in modes
            ]
            found[name] = [Response(name, f"{name[0]}_{{b}}", dim, _products(squares, sums))]
        return found
    dims = coordinate_dimensions(structure)
    masses = [[(k, number(m)) for k, m in enumerate(row) if m.value != 0] for row in structure.mass.rows]
    forces = [
        _products(squares, summed([m for _, m in row], [by_place[k] for k, _ in row]))
        if row
        else [0.0] * len(modes)
        for row in masses
    ]

    def listed(name: str, letter: str, rows: Sequence[Sequence[float]], kinds: Sequence[Dim]) -> None:
        found[name] = [
            Response(f"{name}_max_{j}", f"{letter}_{{{j}}}" if len(rows) > 1 else letter, dim, row)
            for j, (row, dim) in enumerate(zip(rows, kinds, strict=True), 1)
        ]

    listed("u", "u", by_place, dims)
    if structure.kind == "plan":
        found["u"] = [
            Response(each.name, tex, each.dim, each.weights)
            for each, tex in zip(found["u"], plan_symbols("u"), strict=True)
        ]
        for frame in structure.frames:
            weights = summed([number(frame.stiffness * a) for a in frame.vector], by_place)
            name = frame_result(frame.name)
            found[name] = [Response(name, pen.symbol(name), FORCE, weights)]
    if has_storeys(structure):
        drifts = [
            by_place[0],
            *([a - b for a, b in zip(top, foot, strict=True)] for foot, top in pairwise(by_place)),
        ]
        listed("drift", r"\Delta", drifts, dims)
        shears = accumulate(reversed(forces), lambda above, own: summed([1, 1], [above, own]))
        listed("V", "V", list(shears)[::-1], [FORCE] * len(dims))
    else:
        listed("V", "F", forces, [MOMENT / dim for dim in dims])
    if LENGTH in dims:
        influence = [number(entry) for entry in structure.influence[direction]]
        found["V_b"] = [Response("V_b", "V_{b}", FORCE, summed(influence, forces))]
        if structure.heights:
            arms = [number(height) for height in structure.heights]
            found["M_b"] = [Response("M_b", "M_{b}", MOMENT, summed(arms, forces))]
    return found


def _products(first: Sequence[float], second: Sequence[float]) -> list[float]:
    return [a * b for a, b in zip(first, second, strict=True)]
