"""The dimension of a tree, checked at every sum and function, and the guard between Hz and rad/s."""

from __future__ import annotations

from collections.abc import Iterable

from derive._errors import InputError, UnitFault
from derive._maths.dimensions import NUMBER, RATE, Dim
from derive._maths.evaluation import value_of
from derive._maths.systems import describe
from derive._maths.tree import (
    PI,
    Add,
    Call,
    Derivative,
    Div,
    Expr,
    Integral,
    Limits,
    Mul,
    Neg,
    Num,
    Pi,
    Pow,
    Quantity,
    children,
    leaves,
    not_single,
    walk,
)

_HZ_MEND = "ω = 2πf: multiply a frequency in Hz by `2 pi`, or divide one in rad/s by `(2 pi)`."


def dimension(expr: Expr) -> Dim | None:
    """The dimension of a scalar tree, or None for a plain zero, which fits any."""
    match expr:
        case Quantity():
            return expr.dim
        case Num(value):
            return NUMBER if value else None
        case Pi():
            return NUMBER
        case Neg(arg) | Limits(arg):
            return dimension(arg)
        case Add(terms):
            return common_dimension(terms, "added to")
        case Mul(factors):
            return _product(map(dimension, factors))
        case Div(above, below):
            return _product([dimension(above), (dimension(below) or NUMBER) ** -1])
        case Pow(base, exponent):
            return _power(base, exponent)
        case Call("sqrt", (arg,)):
            return (inner := dimension(arg)) and inner**0.5
        case Call("abs" | "min" | "max", args):
            return common_dimension(args, "compared with")
        case Call("atan2", args):
            common_dimension(args, "compared with")
            return NUMBER
        case Call(name, (arg,)):
            if (inner := dimension(arg)) not in (NUMBER, None):
                raise UnitFault(
                    f"{name}(…) needs a pure number, but is given {describe(inner or NUMBER)}",
                    "Divide by a quantity of the same kind, as in `sin(pi x/L)`.",
                )
            return NUMBER
        case Integral(body, variable, lower, upper):
            common_dimension([variable, lower, upper], "given the limit")
            return _product([dimension(body), variable.dim])
        case Derivative(body, variable, order):
            return _product([dimension(body), variable.dim**-order])
    raise not_single()


def common_dimension(exprs: Iterable[Expr], verb: str) -> Dim | None:
    found = [dim for dim in map(dimension, exprs) if dim is not None]
    for other in found[1:]:
        if other != found[0]:
            raise UnitFault(
                f"{describe(found[0])} cannot be {verb} {describe(other)}",
                "Check that every number has its unit.",
            )
    return found[0] if found else None


def _product(dims: Iterable[Dim | None]) -> Dim | None:
    result = NUMBER
    for dim in list(dims):
        if dim is None:
            return None
        result *= dim
    return result


def _power(base: Expr, exponent: Expr) -> Dim | None:
    if dimension(exponent) not in (NUMBER, None):
        raise UnitFault("a power must be a pure number", "Put brackets round the power.")
    inner = dimension(base)
    if inner is None and (value_of(exponent) or 0) > 0:
        return None
    if inner in (NUMBER, None):
        return NUMBER
    if (power := value_of(exponent)) is None:
        raise InputError(
            "a quantity with a unit cannot be raised to an unknown power",
            "Make the base a pure number, as in `(x/L)^n`.",
        )
    return (inner or NUMBER) ** power


def rate_kind(expr: Expr) -> str | None:
    """`Hz` or `rad/s` where a frequency is plainly one of them, else None."""
    if isinstance(expr, Quantity):
        return expr.unit.rate if expr.unit else None
    kinds = {rate_kind(leaf) for leaf in leaves(expr)} - {None}
    pi_power = _power_of_pi(expr)
    if isinstance(expr, Call) and expr.name == "sqrt" and not kinds and _is_stiffness_over_mass(expr.args[0]):
        return "rad/s"
    if kinds == {"Hz"}:
        return {0.0: "Hz", 1.0: "rad/s"}.get(pi_power)
    if kinds == {"rad/s"}:
        return {0.0: "rad/s", -1.0: "Hz"}.get(pi_power)
    return None


def _is_stiffness_over_mass(expr: Expr) -> bool:
    return isinstance(expr, Div) and PI not in walk(expr) and any(leaf.dim.mass for leaf in leaves(expr))


def _power_of_pi(expr: Expr) -> float:
    match expr:
        case Pi():
            return 1
        case Mul(factors):
            return sum(map(_power_of_pi, factors))
        case Div(above, below):
            return _power_of_pi(above) - _power_of_pi(below)
        case Pow(base, exponent):
            return _power_of_pi(base) * (value_of(exponent) or 0)
        case Call("sqrt", (arg,)):
            return _power_of_pi(arg) / 2
    return max(map(_power_of_pi, children(expr)), key=abs, default=0)


def check_rates(expr: Expr) -> None:
    """Refuse Hz and rad/s that meet with no 2π between them, and Hz inside a sine with none."""
    if not any(leaf.dim == RATE for leaf in leaves(expr)):
        return
    for node in walk(expr):
        if isinstance(node, Add) and dimension(node) == RATE:
            mixed = {rate_kind(term) for term in node.terms} >= {"Hz", "rad/s"}
        else:
            kinds = set() if PI in walk(node) else {rate_kind(leaf) for leaf in leaves(node)}
            angle = isinstance(node, Call) and node.name in ("sin", "cos")
            mixed = "Hz" in kinds and (angle or (node is expr and "rad/s" in kinds))
        if mixed:
            raise InputError("this uses a frequency in Hz as if it were in rad/s", _HZ_MEND)


def require_rate(expr: Expr, kind: str, what: str) -> None:
    if (found := rate_kind(expr)) not in (kind, None):
        raise InputError(f"{what} is in {kind}, but is given a value in {found}", _HZ_MEND)
