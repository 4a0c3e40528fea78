"""A shear frame, or a stick of lumped masses, as the question sets it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, groupby, pairwise

from derive._english import counted
from derive._maths.evaluation import value_of
from derive._methods.kit.pen import Pen
from derive._methods.kit.structures import Lumped, Storey
from derive._methods.sketches import symbols
from derive._methods.sketches.canvas import SMALL, Canvas, width_of
from derive._methods.sketches.captions import LONGEST_LABEL, listed, scaled, sentences
from derive._methods.sketches.frame_outline import MOST_LABELLED, Outline
from derive._methods.sketches.geometry import DOWN, LEFT, RIGHT, UP, UP_RIGHT
from derive._methods.sketches.givens import Givens, Load
from derive._working.figure import Figure, Point

_TALLEST = 250.0
_LINE = 13.0


@dataclass(frozen=True)
class _Wording:
    mass: str
    stiffness: tuple[str, ...]
    height: str


def _wording(givens: Givens, storey: Storey, tag: str) -> _Wording:
    mixed = len({group.ends for group in storey.columns}) > 1
    lines = []
    for group in storey.columns[:3]:
        kind = "pinned " * (mixed and group.ends == "fixed-pinned")
        count = counted(group.count, f"{kind}column")
        lines += [count + ("," if group.count == 1 else ", each"), givens.label(group.rigidity, "EI")]
    if all(width_of(line) < 30 for line in lines[1::2]):
        lines = [" ".join(pair) for pair in zip(lines[::2], lines[1::2], strict=True)]
    lines += ["and others"] * (len(storey.columns) > 3)
    height = givens.label(storey.height, formula=True) if storey.height else ""
    return _Wording(
        givens.label(storey.mass, "m" + tag),
        tuple(lines or [givens.label(storey.stiffness, "k" + tag)]),
        height,
    )


def _stack(canvas: Canvas, lines: Sequence[str], at: Point, side: Point) -> None:
    for row, text in enumerate(lines):
        canvas.label(text, ((at[0], at[1] + _LINE * ((len(lines) - 1) / 2 - row)), side), size=SMALL)


def _floor_loads(canvas: Canvas, givens: Givens, outline: Outline, loads: Sequence[Load]) -> list[str]:
    words, many = [], len(loads) > MOST_LABELLED
    for floor, group in groupby(sorted(loads, key=lambda load: -(load.floor or 0)), lambda load: load.floor):
        level, tip = outline.levels[floor or -1], -3.0 if outline.width else -7.0
        values = [load.value for load in group]
        text, sign = givens.size_label(values[0], f"F_{{{floor}}}" if floor and len(loads) > 1 else "F")
        if len(values) > 1:
            both = " and ".join(givens.label(value, short=True) or "$F$" for value in values)
            text, sign = both if width_of(both) < LONGEST_LABEL else f"{len(values)} forces", 1
        ends = [(tip - 26, level), (tip, level)]
        canvas.line(*ends[::sign], arrows="end", ink="accent", weight="thin" if many else "line")
        canvas.label(text, ((tip - 27, level), LEFT), ink="accent", optional=many)
        words.append(f"{text} on floor {floor or outline.structure.freedoms}")
    return words


def _finished(
    canvas: Canvas, givens: Givens, outline: Outline, loads: Sequence[Load], ground: bool, *words: str
) -> Figure:
    loaded = _floor_loads(canvas, givens, outline, loads)
    if ground:
        symbols.shaking(canvas, (outline.width / 2, -26))
    alt = sentences(*words, f"Loads: {listed(loaded)}" if loaded else "", "The ground shakes" * ground)
    return canvas.figure(alt, role="question")


def frame_figure(pen: Pen, frame: Lumped, loads: Sequence[Load], ground: bool) -> Figure:
    givens, canvas, count = Givens(pen), Canvas(), len(frame.storeys)
    tall = count > MOST_LABELLED or sum(len(storey.columns) for storey in frame.storeys) > MOST_LABELLED + 1
    wordings = [
        _wording(givens, storey, "_{j}" if tall else f"_{{{j}}}" * (count > 1))
        for j, storey in enumerate(frame.storeys, 1)
    ]
    known = [storey.height for storey in frame.storeys if storey.height]
    shares = (givens.proportions(known) if len(known) == count else None) or [1.0] * count
    if tall:
        heights = [share * _TALLEST / sum(shares) for share in shares]
    else:
        usual = min(72.0, max(32.0, 110 / count + 8))
        heights = [
            max(usual * share, 8 + _LINE * max(1.6, len(w.stiffness) + 0.9 * bool(loads)))
            for share, w in zip(shares, wordings, strict=True)
        ]
    width = 56.0 if tall else max(78.0, *(width_of(wording.mass, SMALL) + 14 for wording in wordings))
    outline = Outline(frame, [0.0, *accumulate(heights)], width)
    outline.draw(canvas)
    words = (_label_runs if tall else _label_storeys)(canvas, outline, wordings)
    pins = outline.pinned_bases
    base = "pinned and fixed bases" if len(pins) > 1 else "pinned bases" if True in pins else "fixed bases"
    opening = f"A frame of {counted(count, 'storey')} with rigid floors and {base}"
    opening += ", and pins at the heads of columns" * any(outline.pin(j, 0) == "head" for j in range(count))
    return _finished(canvas, givens, outline, loads, ground, opening, listed(words, "; "))


def _label_storeys(canvas: Canvas, outline: Outline, wordings: Sequence[_Wording]) -> list[str]:
    words, width = [], outline.width
    for j, (wording, (bottom, top)) in enumerate(zip(wordings, pairwise(outline.levels), strict=True), 1):
        canvas.label(wording.mass, ((width / 2, top), UP), ((width / 2 + 2, top), UP_RIGHT), size=SMALL)
        _stack(canvas, wording.stiffness, (outline.columns[0] - 2, (bottom + top) / 2), LEFT)
        if wording.height:
            symbols.dimension(canvas, (width + 18, bottom), (width + 18, top), wording.height, RIGHT, SMALL)
        words.append(
            f"storey {j}: "
            + listed(
                [wording.mass, " ".join(wording.stiffness), wording.height and f"height {wording.height}"]
            )
        )
    return words


def _label_runs(canvas: Canvas, outline: Outline, wordings: Sequence[_Wording]) -> list[str]:
    """A tall frame has a bracket for each run of like storeys, or else only floor numbers."""
    runs = [
        (wording, [j for j, _ in run])
        for wording, run in groupby(enumerate(wordings, 1), lambda each: each[1])
    ]
    x, levels, words = outline.width + 14, outline.levels, []
    if len(runs) > 5:
        for floor in sorted(
            {*range(5, len(wordings), 5 * (1 + len(wordings) // 51)), 1, len(wordings)}, reverse=True
        ):
            canvas.label(f"floor {floor}", ((x - 10, levels[floor]), RIGHT), size=SMALL, optional=True)
        return ["Its storeys differ"]
    ceiling, entries = -10.0, []
    for wording, floors in runs:
        name = f"storeys {floors[0]} to {floors[-1]}" if len(floors) > 1 else f"storey {floors[0]}"
        lines = [
            name + ":",
            wording.mass,
            *wording.stiffness,
            *([f"height {wording.height}"] if wording.height else []),
        ]
        bottom, top = levels[floors[0] - 1] + 0.5, levels[floors[-1]] - 0.5
        half = _LINE * len(lines) / 2 + 3
        middle = max((bottom + top) / 2, ceiling + half)
        ceiling = middle + half
        canvas.lines(
            [
                [(x - 3, bottom), (x, bottom), (x, top), (x - 3, top)],
                [(x, (bottom + top) / 2), (x + 14, middle)],
            ],
            weight="hair",
            exact=True,
        )
        entries.append((lines, middle))
        words.append(f"{lines[0]} {listed(lines[1:])}")
    for lines, middle in entries:
        _stack(canvas, lines, (x + 15, middle), RIGHT)
    return words


def stick_figure(pen: Pen, stick: Lumped, loads: Sequence[Load], ground: bool) -> Figure | None:
    """Matrices say nothing of the structure's form, so only those with heights are drawn."""
    if not stick.heights:
        return None
    givens, canvas, count = Givens(pen), Canvas(), stick.freedoms
    shares = givens.proportions(stick.heights) or [(j + 1) / count for j in range(count)]
    if not all(a < b for a, b in pairwise([0.0, *shares])):
        return None
    outline = Outline(stick, [0.0, *scaled(shares, min(_TALLEST, 30 + 36 * count))], 0.0)
    outline.draw(canvas)
    rows, many = stick.mass.rows, count > MOST_LABELLED
    words: list[str] = []
    lumped = all(value_of(entry) == 0 for i, row in enumerate(rows) for entry in row[:i])
    masses = [
        givens.label(rows[j][j], f"m_{{{j + 1}}}") if lumped else f"$u_{{{j + 1}}}$" for j in range(count)
    ]
    x = 22 + max(width_of(text, SMALL) for text in masses)
    canvas.line((x, 0), (x, outline.levels[-1]), weight="hair")
    canvas.lines([((x - 3, level), (x + 3, level)) for level in outline.levels], weight="hair")
    canvas.label("height", ((x, outline.levels[-1] + 7), UP), ((x, 0), DOWN), size=SMALL)
    for j in reversed(range(count)):
        height, level = givens.label(stick.heights[j], formula=True), outline.levels[j + 1]
        canvas.label(masses[j], ((6, level), RIGHT), size=SMALL, optional=many)
        canvas.label(height, ((x + 3, level), RIGHT), size=SMALL, optional=many)
        words.insert(0, f"{masses[j]} at {height or 'its floor'}")
    return _finished(
        canvas, givens, outline, loads, ground, f"A stick model of {count} masses: {listed(words, '; ')}"
    )
