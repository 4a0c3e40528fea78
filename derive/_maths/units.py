"""Reading units as engineers type them."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache

from derive._errors import InputError, suggest
from derive._maths import dimensions as d
from derive._maths.dimensions import Dim
from derive._maths.spelling import plain

# In m/s², where a problem gives no `g` of its own.
USUAL_GRAVITY = 9.81
_INCH = Fraction("0.0254")
_POUND = Fraction("0.45359237")
_POUND_FORCE = _POUND * Fraction("9.80665")

# The symbol that is printed, then other spellings. The only one-letter units are m, s, N and t.
_TABLE: list[tuple[str, Fraction | int | float, Dim]] = [
    ("m metre metres meter meters", 1, d.LENGTH),
    ("km", 1000, d.LENGTH),
    ("cm", Fraction(1, 100), d.LENGTH),
    ("mm", Fraction(1, 1000), d.LENGTH),
    ("μm um micron", Fraction(1, 10**6), d.LENGTH),
    ("in inch inches", _INCH, d.LENGTH),
    ("ft foot feet", 12 * _INCH, d.LENGTH),
    ("kg Kg kilogram kilograms", 1, d.MASS),
    ("gram grams", Fraction(1, 1000), d.MASS),
    ("t tonne tonnes Mg", 1000, d.MASS),
    ("lbm", _POUND, d.MASS),
    ("slug slugs", _POUND_FORCE / (12 * _INCH), d.MASS),
    ("s sec secs second seconds", 1, d.TIME),
    ("ms millisecond", Fraction(1, 1000), d.TIME),
    ("min minute minutes", 60, d.TIME),
    ("hr hour hours", 3600, d.TIME),
    ("N newton newtons", 1, d.FORCE),
    ("kN KN", 10**3, d.FORCE),
    ("MN", 10**6, d.FORCE),
    ("GN", 10**9, d.FORCE),
    ("lb lbf lbs", _POUND_FORCE, d.FORCE),
    ("kip kips", 1000 * _POUND_FORCE, d.FORCE),
    ("Pa", 1, d.PRESSURE),
    ("kPa KPa", 10**3, d.PRESSURE),
    ("MPa", 10**6, d.PRESSURE),
    ("GPa", 10**9, d.PRESSURE),
    ("bar", 10**5, d.PRESSURE),
    ("atm", 101325, d.PRESSURE),
    ("psi", _POUND_FORCE / _INCH**2, d.PRESSURE),
    ("ksi", 1000 * _POUND_FORCE / _INCH**2, d.PRESSURE),
    ("psf", _POUND_FORCE / (12 * _INCH) ** 2, d.PRESSURE),
    ("ksf", 1000 * _POUND_FORCE / (12 * _INCH) ** 2, d.PRESSURE),
    ("pcf", _POUND_FORCE / (12 * _INCH) ** 3, d.UNIT_WEIGHT),
    ("joule joules", 1, d.MOMENT),
    ("kJ", 10**3, d.MOMENT),
    ("litre litres liter liters", Fraction(1, 1000), d.VOLUME),
    ("mph", Fraction("0.44704"), d.VELOCITY),
    ("kph", Fraction(1000, 3600), d.VELOCITY),
    ("gal Gal", Fraction(1, 100), d.ACCELERATION),
    ("Hz hz hertz cps", 1, d.RATE),
    ("kHz", 1000, d.RATE),
    ("rpm", Fraction(1, 60), d.RATE),
    ("rad rads radian radians", 1, d.NUMBER),
    ("mrad", Fraction(1, 1000), d.NUMBER),
    ("° deg degree degrees", math.pi / 180, d.NUMBER),
    ("% percent", Fraction(1, 100), d.NUMBER),
]
_UNITS = {
    spelling: (names.split()[0], Fraction(factor), dim)
    for names, factor, dim in _TABLE
    for spelling in names.split()
}
_RUN_TOGETHER = {
    **{
        f"{force}{length}": (force, length)
        for force in ("N", "kN", "KN", "MN", "GN")
        for length in ("m", "mm")
    },
    **{"Ns": ("N", "s"), "kNs": ("kN", "s"), "Nms": ("N", "m", "s"), "kgm": ("kg", "m")},
}
_CYCLIC = {"Hz", "kHz", "rpm"}
_WORD = re.compile(r"([^\W\d_]+|[%°])(?:\^\(([-+]?\d\d?(?:\.\d+)?)\)|\^?([-+]?\d\d?(?:\.\d+)?)(?!\d))?")


@dataclass(frozen=True)
class Unit:
    """`powers` holds each symbol with its power, as typed; `factor` is the unit's size in SI."""

    powers: tuple[tuple[str, float], ...]
    factor: Fraction
    dim: Dim

    @cached_property
    def rate(self) -> str | None:
        """`Hz` where this counts cycles, `rad/s` where it measures an angle per time."""
        symbols = {symbol for symbol, _ in self.powers}
        if self.dim != d.RATE:
            return None
        return "Hz" if symbols & _CYCLIC else "rad/s" if symbols & {"rad", "°"} else None

    def __str__(self) -> str:
        above, below = self._sides(lambda symbol, power: symbol if power == 1 else f"{symbol}^{power:g}")
        if not below:
            return " ".join(above)
        return f"{' '.join(above) or 1}/" + (below[0] if len(below) == 1 else f"({' '.join(below)})")

    @cached_property
    def tex(self) -> str:
        def word(symbol: str, power: float) -> str:
            text = _SPECIAL_TEX.get(symbol, rf"\text{{{symbol}}}")
            return text if power == 1 else f"{text}^{{{power:g}}}"

        above, below = self._sides(word)
        if not above or not below:
            return r"\,".join(word(*pair) for pair in self.powers)
        under = r"\,".join(below)
        return r"\,".join(above) + "/" + (under if len(below) == 1 else f"({under})")

    def _sides(self, word: Callable[[str, float], str]) -> tuple[list[str], list[str]]:
        above = [word(symbol, power) for symbol, power in self.powers if power > 0]
        return above, [word(symbol, -power) for symbol, power in self.powers if power < 0]


_SPECIAL_TEX = {"hr": r"\text{h}", "g": "g", "%": r"\%", "°": r"^{\circ}", "μm": r"\mu\text{m}"}


@lru_cache(maxsize=2048)
def is_unit(text: str) -> bool:
    try:
        return bool(unit(text).powers)
    except InputError:
        return False


@lru_cache(maxsize=1024)
def unit(text: str) -> Unit:
    """Read `kN/m^2`, `N·m²`, `kg-m^2` or `kg/m s`. All that follows a `/` is below the line."""
    spelt = re.sub(r"^1\s*(?=/|$)", "", plain(text).strip().replace("**", "^"))
    spelt = re.sub(r"\bkm/h\b", "km/hr", re.sub(r"\bper\b", "/", spelt))
    powers: list[tuple[str, float]] = []
    for index, side in enumerate([] if spelt == "-" else spelt.split("/")):
        side = side.strip()
        inner = side[1:-1] if side.startswith("(") and side.endswith(")") else side
        if _WORD.sub("", inner).strip(" *·.-") or inner.endswith("-") or (index and not inner):
            raise InputError(f"`{text}` is not a unit", "Write a unit such as `kN/m^2` or `N m^2`.")
        for word, bracketed, bare in _WORD.findall(inner):
            power = float(bracketed or bare or 1)
            *leading, last = _RUN_TOGETHER.get(word, (word,))
            for spelling, exponent in [*((each, 1.0) for each in leading), (last, power)]:
                powers.append((_symbol(spelling), -exponent if index else exponent))
    if len(powers) > 12 or sum(abs(power) for _, power in powers) > 30:
        raise InputError(f"the unit `{text}` has too many powers", "Write it more simply.")
    factor, dim = Fraction(1), d.NUMBER
    for symbol, power in powers:
        _, size, kind = _UNITS[symbol]
        factor *= size ** int(power) if power.is_integer() else Fraction(float(size) ** power)
        dim *= kind**power
    return Unit(tuple(powers), factor, dim)


def _symbol(word: str) -> str:
    if word not in _UNITS:
        mend = {
            "g": "`g` is gravity; the unit of mass is `gram`.",
            "ton": "Write `tonne` for 1000 kg, or use `kip`.",
            "k": "Write `kip` in full.",
        }.get(word)
        raise InputError(f"`{word}` is not a unit that derive knows", mend or suggest(word, _UNITS))
    return _UNITS[word][0]


def gravity_unit(size: float) -> Unit:
    """The unit `g`, whose size is the problem's own."""
    return Unit((("g", 1.0),), Fraction(repr(size)), d.ACCELERATION)
