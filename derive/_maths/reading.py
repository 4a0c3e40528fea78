"""Reads an expression or a given, choosing between a unit and names by the dimension that is needed."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations

from derive._errors import Ambiguity, InputError, UnitFault
from derive._maths.consistency import check_rates, dimension
from derive._maths.dimensions import RATE, Dim
from derive._maths.grammar import CALLS, Names, Parser, literal
from derive._maths.matrices import expanded
from derive._maths.numerals import DecimalMark, read_numeral
from derive._maths.spelling import plain
from derive._maths.systems import SI, describe
from derive._maths.tokens import tokens
from derive._maths.tree import Add, Expr, Matrix, Quantity
from derive._maths.units import USUAL_GRAVITY, gravity_unit, unit

_MOST_DOUBTS = 8
_IN_FULL = {"m": "metre", "s": "second", "N": "newton", "t": "tonne", "in": "inch", "ms": "millisecond"}


@dataclass(frozen=True)
class Reading:
    expr: Expr
    as_names: frozenset[int]
    refusal: InputError | None


def read_expression(
    text: str, names: Names, need: Dim | Sequence[Dim] | None = None, what: str = "this"
) -> Expr:
    """The tree of `text`, checked for dimension. `need` is the dimension that it must have, or a choice."""
    allowed = [need] if isinstance(need, Dim) else list(need or [])

    def fits(expr: Expr) -> None:
        whole = expanded(expr)
        if allowed and isinstance(whole, Matrix):
            raise InputError(f"{what} must be a single value, not a list", "Pick one entry, as in `u[2]`.")
        for entry in whole.entries if isinstance(whole, Matrix) else [whole]:
            found = dimension(entry)
            if allowed and found is not None and found not in allowed:
                base, needed = SI.base(allowed[0]), " or ".join(map(describe, allowed))
                raise UnitFault(
                    f"{what} must be {needed}, but `{text}` is {describe(found)}",
                    f"Give it in a unit such as `{base}`." if base.powers else "Give it with no unit.",
                )
            check_rates(entry)

    return read_fitting(text, names, fits)


def read_fitting(text: str, names: Names, fits: Callable[[Expr], None]) -> Expr:
    """The one reading of `text` that `fits` does not refuse."""
    text = plain(text).strip()
    if not text:
        raise InputError("a value is missing here", "Give a number with its unit, or an expression.")
    listed = tokens(text, CALLS)
    doubts: dict[int, tuple[str, str]] = {}
    readings: list[Reading] = []
    errors: dict[frozenset[int], InputError] = {}
    tried: set[frozenset[int]] = set()
    while waiting := [choice for choice in _choices(doubts) if choice not in tried]:
        for choice in waiting:
            tried.add(choice)
            parser = Parser(text, listed, names, choice)
            try:
                expr = parser.whole()
                fits(expr)
                readings.append(Reading(expr, choice, parser.refusal))
            except InputError as error:
                errors[choice] = parser.refusal or error
            doubts |= parser.doubtful
    if not readings:
        # Where time is in use, a `t` that fits neither way was more likely time than tonnes.
        likely = errors[frozenset(at for at, (_, run) in doubts.items() if run == "t")]
        raise next((error for error in errors.values() if isinstance(error, Ambiguity)), likely)
    if len(readings) > 1:
        raise _name_or_unit(*doubts[min(readings[0].as_names ^ readings[1].as_names)])
    if readings[0].refusal:
        raise readings[0].refusal
    return readings[0].expr


def _choices(doubts: dict[int, tuple[str, str]]) -> list[frozenset[int]]:
    if len(doubts) > _MOST_DOUBTS:
        raise _name_or_unit(*doubts[min(doubts)])
    return [frozenset(some) for count in range(len(doubts) + 1) for some in combinations(doubts, count)]


def _name_or_unit(number: str, run: str) -> InputError:
    in_full = re.sub(r"[A-Za-z]+", lambda word: _IN_FULL.get(word[0], word[0]), run)
    as_unit = f"`{number} {in_full}` for the unit" if in_full != run else f"rename `{run}` to use the unit"
    return InputError(
        f"in `{number} {run}`, `{run}` could be a name or a unit",
        f"Write `{number}*{run}` for the name, or {as_unit}.",
    )


def read_given(text: str, mark: DecimalMark = None, gravity: float = USUAL_GRAVITY) -> Quantity:
    """A number and its unit, and nothing more. `0.3 g` is an acceleration."""
    spelt = plain(text).strip()
    sign, spelt = ("-", spelt[1:].lstrip()) if spelt.startswith("-") else ("", spelt.removeprefix("+"))
    head = re.match(r"[-+\d.,' eE×·*x^(){}]*", spelt)
    numeric = (head[0] if head else "").rstrip("eEx*×·({ ")
    first = tokens(re.sub(r"\{([-+]?\d+)\}", r"\1", numeric))
    rest = spelt[len(numeric) :].strip()
    is_expression = len(first) != 2 or first[0].kind != "number" or re.search(r"^[*×·]|\+|/\s*\d|\s\d", rest)
    if is_expression:
        raise InputError(
            f"a given is a number with its unit, which `{text}` is not",
            "Write it like `4e7 N m^2`; put an expression in a `calc` step.",
        )
    value, digits = read_numeral(first[0].text, mark)
    in_unit = gravity_unit(gravity) if rest == "g" else unit(rest)
    return literal(sign + digits if value else digits, in_unit)


def read_relation(text: str, names: Names) -> tuple[list[Expr], list[str]]:
    """The sides of `V_b = 60 kN` or `2 Hz < f_1 <= 4 Hz`, all of one dimension, and their signs."""
    pieces = re.split(r"(<=|>=|!=|==|[<>=])", plain(text))
    sides, signs = (
        [piece.strip() for piece in pieces[::2]],
        [sign.replace("==", "=") for sign in pieces[1::2]],
    )
    if not signs:
        raise InputError(f"`{text}` has no `=`, `<` or `>`", "Write both sides, as in `V_b = 60 kN`.")
    errors = []
    for side in sides:
        try:
            dim = dimension(expanded(read_expression(side, names)))
        except InputError as error:
            errors.append(error)
            continue
        if dim is not None:
            exprs = [expanded(read_expression(each, names, dim, "each side")) for each in sides]
            if dim == RATE:
                check_rates(Add(tuple(exprs)))
            return exprs, signs
    raise errors[0] if errors else InputError(f"`{text}` compares zero with zero", "Name a result in it.")
