"""Tells a picture's type by its content, and refuses one that some format could not show."""

from __future__ import annotations

import struct
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Literal

from derive._errors import InputError, TooLarge
from derive._limits import PICTURE_BYTES, PICTURE_PIXELS
from derive._methods.images.vector import cleaned_svg
from derive._problem.text import decode, read_bytes

_PNG = b"\x89PNG\r\n\x1a\n"
_OTHERS = {
    b"%PDF": "a PDF",
    b"%!PS": "PostScript",
    b"GIF8": "a GIF",
    b"II*\0": "a TIFF",
    b"MM\0*": "a TIFF",
    b"RIFF": "a WebP",
    b"BM": "a BMP",
    b"\x1f\x8b": "compressed",
    b"PK\x03\x04": "a zip or an Office document",
}
_SAVE = "Save it as PNG, JPEG or SVG, which all of the output formats can embed."
_SMALLER = "Scale it down: 2000 pixels across is enough for print."
_AGAIN = "Export it again from the program that made it."


def read_picture(path: Path, warn: Callable[[str, str], None]) -> tuple[bytes, Literal["png", "jpg", "svg"]]:
    """`warn` takes a message and a mend, for what is left out of the picture."""
    try:
        data = read_bytes(path, PICTURE_BYTES, f"`{path.name}`")
    except InputError as error:
        raise InputError(error.message, _SMALLER if isinstance(error, TooLarge) else error.mend) from None
    if data.startswith(_PNG):
        _check_size(path.name, _png_size(data))
        return data, "png"
    if data.startswith(b"\xff\xd8\xff"):
        _check_size(path.name, _jpeg_size(data))
        return data, "jpg"
    other = (
        "a HEIC or an AVIF"
        if data[4:8] == b"ftyp"
        else next((v for k, v in _OTHERS.items() if data.startswith(k)), None)
    )
    if other:
        raise InputError(f"`{path.name}` is {other}, which cannot be put on the page", _SAVE)
    try:
        text = decode(data, path.name).lstrip("\ufeff \t\r\n")
    except InputError:
        text = ""
    if not text.startswith("<") or "svg" not in text:
        raise InputError(f"`{path.name}` is not a picture", _SAVE)
    return cleaned_svg(text, path.name, warn), "svg"


def _check_size(name: str, size: tuple[int, int] | None) -> None:
    if size is None or 0 in size:
        raise InputError(f"`{name}` is damaged, cut short, or of a rare kind", _AGAIN)
    if size[0] * size[1] > PICTURE_PIXELS:
        raise InputError(
            f"`{name}` is {size[0]} by {size[1]} pixels, more than {PICTURE_PIXELS // 10**6} million",
            _SMALLER,
        )


def _png_size(data: bytes) -> tuple[int, int] | None:
    """Its width and height, if every chunk is whole."""
    at, kinds = len(_PNG), list[bytes]()
    while at + 12 <= len(data) and kinds[-1:] != [b"IEND"]:
        end = at + 8 + int.from_bytes(data[at : at + 4])
        if zlib.crc32(data[at + 4 : end]).to_bytes(4) != data[end : end + 4]:
            return None
        kinds.append(data[at + 4 : at + 8])
        at = end + 4
    if kinds[:1] != [b"IHDR"] or b"IDAT" not in kinds or kinds[-1] != b"IEND":
        return None
    return struct.unpack(">II", data[16:24])


def _jpeg_size(data: bytes) -> tuple[int, int] | None:
    """Its width and height, if it is baseline or progressive, and has its end."""
    at = 2
    while at + 9 <= len(data) and data[at] == 0xFF:
        if data[at + 1] in (0xC0, 0xC1, 0xC2):
            height, width = struct.unpack(">HH", data[at + 5 : at + 9])
            return (width, height) if b"\xff\xd9" in data[at:] else None
        at += 1 if data[at + 1] == 0xFF else 2 + int.from_bytes(data[at + 2 : at + 4])
    return None
