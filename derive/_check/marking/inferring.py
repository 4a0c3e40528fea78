"""Finds what a wrong value was meant to be, where its name does not say.

A value that matches nothing may be a step on a route of the writer's own. It is a slip only where no right
result comes of it, and either a known slip gives it or a later result is out by just what it explains.
"""

from __future__ import annotations

import math
import re
from typing import TypeAlias

from derive._check.marking import departures
from derive._check.marking.claims import Claim
from derive._check.marking.departures import SLACK, Cause, times
from derive._check.marking.ledger import Ledger
from derive._check.marking.placing import Placed, is_true
from derive._check.marking.sequel import Sequel, is_any_value
from derive._check.marking.targets import GENERAL, Target
from derive._check.rules.qualifying import LIMIT_WORDS, is_of_something_else
from derive._maths.dimensions import NUMBER
from derive._maths.tree import Quantity

_PARTS = re.compile(rf"total|sum of|share|part|self|bending|geometric|check|estimate|rough|{LIMIT_WORDS}")
_TOP = re.compile("roof|top", re.IGNORECASE)
_MOST_CANDIDATES = 40
# A value that is nearer than this may have been rounded, or found by an approximate route.
_LEAST_ERROR = 0.028

Inference: TypeAlias = tuple[Target, Cause] | None


def inferred(ledger: Ledger, each: Placed, claim: Claim) -> Inference:
    """The target that the claim is a wrong value of, and the cause where one is known."""
    if not _is_offered_as_a_step(each, claim) or _is_in_the_solution(ledger, claim):
        return None
    sequel = Sequel(ledger, claim)
    if sequel.bears_it_out:
        return None
    candidates = [target for target in _candidates(sequel, each) if sequel.loses_something_by(target)]
    for target in candidates if claim.is_telling and claim.is_worked and not sequel.adds_to_it else []:
        cause = departures.declared(
            ledger.model, claim, target.largest, ledger.without(target), ledger.scale(target)
        )
        is_suited = target.is_suited_by(each.checked.subjects, each.checked.statement.label)
        if cause and (is_suited or _explains_what_follows(sequel, each, target)):
            return target, cause
    for target in candidates:
        if _explains_what_follows(sequel, each, target):
            return target, _general_cause(ledger, claim, target)
    if any(each.sureness[target] >= GENERAL for target in each.own):
        return None
    return (
        _as_final_answer(sequel, each)
        if claim.is_worked and claim.measure.units and not sequel.users
        else None
    )


def _is_offered_as_a_step(each: Placed, claim: Claim) -> bool:
    """Not a share, a supposition or a value that is already known to be wrong."""
    checked, statement = each.checked, each.checked.statement
    if checked.slips or checked.wrong_since or not (each.may_convict and claim.measure.plain):
        return False
    if (
        statement.condition
        or statement.is_share
        or statement.sides[-1].partial
        or is_of_something_else(statement)
    ):
        return False
    is_named = bool(each.own or (claim.measure.units and checked.subjects))
    return (claim.is_worked or is_named) and not _PARTS.search(
        f"{statement.label[-25:].lower()} {statement.tail}"
    )


def _is_in_the_solution(ledger: Ledger, claim: Claim) -> bool:
    """As it stands there, or as it comes out from the writer's own earlier values."""
    if is_any_value(ledger, claim, SLACK + min(claim.reach, 0.005)):
        return True
    items = (
        t.item
        for t in ledger.targets_so_far(claim)
        if isinstance(t.item, Quantity) and t.item not in ledger.written
    )
    alike = [item for item in items if item.dim == claim.measure.dim][:_MOST_CANDIDATES]
    return claim.is_telling and any(
        claim.size_that_fits(item, [ledger.model.of(item, ledger.written)], SLACK) for item in alike
    )


def _candidates(sequel: Sequel, each: Placed) -> list[Target]:
    """The quantities of its kind that the writer gives no other value, those that its name fits first."""
    ledger, model, claim = sequel.ledger, sequel.model, sequel.claim
    found = [
        target
        for target in model.targets
        if target.part == each.part and isinstance(item := target.item, Quantity) and item.value
        if target not in ledger.standings and claim.sizes(item)
        if target in each.own or claim.measure.units or (claim.is_worked and item.dim == NUMBER)
    ]
    found.sort(
        key=lambda t: (-each.sureness.get(t, 0), claim.sizes(t.largest) != [1.0], t not in model.asked)
    )
    return [
        target
        for target in found[:_MOST_CANDIDATES]
        if _error(ledger, claim, target) > _LEAST_ERROR and not sequel.gives(target)
        if not any(is_true(model, claim, target, scale, 0.01) for scale in ledger.scalings.others(target, []))
    ]


def _error(ledger: Ledger, claim: Claim, target: Target) -> float:
    return abs(abs(claim.values(ledger.size_as(claim, target))[0] / (target.largest.value or 1)) - 1)


def _explains_what_follows(sequel: Sequel, each: Placed, target: Target) -> bool:
    supposed = {target.largest: sequel.claim.values(sequel.ledger.size_as(sequel.claim, target))}
    return sequel.is_explained_by(supposed) or (target in each.own and sequel.has_root_explained_by(supposed))


def _general_cause(ledger: Ledger, claim: Claim, target: Target) -> Cause:
    right = times(ledger.model.true(target.largest) or (), ledger.scale(target))
    return departures.general(claim, target.largest, right)


def _as_final_answer(sequel: Sequel, each: Placed) -> Inference:
    """The last value of its kind in a part that asks for one, under a name or words that suit it."""
    ledger, model, claim, checked = sequel.ledger, sequel.model, sequel.claim, each.checked
    rivals = (other.claim for other in sequel.later if other.part == each.part)
    if _goes_on_a_series(ledger, each) or any(
        other and other.measure.dim == claim.measure.dim for other in rivals
    ):
        return None
    for asked in _likeliest_answers(sequel, each):
        target = next((t for t in model.targets if t.item is asked.largest), None)
        if target is None or target in ledger.standings or asked in ledger.standings:
            continue
        is_suited = asked.is_suited_by(checked.subjects, checked.statement.label)
        if is_suited and _error(ledger, claim, target) > 2 * _LEAST_ERROR:
            cause = _general_cause(ledger, claim, target)
            return target, cause or departures.upstream(model, claim, target.largest, ledger.without(target))
    return None


def _goes_on_a_series(ledger: Ledger, each: Placed) -> bool:
    """u₃, after a right u₂, is the next step and not the peak."""
    stems = {name.stem for name in each.checked.subjects if name.index.isdigit()}
    right = (name for other in ledger.placed if other.true for name in other.checked.subjects)
    return any(name.stem in stems and name.index.isdigit() for name in right)


def _likeliest_answers(sequel: Sequel, each: Placed) -> list[Target]:
    """The nearest in size first. "Roof" means the highest of a family."""
    claim, own = sequel.claim, abs(sequel.claim.measure.values()[0])
    asked = [
        t for t in sequel.model.asked if t.part == each.part and t.largest.value and claim.sizes(t.largest)
    ]
    if _TOP.search(claim.words_beside):
        asked = [
            t for t in asked if all(t.family != o.family or (t.number or 0) >= (o.number or 0) for o in asked)
        ]
    return sorted(asked, key=lambda t: abs(math.log(own / abs(t.largest.value or 1)))) if own else []
