"""loadpath calc"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from loadpath.commands import options


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "words",
        metavar="METHOD [FILE] [key=value ...]",
        nargs="*",
        help="a method, then its inputs as pairs or in a TOML or JSON file; with no METHOD the methods are listed",
    )
    parser.add_argument("--json", action="store_true", help="print the values and the working as JSON")
    parser.add_argument("--constants", action="store_true", help="list what constants.KEY=value can override")
    parser.add_argument("-h", "--help", action="store_true", help="show this help, or the inputs of METHOD")
    options.add_exit_zero(parser)
    parser.set_defaults(usage=parser.format_help)


def run(arguments: Namespace) -> int:
    from loadpath import calc, terminal
    from loadpath.adapters.reports.results_json import dumped
    from loadpath.adapters.toml_text import toml_value
    from loadpath.project.constants import all_constants

    if arguments.constants:
        for key, constant in all_constants().items():
            standing = "" if constant.verified else " (unverified)"
            print(f"{key} = {toml_value(constant.default)}\n    {constant.meaning}{standing}")
        return 0
    if not arguments.words:
        summaries = {name: calc.summary(method) for name, method in calc.methods().items()}
        if arguments.json:
            terminal.print_utf8(dumped(summaries))
        else:
            print(arguments.usage() if arguments.help else calc.listing(summaries))
        return 0
    name, *words = arguments.words
    if arguments.help or not words:
        print(calc.describe(name))
        return 0
    inputs = calc.read_inputs(words)
    working = calc.calculate(name, inputs)
    if arguments.json:
        terminal.print_utf8(dumped(calc.as_document(name, inputs, working)))
    else:
        print(calc.as_text(name, working))
    return 1 if calc.fails(working) else 0
