"""How strongly ground movement drives each mode: its participation factor, effective mass and height."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from derive._english import abridged
from derive._maths import algebra
from derive._maths.tree import ZERO, Quantity, Slip, column
from derive._methods.eigen import tabulated
from derive._methods.kit.dynamics import Vibration
from derive._methods.kit.moments import LumpedMoments, SpanMoments, height_symbol, moments_of
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Lumped, Mode, Structure

IDLE_MODE = "a mode that is not excited"
_MOST_CITED = 4


@dataclass(frozen=True)
class Excitation:
    """The last three need heights. A mode that is not excited has no `h_eff`."""

    number: int
    Lh: Quantity
    Gamma: Quantity
    M_eff: Quantity
    Ltheta: Quantity | None = None
    h_eff: Quantity | None = None
    Mb_st: Quantity | None = None

    @property
    def excited(self) -> bool:
        return self.Lh.value != 0

    @property
    def results(self) -> list[Quantity]:
        return [
            each for each in (self.Lh, self.Gamma, self.M_eff, self.Ltheta, self.h_eff, self.Mb_st) if each
        ]


def excitation(
    pen: Pen,
    structure: Structure,
    modes: Sequence[Mode | Vibration],
    direction: str | None = None,
    *,
    full: bool = True,
) -> list[Excitation]:
    """One for each mode. The working is written once, as far as Γ unless `full`, and cited afterwards."""
    direction = direction or "x"
    moments = moments_of(pen, structure, direction)
    written: dict[int, tuple[Excitation, bool]] = structure.worked.setdefault(("excitation", direction), {})
    known = [mode for mode in modes if mode.number in written and (written[mode.number][1] or not full)]
    fresh = [mode for mode in modes if mode.number not in {each.number for each in known}]
    _cite(pen, [written[mode.number][0] for mode in known])
    single = isinstance(structure, Lumped) and structure.freedoms == 1 and not structure.assumed
    if fresh and single and not full:
        pen.say(f"With one degree of freedom, ${pen.symbol('Gamma_1')} = 1$.")
    elif fresh:
        _introduce(pen, moments, full)
    for place, mode in enumerate(fresh, 1):
        show = tabulated.in_full(pen, place, len(fresh)) and (full or not single)
        if show and len(fresh) > 1:
            pen.heading(f"Mode {mode.number}")
        written[mode.number] = _derived(pen, moments, mode, show, show and full), full
    if fresh:
        _tabulate(pen, [written[mode.number][0] for mode in fresh], full)
    return [written[mode.number][0] for mode in modes]


def _cite(pen: Pen, known: list[Excitation]) -> None:
    if not known:
        return
    part = known[0].Gamma.part
    source = "above" if part == pen.part.id else f"part ({part})"
    if len(known) <= _MOST_CITED:
        listed = abridged([f"${each.Gamma.tex} = {pen.value(each.Gamma)}$" for each in known])
        pen.say(f"From {source}, {listed}.")
    else:
        pen.say(f"Take each ${pen.symbol('Gamma_n')}$ from {source}.")
    for result in (result for each in known for result in each.results):
        pen.publish(result)


def _introduce(pen: Pen, moments: LumpedMoments | SpanMoments, full: bool) -> None:
    gamma = pen.symbol("Gamma_n")
    text = f"Ground movement drives each mode in proportion to its participation factor ${gamma}$."
    if full:
        text += f" The mode's base shear is that of an effective mass ${pen.symbol('M_eff_n')}$"
        text += f", acting at an effective height ${pen.symbol('h_eff_n')}$." if moments.has_heights else "."
    pen.say(text)
    if not isinstance(moments, LumpedMoments):
        return
    structure = moments.structure
    if not moments.plain:
        along = f" along ${moments.direction}$" if len(structure.influence) > 1 else ""
        pen.say(f"A unit movement of the ground{along} moves the coordinates by")
        pen.show(r"\boldsymbol{\iota}", column(moments.influence))
    if full and structure.heights and structure.freedoms <= tabulated.MOST_BY_HAND:
        named = [each for each in structure.heights if isinstance(each, Quantity)]
        listed = abridged([f"${each.tex} = {pen.value(each)}$" for each in named])
        pen.say(f"The {'heights above the base are' if len(named) > 1 else 'height is'} {listed}.")
    elif full and structure.storeys and structure.heights:
        pen.say(f"${height_symbol(pen, structure)}$ is the height of floor $j$ above the base.")


def _derived(
    pen: Pen, moments: LumpedMoments | SpanMoments, mode: Mode | Vibration, show: bool, show_rest: bool
) -> Excitation:
    n, mass = mode.number, mode.mass
    driven = moments.of_shape(f"Lh_{n}", mode.shape, n, False, show)
    excited = driven.value != 0
    slips = [Slip("inverted", "Γ is L/M, and this is M/L", mass / driven)] if excited else []
    gamma = pen.let(f"Gamma_{n}", driven / mass, show=False, slips=slips)
    if show:
        pen.chain(gamma, closed=excited and _is_neat(gamma) and _is_short(driven))
    slips = [Slip("unsquared", "L was left unsquared; the effective mass is L²/M", gamma)]
    slips.append(Slip("gamma-left-out", "Γ was left out; the effective mass is ΓL", driven))
    effective = pen.let(f"M_eff_{n}", driven**2 / mass, show=show_rest and excited, slips=slips)
    if show and not excited:
        pen.mark_said(IDLE_MODE)
        pen.remark(
            f"This ground movement does not excite mode {n}"
            + (f", so ${effective.tex} = 0$." if show_rest else ".")
        )
    if not moments.has_heights:
        return Excitation(n, driven, gamma, effective)
    levered = moments.of_shape(f"Ltheta_{n}", mode.shape, n, True, show_rest and excited)
    if not excited:
        moment = pen.let(f"Mb_st_{n}", ZERO, dim=gamma.dim * levered.dim, show=False)
        return Excitation(n, driven, gamma, effective, levered, None, moment)
    slips = [Slip("wrong-divisor", "divided by the generalised mass; divide by L", levered / mass)]
    height = pen.let(f"h_eff_{n}", levered / driven, show=show_rest, slips=slips)
    slips = [Slip("gamma-left-out", "Γ was left out", levered)]
    moment = pen.let(f"Mb_st_{n}", height * effective, show=show_rest, slips=slips)
    return Excitation(n, driven, gamma, effective, levered, height, moment)


def _is_neat(gamma: Quantity) -> bool:
    """Whether Γ is a number such as 4/π or (1 + √2)/2, and not merely a fraction made of typed decimals."""
    form = algebra.exact(gamma)
    if form is None or not form.is_number:
        return False
    return bool(form != 1 and form.q < 25 if form.is_Rational else algebra.size_of(form) <= 12)


def _is_short(driven: Quantity) -> bool:
    form = algebra.exact(driven)
    return form is not None and algebra.size_of(form) <= 12


def _tabulate(pen: Pen, found: list[Excitation], full: bool) -> None:
    names = ["Lh", "Gamma"]
    if full:
        names += ["M_eff", "Ltheta", "h_eff", "Mb_st"] if found[0].Ltheta else ["M_eff"]
    columns = {name: [getattr(each, name) for each in found] for name in names}
    tabulated.by_mode(pen, columns, [each.number for each in found])
