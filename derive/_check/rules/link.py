"""One `=` of a chain, with what is known around it."""

from __future__ import annotations

from dataclasses import dataclass

from derive._check.outcomes import Checked, Outcome, Worked
from derive._check.reading.statements import Statement
from derive._check.tree import Name, Number, has
from derive._check.values.agreement import Pair, Setting
from derive._check.values.memory import Binding


@dataclass
class Link:
    """`in_chain` is false of the first `=` of a bare equation, which may be a condition and not a claim."""

    left: Worked
    right: Worked
    setting: Setting
    statement: Statement
    subject: Name | None = None
    in_chain: bool = True

    @property
    def line(self) -> int:
        return self.right.side.line

    def doubt(self, why: str) -> Outcome:
        return Outcome("doubt", self.line, why)


def verified(pair: Pair, line: int) -> Outcome:
    sources: list[list[Checked]] = [[b.source] for b in bindings_of(pair) if b.source and not b.implied]
    if not bindings_of(pair) or not pair.left.reading.used:
        for number in pair.left.reading.written:
            memory = pair.setting.memory
            if number.figures < 2 and pair.left.units:
                continue
            recalled = memory.recalled(number) if number.figures > 1 else memory.just_found(number)
            recalled = recalled or memory.shared_out(number)
            recalled = [
                b for b in recalled if b.plain and 0.5 < b.plain.number.value / number.value < 2
            ] or recalled
            # Two figures are too few to tell a rounded result from a number that happens to be near it.
            is_telling = number.figures > 2 or any(
                _is_same(b, number) or b in memory.results[-2:] for b in recalled
            )
            if recalled and is_telling and all(each.source for each in recalled):
                sources.append([each.source for each in recalled if each.source])
    is_algebra = bool(pair.left.free or pair.right.free)
    kind = (
        "calculus"
        if has(pair.left.reading.tree, "integral", "derivative", "limits")
        else "algebra"
        if is_algebra
        else "arithmetic"
    )
    kind = (
        "units"
        if pair.left.plain
        and pair.right.plain
        and pair.left.units
        and pair.right.units
        and not bindings_of(pair)
        else kind
    )
    return Outcome("ok", line, kind, pair=pair, rests_on=sources)


def _is_same(binding: Binding, number: Number) -> bool:
    return binding.plain is not None and binding.plain.number.value == number.value


def bindings_of(pair: Pair) -> list[Binding]:
    return [b for each in (pair.left.reading, pair.right.reading) for b in each.used + each.beneath]
