"""From the roots to ω, f and T, with remarks on rigid-body modes, shared frequencies and their order."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import TypeAlias

from derive._english import abridged, plural
from derive._errors import InputError
from derive._maths.dimensions import RATE
from derive._maths.evaluation import evaluate
from derive._maths.tree import PI, ZERO, Quantity, Slip, sqrt
from derive._methods.eigen import tabulated
from derive._methods.eigen.guide import Guide
from derive._methods.eigen.pencil import Root
from derive._methods.kit import dynamics
from derive._methods.kit.pen import Pen
from derive._working import chains
from derive._working.record import Chain, Link

Rates: TypeAlias = tuple[Quantity, Quantity, Quantity | None]


def frequencies(pen: Pen, guide: Guide, roots: Sequence[Root], letter: str | None) -> list[Rates]:
    """`letter` names the roots, where they are not ω² itself."""
    pen.say(
        "The natural frequencies and periods are then" if len(roots) > 1 else "The natural frequency is then"
    )
    rates = [_rates(pen, number, root, len(roots)) for number, root in enumerate(roots, 1)]
    columns = {name: [each[i] for each in rates] for i, name in enumerate(("omega", "f", "T"))}
    tabulated.by_mode(pen, {letter: [root.value for root in roots], **columns} if letter else columns)
    _remarks(pen, guide, [omega for omega, _, _ in rates])
    return rates


def _rates(pen: Pen, number: int, root: Root, count: int) -> Rates:
    show = tabulated.in_full(pen, number, count)
    slips = [
        Slip("two-pi", "this is the frequency in Hz; ω is 2π times it", sqrt(root.squared) / (2 * PI)),
        Slip("no-root", "the square root was left out", root.squared),
    ]
    formula = ZERO if root.value.value == 0 else sqrt(root.squared)
    omega = pen.let(f"omega_{number}", formula, unit="rad/s", dim=RATE, show=False, slips=slips)
    if show and root.squared is root.value and not pen.state.quiet:
        # ω = √(ω²) would say nothing.
        links = [Link(omega.tex, "symbol", omega), *chains.ending(omega, formula, pen.scope, False)]
        pen.write(Chain(chains.distinct(links), quantity=omega))
    elif show:
        pen.chain(omega)
    return omega, *dynamics.frequency_and_period(pen, number, omega, show=show)


def _remarks(pen: Pen, guide: Guide, omegas: list[Quantity]) -> None:
    numbered = list(enumerate(guide.modes, 1))
    if rigid := [str(number) for number, mode in numbered if mode.squared == 0]:
        verb = "is a rigid-body mode" if len(rigid) == 1 else "are rigid-body modes"
        pen.remark(f"{_modes(rigid)} {verb}: nothing is strained, so there is no period.")
    keys = [f"{mode.squared:.9e}" for mode in guide.modes]
    for key in [key for key, times in Counter(keys).items() if times > 1 and float(key)][:3]:
        same = [str(number) for number, _ in numbered if keys[number - 1] == key]
        pen.remark(
            f"{_modes(same)} share one frequency, so any combination of their shapes is also a mode. "
            "Those given are orthogonal to each other."
        )
    if guide.symbolic and len(omegas) <= tabulated.MOST_BY_HAND and not _order_is_fixed(guide, omegas):
        pen.probe(next(omega for omega in omegas if omega.value is None))
        if not all(map(pen.is_sought, omegas)):
            pen.remark(
                "Which of these frequencies is the lowest depends on the values, so the numbering may change."
            )


def _modes(numbers: list[str]) -> str:
    return f"{plural(len(numbers), 'Mode')} {abridged(numbers)}"


def _order_is_fixed(guide: Guide, omegas: list[Quantity]) -> bool:
    for trial in guide.trials:
        try:
            sizes = [evaluate(omega, trial) for omega in omegas]
        except InputError:
            continue
        if any(low > high * (1 + 1e-6) for low, high in pairwise(sizes)):
            return False
    return True
