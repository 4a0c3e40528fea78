"""The working for the exact modes of a uniform beam that has inner supports, masses or springs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import sympy

from derive._english import joined
from derive._errors import InputError, Where
from derive._maths import algebra
from derive._maths.tree import ZERO, Call, Expr, Quantity, X, matrix, total, variable
from derive._methods.kit import choices
from derive._methods.kit.branches import stretches
from derive._methods.kit.pen import Pen
from derive._methods.kit.stand_ins import StandIns
from derive._methods.kit.structures import Mode, Span
from derive._methods.kit.writer import Detail
from derive._methods.spans import uniform
from derive._methods.spans.beam_functions import LEFT_END, VANISHING, differentiated
from derive._methods.spans.conditions import MEANINGS, end_kinds
from derive._methods.spans.elements import element_modes
from derive._methods.spans.energies import Energies
from derive._methods.spans.model import model_of
from derive._methods.spans.ratios import USUAL, coincide, pure
from derive._methods.spans.restrained_functions import RestrainedFunction, Restraint, restrained_function
from derive._methods.spans.shapes import Shape, named_shape, primed
from derive._working.record import Link

MOST_MODES = 12
_OMEGA = variable("omega", r"\omega")


@dataclass(frozen=True)
class _Action:
    """What acts on the deflection (`order` 0) or the slope (1) at one point."""

    at: Expr
    order: int
    held: bool
    spring: Expr
    inertia: Expr

    @property
    def is_loaded(self) -> bool:
        return not self.held and (self.spring, self.inertia) != (ZERO, ZERO)

    def ratios(self, span: Span) -> tuple[Expr, Expr]:
        """The spring against the beam's own stiffness, and the inertia against its mass."""
        lengths = (span.length**3, span.length)
        spring = self.spring * lengths[self.order] / span.rigidity[0].value
        return spring, self.inertia / (span.mass[0].value * lengths[1 - self.order])


def restrained_modes(pen: Pen, span: Span, count: int, where: Where) -> list[Mode]:
    if not 1 <= count <= MOST_MODES:
        raise InputError(f"`modes` must be from 1 to {MOST_MODES} for this beam", "Ask for fewer.", where)
    actions = _actions(pen, span)
    functions = _functions(pen, span, actions, count, where)
    uniform.state_solution(pen, span)
    pen.say("The conditions to be met are:")
    for action in actions:
        _state(pen, span, action)
    if all(each.at is span.length for each in actions[2:]) and not any(a.is_loaded for a in actions[:2]):
        _state_determinant(pen, span, actions[2:])
    else:
        pen.say(
            "Everything else is continuous along the beam. These equations let it move only where their "
            f"determinant vanishes, and those values of ${uniform.root_symbol(pen).tex}$ are found "
            "numerically."
        )
    modes, roots = zip(*(_mode(pen, span, n, f, where) for n, f in enumerate(functions, 1)), strict=True)
    uniform.tabulate(pen, modes, {uniform.root_symbol(pen).tex: roots})
    return list(modes)


def _actions(pen: Pen, span: Span) -> list[_Action]:
    """In order along the beam."""
    points: list[Expr] = [ZERO, span.length]
    for point in (each.at for group in (span.supports, span.masses, span.springs) for each in group):
        points += [] if any(coincide(pen, point, other, span.length) for other in points) else [point]
    actions = []
    for point in sorted(points, key=USUAL.of):
        kinds = [each.kind for each in span.supports if coincide(pen, each.at, point, span.length)]
        for order in (0, 1):
            spring, inertia = (
                total(
                    size
                    for each in group
                    if (size := (each.linear, each.rotational)[order])
                    and coincide(pen, each.at, point, span.length)
                )
                for group in (span.springs, span.masses)
            )
            action = _Action(point, order, any(order in VANISHING[kind] for kind in kinds), spring, inertia)
            actions += [action] if action.held or action.is_loaded or point in points[:2] else []
    return actions


def _number(pen: Pen, ratio: Expr) -> float:
    if (found := pure(pen, ratio)) is None:
        name = choices.open_symbols(pen, ratio)[0].name
        raise InputError(
            f"the roots of this frequency equation depend on `{name}`, so they need numbers",
            "Give values, or write each position, mass and spring in the beam's own terms, as `L/2` and "
            "`2 m L`. With `shapes`, and `ritz: true` for accuracy, any symbols will do.",
        )
    return found


def _functions(
    pen: Pen, span: Span, actions: Sequence[_Action], count: int, where: Where
) -> list[RestrainedFunction]:
    """Finite elements tell where each root lies, so that none is missed."""
    restraints = tuple(
        Restraint(
            round(_number(pen, each.at / span.length), 14),
            each.order,
            each.held,
            *(_number(pen, ratio) for ratio in (each.ratios(span) if each.is_loaded else ())),
        )
        for each in actions
    )
    model = model_of(span, USUAL, 8 * (count + len(span.supports) + 1))
    scale = USUAL.of(span.mass[0].value * span.length**4 / span.rigidity[0].value)
    rough = (element_modes(model, count + 2) or ()) if model else ()
    estimates = [
        (each.eigenvalue * model.scale * scale) ** 0.25 for each in rough if model and each.eigenvalue
    ]
    found = [restrained_function(restraints, float(f"{each:.7g}")) for each in estimates[:count]]
    if len(functions := [each for each in found if each]) < count:
        raise InputError(
            "this beam's exact modes cannot be told apart",
            "Treat spans that a fixed support separates one at a time, or give `shapes` with `ritz: true`.",
            where,
        )
    if len(estimates) < len(rough):
        pen.remark("The beam can also move as a rigid body, with no frequency. Only bending is counted.")
    return functions


def _state(pen: Pen, span: Span, action: _Action) -> None:
    def value(order: int, side: str = "") -> Quantity:
        point = pen.tex(action.at)
        point = (f"({point})" if side and ("+" in point or "-" in point) else point) + side
        return variable("", rf"{primed(pen.symbol('shape_n'), order)}\left({point}\right)")

    order = action.order if action.held else 3 - action.order
    if not action.is_loaded:
        pen.show(value(order), ZERO, note=f"no {MEANINGS[order]}")
        return
    is_inner = action.at not in (ZERO, span.length)
    inside = value(order, "^{+}") - value(order, "^{-}") if is_inner else value(order)
    terms = [(action.spring, True), (_OMEGA**2 * action.inertia, False)]
    flipped = (action.order == 0) != (action.at is span.length)
    present = [
        (term, sign != flipped)
        for (term, sign), size in zip(terms, (action.spring, action.inertia), strict=True)
        if size != ZERO
    ]
    load = total(term if sign else -term for term, sign in sorted(present, key=lambda pair: not pair[1]))
    causes = ["the spring"] * (action.spring != ZERO) + ["the inertia"] * (action.inertia != ZERO)
    note = f"the {MEANINGS[order]} balances {joined(causes)}"
    pen.show(span.rigidity[0].value * inside, load * value(action.order), note=note)


def _state_determinant(pen: Pen, span: Span, actions: Sequence[_Action]) -> None:
    """Where only the far end is loaded, two constants remain, as they do for a plain span."""
    root, left, rows = uniform.root_symbol(pen), end_kinds(span)[0], []
    uniform.state_two_constants(pen, span, left)
    for action in actions:
        terms: list[Expr] = []
        if action.is_loaded:
            spring, inertia = action.ratios(span)
            names = (("kappa", "mu"), ("kappa_theta", "mu_theta"))[action.order]
            powers = (root**3, root) if action.order == 0 else (root, root**3)
            if action.inertia != ZERO:
                term = pen.let(names[1], inertia, result=False) * powers[1]
                terms.append(-term if action.order else term)
            if action.spring != ZERO:
                term = pen.let(names[0], spring, result=False) / powers[0]
                terms.append(term if action.order else -term)
        order = action.order if action.held else 3 - action.order
        rows.append(
            [
                total(
                    [
                        uniform.written(differentiated(each, order), root),
                        *(term * uniform.written(differentiated(each, action.order), root) for term in terms),
                    ]
                )
                for each in LEFT_END[left]
            ]
        )
    pen.say(f"For the beam to move at all, the two conditions at $x = {pen.tex(span.length)}$ need")
    pen.show(Call("det", (matrix(rows),)), ZERO, note="the frequency equation")
    pen.say("Its roots are found numerically.")


def _mode(pen: Pen, span: Span, n: int, function: RestrainedFunction, where: Where) -> tuple[Mode, Quantity]:
    root, omega, frequency, period = uniform.frequencies(pen, span, n, function.root)
    names = StandIns(pen, {X})
    formula = names.tree(_form(function, names.sym(span.length)))
    pieces = stretches(pen, formula, X, ZERO, span.length)
    shape = Shape(pen, span, n, named_shape(pen, f"shape_{n}", formula), where, pieces, 1.0, n - 1)
    if n == 1:
        text = "Put the root back into the conditions, and scale the shape to a largest deflection of 1"
        pen.say(text + (". The figure below shows it." if function.inner else ":"))
        if not function.inner:
            pen.show(Link(shape.function.tex, "symbol", shape.function), formula)
    detail: Detail = "short" if n == 1 else "none"
    mass = Energies(pen, shape, shape, detail).mass(f"M_{n}")
    stiffness = pen.let(f"K_{n}", omega**2 * mass, show=n == 1)
    return Mode(n, shape.function, mass, stiffness, omega, frequency, period), root


def _form(function: RestrainedFunction, length: algebra.Sym) -> algebra.Sym:
    root, along = sympy.Float(function.root), algebra.symbol_of(X) / length
    parts = uniform.waves(function.root, length)
    for each in function.inner:
        gap = along - uniform.number(each.at)
        if each.order:
            after, before = (root * sympy.Max(0, side * gap) for side in (1, -1))
            parts.append(sympy.cos(after) - sympy.exp(-after) - sympy.cos(before) + sympy.exp(-before))
        else:
            distance = root * sympy.Abs(gap, evaluate=False)
            parts.append(sympy.sin(distance) + sympy.exp(-distance))
    return sympy.Add(*(sympy.Float(a) * part for a, part in zip(function.amounts, parts, strict=True) if a))
