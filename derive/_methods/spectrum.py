r"""The peak response to an earthquake, from a design spectrum, a formula, a table or a record.

Each mode's pseudo-acceleration $A_n$ is read at its period, and $D_n = A_n/\omega_n^2$. The mode's
displacements are $\Gamma_n \phi_n D_n$ and its forces are $\Gamma_n M \phi_n A_n$. Drifts, storey shears
and frame forces are found in each mode, and then combined by SRSS, CQC or the absolute sum. Damping is the
step's, else the structure's, else 5%.

| `type` | Needs | May also take |
|---|---|---|
| `newmark-hall` | `pga` | `pgv`, `pgd`, `percentile` |
| `ec8` | `a_g`, `ground` | `kind`, `q`; `S`, `T_B`, `T_C`, `T_D`, `eta` and `beta` replace the usual values |
| `asce7` | `S_DS`, `S_D1` | `T_L`, `I`, `R` |
| `is1893` | `Z`, `soil` | `I`, `R` |
| `formula` | `A`, in the period `T` | |
| `table` | `file`, or `periods` and `values` | `unit`, `scale`, `column`, `decimal`, `interpolation` |
| `record` | `file` | `unit`, `scale`, `column`, `decimal`, `dt` |

**The code spectra** follow Eurocode 8 (2004), ASCE 7-16 and IS 1893:2016 as lecture notes and published
implementations give them. Confirm them against your own edition and national annex. With $z$ the damping
in percent:

- Newmark–Hall amplifies the peak ground motions by $4.38 - 1.04 \ln z$, $3.38 - 0.67 \ln z$ and
  $2.73 - 0.45 \ln z$, or at the median by $3.21 - 0.68 \ln z$, $2.31 - 0.41 \ln z$ and $1.82 - 0.27 \ln z$.
  Its fixed corners are at 1/33, 1/8, 10 and 33 s. Where `pgv` is so high that it never governs, the plateau
  meets the displacement branch. Damping must be from 0.1% to 50%; above 20% the page warns.
- Eurocode 8 is elastic, with $\eta = \max(\sqrt{10/(5 + z)}, 0.55)$, unless `q` is given. The design
  spectrum starts at $2 a_g S/3$, and beyond $T_C$ is at least $0.2 a_g$.
- ASCE 7 and IS 1893 are for 5% damping, and the page warns of any other. IS 1893 has
  $A = (Z/2)(I/R)(S_a/g) g$.
- Displacements are those of the spectrum as given: they are not multiplied back by `q` or `R`.

**A table** has periods in seconds, or frequencies under a head that says Hz. Its unit tells whether it
holds accelerations, pseudo-velocities or displacements. A period outside it is refused. **A record** is
taken as linear between its samples, and its peak is sought between them too, up to the record's end.

**A period in symbols.** Where a `find` follows, the page assumes the branch on which the answer turns out
to lie, so a column can be sized for a base shear or a drift. Otherwise name the `branch`: `rigid`,
`rising`, `plateau`, `velocity`, `displacement`, `transition` or `long`, as the spectrum has them.

**Structures.** A plan needs a `direction`. A beam is shaken across its length at every support alike, and its
`u` is the deflection `at` one point; unless it has an axial load, its bending moments are drawn and the
greatest is worked by statics. Matrices have drifts and storey shears if every coordinate is a sway that moves
with the ground. Modal results keep their signs, and combined ones are positive.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from derive._english import joined, plural
from derive._errors import InputError
from derive._maths.tree import Quantity, total
from derive._methods.histories.time_steps import require_feasible
from derive._methods.kit import dynamics, response
from derive._methods.kit.bending import bending_moments
from derive._methods.kit.combining import Combination
from derive._methods.kit.dynamics import Vibration
from derive._methods.kit.excitation import IDLE_MODE, Excitation, excitation
from derive._methods.kit.freedoms import has_storeys, is_plain, require_swaying
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Lumped, Structure
from derive._methods.kit.tables import shortened
from derive._methods.kit.writer import Detail
from derive._methods.spectra import modal
from derive._methods.spectra.codes import asce_7, eurocode_8, is_1893
from derive._methods.spectra.combined import combine
from derive._methods.spectra.drawing import draw_modal_forces, plot
from derive._methods.spectra.inputs import SpectrumInputs, check_keys
from derive._methods.spectra.lumped import LumpedResponse
from derive._methods.spectra.modal import Peaks
from derive._methods.spectra.newmark_hall import newmark_hall
from derive._methods.spectra.own import Formula, OfRecord, Table
from derive._methods.spectra.reading import Spectrum
from derive._working.record import Chain

RESULTS = {
    "A_n, D_n": "The spectral pseudo-acceleration and displacement of mode n.",
    "u_n, F_n": (
        "Its peak displacements and equivalent forces. For a beam: at the point, and their resultant."
    ),
    "V_b_n, M_b_n": "Its base shear and, where there are heights, its base moment.",
    "u": "The combined displacements. For a plan: u_x, u_y and θ.",
    "drift, V": "The combined storey drifts and shears. A plan's `V` is the two shears and the torque.",
    "V_b, M_b": "The combined base shear, in the direction of shaking, and base moment.",
    "V_col_j, M_col_j": (
        "The shear and largest moment in one column of storey j; `V_col_j_2` for a second group."
    ),
    "V_A": "The force in a plan's frame A.",
}
Inputs = SpectrumInputs
_SPECTRA: dict[str, Callable[[Pen, SpectrumInputs, Quantity], Spectrum]] = {
    "newmark-hall": newmark_hall,
    "ec8": eurocode_8,
    "asce7": asce_7,
    "is1893": is_1893,
    "formula": Formula,
    "table": Table,
    "record": OfRecord,
}
_MODES_WORKED = 3


def derive(pen: Pen, inputs: SpectrumInputs) -> None:
    check_keys(inputs)
    structure = dynamics.structure_for(pen, inputs)
    require_swaying(structure)
    modes = dynamics.vibrations_for(structure, inputs)
    direction = response.direction_for(structure, inputs)
    zeta = dynamics.damping_for(pen, inputs.damping, structure, default_percent=5)
    if isinstance(structure, Lumped) and is_plain(structure) and has_storeys(structure):
        response.point_on(pen, structure, inputs, modes[0])
        spectrum = _spectrum(pen, inputs, structure, zeta, len(modes))
        _cite_period(pen, structure, modes[0])
        peaks = [modal.one_mass(pen, structure, modes[0], spectrum.read(modes[0], 0, show=True))]
        pen.sketch(lambda: plot(pen, spectrum, peaks))
        combine(pen, structure, Combination(pen, inputs.combine, modes, zeta), peaks)
    else:
        few_floors = isinstance(structure, Lumped) and structure.freedoms <= modal.FEW_FLOORS
        by_statics = few_floors and (has_storeys(structure) or structure.kind == "plan")
        found = excitation(pen, structure, modes, direction, full=not by_statics)
        _mention_idle(pen, found)
        _mention_mass(pen, structure, found)
        pen.heading("The spectrum")
        spectrum = _spectrum(pen, inputs, structure, zeta, len(modes))
        with _unless_repeated(pen, structure, "Each mode's peaks are the same"):
            peaks = _mode_by_mode(pen, inputs, structure, modes, found, spectrum)
            pen.sketch(lambda: plot(pen, spectrum, peaks))
            draw_modal_forces(pen, structure, peaks)
        rule = Combination(pen, inputs.combine, [each.mode for each in peaks], zeta)
        combine(pen, structure, rule, peaks)
        gammas = {each.number: each.Gamma for each in found}
        amplitudes = [gammas[each.mode.number] * each.reading.displacement for each in peaks]
        base = pen.part.results.get("M_b") if peaks[0].base_moment else None
        bending_moments(pen, structure, rule, amplitudes, base if isinstance(base, Quantity) else None)
    if remark := spectrum.closing_remark():
        pen.remark(remark)


@contextmanager
def _unless_repeated(pen: Pen, structure: Structure, citation: str) -> Iterator[None]:
    """Working that an earlier step has written, line for line, is cited in place of being repeated."""
    start = len(pen.step.blocks)
    yield
    lines = tuple(
        tuple(link.tex for link in block.links) if isinstance(block, Chain) else repr(block)
        for block in pen.step.blocks[start:]
    )
    key = ("spectrum", lines)
    earlier = next((each.worked[key] for each in pen.state.structures if key in each.worked), None)
    if earlier is None:
        structure.worked[key] = pen.part.id
    elif len(lines) > 1:
        del pen.step.blocks[start:]
        pen.say(f"{citation} as " + ("above." if earlier == pen.part.id else f"in part ({earlier})."))


def _spectrum(pen: Pen, inputs: SpectrumInputs, structure: Structure, zeta: Quantity, modes: int) -> Spectrum:
    with _unless_repeated(pen, structure, "Use the same spectrum"):
        spectrum = _SPECTRA[inputs.type](pen, inputs, zeta)
    if isinstance(spectrum, OfRecord):
        require_feasible(modes, len(spectrum.samples.values) - 1)
    return spectrum


def _cite_period(pen: Pen, structure: Structure, mode: Vibration) -> None:
    """A period in symbols is about to go into the spectrum, with any values that have been given since."""
    if mode.period.value is None and structure.part != pen.part.id:
        pen.say(f"From part ({structure.part}):")
        for each in (mode.period, mode.omega):
            pen.show(each.tex, pen.value(each))


def _mention_mass(pen: Pen, structure: Structure, found: Sequence[Excitation]) -> None:
    if isinstance(structure, Lumped) and has_storeys(structure) and len(found) < len(structure.modes):
        whole = total(entry for entry in structure.mass.entries if entry.value != 0)
        share = pen.let(
            "mass_share", total(each.M_eff for each in found) / whole, unit="%", result=False, show=False
        )
        if share.value is not None:
            used = "The modes used carry" if len(found) > 1 else f"Mode {found[0].number} carries"
            short = " Codes usually ask for 90%." * (share.value < 0.9)
            pen.remark(f"{used} ${pen.value(share)}$ of the mass.{short}")


def _mode_by_mode(
    pen: Pen,
    inputs: SpectrumInputs,
    structure: Structure,
    modes: Sequence[Vibration],
    found: Sequence[Excitation],
    spectrum: Spectrum,
) -> list[Peaks]:
    """The peaks of the modes that are excited. The others have their results too, which are zero."""
    acting = [mode for mode, each in zip(modes, found, strict=True) if each.excited] or [modes[0]]
    point = response.point_on(pen, structure, inputs, acting[0])
    direction = response.direction_for(structure, inputs)
    lumped = LumpedResponse(pen, structure, len(modes), direction) if isinstance(structure, Lumped) else None
    worked = len(acting) if len(acting) <= _MODES_WORKED and not pen.notation.brief else 1
    details: dict[int, Detail] = {mode.number: "short" for mode in acting[1:worked]}
    details[acting[0].number] = "full"
    peaks, used = [], {mode.number for mode in acting}
    for index, (mode, excited) in enumerate(zip(modes, found, strict=True)):
        detail = details.get(mode.number, "none")
        if detail != "none":
            pen.heading(f"{'Response in' if detail == 'full' else 'Similarly in'} mode {mode.number}")
            _cite_period(pen, structure, mode)
        try:
            reading = spectrum.read(mode, index, show=detail != "none")
        except InputError:
            if mode.number in used:
                raise
            continue
        if lumped:
            peaks.append(lumped.peaks(mode, excited, reading, detail))
        else:
            assert point
            if detail == "full":
                pen.say(f"Take the deflection at {response.point_in_words(pen, point)}.")
            peaks.append(modal.on_span(pen, mode, excited, reading, point, detail))
    peaks = [each for each in peaks if each.mode.number in used]
    if worked < len(acting) and not pen.state.quiet:
        _summary(pen, peaks, {each.number: each for each in found})
    return peaks


def _mention_idle(pen: Pen, found: Sequence[Excitation]) -> None:
    idle = [str(each.number) for each in found if not each.excited]
    pen.step.rests_on += (each.Lh for each in found if not each.excited)
    if len(idle) == len(found):
        pen.say("This ground motion excites none of these modes, so every response is zero.")
    elif idle and not pen.has_said(IDLE_MODE, in_this_step=True):
        pen.say(
            f"Leave out {plural(len(idle), 'mode')} {joined(idle)}, which the ground motion does not excite."
        )


def _summary(pen: Pen, peaks: Sequence[Peaks], found: dict[int, Excitation]) -> None:
    columns = [
        ["Mode $n$", *(str(each.mode.number) for each in peaks)],
        pen.column(pen.symbol("T_n"), [each.mode.period for each in peaks]),
        *([["Branch", *(each.reading.branch for each in peaks)]] if peaks[0].reading.branch else []),
        pen.column(pen.symbol("Gamma_n"), [found[each.mode.number].Gamma for each in peaks]),
        pen.column(pen.symbol("A_n"), [each.reading.acceleration for each in peaks]),
        pen.column(pen.symbol("D_n"), [each.reading.displacement for each in peaks]),
        pen.column(pen.symbol("V_b_n"), [each.base_shear for each in peaks]),
    ]
    if len(peaks[0].displacements) == 1:
        columns.append(pen.column(pen.symbol("u_n"), [each.displacements[0] for each in peaks]))
    if moments := [each.base_moment for each in peaks if each.base_moment]:
        columns.append(pen.column(pen.symbol("M_b_n"), moments))
    pen.heading("The other modes")
    pen.table(shortened(columns), "Similarly for each mode.")
