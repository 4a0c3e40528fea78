from support import ROOT


def test_whole_cribs_raise_no_false_alarm_and_most_slips_are_found(monkeypatch):
    monkeypatch.syspath_prepend(ROOT)
    from benchmarks.checker_working import WORKING, tally

    counts = tally(WORKING / "cribs")
    assert counts["Alarms on right lines"] == counts["Alarms on carried lines"] == 0
    assert counts["Found on their line"] >= 0.88 * counts["Slips"] > 100
    assert counts["verified"] >= 0.94 * counts["right"]
