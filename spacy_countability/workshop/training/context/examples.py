"""Turn a tagged shard into windows of marred text, with the answers for the network."""

import random
import zlib
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import numpy

from .... import storage
from ....batching import batch_by_length
from ....detection.proposing.options import OPTIONS
from ....grammar.analysis import Analysis, analyse
from ....grammar.forms import ARTICLE_FORMS, FORM_COUNT, form, form_of
from ....grammar.labelling import COUNT, label
from ....grammar.layout import prose_flags, silent_words
from ....grammar.lexicon import Lexicon
from ....grammar.mends import Mend
from ....grammar.phrases import Phrase
from ....grammar.text import Text, read_tokens
from ....networks.context import opinion_of
from ....networks.context_features import FACTS, PieceEncoder, Window
from ....networks.layers import Array
from ....pipeline.analysis import Batch, tag_texts
from ....pipeline.models import Models
from ...corpus.split import split_of
from ...corpus.teacher import read_tagged
from .choosing import blind_windows, parted_windows
from .marring import Token, mar

_FORMAT = ("context_examples", 1)
_BATCH_WORDS = 5000

# A row for each piece: what the network reads, and then these. Zero stands for nothing to learn.
INPUTS = 1 + FACTS
STRENGTH, MENDS, REACH, WRITTEN, MEANT, LABEL = range(INPUTS, INPUTS + 6)
# The last columns hold the usage network's opinion, a signed byte for each output.
OPINION, COLUMNS = LABEL + 1, LABEL + 1 + FORM_COUNT // 2 + 1
OPINION_STEP = 0.125
IS_WORD = 1 << len(Mend)

Answers = Sequence[tuple[int, ...]]  # for each word, or each phrase

_ARTICLE_MEANT = {
    Mend.DELETE: "", Mend.INSERT_A: "a", Mend.TO_A: "a", Mend.INSERT_THE: "the", Mend.TO_THE: "the",
}  # fmt: skip
_NUMBER_MENDS = {Mend.PLURAL, Mend.SINGULAR}


def write_examples(
    tagged: Path, output: Path, split: str, models: Models, encoder: PieceEncoder,
    blind_share: float,
) -> None:  # fmt: skip
    lexicon, rng = models.lexicon, random.Random(zlib.crc32(output.name.encode()))
    windows: list[Array] = []
    documents = (document for document in read_tagged(tagged) if split_of(document.id) == split)
    hidden: list[Text] = []
    marred: list[list[Token]] = []
    for document in documents:
        text = read_tokens(document.words, document.spaces, lexicon)
        if rng.random() < blind_share:
            hidden.append(text)
        elif len(text):
            tags = [document.tags[token] for token in text.tokens]
            marred.append(mar(analyse(text, tags, lexicon), lexicon, rng))
    for texts in batch_by_length(hidden, _BATCH_WORDS):
        for analysis, opinions in _with_opinions(texts, models):
            chosen = blind_windows(analysis, encoder, lexicon, rng)
            windows += _examples(chosen, *_blind_answers(analysis), opinions)
    for batch in batch_by_length(marred, _BATCH_WORDS):
        # Marred text is tagged afresh, so that the network meets the tagger's misreadings.
        reread, origins = zip(*(_reread(tokens, lexicon) for tokens in batch), strict=True)
        for (analysis, opinions), own in zip(_with_opinions(reread, models), origins, strict=True):
            chosen = parted_windows(analysis, encoder, lexicon, rng)
            windows += _examples(chosen, *_marred_answers(analysis, own), opinions)
    rows = numpy.concatenate([numpy.zeros((0, COLUMNS), "u2"), *windows])
    lengths = numpy.array([len(window) for window in windows], "u2")
    storage.save(output, *_FORMAT, {"columns": rows.T, "lengths": lengths})


def read_examples(path: Path) -> list[Array]:
    stored = storage.load(path, *_FORMAT)
    return numpy.split(stored["columns"].T, numpy.cumsum(stored["lengths"], dtype=int))[:-1]


def _with_opinions(texts: Sequence[Text], models: Models) -> Iterator[tuple[Analysis, Array]]:
    batch = Batch(tag_texts(texts, models.lexicon, models.tagger))
    levels = numpy.zeros((len(batch.table), 2 * (COLUMNS - OPINION)), "i1")
    levels[:, : FORM_COUNT + 1] = numpy.rint(opinion_of(batch.usage(models)) / OPINION_STEP)
    for document, analysis in enumerate(batch.table.analyses):
        yield analysis, levels.view("u2")[batch.table.rows_of(document)]


def _reread(tokens: Sequence[Token], lexicon: Lexicon) -> tuple[Text, list[Token]]:
    strings, spaces, origins = [], [], []
    for token in tokens:
        is_break = token.gap not in ("", " ")
        strings += [token.word, token.gap][: 1 + is_break]
        spaces += [token.gap == " ", False][: 1 + is_break]
        origins += [token] * (1 + is_break)
    text = read_tokens(strings, spaces, lexicon)
    return text, [origins[index] for index in text.tokens]


def _marred_answers(analysis: Analysis, tokens: list[Token]) -> tuple[Answers, Answers]:
    silent = silent_words(analysis.text)
    words = [
        (1 + token.strength, 0 if is_silent else IS_WORD + sum(1 << mend for mend in token.mends))
        for token, is_silent in zip(tokens, silent, strict=True)
    ]
    phrases = [
        (form_of(phrase) + FORM_COUNT * phrase.proper, is_prose * (1 + _meant(phrase, tokens)), 0)
        for phrase, is_prose in zip(analysis.phrases, prose_flags(analysis, silent), strict=True)
    ]
    return words, phrases


def _blind_answers(analysis: Analysis) -> tuple[Answers, Answers]:
    labels = [label(phrase, analysis.text) for phrase in analysis.phrases]
    phrases = [
        (0, is_prose * (1 + form_of(phrase)), is_prose * (own <= COUNT) * (1 + own))
        for phrase, own, is_prose in zip(
            analysis.phrases, labels, prose_flags(analysis), strict=True
        )
    ]
    return [(0, 0)] * len(analysis.text), phrases


def _examples(
    windows: Iterable[Window], words: Answers, phrases: Answers, opinions: Array
) -> Iterator[Array]:
    by_word, by_phrase = numpy.array(words, "u2"), numpy.array(phrases, "u2").reshape(-1, 3)
    for window in windows:
        if by_phrase[window.phrases, MEANT - WRITTEN].any():
            rows = numpy.zeros((len(window.pieces), COLUMNS), "u2")
            starts, heads = window.edges.T
            rows[:, :INPUTS] = window.pieces
            rows[window.places, STRENGTH:REACH] = by_word[window.words]
            rows[heads, REACH] = heads - starts
            rows[heads, WRITTEN:OPINION] = by_phrase[window.phrases]
            rows[heads, OPINION:] = opinions[window.phrases]
            yield rows


def _meant(phrase: Phrase, tokens: list[Token]) -> int:
    """The form that undoes the slips in a phrase as it is now read, or -1 if none does."""
    written, head = form_of(phrase), tokens[phrase.head]
    code = written + FORM_COUNT * phrase.proper
    if head.slip and head.slip[0] == code:
        return head.slip[1]
    plural = phrase.plural != bool(head.mends & _NUMBER_MENDS)
    opening = tokens[phrase.central if phrase.central >= 0 else phrase.body].mends
    articles = [_ARTICLE_MEANT[mend] for mend in opening if mend in _ARTICLE_MEANT]
    meant = written // 2 * 2 + plural
    if written < ARTICLE_FORMS and articles:
        meant = form(articles[0], plural)
    elif any(
        Mend.TWIN in tokens[at].mends for at in (phrase.central, phrase.quantifier) if at >= 0
    ):
        twins = [o.intended for o in OPTIONS[code] if o.intended // 2 != written // 2]
        meant = next((twin for twin in twins if twin % 2 == plural), -1)
    return meant if meant == written or any(o.intended == meant for o in OPTIONS[code]) else -1
