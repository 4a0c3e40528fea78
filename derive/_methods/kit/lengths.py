"""Bare lengths, such as `6 m`, written in the name that a span's length has, so that they cancel with it."""

from __future__ import annotations

from derive._maths.dimensions import LENGTH
from derive._maths.evaluation import value_of
from derive._maths.tree import (
    Call,
    Expr,
    Quantity,
    leaves,
    product,
    rebuilt,
    variables,
    wrap,
)
from derive._methods.kit.branches import simple_ratio


def multiple_of(length: Expr, base: Quantity) -> Expr | None:
    """`length` as a simple multiple of `base`, such as 3L/4, where their values make it one."""
    value = value_of(length)
    if not (value and base.value) or (ratio := simple_ratio(value / base.value, 12)) is None or ratio < 0:
        return None
    above = product([wrap(int(ratio.p)), base])
    return above if ratio.q == 1 else above / int(ratio.q)


def is_in_givens(expr: Expr) -> bool:
    """Whether `expr` would change with the givens."""
    return any(
        leaf.role in ("given", "symbol") or (leaf.formula is not None and is_in_givens(leaf.formula))
        for leaf in leaves(expr)
    )


def aligned(point: Expr, function: Expr) -> Expr:
    """A `point` that is a bare length, in the terms that `function` is written in."""
    own, theirs = lengths_in(point), lengths_in(function)
    if len(own) != 1 or len(theirs) != 1 or not theirs[0].name or is_in_givens(point):
        return point
    return _spelt_in(theirs[0], point, False) if own[0] is not theirs[0] else point


def lengths_in(expr: Expr) -> list[Quantity]:
    found = {leaf.name or leaf.value: leaf for leaf in leaves(expr) if leaf.dim == LENGTH}
    return [leaf for leaf in found.values() if not variables(leaf)]


def _spelt_in(base: Quantity, bare: Expr, in_a_wave: bool) -> Expr:
    """With L = 12 m given, `12 m` is L, and so is the 24 m of cos(πx/24 m) twice L.

    Any other `6 m` stays as it is: it would not move with L, so L/2 would make the closed form false.
    """
    found = multiple_of(bare, base)
    return found if found is base or (found and (in_a_wave or not is_in_givens(base))) else bare


def in_terms_of(length: Expr, expr: Expr, in_a_wave: bool = False) -> Expr:
    """`expr` with its bare lengths written in the one name that `length` has, where that is simple."""
    names = lengths_in(length)
    if len(names) != 1 or not names[0].name:
        return expr
    if isinstance(expr, Quantity):
        return _spelt_in(names[0], expr, in_a_wave) if expr.role == "literal" and expr.dim == LENGTH else expr
    in_a_wave = in_a_wave or (isinstance(expr, Call) and expr.name.startswith(("sin", "cos")))
    return rebuilt(expr, lambda child: in_terms_of(length, child, in_a_wave))
