"""The list of commands, and the one place where their failures become exit codes."""

import os
import sys
from typing import Any

import typer
from typer.core import TyperGroup

from . import INTERRUPTED
from .check import check
from .evaluate import evaluate
from .experiments import experiments
from .explain import explain
from .feedback import feedback
from .messages import FAILED, describe, tell
from .steps import steps

CLOSED_PIPE = 141  # what a shell reports for SIGPIPE


class _Commands(TyperGroup):
    def invoke(self, ctx: Any) -> Any:
        try:
            try:
                return super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except BrokenPipeError:
            _abandon_output()
            raise typer.Exit(CLOSED_PIPE) from None
        except KeyboardInterrupt:
            raise typer.Exit(INTERRUPTED) from None
        except (ValueError, OSError) as error:
            tell(f"error: {describe(error)}")
            try:
                sys.stdout.flush()
            except OSError:
                _abandon_output()
            raise typer.Exit(FAILED) from None


def _abandon_output() -> None:
    """Python flushes standard output once more as it exits, and would complain aloud."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


app = typer.Typer(
    cls=_Commands,
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


@app.callback()
def _countability() -> None:
    """Find article and singular/plural errors in English."""


# Command modules import what is heavy inside their functions, to keep --help quick.
app.command()(check)
app.command()(explain)
app.command()(feedback)
app.command()(evaluate)
app.add_typer(steps, name="steps")
app.add_typer(experiments, name="experiments")
