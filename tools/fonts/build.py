"""Rebuilds templates/fonts. Needs fonttools and brotli, and the source fonts from npm:

npm install --prefix SOURCES @fontsource/{kalam,playpen-sans,stix-two-math,stix-two-text}@5.3.0
python tools/fonts/build.py SOURCES
python tools/measure_glyphs.py
"""

import io
import shutil
import sys
from pathlib import Path

from fontTools.ttLib import TTFont
from hand import hand_font
from outlines import Sources, subset
from printed import print_maths_font, print_text_font
from repertoire import CORE

OUTPUT = Path(__file__).parents[2] / "templates" / "fonts"
LICENCES = {"kalam": "Kalam", "playpen-sans": "PlaypenSans", "stix-two-math": "STIXTwo"}


def save(font: TTFont, name: str) -> None:
    """The whole font for Typst and LuaLaTeX; for the web, what most pages need apart from what few do."""
    whole = io.BytesIO()
    font.recalcTimestamp = False
    font.save(whole)
    (OUTPUT / f"{name}.ttf").write_bytes(whole.getvalue())
    held = set(font.getBestCmap())
    core = {code for code in held if chr(code) in CORE or code > 0xFFFF}
    for suffix, codes in (("", core), ("-Extra", held - core)):
        if codes and not (suffix and name == "CribPrintMath"):
            part = subset(
                TTFont(io.BytesIO(whole.getvalue()), recalcTimestamp=False), codes, maths=not suffix
            )
            part.flavor = "woff2"
            part.save(OUTPUT / f"{name}{suffix}.woff2")


def main(folder: Path) -> None:
    sources = Sources(folder / "node_modules" / "@fontsource")
    fonts = {
        "CribHand": hand_font(sources, bold=False),
        "CribHand-Bold": hand_font(sources, bold=True),
        "CribPrintMath": print_maths_font(sources),
        **{f"CribPrint-{style}": print_text_font(sources, style) for style in ("Regular", "Italic", "Bold")},
    }
    for name, font in fonts.items():
        save(font, name)
    for package, name in LICENCES.items():
        shutil.copyfile(sources.folder / package / "LICENSE", OUTPUT / f"LICENSE-{name}.txt")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
