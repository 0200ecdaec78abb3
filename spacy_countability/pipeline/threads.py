"""Our matrices are small: more BLAS threads would only spin."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from threading import Lock

from threadpoolctl import ThreadpoolController

_LIMITING = Lock()
_pools = cache(ThreadpoolController)


@contextmanager
def one_thread() -> Iterator[None]:
    """The limit holds for the whole process, and only the thread that set it can lift it.

    So a caller that finds it set leaves it alone.
    """
    with ExitStack() as stack:
        if _LIMITING.acquire(blocking=False):
            stack.callback(_LIMITING.release)
            stack.enter_context(_pools().limit(limits=1, user_api="blas"))
        yield
