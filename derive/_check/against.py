"""Checks a script against a problem: first on its own, knowing the givens, and then value by value."""

from __future__ import annotations

from collections import Counter
from contextlib import suppress

from derive._check.alone import check_alone
from derive._check.findings import PartMarks
from derive._check.key import Key
from derive._check.marking.ledger import Ledger
from derive._check.marking.marker import mark
from derive._check.marking.marks import marks_for
from derive._check.marking.model import Model
from derive._check.marking.placing import placed
from derive._check.outcomes import Checked
from derive._check.reading.script import Script
from derive._check.tree import Untestable, numbers_in
from derive._check.values.rounding import digits_of
from derive._check.verdicts import follow_slips
from derive._limits import SCRIPT_SECONDS, time_limit


def check_against(script: Script, key: Key) -> tuple[list[Checked], list[PartMarks]]:
    models = _models_for(script, key)
    all_checked = check_alone(
        script,
        lambda place: models[place.question].bindings() if place.question in models else [],
        [value for model in key.models for value in model.values],
    )
    for checked in all_checked:
        follow_slips(checked)
    parts: list[PartMarks] = []
    for number, model in enumerate(key.models, 1):
        own = [each for each in all_checked if models.get(each.statement.place.question) is model]
        ledger = _marked(model, own)
        prefix = f"{number}." if key.is_paper else ""
        parts += [marks_for(ledger, part, prefix) for part in model.question.parts]
        for checked in (each for each in own if each.result):
            checked.result = f"{prefix}{checked.result}"
    return all_checked, parts


def _marked(model: Model, own: list[Checked]) -> Ledger:
    """What cannot be marked, or is not reached in the time allowed, keeps the verdict it had on its own."""
    ledger = Ledger(model)
    with suppress(TimeoutError), time_limit(SCRIPT_SECONDS):
        ledger.placed = placed(model, own)
        for each in ledger.placed:
            with suppress(ArithmeticError, Untestable):
                mark(ledger, each)
    return ledger


def _models_for(script: Script, key: Key) -> dict[int, Model]:
    """Which of the key's questions each of the script's is: by its number in a paper, else by its figures."""
    figures: dict[int, set[str]] = {}
    numbers: dict[int, str] = {}
    for statement in script.statements:
        trees = (side.tree for side in statement.sides if side.tree is not None)
        found = figures.setdefault(statement.place.question, set())
        found.update(
            digits_of(number)[:3].ljust(3, "0")
            for tree in trees
            for number in numbers_in(tree)
            if number.figures > 1
        )
        numbers[statement.place.question] = statement.place.number
    if len(figures) == 1 and len(key.models) == 1:
        return dict.fromkeys(figures, key.models[0])
    chosen = {
        question: key.models[int(number) - 1]
        for question, number in numbers.items()
        if key.is_paper and number.isdigit() and 1 <= int(number) <= len(key.models)
    }
    shared = Counter(
        {
            (question, at): len(found & _figures(model))
            for question, found in figures.items()
            for at, model in enumerate(key.models)
        }
    )
    for (question, at), count in shared.most_common():
        is_taken = key.models[at] in chosen.values() and question != 0
        if question not in chosen and not is_taken and (count or not chosen):
            chosen[question] = key.models[at]
    return chosen


def _figures(model: Model) -> set[str]:
    return {f"{size:.{places}e}".replace(".", "")[:3] for size in map(abs, model.values) for places in (2, 6)}
