"""Finds the block of numbers in a text file, below any title, heads and comments."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass
from itertools import islice, pairwise

from derive import _limits
from derive._english import counted
from derive._errors import InputError, Where, located
from derive._maths.numerals import DecimalMark
from derive._problem.cell_numbers import is_number, number_reader
from derive._problem.columns import SEPARATORS, SPACES, Row, declared_separator, split_line

_SPARE = 10_000
_SAMPLE_LINES = 300
_LOOKALIKES = str.maketrans(
    {
        **dict.fromkeys("\u00a0\u2007\u2009\u202f\u3000", " "),
        **dict.fromkeys("−–—‐‑", "-"),
        **{chr(wide): chr(wide - 0xFEE0) for wide in range(0xFF01, 0xFF5F)},
        "’": "'",
        "“": '"',
        "”": '"',
    }
)
_COMMENT = re.compile(r'\s*"?(?:#(?!N/A|[A-Z/0]+[!?])|%|!|//)')
_TRAILING_COMMENT = re.compile(r"\s(?:#(?!N/A|[A-Z/0]+[!?])|//|!|% ).*")
# In a fixed-width file, a minus sign may fill the space between two numbers.
_RUN_TOGETHER = re.compile(r"(?<=\d)(?=-\d?\.\d)")
_MISSING = re.compile(r"[-+]?(?:nan|inf|infinity|n/?a|null|none|[-?*.]+|#.*|[.,]?\d\S*)", re.IGNORECASE)
_HEAD = re.compile(r"[^\s(\[]+(?:\s?[(\[][^)\]]{0,30}[)\]])?|[(\[][^)\]]{0,30}[)\]]")


@dataclass(frozen=True)
class NumberTable:
    """Only the last of `rows` may be short. `heads` has a head for each column, or is empty."""

    file: str
    preamble: str
    heads: tuple[str, ...]
    rows: tuple[tuple[float, ...], ...]
    sources: tuple[Row, ...]

    @property
    def width(self) -> int:
        return len(self.rows[0])

    def where(self, row: int) -> Where:
        return self.sources[row].where(self.file)

    def column(self, index: int) -> tuple[float, ...]:
        if len(self.rows[-1]) < self.width:
            raise _wrong_width(len(self.rows[-1]), self.width, self.where(-1))
        return tuple(row[index] for row in self.rows)


def number_table(
    text: str, file: str, decimal: DecimalMark = None, *, paired: bool = False, below: int = 0
) -> NumberTable:
    """`paired` says that there must be two columns or more, and the first `below` lines hold no data."""
    _check_size(text, file)
    lines = text.translate(_LOOKALIKES).split("\n")
    body = {
        number: _TRAILING_COMMENT.sub("", line)
        for number, line in enumerate(lines, 1)
        if number > below and line.strip() and not _COMMENT.match(line)
    }
    separator = declared_separator(text) or _separator(body, file, decimal, paired)
    rows = [Row(number, lines[number - 1], _cells(line, separator)) for number, line in body.items()]
    data, places = _data_rows([row for row in rows if any(row.cells)], file, separator)
    cells = [[row.cells[at] for at in places if at < len(row.cells) and row.cells[at]] for row in data]
    read = number_reader([cell for row in cells for cell in row], decimal)
    numbers: list[tuple[float, ...]] = []
    try:
        numbers.extend(tuple(map(read, row)) for row in cells)
    except InputError:
        with located(data[len(numbers)].where(file)):
            raise
    above = lines[: data[0].line - 1]
    return NumberTable(file, "\n".join(above), _heads(above, separator, places), tuple(numbers), tuple(data))


def _check_size(text: str, file: str) -> None:
    """Before any splitting, so that a file past the limit costs little time or memory."""
    gaps = re.finditer(r"[\t\n;|]|,(?!\d+[\t\n; ])| +", text)
    if len(text) > _limits.DATA_CELLS and (
        text.count("\n") > _limits.TIME_STEPS + _SPARE or next(islice(gaps, _limits.DATA_CELLS, None), None)
    ):
        raise InputError(
            "this file holds too many values",
            f"Keep to {_limits.TIME_STEPS:,} samples, and remove the columns that are not needed.",
            Where(file),
        )


def _cells(line: str, separator: str) -> tuple[str, ...]:
    return split_line(_RUN_TOGETHER.sub(" ", line) if separator == SPACES else line, separator)


def _separator(body: dict[int, str], file: str, decimal: DecimalMark, paired: bool) -> str:
    """The one under which most digits fall in numbers."""
    every = list(body.items())
    some = every[:_SAMPLE_LINES] + every[_SAMPLE_LINES :: len(every) // _SAMPLE_LINES + 1]
    sample = [(number, line[:5000]) for number, line in some if not re.search(r"[^\W\d]{2}", line)]
    sample = sample or [(number, line[:5000]) for number, line in some]

    def digits_read(separator: str) -> int:
        cells = (cell for _, line in sample for cell in _cells(line, separator))
        return sum(sum(map(str.isdigit, cell)) for cell in cells if is_number(cell))

    present = [each for each in SEPARATORS if any(each in line for _, line in sample)]
    scores = {each: digits_read(each) for each in (*present, SPACES)}
    best = max(scores, key=scores.__getitem__)
    if best != "," or scores[SPACES] < scores[","]:
        return best
    numeric = [(number, line) for number, line in sample if any(map(is_number, _cells(line, SPACES)))]
    if any('"' in line or not all(map(is_number, _cells(line, SPACES))) for _, line in numeric):
        return ","
    if not numeric or any(len(_cells(line, SPACES)) > 1 for _, line in numeric):
        return SPACES
    head = next((line for number, line in reversed(some) if number < numeric[0][0]), "")
    return "," if paired or _commas_separate(numeric, head, file, decimal) else SPACES


def _commas_separate(lines: list[tuple[int, str]], head: str, file: str, decimal: DecimalMark) -> bool:
    """Whether lines such as `1,250` hold two numbers each, and not one."""
    rows = [split_line(line, ",") for _, line in lines]
    if decimal == "comma" or any(len(row) != 2 or re.match(r"0\d", row[1]) for row in rows):
        return False
    if not all(re.fullmatch(r"[-+]?\d{1,15}", row[0]) for row in rows):
        return False
    firsts = [int(row[0]) for row in rows]
    if firsts[0] == firsts[-1] or any(b < a for a, b in pairwise(firsts)):
        return False
    if decimal == "point" or len(split_line(head, ",")) == 2:
        return True
    number, line = next((pair for pair in lines if pair[1].strip() != "0,0"), lines[0])
    raise InputError(
        f"`{line.strip()}` could be one number or two",
        "Put `decimal: comma` beside `file` if it is one decimal, or head the two columns, as in "
        "`time,value`.",
        Where(file, number, line),
    )


def _data_rows(rows: list[Row], file: str, separator: str) -> tuple[list[Row], tuple[int, ...]]:
    """The rows of numbers, and the places of their columns. No row that may be data is passed over."""
    places = [tuple(at for at, cell in enumerate(row.cells) if is_number(cell)) for row in rows]
    clean = [len(found) == sum(map(bool, row.cells)) for row, found in zip(rows, places, strict=True)]
    counts = Counter(found for found, whole in zip(places, clean, strict=True) if whole)
    if separator != SPACES:
        counts += Counter(
            found for found, whole in zip(places, clean, strict=True) if len(found) > 1 and not whole
        )
    if not counts:
        raise InputError(
            "this file has no rows of numbers", "Give one sample to a line, or a PEER .AT2 file.", Where(file)
        )
    usual = counts.most_common(1)[0][0]
    notes_allowed = separator != SPACES and len(usual) > 1
    fits = [found == usual and (whole or notes_allowed) for found, whole in zip(places, clean, strict=True)]
    first, last = fits.index(True), len(fits) - fits[::-1].index(True)
    if last < len(rows) and clean[last] and places[last] == usual[: len(places[last])]:
        fits[last], last = True, last + 1
    after = [i for i in range(last, len(rows)) if clean[i] or _is_damaged(rows[i], usual)]
    before = [first - 1] if first and (clean[first - 1] or _is_damaged(rows[first - 1], usual)) else []
    for index in [*before, *(i for i in range(first, last) if not fits[i]), *after]:
        raise _bad_row(rows[index], len(usual), file)
    return rows[first:last], usual


def _is_damaged(row: Row, usual: tuple[int, ...]) -> bool:
    """True of `0.02,n/a`, and false of a title, a head or a footer."""
    cells = [row.cells[at] if at < len(row.cells) else "" for at in usual]
    if sum(map(bool, row.cells)) > len(usual):
        return all(is_number(cell) or _MISSING.fullmatch(cell) for cell in row.cells if cell)
    if all(map(_MISSING.fullmatch, cells)):
        return True
    return all(cells) and any(map(is_number, cells)) and any(map(str.isdigit, cells[0]))


def _bad_row(row: Row, width: int, file: str) -> InputError:
    filled = [cell for cell in row.cells if cell]
    if (word := next((cell for cell in filled if not is_number(cell)), None)) is not None:
        return InputError(
            f"`{word[:40]}` is not a number",
            "Correct it, or start a comment's line with `#`.",
            row.where(file),
        )
    if len(filled) == width:
        return InputError("this row's numbers are out of their columns", "Line them up.", row.where(file))
    return _wrong_width(len(filled), width, row.where(file))


def _wrong_width(found: int, width: int, where: Where) -> InputError:
    mend = (
        "Fill in what is missing, or start the line with `#` if it is not data."
        if found < width
        else "Take out any mark between thousands; with decimal commas, separate the columns by `;`."
    )
    return InputError(f"this row has {counted(found, 'number')}, but others have {width}", mend, where)


def _heads(above: list[str], separator: str, places: tuple[int, ...]) -> tuple[str, ...]:
    """From the nearest line with a word over each column. A line of units is joined to the one above it."""
    found: list[tuple[str, ...]] = []
    for line in reversed([line[:2000] for line in above[-12:]]):
        line = line.lstrip(" #%!/")
        cells = split_line(line, separator)
        if separator == SPACES:
            ways = [tuple(_HEAD.findall(line.replace('"', " "))), tuple(re.split(r"\s\s+|\t", line.strip()))]
            ways += [(line.strip(),)] * (len(places) == 1)
            cells = next((way for way in ways if len(way) == len(places)), ())
        heads = tuple(cells[at] for at in places if at < len(cells))
        named = [head for head in heads if re.search(r"[^\W\d]|%", head) and not is_number(head)]
        if len(heads) == len(places) and len(named) == sum(map(bool, heads)) >= max(len(places) - 1, 1):
            found.insert(0, heads)
            if len(found) == 2 or not re.fullmatch(r"[(\[].*|m?s|sec|Hz", heads[0]):
                break
    return tuple(" ".join(words) for words in zip(*found, strict=True))
