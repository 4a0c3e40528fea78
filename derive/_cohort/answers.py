"""What one variant's solution comes to, as a row of numbers, and the table of all of them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from sys import intern

from derive._cohort.students import Student
from derive._maths.spelling import canonical
from derive._maths.tree import Array, Quantity, entries_of
from derive._maths.units import Unit
from derive._output import csv_text
from derive._working.record import Chain, Paper, Question


@dataclass(frozen=True, slots=True)
class Row:
    """Givens and answers by column heading. `lines` counts the chains of working."""

    student: Student
    givens: dict[str, float]
    answers: dict[str, float]
    lines: int
    warnings: tuple[str, ...]


def asked_for(question: Question) -> Iterator[tuple[str, Quantity]]:
    """Each underlined answer that has a value, as `a.f_1`, or `a.u[2]` for an entry of a list."""
    for part in question.parts:
        for chain in part.answers:
            result = chain.quantity
            if not isinstance(result, Quantity | Array):
                continue
            entries = entries_of(result)
            for place, entry in enumerate(entries, 1):
                if entry.value is not None:
                    yield f"{part.id}.{result.name}" + (f"[{place}]" if len(entries) > 1 else ""), entry


def row_of(paper: Paper, student: Student, varied: Sequence[dict[str, Unit | None]]) -> Row:
    """`varied` gives each question's varying names, with the unit that the file has them in."""
    givens: dict[str, float] = {}
    answers: dict[str, float] = {}
    lines = 0
    for number, (question, units) in enumerate(zip(paper.questions, varied, strict=True), 1):
        prefix = f"{number}." if paper.gathered else ""
        base = question.notation.system.base
        for name, unit in units.items():
            given = question.givens[canonical(name)]
            givens.update([_cell(prefix + given.name, given, unit or base(given.dim))])
        for name, answer in asked_for(question):
            steady = answer.unit if answer.unit and answer.unit.rate else base(answer.dim)
            answers.update([_cell(prefix + name, answer, steady)])
        lines += sum(isinstance(block, Chain) for part in question.parts for block in part.blocks)
    warnings = tuple(warning.message for question in paper.questions for warning in question.warnings)
    return Row(student, givens, answers, lines, warnings)


def _cell(name: str, quantity: Quantity, unit: Unit) -> tuple[str, float]:
    return intern(f"{name} ({unit})" if unit.powers else name), (quantity.value or 0.0) / float(unit.factor)


def answers_csv(rows: Sequence[Row]) -> str:
    givens = list(dict.fromkeys(heading for row in rows for heading in row.givens))
    answers = list(dict.fromkeys(heading for row in rows for heading in row.answers))
    head: list[str | float | None] = ["id", "name", *givens, *answers]
    body = (
        [row.student.id, row.student.name, *map(row.givens.get, givens), *map(row.answers.get, answers)]
        for row in rows
    )
    return csv_text([head, *body])
