"""What `beam` takes, and the span that it describes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Annotated, Literal

from derive._errors import InputError, Where, located
from derive._maths.dimensions import FORCE, INERTIA, LENGTH, LINE_MASS, MASS, MOMENT, RIGIDITY, STIFFNESS, Dim
from derive._maths.evaluation import value_of
from derive._maths.spelling import canonical
from derive._maths.tokens import NAME
from derive._maths.tree import ZERO, Expr, Quantity, X, leaves, variables
from derive._methods.kit import dynamics
from derive._methods.kit.calculus import worked_out
from derive._methods.kit.lengths import in_terms_of, multiple_of
from derive._methods.kit.pen import Pen, Sign
from derive._methods.kit.structures import Attachment, Segment, Span, Support
from derive._methods.spans.ratios import CLOSE, USUAL, coincide, pure
from derive._problem import typed
from derive._problem.nodes import Source

MOST_ITEMS = 40


@dataclass(frozen=True, kw_only=True)
class Stretch(typed.Inputs):
    from_: Annotated[Source, "Where the stretch starts."]
    to: Annotated[Source, "Where it ends."]
    value: Annotated[Source, "The value along it, which may depend on `x`."]


@dataclass(frozen=True, kw_only=True)
class PointMass(typed.Inputs):
    at: Annotated[Source, "Its position."]
    mass: Annotated[Source | None, "Its mass."] = None
    inertia: Annotated[Source | None, "Its moment of inertia, which turns with the beam."] = None


@dataclass(frozen=True, kw_only=True)
class Spring(typed.Inputs):
    at: Annotated[Source, "Its position."]
    k: Annotated[Source | None, "Its stiffness against deflection."] = None
    k_theta: Annotated[Source | None, "Its stiffness against rotation."] = None


@dataclass(frozen=True, kw_only=True)
class Inputs(dynamics.StructureInputs):
    length: Annotated[Source, "The whole length. Position `x` runs from 0 to it."]
    mass: Annotated[
        Source | list[Stretch] | None,
        "The mass per length: a value, a formula in `x`, or stretches. A light beam has none.",
    ] = None
    EI: Annotated[
        Source | list[Stretch] | None,
        "The flexural rigidity: a value, a formula in `x`, or stretches. A rigid bar has none.",
    ] = None
    supports: Annotated[
        dict[Source, Literal["pinned", "fixed", "sliding", "free"]],
        "Each support's position and kind, as in `{0: fixed, L: pinned}`. An end with none is free.",
    ] = field(default_factory=dict)
    shapes: Annotated[list[Source] | None, "The shapes to assume, each a formula in `x`."] = None
    modes: Annotated[int | None, "In place of `shapes`: how many exact modes of a uniform span to find."] = (
        None
    )
    masses: Annotated[list[PointMass], "Masses that the beam carries."] = field(default_factory=list)
    springs: Annotated[list[Spring], "Springs from the beam to the ground."] = field(default_factory=list)
    axial: Annotated[Source | None, "The axial force, compression positive. It may depend on `x`."] = None
    upright: Annotated[
        bool | None,
        "Whether to draw it standing, as a tower. By default, only a cantilever with an axial force.",
    ] = None
    ritz: Annotated[bool, "Whether to combine the shapes by the Rayleigh–Ritz method."] = False


def read_span(pen: Pen, inputs: Inputs) -> Span:
    for key in ("mass", "EI", "supports", "masses", "springs"):
        if isinstance(items := getattr(inputs, key), list | dict) and len(items) > MOST_ITEMS:
            raise InputError(f"`{key}` may list at most {MOST_ITEMS}", "Merge some.", inputs.line_of(key))
    reader = _Reader(pen, _length(pen, inputs))
    axial = reader.varying(inputs.axial, FORCE, "axial", "any") if inputs.axial else ZERO
    span = Span(
        kind="beam",
        length=reader.length,
        mass=reader.segments(inputs.mass, LINE_MASS, "mass", inputs.line_of("mass")),
        rigidity=reader.segments(inputs.EI, RIGIDITY, "EI", inputs.line_of("EI")),
        supports=reader.supports(inputs),
        masses=tuple(reader.attachment(each, mass=MASS, inertia=INERTIA) for each in inputs.masses),
        springs=tuple(reader.attachment(each, k=STIFFNESS, k_theta=MOMENT) for each in inputs.springs),
        axial=None if value_of(axial) == 0 else reader.named("P", axial),
        damping=dynamics.read_damping(pen, inputs.damping),
        assumed=inputs.modes is None and not inputs.ritz,
    )
    if not span.mass and not any(each.linear or each.rotational for each in span.masses):
        raise InputError("this beam has no mass", "Give its `mass` per length, or some `masses`.")
    return span


def _length(pen: Pen, inputs: Inputs) -> Expr:
    """A bare length takes the name that the shapes use for it, or else is called L."""
    length = pen.read(inputs.length, LENGTH, "length")
    if not (isinstance(length, Quantity) and length.role == "literal"):
        return length
    words = {word for shape in inputs.shapes or () for word in NAME.findall(canonical(shape.text))}
    used = [
        found for word in words if isinstance(found := pen.scope.find(word), Quantity) and found.dim == LENGTH
    ]
    return (multiple_of(length, used[0]) if len(used) == 1 else None) or pen.named("L", length)


@dataclass(frozen=True)
class _Reader:
    pen: Pen
    length: Expr
    points: dict[float | None, Expr] = field(default_factory=dict)

    def position(self, source: Source, what: str) -> Expr:
        """A point of the span. Its ends are always the same two trees, however they were typed."""
        point = self.pen.read(source, LENGTH, what, "any")
        fraction = pure(self.pen, point / self.length)
        if fraction is None:
            return self._inner(point)
        if not -CLOSE < fraction < 1 + CLOSE:
            raise InputError(
                f"`{source.text}` is not on the beam", "Positions run from 0 to the `length`.", source.where
            )
        return ZERO if fraction < CLOSE else self.length if fraction > 1 - CLOSE else self._inner(point)

    def _inner(self, point: Expr) -> Expr:
        """A bare `6 m` becomes a simple fraction of a bare length, or else takes a name of its own."""
        point = in_terms_of(self.length, point)
        if not (isinstance(point, Quantity) and point.role == "literal"):
            return point
        if point.value not in self.points:
            self.points[point.value] = self.named(f"x_{len(self.points) + 1}", point)
        return self.points[point.value]

    def varying(self, source: Source, dim: Dim, what: str, sign: Sign) -> Expr:
        with located(source.where):
            expr = self.pen.read(source, dim, what, sign, over=[X])
            return worked_out(self.pen, in_terms_of(self.length, expr) if variables(expr) else expr).result

    def segments(
        self, given: Source | list[Stretch] | None, dim: Dim, what: str, where: Where
    ) -> tuple[Segment, ...]:
        if given is None:
            return ()
        sign: Sign = "not negative" if dim == LINE_MASS else "positive"
        letter = "m" if dim == LINE_MASS else "EI"
        if isinstance(given, Source):
            value = self.named(letter, self.varying(given, dim, what, sign))
            found = [(Segment(ZERO, self.length, value), given.where)]
        else:
            found = [
                (self._stretch(each, f"{letter}_{i}", dim, what, sign), each.where)
                for i, each in enumerate(given, 1)
            ]
        for segment, line in found:
            with located(line):
                self._check_sign(segment, what)
        return tuple(each for each in self._in_order(found, what, where) if value_of(each.value) != 0)

    def named(self, name: str, value: Expr) -> Expr:
        """A bare number takes a name, so that the algebra need not carry it."""
        is_bare = isinstance(value, Quantity) and value.role == "literal" and value.value
        return self.pen.named(name, value) if is_bare else value

    def _stretch(self, stretch: Stretch, name: str, dim: Dim, what: str, sign: Sign) -> Segment:
        start, end = self.position(stretch.from_, "from"), self.position(stretch.to, "to")
        if (share := pure(self.pen, (end - start) / self.length)) is not None and share < CLOSE:
            raise InputError("`to` must lie beyond `from`", "Check the two positions.", stretch.where)
        return Segment(start, end, self.named(name, self.varying(stretch.value, dim, what, sign)))

    def _in_order(self, found: Sequence[tuple[Segment, Where]], what: str, where: Where) -> list[Segment]:
        """The stretches end to end, each starting at the very tree at which the last one ended."""
        waiting, ordered = list(found), []
        reached: Expr = ZERO
        while following := [p for p in waiting if coincide(self.pen, p[0].start, reached, self.length)]:
            waiting.remove(following[0])
            ordered.append(Segment(reached, following[0][0].end, following[0][0].value))
            reached = ordered[-1].end
        if waiting or reached is not self.length:
            raise InputError(
                f"the stretches of `{what}` must cover the beam once, with no gap and no overlap",
                "Start at 0, start each where another ends, and end at the `length`."
                + (" Where there is no mass, give `value: 0`." if what == "mass" else ""),
                waiting[0][1] if waiting else where,
            )
        return ordered

    def _check_sign(self, segment: Segment, what: str) -> None:
        if not variables(segment.value):
            return
        start, end = USUAL.of(segment.start), USUAL.of(segment.end)
        samples = [USUAL.of(segment.value, start + (end - start) * i / 32) for i in range(33)]
        if min(samples) < -CLOSE * max(samples) and self._sign_is_known(segment):
            raise InputError(f"`{what}` is negative on part of the beam", "Check its formula in `x`.")

    def _sign_is_known(self, segment: Segment) -> bool:
        """A second symbolic length, or a symbolic ratio, leaves it open where the formula changes sign."""
        everything = segment.value + segment.start + segment.end
        unknown = {leaf for leaf in leaves(everything) if leaf.value is None and not variables(leaf)}
        return len({leaf.dim for leaf in unknown}) == len(unknown) and all(
            leaf.dim.mass or leaf in leaves(self.length) for leaf in unknown
        )

    def supports(self, inputs: Inputs) -> tuple[Support, ...]:
        found: list[Support] = []
        for source, kind in inputs.supports.items():
            point = self.position(source, "a support's position")
            if any(coincide(self.pen, point, other.at, self.length) for other in found):
                raise InputError(f"there are two supports at `{source.text}`", "Keep one.", source.where)
            if kind != "free":
                found.append(Support(point, kind))
        return tuple(sorted(found, key=lambda support: min(USUAL.of(support.at / self.length), 1.0)))

    def attachment(self, item: PointMass | Spring, **dims: Dim) -> Attachment:
        sources = {key: getattr(item, key) for key in dims}
        if not any(sources.values()):
            first, second = dims
            raise InputError(f"this needs `{first}` or `{second}`", "Give one or both.", item.where)
        sizes = (
            self.pen.read(source, dims[key], key, "not negative") if source else ZERO
            for key, source in sources.items()
        )
        linear, rotational = (None if value_of(size) == 0 else size for size in sizes)
        return Attachment(self.position(item.at, "at"), linear, rotational)
