"""Where a response is wanted: the direction of a plan's loading, and the point on a beam."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Annotated, Literal

from derive._errors import InputError
from derive._maths.dimensions import LENGTH
from derive._maths.evaluation import probe_of, value_of
from derive._maths.tree import ZERO, Add, Array, Div, Expr, Num, Quantity, X, wrap
from derive._methods.kit import calculus
from derive._methods.kit.dynamics import UserInputs, Vibration
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Lumped, Span, Structure
from derive._problem.nodes import Source

_SEARCH_POINTS = 120


@dataclass(frozen=True, kw_only=True)
class ResponseInputs(UserInputs):
    direction: Annotated[Literal["x", "y"] | None, "The direction in which a plan is shaken or loaded."] = (
        None
    )
    damping: Annotated[Source | None, "The damping ratio of every mode. By default the structure's."] = None
    at: Annotated[
        Source | None, "The point on a beam whose deflection is wanted. By default where it is largest."
    ] = None


def direction_for(structure: Structure, inputs: ResponseInputs) -> str:
    """The key of `Lumped.influence`. Only a plan has a choice, and then it must be made."""
    choices = list(structure.influence) if isinstance(structure, Lumped) else ["x"]
    if len(choices) == 1:
        return choices[0]
    if inputs.direction is None:
        raise InputError("a plan can be loaded along x or y", "Add `direction: x` or `direction: y`.")
    return inputs.direction


def point_on(pen: Pen, structure: Structure, inputs: ResponseInputs, leading: Vibration) -> Expr | None:
    """`at`, or else where the `leading` mode deflects most. None for a structure that is not a beam."""
    if not isinstance(structure, Span):
        if inputs.at is not None:
            raise InputError(
                "`at` is a point on a beam, and this structure is not one",
                "Leave it out, and pick an entry of the result, as in `u[2]`.",
                inputs.at.where,
            )
        return None
    if inputs.at is None:
        return _antinode(pen, structure, leading)
    point = pen.read(inputs.at, LENGTH, "at", "not negative")
    fraction = pen.let("xi", point / structure.length, result=False, show=False).value
    if fraction is not None and fraction > 1 + 1e-9:
        raise InputError(
            f"`at: {inputs.at.text}` is beyond the end of the beam",
            "Give a point between 0 and its length.",
            inputs.at.where,
        )
    return point


def point_in_words(pen: Pen, point: Expr) -> str:
    """Such as `$x = L/2$`, since a stacked fraction is too small to read in a sentence."""
    if isinstance(point, Div) and isinstance(point.below, Num) and not isinstance(point.above, Add | Div):
        return f"$x = {pen.tex(point.above)}/{pen.tex(point.below)}$"
    return f"$x = {pen.tex(point)}$"


def _antinode(pen: Pen, span: Span, mode: Vibration) -> Expr:
    length = probe_of(span.length) or 1.0

    def size(fraction: Fraction) -> float:
        """Rounded, so that the first of several equal peaks is taken."""
        return float(f"{abs(probe_of(mode.shape, {X: float(fraction) * length}) or 0):.10g}")

    best = max((Fraction(i, _SEARCH_POINTS) for i in range(_SEARCH_POINTS + 1)), key=size)
    if best.denominator > 8:
        near = round(best * 100)
        best = max((Fraction(i, 100) for i in (near - 1, near, near + 1) if 0 <= i <= 100), key=size)
        if best.denominator > 8:
            return wrap(float(best)) * span.length
    if best in (0, 1):
        return span.length if best else ZERO
    if value_of(span.length) is not None and isinstance(span.length, Quantity) and not span.length.name:
        return wrap(best) * span.length
    return pen.tree(pen.sym(wrap(best) * span.length))


def ordinates(
    pen: Pen, modes: Sequence[Vibration], point: Expr | None, show: bool = True
) -> list[tuple[Quantity, ...]]:
    """Each mode's shape: its entries for a lumped structure, or its one value at `point` on a beam."""
    if point is None:
        return [mode.shape.entries for mode in modes if isinstance(mode.shape, Array)]
    return [
        (
            pen.let(
                f"shape_at_{mode.number}",
                calculus.at(pen, mode.shape, X, point),
                tex=rf"{mode.shape.tex}\left({pen.tex(point)}\right)",
                dim=mode.shape.dim,
                result=False,
                show=show,
            ),
        )
        for mode in modes
        if isinstance(mode.shape, Quantity)
    ]
