"""Finds where two statements have been run together, as in `Γ = 17.9/18.5 = 0.967 A = 0.5 g`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from derive._check.outcomes import Checked, Worked, worked
from derive._check.reading.grammar import parsed
from derive._check.reading.items import Unreadable
from derive._check.reading.statements import Side, Statement
from derive._check.reading.tokens import OPERAND_ENDS, OPERATORS, Token
from derive._check.rules.holding import holds
from derive._check.rules.link import Link
from derive._check.rules.subjects import letter_or_unit
from derive._check.tree import Name, Op, Untestable, bare, plain_value
from derive._check.values.agreement import Setting

_STARTS = frozenset({"NAME", "FRAC", "SQRT", "FUNCTION", "INT", "SUM"})
_MOST_SEAMS = 6


def unpicked(checked: Checked, setting: Setting) -> list[Statement]:
    """What to check in place of a statement that has a seam in it; otherwise nothing.

    Where the seam is only likely, it is the same statement, with the sides beside the seam made `loose`.
    """
    statement, body = checked.statement, checked.body
    if all(outcome.kind == "ok" for outcome in checked.outcomes):
        return []
    for at, whole in enumerate(body[:-1]):
        position = statement.sides.index(whole.side)
        cuts = list(_seams(whole.side.tokens))[-_MOST_SEAMS:]
        if not cuts or not position or whole.side.loose:
            continue
        before = body[at - 1] if at else None
        if _agree(before, whole, setting, statement) or _agree(whole, body[at + 1], setting, statement):
            continue
        for head, tail in filter(None, (_halves(whole.side, cut) for cut in reversed(cuts))):
            assert head.tree is not None
            first = worked(head, letter_or_unit(head.tree, checked.subjects), setting.memory)
            name = _lone_name(tail)
            is_new = name is not None and _is_new(name, body[:at], setting)
            if _agree(before, first, setting, statement) or _opens_another(name, is_new, first, checked):
                return [
                    replace(statement, sides=[*statement.sides[:position], head]),
                    Statement([tail, *statement.sides[position + 1 :]], statement.place),
                ]
            assert tail.tree is not None
            if (is_new and head.is_numeric) or (
                any(each.free for each in first.measures[:1])
                and _agree(worked(tail, tail.tree, setting.memory), body[at + 1], setting, statement)
            ):
                beside = (position, position + 1)
                sides = [replace(s, loose=True) if n in beside else s for n, s in enumerate(statement.sides)]
                return [replace(statement, sides=sides)]
    return []


def _seams(tokens: list[Token]) -> Iterator[int]:
    """Where, outside all brackets, something with a name in it starts with no sign before it."""
    depth = 0
    last_name = max((at for at, token in enumerate(tokens) if token.kind == "NAME"), default=0)
    for at, token in enumerate(tokens[: last_name + 1]):
        before = tokens[at - 1]
        is_apart = token.spaced or (before.kind == "NUMBER" and len(before.text) > 3)
        if at and not depth and is_apart and token.kind in _STARTS and before.kind in OPERAND_ENDS:
            yield at
        depth += token.nesting


def _halves(side: Side, cut: int) -> tuple[Side, Side] | None:
    """Neither half is trusted enough to convict a later line."""
    head, tail = side.tokens[:cut], side.tokens[cut:]
    try:
        return (
            replace(side, tokens=head, tree=parsed(head), partial=True),
            Side(tail, tree=parsed(tail), loose=True),
        )
    except (Unreadable, Untestable):
        return None


def _agree(left: Worked | None, right: Worked, setting: Setting, statement: Statement) -> bool:
    return left is not None and holds(Link(left, right, setting, statement)) is not None


def _lone_name(side: Side) -> Name | None:
    """`ω` or `ω²`."""
    assert side.tree is not None
    node = bare(side.tree)
    node = node.args[0] if isinstance(node, Op) and node.kind == "pow" else node
    return node if isinstance(node, Name) else None


def _is_new(name: Name, earlier: list[Worked], setting: Setting) -> bool:
    return setting.memory.latest(name) is None and all(name not in side.names for side in earlier)


def _opens_another(name: Name | None, is_new: bool, head: Worked, checked: Checked) -> bool:
    """Anything after a zero, a name after a unit, or a name that is a sibling or a rate of the subject."""
    plain = plain_value(head.tree)
    if plain and (not plain.number.value or (name is not None and plain.unit is not None)):
        return True
    return name is not None and is_new and any(name.stem[0] == each.stem[0] for each in checked.subjects)


def doubt_what_is_cut_off(checked: Checked, previous: Checked | None, setting: Setting) -> None:
    """A line that fails may belong with the unfinished one before it: as its result, or as its last terms."""
    if not (checked.slips and previous and checked.statement.line - previous.line < 7):
        return
    ending, slip = previous.statement.sides[-1], checked.slips[0]
    last = previous.body[-1] if previous.body and previous.body[-1].side is ending else None
    wrong = next((side for side in checked.body[1:] if slip.pair and slip.pair.right in side.measures), None)
    if wrong is None or (last and plain_value(last.tree)):
        return
    is_tail = not checked.subjects and wrong is checked.body[1]
    if last is None:
        is_cut_off = is_tail and bool(ending.tokens) and ending.tokens[-1].kind in OPERATORS
    else:
        wholes = [Op(kind, (last.tree, checked.body[0].tree)) for kind in ("add", "mul", "div") if is_tail]
        is_run_on = wrong.side.line > checked.statement.line
        is_cut_off = any(
            _agree(worked(last.side, tree, setting.memory), wrong, setting, checked.statement)
            for tree in [*wholes, *[last.tree] * is_run_on]
        )
    if is_cut_off:
        slip.kind, slip.hint = "doubt", f"it does not agree, but may belong with line {previous.line}"
