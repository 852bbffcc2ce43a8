"""Sharing tasks between the cores, with copies of this process. Only the `loadpath` program does so."""

from __future__ import annotations

import gc
import os
import pickle
import signal
import sys
import tempfile
import warnings
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from typing import IO, TypeVar

T = TypeVar("T")
_MOST_CORES = 4  # a run has about six large tasks at a time, and each copy takes memory
_MOST_TASKS = 256  # each is named by one byte


def usable_cores() -> int:
    """Windows cannot fork, and on macOS the system's libraries do not survive it."""
    return min(len(os.sched_getaffinity(0)), _MOST_CORES) if sys.platform == "linux" else 1


def on_cores(tasks: Sequence[Callable[[], T]], cores: int) -> list[T]:
    """What the tasks return, as if they had been done in turn.

    Whatever a copy does not hand back, because it raised or was killed, is done here. So an error is raised in this
    process, and it is always that of the first task that has one.
    """
    done: dict[int, T] = {}
    if cores > 1 and 1 < len(tasks) <= _MOST_TASKS:
        with suppress(OSError), ExitStack() as stack:  # with no room for a copy, this process does it all
            queue, filling = os.pipe()
            stack.callback(os.close, queue)
            os.write(filling, bytes(range(1, len(tasks))))
            os.close(filling)
            copies = [_Copy(tasks, queue, stack) for _ in range(min(cores, len(tasks)) - 1)]
            number: bytes = b"\0"  # the first is the longest, and here its outcome need not be pickled
            with suppress(Exception):
                while number:
                    done[number[0]] = tasks[number[0]]()
                    number = os.read(queue, 1)
            for copy in copies if not number else ():
                done |= copy.outcomes()
    return [done[number] if number in done else task() for number, task in enumerate(tasks)]


class _Copy:
    """A forked process that takes tasks from the queue until it is empty."""

    def __init__(self, tasks: Sequence[Callable[[], object]], queue: int, stack: ExitStack) -> None:
        self._file = stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        gc.freeze()  # a collection would touch, and so copy, every page of the parent
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):  # of the progress bar's thread
            self._pid = os.fork()
        if not self._pid:
            _work(tasks, queue, self._file)
        stack.callback(self._end)

    def outcomes(self) -> dict:
        _, status = os.waitpid(self._pid, 0)
        self._pid, outcomes = 0, {}
        self._file.seek(0)
        with suppress(EOFError):
            while not status:
                outcomes.update(pickle.load(self._file))
        return outcomes

    def _end(self) -> None:
        if self._pid:
            os.kill(self._pid, signal.SIGKILL)
            os.waitpid(self._pid, 0)


def _work(tasks: Sequence[Callable[[], object]], queue: int, file: IO[bytes]) -> None:
    """It never returns, so nothing of the parent's is closed or flushed twice."""
    status = 1
    try:
        sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__  # the progress bar holds those, and may be locked
        while number := os.read(queue, 1):
            with suppress(Exception):
                file.write(pickle.dumps({number[0]: tasks[number[0]]()}, pickle.HIGHEST_PROTOCOL))
        file.flush()
        status = 0
    finally:
        os._exit(status)
