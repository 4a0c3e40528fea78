"""The working as text for a terminal."""

from __future__ import annotations

import re
import shutil
import textwrap
from collections.abc import Iterable, Iterator
from itertools import zip_longest

from derive._render.arranging import LEADS, grid_of, in_panels
from derive._render.markup import Display, Grid, Listing, Paragraph, Passage, Spans, passages
from derive._render.page import PagePart, PageQuestion
from derive._render.text_boxes import Box, beside, columns_in, in_columns
from derive._render.unicode_maths import maths_box, maths_text, phrase_text, spans_text
from derive._render.views import page_of
from derive._working.record import Block, Chain, Paper, Prose, Table

_INDENT = "   "
_TIE = "\xa0"
_PREFIXES = {"warning": "Warning: "}


def terminal_text(paper: Paper, width: int | None = None) -> str:
    """Lines of at most `width` columns, or the terminal's, except where a matrix cannot be cut."""
    width = width or min(max(shutil.get_terminal_size((100, 24)).columns - 1, 40), 110)
    page = page_of(paper)
    lines = [*_heading(phrase_text(page.title), "═", width)]
    for text in (page.course, page.date, page.instructions):
        lines += _passages(passages(text), width)
    for question in page.questions:
        lines += _question(question, width)
    return re.sub(r"\n{3,}", "\n\n", "\n".join(line.rstrip() for line in lines)).rstrip()


def _heading(text: str, rule: str, width: int) -> list[str]:
    lines = _wrapped(text, width)
    return [*lines, rule * max(map(columns_in, lines), default=0)]


def _wrapped(text: str, width: int) -> list[str]:
    lines = (line for each in text.split("\n") for line in textwrap.wrap(each, width, break_on_hyphens=False))
    return [line.replace(_TIE, " ") for line in lines]


def _tied(spans: Spans, width: int) -> str:
    """Text in which a short formula will not be split between lines."""
    texts = ((span.kind, spans_text((span,))) for span in spans)
    return "".join(
        text.replace(" ", _TIE) if kind == "maths" and len(text) < width / 2 else text for kind, text in texts
    )


def _hung(label: str, lines: Iterable[str]) -> Iterator[str]:
    for index, line in enumerate(lines):
        yield (" " * len(label) if index else label) + line


def _question(question: PageQuestion, width: int) -> Iterator[str]:
    if question.title:
        yield from ("", *_heading(f"{question.number}. {phrase_text(question.title)}", "─", width))
    yield from ("", *_passages(passages(question.intro), width), "")
    if question.data:
        givens = (_TIE.join(filter(None, _texts(chain))).replace(" ", _TIE) for chain in question.data)
        yield from _hung("Data: ", _wrapped(",  ".join(givens), width - 6))
    for part in question.parts:
        yield from ("", *_part(part, width))


def _texts(chain: Chain) -> Iterator[str]:
    for index, link in enumerate(chain.links):
        yield from (maths_text(link.relation) if index else "", maths_text(link.tex))


def _part(part: PagePart, width: int) -> Iterator[str]:
    label = f"{part.label} " if part.label else ""
    ask = [*_passages(passages(part.ask), width - len(label) - 7)] or [""]
    ask[-1] += f"  [{part.marks}]" if part.marks else ""
    yield from _hung(label, ask)
    for item in part.items:
        yield from (_INDENT + line for line in _block(item.block, width - len(_INDENT)))


def _block(block: Block, width: int) -> list[str]:
    match block:
        case Chain():
            return [*_hung("  ", _chain(block, width - 2))]
        case Prose(text, "heading"):
            return ["", *_heading(phrase_text(text), "─", width)]
        case Prose(text, kind):
            prefix = _PREFIXES.get(kind, "")
            return ["", *_hung(prefix, _passages(passages(text), width - len(prefix)))]
        case Table():
            return ["", *_wrapped(phrase_text(block.caption), width), *_grid(grid_of(block), width), ""]
    return ["", *_wrapped(f"[Figure: {phrase_text(block.caption) or block.alt}]", width)]


def _passages(found: Iterable[Passage], width: int) -> Iterator[str]:
    for index, passage in enumerate(found):
        match passage:
            case Paragraph(spans):
                yield from [""] * bool(index) + _wrapped(_tied(spans, width), width)
            case Display(tex):
                yield from _hung(
                    "  ", (line for box in _cut(maths_box(tex), width - 2) for line in box.lines)
                )
            case Listing(items, start):
                for number, item in enumerate(items, start or 0):
                    label = "• " if start is None else f"{number}. "
                    yield from _hung(label, _passages(item, max(width - len(label), 20)))
            case Grid():
                yield from _grid(passage, width)


def _grid(grid: Grid, width: int) -> Iterator[str]:
    """Columns that do not fit go in a further table, which repeats the first."""
    cell_width = max(width // max(len(grid.head), 2), 26)
    folded = [
        [*zip_longest(*(_folded(cell, cell_width) for cell in row), fillvalue="")]
        for row in (grid.head, *grid.rows)
    ]
    columns = [*zip(*(line for row in folded for line in row), strict=True)]
    panels = in_panels(columns, lambda panel: sum(max(map(columns_in, each)) + 3 for each in panel) <= width)
    for index, panel in enumerate(panels):
        sides = "".join("l" if max(map(len, column)) > 24 else "r" for column in panel)
        lines = in_columns([*zip(*panel, strict=True)], sides, "   ")
        lines.insert(len(folded[0]), "─" * columns_in(lines[0]))
        yield from _hung("  ", [""] * bool(index) + lines)


def _folded(cell: Spans, width: int) -> list[str]:
    wordy = any(span.kind == "text" for span in cell)
    return (_wrapped(spans_text(cell), width) if wordy else []) or [spans_text(cell)]


def _chain(chain: Chain, width: int) -> Iterator[str]:
    line = maths_box(f"{LEADS[chain.lead]} {chain.links[0].tex}")
    margin = " " * (line.width if line.width <= width // 3 else 2)
    *full, line = _cut(line, width)
    start = 0
    for link in chain.links[1:]:
        relation, box = f" {maths_text(link.relation)} ", maths_box(link.tex)
        if line.width + len(relation) + box.width > width and line.width > len(margin):
            full.append(line)
            line = beside(margin)
        start = line.width + len(relation)
        first, *rest = [box] if start + box.width <= width else _cut(box, width - start - 2)
        line = beside(line, relation, first)
        for piece in rest:
            full.append(line)
            line = beside(" " * (start + 2), piece)
    note = phrase_text(chain.note)
    end = line.width
    if note and end + len(note) + 5 <= width:
        line, note = beside(line, f"   ({note})"), ""
    for box in (*full, line):
        yield from [""] * (len(box.lines) > 1) + list(box.lines)
    if chain.answer:
        yield " " * start + "═" * (end - start)
    yield from _hung(margin + " ", _wrapped(f"({note})" * bool(note), width - len(margin) - 1))


def _cut(box: Box, width: int) -> list[Box]:
    """A line of maths cut before a `+` or `−` where it can be, and otherwise at another space."""
    if len(box.lines) > 1:
        return [box]
    text, pieces = box.lines[0], []
    while columns_in(text) > width:
        sums = max(text.rfind(f" {sign} ", 1, width + 3) for sign in "+−=")
        at = sums if sums > width // 3 else max(sums, text.rfind(" × ", 1, width + 3))
        if (at := at if at > 0 else text.rfind(" ", 3, width + 1)) <= 0:
            break
        pieces.append(text[:at])
        text = text[at + 1 :]
    return [Box((piece,)) for piece in (*pieces, text)]
