"""Closing remarks on assumed shapes: their orthogonality, how high they run, and any mode that they skip."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations

from derive._errors import InputError
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Mode, Span
from derive._methods.spans.beam_functions import beam_function, rigid_modes
from derive._methods.spans.comparison import Comparison, matched, upper_bound
from derive._methods.spans.conditions import end_kinds
from derive._methods.spans.elements import TrueMode, element_modes
from derive._methods.spans.model import Model, Station, alike, likeness, model_of, sampled
from derive._methods.spans.ratios import USUAL, trials
from derive._methods.spans.shapes import Shape
from derive._methods.spans.uniform import is_restrained, unmet_need

_MOST_ELEMENTS = 120
_ORTHOGONAL = 2e-3


def remark_on(pen: Pen, span: Span, shapes: Sequence[Shape], modes: Sequence[Mode]) -> None:
    waves = max(len(shapes) - 1, len(span.supports) - 2, *(shape.nodes for shape in shapes))
    # Against exact modes the elements only place the points of integration, so fewer will do.
    elements = min(6 + 3 * waves if _is_plain(span) else 18 + 6 * waves, _MOST_ELEMENTS)
    try:
        model, *others = (model_of(span, trial, elements) for trial in trials(pen))
        samples = [sampled(shape, model.mass, USUAL) for shape in shapes] if model else []
    except InputError:
        return
    if model and span.assumed and len(shapes) > 1:
        _remark_on_orthogonality(pen, model, shapes, samples)
    if not span.rigidity:
        return
    if (
        model
        and all(other and model.matches(other) for other in others)
        and _are_pure(pen, model, shapes, samples)
    ):
        _compare(pen, span, model, modes, samples, 2 * waves + 6)
    else:
        pen.remark(f"{upper_bound(span)}.")


def _is_plain(span: Span) -> bool:
    return not (unmet_need(span) or is_restrained(span) or span.axial or rigid_modes(*end_kinds(span)))


def _are_pure(pen: Pen, model: Model, shapes: Sequence[Shape], samples: list[list[float]]) -> bool:
    """Whether each shape is the same curve, whatever the symbols."""

    def scaled(values: list[float]) -> list[float]:
        size = math.hypot(*values) or 1.0
        return [value / size for value in values]

    return all(
        alike(scaled(usual), scaled(sampled(shape, model.mass, trial)))
        for trial in trials(pen)[1:]
        for shape, usual in zip(shapes, samples, strict=True)
    )


def _remark_on_orthogonality(
    pen: Pen, model: Model, shapes: Sequence[Shape], samples: list[list[float]]
) -> None:
    def coupled(stations: Sequence[Station], values: list[list[float]]) -> list[str]:
        pairs = combinations(enumerate(values, 1), 2)
        return [f"{i} and {j}" for (i, a), (j, b) in pairs if likeness(stations, a, b) > _ORTHOGONAL]

    through, pairs = "mass", coupled(model.mass, samples)
    if not pairs:
        strains = [sampled(shape, model.stiffness, USUAL) for shape in shapes]
        through, pairs = "stiffness", coupled(model.stiffness, strains)
    if pairs:
        which = f"Shapes {pairs[0]} are" if len(pairs) == 1 else f"Several shapes, such as {pairs[0]}, are"
        pen.remark(
            f"{which} not orthogonal: the {through} couples them. Treating them as separate modes is "
            "therefore approximate, and the Rayleigh–Ritz method would combine them."
        )


@lru_cache(maxsize=64)
def _uniform_modes(model: Model, ends: tuple[str, str], count: int) -> tuple[TrueMode, ...]:
    functions = (beam_function(*ends, number) for number in range(1, count + 1))
    return tuple(TrueMode(each.root**4, tuple(each(s.at) for s in model.mass)) for each in functions)


def _compare(
    pen: Pen, span: Span, model: Model, modes: Sequence[Mode], samples: list[list[float]], count: int
) -> None:
    ends = end_kinds(span)
    is_exact = _is_plain(span)
    truth = _uniform_modes(model, ends, count) if is_exact else element_modes(model, count)
    if truth is None:
        pen.warn(
            "A finite-element model buckles under this axial force, in a shape that is not assumed here. "
            "The frequencies above are therefore not those of a real beam.",
            "the beam buckles under this axial force, although the assumed shapes do not",
        )
    elif truth:
        comparison = Comparison(pen, span, model, modes, truth, matched(model, truth, samples), is_exact)
        comparison.state_errors()
        comparison.state_skipped()
