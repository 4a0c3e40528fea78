"""Rewrites an author's SVG from a list of drawing elements, so that it runs nothing and fetches nothing."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from derive._errors import InputError
from derive._limits import SVG_ELEMENTS, SVG_NESTING

_SVG, _XLINK = "http://www.w3.org/2000/svg", "http://www.w3.org/1999/xlink"
_PREFIXES = {f"{{{_XLINK}}}href": "xlink:href", "{http://www.w3.org/XML/1998/namespace}space": "xml:space"}
_DRAWN = frozenset(
    """svg g a switch defs symbol use path rect circle ellipse line polyline polygon text tspan textPath image
    style title desc marker pattern clipPath mask linearGradient radialGradient stop filter""".split()  # noqa: SIM905
)
_UNDRAWN_TEXT = ("foreignObject", "flowRoot")
_EMBEDDED = r"#|data:(image/(png|jpe?g|gif)|font/|application/(x-)?font)"
_OUTSIDE_IN_STYLE = re.compile(rf"""@import|image-set\(|url\((?![\s'"]*({_EMBEDDED}))""", re.IGNORECASE)
_PLAIN = "Export it as a plain SVG with its pictures embedded, or as a PNG."


def cleaned_svg(text: str, name: str, warn: Callable[[str, str], None]) -> bytes:
    """Scripts and outside files are refused. Editors' notes, links and animation are dropped.

    So are embedded HTML and flowed text, which most formats cannot draw; `warn` is told of any words lost.
    """
    if "<!ENTITY" in text:
        raise InputError(f"`{name}` defines XML entities, which are not read", _PLAIN)
    try:
        root = ElementTree.fromstring(re.sub(r"^<\?xml[^>]*>", "", text))
    except (ElementTree.ParseError, ValueError) as error:
        raise InputError(f"`{name}` is not well-formed SVG: {error}", _PLAIN) from None
    if _tag(root) != "svg":
        raise InputError(f"`{name}` is not a picture", "Save it as PNG, JPEG or SVG.")
    if not (root.get("viewBox") or (root.get("width") and root.get("height"))):
        raise InputError(f"`{name}` does not say how large it is", "Give its `svg` element a `viewBox`.")
    if lost := next(_lost_words(root), None):
        warn(
            f"text in `{name}` is left out, such as `{lost[:40]}`, "
            "because it is embedded HTML or flowed text",
            "Convert it to plain SVG text or to outlines, or export the picture as a PNG.",
        )
    _clean(root, name, 0)
    _count(root, {each.get("id", ""): each for each in root.iter()}, {}, name, 0)
    root.attrib |= {"xmlns": _SVG, "xmlns:xlink": _XLINK}
    return ElementTree.tostring(root, encoding="unicode").encode()


def _tag(element: Element) -> str:
    return element.tag.removeprefix(f"{{{_SVG}}}")


def _lost_words(root: Element) -> Iterator[str]:
    """The text that is about to be dropped, unless a `switch` offers the same words in its place."""
    for parent in root.iter():
        for child in parent:
            if _tag(child) in _UNDRAWN_TEXT and (words := _words(child)):
                others = (each for each in parent if _tag(parent) == "switch" and _tag(each) in _DRAWN)
                if words.replace(" ", "") not in (_words(each).replace(" ", "") for each in others):
                    yield words


def _words(element: Element) -> str:
    return " ".join(" ".join(element.itertext()).split())


def _clean(element: Element, name: str, depth: int) -> None:
    if depth > SVG_NESTING:
        raise InputError(f"`{name}` is nested more than {SVG_NESTING} deep", _PLAIN)
    element.tag = _tag(element)
    attributes = {_PREFIXES.get(key, key): value for key, value in element.attrib.items()}
    element.attrib = {key: value for key, value in attributes.items() if not key.startswith("{")}
    if any(key.lower().startswith("on") for key in element.attrib) or any(
        _tag(each) == "script" for each in element
    ):
        raise InputError(f"`{name}` holds a script", _PLAIN)
    if element.tag == "a":
        element.attrib = {key: value for key, value in element.attrib.items() if not key.endswith("href")}
    links = [value for key, value in element.attrib.items() if key.endswith("href")]
    styles = [*element.attrib.values(), "".join(element.itertext()) if element.tag == "style" else ""]
    # A backslash could spell `url(` in disguise.
    hidden = any(
        "\\" in style and ("(" in style or "@" in style)
        for style in (*styles[-1:], *(v for k, v in element.attrib.items() if k != "id"))
    )
    if (
        hidden
        or any(map(_OUTSIDE_IN_STYLE.search, styles))
        or not all(re.match(_EMBEDDED, link.strip()) for link in links)
    ):
        raise InputError(f"`{name}` refers to something outside itself", _PLAIN)
    element[:] = [each for each in element if _tag(each) in _DRAWN or _tag(each).startswith("fe")]
    for child in element:
        _clean(child, name, depth + 1)


def _count(
    element: Element, by_id: dict[str, Element], known: dict[Element, int], name: str, depth: int
) -> int:
    """How many elements are drawn once each `use` is expanded."""
    if element not in known and depth <= 2 * SVG_NESTING:
        target = (element.get("href") or element.get("xlink:href") or "").removeprefix("#")
        parts = [*element, *([by_id[target]] if element.tag == "use" and target and target in by_id else [])]
        known[element] = 1 + sum(_count(part, by_id, known, name, depth + 1) for part in parts)
    if known.get(element, SVG_ELEMENTS) >= SVG_ELEMENTS:
        raise InputError(f"`{name}` has too many elements to draw", "Export it as a PNG.")
    return known[element]
