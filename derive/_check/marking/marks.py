"""Suggests marks for each part. The results that a part asks for have equal shares."""

from __future__ import annotations

from derive._check.findings import PartMarks
from derive._check.marking.ledger import Ledger, Standing
from derive._check.marking.targets import Target
from derive._maths.tree import Quantity
from derive._working.record import Part, Prose

_MOST_FOR_METHOD = 0.5
# Any one of these is a step towards the others.
_RATES = {"omega", "f", "T"}


def marks_for(ledger: Ledger, part: Part, prefix: str = "") -> PartMarks:
    asked = [target for target in ledger.model.asked if target.part == part.id]
    standings = {target: _standing(ledger, target) for target in asked}
    shares = [_share(ledger, target, standing) for target, standing in standings.items()]

    def named(status: str | None) -> tuple[str, ...]:
        return tuple(
            t.item.name for t, standing in standings.items() if (standing and standing.status) == status
        )

    return PartMarks(
        prefix + part.id,
        part.marks.amount if part.marks else None,
        sum(shares) / len(shares) if shares else None,
        bool(part.marks and part.marks.percent),
        named("right"),
        named("carried"),
        named("wrong"),
        named(None),
        any(isinstance(block, Prose) and block.kind == "answer" for block in part.blocks),
    )


def _standing(ledger: Ledger, target: Target) -> Standing | None:
    """A list stands or falls by its largest entry, where it is not given whole. An equal value serves too."""
    if target in ledger.standings:
        return ledger.standings[target]
    entries = [entry for entry in target.entries if not (target.scaling and entry.value == 1)] or list(
        target.entries
    )
    largest = max(entries, key=lambda entry: abs(entry.value or 0))
    for other, standing in ledger.standings.items():
        is_same = (
            isinstance(other.item, Quantity)
            and largest.value
            and other.item.value == largest.value
            and other.item.dim == largest.dim
        )
        is_sibling = other.family == target.family and other.number != target.number
        if other.item is largest or (is_same and other.part == target.part and not is_sibling):
            return standing
    return None


def _share(ledger: Ledger, target: Target, standing: Standing | None) -> float:
    if standing and standing.status == "right":
        return 1.0
    ancestors = ledger.model.ancestors(target.item)
    steps = [
        t
        for t in ledger.model.targets
        if t.part == target.part and t is not target
        if t.item in ancestors
        or ({t.family, target.family} <= _RATES and t.number == target.number and t in ledger.standings)
    ]
    stated = [ledger.standings[step] for step in steps if step in ledger.standings]
    good = sum(
        each.status == "right" or (each.status == "carried" and not _is_trivial(ledger, each))
        for each in stated
    )
    if standing and standing.status == "carried" and not _is_trivial(ledger, standing):
        own_slips = (
            len(stated) - good
            or any(origin.part in ("", target.part) for origin in standing.origins)
            or not standing.origins
        )
        return max(_MOST_FOR_METHOD, (good + 1) / (good + 1 + own_slips))
    needed = max(sum(step.is_result for step in steps), len(stated), 1)
    return _MOST_FOR_METHOD * good / needed


def _is_trivial(ledger: Ledger, standing: Standing) -> bool:
    """A slip to 0 or 1 makes the working after it vanish, so that earns nothing."""
    sources = (ledger.wrong.get(origin) for origin in standing.origins)
    values = (
        source.value.plain.number.value
        for source in sources
        if source and source.value and source.value.plain
    )
    return any(value in (0, 1) for value in values)
