"""The files that a check leaves."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache, partial
from pathlib import Path

import loadpath
from loadpath.adapters.drawing.sheets import Sheet, storey_sheets
from loadpath.adapters.files import write_whole
from loadpath.adapters.reports.bcf import failures_bcf
from loadpath.adapters.reports.report import report_html
from loadpath.adapters.reports.results_json import results_json
from loadpath.adapters.reports.schedule import schedule_csv, schedule_xlsx
from loadpath.checks.errors import InputError
from loadpath.checks.findings import Progress, Results, no_progress
from loadpath.checks.tasks import Doing, in_turn
from loadpath.run import Job
from loadpath.sources import Opened


def writers(opened: Opened, results: Results, xlsx: bool = False) -> dict[str, Callable[[], bytes]]:
    """What makes each file, by its name. The two slowest come first."""
    stem, sheets = Path(opened.name).stem, cache(partial(storey_sheets, results))
    made: dict[str, Callable[[], bytes]] = {
        "report.html": lambda: report_html(results, sheets, f"loadpath {loadpath.__version__}"),
        f"{stem}.checked.dxf": partial(_checked_dxf, opened, results, sheets),
        "results.json": lambda: results_json(results),
        "schedule.csv": lambda: schedule_csv(results),
        "failures.bcf": lambda: failures_bcf(results),
        **({"schedule.xlsx": lambda: schedule_xlsx(results)} if xlsx else {}),
    }
    if opened.format == "dxf":
        return made
    from loadpath.adapters.ifc.write import checked_ifc  # a drawing needs no ifcopenshell

    return {**made, f"{stem}.checked.ifc": lambda: checked_ifc(opened.source, results)}


def _checked_dxf(opened: Opened, results: Results, sheets: Callable[[float], Sequence[Sheet]]) -> bytes:
    from loadpath.adapters.dxf.write import annotated_dxf, plans_dxf  # ezdxf is slow to import

    return annotated_dxf(opened.source, results) if opened.format == "dxf" else plans_dxf(results, sheets(0.0))


def write_outputs(
    job: Job,
    results: Results,
    folder: Path,
    progress: Progress = no_progress,
    xlsx: bool = False,
    doing: Doing = in_turn,
) -> list[Path]:
    """All are made before any is written, so that a folder never mixes the files of two runs."""
    makers = writers(job.opened, results, xlsx)
    for table in filter(None, [job.table, *job.project.named_files]):
        if table.name.lower() in makers and table.resolve().parent == folder.resolve():
            raise InputError("is an input, and an output has the same name", "Choose another --out", str(table))

    def made(done: int, name: str) -> bytes:
        progress(f"Writing {name}", done, len(makers))
        return makers[name]()

    tasks = [partial(made, done, name) for done, name in enumerate(makers)]
    contents = dict(zip((folder / name for name in makers), doing(tasks), strict=True))
    write_whole(contents)
    return list(contents)
