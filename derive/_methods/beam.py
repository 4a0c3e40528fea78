r"""A beam or tower, by assumed shapes (Rayleigh's method, or Rayleigh–Ritz), or by the exact modes of a
uniform span.

**The beam.** Position `x` runs from 0 to `length`. `mass` and `EI` may vary with `x`, or be listed as
stretches that cover the beam end to end. A `pinned` support stops deflection (a roller is one too), a
`sliding` one stops rotation only, and a `fixed` one stops both. Leave `mass` out for a light beam that
carries `masses`, and `EI` for a rigid bar on `springs`. Bending is slender (Euler–Bernoulli): shear
deformation and the section's own rotary inertia are left out.

A bare length that equals the given `length`, or that stands inside a sine or cosine, is read as a multiple of
it. Any other, such as `at: 6 m`, stays where it is when the length changes.

**Assumed shapes.** Each of `shapes` is used as given, even if it has a dimension, as `x^2` has:

$$M = \int m \bar{u}^2 \, dx + \sum M_i \bar{u}_i^2 + \sum J_i (\bar{u}_i')^2$$

$$K = \int EI (\bar{u}'')^2 \, dx + \sum k_i \bar{u}_i^2 + \sum k_{\theta,i} (\bar{u}_i')^2
- \int N (\bar{u}')^2 \, dx$$

and $\omega = \sqrt{K/M}$. The axial force $N$ is positive in compression and keeps its direction; one that
buckles a shape is refused. A shape that breaks a displacement or slope condition is refused, and so is one
with a kink; one that misses only a moment or shear condition is allowed, and the working says so. Constants
typed to three figures or more, as in `cosh(4.730 x/L)`, need meet a support only to 0.5%. `abs`, `min` and
`max` write a shape in pieces, as in `max(0, x - a)^3`. Later steps can use the shapes as `shape_1` and so on.

The shapes are then tested against the true modes: the exact ones of a plain uniform span, else those of a
small finite-element model. The working says how high each estimate is, which lower modes the shapes skip, and
whether the shapes are orthogonal. In symbols this needs every ratio in the problem to be a pure number.

**Rayleigh–Ritz.** With `ritz: true` the shapes are combined: each pair gives an entry of a mass and of a
stiffness matrix, whose eigenproblem gives as many modes as there are shapes.

**Exact modes.** `modes: N` solves the frequency equation of a uniform span with any two end conditions, for
up to 50 modes. With inner supports, masses or springs it finds up to 12, and each of those must then be in a
known ratio to the beam's own length, mass or stiffness. An axial force is allowed only on a plain span
between pinned or sliding ends. Rigid-body motions are noted but not counted: mode 1 is the first that bends.

Exact and Ritz modes are scaled so that their largest deflection is 1.
"""

from __future__ import annotations

from derive._errors import InputError, Where
from derive._maths.tree import Quantity
from derive._methods import sketches
from derive._methods.kit import dynamics
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Mode, Span
from derive._methods.spans.accuracy import remark_on
from derive._methods.spans.assumed import rayleigh_modes
from derive._methods.spans.exact import exact_modes
from derive._methods.spans.inputs import Inputs as Inputs
from derive._methods.spans.inputs import read_span
from derive._methods.spans.shapes import read_shape
from derive._methods.spans.uniform import is_restrained, unmet_need

RESULTS = {
    "M_n": "The generalised mass of mode n.",
    "K_n": "Its generalised stiffness, net of the axial force.",
    "omega_n, f_n, T_n": "Its natural frequency in rad/s and in Hz, and its period.",
    "M, K": "With `ritz`, the mass and stiffness matrices of the shapes.",
}

_MOST_SHAPES = 20
_MOST_RITZ_SHAPES = 8
_MOST_UNDERLINED = 3


def derive(pen: Pen, inputs: Inputs) -> None:
    _check_choice(inputs)
    span = read_span(pen, inputs)
    pen.sketch(lambda: sketches.structure(pen, span, upright=inputs.upright))
    if inputs.modes is not None:
        span.modes = _exact(pen, span, inputs.modes, inputs.line_of("modes"))
        pen.sketch(lambda: sketches.mode_shapes(pen, span))
    else:
        _from_shapes(pen, span, inputs)
    if not pen.step.headline:
        pen.headline(*map(_answer, span.modes[:_MOST_UNDERLINED]))
    dynamics.keep_structure(pen, span)


def _check_choice(inputs: Inputs) -> None:
    if bool(inputs.shapes) == (inputs.modes is not None):
        raise InputError(
            "`beam` needs either `shapes` or `modes`",
            "Give `shapes: [sin(pi x/L)]` to assume a shape, or `modes: 2` for exact modes.",
        )
    if inputs.ritz and not inputs.shapes:
        raise InputError("`ritz` combines `shapes`", "Exact modes need no `ritz`.", inputs.line_of("ritz"))
    if len(inputs.shapes or ()) > (most := _MOST_RITZ_SHAPES if inputs.ritz else _MOST_SHAPES):
        raise InputError(f"there may be at most {most} shapes", "Leave some out.", inputs.line_of("shapes"))


def _exact(pen: Pen, span: Span, count: int, where: Where) -> list[Mode]:
    if need := unmet_need(span):
        raise InputError(
            f"exact `modes` are for a uniform span with {need}",
            "Give `shapes` instead; with `ritz: true`, a few of them come close to the exact modes.",
            where,
        )
    if is_restrained(span):
        from derive._methods.spans.restrained import restrained_modes

        return restrained_modes(pen, span, count, where)
    return exact_modes(pen, span, count, where)


def _from_shapes(pen: Pen, span: Span, inputs: Inputs) -> None:
    sources = list(enumerate(inputs.shapes or (), 1))
    if inputs.ritz:
        from derive._methods.spans.ritz import ritz_modes

        trial = [read_shape(pen, span, source, n, rf"\psi_{{{n}}}") for n, source in sources]
        span.modes, shapes = ritz_modes(pen, trial, inputs.line_of("shapes"))
    else:
        shapes = [read_shape(pen, span, source, n) for n, source in sources]
        each = "each mode" if len(shapes) > 1 else "the vibration"
        pen.say(f"Assume a shape for {each}, so that the beam acts as an oscillator (Rayleigh's method).")
        span.modes = rayleigh_modes(pen, shapes)
    pen.sketch(lambda: sketches.mode_shapes(pen, span))
    if not pen.state.quiet:
        remark_on(pen, span, shapes, span.modes)


def _answer(mode: Mode) -> Quantity | None:
    """A frequency in symbols is quoted as ω, which needs no 2π."""
    return mode.frequency if mode.frequency and mode.frequency.value is not None else mode.omega
