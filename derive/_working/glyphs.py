"""The widths of the shipped fonts' characters, as `tools/measure_glyphs.py` records them."""

from __future__ import annotations

import json
from functools import cache
from pathlib import Path


@cache
def glyph_widths() -> dict[str, dict[str, int]]:
    """For each theme, the width of each character in thousandths of an em."""
    text = Path(__file__).with_name("glyph_widths.json").read_text(encoding="utf-8")
    return {
        theme: {character: int(width) for width, characters in table.items() for character in characters}
        for theme, table in json.loads(text).items()
    }
