"""One variant of one question as a quiz shows it, in neither system's terms."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from derive._cohort.banks.blocks import Setter, data_html
from derive._cohort.banks.boxes import MOST_ENTRIES, Box, boxes_of
from derive._cohort.banks.modes import Modes
from derive._cohort.banks.slips import with_slips
from derive._cohort.banks.text import maths_html, name_of, phrase_html, prose_html, text_html
from derive._maths.spelling import canonical
from derive._maths.tree import Array, Quantity, entries_of
from derive._methods.kit.filling import value_tex
from derive._methods.run import Plan
from derive._render.page import Item, PagePart
from derive._render.views import page_of
from derive._working.figure import Figure
from derive._working.prose import FIELD
from derive._working.record import Block, Image, Paper, Part, Question
from derive._working.scope import Scope


@dataclass(frozen=True)
class PosedPart:
    """`ask` and `working` are HTML, each under the part's label. A part without marks counts for one."""

    id: str
    ask: str
    working: str
    marks: Fraction
    boxes: tuple[Box, ...]
    has_quantities: bool


@dataclass(frozen=True)
class Posed:
    """`title` is plain and `opening` is HTML. `notes` are for the author."""

    variant: int
    title: str
    opening: str
    parts: tuple[PosedPart, ...]
    pictures: dict[str, bytes]
    notes: tuple[str, ...]

    @property
    def has_boxes(self) -> bool:
        return any(part.boxes for part in self.parts)

    def named(self, title: str) -> str:
        return f"{title}, variant {self.variant:03d}"


def pose(plan: Plan, changes: Mapping[str, str], variant: int, tolerance: float, address: str) -> Posed:
    question, scope = plan.solve_with_scope(changes)
    notes = [warning.message for warning in question.warnings]
    boxes = with_slips(_boxes(question, plan, scope, tolerance, notes), question, plan, changes, tolerance)
    paper, setter = Paper(question.title, [question]), Setter(address)
    sheet, solution = (page_of(paper, view).questions[0] for view in ("sheet", "solutions"))
    opening = prose_html(sheet.intro) + data_html(sheet.data) + setter.html(_blocks(sheet.figures))
    parts = tuple(
        PosedPart(
            part.id,
            _labelled(asked, prose_html(asked.ask)) + setter.html(_blocks(asked.items)),
            _labelled(worked, "") + setter.html(filter(_is_working, _blocks(worked.items))),
            Fraction(asked.marks.rstrip("%").replace(",", ".") or 1).limit_denominator(100) or Fraction(1),
            tuple(boxes[part.id]),
            bool(part.quantities),
        )
        for part, asked, worked in zip(question.parts, sheet.parts, solution.parts, strict=True)
    )
    return Posed(variant, name_of(question.title) or "Question", opening, parts, setter.files, tuple(notes))


def instruction(tolerance: float, count: int) -> str:
    which = "each answer" if count > 1 else "the answer"
    return (
        f"<p><em>Give {which} as a number alone, to go with any unit or factor that is shown. "
        f"It must be right to within {tolerance * 100:g}%.</em></p>"
    )


def conditions_html(boxes: tuple[Box, ...]) -> str:
    conditions = dict.fromkeys(each for box in boxes for each in box.conditions)
    return f"<p>{' '.join(map(phrase_html, conditions))}</p>" if conditions else ""


def box_html(box: Box, gap: str) -> str:
    """`gap` is what stands where the number goes."""
    meaning = f"{text_html(box.meaning)}: " if box.meaning else ""
    suffix = f" {maths_html(box.suffix)}" if box.suffix else ""
    return f"<p>{meaning}{phrase_html(box.symbol)} = {gap}{suffix}</p>"


def _blocks(items: tuple[Item, ...]) -> Iterator[Block]:
    return (item.block for item in items)


def _is_working(block: Block) -> bool:
    return not (isinstance(block, Figure | Image) and block.role == "question")


def _labelled(part: PagePart, html: str) -> str:
    if not part.label:
        return html
    label = f"<p><strong>{text_html(part.label)}</strong>"
    return f"{label} {html.removeprefix('<p>')}" if html.startswith("<p>") else f"{label}</p>{html}"


def _boxes(
    question: Question, plan: Plan, scope: Scope, tolerance: float, notes: list[str]
) -> dict[str, list[Box]]:
    modes, found = Modes(question), {}
    inputs = plan.problem.inputs
    sources = (inputs.title, inputs.intro, *(part.ask for part in inputs.parts))
    fields = (field for source in sources if source for field in FIELD.findall(source.text))
    quoted = {canonical(field.strip().split(".", 1)[-1]) for field in fields}
    words = " ".join([question.title, question.intro, *(part.ask for part in question.parts)])
    for part in question.parts:
        answers: list[list[Box]] = []
        for result in _answers(part):
            which = f"`{result.name}` in part {part.id}"
            if _is_given(result) or (canonical(result.name) in quoted and value_tex(result, scope) in words):
                notes.append(f"{which} has no box, since the question states it")
            elif modes.is_arbitrary(result):
                notes.append(f"{which} has no box, since two modes share a frequency and it is not unique")
            elif boxes := boxes_of(result, part, modes, scope, tolerance):
                answers.append(boxes)
                if len(boxes) >= MOST_ENTRIES - 1 and len(entries_of(result)) > MOST_ENTRIES:
                    notes.append(f"{which} is long, so only {len(boxes)} of its entries have boxes")
            else:
                notes.append(f"{which} has no box, since it does not come down to a number")
        found[part.id] = [replace(box, share=box.share / len(answers)) for boxes in answers for box in boxes]
    return found


def _answers(part: Part) -> list[Quantity | Array]:
    results = {id(chain.quantity): chain.quantity for chain in part.answers}
    return [result for result in results.values() if isinstance(result, Quantity | Array)]


def _is_given(result: Quantity | Array) -> bool:
    """Whether the result is only a given under another name, as an oscillator's period may be."""
    while isinstance(result, Quantity) and isinstance(result.formula, Quantity):
        result = result.formula
    return isinstance(result, Quantity) and result.role == "given"
