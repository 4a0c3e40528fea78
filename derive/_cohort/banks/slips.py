"""The wrong answers to which the methods' declared slips lead, each followed through to the box."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from derive._cohort.banks.boxes import Box, Wrong, numeral
from derive._errors import InputError
from derive._maths.evaluation import value_of
from derive._maths.spelling import canonical
from derive._maths.tree import Array, Quantity, entries_of, leaves
from derive._methods.run import Plan
from derive._render.unicode_maths import maths_text, phrase_text
from derive._working.record import Question

MOST_WRONG = 12
# A slip is followed by solving again, so a large problem follows fewer.
_MOST_SOLVES, _FEWEST_SOLVES, _QUANTITIES_IN_ALL = 60, 4, 12_000
_MOST_SINGLY = 3
_Place = tuple[str, Box]


@dataclass(frozen=True)
class _Trial:
    """One slip, made in one quantity or in each of a family, such as the stiffness of every storey."""

    part: str
    message: str
    made: tuple[tuple[Quantity, float], ...]

    def cause(self, part: str) -> str:
        symbols = list(dict.fromkeys(maths_text(quantity.tex) for quantity, _ in self.made))
        named = " and ".join(symbols) if len(symbols) < 3 else f"{symbols[0]} to {symbols[-1]}"
        return f"in {named}{f' in part {self.part}' * (self.part != part)} ({phrase_text(self.message)})"


def with_slips(
    boxes: Mapping[str, list[Box]],
    question: Question,
    plan: Plan,
    changes: Mapping[str, str],
    tolerance: float,
) -> dict[str, list[Box]]:
    """`boxes` are by part."""
    found: dict[_Place, list[tuple[float, str]]] = defaultdict(list)
    follower = _Follower(boxes, question, plan, changes)
    for trial in _trials(question, boxes):
        for place, value in follower.follow(trial).items():
            found[place].append((value, trial.cause(place[0])))
    return {
        part: [replace(box, wrong=told_apart(box, found[part, box], tolerance)) for box in own]
        for part, own in boxes.items()
    }


class _Follower:
    """Remembers which boxes each quantity has been seen to reach, to save solving where it is needless."""

    def __init__(
        self, boxes: Mapping[str, list[Box]], question: Question, plan: Plan, changes: Mapping[str, str]
    ) -> None:
        self._boxes, self._plan, self._changes = boxes, plan, changes
        self._asked = dict(_entries(question, boxes))
        self._reach: dict[Quantity, set[_Place]] = {}

    def follow(self, trial: _Trial) -> dict[_Place, float]:
        """What would be typed in each box that the slip changes."""
        (first, value), *others = trial.made
        reaches = [self._reach.get(quantity) for quantity, _ in trial.made]
        known = [reach for reach in reaches if reach is not None]
        if len(known) == len(reaches):
            if others and sum(map(len, known)) == len(set().union(*known)):
                return {}
            if not others and all(self._asked[place] is first for place in known[0]):
                return {place: _typed(place[1], value) for place in known[0]}
        forced = {f"{trial.part}.{canonical(quantity.name)}": value for quantity, value in trial.made}
        try:
            solved = self._plan.solve(self._changes, quiet=True, overrides=forced)
        except InputError:
            return {}
        changed = {
            place: _typed(place[1], entry.value)
            for place, entry in _entries(solved, self._boxes)
            if place in self._asked
            and entry.value is not None
            and not math.isclose(entry.value, self._asked[place].value or 0)
        }
        if not others:
            self._reach.setdefault(first, set()).update(changed)
        return changed


def _entries(question: Question, boxes: Mapping[str, list[Box]]) -> Iterator[tuple[_Place, Quantity]]:
    for part in question.parts:
        for box in boxes[part.id]:
            result = part.results.get(box.name)
            if box.factor and isinstance(result, Quantity | Array) and box.place < len(entries_of(result)):
                yield (part.id, box), entries_of(result)[box.place]


def _typed(box: Box, value: float) -> float:
    return (abs(value) if box.absolute else value) / (box.factor or 1)


def _trials(question: Question, boxes: Mapping[str, list[Box]]) -> list[_Trial]:
    """Those nearest to an answer come first. One that no formula links to an answer may reach it even so."""
    asked = [entry for _, entry in _entries(question, boxes)]
    if not asked:
        return []
    distances = _distances(asked)
    trials = sorted(
        _declared(question),
        key=lambda trial: min(distances.get(quantity, len(distances)) for quantity, _ in trial.made),
    )
    size = sum(len(part.quantities) for part in question.parts)
    return trials[: max(_FEWEST_SOLVES, min(_MOST_SOLVES, _QUANTITIES_IN_ALL // max(size, 1)))]


def _distances(asked: Sequence[Quantity]) -> dict[Quantity, int]:
    distances = dict.fromkeys(asked, 0)
    waiting = list(distances)
    for quantity in waiting:
        for leaf in leaves(quantity.formula) if quantity.formula is not None else ():
            if leaf not in distances:
                distances[leaf] = distances[quantity] + 1
                waiting.append(leaf)
    return distances


def _declared(question: Question) -> Iterator[_Trial]:
    for part in question.parts:
        families: dict[tuple[str, str], list[tuple[Quantity, float]]] = defaultdict(list)
        names = [canonical(quantity.name) for quantity in part.quantities]
        for quantity, name in zip(part.quantities, names, strict=True):
            # Values are forced by name, which would force a namesake too.
            if not quantity.slips or quantity.value is None or names.count(name) > 1:
                continue
            for slip in quantity.slips:
                try:
                    value = value_of(slip.formula)
                except InputError:
                    continue
                if value is not None and value != quantity.value:
                    families[re.sub(r"_\d+", "", quantity.name), slip.message].append((quantity, value))
        for (_, message), made in families.items():
            if len(made) <= _MOST_SINGLY:
                yield from (_Trial(part.id, message, (each,)) for each in made)
            if len(made) > 1:
                yield _Trial(part.id, message, tuple(made))


def told_apart(box: Box, slips: Sequence[tuple[float, str]], tolerance: float) -> tuple[Wrong, ...]:
    """Slips that give the very same number are one wrong answer. Any whose margins overlap are left out."""
    causes: dict[float, dict[str, str]] = defaultdict(dict)
    for value, cause in slips:
        causes[float(numeral(value))].setdefault(cause.partition(" (")[2], cause)
    wrong = [
        Wrong(value, abs(value) * tolerance, f"a slip {', or '.join(each.values())}")
        for value, each in causes.items()
    ]
    wrong = [
        each
        for each in wrong
        if not _overlap(each, box) and (not each.value or 1e-12 < abs(each.value) < 1e15)
    ]
    clear = (each for each in wrong if not any(_overlap(each, other) for other in wrong if other is not each))
    return tuple(clear)[:MOST_WRONG]


def _overlap(one: Wrong, other: Wrong | Box) -> bool:
    # The margins are rounded when they are written.
    return abs(one.value - other.value) <= 1.01 * (one.margin + other.margin)
