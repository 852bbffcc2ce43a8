"""loadpath inspect"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from loadpath.commands import options


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser)
    options.add_project(parser)
    parser.add_argument("--json", action="store_true", help='print "elements" and "skipped" as in results.json')


def run(arguments: Namespace) -> int:
    from loadpath import terminal
    from loadpath.adapters.reports.results_json import dumped, inventory
    from loadpath.checks.findings import Results
    from loadpath.run import prepare

    with terminal.progress_bar() as progress:
        job = prepare(arguments.model, arguments.project, progress=progress)
    model = job.structure.model
    contents = Results(results=(), skipped=model.skipped, notes=job.notes, model=model, name=job.opened.name)
    if arguments.json:
        terminal.print_utf8(dumped(inventory(contents)))
    else:
        terminal.show_inventory(contents, job.structure)
    return 0
