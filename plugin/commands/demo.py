"""loadpath demo"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from loadpath.commands import options


def add_arguments(parser: ArgumentParser) -> None:
    options.add_out(parser, "loadpath-demo")


def run(arguments: Namespace) -> int:
    from loadpath import terminal
    from loadpath.adapters.files import write_whole
    from loadpath.adapters.reports.wording import verdict
    from loadpath.outputs import write_outputs
    from loadpath.run import evaluate, prepare
    from loadpath.samples.catalogue import SAMPLES, sample_files

    models = arguments.out / "models"
    write_whole({models / name: content for name, content in sample_files().items()})
    reports = []
    for number, name in enumerate(SAMPLES):
        model = models / name
        # The first sample is the main job: it is shown in full, and its files go straight into the folder.
        folder = arguments.out / model.stem if number else arguments.out
        with terminal.progress_bar() as progress:
            job = prepare(model, model.with_suffix(".toml"), progress=progress)
            results = evaluate(job, progress)
            files = write_outputs(job, results, folder, progress)
        if number:
            reports.append(f"{files[0]}: {verdict(results)}")
        else:
            terminal.show_results(results)
            terminal.show_report(files)
    terminal.show_list("More samples", reports)
    terminal.say(f"\nSome failures are there on purpose. The models and their project files are in {models}.")
    return 0
