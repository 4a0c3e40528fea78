"""A page as LaTeX that plain pdflatex compiles: a whole document, or a fragment for `\\input`."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial

from derive._problem.text import read_bytes
from derive._render.choices import Look
from derive._render.colours import page_inks
from derive._render.fonts import font_folder
from derive._render.page import Page
from derive._render.pictures import FOLDER
from derive._render.templates import filled_template, own_file
from derive._render.tex_blocks import data_tex, graphic, working_tex
from derive._render.tex_prose import phrase_tex, prose_tex
from derive._render.tex_text import escaped, portable
from derive._working.record import Image

# The room for working, in ems: on our own page, and in the narrowest of LaTeX's standard classes.
_ROOM = 34.0
_FRAGMENT_ROOM = 28.0
_HAND_FILES = ("CribHand.ttf", "CribHand-Bold.ttf", "LICENSE-Kalam.txt", "LICENSE-PlaypenSans.txt")


def write(page: Page, look: Look) -> bytes:
    return _typeset(page, look, {}).encode()


def beside(page: Page, look: Look) -> dict[str, bytes]:
    """The pictures, and the handwriting that LuaLaTeX takes."""
    files = dict(graphic(block.data, block.format) for block in page.blocks if isinstance(block, Image))
    if look.templates:
        _typeset(page, look, files)
    if look.theme == "hand" and not look.fragment:
        files |= {f"{FOLDER}/{name}": (font_folder() / name).read_bytes() for name in _HAND_FILES}
    return files


def _typeset(page: Page, look: Look, files: dict[str, bytes]) -> str:
    """Adds to `files` each picture that a template names."""
    room = _FRAGMENT_ROOM if look.fragment else _ROOM

    def picture(name: str) -> str:
        own = own_file(name, look.templates)
        path, data = graphic(read_bytes(own), own.suffix.lower().removeprefix("."))
        files[path] = data
        return path

    writers: dict[str, Callable[..., str]] = {
        "plain": escaped,
        "inline": lambda text: phrase_tex(text, room),
        "prose": lambda text: prose_tex(text, room),
        "data": data_tex,
        "working": partial(working_tex, theme=look.theme, room=room),
    }
    text = filled_template(
        "tex/fragment.tex" if look.fragment else "tex/page.tex",
        look.templates,
        page=page,
        theme=look.theme,
        inks=page_inks(look.theme),
        folder=FOLDER,
        picture=picture,
        **{name: _made_portable(writer) for name, writer in writers.items()},
    )
    return re.sub(r"\n{3,}", "\n\n", text)


def _made_portable(writer: Callable[..., str]) -> Callable[..., str]:
    return lambda *args, **named: portable(writer(*args, **named))
