r"""How much of a structure each mode moves in an earthquake: participation factors, effective modal masses
and effective heights.

For a shape $\phi_n$ with generalised mass $M_n$, an influence vector $\iota$ and heights $h$:

| Result | Formula | For floors | For a beam |
|---|---|---|---|
| `Lh_n` | $\iota^T M \phi_n$ | $\sum m_j \phi_{jn}$ | $\int m \phi_n \, dx$ |
| `Ltheta_n` | $h^T M \phi_n$ | $\sum h_j m_j \phi_{jn}$ | $\int m x \phi_n \, dx$ |
| `Gamma_n` | $L_n^h / M_n$ | | |
| `M_eff_n` | $(L_n^h)^2 / M_n$ | | |
| `h_eff_n` | $L_n^\theta / L_n^h$ | | |
| `Mb_st_n` | $h_n^* M_n^*$ | | |

A beam's point masses add their own terms, and their inertias add to `Ltheta_n`. The first three results
change with the scaling of the shape; the others do not. A mode's base shear is `M_eff_n` times its
pseudo-acceleration, and its base moment `Mb_st_n` times it.

Heights are known for a `frame` whose storeys all have one, for `matrices` with `heights`, and for a `beam`
that is a cantilever fixed at $x = 0$ with no springs. A mode that the ground does not excite has an exact
zero for `Gamma_n`, and no `h_eff_n`.

The working closes by comparing the effective masses with the total mass and, unless `modes` leaves some out,
their moments with its first moment. These agree exactly for a full set of true modes.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Literal

from derive._english import plural
from derive._maths.tree import ONE, Quantity
from derive._methods import sketches
from derive._methods.eigen import tabulated
from derive._methods.kit import dynamics
from derive._methods.kit.excitation import Excitation, excitation
from derive._methods.kit.moments import moments_of
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Lumped, Structure
from derive._methods.kit.sums import Weights
from derive._working.forms import is_long

RESULTS = {
    "Lh_n": "The mass that the ground drives in mode n.",
    "Gamma_n": "The participation factor.",
    "M_eff_n": "The effective modal mass.",
    "Ltheta_n": "With heights: the moment of the driven mass about the base.",
    "h_eff_n": "With heights: the effective modal height.",
    "Mb_st_n": "With heights: the base moment for a unit pseudo-acceleration.",
}
_ENOUGH = 0.9


@dataclass(frozen=True, kw_only=True)
class Inputs(dynamics.UserInputs):
    direction: Annotated[Literal["x", "y"], "The direction in which a plan's ground moves."] = "x"


def derive(pen: Pen, inputs: Inputs) -> None:
    structure = dynamics.structure_for(pen, inputs)
    found = excitation(pen, structure, dynamics.modes_for(structure, inputs), inputs.direction)
    shown = [each for place, each in enumerate(found, 1) if tabulated.in_full(pen, place, len(found))]
    pen.headline(
        *(
            result
            for each in shown
            for result in (each.Gamma, each.M_eff if each.excited else None, each.h_eff)
        )
    )
    if not (isinstance(structure, Lumped) and structure.freedoms == 1):
        _close(pen, structure, found, inputs.direction)
    if standing := [each for each in found if each.h_eff]:
        masses, heights = [each.M_eff for each in standing], [each.h_eff or ONE for each in standing]
        pen.sketch(
            lambda: sketches.lollipops(pen, structure, masses, heights, [each.number for each in standing])
        )


def _close(pen: Pen, structure: Structure, found: list[Excitation], direction: str) -> None:
    moments = moments_of(pen, structure, direction)
    pen.say(f"As a check, compare the effective {plural(len(found), 'mass', 'masses')} with the total mass.")
    modal = _summed(pen, "M_eff", [each.M_eff for each in found])
    whole = moments.of_whole("M_total", r"M_{\mathrm{total}}", levered=False)
    complete = isinstance(structure, Lumped) and len(found) == structure.freedoms
    if complete and not structure.assumed:
        verdict = "These must be equal" if _is_left_open(pen, modal) else "They agree, as they must"
        pen.remark(f"{verdict} when every mode is counted.{_leading(pen, found, whole)}")
    else:
        _shortfall(pen, found, share := _share(pen, modal, whole), complete)
        if share is None or len(found) < len(structure.modes):
            return
    if moments.has_heights:
        pen.say("Likewise for the moments about the base.")
        modal = _summed(pen, "Mb_st", [each.Mb_st for each in found if each.Mb_st])
        whole = moments.of_whole("S_total", r"S_{\mathrm{total}}", levered=True)
        if complete and not structure.assumed:
            pen.remark("So must these." if _is_left_open(pen, modal) else "These agree too.")
        elif whole.value != 0 and (share := _share(pen, modal, whole)) is not None:
            over = share > 1.0005 and not (complete or structure.assumed)
            reason = " The modes left out have a negative moment between them." if over else ""
            pen.remark(
                f"{_subject(found)} for {_percent(pen, share)} of the first moment of the mass.{reason}"
            )


def _summed(pen: Pen, name: str, terms: Sequence[Quantity]) -> Quantity:
    if len(terms) == 1:
        return terms[0]
    tex = rf"\sum_{{n}} {pen.symbol(f'{name}_n')}"
    dim = next((term.dim for term in terms if term.value != 0), terms[0].dim)
    return Weights(pen, terms).sum(f"{name}_sum", [ONE] * len(terms), dim, tex=tex, result=False)


def _is_left_open(pen: Pen, total: Quantity) -> bool:
    """Whether a sum is too long to write out, so that the page does not show what it comes to."""
    return total.value is None and is_long(pen.sym(total))


def _share(pen: Pen, part: Quantity, whole: Quantity) -> float | None:
    """The ratio, where it does not hang on a symbol."""
    return pen.let("share", part / whole, result=False, show=False).value


def _percent(pen: Pen, share: float) -> str:
    return rf"${pen.notation.number(100 * share, 4 if 0.99 < share < 1.01 else 3)}\%$"


def _leading(pen: Pen, found: list[Excitation], whole: Quantity) -> str:
    """How much the largest mode carries, and how many modes make up the usual nine tenths."""
    shares = [_share(pen, each.M_eff, whole) for each in found[:12]]
    known = [share for share in shares if share is not None]
    if len(known) < len(shares):
        return ""
    largest = max(known)
    text = f" Mode {found[known.index(largest)].number} carries {_percent(pen, largest)} of the mass"
    needed = next((count for count in range(1, len(known) + 1) if sum(known[:count]) >= _ENOUGH), None)
    if largest < _ENOUGH and needed and needed < len(found):
        text += f", and the first {needed} together {_percent(pen, sum(known[:needed]))}"
    return text + "."


def _subject(found: list[Excitation]) -> str:
    return f"Mode {found[0].number} accounts" if len(found) == 1 else "These modes account"


def _shortfall(pen: Pen, found: list[Excitation], share: float | None, complete: bool) -> None:
    if share is None:
        pen.remark("The two would agree for a full set of true modes.")
    elif abs(share - 1) < 1e-9:
        pen.remark(f"They agree. {_subject(found)} for all of the mass.")
    elif complete and abs(share - 1) < 5e-4:
        pen.remark("They agree closely, because the shapes are nearly orthogonal.")
    elif complete or share > 1:
        pen.remark(
            f"The effective masses come to {_percent(pen, share)} of the total. "
            "They differ only because the shapes are not exactly orthogonal."
        )
    else:
        pen.remark(
            f"{_subject(found)} for {_percent(pen, share)} of the total mass. "
            "The rest is in the modes left out."
        )
