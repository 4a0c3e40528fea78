"""A page as PDF, through `templates/pdf/page.typ`."""

from __future__ import annotations

from functools import partial

from derive._problem.text import read_bytes
from derive._render.choices import Look
from derive._render.colours import page_inks
from derive._render.page import Page
from derive._render.templates import filled_template, own_file
from derive._render.typst_blocks import data_typst, prose_typst, working_typst
from derive._render.typst_engine import file_name, typeset
from derive._render.typst_maths import quoted
from derive._render.typst_prose import phrase_typst
from derive._render.unicode_maths import phrase_text
from derive._working.record import Image


def write(page: Page, look: Look) -> bytes:
    source, files = project(page, look)
    return typeset(source, "pdf", files)[0]


def project(page: Page, look: Look) -> tuple[str, dict[str, bytes]]:
    """The Typst source, and the pictures that it names."""
    files = {file_name(each.data, each.format): each.data for each in page.blocks if isinstance(each, Image)}

    def picture(name: str) -> str:
        path = own_file(name, look.templates)
        data = read_bytes(path)
        files[kept := file_name(data, path.suffix[1:].lower())] = data
        return quoted(kept)

    theme = look.theme
    source = filled_template(
        "pdf/page.typ",
        look.templates,
        page=page,
        theme=theme,
        inks=page_inks(theme),
        title=phrase_text(page.title),
        string=quoted,
        inline=partial(phrase_typst, theme=theme),
        prose=partial(prose_typst, theme=theme),
        data=partial(data_typst, theme=theme),
        working=partial(working_typst, theme=theme),
        picture=picture,
    )
    return source, files
