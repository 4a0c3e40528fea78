"""The style sheets state the hand theme's colours for themselves, and must agree with the other formats."""

import pytest
from support import ROOT

from derive._render.colours import page_inks


@pytest.mark.parametrize(
    ("sheet", "rule"),
    [
        (
            "html/hand.css",
            "--ink: {ink}; --asked: {asked}; --red: {accent}; --faint: {remark}; --paper: {paper};",
        ),
        ("html/hand.css", "border-left: 1px solid {margin}"),
        ("html/hand.css", "stroke='{ink}'"),
        ("html/page.css", "background: {paper}"),
        ("serve/shell.css", "--paper: {paper}"),
    ],
)
def test_a_style_sheet_has_the_colours_of_the_other_formats(sheet, rule):
    css = (ROOT / "templates" / sheet).read_text(encoding="utf-8").replace("%23", "#")
    assert rule.format(**page_inks("hand")) in css
