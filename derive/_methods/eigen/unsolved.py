"""Modes in symbols that have no closed form: the equations are set up, and their roots stay as symbols."""

from __future__ import annotations

import math
from collections.abc import Sequence

import sympy

from derive._english import abridged
from derive._maths.dimensions import RATE, Dim
from derive._maths.tree import ONE, ZERO, Array, Expr, Quantity, column, variable
from derive._methods.eigen.guide import Guide
from derive._methods.eigen.pencil import Pencil
from derive._methods.eigen.vectors import Naming
from derive._methods.kit.pen import Pen


def unsolved_modes(pen: Pen, guide: Guide, pencil: Pencil, naming: Naming) -> list[tuple[Quantity, Array]]:
    """Each mode's ω and shape."""
    places = range(len(guide.modes))
    unit = naming.translations - 1 if naming.translations else places[-1]
    omegas = [
        _open(pen, f"omega_{n}", pen.symbol(f"omega_{n}"), RATE, math.sqrt(mode.squared))
        for n, mode in enumerate(guide.modes, 1)
    ]
    pen.say("Free vibration is possible only where")
    pen.show(pencil.determinant(places), ZERO)
    pen.say(
        rf"This is a polynomial of degree {len(places)} in $\omega^{{2}}$. Its roots have no short closed "
        f"form in these symbols, so call the frequencies {abridged([f'${each.tex}$' for each in omegas])}. "
        "Each one's shape then follows from"
    )
    unknowns = column(ONE if j == unit else variable("", naming.tex(pen, j, "n")) for j in places)
    root = variable("omega", pen.symbol("omega_n"), RATE) ** 2
    pen.show(pencil.within(places, root) * unknowns, column(ZERO for _ in places))

    def shape(n: int, sizes: Sequence[float]) -> Array:
        def entry(j: int) -> Expr:
            name, tex, dim = f"{naming.letter}_{j + 1}_{n}", naming.tex(pen, j, n), guide.entry_dim(j, unit)
            formula = ONE if j == unit else _open(pen, name, tex, dim, sizes[j] / (sizes[unit] or 1.0))
            return pen.let(name, formula, tex=tex, result=False, show=False)

        entries = list(map(entry, places))
        return pen.array(f"{naming.letter}_{n}", entries, result=naming.letter == "phi", show=False)

    return [
        (pen.let(f"omega_{n}", omega, unit="rad/s", show=False), shape(n, mode.shape))
        for n, (omega, mode) in enumerate(zip(omegas, guide.modes, strict=True), 1)
    ]


def _open(pen: Pen, name: str, tex: str, dim: Dim, probe: float) -> Quantity:
    """A frequency is positive, but an entry of a shape may have either sign."""
    form = sympy.Dummy(name, positive=True) if dim == RATE else sympy.Dummy(name, real=True)
    symbol = Quantity(name, tex, dim, role="symbol", probe=probe, part=pen.part.id, memo={"exact": form})
    pen.scope.symbols[form] = symbol
    return symbol
