"""What `derive variants` tells the author: the spread of the answers, and anything to look at."""

from __future__ import annotations

import click

from derive._cohort.drawing import coinciding
from derive._cohort.handouts import Outcome
from derive._cohort.spread import oddities, some, spreads
from derive._english import counted

_MOST_GROUPS = 10


def print_class_report(outcome: Outcome, by_roster: bool) -> None:
    count = len(outcome.rows)
    click.echo(f"{counted(count, 'variant')}:")
    for path in outcome.written:
        click.echo(f"  {path}")
    if found := spreads(outcome.rows):
        width = max(len(each.heading) for each in found)
        click.echo(f"\n{'Answer':<{width}} {'least':>11} {'median':>11} {'greatest':>11}  spread")
        for each in found:
            numbers = " ".join(f"{value:>11.4g}" for value in (each.least, each.middle, each.greatest))
            click.echo(f"{each.heading:<{width}} {numbers}  {each.histogram}")
    notes = list(oddities(outcome.rows))
    if groups := coinciding(outcome.variants):
        why = (
            "each student's are drawn without regard to the others"
            if by_roster
            else "the ranges allow no more"
        )
        notes.append(f"{sum(map(len, groups))} variants share the same numbers, since {why}; widen `vary`")
        notes += [
            f"the same numbers: {some([student.id for student in group])}" for group in groups[:_MOST_GROUPS]
        ]
        if len(groups) > _MOST_GROUPS:
            notes.append(f"and {len(groups) - _MOST_GROUPS} more groups; sort answers.csv to see them")
    if outcome.stale:
        notes.append(
            f"left from an earlier run, for nobody in this one: {some([str(path) for path in outcome.stale])}"
        )
    for note in notes:
        click.echo(f"note: {note}", err=True)
