"""Work on a thread, which tells its progress and stops when nobody waits for it."""

import asyncio
from collections.abc import Callable
from typing import Generic, TypeVar

from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request

Result = TypeVar("Result")
Advance = Callable[[float], None]
_PULSE = 0.25  # seconds


class Job(Generic[Result]):
    """Leaving its `with` block calls the work off, at its next report of progress."""

    def __init__(self, work: Callable[[Advance], Result]) -> None:
        self.share = 0.0
        self._abandoned = False
        self._task = asyncio.ensure_future(run_in_threadpool(work, self._advance))

    def __enter__(self) -> "Job[Result]":
        return self

    def __exit__(self, *exception: object) -> None:
        self._abandoned = True
        self._task.cancel()

    async def finishes_soon(self) -> bool:
        done, _ = await asyncio.wait([self._task], timeout=_PULSE)
        return bool(done)

    def result(self) -> Result:
        return self._task.result()

    def _advance(self, share: float) -> None:
        if self._abandoned:
            raise ClientDisconnect
        self.share += share


async def while_connected(request: Request, work: Callable[[Advance], Result]) -> Result:
    """Editors drop a request as soon as the text changes. Its body must have been read."""
    with Job(work) as job:
        while not await job.finishes_soon():
            if await request.is_disconnected():
                raise ClientDisconnect
        return job.result()
