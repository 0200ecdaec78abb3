"""Choose training windows like those that the network will meet."""

import random
from collections.abc import Iterable, Iterator

import numpy

from ....grammar.analysis import Analysis
from ....grammar.lexicon import Lexicon
from ....networks.context_features import PieceEncoder, Window

_PARTED = 0.6  # of the documents
_COMMON_WORDS = 6000
# Shares of names, numbers and rare words, and the chances that a window with so many is kept.
_SHARES, _CHANCES = (0.08, 0.2), (1.0, 0.2)


def parted_windows(
    analysis: Analysis, encoder: PieceEncoder, lexicon: Lexicon, rng: random.Random
) -> Iterator[Window]:
    """In use, the network reads only some sentences. So it often gets a text in two halves."""
    lengths = numpy.diff(analysis.text.sentences)
    is_parted = rng.random() < _PARTED
    first = numpy.repeat([is_parted and rng.random() < 0.5 for _ in lengths], lengths)
    windows = [window for half in (first, ~first) for window in encoder.windows(analysis, half)]
    return _mostly_plain(windows, analysis, lexicon, rng)


def blind_windows(
    analysis: Analysis, encoder: PieceEncoder, lexicon: Lexicon, rng: random.Random
) -> Iterator[Window]:
    windows = encoder.windows(analysis, numpy.ones(len(analysis.text), bool), blind=True)
    return _mostly_plain(windows, analysis, lexicon, rng)


def _mostly_plain(
    windows: Iterable[Window], analysis: Analysis, lexicon: Lexicon, rng: random.Random
) -> Iterator[Window]:
    """Learners use common words, and training time is better spent on those."""
    text = analysis.text
    is_rare = numpy.array(
        [
            tag in ("NNP", "NNPS", "CD") or lexicon.ranks.get(norm, _COMMON_WORDS) >= _COMMON_WORDS
            for norm, tag in zip(text.norms, text.tags, strict=True)
        ]
    )
    for window in windows:
        if rng.random() < numpy.interp(is_rare[window.words].mean(), _SHARES, _CHANCES):
            yield window
