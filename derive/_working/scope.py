"""The names that a step may use: givens, symbols, and the results so far."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from fractions import Fraction

from derive._maths import tree
from derive._maths.algebra import Sym, symbol_of
from derive._maths.dimensions import ACCELERATION
from derive._maths.evaluation import value_of
from derive._maths.grammar import Names
from derive._maths.hand_order import from_sympy
from derive._maths.spelling import canonical
from derive._maths.tree import Array, Expr, Named, Quantity, Series
from derive._maths.units import USUAL_GRAVITY, unit
from derive._working.notation import Notation, tagged

_VARIABLES = (tree.X, tree.TIME_VARIABLE, tree.PERIOD_VARIABLE, tree.FREQUENCY_VARIABLE)
STANDARD_GRAVITY = Quantity(
    "g", "g", ACCELERATION, USUAL_GRAVITY, "constant", unit=unit("m/s^2"), typed=str(USUAL_GRAVITY)
)
GRAVITY_EXACTLY = Fraction(str(USUAL_GRAVITY))


@dataclass
class Scope:
    notation: Notation
    givens: dict[str, Quantity]
    parts: dict[str, dict[str, Named]] = field(default_factory=dict)
    latest: dict[str, Named] = field(default_factory=dict)
    symbols: dict[Sym, Quantity] = field(init=False)

    def __post_init__(self) -> None:
        bases = [STANDARD_GRAVITY, *_VARIABLES, *self.givens.values()]
        self.symbols = {symbol_of(quantity): quantity for quantity in bases}

    @property
    def gravity(self) -> Quantity:
        given = self.givens.get("g")
        return given if given and given.dim == ACCELERATION else STANDARD_GRAVITY

    @property
    def unknowns(self) -> list[Quantity]:
        """The symbols that have no value or form yet, in the order of the file."""
        return [each for each in self.givens.values() if each.role == "symbol"]

    def settle(self, name: str, value: float | Sym) -> None:
        """Give a symbol its value, or its form in the other symbols."""
        symbol = self.givens[name]
        if isinstance(value, float):
            settled = replace(symbol, value=value, role="given", memo={})
        else:
            formula = from_sympy(value, self.symbols, carried=True)
            settled = replace(
                symbol, value=value_of(formula), role="derived", formula=formula, probe=None, memo={}
            )
        self.givens[name] = self.symbols[symbol_of(symbol)] = settled

    def define(self, result: Named) -> None:
        name = canonical(result.name)
        self.parts.setdefault(result.part, {})[name] = self.latest[name] = result

    def find(self, name: str) -> Expr | None:
        """A given, else the newest result of that name; `a.f_1` is part a's."""
        part, dot, bare = name.rpartition(".")
        if not dot:
            return self.givens.get(name) or self.latest.get(name) or (self.gravity if name == "g" else None)
        found = next((names.get(bare) for id, names in self.parts.items() if canonical(id) == part), None)
        newest = self.find(bare)
        copied = (
            isinstance(newest, Quantity)
            and newest.formula is found
            and newest.tex == getattr(found, "tex", "")
        )
        if found is None or found is newest or copied:
            return found
        return relabelled(found, tagged(found.tex, found.part))

    def listed(self) -> list[str]:
        qualified = (f"{part}.{name}" for part, names in self.parts.items() for name in names)
        return [*self.givens, *self.latest, *qualified]

    def names(self, *variables: Quantity, yielding: bool = False) -> Names:
        """For the grammar. The `variables` hide names that are spelt like them, unless `yielding`."""
        extra = {variable.name: variable for variable in variables}

        def find(name: str) -> Expr | None:
            return (self.find(name) or extra.get(name)) if yielding else (extra.get(name) or self.find(name))

        return Names(find, self.listed, self.notation.mark)


def relabelled(named: Named, tex: str) -> Named:
    if isinstance(named, Array | Series):
        return replace(named, tex=tex)
    return named.renamed(tex)
