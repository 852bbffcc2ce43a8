"""The command line. It uses argparse and imports nothing heavy, so that help is instant."""

from __future__ import annotations

import argparse
import importlib
import os
import signal
import sys
import traceback
from collections.abc import Sequence

import loadpath
from loadpath.checks.errors import InputError
from loadpath.console_text import spell_out_missing_signs
from loadpath.process import tune

# Each is a module of loadpath.commands with `add_arguments(parser)` and `run(arguments) -> exit status`.
COMMANDS = {
    "check": "check a model, and write the report and the checked files",
    "analyse": "analyse a building, and write its forces without checking it",
    "inspect": "list what is found in a model",
    "init": "write a commented project file for a model",
    "demo": "check the bundled samples",
    "batch": "check many models, each in a process of its own",
    "calc": "run one method without a model",
    "schema": "print a JSON Schema, or the IDS of what a model should carry",
    "blender-extension": "build the zip of the Blender add-on",
}
_EXIT_STATUS = """exit status:
  0  everything passes
  1  something fails
  2  bad input or usage
  3  nothing fails, but something needs review or was not checked"""


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="loadpath",
        description="Follow the load through an IFC or DXF model and check each step against design codes.",
        epilog=_EXIT_STATUS,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"loadpath {loadpath.__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        module = importlib.import_module(f"loadpath.commands.{name.replace('-', '_')}")
        # calc has its own --help, which describes the method named before it.
        command = commands.add_parser(
            name, help=summary, description=summary, allow_abbrev=False, add_help=name != "calc"
        )
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None, own_process: bool = False) -> int:
    spell_out_missing_signs()
    parser = build_parser()
    arguments, rest = parser.parse_known_args(argv, argparse.Namespace(own_process=own_process))
    if rest and (not hasattr(arguments, "words") or any(word.startswith("-") for word in rest)):
        parser.error("unrecognized arguments: " + " ".join(rest))
    if rest:
        arguments.words += rest  # argparse stops collecting positional words at the first flag
    try:
        status: int = arguments.run(arguments)
    except InputError as error:
        return _stop(str(error))
    except KeyboardInterrupt:
        print("loadpath: interrupted.", file=sys.stderr)
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except Exception as error:  # Python's own exit status, 1, would read as "a check fails"
        if os.environ.get("LOADPATH_DEBUG"):
            traceback.print_exc()
        if isinstance(error, OSError) and error.filename:
            return _stop(f"{error.filename}: cannot be used ({error.strerror}). Check the path and its permissions.")
        return _stop(
            f"stopped by an internal error ({type(error).__name__}: {error}). "
            "Please report it with the output of a run with LOADPATH_DEBUG=1."
        )
    return 0 if status in (1, 3) and getattr(arguments, "exit_zero", False) else status


def start() -> int:
    """The `loadpath` program."""
    tune()
    # Unwinding, in place of dying at once, ends a batch's workers and clears away half-written files.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    return main(own_process=True)


def _stop(message: str) -> int:
    print("loadpath: " + "".join(c if c.isprintable() else " " for c in message), file=sys.stderr)
    return 2
