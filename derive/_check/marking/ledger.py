"""The writer's own value for each of the record's quantities, and how each result stands."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Literal

from derive._check.marking.claims import Claim
from derive._check.marking.departures import right_value
from derive._check.marking.model import Model, Values
from derive._check.marking.placing import Placed
from derive._check.marking.scalings import Scalings
from derive._check.marking.targets import Target
from derive._check.outcomes import Checked, Outcome
from derive._check.verdicts import follow_slips
from derive._maths.tree import Quantity


@dataclass
class Standing:
    """`origins` are the wrong quantities that a carried value comes from."""

    status: Literal["right", "carried", "wrong"]
    origins: list[Quantity] = field(default_factory=list)


class Ledger:
    """`written` is in SI, at the record's scale of each mode shape. `wrong` has where each went astray."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.placed: list[Placed] = []
        self.scalings = Scalings(model)
        self.written: dict[Quantity, Values] = {}
        self.wrong: dict[Quantity, Checked] = {}
        self.standings: dict[Target, Standing] = {}

    def without(self, target: Target) -> dict[Quantity, Values]:
        own = target.entries
        return {quantity: values for quantity, values in self.written.items() if quantity not in own}

    def targets_so_far(self, claim: Claim) -> list[Target]:
        """Those of the part that it is headed with and of the parts before; all, if it has no heading."""
        parts, heading = [part.id for part in self.model.question.parts], claim.checked.statement.place.part
        reached = parts[: parts.index(heading) + 1] if heading in parts else parts
        return [target for target in self.model.targets if target.part in reached]

    def scale(self, target: Target) -> float:
        """What the target is multiplied by, at the writer's scale of its mode shape."""
        return self.scalings.kept(target)[0]

    def size_as(self, claim: Claim, target: Target) -> float:
        """What the claim is multiplied by, to be taken for the target in SI and at the record's scale."""
        scale = self.scale(target)
        return claim.nearest_size(target.largest, (target.largest.value or 0) * scale) / scale

    def right(self, claim: Claim, target: Target, size: float, factor: float, why: str = "") -> None:
        """The claim, times `size`, is the target times `factor`."""
        checked = claim.checked
        self.scalings.keep(target, factor)
        self._note(claim, target, size / factor)
        for entry in target.entries:
            self.wrong.pop(entry, None)
        for outcome in checked.outcomes:
            outcome.rests_on = []
        checked.outcomes = [each for each in checked.outcomes if not _is_overruled(checked, each)]
        scaled = "" if math.isclose(abs(factor), 1, rel_tol=0.01) else ", at another scale of the mode shape"
        checked.outcomes.append(Outcome("ok", checked.line, f"agrees with the solution{why or scaled}"))
        checked.result, checked.wrong_since, checked.recovers = target.key, None, True
        self.standings[target] = Standing("right")

    def forget_scale(self, shape: Target) -> None:
        """Nothing that depends on this shape's scale can be compared."""
        self.scalings.unknown.add(shape.number)
        for entry in shape.entries:
            self.written.pop(entry, None)

    def carried(self, claim: Claim, target: Target, size: float, origins: list[Quantity]) -> None:
        checked = claim.checked
        answer, expected = right_value(target, claim)
        sources = [[self.wrong[origin]] for origin in origins]
        checked.outcomes.append(Outcome("ok", checked.line, "", answer, expected=expected, rests_on=sources))
        follow_slips(checked)
        self.astray(claim, target, size, Standing("wrong" if checked.slips else "carried", origins))

    def astray(self, claim: Claim, target: Target, size: float, standing: Standing) -> None:
        self._note(claim, target, size)
        self.wrong.update({entry: claim.checked for entry in target.entries if entry in self.written})
        claim.checked.result = target.key
        self.standings[target] = standing

    def _note(self, claim: Claim, target: Target, size: float) -> None:
        entries = target.entries
        if len(entries) != math.prod(claim.measure.shape):
            return
        ours = [claim.values(size, at) for at in range(len(entries))]

        def distance(order: list[Values]) -> float:
            return sum(
                abs(values[0] - (entry.value or 0)) for values, entry in zip(order, entries, strict=True)
            )

        self.written.update(zip(entries, min((ours, ours[::-1]), key=distance), strict=True))


def _is_overruled(checked: Checked, outcome: Outcome) -> bool:
    """A right value outweighs an earlier line, and a formula that reuses the letter of a given."""
    if outcome.kind != "slip" or len(checked.body) == 1:
        return outcome.kind == "slip"
    pair = outcome.pair
    if not (pair and pair.right.plain and pair.left.reading.used) or outcome.cause != "arithmetic":
        return False
    is_wild = not 0.01 < abs(pair.ratio(pair.nearest) or 1) < 100
    return is_wild and all(binding.given for binding in pair.left.reading.used)
