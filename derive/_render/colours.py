"""The colours of a page. Style sheets are plain CSS, so they state them again, and a test compares them."""

from __future__ import annotations

from derive._working.figure import INKS

_HAND_PAGE = {"asked": "#23242c", "remark": "#47538a", "paper": "#fdfcf6", "margin": "#e9b0b0"}


def page_inks(theme: str) -> dict[str, str]:
    """The figures' inks, and in the hand theme those of the question, remarks, the paper and its margin."""
    return {str(ink): colour for ink, colour in INKS[theme].items()} | (_HAND_PAGE if theme == "hand" else {})
