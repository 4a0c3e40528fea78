"""The author's prose, checked, with each `{{ name }}` replaced by its value."""

from __future__ import annotations

import re
from dataclasses import replace

from derive._errors import InputError, located
from derive._maths import algebra
from derive._maths.consistency import dimension
from derive._maths.dimensions import NUMBER
from derive._maths.evaluation import value_of
from derive._maths.matrices import expanded
from derive._maths.reading import read_expression
from derive._maths.tree import Array, Expr, Matrix, Quantity
from derive._problem.nodes import Source
from derive._working import arrays, forms, values
from derive._working.prose import FIELD, check_maths, spans
from derive._working.scope import Scope
from derive._working.standard import standard


def filled(source: Source | None, *scopes: Scope) -> str:
    """Each name is looked up in the first of `scopes` that has it."""
    if source is None:
        return ""
    pieces = []
    with located(source.where):
        for kind, text in spans(source.text):
            if kind == "text":
                pieces.append(FIELD.sub(lambda field: f"${_looked_up(field[1].strip(), scopes)}$", text))
            else:
                check_maths(text)
                fence = "$" if kind == "maths" else "$$"
                whole = FIELD.sub(lambda field: _in_maths(field, scopes), text)
                pieces.append(fence + standard(whole) + fence)
    return "".join(pieces)


def _in_maths(field: re.Match[str], scopes: tuple[Scope, ...]) -> str:
    """In maths `x^{{2}}` is only LaTeX, so a field that names nothing and has no spaces is left alone."""
    if " " not in field[0] and not any(scope.find(field[1].strip()) for scope in scopes):
        return field[0]
    value = _looked_up(field[1].strip(), scopes)
    return (
        rf"\left({value}\right)" if field.string[field.end() :].lstrip().startswith("^") else f"{{{value}}}"
    )


def _looked_up(text: str, scopes: tuple[Scope, ...]) -> str:
    try:
        return value_tex(read_expression(text, scopes[0].names()), scopes[0])
    except InputError:
        if len(scopes) == 1:
            raise
        return _looked_up(text, scopes[1:])


def value_tex(expr: Expr, scope: Scope) -> str:
    """A value with its unit, or the closed form while it depends on a symbol."""
    if isinstance(expr, Array) and all(entry.value is not None for entry in expr.entries):
        return arrays.array_value(expr, scope)
    expr = expanded(expr)
    if isinstance(expr, Matrix):
        return r",\ ".join(value_tex(entry, scope) for entry in expr.entries)
    if (value := value_of(expr)) is None:
        form = forms.printable(algebra.tidy(algebra.to_sympy(expr)), scope)
        shorter = expr.formula if isinstance(expr, Quantity) and expr.formula else expr
        return scope.notation.tex(shorter if forms.is_long(form) else forms.tree_of(form, scope))
    quantity = expr if isinstance(expr, Quantity) else Quantity("", "", dimension(expr) or NUMBER, value)
    return values.stated(replace(quantity, value=value), scope.notation)
