"""`countability feedback`: adapt a pipeline to a class's corrected essays."""

import os
import shlex
import subprocess
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..escaping import printable
from .messages import tell
from .models import labeller_of, load_pipeline

if TYPE_CHECKING:
    from spacy.language import Language

    from .feedback_table import Row

_OUR_FACTORIES = {"countability", "article_errors"}


def feedback(
    corrected: Annotated[
        list[Path],
        typer.Argument(
            metavar="CORRECTED",
            help="Files or folders of corrected essays; or M2 or BEA JSON files.",
        ),
    ],
    output: Annotated[
        Path,
        typer.Option(
            "--output",
            "-o",
            metavar="FOLDER",
            help="The folder for the pipeline. An earlier one learns more.",
        ),
    ],
    original: Annotated[
        Path | None,
        typer.Option(metavar="PATH", help="The same essays before correction: a file or a folder."),
    ] = None,
    variant: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="How counts are mixed: log, linear, add or essays."),
    ] = None,
    model: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="The spaCy pipeline to start from, by name or folder."),
    ] = None,
) -> None:
    """Learn from corrected essays, and save a pipeline that suits the class.

    A .docx with tracked changes gives the original and the correction in one.

    \b
    Examples:
      countability feedback corrected/ --output my-class
      countability feedback corrected/ --original originals/ --output my-class
      countability check essays/ --model my-class
    """
    from ..feedback.essays import read_essays
    from ..feedback.learn import learn_from_essays
    from ..pipeline.methods import lists_of
    from .feedback_table import rows

    is_pipeline = (output / "config.cfg").is_file()
    if output.exists() and not is_pipeline and (not output.is_dir() or any(output.iterdir())):
        raise ValueError(f"{output} exists and is not a pipeline: choose a new or empty folder.")
    if is_pipeline and model is not None and Path(model).resolve() != output.resolve():
        raise ValueError(
            f"{output} holds a pipeline. Leave out --model to add to it, or choose a new folder."
        )
    if is_pipeline and model is None and not _is_ours(output):
        raise ValueError(
            f"{output} holds a pipeline that feedback did not write. To start from it, give it "
            "as --model, and choose a new folder for --output."
        )
    essays = read_essays(corrected, original, notify=tell)
    nlp = load_pipeline(str(output) if is_pipeline else model)
    labeller = labeller_of(nlp)
    earlier = lists_of(labeller._models, labeller._settings)
    changes = learn_from_essays(nlp, essays, variant)
    _save(nlp, output)
    with_originals = sum(not isinstance(essay, str) for essay in essays)
    typer.echo(f"Essays read: {len(essays)} ({with_originals} with the original).")
    texts = [essay if isinstance(essay, str) else essay.corrected for essay in essays]
    _show(rows(changes, texts, earlier.default), "More nouns" if is_pipeline else "Nouns")
    join = subprocess.list2cmdline if os.name == "nt" else shlex.join
    command = join(["countability", "check", "--model", str(output), "ESSAYS"])
    typer.echo(printable(f"Saved. Check essays with: {command}"))


def _is_ours(pipeline: Path) -> bool:
    """It has learned from feedback before, or it has our two pipes and no others."""
    from spacy.util import load_config

    if any(pipeline.glob("*/feedback.msgpack")):
        return True
    try:
        components = load_config(pipeline / "config.cfg")["components"].values()
        return {settings["factory"] for settings in components} == _OUR_FACTORIES
    except Exception:  # whatever is wrong with it, we did not write it
        return False


def _show(rows: "list[Row]", subject: str) -> None:
    from wasabi import table

    from .feedback_table import HEADER

    cells = [[printable(str(cell)) for cell in row] for row in rows]
    typer.echo(f"{subject} that this class uses in its own way: {len(cells) or 'none'}.")
    if cells:
        typer.echo(table(cells, header=HEADER, divider=True, max_col=50))


def _save(nlp: "Language", output: Path) -> None:
    """Write the whole pipeline aside first, so that a failure leaves the earlier one whole."""
    output = output.resolve()
    output.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=output.parent, prefix=".draft-") as folder:
        draft = Path(folder, "pipeline")
        nlp.to_disk(draft)
        if not output.exists():
            draft.rename(output)
            return
        files = [path for path in draft.rglob("*") if path.is_file()]
        # Settings and the config name the other files, so they move last.
        for path in sorted(
            files, key=lambda path: (path.name == "config.cfg", path.stem == "settings")
        ):
            target = output / path.relative_to(draft)
            target.parent.mkdir(parents=True, exist_ok=True)
            path.replace(target)
