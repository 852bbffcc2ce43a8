"""report.html: one file that needs no network."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import PurePath
from typing import Any

from loadpath.adapters.drawing.bearing import squaring_turn
from loadpath.adapters.drawing.pens import STATUS_PENS
from loadpath.adapters.drawing.sheets import Sheet
from loadpath.adapters.reports.basis import editions_used, inputs_used
from loadpath.adapters.reports.pages import asset, render_page
from loadpath.adapters.reports.report_data import elements_in_question, report_data
from loadpath.adapters.reports.svg import sheet_svg, sketch_svg
from loadpath.adapters.reports.wording import Grade, grade_of, ratio_text, title_block, verdict
from loadpath.adapters.toml_text import toml_text
from loadpath.checks.findings import Results
from loadpath.checks.results import Result, Status


def report_html(results: Results, sheets_turned: Callable[[float], Sequence[Sheet]], made_by: str) -> bytes:
    """`sheets_turned` gives the plans, turned by so many degrees."""
    ordered = sorted(results.results, key=lambda result: result.severity, reverse=True)
    numbers = {id(result): number for number, result in enumerate(ordered)}
    in_question = elements_in_question(results)
    sheets = sheets_turned(turn := squaring_turn(results.model))
    return render_page(
        "report.html",
        name=results.name,
        made_by=made_by,
        title_block=title_block(results),
        given=results.given,
        saved_as=_name_for_answers(results),
        editions=editions_used(results),
        inputs=inputs_used(results),
        section=_leading_section(results, ordered),
        has_elements=bool(results.model.elements),
        verdict=verdict(results),
        grade=_headline_grade(results, ordered),
        summary=results.summary,
        overview=_overview(ordered),
        questions=[(one, toml_text(one.answer).strip() if one.answer else "") for one in results.questions],
        notes=results.notes,
        unverified=sorted({item for result in ordered for item in result.unverified}),
        legend=STATUS_PENS,
        turn=turn,
        plans=[
            (sheet.title, sheet_svg(_plain(sheet), numbers, in_question), sheet.notes, _contour_plans(sheet))
            for sheet in sheets
        ],
        skipped=len(results.skipped),
        has_tables=bool(results.tables),
        data=report_data(results, ordered),
        script="".join(map(asset, ("report.js", "raster.js", "building.js", "questions.js", "answers.js"))),
    )


def _plain(sheet: Sheet) -> Sheet:
    return replace(sheet, overlays=tuple(overlay for overlay in sheet.overlays if not overlay.title))


def _contour_plans(sheet: Sheet) -> list[tuple[str, str]]:
    """One for each title, since two sets of contours on one plan cannot be read."""
    titles = dict.fromkeys(overlay.title for overlay in sheet.overlays if overlay.title)
    sets = {title: tuple(overlay for overlay in sheet.overlays if overlay.title == title) for title in titles}
    return [(title, sheet_svg(replace(sheet, callouts=(), overlays=own), {}, {})) for title, own in sets.items()]


def _name_for_answers(results: Results) -> str:
    """The user's own file keeps its name, and its comments."""
    if given := results.given.project_file:
        return PurePath(given).stem.removesuffix(".answered") + ".answered.toml"
    return PurePath(results.name).stem + ".toml"


def _leading_section(results: Results, ordered: Sequence[Result]) -> tuple[str, str] | None:
    """A structure with no floors is known by its section, with the loads of its worst result, and not by a plan."""
    sketch = next((sketch for result in ordered for sketch in result.sketches if sketch.plane), None)
    return (sketch.title, sketch_svg(sketch)) if sketch and not results.floors else None


def _headline_grade(results: Results, ordered: Sequence[Result]) -> Grade:
    """A question on the whole run takes the green from a run whose results all pass."""
    if not ordered:
        return "not_checked"
    return "review" if results.questions and ordered[0].status is Status.PASS else grade_of(ordered[0])


def _overview(ordered: Sequence[Result]) -> list[dict[str, Any]]:
    """A line for each check and code: its counts and its highest ratio. The check with the worst result is first."""
    groups: dict[tuple[str, str], list[Result]] = {}
    for result in ordered:
        groups.setdefault((result.check, result.code), []).append(result)
    checks = list(dict.fromkeys(check for check, _ in groups))
    return [
        {
            "check": check,
            "code": code,
            "grade": grade_of(group[0]),
            "counts": Counter(result.status.value for result in group),
            "highest": ratio_text(max((r.utilisation for r in group if r.utilisation is not None), default=None)),
        }
        for (check, code), group in sorted(groups.items(), key=lambda item: (checks.index(item[0][0]), item[0]))
    ]
