"""A solution as data. Methods write it; renderers, the checker and variants only read it.

Text is Markdown with `$maths$`. Maths is LaTeX, kept beside the tree that it was printed from.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, TypeAlias

from derive._errors import InputError, Where
from derive._maths.tree import Expr, Named, Quantity
from derive._working.figure import Figure
from derive._working.notation import Notation

LinkKind = Literal["symbol", "definition", "algebra", "form", "closed", "numbers", "value"]
Lead = Literal["", "therefore", "implies"]


@dataclass(frozen=True)
class Link:
    """One side of an equation. `relation` is what stands before it, unless it is the first."""

    tex: str
    kind: LinkKind = "algebra"
    tree: Expr | None = None
    relation: str = "="


@dataclass
class Chain:
    """symbol = definition = algebra = closed form = numbers = value. An `answer` ends underlined twice."""

    links: list[Link]
    lead: Lead = ""
    quantity: Named | None = None
    note: str = ""
    answer: bool = False


@dataclass(frozen=True)
class Marks:
    amount: float
    percent: bool = False

    def __str__(self) -> str:
        return f"{self.amount:g}{'%' if self.percent else ''}"


@dataclass(frozen=True)
class MarkingPoint:
    text: str
    marks: Marks | None = None


@dataclass(frozen=True)
class Prose:
    """`text` leads the reader on, an `answer` is the author's own, and a `heading` is a word or two."""

    text: str
    kind: Literal["text", "heading", "remark", "warning", "answer"] = "text"
    points: tuple[MarkingPoint, ...] = ()


@dataclass(frozen=True)
class Table:
    """Cells are text with `$maths$`. A row of `⋮` stands for rows left out."""

    head: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    caption: str = ""


@dataclass(frozen=True)
class Image:
    """The author's own picture. A `question` image is also shown on the sheet."""

    data: bytes
    format: Literal["png", "jpg", "svg"]
    caption: str
    alt: str
    role: Literal["question", "answer"] = "question"
    width: float = 0.6


Block: TypeAlias = Chain | Prose | Table | Figure | Image


@dataclass
class Step:
    """`rests_on` is what its results depend on outside their formulas, such as the grounds of a choice."""

    method: str
    where: Where
    blocks: list[Block] = field(default_factory=list)
    headline: list[Named] = field(default_factory=list)
    rests_on: list[Expr] = field(default_factory=list)


@dataclass
class Part:
    """`results` are what `--json` gives; `quantities` are all that were worked, in order."""

    id: str
    ask: str = ""
    marks: Marks | None = None
    steps: list[Step] = field(default_factory=list)
    results: dict[str, Named] = field(default_factory=dict)
    quantities: list[Quantity] = field(default_factory=list)

    @property
    def blocks(self) -> Iterator[Block]:
        return (block for step in self.steps for block in step.blocks)

    @property
    def answers(self) -> list[Chain]:
        return [block for block in self.blocks if isinstance(block, Chain) and block.answer]


@dataclass
class Question:
    """One solved problem file. `data` states the givens; `files` are all that it was read from."""

    title: str
    intro: str
    notation: Notation
    givens: dict[str, Quantity]
    data: list[Chain]
    parts: list[Part]
    files: list[Path] = field(default_factory=list)
    warnings: list[InputError] = field(default_factory=list)


@dataclass
class Paper:
    """Questions under one heading. A lone question is a paper of one, with `gathered` false."""

    title: str
    questions: list[Question]
    gathered: bool = False
    course: str = ""
    date: str = ""
    instructions: str = ""
    student: str = ""
    files: list[Path] = field(default_factory=list)
