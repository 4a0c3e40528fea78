"""Tests a statement's first side against what was last said of its subject."""

from __future__ import annotations

import math
from dataclasses import replace

from derive._check.outcomes import Checked, Outcome, Worked, worked
from derive._check.rules import causes, restating
from derive._check.rules.allowances import excused
from derive._check.rules.holding import comparable, holds
from derive._check.rules.link import Link
from derive._check.rules.links import tested
from derive._check.rules.quoting import quoted
from derive._check.tree import CALCULUS, Name, Op, has, names_in, plain_value
from derive._check.values.agreement import Setting
from derive._check.values.memory import Binding
from derive._check.values.readings import derivative_for, for_index


def check_opening(checked: Checked, previous: Checked | None, setting: Setting) -> Binding | None:
    """Gives the earlier binding that the statement merely repeats, if it does."""
    if not checked.body or not checked.body[0].measures or checked.statement.is_alternative:
        return None
    first = checked.body[0]
    if not checked.subjects and previous:
        _resume(checked, previous, setting)
    if checked.outcomes or not checked.subjects:
        return None
    name, repeated = checked.subjects[0], None
    outcome = _as_derivative(name, checked, setting) or _from_formula(name, checked, setting)
    if outcome is None and len(checked.body) == 1:
        outcome = _as_branch(name, checked, setting) or _as_instance(name, checked, setting)
    if outcome is None and len(checked.body) == 1 and not first.names:
        outcome, repeated = restating.restated(name, first, checked, setting) or (None, None)
        if outcome is None or outcome.kind != "ok":
            related = restating.related(name, first, checked, setting)
            outcome = related if related and (related.kind == "ok" or outcome is None) else outcome
        outcome = outcome or restating.renamed(first, setting) or _misquoted(first, checked, setting)
    checked.outcomes += [outcome] if outcome else []
    return repeated


def _misquoted(side: Worked, checked: Checked, setting: Setting) -> Outcome | None:
    outcome = quoted(side, checked, setting)
    return outcome if outcome and outcome.kind == "slip" else None


def _resume(checked: Checked, previous: Checked, setting: Setting) -> None:
    """After a line of prose, `= …` carries on an unfinished chain if it agrees with it."""
    is_unfinished = bool(previous.body) and not (previous.value and previous.value.plain)
    if checked.statement.headless and is_unfinished:
        held = holds(Link(previous.body[-1], checked.body[0], setting, checked.statement))
        checked.outcomes += [held] if held else []
        checked.subjects += previous.subjects if held else []


def _as_derivative(name: Name, checked: Checked, setting: Setting) -> Outcome | None:
    """`φ″ = …`, where φ has a formula."""
    if (tree := derivative_for(name, setting.memory)) is None:
        return None
    left = worked(checked.statement.sides[0], tree, setting.memory)
    link = Link(left, checked.body[0], setting, checked.statement, name)
    outcome = tested(link)
    if outcome.kind == "slip" and isinstance(tree, Op):
        higher = replace(tree, note=(tree.note[0], tree.note[1] + 1))
        if holds(replace(link, left=worked(left.side, higher, setting.memory))):
            return link.doubt("it is the next derivative, so a dot or a prime may have been lost")
    return outcome if outcome.kind in ("ok", "slip") else None


def _as_branch(name: Name, checked: Checked, setting: Setting) -> Outcome | None:
    """After `λ = 2 ± 1.155`, each of λ₁ and λ₂ is one of the two values."""
    general = (setting.memory.latest(Name(name.stem + index)) for index in ("", "12", "n"))
    source = next((each.source for each in general if each and each.source), None)
    if not (source and source.value and name.index.isdigit()) or checked.index - source.index > 3:
        return None
    if source.value.reading.branch is None or source.value.free or checked.body[0].measures[0].plain is None:
        return None
    link = Link(source.body[-1], checked.body[0], replace(setting, coarse=True), checked.statement, name)
    if held := holds(link):
        return replace(held, rests_on=[[source]])
    wrong = (pair for pair in comparable(link) if causes.is_mistyped(pair) or pair.is_close)
    pair = next(wrong, None)
    return (excused(link, pair) or causes.slip(pair, link.line)) if pair else None


def _as_instance(name: Name, checked: Checked, setting: Setting) -> Outcome | None:
    """After `f_n = n c/2L`, the value of f₃ is that with 3 for n."""
    index = name.index[-1:]
    general = setting.memory.latest(Name(name.key.replace(index, "n", 1))) if index.isdigit() else None
    if not (general and general.source and general.tree is not None) or general.is_value:
        return None
    own = for_index(general.tree, "n", int(index))
    formula = worked(general.source.body[-1].side, own, setting.memory)
    if own == general.tree or not formula.measures or setting.memory.latest(name):
        return None
    link = Link(formula, checked.body[0], setting, checked.statement, name)
    if held := holds(link):
        return held
    if checked.index - general.source.index > 7 or general.weak or not (pairs := comparable(link)):
        return None
    if pairs[0].left.free:
        is_counted = Name("n") in names_in(general.tree) and causes.constant_factor(
            pairs[0], pairs[0].nearest
        )
        return causes.slip(pairs[0], link.line) if is_counted else None
    return (
        (excused(link, pairs[0]) or causes.slip(pairs[0], link.line))
        if causes.is_mistyped(pairs[0])
        else None
    )


def _from_formula(name: Name, checked: Checked, setting: Setting) -> Outcome | None:
    """`K = 3EI/L³` on one line and `K = 4.2 kN/m` on a later one are one chain."""
    known, first = setting.memory.latest(name), checked.body[0]
    if not (known and known.source and known.source.body) or known.tree is None or known.plain:
        return None
    source, statement = known.source, checked.statement
    earlier = worked(source.body[-1].side, source.body[-1].tree, setting.memory)
    outcome = tested(Link(earlier, first, replace(setting, roughly=first.side.approximate), statement, name))
    if outcome.kind == "ok":
        return replace(outcome, rests_on=[*outcome.rests_on, [source]])
    is_near = checked.index - source.index <= (4 if earlier.names else 1)
    is_same_case = known.place.section == statement.place.section and not (statement.condition or known.weak)
    convicts = (
        outcome.kind == "slip" and is_near and is_same_case and _is_next_step(earlier, checked, outcome)
    )
    return outcome if convicts else None


def _is_next_step(earlier: Worked, checked: Checked, slip: Outcome) -> bool:
    """Whether a statement is meant to work out the one before, and not to give its name a new meaning."""
    if has(earlier.tree, *CALCULUS):
        return True
    if checked.body[0].names or plain_value(earlier.tree):
        return False
    if not earlier.names:
        is_list = bool(earlier.measures and earlier.measures[0].shape)
        is_value = len(checked.body) == 1 and plain_value(checked.body[0].tree) is not None
        return not is_list and (is_value or slip.cause != "arithmetic")
    # One column's stiffness and then the frame's often go under one letter.
    ratio = (slip.pair.ratio(slip.pair.nearest) if slip.pair else None) or 0
    return not (1.5 < ratio < 9.5 and math.isclose(ratio, round(ratio), rel_tol=0.01))
