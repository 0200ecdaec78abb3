"""The pipeline behind `--model`."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from spacy.language import Language

    from ..pipeline.countability import Countability


def load_pipeline(
    model: str | None,
    *,
    threshold: float | None = None,
    disable: Sequence[str] = (),
    ignore: Sequence[str] = (),
    method: str | None = None,
) -> "Language":
    """The bundled pipeline, or a named one with our two pipes added where it lacks them.

    A setting that is not given keeps the value saved with the pipeline.
    """
    chosen = {} if method is None else {"method": method}
    if model is None:
        from .. import load

        return load(threshold=threshold, disable=list(disable), ignore=list(ignore), **chosen)
    nlp = _load_english(model, chosen)
    checker: Any = _find(nlp, "article_errors")
    if checker is None:
        if _find(nlp, "countability") is None:
            nlp.add_pipe("countability")
        checker = nlp.add_pipe("article_errors", config=chosen)
    settings = {"threshold": threshold, "disable": list(disable), "ignore": list(ignore)}
    checker.configure(**{key: value for key, value in settings.items() if value not in (None, [])})
    return nlp


def labeller_of(nlp: "Language") -> "Countability":
    from ..pipeline.countability import Countability

    for _, pipe in nlp.components:
        if isinstance(pipe, Countability):
            return pipe
    raise ValueError('This command needs the pipeline to have the "countability" component.')


def _load_english(model: str, overrides: dict[str, str]) -> "Language":
    import spacy

    is_folder = (Path(model) / "config.cfg").is_file()
    if not (is_folder or model.startswith("blank:") or spacy.util.is_package(model)):
        raise ValueError(
            f"The model {model!r} is neither an installed spaCy pipeline nor a folder holding one."
        )
    try:
        names = _checker_names(model, is_folder) if overrides else []
        config = {"components": dict.fromkeys(names, overrides)} if names else {}
        nlp = spacy.load(Path(model) if is_folder else model, config=config)
    except Exception as error:  # loading runs other packages' code, which may raise anything
        raise ValueError(f"The model {model!r} cannot be loaded: {error}") from error
    if nlp.lang != "en":
        raise ValueError(f"The model {model!r} is for the language {nlp.lang!r}, not English.")
    return nlp


def _checker_names(model: str, is_folder: bool) -> list[str]:
    """Read from the config, since a pipe's method is settled when it is made."""
    from spacy import util

    if model.startswith("blank:"):
        return []
    folder = Path(model) if is_folder else util.get_package_path(model)
    paths = [folder / "config.cfg"] if is_folder else folder.glob("*/config.cfg")
    components = (item for path in paths for item in util.load_config(path)["components"].items())
    return [name for name, settings in components if settings.get("factory") == "article_errors"]


def _find(nlp: "Language", factory: str) -> object | None:
    """By factory, because users may give a pipe any name."""
    pipes = (pipe for name, pipe in nlp.pipeline if nlp.get_pipe_meta(name).factory == factory)
    return next(pipes, None)
