"""The installed release, which the command and both servers report."""

from functools import cache
from importlib import metadata


@cache
def version() -> str:
    try:
        return metadata.version("spacy-countability")
    except metadata.PackageNotFoundError:  # run from a clone that was never installed
        return "unknown"
