"""Whether some ordinary reading of a link holds, and which readings to compare if none does."""

from __future__ import annotations

from dataclasses import replace

from derive._check.outcomes import Outcome
from derive._check.rules.link import Link, verified
from derive._check.values.agreement import Pair, fitting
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
    ours, theirs = ({*each.used, *each.beneath} for each in (pair.left.reading, pair.right.reading))
    return (is_apart or ours != theirs) and pure_algebra(link) is not None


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


def pure_algebra(link: Link) -> Pair | None:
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
