"""The numbers that define a design spectrum, under their usual symbols."""

from __future__ import annotations

from collections.abc import Sequence

from derive._english import joined
from derive._maths.dimensions import Dim
from derive._maths.grammar import literal
from derive._maths.tree import Expr, Num, Quantity
from derive._maths.units import unit
from derive._methods.kit.pen import Pen
from derive._problem.nodes import Source


def seconds(digits: str) -> Quantity:
    return literal(digits, unit("s"))


def parameter(pen: Pen, name: str, formula: Expr, tex: str | None = None, show: bool = False) -> Quantity:
    """A number of the spectrum's own. Its symbol is the code's, unless a given of another value has it."""
    if isinstance(formula, Quantity) and formula.name:
        return formula
    return pen.let(
        name, formula, tex=tex, result=False, show=show and not isinstance(formula, Quantity | Num)
    )


def read_parameter(pen: Pen, source: Source | None, name: str, dim: Dim, tex: str | None = None) -> Quantity:
    assert source
    return parameter(pen, name, pen.read(source, dim, name), tex, show=True)


def in_words(pen: Pen, quantities: Sequence[Quantity]) -> str:
    return joined(f"${q.tex}$" if q.value is None else f"${q.tex} = {pen.value(q)}$" for q in quantities)


def in_percent(pen: Pen, zeta: Quantity) -> Quantity:
    stated = f"${zeta.tex}$" if zeta.value is None else f"${zeta.tex} = {pen.value(zeta)}$"
    pen.say(f"The damping, {stated}, enters in percent:")
    return pen.let("z", 100 * zeta, result=False)
