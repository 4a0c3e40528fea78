"""The grammar of one side of an equation. It finds the brackets, and leaves each row to `terms`."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import Any

from lark import Lark, Transformer, UnexpectedInput, v_args
from lark import Token as Terminal
from lark.lexer import Lexer

from derive._check.reading import derivatives, items, sides, terms
from derive._check.reading.items import Item, Operator, Piece, Unreadable
from derive._check.reading.names import composed
from derive._check.reading.tokens import Token
from derive._check.tree import Name, Node, Number, Op, either, is_op
from derive._limits import NESTING, SIDE_SYMBOLS
from derive._maths.units import Unit

_GRAMMAR = r"""
?start: sum
sum: SIGN? term (SIGN term)*
term: item ((TIMES | SLASH) SIGN? item | item)*
?item: atom
     | item _CARET script           -> raised
     | item _UNDER script           -> lowered
     | item PRIME                   -> primed
?script: atom
     | SIGN atom                    -> signed
?atom: (NUMBER | NAME | UNIT | CONSTANT | INFINITY | EITHER) -> leaf
     | (FUNCTION | INT | SUM | AT | ROOT)                    -> operator
     | OPEN rows _CLOSE             -> bracketed
     | MATRIX rows _END             -> matrix
     | _LBAR sum _RBAR              -> barred
     | _FRAC script script          -> fraction
     | _SQRT script                 -> root
     | _NTH sum _CLOSE atom         -> nth_root
     | _LBRACE rows _RBRACE         -> braced
rows: row (_ROW row)*
row: cell (_CELL cell)*
?cell: sum
     | sum _EQUALS sum              -> setting
%declare NUMBER NAME UNIT CONSTANT INFINITY EITHER FUNCTION INT SUM AT ROOT SIGN TIMES SLASH PRIME OPEN MATRIX
%declare _CARET _UNDER _CLOSE _END _LBAR _RBAR _FRAC _SQRT _NTH _LBRACE _RBRACE _ROW _CELL _EQUALS
"""
_KEPT = frozenset(
    "NUMBER NAME UNIT CONSTANT INFINITY EITHER FUNCTION INT SUM AT SIGN TIMES SLASH PRIME OPEN MATRIX".split()  # noqa: SIM905
)
_RENAMED = {"COMMA": "_CELL", "SEMI": "_ROW"}
_SILENT = frozenset("CARET UNDER CLOSE END LBAR RBAR FRAC SQRT LBRACE RBRACE ROW CELL EQUALS".split())  # noqa: SIM905


def parsed(tokens: list[Token]) -> Node:
    """The tree of one side. Raises Unreadable, saying why."""
    if not tokens:
        raise Unreadable("nothing follows the `=`")
    if len(tokens) > SIDE_SYMBOLS:
        raise Unreadable("it is too long")
    try:
        tree: Any = _parser().parse(tokens)
    except UnexpectedInput as error:
        found = getattr(getattr(error, "token", None), "value", None)
        if isinstance(found, Token):
            raise Unreadable(f"`{composed(found.text)}` is not expected where it stands") from None
        raise Unreadable("it stops short") from None
    return sides.with_unit_outside(sides.with_ten_as_number(tree))


class _Tokens(Lexer):
    def __init__(self, lexer_conf: object) -> None:
        pass

    def lex(self, tokens: list[Token]) -> Iterator[Terminal]:  # type: ignore[override]
        depth, skip = 0, False
        for at, token in enumerate(tokens):
            kind, after = token.kind, tokens[at + 1] if at + 1 < len(tokens) else None
            depth += token.nesting_with_bars
            if depth > NESTING:
                raise Unreadable("its brackets are nested too deeply")
            if kind in ("CELL", "ROW", "END") and at and tokens[at - 1].kind in ("CELL", "ROW", "MATRIX"):
                yield Terminal("NUMBER", Token("NUMBER", "0", token.line, value=Number(0.0, 0, text="0")))
            if token.starts_cell:
                yield Terminal("_CELL", token)
            if skip:
                skip = False
            elif (
                kind == "SQRT"
                and after
                and after.text == "["
                and token.style == "tex"
                and [t.kind for t in tokens[at + 2 : at + 5]] == ["NUMBER", "CLOSE", "LBRACE"]
            ):
                skip = True
                yield Terminal("_NTH", token)
            elif kind == "SQRT" and not (after and after.kind in ("OPEN", "LBRACE")):
                yield Terminal("ROOT", token)
            elif kind == "WORD" and depth:
                text = token.text
                yield Terminal("NAME", Token("NAME", text, token.line, value=Name(f"“{text}”", text)))
            elif kind in _KEPT or kind in _SILENT or kind in _RENAMED:
                yield Terminal(kind if kind in _KEPT else _RENAMED.get(kind, "_" + kind), token)
            elif kind == "DOTS":
                raise Unreadable("some of its terms are left out")
            elif token.text in ("(", ")", "[", "]", "{", "}"):
                raise Unreadable(f"a `{token.text}` has no partner")
            else:
                raise Unreadable(f"`{composed(token.text)[:30]}` is not understood")


def _token(terminal: Terminal) -> Token:
    token: Token = terminal.value
    return token


@v_args(inline=True)
class _Builder(Transformer[Terminal, Any]):
    def sum(self, *pieces: Any) -> Node:
        signs = [_token(piece).text for piece in pieces if isinstance(piece, Terminal)]
        rows = [piece for piece in pieces if not isinstance(piece, Terminal)]
        return terms.total(list(zip(["+"] * (len(rows) - len(signs)) + signs, rows, strict=True)))

    def term(self, *pieces: Any) -> list[Piece]:
        return [_token(piece).text if isinstance(piece, Terminal) else piece for piece in pieces]

    def leaf(self, terminal: Terminal) -> Node:
        token = _token(terminal)
        if token.kind == "EITHER":
            options = (
                each if isinstance(each, Unit) else items.letters_as_product(each) for each in token.value
            )
            return Op("either", tuple(options), "unit " + token.text)
        node: Node = Op("infinity") if token.kind == "INFINITY" else token.value
        return node

    def operator(self, terminal: Terminal) -> Operator:
        token = _token(terminal)
        return Operator(
            token.value if token.kind == "FUNCTION" else "sqrt" if token.kind == "SQRT" else token.kind
        )

    def signed(self, sign: Terminal, item: Item) -> Node:
        return items.signed(_token(sign).text, items.node_of(item))

    def raised(self, item: Item, script: Item) -> Item:
        return items.raised(item, items.node_of(script))

    def lowered(self, item: Item, script: Item) -> Item:
        return items.lowered(item, items.node_of(script))

    def primed(self, item: Item, _: Terminal) -> Node:
        node = items.node_of(item)
        return Op("transpose", (node,)) if is_op(node, "matrix") else Op("derivative", (node,), ("x", 1))

    def bracketed(self, opening: Terminal, rows: list[list[Node]]) -> Node:
        if len(rows) == len(rows[0]) == 1:
            return (
                rows[0][0]
                if is_op(rows[0][0], "matrix")
                else Op("brackets", (rows[0][0],), _token(opening).text)
            )
        listed = [
            cell
            for cell in rows[0]
            if isinstance(cell, Op) and cell.kind == "matrix" and cell.note == len(cell.args)
        ]
        if len(rows) == 1 and len(listed) == len(rows[0]):
            rows = [list(cell.args) for cell in listed]
        return _matrix(rows)

    def matrix(self, opening: Terminal, rows: list[list[Node]]) -> Node:
        return Op("det", (_matrix(rows),)) if _token(opening).value else _matrix(rows)

    def barred(self, inner: Node) -> Node:
        return Op("call", (inner,), "abs")

    def fraction(self, above: Item, below: Item) -> Item:
        return derivatives.fraction(items.node_of(above), items.node_of(below))

    def root(self, inner: Item) -> Node:
        return Op("call", (items.node_of(inner),), "sqrt")

    def nth_root(self, order: Node, inner: Item) -> Node:
        return Op("pow", (items.node_of(inner), Op("div", (Number(1.0), order))))

    def braced(self, rows: list[list[Node]]) -> Node:
        cells = [cell for row in rows for cell in row]
        return cells[0] if len(cells) == 1 else either([_matrix([cells])])

    def rows(self, *rows: list[Node]) -> list[list[Node]]:
        return list(rows)

    def row(self, *cells: Node) -> list[Node]:
        return list(cells)

    def setting(self, name: Node, value: Node) -> Node:
        return Op("setting", (value,), name.key if isinstance(name, Name) else "")


def _matrix(rows: list[list[Node]]) -> Node:
    if len({len(row) for row in rows}) > 1:
        raise Unreadable("the rows of its matrix differ in length")
    return Op("matrix", tuple(cell for row in rows for cell in row), len(rows[0]))


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr", lexer=_Tokens, transformer=_Builder(), maybe_placeholders=False)
