"""Tests one `=`. A slip is called only where no ordinary reading fits."""

from __future__ import annotations

import math
from dataclasses import replace

from derive._check.outcomes import Outcome
from derive._check.rules import algebra, causes
from derive._check.rules.aligning import reshaped, turn_left_out, wrong_power
from derive._check.rules.allowances import (
    before_unread_unit,
    excused,
    is_rescaled_shape,
    may_be_run_together,
    may_start_afresh,
)
from derive._check.rules.copying import Substitution, swapped_within
from derive._check.rules.garbling import misreading
from derive._check.rules.link import Link, bindings_of, verified
from derive._check.rules.qualifying import qualification
from derive._check.rules.staleness import CHANGED, against_names, is_fresh, is_recent, under_other_names
from derive._check.rules.substituting import miscopied_within_rounding, substituted
from derive._check.tree import Untestable, names_in, numbers_in
from derive._check.values.agreement import Pair, fitting
from derive._check.values.measures import Measure
from derive._check.values.rounding import power_of_ten


def holds(link: Link) -> Outcome | None:
    """The outcome if some reading fits."""
    left, right = link.left, link.right
    pair = (
        fitting(left.symbolic, right.symbolic, link.setting, 12)
        if left.names and right.names and left.symbolic and right.symbolic
        else None
    )
    if pair is None and left.measures and right.measures:
        pair = _without_slips(link) or fitting(left.measures, right.measures, link.setting)
        pair = pair or _with_earlier_units(link)
        pair = None if pair and _is_too_loose(link, pair) else pair
    return verified(pair, link.line) if pair else None


def _is_too_loose(link: Link, pair: Pair) -> bool:
    """A name on both sides has one value, whose rounding cannot make up a wide difference."""
    if pair.fit is None or pair.left.shape or not (link.left.names and link.right.names):
        return False
    values = zip(pair.left.values(pair.fit.left_raw), pair.right.values(pair.fit.right_raw), strict=True)
    is_apart = any(abs(a * pair.fit.factor - b) > 0.04 * abs(b) for a, b in values)
    ours, theirs = (
        {b.name: b for b in each.used + each.beneath} for each in (pair.left.reading, pair.right.reading)
    )
    is_apart |= any(theirs.get(name, binding) is not binding for name, binding in ours.items())
    return is_apart and _pure_algebra(link) is not None


def _without_slips(link: Link) -> Pair | None:
    """After miswriting a unit, people usually go on with the right value."""
    sound = [
        each for each in link.left.measures if not any(b.source and b.source.slips for b in each.reading.used)
    ]
    slips = [slip for b in link.left.measures[0].reading.used if b.source for slip in b.source.slips]
    if not any(slip.cause == "unit" for slip in slips):
        return None
    pair = fitting(sound, link.right.measures, link.setting)
    return pair if pair and pair.fit and (pair.fit.factor == 1 or not pair.right.units) else None


def _with_earlier_units(link: Link) -> Pair | None:
    """Numbers put in for names may each be in a unit of their own."""
    if not link.left.names or link.right.measures[0].plain:
        return None
    for pair in comparable(link)[:2]:
        factor = power_of_ten(abs(pair.ratio(pair.nearest) or 1), 1.5)
        if pair.left.reading.used and factor != 1 and (scale := pair.fits_times(factor)):
            pair.fit = replace(scale, factor=scale.factor * factor)
            return pair
    return None


def comparable(link: Link) -> list[Pair]:
    usual = [[each for each in side.measures if each.reading.usual][:6] for side in (link.left, link.right)]
    pairs = (Pair(a, b, link.setting) for a in usual[0] for b in usual[1] if a.shape == b.shape)
    return [pair for pair in pairs if pair.left.free == pair.right.free]


def tested(link: Link) -> Outcome:
    if outcome := holds(link):
        return miscopied_within_rounding(link, outcome) or outcome
    for side in (link.right, link.left):
        if not side.measures:
            return Outcome("open", link.line, side.fault)
    outcome = _failed(link)
    if outcome.kind == "slip" and (
        link.left.side.partial or link.right.side.partial or link.right.side.loose
    ):
        return link.doubt("it does not agree, but it may have been read only in part")
    if outcome.kind == "slip" and outcome.pair and may_be_run_together(link, outcome.pair):
        return link.doubt("it does not agree, but may be two statements run together")
    if outcome.kind == "slip" and outcome.pair and may_start_afresh(link, outcome.pair):
        return link.doubt("it does not follow from the result above, so may be the start of something else")
    if outcome.kind == "slip" and (why := qualification(link, outcome)):
        return link.doubt(why)
    if outcome.kind == "slip" and link.left.names and _quotes_a_slip(link):
        return link.doubt("it does not agree, but one of its numbers comes from an earlier slip")
    if outcome.kind == "slip" and (why := misreading(link, holds)):
        return link.doubt(why)
    return outcome


def _quotes_a_slip(link: Link) -> bool:
    """Whether the numbers put in have a wrong result among them that the formula has no name for."""
    if link.right.measures[0].plain:
        return False
    named = {b.source for b in link.left.measures[0].reading.used}
    recalled = (link.setting.memory.recalled(n) for n in numbers_in(link.right.tree) if n.figures > 2)
    return any(
        found and all(b.source and b.source.slips and b.source not in named for b in found)
        for found in recalled
    )


def _failed(link: Link) -> Outcome:
    pairs = comparable(link)
    if (pure := _pure_algebra(link)) and not (pairs and not pairs[0].left.free):
        return _algebra(link, pure, named=False)
    if not pairs:
        return _with_unknowns(link)
    pair = (
        min(pairs, key=_distance)
        if len(pairs) > 1
        and not pairs[0].left.free
        and _distance(pairs[0]) > 0.3
        and not _are_values(pairs[0])
        else pairs[0]
    )
    if pair.left.reading.guessed or pair.right.reading.guessed:
        return Outcome("open", link.line, "it depends on a function that has no formula here")
    if pure:
        return _algebra(link, pure, named=False)
    has_numbers_put_in = pair.left.reading.used and not pair.right.plain and pair.right.reading.written
    outcome = substituted(link, pair) if has_numbers_put_in else None
    if outcome is None and pair.left.free:
        return _algebra(link, pair, named=True)
    outcome = outcome or excused(link, pair)
    outcome = outcome or (against_names(link, pair) if bindings_of(pair) else causes.slip(pair, link.line))
    if outcome.kind == "doubt" and has_numbers_put_in:
        others = (Pair(each, pair.right, link.setting) for each in link.left.measures[:6] if not each.free)
        return wrong_power(link.left.tree, pair) or next(filter(None, map(swapped_within, others)), outcome)
    return outcome


def _are_values(pair: Pair) -> bool:
    is_named = bool(bindings_of(pair))
    return bool(pair.left.plain and pair.right.plain and pair.left.dim == pair.right.dim) and not is_named


def _pure_algebra(link: Link) -> Pair | None:
    """The two sides in their own symbols, where those are the same on each."""
    pairs = (Pair(a, b, link.setting) for a in link.left.symbolic[:4] for b in link.right.symbolic[:4])
    return next(
        (
            pair
            for pair in pairs
            if pair.left.free
            and pair.left.free == pair.right.free
            and pair.left.shape == pair.right.shape
            and all(each.reading.usual and not each.reading.guessed for each in (pair.left, pair.right))
        ),
        None,
    )


def _with_unknowns(link: Link) -> Outcome:
    pair = Pair(link.left.measures[0], link.right.measures[0], link.setting)
    if pair.left.free > pair.right.free and not pair.right.plain and not pair.left.shape:
        outcome = (
            Substitution(pair).mistyped(link.statement.place)
            or wrong_power(link.left.tree, pair)
            or turn_left_out(pair, link.line)
            or reshaped(pair, link.line)
        )
        if outcome and outcome.kind == "slip":
            return outcome
    if outcome := algebra.length_left_out(link, pair) or before_unread_unit(link) or under_other_names(link):
        return outcome
    unknown = sorted(pair.left.free ^ pair.right.free)
    if not unknown:
        return Outcome("open", link.line, "its two sides are not of one size")
    names = {name.key: str(name) for side in (pair.left, pair.right) for name in names_in(side.reading.tree)}
    listed = ", ".join(dict.fromkeys(names.get(key, key) for key in unknown[:3]))
    return Outcome("open", link.line, f"nothing to test it against: no value is known for {listed}")


def _algebra(link: Link, pair: Pair, named: bool) -> Outcome:
    left, right = link.left.tree, link.right.tree
    if link.right.side.approximate and all(number.whole for number in numbers_in(right)):
        return Outcome("open", link.line, "nothing to test it against: it is an approximation")
    trees = [side.tree for side in link.statement.sides if side.tree is not None]
    for trial in algebra.values_to_try(pair, trees):
        try:
            a, b = (
                Measure(replace(each.reading, tree=tree))
                for each, tree in zip((pair.left, pair.right), trial, strict=True)
            )
        except Untestable:
            continue
        if (fixed := Pair(a, b, link.setting)).fit and any(a.values()):
            return verified(fixed, link.line)
    if named and bindings_of(pair):
        # A symbol among numbers may have a value that was never written down.
        is_mixed = (
            any(b.is_value for b in bindings_of(pair)) and causes.constant_factor(pair, pair.nearest) is None
        )
        if (
            is_mixed
            or not link.in_chain
            or not all(
                is_fresh(link, b) and (b.is_value or b.derived or is_recent(link, b))
                for b in pair.left.reading.used + pair.right.reading.used
            )
        ):
            return link.doubt(CHANGED)
    elif not algebra.must_be_identity(pair, left, right, link.in_chain):
        return Outcome("open", link.line, "nothing to test it against: it is an equation, not an identity")
    if algebra.holds_only_at_a_root(link, pair):
        return Outcome("open", link.line, "nothing to test it against: it is an equation, not an identity")
    if is_rescaled_shape(link, pair):
        return verified(pair, link.line)
    if (
        link.right.side.approximate and causes.constant_factor(pair, pair.nearest) is None
    ) or algebra.is_first_terms(pair):
        return Outcome("open", link.line, "nothing to test it against: it is an approximation")
    return causes.slip(pair, link.line, "algebra")


def _distance(pair: Pair) -> float:
    ratio = abs(pair.ratio(pair.nearest) or 0)
    return abs(math.log(ratio)) if ratio else math.inf
