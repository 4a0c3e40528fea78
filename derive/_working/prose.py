"""Tells the maths in prose from its text, and checks it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Literal

from derive._working.standard import standard

# As in Pandoc, `$5 and $6` is not maths: no space just inside either dollar, and no digit after the second.
_MATHS = re.compile(
    r"\\\$|\$\$((?:[^$\\]|\\.)+?)\$\$|\$(?![\s$])((?:[^$\\]|\\.)+?)(?<!\s)\$(?!\d)", re.DOTALL
)
# `{{ name }}`. Its group keeps the spaces round the name.
FIELD = re.compile(r"\{\{([^{}\\]+)\}\}")


def spans(text: str) -> Iterator[tuple[Literal["text", "maths", "display"], str]]:
    at = 0
    for found in _MATHS.finditer(text):
        if found[1] or found[2]:
            yield "text", text[at : found.start()]
            yield ("display", found[1]) if found[1] else ("maths", found[2])
            at = found.end()
    yield "text", text[at:]


def check_maths(tex: str) -> None:
    """Refuse LaTeX that is not on the list, or that would not typeset once each `{{ name }}` is filled."""
    standard(FIELD.sub(r"{{x\\times 10^{2}}}", tex))
