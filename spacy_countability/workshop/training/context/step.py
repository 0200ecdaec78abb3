"""The `context` step of project.yml."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import cycle
from pathlib import Path
from typing import Any

from thinc.api import Config

from .... import storage
from ....networks.context_features import PieceEncoder
from ....pipeline.models import Models, Source
from ....pipeline.threads import one_thread
from ...corpus.split import TRAIN
from ...corpus.workspace import Workspace
from ..rounds import plan_rounds
from ..steps import Workers, uncollected, worker_models
from ..usage import train_usage
from .examples import write_examples


def context(
    workspace: Workspace, config: Config, usage_config: Config, workers: Workers,
    start: Path | None = None,
) -> None:  # fmt: skip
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
    checksums = [workspace.model_checksum(part) for part in ("lexicon", "tagger")]
    stand_ins = [
        _train_stand_in(workspace, usage_config, settings["stand_in_epochs"], half)
        for half in (1, 0)
    ]
    tagged = workspace.cache("tagged")
    stand_in_for = dict(zip(tagged, cycle(stand_ins)))
    folder = workspace.folder("marred", stand_ins, vocabulary, settings["blind_share"])
    # A shard that is read again gets other slips.
    visits: Counter[Path] = Counter()
    sources: dict[Path, Path] = {}
    rounds: list[list[Path]] = []
    for shards in plan_rounds(tagged, settings):
        rounds.append([])
        for shard in shards:
            visits[shard] += 1
            rounds[-1].append(folder / f"{settings['seed']}-{visits[shard]}-{shard.name}")
            sources[rounds[-1][-1]] = shard

    def prepare(outputs: Sequence[Path]) -> None:
        shards = [sources[output] for output in outputs]
        files = shards, list(outputs), [stand_in_for[shard] for shard in shards]
        shared = (workspace.models_folder, *checksums), vocabulary, settings["blind_share"]
        workers.fill(_mar_shard, outputs, *files, *shared, doing="Marring text")

    lasting = {name: value for name, value in settings.items() if name != "threads"}
    checkpoint = workspace.checkpoint("context", {**config, "training": lasting}, rounds, start)
    earlier = start and Models({"context": Source(start.read_bytes(), str(start))}).context
    trained = train_context(
        rounds, prepare, config, checkpoint, recover(earlier) if earlier else None
    )
    workspace.save_model(export(*trained, vocabulary))


def _train_stand_in(workspace: Workspace, config: Config, epochs: float, half: int) -> Path:
    """A usage network that has read only half of the shards, to give its opinion of the others.

    The real one knows its training text partly by heart, and would leave little there to correct.
    """
    config = config.merge({"training": {"epochs": epochs}})
    instances, tallies = (workspace.cache(kind)[half::2] for kind in ("instances", "tallies"))
    path = workspace.folder("stand-in", config, instances) / "usage.msgpack"
    if not path.exists():
        models, checkpoint = workspace.models(), workspace.checkpoint("usage", config, instances)
        with one_thread():
            network = train_usage(instances, tallies, models.lexicon, config, checkpoint)
        storage.write_atomically(path, models.pack(network))
    return path


def _mar_shard(
    tagged: Path, output: Path, stand_in: Path, models_key: tuple[Any, ...],
    vocabulary: tuple[str, ...], blind_share: float,
) -> None:  # fmt: skip
    models = _with_stand_in(models_key, stand_in)
    with uncollected():
        write_examples(tagged, output, TRAIN, models, _encoder(vocabulary), blind_share)


@lru_cache(maxsize=2)
def _with_stand_in(models_key: tuple[Any, ...], stand_in: Path) -> Models:
    return worker_models(*models_key).overlaid(Models.from_folder(stand_in.parent))


_encoder = lru_cache(maxsize=1)(PieceEncoder)
