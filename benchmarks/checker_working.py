"""How `derive check` does on whole cribs and scripts, model-written and model-labelled."""

import sys
from collections import Counter

from benchmarks.timing import ROOT, print_table

sys.path.append(str(ROOT / "tests"))
from check_cases import cases

WORKING = ROOT / "benchmarks" / "working"
COLUMNS = ("Papers", "Slips", "Found on their line", "Alarms on right lines", "Alarms on carried lines")


def tally(folder):
    counts = Counter()
    for case in cases(folder):
        verdicts = {(each.line, each.verdict) for each in case.findings()}
        called = [case.label(line) for line, verdict in verdicts if verdict == "slip"]
        labels = [(line, case.label(line)) for line in case.labels]
        counts["Papers"] += 1
        counts["Slips"] += sum(label == "slip" for _, label in labels)
        counts["Found on their line"] += called.count("slip")
        counts["Alarms on right lines"] += called.count("ok") + called.count("")
        counts["Alarms on carried lines"] += called.count("carried")
        right = [line for line, label in labels if label == "ok"]
        counts["right"] += len(right)
        counts["verified"] += sum((line, "ok") in verdicts or (line, "carried") in verdicts for line in right)
    return counts


def main():
    tallies = {folder.name: tally(folder) for folder in sorted(WORKING.iterdir())}
    print_table(
        ["Set", *COLUMNS, "Right lines verified"],
        (
            [
                name,
                *(str(counts[column]) for column in COLUMNS),
                f"{counts['verified'] / counts['right']:.0%}",
            ]
            for name, counts in tallies.items()
        ),
    )
