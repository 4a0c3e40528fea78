"""One integral of a smooth integrand: which route gives it, and its lines of working."""

from __future__ import annotations

from dataclasses import dataclass

import sympy

from derive._errors import InputError
from derive._maths import algebra, integration
from derive._maths.algebra import Sym
from derive._maths.consistency import dimension
from derive._maths.dimensions import NUMBER
from derive._maths.evaluation import evaluate, probe_of
from derive._maths.integration import Definite, Stage
from derive._maths.integration_numeric import by_quadrature, in_decimals
from derive._maths.tree import (
    ONE,
    ZERO,
    Expr,
    Integral,
    Limits,
    Neg,
    Quantity,
    leaves,
    product,
    variables,
    walk,
)
from derive._methods.kit.pen import Pen
from derive._methods.kit.stand_ins import StandIns

_LONGEST_LINE = 75
_LONGEST_RESULT = algebra.SHORT
_LARGEST_FRACTION = 10**7
# Past this many computed constants, as in a mode of several spans, algebra only costs time.
_MOST_DECIMALS = 11
IDENTITIES = {
    "sin-squared": r"using $\sin^{2}\theta = \frac{1}{2}(1 - \cos 2\theta)$",
    "cos-squared": r"using $\cos^{2}\theta = \frac{1}{2}(1 + \cos 2\theta)$",
    "sin-cos": r"using $\sin\theta\cos\theta = \frac{1}{2}\sin 2\theta$",
}
_PHRASES = IDENTITIES | {
    "product-to-sum": "writing products of sines and cosines as sums",
    "hyperbolic": "writing products of sinh and cosh as sums",
    "exponentials": "writing sinh and cosh as exponentials",
    "exponents": "adding the exponents",
    "parts": "integrating by parts",
    "parts-twice": "integrating by parts twice",
}


@dataclass(frozen=True)
class Worked:
    """`steps` go in `before=` and start with the expression as it was given; `result` goes to `pen.let`.

    `note` names the identities used, or says that the result was found by machine. It goes in `note=`.
    """

    steps: tuple[Expr, ...]
    result: Expr
    phrases: tuple[str, ...] = ()
    parts: tuple[Worked, ...] = ()

    @property
    def note(self) -> str:
        return ", ".join(dict.fromkeys(self.phrases))


def smooth_integral(pen: Pen, whole: Integral, in_full: bool) -> Worked:
    names = StandIns(pen, {whole.variable})
    decimals = sum(leaf.role == "literal" and not leaf.typed for leaf in leaves(whole.body))
    if decimals > _MOST_DECIMALS and _has_value(whole):
        number = sympy.Float(evaluate(whole)) * algebra.unit_factor(dimension(whole) or NUMBER)
        return Worked((), names.tree(number), ("by numerical integration",))
    x = algebra.symbol_of(whole.variable)
    form = names.sym(whole.body)
    lower, upper = (names.point(limit, whole.body) for limit in (whole.lower, whole.upper))
    # A lecturer would not multiply out a beam function, whose constants are only decimals.
    rounded = sum(each.has(x) and algebra.is_rounded(each) for each in form.atoms(sympy.Function)) > 2
    as_typed = all(leaf.role != "literal" or leaf.typed for leaf in leaves(whole.body))
    short = (as_typed or not rounded) and algebra.size_of(form) <= _LONGEST_LINE
    opening = (whole,) if short else ()
    if form == 0 or lower == upper:
        return Worked(opening, ZERO)
    found = None if rounded else integration.definite(form, x, lower, upper)
    if found and _holds(names, found, whole):
        exact = _is_readable(_LONGEST_RESULT, found.result)
        result = found.result if exact else in_decimals(found.result)
        if algebra.size_of(result) <= _LONGEST_RESULT or not _has_value(whole):
            wanted = in_full and not (pen.state.quiet or pen.notation.brief)
            lines = _lines(names, found, whole) if wanted else []
            shown = any(isinstance(node, Limits) for line in lines for node in walk(line))
            phrases = _phrases(found) if shown or found.rules is None else []
            phrases += (
                [] if exact and (shown or not wanted or not form.has(x)) else ["evaluated term by term"]
            )
            phrases += ["provided that it converges"] * _is_provisional(found, whole)
            return Worked((*opening, *lines), names.tree(result), tuple(phrases))
    number = _numerically(names, whole, form, lower, upper)
    return Worked(opening, names.tree(number), ("by numerical integration",))


def _is_readable(longest: int, *forms: Sym | None) -> bool:
    """Short, and with no long fraction in a sum, where rounding it could spoil what is left of the sum."""
    present = [form for form in forms if form is not None]
    terms = (term for form in present for each in form.atoms(sympy.Add) for term in each.args)
    numbers = (term.as_coeff_Mul()[0] for term in terms)
    return sum(map(algebra.size_of, present)) <= longest and all(
        abs(number.p) * number.q < _LARGEST_FRACTION for number in numbers if number.is_Rational
    )


def _phrases(found: Definite) -> list[str]:
    if found.rules is None:
        return ["with an antiderivative from computer algebra"]
    doubled = [rule for rule in found.rules if rule in IDENTITIES]
    several = "using the double-angle identities" if len(doubled) > 1 else None
    return [several if several and rule in doubled else _PHRASES[rule] for rule in found.rules]


def _has_value(whole: Integral) -> bool:
    return all(leaf.value is not None or leaf is whole.variable for leaf in leaves(whole))


def _range_of(whole: Integral) -> tuple[float, float]:
    lower, upper = (probe_of(limit, _elsewhere(whole)) or 0.0 for limit in (whole.lower, whole.upper))
    return lower, upper


def _elsewhere(whole: Integral) -> dict[Quantity, float]:
    """Trial values for any other variable on which an integral depends."""
    return dict.fromkeys(variables(whole), 0.37)


def _numerically(names: StandIns, whole: Integral, form: Sym, lower: Sym, upper: Sym) -> Sym:
    """Symbols are taken outside where they can be. Otherwise the givens' values go in."""
    x = algebra.symbol_of(whole.variable)
    # SymPy's x is never negative, so on such a range only the tree can be trusted.
    is_positive = min(_range_of(whole)) >= 0
    try:
        if is_positive and (number := by_quadrature(form, x, lower, upper)) is not None:
            return number
        outside, rest = sympy.S.One, whole
        if is_positive and not _has_value(whole):
            outside, inside = integration.constants_outside(form, x)
            rest = Integral(names.tree(inside), whole.variable, whole.lower, whole.upper)
        value = evaluate(rest) if _has_value(rest) else None
    except InputError:
        raise InputError(
            "this integral has no finite value", "Check that the integrand is real and finite over its range."
        ) from None
    if value is None:
        raise InputError(
            "this integral has no closed form, so it needs numbers", "Give values to its symbols."
        )
    return (
        outside * sympy.Float(value) * algebra.unit_factor(dimension(rest) or NUMBER)
        if value
        else sympy.S.Zero
    )


def _holds(names: StandIns, found: Definite, whole: Integral) -> bool:
    """Whether a closed form suits these values: it may span a pole, divide by zero, or cancel badly."""
    others, (lower, upper) = _elsewhere(whole), _range_of(whole)
    turns = (abs((probe_of(names.tree(rate), others) or 0.0) * (upper - lower)) for rate in found.rates)
    if found.safe and min(lower, upper) >= 0 and all(turn > 0.5 for turn in turns):
        return True
    if not all(map(integration.is_writable, (found.result, *found.ends))):
        return False
    result = names.tree(found.result)
    try:
        dimension(result)
    except InputError:
        return False
    if (reference := probe_of(whole, others)) is None:
        return _is_provisional(found, whole)
    closed = probe_of(result, others)
    return closed is not None and abs(closed - reference) <= 1e-7 * abs(reference) + (
        0 if reference else 1e-12
    )


def _is_provisional(found: Definite, whole: Integral) -> bool:
    """Whether the integrand may be finite for some values of its symbols and not for others."""
    inner = found.stages[0].integrand
    if found.safe or inner is None or _has_value(whole):
        return False
    limits = algebra.to_sympy(whole.lower).free_symbols | algebra.to_sympy(whole.upper).free_symbols
    risky = [
        power for power in inner.atoms(sympy.Pow) if not (power.exp.is_positive or power.base.is_positive)
    ]
    x = algebra.symbol_of(whole.variable)
    return any(each.base.has(x) and each.free_symbols - limits - {x, *algebra.UNITS} for each in risky)


def _lines(names: StandIns, found: Definite, whole: Integral) -> list[Expr]:
    def times(outside: Sym, inside: Expr) -> Expr:
        constant = names.tree(outside)
        if isinstance(constant, Neg):
            return Neg(product([constant.arg, inside]))
        return product([constant, inside])

    def line(stage: Stage) -> Expr:
        over = (whole.variable, whole.lower, whole.upper)
        if stage.bracket is None:
            return times(stage.outside, Integral(names.tree(stage.integrand), *over))
        inside: Expr = Limits(names.tree(stage.bracket), *over)
        if stage.integrand is not None:
            left = names.tree(stage.integrand)
            inside = (
                inside + Integral(left.arg, *over)
                if isinstance(left, Neg)
                else inside - Integral(left, *over)
            )
        return times(stage.outside, inside)

    if found.stages[0].integrand == 1:
        return [] if whole.lower == ZERO else [times(found.stages[0].outside, whole.upper - whole.lower)]
    stages = [each for each in found.stages if _is_readable(_LONGEST_LINE, each.integrand, each.bracket)]
    lines = [line(stage) for stage in (stages if len(stages) <= 6 else [*stages[:4], *stages[-2:]])]
    last = found.stages[-1]
    if last.bracket is not None and _is_readable(_LONGEST_RESULT, *found.ends) and last in stages:
        top, bottom = (names.tree(end) for end in found.ends)
        if last.outside != 1 or bottom != ZERO:
            lines.append(times(last.outside, top if top == ONE and bottom == ZERO else top - bottom))
    return lines
