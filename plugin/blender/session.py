"""What the add-on keeps in memory. The scene holds only a key to its run, so undo and redo bring back the right one."""

from __future__ import annotations

import os
import traceback
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from loadpath.blender import bonsai_link
from loadpath.blender.watch import Watch, revision
from loadpath.checks.errors import InputError

if TYPE_CHECKING:
    from loadpath.blender.outcome import Outcome
    from loadpath.blender.worker import Worker

_MOST_RUNS = 4


@dataclass(eq=False)
class Run:
    """An outcome, with the states of the live model that it holds for: as checked, and with its own property sets."""

    outcome: Outcome
    file: Any
    fingerprints: list[bytes]  # sure, but slow to take
    revisions: list[object]  # quick enough for every redraw


@dataclass
class Session:
    runs: dict[str, Run] = field(default_factory=dict)
    worker: Worker | None = None
    watch: Watch = field(default_factory=Watch)
    problem: str = ""  # why the last action stopped

    def keep(self, run: Run) -> str:
        key = uuid.uuid4().hex
        kept = [(old_key, old) for old_key, old in self.runs.items() if old.file is run.file]
        self.runs = dict([*kept, (key, run)][-_MOST_RUNS:])
        return key

    def run(self, context: Any) -> Run | None:
        """The one that the scene shows."""
        run = self.runs.get(context.scene.loadpath.run)
        if run is None or bonsai_link.obstacle(context):
            return None
        file = bonsai_link.model(context)
        if run.file is not file and self.watch.fingerprint(file, context.scene) in run.fingerprints:
            run.file, run.revisions = file, [revision(file)]  # Save As has loaded the same model anew
        return run if run.file is file else None

    def cancel(self) -> None:
        if self.worker:
            self.worker.cancelled = True
        self.worker = None

    def reset(self) -> None:
        self.cancel()
        self.runs, self.watch, self.problem = {}, Watch(), ""

    @contextmanager
    def guarded(self) -> Iterator[None]:
        """Whatever goes wrong becomes a sentence in the panel."""
        self.problem = ""
        try:
            yield
        except InputError as error:
            self.problem = str(error)
        except ImportError as error:
            self.problem = f"A library could not be loaded ({error}). Update Bonsai, then restart Blender."
        except Exception as error:
            if os.environ.get("LOADPATH_DEBUG"):
                traceback.print_exc()
            fault = f"({type(error).__name__}: {error})"
            if _arose_in_bonsai(error):
                self.problem = f"Bonsai stopped with an error {fault}. Save the project and open it again."
            else:
                self.problem = f"Stopped by an internal error {fault}. Please report it."


def _arose_in_bonsai(error: Exception) -> bool:
    """Of the two add-ons, whose code was running last."""
    packages = [
        frame.f_globals.get("__name__", "").partition(".")[0] for frame, _ in traceback.walk_tb(error.__traceback__)
    ]
    return [package for package in packages if package in ("bonsai", "loadpath")][-1] == "bonsai"


SESSION = Session()
