"""Shares a part's marks among its steps, so that the shares add up exactly."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, pairwise

from derive._english import plural
from derive._render.asides import asides_of, sketches_asked_for
from derive._working.figure import Figure
from derive._working.record import Block, Chain, Marks, Part, Prose, Table

# The sizes in which marks are handed out, coarsest first.
_COINS = {False: ("1", "0.5", "0.25", "0.1", "0.05", "0.01"), True: ("5", "1", "0.5", "0.1", "0.01")}


@dataclass
class Share:
    """A block and what it earns. An `essential` one is paid first; a `fixed` one has the author's marks."""

    block: Block
    weight: Fraction
    essential: bool = False
    point: bool = False
    fixed: bool = False
    marks: Marks | None = None

    @property
    def earns(self) -> bool:
        return bool(self.weight) and not self.fixed


def shares_of(part: Part) -> list[Share]:
    """Every block of `part` in order, with each marking point after its prose."""
    sketches = sketches_asked_for(part)
    shares = [share for block in part.blocks for share in _claims(block, sketches)]
    if part.marks is None:
        return shares
    asides = set(map(id, asides_of(part)))
    for share in shares:
        if id(share.block) in asides:
            share.weight = Fraction(0)
    _release_other_scales(shares, part.marks)
    left = _exact(part.marks) - sum(_exact(share.marks) for share in shares if share.marks)
    if left < 0:
        shares.append(Share(Prose(f"Award at most {in_words(part.marks)} in all.", "remark"), Fraction(0)))
    elif left > 0:
        if not any(share.earns for share in shares):
            shares.append(Share(Prose("The answer as a whole."), Fraction(1), point=True))
        _hand_out(left, part.marks.percent, shares)
    return shares


def total_of(marks: list[Marks | None]) -> Marks | None:
    """None where nothing has marks, or where marks and percentages are mixed."""
    known = [each for each in marks if each]
    if len({each.percent for each in known}) != 1:
        return None
    return Marks(float(sum(map(_exact, known))), known[0].percent)


def in_words(marks: Marks) -> str:
    return str(marks) if marks.percent else f"{marks} {plural(marks.amount, 'mark')}"


def _exact(marks: Marks) -> Fraction:
    return Fraction(round(marks.amount * 100), 100)


def _claims(block: Block, sketches: list[Figure]) -> list[Share]:
    if isinstance(block, Prose) and block.points:
        points = [
            Share(Prose(point.text), Fraction(4), True, True, point.marks is not None, point.marks)
            for point in block.points
        ]
        only_the_points = block.text == "\n".join(f"- {point.text}" for point in block.points)
        return points if only_the_points else [Share(block, Fraction(0)), *points]
    if any(block is each for each in sketches):
        return [Share(block, Fraction(3), essential=True)]
    return [Share(block, Fraction(_effort(block)), isinstance(block, Chain) and block.answer)]


def _effort(block: Block) -> int | Fraction:
    """Roughly how many lines a student must write. Copying a value down earns nothing."""
    match block:
        case Chain(links=links, answer=answer):
            lines = sum(link.kind not in ("symbol", "value") for link in links)
            return min(lines, 6) + answer
        case Table():
            return 4
        case Prose(kind="answer"):
            return min(Fraction(len(block.text), 120), Fraction(8))
    return 0


def _release_other_scales(shares: list[Share], whole: Marks) -> None:
    """Points in marks, within a part in percent (or the reverse), can only be weights."""
    for share in shares:
        if share.marks and share.marks.percent != whole.percent:
            share.weight, share.fixed, share.marks = 4 * _exact(share.marks), False, None


def _hand_out(amount: Fraction, percent: bool, shares: list[Share]) -> None:
    """One coin to each essential share, and the rest spread along the working as it mounts up."""
    claims = [share for share in shares if share.earns]
    essential = sum(share.essential for share in claims)
    coins = [coin for coin in map(Fraction, _COINS[percent]) if amount % coin == 0][:2]
    coin = next((coin for coin in coins if amount / coin >= essential), coins[-1])
    # Points of equal worth are paid as evenly as small change allows: 7, 6 and 7, not 5, 10 and 5.
    if all(share.point for share in claims) and amount / coin % len(claims):
        coin = coins[-1]
    count = int(amount / coin)
    if count < len(claims):
        _gather_stages(shares, Fraction(sum(share.weight for share in claims), count))
    earners = [share for share in shares if share.earns]
    first = [int(share.essential and count >= essential) for share in earners]
    rate = count / sum(share.weight for share in earners)
    owed = [max(rate * share.weight - got, Fraction(0)) for share, got in zip(earners, first, strict=True)]
    scale = (count - sum(first)) / (sum(owed) or Fraction(1))
    so_far = [0, *(int(total * scale + Fraction(1, 2)) for total in accumulate(owed))]
    for share, got, (before, after) in zip(earners, first, pairwise(so_far), strict=True):
        paid = got + after - before
        share.marks = Marks(float(paid * coin), percent) if paid else None


def _gather_stages(shares: list[Share], worth: Fraction) -> None:
    """With too few coins to go round, lines are paid together: up to a phrase, or a coin's `worth`."""
    last: Share | None = None
    for share in shares:
        if isinstance(share.block, Prose):
            last = None
        elif share.earns:
            if last:
                share.weight, last.weight = share.weight + last.weight, Fraction(0)
            last = None if share.essential or share.weight >= worth else share
