"""Solves (K − ω²M)φ = 0 by the route that a person would take, and writes the working."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from derive._english import abridged
from derive._errors import InputError
from derive._maths.dimensions import NUMBER
from derive._maths.tree import Array, Call, Expr, Matrix, Quantity, Slip
from derive._methods.eigen import generalised, tabulated
from derive._methods.eigen.direct import OMEGA, Direct
from derive._methods.eigen.factors import factored
from derive._methods.eigen.frequencies import frequencies
from derive._methods.eigen.guide import Guide, guide_for
from derive._methods.eigen.pencil import Root
from derive._methods.eigen.polynomial import Characteristic
from derive._methods.eigen.scaled import Scaled
from derive._methods.eigen.shapes import shapes_of
from derive._methods.eigen.unsolved import unsolved_modes
from derive._methods.eigen.vectors import Naming
from derive._methods.kit import dynamics
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Mode
from derive._working import arrays, chains
from derive._working.record import Chain, Link


@dataclass(frozen=True)
class Eigenpair:
    number: int
    omega: Quantity
    frequency: Quantity
    period: Quantity | None
    vector: Array
    squared: Expr
    is_solved: bool = True


@dataclass(frozen=True)
class Layout:
    """What a method knows of its own matrices.

    `forms` are M and K as assembled, for a method that has not written them yet. `springs` are a shear
    frame's storeys. `coordinates` are symbols for a plan's, of which the first `translations` set the scale.
    """

    forms: tuple[Matrix | None, Matrix | None] | None = None
    springs: Sequence[Expr] = ()
    coordinates: Sequence[str] = ()
    translations: int = 0

    @property
    def subscripts(self) -> list[str]:
        return [each.removeprefix("u_").strip("{}") for each in self.coordinates]


def solve_modes(pen: Pen, mass: Array, stiffness: Array, layout: Layout | None = None) -> list[Mode]:
    """Every mode, with `phi_n`, `M_n`, `K_n`, `omega_n`, `f_n` and `T_n` as results."""
    pairs = eigenpairs(pen, mass, stiffness, "phi", layout)
    pen.say("The generalised mass and stiffness of each mode follow from its shape.")
    inertia, modes = generalised.QuadraticForm(pen, mass), []
    for pair in pairs:
        show = tabulated.in_full(pen, pair.number, len(pairs))
        own = generalised.generalised_mass(inertia, pair.number, pair.vector, show)
        slips = [Slip("two-pi", "used f in Hz where ω in rad/s is needed", pair.frequency**2 * own)]
        formula = pair.omega**2 * own
        # In symbols, the square of a root would only have to be undone.
        before, formula = ([formula], pair.squared * own) if pair.omega.value is None else ([], formula)
        spring = pen.let(f"K_{pair.number}", formula, before=before, show=show, slips=slips)
        modes.append(Mode(pair.number, pair.vector, own, spring, pair.omega, pair.frequency, pair.period))
    tabulated.by_mode(pen, {"M": [mode.mass for mode in modes], "K": [mode.stiffness for mode in modes]})
    shown = [pair for pair in pairs if tabulated.in_full(pen, pair.number, len(pairs))]
    if not pairs[0].is_solved:
        pen.headline(mass, stiffness)
        return modes
    pen.headline(*(pair.omega if pair.omega.value is None else pair.frequency for pair in shown))
    pen.headline(*(pair.vector for pair in shown if 1 < len(pairs) <= tabulated.MOST_IN_FULL))
    return modes


def eigenpairs(
    pen: Pen, mass: Array, stiffness: Array, vector: str = "phi", layout: Layout | None = None
) -> list[Eigenpair]:
    """Frequencies and vectors in rising order. The vectors are results only if they are named `phi`."""
    layout = layout or Layout()
    guide = guide_for(pen, mass, stiffness, layout.springs)
    route, naming = _route(pen, guide), Naming(vector, layout.subscripts, layout.translations)
    _state_matrices(pen, route or Direct(pen, guide), layout)
    if route is None:
        return [
            Eigenpair(
                n, omega, *dynamics.frequency_and_period(pen, n, omega, show=False), shape, omega**2, False
            )
            for n, (omega, shape) in enumerate(
                unsolved_modes(pen, guide, Direct(pen, guide).pencil, naming), 1
            )
        ]
    roots = _roots(pen, route, layout)
    rates = frequencies(pen, guide, roots, route.letter if isinstance(route, Scaled) else None)
    vectors = shapes_of(pen, guide, route.pencil, roots, naming)
    tabulated.shapes(pen, vectors, "Floor" if layout.springs else "Coordinate", layout.coordinates)
    found = zip(rates, vectors, roots, strict=True)
    return [Eigenpair(n, *rate, shape, root.squared) for n, (rate, shape, root) in enumerate(found, 1)]


def _route(pen: Pen, guide: Guide) -> Scaled | Direct | None:
    small = all(len(group) <= 2 for group in guide.groups)
    mixed = len({row[i].dim for i, row in enumerate(guide.mass.rows)}) > 1
    free = all(entry.value == 0 for entry in guide.stiffness.entries)
    if free or len(guide.groups) == len(guide.modes) or (small and mixed and not guide.symbolic):
        return Direct(pen, guide)
    scaled = Scaled(pen, guide, *(factored(pen, each, guide) for each in (guide.mass, guide.stiffness)))
    if "symbols" not in (scaled.mass.kind, scaled.stiffness.kind):
        return scaled
    if all((found := scaled.characteristic(group)) and _is_solved(pen, found) for group in guide.groups):
        return scaled
    direct = Direct(pen, guide)
    if all(len(group) <= 2 or direct.factorised(group) for group in guide.groups):
        return direct
    return _by_trial(pen, guide)


def _is_solved(pen: Pen, found: Characteristic) -> bool:
    """Whether λ comes out in numbers, or from quadratics in one ratio such as a mass ratio μ."""
    names = {name for each in found.coefficients for name in each.free_symbols}
    is_ratio = len(names) == 1 and all(
        name in pen.scope.symbols and pen.scope.symbols[name].dim == NUMBER for name in names
    )
    return found.in_numbers or (is_ratio and all(factor.roots for factor in found.factors))


def _by_trial(pen: Pen, guide: Guide) -> Scaled | None:
    """With no closed form, the problem is solved in numbers at the value that a later `find` arrives at.

    With no such `find`, the roots of a small problem are left as symbols.
    """
    open_entries = [e for array in (guide.mass, guide.stiffness) for e in array.entries if e.value is None]
    forms = {name for entry in open_entries for name in pen.sym(entry).free_symbols}
    symbols = [each for name, each in pen.scope.symbols.items() if name in forms and each.role == "symbol"]
    is_small = len(guide.groups) == 1 and len(guide.modes) <= tabulated.MOST_BY_HAND
    if is_small and not any(map(pen.is_sought, symbols)):
        return None
    if len(symbols) > 1 or not pen.is_sought(symbols[0]):
        raise InputError(
            "these frequencies have no short closed form in "
            + ", ".join(f"`{each.name}`" for each in symbols),
            "Give them values, or write every mass as a multiple of one symbol and every stiffness of "
            "another. With assumed `shapes`, any symbols will do.",
        )
    (unknown,) = symbols
    trial = pen.computed(
        unknown.name, pen.probe(unknown) or 0, unknown.dim, unit=unknown.unit, result=False, show=False
    )
    pen.say(
        f"The frequencies have no closed form in ${unknown.tex}$, so it is found by trial. "
        f"This is the last trial, with ${unknown.tex} = {pen.value(trial)}$."
    )
    return Scaled(pen, guide, *(factored(pen, each, guide, True) for each in (guide.mass, guide.stiffness)))


def _state_matrices(pen: Pen, route: Scaled | Direct, layout: Layout) -> None:
    matrices = (route.guide.mass, route.guide.stiffness)
    if isinstance(route, Scaled):
        route.introduce()
    if pen.state.quiet or (isinstance(route, Direct) and layout.forms is None):
        return
    products = route.products() if isinstance(route, Scaled) else [None, None]
    for array, form, product in zip(matrices, layout.forms or (None, None), products, strict=True):
        state_array(pen, array, form, product)


def state_array(pen: Pen, array: Array, form: Matrix | None = None, product: Expr | None = None) -> None:
    """M or K: its `form` as assembled, then its values or the `product` of a factor and a matrix."""
    if pen.state.quiet:
        return
    if product is None:
        ending = arrays.array_ending(array, form, pen.scope)
    else:
        ending = [chains.link(form, "form", pen.scope)] if form else []
        ending.append(chains.link(product, "closed", pen.scope))
    pen.write(Chain(chains.distinct([Link(array.tex, "symbol", array), *ending]), quantity=array))


def _roots(pen: Pen, route: Scaled | Direct, layout: Layout) -> list[Root]:
    guide = route.guide
    condition = pen.tex(Call("det", (guide.stiffness - OMEGA**2 * guide.mass,)))
    opening = f"Free vibration is possible only where ${condition} = 0$."
    if isinstance(route, Scaled):
        mass, stiffness = route.outside
        scaling = f"{pen.tex(route.pencil.variable)} = {pen.tex(OMEGA**2 * mass)}/{stiffness.tex}"
        opening += f" Divide each row by ${stiffness.tex}$, and let ${scaling}$."
    pen.say(opening + (" Modes are numbered in rising frequency." if len(guide.groups) > 1 else ""))
    names = layout.coordinates or [f"u_{{{j}}}" for j in range(1, len(guide.modes) + 1)]
    roots: dict[int, Root] = {}
    for group in guide.groups:
        listed = abridged([f"${names[j]}$" for j in group])
        if len(guide.groups) > 1 and len(group) == 1:
            pen.say(f"Nothing couples {listed} to the other coordinates, so it is a mode by itself:")
        elif len(guide.groups) > 1:
            pen.say(f"The coordinates {listed} are coupled, so solve them together:")
        roots |= route.roots(group)
    return [roots[number] for number in sorted(roots)]
