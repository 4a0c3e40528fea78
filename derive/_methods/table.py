"""Every method. Each is a module here with a docstring, an `Inputs` dataclass and `derive(pen, inputs)`."""

from __future__ import annotations

from importlib import import_module
from types import ModuleType

STRUCTURE_METHODS = {
    "oscillator": "One mass on one spring",
    "beam": "A beam or tower, by assumed shapes or exact modes",
    "frame": "A shear frame of any number of storeys",
    "plan": "A rigid floor that sways and twists",
    "matrices": "Any mass and stiffness matrices, or given shapes",
}
RESPONSE_METHODS = {
    "participation": "Participation factors, effective masses and heights",
    "spectrum": "Peak response to an earthquake spectrum",
    "pulse": "Peak response to a short load",
    "stepping": "A time history, step by step",
    "harmonic": "Steady response to a harmonic force or ground motion",
    "absorber": "A tuned mass damper",
    "wind": "Mean drag and buffeting",
}
OTHER_METHODS = {
    "calc": "Your own formulae",
    "find": "Solve for one of the symbols",
    "say": "Prose, with or without marking points",
    "figure": "Your own image, or a standard sketch",
    "theory": "A standard derivation",
    "decay": "Damping from a free vibration",
    "soil": "Stresses and small-strain stiffness of a sand",
    "foundation": "Stiffnesses of a rectangular footing",
    "blast": "Reflection of a shock from a wall",
}
METHODS = STRUCTURE_METHODS | RESPONSE_METHODS | OTHER_METHODS


def module_of(method: str) -> ModuleType:
    """Imported on use, so that a question pays only for its own methods."""
    return import_module(f"derive._methods.{method}")
