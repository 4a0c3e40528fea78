"""What a question figure may show. It goes on the student's sheet, so nothing worked out may reach it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from derive._maths.evaluation import probe_of
from derive._maths.spelling import canonical
from derive._maths.tree import Div, Expr, Mul, Neg, Num, Quantity, X, leaves, replaced, variables, walk
from derive._methods.kit.pen import Pen
from derive._methods.sketches.captions import LONGEST_LABEL, fits
from derive._methods.table import STRUCTURE_METHODS
from derive._working import values
from derive._working.figure import Role
from derive._working.record import Chain


@dataclass(frozen=True)
class Load:
    """A force on a `floor` or `at` a point, or an intensity from `at` `to` another point.

    Floors count from 1. Those of a plan are its coordinates: x, y and θ.
    """

    value: Expr
    at: Expr | None = None
    to: Expr | None = None
    floor: int | None = None


class Givens:
    def __init__(self, pen: Pen) -> None:
        self.pen = pen
        self._taken = {given.tex for given in pen.scope.givens.values()}
        steps = {id(step): step for part in (*pen.state.parts, pen.part) for step in part.steps}
        self._answers = {
            block.quantity
            for step in steps.values()
            if step is not pen.step and step.method not in STRUCTURE_METHODS
            for block in step.blocks
            if isinstance(block, Chain)
        }

    def role_of(self, *exprs: Expr | None) -> Role:
        """A model that is built from results is part of the working, and stays off the sheet."""
        earlier = (part for part in self.pen.state.parts if part is not self.pen.part)
        chains = (block for part in earlier for block in part.blocks if isinstance(block, Chain))
        results = self._answers | {chain.quantity for chain in chains}
        waiting, seen = [expr for expr in exprs if expr is not None], set[Quantity]()
        while waiting:
            found = {leaf for leaf in leaves(waiting.pop()) if leaf.role == "derived"} - seen
            if not found.isdisjoint(results):
                return "answer"
            seen |= found
            waiting += [leaf.formula for leaf in found if leaf.formula]
        return "question"

    def _is_stated(self, quantity: Quantity) -> bool:
        sought = bool(quantity.name) and canonical(quantity.name) in self.pen.state.sought
        return quantity.role in ("given", "literal", "constant") and not sought

    def _unnamed(self, expr: Expr) -> Expr:
        while (
            isinstance(expr, Quantity)
            and expr.role == "derived"
            and expr.formula
            and expr not in self._answers
        ):
            expr = expr.formula
        return expr

    def typed(self, expr: Expr) -> Expr:
        """An input as the author typed it, without the names that a method has put on it."""

        def plain(leaf: Quantity) -> Expr:
            return inner if isinstance(inner := self._unnamed(leaf), Quantity) else leaf

        return replaced(self._unnamed(expr), plain)

    def label(
        self,
        expr: Expr,
        symbol: str = "",
        *,
        formula: bool = False,
        short: bool = False,
        room: float = LONGEST_LABEL,
    ) -> str:
        """A given with its value, a multiple of one, or else only a symbol. `short` omits a name's value.

        Any other formula may be the very thing that the student is to find. It is shown only with
        `formula`, which is for positions, or where it says how something varies along a span.
        """
        typed, notation = self.typed(expr), self.pen.notation
        if isinstance(typed, Div) and typed.below is self.pen.g:
            return self.label(typed.above, "W")
        tex, fallback = "", symbol or (expr.tex if isinstance(expr, Quantity) else "")
        if symbol in self._taken:
            symbol, fallback = "", symbol + "'"
        if isinstance(typed, Quantity):
            if typed.name:
                symbol = fallback = typed.tex
            if self._is_stated(typed) and typed.value is not None and not (short and typed.name):
                tex = values.stated(typed, notation)
        elif all(leaf.role != "derived" for leaf in leaves(typed)) and (
            formula or _is_multiple(typed) or X in variables(typed)
        ):
            tex = notation.tex(self._in_names(expr))
        whole = f"{symbol} = {tex}" if symbol and tex and symbol != tex.replace(" ", "") else tex
        choices = (whole, tex, fallback) if isinstance(typed, Quantity) else (whole, fallback)
        return next((f"${each}$" for each in choices if each and fits(each, room)), "")

    def _in_names(self, expr: Expr) -> Expr:
        """As typed, except that a name stays where it stands for a number with a unit: L/2, not 12 m/2."""
        return replaced(
            self._unnamed(expr),
            lambda leaf: inner if isinstance(inner := self._unnamed(leaf), Quantity) and inner.name else leaf,
        )

    def size_label(self, expr: Expr, symbol: str = "") -> tuple[str, int]:
        """The label of an input without its minus sign, and that sign, for an arrow or a dimension."""
        typed = self.typed(expr)
        if isinstance(typed, Neg):
            return self.label(typed.arg, symbol), -1
        if isinstance(typed, Quantity) and typed.role == "literal" and typed.value and typed.value < 0:
            size = replace(typed, value=-typed.value, typed=(typed.typed or "").lstrip("-"))
            return self.label(size, symbol), -1
        return self.label(expr, symbol), 1

    def proportions(self, exprs: Sequence[Expr], xs: Sequence[float] | None = None) -> list[float] | None:
        """The sizes of `exprs` over the largest, or None where a ruler would find an answer in them.

        `xs` gives each one's x as a share of the last of `exprs`, which is then a length and is left out.
        """
        typed = [self.typed(expr) for expr in exprs]
        hidden = dict.fromkeys(
            leaf for expr in typed for leaf in leaves(expr) if leaf is not X and not self._is_stated(leaf)
        )
        trials = []
        for power in (0.5, 1.3) if hidden else (1,):
            at = {leaf: (index + 2.3) ** power for index, leaf in enumerate(hidden)}
            if xs is None:
                found = [probe_of(expr, at) for expr in typed]
            else:
                length = probe_of(typed[-1], at) or 0.0
                found = [probe_of(expr, {**at, X: x * length}) for expr, x in zip(typed, xs, strict=False)]
            if None in found or not any(found):
                return None
            peak = max(abs(size or 0.0) for size in found)
            trials.append([(size or 0.0) / peak for size in found])
        same = all(math.isclose(a, b, abs_tol=1e-9) for a, b in zip(trials[0], trials[-1], strict=True))
        return trials[0] if same else None


def _is_multiple(expr: Expr) -> bool:
    plain = all(isinstance(node, Quantity | Num | Mul | Div | Neg) for node in walk(expr))
    return plain and len(leaves(expr)) <= 1
