"""What the writer has said so far in a question: the values and formulas of names, and their results."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from derive._check.reading.landmarks import Place
from derive._check.reading.tokens import BOLD
from derive._check.tree import VARIABLES, Name, Node, Number, Op, Plain, plain_value
from derive._check.values.numerals import Numerals
from derive._check.values.rounding import Span, overlap, power_of_ten, scaled, span_of
from derive._maths.units import USUAL_GRAVITY, unit

if TYPE_CHECKING:
    from derive._check.outcomes import Checked

_REMEMBERED = 4


@dataclass(eq=False)
class Binding:
    """One thing that a name has stood for: a value, a formula, or (with no tree) something unreadable.

    A `weak` one may confirm a line but never convicts one. A `given` comes from the problem.
    `derived` means that it was worked out and not merely stated. An `implied` one was only put in for it.
    """

    name: Name
    tree: Node | None
    is_value: bool = True
    place: Place = field(default_factory=Place)
    source: Checked | None = None
    weak: bool = False
    given: bool = False
    derived: bool = False
    variable: str | None = None
    implied: bool = False

    @property
    def plain(self) -> Plain | None:
        return plain_value(self.tree) if self.is_value and self.tree is not None else None

    @property
    def origin(self) -> str:
        return f"on line {self.source.line}" if self.source else "in the question"


def _gravity(value: float, span: Span) -> Binding:
    number = Number(value, 3, 0.01, f"{value:g}", False, span=span)
    return Binding(Name("g", "g"), Op("mul", (number, unit("m/s^2"))), weak=True)


_GRAVITY = [_gravity(USUAL_GRAVITY, (9.8, 9.815)), _gravity(10.0, (10.0, 10.0))]


class Memory:
    """`results` are all the plain values so far, named or not."""

    def __init__(self, givens: list[Binding], numerals: Numerals) -> None:
        self.numerals = numerals
        self.history: dict[str, list[Binding]] = {}
        self._alike: dict[str, list[Binding]] = {}
        self._by_digits: dict[int, list[Binding]] = {}
        self.results: list[Binding] = []
        for binding in givens:
            self.bind(binding)

    def bind(self, binding: Binding) -> None:
        if binding.name.key:
            self.history.setdefault(binding.name.key, []).append(binding)
            self._alike.setdefault(_loosely(binding.name), []).append(binding)
        if (plain := binding.plain) and plain.number.value and not binding.implied:
            self.results.append(binding)
            self._by_digits.setdefault(_bucket(plain.number.value), []).append(binding)

    def fade(self) -> None:
        """From question 1.2 to 1.3, a name may keep its value or may not."""
        for bindings in self.history.values():
            for binding in bindings:
                binding.weak = binding.weak or not binding.given

    def latest(self, name: Name) -> Binding | None:
        return self.history[name.key][-1] if name.key in self.history else None

    def candidates(self, name: Name) -> list[Binding | None]:
        """What a name may stand for, the likeliest first. None is the name itself, as a symbol."""
        own = self.history.get(name.key, [])[::-1]
        found: list[Binding | None] = [each if each.tree is not None else None for each in own[:_REMEMBERED]]
        found += [each for each in own[_REMEMBERED:] if each.given]
        if name.key == "g":
            found += _GRAVITY
        if name.key in VARIABLES[:2]:
            values = [each for each in found if each and not (each.plain and each.plain.number.value == 0)]
            return [None, *values[:2]]
        if not found or (len(found) < 3 and not any(each and each.is_value for each in found)):
            alike = self._alike.get(_loosely(name), [])[::-1][:3]
            found = (found or [None]) + [
                each for each in alike if each.tree is not None and _is_like(each.name, name)
            ][:3]
        return list(dict.fromkeys(found + self._since_without_subscript(name)))

    def _since_without_subscript(self, name: Name) -> list[Binding | None]:
        """`M_eq` may have been given its newest value as plain `M`."""
        own, plain = self.latest(name), self.latest(Name(name.stem))
        if len(name.index) < 2 or not name.index.isalpha() or not (own and own.source):
            return []
        is_later = plain and plain.is_value and plain.source and plain.source.index > own.source.index
        return [plain] if is_later and plain and plain.tree is not None else []

    def is_sole(self, binding: Binding) -> bool:
        """Whether its name has had no other value in this question."""
        others = [each for each in self.history.get(binding.name.key, []) if each.is_value and not each.weak]
        values = {f"{each.plain.number.value:.1e}"[:3] if each.plain else id(each) for each in others}
        return len(values) <= 1

    def just_found(self, number: Number) -> list[Binding]:
        """A round number is taken for a copy only of the very last result."""
        last = [each for each in self.results[-1:] if each.derived]
        return [each for each in last if each.plain and each.plain.number.value == number.value]

    def shared_out(self, number: Number) -> list[Binding]:
        """The very last result, if `number` is a half or a quarter of it, or twice it."""
        last = [
            each for each in self.results[-1:] if each.derived and number.figures > 1 and number.value > 48
        ]
        shares = (number.value * count for count in (2, 4, 0.5))
        return [
            each
            for share in shares
            for each in last
            if each.plain and math.isclose(each.plain.number.value, share, rel_tol=0.002)
        ]

    def recalled(self, number: Number) -> list[Binding]:
        """The latest values of which `number` could be a copy, in any multiple of their unit."""
        if not number.value or (number.figures < 2 and number.whole and number.value < 10):
            return []
        bucket, span = _bucket(number.value), span_of(number)
        reach = 1 if number.figures > 2 else 2
        near = [
            b
            for at in range(bucket - reach, bucket + reach + 1)
            for b in self._by_digits.get(at % 90, [])[-12:]
        ]
        return [each for each in near if _copies(number, span, each)]


def _copies(number: Number, span: Span, binding: Binding) -> bool:
    assert binding.plain
    earlier = binding.plain.number
    factor = power_of_ten(number.value / earlier.value, 3)
    if number.figures < 2:
        return math.isclose(number.value, earlier.value * factor)
    return overlap(span, scaled(earlier.span or (earlier.value, earlier.value), factor))


def _bucket(value: float) -> int:
    """Values that differ only by powers of 1000, or by rounding, fall in the same or the next bucket."""
    return math.floor(math.log10(value) * 30) % 90


def _loosely(name: Name) -> str:
    return name.stem.replace(BOLD, "").lower()


def _is_like(known: Name, name: Name) -> bool:
    """`U_1` for `u_1`, `K_eq` for `K_eq,1` or `K`, `ω_n` for `ω_1`, `K_rx` for `K_rot`."""
    a, b = known.index.lower(), name.index.lower()
    if a == b:
        return known.key != name.key
    same_case = known.stem.replace(BOLD, "") == name.stem.replace(BOLD, "")
    return same_case and (
        a.startswith(b) or b.startswith(a) or "n" in (a, b) or a.endswith(b) or a[:1] == b[:1] == "r"
    )
