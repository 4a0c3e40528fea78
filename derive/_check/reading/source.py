"""Clears away all that is markup and not working, leaving every line where it was."""

from __future__ import annotations

import html
import re
import unicodedata

from derive._check.reading.macros import with_macros_written_out
from derive._maths.spelling import plain

_BLOCKS = (
    ("<!--", "-->"),
    ("<svg", "</svg>"),
    ("<style", "</style>"),
    ("<script", "</script>"),
    (r"\begin{tikzpicture}", r"\end{tikzpicture}"),
    (r"\begin{comment}", r"\end{comment}"),
)
_TAGS = (
    "p|div|span|b|i|u|em|strong|center|img|a|table|tr|tbody|thead|ul|ol|li|h[1-6]|figure|figcaption|font|mark"
)
_LINE_MENDS = [
    (re.compile(pattern), mend)
    for pattern, mend in (
        (r"^\s*(```|~~~).*", ""),
        (r"^\s*(>\s?)+(?![=>])", ""),
        (r"!\[[^\]]{0,2000}\]\([^)]*\)|https?://\S+", ""),
        (r"~~[^~]{1,300}~~|<(del|s|strike)>.{0,300}?</\1>", " "),
        (r"<sup>(st|nd|rd|th)</sup>", r"\1"),
        (r"<sup>([^<]{1,30})</sup>", r"^{\1}"),
        (r"<sub>([^<]{1,30})</sub>", r"_{\1}"),
        (r"</?math\b[^<>]{0,80}>", "$"),
        (r"<br\s*/?>|</?t[dh]\b[^<>]{0,80}>", "   "),
        (rf"</?(?:{_TAGS})(?: \w+=[^<>]{{0,300}})?/?>", ""),
        (r"(?<![\w)\]*}])(\*\*|__)(?=\S)(.{1,300}?)(?<=\S)\1(?![\w(])", r"\2"),
        (r"(?<![\w)\]*}^{])\*(?=[^\s*])([^*]{1,200})(?<=[^\s^{])\*(?![\w(])", r"\1"),
        (r"`", ""),
        (r"(?<![A-Za-z\\_])O(?=\.\d)", "0"),
        (r"((?:[=≈×·|]|\\times|\\cdot) -?\d+\.) (?=\d+(?: ?[$|\\=]| ?$| [A-Za-z]{1,3}\b))(?!\d+\. )", r"\1"),
        (r"(\\(?:text|mathrm)\{[ ~]?)m m\}", r"\1mm}"),
        (r"(?<=10)\$\$(?=\^)", ""),
        (r"(?<=\))\^1/([23])\b", r"^(1/\1)"),
        (r"\\sqrt\[(2 ?\\pi)\]", r"\1\\sqrt"),
        (r"\\overset\{([^{}]*)\}\{\\[bx]?cancel\{[^{}]*\}\}", r"\1"),
        (r"((?:\\times|×) ?10)\^\{? ?\\circ ?\}?", r"\1^{\\illegible}"),
        (r"((?:\\times|×) ?10)[-−](\d)(?![\d.])", r"\1^{-\2}"),
        (r"(?<![\d._^{])0 ?(?:\\cdot|·) ?(?=\d+(?![.\d]))", "0."),
        (r"(?<![A-Za-z])E[1l](?![\w.])(?=.*EI)", "EI"),
        (r"(?<=[A-Za-z.])\$(?:\{\} ?)?(\^(?:-?\d|\{-?\d\}))\$", r"\1"),
        (r"(?<=[A-Za-z])\$\\cdot\$ ?(?=[A-Za-z])", "·"),
        (r"(?<=\d)-(?=(?:ft|in|m|mm|kg|kN|kip|lb|tonne|Hz)\b\.? [a-z]{3})", " "),
        (r"\b(?:(?:U|rev|tr)/min|r\.p\.m|cpm|RPM)\b", "rpm"),
        (r"\b(?:c\.p\.s|cycles/s(?:ec)?)\b", "Hz"),
        (r"\brad/[5S]\b", "rad/s"),
        (r"(?<=\d)( ?(?:\\text\{ ?)?)H(?:[23]|_z)\b(?=[\s}$]*$)", r"\1Hz"),
        (r"(?<=\d) ?r/s(?:ec)?\b", " rad/s"),
        (r"\b(in|ft|sec)\.(?=[/^²³⁴-]|[}$]\^)", r"\1"),
        (r"\bk(?=-s(?:ec)?\b|-s²)", "kip"),
        (r"(?<=[\w})]) ?//(?=[\s$]*$)", ""),
        (r"\\[dt]?binom\{([^{}]*)\}\{([^{}]*)\}", r"\\begin{pmatrix}\1\\\\\2\\end{pmatrix}"),
        (r"\^\{(e) (f) (f)\}|\^\{(m) (a) (x)\}", r"^{\1\2\3\4\5\6}"),
        (r"\bD ([ALM]) F\b", r"D\1F"),
        (r"\\dd(?![a-z])", "d"),
        (r"\\p?dv\[(\d)\]\{([^{}]*)\}\{([^{}]*)\}", r"\\frac{d^\1 \2}{d \3^\1}"),
        (r"\\p?dv\{([^{}]*)\}\{([^{}]*)\}", r"\\frac{d \1}{d \2}"),
        (r"(\]|\\int|\\right\|) ?0\^", r"\1_0^"),
        (r"\\(begin|end) ?\{?([bBpv]?matrix|aligned|array)(?![*a-z])\}?", r"\\\1{\2}"),
        (r"(?:&|\\\\) *(?=\\(?:times|cdot)(?![a-z]))", ""),
        (r"\\(?:SI|qty)\{([^{}]*)\}\{([^{}]*)\}", r"\1\\,\\si{\2}"),
        (r"\\num\{([^{}]*)\}", r"\1"),
        (r"\^\s*\{\s*\\circ\s*\}|\^\s*\\circ\b|\\(?:text)?degree\b", "°"),
        (r"\\mu\s*\\(text|mathrm)\{m\}", r"\\text{μm}"),
    )
]
_SIUNITX = {
    **{"kilo": " k", "mega": " M", "giga": " G", "milli": " m", "centi": " c", "per": "/", "squared": "^2"},
    **{"cubed": "^3", "newton": "N ", "metre": "m ", "meter": "m ", "second": "s ", "gram": "g "},
    **{"kilogram": "kg ", "hertz": "Hz ", "pascal": "Pa ", "radian": "rad ", "tonne": "t ", "percent": "%"},
}
_LOWERED_LETTERS = re.compile("[ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼᵣᵤᵥ]+")
_STYLED_LETTERS = re.compile("[\U0001d400-\U0001d7ffℎℓ\uff01-\uff5e]")
_FRACTIONS = str.maketrans(
    {"⅓": "(1/3)", "⅔": "(2/3)", "⅛": "(1/8)", "⅜": "(3/8)", "⅙": "(1/6)", "⅕": "(1/5)"}
)
_MORE_LOOKALIKES = str.maketrans({"ᵀ": "^T", "″": "''", "∂": "d", "∅": "φ", "\u0305": "\u0304", "\t": "   "})


def visible_lines(text: str) -> list[str]:
    """Without comments, pictures or a preamble, and with the document's macros written out."""
    is_latex = r"\begin{document}" in text or r"\documentclass" in text
    for opening, closing in _BLOCKS:
        text = _without(text, opening, closing)
    # A recogniser writes `5%` with no backslash, so elsewhere a comment needs a space before it.
    comment = re.compile(r"(?<!\\)%.*" if is_latex else r"^\s*%.*|(?<=[^\d\s\\])\s+%\s.*")
    text = "\n".join(with_macros_written_out([comment.sub("", line) for line in text.split("\n")]))
    if (start := text.find(r"\begin{document}")) >= 0:
        body, _, rest = text[start:].partition(r"\end{document}")
        text = _blank(text[:start]) + body + _blank(rest)
    return text.split("\n")


def _blank(text: str) -> str:
    return "\n" * text.count("\n")


def _without(text: str, opening: str, closing: str) -> str:
    kept, at = [], 0
    while (start := text.find(opening, at)) >= 0 and (end := text.find(closing, start)) >= 0:
        kept += [text[at:start], _blank(text[start:end])]
        at = end + len(closing)
    return "".join(kept) + text[at:]


def cleaned(line: str) -> str:
    line = re.sub(r"&(?:lt|gt|amp|nbsp|times|minus|#\d{2,5});", lambda found: html.unescape(found[0]), line)
    for pattern, mend in _LINE_MENDS:
        line = pattern.sub(mend, line)
    line = re.sub(r"\$?\\textcircled\{([1-9])\}\$?", _circled, line)
    line = _with_brace_restored(line)
    line = re.sub(r"\\(?:si|unit)\{([^{}]*)\}", _unit_spelt_out, line)
    line = line.translate(_MORE_LOOKALIKES).translate(_FRACTIONS)
    if line.isascii():
        return line
    line = _STYLED_LETTERS.sub(lambda found: unicodedata.normalize("NFKC", found[0]), line)
    line = _LOWERED_LETTERS.sub(lambda found: f"_{{{unicodedata.normalize('NFKC', found[0])}}}", line)
    line = re.sub(r"(?<=\s)—(?=\s)|(?<=[A-Za-z]{3})—", ":", line).replace("÷", r"\div ")
    # A no-break space groups thousands or holds a unit to its number; it never parts two statements.
    return unicodedata.normalize("NFD", plain(line))


def _circled(found: re.Match[str]) -> str:
    return chr(ord("①") + int(found[1]) - 1) + "$" * (found[0].count("$") % 2)


def _with_brace_restored(line: str) -> str:
    """The two losses that would leave something readable, but wrong: `\\frac14.4}{2}` and `\\text{ t$`."""
    surplus = line.count("{") - line.count("}")
    if surplus < 0:
        return re.sub(r"(\\[dt]?frac)(?=\d[^{}]{0,80}\}\{)", r"\1{", line, count=-surplus)
    if surplus > 0:
        return re.sub(r"(\\(?:text|mathrm)\{[^{}$]{1,20})(?=\$)", r"\1}", line, count=surplus)
    return line


def _unit_spelt_out(found: re.Match[str]) -> str:
    words = re.sub(r"\\([a-z]+)\s*", lambda word: _SIUNITX.get(word[1], word[1] + " "), found[1])
    return r"\text{" + words.replace(" ^", "^").strip() + "}"
