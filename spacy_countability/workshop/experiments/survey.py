"""One pass over the tagged shards, which gathers all that the experiments need of the corpus."""

from pathlib import Path
from typing import Any

from ... import storage
from ..corpus.retagging import analyse_shard
from ..corpus.split import TEST, TRAIN
from ..corpus.tally import save_tallies
from ..corpus.workspace import Workspace
from ..training.steps import Workers, uncollected, worker_models
from .mentions import Mentions, find_mentions, join_mentions
from .ngrams import count_queries
from .sampling import Excerpt, draw, sample_instances

_FORMAT = ("survey", 1)


def survey(workspace: Workspace, workers: Workers) -> None:
    files = [workspace.cache(kind) for kind in ("tagged", "tags", "ngrams", "survey")]
    if not all(path.exists() for path in files[1]):
        raise ValueError(f"{files[1][0].parent} is incomplete: run the `extract` step first.")
    models = (workspace.models_folder, *map(workspace.model_checksum, ("lexicon", "tagger")))
    workers.fill(_survey_shard, files[-1], *files, models, doing="Surveying")


def surveyed(workspace: Workspace, kind: str = "survey") -> list[Path]:
    paths = workspace.cache(kind)
    if not all(path.exists() for path in paths):
        raise ValueError(f"{paths[0].parent} is incomplete: run the `survey` step first.")
    return paths


def read_mentions(workspace: Workspace) -> Mentions:
    return join_mentions([Mentions(**part) for part in _read(workspace, "mentions")])


def read_sample(workspace: Workspace) -> list[Excerpt]:
    return draw(Excerpt(*row) for part in _read(workspace, "sample") for row in part)


def read_training_words(workspace: Workspace) -> list[int]:
    """For each shard."""
    return _read(workspace, "training_words")


def _read(workspace: Workspace, name: str) -> list[Any]:
    return [storage.load(path, *_FORMAT)[name] for path in surveyed(workspace)]


def _survey_shard(
    tagged: Path, tags: Path, ngrams: Path, output: Path, models_key: tuple[Any, ...]
) -> None:
    lexicon = worker_models(*models_key).lexicon
    with uncollected():
        documents = list(analyse_shard(tagged, tags, lexicon))
        training = [document.analysis for document in documents if document.split == TRAIN]
        save_tallies(ngrams, {"ngrams": count_queries(training)})
        gathered = {
            "mentions": find_mentions(documents, lexicon)._asdict(),
            "sample": sample_instances([d.analysis for d in documents if d.split == TEST]),
            "training_words": sum(len(analysis.text.raw.split()) for analysis in training),
        }
    storage.save(output, *_FORMAT, gathered)
