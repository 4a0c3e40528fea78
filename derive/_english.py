"""Lists and plurals, for prose and messages."""

from __future__ import annotations

from collections.abc import Iterable

_MOST_LISTED = 8


def joined(items: Iterable[object], conjunction: str = "and") -> str:
    """`a, b and c`."""
    words = [str(item) for item in items]
    return f"{', '.join(words[:-1])} {conjunction} {words[-1]}" if len(words) > 1 else "".join(words)


def abridged(items: Iterable[object]) -> str:
    """As `joined`, but a long list becomes `a, b, …, z`."""
    words = list(items)
    return f"{words[0]}, {words[1]}, …, {words[-1]}" if len(words) > _MOST_LISTED else joined(words)


def plural(count: float, one: str, many: str = "") -> str:
    """The noun for `count` things. Give `many` where adding an s will not do."""
    return one if count == 1 else many or f"{one}s"


def counted(count: int, one: str, many: str = "") -> str:
    """`1 storey`, `3 storeys`."""
    return f"{count} {plural(count, one, many)}"
