"""How often `derive check` finds a planted slip in our own solutions, and whether rounding alarms it."""

import random
import re
import sys
from collections import Counter
from dataclasses import dataclass
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal
from functools import cache, partial

import numpy as np

from benchmarks.timing import ROOT, print_table
from derive._check.api import check_working
from derive._check.key import Key
from derive._methods.run import paper_of
from derive._problem.files import open_file
from derive._render.formats import render
from derive._working.record import Chain

# The tests' calculator judges whether a slip moves a value. It shares no code with the checker.
sys.path.append(str(ROOT / "tests"))
from calculator import calculate

PROBLEMS = sorted([*ROOT.glob("worked/*.yaml"), *ROOT.glob("worked/examples/*.yaml")])
KINDS = ("digit", "sign", "power of ten", "2π", "lost square", "unit")
LEAST_MOVE = 0.01
_NUMBER = re.compile(r"(?<![\d.])(?<![_^]\{)(?<!\^\{-)\d+(?:(?:\\,|\{,\})\d{3})*(?:\.\d+)?")
_SUBSCRIPT = re.compile(r"_\{(?:[^{}]|\{[^{}]*\})*\}")
_OTHER_UNITS = {
    "N": "kN",
    "kN": "N",
    "MN": "kN",
    "m": "mm",
    "mm": "m",
    "kg": "t",
    "kPa": "MPa",
    "MPa": "kPa",
    "s": "ms",
}


@dataclass(frozen=True)
class Exported:
    key: Key
    texts: dict[str, str]


@cache
def exported(path):
    opened = open_file(path)
    key = Key(opened)
    paper = paper_of(opened, [key.models[0].question])
    return Exported(key, {format: render(paper, format).decode() for format in ("md", "tex")})


@dataclass(frozen=True)
class Planted:
    kind: str
    line: int
    text: str


def sides_of(solution, format):
    """Each numeric side of a worked chain, with where it stands in the export."""
    text, at = solution.texts[format], 0
    blocks = (block for part in solution.key.models[0].question.parts for block in part.blocks)
    for chain in (block for block in blocks if isinstance(block, Chain)):
        for index, link in enumerate(chain.links):
            opening = r"=\s*(?:\\underline\{\\underline\{|\\dv[a-z]+\{)?" if index else ""
            if found := re.compile(f"{opening}({re.escape(link.tex)})").search(
                text, at, at + 6000 + 10**6 * (not index)
            ):
                at = found.end() if index else found.start()
                if index and len(chain.links) > 2 and _value(link.tex) is not None:
                    yield found.start(1), link.tex


def _value(tex):
    try:
        with np.errstate(all="ignore"):
            value = calculate(tex)
    except (ArithmeticError, ValueError, TypeError, KeyError, AttributeError):
        return None
    return (
        [float(each) for each in value.flat] if hasattr(value, "flat") else None if value is None else [value]
    )


def _changed(kind, tex, rng):
    """The ways of planting one kind of slip in a side, as (start, end, new text)."""
    numbers = list(_NUMBER.finditer(tex))
    if kind == "digit":
        places = [at for found in numbers for at in range(*found.span()) if tex[at].isdigit()]
        return [(at, at + 1, rng.choice([each for each in "123456789" if each != tex[at]])) for at in places]
    if kind == "sign":
        signs = [
            (m.start(), m.end(), {" + ": " - ", " - ": " + ", "-": ""}[m[0]])
            for m in re.finditer(r" [-+] |(?<!\^\{)-", tex)
        ]
        return signs or [(0, 0, "-")]
    if kind == "power of ten":
        powers = [
            (*m.span(1), str(int(m[1]) + rng.choice((-1, 1)))) for m in re.finditer(r"10\^\{(-?\d+)\}", tex)
        ]
        return powers + [
            (*m.span(), f"{(_decimal(m[0]).scaleb(rng.choice((-1, 1)))):f}") for m in numbers if m[0] != "10"
        ]
    if kind == "2π":
        dropped = [(*m.span(), "1") for m in re.finditer(r"2 \\pi", tex)]
        is_rate = re.search(r"\\text\{(Hz|rad|s)\}", tex) and len(numbers) == 1
        return dropped + [
            (*m.span(), f"{float(_decimal(m[0])) * 6.283185 ** rng.choice((-1, 1)):.4f}")
            for m in numbers
            if is_rate
        ]
    if kind == "lost square":
        return [(*m.span(), "") for m in re.finditer(r"(?<!\})(?<!\b10)\^\{2\}", tex)]
    first = re.search(r"\\text\{(\w+)\}", tex)
    return [(*first.span(1), _OTHER_UNITS[first[1]])] if first and first[1] in _OTHER_UNITS else []


def _decimal(digits):
    return Decimal(re.sub(r"\\,|\{,\}", "", digits))


def planted(solution, format, each, seed):
    """Up to `each` slips of each kind, one to a copy, that move their side by more than 1%."""
    rng, text = random.Random(seed), solution.texts[format]
    sides = list(sides_of(solution, format))
    for kind in KINDS:
        options = [(start, tex, change) for start, tex in sides for change in _changed(kind, tex, rng)]
        rng.shuffle(options)
        moving = (option for option in options if _moves(*option[1:]))
        for (start, _, (a, b, new)), _ in zip(moving, range(each), strict=False):
            yield Planted(
                kind, text.count("\n", 0, start + a) + 1, text[: start + a] + new + text[start + b :]
            )


def _moves(tex, change):
    a, b, new = change
    before, after = _value(tex), _value(tex[:a] + new + tex[b:])
    pairs = zip(before, after, strict=True) if after and len(after) == len(before) else ()
    return any(abs(x - y) > LEAST_MOVE * abs(x) and abs(x) > 1e-12 for x, y in pairs)


def is_found(slip, key):
    return any(each.line == slip.line for each in check_working(slip.text, key).slips)


def to_figures(text, figures, truncate):
    """Every number in the maths, givens too, cut to so many figures. Powers and subscripts stay."""

    def cut(found):
        number = _decimal(found[0])
        digits = (number if "." in found[0] else number.normalize()).as_tuple().digits
        if len(digits) <= figures:
            return found[0]
        place = Decimal(1).scaleb(number.adjusted() - figures + 1)
        return f"{number.quantize(place, ROUND_DOWN if truncate else ROUND_HALF_UP):f}"

    kept = re.compile(rf"({_SUBSCRIPT.pattern}|\^\{{[^{{}}]*\}}|\]\([^)]*\))")
    return "".join(piece if at % 2 else _NUMBER.sub(cut, piece) for at, piece in enumerate(kept.split(text)))


def own_solutions(paths):
    rows = []
    for format, with_problem in ((format, flag) for format in ("md", "tex") for flag in (False, True)):
        counts, defined = Counter(), 0
        for solution in map(exported, paths):
            report = check_working(solution.texts[format], solution.key if with_problem else None)
            counts.update(report.counts)
            judged = {finding.line for finding in report.findings}
            defined += sum(
                judged.isdisjoint(side.line for side in each.sides)
                for each in report.script.statements
                if not each.is_aside
            )
        share = counts["ok"] / counts.total()
        rows.append(
            [
                format,
                _mode(with_problem),
                counts["ok"],
                counts["unchecked"],
                counts["slip"],
                f"{share:.1%}",
                defined,
            ]
        )
    return ["Export", "Checked", "Verified", "Unchecked", "Slips", "Share verified", "Definitions"], rows


def planted_slips(paths, each, seed=11):
    tried, alone, against = Counter(), Counter(), Counter()
    for number, solution in enumerate(map(exported, paths)):
        for slip in planted(solution, ("md", "tex")[number % 2], each, seed):
            for kind in (slip.kind, "all"):
                tried[kind] += 1
            for found, key in ((alone, None), (against, solution.key)):
                found.update([slip.kind, "all"] if is_found(slip, key) else [])
    rows = [
        [kind, tried[kind], *(f"{found[kind] / tried[kind]:.1%}" for found in (alone, against))]
        for kind in (*KINDS, "all")
        if tried[kind]
    ]
    return ["Slip", "Planted", "Found alone", "Found with the problem"], rows


def false_alarms(paths):
    rows = []
    for figures, truncate in ((figures, flag) for figures in (2, 3, 4) for flag in (False, True)):
        texts = [(to_figures(each.texts["md"], figures, truncate), each.key) for each in map(exported, paths)]
        alone, against = (
            [check_working(text, key if flag else None) for text, key in texts] for flag in (False, True)
        )
        counts = [sum(len(report.slips) for report in reports) for reports in (alone, against)]
        rows.append(
            [
                figures,
                "truncated" if truncate else "rounded",
                sum(each.counts["ok"] for each in alone),
                *counts,
            ]
        )
    return ["Figures", "Numbers", "Verified alone", "Alarms alone", "Alarms with the problem"], rows


def _mode(with_problem):
    return "with the problem" if with_problem else "alone"


def main():
    for measure in (own_solutions, partial(planted_slips, each=2), false_alarms):
        head, rows = measure(PROBLEMS)
        print_table(head, ([str(cell) for cell in row] for row in rows))
        print()
