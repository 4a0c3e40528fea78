"""The working for the exact modes of a plain span: end conditions, frequency equation, roots and shapes."""

from __future__ import annotations

from collections.abc import Sequence

import sympy

from derive._errors import InputError, Where
from derive._maths import algebra
from derive._maths.dimensions import NUMBER
from derive._maths.tree import (
    PI,
    ZERO,
    Call,
    Integral,
    Quantity,
    Slip,
    X,
    matrix,
    variable,
    wrap,
)
from derive._methods.kit.pen import Pen
from derive._methods.kit.stand_ins import StandIns
from derive._methods.kit.structures import Mode, Span
from derive._methods.spans import assumed
from derive._methods.spans.beam_functions import (
    LEFT_END,
    VANISHING,
    BeamFunction,
    beam_function,
    differentiated,
    equation_for,
    rigid_modes,
)
from derive._methods.spans.conditions import end_kinds
from derive._methods.spans.shapes import named_shape, shape_of
from derive._methods.spans.uniform import (
    end_conditions,
    frequencies,
    number,
    root_symbol,
    state_solution,
    state_two_constants,
    tabulate,
    waves,
    written,
)
from derive._working.record import Link

MOST_MODES = 50


def exact_modes(pen: Pen, span: Span, count: int, where: Where) -> list[Mode]:
    if not 1 <= count <= MOST_MODES:
        raise InputError(f"`modes` must be from 1 to {MOST_MODES}", "Write, say, `modes: 3`.", where)
    left, right = end_kinds(span)
    equation = equation_for(left, right)
    _derive_equation(pen, span, left, right)
    if rigid := rigid_modes(left, right):
        ways = "two ways" if rigid == 2 else "one way"
        pen.remark(
            f"The beam can also move in {ways} as a rigid body, with no frequency. Only bending is counted."
        )
    if not equation.is_exact:
        return _numerical_modes(pen, span, [beam_function(left, right, n) for n in range(1, count + 1)])
    names = StandIns(pen)
    wave, length = sympy.sin if left == "pinned" else sympy.cos, names.sym(span.length)
    angle = sympy.pi * algebra.symbol_of(X) / length
    formulas = [names.tree(wave(algebra.rational(n + equation.offset) * angle)) for n in range(1, count + 1)]
    shapes = [shape_of(pen, span, formula, n, where) for n, formula in enumerate(formulas, 1)]
    return assumed.rayleigh_modes(pen, shapes, are_exact=True)


def _derive_equation(pen: Pen, span: Span, left: str, right: str) -> None:
    equation, root = equation_for(left, right), root_symbol(pen)
    if span.axial:
        pen.say("Between such ends the modes are pure waves, which a constant axial force does not change.")
        return
    state_solution(pen, span)
    state_two_constants(pen, span, left)
    end = pen.tex(span.length)
    pen.say(f"At the {right} end $x = {end}$, ${end_conditions(pen, right)}$. For the beam to move at all:")
    rows = [
        [written(differentiated(each, order), root) for each in LEFT_END[left]] for order in VANISHING[right]
    ]
    pen.show(Call("det", (matrix(rows),)), ZERO)
    pen.show(
        *equation.tex.replace(r"\lambda", root.tex).split(" = "),
        lead="implies",
        note="the frequency equation",
    )
    count = variable("n", "n")
    multiple = count + wrap(equation.offset) if equation.offset else count
    if equation.is_exact:
        pen.show(f"{root.tex}_{{n}}", multiple * PI, lead="implies", note="and $C_{2} = 0$")
    else:
        pen.say(f"Its roots are found numerically. The higher ones are close to ${pen.tex(multiple * PI)}$.")


def _numerical_modes(pen: Pen, span: Span, functions: Sequence[BeamFunction]) -> list[Mode]:
    worked = [_numerical_mode(pen, span, n, function) for n, function in enumerate(functions, 1)]
    modes, roots, ratios = zip(*worked, strict=True)
    tabulate(pen, modes, {root_symbol(pen).tex: roots, r"\sigma": ratios})
    return list(modes)


def _numerical_mode(pen: Pen, span: Span, n: int, function: BeamFunction) -> tuple[Mode, Quantity, Quantity]:
    (left, right), mass, length, show = end_kinds(span), span.mass[0].value, span.length, n == 1
    root, omega, frequency, period = frequencies(pen, span, n, function.root)
    above, below = (written(differentiated(each, VANISHING[right][0]), root) for each in LEFT_END[left])
    if show:
        pen.say(r"The first condition at that end gives $\sigma = -C_{2}/C_{1}$, and so the shape:")
    sigma = pen.computed(
        f"sigma_{n}", function.sigma, NUMBER, before=[above / below], result=False, show=show
    )
    names = StandIns(pen)
    shape = named_shape(pen, f"shape_{n}", names.tree(_stable_form(function, names.sym(length))))
    if show:
        first, second = (written(each, root * X / length) for each in LEFT_END[left])
        scaled = pen.tree(number(1 / function.peak)) * (first - sigma * second)
        pen.show(Link(shape.tex, "symbol", shape), scaled, note="scaled so that its largest deflection is 1")
    generalised = pen.let(
        f"M_{n}",
        mass * length / 4
        if abs(function.mass - 0.25) < 1e-9
        else pen.tree(number(function.mass)) * mass * length,
        before=[Integral(mass * shape**2, X, ZERO, length)],
        note="integrating by parts, which leaves only terms at the ends",
        show=show,
        slips=[Slip("total-mass", "this is the whole mass; weight it by the shape squared", mass * length)],
    )
    stiffness = pen.let(f"K_{n}", omega**2 * generalised, show=show)
    return Mode(n, shape, generalised, stiffness, omega, frequency, period), root, sigma


def _stable_form(function: BeamFunction, length: algebra.Sym) -> algebra.Sym:
    pairs = zip(function.amounts, waves(function.root, length), strict=True)
    return sympy.Add(*(sympy.Float(amount) * wave for amount, wave in pairs))
