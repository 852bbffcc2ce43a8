"""Takes real buildings to a verdict as an engineer would, and rewrites the tables of docs/real-models.md.

python docs/survey_models.py FOLDER [MODEL ...]

Each starts from general.toml. Every question that has an answer is agreed to, in at most two rounds.
"""

from __future__ import annotations

import json
import re
import sys
import tomllib
from collections import Counter, defaultdict
from pathlib import Path
from typing import NamedTuple

from loadpath.checks.findings import Results
from loadpath.checks.questions import laid_over
from loadpath.process import Means, own_means, tune
from loadpath.run import evaluate, prepare

DOCS = Path(__file__).resolve().parent
BUILDINGS = (
    "hhs_office_flat_slab.ifc",
    "spanish_frame_rotated.ifc",
    "revit_school_frame.ifc",
    "stepped_floors_shear_walls.ifc",
    "split_level_basement.ifc",
    "cypecad_waffle_slab.ifc",
    "shear_wall_tower_35_storeys.ifc",
    "flat_slab_plan.dxf",
)
KINDS = ("column", "beam", "wall", "slab")
ROUNDS = 2


class Trial(NamedTuple):
    results: Results  # of the last run
    answers: list[int]  # how many were given in each round


def trial(model: Path, means: Means = Means()) -> Trial:
    project, answers = tomllib.loads((DOCS / "general.toml").read_text(encoding="utf-8")), []
    while True:
        results = evaluate(prepare(model, project), means=means)
        agreed = [question.answer for question in results.questions if question.answer]
        if not agreed or len(answers) == ROUNDS:
            return Trial(results, answers)
        for answer in agreed:
            project = laid_over(project, json.loads(json.dumps(answer)))
        answers.append(len(agreed))


def members(results: Results) -> Counter[str]:
    """The structural concrete members, by verdict. One that is skipped, such as a slab on the ground, is open."""
    model, statuses = results.model, defaultdict(set)
    for result in results.results:
        statuses[result.element].add(result.status.value)
    concrete = (e for e in model.elements if e.kind in KINDS and e.material.may_be_concrete)
    found = [statuses[e.id] for e in concrete if model.role_of(e).role == "structural"]
    return Counter("fail" if "fail" in one else "pass" if one == {"pass"} else "open" for one in found)


def steel_kg_m3(results: Results, kind: str) -> object:
    totals = (table.rows[-1][-1] for table in results.tables if table.title.startswith(f"Steel in {kind}s by storey"))
    return next(totals, None) or "–"


def row(name: str, done: Trial) -> tuple[object, ...]:
    verdicts = members(done.results)
    count, summary = verdicts.total(), done.results.summary
    return (
        f"`{name}`",
        " + ".join(map(str, done.answers)) or 0,
        count,
        *(verdicts[verdict] for verdict in ("pass", "fail", "open")),
        f"{100 * (count - verdicts['open']) // max(count, 1)} %",
        f"{summary['pass']} / {summary['fail']}",
        " / ".join(str(steel_kg_m3(done.results, kind)) for kind in KINDS),
    )


def main(folder: Path, names: list[str]) -> None:
    """Each model's line of the page is replaced. One that has none is only printed."""
    tune()
    page = DOCS / "real-models.md"
    for name in names or BUILDINGS:
        done = trial(folder / name, own_means())
        line = "| " + " | ".join(map(str, row(name, done))) + " |"
        print(line, *(f"  open: {q.kind}, {q.results} results" for q in done.results.questions), sep="\n")
        text = page.read_text(encoding="utf-8")
        page.write_text(re.sub(rf"(?m)^\| `{re.escape(name)}` \|.*", line, text, count=1), encoding="utf-8")


if __name__ == "__main__":
    if not sys.argv[1:]:
        raise SystemExit(__doc__)
    main(Path(sys.argv[1]), sys.argv[2:])
