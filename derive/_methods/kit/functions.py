"""The author's own formula in time, period or frequency."""

from __future__ import annotations

import re
from collections.abc import Sequence

from derive._errors import InputError, UnitFault
from derive._maths.dimensions import Dim
from derive._maths.tree import Expr, Quantity, replaced
from derive._methods.kit.branches import inlined
from derive._methods.kit.pen import Pen
from derive._problem.nodes import Source


def read_function(
    pen: Pen, source: Source, need: Dim | Sequence[Dim], what: str, variable: Quantity, example: str
) -> Expr:
    """A formula in `variable`. Books leave the units off its constants, so a fault of dimension says how."""
    try:
        return pen.read(source, need, what, "any", over=[variable])
    except UnitFault as error:
        if not re.search(rf"\d.*\b{variable.name}\b", source.text):
            raise
        mend = f"`{variable.name}` has a unit, so the constants need theirs, as in `{example}`."
        raise InputError(error.message, mend, error.where) from None


def function_at(function: Expr, variable: Quantity, value: Expr) -> Expr:
    """The author's formula with `value` written in place of its variable, and nothing simplified."""
    return replaced(inlined(function, variable), lambda leaf: value if leaf is variable else leaf)
