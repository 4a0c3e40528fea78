"""What `spectrum` takes, and which inputs belong to which type of spectrum."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated, Literal

from derive._errors import InputError
from derive._methods.kit.combining import CombiningInputs
from derive._methods.kit.data_files import FileInputs
from derive._problem.nodes import Source

Kind = Literal["newmark-hall", "ec8", "asce7", "is1893", "formula", "table", "record"]
BranchName = Literal["rigid", "rising", "plateau", "velocity", "displacement", "transition", "long"]
Soil = Literal["I", "II", "III", "1", "2", "3", "rock", "hard", "medium", "soft"]

_FILE = ("file", "unit", "scale", "column", "decimal")
_OWN_INPUTS: dict[str, tuple[str, ...]] = {
    "newmark-hall": ("pga", "pgv", "pgd", "percentile", "branch"),
    "ec8": ("a_g", "ground", "kind", "q", "S", "T_B", "T_C", "T_D", "eta", "beta", "branch"),
    "asce7": ("S_DS", "S_D1", "T_L", "I", "R", "branch"),
    "is1893": ("Z", "I", "R", "soil", "branch"),
    "formula": ("A",),
    "table": (*_FILE, "periods", "values", "interpolation"),
    "record": (*_FILE, "dt"),
}
_NEEDED = {
    "newmark-hall": {"pga": "0.3 g"},
    "ec8": {"a_g": "0.25 g"},
    "asce7": {"S_DS": "1.0 g", "S_D1": "0.6 g"},
    "is1893": {"Z": "0.24", "soil": "II"},
    "formula": {"A": "1.5 g * (0.6 s) / T"},
    "record": {"file": "record.AT2"},
}


@dataclass(frozen=True, kw_only=True)
class SpectrumInputs(FileInputs, CombiningInputs):
    type: Annotated[Kind, "One of `newmark-hall`, `ec8`, `asce7`, `is1893`, `formula`, `table` and `record`."]
    pga: Annotated[Source | None, "Newmark–Hall: the peak ground acceleration."] = None
    pgv: Annotated[Source | None, "Newmark–Hall: the peak ground velocity; 122 cm/s for each g."] = None
    pgd: Annotated[Source | None, "Newmark–Hall: the peak ground displacement; 91 cm for each g."] = None
    percentile: Annotated[
        Literal["84.1", "84", "84.1%", "84%", "50", "50%", "median"], "Newmark–Hall: `84.1` or `50`."
    ] = "84.1"
    a_g: Annotated[Source | None, "Eurocode 8: the design ground acceleration, importance included."] = None
    ground: Annotated[Literal["A", "B", "C", "D", "E"] | None, "Eurocode 8: the ground type."] = None
    kind: Annotated[Literal[1, 2], "Eurocode 8: the type of spectrum."] = 1
    q: Annotated[Source | None, "Eurocode 8: the behaviour factor. Without it the spectrum is elastic."] = (
        None
    )
    S: Annotated[Source | None, "Eurocode 8: the soil factor, in place of the ground type's."] = None
    T_B: Annotated[Source | None, "Eurocode 8: the start of the plateau, in place of the ground type's."] = (
        None
    )
    T_C: Annotated[Source | None, "Eurocode 8: the end of the plateau, in place of the ground type's."] = None
    T_D: Annotated[Source | None, "Eurocode 8: the start of constant displacement, likewise."] = None
    eta: Annotated[Source | None, "Eurocode 8: the damping correction, in place of the formula's."] = None
    beta: Annotated[Source | None, "Eurocode 8: the design spectrum's lower bound over a_g; 0.2."] = None
    S_DS: Annotated[Source | None, "ASCE 7: the short-period acceleration. A plain number is in g."] = None
    S_D1: Annotated[Source | None, "ASCE 7: the acceleration at 1 s. A plain number is in g."] = None
    T_L: Annotated[Source | None, "ASCE 7: the long-period corner, needed for a period above 4 s."] = None
    Z: Annotated[Source | None, "IS 1893: the zone factor."] = None
    I: Annotated[Source | None, "IS 1893 and ASCE 7: the importance factor; 1 by default."] = None
    R: Annotated[Source | None, "IS 1893 and ASCE 7: the response reduction factor; 1 by default."] = None
    soil: Annotated[Soil | None, "IS 1893: `I` (rock or hard), `II` (medium) or `III` (soft)."] = None
    A: Annotated[Source | None, "Formula: the pseudo-acceleration, in the period `T`."] = None
    periods: Annotated[list[Source] | None, "Table: the periods, in place of a `file`."] = None
    values: Annotated[list[Source] | None, "Table: the ordinate at each of the `periods`."] = None
    interpolation: Annotated[Literal["linear", "log"], "Table: the axes on which lines join its points."] = (
        "linear"
    )
    branch: Annotated[
        list[BranchName] | None,
        "The branch of a code's spectrum for a period in symbols, or one for each mode.",
    ] = None


def check_keys(inputs: SpectrumInputs) -> None:
    own = _OWN_INPUTS[inputs.type]
    for key, where in inputs.lines.items():
        if key not in own and any(key in keys for keys in _OWN_INPUTS.values()):
            raise InputError(
                f"`{key}` is not an input of the `{inputs.type}` spectrum",
                f"It takes: {', '.join(own)}.",
                where,
            )
    for key, example in _NEEDED.get(inputs.type, {}).items():
        if getattr(inputs, key) is None:
            raise InputError(f"the `{inputs.type}` spectrum needs `{key}`", f"Add, say, `{key}: {example}`.")
