"""One reading of an expression, by recursive descent. `reading` chooses among the readings."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from derive import _limits
from derive._errors import Ambiguity, InputError, UnitFault, suggest
from derive._maths import tree
from derive._maths.consistency import common_dimension
from derive._maths.dimensions import NUMBER
from derive._maths.evaluation import FUNCTIONS, value_of
from derive._maths.matrices import entry_of
from derive._maths.numerals import DecimalMark, read_numeral
from derive._maths.spelling import canonical, name_tex
from derive._maths.tokens import Token
from derive._maths.tree import PI, Call, Derivative, Div, Expr, Integral, Mul, Neg, Num, Pow, Quantity
from derive._maths.units import Unit, is_unit, unit

CALLS = frozenset(FUNCTIONS) | {"sum", "integrate", "diff", "det", "transpose"}
_ARGUMENTS = {"integrate": (4,), "diff": (2, 3), "atan2": (2,)}
_LONGEST_SUM = 200


@dataclass(frozen=True)
class Names:
    """What an expression may refer to."""

    find: Callable[[str], Expr | None]
    listed: Callable[[], Iterable[str]]
    mark: DecimalMark = None


def literal(typed: str, in_unit: Unit) -> Quantity:
    """A number with a unit, such as `4 m`. It has no name, and prints as typed."""
    size = Fraction(typed.replace(",", "")) * in_unit.factor
    if abs(size) > 10**280:
        raise InputError("this number is too large to hold", "Check its power of ten.")
    return Quantity("", "", in_unit.dim, float(size), "literal", unit=in_unit, typed=typed)


@dataclass
class Parser:
    """`as_names` holds the numbers whose words, where they might be either, are names and not a unit."""

    text: str
    tokens: list[Token]
    names: Names
    as_names: frozenset[int] = frozenset()
    at: int = 0
    depth: int = 0
    bound: Mapping[str, Expr] = field(default_factory=dict)
    doubtful: dict[int, tuple[str, str]] = field(default_factory=dict)
    refusal: InputError | None = None

    def whole(self) -> Expr:
        expr = self._sum()
        if self.next.kind != "end":
            mend = "Check the brackets." if self.next.text in ")]" else "Check what stands before it."
            raise InputError(f"`{self.next.text}` is not expected here", mend)
        return expr

    @property
    def next(self) -> Token:
        return self.tokens[self.at]

    def _take(self, *texts: str) -> bool:
        taken = self.next.kind == "operator" and self.next.text in texts
        self.at += taken
        return taken

    def _close(self, bracket: str) -> None:
        if not self._take(bracket):
            raise InputError(f"a `{bracket}` is missing", "Check the brackets.")

    def _since(self, first: int) -> str:
        return self.text[self.tokens[first].start : self.tokens[self.at - 1].end]

    def _sum(self) -> Expr:
        terms = [self._signed(self._product)]
        while self.next.text in ("+", "-"):
            terms.append(self._signed(self._product))
        return tree.total(terms)

    def _signed(self, operand: Callable[[], Expr]) -> Expr:
        self.depth += 1
        if self.depth > 2 * _limits.NESTING:
            raise InputError("this expression is nested too deeply", "Split it up with `calc`.")
        if self._take("-"):
            expr: Expr = Neg(self._signed(operand))
        else:
            expr = self._signed(operand) if self._take("+") else operand()
        self.depth -= 1
        return expr

    def _product(self) -> Expr:
        first = self.at
        expr = self._juxtaposed()
        for _ in range(3 * _limits.NESTING):
            if self._take("*", "×", "·"):
                right = self._signed(self._juxtaposed)
                expr = Mul((*(expr.factors if isinstance(expr, Mul) else (expr,)), right))
            elif self.next.text == "/":
                expr = self._quotient(expr, self._since(first))
            else:
                return expr
        raise InputError("this product has too many factors", "Split it up with `calc`.")

    def _quotient(self, above: Expr, above_text: str) -> Expr:
        self.at += 1
        start = self.at
        below = self._signed(self._power)
        divisor, after = self._since(start), self.at
        if self._starts_factor():
            below = Mul((below, self._juxtaposed()))
            self._two_ways(above_text, divisor, self._since(after))
        elif isinstance(above, Num) and isinstance(below, Quantity) and self.tokens[start].kind == "number":
            number = self.text[self.tokens[start].start : self.tokens[start].end]
            self._two_ways(above_text, number, self._since(start + 1))
        return Div(above, below)

    def _two_ways(self, above: str, below: str, rest: str) -> None:
        self.refusal = self.refusal or Ambiguity(
            f"`{above}/{below} {rest}` can be read two ways",
            f"Write `{above}/({below} {rest})` or `({above}/{below}) {rest}`.",
        )

    def _starts_factor(self) -> bool:
        return self.next.kind in ("number", "word") or self.next.text in ("(", "[", "√")

    def _juxtaposed(self) -> Expr:
        factors = [self._power()]
        while self._starts_factor():
            if self.next.kind == "number" and isinstance(factors[-1], Num):
                raise InputError("two numbers stand side by side", "Put `*` between them, or close the gap.")
            factors.append(self._power())
        return Mul(tuple(factors)) if len(factors) > 1 else factors[0]

    def _power(self, with_unit: bool = True) -> Expr:
        base = self._atom(with_unit)
        while self.next.text == "[" and not self.next.spaced:
            self.at += 1
            for index in self._listed("]"):
                base = entry_of(base, _whole_number(index, "an index"))
        if not self._take("^"):
            return base
        exponent = self._signed(lambda: self._power(with_unit=False))
        if abs(value_of(exponent) or 0) > _limits.EXPONENT:
            raise InputError("this power is too large", f"Powers may be at most {_limits.EXPONENT}.")
        return Pow(base, exponent)

    def _atom(self, with_unit: bool) -> Expr:
        token = self.next
        if token.kind == "end":
            raise InputError("this expression ends too soon", "Finish it, or remove the last operator.")
        self.at += 1
        if token.kind == "number":
            value, digits = read_numeral(token.text, self.names.mark)
            in_unit = self._unit() if with_unit else None
            return literal(digits, in_unit) if in_unit else Num(value, digits)
        if token.kind == "word":
            return self._call(token.text) if self._is_call(self.at - 1) else self._name(token.text)
        if token.text == "√":
            return tree.sqrt(self._signed(lambda: self._atom(with_unit=False)))
        if token.text == "[":
            return _stacked(self._listed("]"))
        if token.text == "(":
            inner = self._sum()
            self._close(")")
            return inner
        raise InputError(f"`{token.text}` is not expected here", "A number, a name or a bracket is needed.")

    def _listed(self, bracket: str) -> list[Expr]:
        items = [self._sum()]
        while self._take(","):
            items.append(self._sum())
        self._close(bracket)
        return items

    def _is_call(self, index: int) -> bool:
        return self.tokens[index].text in CALLS and self.tokens[index + 1].text == "("

    def _find(self, word: str) -> Expr | None:
        name = canonical(word)
        return self.bound.get(name) or self.names.find(name) or (PI if name == "pi" else None)

    def _name(self, word: str) -> Expr:
        if (found := self._find(word)) is not None:
            return found
        known = list(self.names.listed())
        if word in CALLS or word == "log":
            mend = "Write `ln(…)` or `log10(…)`." if word == "log" else f"Write `{word}(…)`, with brackets."
        elif is_unit(word):
            mend = (
                "A unit must come straight after its number; part it from names with `*`, as in `5 kN * L`."
            )
        elif pair := next(
            (i for i in range(1, len(word)) if self._find(word[:i]) and self._find(word[i:])), 0
        ):
            mend = f"To multiply, leave a space: `{word[:pair]} {word[pair:]}`."
        else:
            near = suggest(word, known)
            mend = near if near.startswith("Did") else f"Add it to `given` or `symbols`. {near}".strip()
        # Any other unit, such as `m`, is as likely to be a name that was never given.
        fault = UnitFault if word == "s" else InputError
        raise fault(f"the name `{word}` is not defined", mend)

    def _unit(self) -> Unit | None:
        """The unit that follows a number, if the run of words there is to be read as one."""
        first, end = self.at, self._end_of_run(self.at)
        if end == first:
            return None
        words = [token.text for token in self.tokens[first:end] if token.kind == "word"]
        run = self.text[self.tokens[first].start : self.tokens[end - 1].end]
        all_names = all(self._find(word) is not None for word in words)
        if not is_unit(run):
            unknown = [word for word in words if self._find(word) is None]
            misspelt = [word for word in unknown if not is_unit(word)]
            if misspelt and any(is_unit(word) for word in unknown):
                unit(run)
            return None
        if all_names:
            if any(word[-1].isdigit() for word in words):
                return None
            self.doubtful[first] = (self._since(first - 1), run)
            if first in self.as_names:
                return None
        self.at = end
        return unit(run)

    def _end_of_run(self, index: int) -> int:
        end = index
        while self.tokens[index].kind == "word" and not self._is_call(index):
            end = index = self._past_exponent(index + 1)
            joint, after = self.tokens[index], self.tokens[min(index + 1, len(self.tokens) - 1)]
            if joint.text in ("/", "-", "·") and not joint.spaced and not after.spaced:
                if joint.text == "/" and after.text == "(":
                    return self._past_bracketed_unit(index + 2) or end
                index += 1
        return end

    def _past_exponent(self, index: int) -> int:
        kinds = "".join(
            "9" if t.kind == "number" else t.text[:1] or " " for t in self.tokens[index : index + 5]
        )
        return index + next(
            (len(shape) for shape in ("^9", "^-9", "^(9)", "^(-9)") if kinds.startswith(shape)), 0
        )

    def _past_bracketed_unit(self, index: int) -> int | None:
        end = self._end_of_run(index)
        words = [token.text for token in self.tokens[index:end] if token.kind == "word"]
        is_only_unit = all(map(is_unit, words)) and any(self._find(word) is None for word in words)
        return end + 1 if is_only_unit and self.tokens[end].text == ")" else None

    def _call(self, name: str) -> Expr:
        self.at += 1
        starts = self._argument_starts()
        if name not in ("min", "max", "sum") and len(starts) not in _ARGUMENTS.get(name, (1,)):
            usage = {"integrate": "f, x, a, b", "diff": "f, x, n", "atan2": "y, x"}.get(name, "…")
            raise InputError(f"`{name}` is given {len(starts)} values", f"Write `{name}({usage})`.")
        second = self.tokens[starts[1]] if len(starts) > 1 else None
        named = second and second.kind == "word" and self.tokens[starts[1] + 1].text in (",", ")")
        if name in ("integrate", "diff") and not named:
            raise InputError(
                f"the second value of `{name}` must be a name", "Give the variable, such as `x`."
            )
        if second and named and name in ("integrate", "diff"):
            return self._over_variable(name, canonical(second.text), starts)
        if second and named and name == "sum" and len(starts) == 4 and self._find(second.text) is None:
            return self._over_variable(name, canonical(second.text), starts)
        return Call(name, tuple(self._listed(")")))

    def _argument_starts(self) -> list[int]:
        starts, depth = [self.at], 0
        for index in range(self.at, len(self.tokens)):
            text = self.tokens[index].text
            depth += (text in ("(", "[")) - (text in (")", "]"))
            if depth < 0:
                return starts
            if text == "," and not depth:
                starts.append(index + 1)
        raise InputError("a `)` is missing", "Check the brackets.")

    def _over_variable(self, name: str, letter: str, starts: list[int]) -> Expr:
        """An integral, derivative or counted sum. Its limits are read first, as they fix the variable."""
        self.at = starts[1] + 1
        limits = self._listed(")") if self._take(",") else []
        end = self.at if limits else self.at + 1

        def body(meaning: Expr) -> Expr:
            outer, self.bound, self.at = self.bound, {**self.bound, letter: meaning}, starts[0]
            expr = self._sum()
            self._close(",")
            self.bound, self.at = outer, end
            return expr

        if name == "sum":
            first, last = (_whole_number(limit, "a limit of a sum") for limit in limits)
            if last - first >= _LONGEST_SUM or len(self.bound) > 1:
                raise InputError(
                    f"a sum may have at most {_LONGEST_SUM} terms, and be nested once", "Shorten it."
                )
            self.at = end
            return tree.total([body(tree.wrap(index)) for index in range(first, last + 1)])
        known = self._find(letter)
        if name == "diff":
            if not isinstance(known, Quantity) or known.role not in ("variable", "symbol", "given"):
                raise InputError(
                    f"cannot differentiate by `{letter}`", "Use `x`, `t`, `T`, a given or a symbol."
                )
            order = _whole_number(limits[0], "the order") if limits else 1
            if not 1 <= order <= 8:
                raise InputError("the order of a derivative must be from 1 to 8", "Write `diff(f, x, 2)`.")
            return Derivative(body(known), known, order)
        dim = common_dimension(limits, "paired as a limit with") or NUMBER
        if not (isinstance(known, Quantity) and known.role == "variable" and known.dim == dim):
            known = tree.variable(letter, name_tex(letter), dim)
        return Integral(body(known), known, *limits)


def _stacked(items: list[Expr]) -> Expr:
    """A list, or a matrix where every item is itself a list of the same length."""
    rows = [item.entries for item in items if isinstance(item, tree.Matrix) and len(item.rows[0]) == 1]
    return (
        tree.matrix(rows) if len(rows) == len(items) and len(set(map(len, rows))) == 1 else tree.column(items)
    )


def _whole_number(expr: Expr, what: str) -> int:
    value = value_of(expr)
    if value is None or not value.is_integer():
        raise InputError(f"{what} must be a whole number", "Count from 1.")
    return int(value)
