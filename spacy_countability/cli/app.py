"""The list of commands, and the one place where their failures become exit codes."""

import os
import re
import sys
from functools import partial
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from . import INTERRUPTED
from .check import check
from .evaluate import evaluate
from .experiments import experiments
from .explain import explain
from .feedback import feedback
from .lsp import lsp
from .messages import FAILED, describe, tell
from .serve import serve
from .steps import steps

CLOSED_PIPE = 141  # what a shell reports for SIGPIPE
_PYTHON_TYPE = re.compile(r" <(?:list\[)?(str|int|float|path|file|dir)\w*(?: range)?\]?>", re.I)
_RANGE = re.compile(r"\bx>=([\d.]+)|([\d.]+)<=x<=([\d.]+)")
_VALUE_NAMES = {"str": "TEXT", "int": "N", "float": "NUMBER"}


class _Commands(TyperGroup):
    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        _tidy_help(self)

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


def _tidy_help(command: Any) -> None:
    """Typer shows `<list[str]>` and the like, and for an argument nothing turns that off."""
    for parameter in command.params:
        parameter.get_help_record = partial(_plain_help, parameter.get_help_record)
        parameter.get_usage_pieces = partial(_plain_usage, parameter.get_usage_pieces)
    for subcommand in getattr(command, "commands", {}).values():
        # Or the list of commands cuts it at the first stop, or at the end of the line.
        subcommand.short_help = (subcommand.help or "").partition("\n\n")[0]
        _tidy_help(subcommand)


def _plain_usage(get_pieces: Any, ctx: Any) -> list[str]:
    """Typer puts a required argument in braces, and brackets an optional one a second time."""
    return [re.sub(r"[{}]|(?<=\[)\[|\](?=\])", "", piece) for piece in get_pieces(ctx)]


def _plain_help(get_record: Any, ctx: Any) -> tuple[str, str] | None:
    if (record := get_record(ctx)) is None:
        return None
    name, description = record
    if found := _PYTHON_TYPE.search(name):
        value = _VALUE_NAMES.get(found[1], found[1].upper())
        name = name.replace(found[0], f" {value}" if name.startswith("-") else "")
    return name, _RANGE.sub(_in_words, description)


def _in_words(bounds: re.Match[str]) -> str:
    least, low, high = bounds.groups()
    return f"at least {least}" if least else f"from {low} to {high}"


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


def _show_version(asked: bool) -> None:
    if asked:
        from ..servers.version import version

        typer.echo(f"countability {version()}")
        raise typer.Exit


@app.callback()
def _countability(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_show_version, is_eager=True, help="Show the version and exit."
        ),
    ] = False,
) -> None:
    """Find article and singular/plural errors in English.

    \b
    Examples:
      countability serve                        check essays on a web page
      countability check essay.docx             list the errors in a file
      countability check essays -o report.html  make handouts for a class
      countability explain advice               see how a noun is used
    """


# Command modules import what is heavy inside their functions, to keep --help quick.
app.command()(check)
app.command()(serve)
app.command()(lsp)
app.command()(explain)
app.command()(feedback)
app.command()(evaluate)
app.add_typer(steps, name="steps")
app.add_typer(experiments, name="experiments")
