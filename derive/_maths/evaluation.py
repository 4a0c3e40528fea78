"""The numerical value of a tree, in SI."""

from __future__ import annotations

import heapq
import math
import operator
from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial
from typing import Any

from derive import _limits
from derive._errors import InputError
from derive._maths.tree import (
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
    not_single,
    variables,
)

FUNCTIONS: dict[str, Callable[..., float]] = {
    **{name: getattr(math, name) for name in ("sqrt", "exp", "log10", "sin", "cos", "tan", "atan2")},
    **{name: getattr(math, name) for name in ("asin", "acos", "atan", "sinh", "cosh", "tanh")},
    **{name: getattr(math, name) for name in ("asinh", "acosh", "atanh")},
    **{"ln": math.log, "abs": abs, "min": lambda *args: min(args), "max": lambda *args: max(args)},
    **{"sec": lambda a: 1 / math.cos(a), "csc": lambda a: 1 / math.sin(a), "cot": lambda a: 1 / math.tan(a)},
}
_ROUND_OFF = 1e-13


class Unknown(Exception):
    """The tree depends on a symbol or a variable that has no value."""


def evaluate(expr: Expr, at: Mapping[Quantity, float] | None = None, *, probing: bool = False) -> float:
    """The value of `expr`, with `at` giving values to variables or replacing those of quantities.

    Round-off that is left when terms cancel becomes an exact zero. With `probing`, symbols take their
    trial values.
    """
    return _finite(_Evaluator(at or {}, probing).of, expr)


def sample(
    expr: Expr,
    variable: Quantity,
    points: Iterable[float],
    at: Mapping[Quantity, float] | None = None,
    *,
    probing: bool = False,
) -> list[float]:
    """`evaluate` at many values of one variable, and much quicker than one at a time."""
    evaluator = _Evaluator(at or {}, probing)
    function = cache(lambda: evaluator.function(expr, variable))
    return [_finite(lambda x: function()(x), point) for point in points]


def _finite(function: Callable[[Any], float], argument: object) -> float:
    try:
        value = function(argument)
    except ZeroDivisionError:
        raise InputError("this divides by zero", "Check the values that go into it.") from None
    except OverflowError:
        value = math.inf
    if not math.isfinite(value) or abs(value) > 1e280:
        raise InputError("this gives a number too large to hold", "Check its powers.")
    return value + 0.0


def value_of(expr: Expr, at: Mapping[Quantity, float] | None = None) -> float | None:
    """The value of `expr`, or None while it depends on a symbol or a variable."""
    try:
        return evaluate(expr, at)
    except Unknown:
        return None


def probe_of(expr: Expr, at: Mapping[Quantity, float] | None = None) -> float | None:
    """The value of `expr` at the symbols' trial values, or None where it has none there."""
    try:
        return evaluate(expr, at, probing=True)
    except (Unknown, InputError):
        return None


class _Evaluator:
    def __init__(self, at: Mapping[Quantity, float], probing: bool) -> None:
        self.at = at
        self.probing = probing
        self.known: dict[Quantity, float] = {}

    def of(self, expr: Expr) -> float:
        if type(expr) is Quantity:
            return self._quantity(expr)
        if type(expr) is Num:
            return float(expr.value)
        if type(expr) is Mul:
            return math.prod(map(self.of, expr.factors))
        match expr:
            case Div(above, below):
                return self.of(above) / self.of(below)
            case Add(terms):
                return _sum([self.of(term) for term in terms])
            case Pow(base, exponent):
                return _power(self.of(base), self.of(exponent))
            case Neg(arg):
                return -self.of(arg)
            case Pi():
                return math.pi
            case Call(name, args):
                return _call(name, [self.of(arg) for arg in args])
            case Limits(body, variable, lower, upper):
                along = self.function(body, variable)
                return _sum([along(self.of(upper)), -along(self.of(lower))])
            case Integral(body, variable, lower, upper):
                return quadrature(self.function(body, variable), self.of(lower), self.of(upper))
            case Derivative():
                raise Unknown
        raise not_single()

    def function(self, body: Expr, variable: Quantity) -> Callable[[float], float]:
        """What does not depend on `variable` is worked once, however often the function is called."""
        if body is variable:
            return lambda x: x
        if variable.role == "variable" and variable not in variables(body):
            constant = self.of(body)
            return lambda x: constant
        match body:
            case Quantity(role="derived", value=None, formula=Expr() as formula) if body not in self.at:
                return self.function(formula, variable)
            case Mul(items) | Add(items) | Call(_, items):
                parts = [self.function(item, variable) for item in items]
                join: Callable[[list[float]], float] = math.prod if isinstance(body, Mul) else _sum
                join = partial(_call, body.name) if isinstance(body, Call) else join
                return lambda x: join([part(x) for part in parts])
            case Div(first, second) | Pow(first, second):
                left, right = self.function(first, variable), self.function(second, variable)
                operation = operator.truediv if isinstance(body, Div) else _power
                return lambda x: operation(left(x), right(x))
            case Neg(arg):
                inner = self.function(arg, variable)
                return lambda x: -inner(x)
        return lambda x: _Evaluator({**self.at, variable: x}, self.probing).of(body)

    def _quantity(self, quantity: Quantity) -> float:
        if quantity in self.at:
            return self.at[quantity]
        if quantity.value is not None:
            return quantity.value
        if self.probing and quantity.probe is not None:
            return quantity.probe
        if quantity.formula is None or not (self.at or self.probing):
            raise Unknown
        if quantity not in self.known:
            self.known[quantity] = self.of(quantity.formula)
        return self.known[quantity]


def _sum(terms: list[float]) -> float:
    if not all(map(math.isfinite, terms)):
        raise OverflowError
    value = math.fsum(terms)
    return 0.0 if abs(value) <= _ROUND_OFF * max(map(abs, terms)) else value


def _power(base: float, exponent: float) -> float:
    if abs(exponent) > _limits.EXPONENT:
        raise InputError(
            f"the power {exponent:.4g} is too large", f"Powers may be at most {_limits.EXPONENT}."
        )
    if base < 0 and not exponent.is_integer():
        raise InputError("this takes a root of a negative number", "Check the signs of its values.")
    return float(base**exponent)


def _call(name: str, args: list[float]) -> float:
    try:
        value = FUNCTIONS[name](*args)
    except ValueError:
        raise InputError(f"{name}({args[0]:.4g}) has no real value", "Check what goes into it.") from None
    if name == "tan" and abs(value) > 1 / _ROUND_OFF:
        raise ZeroDivisionError
    at_a_zero = name in ("sin", "cos", "tan") and abs(value) < _ROUND_OFF * min(abs(args[0]), 1e3)
    return 0.0 if at_a_zero else value


@cache
def _gauss_points() -> list[tuple[float, float]]:
    from numpy.polynomial.legendre import leggauss

    return [(float(point), float(weight)) for point, weight in zip(*leggauss(10), strict=True)]


def quadrature(function: Callable[[float], float], lower: float, upper: float) -> float:
    """Adaptive Gauss–Legendre: the panel whose halves disagree most is split, until the sum settles."""

    def gauss(a: float, b: float) -> tuple[float, float]:
        terms = [w * (b - a) / 2 * function((a + b + x * (b - a)) / 2) for x, w in _gauss_points()]
        return sum(terms), sum(map(abs, terms))

    def panel(a: float, b: float) -> tuple[float, float, float, float, float]:
        (left, left_size), (right, right_size) = gauss(a, (a + b) / 2), gauss((a + b) / 2, b)
        return -abs(left + right - gauss(a, b)[0]), a, b, left + right, left_size + right_size

    edges = [lower + (upper - lower) * i / 4 for i in range(5)]
    panels = sorted(panel(edges[i], edges[i + 1]) for i in range(4))
    for _ in range(300):
        size = sum(each[4] for each in panels)
        if -sum(each[0] for each in panels) <= 1e-10 * size:
            value = math.fsum(each[3] for each in panels)
            return 0.0 if abs(value) <= 1e-10 * size else value
        _, a, b, _, _ = heapq.heappop(panels)
        heapq.heappush(panels, panel(a, (a + b) / 2))
        heapq.heappush(panels, panel((a + b) / 2, b))
    raise InputError("this integral does not converge", "Check that the integrand is finite over its range.")
