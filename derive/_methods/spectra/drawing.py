"""The spectrum with its readings marked, and each mode's forces on the frame."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from derive._maths.dimensions import ACCELERATION, TIME
from derive._maths.evaluation import value_of
from derive._methods import sketches
from derive._methods.kit.freedoms import has_storeys
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Lumped, Structure
from derive._methods.spectra.modal import Peaks
from derive._methods.spectra.own import Formula
from derive._methods.spectra.reading import Spectrum
from derive._working.figure import Figure


def plot(pen: Pen, spectrum: Spectrum, peaks: Sequence[Peaks]) -> Figure | None:
    readings = [
        sketches.Reading(period, acceleration, _label(pen, each, with_value=len(peaks) <= 2))
        for each in peaks[:4]
        if (period := each.mode.period.value)
        and (acceleration := each.reading.acceleration.value) is not None
    ]
    if not readings and isinstance(spectrum, Formula):
        return None
    periods = [reading.x for reading in readings] or [1.0]
    if (points := spectrum.curve(*spectrum.extent(periods))) is None:
        return None
    # A record's spectrum is jagged, so the line is made to pass through the readings.
    through = sorted(
        [*zip(*points, strict=True), *((each.x, each.y) for each in readings)], key=lambda point: point[0]
    )
    return sketches.plot(
        pen,
        sketches.Axis("$T$", TIME, log=spectrum.on_log_axis or max(periods) > 12 * min(periods)),
        sketches.Axis("$A$", ACCELERATION, unit="g" if pen.g.value else None),
        [sketches.Curve([x for x, _ in through], [y for _, y in through])],
        readings,
        caption=f"{spectrum.caption}.",
    )


def _label(pen: Pen, peaks: Peaks, with_value: bool) -> str:
    """The value is in g, as the axis is."""
    acceleration = peaks.reading.acceleration
    in_g = value_of(acceleration / pen.g) if with_value else None
    return f"${acceleration.tex}" + (f" = {pen.notation.number(in_g, 3)} g$" if in_g else "$")


def draw_modal_forces(pen: Pen, structure: Structure, peaks: Sequence[Peaks]) -> None:
    """A lone mode's forces are drawn later, with its shears."""
    if isinstance(structure, Lumped) and has_storeys(structure) and len(peaks) > 1:
        for each in peaks[:2]:
            caption = f"The forces in mode {each.mode.number}."
            pen.sketch(partial(sketches.floor_forces, pen, structure, each.forces, caption=caption))
