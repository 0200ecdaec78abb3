"""Train the usage network to restore the hidden determiner and number of correct text."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy

from ...grammar.labelling import COUNT, MASS
from ...grammar.lexicon import Lexicon
from ...networks.layers import Array, sigmoid, softmax
from ...networks.usage import UsageNetwork
from ...networks.usage_features import ARTICLE_TAG, HINT_ROWS, REACH, Examples
from ..corpus.instances import read_examples
from ..corpus.split import TRAIN
from ..corpus.tally import merge_tallies
from .optimizer import Optimizer, Rates, cross_entropy, run_rounds
from .rounds import plan_rounds

Rng = numpy.random.Generator


def train_usage(
    shards: Sequence[Path], tallies: Sequence[Path], lexicon: Lexicon,
    config: Mapping[str, Any], checkpoint: Path,
) -> UsageNetwork:  # fmt: skip
    settings = config["training"]
    numpy.random.seed(settings["seed"])
    collocations = merge_tallies(
        tallies, "collocations",
        min_count=settings["collocation_min_count"], limit=config["model"]["collocations"],
    )  # fmt: skip
    network = UsageNetwork(dict(config["model"]), collocations.keys, lexicon)
    network.model.initialize()
    rounds = plan_rounds(shards, settings)

    def train_round(number: int) -> Iterator[tuple[float, float]]:
        rng = numpy.random.default_rng(settings["seed"] + number)
        examples, forms, labels = _read_round(rounds[number], settings["name_share"], rng)
        order = rng.permutation(len(forms))
        for start in range(0, len(order), settings["batch_size"]):
            rows = order[start : start + settings["batch_size"]]
            batch = _add_noise(examples.take(rows), settings, rng)
            ids = network.collocation_ids(batch)
            ids[rng.random(ids.shape) < settings["collocation_dropout"]] = 0
            usage, backprop = network.model.begin_update((batch, ids))
            d_forms, loss = cross_entropy(softmax(usage.forms), forms[rows])
            d_mass = (sigmoid(usage.mass) - (labels[rows] == MASS)) * (labels[rows] <= COUNT)
            backprop((d_forms, d_mass.astype("f")))
            yield start / len(order), loss

    optimizer = Optimizer(network.model, Rates(**config["rates"]))
    run_rounds(optimizer, len(rounds), train_round, checkpoint, "Training the usage network")
    return network


def _read_round(
    shards: Sequence[Path], name_share: float, rng: Rng
) -> tuple[Examples, Array, Array]:
    parts = []
    for shard in shards:
        instances, examples = read_examples(shard)
        skipped = instances.proper & (rng.random(len(instances.form)) >= name_share)
        rows = instances.in_split(TRAIN) & ~skipped
        parts.append((*examples.take(rows), instances.form[rows], instances.label[rows]))
    *columns, forms, labels = (numpy.concatenate(column) for column in zip(*parts, strict=True))
    return Examples(*columns), forms, labels


def _add_noise(batch: Examples, settings: Mapping[str, Any], rng: Rng) -> Examples:
    words, tags = batch.words, batch.tags
    noisy = rng.random((len(words), 1)) < settings["noisy_share"]
    for side in (slice(0, REACH), slice(REACH, 2 * REACH)):
        dropped = noisy & (tags[:, side] == ARTICLE_TAG) & (rng.random((len(words), REACH)) < 0.5)
        closed_up = dropped.argsort(axis=1, kind="stable")
        for part in (words, tags):
            part[:, side] = numpy.take_along_axis(part[:, side] * ~dropped, closed_up, axis=1)
    words[rng.random(words.shape) < settings["word_dropout"]] = 0
    # A hint is 5 * number + distance, so moving by 5 swaps singular and plural.
    within = batch.hints % (HINT_ROWS // 2)
    wrong = (within > 0) & (rng.random(within.shape) < settings["wrong_agreement"])
    hints = batch.hints + wrong * numpy.where(within > 10, -5, 5)
    return batch._replace(hints=hints)
