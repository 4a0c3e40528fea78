"""A solved problem, or a paper of them, to mark against."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from derive._check.marking.model import Model
from derive._maths.spelling import canonical
from derive._methods.run import Plan, plan_of
from derive._problem.files import Problem, ProblemSet, problems_in

Changes = Mapping[str, str]


class Key:
    """`changes` gives new text for givens, as a student's variant does: for all questions, or for each."""

    def __init__(
        self, source: Problem | ProblemSet | Plan, changes: Changes | Sequence[Changes] | None = None
    ) -> None:
        plans = [source] if isinstance(source, Plan) else [plan_of(each) for each in problems_in(source)]
        if not isinstance(changes, Sequence):
            changes = [_own(plan, changes or {}) if len(plans) > 1 else changes or {} for plan in plans]
        self.models = [Model(plan, own) for plan, own in zip(plans, changes, strict=True)]
        self.is_paper = isinstance(source, ProblemSet)
        self.title = (
            source.inputs.title.text if isinstance(source, ProblemSet) else self.models[0].question.title
        )
        self.part_ids = {part.id for model in self.models for part in model.question.parts}
        self.spellings = {name.key for model in self.models for name in model.given_names}


def _own(plan: Plan, changes: Changes) -> Changes:
    inputs = plan.problem.inputs
    names = {canonical(name.text) for name in [*inputs.given, *inputs.symbols]}
    return {name: text for name, text in changes.items() if canonical(name) in names}
