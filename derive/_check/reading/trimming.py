"""Trims from a statement what is no part of it: a bullet, an equation's number, a stray figure."""

from __future__ import annotations

import re

from derive._check.reading.tokens import Token

_LETTERS = {
    "EQUALS": "=",
    "NUMBER": "n",
    "UNIT": "u",
    "EITHER": "u",
    "OPEN": "(",
    "CLOSE": ")",
    "DOTS": "-",
    "NAME": "a",
}
# Over one letter for each token, a capital if a space comes before it.
_AFTER_VALUE = re.compile(r"=-?[nN](?:[uU]?(-*[(\[][nN]\)|-+)|[uU](N[uU]?|\([nNaA]\)))$")


def trimmed(tokens: list[Token], opens_line: bool) -> list[Token]:
    is_bullet = len(tokens) > 2 and tokens[0].text == "-" and tokens[0].style == "typed" and tokens[1].spaced
    tokens = tokens[opens_line and is_bullet :]
    tokens = _without_debris(tokens)
    ending = tokens[-12:]
    found = _AFTER_VALUE.search("".join(map(_letter, ending)))
    if found is None:
        return tokens
    extra = ending[found.start(found.lastindex or 1) :]
    labels = [token.text for token in extra if token.kind == "NUMBER"]
    is_apart = extra[0].spaced or extra[0].kind != "OPEN" or ending[-len(extra) - 1].kind == "UNIT"
    return (
        tokens[: -len(extra)]
        if is_apart and all(re.fullmatch(r"\d{1,2}", label) for label in labels)
        else tokens
    )


def _without_debris(tokens: list[Token]) -> list[Token]:
    """A value and its unit may be followed by a stray brace, the remains of a figure, or half a unit."""
    last = max((at for at, token in enumerate(tokens) if token.kind == "EQUALS"), default=len(tokens))
    end = last + 3 + (last + 1 < len(tokens) and tokens[last + 1].kind == "SIGN")
    kinds = [token.kind for token in tokens[end - 2 : end + 1]]
    is_debris = kinds[:2] == ["NUMBER", "UNIT"] and kinds[2:] in (["BAD"], ["MATRIX"], ["END"], ["DOTS"])
    is_cut_short = kinds == ["NUMBER", "UNIT", "SLASH"] and end + 1 == len(tokens)
    return tokens[:end] if is_debris or is_cut_short else tokens


def _letter(token: Token) -> str:
    letter = "-" if token.text == "-" else _LETTERS.get(token.kind, "x")
    return letter.upper() if token.spaced else letter
