"""One-line messages on standard error."""

import sys

from ..escaping import printable

FAILED = 2


def tell(message: str) -> None:
    print(printable(message), file=sys.stderr, flush=True)


def describe(error: Exception) -> str:
    """The cause on one line, without Python's `[Errno 2]`."""
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    return " ".join(str(error).split()) or type(error).__name__
