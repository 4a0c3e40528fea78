"""The bending moment diagram of a beam, and the working for its greatest moment."""

from __future__ import annotations

import math
from collections.abc import Sequence

from derive._maths.dimensions import LENGTH, MOMENT
from derive._maths.evaluation import Unknown, evaluate
from derive._maths.tree import Expr, Quantity
from derive._methods import sketches
from derive._methods.kit.combining import Combination
from derive._methods.kit.free_body import LETTER, FreeBody
from derive._methods.kit.pen import Pen
from derive._methods.kit.statics import HAIR, Statics, modal_statics
from derive._methods.kit.structures import Span, Structure
from derive._methods.kit.tables import shortened

_MOST_MODES = 12


def bending_moments(
    pen: Pen, span: Structure, rule: Combination, amplitudes: Sequence[Expr], base: Quantity | None = None
) -> None:
    """`amplitudes` are the peaks of the modes' own coordinates. Only a beam in numbers is worked.

    `base` is the moment at x = 0, where the step has found that already.
    """
    if pen.state.quiet or not isinstance(span, Span) or span.axial or len(rule.modes) > _MOST_MODES:
        return
    import numpy as np

    accelerations = [mode.omega**2 * each for mode, each in zip(rule.modes, amplitudes, strict=True)]
    try:
        scales = [evaluate(each) for each in accelerations]
        xs, statics = modal_statics(pen, span, rule.modes)
    except Unknown:
        return
    if not statics:
        return
    modal = np.array([scale * each.moments for scale, each in zip(scales, statics, strict=True)])
    modal = np.where(abs(modal) > 1e-6 * abs(modal).max(), modal, 0.0)
    if (peaks := modal[0] if len(modal) == 1 else rule.of_numbers(modal)) is None or not peaks.any():
        return
    # The first of several equal peaks.
    worst = int(np.argmax(abs(peaks) >= abs(peaks).max() * (1 - 1e-7)))
    if worst == 0 and base and math.isclose(base.value or 0, abs(peaks[0]), rel_tol=1e-4):
        pen.say(f"The bending moment is greatest at $x = 0$, where it is ${base.tex} = {pen.value(base)}$.")
    else:
        hair = -HAIR if worst % 2 else HAIR
        _work(pen, span, rule, accelerations, statics, xs[worst], hair, modal[:, worst].tolist())
    caption = "Peak bending moments, by statics from the inertia forces of " + (
        f"mode {rule.modes[0].number}, drawn on the tension side."
        if len(modal) == 1
        else f"the {len(modal)} modes, combined by {rule.name}."
    )
    pen.sketch(lambda: sketches.span_diagram(pen, span, xs, peaks.tolist(), MOMENT, caption=caption))


def _work(
    pen: Pen,
    span: Span,
    rule: Combination,
    accelerations: Sequence[Expr],
    statics: Sequence[Statics],
    cut: float,
    hair: float,
    moments: Sequence[float],
) -> None:
    """The mode that matters most at the section in full, and the others in a table.

    `cut` lies past the section by `hair`, as a share of the length.
    """
    leading, several = max(range(len(moments)), key=lambda i: abs(moments[i])), len(moments) > 1
    mode = rule.modes[leading]
    pen.heading("Bending moments")
    pen.say(
        f"{'Each' if several else 'The'} mode's inertia forces are the mass times the shape times "
        + (f"its peak acceleration. In mode {mode.number}, that is" if several else "the peak acceleration:")
    )
    named = [
        pen.let(f"a_peak_{each.number}", formula, tex=f"a_{{{each.number}}}", result=False, show=each is mode)
        for each, formula in zip(rule.modes, accelerations, strict=True)
    ]
    length = evaluate(span.length)
    section = pen.computed("x_section", cut - hair * length, LENGTH, tex="x_{s}", result=False, show=False)
    couples = [at for at, order, _ in (*statics[leading].inertia, *statics[leading].reactions) if order]
    steps_here = any(0 < at < length and abs(at - cut) < 1e-7 * length for at in couples)
    side = "at" if not steps_here else "just beyond" if hair > 0 else "just before"
    pen.say(
        f"Of the sections tried along the beam, the {'combined ' * several}moment is greatest {side} "
        f"${section.tex} = {pen.value(section)}$."
    )
    body = FreeBody(pen, span, mode, statics[leading], named[leading], section, cut)
    found = []
    for each, size in zip(rule.modes, moments, strict=True):
        name, tex = f"moment_{each.number}", f"{LETTER}_{{{each.number}}}"
        found.append(
            body.moment(name, tex)
            if each is mode
            else pen.computed(name, size, MOMENT, tex=tex, result=False, show=False)
        )
    if several:
        columns = [
            ["Mode $n$", *(str(each.number) for each in rule.modes)],
            pen.column("a_{n}", named),
            pen.column(f"{LETTER}_{{n}}", found),
        ]
        pen.table(shortened(columns), "Similarly for each mode, at the same section.")
        rule.scalar("moment_max", found, tex=rf"{LETTER}_{{\max}}", result=False)
