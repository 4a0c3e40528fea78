"""The ways in which a value can be right, or follow rightly from the writer's own earlier ones."""

from __future__ import annotations

import math
from collections.abc import Iterator

from derive._check.marking.claims import Claim
from derive._check.marking.departures import SLACK, times
from derive._check.marking.ledger import Ledger
from derive._check.marking.model import Values
from derive._check.marking.placing import Placed, is_true
from derive._check.marking.targets import GENERAL, Target
from derive._check.values.measures import TRIALS
from derive._maths.dimensions import NUMBER
from derive._maths.tree import Array, Quantity, entries_of
from derive._working.scope import STANDARD_GRAVITY

UNSEEN_ROUNDING = 0.025
_UNWORKED_SLACK = 0.009
_CHART_SLACK = 0.06
_ROUNDED = ", allowing for rounding on the way"
_MOST_BY_VALUE = 400


def accepts(ledger: Ledger, claim: Claim, targets: list[Target]) -> bool:
    slack = SLACK if claim.figures > 3 else 1e-4
    for target in targets:
        for factor in _factors(ledger, claim, target):
            if size := is_true(ledger.model, claim, target, factor, slack):
                ledger.right(claim, target, size, factor)
                return True
    return False


def _factors(ledger: Ledger, claim: Claim, target: Target) -> list[float]:
    """A mode shape may have any scale, and a peak may be given without its sign."""
    item = target.item
    if isinstance(item, Array) and target.scaling and claim.measure.shape == (len(item.entries),):
        ours, largest = claim.measure.values(), target.largest
        at = item.entries.index(largest)
        places = (at, len(item.entries) - 1 - at)
        return [1.0, *(ours[each] / largest.value for each in places if largest.value and ours[each])]
    is_negative_peak = isinstance(item, Quantity) and "max" in item.name and (item.value or 0) < 0
    return ledger.scalings.kept(target) + [-1.0] * is_negative_peak


def follows(ledger: Ledger, claim: Claim, targets: list[Target]) -> bool:
    """Whether it follows from the writer's own earlier values, be they rounded or wrong."""
    slack = SLACK + min(claim.reach, UNSEEN_ROUNDING)
    for target in targets[:6]:
        for values, origins in _followed(ledger, claim, target):
            for factor in _factors(ledger, claim, target):
                scaled = [each and times(each, factor) for each in values]
                sizes = (claim.size_that_fits(target.largest, o, slack) for o in (scaled, scaled[::-1]))
                if not (size := next(filter(None, sizes), None)):
                    continue
                if origins:
                    ledger.carried(claim, target, size / factor, origins)
                else:
                    ledger.right(claim, target, size, factor, _ROUNDED)
                return True
    return False


def _followed(
    ledger: Ledger, claim: Claim, target: Target
) -> Iterator[tuple[list[Values | None], list[Quantity]]]:
    """The target's entries on each supposition about what the writer used, and the slips among that."""
    model, entries, earlier = ledger.model, target.entries, ledger.without(target)
    wrong = {quantity: values for quantity, values in earlier.items() if quantity in ledger.wrong}
    sound = {quantity: values for quantity, values in earlier.items() if quantity not in wrong}
    for written in (sound, sound | {STANDARD_GRAVITY: (10.0,) * TRIALS}):
        yield [model.of(entry, written) for entry in entries], []
    origins = [quantity for quantity in wrong if quantity in model.ancestors(target.item)]
    for written in (earlier, wrong) if origins else ():
        yield [model.of(entry, written) for entry in entries], origins
    for again in model.solved_again(target, wrong) if wrong and not claim.checked.slips else ():
        found = entries_of(again)
        yield [None if entry.value is None else (entry.value,) * TRIALS for entry in found], list(wrong)[:1]


def is_another_way(ledger: Ledger, each: Placed, claim: Claim, target: Target, has_cause: bool) -> bool:
    """Another scale of the shape, an approximation, a chart's reading, or rounding that is not shown."""
    for factor in [] if has_cause else ledger.scalings.others(target, _partners(ledger, each, target)):
        size = is_true(ledger.model, claim, target, factor, 5e-3 + claim.reach)
        if size and abs(abs(factor) - 1) > 0.03:
            ledger.right(claim, target, size, factor)
            return True
    for route in target.largest.routes if not has_cause else ():
        values = ledger.model.of(route.formula, ledger.without(target))
        if not each.checked.wrong_since and (size := claim.size_that_fits(target.largest, [values], 0.01)):
            ledger.right(claim, target, size, 1.0, f", {route.message}")
            return True
    slack, why = UNSEEN_ROUNDING if claim.is_worked and not has_cause else _UNWORKED_SLACK, _ROUNDED
    slack = 2 * SLACK if has_cause else slack
    if target.is_read_from_chart and len(each.checked.body) == 1:
        slack, why = _CHART_SLACK, ", as near as a chart can be read"
    for factor in ledger.scalings.kept(target):
        if size := is_true(ledger.model, claim, target, factor, slack):
            ledger.right(claim, target, size, factor, why)
            return True
    return False


def is_shape_in_symbols(ledger: Ledger, claim: Claim, target: Target) -> bool:
    """A shape that is scaled by a symbol, as it is when normalised to unit modal mass."""
    ours = [claim.values(1.0, at) for at in range(len(target.entries))]
    theirs = [ledger.model.true(entry) or () for entry in target.entries]
    if not (target.scaling and target.number and claim.measure.free):
        return False
    for order in (theirs, theirs[::-1]):
        if all(map(_are_parallel, zip(*ours, strict=True), zip(*order, strict=True))):
            ledger.right(claim, target, 1.0, 1.0, ", at another scale of the mode shape")
            ledger.forget_scale(target)
            return True
    return False


def _are_parallel(ours: Values, theirs: Values) -> bool:
    along = abs(sum(a * b for a, b in zip(ours, theirs, strict=True)))
    return along > 0.9999 * math.hypot(*ours) * math.hypot(*theirs)


def _partners(ledger: Ledger, each: Placed, target: Target) -> list[tuple[Target, Claim]]:
    """The writer's values for the same mode's other results that depend on its scale."""
    mode = each.checked.statement.place.mode
    beside = [p for p in ledger.placed if p.part == each.part and p.checked.statement.place.mode == mode]
    return [
        (other, placed.claim)
        for placed in beside
        for other in placed.own
        if placed.claim and placed is not each and placed.sureness[other] >= GENERAL
        if other.scaling and other.number == target.number and other.family != target.family
    ]


def match_by_value(ledger: Ledger, each: Placed, claim: Claim, bounds: bool) -> None:
    """Under a name of the writer's own, a value is known by its dimension and its figures."""
    measure, checked = claim.measure, each.checked
    if checked.slips or claim.figures < (2 if measure.units else 3):
        return
    elsewhere_too = claim.figures > 2 and not each.own and bool(measure.units or not measure.plain)
    pool = [t for t in ledger.model.targets if (elsewhere_too or t.part == each.part) and _is_alike(claim, t)]
    pool = [t for t in pool if bounds == (t.is_bound and t not in ledger.model.asked)]
    pool.sort(key=lambda t: (t.part != each.part, not t.is_result, t in ledger.standings))
    if checked.wrong_since is None and accepts(ledger, claim, pool[:_MOST_BY_VALUE]):
        return
    if measure.units and (claim.figures > 2 or claim.is_worked):
        follows(
            ledger,
            claim,
            [t for t in pool if t.is_result and t not in ledger.standings and t.part == each.part],
        )


def _is_alike(claim: Claim, target: Target) -> bool:
    largest, checked = target.largest, claim.checked
    if claim.measure.plain and not claim.measure.units and largest.dim != NUMBER and largest.value:
        # In one system of units or another, a bare number is near to many things.
        is_in_si = 0.5 < abs(claim.measure.values()[0] / largest.value) < 2
        is_named = bool(checked.subjects)
        if is_named and not (is_in_si or target.is_suited_by(checked.subjects, checked.statement.label)):
            return False
    rates = {claim.measure.rate, largest.unit.rate if largest.unit else None} - {None}
    return largest.value != 0 and len(rates) < 2 and bool(claim.sizes(largest))
