"""Asks which codes to use, where the project names none."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from loadpath.checks.codes.doubts import CODE_SET
from loadpath.checks.results import Result
from loadpath.checks.settings import Settings


def asking_for_codes(results: Sequence[Result], settings: Settings) -> list[Result]:
    """The question joins every result that has one open, and so comes first. It holds up none by itself."""
    lists = settings.keys["codes"]
    building = {*lists["punching"], *lists["members"]}
    if settings.given.get("codes") or not any(result.questions and result.code in building for result in results):
        return list(results)
    taken = {key: list(lists[key]) for key in ("punching", "foundations")}
    said = "; ".join(f"{', '.join(lists[key])} for {key}" for key in ("punching", "members", "foundations"))
    doubt = CODE_SET.doubt(answer={"codes": taken}, codes=said)
    return [
        replace(result, questions=(*result.questions, doubt.question), doubts=(*result.doubts, doubt))
        if result.questions
        else result
        for result in results
    ]
