"""Tells the working that leads to a part's answers from the results that are found on the way."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import takewhile

from derive._maths.tree import Array, Expr, Quantity, entries_of, leaves, walk
from derive._working.figure import Figure
from derive._working.record import Block, Chain, Part, Table

_REQUEST = re.compile(r"\b(?:sketch|draw|plot)[^.?!]*", re.IGNORECASE)
_FILLERS = {"about", "their", "there", "these", "those", "under", "where", "which", "drawn", "along"}


def sketches_asked_for(part: Part) -> list[Figure]:
    """If the part asks for a drawing: the figures that share a word with that request, or else all."""
    requests = _REQUEST.findall(part.ask)
    figures = [block for block in part.blocks if isinstance(block, Figure) and block.role == "answer"]
    wanted = _stems(" ".join(requests))
    named = [each for each in figures if wanted & _stems(each.caption or each.alt)]
    return (named or figures) if requests else []


def _stems(text: str) -> set[str]:
    return {word[:5] for word in re.findall(r"[a-z]{5,}", text.lower())} - _FILLERS


def asides_of(part: Part) -> list[Block]:
    """The lines and tables that a student could leave out and still reach every answer."""
    working = [block for block in part.blocks if isinstance(block, Chain | Table)]
    answers = [at for at, block in enumerate(working) if isinstance(block, Chain) and block.answer]
    if not answers:
        return []
    chains = [block for block in working[: answers[-1] + 1] if isinstance(block, Chain)]
    needed = _needed(part, chains)
    idle = [chain for chain in chains if (names := _traced_by(chain)) and names.isdisjoint(needed)]
    return [*idle, *working[answers[-1] + 1 :]]


def _traced_by(chain: Chain) -> set[str]:
    """The names that a line gives. Answers, equations and matrices have none, since they always count."""
    result = chain.quantity
    if chain.answer or not isinstance(result, Quantity | Array):
        return set()
    if isinstance(result, Array) and result.is_matrix:
        return set()
    return {result.name, *(entry.name for entry in entries_of(result) if entry.name)}


def _needed(part: Part, chains: list[Chain]) -> set[str]:
    """What the answers rest on. It goes by name, because `find` makes each result afresh."""
    waiting = [tree for step in part.steps for tree in step.rests_on]
    lines: dict[str, list[Chain]] = {}
    for chain in chains:
        names = _traced_by(chain)
        waiting += () if names else _trees_of(chain)
        for name in names:
            lines.setdefault(name, []).append(chain)
    seen: set[Quantity | Array] = set()
    while waiting:
        for node in walk(waiting.pop()):
            if not isinstance(node, Quantity | Array) or node in seen or node.part not in (part.id, ""):
                continue
            seen.add(node)
            waiting += [tree for chain in lines.pop(node.name, []) for tree in _trees_of(chain)]
            if isinstance(node, Array):
                waiting += node.entries
            elif node.formula is not None:
                waiting.append(node.formula)
            elif node.role == "derived":
                waiting += _used_before(node, part)
    return {node.name for node in seen}


def _trees_of(chain: Chain) -> Iterator[Expr]:
    yield from filter(None, (chain.quantity, *(link.tree for link in chain.links)))


def _used_before(found: Quantity, part: Part) -> list[Quantity]:
    """A number that was found numerically has no formula, so it may rest on whatever was in use by then."""
    earlier = takewhile(lambda each: each.name != found.name, part.quantities)
    return [leaf for each in earlier if each.formula for leaf in leaves(each.formula)]
