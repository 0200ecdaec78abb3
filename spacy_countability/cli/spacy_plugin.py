"""Adds `spacy countability ...`, without importing our commands until one is asked for."""

import typer
from spacy.cli import app as spacy_app

from . import main


def register() -> None:
    @spacy_app.command(
        "countability",
        add_help_option=False,
        context_settings={
            "allow_extra_args": True,
            "allow_interspersed_args": False,
            "ignore_unknown_options": True,
        },
    )
    def countability(context: typer.Context) -> None:
        """Find article and singular/plural errors in English."""
        main(context.args, program=context.command_path)


register()  # spaCy loads its entry points but does not call them
