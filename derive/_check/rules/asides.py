"""Tests the values that stand in sentences and in tables."""

from __future__ import annotations

from dataclasses import replace
from itertools import groupby

from derive._check.outcomes import Checked, Outcome, Worked, worked
from derive._check.rules import causes, restating
from derive._check.rules.allowances import excused
from derive._check.rules.holding import comparable, holds
from derive._check.rules.link import Link, verified
from derive._check.rules.quoting import quoted
from derive._check.tree import Op, Untestable, mapped
from derive._check.values.agreement import Pair, Setting
from derive._check.values.measures import Measure
from derive._check.values.memory import Binding
from derive._check.values.readings import Reading
from derive._check.values.rounding import loosened


def check_aside(checked: Checked, before: list[Checked], setting: Setting) -> Binding | None:
    """Gives the earlier binding that it merely repeats, if it does."""
    if checked.value is None:
        return None
    value, entry, repeated = checked.body[-1], checked.statement.entry, None
    setting = replace(setting, coarse=True, roughly=not entry)
    if entry and entry.is_total:
        outcome = _as_total(checked, before, setting)
    else:
        outcome = _from_formula(checked, setting) if entry else None
    is_settled = outcome is not None and (outcome.kind == "ok" or len(checked.body) > 1)
    for name in checked.subjects[: not is_settled]:
        again, repeated = restating.restated(name, value, checked, setting) or (None, None)
        outcome = again or outcome or restating.related(name, value, checked, setting)
    outcome = outcome or quoted(value, checked, setting)
    checked.outcomes += [outcome] if outcome and outcome.kind in ("ok", "slip") else []
    return repeated


def _from_formula(checked: Checked, setting: Setting) -> Outcome | None:
    if (formula := _formula_for(checked, setting)) is None or not formula.measures:
        return None
    link = Link(formula, checked.body[-1], setting, checked.statement)
    if held := holds(link):
        return held
    pair = next((pair for pair in comparable(link) if not pair.left.reading.guessed), None)
    if pair is None or (len(checked.body) == 1 and not (causes.is_mistyped(pair) and pair.is_close)):
        return None
    return excused(link, pair) or causes.slip(pair, link.line)


def _formula_for(checked: Checked, setting: Setting) -> Worked | None:
    """The one in its column's heading, or the one that its heading's name was last given."""
    if len(checked.body) > 1:
        return checked.body[0]
    entry = checked.statement.entry
    known = setting.memory.latest(entry.heading) if entry and entry.heading else None
    if not (entry and known and known.source and known.source.body and known.source.body[0].names):
        return None
    return worked(checked.statement.sides[0], entry.in_row(known.source.body[0].tree), setting.memory)


def _as_total(checked: Checked, before: list[Checked], setting: Setting) -> Outcome | None:
    """A total may be of any kind, so a sum is wrong only where it is nearly right."""
    assert checked.value
    column = [each for each in before[-300:] if _column(each) == _column(checked)]
    above = [each for each in column if each.statement.entry and not each.statement.entry.is_total]
    terms = [mapped(each.value.reading.tree, loosened) for each in above if each.value]
    if len(terms) < 2:
        return None
    squares = Op("call", (Op("add", tuple(Op("mul", (term, term)) for term in terms)),), "sqrt")
    sizes = Op("add", tuple(Op("call", (term,), "abs") for term in terms))
    try:
        pairs = [
            Pair(Measure(Reading(tree)), checked.value, setting)
            for tree in (Op("add", tuple(terms)), squares, sizes)
        ]
    except Untestable:
        return None
    if held := next((pair for pair in pairs if pair.fit), None):
        return replace(verified(held, checked.line), rests_on=[[each] for each in above])
    is_whole = [each.statement.entry and each.statement.entry.row for each in (*column, checked)] == list(
        range(len(above) + 1)
    )
    if is_whole and (pairs[0].is_close or causes.is_mistyped(pairs[0])):
        return causes.slip(pairs[0], checked.line, hint="the column does not add up to this")
    return None


def _column(checked: Checked) -> tuple[int, int] | None:
    entry = checked.statement.entry
    return (entry.table, entry.column) if entry else None


def drop_unsupported_slips(all_checked: list[Checked]) -> None:
    """A column is wrong in one row only if it holds in most. Otherwise its heading has been misread."""
    cells = [each for each in all_checked if each.statement.entry and not each.statement.entry.is_total]
    for _, group in groupby(sorted(cells, key=lambda each: _column(each) or ()), _column):
        column = [
            each
            for each in group
            if each.slips or (each.outcomes and each.value and any(each.value.values()))
        ]
        for alike in ([each for each in column if _is_by_formula(each) == kind] for kind in (True, False)):
            wrong = [each for each in alike if each.slips and not _is_swapped(each)]
            for each in wrong if len(alike) < 2 * len(wrong) else []:
                each.outcomes = []


def _is_swapped(checked: Checked) -> bool:
    """Two of four figures swapped are seldom chance, and need no other row to bear them out."""
    plain = checked.value.plain if checked.value else None
    return checked.slips[0].cause == "copied" and plain is not None and plain.number.figures > 3


def _is_by_formula(checked: Checked) -> bool:
    return any(outcome.pair and not outcome.pair.left.plain for outcome in checked.outcomes)
