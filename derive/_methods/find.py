"""Solves an equation for one of the `symbols`.

The results of this part and of later ones then have values, while earlier parts stay in symbols. Only
positive roots count, from 10⁻¹² to 10²⁰ in SI units. If there are several, all are shown and `root` must
choose one. Where other symbols remain, the unknown is found in terms of them.

The steps before `find` may depend on the unknown in any way. If it decides which branch of a spectrum
applies, the working is written for the branch that the answer falls on. An equation such as `m = 10 t`
simply gives a symbol its value, so that a question can go on in numbers from a part in symbols.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Annotated, Literal

from derive._errors import InputError, located, suggest
from derive._maths import algebra
from derive._maths.evaluation import Unknown, evaluate, probe_of, value_of
from derive._maths.matrices import has_matrices
from derive._maths.reading import read_relation
from derive._maths.roots import positive_roots
from derive._maths.spelling import canonical
from derive._maths.tree import Expr, Num, Quantity, variables
from derive._methods.kit.pen import Pen
from derive._methods.kit.rearranging import shortened, solutions
from derive._methods.kit.state import Restart
from derive._problem import typed
from derive._problem.nodes import Source
from derive._working import values
from derive._working.forms import is_long, printable
from derive._working.scope import Scope

RESULTS = {"the unknown": "Its value, under its own name."}
_MOST_SHOWN = 6


@dataclass(frozen=True, kw_only=True)
class Inputs(typed.Inputs):
    unknown: Annotated[Source, "The name to solve for, which is one of the `symbols`."]
    where_: Annotated[Source, "The equation, such as `V_b = 60 kN`."]
    root: Annotated[
        Literal["smallest", "largest"] | int | None,
        "Which of several positive roots to take, or its place from 1.",
    ] = None


def derive(pen: Pen, inputs: Inputs) -> None:
    name = canonical(inputs.unknown.text)
    if name in pen.state.found and pen.state.replaying:
        pen.publish(pen.scope.givens[name])
        return
    unknown = _unknown(pen, inputs.unknown)
    left, right = _sides(inputs, pen.scope)
    pen.step.rests_on += left, right
    if left is unknown and (value := value_of(right)) is not None and value > 0:
        if [step.method for step in pen.part.steps[-2:]] != ["find", "find"]:
            pen.say("Now go on in numbers.")
        _carry_on(pen, name, pen.let(unknown.name, right, tex=unknown.tex), restate=False)
        return
    forms = pen.sym(left), pen.sym(right)
    present = {pen.scope.symbols.get(each) for form in forms for each in form.free_symbols}
    in_symbols = any(each and each is not unknown and each.value is None for each in present)
    if unknown not in present and (in_symbols or not pen.state.assumed):
        raise InputError(
            f"`{inputs.where_.text}` does not depend on `{unknown.name}`",
            "Check the equation.",
            inputs.where_.where,
        )
    pen.say(f"We need ${pen.tex(left)} = {pen.tex(right)}$. Solve this for ${unknown.tex}$.")
    if in_symbols:
        solved = _in_symbols(pen, inputs, unknown, (left, right))
    else:
        solved = _in_numbers(pen, inputs, unknown, (left, right))
    pen.headline(solved)
    _carry_on(pen, name, solved)


def _unknown(pen: Pen, source: Source) -> Quantity:
    symbols = {name: each for name, each in pen.scope.givens.items() if each.role == "symbol"}
    if canonical(source.text) not in symbols:
        mend = "List it under `symbols`, with its unit and no value."
        raise InputError(
            f"`{source.text}` is not an unknown symbol",
            f"{mend} {suggest(source.text, symbols)}",
            source.where,
        )
    return symbols[canonical(source.text)]


def _sides(inputs: Inputs, scope: Scope) -> tuple[Expr, Expr]:
    with located(inputs.where_.where):
        sides, signs = read_relation(inputs.where_.text, scope.names())
        if signs != ["="] or any(map(has_matrices, sides)):
            raise InputError("`where` must be one equation", "Give the limiting case, as in `V_b = 60 kN`.")
    return sides[0], sides[1]


def _mismatch(
    pen: Pen, inputs: Inputs, unknown: Quantity, sides: tuple[Expr, Expr]
) -> Callable[[float], float]:
    """Where a choice, such as a spectrum's branch, hangs on the unknown, each trial solves afresh."""

    def at(value: float) -> float:
        try:
            if pen.state.assumed:
                again = pen.state.replay({canonical(unknown.name): value})
                left, right = map(evaluate, _sides(inputs, again.scope))
            else:
                left, right = (evaluate(side, {unknown: value}) for side in sides)
        except (InputError, Unknown):
            return math.nan
        return (left - right) / (abs(left) + abs(right)) if left and right else left - right

    return at


def _in_numbers(pen: Pen, inputs: Inputs, unknown: Quantity, sides: tuple[Expr, Expr]) -> Quantity:
    name, per_decade = canonical(unknown.name), 3 if pen.state.assumed else 12
    roots = pen.state.roots.get(name) or positive_roots(_mismatch(pen, inputs, unknown, sides), per_decade)
    stated = [replace(unknown, value=root, role="derived") for root in roots]
    in_words = [
        f"{root / float(unknown.unit.factor if unknown.unit else 1):.4g} {unknown.unit}".strip()
        for root in roots
    ]
    index = _choose(inputs, in_words)
    if pen.state.assumed and not math.isclose(unknown.probe or 0, roots[index], rel_tol=1e-9):
        raise Restart(name, roots[index], roots)
    forms = [shortened(pen, side) for side in sides]
    if any(form.has(algebra.symbol_of(unknown)) for form in forms):
        plain = (isinstance(side, Quantity | Num) and value_of(side) is not None for side in sides)
        pen.show(
            *(side if keep else pen.tree(form) for side, form, keep in zip(sides, forms, plain, strict=True))
        )
    if len(roots) > 1:
        listed = _first_few([f"${values.stated(each, pen.notation)}$" for each in stated])
        pen.say(f"The positive roots are {listed}. Take {_ordinal(inputs, index)}.")
    for formula in solutions(pen, sides, unknown):
        if math.isclose(probe_of(formula) or 0, roots[index], rel_tol=1e-7):
            return pen.let(unknown.name, formula, tex=unknown.tex, unit=unknown.unit, lead="therefore")
    pen.say("There is no short closed form, so solve it numerically.")
    return pen.computed(
        unknown.name, roots[index], unknown.dim, tex=unknown.tex, unit=unknown.unit, lead="therefore"
    )


def _in_symbols(pen: Pen, inputs: Inputs, unknown: Quantity, sides: tuple[Expr, Expr]) -> Quantity:
    sized = [(probe_of(formula), formula) for formula in solutions(pen, sides, unknown)]
    possible = [(size, formula) for size, formula in sized if not pen.sym(formula).is_nonpositive]
    if not sized:
        raise InputError(
            f"this cannot be solved for `{unknown.name}` in the other symbols",
            "Give them values.",
            inputs.where_.where,
        )
    possible.sort(key=lambda pair: pair[0] or 0)
    index = _choose(inputs, [algebra.python_text(pen.sym(formula)) for _, formula in possible])
    pen.show(*(pen.tree(shortened(pen, side)) for side in sides))
    if len(possible) > 1:
        listed = ", ".join(f"${pen.tex(formula)}$" for _, formula in possible)
        pen.say(f"The roots are {listed}. Take {_ordinal(inputs, index)}.")
    return pen.let(unknown.name, possible[index][1], tex=unknown.tex, lead="therefore")


def _choose(inputs: Inputs, roots: list[str]) -> int:
    name, where = inputs.unknown.text, inputs.where_.where
    if not roots:
        raise InputError(
            f"no positive `{name}` gives `{inputs.where_.text}`",
            "Check that the target can be reached.",
            where,
        )
    if inputs.root is None and len(roots) > 1:
        raise InputError(
            f"more than one positive `{name}` satisfies this: {_first_few(roots)}",
            "Choose with `root: smallest`, `root: largest` or a number, such as `root: 2`.",
            where,
        )
    if not isinstance(inputs.root, int):
        return len(roots) - 1 if inputs.root == "largest" else 0
    if not 1 <= inputs.root <= len(roots):
        raise InputError(
            f"there is no root {inputs.root}",
            f"The roots are: {_first_few(roots)}.",
            inputs.line_of("root"),
        )
    return inputs.root - 1


def _first_few(roots: list[str]) -> str:
    return ", ".join(roots[:_MOST_SHOWN]) + (", …" if len(roots) > _MOST_SHOWN else "")


def _ordinal(inputs: Inputs, index: int) -> str:
    return f"root {index + 1}" if isinstance(inputs.root, int) else f"the {inputs.root}"


def _carry_on(pen: Pen, name: str, solved: Quantity, restate: bool = True) -> None:
    """Solve everything so far again with the value, and state what this part's main results come to."""
    state, earlier = pen.state, [result for step in pen.part.steps[:-1] for result in step.headline]
    period = pen.scope.find("T_1")
    open_results = {
        each: printable(algebra.to_sympy(each), pen.scope)
        for each in [period, *earlier]
        if restate and isinstance(each, Quantity) and each.value is None and each.role == "derived"
        if not variables(each)
    }
    again = state.replay({name: solved.value if solved.value is not None else algebra.exact(solved)})
    state.scope, state.structures = again.scope, again.structures
    state.found, state.assumed = again.found, again.assumed
    pen.part.results.update(again.parts[-1].results)
    pen.publish(solved)
    lines = []
    for each, form in open_results.items():
        now = again.scope.parts.get(each.part, {}).get(canonical(each.name))
        if isinstance(now, Quantity) and now.value and not is_long(form):
            formula = pen.tree(form)
            if math.isclose(probe_of(formula) or 0, now.value, rel_tol=1e-6):
                lines.append((each, formula))
    if lines:
        pen.say("With this value:")
    for each, formula in lines[:4]:
        pen.let(each.name, formula, tex=each.tex, unit=each.unit)
