"""The same tasks on a Dask cluster, whose machines have loadpath and see the same files under the same paths."""

from __future__ import annotations

from collections.abc import Generator, Sequence

from loadpath.adapters.reports.batch import Outcome
from loadpath.batch.pool import failed, run_alone
from loadpath.batch.tasks import Task
from loadpath.checks.errors import InputError

_CONNECT_TIMEOUT_S = 15
_WORKER_TIMEOUT_S = 60  # workers that were started with the scheduler may still be loading


def run_on_cluster(tasks: Sequence[Task], address: str, timeout: float) -> Generator[Outcome, None, None]:
    """Each task runs in a process of its own there, since Dask cannot end one that hangs."""
    try:
        import distributed
    except ImportError:
        raise InputError("--scheduler needs Dask", 'Install it: pip install "dask[distributed]"') from None
    try:
        client = distributed.Client(address, timeout=_CONNECT_TIMEOUT_S, set_as_default=False)
    except (OSError, ValueError) as error:
        remedy = "Give the address that `dask scheduler` prints, such as tcp://127.0.0.1:8786"
        raise InputError(f"no Dask scheduler answers ({error})", remedy, address) from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_WORKER_TIMEOUT_S)
        except (TimeoutError, distributed.exceptions.WorkerStartTimeoutError):
            raise InputError("the scheduler has no workers", "Start some with `dask worker`", address) from None
        futures = {client.submit(run_alone, task, timeout, pure=False): task for task in tasks}
        for future in distributed.as_completed(futures, loop=client.loop):
            try:
                yield future.result()
            except Exception as error:
                yield failed(futures[future], f"the cluster lost it ({type(error).__name__}: {error})")
