"""Many scripts at once: finding them, the table of marks, and the slips that most people made."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from derive._check.api import check_working
from derive._check.findings import FORMAT, VERDICTS, Report
from derive._errors import InputError, Where, located
from derive._limits import SCRIPT_BYTES, SCRIPTS
from derive._output import csv_text
from derive._problem.text import read_text

if TYPE_CHECKING:
    from derive._check.key import Key

SUFFIXES = (".txt", ".md", ".markdown", ".mmd", ".tex", ".text")
_TO_TRANSCRIBE = (".pdf", ".docx", ".doc", ".odt", ".rtf", ".png", ".jpg", ".jpeg", ".heic")
_COMMONEST = 10


@dataclass(frozen=True)
class Candidate:
    """Whose script it is, and the key to their own numbers."""

    key: Key | None = None
    id: str = ""
    name: str = ""


def scripts_in(paths: Iterable[Path]) -> list[Path]:
    """Files as they are named, and the scripts in folders and their subfolders."""
    found: list[Path] = []
    for path in paths:
        if not path.is_dir():
            found.append(path)
            continue
        inside = [
            each
            for each in path.rglob("*")
            if each.suffix.lower() in SUFFIXES + _TO_TRANSCRIBE
            and not any(piece.startswith((".", "~$", "__MACOSX")) for piece in each.relative_to(path).parts)
            and each.is_file()
        ]
        # A scan that lies beside its own transcription is not a second script.
        transcribed = {each.with_suffix("") for each in inside if each.suffix.lower() in SUFFIXES}
        inside = [
            each
            for each in inside
            if each.suffix.lower() in SUFFIXES or each.with_suffix("") not in transcribed
        ]
        if not inside:
            raise InputError(
                "this folder holds no working", f"Scripts end in {', '.join(SUFFIXES)}.", Where(str(path))
            )
        found += sorted(inside)
    if len(found) > SCRIPTS:
        raise InputError(f"there are more than {SCRIPTS:,} scripts", "Check them a folder at a time.")
    return list(dict.fromkeys(found))


def check_file(path: Path, candidate: Candidate) -> Report:
    if path.suffix.lower() in _TO_TRANSCRIBE and path.exists():
        raise InputError(
            "this is not a text file",
            "Transcribe it to Markdown, LaTeX or plain text first.",
            Where(str(path)),
        )
    warnings: list[InputError] = []
    with located(Where(str(path))):
        report = check_working(read_text(path, SCRIPT_BYTES, warnings), candidate.key, str(path))
    report.student, report.student_id, report.warnings = candidate.name, candidate.id, warnings
    return report


def check_in_batch(path: Path, candidate_for: Callable[[Path], Candidate]) -> Report:
    """A script that cannot be read gives a report with an `error`."""
    try:
        with located(Where(str(path))):
            return check_file(path, candidate_for(path))
    except InputError as error:
        return Report(str(path), error=" ".join(str(error).split()))


def marks_csv(reports: list[Report]) -> str:
    """A part with no marks of its own gives the percentage earned."""
    parts = {part.id: part for report in reports for part in report.parts if part.share is not None}
    heads = [
        f"{id} (of {part.out_of:g})" if part.out_of is not None else f"{id} (%)" for id, part in parts.items()
    ]
    named = any(report.student_id for report in reports)
    totals = ["total", "out of"] * any(report.total for report in reports)
    head = [
        "file",
        *["id", "name"] * named,
        *heads,
        *totals,
        *VERDICTS,
        "first slip",
        "causes",
        *["missing"] * bool(parts),
        "error",
    ]
    rows: list[list[str | float | None]] = [[*head]]
    for report in reports:
        marks = {
            part.id: part.marks if part.out_of is not None else round(100 * (part.share or 0))
            for part in report.parts
        }
        missing = " ".join(f"{part.id}.{name}" for part in report.parts for name in part.missing)
        rows.append(
            [
                report.name,
                *[report.student_id, report.student] * named,
                *(marks.get(id) for id in parts),
                *(report.total or (None, None))[: len(totals)],
                *(None if report.error else report.counts[verdict] for verdict in VERDICTS),
                report.slips[0].line if report.slips else None,
                " ".join(dict.fromkeys(slip.cause or "" for slip in report.slips)),
                *[missing] * bool(parts),
                report.error,
            ]
        )
    return csv_text(rows)


@dataclass(frozen=True)
class CommonSlip:
    scripts: int
    cause: str
    result: str | None
    hint: str

    @property
    def description(self) -> str:
        return f"{self.result + ': ' if self.result else ''}{self.hint} [{self.cause}]"


def commonest_slips(reports: list[Report]) -> list[CommonSlip]:
    """Counted once for each script, by cause and by the result in which they were made."""
    counts: Counter[tuple[str, str | None]] = Counter()
    hints: dict[tuple[str, str | None], Counter[str]] = {}
    for report in reports:
        own = {
            (slip.cause or "", slip.result): re.sub(r" on line \d+", "", slip.hint) for slip in report.slips
        }
        counts.update(own.keys())
        for kind, hint in own.items():
            hints.setdefault(kind, Counter())[hint] += 1
    return [
        CommonSlip(count, *kind, hints[kind].most_common(1)[0][0])
        for kind, count in counts.most_common(_COMMONEST)
    ]


def batch_json(reports: list[Report]) -> dict[str, Any]:
    """As for one script, with the `file` on each finding and part; `scripts` has them script by script."""
    scripts = [report.as_json() for report in reports]
    return {
        "format": FORMAT,
        **{
            key: [{"file": each["file"], **row} for each in scripts for row in each[key]]
            for key in ("findings", "parts")
        },
        "scripts": scripts,
        "commonest": [asdict(slip) for slip in commonest_slips(reports)],
    }
