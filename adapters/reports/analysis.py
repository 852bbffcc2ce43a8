"""forces.csv and analysis.json."""

from __future__ import annotations

import csv
import io
import json

from loadpath.adapters.reports.results_json import FORMAT
from loadpath.adapters.reports.schedule import as_text
from loadpath.checks.analysis.whole.outcome import Outcome

_HEADINGS = ("element", "at", "combination", "state", "N_kN", "Mx_kNm", "My_kNm", "Hx_kN", "Hy_kN", "z_m", "remark")


def forces_csv(outcome: Outcome) -> bytes:
    """A load table. Four decimals keep a point from being read as a separator of thousands."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(_HEADINGS)
    for row in outcome.rows:
        numbers = (f"{round(value, 4) + 0.0:.4f}" for value in (*row.forces, row.z_m))
        writer.writerow(
            [as_text(row.element.id), row.at, as_text(row.case), row.state, *numbers, as_text(row.element.name)]
        )
    return text.getvalue().encode("utf-8", "replace")


def analysis_json(outcome: Outcome) -> bytes:
    document = {
        "format": FORMAT,
        "periods_s": outcome.periods_s,
        "cases": outcome.cases,
        "notes": outcome.notes,
        "questions": [vars(question) for question in outcome.questions],
    }
    return (json.dumps(document, ensure_ascii=False, allow_nan=False, indent=1) + "\n").encode("utf-8", "replace")
