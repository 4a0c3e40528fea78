"""The half of the pen that writes: phrases, equations, tables and figures."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from derive._errors import InputError, Where
from derive._maths import algebra, units
from derive._maths.algebra import Sym
from derive._maths.consistency import dimension
from derive._maths.dimensions import NUMBER, Dim
from derive._maths.evaluation import value_of
from derive._maths.hand_order import from_sympy
from derive._maths.tree import Expr, Named, Quantity
from derive._methods.kit import filling
from derive._methods.kit.state import State
from derive._working import chains, values
from derive._working.figure import Figure
from derive._working.notation import Notation
from derive._working.record import Block, Chain, Lead, Link, LinkKind, Part, Prose, Step, Table
from derive._working.scope import Scope

Shown = Expr | str | Link
# How much of a mode's working is written: all with its reasons, the sums alone, or nothing.
Detail = Literal["full", "short", "none"]


@dataclass
class Writer:
    state: State
    part: Part
    step: Step

    @property
    def scope(self) -> Scope:
        return self.state.scope

    @property
    def notation(self) -> Notation:
        return self.state.scope.notation

    @property
    def g(self) -> Quantity:
        return self.scope.gravity

    # Between trees, SymPy and text.

    def sym(self, expr: Expr) -> Sym:
        """A tree as SymPy, in the givens and symbols."""
        return algebra.to_sympy(expr)

    def tree(self, form: Sym, *own_variables: Quantity) -> Expr:
        """SymPy as a tree in hand order, to show or to `let`. Its numbers keep their units and figures."""
        names = self.scope.symbols | {algebra.symbol_of(each): each for each in own_variables}
        return from_sympy(
            form, names, self.notation.figures, self.notation.system, carried=True, comma=self.notation.comma
        )

    def tex(self, expr: Expr) -> str:
        return self.notation.tex(expr)

    def symbol(self, name: str) -> str:
        """The notation's LaTeX for a result's name, such as `M_1`, or `M_n` for the general case."""
        return self.notation.symbol(name)

    def value(self, expr: Expr) -> str:
        """LaTeX for a value with its unit, or for the closed form while it depends on a symbol."""
        return filling.value_tex(expr, self.scope)

    def column(self, title: str, entries: Sequence[Expr], unit: str | None = None) -> list[str]:
        """A table column: its head, which is `title` (LaTeX) and the unit, then a cell for each entry."""
        numbers = [value_of(entry) for entry in entries]
        dims = {dimension(entry) for entry, number in zip(entries, numbers, strict=True) if number != 0}
        if None in numbers or len(dims) > 1:
            return [f"${title}$", *(f"${self.value(entry)}$" for entry in entries)]
        first = entries[0]
        chosen = unit or (first.unit.rate if isinstance(first, Quantity) and first.unit else None)
        return self.number_column(
            title, [n or 0.0 for n in numbers], next(iter(dims), None) or NUMBER, chosen
        )

    def number_column(
        self, title: str, numbers: Sequence[float], dim: Dim, unit: str | None = None
    ) -> list[str]:
        cells, shown = values.column_in_unit(numbers, dim, self.notation, units.unit(unit) if unit else None)
        return [f"${title}$" + (f" (${shown}$)" if shown else ""), *(f"${cell}$" for cell in cells)]

    # Writing.

    def write(self, block: Block) -> None:
        if not self.state.quiet:
            self.step.blocks.append(block)

    def say(self, text: str) -> None:
        """A short phrase on what comes next and why, in Markdown with `$maths$`."""
        self.write(Prose(text))

    def mark_said(self, topic: Hashable) -> None:
        self.state.said[topic] = self.step

    def has_said(self, topic: Hashable, *, in_this_step: bool = False) -> bool:
        """Whether `mark_said` has been told of `topic`, anywhere in the question or just in this step."""
        return self.state.said.get(topic) is self.step if in_this_step else topic in self.state.said

    def heading(self, text: str) -> None:
        self.write(Prose(text, "heading"))

    def remark(self, text: str) -> None:
        self.write(Prose(text, "remark"))

    def warn(self, text: str, to_author: str = "", where: Where | None = None) -> None:
        """A warning on the page. `to_author` says it in plain text in the terminal as well."""
        self.write(Prose(text, "warning"))
        if to_author:
            self.state.warnings.append(InputError(to_author, "", where or self.step.where))

    def show(self, *sides: Shown, lead: Lead = "", note: str = "") -> None:
        """An equation whose sides are trees, LaTeX, or links where a relation other than `=` is wanted."""
        if not self.state.quiet:
            self._write_chain(self._links(sides, "symbol"), lead, None, note)

    def chain(
        self,
        quantity: Quantity,
        *,
        before: Sequence[Shown] = (),
        closed: bool = False,
        lead: Lead = "",
        note: str = "",
    ) -> None:
        """Write the chain of a quantity that was derived with `show=False`."""
        if self.state.quiet:
            return
        formula = quantity.formula
        links = [Link(quantity.tex, "symbol", quantity), *self._links(before)]
        if formula is not None and not chains.is_only_rounded_numbers(formula):
            links.append(chains.link(formula, "form", self.scope))
        links += chains.ending(quantity, formula, self.scope, closed)
        if self.notation.brief:
            links = [link for link in links if link.kind != "algebra"]
        self._write_chain(links, lead, quantity, note)

    def table(self, columns: Iterable[Sequence[str]], caption: str = "") -> None:
        """A table from its columns, each a head and then its cells."""
        head, *rows = zip(*columns, strict=True)
        self.write(Table(head, tuple(rows), caption))

    def sketch(self, draw: Callable[[], Figure | None], *, first: bool = False) -> None:
        """Add a figure, `first` in its step if asked. `draw` may give None, and a quiet run skips it."""
        if not self.state.quiet and (figure := draw()):
            self.step.blocks.insert(0 if first else len(self.step.blocks), figure)

    def _links(self, sides: Sequence[Shown], first: LinkKind = "definition") -> list[Link]:
        links = []
        for index, side in enumerate(sides):
            kind = "algebra" if index else first
            if isinstance(side, Expr):
                side = chains.link(side, kind, self.scope)
            links.append(Link(side, kind) if isinstance(side, str) else side)
        return links

    def _write_chain(self, links: list[Link], lead: Lead, quantity: Named | None, note: str = "") -> None:
        kept = chains.distinct(links)
        if len(kept) > 1 or quantity is None:
            self.write(Chain(kept, lead, quantity, note))
