"""A response as s sin ωt − c cos ωt: a part in step with the forcing, and one a quarter cycle late."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from derive._maths.dimensions import Dim
from derive._maths.evaluation import value_of
from derive._maths.tree import Expr, Quantity, Slip, sqrt, total
from derive._methods.kit.naming import indexed
from derive._methods.kit.pen import Pen

MODES_WRITTEN_OUT = 3


class Phasor(NamedTuple):
    in_step: Expr
    lagging: Expr


def weighted_sum(pen: Pen, name: str, weights: Sequence[Expr], phasors: Sequence[Phasor]) -> Phasor:
    """Written out for a few modes. For more, the higher ones are gathered into one term."""

    def summed(tag: str, parts: Sequence[Expr]) -> Expr:
        pairs = zip(weights, parts, strict=True)
        terms = [weight * part for weight, part in pairs if 0 not in (value_of(weight), value_of(part))]
        if len(terms) > MODES_WRITTEN_OUT + 1:
            rest, tex = total(terms[MODES_WRITTEN_OUT:]), r"\left(\text{higher modes}\right)"
            terms[MODES_WRITTEN_OUT:] = [
                pen.let(f"{name}_{tag}_rest", rest, tex=tex, result=False, show=False)
            ]
        return total(terms)

    return Phasor(
        summed("s", [each.in_step for each in phasors]), summed("c", [each.lagging for each in phasors])
    )


def amplitude(
    pen: Pen,
    name: str,
    letter: str,
    phasor: Phasor,
    dim: Dim,
    *,
    tex: str | None = None,
    result: bool = True,
    show: bool = True,
    slips: Sequence[Slip] = (),
) -> tuple[Quantity, Phasor]:
    """Write each part under `letter`, and then the amplitude. Gives that, and the parts by name."""
    undamped = value_of(phasor.lagging) == 0
    in_step, lagging = (
        pen.let(f"{name}_{tag}", part, tex=indexed(letter, tag), dim=dim, result=False, show=shown)
        for tag, part, shown in zip("sc", phasor, (show, show and not undamped), strict=True)
    )
    size = abs(in_step) if undamped else sqrt(in_step**2 + lagging**2)
    return pen.let(name, size, tex=tex, dim=dim, result=result, show=show, slips=slips), Phasor(
        in_step, lagging
    )
