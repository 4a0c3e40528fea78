"""What a method writes with: it reads inputs, derives quantities, and records each as a chain."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Literal

from derive._errors import InputError, located
from derive._maths import algebra, units
from derive._maths.consistency import dimension, rate_kind
from derive._maths.dimensions import NUMBER, RATE, Dim
from derive._maths.evaluation import probe_of, value_of
from derive._maths.reading import read_expression
from derive._maths.spelling import canonical
from derive._maths.tree import (
    ZERO,
    Array,
    Expr,
    Named,
    Quantity,
    Series,
    Slip,
    leaves,
    matrix,
    replaced,
    variables,
)
from derive._methods.kit.writer import Shown as Shown
from derive._methods.kit.writer import Writer
from derive._problem.nodes import Source
from derive._working import arrays
from derive._working.notation import tagged
from derive._working.record import Lead, Link
from derive._working.scope import Scope

Sign = Literal["positive", "not negative", "any"]


class Pen(Writer):
    # Reading the author's inputs.

    def read(
        self,
        source: Source,
        need: Dim | Sequence[Dim] | None,
        what: str,
        sign: Sign = "positive",
        over: Sequence[Quantity] = (),
    ) -> Expr:
        """An input as a tree, checked for dimension and sign. It may depend on the variables in `over`."""
        with located(source.where):
            expr = read_expression(source.text, self.scope.names(*over), need, f"`{what}`")
            if stray := variables(expr) - set(over):
                raise InputError(f"`{what}` cannot depend on `{stray.pop().name}`", "Give a single value.")
            if need is not None and sign != "any" and not variables(expr):
                self._check_sign(expr, what, sign)
        return expr

    def _check_sign(self, expr: Expr, what: str, sign: Sign) -> None:
        if (value := value_of(expr)) is None:
            wrong = bool(algebra.to_sympy(expr).is_negative)
        else:
            wrong = value < 0 or (value == 0 and sign == "positive")
        if wrong:
            must = "must be greater than zero" if sign == "positive" else "cannot be negative"
            raise InputError(f"`{what}` {must}", "Check its value and its sign.")

    def named(
        self, name: str, expr: Expr, *, unit: str | None = None, result: bool = False, show: bool = True
    ) -> Quantity:
        """An input under a symbol. A plain name keeps its own, and no line is spent on it."""
        if isinstance(expr, Quantity) and expr.name and expr.role != "variable":
            if not result:
                return expr
            return self.let(name, expr, tex=expr.tex, unit=unit, show=False)
        return self.let(name, expr, unit=unit, result=result, show=show)

    def path(self, source: Source) -> Path:
        """The file that an input names, relative to the problem file."""
        path = self.state.folder.resolve(source)
        self.state.files.append(path)
        return path

    # Deriving.

    def let(
        self,
        name: str,
        formula: Expr,
        *,
        before: Sequence[Shown] = (),
        closed: bool = False,
        tex: str | None = None,
        unit: str | units.Unit | None = None,
        dim: Dim | None = None,
        result: bool = True,
        show: bool = True,
        lead: Lead = "",
        note: str = "",
        slips: Sequence[Slip] = (),
        aliases: Sequence[str] = (),
    ) -> Quantity:
        """Derive `name` from `formula`, and write: symbol = `before` = formula = numbers = value.

        `before` is the definition, then each line of algebra. `closed` also writes the closed form in the
        givens, and puts the numbers into that. Where symbols remain, the chain ends in the closed form.
        `dim` is needed only where the formula may be a plain zero. A `result` can be used by later steps.
        """
        tex = tex or self._symbol_for(name, formula)
        formula = self._told_apart(formula, tex)
        quantity = Quantity(
            name, tex, dimension(formula) or dim or NUMBER, value_of(formula), formula=formula
        )
        quantity.unit = (
            units.unit(unit) if isinstance(unit, str) else unit or self._unit_of(formula, quantity.dim)
        )
        quantity.slips, quantity.aliases = tuple(slips), tuple(aliases)
        if quantity.value is None:
            self._settle(quantity, formula)
        self._keep(quantity, result)
        if show:
            self.chain(quantity, before=before, closed=closed, lead=lead, note=note)
        return quantity

    def computed(
        self,
        name: str,
        value: float,
        dim: Dim,
        *,
        before: Sequence[Shown] = (),
        tex: str | None = None,
        unit: str | units.Unit | None = None,
        result: bool = True,
        show: bool = True,
        lead: Lead = "",
        note: str = "",
        aliases: Sequence[str] = (),
    ) -> Quantity:
        """An SI value that was found numerically, and so has no formula: a root, a peak, a reading."""
        if not abs(value) < 1e280:
            raise InputError(f"`{name}` comes out too large to hold", "Check the values that go into it.")
        quantity = Quantity(
            name, tex or self._symbol_for(name, None), dim, float(value) + 0.0, aliases=tuple(aliases)
        )
        quantity.unit = units.unit(unit) if isinstance(unit, str) else unit
        self._keep(quantity, result)
        if show:
            self.chain(quantity, before=before, lead=lead, note=note)
        return quantity

    def array(
        self,
        name: str,
        entries: Sequence[Expr] | Sequence[Sequence[Expr]],
        *,
        before: Sequence[Shown] = (),
        form: bool = True,
        tex: str | None = None,
        unit: str | units.Unit | None = None,
        dim: Dim | None = None,
        result: bool = True,
        show: bool = True,
        lead: Lead = "",
    ) -> Array:
        """A list, or a matrix by rows. With `form`, its entries' formulas are shown before their values."""
        is_matrix = not isinstance(entries[0], Expr)
        rows = [[row] if isinstance(row, Expr) else list(row) for row in entries]
        dim = dim or next(filter(None, (dimension(entry) for row in rows for entry in row)), None)
        zero = Quantity("", "0", dim or NUMBER, 0.0, formula=ZERO)

        def entry(expr: Expr, i: int, j: int) -> Quantity:
            if isinstance(expr, Quantity) and expr.role == "derived" and expr.name:
                return expr
            if expr == ZERO:
                return zero
            label = f"{name}_{i}_{j}" if is_matrix else f"{name}_{i}"
            return self.let(label, expr, unit=unit, dim=dim, result=False, show=False)

        made = tuple(tuple(entry(e, i, j) for j, e in enumerate(row, 1)) for i, row in enumerate(rows, 1))
        array = Array(name, tex or self.notation.symbol(name), made, is_matrix, self.part.id)
        if result:
            self.publish(array)
        if show and not self.state.quiet:
            ending = arrays.array_ending(array, matrix(rows) if form else None, self.scope)
            self._write_chain([Link(array.tex, "symbol", array), *self._links(before), *ending], lead, array)
        return array

    def series(self, name: str, samples: Sequence[float], dim: Dim) -> Series:
        """A long list of SI values as a result. Nothing is written."""
        series = Series(name, self.notation.symbol(name), dim, samples, self.part.id)
        self.publish(series)
        return series

    def publish(self, result: Named, name: str | None = None) -> None:
        """Make `result` one of this part's, under its own name or another."""
        if (name or result.name, self.part.id) != (result.name, result.part):
            result = result.renamed(result.tex) if isinstance(result, Quantity) else replace(result)
            result.name, result.part = name or result.name, self.part.id
        self.part.results[result.name] = result
        self.scope.define(result)

    def headline(self, *results: Named | None) -> None:
        """Name this step's main results, which are underlined if the part names no `answers`."""
        self.step.headline.extend(result for result in results if result is not None)

    def probe(self, expr: Expr) -> float | None:
        """A number to base a choice on. Where symbols remain it is a trial value, which `find` corrects."""
        if (value := value_of(expr)) is not None:
            return value
        self.state.assumed = True
        return probe_of(expr)

    def is_sought(self, expr: Expr) -> bool:
        """Whether a `find` will give a value to every symbol in `expr`, so that `probe` comes out true."""
        bases = (self.scope.symbols.get(name) for name in algebra.to_sympy(expr).free_symbols)
        return all(
            canonical(base.name) in self.state.sought for base in bases if base and base.role == "symbol"
        )

    def _symbol_for(self, name: str, formula: Expr | None) -> str:
        """The notation's symbol, with a prime if a given of another value has it already."""
        tex = self.notation.symbol(name)
        taken = any(given.tex == tex and given is not formula for given in self.scope.givens.values())
        return f"{{{tex}}}'" if taken and "^" in tex else tex + "'" if taken else tex

    def _told_apart(self, formula: Expr, tex: str) -> Expr:
        """Keeps `M = 2M` off the page, where a name is defined from an older one like it."""
        if isinstance(formula, Quantity) or all(leaf.tex != tex for leaf in leaves(formula)):
            return formula
        return replaced(
            formula,
            lambda leaf: (
                leaf.renamed(tagged(tex, "old" if leaf.part == self.part.id else leaf.part))
                if leaf.tex == tex
                else leaf
            ),
        )

    def _unit_of(self, formula: Expr, dim: Dim) -> units.Unit | None:
        if isinstance(formula, Quantity) and formula.role != "symbol":
            return formula.unit
        return units.unit(kind) if dim == RATE and (kind := rate_kind(formula)) else None

    def _settle(self, quantity: Quantity, formula: Expr) -> None:
        """Give a value to a quantity whose symbols cancel, as they do in a participation factor."""
        quantity.probe = probe_of(formula)
        if variables(formula):
            return
        form = algebra.exact(quantity)
        unknown = frozenset(name for name, base in self.scope.symbols.items() if base.value is None)
        if form is not None and form.free_symbols & unknown and _plainly_varies(quantity, self.scope):
            return
        if (free := algebra.without(form, unknown)) is not None:
            numbers = {
                name: base.value for name, base in self.scope.symbols.items() if base.value is not None
            }
            quantity.value = algebra.number_of(free, numbers)
            quantity.memo["exact"] = None if algebra.is_rounded(free) else free

    def _keep(self, quantity: Quantity, result: bool) -> None:
        quantity.part = self.part.id
        if (forced := self.state.overrides.get(f"{self.part.id}.{canonical(quantity.name)}")) is not None:
            quantity.value, quantity.formula, quantity.memo = forced, None, {}
        self.part.quantities.append(quantity)
        if result:
            self.publish(quantity)


def _plainly_varies(quantity: Quantity, scope: Scope) -> bool:
    """A quick test in floats, which spares most results the slow and exact one."""
    moved = {each: (each.probe or 1) * (1.37 + 0.21 * place) for place, each in enumerate(scope.unknowns)}
    try:
        other = value_of(quantity, moved)
    except InputError:
        return False
    return abs(other / quantity.probe - 1) > 1e-4 if other and quantity.probe else False
