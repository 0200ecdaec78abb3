"""What the corpus taught about single words: frequency, inflection, compounds and sound."""

import unicodedata
import zlib
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy

from .inflection import add_s, stems_without_s
from .memo import Memo
from .sounds import indefinite_article
from .spelling import Speller
from .words import TAG_IDS, TaggedWord

_PLAIN = str.maketrans("‘’‛ʼ´`“”„‐‑", "''''''\"\"\"--", "\u00ad\u200b\u200c\u200d\u2060\ufeff")
_CONTRACTIONS = {"'s": "be", "'re": "be", "'m": "be", "'ve": "have", "'d": "have"}


def normalize(word: str) -> str:
    """Lower case, with plain quotes and no invisible characters."""
    if word.isascii() and "`" not in word:
        return word.lower()
    return unicodedata.normalize("NFKC", word.translate(_PLAIN)).lower() or word


@dataclass(eq=False)
class Lexicon:
    FORMAT = ("lexicon", 1)

    words: list[str]  # most frequent first
    counts: numpy.ndarray
    capitalized: numpy.ndarray  # even inside a sentence
    usual_tags: numpy.ndarray
    singulars: dict[str, str]  # of plural nouns, most frequent first; "clothes" is its own
    verb_lemmas: dict[str, str]
    plural_modifiers: list[str]  # "sports", "sales"
    compounds: str  # one "book shop" a line
    articles: dict[str, str]  # where usage says more about a or an than spelling does

    def __post_init__(self) -> None:
        self.ranks = dict(zip(self.words, range(len(self.words)), strict=True))
        self.meant: Memo[str, str] = Memo(self._meant)
        self._sounds: Memo[str, tuple[str, bool]] = Memo(
            lambda word: indefinite_article(word, self.articles)
        )
        self.tagged: Memo[tuple[str, str], TaggedWord] = Memo(
            lambda pair: TaggedWord(*pair, self.lemma(*pair))
        )

    def to_dict(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Lexicon":
        return cls(**data)

    def count(self, word: str) -> int:
        rank = self.ranks.get(word)
        return 0 if rank is None else int(self.counts[rank])

    def usual_tag(self, word: str) -> int:
        rank = self.ranks.get(word)
        return 0 if rank is None else int(self.usual_tags[rank])

    def is_capitalized(self, word: str) -> bool:
        rank = self.ranks.get(word)
        return rank is not None and bool(self.capitalized[rank])

    def lemma(self, norm: str, tag: str) -> str:
        if tag in ("NN", "NNS"):
            return self.singular(norm, tag) or norm
        if tag.startswith("VB") or (tag == "JJ" and norm.endswith("ed")):
            return _CONTRACTIONS.get(norm) or self.verb_lemmas.get(norm, norm)
        return norm

    def singular(self, noun: str, tag: str = "NNS") -> str | None:
        """The singular of a plural noun, and None for a noun that is not plural."""
        if noun in self.singulars or noun[-1] != "s":
            return self.singulars.get(noun)
        if self.count(noun) >= 20 and self.usual_tag(noun) == TAG_IDS["NN"]:
            return None  # "news", "physics"
        stems = stems_without_s(noun)
        for stem in stems:
            if self.usual_tag(stem) in (TAG_IDS["NN"], TAG_IDS["NNS"]):
                return self.singulars.get(stem, stem)
        if stems and tag == "NNS":
            return max(stems, key=self.count)
        return None

    def plural(self, noun: str) -> str:
        if noun in self._plurals:
            return self._plurals[noun]
        for cut in range(3, len(noun) - 2):  # "stepchild" follows "child"
            if noun[cut:] in self._plurals and min(map(self.count, (noun[:cut], noun[cut:]))) > 99:
                return noun[:cut] + self._plurals[noun[cut:]]
        return noun[:-2] + "es" if noun.endswith("sis") else add_s(noun)

    def is_compound(self, modifier: str, head: str) -> bool:
        return f"{modifier} {head}" in self._compounds

    def indefinite_article(self, word: str) -> tuple[str, bool]:
        """A or an before `word`, and whether the other one is surely wrong."""
        return self._sounds[word]

    def can_modify(self, plural: str) -> bool:
        """Whether a plural noun often stands before another noun, as "sports" does."""
        return plural in self._plural_modifiers

    @cached_property
    def fingerprint(self) -> int:
        """Networks know words by rank, so they work only with the lexicon that they met."""
        return zlib.crc32("\n".join(self.words).encode(errors="replace"))

    @cached_property
    def _plural_modifiers(self) -> frozenset[str]:
        return frozenset(self.plural_modifiers)

    @cached_property
    def _plurals(self) -> dict[str, str]:
        return {singular: plural for plural, singular in reversed(self.singulars.items())}

    @cached_property
    def _compounds(self) -> frozenset[str]:
        return frozenset(self.compounds.split("\n"))

    @cached_property
    def _speller(self) -> Speller:
        is_familiar = self.counts >= numpy.where(self.capitalized, 1000, 20)
        usable = numpy.flatnonzero(is_familiar).tolist()
        return Speller([self.words[rank] for rank in usable], self.count)

    def _meant(self, word: str) -> str:
        """The normalized word, respelled if it looks like a slip for a common one."""
        norm = normalize(word)
        if norm in self.ranks or not (norm.isascii() and norm.isalpha()):
            return norm
        may_be_name = not word.islower() and (len(word) < 9 or not word.istitle())
        if may_be_name or any(self.count(stem) >= 20 for stem in stems_without_s(norm)):
            return norm
        if self.singulars.get(plural := add_s(norm)) in (norm, plural):
            return norm  # "sunglass" is an error of number, not of spelling
        meant = self._speller.correct(norm)
        if norm[-1] not in "esz" and meant[-1] == "s" and self.usual_tag(meant) == TAG_IDS["NNS"]:
            return norm  # a guess must not make "a changeset" plural
        is_lost_plural = norm.endswith("s") and self.usual_tag(meant) == TAG_IDS["NN"]
        if is_lost_plural and meant != norm[:-1] and self._speller.correct(norm[:-1]) == meant:
            return meant if meant.endswith("s") else add_s(meant)  # "informatons"
        return meant
