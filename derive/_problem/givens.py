"""A problem's settings, givens, symbols and marks, read and checked."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace

from derive._errors import InputError, Where, located, suggest
from derive._maths.consistency import require_rate
from derive._maths.dimensions import ACCELERATION
from derive._maths.grammar import CALLS
from derive._maths.numerals import comma_is_doubtful
from derive._maths.reading import read_given
from derive._maths.spelling import canonical, plain
from derive._maths.systems import SI, US, describe
from derive._maths.tokens import NAME
from derive._maths.tree import Quantity
from derive._maths.units import USUAL_GRAVITY, unit
from derive._problem.files import NotationInputs, ProblemInputs
from derive._problem.nodes import Source
from derive._working.notation import Notation
from derive._working.prose import check_maths
from derive._working.record import Marks


def read_notation(inputs: ProblemInputs) -> Notation:
    asked = NotationInputs(style=inputs.notation) if isinstance(inputs.notation, str) else inputs.notation
    if not 2 <= asked.figures <= 8:
        raise InputError("`figures` must be from 2 to 8", "The default is 4.", asked.line_of("figures"))
    overrides = {}
    for name, tex in asked.names.items():
        with located(tex.where):
            check_maths(tex.text.strip("$"))
        overrides[canonical(name.text)] = tex.text.strip("$")
    system = US if asked.units == "US" else SI
    return Notation(asked.style, asked.figures, system, asked.decimal, asked.working == "brief", overrides)


def check_name(name: Source) -> str:
    """The name as it is looked up."""
    spelt = canonical(name.text)
    if not NAME.fullmatch(spelt) or len(spelt) > 40:
        mend = (
            "A name is a letter, then letters, digits and `_`. "
            "Put a space after each colon, and quotes round a value with a comma."
        )
        raise InputError(f"`{name.text}` cannot be a name", mend, name.where)
    if spelt == "pi" or spelt in CALLS:
        raise InputError(f"`{name.text}` already has a meaning", "Choose another name.", name.where)
    return spelt


def read_givens(
    inputs: ProblemInputs, notation: Notation, changes: Mapping[str, str], warnings: list[InputError]
) -> dict[str, Quantity]:
    """Givens and symbols by name. `changes` replaces a given's value, or gives one to a symbol."""
    givens: dict[str, Quantity] = {}
    gravity = USUAL_GRAVITY
    for name, text in inputs.given.items():
        if name.text == "g":
            with located(text.where):
                given = read_given(changes.get("g", text.text), notation.mark)
            gravity = given.value if given.dim == ACCELERATION and given.value else gravity
    for index, (name, text) in enumerate([*inputs.given.items(), *inputs.symbols.items()]):
        if (key := check_name(name)) in givens:
            raise InputError(f"`{name.text}` is given twice", "Keep one of them.", name.where)
        with located(text.where if text.text else name.where):
            if index < len(inputs.given):
                found = replace(read_given(text.text, notation.mark, gravity), role="given")
                _doubt_commas(text, notation, warnings)
            else:
                in_unit = unit(text.text)
                found = Quantity("", "", in_unit.dim, role="symbol", unit=in_unit, probe=1.3 + 0.17 * index)
        givens[key] = replace(found, name=plain(name.text), tex=notation.own_symbol(name.text), memo={})
    for changed, value in changes.items():
        with located(Where(inputs.where.file, 0, f"{changed}={value}")):
            givens[canonical(changed)] = _changed(givens, changed, value, notation, gravity)
    return givens


def _changed(
    givens: dict[str, Quantity], name: str, text: str, notation: Notation, gravity: float
) -> Quantity:
    old, new = givens.get(canonical(name)), read_given(text, notation.mark, gravity)
    if old is None and name == "g" and new.dim == ACCELERATION:
        return replace(new, name="g", tex="g", role="given")
    if old is None:
        raise InputError(f"`{name}` cannot be set, as it is not a given or a symbol", suggest(name, givens))
    check_replaces(old, new, text)
    if old.role == "symbol" and (new.value or 0) <= 0:
        raise InputError(f"`{name}` is a symbol, so it must be positive", "Give it a positive value.")
    return replace(new, name=old.name, tex=old.tex, role="given")


def check_replaces(old: Quantity, new: Quantity, text: str) -> None:
    """Refuse a new value, typed as `text`, that is not of the same kind as the old."""
    if new.dim != old.dim:
        raise InputError(
            f"`{old.name}` is {describe(old.dim)}, but `{text}` is {describe(new.dim)}",
            f"Give it in a unit such as `{old.unit}`.",
        )
    if old.unit and old.unit.rate:
        require_rate(new, old.unit.rate, f"`{old.name}`")


def _doubt_commas(text: Source, notation: Notation, warnings: list[InputError]) -> None:
    number = text.text.lstrip("+-").partition(" ")[0]
    if notation.mark is None and comma_is_doubtful(number):
        warnings.append(
            InputError(
                f"`{number}` is read as {number.replace(',', '')}",
                f"If {number.replace(',', '.')} is meant, write that. "
                "`notation: {decimal: point}` stops this warning.",
                text.where,
            )
        )


def read_marks(text: Source | None) -> Marks | None:
    if text is None:
        return None
    found = re.fullmatch(r"([0-9]{1,4}(?:[.,][0-9]{1,2})?) *(%|marks?)?", plain(text.text))
    if not found:
        raise InputError(f"`{text.text}` is not a number of marks", "Write `12` or `40%`.", text.where)
    return Marks(float(found[1].replace(",", ".")), found[2] == "%")
