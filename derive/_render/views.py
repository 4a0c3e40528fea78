"""The four views of one record: what each puts on the page, and what it leaves off."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from derive._english import joined
from derive._maths.dimensions import NUMBER
from derive._maths.systems import SI
from derive._maths.tree import Array, Num, Quantity, entries_of, leaves, walk
from derive._render.choices import VIEW_NAMES, View
from derive._render.marking import in_words, shares_of, total_of
from derive._render.page import Item, Page, PagePart, PageQuestion
from derive._working.figure import Figure
from derive._working.record import Block, Chain, Image, Link, Marks, Paper, Part, Prose, Question


def page_of(paper: Paper, view: View = "solutions") -> Page:
    questions = tuple(
        _question(question, number, view, paper.gathered)
        for number, question in enumerate(paper.questions, 1)
    )
    # Percentages are of each question, so they do not add across a paper.
    totals = [_total(question) for question in paper.questions]
    whole = total_of(totals) if len(totals) > 1 and all(totals) and view in ("sheet", "marking") else None
    total = f"Total for the paper: {in_words(whole)}" if whole and not whole.percent else ""
    return Page(
        paper.title,
        view,
        VIEW_NAMES[view],
        paper.course,
        paper.date,
        paper.student,
        "" if view == "answers" else paper.instructions,
        questions,
        _decimal(total, paper.questions[0]),
    )


def _question(question: Question, number: int, view: View, gathered: bool) -> PageQuestion:
    title = question.title if gathered else ""
    items = [_items(part, question, view) for part in question.parts]
    figures: list[Item] = []
    if view == "sheet":
        items = list(_without_repeats(items))
        figures, items[0] = items[0], []
    else:
        _state_units(items, question)
    parts = tuple(_part(part, own, question, view) for part, own in zip(question.parts, items, strict=True))
    if view == "answers":
        return PageQuestion(number, title, "", (), (), parts, "")
    # Converting a given to coherent units is part of the working.
    data = [replace(chain, links=chain.links[:2]) if view == "sheet" else chain for chain in question.data]
    marks = _total(question) if view == "marking" or (view == "sheet" and len(parts) > 1) else None
    total = f"Total: {in_words(marks)}" if marks and (view == "marking" or not marks.percent) else ""
    return PageQuestion(
        number, title, question.intro, tuple(data), tuple(figures), parts, _decimal(total, question)
    )


def _part(part: Part, items: list[Item], question: Question, view: View) -> PagePart:
    label = f"{part.id})" if part.ask or len(question.parts) > 1 or part.id != "a" else ""
    if view == "answers":
        return PagePart(label, "", "", tuple(items))
    ask = part.ask or (_implied_ask(part) if view == "sheet" else "")
    return PagePart(label, ask, _decimal(str(_marks(part) or ""), question), tuple(items))


def _implied_ask(part: Part) -> str:
    """A part with no words of its own still has to ask for something."""
    names = [f"${chain.links[0].tex}$" for chain in part.answers if chain.links[0].kind == "symbol"]
    return f"Find {joined(names)}." if names else ""


def _marks(part: Part) -> Marks | None:
    points = [point.marks for block in part.blocks if isinstance(block, Prose) for point in block.points]
    return part.marks or total_of(points)


def _total(question: Question) -> Marks | None:
    return total_of([_marks(part) for part in question.parts])


def _decimal(text: str, question: Question) -> str:
    return text.replace(".", ",") if question.notation.comma else text


def _items(part: Part, question: Question, view: View) -> list[Item]:
    if view == "sheet":
        return [Item(b) for b in part.blocks if isinstance(b, Figure | Image) and b.role == "question"]
    if view == "marking":
        return [
            Item(share.block, _decimal(str(share.marks or ""), question), share.point)
            for share in shares_of(part)
        ]
    if view == "answers":
        finals: list[Block] = [*map(_final, part.answers)] or [Prose("See the worked solution.")]
        warnings = [block for block in part.blocks if isinstance(block, Prose) and block.kind == "warning"]
        return [Item(block) for block in (*finals, *warnings)]
    return [Item(block) for block in part.blocks]


def _without_repeats(parts: list[list[Item]]) -> Iterator[list[Item]]:
    seen: list[Item] = []
    for items in parts:
        start = len(seen)
        seen.extend(item for item in items if item not in seen)
        yield seen[start:]


def _final(chain: Chain) -> Chain:
    """The symbol and its value, with the exact form between them where no number was put into it."""
    last = len(chain.links) - 1
    links, relation = [chain.links[0]], "="
    for index, link in enumerate(chain.links[1:], 1):
        # Leaving out the middle of `a ≤ b = c` must not turn it into `a = c`.
        if link.relation != "=" and relation in ("=", r"\approx"):
            relation = link.relation
        if index == last or (link.kind == "closed" and _is_exact(link)):
            links.append(replace(link, relation=relation))
            relation = "="
    return Chain(links, quantity=chain.quantity, answer=True)


def _is_exact(link: Link) -> bool:
    return link.tree is not None and all(leaf.value is None for leaf in leaves(link.tree))


def _state_units(parts: list[list[Item]], question: Question) -> None:
    """A measure put in beside a symbol has no unit written, so say once which units are meant."""
    if all(given.value is not None for given in question.givens.values()):
        return
    units = "N, m, kg and s" if question.notation.system == SI else "kip, in and s"
    for items in parts:
        for index, item in enumerate(items):
            block = item.block
            if isinstance(block, Chain) and any(map(_mixes, block.links)) and _rests_on_a_measure(block):
                remark = Prose(f"Where numbers and symbols mix, both are in {units}.", "remark")
                items.insert(_start_of_passage(items, index), Item(remark))
                return


def _start_of_passage(items: list[Item], index: int) -> int:
    """Back over any values that are only cited, and the phrase that brings them in."""
    while index and isinstance(cited := items[index - 1].block, Chain) and cited.quantity is None:
        index -= 1
    before = items[index - 1].block if index else None
    return index - (isinstance(before, Prose) and before.kind == "text")


def _rests_on_a_measure(chain: Chain) -> bool:
    """Whether a number with a unit went into the chain, at first hand or through an earlier result."""
    named = chain.quantity
    waiting = [*entries_of(named)] if isinstance(named, Quantity | Array) else []
    seen = set(waiting)
    while waiting:
        formula = waiting.pop().formula
        for leaf in set(leaves(formula)) - seen if formula else ():
            if leaf.value and leaf.dim != NUMBER and leaf.role != "constant":
                return True
            seen.add(leaf)
            waiting += [leaf] if leaf.value is None else []
    return False


def _mixes(link: Link) -> bool:
    nodes = list(walk(link.tree)) if link.tree else []
    return any(isinstance(node, Quantity) and node.value is None for node in nodes) and any(
        isinstance(node, Num) and (node.substituted or link.kind == "value") for node in nodes
    )
