"""Extract a shard's labelled noun phrases, and count what the later steps need."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy

from ... import storage
from ...classifiers.counts import count_rules
from ...grammar.analysis import PhraseTable
from ...grammar.context import ABSENT, find_contexts
from ...grammar.forms import ARTICLE_FORMS
from ...grammar.habits import SETTINGS, idiom_keys, setting_of
from ...grammar.labelling import labels_of
from ...grammar.layout import prose_mask
from ...grammar.lexicon import Lexicon
from ...networks.usage import collocation_keys
from ...networks.usage_features import Examples, FeatureEncoder
from .retagging import AnalysedDocument
from .split import SPLITS, TRAIN
from .tally import Tally, save_tallies, sum_by_key, tally_strings

_FORMAT = ("instances", 1)


class Instances(NamedTuple):
    """A row for each noun phrase that stands in prose."""

    split: numpy.ndarray  # an index into `SPLITS`
    form: numpy.ndarray
    label: numpy.ndarray
    proper: numpy.ndarray
    group: numpy.ndarray  # shared by the mentions of one noun in one document
    is_discourse: numpy.ndarray  # whether the document has more than one sentence

    def in_split(self, split: str) -> numpy.ndarray:
        return self.split == SPLITS.index(split)


def extract_instances(
    documents: Sequence[AnalysedDocument], output: Path, tallies: Path,
    lexicon: Lexicon, k: int, vocabulary: int,
) -> None:  # fmt: skip
    table = PhraseTable([document.analysis for document in documents])
    prose = prose_mask(table.analyses)
    splits = numpy.array([SPLITS.index(document.split) for document in documents], "u1")
    instances = Instances(
        split=splits[table.document],
        form=table.forms.astype("u1"),
        label=labels_of(table),
        proper=table.proper,
        group=table.discourse_groups.astype("u4"),
        is_discourse=table.is_discourse,
    )
    keys = find_contexts(table, k).keys(lexicon.ranks)
    examples = FeatureEncoder(lexicon, vocabulary)(table)
    training = prose & instances.in_split(TRAIN)
    common = training & ~table.proper
    collocations = collocation_keys(examples.take(common)).reshape(-1)
    save_tallies(
        tallies,
        {
            "rules": Tally(*count_rules(keys[common], instances.label[common])),
            "collocations": sum_by_key(collocations, numpy.ones((len(collocations), 1), "u4")),
            "idioms": _tally_idioms(table, instances.form, common, lexicon),
            "numbers": _tally_numbers(table, common),
        },
    )
    parts = {
        "instances": {name: column[prose] for name, column in instances._asdict().items()},
        "examples": examples.take(prose)._asdict(),
        "rules": {"keys": keys[prose]},
    }
    storage.save(output, *_FORMAT, {n: storage.pack(*_FORMAT, part) for n, part in parts.items()})


def read_examples(path: Path) -> tuple[Instances, Examples]:
    instances, examples = _read(path, "instances", "examples")
    return Instances(**instances), Examples(**examples)


def read_rule_keys(path: Path) -> tuple[Instances, numpy.ndarray]:
    """Keys as `Contexts.keys` gives them, with the lexicon's ranks for ids."""
    instances, rules = _read(path, "instances", "rules")
    return Instances(**instances), rules["keys"]


def _read(path: Path, *names: str) -> list[dict[str, numpy.ndarray]]:
    parts = storage.load(path, *_FORMAT)
    return [storage.unpack(parts[name], *_FORMAT, path) for name in names]


def _tally_idioms(
    table: PhraseTable, forms: numpy.ndarray, wanted: numpy.ndarray, lexicon: Lexicon
) -> Tally:
    keys = idiom_keys(table, lexicon)
    usable = (keys != ABSENT) & (wanted & (forms < ARTICLE_FORMS))[:, None]
    outcomes = numpy.broadcast_to(forms[:, None], keys.shape)[usable]
    return sum_by_key(keys[usable], numpy.eye(ARTICLE_FORMS, dtype="u4")[outcomes])


def _tally_numbers(table: PhraseTable, wanted: numpy.ndarray) -> Tally:
    events: Counter[tuple[str, int]] = Counter()
    for (phrase, text), is_wanted in zip(table.with_texts(), wanted.tolist(), strict=True):
        if is_wanted:
            is_genitive = text.tags[phrase.head + 1 : phrase.head + 2] == ["POS"]
            for setting in filter(
                None, ("anywhere", "genitive" * is_genitive, setting_of(phrase, text))
            ):
                events[phrase.noun, 2 * SETTINGS.index(setting) + phrase.plural] += 1
    return tally_strings(events, 2 * len(SETTINGS))
