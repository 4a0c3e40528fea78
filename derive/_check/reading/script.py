"""Reads a whole script."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass

from derive._check.reading.cells import statements_of
from derive._check.reading.customary import with_customary_units
from derive._check.reading.grammar import parsed
from derive._check.reading.items import Unreadable
from derive._check.reading.landmarks import places
from derive._check.reading.lexer import Lexer
from derive._check.reading.mentions import mentions
from derive._check.reading.numbers import uses_decimal_comma
from derive._check.reading.runs import runs_of
from derive._check.reading.source import cleaned, visible_lines
from derive._check.reading.statements import Statement, statements
from derive._check.reading.tables import Cell, Table, tables_in
from derive._check.reading.tokens import Token
from derive._check.reading.words import classified
from derive._check.tree import Name, Untestable
from derive._limits import SCRIPT_LINE_LENGTH


@dataclass
class Script:
    """`lines` are as they were written; `overlong` are the numbers of those too long to read."""

    lines: list[str]
    tokens: list[Token]
    statements: list[Statement]
    overlong: list[int]
    tables: list[Table]
    has_decimal_comma: bool


def read_script(text: str, known: Collection[str] = (), part_ids: Collection[str] = ()) -> Script:
    written = text.split("\n")
    overlong = [at for at, line in enumerate(written, 1) if len(line) > SCRIPT_LINE_LENGTH and "=" in line]
    visible = visible_lines("\n".join("" if len(line) > SCRIPT_LINE_LENGTH else line for line in written))
    lines = with_customary_units([cleaned(line) for line in visible])
    labelled = places(lines, part_ids)
    found, comma = [place for place, _ in labelled], uses_decimal_comma("\n".join(lines))
    lexer = Lexer(comma)
    for at, line in enumerate(lines):
        lexer.feed(line, at + 1, labelled[at][1], lines[at + 1] if at + 1 < len(lines) else "")
    tokens = classified(lexer.tokens, known)
    runs = runs_of(tokens)
    chains = statements(runs, found)
    names = {*known, *(token.value.key for token in tokens if token.kind == "NAME")}

    def read(text: str, line: int) -> list[Statement]:
        own = tokens_of(Cell(text, line), comma, () if text.startswith("=") else names)
        return _with_trees(statements(runs_of(own), found))

    tables = tables_in(visible)
    cells = [each for table in tables for each in statements_of(table, read)]
    taken = {id(token) for chain in chains for side in chain.sides for token in side.tokens}
    tabled = {each.line for each in cells}
    mentioned = [each for each in mentions(runs, found, taken) if each.line not in tabled]
    order = {id(token): at for at, token in enumerate(tokens)}
    working = _in_order(_with_trees(chains + mentioned), cells, order)
    return Script(written, tokens, working, overlong, tables, comma)


def tokens_of(cell: Cell, comma: bool, names: Collection[str] = ()) -> list[Token]:
    lexer = Lexer(comma)
    lexer.feed(cleaned(cell.text), cell.line, 0, "")
    return classified(lexer.tokens, names)


def _with_trees(chains: list[Statement]) -> list[Statement]:
    for side in (side for chain in chains for side in chain.sides):
        try:
            side.tree = parsed(side.tokens)
        except (Unreadable, Untestable) as error:
            side.fault = str(error)
        except RecursionError:
            side.fault = "it is nested too deeply"
    return chains


def _in_order(chains: list[Statement], cells: list[Statement], order: dict[int, int]) -> list[Statement]:
    """A table is taken whole, where it opens. `order` has the position of each token, by its id."""

    def position(statement: Statement) -> tuple[int, int]:
        if statement.entry:
            return statement.entry.table, len(order)
        own = (order.get(id(token)) for side in statement.sides for token in side.tokens)
        return statement.line, next((at for at in own if at is not None), 0)

    return sorted(chains + cells, key=position)


def name_of(spelling: str, typed: bool = False) -> Name | None:
    """The name that some LaTeX, or a problem file's own spelling, stands for."""
    lexer = Lexer(False)
    lexer.feed(f"{spelling} = 1" if typed else f"${spelling} = 1$", 1, 0, "")
    tokens = [token for token in classified(lexer.tokens) if token.kind not in ("EDGE", "LBRACE", "RBRACE")]
    return tokens[0].value if tokens[0].kind == "NAME" and tokens[1].kind == "EQUALS" else None
