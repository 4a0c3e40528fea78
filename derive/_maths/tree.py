"""Expression trees that keep the order and the brackets that a person would write.

Python's operators build them, so a method reads as its mathematics: `sqrt(k / m) / (2 * PI)`.
Nothing is simplified on the way; that is SymPy's job, in `algebra`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import lru_cache
from typing import Any, Literal, TypeAlias

from derive._errors import InputError
from derive._maths.dimensions import LENGTH, NUMBER, RATE, TIME, Dim
from derive._maths.units import Unit

Operand: TypeAlias = "Expr | int | float | Fraction"


class Expr:
    def __add__(self, other: Operand) -> Expr:
        return Add((*(self.terms if isinstance(self, Add) else (self,)), wrap(other)))

    def __radd__(self, other: Operand) -> Expr:
        return wrap(other) + self

    def __sub__(self, other: Operand) -> Expr:
        return self + Neg(wrap(other))

    def __rsub__(self, other: Operand) -> Expr:
        return wrap(other) - self

    def __mul__(self, other: Operand) -> Expr:
        if isinstance(self, Neg):
            return Neg(self.arg * other)
        return Mul((*(self.factors if isinstance(self, Mul) else (self,)), wrap(other)))

    def __rmul__(self, other: Operand) -> Expr:
        return wrap(other) * self

    def __truediv__(self, other: Operand) -> Expr:
        return Neg(self.arg / other) if isinstance(self, Neg) else Div(self, wrap(other))

    def __rtruediv__(self, other: Operand) -> Expr:
        return wrap(other) / self

    def __pow__(self, other: Operand) -> Expr:
        return Pow(self, wrap(other))

    def __rpow__(self, other: Operand) -> Expr:
        return Pow(wrap(other), self)

    def __neg__(self) -> Expr:
        return Neg(self)

    def __abs__(self) -> Expr:
        return Call("abs", (self,))


@dataclass(frozen=True)
class Num(Expr):
    """A pure number and its digits. One that is `substituted` stands where a name stood."""

    value: Fraction | float
    text: str
    substituted: bool = False


@dataclass(frozen=True)
class Pi(Expr):
    pass


@dataclass(frozen=True)
class Add(Expr):
    terms: tuple[Expr, ...]


@dataclass(frozen=True)
class Neg(Expr):
    arg: Expr


@dataclass(frozen=True)
class Mul(Expr):
    factors: tuple[Expr, ...]


@dataclass(frozen=True)
class Div(Expr):
    above: Expr
    below: Expr


@dataclass(frozen=True)
class Pow(Expr):
    base: Expr
    exponent: Expr


@dataclass(frozen=True)
class Call(Expr):
    name: str
    args: tuple[Expr, ...]


@dataclass(frozen=True)
class Integral(Expr):
    body: Expr
    variable: Quantity
    lower: Expr
    upper: Expr


@dataclass(frozen=True)
class Limits(Expr):
    """An antiderivative in square brackets, waiting for its limits."""

    body: Expr
    variable: Quantity
    lower: Expr
    upper: Expr


@dataclass(frozen=True)
class Derivative(Expr):
    body: Expr
    variable: Quantity
    order: int = 1


@dataclass(frozen=True)
class Matrix(Expr):
    """Rows of entries. A list is a matrix of one column."""

    rows: tuple[tuple[Expr, ...], ...]

    @property
    def entries(self) -> tuple[Expr, ...]:
        return tuple(entry for row in self.rows for entry in row)


@dataclass(frozen=True)
class Slip:
    """A mistake that people make in one quantity, and the formula that they then evaluate."""

    cause: str
    message: str
    formula: Expr


@dataclass(frozen=True)
class Route:
    """An accepted approximation to one quantity. `message` completes "agrees with the solution, "."""

    message: str
    formula: Expr


Role = Literal["given", "symbol", "variable", "literal", "constant", "derived"]


@dataclass(eq=False)
class Quantity(Expr):
    """A scalar with a dimension: a leaf of the tree, and one step of the record.

    `value` is in SI, and is None while it depends on a symbol or a variable. `probe` is then its value at
    trial values of the symbols, for choices that need a number. A literal such as `4 m` has no name.
    """

    name: str
    tex: str
    dim: Dim
    value: float | None = None
    role: Role = "derived"
    formula: Expr | None = None
    unit: Unit | None = None
    typed: str | None = None
    probe: float | None = None
    part: str = ""
    slips: tuple[Slip, ...] = ()
    routes: tuple[Route, ...] = ()
    aliases: tuple[str, ...] = ()
    memo: dict[str, Any] = field(default_factory=dict, repr=False)

    def __repr__(self) -> str:
        return f"<{self.name or self.typed} = {self.value}>"

    def renamed(self, tex: str) -> Quantity:
        """The same quantity under another symbol."""
        return replace(self, tex=tex, role="derived", formula=self, memo={})


@dataclass(eq=False)
class Array(Expr):
    """A named list or matrix of quantities."""

    name: str
    tex: str
    rows: tuple[tuple[Quantity, ...], ...]
    is_matrix: bool = False
    part: str = ""
    aliases: tuple[str, ...] = ()

    @property
    def entries(self) -> tuple[Quantity, ...]:
        return tuple(entry for row in self.rows for entry in row)


@dataclass(eq=False)
class Series(Expr):
    """A named list of plain SI values, too long to keep a quantity for each: a time history."""

    name: str
    tex: str
    dim: Dim
    values: Sequence[float]
    part: str = ""


Named: TypeAlias = Quantity | Array | Series

PI = Pi()
ZERO = Num(Fraction(0), "0")
ONE = Num(Fraction(1), "1")
UNIT_CARRIER = Num(Fraction(1), "1", substituted=True)
X = Quantity("x", "x", LENGTH, role="variable")
TIME_VARIABLE = Quantity("t", "t", TIME, role="variable")
PERIOD_VARIABLE = Quantity("T", "T", TIME, role="variable")
FREQUENCY_VARIABLE = Quantity("n", "n", RATE, role="variable")


def entries_of(result: Quantity | Array) -> tuple[Quantity, ...]:
    """The entries of a list or a matrix, or else the one quantity."""
    return result.entries if isinstance(result, Array) else (result,)


def not_single() -> InputError:
    """The fault of a list that stands where one value must."""
    return InputError("a single value is needed here, not a list", "Pick one entry, as in `u[2]`.")


def variable(name: str, tex: str, dim: Dim = NUMBER) -> Quantity:
    return Quantity(name, tex, dim, role="variable")


def wrap(operand: Operand) -> Expr:
    """A Python number as a tree. It is taken as exact and as a pure number, so use it for constants only."""
    if isinstance(operand, Expr):
        return operand
    return _constant(operand)


@lru_cache(maxsize=1024, typed=True)
def _constant(number: int | float | Fraction) -> Expr:
    if number < 0:
        return Neg(_constant(-number))
    if isinstance(number, Fraction) and number.denominator != 1:
        return Div(_constant(number.numerator), _constant(number.denominator))
    text = str(int(number)) if number == int(number) else repr(float(number))
    digits, _, power = text.partition("e")
    return Num(Fraction(text), f"{digits}e{int(power)}" if power else digits)


def call(name: str, *args: Operand) -> Expr:
    return Call(name, tuple(map(wrap, args)))


def sqrt(arg: Operand) -> Expr:
    return call("sqrt", arg)


def sin(angle: Expr) -> Expr:
    return call("sin", angle)


def cos(angle: Expr) -> Expr:
    return call("cos", angle)


def total(terms: Iterable[Expr]) -> Expr:
    listed = tuple(terms)
    return Add(listed) if len(listed) > 1 else listed[0] if listed else ZERO


def product(factors: Iterable[Expr]) -> Expr:
    """The factors multiplied, leaving out any that is a plain 1."""
    listed = tuple(factor for factor in factors if factor != ONE)
    return Mul(listed) if len(listed) > 1 else listed[0] if listed else ONE


def matrix(rows: Iterable[Iterable[Operand]]) -> Matrix:
    return Matrix(tuple(tuple(map(wrap, row)) for row in rows))


def column(entries: Iterable[Operand]) -> Matrix:
    return matrix([entry] for entry in entries)


_CHILDREN: dict[type, Callable[[Any], tuple[Expr, ...]]] = {
    Add: lambda node: node.terms,
    Mul: lambda node: node.factors,
    Call: lambda node: node.args,
    Neg: lambda node: (node.arg,),
    Div: lambda node: (node.above, node.below),
    Pow: lambda node: (node.base, node.exponent),
    Derivative: lambda node: (node.body,),
    Integral: lambda node: (node.body, node.lower, node.upper),
    Limits: lambda node: (node.body, node.lower, node.upper),
    Matrix: lambda node: node.entries,
}
_REBUILT: dict[type, Callable[[Any, Callable[[Expr], Expr]], Expr]] = {
    Add: lambda node, f: Add(tuple(map(f, node.terms))),
    Mul: lambda node, f: Mul(tuple(map(f, node.factors))),
    Call: lambda node, f: Call(node.name, tuple(map(f, node.args))),
    Neg: lambda node, f: Neg(f(node.arg)),
    Div: lambda node, f: Div(f(node.above), f(node.below)),
    Pow: lambda node, f: Pow(f(node.base), f(node.exponent)),
    Derivative: lambda node, f: Derivative(f(node.body), node.variable, node.order),
    Integral: lambda node, f: Integral(f(node.body), node.variable, f(node.lower), f(node.upper)),
    Limits: lambda node, f: Limits(f(node.body), node.variable, f(node.lower), f(node.upper)),
    Matrix: lambda node, f: Matrix(tuple(tuple(map(f, row)) for row in node.rows)),
}


def children(expr: Expr) -> tuple[Expr, ...]:
    of = _CHILDREN.get(type(expr))
    return of(expr) if of else ()


def rebuilt(expr: Expr, change: Callable[[Expr], Expr]) -> Expr:
    """`expr` with `change` applied to each of its children."""
    rebuild = _REBUILT.get(type(expr))
    return rebuild(expr, change) if rebuild else expr


def walk(expr: Expr) -> Iterator[Expr]:
    waiting = [expr]
    while waiting:
        yield (node := waiting.pop())
        if of := _CHILDREN.get(type(node)):
            waiting += of(node)[::-1]


def leaves(expr: Expr) -> list[Quantity]:
    if isinstance(expr, Quantity):
        return [expr]
    found: list[Quantity] = []
    for child in children(expr):
        found += (child,) if isinstance(child, Quantity) else leaves(child)
    return found


def replaced(expr: Expr, change: Callable[[Quantity], Expr]) -> Expr:
    """`expr` with `change` applied to each quantity in it."""
    if isinstance(expr, Quantity):
        return change(expr)
    rebuild = _REBUILT.get(type(expr))
    return rebuild(expr, lambda child: replaced(child, change)) if rebuild else expr


def variables(expr: Expr) -> set[Quantity]:
    """The variables, such as x, on which `expr` still depends."""
    found: set[Quantity] = set()
    waiting = [expr]
    while waiting:
        node = waiting.pop()
        if isinstance(node, Quantity):
            if node.role == "variable":
                found.add(node)
            elif node.value is None and node.formula is not None:
                if "variables" not in node.memo:
                    node.memo["variables"] = variables(node.formula)
                found |= node.memo["variables"]
        elif isinstance(node, (Integral, Limits)):
            found |= variables(node.body) - {node.variable}
            waiting += (node.lower, node.upper)
        elif of := _CHILDREN.get(type(node)):
            waiting += of(node)
    return found
