"""Checking a piece of working, on its own or against a problem."""

from __future__ import annotations

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from derive._check.alone import check_alone
from derive._check.findings import Finding, PartMarks, Report
from derive._check.reading.script import read_script
from derive._check.verdicts import findings_in, follow_slips
from derive._errors import InputError, Where
from derive._limits import SCRIPT_BYTES, SCRIPT_LINE_LENGTH, SCRIPT_LINES, SCRIPT_SECONDS, time_limit
from derive._problem.text import normalised

if TYPE_CHECKING:
    from derive._check.key import Key


class Findings(list[Finding]):
    """The findings in the order of their lines. In a notebook they show as the marked working."""

    def __init__(self, report: Report) -> None:
        super().__init__(report.findings)
        self.report = report

    @property
    def parts(self) -> list[PartMarks]:
        return self.report.parts

    @property
    def slips(self) -> list[Finding]:
        return self.report.slips

    def html(self, *, hints: bool = False) -> str:
        from derive._check.page import report_html

        return report_html(self.report, hints=hints)

    def _repr_html_(self) -> str:
        from derive._check.page import report_css, report_html

        return f"<style>{report_css()}</style>{report_html(self.report, fragment=True)}"


def check(text: str, problem: Any = None) -> Findings:
    """`problem` is the path of a problem file, a mapping like one, or a solution."""
    if not isinstance(text, str):
        raise InputError("the working must be given as text", "Read the file first, and pass what is in it.")
    return Findings(check_working(text, None if problem is None else _key_for(problem)))


def _key_for(problem: Any) -> Key:
    from derive._check.key import Key
    from derive._problem.files import open_file, open_mapping

    if isinstance(problem, str | PathLike):
        return Key(open_file(Path(problem)))
    if isinstance(problem, Mapping):
        return Key(open_mapping(problem))
    if not hasattr(problem, "_opened"):
        raise InputError(
            "`problem` is not a problem", "Give a path, a mapping, or what `derive.solve` returned."
        )
    return Key(problem._opened, problem._changes)


def check_working(text: str, key: Key | None = None, name: str = "working") -> Report:
    text = normalised(text)
    if len(text) > SCRIPT_BYTES or text.count("\n") > SCRIPT_LINES:
        raise InputError(
            f"this working is longer than {SCRIPT_BYTES / 1e6:g} MB or {SCRIPT_LINES:,} lines",
            "Check it a question at a time.",
            Where(name),
        )
    try:
        with time_limit(SCRIPT_SECONDS):
            script = read_script(text, key.spellings if key else (), key.part_ids if key else ())
    except TimeoutError:
        raise InputError(
            f"this working could not be read in {SCRIPT_SECONDS:g} s",
            "Check it a question at a time.",
            Where(name),
        ) from None
    report = Report(name, script=script, title=key.title if key else "")
    if key is None:
        all_checked = check_alone(script, lambda place: [])
        for checked in all_checked:
            follow_slips(checked)
    else:
        from derive._check.against import check_against

        all_checked, report.parts = check_against(script, key)
    too_long = f"could not be read: the line is longer than {SCRIPT_LINE_LENGTH:,} characters"
    found = findings_in(all_checked)
    found += [Finding(line, "unchecked", too_long) for line in script.overlong]
    report.findings = sorted(found, key=lambda finding: finding.line)
    return report
