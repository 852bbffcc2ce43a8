"""loadpath check"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from loadpath.commands import options


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser)
    options.add_project(parser)
    parser.add_argument("--loads", metavar="FILE", type=Path, help="load table (CSV or XLSX)")
    options.add_out(parser)
    parser.add_argument("--baseline", metavar="FILE", type=Path, help="an earlier results.json to list changes against")
    parser.add_argument("--xlsx", action="store_true", help="write the schedule as XLSX too")
    options.add_exit_zero(parser)


def run(arguments: Namespace) -> int:
    from loadpath import terminal
    from loadpath.adapters.reports.baseline import changes, read_baseline
    from loadpath.outputs import write_outputs
    from loadpath.process import Means, own_means
    from loadpath.run import evaluate, prepare

    baseline = arguments.baseline and read_baseline(arguments.baseline)
    means = own_means() if arguments.own_process else Means()
    with terminal.progress_bar() as progress:
        job = prepare(arguments.model, arguments.project, arguments.loads, progress)
        results = evaluate(job, progress, means)
        if baseline:
            results = replace(results, tables=(changes(baseline, results), *results.tables))
        files = write_outputs(job, results, arguments.out, progress, arguments.xlsx, means.doing)
    terminal.show_results(results)
    if baseline:
        terminal.show_changes(results.tables[0])
    beside = arguments.model.with_suffix(".toml")
    if arguments.project is None and beside.is_file() and not results.questions:
        terminal.say(f"\n{beside} was not used: to use it, add --project {terminal.quoted(beside)}", "yellow")
    workbook = arguments.out / "schedule.xlsx"
    if workbook not in files and workbook.is_file():
        terminal.say(f"\n{workbook} is not from this run: to write it again, add --xlsx", "yellow")
    terminal.show_report(files)
    flags = f" --loads {terminal.quoted(arguments.loads)}" if arguments.loads else ""
    terminal.show_next_steps(results, arguments.model, arguments.project, flags)
    return results.exit_status
