"""What two things side by side may mean besides their product."""

from __future__ import annotations

from derive._check.reading.items import (
    Operator,
    Piece,
    Unreadable,
    node_of,
    signed,
    unset,
)
from derive._check.reading.numbers import number_of
from derive._check.tree import (
    ONE,
    VARIABLES,
    Name,
    Node,
    Number,
    Op,
    bare,
    either,
    has,
    is_op,
    product,
)

# Letters that people use for functions: `u(L)` is likelier a value than a product.
_FUNCTION_LETTERS = frozenset("uUvwyYφψΦΨfFpPqSARHDθχxVMa")


def tidied(pieces: list[Piece]) -> list[Piece]:
    made: list[Piece] = []
    sign = ""
    for piece in pieces:
        last = made[-1] if made else None
        if isinstance(piece, str) and piece in "+-±∓":
            sign = piece
            continue
        if sign and isinstance(piece, Operator):
            made += [signed(sign, ONE)]
        elif (
            sign == "-"
            and isinstance(piece, Op)
            and piece.kind == "pow"
            and isinstance(piece.args[0], Number)
        ):
            # `2000 × −0.54²` is written for 2000 × (−0.54)².
            piece = either([signed(sign, piece), Op("pow", (signed(sign, piece.args[0]), piece.args[1]))])
        elif sign:
            piece = signed(sign, node_of(piece))
        sign = ""
        if isinstance(last, Number) and isinstance(piece, Number):
            raise Unreadable("two numbers stand side by side")
        if isinstance(last, Name) and isinstance(piece, Op) and (call := _call(last, piece)):
            made[-1] = call
        elif isinstance(last, Number) and isinstance(piece, Op) and _is_mixed_fraction(last, piece):
            made[-1] = either([product([last, piece]), Op("add", (last, piece))])
        elif last == "·" and isinstance(piece, Number) and (decimal := _raised_point(made[-2], piece)):
            made[-2:] = [either([product([node_of(made[-2]), piece]), decimal])]
        elif last == "·" and isinstance(piece, Op) and (raised := _raised_point_under_power(made[-2], piece)):
            made[-2:] = [either([product([node_of(made[-2]), piece]), raised])]
        else:
            made.append(piece)
    return made


def _call(name: Name, piece: Op) -> Node | None:
    """`u(L)`, or `u(x)^2`, where that need not be a product."""
    if piece.kind == "pow" and isinstance(piece.args[0], Op) and (inner := _call(name, piece.args[0])):
        return either([Op("pow", (inner, piece.args[1])), product([name, piece])], "call")
    if (
        piece.kind == "matrix"
        and all(isinstance(arg, Name) for arg in piece.args)
        and piece.args[-1] == Name("t")
    ):
        return Op("apply", (name, piece))
    if piece.kind != "brackets" or piece.note != "(" or name.key == "d":
        return None
    inner = piece.args[0]
    is_variable = isinstance(inner, Name) and inner.stem in VARIABLES
    if (
        is_variable
        or is_op(inner, "setting")
        or (name.stem[0] in _FUNCTION_LETTERS and not has(inner, "add", "brackets"))
    ):
        return Op("either", (Op("apply", (name, unset(inner))), product([name, piece])), "call")
    return None


def _is_mixed_fraction(whole: Number, piece: Op) -> bool:
    inner = bare(piece)
    parts = inner.args if isinstance(inner, Op) and inner.kind == "div" else ()
    small = [part.value for part in parts if isinstance(part, Number) and part.whole]
    return whole.whole and len(small) == 2 and small[0] < small[1] <= 16


def _raised_point(whole: Piece, decimals: Number) -> Node | None:
    """British handwriting has `3·98` for 3.98."""
    if isinstance(whole, Number) and whole.text.isdigit() and decimals.whole:
        digits, _, power = decimals.text.partition("e")
        return number_of(f"{whole.text}.{digits}", int(power or 0), whole.line)
    return None


def _raised_point_under_power(whole: Piece, power: Op) -> Node | None:
    """`32·67²`."""
    base = power.args[0] if power.kind == "pow" else None
    decimal = _raised_point(whole, base) if isinstance(base, Number) and base.text != "10" else None
    return Op("pow", (decimal, power.args[1])) if decimal else None
