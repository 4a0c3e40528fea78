"""Calls a value a departure from the solution, where its name leaves no doubt what it is meant to be."""

from __future__ import annotations

import math
import re
from dataclasses import replace

from derive._check.marking import departures
from derive._check.marking.claims import Claim
from derive._check.marking.departures import SLACK, Cause, right_value, symbol_of
from derive._check.marking.ledger import Ledger, Standing
from derive._check.marking.placing import Placed, is_true
from derive._check.marking.sequel import Sequel
from derive._check.marking.targets import EXACT, GENERAL, LOOSE, Target
from derive._check.outcomes import Checked, Outcome
from derive._check.rules.qualifying import LIMIT_WORDS, is_of_something_else
from derive._check.tree import Name
from derive._maths import dimensions as d
from derive._maths.tree import Quantity

_SUMMING = re.compile(r"\bsum(?: of(?: the)?)?$", re.IGNORECASE)
_ASIDES = re.compile(rf"\b(?:{LIMIT_WORDS}|would|measured|absolute sum|conservative)")
_OF_THE_VALUE = ("departure", "unit", "sign", "power-of-ten")


def convicts(ledger: Ledger, each: Placed, claim: Claim, target: Target, cause: Cause, scale: float) -> bool:
    """`scale` is what the target is multiplied by at the writer's scale of the mode shape."""
    checked, largest = each.checked, target.largest
    size = claim.nearest_size(largest, (largest.value or 0) * scale) / scale
    answer, expected = right_value(target, claim, scale)
    is_sure = each.sureness[target] >= GENERAL
    origins = _origins(ledger, checked)
    if checked.slips:
        if not (is_sure or cause):
            return False
        slip = checked.slips[-1]
        if cause and (slip.cause in ("arithmetic", "algebra", cause[0]) or not slip.answer):
            slip.cause, slip.hint = cause
        if cause or not slip.answer:
            slip.answer, slip.expected = answer, expected
    elif (
        checked.wrong_since
        and (is_sure or _leaves_no_doubt(ledger, each, claim, target, cause is not None))
        and (
            not cause
            or cause[0] in _causes(ledger, origins)
            or _is_out_as_before(ledger, claim, largest, origins, size)
        )
    ):
        ledger.carried(claim, target, size, origins)
        return True
    elif _leaves_no_doubt(ledger, each, claim, target, cause is not None):
        call_departure(ledger, claim, target, cause, scale)
        for twin in _twins(ledger, each, target)[1:]:
            ledger.astray(claim, twin, size, Standing("wrong"))
        checked.result = target.key
        return True
    else:
        return False
    ledger.astray(claim, target, size, Standing("wrong"))
    return True


def is_miscalculated(ledger: Ledger, each: Placed, claim: Claim) -> bool:
    """A value with a slip of its own is known by what it should have come to."""
    expected = each.checked.slips[-1].expected if each.checked.slips else None
    for target in ledger.model.targets if expected else []:
        item = target.item
        if (
            not (isinstance(item, Quantity) and item.value)
            or target.part != each.part
            or target in ledger.standings
        ):
            continue
        for size in claim.sizes(item):
            if math.isclose((expected or 0) * size, item.value, rel_tol=0.005):
                ledger.astray(claim, target, size, Standing("wrong"))
                return True
    return False


def call_departure(ledger: Ledger, claim: Claim, target: Target, cause: Cause, scale: float) -> None:
    checked, largest = claim.checked, target.largest
    name, hint = cause or ("departure", f"this is not the solution's {symbol_of(target.item)}")
    if not cause and (earlier := _unmatched_source(checked)):
        hint += f"; the slip may be on line {earlier.line}, which the solution has no value for"
    line = checked.line if name in _OF_THE_VALUE else _line_of_formula(checked)
    answer, expected = right_value(target, claim, scale)
    checked.outcomes.append(Outcome("slip", line, hint, answer, name, expected))
    checked.recovers, checked.wrong_since = False, line
    size = claim.nearest_size(largest, (largest.value or 0) * scale) / scale
    ledger.astray(claim, target, size, Standing("wrong"))


def _unmatched_source(checked: Checked) -> Checked | None:
    sources = (group[-1] for outcome in checked.outcomes for group in outcome.rests_on)
    return next((each for each in sources if len(each.body) > 1 and each.result is None), None)


def _origins(ledger: Ledger, checked: Checked) -> list[Quantity]:
    sources = {source for outcome in checked.outcomes for group in outcome.rests_on for source in group}
    return [quantity for quantity, statement in ledger.wrong.items() if statement in sources]


def _causes(ledger: Ledger, origins: list[Quantity]) -> set[str | None]:
    return {slip.cause for origin in origins for slip in ledger.wrong[origin].slips}


def _is_out_as_before(
    ledger: Ledger, claim: Claim, item: Quantity, origins: list[Quantity], size: float
) -> bool:
    """Whether it is out by just the factor that an earlier slip, by the writer's own route, would make it."""
    if not item.value:
        return False
    ratio = abs(claim.values(size)[0] / item.value)
    earlier = [abs(ledger.written[origin][0] / origin.value) for origin in origins if origin.value]
    powers = (1, -1, 2, -2, 0.5, -0.5)
    return any(math.isclose(ratio, each**power, rel_tol=0.02) for each in earlier if each for power in powers)


def _line_of_formula(checked: Checked) -> int:
    """A slip of method is made where the formula is first written with something in it to evaluate."""
    sides = (side for side in checked.body if side.measures and not side.measures[0].reading.guessed)
    return next((side.side.line for side in sides), checked.line)


def _leaves_no_doubt(ledger: Ledger, each: Placed, claim: Claim, target: Target, has_cause: bool) -> bool:
    checked, measure, sureness = each.checked, claim.measure, each.sureness[target]
    if (
        not each.may_convict
        or checked.statement.sides[-1].partial
        or _is_a_step_towards(ledger, each, target)
    ):
        return False
    statement = checked.statement
    if _SUMMING.search(statement.label) or (
        _ASIDES.search(f"{statement.lead} {statement.tail}") and not (sureness == EXACT and target.number)
    ):
        return False
    if is_of_something_else(statement) and not (statement.is_share or measure.dim == d.NUMBER):
        return False
    if sureness == LOOSE and "total" in statement.lead and target.scaling:
        return False
    is_asked = target in ledger.model.asked
    is_of_whole = not target.family.endswith("_col")
    if checked.statement.is_share and is_of_whole and not (has_cause and sureness == EXACT):
        return False
    if sureness == LOOSE:
        # `m3 = 5 t` is one of the data under the writer's own name, and not a modal mass.
        is_asked = is_asked and (has_cause or claim.is_worked or claim.figures > 2)
        is_result = target.is_result or any(
            other.is_result and target.item in other.entries for other in ledger.model.targets
        )
        is_meant = is_asked or (is_result and (has_cause or _is_used_as(ledger, each, claim, target)))
        return (
            is_meant
            if measure.units
            else bool(measure.free) and has_cause and _is_used_as(ledger, each, claim, target)
        )
    if has_cause:
        return True
    # After a slip that the solution has no value for, what is wrong may only follow from it.
    earlier = (other.checked for other in ledger.placed if other.part == each.part)
    if _unmatched_source(checked) and any(
        e.index < checked.index and e.slips and e.result is None for e in earlier
    ):
        return False
    if sureness < EXACT and not (measure.units or measure.symbols) and target.largest.dim != d.NUMBER:
        return False
    is_alias = isinstance(checked.body[0].tree, Name)
    if len(checked.body) == 1 and (checked.statement.in_prose or is_alias):
        return is_asked and not is_alias and target not in ledger.standings
    return True


def _is_a_step_towards(ledger: Ledger, each: Placed, target: Target) -> bool:
    """Whether the writer has it right elsewhere, so that this is one column, one term or a first try."""
    is_exact, standing = each.sureness[target] == EXACT and target.is_result, ledger.standings.get(target)
    if standing and standing.status == "right" and not is_exact:
        return True
    for other in ledger.placed:
        if other is each or other.claim is None or other.part != each.part:
            continue
        is_later = other.checked.index > each.checked.index
        if is_later and not is_exact and any(_depends_on(ledger, t, target) for t in other.true):
            return True
        if (
            other.true
            and any(each.checked in group for group in other.rests_on)
            and _is_scaled_up(each, other)
        ):
            return True
        # A sibling with its value means that the storeys or modes are numbered in another order.
        is_sibling = any(t.family == target.family for t in other.own)
        may_be_it = is_sibling or (other.claim.figures > 1 and bool(other.claim.measure.units))
        is_free = all(t is target or t.part != each.part for t in other.true)
        comes_in = is_later or (is_sibling and target not in other.own)
        if comes_in and may_be_it and is_free and is_true(ledger.model, other.claim, target):
            return True
    return False


def _is_scaled_up(each: Placed, user: Placed) -> bool:
    """A right result that is worked from it, with arithmetic that holds, shows that it was meant as it is."""
    return user.claim is not None and user.claim.is_worked and not (each.checked.slips or user.checked.slips)


def _depends_on(ledger: Ledger, later: Target, target: Target) -> bool:
    """A value on a spectrum's plateau is right whatever the stiffness, so it vouches for nothing."""
    model, item = ledger.model, target.item
    if item not in model.ancestors(later.item):
        return False
    if not (isinstance(item, Quantity) and isinstance(later.item, Quantity) and (true := model.true(item))):
        return True
    moved = model.of(later.item, {item: departures.times(true, 1.1)})
    before = model.true(later.item)
    return not (moved and before and math.isclose(moved[0], before[0], rel_tol=1e-6))


def has_wrong_unit(ledger: Ledger, each: Placed, claim: Claim, target: Target, item: Quantity) -> bool:
    """The right number, in a unit of the wrong kind."""
    checked, measure = each.checked, claim.measure
    if (
        each.sureness[target] < GENERAL
        or not (each.may_convict and measure.reading.written)
        or claim.figures < 2
    ):
        return False
    as_written = replace(item, dim=measure.dim or d.NUMBER, unit=None, memo={})
    if not claim.size_that_fits(as_written, [ledger.model.true(item)], SLACK):
        return False
    if not checked.slips:
        kind = d.DIMENSION_NAMES.get(item.dim, symbol_of(item))
        hint = f"the number is right, but its unit is not that of {kind}"
        answer, expected = right_value(target, claim)
        checked.outcomes.append(Outcome("slip", checked.line, hint, answer, "unit", expected))
    checked.result, checked.recovers, checked.wrong_since = target.key, True, None
    ledger.standings[target] = Standing("wrong")
    return True


def _is_used_as(ledger: Ledger, each: Placed, claim: Claim, target: Target) -> bool:
    """Whether a later wrong value is just what comes of taking this one for the target."""
    if not isinstance(target.item, Quantity) or not (sizes := claim.sizes(target.item)):
        return False
    supposed = {twin.largest: claim.values(sizes[0]) for twin in _twins(ledger, each, target)}
    return Sequel(ledger, claim).is_explained_by(supposed)


def _twins(ledger: Ledger, each: Placed, target: Target) -> list[Target]:
    """One `k` stands for every storey's, where those are the same."""
    alike = (
        t
        for t in each.own
        if t.family == target.family and each.sureness[t] == each.sureness[target] == LOOSE
    )
    true = ledger.model.true(target.largest)
    return [target, *(t for t in alike if t is not target and ledger.model.true(t.largest) == true)]
