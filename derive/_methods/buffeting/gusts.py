"""The spectrum of the gusts, and the aerodynamic admittance, as functions of the frequency n in Hz."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Any

from derive._errors import InputError, located
from derive._maths.consistency import dimension
from derive._maths.dimensions import LENGTH, NUMBER, TIME, VELOCITY, Dim
from derive._maths.evaluation import evaluate
from derive._maths.tree import FREQUENCY_VARIABLE, Expr, Quantity, sqrt, variable
from derive._methods.buffeting.integrals import Spectrum, area
from derive._methods.kit import choices
from derive._methods.kit.branches import inlined
from derive._methods.kit.functions import function_at, read_function
from derive._methods.kit.pen import Pen
from derive._problem.nodes import Source
from derive._problem.typed import loose

N = FREQUENCY_VARIABLE
_UNBALANCED = 0.05


@dataclass(frozen=True)
class Function:
    """A pure number that depends on n: its tree, and a quick way to its value."""

    tree: Expr
    value: Spectrum

    def at(self, frequency: Expr) -> Expr:
        return function_at(self.tree, N, frequency)


@dataclass(frozen=True)
class Gusts:
    """`spectrum` is n S_U/σ_U²."""

    sigma: Quantity
    spectrum: Function


def von_karman(x: Any, power: Fraction | float) -> Any:
    return 4 * x / (1 + 70.8 * x**2) ** power


def _is_von_karman(source: Source) -> bool:
    return loose(source.text).replace("á", "a") in ("vonkarman", "karman")


def read_gusts(
    pen: Pen, gusts: Source | None, length_scale: Source | None, sigma: Quantity | None, speed: Quantity
) -> Gusts:
    if gusts and not _is_von_karman(gusts):
        if length_scale:
            mend = "Write it into your own formula, or use `gusts: von-karman`."
            raise InputError("`length_scale` is for the von Kármán spectrum", mend, length_scale.where)
        return _own(pen, gusts, sigma, speed)
    if not (length_scale and sigma):
        raise InputError(
            "the von Kármán spectrum needs `sigma_U` and `length_scale`",
            "Give both, such as `sigma_U: 4 m/s` and `length_scale: 100 m`.",
        )
    scale = pen.named("L_u", pen.read(length_scale, LENGTH, "length_scale"))
    reduced, x = N * scale / speed, variable("X", "X")
    pen.say("The gusts have von Kármán's spectrum, in which $n$ is their frequency in Hz.")
    pen.show(
        _normalised(pen, sigma), von_karman(x, Fraction(5, 6)), note=f"with $X = n {scale.tex}/{speed.tex}$"
    )
    per_hertz = evaluate(scale / speed, probing=True)
    return Gusts(
        sigma, Function(von_karman(reduced, Fraction(5, 6)), lambda n: von_karman(n * per_hertz, 5 / 6))
    )


def _normalised(pen: Pen, sigma: Quantity) -> str:
    return rf"\frac{{n S_{{U}}}}{{{pen.tex(sigma**2)}}}"


def _own(pen: Pen, source: Source, sigma: Quantity | None, speed: Quantity) -> Gusts:
    """The author's formula is S_U, S_U/σ² or n S_U/σ², as its dimension shows."""
    if re.fullmatch(r"[^\W\d_]{4,}(-\w+)*", source.text) and not pen.scope.find(source.text):
        mend = "Write `von-karman`, or give the spectrum as a formula in `n`."
        raise InputError(f"there is no spectrum called `{source.text[:40]}`", mend, source.where)
    expr = _read(pen, source, [VELOCITY**2 * TIME, TIME, NUMBER], "gusts")
    dim = dimension(expr) or NUMBER
    pen.say("The gusts have this spectrum, in which $n$ is their frequency in Hz.")
    if dim == VELOCITY**2 * TIME:
        pen.show("S_{U}", expr)
        sigma = sigma or _deviation(pen, expr, source)
        tree = N * expr / sigma**2
    elif sigma:
        tree = expr if dim == NUMBER else N * expr
        pen.show(_normalised(pen, sigma), tree)
    else:
        raise InputError("this spectrum is normalised, so it needs `sigma_U`", "Add, say, `sigma_U: 4 m/s`.")
    spectrum = Function(tree, _sampler(tree, source, "gusts"))
    if not choices.open_symbols(pen, tree):
        whole = area(lambda n: spectrum.value(n) / n, [1.0])
        if whole is None or abs(whole - 1) > _UNBALANCED:
            size = "not finite" if whole is None else f"{whole:.3g} times σ_U²"
            pen.warn(
                f"The area under this spectrum is not the variance ${pen.tex(sigma**2)}$. It is used "
                "as it is.",
                f"the area under `gusts` is {size}; it should be σ_U², for a one-sided spectrum in Hz",
                source.where,
            )
    return Gusts(sigma, spectrum)


def _deviation(pen: Pen, spectrum: Expr, source: Source) -> Quantity:
    variance = (
        None if choices.open_symbols(pen, spectrum) else area(_sampler(spectrum, source, "gusts"), [1.0])
    )
    if not variance:
        raise InputError("`sigma_U` cannot be found from this spectrum", "Give it as well.", source.where)
    before = [r"\sqrt{\int_{0}^{\infty} S_{U} \, dn}"]
    return pen.computed("sigma_U", math.sqrt(variance), VELOCITY, before=before, result=False)


def read_admittance(pen: Pen, source: Source | None, face: Quantity, speed: Quantity) -> Function:
    """χ, which is squared in the spectrum of the force."""
    if source:
        tree = _read(pen, source, [NUMBER], "admittance")
        pen.say(
            r"The aerodynamic admittance $\chi$ is the share of a gust's force that the whole face feels."
        )
        pen.show(r"\chi", tree)
        return Function(tree, _sampler(tree, source, "admittance"))
    tree = 1 / (1 + (2 * N * sqrt(face) / speed) ** Fraction(4, 3))
    pen.say(
        r"Gusts smaller than the face do not act on all of it at once. The aerodynamic admittance "
        r"allows for this."
    )
    pen.show(r"\chi", tree)
    per_hertz = evaluate(2 * sqrt(face) / speed, probing=True)
    return Function(tree, lambda n: 1 / (1 + (n * per_hertz) ** (4 / 3)))


def _read(pen: Pen, source: Source, need: list[Dim], what: str) -> Expr:
    return inlined(read_function(pen, source, need, what, N, "1/(1 + n/(0.5 Hz))"), N)


def _sampler(tree: Expr, source: Source, what: str) -> Spectrum:
    @cache
    def value(n: float) -> float:
        with located(source.where):
            if (found := evaluate(tree, {N: n}, probing=True)) < 0:
                raise InputError(f"`{what}` is negative at n = {n:.3g} Hz", "Check its formula.")
        return found

    return value
