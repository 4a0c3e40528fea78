"""Cuts an expression into numbers, words and operators."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from derive import _limits
from derive._errors import Ambiguity, InputError
from derive._maths.numerals import NUMERAL, NUMERAL_WITH_COMMAS

_NAME = r"[^\W\d_]\w*"
NAME = re.compile(_NAME)
_WORD = re.compile(rf"π|{_NAME}(?:\.{_NAME})*|[%°]")
_OPERATOR = re.compile(r"\*\*|[-+*/^×·()\[\],;√]")
_TEN = r"10\s*(?:\^|\*\*)\s*(?:\(([-+]?\d+)\)|\{([-+]?\d+)\}|([-+]?\d+))(?![\d.]|\s*(?:\^|\*\*))"
_POWER_OF_TEN = re.compile(_TEN)
_TIMES_TEN = re.compile(rf"\s*(?:[×·*]\s*|x(?=10)|x\s+(?=10)){_TEN}")


@dataclass(frozen=True)
class Token:
    kind: Literal["number", "word", "operator", "end"]
    text: str
    start: int
    end: int
    spaced: bool


@lru_cache(maxsize=1024)
def tokens(text: str, functions: frozenset[str] = frozenset()) -> list[Token]:
    """The tokens, then an `end`. A comma parts a list or arguments; elsewhere it is part of a number."""
    if len(text) > _limits.EXPRESSION_LENGTH:
        raise InputError(
            f"this expression is longer than {_limits.EXPRESSION_LENGTH} characters",
            "Split it up with `calc`.",
        )
    found: list[Token] = []
    listing: list[bool] = []
    at = 0
    while rest := text[at:].lstrip():
        start = len(text) - len(rest)
        before = found[-1].text if found else ""
        token = _token(text, start, start > at, before, in_list=bool(listing and listing[-1]))
        if token.text in ("(", "["):
            listing.append(token.text == "[" or before in functions)
        elif token.text in (")", "]") and listing:
            listing.pop()
        if len(listing) > _limits.NESTING:
            raise InputError(
                f"brackets are nested more than {_limits.NESTING} deep", "Split it up with `calc`."
            )
        found.append(token)
        at = token.end
    return [*found, Token("end", "", len(text), len(text), True)]


def _token(text: str, start: int, spaced: bool, before: str, in_list: bool) -> Token:
    free = before != "^"
    if free and (power := _POWER_OF_TEN.match(text, start)):
        return Token("number", "1e" + "".join(power.groups("")), start, power.end(), spaced)
    if number := (NUMERAL if in_list else NUMERAL_WITH_COMMAS).match(text, start):
        power = _TIMES_TEN.match(text, number.end()) if free and "e" not in number[0].lower() else None
        if power and before == "/" and "*" not in power[0].partition("10")[0]:
            whole = text[start : power.end()]
            raise Ambiguity(f"`/{whole}` can be read two ways", f"Write `/({whole})` to divide by all of it.")
        if power and before != "/":
            return Token("number", f"{number[0]}e{''.join(power.groups(''))}", start, power.end(), spaced)
        if in_list and re.match(r",\d{3}(?!\d)", text[number.end() :]) and number[0].isdigit():
            raise InputError(
                f"the comma after `{number[0]}` could mark thousands or part two values",
                "Leave out a thousands comma, and put a space after a comma that parts values.",
            )
        return Token("number", number[0], start, number.end(), spaced)
    if word := _WORD.match(text, start):
        return Token("word", word[0], start, word.end(), spaced)
    if operator := _OPERATOR.match(text, start):
        spelt = {"**": "^", ";": ","}.get(operator[0], operator[0])
        return Token("operator", spelt, start, operator.end(), spaced)
    mend = {
        "\\": "Expressions are not LaTeX: write `sqrt(k/m)` and `pi`.",
        "{": "Use round brackets.",
        "=": "Give only the right-hand side.",
    }.get(text[start], "An expression holds numbers, units, names, + - * / ^ and brackets.")
    raise InputError(f"`{text[start]}` cannot stand here in an expression", mend)
