"""The steady state of a structure by its modes, which are added with their phases."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from derive._maths.dimensions import FORCE, LENGTH
from derive._maths.evaluation import value_of
from derive._maths.tree import ZERO, Quantity, Slip, product, sqrt, total
from derive._methods.kit import choices, loading, points, response
from derive._methods.kit.dynamics import Vibration
from derive._methods.kit.excitation import excitation
from derive._methods.kit.freedoms import coordinate_dimensions
from derive._methods.kit.moments import moments_of
from derive._methods.kit.naming import indexed, plan_symbols
from derive._methods.kit.pen import Pen
from derive._methods.kit.response import ResponseInputs
from derive._methods.kit.structures import Lumped, Structure
from derive._methods.steady.factors import Forcing
from derive._methods.steady.modes import Moving, moving_modes, state_parts
from derive._methods.steady.phasors import MODES_WRITTEN_OUT, Phasor, amplitude, weighted_sum
from derive._methods.steady.shaking import Shaking

_PLACES_WRITTEN_OUT = 3


@dataclass(frozen=True)
class Steady:
    pen: Pen
    structure: Structure
    inputs: ResponseInputs
    modes: Sequence[Vibration]
    forcing: Forcing

    def under_force(self, loads: Sequence[loading.Applied], direction: str | None) -> None:
        """`direction` is that of the force on the supports, if there is one."""
        pen = self.pen
        pen.say("The generalised force is the load weighted by the mode shape.")
        statics = [
            loading.generalised_force(pen, loads, mode, show=i < MODES_WRITTEN_OUT, brief=i > 1)
            / mode.stiffness
            for i, mode in enumerate(self.modes)
        ]
        moving = moving_modes(pen, self.forcing, self.modes, statics)
        self._displacements(moving)
        if direction is None:
            return
        pen.say("The supports take the load, and also the inertia force of the mass that each mode moves.")
        whole = loading.resultant(pen, self.structure, loads, direction)
        applied = (
            pen.let("F_sum", ZERO, dim=FORCE, result=False) if whole == ZERO else pen.named("F_sum", whole)
        )
        moments = moments_of(pen, self.structure, direction)
        masses = [
            moments.of_shape(
                f"Lh_{each.mode.number}", each.mode.shape, each.mode.number, False, i < MODES_WRITTEN_OUT
            )
            for i, each in enumerate(moving)
        ]
        summed = weighted_sum(pen, "F", masses, [each.phasor for each in moving])
        in_step, lagging = (part if part == ZERO else self.forcing.omega**2 * part for part in summed)
        passed, _ = amplitude(
            pen, "F_T", "F", Phasor(applied if in_step == ZERO else applied + in_step, lagging), FORCE
        )
        if choices.known_sign(pen, applied) != 0:
            pen.let("TR", passed / choices.size_of(pen, applied))

    def under_ground(self, ground: Shaking, direction: str) -> None:
        pen = self.pen
        shares = {
            share.number: share
            for share in excitation(pen, self.structure, self.modes, direction, full=False)
        }
        pen.say(
            r"Relative to the ground, each mode moves $\Gamma$ times as much as one mass on a spring would."
        )
        statics = [shares[mode.number].Gamma * ground.acceleration / mode.omega**2 for mode in self.modes]
        moving = moving_modes(pen, self.forcing, self.modes, statics)
        self._total_motion(self._displacements(moving), ground, direction)
        pen.say("The force on the supports is that of the modes' springs, and of any damping.")
        springs = [shares[each.mode.number].Lh * each.mode.omega**2 for each in moving]
        amplitude(
            pen, "F_T", "F", weighted_sum(pen, "F", springs, list(map(self._with_damper, moving))), FORCE
        )

    def _total_motion(self, places: Sequence[Phasor], ground: Shaking, direction: str) -> None:
        pen, structure = self.pen, self.structure
        j, words, carried = 0, "there", product([ground.displacement])
        if isinstance(structure, Lumped):
            follows, dims = structure.influence[direction], coordinate_dimensions(structure)
            j = max(range(len(dims)), key=lambda j: (dims[j] == LENGTH, value_of(follows[j]) != 0, j))
            words, carried = points.place_in_words(structure, j), product([follows[j], ground.displacement])
        pen.say(f"The total motion {words} includes the ground's own.")
        whole, _ = amplitude(
            pen, "u_total", "u^{t}", Phasor(carried + places[j].in_step, places[j].lagging), LENGTH
        )
        pen.let("TR", whole / ground.displacement)
        pen.let("a_total", self.forcing.omega**2 * whole)

    def _with_damper(self, each: Moving) -> Phasor:
        """The damper's force is 2ζr times the spring's, and a quarter of a cycle ahead of it."""
        if self.forcing.zeta.value == 0:
            return each.phasor
        (in_step, lagging), share = each.phasor, 2 * self.forcing.zeta * each.factors.ratio
        return Phasor(in_step + share * lagging, lagging - share * in_step)

    def _displacements(self, moving: Sequence[Moving]) -> list[Phasor]:
        """Writes `u_0`, and gives its two parts at each place."""
        pen, structure = self.pen, self.structure
        point = response.point_on(pen, structure, self.inputs, moving[0].mode if moving else self.modes[0])
        at = f" at {response.point_in_words(pen, point)}" if point else ""
        if len(moving) > 1:
            pen.say(
                f"The modes share one frequency, so add their parts{at}, with their signs. No SRSS is needed."
            )
        else:
            pen.say(f"The displacement{at} is the mode's own times its shape.")
        shapes = response.ordinates(
            pen, [each.mode for each in moving], point, len(moving) <= MODES_WRITTEN_OUT
        )
        dims = coordinate_dimensions(structure) if isinstance(structure, Lumped) else [LENGTH]
        alone, found = len(dims) == 1, []
        for j, dim in enumerate(dims):
            name, letter = ("u_0", "u") if alone else (f"u_0_{j + 1}", f"u_{{{j + 1}}}")
            letter = plan_symbols("u")[j] if structure.kind == "plan" else letter
            here = [shape[j] for shape in shapes]
            summed = weighted_sum(pen, name, here, [each.phasor for each in moving])
            shown = len(dims) <= _PLACES_WRITTEN_OUT or j == len(dims) - 1
            tex, slips = indexed(letter, "0"), _without_phases(here, moving)
            if len(moving) == 1:
                size = ZERO if here[0].value == 0 else choices.size_of(pen, here[0] * moving[0].amplitude)
                found.append((pen.let(name, size, tex=tex, dim=dim, result=alone, show=shown), summed))
            else:
                found.append(
                    amplitude(pen, name, letter, summed, dim, tex=tex, result=alone, show=shown, slips=slips)
                )
        sizes = [size for size, _ in found]
        if len(dims) > _PLACES_WRITTEN_OUT:
            pen.say(f"Similarly for each {points.place_word(structure)}, from the first:")
        pen.headline(sizes[0] if alone else pen.array("u_0", sizes, tex=r"\mathbf{u}_{0}", form=False))
        if len(moving) == 1:
            state_parts(pen, self.forcing, moving[0])
        return [parts for _, parts in found]


def _without_phases(ordinates: Sequence[Quantity], moving: Sequence[Moving]) -> list[Slip]:
    if len(moving) > MODES_WRITTEN_OUT:
        return []
    peaks = [
        entry * each.amplitude for entry, each in zip(ordinates, moving, strict=True) if entry.value != 0
    ]
    if len(peaks) < 2:
        return []
    return [
        Slip("peaks-added", "the amplitudes were added without their phases", total(map(abs, peaks))),
        Slip("srss", "the modes have fixed phases, so SRSS does not apply", sqrt(total(p**2 for p in peaks))),
    ]
