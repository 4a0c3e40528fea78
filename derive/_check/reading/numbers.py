"""Numbers as people write them: grouped, with a decimal comma, or with a power of ten."""

from __future__ import annotations

import re

from derive._check.tree import Node, Number, Op, either
from derive._maths.numerals import numeral_tex

_COMMA = r"(?:,|\{,\})"
_GAP = r"(?: ?\\[,;: !]\s?|[ '~])"
_SPACE = r"(?:\s|\\[,;:! ]){0,4}"
# `4.10^7` has a point for a cross, but `22.10^2` is a square.
_POINT = r"\.(?!10\s*\^\{?(?:-|[5-9]|\d\d))"
_DIGITS = (
    rf"[1-9]\d{{0,2}}(?:{_GAP}\d{{3}})+(?!\d)(?:(?:\.|{_COMMA})\d+)?"
    rf"|\d+(?:(?:{_POINT}|{_COMMA}(?:\\!)?)\d+(?:(?:\.(?!10\s*\^)|{_COMMA}(?:\\!)?)\d+)*)?"
    r"(?:\.(?=[eE][-+]?\d))?|\.\d+"
)
_EXPONENT = r"[eE]([-+]?\d{1,3})(?![\d.]\d)"
_TEN = r"10\s*(?:\^|\*\*)\s*(?:[{(]\s*([-+]?\s*\d{1,3})\s*[})]|([-+]?\d{1,3})(?!\.?\d))"
_CROSS = rf"{_SPACE}(?:\\times|\\cdot|\\text\{{ ?x ?\}}|[xX×*·]){_SPACE}"
_NUMBER = re.compile(
    rf"({_DIGITS})(?:{_EXPONENT}| E([-+]?\d\d?)(?![\d.])|(?:{_CROSS}|\.|{_SPACE}){_TEN})?", re.ASCII
)
# Text copied from a PDF loses its superscripts: `3.75 × 106`.
_FLATTENED_TEN = re.compile(rf"{_CROSS}10([2-9]|1[0-2])(?![\d.,^])", re.ASCII)
_SIMPLE = re.compile(r"(\d+(?:\.\d+)?)", re.ASCII)
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?")
_DOTTED_THOUSANDS = re.compile(r"[1-9]\d{0,2}(\.\d{3})+(,\d+)?")


def uses_decimal_comma(text: str) -> bool:
    commas = re.findall(
        rf"(?<![\d,._{{\[])(?:0{_COMMA}\d+|\d+{_COMMA}(?:\d{{1,2}}|\d{{4,}}))(?![\d,.]?\d)", text
    )
    return len(commas) > len(re.findall(r"\d\.(?:\d{1,2}|\d{4,})(?!\d)|\b0\.\d", text))


def read_number(
    text: str, at: int, line: int, comma: bool, *, simple: bool = False, in_list: bool = False
) -> tuple[Node, int, str] | None:
    """The number that starts at `at`, where it ends, and its LaTeX. A `simple` one is an exponent."""
    found = _NUMBER.match(text, at)
    if found is None:
        return None
    digits = re.sub(_GAP, "", found[1]).replace("{,}", ",").rstrip(".")
    readings = [] if simple else _readings(digits, comma or "{,}" in found[1], comma, in_list)
    if not readings or len(digits) > 40:
        if (found := _SIMPLE.match(text, at)) is None or len(found[1]) > 40:
            return None
        readings, digits = [found[1]], found[1]
    power = next((int(each.replace(" ", "")) for each in found.groups()[1:] if each), 0)
    if abs(power) > 250:
        return None
    shown = f"{readings[0]}e{power}" if power else readings[0]
    tex = numeral_tex(shown, comma) if readings[0] != "1" or not power else rf"1 \times 10^{{{power}}}"
    options: list[Node] = [number_of(each, power, line) for each in readings]
    if (
        not (simple or power)
        and "/" not in text[max(at - 2, 0) : at]
        and (ten := _FLATTENED_TEN.match(text, found.end()))
    ):
        factor = number_of("10" + ten[1], 0, line)
        options = [Op("mul", (options[0], factor)), number_of(readings[0], int(ten[1]), line)]
        return either(options), ten.end(), rf"{tex} \times {factor.text}"
    return either(options), found.end(), tex


def _readings(digits: str, may_be_decimal: bool, comma: bool, in_list: bool) -> list[str]:
    """What a run of digits, points and commas may mean; nothing if it is a list such as `1,2,3`."""
    as_thousands, as_decimal = digits.replace(",", ""), digits.replace(".", "").replace(",", ".")
    if re.fullmatch(r"0\d{2,}", digits):
        return [f"0.{digits[1:]}", digits]
    if "," not in digits:
        if _DOTTED_THOUSANDS.fullmatch(digits) and (comma or digits.count(".") > 1):
            return [as_decimal, digits] if digits.count(".") == 1 else [as_decimal]
        return [digits] if digits.count(".") < 2 else []
    if _THOUSANDS.fullmatch(digits):
        if digits.count(",") > 1 or "." in digits or (digits.endswith("000") and not comma):
            return [as_thousands]
        return [as_decimal, as_thousands] if comma else [as_thousands, as_decimal]
    if _DOTTED_THOUSANDS.fullmatch(digits):
        return [as_decimal]
    if re.fullmatch(r"\d+,\d+", digits) and (may_be_decimal or not (in_list or digits in ("1,2", "2,3"))):
        return [as_decimal]
    return []


def number_of(digits: str, power: int = 0, line: int = 0) -> Number:
    whole, point, decimals = digits.partition(".")
    figures = (whole + decimals).lstrip("0")
    padding = 0 if point or not figures else len(figures) - len(figures.rstrip("0"))
    text = f"{digits}e{power}" if power else digits
    place = 10.0 ** (power - len(decimals) + padding)
    return Number(float(text), len(figures) - padding, place, text, not point, padding, line=line)
