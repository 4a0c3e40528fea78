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
from derive._check.tree import has
from derive._check.values.agreement import Pair
from derive._check.values.memory import Binding
from derive._check.values.rounding import as_written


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


def superseded(link: Link, held: Outcome) -> Outcome | None:
    """A formula that holds only with a name's old value, just after a new one was found and never used."""
    pair, memory, place = held.pair, link.setting.memory, link.statement.place
    if (
        not (pair and pair.right.plain and pair.right.plain.number.figures > 2)
        or len(pair.left.reading.used) < 2
    ):
        return None
    olds = [each for each in pair.left.reading.used if each is not memory.latest(each.name)]
    if len(olds) != 1 or not (new := memory.latest(olds[0].name)) or not _is_just_found(link, new):
        return None
    others = [each for each in pair.left.reading.used if each is not olds[0]]
    if olds[0].place.section == place.section or not all(
        each.place.section == place.section for each in others
    ):
        return None
    hint = f"an earlier value of {new.name} is used"
    return Outcome("slip", link.line, hint, f"{new.name} is {causes.stated(new)} {new.origin}", "copied")


def passed_over(link: Link, pair: Pair) -> Outcome | None:
    """A result that has just been found, and a number near it where its name stands."""
    substitution = Substitution(pair)
    if len(substitution.missing) != 1 or len(substitution.foreign) != len(pair.left.free) + 1:
        return None
    binding = substitution.missing[0]
    if not (binding.plain and _is_just_found(link, binding)) or has(link.left.tree, "pow", "call", "add"):
        return None
    own = binding.plain.number
    near = [
        each for each in substitution.foreign if each.figures > 2 and 0.75 < each.value / own.value < 1.33
    ]
    if (
        len(near) != 1
        or abs(near[0].value / own.value - 1) < 0.03
        or not link.setting.memory.numerals.is_new(near[0])
    ):
        return None
    answer = (
        f"{binding.name} is {causes.stated(binding)} {binding.origin}, but {as_written(near[0])} is used here"
    )
    return Outcome("slip", near[0].line, f"the value of {binding.name} is copied wrongly", answer, "copied")


def _is_just_found(link: Link, binding: Binding) -> bool:
    """Worked out rightly in the last few lines, and never written again."""
    source, plain = binding.source, binding.plain
    if not (source and plain and plain.number.value and binding.derived) or source.slips or binding.weak:
        return False
    is_near = binding.place.section == link.statement.place.section and link.line - source.line < 7
    return (
        is_near and not source.is_relied_on and not link.setting.memory.numerals.is_quoted_after(plain.number)
    )
