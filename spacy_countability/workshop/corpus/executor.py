"""Run one function over many shards, in local processes or on a Dask cluster."""

import multiprocessing
import sys
from collections.abc import Callable, Iterable, Sequence
from concurrent import futures
from functools import partial
from pathlib import Path
from typing import Any

from threadpoolctl import threadpool_limits
from tqdm import tqdm

from ...processes import prepare_worker

Job = tuple[Any, ...]

_CONNECT_SECONDS = 15.0
_RESUME = "Finished shards are kept, so running the step again resumes it."


def map_shards(
    function: Callable[..., object],
    jobs: Sequence[Job],
    *,
    processes: int,
    scheduler: str | None,
    description: str,
) -> None:
    """Call the top-level `function(*job)` for each job, in any order, and raise the first failure.

    Each job writes its own file atomically, because a cluster repeats the jobs of a lost worker.
    """
    if processes < 1:
        raise ValueError(f"The number of processes must be at least 1, not {processes}.")
    if not jobs:
        return
    if scheduler:
        _map_on_cluster(function, jobs, scheduler, description)
    elif processes == 1:
        _show_progress(map(partial(_run, function), jobs), len(jobs), description)
    else:
        _map_in_processes(function, jobs, min(processes, len(jobs)), description)


def _run(function: Callable[..., object], job: Job) -> None:
    with threadpool_limits(1):  # the workers fill the cores already
        function(*job)


def _show_progress(results: Iterable[None], total: int, description: str) -> None:
    with tqdm(total=total, desc=description, unit="shard", file=sys.stderr) as bar:
        for _ in results:
            bar.update()


def _map_in_processes(
    function: Callable[..., object], jobs: Sequence[Job], processes: int, description: str
) -> None:
    bystanders = set(multiprocessing.active_children())
    with futures.ProcessPoolExecutor(processes, initializer=prepare_worker) as pool:
        try:
            pending = [pool.submit(_run, function, job) for job in jobs]
            results = (future.result() for future in futures.as_completed(pending))
            _show_progress(results, len(jobs), description)
        except futures.BrokenExecutor as error:
            raise ChildProcessError(
                f"{description}: a worker process died, perhaps for lack of memory: try fewer "
                f"processes. {_RESUME}"
            ) from error
        except BaseException:
            # Leaving the pool would otherwise wait for every remaining job.
            for worker in set(multiprocessing.active_children()) - bystanders:
                worker.terminate()
            raise


def _map_on_cluster(
    function: Callable[..., object], jobs: Sequence[Job], scheduler: str, description: str
) -> None:
    try:
        import distributed
    except ImportError as error:
        raise ValueError(
            "A scheduler address needs Dask: install spacy_countability with its `cluster` extra."
        ) from error
    try:
        client = distributed.Client(scheduler, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ConnectionError(
            f"Cannot reach a Dask scheduler at {scheduler} ({error}). Start one with "
            "`dask scheduler`, or leave the address out to use local processes."
        ) from error
    with client:
        if not client.nthreads():
            print(f"Waiting for a worker: run `dask worker {scheduler}`.", file=sys.stderr)
        pending = [client.submit(_run, function, _absolute(job), pure=False) for job in jobs]
        try:
            finished = distributed.as_completed(pending, loop=client.loop)
            _show_progress((future.result() for future in finished), len(jobs), description)
        except distributed.KilledWorker as error:
            raise ChildProcessError(
                f"{description}: every worker that tried one of the shards died, perhaps for "
                f"lack of memory. {_RESUME}"
            ) from error
        except futures.CancelledError as error:
            raise ConnectionError(
                f"{description}: the Dask scheduler at {scheduler} stopped or dropped the work. "
                f"{_RESUME}"
            ) from error


def _absolute(value: Any) -> Any:
    """A cluster's workers have working directories of their own."""
    if type(value) in (tuple, list):
        return type(value)(_absolute(item) for item in value)
    return value.absolute() if isinstance(value, Path) else value
