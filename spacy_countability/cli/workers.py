"""Reads and checks the inputs in order: here, or in several processes if there is enough work."""

import os
from collections import deque
from collections.abc import Callable, Generator, Sequence
from dataclasses import asdict, dataclass
from functools import lru_cache
from itertools import islice
from typing import TYPE_CHECKING, Any

from ..batching import batch_by_length
from ..documents.checking import check_documents
from ..documents.document import Document, InputFormat
from .config import Settings
from .inputs import Input
from .models import load_pipeline

if TYPE_CHECKING:
    from spacy.language import Language

_BATCH_BYTES = 40_000
# A process that has to import spaCy afresh needs about this much text to repay its start.
_BYTES_PER_PROCESS = 200_000
_MOST_PROCESSES = 8
Advance = Callable[[float], object]
_stop: Any = None  # in a worker, the flag by which its parent calls it off


@dataclass(frozen=True)
class Task:
    """All that a process needs to know to check any input."""

    model: str | None
    settings: Settings
    format: InputFormat | None
    encoding: str | None


def check_inputs(
    inputs: Sequence[Input], task: Task, jobs: int | None, advance: Advance
) -> Generator[Document, None, None]:
    """One Document for each input. `advance` hears of the bytes that have been dealt with."""
    _pipeline.cache_clear()
    _pipeline(task)  # a bad model or setting fails now, once, and before any output
    batches = list(batch_by_length(inputs, _BATCH_BYTES))
    processes = min(jobs or _useful_processes(inputs), len(batches))
    if processes > 1 and all(item.path for item in inputs):
        return _check_in_processes(batches, task, processes, advance)
    return (document for batch in batches for document in _check(batch, task, advance))


@lru_cache(maxsize=1)
def _pipeline(task: Task) -> "Language":
    nlp = load_pipeline(task.model, **asdict(task.settings))
    nlp("This is a sentence.")  # models load lazily, and forked processes should share them
    return nlp


def _check(batch: list[Input], task: Task, advance: Advance) -> list[Document]:
    documents = [item.read(task.format, task.encoding) for item in batch]
    size = sum(map(len, batch))
    check_documents(documents, _pipeline(task), lambda share: advance(share * size))
    return documents


def _useful_processes(inputs: Sequence[Input]) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    # Most of a .docx is styles and pictures, so it counts as an essay whatever its size.
    text = sum(3000 if item.name.lower().endswith(".docx") else len(item) for item in inputs)
    return min(cores or 1, _MOST_PROCESSES, text // _BYTES_PER_PROCESS)


def _check_in_processes(
    batches: list[list[Input]], task: Task, processes: int, advance: Advance
) -> Generator[Document, None, None]:
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
    from multiprocessing.sharedctypes import RawValue

    stop = RawValue("b", False)
    pool = ProcessPoolExecutor(processes, initializer=_start_worker, initargs=(stop,))
    submitted = ((batch, pool.submit(_check, batch, task, _heed_stop)) for batch in batches)
    try:
        # Only a few batches run ahead, so memory stays flat behind a slow reader.
        running = deque(islice(submitted, 3 * processes))
        while running:
            batch, result = running.popleft()
            documents = result.result()
            running.extend(islice(submitted, 1))
            advance(sum(map(len, batch)))
            yield from documents
    except BrokenProcessPool:
        raise OSError("a worker process was killed; if memory ran out, try --jobs 1") from None
    finally:
        stop.value = True  # killing a worker as it sends a result would hang the pool
        pool.shutdown(cancel_futures=True)


def _heed_stop(size: float) -> None:
    if _stop.value:
        raise InterruptedError


def _start_worker(stop: Any) -> None:
    from ..processes import prepare_worker

    global _stop
    _stop = stop
    prepare_worker()
