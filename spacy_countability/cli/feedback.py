"""`countability feedback`: adapt a pipeline to a class's corrected essays."""

import tempfile
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..escaping import printable
from .models import load_pipeline

if TYPE_CHECKING:
    from spacy.language import Language


def feedback(
    corrected: Annotated[
        list[Path],
        typer.Argument(help="Files or folders of corrected essays; or M2 or BEA JSON files."),
    ],
    output: Annotated[
        Path, typer.Option(help="The folder for the pipeline. One already there learns more.")
    ],
    original: Annotated[
        Path | None, typer.Option(help="The same essays before correction: a file or a folder.")
    ] = None,
    variant: Annotated[
        str | None, typer.Option(help="How counts are mixed: log, linear, add or essays.")
    ] = None,
    model: Annotated[
        str | None, typer.Option(help="The spaCy pipeline to start from, by name or folder.")
    ] = None,
) -> None:
    """Learn from corrected essays, and save a pipeline that suits the class."""
    from wasabi import table

    from ..feedback.essays import read_essays
    from ..feedback.learn import learn_from_essays

    is_pipeline = (output / "config.cfg").is_file()
    if output.exists() and not is_pipeline and (not output.is_dir() or any(output.iterdir())):
        raise ValueError(f"{output} exists and is not a pipeline: choose a new or empty folder.")
    if is_pipeline and model is not None and Path(model).resolve() != output.resolve():
        raise ValueError(
            f"{output} holds a pipeline. Leave out --model to add to it, or choose a new folder."
        )
    essays = read_essays(corrected, original)
    nlp = load_pipeline(str(output) if is_pipeline else model)
    changes = learn_from_essays(nlp, essays, variant)
    _save(nlp, output)
    with_originals = sum(not isinstance(essay, str) for essay in essays)
    typer.echo(f"Essays read: {len(essays)} ({with_originals} with the original).")
    typer.echo(f"Nouns that changed: {len(changes)}.")
    if changes:
        rows = [
            (printable(c.noun), c.before or "unseen", c.after or "unseen", c.relabelled)
            for c in changes
        ]
        typer.echo(
            table(
                rows,
                header=("Noun", "Usually, before", "Usually, now", "Uses relabelled"),
                divider=True,
            )
        )
    typer.echo(printable(f"Saved. Check essays with: countability check --model {output} ESSAYS"))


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
