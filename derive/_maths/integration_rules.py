"""The identities and standard integrals that a lecturer uses on powers of x, waves and exponentials.

An integrand is held as `Terms`: each kernel, which is a product of functions of x, with its constant.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cmp_to_key, reduce
from typing import Literal, TypeAlias

import sympy
from sympy import S, cos, cosh, exp, sin, sinh

from derive._maths.algebra import SHORT, Sym, size_of, without_brackets

Terms: TypeAlias = dict[Sym, Sym]
Rule = Literal[
    "sin-squared",
    "cos-squared",
    "sin-cos",
    "product-to-sum",
    "hyperbolic",
    "exponentials",
    "exponents",
    "parts",
    "parts-twice",
]

_CIRCULAR, _HYPERBOLIC = (sin, cos), (sinh, cosh)
_WAVES = (*_CIRCULAR, *_HYPERBOLIC, exp)
_SYMPY_ORDER = cmp_to_key(sympy.Basic.compare)
_MOST_TERMS = 400
_HIGHEST_POWER = 40
# Each wave's derivative is this sign times this other wave.
_SLOPE = {sin: (1, cos), cos: (-1, sin), sinh: (1, cosh), cosh: (1, sinh), exp: (1, exp)}
# 2 f(A) g(B) = p h(A + B) + q h(A − B), as (h, p, q).
_PRODUCTS = {
    (sin, sin): (cos, -1, 1),
    (cos, cos): (cos, 1, 1),
    (sin, cos): (sin, 1, 1),
    (cos, sin): (sin, 1, -1),
    (sinh, sinh): (cosh, 1, -1),
    (cosh, cosh): (cosh, 1, 1),
    (sinh, cosh): (sinh, 1, 1),
    (cosh, sinh): (sinh, 1, -1),
}


class NoRule(Exception):
    """The integrand is beyond these rules."""


def times(first: Sym, second: Sym) -> Sym:
    """A product. A fraction and whole powers of symbols are put together directly, which is quicker."""
    number, powers = S.One, dict[Sym, int]()
    for factor in (*sympy.Mul.make_args(first), *sympy.Mul.make_args(second)):
        base, power = factor.args if factor.is_Pow else (factor, S.One)
        if factor.is_Rational and factor is not S.Zero:
            number *= factor
        elif (base.is_Symbol or base is S.Pi) and power.is_Integer:
            powers[base] = powers.get(base, 0) + power.p
        else:
            return first * second
    factors = sorted((_raised(base, power) for base, power in powers.items() if power), key=_SYMPY_ORDER)
    return sympy.Mul(*([] if number is S.One else [number]), *factors, evaluate=False)


def _raised(base: Sym, power: int) -> Sym:
    return base if power == 1 else sympy.Pow(base, power, evaluate=False)


def gathered(parts: Iterable[tuple[Sym, Sym]], x: Sym) -> Terms:
    """The sum of products, each given as two factors, with like terms collected."""
    found: dict[Sym, list[Sym]] = {}
    for form, constant in parts:
        factors = sympy.Mul.make_args(form)
        moving = [factor for factor in factors if factor.has(x)]
        if len(moving) < len(factors):
            form = sympy.Mul(*moving)
            constant = reduce(times, (factor for factor in factors if factor not in moving), constant)
        found.setdefault(form, []).append(constant)
    if len(found) > _MOST_TERMS:
        raise NoRule
    terms = {kernel: _added(constants) for kernel, constants in found.items()}
    return {kernel: constant for kernel, constant in terms.items() if constant != 0}


def _added(constants: list[Sym]) -> Sym:
    """Brackets inside a constant are multiplied out, where that makes it shorter."""
    whole = sympy.Add(*constants)
    if not (whole.is_Add and any(term.has(sympy.Add) for term in whole.args)) or size_of(whole) > SHORT:
        return whole
    return min(whole, without_brackets(whole), key=size_of)


def as_sum(terms: Terms) -> Sym:
    return sympy.Add(*(times(constant, kernel) for kernel, constant in terms.items()))


def multiplied_out(form: Sym, x: Sym) -> Terms:
    if not form.has(x):
        return {S.One: form} if form != 0 else {}
    if form.is_Add:
        return gathered((pair for term in form.args for pair in multiplied_out(term, x).items()), x)
    if form.is_Mul:
        factors = [multiplied_out(factor, x) for factor in form.args]
    elif form.is_Pow and form.base.is_Add and form.exp.is_Integer and 0 < form.exp <= _HIGHEST_POWER:
        factors = [multiplied_out(form.base, x)] * int(form.exp)
    elif form.is_Pow and form.base.is_Mul:
        return gathered([(sympy.expand_power_base(form), S.One)], x)
    else:
        return {form: S.One}
    terms = factors[0]
    for factor in factors[1:]:
        terms = gathered(((times(a, b), times(p, q)) for a, p in terms.items() for b, q in factor.items()), x)
    return terms


def line_of(form: Sym, x: Sym) -> tuple[Sym, Sym]:
    """k and c, where `form` is kx + c."""
    terms = multiplied_out(form, x)
    if not terms.keys() <= {x, S.One}:
        raise NoRule
    return terms.get(x, S.Zero), terms.get(S.One, S.Zero)


def factors_of(kernel: Sym, x: Sym) -> tuple[Sym, list[Sym]]:
    """A kernel's power of x, and its waves, each as often as it occurs."""
    power, waves = S.Zero, []
    for factor in sympy.Mul.make_args(kernel):
        base, exponent = factor.args if factor.is_Pow else (factor, S.One)
        if base == x and not exponent.has(x):
            power += exponent
        elif isinstance(base, _WAVES) and exponent.is_Integer and 0 < exponent <= _HIGHEST_POWER:
            waves += [base] * int(exponent)
        elif factor != 1:
            raise NoRule
    return power, waves


def with_identities(terms: Terms, x: Sym) -> tuple[Terms, list[Rule]]:
    """One round of turning products of waves into sums, and the identities that it used."""
    parts: list[tuple[Sym, Sym]] = []
    used: list[Rule] = []
    for kernel, constant in terms.items():
        if (found := _identity(kernel, x)) is None:
            parts.append((kernel, constant))
        else:
            rule, old, new = found
            used.append(rule)
            parts += [(kernel / old * wave, times(constant, weight)) for wave, weight in new]
    return (gathered(parts, x) if used else terms), used


def _identity(kernel: Sym, x: Sym) -> tuple[Rule, Sym, list[tuple[Sym, Sym]]] | None:
    """The rule that applies, the factors that it replaces, and the weighted waves that replace them."""
    if _is_power_of_line(kernel):
        return None
    waves = factors_of(kernel, x)[1]

    for family in (_CIRCULAR, _HYPERBOLIC):
        alike = sorted((each for each in waves if isinstance(each, family)), key=lambda w: -waves.count(w))
        if len(alike) > 1:
            first, second = alike[:2]
            function, plus, minus = _PRODUCTS[first.func, second.func]
            a, b = first.args[0], second.args[0]
            new = [(_wave(function, a + b, x), S.Half * plus), (_wave(function, a - b, x), S.Half * minus)]
            return _name_of(first, second), first * second, new
    growing = [each for each in waves if not isinstance(each, _CIRCULAR)]
    if len(growing) < 2:
        return None
    if hyperbolic := next((each for each in growing if not isinstance(each, exp)), None):
        angle, sign = hyperbolic.args[0], 1 if isinstance(hyperbolic, cosh) else -1
        return "exponentials", hyperbolic, [(exp(angle), S.Half), (exp(-angle), S.Half * sign)]
    joined = _wave(exp, sympy.Add(*(each.args[0] for each in growing)), x)
    return "exponents", sympy.Mul(*growing), [(joined, S.One)]


def _wave(function: Sym, angle: Sym, x: Sym) -> Sym:
    """SymPy's search for a special value is most of the cost of an integral, and a plain kx has none."""
    if angle.is_Mul and angle.as_coeff_Mul()[0] > 0 and not angle.has(sympy.Add, sympy.Function):
        return function(angle, evaluate=False)
    rate, phase = line_of(angle, x)
    return function(rate * x + phase)


def _name_of(first: Sym, second: Sym) -> Rule:
    if isinstance(first, _HYPERBOLIC):
        return "hyperbolic"
    if first.args != second.args:
        return "product-to-sum"
    return "sin-cos" if first != second else "sin-squared" if isinstance(first, sin) else "cos-squared"


def _is_power_of_line(kernel: Sym) -> bool:
    return bool(kernel.is_Pow and kernel.base.is_Add)


def one_round(terms: Terms, x: Sym) -> tuple[Terms, Terms, list[Rule]]:
    """What is integrated at sight or as the `uv` of integration by parts, and the `v du` that is left."""
    done: list[tuple[Sym, Sym]] = []
    left: list[tuple[Sym, Sym]] = []
    used: list[Rule] = []
    for kernel, constant in terms.items():
        if _is_power_of_line(kernel):
            done.append(_power_rule(kernel.base, kernel.exp, constant / line_of(kernel.base, x)[0], x))
            continue
        power, waves = factors_of(kernel, x)
        if not waves:
            done.append(_power_rule(x, power, constant, x))
            continue
        if not (power.is_Integer and 0 <= power <= _HIGHEST_POWER):
            raise NoRule
        for wave, weight in _integrated(waves, x):
            done.append((x**power * wave, constant * weight))
            left.append((x ** max(power - 1, 0) * wave, power * constant * weight))
        if power or len(waves) > 1:
            used.append("parts" if power else "parts-twice")
    return gathered(done, x), gathered(left, x), used


def _power_rule(base: Sym, power: Sym, constant: Sym, x: Sym) -> tuple[Sym, Sym]:
    if power.has(x):
        raise NoRule
    if power == -1:
        return sympy.log(base), constant
    raised = _raised(x, int(power) + 1) if base == x and power.is_Integer else base ** (power + 1)
    return raised, times(constant, 1 / (power + 1))


def _integrated(waves: list[Sym], x: Sym) -> list[tuple[Sym, Sym]]:
    """One wave; or a circular wave f times a growing one g, for which ∫fg = (fg′ − f′g)/(a² + b²)."""
    rates = [line_of(wave.args[0], x)[0] for wave in waves]
    slopes = [(_SLOPE[wave.func][1](wave.args[0], evaluate=False), _SLOPE[wave.func][0]) for wave in waves]
    if len(waves) == 1:
        other, sign = slopes[0]
        return [(other, (-sign if isinstance(other, _CIRCULAR) else sign) / rates[0])]
    f, g = (0, 1) if isinstance(waves[0], _CIRCULAR) else (1, 0)
    below = sympy.factor_terms(rates[0] ** 2 + rates[1] ** 2)
    return [
        (waves[f] * slopes[g][0], slopes[g][1] * rates[g] / below),
        (slopes[f][0] * waves[g], -slopes[f][1] * rates[f] / below),
    ]
