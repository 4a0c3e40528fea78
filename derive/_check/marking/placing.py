"""Finds which part of the question each statement belongs to, and which targets its name fits."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from derive._check.marking.claims import Claim
from derive._check.marking.model import Model
from derive._check.marking.targets import GENERAL, Target
from derive._check.outcomes import Checked
from derive._check.reading.tokens import BOLD
from derive._check.rules.qualifying import is_supposed
from derive._check.tree import Name, Node, Number, Op, Untestable, bare, mapped
from derive._check.values.measures import TRIALS, Measure
from derive._check.values.scales import unit_words


@dataclass(eq=False)
class Placed:
    """`own` are the targets that its name fits in its own part, and `others` those elsewhere.

    `true` are those whose value it has. It is `pinned` to its part by a heading, or by what follows it.
    """

    checked: Checked
    claim: Claim | None
    sureness: dict[Target, int] = field(default_factory=dict)
    true: list[Target] = field(default_factory=list)
    own: list[Target] = field(default_factory=list)
    others: list[Target] = field(default_factory=list)
    part: str = ""
    is_pinned: bool = False
    may_convict: bool = True

    def __post_init__(self) -> None:
        # What the working itself uses. Marking goes on to change the outcomes.
        self.rests_on = [group for outcome in self.checked.outcomes for group in outcome.rests_on]


def is_true(
    model: Model, claim: Claim, target: Target, factor: float = 1.0, slack: float = 1e-4
) -> float | None:
    """The size of the claim's unit at which it is the target's value. A list may run from the top down."""
    entries = target.entries
    if len(entries) * TRIALS != len(claim.spans):
        return None
    values = [(true := model.true(entry)) and tuple(value * factor for value in true) for entry in entries]
    largest = target.largest
    found = claim.size_that_fits(largest, values, slack)
    return found or (claim.size_that_fits(largest, values[::-1], slack) if len(values) > 1 else None)


def placed(model: Model, all_checked: list[Checked]) -> list[Placed]:
    words = unit_words(*(each.value for each in all_checked))
    found = [_named(model, each, words) for each in all_checked]
    ids = [part.id for part in model.question.parts]
    for each, part in zip(found, _likeliest_parts(found, ids), strict=True):
        heading = each.checked.statement.place.part
        each.part = heading if heading in ids else part
        each.may_convict = heading in ids or not heading or len(ids) == 1
    for at, each in enumerate(found):
        later = [other for other in found[at + 1 : at + 30] if other.part == each.part and other.true]
        each.is_pinned = each.checked.statement.place.part in ids or any(
            {t.part for t in other.true} == {each.part} for other in later
        )
        _sort(each, ids)
        each.may_convict &= _is_borne_out(each, found)
        if each.checked.statement.entry and each.may_convict:
            each.sureness = {t: max(level, GENERAL) for t, level in each.sureness.items()}
    _excuse_trials(model, found)
    return found


def _excuse_trials(model: Model, found: list[Placed]) -> None:
    """After "try EI = 1000", the rest of the part is not meant to have the solution's values."""
    trial: tuple[str, Name] | None = None
    for each in found:
        checked, claim = each.checked, each.claim
        name = next((name for name in checked.subjects if name in model.given_names), None)
        if trial and (trial[0] != each.part or trial[1] == name):
            trial = None
        if (
            name
            and claim
            and claim.measure.plain
            and len(checked.body) == 1
            and is_supposed(checked.statement)
        ):
            given = model.given_names[name]
            trial = None if claim.size_that_fits(given, [model.true(given)], 0.03) else (each.part, name)
        each.may_convict &= trial is None


def _is_borne_out(each: Placed, found: list[Placed]) -> bool:
    """A value in a sentence must be stated outright, and one in a table be among others that are right."""
    statement = each.checked.statement
    if (entry := statement.entry) is None:
        return statement.conclusion or not statement.is_aside
    families = {target.family for target in each.own}
    return not entry.is_total and any(
        (theirs := other.checked.statement.entry)
        and (theirs.table, theirs.column) == (entry.table, entry.column)
        and any(target.family in families for target in other.true)
        for other in found
    )


def _named(model: Model, checked: Checked, words: frozenset[str]) -> Placed:
    is_value = (
        checked.subjects
        or checked.statement.headless
        or _name_squared(checked)
        or any(each.kind == "ok" and each.pair for each in checked.outcomes)
    )
    if checked.value is None or not is_value or checked.value.free - model.symbol_keys:
        return Placed(checked, None)
    value = _with_found_values(model, checked.value) if checked.value.symbols else checked.value
    statement, subjects = checked.statement, checked.subjects
    if squared := _name_squared(checked):
        subjects, value = [squared], _root_of(value)
    claim = Claim(checked, value, words)
    pool = [t for name in subjects for t in model.by_name.get(name.key.replace(BOLD, ""), [])]
    pool = pool or (model.targets if not checked.subjects and statement.headless else [])
    sureness = {
        t: level for t in pool if (level := t.sureness(subjects, statement.label, statement.place.mode))
    }
    return Placed(checked, claim, sureness, [t for t in sureness if is_true(model, claim, t)])


def _name_squared(checked: Checked) -> Name | None:
    """The ω of `ω² = 626`."""
    left = bare(checked.body[0].tree) if len(checked.body) > 1 and not checked.subjects else None
    if not (isinstance(left, Op) and left.kind == "pow" and checked.value and not checked.value.shape):
        return None
    base, power = left.args
    is_square = isinstance(power, Number) and power.value == 2 and min(checked.value.values()) > 0
    return base if is_square and isinstance(base, Name) and base.stem in "ωw" else None


def _root_of(measure: Measure) -> Measure:
    return Measure(replace(measure.reading, tree=Op("call", (measure.reading.tree,), "sqrt")))


def _with_found_values(model: Model, measure: Measure) -> Measure:
    """Working in a symbol that the solution goes on to find is compared at the value found."""

    def value(leaf: Node) -> Node:
        found = model.found.get(leaf.key) if isinstance(leaf, Name) else None
        return leaf if found is None else Number(found, span=(found, found))

    try:
        return Measure(replace(measure.reading, tree=mapped(measure.reading.tree, value)))
    except Untestable:
        return measure


def _likeliest_parts(found: list[Placed], ids: list[str]) -> list[str]:
    """The parts, taken in order, under which most statements are right; the earliest where that is a tie."""
    ahead = [[0.0] * len(ids)]
    for each in reversed(found):
        right, named = {t.part for t in each.true}, {t.part for t in each.sureness}
        scores = [(id in right) + 0.3 * (id in named) for id in ids]
        ahead.append([score + max(ahead[-1][at:]) for at, score in enumerate(scores)])
    parts, at = [], 0
    for scores in ahead[:0:-1]:
        at = max(range(at, len(ids)), key=lambda each: (round(scores[each], 6), -each))
        parts.append(ids[at])
    return parts


def _sort(each: Placed, ids: list[str]) -> None:
    """A name that its own part lacks is taken from the nearest part before it."""
    here, mode = ids.index(each.part), each.checked.statement.place.mode

    def distance(target: Target) -> int:
        at = ids.index(target.part)
        return here - at if at <= here else len(ids) + at

    ordered = sorted(
        each.sureness,
        key=lambda t: (distance(t), -each.sureness[t], t.mode not in (mode, None), not t.is_result),
    )
    nearest = ordered[0].part if ordered else ""
    each.own = [t for t in ordered if t.part == nearest]
    each.others = [t for t in ordered if t.part != nearest]
    if nearest != each.part:
        each.is_pinned = False
        each.may_convict &= not each.others and ids.index(nearest) < here if nearest else True
