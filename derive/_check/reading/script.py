"""Reads a whole script."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass

from derive._check.reading.grammar import parsed
from derive._check.reading.items import Unreadable
from derive._check.reading.landmarks import places
from derive._check.reading.lexer import Lexer
from derive._check.reading.numbers import uses_decimal_comma
from derive._check.reading.source import cleaned_lines
from derive._check.reading.statements import Statement, statements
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


def read_script(text: str, known: Collection[str] = (), part_ids: Collection[str] = ()) -> Script:
    written = text.split("\n")
    overlong = [
        number for number, line in enumerate(written, 1) if len(line) > SCRIPT_LINE_LENGTH and "=" in line
    ]
    lines = cleaned_lines("\n".join("" if len(line) > SCRIPT_LINE_LENGTH else line for line in written))
    found = places(lines, part_ids)
    lexer = Lexer(uses_decimal_comma("\n".join(lines)))
    for at, line in enumerate(lines):
        lexer.feed(line, at + 1, found[at][1], lines[at + 1] if at + 1 < len(lines) else "")
    tokens = classified(lexer.tokens, known)
    chains = statements(tokens, [place for place, _ in found])
    for side in (side for chain in chains for side in chain.sides):
        try:
            side.tree = parsed(side.tokens)
        except (Unreadable, Untestable) as error:
            side.fault = str(error)
        except RecursionError:
            side.fault = "it is nested too deeply"
    return Script(written, tokens, chains, overlong)


def name_of(spelling: str, typed: bool = False) -> Name | None:
    """The name that some LaTeX, or a problem file's own spelling, stands for."""
    lexer = Lexer(False)
    lexer.feed(f"{spelling} = 1" if typed else f"${spelling} = 1$", 1, 0, "")
    tokens = [token for token in classified(lexer.tokens) if token.kind not in ("EDGE", "LBRACE", "RBRACE")]
    return tokens[0].value if tokens[0].kind == "NAME" and tokens[1].kind == "EQUALS" else None
