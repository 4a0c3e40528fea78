"""Finds the values that are given in a sentence, with no `=`: "the period is 0.36 s"."""

from __future__ import annotations

import re
from dataclasses import replace

from derive._check.reading.landmarks import Place
from derive._check.reading.runs import BREAKS, Run, words_after, words_before
from derive._check.reading.statements import Side, Statement, is_condition

_LETTERS = {"NUMBER": "n", "SIGN": "-", "UNIT": "u", "EITHER": "u", "OPEN": "(", "CLOSE": ")", "COMMA": ","}
_WITH_UNIT = re.compile(r"-?nu+")
_BARE = re.compile(r"-?n|\((?:-?n,?){2,}\)")
_COPULAS = frozenset({"is", "are", "be", "was", "equals", "becomes", ":"})
_HEDGES = frozenset({"about", "approximately", "roughly", "therefore", "then", "thus", "so", "now", "only"})


def mentions(runs: list[Run], places: list[Place], taken: set[int]) -> list[Statement]:
    """`taken` has the ids of the tokens that are in statements already."""
    found: list[Statement] = []
    for at, run in enumerate(runs):
        if not run.tokens or run.relates or id(run.tokens[0]) in taken:
            continue
        line, shape = run.tokens[0].line, "".join(_LETTERS.get(token.kind, "x") for token in run.tokens)
        if shape[0] + shape[-1] == "()" and _WITH_UNIT.fullmatch(shape[1:-1]):
            run, shape = replace(run, tokens=run.tokens[1:-1]), shape[1:-1]
        own = [token for token in run.before if token.line == line and token.kind not in BREAKS]
        if not own or own[-1].kind == "COMPARE":
            continue
        words = [token.text.lower() for token in own if token.text.lower() not in _HEDGES]
        earlier = found[-1] if found and found[-1].sides[-1].tokens is runs[at - 1].tokens else None
        listed = earlier if set(words) <= {",", "and"} else None
        is_stated = listed.conclusion if listed else bool(words) and words[-1] in _COPULAS
        if not (_WITH_UNIT.fullmatch(shape) or (is_stated and _BARE.fullmatch(shape))):
            continue
        before = runs[at - 1].tokens if at else []
        is_named = words == ["is"] and len(before) == 1 and before[0].kind == "NAME"
        label = listed.label if listed else " ".join(t.text for t in own[-8:] if t.kind == "WORD")
        sides = [*[Side(before)] * is_named, Side(run.tokens)]
        found.append(
            Statement(
                sides,
                places[line - 1],
                label,
                headless=not is_named,
                conclusion=is_stated,
                condition=is_condition(own),
                in_prose=True,
                lead=words_before(runs, at),
                tail=words_after(runs, at),
                role="mention",
            )
        )
    return found
