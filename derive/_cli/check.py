"""`derive check`."""

from __future__ import annotations

import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

import click

from derive._cli.options import print_warnings, set_option
from derive._errors import InputError, Where

if TYPE_CHECKING:
    from derive._check.batch import Candidate
    from derive._check.findings import Report

_PATH = click.Path(path_type=Path)


@click.command("check")
@click.argument("working", nargs=-1, required=True, type=click.Path(path_type=Path, allow_dash=True))
@click.option("--problem", type=_PATH, metavar="FILE", help="Mark against this problem or paper.")
@set_option
@click.option(
    "--variants", type=_PATH, metavar="DIR", help="Use each student's numbers, from `derive variants`."
)
@click.option("--student", metavar="ID", help="Whose script it is, if its name does not say.")
@click.option("--json", "as_json", is_flag=True, help="Print the findings as JSON.")
@click.option("-o", "--output", type=_PATH, metavar="REPORT.html", help="Write the marked working as a page.")
@click.option("--csv", "table", type=_PATH, metavar="MARKS.csv", help="Write a row of marks for each script.")
@click.option("--hints", is_flag=True, help="In the page, fold each right value away behind its hint.")
@click.option("-q", "--quiet", is_flag=True, help="List only the slips.")
@click.option("--force", is_flag=True, help="Replace a report or table that derive did not write.")
def command(
    working: tuple[Path, ...],
    problem: Path | None,
    changes: dict[str, str],
    variants: Path | None,
    student: str | None,
    as_json: bool,
    output: Path | None,
    table: Path | None,
    hints: bool,
    quiet: bool,
    force: bool,
) -> None:
    """Check hand working: LaTeX, Markdown or typed text, in files, in folders, or from `-`.

    The exit status is 1 if there is a slip, and 2 if a script could not be read.
    """
    from derive._check.batch import scripts_in

    if ((variants or changes) and not problem) or (student and not variants):
        raise click.UsageError("--student needs --variants, and --variants and --set need --problem.")
    if output and output.suffix.lower() == ".csv" and not table:
        output, table = None, output
    paths = scripts_in(working)
    for path in filter(None, (output, table)):
        _check_destination(path, [*paths, *filter(None, [problem])], force, is_table=path is table)
    is_batch = len(paths) > 1 or any(path.is_dir() for path in working)
    candidate_for = _candidates(problem, changes, variants, student)
    reports = (
        _checked_all(paths, candidate_for, bool(output)) if is_batch else [_checked(paths[0], candidate_for)]
    )
    print_warnings(warning for report in reports for warning in report.warnings)
    _save(reports, output, table, hints)
    _print(reports, is_batch, as_json, quiet)
    sys.exit(2 if any(report.error for report in reports) else int(any(report.slips for report in reports)))


def _candidates(
    problem: Path | None, changes: dict[str, str], variants: Path | None, student: str | None
) -> Callable[[Path], Candidate]:
    from derive._check.batch import Candidate

    if problem is None:
        return lambda _: Candidate()
    from derive._check.key import Key
    from derive._cohort.register import read_register
    from derive._problem.files import open_file, problems_in

    opened = open_file(problem)
    if variants is None:
        everybody = Candidate(Key(opened, changes))
        return lambda _: everybody
    register = read_register(variants)
    problems = problems_in(opened)
    named = register.find(student) if student else None
    # A register of another problem is the lecturer's mistake, not one script's.
    for entry, each in ((entry, each) for entry in register.students[:1] for each in problems):
        entry.changes_for(each)

    def candidate_for(path: Path) -> Candidate:
        entry = named or register.find_for(path)
        return Candidate(
            Key(opened, [entry.changes_for(each) | changes for each in problems]), entry.id, entry.name
        )

    return candidate_for


def _checked(path: Path, candidate_for: Callable[[Path], Candidate]) -> Report:
    from derive._check.api import check_working
    from derive._check.batch import check_file
    from derive._limits import SCRIPT_BYTES
    from derive._problem.text import decode

    if str(path) != "-":
        return check_file(path, candidate_for(path))
    warnings: list[InputError] = []
    text = decode(sys.stdin.buffer.read(4 * SCRIPT_BYTES), "<stdin>", warnings=warnings)
    print_warnings(warnings)
    return check_working(text, candidate_for(path).key, "<stdin>")


def _checked_all(
    paths: list[Path], candidate_for: Callable[[Path], Candidate], for_page: bool
) -> list[Report]:
    from derive._check.batch import check_in_batch
    from derive._cli.progress import stages

    reports = []
    with stages() as stage:
        advance = stage("Checking", len(paths))
        for path in paths:
            reports.append(check_in_batch(path, candidate_for))
            if (script := reports[-1].script) and not for_page:
                script.tokens, script.statements, script.tables = [], [], []
            advance()
    return reports


def _check_destination(path: Path, inputs: list[Path], force: bool, is_table: bool) -> None:
    """Marks may have been changed by hand, so only an untouched page is replaced unasked."""
    from derive._render.saving import refuse_to_replace

    if any(path.resolve() == each.resolve() for each in inputs):
        raise InputError("this is one of the files being read", "Choose another name.", Where(str(path)))
    if path.is_dir():
        raise InputError("this is a folder", "Give the name of a file.", Where(str(path)))
    if not force and is_table and path.is_file() and path.stat().st_size:
        raise InputError(
            "this file is already there", "Choose another name, or add `--force`.", Where(str(path))
        )
    if not force:
        refuse_to_replace(path)


def _save(reports: list[Report], output: Path | None, table: Path | None, hints: bool) -> None:
    from derive._check.batch import marks_csv
    from derive._output import write_atomically

    if output:
        from derive._check.page import report_html
        from derive._render.saving import sealed

        write_atomically(output, sealed(report_html(reports, hints=hints).encode("utf-8"), "html"))
    if table:
        write_atomically(table, marks_csv(reports))


def _print(reports: list[Report], is_batch: bool, as_json: bool, quiet: bool) -> None:
    import json

    from derive._check.batch import batch_json
    from derive._check.terminal import batch_text, report_text

    for report in (report for report in reports if report.error):
        click.echo(report_text(report), err=True)
    if as_json:
        click.echo(json.dumps(batch_json(reports) if is_batch else reports[0].as_json()))
        return
    for report in (report for report in reports if not report.error):
        click.echo(report_text(report, slips_only=quiet or is_batch))
    if is_batch:
        click.echo("\n" + batch_text(reports))
