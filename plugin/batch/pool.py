"""Worker processes that may hang or crash without taking the batch with them.

The standard library's pools cannot end one task, and give up on all when a process dies.
"""

from __future__ import annotations

import json
import os
import queue
import subprocess
import sys
import threading
from collections.abc import Generator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

from loadpath.adapters.files import remove_drafts
from loadpath.adapters.reports.batch import Outcome
from loadpath.batch.tasks import Task
from loadpath.process import ONE_THREAD

_ERROR_FILE = "error.txt"


def failed(task: Task, message: str) -> Outcome:
    return Outcome(task.model, task.folder, task.project, task.loads, exit_status=2, message=message)


class Worker:
    """One process, started when it is first needed and again after it has died."""

    def __init__(self) -> None:
        self.process: subprocess.Popen[str] | None = None
        self._interrupted = False

    def run(self, task: Task, timeout: float) -> Outcome:
        outcome = self._ask(task, timeout)
        folder = Path(task.base, task.out, task.folder)
        with suppress(OSError):
            remove_drafts(folder)
            (folder / _ERROR_FILE).unlink(missing_ok=True)
            if outcome.status == "error" and folder.is_dir() and not self._interrupted:
                notice = f"The last run failed, and the other files here are older.\n{outcome.message}\n"
                (folder / _ERROR_FILE).write_text(notice, "utf-8", "replace")
        return outcome

    def _ask(self, task: Task, timeout: float) -> Outcome:
        process = self._started()
        assert process.stdin and process.stdout
        timed_out = threading.Event()

        def end() -> None:
            timed_out.set()
            process.kill()

        timer, answer = threading.Timer(timeout, end), ""
        timer.start()
        with suppress(OSError, ValueError):
            print(json.dumps(asdict(task)), file=process.stdin, flush=True)
            answer = process.stdout.readline()
        timer.cancel()
        timer.join()
        if timed_out.is_set() or not answer.endswith("\n"):
            self.close()
        if answer.endswith("\n"):
            return Outcome(**json.loads(answer))
        if timed_out.is_set():
            return failed(task, f"timed out after {timeout:g} s. Allow longer with --timeout.")
        return failed(
            task, f"its process crashed (status {process.returncode}), in the geometry kernel or for lack of memory."
        )

    def _started(self) -> subprocess.Popen[str]:
        if self.process is None:
            self.process = process = subprocess.Popen(
                [sys.executable, "-P", "-m", "loadpath.batch.worker"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=None if os.environ.get("LOADPATH_DEBUG") else subprocess.DEVNULL,
                env={**os.environ, **ONE_THREAD},
                text=True,
            )
            if self._interrupted:
                process.kill()
            assert process.stdout
            process.stdout.readline()  # its imports do not count against the first model's time
        return self.process

    def close(self) -> None:
        process, self.process = self.process, None
        if process is not None:
            with suppress(OSError), process:
                process.kill()

    def interrupt(self) -> None:
        """End the task in hand, from another thread."""
        self._interrupted = True
        if process := self.process:
            process.kill()


def run_locally(tasks: Sequence[Task], jobs: int, timeout: float) -> Generator[Outcome, None, None]:
    """The outcomes as they come."""
    workers = [Worker() for _ in range(min(jobs, len(tasks)))]
    idle: queue.SimpleQueue[Worker] = queue.SimpleQueue()
    for worker in workers:
        idle.put(worker)

    def run(task: Task) -> Outcome:
        worker = idle.get()
        try:
            return worker.run(task, timeout)
        finally:
            idle.put(worker)

    threads = ThreadPoolExecutor(len(workers))
    try:
        yield from (future.result() for future in as_completed([threads.submit(run, task) for task in tasks]))
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
        for worker in workers:
            worker.interrupt()
        threads.shutdown()
        for worker in workers:
            worker.close()


def run_alone(task: Task, timeout: float) -> Outcome:
    worker = Worker()
    try:
        return worker.run(task, timeout)
    finally:
        worker.close()
