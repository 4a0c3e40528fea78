"""Integrals and derivatives of trees, with the lines of working that lead to each result."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

import sympy

from derive._errors import InputError
from derive._maths import algebra, integration
from derive._maths.algebra import Sym
from derive._maths.consistency import dimension
from derive._maths.dimensions import NUMBER
from derive._maths.evaluation import evaluate, probe_of, value_of
from derive._maths.integration_numeric import in_decimals
from derive._maths.tree import (
    ZERO,
    Add,
    Derivative,
    Div,
    Expr,
    Integral,
    Neg,
    Quantity,
    children,
    leaves,
    rebuilt,
    replaced,
    total,
    variables,
)
from derive._methods.kit.branches import branch_at, choices_in, inlined, stretches
from derive._methods.kit.integrals import IDENTITIES, smooth_integral
from derive._methods.kit.integrals import Worked as Worked
from derive._methods.kit.lengths import aligned, is_in_givens
from derive._methods.kit.pen import Pen
from derive._methods.kit.stand_ins import StandIns


def together(parts: Sequence[Worked], join: Callable[[Sequence[Expr]], Expr] = total) -> Worked:
    """Several pieces of working, carried on side by side in one expression: by default their sum."""
    depth = max((len(part.steps) for part in parts), default=0)
    steps = [
        join([(*part.steps, part.result)[min(i, len(part.steps))] for part in parts]) for i in range(depth)
    ]
    phrases = tuple(phrase for part in parts for phrase in part.phrases)
    return Worked(tuple(steps), join([part.result for part in parts]), phrases, tuple(parts))


def added(pen: Pen, parts: Sequence[Worked], *, in_full: bool, taken: Sequence[Worked] = ()) -> Worked:
    """The sum of `parts`, less those `taken`. With several, each integral `in_full` has a line of its own."""
    everything = [*parts, *taken]

    def join(terms: Sequence[Expr]) -> Expr:
        signed = (Neg(term) if i >= len(parts) else term for i, term in enumerate(terms) if term != ZERO)
        return total(signed)

    if len(everything) < 2:
        return together(everything, join)
    apart = [part for part in everything if in_full and len(part.steps) > 1]
    for part in apart:
        pen.show(*part.steps, part.result, note=new_note(pen, part))
    brief = [
        Worked(each.steps[:1], each.result, () if each in apart else each.phrases) for each in everything
    ]
    return together(brief, join)


def new_note(pen: Pen, worked: Worked) -> str:
    """The note, less any identity that this step has quoted already. The caller must write it."""
    fresh = [each for each in dict.fromkeys(worked.phrases) if not pen.has_said(each, in_this_step=True)]
    for identity in set(fresh).intersection(IDENTITIES.values()):
        pen.mark_said(identity)
    return ", ".join(fresh)


def gathers(expr: Expr) -> bool:
    """Whether a sum's closed form is worth a line: terms merge, and no named mass or force is opened up."""
    derived = [leaf for leaf in leaves(expr) if leaf.role == "derived"]
    if not isinstance(expr, Add) or any(leaf.dim.mass for leaf in derived):
        return False
    return bool(derived) or len(algebra.tidy(algebra.to_sympy(expr)).as_ordered_terms()) < len(expr.terms)


def integral(
    pen: Pen, body: Expr, variable: Quantity, lower: Expr, upper: Expr, *, in_full: bool = True
) -> Worked:
    """A definite integral. `body` may hold named functions of the variable, and their derivatives.

    Unless `in_full`, the steps stop once those are written in.
    """
    opened = inlined(body, variable)
    start, end = (aligned(limit, opened) for limit in (lower, upper))
    pieces = [
        smooth_integral(pen, Integral(_resolved(pen, each.value), variable, each.start, each.end), in_full)
        for each in stretches(pen, opened, variable, start, end)
    ]
    whole = (
        _merged(pen, pieces)
        if len(pieces) > 1 and not any(each.steps for each in pieces)
        else together(pieces)
    )
    return Worked((Integral(body, variable, lower, upper), *whole.steps), whole.result, whole.phrases)


def _merged(pen: Pen, pieces: Sequence[Worked]) -> Worked:
    """Stretches that were each found numerically, as one number. What is left of a cancellation is zero."""
    whole, names = together(pieces), StandIns(pen)
    sizes = [probe_of(each.result) or 0.0 for each in pieces]
    cancels = abs(sum(sizes)) <= 1e-8 * max(map(abs, sizes))
    return Worked((), ZERO if cancels else names.tree(names.sym(whole.result)), whole.phrases)


def derivative(pen: Pen, body: Expr, variable: Quantity, order: int = 1) -> Worked:
    """A derivative, taken one order at a time. `variable` may also be a given or a symbol."""
    opened = _resolved(pen, inlined(body, variable))
    if choices_in(opened, variable):
        raise InputError(
            "`abs`, `min` and `max` cannot be differentiated", "Differentiate each branch by itself."
        )
    names = StandIns(pen, {variable} if variable.role == "variable" else set())
    form = names.sym(opened) if variable.role == "variable" else _in_givens(names, opened)
    forms = [integration.derivative(form, algebra.symbol_of(variable), n) for n in range(1, order + 1)]
    on_the_way = [Derivative(names.tree(each), variable, order - n) for n, each in enumerate(forms[:-1], 1)]
    steps = (Derivative(body, variable, order), Derivative(opened, variable, order), *on_the_way)
    return Worked(steps, names.tree(forms[-1]))


def _in_givens(names: StandIns, expr: Expr) -> Sym:
    """Every earlier result is opened, since any of them may depend on the given that is varied."""

    def opened(leaf: Quantity) -> Expr:
        form = algebra.exact(leaf)
        if form is not None and not (algebra.is_rounded(form) and leaf.formula):
            return leaf
        if leaf.formula is not None:
            return replaced(leaf.formula, opened)
        if leaf.role == "literal" and leaf.dim == NUMBER:
            return leaf
        what = f"`{leaf.name}`" if leaf.name else "part of this"
        raise InputError(
            f"{what} was found numerically, so it has no derivative",
            "Differentiate a formula that is written in the givens.",
        )

    names.variables |= variables(expr)
    return algebra.to_sympy(replaced(expr, opened))


def at(
    pen: Pen, expr: Expr, variable: Quantity, point: Expr, order: int = 0, *, general: bool = False
) -> Expr:
    """A function, or its derivative of that order, at a point. A value that vanishes is a plain zero.

    If `general`, one that vanishes only for the givens' present values keeps its formula.
    """
    opened = inlined(expr, variable)
    if choices_in(opened, variable):
        opened = branch_at(opened, variable, evaluate(point, probing=True) * (1 - 1e-9) or 1e-12)
    names, x = StandIns(pen), algebra.symbol_of(variable)
    form = integration.derivative(names.sym(_resolved(pen, opened)), x, order)
    found = integration.value_at(form, x, names.point(point, opened))
    if algebra.is_rounded(form) and form.is_Add and _is_round_off(names, form, variable, point):
        return ZERO
    tree = names.tree(in_decimals(found) if algebra.is_rounded(found) else found)
    if algebra.is_rounded(found) and algebra.size_of(found) > algebra.SHORT // 2 and (size := value_of(tree)):
        return names.tree(sympy.Float(size) * algebra.unit_factor(dimension(tree) or NUMBER))
    return ZERO if value_of(tree) == 0 and not (general and is_in_givens(tree)) else tree


def _is_round_off(names: StandIns, form: Sym, variable: Quantity, point: Expr) -> bool:
    where = evaluate(point, probing=True)
    terms = [names.tree(term) for term in form.args]
    there, nearby = (
        [probe_of(term, {variable: each}) or 0.0 for term in terms] for each in (where, 0.93 * where)
    )
    return abs(sum(there)) < 1e-10 * max(map(abs, there + nearby))


def worked_out(pen: Pen, expr: Expr) -> Worked:
    """A scalar tree with each integral and derivative in it worked. It has no steps if it holds neither."""
    found = _pieces_worked(pen, expr)
    return together(found, lambda parts: _with_pieces(expr, iter(parts))) if found else Worked((), expr)


def _pieces_worked(pen: Pen, node: Expr) -> list[Worked]:
    if isinstance(node, Integral):
        return [
            integral(pen, node.body, node.variable, _resolved(pen, node.lower), _resolved(pen, node.upper))
        ]
    if isinstance(node, Derivative):
        return [derivative(pen, node.body, node.variable, node.order)]
    return [each for child in children(node) for each in _pieces_worked(pen, child)]


def _with_pieces(node: Expr, pieces: Iterator[Expr]) -> Expr:
    """`node` with the next of `pieces` in place of each integral and derivative."""
    if isinstance(node, Integral | Derivative):
        return next(pieces)
    new = rebuilt(node, lambda child: _with_pieces(child, pieces))
    if isinstance(new, Div) and isinstance(new.above, Div) and new.above != children(node)[0]:
        return new.above.above / (new.above.below * new.below)
    return new


def _resolved(pen: Pen, expr: Expr) -> Expr:
    return worked_out(pen, expr).result
