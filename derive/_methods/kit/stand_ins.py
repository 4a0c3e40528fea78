"""Takes trees to SymPy and back, keeping whole the earlier results that calculus has no need to open."""

from __future__ import annotations

from dataclasses import dataclass, field

from derive._maths import algebra
from derive._maths.algebra import Sym
from derive._maths.consistency import dimension
from derive._maths.dimensions import NUMBER
from derive._maths.evaluation import probe_of, value_of
from derive._maths.tree import (
    PI,
    Call,
    Expr,
    Num,
    Pow,
    Quantity,
    leaves,
    rebuilt,
    replaced,
    variables,
    walk,
)
from derive._methods.kit.branches import simple_ratio
from derive._methods.kit.pen import Pen

_LONGEST_OPENED = 8


@dataclass
class StandIns:
    """Masses, forces, named numbers and values with no short closed form keep their names. Other lengths and
    ratios are written out in the givens, since they must cancel with the limits."""

    pen: Pen
    variables: set[Quantity] = field(default_factory=set)
    names: dict[Quantity, Quantity] = field(default_factory=dict)

    def sym(self, expr: Expr) -> Sym:
        self.variables |= variables(expr)
        return algebra.to_sympy(replaced(self._plain_powers(expr), self._stand_in))

    def tree(self, form: Sym) -> Expr:
        originals = {stand_in: original for original, stand_in in self.names.items()}
        tree = self.pen.tree(form, *self.variables, *originals)
        return replaced(tree, lambda leaf: originals.get(leaf, leaf)) if originals else tree

    def point(self, point: Expr, function: Expr) -> Sym:
        """A limit. A bare `5 m` keeps its unit on the page, unless it must cancel with one in `function`."""
        if not any(leaf.role == "literal" and leaf.dim == dimension(point) for leaf in leaves(function)):
            for leaf in leaves(point):
                if leaf.typed and leaf.value and leaf.role == "literal" and leaf.dim != NUMBER:
                    self._keep(leaf)
        return self.sym(point)

    def _stand_in(self, leaf: Quantity) -> Expr:
        if leaf.role == "derived" and not variables(leaf):
            form = None if leaf.dim.mass or _names_a_number(leaf) else algebra.exact(leaf)
            if form is None or algebra.size_of(form) > _LONGEST_OPENED:
                self._keep(leaf)
        return self.names.get(leaf, leaf)

    def _keep(self, leaf: Quantity) -> None:
        if leaf not in self.names:
            name = f"{leaf.name} {len(self.names)}"
            self.names[leaf] = Quantity(name, leaf.tex, leaf.dim, probe_of(leaf), "given")

    def _plain_powers(self, expr: Expr) -> Expr:
        """The rules depend on what a power is, so one that has a value is put in."""
        if isinstance(expr, (Quantity, Num)):
            return expr
        node = rebuilt(expr, self._plain_powers)
        if isinstance(node, Call) and variables(node) and PI not in walk(node):
            return _with_decimals(node)
        if isinstance(node, Pow) and leaves(node.exponent) and variables(node.base):
            value = value_of(node.exponent)
            if value is not None and (ratio := simple_ratio(value, 1000)) is not None:
                return Pow(node.base, self.pen.tree(ratio))
        return node


def is_rounded_decimal(expr: Expr) -> bool:
    """True of a decimal typed to three figures or more."""
    return isinstance(expr, Num) and "." in expr.text and len(expr.text.replace(".", "").lstrip("0")) >= 3


def _with_decimals(expr: Expr) -> Expr:
    """The 1.875 of cosh(1.875x/L) is a rounded root, and would make no sense as 15/8."""
    if isinstance(expr, Num) and is_rounded_decimal(expr):
        return Num(float(expr.value), expr.text)
    return rebuilt(expr, _with_decimals)


def _names_a_number(leaf: Quantity) -> bool:
    return leaf.dim != NUMBER and isinstance(leaf.formula, Quantity) and leaf.formula.role == "literal"
