"""How wide maths and text will be, in ems, estimated from the fonts' own advances."""

from __future__ import annotations

from functools import cache, lru_cache
from itertools import pairwise

from derive._render.markup import Spans
from derive._render.math_nodes import Node, gap, styled
from derive._render.math_tree import tree
from derive._working.glyphs import glyph_widths

_ZEROED = str.maketrans("123456789", "000000000")
_SCRIPT = 0.72
_UNKNOWN_WIDTH = 0.75
_AROUND = {"relation": 0.58, "operation": 0.46, "comma": 0.17, "large": 0.5}


@lru_cache(maxsize=8192)
def width(tex: str, theme: str = "hand", display: bool = True) -> float:
    return _width(tex.translate(_ZEROED), theme, display)


def phrase_width(spans: Spans, theme: str = "hand") -> float:
    return sum(
        width(span.text, theme, display=False) if span.kind == "maths" else _letters(span.text, theme)
        for span in spans
    )


@lru_cache(maxsize=16384)
def _width(tex: str, theme: str, display: bool) -> float:
    return _measure(tree(tex), theme, 0 if display else 1)


@cache
def _advance(character: str, theme: str) -> float:
    """In print, a letter takes the wider of its upright and its maths italic forms."""
    widths = glyph_widths()[theme]
    if character not in widths:
        return _UNKNOWN_WIDTH
    italic = widths.get(styled(character, "ITALIC"), 0) if theme == "print" else 0
    return max(widths[character], italic) / 1000


def _letters(text: str, theme: str) -> float:
    return sum(_advance(character, theme) for character in text)


def _measure(node: Node, theme: str, level: int) -> float:
    """`level` is 0 in a display, 1 in a line of text or a fraction, and 2 in a script."""
    tag, text, children, form = node
    if tag == "mspace":
        return float(text) + 0.16 * (form == "unit" and theme == "hand")
    if not children:
        around = _AROUND.get(form, 0.0) if tag == "mo" and level < 2 else 0.0
        return _letters(text, theme) * (1.12 if form.startswith("bold") else 1) + around
    if tag == "mtable":
        columns = zip(*(row.children for row in children), strict=True)
        inner, between = (0, 0.2) if form == "aligned" else (1, 0.9)
        return sum(max(_measure(cell, theme, inner) for cell in column) + between for column in columns)
    if tag == "mfrac":
        level = {"display": 0, "small": 1}.get(form, level)
        return max(_measure(child, theme, level + 1) for child in children) * (_SCRIPT if level else 1) + 0.22
    if form == "fenced":
        size = 0.6 if _is_tall(children[1]) else 0.4
        return _measure(children[1], theme, level) + size * (bool(children[0].text) + bool(children[2].text))
    if tag == "mrow":
        spaces = sum(gap(*pair) for pair in pairwise(children)) + (0.5 if form == "boxed" else 0)
        return sum(_measure(child, theme, level) for child in children) + spaces
    base = _measure(children[0], theme, level)
    if tag in ("msqrt", "mroot"):
        return base + (0.75 if theme == "hand" else 1.05)
    scripts = _SCRIPT * max(_measure(child, theme, 2) for child in children[1:])
    return base + scripts + 0.05 if tag.startswith("msu") else max(base, scripts)


def _is_tall(node: Node) -> bool:
    return node.tag in ("mfrac", "mtable") or node.form == "large" or any(map(_is_tall, node.children))
