"""Reports as text, with `file:line` at the start of each finding so that editors can jump to it."""

from __future__ import annotations

import re

import click

from derive._check.batch import commonest_slips
from derive._check.findings import Finding, PartMarks, Report, marks_text

_STYLES = {"ok": ("✓", "green"), "slip": ("✗", "red"), "carried": ("→", "yellow"), "unchecked": ("?", None)}
_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_LONGEST_QUOTE = 150


def report_text(report: Report, slips_only: bool = False) -> str:
    """With colours, which `click.echo` drops where the output is not a terminal."""
    if report.error:
        return click.style(_safe(report.error), fg="red")
    shown = (each for each in report.findings if each.verdict == "slip" or not slips_only)
    # The cells of one row of a table often have the same thing said of them.
    lines = list(dict.fromkeys("\n".join(_finding_lines(report, finding)) for finding in shown))
    lines += [] if slips_only else [f"  {part_text(part)}" for part in report.parts if part.share is not None]
    first = f"; the first is on line {report.slips[0].line}" if len(report.slips) > 1 else ""
    student = f" ({report.student_id})" if report.student_id else ""
    lines.append(
        click.style(_safe(f"{report.name}{student}: {report.summary}{first}{total_text(report)}"), bold=True)
    )
    return "\n".join(lines)


def _finding_lines(report: Report, finding: Finding) -> list[str]:
    sign, colour = _STYLES[finding.verdict]
    verdict = click.style(f"{sign} {finding.verdict}", fg=colour, dim=colour is None)
    cause = f" [{finding.cause}]" if finding.cause else ""
    lines = [f"{_safe(report.name)}:{finding.line}: {verdict}{cause}: {_safe(finding.message)}"]
    if finding.verdict == "slip" and report.script:
        written = report.script.lines[finding.line - 1].strip()
        lines.append("    " + _safe(written[:_LONGEST_QUOTE]) + "…" * (len(written) > _LONGEST_QUOTE))
    return lines


def part_text(part: PartMarks) -> str:
    groups = (
        ("right", part.right),
        ("carried forward", part.carried),
        ("wrong", part.wrong),
        ("missing", part.missing),
    )
    notes = [f"{word}: {', '.join(names)}" for word, names in groups if names]
    notes += ["its prose is to be marked by hand"] * part.has_prose
    return _safe(f"({part.id}) {marks_text(part)}; {'; '.join(notes)}")


def total_text(report: Report) -> str:
    return f"; suggested marks {report.total[0]:g} of {report.total[1]:g}" if report.total else ""


def batch_text(reports: list[Report]) -> str:
    unread = sum(bool(report.error) for report in reports)
    with_slips = sum(bool(report.slips) for report in reports)
    lines = [
        f"{len(reports)} scripts: {with_slips} with slips"
        + (f", {unread} could not be read" if unread else "")
    ]
    if common := commonest_slips(reports):
        lines.append("The commonest slips:")
        lines += [f"  {slip.scripts:4d}  {_safe(slip.description)}" for slip in common]
    return "\n".join(lines)


def _safe(text: str) -> str:
    """A script's own text cannot send codes to the terminal."""
    return _CONTROLS.sub("�", text)
