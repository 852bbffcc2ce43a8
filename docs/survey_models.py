"""Checks every model of a folder with no project file, and rewrites docs/real-models.md.

python docs/survey_models.py [FOLDER]
"""

from __future__ import annotations

import json
import sys
import tempfile
from collections import Counter
from pathlib import Path

from generate import ROOT, table

from loadpath.batch.pool import run_locally
from loadpath.batch.tasks import find_tasks

_ABOUT = """# Real models

Public files made by other people, each run through `loadpath check` with no project file. They are not part of
this repository. `python docs/survey_models.py FOLDER` writes this page.

*Found* counts the elements that were read. *Checked* counts those of them with a verdict (pass, review or fail),
their own or as the slab of a joint; *open* those with only `not_checked` results, mostly footings that wait for a
soil. *Skipped* counts what stands in `skipped` with a reason: duplicates, finishes and the like, which are not among
the found, and found elements that no check applies to, such as steel beams, and walls where no code is chosen.
"""
HEADINGS = ("File", "Found", "Checked", "Open", "Skipped", "Questions", "What was found")


def row(name: str, stored: dict) -> tuple[object, ...]:
    found = {element["id"] for element in stored["elements"]}
    answered: dict[bool, set[str]] = {True: set(), False: set()}
    for result in stored["results"]:
        answered[result["status"] != "not_checked"].update([result["element"], *result["related"]])
    skipped = {entry["id"] for entry in stored["skipped"]}
    if lost := found - answered[True] - answered[False] - skipped:
        raise SystemExit(f"{name}: {len(lost)} elements are not accounted for")
    kinds = Counter(element["kind"].replace("_", " ") for element in stored["elements"])
    listed = ", ".join(f"{count} {kind}{'s' * (count > 1)}" for kind, count in sorted(kinds.items()))
    checked, still_open = found & answered[True], found & answered[False] - answered[True]
    return f"`{name}`", len(found), len(checked), len(still_open), len(skipped), len(stored["questions"]), listed


def main(folder: Path) -> None:
    rows = []
    with tempfile.TemporaryDirectory() as out:
        for outcome in run_locally(find_tasks([str(folder)], None, Path(out)), jobs=2, timeout=1800):
            if outcome.status == "error":
                raise SystemExit(f"{outcome.model}: {outcome.message}")
            stored = json.loads(Path(out, outcome.folder, "results.json").read_bytes())
            rows.append(row(Path(outcome.model).name, stored))
    (ROOT / "docs" / "real-models.md").write_text(f"{_ABOUT}\n{table(HEADINGS, sorted(rows))}\n", encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else ROOT.parent / "shared" / "models")
