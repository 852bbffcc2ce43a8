"""Checking one model of a batch. Run as a module, it takes tasks on stdin and answers on stdout, a line each."""

from __future__ import annotations

import hashlib
import json
import os
import queue
import sys
import threading
import time
from collections.abc import Iterator
from dataclasses import asdict, replace
from functools import cache
from importlib.resources import files
from pathlib import Path

from loadpath.adapters.files import write_whole
from loadpath.adapters.reports.batch import Outcome
from loadpath.adapters.reports.wording import verdict
from loadpath.batch.pool import failed
from loadpath.batch.tasks import Task
from loadpath.checks.errors import InputError
from loadpath.outputs import write_outputs
from loadpath.process import tune
from loadpath.project.read import read_project
from loadpath.project.schema import Project
from loadpath.run import evaluate, prepare

_STAMP = ".loadpath-stamp.json"


def run_task(task: Task) -> Outcome:
    started, folder = time.perf_counter(), Path(task.out, task.folder)
    project = read_project(task.project)
    fingerprint = _fingerprint(task, project)
    if not task.force and (cached := _cached(folder, fingerprint)) is not None:
        return replace(cached, model=task.model, unchanged=True)
    (folder / _STAMP).unlink(missing_ok=True)
    # A table that the project file names wins over one that only lies beside the model.
    job = prepare(task.model, project, None if project.table.file else task.loads)
    results = evaluate(job)
    written = write_outputs(job, results, folder)
    outcome = Outcome(
        model=task.model,
        folder=task.folder,
        project=task.project,
        loads=project.table.file or task.loads,
        exit_status=results.exit_status,
        message=verdict(results),
        summary=results.summary,
        utilisation=max((r.utilisation for r in results.results if r.utilisation is not None), default=None),
        seconds=round(time.perf_counter() - started, 2),
    )
    stamp = {"inputs": fingerprint, "files": {path.name: _digest(path) for path in written}, "outcome": asdict(outcome)}
    write_whole({folder / _STAMP: json.dumps(stamp).encode()})
    return outcome


def _digest(path: Path) -> str:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return ""  # whoever reads it will say why


@cache
def _program_digest() -> str:
    """Of our own source, so that an upgrade checks again even where the version number is the same."""
    roots = [Path(str(files(f"loadpath{part}"))) for part in ("", ".geometry", ".checks", ".adapters")]
    sources = sorted({path for root in roots for path in root.rglob("*") if path.suffix in (".py", ".html", ".js")})
    return hashlib.sha256("".join(map(_digest, sources)).encode()).hexdigest()


def _fingerprint(task: Task, project: Project) -> list[str]:
    inputs = [Path(name) for name in (task.model, task.project, task.loads) if name]
    return [_program_digest(), Path(task.model).name, *map(_digest, [*inputs, *project.named_files])]


def _cached(folder: Path, fingerprint: list[str]) -> Outcome | None:
    """The outcome of the run before, if its inputs were the same and its files are as it left them."""
    try:
        stamp = json.loads((folder / _STAMP).read_bytes())
        intact = all(_digest(folder / name) == digest for name, digest in stamp["files"].items())
        return Outcome(**stamp["outcome"]) if intact and stamp["inputs"] == fingerprint else None
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return None


def _requests() -> Iterator[str]:
    """The pipe closes when the batch is killed. A thread watches for that, so that no model is worked on in vain."""
    if os.name == "nt":  # there a thread that waits on stdin blocks the loading of libraries
        yield from sys.stdin
        return
    lines: queue.SimpleQueue[str] = queue.SimpleQueue()

    def listen() -> None:
        for line in sys.stdin:
            lines.put(line)
        os._exit(1)

    threading.Thread(target=listen, daemon=True).start()
    while True:
        yield lines.get()


def serve() -> None:
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "w")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # the geometry kernel prints
    print("ready", file=answers, flush=True)
    for line in _requests():
        task = Task(**json.loads(line))
        try:
            os.chdir(task.base)
            outcome = run_task(task)
        except InputError as error:
            outcome = failed(task, str(error))
        except Exception as error:
            outcome = failed(task, f"stopped by an internal error ({type(error).__name__}: {error})")
        print(json.dumps(asdict(outcome)), file=answers, flush=True)


if __name__ == "__main__":
    tune()
    serve()
