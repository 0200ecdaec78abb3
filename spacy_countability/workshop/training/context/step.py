"""The `context` step of project.yml."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

from thinc.api import Config

from ....networks.context_features import PieceEncoder
from ....pipeline.models import Models, Source
from ...corpus.split import TRAIN
from ...corpus.workspace import Workspace
from ..rounds import plan_rounds
from ..steps import Workers, uncollected, worker_models
from .examples import write_examples


def context(
    workspace: Workspace, config: Config, workers: Workers, start: Path | None = None
) -> None:
    """`start` is a finished network, which is then trained further."""
    try:
        from .export import export, recover
        from .model import read_vocabulary
        from .trainer import train_context
    except ImportError as error:
        raise ValueError(
            f"Training the context network needs the `context` extra of spacy_countability: {error}"
        ) from error
    settings = config["training"]
    vocabulary = tuple(read_vocabulary(config["model"]["pretrained"]))
    checksums = [workspace.model_checksum(part) for part in ("lexicon", "tagger", "usage")]
    inputs = (workspace.cache("tagged"), checksums)
    folder = workspace.folder("marred", inputs, vocabulary, settings["blind_share"])
    # A shard that is read again gets other slips.
    visits: Counter[Path] = Counter()
    sources: dict[Path, Path] = {}
    rounds: list[list[Path]] = []
    for shards in plan_rounds(workspace.cache("tagged"), settings):
        rounds.append([])
        for shard in shards:
            visits[shard] += 1
            rounds[-1].append(folder / f"{settings['seed']}-{visits[shard]}-{shard.name}")
            sources[rounds[-1][-1]] = shard

    def prepare(outputs: Sequence[Path]) -> None:
        files = [sources[output] for output in outputs], list(outputs)
        shared = (workspace.models_folder, *checksums), vocabulary, settings["blind_share"]
        workers.fill(_mar_shard, outputs, *files, *shared, doing="Marring text")

    lasting = {name: value for name, value in settings.items() if name != "threads"}
    checkpoint = workspace.checkpoint("context", {**config, "training": lasting}, rounds, start)
    earlier = start and Models({"context": Source(start.read_bytes(), str(start))}).context
    trained = train_context(
        rounds, prepare, config, checkpoint, recover(earlier) if earlier else None
    )
    workspace.save_model(export(*trained, vocabulary))


def _mar_shard(
    tagged: Path, output: Path, models_key: tuple[Any, ...], vocabulary: tuple[str, ...],
    blind_share: float,
) -> None:  # fmt: skip
    models = worker_models(*models_key)
    with uncollected():
        write_examples(tagged, output, TRAIN, models, _encoder(vocabulary), blind_share)


_encoder = lru_cache(maxsize=1)(PieceEncoder)
