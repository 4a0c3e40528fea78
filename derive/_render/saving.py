"""Seals each output with a checksum, so that a file which someone wrote or edited is never overwritten."""

from __future__ import annotations

import re
from collections.abc import Mapping
from hashlib import sha256
from pathlib import Path, PurePosixPath

from derive._errors import InputError, Where
from derive._output import write_atomically
from derive._render.choices import SIGNATURE
from derive._render.pictures import FOLDER

_OPENING = f"{SIGNATURE}, seal ".encode()
_BLANK = _OPENING + b"0" * 12
_SEAL = re.compile(re.escape(_OPENING) + rb"[0-9a-f]{12}")


def sealed(data: bytes, format: str) -> bytes:
    """`data` with the seal at its end, where no reader of that format shows it. Takes `xml` too."""
    if format == "pdf":
        body, keyword, tail = data.rpartition(b"startxref")
        before, after = body + b"% ", b"\n" + keyword + tail
    elif format in ("docx", "zip"):
        # The last two bytes of a zip file give the length of its comment.
        before, after = data[:-2] + len(_BLANK).to_bytes(2, "little"), b""
    elif format == "tex":
        before, after = data + b"% ", b"\n"
    else:
        before, after = data + (b"\n<!-- " if format == "md" else b"<!-- "), b" -->\n"
    return before + _seal_of(before + _BLANK + after) + after


def _seal_of(blank: bytes) -> bytes:
    # Git may change the line ends, which is not an edit.
    return (
        _OPENING
        + sha256(blank.replace(b"\r\n", b"\n") if b"\r" in blank else blank).hexdigest()[:12].encode()
    )


def is_intact(data: bytes) -> bool:
    """Whether `data` is as derive wrote it."""
    found = _SEAL.match(data, max(data.rfind(_OPENING), 0))
    return bool(found and found[0] == _seal_of(data[: found.start()] + _BLANK + data[found.end() :]))


def save_all(folder: Path, files: Mapping[str, bytes], *, force: bool = False) -> None:
    """Write every file under `folder`, or none of them if one would replace somebody's work."""
    changed = {name: data for name, data in files.items() if _needs_writing(folder, name, data, force)}
    for name, data in changed.items():
        write_atomically(folder / name, data)


def refuse_to_replace(path: Path) -> None:
    """Raise unless `path` is absent, empty, or as derive wrote it."""
    old = _contents(path)
    if old and not (is_intact(old) or _is_compiled(path, old)):
        raise InputError(
            "this file has been edited since derive wrote it, so it is left alone"
            if _OPENING in old
            else "derive did not write this file, so it is left alone",
            "Move or rename it, choose another place for the output, or use `--force` to replace it.",
            Where(str(path)),
        )


def _needs_writing(folder: Path, name: str, data: bytes, force: bool) -> bool:
    if PurePosixPath(name).parent.name == FOLDER:
        return _contents(folder / name) != data
    if not force:
        refuse_to_replace(folder / name)
    return True


def _contents(path: Path) -> bytes | None:
    try:
        return path.read_bytes() if path.is_file() else None
    except OSError:
        return b"unreadable"


def _is_compiled(path: Path, data: bytes) -> bool:
    """Running pdflatex on our LaTeX leaves a PDF under the name of our own, and it can be made again."""
    source = path.with_suffix(".tex")
    if path.suffix != ".pdf" or not re.search(rb"/Producer ?\((?:pdfTeX|LuaTeX|MiKTeX)", data):
        return False
    return source.is_file() and _OPENING in source.read_bytes()
