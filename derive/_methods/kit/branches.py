"""Functions written with `abs`, `min` or `max`, cut into stretches on each of which one formula holds."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from itertools import combinations, pairwise

import sympy

from derive._maths import algebra
from derive._maths.evaluation import evaluate
from derive._maths.integration_rules import NoRule, line_of
from derive._maths.roots import bisected
from derive._maths.tree import Call, Expr, Neg, Quantity, rebuilt, replaced, variables, walk
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Segment

_SCAN = 97


def inlined(expr: Expr, variable: Quantity) -> Expr:
    """`expr` with each named function of `variable` replaced by its formula."""

    def opened(leaf: Quantity) -> Expr:
        if leaf.formula is None or variable not in variables(leaf):
            return leaf
        return inlined(leaf.formula, variable)

    return replaced(expr, opened)


def choices_in(expr: Expr, variable: Quantity) -> list[Call]:
    return [node for node in walk(expr) if isinstance(node, Call) and _is_choice(node, variable)]


def _is_choice(node: Call, variable: Quantity) -> bool:
    return node.name in ("abs", "min", "max") and variable in variables(node)


def branch_at(expr: Expr, variable: Quantity, where: float) -> Expr:
    """The formula that an inlined `expr` follows where its variable has this value."""

    def size(each: Expr) -> float:
        return evaluate(each, {variable: where}, probing=True)

    node = rebuilt(expr, lambda child: branch_at(child, variable, where))
    if not (isinstance(node, Call) and _is_choice(node, variable)):
        return node
    if node.name == "abs":
        return node.args[0] if size(node.args[0]) >= 0 else Neg(node.args[0])
    return (min if node.name == "min" else max)(node.args, key=size)


def stretches(pen: Pen, expr: Expr, variable: Quantity, lower: Expr, upper: Expr) -> list[Segment]:
    """An inlined `expr` from `lower` to `upper`, cut wherever it changes its formula."""
    choices = choices_in(expr, variable)
    if not choices:
        return [Segment(lower, upper, expr)]
    start, end = (evaluate(limit, probing=True) for limit in (lower, upper))
    cuts: dict[float, Expr] = {}
    for choice in choices:
        for switch in (
            choice.args if choice.name == "abs" else [a - b for a, b in combinations(choice.args, 2)]
        ):
            pen.probe(replaced(switch, lambda leaf: lower if leaf is variable else leaf))

            def along(fraction: float, switch: Expr = switch) -> float:
                return evaluate(switch, {variable: start + fraction * (end - start)}, probing=True)

            for fraction in _crossings(along):
                cuts.setdefault(round(fraction, 9), _root(pen, switch, variable, lower, upper, fraction))
    points = [(0.0, lower), *sorted(cuts.items()), (1.0, upper)]
    return [
        Segment(left, right, branch_at(expr, variable, start + (a + 0.47 * (b - a)) * (end - start)))
        for (a, left), (b, right) in pairwise(points)
    ]


def _crossings(function: Callable[[float], float]) -> list[float]:
    """Where a function changes sign strictly between 0 and 1."""
    grid = [1e-7, *(step / _SCAN for step in range(1, _SCAN)), 1 - 1e-7]
    signs = [(at, value > 0) for at in grid if (value := function(at))]
    return [bisected(function, a, b, 50)[0] for (a, first), (b, second) in pairwise(signs) if first != second]


def _root(pen: Pen, switch: Expr, variable: Quantity, lower: Expr, upper: Expr, fraction: float) -> Expr:
    """Where a switch is zero: in symbols if it is linear, else as that fraction of the range."""
    try:
        rate, offset = line_of(pen.sym(switch), algebra.symbol_of(variable))
        return pen.tree(algebra.tidy(-offset / rate))
    except NoRule:
        share = simple_ratio(fraction, 100) or sympy.Float(fraction)
        return pen.tree(pen.sym(lower) + share * (pen.sym(upper) - pen.sym(lower)))


def simple_ratio(value: float, largest_denominator: int) -> algebra.Sym | None:
    near = Fraction(value).limit_denominator(largest_denominator)
    return algebra.rational(near) if abs(near - value) <= 1e-11 * abs(value) else None
