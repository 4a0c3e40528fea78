"""Chains as `align*`, broken so that they fit the line."""

from __future__ import annotations

from collections.abc import Sequence

from derive._render.breaking import INDENT, Layout, Piece, chain_layout
from derive._render.tex_text import safe_maths
from derive._working.record import Chain

_LINES_KEPT_TOGETHER = 4


def chains_tex(chains: Sequence[Chain], room: float, ending: str = "", mark: str = "") -> str:
    """One chain, or several short ones on a line. `ending` is maths that closes the last line."""
    layout = chain_layout(chains[0], room, "print")
    lines = _lines(chains[0], layout)
    lines[-1] += "".join(rf" \qquad {run_in(chain)}" for chain in chains[1:]) + ending
    if layout.width > room:
        return _shrunk(lines, mark)
    for index in range(_LINES_KEPT_TOGETHER, len(lines) - 2, _LINES_KEPT_TOGETHER):
        lines[index] += r" \displaybreak[0]"
    return _environment("align*", lines, rf" \dvtag{{{mark}}}" if mark else "")


def run_in(chain: Chain) -> str:
    first, *others = chain.links
    return safe_maths(first.tex) + "".join(f" {link.relation} {safe_maths(link.tex)}" for link in others)


def last_line_width(chain: Chain, room: float) -> float:
    """With a margin where there are several lines, since `align*` cannot shrink one that overruns."""
    layout = chain_layout(chain, room, "print")
    return layout.last_width + 2 * INDENT * (len(layout.lines) > 1)


def _lines(chain: Chain, layout: Layout) -> list[str]:
    def piece_tex(piece: Piece) -> str:
        tex = safe_maths(piece.tex)
        if chain.answer and piece.link == len(chain.links) - 1:
            tex = rf"\underline{{\underline{{{tex}}}}}"
        return f"{piece.relation} {tex}".lstrip()

    lines = []
    for index, line in enumerate(layout.lines):
        indents = bool(index and not layout.head) + bool(index and not line[0].relation)
        lines.append("&" + r"\quad " * indents + " ".join(map(piece_tex, line)))
    if layout.head:
        lines[0] = f"{safe_maths(layout.head)} {lines[0]}"
    return lines


def _shrunk(lines: list[str], mark: str) -> str:
    """What cannot be broken, such as a wide matrix, is scaled to the line."""
    margin = rf"\dvmark{{{mark}}}" if mark else ""
    return f"\n{margin}\\dvfit{{$\\displaystyle{_environment('aligned', lines)}$}}\n"


def _environment(name: str, lines: list[str], tag: str = "") -> str:
    body = " \\\\\n    ".join(lines)
    return f"\\begin{{{name}}}\n  {body}{tag}\n\\end{{{name}}}"
