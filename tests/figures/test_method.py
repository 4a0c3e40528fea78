"""The `figure` method: an author's own picture, and the standard sketches."""

import io
import struct
import zlib
from typing import get_args
from xml.etree import ElementTree

import pytest
from PIL import Image as Pillow
from support import solved

from derive._errors import InputError
from derive._methods import figure
from derive._methods.sketches.standards import Name

OPENING = (
    '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 9 9">'
)


def raster(kind, **options):
    stream = io.BytesIO()
    Pillow.new("RGB", (30, 20), "red").save(stream, kind, **options)
    return stream.getvalue()


def vast_png():
    header = b"IHDR" + struct.pack(">IIBBBBB", 60_000, 60_000, 8, 2, 0, 0, 0)
    return raster("PNG")[:12] + header + zlib.crc32(header).to_bytes(4) + raster("PNG")[33:]


def drawing(inside):
    return f"{OPENING}{inside}</svg>".encode()


def shown(folder, data, inputs="p.png"):
    (folder / "p.png").write_bytes(data)
    question = solved(f"given: {{L: 12 m}}\nparts:\n  - steps:\n      - figure: {inputs}\n", folder)
    return next(question.parts[0].blocks)


@pytest.mark.parametrize(
    ("data", "kind"),
    [
        (raster("PNG"), "png"),
        (raster("JPEG"), "jpg"),
        (raster("JPEG", progressive=True), "jpg"),
        (drawing("<rect/>"), "svg"),
        (f'<?xml version="1.0" encoding="UTF-16"?>\n{OPENING}</svg>'.encode("utf-16"), "svg"),
        (b'\xef\xbb\xbf<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd">' + drawing(""), "svg"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_type_comes_from_the_content(tmp_path, data, kind):
    image = shown(tmp_path, data)
    assert (image.format, image.role) == (kind, "question")


def test_a_caption_takes_values_and_serves_as_the_text_alternative(tmp_path):
    image = shown(
        tmp_path, raster("PNG"), '{file: p.png, caption: "A span of {{ L }}", width: 40%, role: answer}'
    )
    assert (image.alt, image.width, image.role) == ("A span of 12 m", 0.4, "answer")


USES = "".join(f'<g id="g{n}">' + f'<use href="#g{n - 1}"/>' * 10 + "</g>" for n in range(1, 9))
REFUSED = {
    "a PDF": b"%PDF-1.4",
    "a GIF": raster("GIF"),
    "not a picture": b"hello",
    "is not a picture": b"",
    "damaged": raster("PNG")[:-20],
    "cut short": raster("JPEG")[:-2],
    "60000 by 60000": vast_png(),
    "larger than 10 MB": raster("PNG") + bytes(10_000_000),
    "holds a script": drawing("<g><script>1</script></g>"),
    "a script": drawing('<rect onload="1"/>'),
    "outside itself": drawing('<image xlink:href="other.png"/>'),
    "something outside": drawing("<style>@import 'other.css';</style>"),
    "refers to": drawing('<rect style="fill: URL( other.svg#a)"/>'),
    "refers to something": drawing(r"<style>a { fill: \75rl(other.svg) }</style>"),
    "to something": drawing('<image href="data:image/svg+xml,x"/>'),
    "entities": b'<!DOCTYPE svg [<!ENTITY a "b">]>' + drawing("&a;"),
    "not well-formed": drawing("<g>"),
    "nested": drawing("<g>" * 5000 + "</g>" * 5000),
    "too many": drawing('<g id="g0"/>' + USES),
    "too many elements": drawing('<g id="a"><use href="#a"/></g>'),
    "how large": b"<svg/>",
}


@pytest.mark.parametrize("message", REFUSED)
def test_a_bad_picture_is_refused_at_its_line_with_a_mend(tmp_path, message):
    with pytest.raises(InputError, match=message) as caught:
        shown(tmp_path, REFUSED[message])
    assert caught.value.where.line == 4
    assert caught.value.mend


@pytest.mark.parametrize(
    ("inside", "lost"),
    [
        ("<foreignObject><p>Span <b>AB</b></p></foreignObject>", "Span AB"),
        ("<flowRoot><flowRegion><rect/></flowRegion><flowPara>12 m</flowPara></flowRoot>", "12 m"),
        (
            "<switch><foreignObject><p>Fixed support</p></foreignObject><text>Fixed s...</text></switch>",
            "Fixed support",
        ),
        ("<switch><foreignObject><p>Span <b>AB</b></p></foreignObject><text>Span AB</text></switch>", None),
        ("<foreignObject> </foreignObject><metadata>Made by an editor</metadata><text>A</text>", None),
    ],
)
def test_the_author_is_told_of_words_that_an_svg_loses(tmp_path, inside, lost):
    (tmp_path / "p.svg").write_bytes(drawing(inside))
    warnings = solved("parts:\n  - steps:\n      - figure: p.svg\n", tmp_path).warnings
    assert [(f"`{lost}`" in each.message, each.where.line) for each in warnings] == [(True, 3)] * bool(lost)


def test_an_svg_keeps_its_drawing_and_loses_the_rest(tmp_path):
    inside = (
        '<metadata><a/></metadata><x:view xmlns:x="urn:editor"/>'
        '<a href="page.html"><rect id="r" fill="url(#p)"/></a>'
        "<switch><foreignObject><p>no</p></foreignObject><text>a &lt; b (\\)</text></switch>"
        '<use xlink:href="#r"/><set attributeName="href" to="page.html"/>'
    )
    data = shown(tmp_path, drawing(inside)).data
    root = ElementTree.fromstring(data)
    assert [each.tag.partition("}")[2] for each in root.iter()] == [
        "svg",
        "a",
        "rect",
        "switch",
        "text",
        "use",
    ]
    assert "".join(root.itertext()) == "a < b (\\)"
    assert b"page.html" not in data


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ("{caption: x}", "either a `file` or a `sketch`"),
        ("{file: p.png, sketch: admittance}", "either a `file` or a `sketch`"),
        ("{sketch: admitance}", "Did you mean `admittance`"),
        ("{file: p.png, width: 50}", "from 10% to 100%"),
        ("missing.png", "does not exist"),
    ],
)
def test_wrong_inputs_are_refused(tmp_path, inputs, message):
    with pytest.raises(InputError, match=message):
        shown(tmp_path, raster("PNG"), inputs)


@pytest.mark.parametrize("name", get_args(Name))
def test_each_standard_sketch_is_an_answer_and_is_in_the_manual(tmp_path, name):
    sketch = shown(tmp_path, b"", f"{{sketch: {name}}}")
    assert sketch.role == "answer"
    assert sketch.marks and sketch.caption
    assert f"| `{name}` |" in figure.__doc__
