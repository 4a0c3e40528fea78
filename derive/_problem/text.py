"""The one reader of users' text files, however they were saved."""

from __future__ import annotations

import codecs
import re
import unicodedata
from pathlib import Path

from derive import _limits
from derive._errors import InputError, TooLarge, Where

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_INVISIBLE = re.compile("[\ufeff\u200b\u2060\x1a]")


def read_bytes(path: Path, limit: int = _limits.DATA_BYTES, called: str = "this file") -> bytes:
    where = Where(str(path))
    try:
        if not path.is_file():
            what = "is not a file" if path.exists() else "does not exist"
            raise InputError(f"`{path}` {what}", "Check the name and the folder.")
        with path.open("rb") as stream:
            data = stream.read(limit + 1)
    except (OSError, ValueError) as error:
        raise InputError(
            f"{called} cannot be read: {error}", "Check its name and permissions.", where
        ) from None
    if len(data) > limit:
        raise TooLarge(f"{called} is larger than {limit / 1e6:g} MB", "Split it, or shorten it.", where)
    return data


def read_text(path: Path, limit: int = _limits.DATA_BYTES, warnings: list[InputError] | None = None) -> str:
    return decode(read_bytes(path, limit), str(path), warnings=warnings)


def decode(
    data: bytes, name: str, stated: str | None = None, warnings: list[InputError] | None = None
) -> str:
    """UTF-8, UTF-16 or UTF-32, marked or not; failing those, Windows-1252 with a warning."""
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), stated)
    if encoding is None and data[:2000].count(0) > len(data[:2000]) // 4:
        encoding = "utf-16-le" if data[1:2000:2].count(0) > data[:2000:2].count(0) else "utf-16-be"
    try:
        try:
            text = data.decode(encoding or "utf-8")
        except UnicodeDecodeError as error:
            # Text that is mostly UTF-8 has a damaged byte, and is not in a code page.
            if encoding or _is_mostly_utf8(data):
                raise
            text = data.decode("cp1252")
            if warnings is not None:
                line = normalised(text[: error.start]).count("\n")
                where = Where(name, line + 1, normalised(text).split("\n")[line])
                mend = "If this line looks wrong, save the file as UTF-8."
                warnings.append(
                    InputError("this file is not UTF-8, so it is read as Windows-1252", mend, where)
                )
    except UnicodeError as error:
        where = Where(name, data[: getattr(error, "start", 0)].count(b"\n") + 1)
        raise InputError(
            "this file's encoding is not one that derive reads", "Save it as UTF-8.", where
        ) from None
    except LookupError:
        raise InputError(
            f"there is no encoding `{stated}`", "Name one such as cp1250.", Where(name)
        ) from None
    text = normalised(text)
    if "\0" in text:
        raise InputError("this is not a text file", "Save it as plain text, in UTF-8.", Where(name))
    return text


def _is_mostly_utf8(data: bytes) -> bool:
    text = data.decode("utf-8", "replace")
    return len(re.findall("[^\0-\x7f\ufffd]", text)) >= 2 * text.count("\ufffd")


def unfenced(text: str) -> str:
    """Without the Markdown fence that comes with text copied from a web page. Line numbers are kept."""
    fenced = re.fullmatch(r"(\s*)```\w* *(\n.*\n) *```\s*", text, re.DOTALL)
    return fenced[1] + fenced[2] if fenced else text


def normalised(text: str) -> str:
    """One kind of line end, accents composed, and nothing invisible."""
    text = re.sub("\r+\n|[\r\x85\u2028\u2029]", "\n", text).rstrip("\0")
    return (
        text
        if text.isascii() and "\x1a" not in text
        else unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    )
