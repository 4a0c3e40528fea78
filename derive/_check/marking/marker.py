"""Takes each value that the writer arrives at, and finds it right, carried forward, or a new departure."""

from __future__ import annotations

import math

from derive._check.marking import departures
from derive._check.marking.accepting import (
    UNSEEN_ROUNDING,
    accepts,
    follows,
    is_another_way,
    is_shape_in_symbols,
    match_by_value,
)
from derive._check.marking.claims import Claim
from derive._check.marking.convicting import (
    call_departure,
    convicts,
    has_wrong_unit,
    is_miscalculated,
)
from derive._check.marking.departures import SLACK, times
from derive._check.marking.givens import call_miscopy, is_a_given, misread_given
from derive._check.marking.inferring import inferred
from derive._check.marking.ledger import Ledger
from derive._check.marking.placing import Placed, is_true
from derive._check.marking.sequel import Sequel
from derive._check.marking.targets import EXACT, GENERAL, Target
from derive._check.verdicts import follow_slips
from derive._maths.tree import Quantity


def mark(ledger: Ledger, each: Placed) -> None:
    """The statements before it must have been marked."""
    follow_slips(each.checked)
    if (claim := each.claim) is None or is_a_given(ledger, each, claim):
        return
    for targets in (each.own, [] if each.is_pinned else each.others):
        if accepts(ledger, claim, targets) or follows(ledger, claim, targets):
            return
    target = _meant(ledger, each, claim)
    if (target and _settles(ledger, each, claim, target)) or accepts(ledger, claim, each.others):
        return
    if is_miscalculated(ledger, each, claim):
        return
    match_by_value(ledger, each, claim, bounds=False)
    if each.checked.result is None and (found := inferred(ledger, each, claim)):
        call_departure(ledger, claim, *found, ledger.scale(found[0]))
    if each.checked.result is None:
        match_by_value(ledger, each, claim, bounds=True)
    if each.checked.result is None and (given := misread_given(ledger, each, claim)):
        call_miscopy(ledger, claim, given)


def _meant(ledger: Ledger, each: Placed, claim: Claim) -> Target | None:
    """Of the targets that a statement's name fits, the one that it is most likely to be."""
    mode = each.checked.statement.place.mode

    def unlikeliness(target: Target) -> tuple[int, ...]:
        is_unlike, is_met = not claim.sizes(target.largest), target in ledger.standings
        return (
            is_unlike,
            -each.sureness[target],
            target.mode not in (mode, None),
            is_met,
            bool(claim.measure.rate) and claim.sizes(target.largest) != [1.0],
            not target.is_result,
        )

    fitting = [target for target in each.own if len(target.entries) == math.prod(claim.measure.shape)]
    fitting.sort(key=unlikeliness)
    explained = (target for target in fitting[:12] if _is_declared(ledger, claim, target))
    return next(explained, fitting[0]) if fitting else None


def _is_declared(ledger: Ledger, claim: Claim, target: Target) -> bool:
    """Whether a slip that is known to be made in the target gives the writer's value."""
    item = target.item
    if not isinstance(item, Quantity) or claim.figures < 3 or not claim.sizes(item):
        return False
    return departures.declared(ledger.model, claim, item, ledger.without(target)) is not None


def _settles(ledger: Ledger, each: Placed, claim: Claim, target: Target) -> bool:
    """Whether a value that is not the target's has now been dealt with, as a slip or as right after all."""
    model, item, measure = ledger.model, target.item, claim.measure
    true = [values for entry in target.entries if (values := model.true(entry))]
    if len(true) < len(target.entries) or each.checked.statement.condition:
        return False
    if not measure.free and any(len(set(values)) > 1 for values in true):
        return False
    if not isinstance(item, Quantity):
        is_alike = bool(measure.shape and claim.sizes(target.largest))
        return is_alike and (
            is_shape_in_symbols(ledger, claim, target) or convicts(ledger, each, claim, target, None, 1.0)
        )
    if target.scaling and target.number in ledger.scalings.unknown:
        return True
    if not claim.sizes(item):
        return has_wrong_unit(ledger, each, claim, target, item)
    scale, earlier = ledger.scale(target), ledger.without(target)
    cause = departures.declared(model, claim, item, earlier, scale)
    if not each.checked.slips and is_another_way(ledger, each, claim, target, cause is not None):
        return True
    if (
        not cause
        and _is_something_else(ledger, each, claim, target)
        and not _is_taken_for(ledger, each, claim, target)
    ):
        return False
    # What is worked rightly from a wrong number is sure to be out by something.
    if not each.checked.wrong_since or each.checked.slips:
        for values in (true[0], model.of(item, earlier) or true[0]):
            cause = cause or departures.general(claim, item, times(values, scale))
        cause = cause or departures.upstream(model, claim, item, earlier)
    return convicts(ledger, each, claim, target, cause, scale)


def _is_taken_for(ledger: Ledger, each: Placed, claim: Claim, target: Target) -> bool:
    """Whether it has the target's name, and goes on to be used as that."""
    sequel, supposed = Sequel(ledger, claim), {target.largest: claim.values(ledger.size_as(claim, target))}
    is_sure = each.sureness[target] >= GENERAL and not sequel.gives(target)
    return is_sure and not sequel.bears_it_out and sequel.is_explained_by(supposed)


def _is_something_else(ledger: Ledger, each: Placed, claim: Claim, target: Target) -> bool:
    """Whether it has the value of another quantity that the writer might have called by this name."""
    rivals = list(each.others)
    is_letter = all(len(name.key) == 1 for name in each.checked.subjects) and not target.number
    is_open = each.sureness[target] < EXACT or is_letter or not (target.is_result or target.number)
    if is_open and (claim.figures > 2 or claim.measure.units):
        rivals += [other for other in ledger.model.targets if other.part == each.part]
    slack = UNSEEN_ROUNDING if claim.is_worked and claim.measure.units else SLACK
    return any(is_true(ledger.model, claim, other, slack=slack) for other in rivals)
