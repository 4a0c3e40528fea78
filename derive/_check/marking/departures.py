"""Names the slip that gives the writer's number, and says what the right one is."""

from __future__ import annotations

from derive._check.marking.claims import Claim
from derive._check.marking.model import Model, Values, Written
from derive._check.marking.targets import Target
from derive._check.rules.causes import TURNS, unit_text
from derive._check.values.rounding import power_of_ten, shown, unit_shown
from derive._maths.dimensions import MASS, RATE, TIME
from derive._maths.systems import SI
from derive._maths.tree import Array, Quantity, leaves
from derive._maths.units import USUAL_GRAVITY
from derive._render.unicode_maths import maths_text

# A cause, and what to say of it.
Cause = tuple[str, str] | None
SLACK = 2e-3
_MOST_UPSTREAM = 60
_POWERS_OF_MASS = {MASS: 1.0, TIME: 0.5, RATE: -0.5}


def symbol_of(item: Quantity | Array) -> str:
    return maths_text(item.tex) or item.name


def declared(model: Model, claim: Claim, quantity: Quantity, written: Written, scale: float = 1.0) -> Cause:
    """The cause and message of the slip that the method knows people to make here."""
    # Of two that give one number, the likelier is made of values that the writer has set down.
    for slip in sorted(quantity.slips, key=lambda each: written.keys().isdisjoint(leaves(each.formula))):
        for values in (model.of(slip.formula, written), model.of(slip.formula, {})):
            if values and claim.size_that_fits(
                quantity, [times(values, scale)], SLACK + min(claim.reach, 0.01)
            ):
                return slip.cause, slip.message
    return None


def upstream(model: Model, claim: Claim, quantity: Quantity, written: Written) -> Cause:
    """A declared slip in a step that the writer has not set down."""
    if claim.figures < 3:
        return None
    ancestors = model.ancestors(quantity)
    unwritten = [
        t.item
        for t in reversed(model.targets)
        if isinstance(t.item, Quantity) and t.item in ancestors and t.item not in written
    ]
    for earlier, slip in [(each, slip) for each in unwritten for slip in each.slips][:_MOST_UPSTREAM]:
        if (wrong := model.of(slip.formula, written)) and claim.size_that_fits(
            quantity, [model.of(quantity, {**written, earlier: wrong})], SLACK
        ):
            return slip.cause, f"in {symbol_of(earlier)}: {slip.message}"
    return None


def general(claim: Claim, quantity: Quantity, right: Values) -> Cause:
    """A wrong sign, 2π, power of ten or g."""
    if claim.figures < 2 or not right[0]:
        return None
    ratio = abs(claim.values(claim.nearest_size(quantity, right[0]))[0] / right[0])
    tens, root = power_of_ten(ratio), power_of_ten(ratio, 1.5)
    size = f"{shown(max(ratio, 1 / ratio) if ratio else 0, 3)} times too {'large' if ratio > 1 else 'small'}"
    options = [
        (-1.0, "sign", "the sign is wrong"),
        *((factor, "two-pi", hint) for factor, hint in TURNS),
        (root, "unit", f"the units do not agree: it is {size}"),
        (tens, "power-of-ten", f"a power of ten is wrong: it is {size}"),
    ]
    if power := _POWERS_OF_MASS.get(quantity.dim):
        options.append(
            (USUAL_GRAVITY**power, "weight-for-mass", "a weight was used for the mass; divide it by g")
        )
    for factor, cause, hint in options:
        if factor != 1 and claim.size_that_fits(quantity, [times(right, factor)], SLACK):
            return cause, hint
    return None


def times(values: Values, factor: float) -> Values:
    return tuple(value * factor for value in values)


def right_value(target: Target, claim: Claim, scale: float = 1.0) -> tuple[str, float | None]:
    """In words and in SI."""
    item = target.item
    if isinstance(item, Array):
        values = [entry.value for entry in item.entries[:9]]
        listed = ", ".join(shown(value * scale) for value in values if value is not None)
        unit = unit_shown(str(SI.base(target.largest.dim)))
        return (
            f"{symbol_of(item)} should have the entries {listed} {unit}".strip() if None not in values else ""
        ), None
    if (value := item.value if item.value is not None else target.value_found) is None:
        return f"{symbol_of(item)} should be {maths_text(target.closed_form)}" * bool(
            target.closed_form
        ), None
    return f"{symbol_of(item)} should be {stated(item, value * scale, claim)}", value * scale


def stated(quantity: Quantity, value: float, claim: Claim) -> str:
    """In the writer's own unit, where that is of the right kind."""
    measure = claim.measure
    if measure.plain and measure.units and (sizes := claim.sizes(quantity)) and measure.plain.number.value:
        size = sizes[0] * measure.values()[0] / measure.values(raw=True)[0]
        return f"{shown(value / size)} {unit_text(measure)}"
    unit = quantity.unit or SI.sensible(quantity.dim, value)
    return f"{shown(value / float(unit.factor))} {unit_shown(str(unit))}".strip()
