"""What the exact modes of any uniform beam share, whether it is a plain span or has more restraints."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import sympy

from derive._maths import algebra
from derive._maths.dimensions import NUMBER
from derive._maths.tree import (
    PI,
    ZERO,
    Derivative,
    Expr,
    Neg,
    Quantity,
    Slip,
    X,
    call,
    sqrt,
    total,
    variable,
    variables,
)
from derive._methods.kit import dynamics
from derive._methods.kit.branches import simple_ratio
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Mode, Span
from derive._methods.kit.sums import free_letters
from derive._methods.kit.tables import shortened
from derive._methods.spans import assumed
from derive._methods.spans.beam_functions import (
    BLEND_NAMES,
    LEFT_END,
    VANISHING,
    Blend,
    equation_for,
)
from derive._methods.spans.conditions import end_kinds
from derive._methods.spans.shapes import primed


def is_restrained(span: Span) -> bool:
    """Whether the span has more than supports at its ends."""
    return bool(span.masses or span.springs or any(s.at not in (ZERO, span.length) for s in span.supports))


def unmet_need(span: Span) -> str | None:
    """What keeps the span's modes from being found exactly."""
    if any(len(each) != 1 or variables(each[0].value) for each in (span.mass, span.rigidity)):
        return "one `mass` and one `EI` for the whole length"
    if span.mass[0].start is not ZERO or span.mass[0].end is not span.length:
        return "one `mass` for the whole length"
    if span.axial and (
        variables(span.axial) or is_restrained(span) or not equation_for(*end_kinds(span)).is_exact
    ):
        return "no `axial` force, unless that is constant and the span is plain, with pinned or sliding ends"
    return None


def written(blend: Blend, angle: Expr) -> Expr:
    terms = [(amount, call(name, angle)) for amount, name in zip(blend, BLEND_NAMES, strict=True) if amount]
    return total(term if amount > 0 else Neg(term) for amount, term in terms)


def root_symbol(pen: Pen) -> Quantity:
    (letter,) = free_letters(pen, ["lambda"], ["Lambda"], ["chi"])
    return variable(letter, f"\\{letter}")


def state_solution(pen: Pen, span: Span) -> None:
    shape, omega, root = (
        variable("shape", pen.symbol("shape_n")),
        variable("omega", r"\omega"),
        root_symbol(pen),
    )
    mass, rigidity, length = span.mass[0].value, span.rigidity[0].value, span.length
    pen.say("The beam is uniform, so its modes can be found exactly. In free vibration:")
    pen.show(rigidity * Derivative(shape, X, 4), omega**2 * mass * shape)
    pen.say(
        r"The solution is made of the sine, cosine, sinh and cosh of "
        rf"${pen.tex(root * X / length)}$, where ${pen.tex(root**4)} = "
        rf"{pen.tex(omega**2 * mass * length**4 / rigidity)}$."
    )


def end_conditions(pen: Pen, kind: str) -> str:
    return " = ".join(primed(pen.symbol("shape_n"), order) for order in VANISHING[kind]) + " = 0"


def state_two_constants(pen: Pen, span: Span, left: str) -> None:
    pen.say(f"At the {left} end $x = 0$, ${end_conditions(pen, left)}$, which leaves two constants:")
    constants, angle = (
        (variable("C_1", "C_{1}"), variable("C_2", "C_{2}")),
        root_symbol(pen) * X / span.length,
    )
    terms = (c * written(each, angle) for c, each in zip(constants, LEFT_END[left], strict=True))
    pen.show(pen.symbol("shape_n"), total(terms))


def tabulate(pen: Pen, modes: Sequence[Mode], constants: Mapping[str, Sequence[Quantity]]) -> None:
    if len(modes) > 1:
        pen.say("Similarly for the other modes, each scaled so that its largest deflection is 1:")
        columns = [["$n$", *(f"${mode.number}$" for mode in modes)]]
        columns += [pen.column(f"{symbol}_{{n}}", each) for symbol, each in constants.items()]
        pen.table(shortened([*columns, *assumed.result_columns(pen, modes)]))


def frequencies(
    pen: Pen, span: Span, n: int, size: float
) -> tuple[Quantity, Quantity, Quantity, Quantity | None]:
    """λ, ω, f and T. Only the first mode's are written."""
    show, name = n == 1, f"{root_symbol(pen).name}_{n}"
    if show:
        pen.heading("Mode 1")
    root = pen.computed(name, size, NUMBER, result=False, show=show, aliases=(f"beta_{n}L", f"betaL_{n}"))
    scale = sqrt(span.rigidity[0].value / (span.mass[0].value * span.length**4))
    slips = [
        Slip("no-square", "the root λ was not squared", root * scale),
        Slip("two-pi", "this is the frequency in Hz; ω is 2π times it", root**2 * scale / (2 * PI)),
    ]
    omega = pen.let(f"omega_{n}", root**2 * scale, unit="rad/s", show=show, slips=slips)
    return root, omega, *dynamics.frequency_and_period(pen, n, omega, show=show)


def number(value: float) -> algebra.Sym:
    return simple_ratio(value, 4) or sympy.Float(value)


def waves(root: float, length: algebra.Sym) -> list[algebra.Sym]:
    z = sympy.Float(root) * algebra.symbol_of(X) / length
    return [sympy.cos(z), sympy.sin(z), sympy.exp(-z), sympy.exp(z - root)]
