"""`countability lsp`."""

import os
import sys
from contextlib import redirect_stdout
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from .config import Settings, find_config, load_settings
from .models import load_pipeline
from .serve import ConfigOption, ModelOption, silence_libraries

if TYPE_CHECKING:
    from spacy.language import Language

    from ..servers.pipelines import Lasting


def lsp(
    config: ConfigOption = None,
    model: ModelOption = None,
    stdio: Annotated[bool, Option("--stdio", hidden=True)] = False,  # VS Code's client adds it
) -> None:
    """Run a language server, which checks as you type in an editor.

    The editor starts it, and speaks to it on standard input and output.

    \b
    Examples:
      countability lsp
      countability lsp --config paper.toml --model my-class
    """
    from ..servers.lsp.server import run

    setup = _Setup(config, model)
    output = sys.stdout
    with redirect_stdout(sys.stderr):  # whatever a model prints must stay out of the protocol
        setup.pipeline(config)  # a bad model or --config fails now
        silence_libraries()
        run(setup, os.fdopen(os.dup(output.fileno()), "wb"))  # a copy, since pygls closes it


@dataclass(frozen=True)
class _Setup:
    config: Path | None
    model: str | None

    def settings_file(self, folder: Path) -> Path | None:
        return self.config or find_config(folder)

    def pipeline(self, settings_file: Path | None) -> "Language":
        """The file is read at each check, so a change to it counts at once."""
        settings = load_settings(settings_file, None, [], []) if settings_file else Settings()
        return _pipeline(self.model, settings.method).using(
            threshold=settings.threshold, disable=settings.disable, ignore=settings.ignore
        )


@cache
def _pipeline(model: str | None, method: str | None) -> "Lasting":
    """One for all settings, so that ignoring a word does not make it read every file again."""
    from ..servers.pipelines import Lasting

    return Lasting(partial(load_pipeline, model, method=method), remember=True)
