"""Reads the inputs in order, and checks them here or, with enough text, in several processes.

The processes get the very batches that one would check, so the results are the same.
"""

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import asdict, dataclass
from functools import lru_cache
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, NamedTuple

from ..batching import batch_by_length
from ..documents.checking import Batch, Found, batches, find_errors, text_length
from ..documents.document import Document, InputFormat
from ..documents.reading import FORMATS
from .config import Settings
from .inputs import Input
from .models import load_pipeline

if TYPE_CHECKING:
    from spacy.language import Language

_BATCH_BYTES = 40_000
# A process that has to import spaCy afresh needs about this much text to repay its start.
_BYTES_PER_PROCESS = 100_000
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


class _Step(NamedTuple):
    """A batch, the bytes that it stands for, and the documents that are ready once it is done."""

    batch: Batch | None
    size: float
    finished: Sequence[Document] = ()


def check_inputs(
    inputs: Sequence[Input], task: Task, jobs: int | None, advance: Advance
) -> Generator[Document, None, None]:
    """One Document for each input. `advance` hears of the bytes that have been dealt with."""
    _pipeline.cache_clear()
    _pipeline(task)  # a bad model or setting fails now, once, and before any output
    return _check(inputs, task, jobs, advance)


def _check(
    inputs: Sequence[Input], task: Task, jobs: int | None, advance: Advance
) -> Generator[Document, None, None]:
    groups = (
        ([item.read(task.format, task.encoding) for item in group], sum(map(len, group)))
        for group in batch_by_length(inputs, _BATCH_BYTES)
    )
    first = list(islice(groups, 1))  # only reading tells how much text a pipe or a PDF holds
    length = sum(text_length(documents) for documents, _ in first)
    most = max(length, sum(map(len, inputs))) // _BATCH_BYTES + 1
    processes = min(jobs or _useful_processes(inputs, length), most)
    steps = _steps(chain(first, groups))
    results = _in_processes(steps, task, processes) if processes > 1 else _here(steps, task)
    with closing(results):
        for step, found in results:
            if step.batch:
                step.batch.record(found)
            advance(step.size)
            yield from step.finished


def _steps(groups: Iterable[tuple[list[Document], int]]) -> Iterator[_Step]:
    for documents, size in groups:
        yield from (_Step(batch, batch.share * size) for batch in batches(documents))
        yield _Step(None, 0, documents)


@lru_cache(maxsize=1)
def _pipeline(task: Task) -> "Language":
    nlp = load_pipeline(task.model, **asdict(task.settings))
    nlp("This is a sentence.")  # models load lazily, and forked processes should share them
    return nlp


def _find(texts: list[str], task: Task) -> list[list[Found]]:
    return [] if _stop is not None and _stop.value else find_errors(texts, _pipeline(task))


def _useful_processes(inputs: Sequence[Input], known_length: int = 0) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    # Most of a .docx or a PDF is styles, fonts and pictures, so it counts as one essay.
    formats = (FORMATS.get(item.relative.suffix.lower(), InputFormat.TEXT) for item in inputs)
    text = sum(3000 if f.is_binary else len(item) for f, item in zip(formats, inputs, strict=True))
    return min(cores or 1, _MOST_PROCESSES, max(text, known_length) // _BYTES_PER_PROCESS)


_Results = Generator[tuple[_Step, list[list[Found]]], None, None]


def _here(steps: Iterable[_Step], task: Task) -> _Results:
    return ((step, _find(step.batch.texts, task) if step.batch else []) for step in steps)


def _in_processes(steps: Iterable[_Step], task: Task, processes: int) -> _Results:
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
    from multiprocessing.sharedctypes import RawValue

    stop = RawValue("b", False)
    pool = ProcessPoolExecutor(processes, initializer=_start_worker, initargs=(stop,))
    submitted = (
        (step, step.batch and pool.submit(_find, step.batch.texts, task)) for step in steps
    )
    try:
        # Only a few batches run ahead, so memory stays flat behind a slow reader.
        running = deque(islice(submitted, 4 * processes))
        while running:
            step, result = running.popleft()
            found = result.result() if result else []
            running.extend(islice(submitted, 1))
            yield step, found
    except BrokenProcessPool:
        raise OSError("a worker process was killed; if memory ran out, try --jobs 1") from None
    finally:
        stop.value = True  # killing a worker as it sends a result would hang the pool
        pool.shutdown(cancel_futures=True)


def _start_worker(stop: Any) -> None:
    from ..processes import prepare_worker

    global _stop
    _stop = stop
    prepare_worker()
