"""A mode shape may be scaled in any way, so long as the writer keeps to it."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

from derive._check.marking.claims import Claim
from derive._check.marking.model import Model
from derive._check.marking.targets import Target
from derive._maths.tree import Quantity, entries_of


@dataclass
class Scalings:
    """`chosen` has, for each mode, the writer's shape over the record's, and the part where that showed."""

    model: Model
    chosen: dict[int, tuple[float, str]] = field(default_factory=dict)
    unknown: set[int | None] = field(default_factory=set)

    def kept(self, target: Target) -> list[float]:
        """What the target is multiplied by, at the scale that the writer is known to be using."""
        if not target.scaling or target.number not in self.chosen:
            return [1.0] if target.scaling % 2 == 0 else [1.0, -1.0]
        scale, part = self.chosen[target.number]
        own = [scale**target.scaling, *([-(scale**target.scaling)] * (target.scaling % 2))]
        return own if part == target.part else [*own, 1.0]

    def others(self, target: Target, partners: list[tuple[Target, Claim]]) -> list[float]:
        """The usual ways to scale a shape, and any that another of the writer's values bears out."""
        if not target.scaling or self.chosen.get(target.number or 0, (0, None))[1] == target.part:
            return []
        entries = [abs(entry.value) for entry in self._latest("phi", target) if entry.value]
        masses = [entry.value for entry in self._latest("M", target) if entry.value]
        scales = (
            [1 / entry for entry in entries]
            + ([1 / math.hypot(*entries)] if entries else [])
            + [m**-0.5 for m in masses if m > 0]
        )
        for other, claim in partners:
            if (
                isinstance(other.item, Quantity)
                and (true := self.model.true(other.item))
                and true[0]
                and claim.sizes(other.item)
            ):
                ratio = abs(claim.values(claim.sizes(other.item)[0])[0] / true[0])
                scales += [ratio ** (1 / other.scaling)] if 0 < ratio < math.inf else []
        return [
            sign * scale**target.scaling for scale in scales for sign in (1, -1)[: 1 + target.scaling % 2]
        ]

    def _latest(self, family: str, target: Target) -> list[Quantity]:
        order = [part.id for part in self.model.question.parts]
        found = [
            each.item
            for each in self.model.targets
            if (each.family, each.number) == (family, target.number)
            and order.index(each.part) <= order.index(target.part)
        ]
        return list(entries_of(found[-1])) if found else []

    def keep(self, target: Target, factor: float) -> None:
        if target.scaling and target.number and factor:
            self.chosen[target.number] = (abs(factor) ** (1 / target.scaling), target.part)
