"""Writes out a document's own macros, leaving every line where it was."""

from __future__ import annotations

import re
from dataclasses import dataclass

from derive._check.reading import tokens as t
from derive._check.reading.decorations import COMMAND
from derive._check.reading.names import group
from derive._limits import SCRIPT_LINE_LENGTH

_DEFINITION = re.compile(
    r"\\(?:(?:re)?newcommand|providecommand|def|(DeclareMathOperator)|(DeclareSIUnit))\*?"
    r" ?\{?(\\[A-Za-z]+)\}?(?:\[(\d)\]|((?:#\d)+))?"
)
_ONE_TOKEN = re.compile(r" *(\\[A-Za-z]+|\S)")
_MOST_USES_IN_A_LINE = 200
# These are read as they stand, whatever a document makes them look like.
_KNOWN = t.DROPPED | t.DECORATIONS | t.IGNORED | t.BOLD_FONTS | t.UPRIGHT_FONTS


@dataclass(frozen=True)
class _Macro:
    body: str
    arguments: int


def with_macros_written_out(lines: list[str]) -> list[str]:
    """Only a definition that fits on its line is taken, and it holds from there on."""
    macros: dict[str, _Macro] = {}
    made = []
    for line in lines:
        line = _without_definitions(line, macros)
        made.append(_expanded(line, macros) if macros else line)
    return made


def _without_definitions(line: str, macros: dict[str, _Macro]) -> str:
    at = 0
    while found := _DEFINITION.search(line, at):
        is_operator, is_unit, name, count, parameters = found.groups()
        if (body := group(line, found.end())) is None:
            at = found.end()
            continue
        if name not in _KNOWN:
            text = rf"\operatorname{{{body[0]}}}" if is_operator else body[0]
            macros[name] = _Macro(text + " " * bool(is_unit), int(count or (parameters or "").count("#")))
        line, at = line[: found.start()] + line[body[1] :], found.start()
    return line


def _expanded(line: str, macros: dict[str, _Macro]) -> str:
    """A line whose macros never end is left as it is, and so is reported as unreadable."""
    text, at, uses = line, 0, 0
    while found := COMMAND.search(text, at):
        at = found.end()
        if found[0] in macros and (use := _use(macros[found[0]], text, at)):
            body, end = use
            gap = " " * (text[end : end + 1].isalpha() and body[-1:].isalpha())
            lead = " " * bool(body[:1].isalpha() and re.search(r"\\[A-Za-z]+$", text[: found.start()][-30:]))
            text, at, uses = text[: found.start()] + lead + body + gap + text[end:], found.start(), uses + 1
            if uses > _MOST_USES_IN_A_LINE or len(text) > SCRIPT_LINE_LENGTH:
                return line
    return text


def _use(macro: _Macro, text: str, at: int) -> tuple[str, int] | None:
    """The body with its arguments put in, and where they end."""
    arguments = {}
    for number in range(1, macro.arguments + 1):
        if braced := group(text, at):
            arguments[f"#{number}"], at = braced
        elif one := _ONE_TOKEN.match(text, at):
            arguments[f"#{number}"], at = one[1], one.end()
        else:
            return None
    if macro.body.count("#") * max(map(len, arguments.values()), default=0) > SCRIPT_LINE_LENGTH:
        return None
    return re.sub(r"#\d", lambda found: arguments.get(found[0], ""), macro.body), at
