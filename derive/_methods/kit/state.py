"""What is known at one point in solving a problem."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from derive._errors import InputError
from derive._maths.algebra import Sym
from derive._methods.kit.structures import Structure
from derive._problem.files import Folder
from derive._working.record import Part, Step
from derive._working.scope import Scope


@dataclass
class State:
    """`quiet` skips the writing, for runs that want only values.

    `replay` solves everything up to the present step again, quietly, with values for some symbols.
    `overrides` forces values on quantities, by `PART.NAME`, to follow somebody's slip through.
    `found` holds what `find` has solved for so far, and `sought` names all that it will.
    `roots` are those that `find` found before a restart.
    `assumed` is set once a choice has rested on the symbols' trial values.
    `said` holds what need be explained only once, each with the step that last did so.
    """

    scope: Scope
    folder: Folder
    replay: Callable[[Mapping[str, float | Sym]], State]
    quiet: bool = False
    overrides: Mapping[str, float] = field(default_factory=dict)
    parts: list[Part] = field(default_factory=list)
    structures: list[Structure] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)
    warnings: list[InputError] = field(default_factory=list)
    found: dict[str, float | Sym] = field(default_factory=dict)
    sought: frozenset[str] = frozenset()
    roots: Mapping[str, list[float]] = field(default_factory=dict)
    assumed: bool = False
    replaying: bool = False
    said: dict[Hashable, Step] = field(default_factory=dict)


class Restart(Exception):
    """Asks for the problem to be solved again, with one of a symbol's `roots` as its trial value."""

    def __init__(self, name: str, probe: float, roots: list[float]) -> None:
        self.name = name
        self.probe = probe
        self.roots = roots
