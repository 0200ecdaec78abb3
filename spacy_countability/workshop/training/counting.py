"""Merge the shards' tallies into the counts of the decision lists, and into habits."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

import numpy

from ...classifiers.counts import Counts, RuleTable
from ...grammar.context import DEFAULT, split_key
from ...grammar.forms import form
from ...grammar.habits import SETTINGS, Habits, idiom_entries, idiom_noun
from ...grammar.labelling import COUNT, MASS
from ...grammar.lexicon import Lexicon
from ..corpus.tally import merge_named, merge_tallies

_MOST_RULES = 6_000_000
_ONE_SIDED = 0.95  # a noun with this share of one label needs few rules that agree with it
_COUNT_TO_AGREE = 5
_SUFFIX_LENGTHS = range(2, 7)
_SUFFIX_NOUNS, _SUFFIX_SHARE = 20, 0.9
_IDIOM_COUNT, _IDIOM_SHARE = 5, 0.6


def build_counts(tallies: Sequence[Path], lexicon: Lexicon, k: int, min_count: int) -> Counts:
    tally = merge_tallies(tallies, "rules", min_count=min_count, limit=_MOST_RULES)
    if len(tally.keys) == 0:
        raise ValueError(
            f"The corpus is too small: no noun is labelled {min_count} times in its training part."
        )
    keys, counts = tally.keys.astype("i8"), tally.counts
    noun, context, _ = split_key(keys)
    is_default = context == DEFAULT
    totals = counts[is_default][numpy.searchsorted(noun[is_default], noun)]
    majority = totals.argmax(axis=1)
    agrees = counts[numpy.arange(len(keys)), majority] == counts.sum(axis=1)
    one_sided = totals.max(axis=1) >= _ONE_SIDED * totals.sum(axis=1)
    kept = is_default | ~(agrees & one_sided & (counts.sum(axis=1) < _COUNT_TO_AGREE))
    table = RuleTable.compact(lexicon.words, keys[kept], counts[kept], k)
    return Counts(table, _reliable_suffixes(table))


def build_habits(tallies: Sequence[Path], lexicon: Lexicon, counts: Counts) -> Habits:
    numbers = merge_named(tallies, "numbers", min_count=5, limit=100_000)
    by_setting = numpy.array(list(numbers.values()), "u4").reshape(-1, len(SETTINGS), 2)
    labelled = counts.table.defaults()
    as_count = numpy.array([labelled.get(noun, (0, 0))[COUNT] for noun in numbers], int)
    indefinites = (as_count - by_setting[:, SETTINGS.index("anywhere"), 1]).clip(min=0)
    return Habits(list(numbers), by_setting, indefinites.astype("u4"), _idioms(tallies, lexicon))


def _idioms(tallies: Sequence[Path], lexicon: Lexicon) -> numpy.ndarray:
    idioms = merge_tallies(tallies, "idioms", min_count=_IDIOM_COUNT)
    keys, counts = idioms.keys.astype("i8"), idioms.counts
    overall = numpy.zeros((len(lexicon.words), counts.shape[1]))
    numpy.add.at(overall, idiom_noun(keys), counts)
    overall /= overall.sum(axis=1, keepdims=True).clip(min=1)
    bare, indefinite, definite = (form(article, False) for article in ("", "a", "the"))
    bare_share = overall[idiom_noun(keys), bare]
    singulars = counts[:, [bare, indefinite, definite]].sum(axis=1)
    # An idiom is a form that prevails among its neighbours, where the tables might object to it.
    candidates = [
        (bare, singulars, bare_share < 0.9),
        (indefinite, counts.sum(axis=1), bare_share > 0.25),
    ]
    entries = [
        idiom_entries(keys, numpy.array(usual))[
            suspect & (counts[:, usual] >= numpy.maximum(_IDIOM_COUNT, _IDIOM_SHARE * rivals))
            & (counts[:, usual] >= 0.25 * counts.sum(axis=1))
        ]
        for usual, rivals, suspect in candidates
    ]  # fmt: skip
    return numpy.sort(numpy.concatenate(entries))


def _reliable_suffixes(table: RuleTable) -> dict[str, list[int]]:
    votes: dict[str, list[int]] = defaultdict(lambda: [0, 0])
    for noun, counts in table.defaults().items():
        if counts[MASS] + counts[COUNT] >= 10 and noun.isalpha():
            for length in _SUFFIX_LENGTHS:
                if len(noun) >= length + 3:
                    votes[noun[-length:]][counts[COUNT] > counts[MASS]] += 1
    return {
        suffix: nouns
        for suffix, nouns in sorted(votes.items())
        if sum(nouns) >= _SUFFIX_NOUNS and max(nouns) >= _SUFFIX_SHARE * sum(nouns)
    }
