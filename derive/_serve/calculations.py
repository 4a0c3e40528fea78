"""Does each job. This runs in the worker, whose current folder is the one being served."""

from __future__ import annotations

import io
import os
import zipfile
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from derive._cohort import DEFAULT_SEED
from derive._cohort.drawing import Master, Variant, draw, master_of
from derive._cohort.students import numbered
from derive._cohort.workers import workers
from derive._methods.reference import starting_files
from derive._methods.run import solve_paper
from derive._methods.schema import problem_schema
from derive._methods.table import METHODS
from derive._problem.files import Problem, ProblemSet, open_text, problems_in
from derive._render.choices import Look
from derive._render.formats import files_of
from derive._render.html import fragment
from derive._render.views import page_of
from derive._serve.faults import fault_of
from derive._serve.folder import title_in
from derive._serve.jobs import Catalogue, Check, Download, Draft, Job, Preview
from derive._working.record import Paper

if TYPE_CHECKING:
    from derive._check.key import Key


def perform(job: Job) -> Any:
    match job:
        case Preview():
            return _preview(job)
        case Download():
            return _download(job)
        case Check():
            return _check(job)
        case Catalogue():
            return _catalogue()


def _opened(draft: Draft) -> Problem | ProblemSet:
    return open_text(draft.text, Path(draft.name), root=Path(), name=draft.name)


def _varies(opened: Problem | ProblemSet) -> bool:
    return any(each.inputs.vary for each in problems_in(opened))


def _drawn(opened: Problem | ProblemSet, number: int) -> tuple[Master, Variant]:
    master = master_of(opened, DEFAULT_SEED)
    with workers(master, 1) as pool:
        return master, draw(pool, numbered(number)[-1:], lambda: None)[0]


def _solved(opened: Problem | ProblemSet, number: int) -> Paper:
    if not (number and _varies(opened)):
        return solve_paper(opened)
    master, variant = _drawn(opened, number)
    return replace(master.solve(variant), student=variant.student.heading)


def _preview(job: Preview) -> dict[str, Any]:
    opened = _opened(job.draft)
    paper = _solved(opened, job.draft.variant)
    parts = opened.inputs.parts if isinstance(opened, Problem) else []
    return {
        "html": fragment(page_of(paper, job.view), Look(job.theme)),
        "warnings": [fault_of(warning) for question in paper.questions for warning in question.warnings],
        "varies": _varies(opened),
        "partLines": [part.where.line for part in parts],
    }


def _download(job: Download) -> tuple[str, bytes]:
    """A name and its bytes. A format that needs files beside it comes as a zip."""
    paper = _solved(_opened(job.draft), job.draft.variant)
    variant = [numbered(job.draft.variant)[-1].id] if paper.student else []
    stem = ".".join([Path(job.draft.name).stem, *variant, job.view])
    files = files_of(paper, job.format, job.view, Look(job.theme), stem)
    if len(files) == 1:
        return files.popitem()
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return f"{stem}.{job.format}.zip", packed.getvalue()


@dataclass
class _LastKey:
    """A key is slow to make, and serves until its problem, or a file that the problem reads, changes."""

    key: Key | None = None
    made_from: object = None

    def of(self, draft: Draft) -> Key:
        from derive._check.key import Key

        if self.key is None or self.made_from != self._sources(draft, self.key):
            opened = _opened(draft)
            varied = draft.variant and _varies(opened)
            self.key = Key(opened, _drawn(opened, draft.variant)[1].changes if varied else None)
            self.made_from = self._sources(draft, self.key)
        return self.key

    @staticmethod
    def _sources(draft: Draft, key: Key) -> object:
        paths = [path for model in key.models for path in model.question.files]
        return draft, [os.path.exists(path) and path.stat().st_mtime_ns for path in paths]


_last_key = _LastKey()


def _check(job: Check) -> dict[str, Any]:
    from derive._check.api import check_working
    from derive._check.page import report_html

    report = check_working(job.working, _last_key.of(job.problem) if job.problem else None)
    return {
        "html": report_html(report, fragment=True, hints=True),
        "summary": report.summary,
        "slips": [{"line": slip.line, "message": slip.hint} for slip in report.slips],
    }


def _catalogue() -> dict[str, Any]:
    texts = {topic: path.read_text(encoding="utf-8") for topic, path in starting_files().items()}
    examples = [
        {"topic": topic, "title": title_in(text), "method": METHODS.get(topic, ""), "text": text}
        for topic, text in texts.items()
    ]
    return {"schema": problem_schema(), "examples": examples}
