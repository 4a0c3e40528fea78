"""Arrangement that the formats share: what goes side by side, and how a wide table is split."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from derive._render.markup import Grid, Spans, phrase
from derive._render.page import Item
from derive._render.widths import phrase_width, width
from derive._working.figure import Figure
from derive._working.record import Chain, Table

T = TypeVar("T")

LEADS = {"": "", "therefore": r"\therefore", "implies": r"\Rightarrow"}
CELL_PADDING = 1.3
_SHORT_CHAIN = 9.0
_WORDY_COLUMN = 13.0


def rows_of(items: Sequence[Item], theme: str) -> Iterator[list[Item]]:
    """Neighbouring figures share a row, as do up to three short statements. A mark ends its row."""
    row: list[Item] = []
    for item in items:
        if row and (row[-1].mark or not _is_beside(row, item, theme)):
            yield row
            row = []
        row.append(item)
    if row:
        yield row


def _is_beside(row: list[Item], item: Item, theme: str) -> bool:
    last, block = row[-1].block, item.block
    if isinstance(last, Chain) and isinstance(block, Chain):
        # A result beside a general formula would seem to be part of it.
        alike = (last.links[-1].kind == "value") == (block.links[-1].kind == "value")
        short = _is_short(last, theme) and _is_short(block, theme)
        return len(row) < 3 and not block.lead and alike and short
    return isinstance(last, Figure) and isinstance(block, Figure)


def _is_short(chain: Chain, theme: str) -> bool:
    if chain.note or chain.answer or len(chain.links) > 3:
        return False
    return sum(width(link.tex, theme) + 1.3 for link in chain.links) - 1.3 <= _SHORT_CHAIN


class Column(NamedTuple):
    """`cells` starts with the head. A `wordy` column wraps, and its `width` in ems is the least it wants."""

    cells: tuple[Spans, ...]
    width: float
    wordy: bool


def grid_of(table: Table) -> Grid:
    return Grid(tuple(map(phrase, table.head)), tuple(tuple(map(phrase, row)) for row in table.rows))


def panels_of(grid: Grid, room: float, theme: str) -> list[list[Column]]:
    """The columns, in as many tables as it takes to fit `room` ems. Each repeats the first column."""
    columns = [_column(cells, theme) for cells in zip(grid.head, *grid.rows, strict=True)]
    if panel_width(columns) <= 1.2 * room:
        return [columns]
    return in_panels(columns, lambda panel: panel_width(panel) <= room)


def in_panels(columns: Sequence[T], fits: Callable[[list[T]], bool]) -> list[list[T]]:
    """Columns dealt into tables that fit. Each has the first column, and at least one more."""
    first, *others = columns
    panels = [[first]]
    for column in others:
        if len(panels[-1]) > 1 and not fits([*panels[-1], column]):
            panels.append([first])
        panels[-1].append(column)
    return panels


def panel_width(columns: Sequence[Column]) -> float:
    return sum(column.width + CELL_PADDING for column in columns)


def _column(cells: tuple[Spans, ...], theme: str) -> Column:
    widest = max(cells, key=lambda cell: phrase_width(cell, theme))
    size = phrase_width(widest, theme)
    wordy = size > _WORDY_COLUMN and any(span.kind == "text" and " " in span.text.strip() for span in widest)
    return Column(cells, 0.75 * _WORDY_COLUMN if wordy else size, wordy)
