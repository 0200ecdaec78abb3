"""Train the tagger on the teacher's tags, over text with slips put in."""

import random
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy

from ...batching import batch_by_length
from ...grammar.lexicon import Lexicon
from ...grammar.text import read_tokens
from ...grammar.words import TAG_IDS
from ...networks.layers import Array, softmax
from ...networks.tagger import Tagger
from ..corpus.split import TRAIN, split_of
from ..corpus.teacher import read_tagged
from .noise import add_slips
from .optimizer import Optimizer, Rates, cross_entropy, run_rounds
from .rounds import plan_rounds


def train_tagger(
    shards: Sequence[Path], lexicon: Lexicon, config: Mapping[str, Any], checkpoint: Path
) -> Tagger:
    settings = config["training"]
    numpy.random.seed(settings["seed"])
    tagger = Tagger(dict(config["model"]), lexicon)
    tagger.model.initialize()
    rounds = plan_rounds(shards, settings)

    def train_round(number: int) -> Iterator[tuple[float, float]]:
        rng = random.Random(settings["seed"] + number)
        dropout = numpy.random.default_rng(settings["seed"] + number)
        sentences = [
            rows for shard in rounds[number] for rows in _sentences(shard, tagger, lexicon, rng)
        ]
        rng.shuffle(sentences)
        batches = list(batch_by_length(sentences, settings["batch_size"]))
        for index, batch in enumerate(batches):
            rows = numpy.concatenate(batch)
            ids, truths = rows[:, :-1], rows[:, -1]
            # Forgetting words teaches the network to read endings and context.
            draws = dropout.random(len(ids))
            ids[draws < settings["word_dropout"], 0] = 0
            ids[draws < settings["word_dropout"] / 3, 3] = 1
            sentence = numpy.repeat(numpy.arange(len(batch)), [len(rows) for rows in batch])
            logits, backprop = tagger.model.begin_update((ids, sentence))
            gradient, loss = cross_entropy(softmax(logits), truths)
            backprop(gradient)
            yield index / len(batches), loss

    optimizer = Optimizer(tagger.model, Rates(**config["rates"]))
    run_rounds(optimizer, len(rounds), train_round, checkpoint, "Training the tagger")
    return tagger


def _sentences(
    shard: Path, tagger: Tagger, lexicon: Lexicon, rng: random.Random
) -> Iterator[Array]:
    """Each sentence as rows of feature ids, with the tag's id last."""
    words: list[str] = []
    tags: list[int] = []
    ends = [0]
    for document in read_tagged(shard):
        if split_of(document.id) != TRAIN:
            continue
        text = read_tokens(document.words, document.spaces, lexicon)
        pairs = list(zip(text.words, [document.tags[token] for token in text.tokens], strict=True))
        for start, end in pairwise(text.sentences):
            for word, tag in add_slips(pairs[start:end], lexicon, rng):
                words.append(word)
                tags.append(TAG_IDS.get(tag, 0))
            ends.append(len(words))
    rows = numpy.column_stack([tagger.encode(words), numpy.array(tags, "i4")])
    return (rows[start:end] for start, end in pairwise(ends) if start < end)
