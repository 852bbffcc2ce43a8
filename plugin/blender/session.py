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
    problem: str = ""  # why the last action stopped

    def keep(self, run: Run) -> str:
        key = uuid.uuid4().hex
        kept = [(old_key, old) for old_key, old in self.runs.items() if old.file is run.file]
        self.runs = dict([*kept, (key, run)][-_MOST_RUNS:])
        return key

    def run(self, context: Any) -> Run | None:
        """The one that the scene shows."""
        run = self.runs.get(context.scene.loadpath.run)
        return run if run and not bonsai_link.obstacle(context) and run.file is bonsai_link.model(context) else None

    def cancel(self) -> None:
        if self.worker:
            self.worker.cancelled = True
        self.worker = None

    def reset(self) -> None:
        self.cancel()
        self.runs, self.problem = {}, ""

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
            self.problem = f"Stopped by an internal error ({type(error).__name__}: {error}). Please report it."


def revision(file: Any) -> object:
    """The last transaction that changed the model. Undo and redo bring back the same objects."""
    return next((transaction for transaction in reversed(file.history) if transaction.operations), None)


SESSION = Session()
