"""Prints a tree as LaTeX, in the tree's own order, with brackets by precedence."""

from __future__ import annotations

import re
from dataclasses import dataclass

from derive._maths.numerals import numeral_tex
from derive._maths.tree import (
    ONE,
    UNIT_CARRIER,
    Add,
    Array,
    Call,
    Derivative,
    Div,
    Expr,
    Integral,
    Limits,
    Matrix,
    Mul,
    Neg,
    Num,
    Pi,
    Pow,
    Quantity,
    Series,
    leaves,
    walk,
)
from derive._maths.units import Unit

_TRIGONOMETRIC = {"sin", "cos", "tan", "sec", "csc", "cot", "sinh", "cosh", "tanh"}
_FUNCTION_TEX = {
    **{f"a{name}": rf"\{name}^{{-1}}" for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
    **{"log10": r"\log_{10}", "atan2": r"\mathrm{atan2}"},
}
_ONE_SYMBOL = re.compile(
    r"(?:\\(?:d?dot|bar|hat|tilde|mathbf|boldsymbol)\{)*(?:\\[A-Za-z]+|[A-Za-z])\}*(?:_.*)?"
)
_DIGIT_FIRST = re.compile(r"(?:\\frac\{)+\d")
_MOST_ROWS = 10


def tex(expr: Expr, comma: bool = False) -> str:
    """`expr` as LaTeX; `comma` asks for a decimal comma."""
    return _Printer(comma).of(expr)


def with_unit(number: str, unit: Unit) -> str:
    if not unit.powers:
        return number
    gap = "" if unit.powers[0][0] in ("%", "°") else r"\,"
    return number + gap + unit.tex


def bracketed(text: str) -> str:
    return rf"\left({text}\right)"


def matrix_tex(cells: list[list[str]], environment: str | None = None) -> str:
    """Cells in brackets, or in braces for one column. The middle of a large matrix is left out."""
    environment = environment or ("Bmatrix" if len(cells[0]) == 1 else "bmatrix")
    if len(cells[0]) > _MOST_ROWS - 2:
        cells = [[*row[:3], r"\cdots", *row[-2:]] for row in cells]
    if len(cells) > _MOST_ROWS or (r"\cdots" in cells[0] and len(cells) > 6):
        gap = [r"\ddots" if cell == r"\cdots" else r"\vdots" for cell in cells[0]]
        cells = [*cells[:3], gap, *cells[-2:]]
    body = r" \\ ".join(" & ".join(row) for row in cells)
    return rf"\begin{{{environment}}} {body} \end{{{environment}}}"


def _is_negative(expr: Expr) -> bool:
    if isinstance(expr, Quantity):
        return (expr.tex or expr.typed or "").startswith("-")
    return isinstance(expr, Neg) or (isinstance(expr, Num) and expr.text.startswith("-"))


def _is_literal(expr: Expr) -> bool:
    return isinstance(expr, Quantity) and not expr.tex


def _is_silent(expr: Expr) -> bool:
    """A factor of 1 that is there only to carry a unit."""
    return expr is UNIT_CARRIER or (isinstance(expr, Quantity) and expr.role == "literal" and expr.tex == "1")


def _is_open_function(expr: Expr) -> bool:
    """True of `sin x` and `sin² x`, which would swallow a factor written after them."""
    inner = expr.base if isinstance(expr, Pow) else expr
    return isinstance(inner, Call) and inner.name in _TRIGONOMETRIC | {"ln", "log10"}


def _is_substituted(expr: Expr) -> bool:
    inner = expr.base if isinstance(expr, Pow) else expr
    if isinstance(inner, Quantity):
        return inner.role == "literal" and "10^" in inner.tex
    return isinstance(inner, Num) and (inner.substituted or "e" in inner.text)


def stacks_over_constant(fraction: Div) -> bool:
    """True where a fraction stands above a divisor such as 2π, which is better written in front."""
    constant = all(isinstance(node, Num | Pi | Mul) for node in walk(fraction.below))
    return constant and any(isinstance(node, Div) for node in walk(fraction.above))


def _flat(factors: tuple[Expr, ...]) -> list[Expr]:
    return [leaf for each in factors for leaf in (_flat(each.factors) if isinstance(each, Mul) else [each])]


@dataclass(frozen=True)
class _Printer:
    comma: bool
    inline: bool = False

    def of(self, expr: Expr) -> str:
        match expr:
            case Quantity(tex="", typed=str(typed), unit=Unit() as unit):
                return with_unit(numeral_tex(typed, self.comma), unit)
            case Quantity() | Array() | Series():
                return expr.tex
            case Num(_, text):
                return numeral_tex(text, self.comma)
            case Pi():
                return r"\pi"
            case Add(terms):
                return self._sum(terms)
            case Neg(arg):
                return "-" + self._term(arg)
            case Mul(factors):
                return self._product(_flat(factors))
            case Div(above, below) if self.inline:
                return f"{self._term(above)}/{self._base(below)}"
            case Div(Call("sqrt") as above, below) if stacks_over_constant(expr):
                return f"{self.of(Div(ONE, below))} {self.of(above)}"
            case Div(above, below):
                return rf"\frac{{{self.of(above)}}}{{{self.of(below)}}}"
            case Pow(base, exponent):
                return self._power(base, exponent)
            case Call():
                return self._call(expr)
            case Integral(body, variable, lower, upper):
                return rf"\int{self._range(lower, upper)} {self._term(body)} \, d{variable.tex}"
            case Limits(body, _, lower, upper):
                return rf"\left[{self.of(body)}\right]{self._range(lower, upper)}"
            case Derivative(body, variable, order):
                power = f"^{{{order}}}" if order > 1 else ""
                if isinstance(body, Quantity):
                    return rf"\frac{{d{power} {body.tex}}}{{d{variable.tex}{power}}}"
                return rf"\frac{{d{power}}}{{d{variable.tex}{power}}}" + bracketed(self.of(body))
            case Matrix():
                return self._matrix(expr)
        raise TypeError(f"cannot print {expr!r}")

    def _matrix(self, expr: Matrix, environment: str | None = None) -> str:
        return matrix_tex([[self.of(entry) for entry in row] for row in expr.rows], environment)

    def _small(self, expr: Expr) -> str:
        return _Printer(self.comma, inline=True).of(expr)

    def _range(self, lower: Expr, upper: Expr) -> str:
        return f"_{{{self._small(lower)}}}^{{{self._small(upper)}}}"

    def _term(self, expr: Expr) -> str:
        text = self.of(expr)
        return bracketed(text) if isinstance(expr, Add) or _is_negative(expr) else text

    def _sum(self, terms: tuple[Expr, ...]) -> str:
        text = self._term(terms[0]) if isinstance(terms[0], Add) else self.of(terms[0])
        for term in terms[1:]:
            text += f" - {self._term(term.arg)}" if isinstance(term, Neg) else f" + {self._term(term)}"
        return text

    def _product(self, factors: list[Expr]) -> str:
        text, factors = "", [factor for factor in factors if not _is_silent(factor)] or factors[:1]
        for index, factor in enumerate(factors):
            following = factors[index + 1] if index + 1 < len(factors) else None
            if following is not None and _is_open_function(factor) and not _is_open_function(following):
                piece = self._closed_function(factor)
            elif _is_literal(factor) or (self.inline and isinstance(factor, Div)):
                piece = bracketed(self.of(factor))
            else:
                piece = self._term(factor)
            text += (self._joint(factors[index - 1], factor, piece) if index else "") + piece
        return text

    def _joint(self, left: Expr, right: Expr, right_text: str) -> str:
        """A cross wherever two numbers would run together, or look like a mixed fraction."""
        if right_text[0].isdigit() or _is_substituted(right):
            return r" \times "
        if isinstance(right, Div) and (
            isinstance(left, Div)
            or _is_substituted(left)
            or not leaves(right)
            or _DIGIT_FIRST.match(right_text)
        ):
            return r" \times "
        named = isinstance(right.base if isinstance(right, Pow) else right, Quantity | Array)
        if isinstance(right, Pi) and isinstance(left, Num) and "e" not in left.text:
            return " "
        if _is_substituted(left) and not (named or isinstance(right, Call | Integral | Matrix)):
            return r" \times "
        wordy = any(
            isinstance(e, Quantity) and e.tex.startswith((r"\mathrm", r"\text")) for e in (left, right)
        )
        scientific = "e" in left.text if isinstance(left, Num) else _is_substituted(left)
        return r" \, " if wordy or scientific else " "

    def _base(self, expr: Expr) -> str:
        text = self.of(expr)
        match expr:
            case Num(_, digits):
                whole = "e" not in digits and not digits.startswith("-")
            case Quantity() | Array() | Series():
                whole = text.replace(".", "").isdigit() or bool(
                    _ONE_SYMBOL.fullmatch(text) and not re.search("[\\^']", text)
                )
            case _:
                whole = isinstance(expr, Pi | Matrix) or (isinstance(expr, Call) and expr.name == "abs")
        return text if whole else bracketed(text)

    def _power(self, base: Expr, exponent: Expr, closed: bool = False) -> str:
        power = f"^{{{self._small(exponent)}}}"
        whole = isinstance(exponent, Num) and exponent.text.isdigit()
        if isinstance(base, Call) and base.name in _TRIGONOMETRIC and whole:
            return self._call(base, power, closed)
        return self._base(base) + power

    def _closed_function(self, expr: Expr) -> str:
        if isinstance(expr, Pow):
            return self._power(expr.base, expr.exponent, closed=True)
        return self._call(expr, closed=True) if isinstance(expr, Call) else self.of(expr)

    def _call(self, expr: Call, power: str = "", closed: bool = False) -> str:
        first = expr.args[0]
        match expr.name:
            case "sqrt":
                return rf"\sqrt{{{self.of(first)}}}"
            case "abs":
                return rf"\left|{self.of(first)}\right|"
            case "exp" if first == ONE:
                return r"\mathrm{e}"
            case "exp":
                return rf"\mathrm{{e}}^{{{self._small(first)}}}"
            case "transpose":
                return rf"{self._base(first)}^{{\mathrm{{T}}}}"
            case "det" if isinstance(first, Matrix):
                return self._matrix(first, "vmatrix")
        name = _FUNCTION_TEX.get(expr.name, "\\" + expr.name) + power
        inside = ("; " if self.comma else ", ").join(map(self.of, expr.args))
        simple = isinstance(first, Pi) or (isinstance(first, Quantity) and bool(first.tex))
        simple |= isinstance(first, Num) and inside.isdigit()
        if (
            not closed
            and _is_open_function(expr)
            and (simple or (isinstance(first, Div) and not self.inline))
        ):
            return f"{name} {inside}"
        return name + bracketed(inside)
