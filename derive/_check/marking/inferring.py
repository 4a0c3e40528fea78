"""Finds what a wrong value was meant to be, where its name does not say.

A value that matches nothing may be a step on a route of the writer's own. It is a slip only where no right
result comes of it, and either a known slip gives it or a later result is out by just what it explains.
"""

from __future__ import annotations

import math
import re
from itertools import takewhile

from derive._check.marking import departures
from derive._check.marking.claims import Claim
from derive._check.marking.departures import SLACK, times
from derive._check.marking.ledger import Ledger
from derive._check.marking.model import Written
from derive._check.marking.placing import Placed, is_true
from derive._check.marking.targets import GENERAL, Target
from derive._check.outcomes import Checked
from derive._check.rules.qualifying import is_of_something_else
from derive._check.values.measures import TRIALS
from derive._maths.dimensions import NUMBER
from derive._maths.tree import Quantity

_BOUNDS = re.compile(r"abs|bound|conserv|sum|add|superpos", re.IGNORECASE)
_PARTS = re.compile(
    r"total|sum of|share|part|self|bending|geometric|check|estimate|rough|allowable|limit|bound",
    re.IGNORECASE,
)
_TOP = re.compile("roof|top", re.IGNORECASE)
_LOOK_AHEAD = 12
_MOST_CANDIDATES = 40
# A value that is nearer than this may have been rounded, or found by an approximate route.
_LEAST_ERROR = 0.028


def inferred(ledger: Ledger, each: Placed, claim: Claim) -> tuple[Target, departures.Cause] | None:
    """The target that the claim is a wrong value of, and the cause where one is known."""
    checked, statement = each.checked, each.checked.statement
    if not (
        each.may_convict
        and claim.measure.plain
        and (claim.is_worked or each.own or (claim.measure.units and checked.subjects))
    ):
        return None
    if (
        checked.slips
        or checked.wrong_since
        or _PARTS.search(f"{statement.label[-25:]} {statement.tail}")
        or is_of_something_else(statement)
        or statement.condition
        or statement.is_share
        or statement.sides[-1].partial
    ):
        return None
    later = [other for other in ledger.placed if other.checked.index > checked.index and other.claim]
    users = _users_of(checked, later[: 3 * _LOOK_AHEAD])
    if (
        _is_any_value(ledger, claim, SLACK + min(claim.reach, 0.005))
        or _follows_anyhow(ledger, claim)
        or any(_is_right(ledger, other) for other in takewhile(_may_be_right, users))
    ):
        return None
    # A value that goes into another of its own kind may be just one term of that.
    is_term = bool(claim.measure.units) and any(
        o.claim and o.claim.measure.dim == claim.measure.dim for o in users
    )
    candidates = _candidates(ledger, each, claim, later)
    for target, item in candidates:
        cause = departures.declared(ledger.model, claim, item, ledger.without(target), _scale(ledger, target))
        is_meant = (
            target.is_suited_by(checked.subjects, statement.label)
            or _explains_a_later_value(ledger, claim, target, item, later[:_LOOK_AHEAD], users)
            if cause and claim.is_telling and claim.is_worked and not is_term
            else False
        )
        if is_meant and _leads_to_a_loss(ledger, target, later):
            return target, cause
    for target, item in candidates:
        if _leads_to_a_loss(ledger, target, later) and _explains_a_later_value(
            ledger, claim, target, item, later[:_LOOK_AHEAD], users
        ):
            right = times(ledger.model.true(item) or (), _scale(ledger, target))
            return target, departures.general(claim, item, right)
    return None if users or not claim.is_worked else _as_final_answer(ledger, each, claim, later)


def misread_given(ledger: Ledger, each: Placed, claim: Claim) -> Quantity | None:
    """The given that a stated value is a miscopying of, under a name of the writer's own."""
    model, checked, plain = ledger.model, each.checked, claim.measure.plain
    if (
        checked.outcomes
        or not (plain and claim.measure.dim and each.may_convict)
        or checked.statement.condition
    ):
        return None
    givens = [
        given for given in model.question.givens.values() if given.value and given.dim == claim.measure.dim
    ]
    if any(claim.size_that_fits(given, [model.true(given)]) for given in givens) or _is_any_value(
        ledger, claim, SLACK
    ):
        return None
    later = [other for other in ledger.placed if other.checked.index > checked.index][:_LOOK_AHEAD]
    return next(
        (given for given in givens if _explains(ledger, claim, {given: claim.values(1.0)}, later, [])), None
    )


def _as_final_answer(
    ledger: Ledger, each: Placed, claim: Claim, later: list[Placed]
) -> tuple[Target, departures.Cause] | None:
    """The last value of its kind in a part that asks for one, under a name or words that suit it."""
    model, checked = ledger.model, each.checked
    series = {name.stem for name in checked.subjects if name.index.isdigit()}
    earlier = [name for other in ledger.placed if other.true for name in other.checked.subjects]
    if any(name.stem in series and name.index.isdigit() for name in earlier):
        return None
    own = abs(claim.measure.values()[0])
    asked = [
        t for t in model.asked if t.part == each.part and claim.measure.units and t.largest.value and own
    ]
    if _TOP.search(" ".join([checked.statement.label, *map(str, checked.subjects)])):
        asked = [
            t for t in asked if all(t.family != o.family or (t.number or 0) >= (o.number or 0) for o in asked)
        ]
    for target in sorted(asked, key=lambda t: abs(math.log(own / abs(t.largest.value or 1)))):
        entry, rivals = target.largest, [other for other in later if other.part == each.part]
        if (
            not entry.value
            or not claim.sizes(entry)
            or not target.is_suited_by(checked.subjects, checked.statement.label)
        ):
            continue
        is_given = any(t.item is entry or t is target for t in ledger.standings)
        if is_given or any(other.claim and other.claim.measure.dim == entry.dim for other in rivals):
            continue
        meant = next((t for t in model.targets if t.item is entry), target)
        if meant.item is entry and _error(ledger, claim, meant, entry) > 2 * _LEAST_ERROR:
            right = times(model.true(entry) or (), _scale(ledger, meant))
            cause = departures.general(claim, entry, right)
            return meant, cause or departures.upstream(model, claim, entry, ledger.without(meant))
    return None


def _scale(ledger: Ledger, target: Target) -> float:
    return ledger.scalings.kept(target)[0]


def _users_of(checked: Checked, later: list[Placed]) -> list[Placed]:
    """The statements that are worked from it, directly or not."""
    reached = {checked}
    for other in later:
        if any(source in reached for group in other.rests_on for source in group):
            reached.add(other.checked)
    return [other for other in later if other.checked in reached]


def _may_be_right(each: Placed) -> bool:
    return bool(each.true) or all(each.sureness[target] < GENERAL for target in each.own)


def _is_right(ledger: Ledger, each: Placed) -> bool:
    return each.claim is not None and _is_any_value(ledger, each.claim, SLACK + min(each.claim.reach, 0.01))


def _is_any_value(ledger: Ledger, claim: Claim, slack: float) -> bool:
    said = " ".join(
        [
            claim.checked.statement.label,
            claim.checked.statement.tail,
            *(name.key for name in claim.checked.subjects),
        ]
    )
    return claim.is_telling and any(
        is_true(
            ledger.model,
            claim,
            target,
            factor,
            slack if claim.measure.units or target.largest.dim == NUMBER else 1e-4,
        )
        for target in ledger.model.targets
        if not target.is_bound or target in ledger.model.asked or _BOUNDS.search(said)
        for factor in {*ledger.scalings.kept(target), -1.0}
    )


def _follows_anyhow(ledger: Ledger, claim: Claim) -> bool:
    """Whether it is some quantity of the solution, worked from the writer's own earlier values."""
    items = (
        t.item for t in ledger.model.targets if isinstance(t.item, Quantity) and t.item not in ledger.written
    )
    alike = [item for item in items if item.dim == claim.measure.dim][:_MOST_CANDIDATES]
    return claim.is_telling and any(
        claim.size_that_fits(item, [ledger.model.of(item, ledger.written)], SLACK) for item in alike
    )


def _candidates(
    ledger: Ledger, each: Placed, claim: Claim, later: list[Placed]
) -> list[tuple[Target, Quantity]]:
    """The quantities of its kind that the writer gives no other value, those that its name fits first."""
    model = ledger.model
    found = [
        (target, item)
        for target in model.targets
        if target.part == each.part and isinstance(item := target.item, Quantity) and item.value
        if target not in ledger.standings and claim.sizes(item)
        if target in each.own or claim.measure.units or (claim.is_worked and item.dim == NUMBER)
    ]
    found.sort(
        key=lambda pair: (
            -each.sureness.get(pair[0], 0),
            claim.sizes(pair[1]) != [1.0],
            pair[0] not in model.asked,
        )
    )
    return [
        (target, item)
        for target, item in found[:_MOST_CANDIDATES]
        if _error(ledger, claim, target, item) > _LEAST_ERROR
        if not any(other.part == each.part and other.sureness.get(target, 0) >= GENERAL for other in later)
        if not any(is_true(model, claim, target, each, 0.01) for each in ledger.scalings.others(target, []))
        if not any(
            other.claim and other.claim.is_telling and is_true(model, other.claim, target) for other in later
        )
    ]


def _error(ledger: Ledger, claim: Claim, target: Target, item: Quantity) -> float:
    right = (item.value or 0) * _scale(ledger, target)
    return abs(abs(claim.values(claim.nearest_size(item, right))[0] / right) - 1)


def _leads_to_a_loss(ledger: Ledger, target: Target, later: list[Placed]) -> bool:
    """Whether it is asked for, or goes into something that is, and the writer does not get that right."""
    model = ledger.model
    reached = {t for other in later for t in other.true}
    fed = [t for t in model.asked if t is target or target.item in model.ancestors(t.item)]
    if not fed:
        # Roots and peaks that are found numerically do not record what went into them.
        fed = [t for t in model.asked if t.part == target.part]
    return any(t not in reached and t not in ledger.standings for t in fed)


def _explains_a_later_value(
    ledger: Ledger, claim: Claim, target: Target, item: Quantity, later: list[Placed], users: list[Placed]
) -> bool:
    scale = _scale(ledger, target)
    size = claim.nearest_size(item, (item.value or 0) * scale) / scale
    supposed = {item: claim.values(size)}
    is_named = any(each.checked is claim.checked and target in each.own for each in ledger.placed)
    return _explains(ledger, claim, supposed, later, users) or (
        is_named and _explains_a_root(ledger, supposed, later)
    )


def _explains_a_root(ledger: Ledger, supposed: Written, later: list[Placed]) -> bool:
    """Roots that were found numerically can be followed only by solving again."""
    wrong = [(o.claim, t) for o in later if o.claim and o.claim.is_telling and not o.true for t in o.own[:3]]
    return any(
        isinstance(again, Quantity)
        and again.value
        and claim.size_that_fits(again, [(again.value,) * TRIALS], SLACK)
        for claim, meant in wrong[:6]
        for again in ledger.model.solved_again(meant, supposed)
    )


def _explains(
    ledger: Ledger, claim: Claim, supposed: Written, later: list[Placed], users: list[Placed]
) -> bool:
    """Whether a later wrong value is just what the solution gives from a `supposed` one."""
    model, written = ledger.model, {**ledger.written, **supposed}
    for other in later:
        if other.true or other.claim is None or not other.claim.is_telling or _is_same(claim, other.claim):
            continue
        results = [t for t in model.targets if t.is_result and t.part == other.part and other in users]
        for meant in [*other.own[:3], *results[:_MOST_CANDIDATES]]:
            if not (
                isinstance(meant.item, Quantity) and not model.ancestors(meant.item).isdisjoint(supposed)
            ):
                continue
            slack, values = SLACK + min(other.claim.reach, 0.01), model.of(meant.item, written)
            has_moved = not other.claim.size_that_fits(
                meant.item, [model.of(meant.item, ledger.written)], 0.03
            )
            if values and has_moved and other.claim.size_that_fits(meant.item, [values], slack):
                return True
    return False


def _is_same(one: Claim, other: Claim) -> bool:
    return math.isclose(one.measure.values()[0], other.measure.values()[0], rel_tol=0.01)
