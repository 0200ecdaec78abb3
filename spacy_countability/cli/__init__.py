"""The `countability` command. Every `spacy` command imports this file, so it stays light."""

from collections.abc import Sequence

INTERRUPTED = 130  # what a shell reports for Ctrl-C


def main(arguments: Sequence[str] | None = None, *, program: str = "countability") -> None:
    try:
        from .app import app

        app(args=arguments, prog_name=program)
    except KeyboardInterrupt:
        raise SystemExit(INTERRUPTED) from None
