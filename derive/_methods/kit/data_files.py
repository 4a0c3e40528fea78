"""The inputs that name a file of values, a record or a spectrum: its unit, its scale and its name."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Literal

from derive._errors import InputError, located
from derive._maths.dimensions import NUMBER, Dim
from derive._maths.evaluation import evaluate
from derive._maths.systems import describe
from derive._maths.units import Unit, gravity_unit, unit
from derive._methods.kit.pen import Pen
from derive._problem import typed
from derive._problem.nodes import Source


@dataclass(frozen=True, kw_only=True)
class FileInputs(typed.Inputs):
    file: Annotated[Source | None, "A PEER .AT2, CSV or text file, named from the problem file's folder."] = (
        None
    )
    unit: Annotated[Source | None, "The unit of the values, such as `g`. By default the file's own."] = None
    scale: Annotated[Source | None, "A factor on every value."] = None
    column: Annotated[Source | None, "The column of values, by its head or its place from 1."] = None
    decimal: Annotated[Literal["point", "comma"] | None, "The file's decimal mark, where it is in doubt."] = (
        None
    )
    dt: Annotated[Source | None, "The time between samples, where the file has no times."] = None


def unit_for(pen: Pen, inputs: FileInputs, stated: str | None, need: Sequence[Dim]) -> Unit:
    """The author's unit, else the one that the file states."""

    def read(text: str) -> Unit:
        return gravity_unit(evaluate(pen.g)) if text.strip() in ("g", "G") else unit(text)

    usual = "g" if need[0].mass == 0 else "kN"
    if inputs.unit is None and stated is None:
        raise InputError(
            "the unit of these values is not known", f"Add it, as in `unit: {usual}`.", inputs.where
        )
    with located(inputs.line_of("unit")):
        chosen = read(inputs.unit.text if inputs.unit else stated or "")
        if chosen.dim not in need:
            raise InputError(
                f"these values must be {' or '.join(map(describe, need))}, but are in `{chosen}`",
                f"Check the file and the unit, which might be `{usual}`.",
            )
    if inputs.unit and stated and (own := read(stated)).factor != chosen.factor:
        message = f"the file says that its values are in `{own}`, but they are read in `{chosen}`, as asked"
        pen.state.warnings.append(InputError(message, "", inputs.unit.where))
    return chosen


def scale_of(pen: Pen, inputs: FileInputs) -> tuple[float, str]:
    """The factor, and a clause that tells of it."""
    if inputs.scale is None:
        return 1.0, ""
    scale = pen.read(inputs.scale, NUMBER, "scale", "any")
    return evaluate(scale), f", scaled by ${pen.value(scale)}$"


def file_label(source: Source) -> str:
    """The file's own name, without its folders or anything that would be read as markup."""
    return "`" + re.sub(r"[^\w .+()-]", "_", re.split(r"[\\/]", source.text)[-1]) + "`"
