"""The modal peaks combined, and the forces in the columns that follow from them."""

from __future__ import annotations

from collections.abc import Sequence

from derive._maths.tree import Array, Expr, Named, Quantity, Slip, total
from derive._methods import sketches
from derive._methods.kit.combining import Combination
from derive._methods.kit.freedoms import has_storeys
from derive._methods.kit.naming import frame_result, plan_symbols
from derive._methods.kit.pen import Pen
from derive._methods.kit.points import place_word
from derive._methods.kit.structures import Columns, Lumped, Storey, Structure
from derive._methods.kit.tables import shortened
from derive._methods.spectra.modal import BASE_SHEAR_ALIASES, FEW_FLOORS, Peaks

_MOST_BY_HAND = 6


def combine(pen: Pen, structure: Structure, rule: Combination, peaks: Sequence[Peaks]) -> None:
    several = len(peaks) > 1
    if several:
        pen.heading("Combining the modes")
        rule.introduce()
    plan = structure if isinstance(structure, Lumped) and structure.kind == "plan" else None
    stacked = has_storeys(structure)
    symbols = plan_symbols("u", r"\max") if plan else None
    place = place_word(structure).capitalize()
    u = rule.each("u", [each.displacements for each in peaks], "u", symbols=symbols, place=place)
    base_shear = rule.scalar(
        "V_b",
        [each.base_shear for each in peaks],
        slips=_summed_forces(rule, peaks)[0] if stacked else (),
        aliases=BASE_SHEAR_ALIASES,
    )
    if moments := [each.base_moment for each in peaks if each.base_moment]:
        rule.scalar("M_b", moments, aliases=("Mb", "M_base", "OTM"))
    shears = _storeys(pen, rule, peaks, u, base_shear) if stacked else None
    answers: list[Named] = [each for each in u.entries if each.value != 0] or [u.entries[-1]]
    if stacked and (len(u.entries) > FEW_FLOORS or not several):
        answers = [u.entries[-1]]
    elif len(answers) > FEW_FLOORS:
        answers = [u]
    if plan:
        answers += _plan(pen, plan, rule, peaks, u)
    else:
        answers.append(base_shear)
    if isinstance(structure, Lumped) and shears:
        caption = "Combined storey shears." if several else "Floor forces and storey shears."
        forces = None if several else peaks[0].forces
        signed = shears.entries if several else peaks[0].shears
        if structure.freedoms > 1:
            pen.sketch(lambda: sketches.floor_forces(pen, structure, forces, signed, caption=caption))
        _columns(
            pen,
            structure,
            shears.entries if several else [each.formula or each for each in shears.entries],
            several,
        )
    pen.headline(*map(_shown, answers))


def _shown(result: Named) -> Named:
    """A lone mode's peak stands for the combined one, since it has the line on the page."""
    if isinstance(result, Array) and len(result.entries) == 1:
        return _shown(result.entries[0])
    return result.formula if isinstance(result, Quantity) and isinstance(result.formula, Quantity) else result


def _storeys(pen: Pen, rule: Combination, peaks: Sequence[Peaks], u: Array, base_shear: Quantity) -> Array:
    if len(peaks) > 1:
        pen.say(
            f"The first storey's drift is ${u.entries[0].tex}$ and its shear is ${base_shear.tex}$. "
            "Above it, combine each mode's own drifts and shears. They cannot be found from combined "
            "displacements or forces, which do not occur together."
        )
    floors = u.entries
    fault = "this is the difference of combined displacements; find the drift in each mode, then combine"
    slips = [
        [Slip("combined-first", fault, abs(each - floors[j - 1]))] if j else []
        for j, each in enumerate(floors)
    ]
    rule.each(
        "drift", [each.drifts for each in peaks], r"\Delta", place="Storey", slips=slips, first=floors[0]
    )
    slips = _summed_forces(rule, peaks)
    return rule.each("V", [each.shears for each in peaks], "V", place="Storey", slips=slips, first=base_shear)


def _summed_forces(rule: Combination, peaks: Sequence[Peaks]) -> list[list[Slip]]:
    """For each storey of a low frame, the slip of combining the floor forces before adding them."""
    count = len(peaks[0].forces)
    if len(peaks) == 1 or count > _MOST_BY_HAND:
        return [[]] * count
    forces = [rule.formula(row) for row in zip(*(each.forces for each in peaks), strict=True)]
    fault = "this adds combined floor forces; find the shear in each mode, then combine"
    return [[Slip("combined-first", fault, total(forces[j:]))] for j in range(count - 1)] + [[]]


def _plan(pen: Pen, plan: Lumped, rule: Combination, peaks: Sequence[Peaks], u: Array) -> list[Quantity]:
    pen.publish(u, "drift")
    symbols = plan_symbols("F", r"\max")
    rule.each("V", [each.forces for each in peaks], "V", symbols=symbols, show=False)
    if len(peaks) > 1:
        pen.say(
            "Each frame's force is combined from its own modal peaks, not found from the combined "
            "sway and twist:"
        )
    forces = []
    for index, frame in enumerate(plan.frames):
        along, twist = u.entries["xy".index(frame.direction)], u.entries[2]
        fault = "this uses the combined sway and twist; find the frame's force in each mode, then combine"
        slips = [
            Slip("combined-first", fault, abs(frame.stiffness * sway))
            for sway in (along + frame.at * twist, along - frame.at * twist)
        ]
        modal = [each.frames[index] for each in peaks]
        forces.append(rule.scalar(frame_result(frame.name), modal, slips=slips if len(peaks) > 1 else ()))
    pen.sketch(lambda: sketches.plan_forces(pen, plan, forces, caption="The peak force in each frame."))
    return forces


def _columns(pen: Pen, frame: Lumped, shears: Sequence[Expr], several: bool) -> None:
    storeys = [(j, storey) for j, storey in enumerate(frame.storeys, 1) if storey.columns]
    if not storeys:
        return
    alike = all(len(storey.columns) == 1 for _, storey in storeys)
    pen.say(
        f"The columns share {'a' if len(frame.storeys) > 1 else 'the'} storey's shear "
        f"{'equally' if alike else 'in proportion to their stiffness'}{', in every mode alike' * several}. "
        + _moment_rule({group.ends for _, storey in storeys for group in storey.columns})
    )
    rows = [
        (
            j,
            number,
            *_column(
                pen, j, number, storey, group, shears[j - 1], len(storeys) <= FEW_FLOORS or j == storeys[0][0]
            ),
        )
        for j, storey in storeys
        for number, group in enumerate(storey.columns, 1)
    ]
    if len(storeys) > FEW_FLOORS and not pen.state.quiet:
        columns = [
            ["Storey $j$", *(str(j) if alike else f"{j}, group {number}" for j, number, _, _ in rows)],
            pen.column(pen.symbol("V_col_j"), [row[2] for row in rows]),
            pen.column(pen.symbol("M_col_j"), [row[3] for row in rows]),
        ]
        pen.table(shortened(columns), "Similarly for each storey.")
    if len(storeys) == len(frame.storeys):
        moments = [moment for _, number, _, moment in rows if number == 1]
        pen.sketch(lambda: sketches.column_moments(pen, frame, moments, caption="Peak bending moments"))


def _moment_rule(ends: set[str]) -> str:
    phrases = {
        "fixed-fixed": "A column fixed at both ends has no moment at mid-height, so the lever arm is half "
        "its height",
        "fixed-pinned": "In a column that is pinned at one end, the lever arm is the whole height",
    }
    return ". ".join(phrases[each] for each in sorted(ends)) + "."


def _column(
    pen: Pen, j: int, number: int, storey: Storey, group: Columns, shear: Expr, show: bool
) -> tuple[Quantity, Quantity]:
    """The first group of a storey gives `V_col_j`, and later ones `V_col_j_2` and so on."""
    tag, height = f"{j}" if number == 1 else f"{j}_{number}", storey.height
    assert height
    if len(storey.columns) > 1:
        share = group.stiffness / storey.stiffness * shear
    else:
        share = shear / group.count if group.count > 1 else shear
    if show and len(storey.columns) > 1:
        which = f"each of the {group.count} columns" if group.count > 1 else "the one column"
        pen.say(f"In {which} of group {number}{f' in storey {j}' * (j > 1)}:")
    slips = [Slip("per-column", "this is the whole storey's shear; each column takes its share", shear)]
    force = pen.let(f"V_col_{tag}", share, show=show, slips=slips, aliases=("V_c", "V_col"))
    fixed, pinned = force * height / 2, force * height
    if group.ends == "fixed-fixed":
        moment, slip = fixed, Slip("end-condition", "used Vh; a column fixed at both ends has Vh/2", pinned)
    else:
        moment, slip = pinned, Slip("end-condition", "used Vh/2; a column pinned at one end has Vh", fixed)
    return force, pen.let(f"M_col_{tag}", moment, show=show, slips=[slip], aliases=("M_c", "M_col"))
