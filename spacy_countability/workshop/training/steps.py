"""The training steps of project.yml. Each maps over shards, merges, and writes a model."""

import gc
import zlib
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from thinc.api import Config
from tqdm import tqdm

from ...pipeline.models import Models
from ...pipeline.threads import one_thread
from ..corpus import shards
from ..corpus.executor import map_shards
from ..corpus.held_out import held_out_batches
from ..corpus.instances import extract_instances
from ..corpus.readers import read_corpus
from ..corpus.retagging import analyse_shard, retag_shard
from ..corpus.split import DEV, unseen_id
from ..corpus.teacher import find_teacher, tag_shard
from ..corpus.workspace import Workspace
from .combination import fit_combination
from .counting import build_counts, build_habits
from .expressions import build_expressions, tally_expressions
from .lexicon import build_lexicon, count_words
from .maxent import train_maxent
from .tagger import train_tagger
from .usage import train_usage


@dataclass(frozen=True)
class Workers:
    processes: int = 1
    scheduler: str | None = None

    def fill(
        self, function: Callable[..., None], outputs: Sequence[Path], *arguments: Any, doing: str
    ) -> None:
        """Make the missing `outputs`. A list among `arguments` has an item for each output."""
        jobs = [
            tuple(value[index] if isinstance(value, list) else value for value in arguments)
            for index, output in enumerate(outputs)
            if not output.exists()
        ]
        map_shards(
            function, jobs, processes=self.processes, scheduler=self.scheduler, description=doing
        )


def tag(
    workspace: Workspace, corpus: Path, workers: Workers,
    *, reader: str = "auto", teacher: str = "auto", shard_words: int = 250_000,
    unseen: Collection[str] = (),
) -> None:  # fmt: skip
    """The sources in `unseen` are kept out of training whole."""
    teacher = find_teacher(teacher)
    documents = (
        document._replace(id=unseen_id(document.id)) if document.source in unseen else document
        for document in read_corpus(corpus, reader)
    )
    written = shards.write_shards(documents, workspace.root / "text", shard_words)
    names = {
        p.name.removesuffix(shards.SUFFIX) for p in tqdm(written, desc="Reading", unit="shard")
    }
    workspace.record("tag", teacher=teacher, shards=sorted(names))
    tagged = workspace.cache("tagged")
    workers.fill(tag_shard, tagged, workspace.text_shards(), tagged, teacher, doing="Tagging")


def lexicon(workspace: Workspace, workers: Workers) -> None:
    words = workspace.cache("words")
    workers.fill(count_words, words, workspace.cache("tagged"), words, doing="Counting words")
    workspace.save_model(build_lexicon(words))


def tagger(workspace: Workspace, config: Config) -> None:
    tagged = workspace.cache("tagged")
    checkpoint = workspace.checkpoint("tagger", config, tagged, workspace.model_checksum("lexicon"))
    with one_thread():
        workspace.save_model(train_tagger(tagged, workspace.models().lexicon, config, checkpoint))


def extract(workspace: Workspace, workers: Workers, *, k: int, vocabulary: int) -> None:
    if k < 1:
        raise ValueError(f"k must be at least 1, not {k}.")
    checksums = [workspace.model_checksum(part) for part in ("lexicon", "tagger")]
    workspace.record("extract", k=k, vocabulary=vocabulary, inputs=checksums)
    files = [workspace.cache(kind) for kind in ("tagged", "tags", "instances", "tallies")]
    models = (workspace.models_folder, *checksums)
    workers.fill(_extract_shard, files[2], *files, models, k, vocabulary, doing="Extracting")


def lists(workspace: Workspace, *, min_count: int) -> None:
    tallies, words = workspace.cache("tallies"), workspace.models().lexicon
    counts = build_counts(tallies, words, workspace.recorded("extract")["k"], min_count)
    workspace.save_model(counts)
    workspace.save_model(build_habits(tallies, words, counts))


def expressions(workspace: Workspace, workers: Workers, *, skip: Collection[str] = ()) -> None:
    workspace.recorded("extract")  # which leaves our own tags
    tallies = workspace.cache(f"expressions-{zlib.crc32(','.join(sorted(skip)).encode()):08x}")
    files = [workspace.cache("tagged"), workspace.cache("tags"), tallies]
    models = (workspace.models_folder, *map(workspace.model_checksum, ("lexicon", "tagger")))
    workers.fill(_tally_shard, tallies, *files, models, frozenset(skip), doing="Counting phrases")
    workspace.save_model(build_expressions(tallies))


def maxent(workspace: Workspace, config: Config) -> None:
    instances, models = workspace.cache("instances"), workspace.models()
    checkpoint = workspace.checkpoint(
        "maxent", config, instances, workspace.model_checksum("counts")
    )
    workspace.save_model(
        train_maxent(instances, models.counts.table, models.lexicon, config, checkpoint)
    )


def usage(workspace: Workspace, config: Config) -> None:
    if config["model"]["words"] != workspace.recorded("extract")["vocabulary"]:
        raise ValueError("`words` has changed in the usage config: run the `extract` step again.")
    instances, tallies = workspace.cache("instances"), workspace.cache("tallies")
    checkpoint = workspace.checkpoint("usage", config, instances)
    with one_thread():
        workspace.save_model(
            train_usage(instances, tallies, workspace.models().lexicon, config, checkpoint)
        )


def combine(workspace: Workspace) -> None:
    models = workspace.models()
    batches = held_out_batches(workspace, DEV, models.lexicon, models.tagger)
    progress = tqdm((batch for _, batch in batches), desc="Weighing the evidence", unit="batch")
    workspace.save_model(fit_combination(progress, models))


def _extract_shard(
    tagged: Path, tags: Path, instances: Path, tallies: Path,
    models_key: tuple[Any, ...], k: int, vocabulary: int,
) -> None:  # fmt: skip
    models = worker_models(*models_key)
    with uncollected():
        if not tags.exists():
            retag_shard(tagged, tags, models.lexicon, models.tagger)
        documents = list(analyse_shard(tagged, tags, models.lexicon))
        extract_instances(documents, instances, tallies, models.lexicon, k, vocabulary)


def _tally_shard(
    tagged: Path, tags: Path, output: Path, models_key: tuple[Any, ...], skip: Collection[str]
) -> None:
    with uncollected():
        documents = analyse_shard(tagged, tags, worker_models(*models_key).lexicon)
        tally_expressions((d for d in documents if d.source not in skip), output)


@contextmanager
def uncollected() -> Iterator[None]:
    """A shard makes millions of objects and no cycles; collecting would add half the time."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


@lru_cache(maxsize=1)
def worker_models(folder: Path, *checksums: int) -> Models:
    """Loaded once by each worker, and again if the files change."""
    return Models.from_folder(folder, ("lexicon", "tagger"))
