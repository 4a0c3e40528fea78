"""Which modes are worked in full, and the tables that hold the rest."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from derive._maths.algebra import UNITS, is_rounded
from derive._maths.dimensions import NUMBER
from derive._maths.tree import Array, Quantity
from derive._methods.kit.pen import Pen
from derive._methods.kit.tables import MOST_ROWS, with_gaps
from derive._working.forms import is_long

MOST_IN_FULL = 3
MOST_BY_HAND = 6
_FIRST_OF_MANY = 4
_LOWEST_OF_MANY = 8
_NONE = "—"


def in_full(pen: Pen, place: int, count: int) -> bool:
    """Whether the mode at `place`, from 1, has lines of its own and not only a row of a table."""
    return place == 1 or not _needs_table(pen, count)


def _needs_table(pen: Pen, count: int) -> bool:
    return count > (2 if pen.notation.brief else MOST_IN_FULL)


def by_mode(
    pen: Pen,
    results: Mapping[str, Sequence[Quantity | None]],
    numbers: Sequence[int] | None = None,
) -> None:
    """A row for each mode and a column for each result, named without its `_n`."""
    count = len(next(iter(results.values())))
    if pen.state.quiet or not _needs_table(pen, count):
        return
    if _are_long(pen, [entry for entries in results.values() for entry in entries]):
        pen.say("The other modes follow in the same way.")
        return
    # The highest modes matter least, and their great scale would spoil a column.
    rows = list(range(count)) if count <= MOST_ROWS else [*range(_LOWEST_OF_MANY), None]
    kept = [row for row in rows if row is not None]
    columns = [["Mode $n$", *(str(numbers[row] if numbers else row + 1) for row in kept)]]
    for name, entries in results.items():
        title = pen.symbol(f"{name}_n")
        present = [entry for row in kept if (entry := entries[row])]
        head, *cells = _column(pen, title, present) if present else [f"${title}$"]
        columns.append([head, *(cells.pop(0) if entries[row] else _NONE for row in kept)])
    pen.say("Similarly for the other modes:")
    pen.table(with_gaps(column, rows) for column in columns)


def _are_long(pen: Pen, entries: Sequence[Quantity | None]) -> bool:
    return any(entry and entry.value is None and is_long(pen.sym(entry)) for entry in entries)


def _column(pen: Pen, title: str, entries: list[Quantity]) -> list[str]:
    """Where every entry is a decimal times the same symbols, those go in the head."""
    forms = [pen.sym(entry) for entry in entries] if any(entry.value is None for entry in entries) else []
    pairs = [form.as_independent(*form.free_symbols, as_Add=False) for form in forms]
    shared = {symbols for number, symbols in pairs if number != 0}
    if len(shared) != 1 or any(form.has(*UNITS) for form in forms) or not any(map(is_rounded, forms)):
        return pen.column(title, entries)
    head = rf"{title} \; \left(\times {pen.tex(pen.tree(shared.pop()))}\right)"
    return pen.number_column(head, [float(number) for number, _ in pairs], NUMBER)


def shapes(pen: Pen, vectors: Sequence[Array], place: str, names: Sequence[str] = ()) -> None:
    """The shapes side by side, where they do not each have a line. Of many, only the first few."""
    size = len(vectors[0].rows)
    if pen.state.quiet or not (_needs_table(pen, len(vectors)) or size > MOST_BY_HAND):
        return
    if _are_long(pen, [row[0] for row in vectors[0].rows]):
        pen.say("The other shapes follow in the same way.")
        return
    step = next(each for each in (1, 2, 5, 10, 20, size) if size <= each * MOST_ROWS)
    kept = sorted({0, *range(step - 1, size, step), size - 1})
    shown = vectors if len(vectors) <= MOST_BY_HAND else vectors[:_FIRST_OF_MANY]
    columns = [[place, *(f"${names[row]}$" if names else str(row + 1) for row in kept)]]
    columns += [pen.column(vector.tex, [vector.rows[row][0] for row in kept]) for vector in shown]
    caption = (
        "Mode shapes"
        if len(shown) == len(vectors)
        else f"The first {len(shown)} of {len(vectors)} mode shapes"
    )
    pen.table(columns, caption + (f", at selected {place.lower()}s" if step > 1 else ""))
