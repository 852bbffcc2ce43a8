"""loadpath init"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from loadpath.checks.errors import InputError
from loadpath.commands import options


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser)
    options.add_project(parser)
    parser.add_argument(
        "--out", metavar="FILE", type=Path, help="where to write, or - to print (default: MODEL's name with .toml)"
    )
    parser.add_argument("--all", action="store_true", help="write every key, not only those of the questions")


def run(arguments: Namespace) -> int:
    from loadpath import terminal
    from loadpath.adapters.files import write_whole

    path = arguments.out or arguments.model.with_suffix(".toml")
    if str(path) != "-" and path.exists():
        raise InputError("exists already, and was left as it is", "Name another file with --out", str(path))
    text = _template(arguments, path.parent)
    if str(path) == "-":
        terminal.print_utf8(text)
        return 0
    write_whole({path: text.encode("utf-8", "replace")})
    command = f"loadpath check {terminal.quoted(arguments.model)} --project {terminal.quoted(path)}"
    terminal.say(f"Wrote {path}. Answer the questions in it, then run:\n  {command}")
    return 0


def _template(arguments: Namespace, folder: Path) -> str:
    from loadpath import terminal
    from loadpath.project.files import path_from
    from loadpath.project.questionnaire import questionnaire
    from loadpath.project.template import whole_template
    from loadpath.run import evaluate, prepare

    with terminal.progress_bar() as progress:
        job = prepare(arguments.model, arguments.project, progress=progress)
        if arguments.all:
            # Without the [dxf] keys that were given, the new file might not read the drawing.
            reading = {**job.opened.guesses, **job.project.dxf.model_dump(exclude_unset=True)}
            return whole_template(job.opened.name, job.structure.model, job.opened.format == "dxf", reading)
        results = evaluate(job, progress)
    extends = path_from(arguments.project, folder) if arguments.project else None
    return questionnaire(results, job.opened.guesses, extends)
