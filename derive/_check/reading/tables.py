"""Finds the tables in a script, be they Markdown, LaTeX, HTML or typed in columns, as rows of text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

_RULE = re.compile(r"\\(?:hline|(?:top|mid|bottom)rule|cline\{[^{}]*\}|end(?:first)?head)|^[\s|:+-]*$")
_OPENING = re.compile(r"\\begin\{(tabular|longtable|array)\}\s*\{(?:[^{}]|\{[^{}]*\})*\}|<(table)\b[^<>]*>")
_BRACKET_BEFORE = re.compile(r"(?:[(\[|]|\\\{)\s*$")
_NUMERAL = re.compile(r"[-−+]?[\d.,]+(?:[eE][-+]?\d+)?")
_MOST_LINES = 400


@dataclass(frozen=True)
class Cell:
    text: str
    line: int


Table: TypeAlias = list[list[Cell]]


def tables_in(lines: list[str]) -> list[Table]:
    """Each has a head and at least one row, all of one length."""
    found = []
    for head, *rows in filter(None, [*_piped(lines), *_marked_up(lines), *_aligned(lines)]):
        rows = [row for row in rows if len(row) == len(head)]
        found += [[head, *rows]] if rows and len(head) > 1 else []
    return found


def _piped(lines: list[str]) -> Iterator[Table]:
    table: Table = []
    for number, line in enumerate([*lines, ""], 1):
        text = line.strip()
        if not (text.startswith("|") and text.endswith("|")) and text.count(" | ") < 2 - bool(table):
            yield table
            table = []
        elif not _RULE.fullmatch(text):
            cells = re.split(r"(?<!\\)\|", text.removeprefix("|").removesuffix("|"))
            table.append([Cell(cell.strip(), number) for cell in cells])


def _aligned(lines: list[str]) -> Iterator[Table]:
    """Rows of numbers, parted by tabs or wide spaces, under a line of as many headings."""
    table: Table = []
    for number, line in enumerate([*lines, ""], 1):
        if table and _RULE.fullmatch(line) and line.strip():
            continue
        cells = [Cell(text, number) for text in re.split(r"\s{2,}|\t", line.strip())]
        if table and len(cells) == len(table[0]) and all(_NUMERAL.fullmatch(cell.text) for cell in cells[1:]):
            table.append(cells)
        else:
            yield table if len(table) > 2 else []
            table = [cells] if len(cells) > 1 and not re.search("[|&]", line) else []


def _marked_up(lines: list[str]) -> Iterator[Table]:
    end = 0
    for at, line in enumerate(lines):
        if at < end or not (opening := _OPENING.search(line)):
            continue
        kind = opening[1] or opening[2]
        if kind == "array" and _BRACKET_BEFORE.search(line[: opening.start()]):
            continue
        text = "\n".join([line[opening.end() :], *lines[at + 1 : at + _MOST_LINES]])
        text = text.partition("</table>" if kind == "table" else rf"\end{{{kind}}}")[0]
        end = at + text.count("\n") + 1
        yield list(_rows(text, at + 1, kind))


def _rows(text: str, line: int, kind: str) -> Iterator[list[Cell]]:
    row_end, cell_end = ("</tr>", r"</t[dh]>") if kind == "table" else ("\\\\", r"(?<!\\)&")
    for row in text.split(row_end):
        cells = []
        for piece in re.split(cell_end, _RULE.sub("", row) if row.strip() else ""):
            own = line + piece[: len(piece) - len(piece.lstrip())].count("\n")
            words = " ".join(re.sub(r"</?t(?:[dhr]|head|body)\b[^<>]*>", "", piece).split())
            cells.append(Cell(f"${words}$" if kind == "array" and words else words, own))
            line += piece.count("\n")
        line += row.count("\n") * (not row.strip())
        cells = cells[:-1] if kind == "table" else cells
        if any(cell.text for cell in cells):
            yield cells
