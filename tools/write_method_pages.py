"""Writes docs/methods.md and docs/methods/ from the methods. A test checks that they are current."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path

from derive._methods.reference import Input, Reference, reference_of
from derive._methods.table import METHODS, OTHER_METHODS, RESPONSE_METHODS, STRUCTURE_METHODS

DOCS = Path(__file__).parent.parent / "docs"
NOTICE = "<!-- Written by tools/write_method_pages.py from the method's own file. -->"


def table(head: tuple[str, str], rows: Iterable[tuple[str, str]]) -> str:
    lines = [head, ("---", "---"), *((left, right.replace("|", r"\|")) for left, right in rows)]
    return "\n".join(f"| {left} | {right} |" for left, right in lines)


def input_table(inputs: Iterable[Input]) -> str:
    return table(("Input", "Meaning"), ((f"`{i.path}`" + " (needed)" * i.required, i.doc) for i in inputs))


def listing(methods: Mapping[str, str]) -> str:
    return table(
        ("Method", "For"), ((f"[`{name}`](methods/{name}.md)", text) for name, text in methods.items())
    )


def page(method: Reference) -> str:
    sections = [f"# `{method.name}`", method.text]
    if method.inputs:
        sections += ["## Inputs", input_table(method.inputs)]
    if method.results:
        sections += [
            "## Results",
            table(("Result", "Meaning"), ((f"`{k}`", v) for k, v in method.results.items())),
        ]
    sections += [
        "## Example",
        f"`derive new {method.name}` gives this file.",
        f"```yaml\n{method.example}```",
        NOTICE,
    ]
    return "\n\n".join(sections) + "\n"


def pages() -> dict[Path, str]:
    sections = [
        "# Methods",
        "Each step of a part is one method with its inputs.\n"
        "`derive methods NAME` prints any of these pages in the terminal.",
        "## Structures",
        "Each of these defines a structure.",
        listing(STRUCTURE_METHODS),
        "## Responses",
        "These act on the latest structure, or on that of the part named by `of`.",
        listing(RESPONSE_METHODS),
        "## Others",
        listing(OTHER_METHODS),
        NOTICE,
    ]
    index = "\n\n".join(sections) + "\n"
    return {DOCS / "methods.md": index} | {
        DOCS / "methods" / f"{name}.md": page(reference_of(name)) for name in METHODS
    }


if __name__ == "__main__":
    for path, text in pages().items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8", newline="\n")
