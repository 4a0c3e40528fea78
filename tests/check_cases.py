"""Reads the model-labelled scripts in `check/cases/`.

A line `=== title` starts a script, and `=== title @ problem.yaml` checks it against that file beside it.
A line may end in `  #ok`, `  #carried`, `  #unchecked` or `  #slip cause`. No other may be called a slip,
unless it ends in `  #either`.
"""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from derive._check.api import check_working
from derive._check.key import Key
from derive._problem.files import open_file

CASES = Path(__file__).parent / "check" / "cases"
_LABEL = re.compile(r"  #(ok|carried|unchecked|slip|either)(?: ([a-z-]+))?$")


@dataclass
class Case:
    title: str
    problem: Path | None
    text: str
    labels: dict[int, tuple[str, str | None]]

    def findings(self):
        return check_working(self.text, key_for(self.problem) if self.problem else None).findings

    def label(self, line):
        return self.labels.get(line, ("",))[0]

    def faults(self):
        findings = self.findings()
        faults = [
            f"false alarm, {each}"
            for each in findings
            if each.verdict == "slip" and self.label(each.line) not in ("slip", "either")
        ]
        for line, (verdict, cause) in self.labels.items():
            own = [each for each in findings if each.line == line]
            is_overclaimed = verdict == "unchecked" and any(each.verdict == "ok" for each in own)
            if is_overclaimed or not any(
                each.verdict == verdict and cause in (None, each.cause) for each in own
            ):
                faults.append(f"line {line} should be {verdict} {cause or ''}: {list(map(str, own))}")
        return faults


@cache
def key_for(name):
    return Key(open_file(CASES / name))


def cases(folder=CASES):
    for path in sorted(folder.glob("*.txt")):
        for block in re.split(r"^=== ", path.read_text(encoding="utf-8"), flags=re.MULTILINE)[1:]:
            head, *lines = block.split("\n")
            title, _, problem = head.partition(" @ ")
            labels = {
                at: found.groups() for at, line in enumerate(lines, 1) if (found := _LABEL.search(line))
            }
            yield Case(
                f"{path.stem}: {title}",
                folder / problem if problem else None,
                "\n".join(_LABEL.sub("", line) for line in lines),
                labels,
            )
