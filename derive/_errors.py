"""The error that bad input raises, its kinds that callers tell apart, and the place it points at."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

_LONGEST_QUOTED_LINE = 160


@dataclass(frozen=True)
class Where:
    """A place in a user's file. `line` counts from 1, and is 0 for the file as a whole."""

    file: str
    line: int = 0
    text: str = ""

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


class InputError(ValueError):
    """Something the user can mend. `str()` gives the place, the fault, the line and the mend."""

    def __init__(self, message: str, mend: str = "", where: Where | None = None) -> None:
        super().__init__(message, mend, where)
        self.message = message
        self.mend = mend
        self.where = where

    def __str__(self) -> str:
        lines = [f"{self.where}: {self.message}" if self.where else self.message]
        if self.where and (text := self.where.text.strip()):
            cut = "…" if len(text) > _LONGEST_QUOTED_LINE else ""
            lines.append(f"    {text[:_LONGEST_QUOTED_LINE]}{cut}")
        if self.mend:
            lines.append(f"  {self.mend}")
        return "\n".join(lines)


class UnitFault(InputError):
    """Dimensions that do not agree, or a unit that has come apart from its number."""


class Ambiguity(InputError):
    """A quotient that can be bracketed in two ways."""


class TooLarge(InputError):
    """A file that is past its limit of size."""


@contextmanager
def located(where: Where) -> Iterator[None]:
    """Give `where` to any InputError raised inside that has no place yet."""
    try:
        yield
    except InputError as error:
        if error.where is None:
            raise type(error)(error.message, error.mend, where) from None
        raise


def suggest(word: str, choices: Iterable[str]) -> str:
    """A mend for a word that is not among `choices`: the nearest one, or the list."""
    from difflib import get_close_matches

    known = list(choices)
    near = [choice for choice in known if choice.lower() == word.lower()]
    near = near or get_close_matches(word[:80], known, n=1)
    if near:
        return f"Did you mean `{near[0]}`?"
    return f"Choose from: {', '.join(known[:30])}." if known else ""
