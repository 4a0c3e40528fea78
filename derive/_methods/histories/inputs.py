"""What `stepping` takes."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated

from derive._methods.histories.recurrence import Scheme
from derive._methods.kit.data_files import FileInputs
from derive._methods.kit.loading import Load
from derive._methods.kit.points import PointInputs
from derive._problem.nodes import Source


@dataclass(frozen=True, kw_only=True)
class History(FileInputs):
    values: Annotated[list[Source] | None, "The values at equal steps from t = 0, in place of a `file`."] = (
        None
    )


@dataclass(frozen=True, kw_only=True)
class SteppingInputs(PointInputs):
    method: Annotated[
        Scheme, "`linear-acceleration`, `average-acceleration`, `central-difference` or `exact`."
    ] = "exact"
    dt: Annotated[Source | None, "The time step. By default the record's own."] = None
    steps: Annotated[int | None, "How many steps to take. By default to the end of the load."] = None
    ground: Annotated[
        Source | History | None,
        "The ground's acceleration: a formula in `t`, `{values, unit}` or `{file, unit}`.",
    ] = None
    force: Annotated[
        Source | History | None, "The force, in the same forms. With `loads`, the factor on them."
    ] = None
    duration: Annotated[Source | None, "The time after which a load given by a formula is zero."] = None
    floor: Annotated[int | None, "The floor on which `force` acts. By default the one that moves most."] = (
        None
    )
    loads: Annotated[list[Load] | None, "A pattern of loads, as for `pulse`, which `force` multiplies."] = (
        None
    )
    u_0: Annotated[
        list[Source] | None,
        "The initial displacement: one for each coordinate, or for a beam a formula in `x`.",
    ] = None
    v_0: Annotated[list[Source] | None, "The initial velocity, likewise."] = None
