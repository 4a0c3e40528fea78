"""Options and reports that several subcommands share."""

from __future__ import annotations

from collections.abc import Iterable

import click

from derive._cohort import DEFAULT_SEED
from derive._errors import InputError


def _changes(ctx: click.Context, param: click.Parameter, typed: tuple[str, ...]) -> dict[str, str]:
    changes = {}
    for each in typed:
        name, equals, value = each.partition("=")
        if not (equals and name.strip() and value.strip()):
            raise click.BadParameter(f'`{each}` is not NAME=VALUE. Write, say, --set "L=14 m".')
        changes[name.strip()] = value.strip()
    return changes


set_option = click.option(
    "--set",
    "changes",
    multiple=True,
    metavar='"L=14 m"',
    callback=_changes,
    help="Change a given. May be repeated.",
)


seed_option = click.option(
    "--seed",
    default=DEFAULT_SEED,
    show_default=True,
    metavar="S",
    help="Any word or number. Another seed, other numbers.",
)


jobs_option = click.option(
    "--jobs", type=click.IntRange(1), metavar="N", help="Processes to use.  [default: one a core]"
)


def print_warnings(warnings: Iterable[InputError]) -> None:
    for text in dict.fromkeys(f"warning: {warning}" for warning in warnings):
        click.echo(text, err=True)
