"""Sets a script's own lines as HTML, from its tokens, so that nothing in it reaches the page as markup."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from itertools import groupby

from markupsafe import Markup, escape

from derive._check.findings import Finding, Report
from derive._check.reading.brackets import settled
from derive._check.reading.names import composed
from derive._check.reading.script import Script, tokens_of
from derive._check.reading.tokens import Token
from derive._render.mathml import mathml

_UNSEEN = frozenset({"EDGE", "NEWLINE", "ALIGN"})
_TEXT = frozenset({"WORD", "LABEL", "STOP", "COMMA", "SEMI", "GAP", "BAD", "STRAY"})
_LONGEST_FORMULA = 1500


@dataclass
class Row:
    """One line of the script, or the several that one matrix or bracket takes."""

    line: int
    html: Markup
    findings: list[Finding] = field(default_factory=list)
    after_gap: bool = False
    is_garbled: bool = False

    @property
    def verdict(self) -> str:
        verdicts = {finding.verdict for finding in self.findings}
        order = ("slip", "unchecked") if self.is_garbled else ("slip", "carried", "ok", "unchecked")
        return next((each for each in order if each in verdicts), "")

    @property
    def notes(self) -> list[Finding]:
        """What is written under the line: all but the ticks, with each thing said once."""
        notes: dict[str, Finding] = {}
        unsaid = ("ok", "carried") if self.verdict == "slip" else ("ok",)
        for finding in (finding for finding in self.findings if finding.verdict not in unsaid):
            answers = [each.answer for each in (notes.get(finding.hint), finding) if each and each.answer]
            hint = re.sub("`([^`]+)`", r"“\1”", finding.hint)
            notes[finding.hint] = replace(finding, hint=hint, answer="; ".join(answers))
        return list(notes.values())


def rows_of(report: Report) -> list[Row]:
    assert report.script
    lines, rows = report.script.lines, list[Row]()
    garbled = {
        token.line
        for each in report.script.statements
        for side in each.sides
        if side.fault
        for token in side.tokens
    }
    tabled = _table_rows(report.script)
    rows += [Row(line, html) for line, html in tabled.items()]
    for tokens in _by_row([token for token in report.script.tokens if token.line not in tabled]):
        first, last = tokens[0].line, tokens[-1].line
        if is_garbled := not garbled.isdisjoint(range(first, last + 1)):
            html = Markup("<code>{}</code>").format(
                " ".join(line.strip() for line in lines[first - 1 : last])
            )
        else:
            html = _typeset(tokens)
        rows.append(
            Row(first, html, after_gap=first > 1 and not lines[first - 2].strip(), is_garbled=is_garbled)
        )
    rows += [
        Row(line, Markup("<code>{}…</code>").format(lines[line - 1][:200])) for line in report.script.overlong
    ]
    rows.sort(key=lambda row: row.line)
    at = 0
    for finding in report.findings if rows else []:
        while at + 1 < len(rows) and rows[at + 1].line <= finding.line:
            at += 1
        rows[at].findings.append(finding)
    return [row for row in rows if row.html.strip() or row.findings]


def _table_rows(script: Script) -> dict[int, Markup]:
    """By line. A line that only rules off a table's head is empty."""
    found: dict[int, Markup] = {}
    for table in script.tables:
        span = range(table[0][0].line, table[-1][-1].line + 1)
        if "{array}" in "".join(script.lines[max(span[0] - 2, 0) : span[0]]):
            continue
        ruled = [line for line in span if not re.search(r"[^\s|:+-]", script.lines[line - 1])]
        found |= dict.fromkeys([*ruled, *(cell.line for row in table for cell in row)], Markup())
        for row in table:
            cells = (_by_row(settled(tokens_of(cell, script.has_decimal_comma))) for cell in row)
            spans = [
                Markup("<span>{}</span>").format(Markup(" ").join(map(_typeset, cell))) for cell in cells
            ]
            kind = "dv-cells dv-heads" if row is table[0] else "dv-cells"
            found[row[0].line] += Markup('<div class="{}">{}</div>').format(kind, Markup().join(spans))
    return found


def _by_row(tokens: list[Token]) -> list[list[Token]]:
    rows: list[list[Token]] = []
    depth = 0
    for _, group in groupby(tokens, lambda token: token.line):
        parted = (
            replace(token, kind="GAP", tex=r"\quad") if token.kind == "NEWLINE" and token.text else token
            for token in group
        )
        seen = _seen(list(parted))
        seen = [] if all(token.kind == "GAP" for token in seen) else seen
        if seen and depth > 0 and rows:
            rows[-1] += seen
        elif seen:
            rows.append(seen)
        depth = max(depth + sum(token.nesting_with_bars for token in seen), 0)
    return rows


def _seen(tokens: list[Token]) -> list[Token]:
    """The space before an opening `$` belongs to what follows it."""
    return [
        replace(token, spaced=True)
        if at and tokens[at - 1].kind == "EDGE" and tokens[at - 1].spaced
        else token
        for at, token in enumerate(tokens)
        if token.kind not in _UNSEEN
    ]


def _typeset(tokens: list[Token]) -> Markup:
    """Prose as text, and maths in pieces that may wrap at each `=`."""
    html: list[str] = []
    maths: list[Token] = []
    depth = 0

    def flush() -> None:
        if maths:
            html.append(" " * maths[0].spaced * (maths[0].kind != "EQUALS") + _formula(maths) + "<wbr>")
            maths.clear()

    for token in tokens:
        if token.kind == "SKIPPED":
            continue
        if depth == 0 and token.kind in _TEXT:
            flush()
            text = '<span class="dv-gap"></span>' if token.kind == "GAP" else escape(composed(token.text))
            html.append(
                " " * token.spaced + (f"<strong>{text}</strong> " if token.kind == "LABEL" else str(text))
            )
            continue
        is_parted = bool(maths) and token.spaced and (maths[-1].kind, token.kind) == ("NAME", "NUMBER")
        is_break = token.kind in ("EQUALS", "LEAD") or (token.kind == "SIGN" and len(maths) > 14)
        if depth == 0 and (is_parted or is_break):
            flush()
        depth = max(depth + token.nesting_with_bars, 0)
        maths.append(token)
    flush()
    return Markup("".join(html))


def _formula(tokens: list[Token]) -> str:
    """A hyphenated word or a bare number in prose is left as text."""
    if all(token.kind == "SIGN" or (token.kind == "NUMBER" and token.text == token.tex) for token in tokens):
        return str(
            escape("".join(" " * (token.spaced and at > 0) + token.text for at, token in enumerate(tokens)))
        )
    tex = "{}" * (tokens[0].kind in ("EQUALS", "SIGN")) + _tex(tokens)
    return mathml(tex[:_LONGEST_FORMULA], display=True)


def _tex(tokens: list[Token]) -> str:
    pieces, at = [], 0
    while at < len(tokens):
        token, end = tokens[at], at + 1
        takes_group = token.kind == "CARET" or (token.kind in ("UNDER", "SQRT") and token.style != "tex")
        if takes_group and end < len(tokens) and tokens[end].kind != "LBRACE" and tokens[end].text != "[":
            start = end
            end = _end_of_group(tokens, end + (tokens[end].kind == "SIGN"))
            inner = tokens[start + 1 : end - 1] if tokens[start].kind == "OPEN" else tokens[start:end]
            pieces.append(f"{token.tex}{{{_tex(inner)}}}")
        else:
            pieces.append(
                _token_tex(token, tokens[at - 1] if at else None, tokens[end] if end < len(tokens) else None)
            )
        at = end
    return " ".join(pieces)


def _end_of_group(tokens: list[Token], at: int) -> int:
    depth = 0
    for end in range(at, len(tokens)):
        depth += tokens[end].nesting_with_bars
        if depth <= 0:
            return end + 1
    return len(tokens)


def _token_tex(token: Token, before: Token | None, after: Token | None) -> str:
    if token.kind in ("OPEN", "LBAR") and not (before and before.kind == "SQRT"):
        return r"\left" + token.tex
    if token.kind in ("CLOSE", "RBAR") and not (token.text == "]" and after and after.kind == "LBRACE"):
        return r"\right" + token.tex
    if token.kind in _TEXT - {"COMMA", "SEMI", "GAP"}:
        return (
            r"\text{"
            + "".join(each for each in composed(token.text) if each.isalnum() or each in " .:")
            + " }"
        )
    tex = token.tex
    if after and after.kind == "CARET" and "^" in tex:
        tex = rf"\left({tex}\right)" if token.kind == "NUMBER" else f"{{{tex}}}"
    gap = r"\ " if token.starts_cell else r"\," if token.kind == "EITHER" and token.spaced else ""
    return gap + tex
