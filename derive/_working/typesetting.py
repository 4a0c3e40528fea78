"""Sets a label's runs in a theme's font."""

from __future__ import annotations

import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache

from derive._working.figure import Label
from derive._working.glyphs import glyph_widths
from derive._working.lettering import Face, runs_of

Box = tuple[float, float, float, float]

_SCRIPT_SIZE = 0.74
_RISE = {0: 0.0, -1: -0.2, 1: 0.38}
WORD_SPACING = {"hand": -0.13, "print": 0.0}
_UNKNOWN_WIDTH = 1000
_SHARE_BEFORE = {"left": 0.0, "centre": 0.5, "right": 1.0}


@dataclass(frozen=True)
class Piece:
    """Characters as the font has them. Lengths, and the `scale` of its type, are in ems of the label."""

    text: str
    start: float
    width: float
    rise: float
    scale: float
    accent: str

    @property
    def short(self) -> bool:
        """True where no letter rises above an x, so that an accent sits low."""
        return set(unicodedata.normalize("NFKC", self.text)) <= set("acegmnopqrsuvwxyzαγεηικμνπρστυφχω")


@cache
def in_face(character: str, face: Face) -> str:
    """The Unicode maths letter for a plain one, where there is such a letter."""
    if face == "upright" or not character.isalpha():
        return character
    name = (
        unicodedata.name(character, "").removeprefix("LATIN ").removeprefix("GREEK ").replace("LETTER ", "")
    )
    try:
        return unicodedata.lookup(f"MATHEMATICAL {face.upper()} {name}")
    except KeyError:
        return "ℎ" if character == "h" else character


@lru_cache(maxsize=4096)
def pieces_of(label: str, theme: str) -> tuple[Piece, ...]:
    """A superscript that follows a subscript stands over it."""
    widths, pieces = glyph_widths()[theme], []
    end = at = script_start = 0.0
    level = 0
    for run in runs_of(label):
        face = "upright" if theme == "hand" and run.face == "italic" else run.face
        text = "".join(in_face(character, face) for character in run.text)
        width = sum(widths.get(character, _UNKNOWN_WIDTH) for character in text) / 1000
        width += WORD_SPACING[theme] * text.count(" ")
        # A star is drawn small and high already.
        rise, scale = (0.14, 1.0) if text == "*" else (_RISE[run.level], _SCRIPT_SIZE if run.level else 1.0)
        width *= scale
        if run.level != level:
            at = script_start if run.level and level else end
            script_start, level = at, run.level
        pieces.append(Piece(text, at, width, rise, scale, run.accent))
        at += width
        end = max(end, at)
    return tuple(pieces)


def width_in(label: str, theme: str) -> float:
    return max((piece.start + piece.width for piece in pieces_of(label, theme)), default=0.0)


@lru_cache(maxsize=4096)
def extent(label: str) -> tuple[float, float, float]:
    """The width, depth and height in ems that hold a label in every font."""
    runs = runs_of(label)
    depth = 0.36 if any(run.level < 0 for run in runs) else 0.24
    height = 0.96 if any(run.level > 0 or run.accent for run in runs) else 0.8
    # TeX leaves a space on each side of a cross.
    spare = 0.1 + 0.35 * label.count(r"\times")
    return max(width_in(label, theme) for theme in glyph_widths()) * 1.02 + spare, depth, height


def left_edge(label: Label, width: float) -> float:
    return label.at[0] - _SHARE_BEFORE[label.align] * width


def box_of(label: Label) -> Box:
    width, depth, height = (label.size * ems for ems in extent(label.text))
    left = left_edge(label, width)
    return left, label.at[1] - depth, left + width, label.at[1] + height
