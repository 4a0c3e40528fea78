"""`derive export`."""

from __future__ import annotations

import re
from pathlib import Path

import click

from derive import _limits
from derive._cli.options import jobs_option, seed_option, set_option
from derive._english import counted
from derive._errors import InputError, Where

_ENDINGS = {"moodle": ".xml", "qti": ".zip"}


def _tolerance(ctx: click.Context, param: click.Parameter, typed: str) -> float:
    found = re.fullmatch(r"\s*([0-9]+(?:[.,][0-9]*)?|\.[0-9]+)\s*%\s*", typed)
    if not found or not 0.01 <= (percent := float(found[1].replace(",", "."))) <= 50:
        raise click.BadParameter("Give a percentage from 0.01% to 50%, with its sign: --tolerance 1%.")
    return percent / 100


@click.command("export")
@click.argument("system", type=click.Choice(list(_ENDINGS), case_sensitive=False))
@click.argument("file", type=click.Path(path_type=Path))
@click.option(
    "--count",
    type=click.IntRange(1, _limits.BANK_VARIANTS),
    required=True,
    metavar="N",
    help="Make this many variants.",
)
@seed_option
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path, dir_okay=False),
    required=True,
    help="The file to write: .xml for Moodle, .zip for QTI.",
)
@click.option(
    "--tolerance",
    default="2%",
    show_default=True,
    metavar="P%",
    callback=_tolerance,
    help="How far out an answer may be.",
)
@click.option("--essays", is_flag=True, help="Set each part that has no numerical answer as an essay.")
@jobs_option
@click.option("--force", is_flag=True, help="Replace the output even if it was edited by hand.")
@set_option
def command(
    system: str,
    file: Path,
    count: int,
    seed: str,
    output: Path,
    tolerance: float,
    essays: bool,
    jobs: int | None,
    force: bool,
    changes: dict[str, str],
) -> None:
    """Write a question bank for Moodle, or for Canvas (qti).

    Each variant has the same numbers as in `derive variants` with that count and seed.
    """
    from derive._cli.progress import stages
    from derive._cohort.banks.exporting import Order, export, notes_on
    from derive._cohort.drawing import master_of
    from derive._problem.files import open_file

    opened = open_file(file)
    if output.exists() and output.samefile(file):
        raise InputError("this is the problem file itself", "Give `-o` another name.", Where(str(output)))
    master = master_of(opened, seed, changes, must_vary=count > 1)
    with stages() as stage:
        bank = export(master, Order(system, output, count, tolerance, essays, force, jobs), stage)
    made, size = max(len(pool.variants) for pool in bank.pools), output.stat().st_size / 1e6
    each = f" of {len(bank.pools)} questions" if len(bank.pools) > 1 else ""
    click.echo(f"{output}: {counted(made, 'variant')}{each}, {max(size, 0.1):.1f} MB")
    for note in notes_on(bank, count):
        click.echo(f"note: {note}", err=True)
    if output.suffix.lower() != _ENDINGS[system]:
        click.echo(f"note: rename it to end in {_ENDINGS[system]} before importing it", err=True)
