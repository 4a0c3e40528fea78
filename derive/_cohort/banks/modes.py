"""What a student must be told before an answer that rests on a mode's shape has only one value."""

from __future__ import annotations

import math
from dataclasses import dataclass

from derive._check.marking.targets import Target, targets_of
from derive._cohort.banks.meanings import authors_own
from derive._maths.tree import Array, Quantity, entries_of, leaves
from derive._working.record import Part, Question
from derive._working.values import stated

_STRUCTURES = ("oscillator", "beam", "frame", "plan", "matrices")
_FREQUENCIES = ("omega", "f", "T")


@dataclass(frozen=True)
class Scaling:
    """`words` fix a shape's scale. They fix its sign too if `signed`; `fixed` is the entry that they give."""

    words: str
    signed: bool = True
    fixed: Quantity | None = None


class Modes:
    def __init__(self, question: Question) -> None:
        self._question = question
        self._targets = {id(each.item): each for part in question.parts for each in targets_of(part)}
        self._own = {id(each) for part in question.parts for each in authors_own(part)}
        self._structures: dict[str, tuple[str, Part | None]] = {}
        latest: tuple[str, Part | None] = "", None
        for part in question.parts:
            made = [(step.method, part) for step in part.steps if step.method in _STRUCTURES]
            latest = self._structures[part.id] = made[-1] if made else latest

    def structure(self, part: Part) -> str:
        """The method that gave the modes which are in use at the end of `part`."""
        return self._structures[part.id][0]

    def is_arbitrary(self, result: Quantity | Array) -> bool:
        """Modes that share a frequency may be mixed at will, so nothing else about one of them is fixed."""
        target = self._targets.get(id(result))
        if target is None or id(result) in self._own or not target.mode or target.family in _FREQUENCIES:
            return False
        own, below, above = (self._find(target, f"omega_{target.mode + step}") for step in (0, -1, 1))
        sizes = [
            each.value or each.probe if isinstance(each, Quantity) else None for each in (own, below, above)
        ]
        return any(sizes[0] and size and math.isclose(sizes[0], size, rel_tol=1e-6) for size in sizes[1:])

    def scalings(self, result: Quantity | Array) -> list[Scaling]:
        found = (self._scaling(target) for target in self._scaled_in(result, set()))
        return list(dict.fromkeys(filter(None, found)))

    def changes_sign(self, result: Quantity | Array) -> bool:
        """Whether the result's sign rests on that of a shape which no words here can fix."""
        odd = (self._scaling(each) for each in self._scaled_in(result, set()) if each.scaling % 2)
        return any(scaling and not scaling.signed for scaling in odd)

    def _scaled_in(self, result: Quantity | Array, seen: set[int]) -> list[Target]:
        """The result if it scales with a shape, or else those that do in the author's formula for it."""
        if id(result) in seen:
            return []
        seen.add(id(result))
        if id(result) not in self._own:
            target = self._targets.get(id(result))
            return [target] if target and target.scaling else []
        used = (leaf for entry in entries_of(result) if entry.formula for leaf in leaves(entry.formula))
        return [target for leaf in used for target in self._scaled_in(leaf, seen)]

    def _find(self, target: Target, name: str) -> Quantity | Array | None:
        part = self._structures[target.part][1]
        known = [*part.quantities, *part.results.values()] if part else []
        found = [each for each in known if each.name == name and isinstance(each, Quantity | Array)]
        return found[-1] if found else None

    def _scaling(self, target: Target) -> Scaling | None:
        n, notation = target.number, self._question.notation
        if isinstance(shape := self._find(target, f"phi_{n}"), Array):
            known = [(place, entry) for place, entry in enumerate(shape.entries, 1) if entry.value]
            if not known:
                return None
            place, entry = max(
                reversed(known), key=lambda each: (each[1].value == 1, abs(each[1].value or 0))
            )
            words = f"Scale the shape of mode {n} so that its entry {place} is ${stated(entry, notation)}$."
            return Scaling(words, fixed=entry)
        if not isinstance(shape := self._find(target, f"shape_{n}"), Quantity) or shape.formula is None:
            return None
        # An exact or a Ritz shape has no short formula, but is scaled by its peak.
        if self._find(target, f"sigma_{n}") or self._find(target, f"s_{n}"):
            return Scaling(f"Scale the shape of mode {n} so that its largest deflection is 1.", signed=False)
        return Scaling(f"Take the shape of mode {n} as ${shape.tex} = {notation.tex(shape.formula)}$.")
