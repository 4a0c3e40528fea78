"""Records the glyph widths by which lines are broken and labels placed. Run it after changing a font."""

import json
from pathlib import Path

from fontTools.ttLib import TTFont

ROOT = Path(__file__).parent.parent
FONTS = {"hand": "CribHand.ttf", "print": "CribPrintMath.ttf"}
TABLE = ROOT / "derive" / "_working" / "glyph_widths.json"


def widths(path):
    """Each width, in thousandths of an em, with the characters that have it."""
    font = TTFont(path)
    table = {}
    for code, glyph in sorted(font.getBestCmap().items()):
        width = round(font["hmtx"][glyph][0] * 1000 / font["head"].unitsPerEm)
        table[width] = table.get(width, "") + chr(code)
    return dict(sorted(table.items()))


if __name__ == "__main__":
    tables = {theme: widths(ROOT / "templates" / "fonts" / name) for theme, name in FONTS.items()}
    TABLE.write_text(json.dumps(tables, ensure_ascii=False, indent=0) + "\n", encoding="utf-8")
