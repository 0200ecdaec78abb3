"""Build the lexicon from tagged shards."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

import numpy

from ...grammar.inflection import stems_without_s
from ...grammar.lexicon import Lexicon, normalize
from ...grammar.memo import Memo
from ...grammar.sounds import guess_article, sound_key
from ...grammar.words import TAG_IDS
from ..corpus.split import TRAIN, split_of
from ..corpus.tally import merge_named, save_tallies, tally_strings
from ..corpus.teacher import read_tagged

_MOST_WORDS = 200_000
_MOST_COMPOUNDS = 120_000
_SUPPLETIVE = {"people": "person"}  # which no ending or inflection table gives
_OPENERS = (".", "_SP", "``", ":")
# Words count as lower case, capitalized or opening a sentence; plurals as alone or before a noun.
_COLUMNS = {"words": 3, "readings": 1, "pairs": 1, "modifiers": 2, "articles": 2}
_SAID_AS_A_WORD = 7  # so many uses of "a SQL" are no slips, however many "an SQL" has

TagCounts = dict[str, Counter[str]]


def count_words(tagged_shard: Path, output: Path) -> None:
    tokens: Counter[tuple[str, str, bool]] = Counter()
    events: dict[str, Counter[tuple[str, int]]] = {name: Counter() for name in _COLUMNS}
    normalized = Memo(normalize)
    for document in read_tagged(tagged_shard):
        if split_of(document.id) != TRAIN:
            continue
        words, tags = document.words, document.tags
        tokens.update(zip(words, tags, [True, *(tag in _OPENERS for tag in tags)], strict=False))
        for index, (tag, following) in enumerate(pairwise(tags)):
            if tag == "NN" and following in ("NN", "NNS"):
                events["pairs"][" ".join(normalized.map(words[index : index + 2])), 0] += 1
            elif tag == "NNS":
                events["modifiers"][normalized[words[index]], int(following in ("NN", "NNS"))] += 1
            elif tag == "DT" and words[index] in ("a", "an", "An"):
                events["articles"][sound_key(words[index + 1]), int(words[index] != "a")] += 1
    for (word, tag, opens_sentence), count in tokens.items():
        norm = normalized[word]
        if norm.split() == [norm]:
            events["words"][norm, 2 if opens_sentence else int(word != word.lower())] += count
            events["readings"][f"{norm} {tag}", 0] += count
    save_tallies(output, {name: tally_strings(events[name], n) for name, n in _COLUMNS.items()})


def build_lexicon(paths: Sequence[Path]) -> Lexicon:
    counts = merge_named(paths, "words", min_count=3, limit=_MOST_WORDS)
    words = sorted(counts, key=lambda word: -sum(counts[word]))
    tags: TagCounts = defaultdict(Counter)
    for reading, (count,) in merge_named(paths, "readings", min_count=2, limit=600_000).items():
        word, tag = reading.split(" ")
        tags[word][tag] = count
    usual = [max(tags[word], key=tags[word].__getitem__, default="XX") for word in words]
    singulars = {word: singular for word in words if (singular := _singular(word, tags))}
    pairs = merge_named(paths, "pairs", min_count=3, limit=_MOST_COMPOUNDS)
    compounds = {
        f"{modifier} {singulars.get(head, head)}"
        for modifier, _, head in (pair.partition(" ") for pair in pairs)
    }
    return Lexicon(
        words=words,
        counts=numpy.array([sum(counts[word]) for word in words], "u4"),
        capitalized=numpy.array([counts[word][1] > 2 * counts[word][0] for word in words], bool),
        usual_tags=numpy.array([TAG_IDS.get(tag, 0) for tag in usual], "u1"),
        singulars=singulars,
        verb_lemmas={word: lemma for word in words if (lemma := _verb_lemma(word, tags)) != word},
        plural_modifiers=[
            word
            for word, (alone, before_noun) in merge_named(paths, "modifiers", min_count=20).items()
            if word in singulars and before_noun >= max(4, 0.05 * alone)
        ],
        compounds="\n".join(sorted(compounds)),
        articles=_attested_articles(merge_named(paths, "articles", min_count=2)),
    )


def _listed_lemmas(word: str, part_of_speech: str) -> list[str]:
    try:
        from lemminflect import getAllLemmas
    except ImportError as error:
        raise ValueError("Training needs the `model` extra of spacy_countability.") from error
    return list(getAllLemmas(word, part_of_speech).get(part_of_speech, ()))


def _singular(word: str, tags: TagCounts) -> str | None:
    as_plural, as_singular = tags[word]["NNS"], tags[word]["NN"]
    if not word.isalpha() or as_plural + as_singular == 0:
        return None
    if word in _SUPPLETIVE:
        return _SUPPLETIVE[word]
    listed = _listed_lemmas(word, "NOUN")
    candidates = [lemma for lemma in listed or stems_without_s(word) if lemma != word]
    best = max(candidates, key=lambda lemma: tags[lemma]["NN"], default=word)
    # The tagger takes many a rare plural for a singular, so a listed plural needs no votes.
    if as_plural <= as_singular and (not listed or word in listed):
        return None
    if best != word and tags[best].total() >= 0.01 * as_plural and (listed or tags[best]["NN"]):
        return best
    return word if as_plural >= 10 and word.endswith("s") else None


def _verb_lemma(word: str, tags: TagCounts) -> str:
    inflected = sum(tags[word][tag] for tag in ("VBD", "VBG", "VBN", "VBZ"))
    if not inflected and word not in ("am", "are"):
        return word
    listed = _listed_lemmas(word, "VERB") or (stems_without_s(word) if tags[word]["VBZ"] else [])
    return max(listed, key=lambda lemma: tags[lemma]["VB"], default=word)


def _attested_articles(counts: dict[str, list[int]]) -> dict[str, str]:
    attested = {}
    for key, (a, an) in counts.items():
        guess, certain = guess_article(key)
        against = an if guess == "a" else a
        least = min(0.1 * (a + an), _SAID_AS_A_WORD if key[2:].isupper() else a + an)
        if certain and against < max(3, least):
            continue  # a few slips in the corpus change nothing
        if min(a, an) > least:
            attested[key] = ""
        elif key and a + an >= 3:
            attested[key] = "an" if an > a else "a"
    return attested
