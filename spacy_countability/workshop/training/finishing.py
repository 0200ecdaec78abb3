"""Complete a workspace's models with slip rates, and make them the bundled ones."""

from collections.abc import Iterable
from pathlib import Path

from ...corrections.gold import read_gold
from ...pipeline.models import BUNDLED, PARTS, Models
from ...storage import write_atomically
from ..corpus.learners import is_absent, is_interview, teaches_slips
from ..corpus.workspace import Workspace
from .slips import learn_slips

# Every run trains these. The context network takes hours, so the bundled one may stand in.
TRAINED_PARTS = tuple(part for part in PARTS if part not in ("feedback", "context"))


def own_models(workspace: Workspace, parts: Iterable[str] = TRAINED_PARTS) -> Models:
    """Refuse a missing part, for which a bundled one would otherwise stand in unnoticed."""
    for part in parts:
        workspace.model_checksum(part)
    return workspace.models()


def fit_slips(workspace: Workspace, jle: Path) -> int:
    """Return the number of interviews that were learned from. With none, our rates are kept."""
    if is_absent(jle):
        workspace.save_model(Models().slips)
        return 0
    essays = read_gold(jle)
    if stranger := next((essay for essay in essays if not is_interview(essay)), None):
        raise ValueError(
            f"Slip rates are counted from NICT JLE only, and {stranger.id!r} in {jle} is not one "
            "of its interviews. For other corrected essays, use `countability feedback`."
        )
    teaching = list(filter(teaches_slips, essays))
    if not teaching:
        raise ValueError(f"All interviews in {jle} are held out for evaluation: give more of them.")
    models = own_models(workspace, (part for part in TRAINED_PARTS if part != "slips"))
    workspace.save_model(learn_slips(teaching, models))
    return len(teaching)


def bundle(workspace: Workspace, destination: Path = BUNDLED) -> None:
    models = own_models(workspace).validated()
    sources = [models.source(part) for part in (*TRAINED_PARTS, "context")]
    for source in sources:
        write_atomically(destination / Path(source.name).name, source.content)
