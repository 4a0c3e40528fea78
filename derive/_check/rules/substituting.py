"""Tests the `=` between a formula and the same formula with numbers put in."""

from __future__ import annotations

import math

from derive._check.outcomes import Outcome
from derive._check.rules import causes
from derive._check.rules.allowances import (
    in_magnitudes,
)
from derive._check.rules.copying import Substitution
from derive._check.rules.link import Link
from derive._check.rules.staleness import CHANGED, is_fresh
from derive._check.values.agreement import Pair


def substituted(link: Link, pair: Pair) -> Outcome | None:
    """The right side should be the left with numbers in place of names."""
    substitution = Substitution(pair)
    if outcome := in_magnitudes(link, pair) or substitution.miscopy(link.statement.place):
        return outcome
    every_name_is_plain = len(substitution.bindings) == len(set(pair.left.reading.used))
    if (
        substitution.missing
        and substitution.foreign
        and not all(b.given or is_fresh(link, b) for b in substitution.missing)
    ):
        return link.doubt(CHANGED)
    if substitution.missing or not every_name_is_plain:
        return None
    ratio = pair.ratio(pair.nearest) or 0
    counts_columns = (
        link.subject is not None
        and link.subject.stem in "kK"
        and 1.5 < ratio < 50
        and math.isclose(ratio, round(ratio), rel_tol=1e-3)
    )
    if counts_columns or (substitution.foreign and not substitution.lost):
        return link.doubt("the numbers put in have a factor that the formula lacks")
    if any(binding.weak for binding in substitution.bindings if binding.name.key != "g"):
        return None
    return causes.slip(pair, link.line, "algebra", "the numbers are not put in as the formula has them")


def miscopied_within_rounding(link: Link, held: Outcome) -> Outcome | None:
    """A small term can be copied wrongly while the sum still holds."""
    pair = held.pair
    if (
        not (pair and pair.left.reading.used and pair.left.reading.usual)
        or pair.right.plain
        or pair.right.reading.used
    ):
        return None
    left = pair.left.reading
    if (
        len(left.used) + len(left.written) != len(pair.right.reading.written)
        or left.beneath
        or link.right.side.loose
    ):
        return None
    outcome = Substitution(pair).mistyped(link.statement.place, pair.fit is not None and pair.fit.factor != 1)
    return outcome if outcome and outcome.kind == "slip" else None
