"""results.json."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any

from loadpath.checks.findings import Results
from loadpath.checks.results import Result

FORMAT = 1


def inventory(results: Results) -> dict[str, Any]:
    """What was found and what was left out."""
    return {
        "format": FORMAT,
        "model": results.name,
        "notes": list(results.notes),
        "elements": [{**vars(e), "centroid_xy_m": list(e.centroid_xy_m)} for e in results.elements],
        "skipped": [
            {"id": s.id, "name": s.name, "reason": s.reason, "role": results.model.role_of(s).role}
            for s in results.skipped
        ],
    }


def as_document(results: Results) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "summary": results.summary,
        "questions": [{**vars(question), "elements": list(question.elements)} for question in results.questions],
        **inventory(results),
        "results": [_entry(result) for result in results.results],
        "tables": [
            {"title": t.title, "headings": list(t.headings), "rows": [list(row) for row in t.rows], "note": t.note}
            for t in results.tables
        ],
    }


def _entry(result: Result) -> dict[str, Any]:
    return {
        "element": result.element,
        "related": list(result.related),
        "check": result.check,
        "code": result.code,
        "place": result.place,
        "storey": result.storey,
        "clause": result.clause,
        "combination": result.combination,
        "status": result.status.value,
        "utilisation": result.utilisation,
        "reason": result.reason,
        "questions": list(result.questions),
        "fix": result.fix,
        "requires": result.requires,
        "assumed": list(result.assumed),
        "unverified": list(result.unverified),
        "warnings": list(result.warnings),
        "values": dict(result.values),
        "inputs": [{"name": i.name, "value": i.value, "source": i.source, "note": i.note} for i in result.inputs],
    }


def dumped(document: Mapping[str, Any]) -> str:
    """One line for each entry of a list: it compares well under version control, and is quick to write."""
    encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode
    parts = (
        f"{encode(key)}: [\n  " + ",\n  ".join(map(encode, value)) + "\n ]"
        if isinstance(value, list) and value
        else f"{encode(key)}: {encode(value)}"
        for key, value in document.items()
    )
    return "{\n " + ",\n ".join(parts) + "\n}\n"


def results_json(results: Results) -> bytes:
    return dumped(as_document(results)).encode("utf-8", "replace")
