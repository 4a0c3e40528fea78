"""The peak response of a frame, a plan or any matrices in one mode."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise, repeat

from derive._english import abridged
from derive._maths.dimensions import FORCE, LENGTH, MOMENT, NUMBER, Dim
from derive._maths.evaluation import Unknown, evaluate, value_of
from derive._maths.tree import ZERO, Expr, Neg, Quantity, Slip, product, total
from derive._methods.kit import response
from derive._methods.kit.dynamics import Vibration
from derive._methods.kit.excitation import Excitation
from derive._methods.kit.freedoms import coordinate_dimensions, has_storeys
from derive._methods.kit.naming import frame_result, plan_symbols
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Lumped
from derive._methods.kit.tables import shortened
from derive._methods.kit.writer import Detail
from derive._methods.spectra.modal import (
    BASE_SHEAR_ALIASES,
    FEW_FLOORS,
    NO_GAMMA,
    Peaks,
    base_reactions,
    publish,
)
from derive._methods.spectra.reading import Reading

_MOST_RECORDED = 400


@dataclass
class LumpedResponse:
    """Works the modes of a frame, a plan or any matrices, one at a time."""

    pen: Pen
    structure: Lumped
    mode_count: int
    direction: str

    @cached_property
    def _dims(self) -> list[Dim]:
        return coordinate_dimensions(self.structure)

    @cached_property
    def _force_dims(self) -> list[Dim]:
        return [MOMENT / dim for dim in self._dims]

    @cached_property
    def _stacked(self) -> bool:
        return has_storeys(self.structure)

    @cached_property
    def _masses(self) -> list[list[tuple[int, Quantity]]]:
        """The entries of each row of the mass matrix that are not zero."""
        if self.structure.storeys:
            return [[(j, storey.mass)] for j, storey in enumerate(self.structure.storeys)]
        return [[(k, m) for k, m in enumerate(row) if m.value != 0] for row in self.structure.mass.rows]

    def peaks(self, mode: Vibration, excited: Excitation, reading: Reading, detail: Detail) -> Peaks:
        pen, structure, n = self.pen, self.structure, mode.number
        (shape,) = response.ordinates(pen, [mode], None)
        count, stacked = len(shape), self._stacked
        if detail == "none" and self.mode_count * count > _MOST_RECORDED:
            with suppress(Unknown):
                return self._in_numbers(mode, excited, reading)
        few = count <= FEW_FLOORS
        lines = range(count) if few else [count - 1]
        lines = lines if detail == "full" or (detail == "short" and few and not pen.notation.brief) else []
        if detail == "full":
            pen.say(self._opening(mode, excited, reading))
        moves = [[(shape[j],)] for j in range(count)]
        pushes = [[(m, shape[k]) for k, m in row] for row in self._masses]
        u = self._scaled("u", n, moves, excited.Gamma, reading.displacement, lines, self._dims)
        forces = self._scaled("F", n, pushes, excited.Gamma, reading.acceleration, lines, self._force_dims)
        drifts, shears = self._storeys(n, u, forces, lines if few else [], detail) if stacked else ([], [])
        if detail != "none" and len(lines) < count and not pen.state.quiet:
            self._table(mode, shape, {"u": u, r"\Delta": drifts, "F": forces, "V": shears}, bool(lines))
        if stacked and few:
            if detail == "full" and structure.heights:
                heights = abridged([_stated(pen, each) for each in structure.heights])
                pen.say(f"At the base, with the floors at heights of {heights}:")
            shear, moment = self._summed(n, forces, excited, reading, detail != "none")
            shears[0] = shear
        elif structure.kind == "plan":
            along = forces["xy".index(self.direction)]
            shear, moment = (
                pen.let(f"V_b_{n}", along, show=detail != "none", aliases=BASE_SHEAR_ALIASES),
                None,
            )
        else:
            if detail == "full":
                pen.say("At the base, from the effective mass:")
            shear, moment = base_reactions(pen, mode, excited, reading, detail != "none")
        frames = self._frames(n, u, detail)
        peaks = Peaks(mode, reading, u, forces, shear, moment, drifts, shears, frames)
        publish(pen, peaks)
        return peaks

    def _opening(self, mode: Vibration, excited: Excitation, reading: Reading) -> str:
        gamma, shape, n = excited.Gamma.tex, mode.shape.tex, mode.number
        return (
            r"The mode's peak displacements are "
            rf"$\mathbf{{u}}_{{{n}}} = {gamma} {shape} {reading.displacement.tex}$, "
            r"and the forces that would cause them are "
            rf"$\mathbf{{F}}_{{{n}}} = {gamma} {self.structure.mass.tex} "
            rf"{shape} {reading.acceleration.tex}$:"
        )

    def _entry(
        self, name: str, tex: str, formula: Expr, dim: Dim, show: bool, slips: Sequence[Slip]
    ) -> Quantity:
        unit = "rad" if dim == NUMBER else None
        return self.pen.let(name, formula, tex=tex, dim=dim, unit=unit, result=False, show=show, slips=slips)

    def _in_numbers(self, mode: Vibration, excited: Excitation, reading: Reading) -> Peaks:
        """A tall frame's higher modes have too many entries to keep a formula for each."""
        n, gamma = mode.number, evaluate(excited.Gamma)
        shape = [
            evaluate(entry) if entry.value is None else entry.value
            for entry in response.ordinates(self.pen, [mode], None)[0]
        ]
        moved, pushed = gamma * evaluate(reading.displacement), gamma * evaluate(reading.acceleration)
        u = [moved * entry for entry in shape]
        forces = [pushed * sum((m.value or evaluate(m)) * shape[k] for k, m in row) for row in self._masses]

        def listed(letter: str, values: Iterable[float], dims: Iterable[Dim]) -> list[Quantity]:
            pairs = enumerate(zip(values, dims, strict=False), 1)
            return [
                Quantity(f"{letter}_{j}_{n}", f"{letter}_{{{j},{n}}}", dim, value)
                for j, (value, dim) in pairs
            ]

        shear, moment = base_reactions(self.pen, mode, excited, reading, show=False)
        peaks = Peaks(
            mode, reading, listed("u", u, self._dims), listed("F", forces, self._force_dims), shear, moment
        )
        if self._stacked:
            peaks.drifts = listed(r"\Delta", (top - foot for foot, top in pairwise([0, *u])), repeat(LENGTH))
            peaks.shears = listed("V", [*accumulate(reversed(forces))][::-1], repeat(FORCE))
            peaks.drifts[0], peaks.shears[-1] = peaks.displacements[0], peaks.forces[-1]
        publish(self.pen, peaks)
        return peaks

    def _scaled(
        self,
        letter: str,
        n: int,
        rows: Sequence[Sequence[tuple[Quantity, ...]]],
        gamma: Quantity,
        ordinate: Quantity,
        lines: Sequence[int],
        dims: Sequence[Dim],
    ) -> list[Quantity]:
        """Γ times each row's sum of products, times the spectrum's ordinate."""
        entries = []
        for j, row in enumerate(rows):
            terms = [product(factors) for factors in row if factors[-1].value != 0]
            formula = product([gamma, total(terms), ordinate]) if terms and gamma.value != 0 else ZERO
            tex = f"{letter}_{{{j + 1},{n}}}"
            if self.structure.kind == "plan":
                tex = plan_symbols(letter, n)[j]
            slips = [Slip("gamma-left-out", NO_GAMMA, total(terms) * ordinate)] if terms else []
            if terms and letter == "F" and j in lines:
                slips.append(Slip("no-g", "A was left in units of g", formula / self.pen.g))
            show = j in lines and (formula != ZERO or self._stacked)
            entries.append(self._entry(f"{letter}_{j + 1}_{n}", tex, formula, dims[j], show, slips))
        return entries

    def _storeys(
        self, n: int, u: Sequence[Quantity], forces: Sequence[Quantity], lines: Sequence[int], detail: Detail
    ) -> tuple[list[Quantity], list[Quantity]]:
        count = len(u)
        if detail == "full" and count > 1:
            self.pen.say(
                "A storey's drift is the difference of its floors' sways, and its shear is the sum of "
                "the forces above it."
            )
        drifts = [u[0]]
        for j in range(1, count):
            slips = [
                Slip("drift", "this is the floor's displacement; subtract that of the floor below", u[j])
            ]
            tex = rf"\Delta_{{{j + 1},{n}}}"
            drifts.append(self._entry(f"drift_{j + 1}_{n}", tex, u[j] - u[j - 1], LENGTH, j in lines, slips))
        shears = [forces[-1]]
        for j in reversed(range(count - 1)):
            slips = [Slip("shear", "this is the floor's own force; add those above it", forces[j])]
            show = j > 0 and j + 1 in lines
            shears.append(
                self._entry(
                    f"V_{j + 1}_{n}", f"V_{{{j + 1},{n}}}", forces[j] + shears[-1], FORCE, show, slips
                )
            )
        return drifts, shears[::-1]

    def _summed(
        self, n: int, forces: Sequence[Quantity], excited: Excitation, reading: Reading, show: bool
    ) -> tuple[Quantity, Quantity | None]:
        pen, heights = self.pen, self.structure.heights
        whole = total(row[0][1] for row in self._masses if row) * reading.acceleration
        slips = [
            Slip("gamma-left-out", NO_GAMMA, excited.Lh * reading.acceleration),
            Slip("modal-mass", "this uses the whole mass; only the mode's effective mass acts", whole),
        ]
        shear = pen.let(f"V_b_{n}", total(forces), show=show, slips=slips, aliases=BASE_SHEAR_ALIASES)
        if not heights:
            return shear, None
        moment = total(force * height for force, height in zip(forces, heights, strict=True))
        storeys = [storey.height for storey in self.structure.storeys if storey.height]
        slips = [
            Slip(
                "lever-arm",
                "the lever arm is the floor's height above the base",
                total(map(product, zip(forces, storeys, strict=False))),
            )
        ]
        return shear, pen.let(f"M_b_{n}", moment, show=show, slips=slips if storeys else ())

    def _frames(self, n: int, u: Sequence[Quantity], detail: Detail) -> list[Quantity]:
        if self.structure.frames and detail == "full":
            self.pen.say("Each frame carries its stiffness times its own sway:")
        found = []
        for frame in self.structure.frames:
            pairs = [(a, each) for a, each in zip(frame.vector, u, strict=True) if value_of(a) != 0]
            sway = total(
                -product([a.arg, each]) if isinstance(a, Neg) else product([a, each]) for a, each in pairs
            )
            slips = [Slip("torsion", "the twist of the floor was left out", frame.stiffness * pairs[0][1])]
            name = f"{frame_result(frame.name)}_{n}"
            found.append(
                self.pen.let(name, frame.stiffness * sway, result=False, show=detail != "none", slips=slips)
            )
        return found

    def _table(
        self, mode: Vibration, shape: Sequence[Quantity], lists: dict[str, list[Quantity]], more: bool
    ) -> None:
        pen, n = self.pen, mode.number
        place = "Floor" if lists["V"] else "Coordinate"
        columns = [
            [f"{place} $j$", *map(str, range(1, len(shape) + 1))],
            pen.column(pen.symbol(f"phi_j_{n}"), shape),
            *(pen.column(f"{letter}_{{j,{n}}}", entries) for letter, entries in lists.items() if entries),
        ]
        pen.table(shortened(columns), f"Similarly for each {place.lower()}." if more else "")


def _stated(pen: Pen, height: Expr) -> str:
    return f"${' = '.join(dict.fromkeys([pen.tex(height), pen.value(height)]))}$"
