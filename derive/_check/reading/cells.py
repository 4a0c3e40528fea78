"""Turns each number in a table into a statement: its heading, in that row's names, `=` the number."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeAlias

from derive._check.reading.statements import Entry, Side, Statement
from derive._check.reading.tables import Cell, Table
from derive._check.tree import Name, Node, Op, mapped, names_in, plain_value

# From a line of text, and its number, to its statements.
Reader: TypeAlias = Callable[[str, int], list[Statement]]

_UNIT = re.compile(r"(?:\s|\\[,; ]|~|\$|\\text\{ ?)+(?:[(\[]((?:[^()\[\]]|\([^()]*\))*)[)\]])\}?[\s$]*$")
_UNIT_AFTER_COMMA = re.compile(r"(?:,| /) ([^,=]{1,25})$")
_COUNTER = re.compile(r"[nijr]|(?:mode|floor|stor(?:e?y)|level|step|dof|mass)(?: (?:no|number|[nijr]))?")
_NUMBERED = re.compile(r"(?:(mode|floor|stor(?:e?y)|level|step) )?(\d{1,2})(?:st|nd|rd|th)?( mode)?")
_TOTAL = re.compile(r"σ|∑|sum|sigma|(?:sub ?)?total")
_MOST_CELLS = 300
_LONGEST_HEADING = 200


@dataclass
class _Heading:
    """`sides` are what stands before the number: a name, a formula, both, or nothing but a `label`."""

    sides: list[Side]
    label: str
    unit: str


def statements_of(table: Table, read: Reader) -> list[Statement]:
    """A table may have its names along the top or down the side."""
    turned = [list(column) for column in zip(*table, strict=True)]
    across, down = ([_heading(cell, read) for cell in each[0][:40]] for each in (table, turned))
    headings, rows = (down, turned) if _meaning(down) > _meaning(across) else (across, table)
    names = {name for heading in headings if (name := _name_in(heading))}
    corner = _words(rows[0][0].text)
    found: list[Statement] = []
    for at, row in enumerate(rows[1 : _MOST_CELLS // len(headings) + 2]):
        numbered = _NUMBERED.fullmatch(_words(row[0].text))
        numbered = (
            numbered if numbered and (numbered[1] or numbered[3] or _COUNTER.fullmatch(corner)) else None
        )
        number = numbered[2] if numbered else f"({row[0].line}.{at})"
        is_mode = bool(numbered) and ("mode" in f"{corner} {row[0].text.lower()}")
        own = partial(_in_row, number=number, columns=names)
        for column, (heading, cell) in enumerate(zip(headings, row, strict=False)):
            if (column or not numbered) and (statement := _statement(heading, cell, own, read)):
                is_total = bool(_TOTAL.fullmatch(_words(row[0].text)))
                statement.entry = Entry(table[0][0].line, at, column, _name_in(heading), own, is_total)
                statement.place = replace(statement.place, mode=int(number)) if is_mode else statement.place
                found.append(statement)
    # A formula may use a column that stands to its right.
    return sorted(found, key=lambda each: (each.entry and each.entry.row, _has_formula(each)))


def _has_formula(statement: Statement) -> bool:
    return any(side.tree is not None and not isinstance(side.tree, Name) for side in statement.sides[:-1])


def _words(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+|∑", re.sub(r"\\(?:text\w*|math\w+)", "", text).lower()))


def _heading(cell: Cell, read: Reader) -> _Heading | None:
    if len(cell.text) > _LONGEST_HEADING:
        return None
    text, unit = re.sub(r"\\(?:left|right)(?![a-z])", "", cell.text), ""
    if found := _UNIT.search(text) or _UNIT_AFTER_COMMA.search(text):
        unit = re.sub(r"^(?:\\times|[×x])?\s*(?=10)", "× ", found[1].replace("$", "").strip())
        value = _value(f"1.5 {unit}", cell.line, read)
        is_unit = bool(value and value.tree is not None and (plain := plain_value(value.tree)) and plain.unit)
        if not is_unit and re.search(r"\d", unit):
            return None
        if is_unit or not re.search(r"[+/^_\\]|\w ?- ?\w", unit):
            text, unit = text[: found.start()], unit * is_unit
    said = read(f"{text}{'$' * (text.count('$') % 2)} = 1", cell.line)
    if len(said) != 1 or any(side.tree is None or side.partial for side in said[0].sides):
        return None
    sides = said[0].sides[:-1]
    if any(side.tree is not None and not names_in(side.tree) for side in sides):
        return None
    return _Heading(sides, said[0].label or _words(text), unit)


def _meaning(headings: list[_Heading | None]) -> float:
    """How much a row or column looks like headings, and not like labels or values."""
    return sum(bool(each.unit) + bool(each.sides) for each in headings[1:] if each) / max(
        len(headings) - 1, 1
    )


def _name_in(heading: _Heading | None) -> Name | None:
    tree = heading.sides[0].tree if heading and heading.sides else None
    return tree if isinstance(tree, Name) else None


def _value(text: str, line: int, read: Reader) -> Side | None:
    said = read(f"= {text}", line)
    return said[0].sides[0] if len(said) == 1 and len(said[0].sides) == 1 else None


def _statement(
    heading: _Heading | None, cell: Cell, own: Callable[[Node], Node], read: Reader
) -> Statement | None:
    text = cell.text.replace("$", "").replace("*", "")
    if heading is None or "=" in text or not re.search(r"\d", text):
        return None
    has_own_unit = bool(re.search(r"[^\W\d]|%", re.sub(r"\\times|\de|[x×] ?10", "", text)))
    said = read(f"= {text} {heading.unit * (not has_own_unit)}", cell.line)
    if len(said) != 1 or len(said[0].sides) != 1 or (value := said[0].sides[0]).tree is None:
        return None
    if plain_value(value.tree) is None or value.worded:
        return None
    sides = [
        Side([replace(token, line=cell.line) for token in side.tokens], tree=own(side.tree))
        for side in heading.sides
        if side.tree is not None
    ]
    return replace(said[0], sides=[*sides, value], label=heading.label, headless=not sides, role="cell")


def _in_row(tree: Node, number: str, columns: set[Name]) -> Node:
    """In the second row, `W_i` and `u` are `W_2` and `u_2`."""

    def numbered(leaf: Node) -> Node:
        if not isinstance(leaf, Name) or leaf not in columns:
            return leaf
        index = re.sub(r"(?:^|(?<=[a-z]{2})(?<!mi)(?<!dy))[nijr]$", "", leaf.index) + number
        return Name(leaf.stem + index + leaf.key[len(leaf.stem) + len(leaf.index) :], leaf.stem, index)

    return mapped(_without_sums(tree), numbered)


def _without_sums(tree: Node) -> Node:
    """A sum down a column is the same in every row, and has no value here."""
    if not isinstance(tree, Op):
        return tree
    if tree.kind == "sum":
        return Name("Σ", "Σ")
    return Op(tree.kind, tuple(map(_without_sums, tree.args)), tree.note)
