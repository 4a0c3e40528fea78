"""Names and symbols for the results of a floor, a plan or a plan's frame."""

from __future__ import annotations

from collections.abc import Sequence

from derive._maths.tree import Array, Quantity
from derive._methods.kit.pen import Pen

_PLAN_SYMBOLS = {"u": ("u_{x}", "u_{y}", r"\theta"), "F": ("F_{x}", "F_{y}", r"M_{\theta}")}


def publish_list(pen: Pen, name: str, entries: Sequence[Quantity], tex: str) -> Array:
    """A result for each floor. With one degree of freedom, later steps meet it as a plain number."""
    lone = len(entries) == 1
    array = pen.array(name, entries, tex=entries[0].tex if lone else tex, form=False, show=False)
    if lone:
        pen.publish(entries[0], name)
    return array


def indexed(letter: str, index: object) -> str:
    return f"{letter[:-1]},{index}}}" if "_" in letter else f"{letter}_{{{index}}}"


def plan_symbols(letter: str, index: object = None) -> list[str]:
    """A plan's three displacements (`u`) or forces (`F`), with a further subscript."""
    return [each if index is None else indexed(each, index) for each in _PLAN_SYMBOLS[letter]]


def frame_result(name: str) -> str:
    """The result for the force in a plan's frame. A frame called `b` must not hide the base shear."""
    return f"V_frame_{name}" if name in ("b", "max") else f"V_{name}"
