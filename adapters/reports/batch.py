"""What a batch leaves over all its models: summary.json, junit.xml and index.html."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from xml.etree.ElementTree import Element

from loadpath.adapters.reports.pages import render_page
from loadpath.adapters.reports.results_json import dumped
from loadpath.adapters.reports.wording import ratio_text
from loadpath.adapters.reports.xml_text import document, node

_STATUSES = {2: "error", 1: "fail", 3: "review", 0: "pass"}  # by exit status, from the worst
_COUNTS = ("pass", "fail", "review", "not_checked")


@dataclass(frozen=True)
class Outcome:
    """How one model of a batch fared."""

    model: str
    folder: str  # within the batch's own
    project: str | None
    loads: str | None
    exit_status: int
    message: str  # the verdict, or what went wrong
    summary: dict[str, int] = field(default_factory=dict)
    utilisation: float | None = None  # the highest
    seconds: float = 0.0
    unchanged: bool = False  # its inputs were as in the run before, whose files were kept

    @property
    def status(self) -> str:
        return _STATUSES[self.exit_status]


def worst_first(outcomes: Sequence[Outcome]) -> list[Outcome]:
    return sorted(outcomes, key=lambda outcome: (list(_STATUSES).index(outcome.exit_status), outcome.model))


def batch_files(outcomes: Sequence[Outcome], out: Path) -> dict[Path, bytes]:
    ordered = worst_first(outcomes)
    totals = {key: sum(outcome.summary.get(key, 0) for outcome in ordered) for key in _COUNTS}
    errors = sum(outcome.status == "error" for outcome in ordered)
    summary = {
        "format": 1,
        "exit_status": ordered[0].exit_status,
        "summary": totals,
        "errors": errors,
        "models": [{"status": outcome.status, **asdict(outcome)} for outcome in ordered],
    }
    return {
        out / "index.html": render_page("index.html", outcomes=ordered, totals=totals, errors=errors, ratio=ratio_text),
        out / "summary.json": dumped(summary).encode("utf-8", "replace"),
        out / "junit.xml": document(_counted("testsuites", [_suite(o, out) for o in ordered], name="loadpath")),
    }


def _counted(tag: str, children: Sequence[Element], **attributes: object) -> Element:
    tags = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}
    counts = {name: sum(1 for child in children for _ in child.iter(inner)) for name, inner in tags.items()}
    return node(tag, *children, **attributes, **counts)


def _suite(outcome: Outcome, out: Path) -> Element:
    return _counted("testsuite", list(_cases(outcome, out)), name=outcome.model, time=outcome.seconds)


def _mark(tag: str, message: str) -> Element:
    """Jenkins shows the attribute, and GitLab only the body."""
    return node(tag, message, message=message)


def _cases(outcome: Outcome, out: Path) -> Iterator[Element]:
    """One for each result. A review is skipped, not passed: a green build must not vouch for an assumption."""
    if not any(outcome.summary.values()):
        problem = _mark("error" if outcome.status == "error" else "skipped", outcome.message)
        yield node("testcase", problem, classname=outcome.folder, name="model")
        return
    stored = json.loads((out / outcome.folder / "results.json").read_bytes())
    names = {element["id"]: element["name"] for element in stored["elements"]}
    for r in stored["results"]:
        name = " ".join(filter(None, (names.get(r["element"]), f"[{r['element']}]", r["code"], r["place"])))
        said = f"{r['status']} {ratio_text(r['utilisation'])}".removesuffix(" -") + f": {r['reason']}"
        mark = None if r["status"] == "pass" else _mark("failure" if r["status"] == "fail" else "skipped", said)
        yield node("testcase", mark, classname=f"{outcome.folder}.{r['check']}", name=name)
    for question in stored.get("questions", ()):
        if not question["results"]:  # no other case shows it, so the suite would be all green
            mark = _mark("skipped", f"{question['text']} {question['taken']}")
            yield node("testcase", mark, classname=f"{outcome.folder}.question", name=question["id"])
