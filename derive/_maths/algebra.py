"""From trees to SymPy, and closed forms in the file's own names.

Nothing here depends on the values of the givens, so the work is cached and shared between variants.
"""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache, partial
from typing import Any, TypeAlias

import sympy

from derive import _limits
from derive._errors import InputError
from derive._maths.dimensions import Dim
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
    walk,
)

Sym: TypeAlias = Any

# A number with a unit keeps these as factors, so that a closed form keeps its dimension in any system.
UNITS = sympy.symbols("<kg> <m> <s>", positive=True)
METRE = UNITS[1]
IN_SI = dict.fromkeys(UNITS, sympy.S.One)
SHORT = 45

FUNCTION_NAMES = {"ln": "log", "abs": "Abs", "min": "Min", "max": "Max"}


class NoClosedForm(Exception):
    """The tree holds a value that was found numerically."""


def symbol_of(quantity: Quantity) -> Sym:
    """The SymPy symbol of a given, a symbol or a variable."""
    if quantity.role == "variable":
        return _symbol(quantity.name, "nonnegative")
    return _symbol(quantity.name, "positive" if quantity.value is None or quantity.value > 0 else "real")


@lru_cache(maxsize=1024)
def _symbol(name: str, assumption: str) -> Sym:
    return sympy.Symbol(name, **{assumption: True})


@lru_cache(maxsize=256)
def unit_factor(dim: Dim) -> Sym:
    powers = (rational(Fraction(power).limit_denominator(1000)) for power in (dim.mass, dim.length, dim.time))
    return sympy.Mul(*map(pow, UNITS, powers))


@lru_cache(maxsize=2048)
def rational(number: Fraction) -> Sym:
    return sympy.Rational(number.numerator, number.denominator)


@lru_cache(maxsize=4096)
def symbols_in(form: Sym) -> frozenset[Sym]:
    return frozenset(form.free_symbols)


def exact(quantity: Quantity) -> Sym | None:
    """The closed form in givens, symbols and variables; None for a value that has no short one."""
    if "exact" not in quantity.memo:
        quantity.memo["exact"] = _closed_form(quantity)
    return quantity.memo["exact"]


def _closed_form(quantity: Quantity) -> Sym | None:
    if quantity.role == "literal":
        if quantity.unit is None or quantity.typed is None or quantity.unit.factor.denominator > 10**15:
            return _inexact_literal(quantity)
        size = Fraction(quantity.typed.replace(",", "")) * quantity.unit.factor
        return rational(size) * unit_factor(quantity.dim)
    if quantity.role != "derived":
        return symbol_of(quantity)
    if quantity.formula is None:
        return None
    if quantity.value is None:
        return tidy(to_sympy(quantity.formula))
    if sum(1 for _ in walk(quantity.formula)) > 4 * SHORT:
        return None
    try:
        whole = to_sympy(quantity.formula, floats=False)
    except NoClosedForm:
        return None
    return form if size_of(whole) <= 3 * SHORT and size_of(form := tidy(whole)) <= SHORT else None


def _inexact_literal(quantity: Quantity) -> Sym | None:
    in_degrees = quantity.unit is not None and quantity.unit.powers == (("°", 1.0),)
    if in_degrees and quantity.typed:
        return rational(Fraction(quantity.typed.replace(",", ""))) * sympy.pi / 180
    return None


def to_sympy(expr: Expr, *, floats: bool = True) -> Sym:
    """`expr` in givens, symbols and variables. A value found numerically is a Float, or else NoClosedForm."""
    convert = to_sympy if floats else partial(to_sympy, floats=False)
    match expr:
        case Quantity():
            if (form := exact(expr)) is not None:
                return form
            if not floats or expr.value is None:
                raise NoClosedForm
            return sympy.Float(expr.value) * unit_factor(expr.dim) if expr.value else sympy.S.Zero
        case Num(value):
            return rational(value) if isinstance(value, Fraction) else sympy.Float(value)
        case Pi():
            return sympy.pi
        case Add(terms):
            return sympy.Add(*map(convert, terms))
        case Neg(arg):
            return -convert(arg)
        case Mul(factors):
            return sympy.Mul(*map(convert, factors))
        case Div(above, below):
            return convert(above) / convert(below)
        case Pow(base, exponent):
            return _power(convert(base), convert(exponent))
        case Call("log10", (arg,)):
            return sympy.log(convert(arg)) / sympy.log(10)
        case Call(name, args):
            return getattr(sympy, FUNCTION_NAMES.get(name, name))(*map(convert, args))
        case Derivative(body, variable, order):
            return convert(body).diff(symbol_of(variable), order)
        case Limits(body, variable, lower, upper):
            form, x = convert(body), symbol_of(variable)
            return form.subs(x, convert(upper)) - form.subs(x, convert(lower))
        case Integral():
            raise NoClosedForm
    raise not_single()


@lru_cache(maxsize=2048, typed=True)
def _power(base: Sym, exponent: Sym) -> Sym:
    """Refuses powers that would fill the memory, which no time limit can interrupt."""
    if exponent.is_Number:
        bits = max((max(abs(n.p), n.q).bit_length() for n in base.atoms(sympy.Rational)), default=1)
        inner = max((abs(p.exp) for p in base.atoms(sympy.Pow) if p.exp.is_Number), default=1)
        if abs(exponent) * inner > _limits.EXPONENT or abs(exponent) * bits > 50_000:
            raise InputError("this power is too large", f"Powers may be at most {_limits.EXPONENT}.")
        if base.is_Number and exponent.is_Rational and exponent.q > 4:
            return sympy.Float(base) ** exponent if base != 1 else base
    return base**exponent


@lru_cache(maxsize=4096)
def size_of(form: Sym) -> int:
    """How long a form is when written out: its count of names, numbers and functions."""
    if form in IN_SI or (form.is_Pow and form.base in IN_SI):
        return 0
    return sum(map(size_of, form.args)) + int(form.is_Function) if form.args else 1


@lru_cache(maxsize=4096)
def tidy(form: Sym) -> Sym:
    """The shortest of a few cheap rewritings. `simplify` is avoided: it is slow, and can hang."""
    if not form.has(sympy.Add) or is_unsolved(form):
        return form
    gathered = _gathered(form)
    constant, rest = gathered.as_independent(*gathered.free_symbols, as_Add=False)
    roots_of_sums = any(
        p.base.is_Add and not (p.exp.is_Integer or p.is_number) for p in rest.atoms(sympy.Pow)
    )
    if not rest.has(sympy.Add) or size_of(form) > (SHORT // 2 if roots_of_sums else 4 * SHORT):
        return _tidy_constant(constant) * rest
    candidates = [rest]
    if all(abs(power.exp) <= 6 for power in rest.atoms(sympy.Pow) if power.exp.is_Number):
        try:
            with _limits.time_limit(_limits.SYMPY_SECONDS):
                candidates.append(_gathered(without_brackets(rest)))
                divides_by_sum = any(p.base.is_Add and p.exp.is_negative for p in rest.atoms(sympy.Pow))
                if divides_by_sum and not rest.has(sympy.Float):
                    candidates.append(sympy.factor(sympy.together(rest)))
        except (TimeoutError, sympy.PolynomialError):
            pass
    best = min(candidates, key=size_of)
    more, rest = best.as_independent(*best.free_symbols, as_Add=False)
    return _tidy_constant(constant * more) * rest


def without_brackets(form: Sym) -> Sym:
    """Products of sums multiplied out. Powers and logarithms are left whole."""
    return sympy.expand(form, power_base=False, power_exp=False, log=False)


def _gathered(form: Sym) -> Sym:
    """`form` with the symbols that all terms of a sum share taken outside it."""
    if form.is_Mul or form.is_Pow:
        return form.func(*map(_gathered, form.args))
    if not form.is_Add or not form.free_symbols:
        return form
    terms = [_gathered(term) for term in form.args]
    shared = sympy.S.One
    for base, power in terms[0].as_powers_dict().items():
        powers = [term.as_powers_dict().get(base, sympy.S.Zero) for term in terms]
        if base.free_symbols and all(sympy.S(each).is_Number and each * power > 0 for each in powers):
            shared *= base ** min(powers, key=abs)
    if any((term / shared).free_symbols - set(UNITS) for term in terms):
        shared = shared.xreplace(IN_SI)  # Each number in a sum of names keeps its own unit.
    if any(sympy.denom(term / shared).free_symbols - set(UNITS) for term in terms):
        shared = sympy.numer(shared)  # A fraction inside a fraction reads worse than a sum of two.
    return shared * sympy.Add(*(term / shared for term in terms))


@lru_cache(maxsize=1024)
def _tidy_constant(number: Sym) -> Sym:
    if number.has(sympy.Float):
        return number.evalf()
    if not number.has(sympy.Add) or size_of(number) > SHORT:
        return number
    roots = [power for power in number.atoms(sympy.Pow) if not power.exp.is_Integer]
    plain_surds = all(root.base.is_Rational and abs(root.exp) == sympy.S.Half for root in roots)
    if roots and plain_surds and len(roots) <= 3 and not number.has(sympy.pi, sympy.Function):
        above, below = sympy.fraction(sympy.together(number))
        return without_brackets(without_brackets(above) * sympy.radsimp(1 / without_brackets(below)))
    return min(without_brackets(number), number, key=size_of) if not roots else number


@lru_cache(maxsize=1024)
def without(form: Sym, symbols: frozenset[Sym]) -> Sym | None:
    """`form` with none of `symbols` in it, where they cancel although no rewriting showed it; else None."""
    present = form.free_symbols & symbols
    if not present:
        return None if is_unsolved(form) else form
    if not form.has(sympy.Add) or size_of(form) > 20 * SHORT or is_unsolved(form):
        return None
    order = sorted(form.free_symbols, key=str)
    held = {name: sympy.Rational(11 + 7 * i, 13) for i, name in enumerate(order)}
    moved = {
        name: held[name] * sympy.Rational(37 + 6 * i, 29) for i, name in enumerate(order) if name in present
    }
    first, second = (form.evalf(40, subs=at, chop=1e-60) for at in (held, held | moved))
    if form.has(sympy.Float, sympy.Abs, sympy.Min, sympy.Max) or not (first.is_Number and second.is_Number):
        return None
    if not (first.is_finite and second.is_finite) or abs(first - second) > 1e-30 * abs(first):
        return None
    return sympy.S.Zero if first == 0 else tidy(form.xreplace({name: held[name] for name in present}))


def python_text(form: Sym) -> str:
    """A closed form in Python's syntax, in SI."""
    text = str(sympy.sstr(form.xreplace({**IN_SI, sympy.E: sympy.Symbol("exp(1)")}), full_prec=False))
    return text.replace("Abs(", "abs(").replace("Min(", "min(").replace("Max(", "max(")


def number_of(form: Sym, values: Mapping[Sym, float]) -> float:
    """The SI value of a closed form, given those of its symbols."""
    number = form.xreplace(IN_SI).evalf(20, subs=dict(values), chop=1e-100)
    if not (number.is_Number and number.is_finite):
        raise InputError("this has no real, finite value", "Check for a zero divisor or a negative root.")
    return float(number)


def is_unsolved(form: Sym) -> bool:
    """True where a Dummy stands for something, such as a cubic's root, that has no closed form."""
    return bool(form.has(sympy.Dummy))


def is_rounded(form: Sym) -> bool:
    return bool(form.has(sympy.Float))


def in_decimals(form: Sym) -> Sym:
    """`form` with its constants as decimals; powers stay exact."""
    if form.is_number:
        return form if form.is_Integer else form.evalf()
    if form.is_Pow:
        return in_decimals(form.base) ** form.exp
    if form.is_Mul:
        constant, rest = form.as_independent(*form.free_symbols, as_Add=False)
        return sympy.Mul(in_decimals(constant), *map(in_decimals, sympy.Mul.make_args(rest)))
    return form.func(*map(in_decimals, form.args)) if form.args else form
