"""Train maximum entropy with and without the discourse feature, and pick the vote threshold."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy
from thinc.api import registry

from ...classifiers.counts import RuleTable
from ...classifiers.maxent import WEIGHT_STEP, MaxEnt, find_majority
from ...grammar.context import ABSENT, DEFAULT, join_key, split_key
from ...grammar.labelling import COUNT, MASS
from ...grammar.lexicon import Lexicon
from ...networks.layers import Array, sigmoid
from ..corpus.instances import Instances, read_rule_keys
from ..corpus.split import DEV, TRAIN
from .optimizer import Optimizer, Rates, run_rounds
from .rounds import plan_rounds


def train_maxent(
    shards: Sequence[Path], rules: RuleTable, lexicon: Lexicon,
    config: Mapping[str, Any], checkpoint: Path,
) -> MaxEnt:  # fmt: skip
    """`rules` are the features to weigh: those that the decision lists have."""
    settings = config["training"]
    model = registry.resolve({"model": {**config["model"], "rules": len(rules.keys)}})["model"]
    model.initialize()
    rounds = plan_rounds(shards, settings)

    def train_round(number: int) -> Iterator[tuple[float, float]]:
        parts = [_training_rows(*_read(shard, rules, lexicon, TRAIN)) for shard in rounds[number]]
        rows, majority, is_mass = (numpy.concatenate(part) for part in zip(*parts, strict=True))
        order = numpy.random.default_rng(settings["seed"] + number).permutation(len(rows))
        for start in range(0, len(order), settings["batch_size"]):
            batch = order[start : start + settings["batch_size"]]
            log_odds, backprop = model.begin_update((rows[batch] + 1, majority[batch]))
            errors = sigmoid(log_odds) - is_mass[batch, None]
            backprop(errors)
            yield start / len(order), float((errors**2).mean())

    optimizer = Optimizer(model, Rates(**config["rates"]))
    run_rounds(optimizer, len(rounds), train_round, checkpoint, "Training maximum entropy")
    weights = numpy.hstack([layer.get_param("E")[1:] for layer in model.layers])
    kept = (abs(weights).max(axis=1) >= settings["least_weight"]) | (
        split_key(rules.keys)[1] == DEFAULT
    )
    levels = numpy.rint(weights[kept] / WEIGHT_STEP).clip(-127, 127).astype("i1")
    maxent = MaxEnt(RuleTable.compact(rules.words, rules.keys[kept], levels, rules.k), 0.5)
    return _with_best_threshold(maxent, settings["vote_thresholds"], shards, lexicon)


def _read(shard: Path, rules: RuleTable, lexicon: Lexicon, split: str) -> tuple[Instances, Array]:
    """The instances of one split, with their rules as rows of `rules`."""
    instances, keys = read_rule_keys(shard)
    wanted = instances.in_split(split) & ~instances.proper
    keys = keys[wanted]
    own_ids = numpy.full(len(lexicon.words) + 1, ABSENT)
    own_ids[[lexicon.ranks[word] for word in rules.words]] = numpy.arange(len(rules.words))
    noun, context, word = split_key(keys.clip(min=0))
    noun, word = own_ids[noun], numpy.where(context == DEFAULT, 0, own_ids[word])
    known = (keys != ABSENT) & (noun != ABSENT) & (word != ABSENT)
    rows = rules.find(numpy.where(known, join_key(noun, context, word), ABSENT))
    has_context = (keys[:, :-1] != ABSENT).any(axis=1)
    rows[(split == TRAIN) & ~has_context] = ABSENT
    return Instances(*(column[wanted] for column in instances)), rows.astype("i4")


def _training_rows(instances: Instances, rows: Array) -> tuple[Array, Array, Array]:
    votes = (instances.label == MASS).astype(float) - (instances.label == COUNT)
    majority = find_majority(votes, instances.group, instances.is_discourse)
    usable = (votes != 0) & (rows[:, -1] != ABSENT)
    return rows[usable], majority[usable], (votes > 0)[usable]


def _with_best_threshold(
    maxent: MaxEnt, thresholds: Sequence[float], shards: Sequence[Path], lexicon: Lexicon
) -> MaxEnt:
    right = dict.fromkeys(thresholds, 0)
    for shard in shards:
        instances, rows = _read(shard, maxent.table, lexicon, DEV)
        for threshold in thresholds if len(rows) else ():
            maxent.vote_threshold = threshold
            says_mass = maxent.passes(rows, instances.group, instances.is_discourse).discourse > 0
            right[threshold] += int((instances.label == numpy.where(says_mass, MASS, COUNT)).sum())
    return replace(maxent, vote_threshold=max(right, key=right.__getitem__))
