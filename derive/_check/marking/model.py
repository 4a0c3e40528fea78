"""One question's model solution, and what its quantities become when some are given other values."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import TypeAlias

from derive._check.marking.targets import Target, targets_of
from derive._check.reading.numbers import number_of
from derive._check.reading.script import name_of
from derive._check.tree import Name, Node, Op
from derive._check.values.measures import TRIALS, trial_value
from derive._check.values.memory import Binding
from derive._errors import InputError
from derive._maths.evaluation import Unknown, evaluate
from derive._maths.spelling import canonical
from derive._maths.tree import Array, Expr, Quantity, leaves, variables
from derive._methods.run import Plan
from derive._working.record import Question

# A value at each of the trials of the problem's symbols.
Values: TypeAlias = tuple[float, ...]
Written: TypeAlias = Mapping[Quantity, Values]
_MOST_SOLVES = 12


class Model:
    def __init__(self, plan: Plan, changes: Mapping[str, str]) -> None:
        self.plan, self.changes = plan, changes
        self.question = plan.solve(changes)
        self.targets = [target for part in self.question.parts for target in targets_of(part)]
        self.given_names: dict[Name, Quantity] = {
            name: given
            for given in self.question.givens.values()
            for name in (name_of(given.name, typed=True), name_of(given.tex))
            if name
        }
        self._symbols = {
            given: _trials(name, self.found)
            for name, given in self.given_names.items()
            if given.value is None
        }
        self.symbol_keys = {
            part.key
            for name, given in self.given_names.items()
            if given.value is None
            for part in name.parts or [name]
        }
        self._true: dict[Quantity, Values | None] = {}
        self._ancestors: dict[Quantity | Array, frozenset[Quantity]] = {}
        self._leaves: dict[Quantity, list[Quantity]] = {}
        self._solved: dict[tuple[tuple[str, float], ...], Question | None] = {}

        for target in self.targets if self.found else []:
            values = self.true(target.item) if isinstance(target.item, Quantity) else None
            target.value_found = values[0] if values and len(set(values)) == 1 else None

    @cached_property
    def by_name(self) -> dict[str, list[Target]]:
        found: dict[str, list[Target]] = {}
        for target in self.targets:
            for key in target.names:
                found.setdefault(key, []).append(target)
        return found

    @cached_property
    def asked(self) -> list[Target]:
        """The results that the parts ask for."""
        answers = {id(chain.quantity) for part in self.question.parts for chain in part.answers}
        return [target for target in self.targets if id(target.item) in answers]

    @cached_property
    def values(self) -> list[float]:
        """Of the givens and of every step, in SI, leaving out zeros."""
        steps = (target.item for target in self.targets if isinstance(target.item, Quantity))
        return [each.value for each in (*self.question.givens.values(), *steps) if each.value]

    @cached_property
    def found(self) -> dict[str, float]:
        """The value of each symbol that a `find` solves for. Of a symbol such as EI, E takes it all."""
        values = {t.item.name: t.item.value for t in self.targets if isinstance(t.item, Quantity)}
        return {
            part.key: 1.0 if at else value
            for name, given in self.given_names.items()
            if given.value is None and (value := values.get(given.name)) is not None
            for at, part in enumerate(name.parts or [name])
        }

    def bindings(self) -> list[Binding]:
        """The givens, as if the writer had stated them."""
        return [
            Binding(name, _as_typed(given), given=True)
            for name, given in self.given_names.items()
            if given.value is not None and given.typed
        ]

    def true(self, quantity: Quantity) -> Values | None:
        if quantity not in self._true:
            self._true[quantity] = self.of(quantity, {})
        return self._true[quantity]

    def of(self, expr: Expr, written: Written) -> Values | None:
        """The value of a formula, had the quantities in `written` had those values."""
        if isinstance(expr, Quantity) and not written and expr.value is not None:
            return (expr.value,) * TRIALS
        try:
            trials = range(TRIALS if self._symbols else 1)
            found = tuple(self._followed(expr, written, trial, {}) for trial in trials)
        except (InputError, Unknown, RecursionError):
            return None
        return found if self._symbols else found * TRIALS

    def _followed(self, expr: Expr, written: Written, trial: int, known: dict[Quantity, float]) -> float:
        if not isinstance(expr, Quantity):
            at = {symbol: values[trial] for symbol, values in self._symbols.items()}
            for leaf in leaves(expr):
                if leaf.value is not None or leaf in written or not variables(leaf):
                    at[leaf] = self._followed(leaf, written, trial, known)
            return evaluate(expr, at)
        if expr in written or expr in self._symbols:
            return (written.get(expr) or self._symbols[expr])[trial]
        if expr not in known:
            if expr.formula is not None and (
                expr.value is None or not self.ancestors(expr).isdisjoint(written)
            ):
                known[expr] = self._followed(expr.formula, written, trial, known)
            elif expr.value is None:
                raise Unknown
            else:
                return expr.value
        return known[expr]

    def ancestors(self, item: Quantity | Array) -> frozenset[Quantity]:
        """All that goes into it."""
        if item in self._ancestors:
            return self._ancestors[item]
        found: set[Quantity] = set()
        waiting = list(item.entries) if isinstance(item, Array) else self._parents(item)[:]
        while waiting:
            if (quantity := waiting.pop()) not in found:
                found.add(quantity)
                waiting += self._parents(quantity)
        return self._ancestors.setdefault(item, frozenset(found))

    def _parents(self, quantity: Quantity) -> list[Quantity]:
        if quantity not in self._leaves:
            self._leaves[quantity] = list(leaves(quantity.formula)) if quantity.formula is not None else []
        return self._leaves[quantity]

    def solved_again(self, target: Target, wrong: Written) -> Iterator[Quantity | Array]:
        """The target in a fresh solution with the wrong values forced, which also reaches roots and peaks."""
        forced = {
            f"{each.part}.{canonical(each.name)}": values[0]
            for each, values in wrong.items()
            if each.role == "derived" and each.value is not None
        }
        given = {
            each.name: f"{values[0] / float(each.unit.factor)!r} {each.unit}"
            for each, values in wrong.items()
            if each.role == "given" and each.unit
        }
        key = tuple(sorted((f"{each.part}.{each.name}", values[0]) for each, values in wrong.items()))
        if (forced or given) and key not in self._solved:
            if len(self._solved) >= _MOST_SOLVES:
                self._solved.pop(next(iter(self._solved)))
            try:
                self._solved[key] = self.plan.solve({**self.changes, **given}, quiet=True, overrides=forced)
            # A forced value passes none of the checks on input, so a mass may be zero.
            except (InputError, ValueError):
                self._solved[key] = None
        question = self._solved.get(key)
        for part in (part for part in (question.parts if question else []) if part.id == target.part):
            items = [*part.quantities, *part.results.values()]
            yield from (
                each
                for each in items
                if isinstance(each, type(target.item)) and each.name == target.item.name
            )


def _trials(name: Name, found: Mapping[str, float]) -> Values:
    keys = [part.key for part in name.parts or [name]]
    return tuple(
        math.prod(found.get(key, trial_value(key, trial)) for key in keys) for trial in range(TRIALS)
    )


def _as_typed(given: Quantity) -> Node:
    assert given.typed
    digits, _, power = given.typed.replace(",", "").partition("e")
    number = number_of(digits.lstrip("+-"), int(power or 0))
    tree: Node = replace(number, span=(number.value, number.value))
    tree = Op("neg", (tree,)) if digits.startswith("-") else tree
    return Op("mul", (tree, given.unit)) if given.unit and given.unit.powers else tree
