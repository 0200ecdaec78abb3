"""The pipeline behind `--model`."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from spacy.language import Language


def load_pipeline(
    model: str | None,
    *,
    threshold: float | None = None,
    disable: Sequence[str] = (),
    ignore: Sequence[str] = (),
) -> "Language":
    """The bundled pipeline, or a named one with our two pipes added where it lacks them.

    A setting that is not given keeps the value saved with the pipeline.
    """
    if model is None:
        from .. import load

        return load(threshold=threshold, disable=list(disable), ignore=list(ignore))
    nlp = _load_english(model)
    checker: Any = _find(nlp, "article_errors")
    if checker is None:
        if _find(nlp, "countability") is None:
            nlp.add_pipe("countability")
        checker = nlp.add_pipe("article_errors")
    settings = {"threshold": threshold, "disable": list(disable), "ignore": list(ignore)}
    checker.configure(**{key: value for key, value in settings.items() if value not in (None, [])})
    return nlp


def _load_english(model: str) -> "Language":
    import spacy

    is_folder = (Path(model) / "config.cfg").is_file()
    if not (is_folder or model.startswith("blank:") or spacy.util.is_package(model)):
        raise ValueError(
            f"The model {model!r} is neither an installed spaCy pipeline nor a folder holding one."
        )
    try:
        nlp = spacy.load(Path(model) if is_folder else model)
    except Exception as error:  # loading runs other packages' code, which may raise anything
        raise ValueError(f"The model {model!r} cannot be loaded: {error}") from error
    if nlp.lang != "en":
        raise ValueError(f"The model {model!r} is for the language {nlp.lang!r}, not English.")
    return nlp


def _find(nlp: "Language", factory: str) -> object | None:
    """By factory, because users may give a pipe any name."""
    pipes = (pipe for name, pipe in nlp.pipeline if nlp.get_pipe_meta(name).factory == factory)
    return next(pipes, None)
