"""What a check gives back."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from derive._english import plural

if TYPE_CHECKING:
    from derive._check.reading.script import Script
    from derive._errors import InputError

FORMAT = 1
Verdict = Literal["ok", "slip", "carried", "unchecked"]
VERDICTS: tuple[Verdict, ...] = ("ok", "slip", "carried", "unchecked")


@dataclass(frozen=True)
class Finding:
    """`hint` says what is wrong, and `answer` what is right, so that the one can be shown without the other.

    `expected` is the right value: in SI where the line has a unit, and otherwise as the line has it.
    `result` names the problem's own quantity, such as `a.f_1`.
    """

    line: int
    verdict: Verdict
    hint: str
    answer: str = ""
    cause: str | None = None
    expected: float | None = None
    result: str | None = None

    @property
    def message(self) -> str:
        return "; ".join(text for text in (self.hint, self.answer) if text)

    def as_json(self) -> dict[str, Any]:
        known = {"cause": self.cause, "expected": self.expected, "result": self.result}
        plain = {"line": self.line, "verdict": self.verdict, "message": self.message}
        return plain | {key: value for key, value in known.items() if value is not None}

    def __getitem__(self, key: str) -> Any:
        return self.as_json()[key]

    def __str__(self) -> str:
        return f"line {self.line}: {self.verdict}: {self.message}"


@dataclass(frozen=True)
class PartMarks:
    """`share` is the fraction of the marks earned, or None where the part asks for no value.

    `right`, `carried`, `wrong` and `missing` sort the results that the part asks for.
    """

    id: str
    out_of: float | None
    share: float | None
    percent: bool = False
    right: tuple[str, ...] = ()
    carried: tuple[str, ...] = ()
    wrong: tuple[str, ...] = ()
    missing: tuple[str, ...] = ()
    has_prose: bool = False

    @property
    def marks(self) -> float | None:
        """To the nearest half mark, and full marks only where nothing is lost."""
        if self.share is None or self.out_of is None:
            return None
        rounded = round(2 * self.share * self.out_of) / 2
        return self.out_of if self.share == 1 else max(min(rounded, self.out_of - 0.5), 0.0)

    def as_json(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "marks": self.marks,
            "out_of": self.out_of,
            "share": None if self.share is None else round(self.share, 3),
            **{name: list(getattr(self, name)) for name in ("right", "carried", "wrong", "missing")},
        }


def marks_text(part: PartMarks) -> str:
    if part.share is None:
        return "to be marked by hand"
    if part.marks is None:
        return f"{part.share:.0%} of the marks"
    return f"{part.marks:g} of {part.out_of:g}{'%' if part.percent else ''}"


@dataclass
class Report:
    """One script, checked. With an `error` it could not be read at all."""

    name: str
    findings: list[Finding] = field(default_factory=list)
    parts: list[PartMarks] = field(default_factory=list)
    script: Script | None = None
    title: str = ""
    student: str = ""
    student_id: str = ""
    error: str = ""
    warnings: list[InputError] = field(default_factory=list)

    @property
    def slips(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.verdict == "slip"]

    @property
    def counts(self) -> dict[Verdict, int]:
        return {verdict: sum(each.verdict == verdict for each in self.findings) for verdict in VERDICTS}

    @property
    def total(self) -> tuple[float, float] | None:
        """The marks suggested and the marks to be had, over the parts that have both."""
        marked = [(part.marks, part.out_of or 0) for part in self.parts if part.marks is not None]
        return (sum(got for got, _ in marked), sum(most for _, most in marked)) if marked else None

    @property
    def summary(self) -> str:
        counts = self.counts
        if not self.findings:
            return "no equations were found"
        slips = f"{counts['slip'] or 'no'} {plural(counts['slip'], 'slip')}"
        rest = [
            (counts["ok"], "verified"),
            (counts["carried"], "carried forward"),
            (counts["unchecked"], "unchecked"),
        ]
        return ", ".join([slips, *(f"{count} {word}" for count, word in rest if count)])

    def as_json(self) -> dict[str, Any]:
        extra = {"student": self.student_id, "error": self.error}
        return {
            "format": FORMAT,
            "file": self.name,
            "findings": [finding.as_json() for finding in self.findings],
            "parts": [part.as_json() for part in self.parts],
            **{key: value for key, value in extra.items() if value},
        }
