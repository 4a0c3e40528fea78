"""A blank Word document with our page and our named styles, so that a lecturer can restyle it all at once."""

from __future__ import annotations

from datetime import UTC, datetime

from docx import Document as open_document
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Emu, Mm, Pt, RGBColor

from derive._render.colours import page_inks

SIZE = 11
# In points: the width of the text, and the room at its left for a part's label.
TEXT_WIDTH = 462
LABEL_ROOM = 22
# Parts of python-docx's blank that would no longer agree with the rest.
_LEFT_OVERS = ("/stylesWithEffects", "/thumbnail", "/customXml", "/numbering")
_KEPT = {"Normal", "Title", "Heading 1", "Heading 2", "Caption", "Footer"}


def blank_document(theme: str, title: str) -> Document:
    document = open_document()
    section = document.sections[0]
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.top_margin = section.bottom_margin = Mm(22)
    section.right_margin = Emu(Mm(210) - Mm(22) - Pt(TEXT_WIDTH))
    _set_styles(document, theme)
    for links in (document.part.rels, document.part.package.rels):
        for key in [key for key, link in links.items() if link.reltype.endswith(_LEFT_OVERS)]:
            del links[key]
    about = document.core_properties
    about.title, about.author, about.comments = title[:255], "", ""
    about.created = about.modified = datetime(2000, 1, 1, tzinfo=UTC)
    # The blank that python-docx starts from is for Word 2010, and would open in Compatibility Mode.
    for setting in document.settings.element.iter(qn("w:compatSetting")):
        if setting.get(qn("w:name")) == "compatibilityMode":
            setting.set(qn("w:val"), "15")
    return document


def _set_styles(document: Document, theme: str) -> None:
    styles, inks = document.styles, page_inks(theme)
    for unused in [each for each in styles if each.name not in _KEPT and not each.element.default]:
        unused.delete()
    for language in styles.element.iter(qn("w:lang")):
        language.set(qn("w:val"), "en-GB")

    def define(
        name: str, size: float, before: float, after: float, ink: str = inks["ink"], bold: bool = False
    ) -> None:
        style = styles[name] if name in _KEPT else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        for inherited in style.element.xpath("w:rPr | w:link | w:pPr/w:pBdr | w:pPr/w:tabs"):
            inherited.getparent().remove(inherited)
        if name != "Normal":
            style.base_style = styles["Normal"]
        style.font.name, style.font.size, style.font.bold = "Cambria", Pt(size), bold or None
        style.font.color.rgb = RGBColor.from_string(ink[1:].upper())
        shape = style.paragraph_format
        shape.space_before, shape.space_after, shape.line_spacing = Pt(before), Pt(after), 1.05

    define("Normal", SIZE, 0, 6)
    define("Title", 17, 0, 6, bold=True)
    define("Heading 1", 13, 18, 6, bold=True)
    define("Heading 2", SIZE, 8, 4, bold=True)
    define("Caption", 9.5, 0, 8)
    define("Footer", 9, 0, 0, "#555555")
    define("Part", SIZE, 10, 6, inks.get("asked", inks["ink"]))
    define("Working", SIZE, 0, 5)
    define("Remark", SIZE, 0, 6, inks.get("remark", "#444444"))
    define("Warning", SIZE, 0, 6, inks["accent"])
    define("Cell", SIZE, 2, 2)
    define("Total", SIZE, 6, 6, inks["accent"])
    define("Mark", SIZE, 0, 0, inks["accent"])
    styles["Title"].font.underline = 3 if theme == "hand" else None  # Double.
    for name in ("Total", "Mark"):
        styles[name].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.RIGHT


def margin_frame() -> object:
    """Puts a paragraph in the right margin, level with the paragraph that follows it."""
    return parse_xml(
        f'<w:framePr {nsdecls("w")} w:w="900" w:wrap="around" w:vAnchor="text" w:hAnchor="margin" '
        f'w:x="{(TEXT_WIDTH + 4) * 20}" w:y="1"/>'
    )
