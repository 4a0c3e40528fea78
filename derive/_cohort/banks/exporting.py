"""Draws the variants, poses each, and writes the bank."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from derive._cohort.banks import moodle, qti
from derive._cohort.banks.contents import Bank, Pool
from derive._cohort.banks.posing import Posed, pose
from derive._cohort.banks.text import name_of, prose_html
from derive._cohort.drawing import Changes, Master, Variant, draw
from derive._cohort.students import numbered
from derive._cohort.workers import workers
from derive._english import counted, plural
from derive._errors import Where, located
from derive._render.saving import save_all, sealed
from derive._working.record import Paper

_SYSTEMS = {"moodle": (moodle.ADDRESS, moodle.write, "xml"), "qti": (qti.ADDRESS, qti.write, "zip")}
# Following the slips makes a variant several times the work of a page, so fewer are worth a pool.
_EFFORT = 4


@dataclass(frozen=True)
class Order:
    system: str
    output: Path
    count: int
    tolerance: float
    essays: bool = False
    force: bool = False
    jobs: int | None = None


@dataclass(frozen=True)
class _Task:
    question: int
    variant: int
    changes: Changes
    order: Order


def export(master: Master, order: Order, stage: Callable[[str, int], Callable[[], None]]) -> Bank:
    """`stage` is told of each stage and its length, and gives back what to call as it advances."""
    _, write, format = _SYSTEMS[order.system]
    total = order.count * len(master.questions)
    with workers(master, total * _EFFORT if total > 1 else 1, order.jobs) as pool:
        variants = draw(pool, numbered(order.count), stage("Drawing numbers", total))
        tasks = list(_tasks(variants, order))
        advance, posed = stage("Writing questions", len(tasks)), [list[Posed]() for _ in master.questions]
        shared: dict[str, bytes] = {}
        for task, each in zip(tasks, pool.map(_pose, tasks), strict=True):
            pictures = {name: shared.setdefault(name, data) for name, data in each.pictures.items()}
            posed[task.question].append(replace(each, pictures=pictures))
            advance()
    bank = _bank(master, master.solve(variants[0]), posed, order)
    with located(Where(master.opened.inputs.where.file)):
        data = sealed(write(bank), format)
    save_all(order.output.parent, {order.output.name: data}, force=order.force)
    return bank


def _bank(master: Master, paper: Paper, posed: list[list[Posed]], order: Order) -> Bank:
    pools = []
    for number, (question, own) in enumerate(zip(master.questions, posed, strict=True), 1):
        title, path = own[0].title, question.plan.problem.path
        # A title that quotes a given is true of only some of the variants.
        if path and any(each.title != title for each in own):
            title = name_of(path.stem)
        pools.append(Pool(f"{number}. {title}" if paper.gathered else title, own))
    title = (name_of(paper.title) or "Questions") if paper.gathered else pools[0].title
    return Bank(title, paper.gathered, prose_html(paper.instructions), pools, order.tolerance, order.essays)


def _tasks(variants: list[Variant], order: Order) -> Iterator[_Task]:
    """Once a question's ranges run out its numbers come round again, and a bank has no use for those."""
    seen = set()
    for number, variant in enumerate(variants, 1):
        for question, changes in enumerate(variant.changes):
            if (key := (question, *changes.items())) not in seen:
                seen.add(key)
                yield _Task(question, number, changes, order)


def _pose(master: Master, task: _Task) -> Posed:
    address = _SYSTEMS[task.order.system][0]
    return pose(
        master.questions[task.question].plan, task.changes, task.variant, task.order.tolerance, address
    )


def notes_on(bank: Bank, count: int) -> Iterator[str]:
    """What the author should know before importing it."""
    for pool in bank.pools:
        notes = [note for posed in pool.variants for note in posed.notes]
        if (made := len(pool.variants)) < count:
            notes.insert(0, f"the ranges allow only {counted(made, 'variant')}, not {count}; widen `vary`")
        if not all(posed.has_boxes for posed in pool.variants):
            notes.append("no answer is a number, so this is set as an essay, which a person must mark")
        elif not bank.essays:
            bare = {part.id: None for posed in pool.variants for part in posed.parts if not part.boxes}
            which = f"{plural(len(bare), 'part')} {', '.join(bare)}"
            if bare:
                notes.append(f"no box, and so no marks, for {which}; `--essays` sets such parts as essays")
        yield from (f"{pool.title}: {note}" if bank.gathered else note for note in dict.fromkeys(notes))
