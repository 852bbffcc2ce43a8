"""loadpath analyse"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from loadpath.commands import options


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser)
    options.add_project(parser)
    options.add_out(parser)


def run(arguments: Namespace) -> int:
    from loadpath import terminal
    from loadpath.adapters.files import write_whole
    from loadpath.adapters.reports.analysis import analysis_json, forces_csv
    from loadpath.checks.errors import InputError
    from loadpath.forces import analysis_of
    from loadpath.run import prepare

    with terminal.progress_bar() as progress:
        job = prepare(arguments.model, arguments.project, progress=progress)
        paths = arguments.out / "forces.csv", arguments.out / "analysis.json"
        for table in job.project.named_files:
            if table.resolve() in [path.resolve() for path in paths]:
                raise InputError("is an input, and an output has the same name", "Choose another --out", str(table))
        outcome = analysis_of(job.structure, job.project, str(arguments.model), progress)
        write_whole(dict(zip(paths, (forces_csv(outcome), analysis_json(outcome)), strict=True)))
    shown = [
        [name, *(f"{value + 0.0:.1f}" for value in (case["applied"]["N_kN"], case["reactions"]["N_kN"], shear))]
        for name, case in outcome.cases.items()
        for shear in [case["base_shear_kN"]]
    ]
    terminal.show_table(("Case", "Vertical load (kN)", "Reactions (kN)", "Base shear (kN)"), shown)
    if outcome.periods_s:
        terminal.say("\nPeriods: " + ", ".join(f"{period:.3g} s" for period in outcome.periods_s[:3]))
    terminal.show_list("Notes", outcome.notes, rest="in analysis.json")
    terminal.show_list("Questions", [question.text for question in outcome.questions], rest="in analysis.json")
    terminal.show_files(paths)
    return 0
