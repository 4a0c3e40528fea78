"""What the writer goes on to do after a value, which may bear it out or show it to be wrong."""

from __future__ import annotations

import math
import re
from itertools import takewhile

from derive._check.marking.claims import Claim
from derive._check.marking.departures import SLACK
from derive._check.marking.ledger import Ledger
from derive._check.marking.model import Written
from derive._check.marking.placing import Placed, is_true
from derive._check.marking.targets import GENERAL, Target
from derive._check.values.measures import TRIALS
from derive._maths.dimensions import NUMBER
from derive._maths.tree import Quantity

_BOUNDS = re.compile(r"abs|bound|conserv|sum|add|superpos|histor|exact", re.IGNORECASE)
_LOOK_AHEAD = 12
_MOST_RESULTS = 40


class Sequel:
    """`later` are the statements after the claim that end in a value, and `users` those worked from it."""

    def __init__(self, ledger: Ledger, claim: Claim) -> None:
        self.ledger, self.model, self.claim = ledger, ledger.model, claim
        self.later = [
            each for each in ledger.placed if each.checked.index > claim.checked.index and each.claim
        ]
        reached = {claim.checked}
        for each in self.later[: 3 * _LOOK_AHEAD]:
            if any(source in reached for group in each.rests_on for source in group):
                reached.add(each.checked)
        self.users = [each for each in self.later if each.checked in reached]

    @property
    def bears_it_out(self) -> bool:
        """Whether a right value comes of it, before any that is plainly wrong."""
        claims = (each.claim for each in takewhile(_may_be_right, self.users) if each.claim)
        return any(is_any_value(self.ledger, claim, SLACK + min(claim.reach, 0.01)) for claim in claims)

    @property
    def adds_to_it(self) -> bool:
        """Whether it goes into another value of its own kind, of which it may be just one term."""
        dim = self.claim.measure.dim
        return dim is not None and any(each.claim and each.claim.measure.dim == dim for each in self.users)

    def gives(self, target: Target) -> bool:
        """Whether the target is named later in its part, or has its value stated anywhere."""
        return any(
            (each.part == target.part and each.sureness.get(target, 0) >= GENERAL)
            or (each.claim and each.claim.is_telling and is_true(self.model, each.claim, target))
            for each in self.later
        )

    def loses_something_by(self, target: Target) -> bool:
        """Whether it is asked for, or goes into something that is, and the writer does not get that right."""
        asked, reached = self.model.asked, {each for other in self.later for each in other.true}
        fed = [each for each in asked if each is target or target.item in self.model.ancestors(each.item)]
        # Roots and peaks that are found numerically do not record what went into them.
        fed = fed or [each for each in asked if each.part == target.part]
        return any(each not in reached and each not in self.ledger.standings for each in fed)

    def is_explained_by(self, supposed: Written) -> bool:
        """Whether a later wrong value is just what the solution gives from the `supposed` ones."""
        for each, claim in self._wrong_values():
            results = [
                t for t in self.model.targets if t.is_result and t.part == each.part and each in self.users
            ]
            items = (
                t.item for t in [*each.own[:3], *results[:_MOST_RESULTS]] if isinstance(t.item, Quantity)
            )
            if any(self._gives_value(claim, item, supposed) for item in items):
                return True
        return False

    def has_root_explained_by(self, supposed: Written) -> bool:
        """Roots that were found numerically can be followed only by solving again."""
        named = [(claim, target) for each, claim in self._wrong_values() for target in each.own[:3]]
        return any(
            claim.size_that_fits(again, [(again.value,) * TRIALS], SLACK)
            for claim, target in named[:6]
            for again in self.model.solved_again(target, supposed)
            if isinstance(again, Quantity) and again.value
        )

    def _wrong_values(self) -> list[tuple[Placed, Claim]]:
        own = self.claim.measure.values()[0]
        return [
            (each, claim)
            for each in self.later[:_LOOK_AHEAD]
            if (claim := each.claim) and claim.is_telling and not each.true
            if not math.isclose(claim.measure.values()[0], own, rel_tol=0.01)
        ]

    def _gives_value(self, claim: Claim, item: Quantity, supposed: Written) -> bool:
        model, written = self.model, self.ledger.written
        if model.ancestors(item).isdisjoint(supposed) or claim.size_that_fits(
            item, [model.of(item, written)], 0.03
        ):
            return False
        values = model.of(item, {**written, **supposed})
        return claim.size_that_fits(item, [values], SLACK + min(claim.reach, 0.01)) is not None


def _may_be_right(each: Placed) -> bool:
    return bool(each.true) or all(each.sureness[target] < GENERAL for target in each.own)


def is_any_value(ledger: Ledger, claim: Claim, slack: float) -> bool:
    """Whether it is in the solution so far. A sum of peaks counts only if it is said to be one."""
    model, has_unit = ledger.model, bool(claim.measure.units)
    return claim.is_telling and any(
        is_true(model, claim, target, factor, slack if has_unit or target.largest.dim == NUMBER else 1e-4)
        for target in ledger.targets_so_far(claim)
        if not target.is_bound or target in model.asked or _BOUNDS.search(claim.words_beside)
        for factor in {*ledger.scalings.kept(target), -1.0}
    )
