"""Puts your own picture on the page, or one of the standard sketches for a descriptive answer.

Give a `file` or a `sketch`. `figure: photo.jpg` is short for `figure: {file: photo.jpg}`.

## Your own picture

The `file` is named relative to the problem file. It may be PNG, JPEG or SVG, whatever its name ends in,
up to 10 MB and 50 million pixels. Other kinds, PDF among them, are refused, because HTML and Word cannot
embed them all.

An SVG that holds a script or refers to another file or address is refused. Its links and animation are
dropped. So are embedded HTML (`foreignObject`) and Inkscape's flowed text, with a warning if words are lost.
Convert its text to outlines if the font matters, since a reader may not have that font.

A picture is taken to be part of the question, so it also goes on the student's sheet. **Give
`role: answer` to one that shows the answer.**

## Standard sketches

These are drawn in the page's theme. They are part of the answer unless you give `role: question`, and they
show how things vary, not this problem's numbers.

| `sketch` | Shows |
|---|---|
| `design-strategies` | strength, damping, ductility and isolation on a spectrum |
| `irregularities` | a soft storey, a weak storey, a heavy floor and an eccentric plan |
| `soil-and-tower` | a tower on soil, and its two-mass model |
| `admittance` | gust spectrum, aerodynamic and mechanical admittance, and response spectrum |
| `blast-history` | the pressure as a blast wave passes, with its suction phase |
| `flutter-section` | a deck's section model on springs, in heave and pitch |
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Annotated

from derive._errors import InputError, located
from derive._maths.dimensions import NUMBER
from derive._maths.evaluation import value_of
from derive._methods.images.reading import read_picture
from derive._methods.kit.filling import filled
from derive._methods.kit.pen import Pen
from derive._methods.sketches.standards import Name, standard
from derive._problem import typed
from derive._problem.nodes import Source
from derive._working.figure import Role
from derive._working.lettering import spoken
from derive._working.record import Image

RESULTS: dict[str, str] = {}


@dataclass(frozen=True, kw_only=True)
class Picture(typed.Inputs):
    file: Annotated[Source | None, "A PNG, JPEG or SVG file."] = None
    sketch: Annotated[Name | None, "A standard sketch, in place of a file."] = None
    caption: Annotated[Source | None, "Prose to go beneath it."] = None
    alt: Annotated[
        Source | None, "What it shows, for a reader who cannot see it. By default the caption."
    ] = None
    role: Annotated[
        Role | None, "`question` puts it on the student's sheet too. That is the default for a file."
    ] = None
    width: Annotated[
        Source | None, "A file's share of the page's width, from 10% to 100%. By default 60%."
    ] = None


Inputs = Source | Picture


def derive(pen: Pen, inputs: Source | Picture) -> None:
    if isinstance(inputs, Source):
        inputs = Picture(file=inputs if inputs.text else None, where=inputs.where)
    if (inputs.file is None) == (inputs.sketch is None):
        raise InputError(
            "`figure` needs either a `file` or a `sketch`", "Write, say, `figure: {file: frame.png}`."
        )
    if inputs.sketch and inputs.width:
        raise InputError("a standard sketch has its own size", "Remove `width`.", inputs.width.where)
    if pen.state.quiet:
        return
    caption, alt = filled(inputs.caption, pen.scope), spoken(filled(inputs.alt, pen.scope))
    if inputs.sketch:
        drawn = standard(inputs.sketch)
        pen.write(
            replace(
                drawn, caption=caption or drawn.caption, alt=alt or drawn.alt, role=inputs.role or "answer"
            )
        )
    elif inputs.file:
        where = inputs.file.where

        def warn(message: str, mend: str) -> None:
            pen.state.warnings.append(InputError(message, mend, where))

        with located(where):
            data, kind = read_picture(pen.path(inputs.file), warn)
        alt = alt or spoken(caption) or "A figure supplied by the author."
        pen.write(Image(data, kind, caption, alt, inputs.role or "question", _width(pen, inputs.width)))


def _width(pen: Pen, source: Source | None) -> float:
    if source is None:
        return Image.width
    share = value_of(pen.read(source, NUMBER, "width"))
    if share is None or not 0.1 <= share <= 1:
        raise InputError("`width` must be from 10% to 100%", "Write, say, `width: 50%`.", source.where)
    return share
