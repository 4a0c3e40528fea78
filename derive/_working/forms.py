"""Which form of a result is fit to print: its closed form, or that form with its numbers multiplied out."""

from __future__ import annotations

import sympy

from derive._maths import algebra
from derive._maths.algebra import UNITS, Sym
from derive._maths.hand_order import from_sympy
from derive._maths.latex import stacks_over_constant
from derive._maths.tree import (
    ONE,
    Add,
    Div,
    Expr,
    Mul,
    Neg,
    Num,
    Pow,
    Quantity,
    leaves,
    product,
    rebuilt,
    replaced,
    total,
)
from derive._working import values
from derive._working.scope import Scope

_TIDY = 10


def tree_of(form: Sym, scope: Scope, figures: int | None = None) -> Expr:
    return from_sympy(form, scope.symbols, figures or scope.notation.figures, scope.notation.system)


def is_long(form: Sym) -> bool:
    """A closed form past this length is harder to read than the formula in earlier results."""
    if algebra.size_of(form) > algebra.SHORT or algebra.is_unsolved(form):
        return True
    roots = [p for p in form.atoms(sympy.Pow) if p.base.is_Add and p.free_symbols and not p.exp.is_Integer]
    return any(each.has(*roots) for each in form.atoms(sympy.Add)) if roots else False


def hides_units(form: Sym) -> bool:
    return bool(form.has(*UNITS, sympy.Float))


def known_in(form: Sym, scope: Scope) -> dict[Sym, Quantity]:
    """The names in `form` that have values."""
    bases = ((name, scope.symbols.get(name)) for name in form.free_symbols)
    known = {name: base for name, base in bases if base and base.value is not None}
    # Gravity alone does not turn a problem in symbols into one in numbers.
    return known if hides_units(form) or any(base.role != "constant" for base in known.values()) else {}


def with_numbers(form: Sym, scope: Scope) -> Sym:
    """`form` with every known value put in and multiplied out, as in 67.86 √EI."""
    known = known_in(form, scope).items()
    numbers = {name: sympy.Float(base.value) * algebra.unit_factor(base.dim) for name, base in known}
    return algebra.in_decimals(algebra.tidy(algebra.in_decimals(form.xreplace(numbers))))


def reads_better_in_numbers(form: Sym, scope: Scope) -> bool:
    """True where values and symbols mix in a form that multiplying out would much shorten."""
    if algebra.is_unsolved(form):
        return False
    if any(scope.symbols[name].role == "variable" for name in form.free_symbols if name in scope.symbols):
        return False
    surds = any(power.is_number and not power.exp.is_Integer for power in form.atoms(sympy.Pow))
    size = algebra.size_of(form)
    if (hides_units(form) and surds) or any(each.has(*UNITS) for each in form.atoms(sympy.Function)):
        return True
    mixed = hides_units(form) or bool(known_in(form, scope))
    return (
        mixed and _TIDY < size <= 8 * algebra.SHORT and 2 * algebra.size_of(with_numbers(form, scope)) <= size
    )


def printable(form: Sym, scope: Scope) -> Sym:
    return with_numbers(form, scope) if reads_better_in_numbers(form, scope) else form


def written_out(formula: Expr, scope: Scope, figures: int | None = None) -> Expr:
    """`formula` with each earlier result replaced by its own closed form, or else by its value."""

    def in_full(leaf: Quantity) -> Expr:
        if leaf.role in ("derived", "literal"):
            form = algebra.exact(leaf)
            if form is not None and (leaf.value is None or not (hides_units(form) or _is_decimal(leaf))):
                return tree_of(form, scope, figures)
            return values.substituted(leaf, scope.notation, figures or scope.notation.figures)
        return leaf

    return _unstacked(_without_ones(replaced(formula, in_full)))


def _without_ones(expr: Expr) -> Expr:
    expr = rebuilt(expr, _without_ones)
    if (isinstance(expr, Pow) and expr.base == ONE) or (isinstance(expr, Num) and expr.text == "1"):
        return ONE
    if isinstance(expr, Add):
        return total(term for term in expr.terms if not (isinstance(term, Num) and term.value == 0))
    return product(expr.factors) if isinstance(expr, Mul) else expr


def in_numbers(formula: Expr, scope: Scope, figures: int) -> Expr:
    """`formula` with every value put in, and each earlier symbolic result multiplied out."""

    def multiplied_out(leaf: Quantity) -> Expr:
        if leaf.value is None and leaf.role == "derived":
            return tree_of(with_numbers(algebra.to_sympy(leaf), scope), scope, figures)
        return values.substituted(leaf, scope.notation, figures)

    return _unstacked(replaced(formula, multiplied_out))


def _is_decimal(quantity: Quantity) -> bool:
    """True of what was typed as 0.3 or 5%, which should not come back as a fraction."""
    formula = quantity.formula.arg if isinstance(quantity.formula, Neg) else quantity.formula
    return (
        (quantity.role == "literal" and bool(quantity.typed))
        or isinstance(formula, Num)
        or (isinstance(formula, Quantity) and _is_decimal(formula))
    )


def _unstacked(expr: Expr) -> Expr:
    """Dividing by a fraction becomes multiplying by its inverse, so that fractions do not pile up."""
    expr = rebuilt(expr, _unstacked)
    if not isinstance(expr, Div):
        return expr
    above, below = expr.above, expr.below
    if isinstance(below, Div):
        flipped = below.below if below.above == ONE else Div(below.below, below.above)
        return product([above, flipped])
    if isinstance(above, Div):
        return Mul((above, Div(ONE, below)))
    if stacks_over_constant(expr) and leaves(above):
        return Mul((Div(ONE, below), above))
    return expr
