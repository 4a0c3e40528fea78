"""The HTML report: the writer's own working, with ticks, crosses and notes in red pen."""

from __future__ import annotations

import re
from functools import cache
from pathlib import PurePath

from markupsafe import Markup

from derive._check.batch import commonest_slips
from derive._check.findings import Report, marks_text
from derive._check.typesetting import rows_of
from derive._maths.spelling import name_tex
from derive._render.choices import Look, Theme
from derive._render.html import document
from derive._render.html_style import css
from derive._render.mathml import mathml
from derive._render.templates import filled_template
from derive._resources import shipped


def report_html(
    report: Report | list[Report], *, fragment: bool = False, hints: bool = False, theme: Theme = "hand"
) -> str:
    """With `hints`, a note names the slip, and the right value stays folded away until it is asked for.

    A `fragment` needs `report_css()` on its page. Several reports are put under a table of them all.
    """
    reports = report if isinstance(report, list) else [report]
    content = filled_template(
        "check/report.html",
        None,
        reports=reports,
        common=commonest_slips(reports) if len(reports) > 1 else [],
        rows_of=rows_of,
        marks_text=marks_text,
        symbols=_symbols,
        note_text=_note_text,
        file_name=lambda name: PurePath(name).name,
        hints=hints,
        fragment=fragment,
    )
    if fragment:
        return f'<div class="derive dv-{theme}">{content}</div>'
    title = (
        f"{len(reports)} scripts, checked"
        if len(reports) > 1
        else f"{PurePath(reports[0].name).name}, checked"
    )
    return document(title, content, Look(theme=theme), style=_own_css())


def _note_text(text: str, *, is_sentence: bool = True) -> Markup:
    """With `K_eq,1` set as a subscript. A sentence that opens with a word, and not a name, gets a capital."""
    if is_sentence:
        text = (
            re.sub(r"^(?:a|[a-z]{2,})(?= (?!should|is ))|^it|^this", lambda word: word[0].capitalize(), text)
            + "."
        )
    pieces = re.split(r"(?<=[^\s_])_(\w+(?:,\w+)*)", text)
    return Markup().join(
        Markup("<sub>{}</sub>").format(each) if at % 2 else each for at, each in enumerate(pieces)
    )


def _symbols(names: tuple[str, ...]) -> Markup:
    return Markup(", ".join(mathml(name_tex(name)) for name in names))


def report_css(theme: Theme = "hand", *, fonts: bool = True) -> str:
    return css(theme, fonts=fonts) + _own_css()


@cache
def _own_css() -> str:
    return (shipped("templates") / "check" / "report.css").read_text(encoding="utf-8")
