"""Turns a part's underlined answers into boxes, each of which takes one number."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction

import sympy

from derive._cohort.banks.meanings import meaning_of
from derive._cohort.banks.modes import Modes
from derive._maths import algebra
from derive._maths.latex import with_unit
from derive._maths.numerals import rounded
from derive._maths.tree import Array, Quantity, entries_of
from derive._maths.units import Unit
from derive._working import forms, values
from derive._working.record import Part
from derive._working.scope import Scope

MOST_ENTRIES = 10
# Canvas keeps four decimal places of what a student types.
_FINEST_MARGIN = 2e-4
_FIGURES = 6


@dataclass(frozen=True)
class Wrong:
    """A value that a known slip gives. `cause` is plain text, such as `a slip in ω₁ (…)`."""

    value: float
    margin: float
    cause: str


@dataclass(frozen=True)
class Box:
    """Reads `meaning`, `symbol` = [ ] `suffix`: plain text, Markdown and LaTeX. `share` is of the part.

    `value` and `margin` are as typed, and `factor` takes them to SI; a formula's coefficient has none.
    The box is for entry `place` of the part's result `name`, and asks for its size alone if `absolute`.
    """

    name: str
    place: int
    meaning: str
    symbol: str
    suffix: str
    value: float
    margin: float
    factor: float | None = None
    absolute: bool = False
    conditions: tuple[str, ...] = ()
    share: Fraction = Fraction(1)
    wrong: tuple[Wrong, ...] = field(default=(), compare=False)


def numeral(value: float, figures: int = _FIGURES) -> str:
    """With no power of ten. Zeros pad it, because Moodle makes a box as wide as its answer."""
    size = math.floor(math.log10(abs(value))) if value else 0
    return f"{round(value, figures - 1 - size) + 0.0:.{max(figures - 1 - size, 0)}f}"


def boxes_of(result: Quantity | Array, part: Part, modes: Modes, scope: Scope, tolerance: float) -> list[Box]:
    """Empty where the result is a formula with no leading number to ask for."""
    scalings, entries = modes.scalings(result), entries_of(result)
    told = [each.fixed for each in scalings] if isinstance(result, Array) else []
    absolute, structure = modes.changes_sign(result), modes.structure(part)
    boxes = []
    for place, position in _places(result):
        entry = entries[place]
        if any(entry is each for each in told):
            continue
        box = (
            _coefficient(entry, scope, tolerance)
            if entry.value is None
            else _measure(entry, entries, scope, tolerance)
        )
        if box:
            symbol = rf"$\left|{result.tex}\right|$" if absolute else f"${result.tex}$"
            boxes.append(
                replace(
                    box,
                    name=result.name,
                    place=place,
                    meaning=meaning_of(result, part, structure),
                    symbol=symbol + position,
                    value=abs(box.value) if absolute else box.value,
                    absolute=absolute,
                    conditions=(*_order(result, structure), *(each.words for each in scalings)),
                )
            )
    return [replace(box, share=Fraction(1, len(boxes))) for box in boxes]


def _order(result: Quantity | Array, structure: str) -> Iterator[str]:
    if len(entries_of(result)) > 1 and structure == "frame":
        yield "Floors and storeys are counted from the ground up."
    elif len(entries_of(result)) > 1 and structure == "plan":
        yield r"The coordinates are in the order $x$, $y$, $\theta$, with $\theta$ anticlockwise in radians."


def _places(result: Quantity | Array) -> list[tuple[int, str]]:
    """The entries to ask for: none that symmetry repeats, and of many, some evenly spread."""
    entries = entries_of(result)
    if not isinstance(result, Array) or len(entries) == 1:
        return [(0, "")]
    if result.is_matrix:
        rows, width = result.rows, len(result.rows[0])
        cells = [divmod(place, width) for place in range(len(entries))]
        mirrored = len(rows) == width and all(_alike(rows[i][j], rows[j][i]) for i, j in cells)
        cells = [(i, j) for i, j in cells if j >= i or not mirrored]
        if len(cells) > MOST_ENTRIES:
            cells = [(i, j) for i, j in cells if rows[i][j].value != 0] or cells
        places = [(i * width + j, f", row {i + 1}, column {j + 1}") for i, j in cells]
    else:
        places = [(place, f", entry {place + 1}") for place in range(len(entries))]
    if len(places) <= MOST_ENTRIES:
        return places
    return [places[step * (len(places) - 1) // (MOST_ENTRIES - 1)] for step in range(MOST_ENTRIES)]


def _alike(one: Quantity, other: Quantity) -> bool:
    sizes = [each.probe if each.value is None else each.value for each in (one, other)]
    return sizes[0] is not None and sizes[1] is not None and math.isclose(sizes[0], sizes[1], rel_tol=1e-9)


def _measure(entry: Quantity, entries: tuple[Quantity, ...], scope: Scope, tolerance: float) -> Box:
    """Like entries share a unit, and a margin that cannot vanish, so that neither gives a small one away."""
    assert entry.value is not None
    like = [each for each in entries if each.dim == entry.dim and each.value is not None]
    largest = max(like, key=lambda each: abs(each.value or 0))
    unit = values.shown_unit(entry.dim, largest.value or 0, scope.notation, largest.unit)
    size, value = abs(largest.value or 0) / float(unit.factor), entry.value / float(unit.factor)
    least = size / 10 if len(like) > 1 else size
    power = _power(size, least * tolerance)
    # However few figures the worked solution prints, its own answer must be accepted.
    printed = 1.01 * abs(float(rounded(value, scope.notation.figures)) - value)
    margin = max(tolerance * max(abs(value), least), printed)
    scale = 10.0**power
    return Box("", 0, "", "", _suffix(power, unit), value / scale, margin / scale, float(unit.factor) * scale)


def _power(size: float, margin: float) -> int:
    power = 3 * math.floor(math.log10(size) / 3) if size >= 1e4 else 0
    while 0 < margin / 10.0**power < _FINEST_MARGIN:
        power -= 3
    return power


def _suffix(power: int, unit: Unit) -> str:
    return with_unit(rf"\times 10^{{{power}}}", unit) if power else unit.tex if unit.powers else ""


def _coefficient(entry: Quantity, scope: Scope, tolerance: float) -> Box | None:
    """A formula such as 2.651 √(EI/mh³) is asked for by its number."""
    form = algebra.exact(entry)
    if form is None or form.has(*algebra.IN_SI) or not form.free_symbols <= scope.symbols.keys():
        return None
    number, rest = form.as_independent(*form.free_symbols, as_Add=False)
    powers = (factor.as_base_exp() for factor in sympy.Mul.make_args(rest))
    if not (number.is_real and number and all(base.is_Symbol and index.is_number for base, index in powers)):
        return None
    value = float(number)
    power = _power(abs(value), abs(value) * tolerance)
    tex = (
        rf"\times 10^{{{power}}} " if power else ""
    ) + rf"\times {scope.notation.tex(forms.tree_of(rest, scope))}"
    return Box("", 0, "", "", tex, value / 10.0**power, abs(value) * tolerance / 10.0**power)
