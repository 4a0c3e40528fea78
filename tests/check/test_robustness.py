"""No input gives a traceback or a hang."""

import json
import random

import pytest
from check_cases import key_for
from check_soup import scripts

from derive._check import alone
from derive._check.api import check_working
from derive._check.page import report_html

HOSTILE = {
    "nested brackets": "a = " + "(" * 3000 + "1" + ")" * 3000 + " = 1",
    "nested braces": "$a = " + r"\frac{" * 900 + "1" + "}{2}" * 900 + " = 1$",
    "nested fonts": "$a = " + r"\text{" * 900 + "1" + "}" * 900 + " = 1$",
    "a tower of powers": "a = 9^9^9^9^9^9 = 5\nb = " + "2^" * 400 + "2 = 1",
    "many slashes": "a = " + "2/3 b " * 45 + "= 1",
    "many functions": "a = " + "sin 2 x " * 11 + "= 1",
    "nested integrals": "$a = " + r"\int_0^1 " * 6 + r"\sin(99 x y z t s \tau) dx dy dz dt ds d\tau = 1$",
    "nested sums": r"$a = \sum_{i=1}^{59} \sum_{j=1}^{59} \sum_{k=1}^{59} i j k = 1$",
    "names that double": "\n".join(f"a_{n + 1} = " + f"a_{n} " * 9 for n in range(30)) + "\nb = a_30 = 2",
    "a long line": "a = " + "1 + " * 50_000 + "1 = 2",
    "a long name": "$" + "x" * 9000 + " = 2 y = 3$",
    "macros that double": "".join(
        rf"\def\{'q' * n}{{\{'q' * (n + 1)} \{'q' * (n + 1)} }}" for n in range(1, 40)
    )
    + "\n$a = \\q = 1$",
    "a wide table": "\n".join("| " + " | ".join([cell] * 900) + " |" for cell in ("a", "1.5", "2.5")),
    "a long table": "| a | b = a^2 |\n" + "| 3 | 9 |\n" * 3000,
    "tables that never end": "\\begin{tabular}{cc} 1 & 2\n" * 2000,
    "no value": "a = 1/0 = 5\nb = sqrt(-1) = 2\nc = ln(0) = 1\nd = 1e250 × 1e250 = 1",
}


@pytest.mark.parametrize("text", HOSTILE.values(), ids=HOSTILE)
def test_hostile_working_raises_no_alarm_and_the_next_line_is_read(text):
    report = check_working(text + "\n\nz = 2 + 2 = 4")
    assert report.findings[-1].verdict == "ok"
    assert not report.slips
    assert "z" in report_html(report, fragment=True)


def test_random_and_damaged_working_gives_a_report():
    for text, problem in scripts(random.Random(5), 150):
        report = check_working(text, key_for(problem) if problem else None)
        json.dumps(report.as_json(), allow_nan=False)
        assert all(1 <= finding.line <= text.count("\n") + 1 for finding in report.findings)
        assert not any(alone.FAILED in finding.message for finding in report.findings), text
        report_html(report, fragment=True)


def test_lines_not_reached_in_time_are_unchecked(monkeypatch):
    monkeypatch.setattr(alone, "SCRIPT_SECONDS", 0.0)
    monkeypatch.setattr(alone, "check_links", lambda *_: any(False for _ in iter(int, 1)))
    assert [finding.message for finding in check_working("a = 1 + 1 = 2").findings] == [
        "not reached in the time allowed for one script"
    ]
