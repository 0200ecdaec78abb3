"""Jobs for the executor's tests, in a light module that workers can import."""

import os
import signal
import threading
import time

from threadpoolctl import threadpool_info

from spacy_countability.storage import write_atomically


def square(number, output):
    if number < 0:
        raise ValueError(f"{number} is negative")
    write_atomically(output, str(number**2).encode())


def square_unless_first(number, output, marker):
    """The first worker to take number 3 is killed before it writes."""
    if number == 3 and not marker.exists():
        marker.touch()
        os.kill(os.getpid(), signal.SIGKILL)
    square(number, output)


def record_process(output):
    threads = max(library["num_threads"] for library in threadpool_info())
    write_atomically(output, f"{os.getpid()} {threads}".encode())


def hang(marker):
    write_atomically(marker, str(os.getpid()).encode())
    threading.Event().wait()


def hang_or_fail(marker, fail):
    if not fail:
        hang(marker)
    wait_until(marker.exists)
    raise ValueError("a bad shard")


def wait_until(condition):
    deadline = time.monotonic() + 300  # only keeps a broken test from hanging
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)
