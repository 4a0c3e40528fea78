"""Which characters the fonts hold."""

import string

from derive._render.fonts import CORE_RANGES
from derive._render.math_nodes import ACCENTS, styled
from derive._working.commands import SYMBOLS


def between(*ranges: tuple[int, int]) -> set[str]:
    return {chr(code) for first, last in ranges for code in range(first, last + 1)}


RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ", "0123456789+−n", strict=True))
LOWERED = dict(zip("₀₁₂₃₄₅₆₇₈₉ₙ", "0123456789n", strict=True))
SPACES = {"\u2002": 500, "\u2003": 1000, "\u2009": 170, "\u202f": 170, "\u200a": 80, "\u200b": 0}
LETTERS = {*string.ascii_letters, *between((0x391, 0x3A9), (0x3B1, 0x3C9)), *"ϵϕϑϱ∂∇"} - {"\u03a2"}
SIGNS = {*SYMBOLS.values(), *ACCENTS, *ACCENTS.values(), *"\u0305−′″√⏟⏞✗⊥∆≶–—‘’‚“”„•‰€™‹›"}
PLAIN = between((0x20, 0x7E), (0xA0, 0xFF)) | LETTERS | SIGNS | {*RAISED, *LOWERED, *SPACES}
# Latin for every European language and Vietnamese, then modern Greek and Cyrillic.
NAMES = between((0x100, 0x17F), (0x1A0, 0x1A1), (0x1AF, 0x1B0), (0x218, 0x21B), (0x1E80, 0x1E85))
NAMES |= between((0x1EA0, 0x1EF9), (0x384, 0x3CE), (0x400, 0x45F), (0x490, 0x491)) | {*"Əəʼẞ№"}
CORE = between(*CORE_RANGES)


def alphabet(style: str) -> dict[str, str]:
    """Each character of a mathematical alphabet, and the plain letter that it stands for."""
    letters = string.ascii_uppercase if style in ("SCRIPT", "DOUBLE-STRUCK") else sorted(LETTERS)
    found = {styled(letter, style): letter for letter in letters if styled(letter, style) != letter}
    return found | ({"ℎ": "h"} if style == "ITALIC" else {})
