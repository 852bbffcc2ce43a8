"""Settings for a process that runs only loadpath. A program that imports it keeps its own."""

from __future__ import annotations

import atexit
import gc
import os
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from loadpath.checks.tasks import Doing, in_turn

# The sparse solves and small arrays of a run gain nothing from more threads, which only spin.
ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


@dataclass(frozen=True)
class Means:
    """What a run may use to be quicker. Its results are the same without them."""

    doing: Doing = in_turn
    cache: Path | None = None  # the folder in which analyses are kept


def own_means() -> Means:
    """Those of the `loadpath` program. A batch has a process for each core already, and Blender must not be forked."""
    from loadpath.cores import on_cores, usable_cores
    from loadpath.reuse import cache_folder

    return Means(partial(on_cores, cores=usable_cores()), cache_folder())


def tune() -> None:
    """Call it before numpy is imported. A run keeps most of what it makes, so collecting garbage rarely pays."""
    for name, value in ONE_THREAD.items():
        os.environ.setdefault(name, value)
    gc.set_threshold(500_000, 10, 10)
    atexit.register(gc.freeze)
