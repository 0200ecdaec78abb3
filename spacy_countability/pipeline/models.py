"""The learned parts that a component works with: the bundled ones, or the user's in their place."""

import hashlib
import zlib
from collections.abc import Iterable, Mapping
from functools import cache, cached_property
from pathlib import Path
from threading import RLock
from typing import Any, NamedTuple
from weakref import WeakValueDictionary

from .. import storage
from ..classifiers.combined import Combination
from ..classifiers.counts import Counts
from ..classifiers.maxent import MaxEnt
from ..detection.scoring.slips import Slips
from ..grammar.expressions import Expressions
from ..grammar.habits import Habits
from ..grammar.lexicon import Lexicon
from ..networks.context import ContextNetwork
from ..networks.tagger import Tagger
from ..networks.usage import UsageNetwork
from .feedback import Feedback

BUNDLED = Path(__file__).parent.parent / "data"
SUFFIX = ".msgpack"
PARTS: dict[str, Any] = {
    part.FORMAT[0]: part
    for part in (
        Lexicon,
        Tagger,
        Counts,
        MaxEnt,
        UsageNetwork,
        ContextNetwork,
        Combination,
        Habits,
        Expressions,
        Slips,
        Feedback,
    )
}
_BUILT_ON_LEXICON = (Tagger, UsageNetwork)
_TIED_TO_LEXICON = (*_BUILT_ON_LEXICON, Habits)
# The CRC-32 of each such part that an earlier release bundled.
_ONCE_BUNDLED = {"lexicon": {0x5D8610DF}, "tagger": {0xC74312B8}, "usage": {0x2FB9962B},
                 "habits": {0x9FE78ECA}}  # fmt: skip

# Both components of a pipeline hold the same parts; each is parsed once.
_PARSED: WeakValueDictionary[tuple[str, int], Any] = WeakValueDictionary()
_PARSING = RLock()


class Source(NamedTuple):
    content: bytes
    name: str  # for error messages


class Models:
    """Parts load when first used."""

    def __init__(self, own: Mapping[str, Source] | None = None) -> None:
        self._own = dict(own or {})
        self._loaded: dict[str, Any] = {}

    @cached_property
    def trusted_words(self) -> frozenset[str]:
        """Words that a teacher let stand, and that are therefore not taken for misspellings."""
        return frozenset(self.feedback.words if self.feedback else ())

    def __reduce__(self) -> tuple[Any, ...]:
        return Models, (self._own,)

    @classmethod
    def from_folder(cls, folder: Path, parts: Iterable[str] = PARTS) -> "Models":
        """Use those of `parts` that `folder` has."""
        paths = {part: folder / (part + SUFFIX) for part in parts}
        found = {part: path for part, path in paths.items() if path.is_file()}
        return cls.from_sources({part: Source(p.read_bytes(), str(p)) for part, p in found.items()})

    @classmethod
    def from_sources(cls, sources: Mapping[str, Source]) -> "Models":
        return cls({part: s for part, s in sources.items() if not _is_bundled(part, s.content)})

    @classmethod
    def from_saved(cls, sources: Mapping[str, Source], parts: Iterable[str]) -> "Models":
        """Today's bundled parts fill the gaps in `parts`, and do not fit an earlier release's."""
        if _ONCE_BUNDLED.keys() & {*parts} - sources.keys():
            sources = {
                part: source
                for part, source in sources.items()
                if zlib.crc32(source.content) not in _ONCE_BUNDLED.get(part, ())
            }
        return cls.from_sources(sources)

    def with_part(self, part: Any) -> "Models":
        name = part.FORMAT[0]
        return Models({**self._own, name: Source(self.pack(part), name)})

    def without(self, part: str) -> "Models":
        return Models({name: source for name, source in self._own.items() if name != part})

    def overlaid(self, other: "Models") -> "Models":
        return Models({**self._own, **other._own})

    def validated(self) -> "Models":
        """Open the user's own parts now, so that a damaged one is refused where it is loaded."""
        for part in self._own:
            self._get(part)
        return self

    def pack(self, part: Any) -> bytes:
        data = part.to_dict()
        if isinstance(part, _TIED_TO_LEXICON):
            data["lexicon"] = self.lexicon.fingerprint
        return storage.pack(part.FORMAT[0], part.FORMAT[1], data)

    def has(self, part: str) -> bool:
        return part in self._own or part != "feedback"

    def source(self, part: str) -> Source:
        if part in self._own:
            return self._own[part]
        path = BUNDLED / (part + SUFFIX)
        if not path.is_file():
            raise storage.ModelFileError(f"{path} is missing: reinstall spacy_countability.")
        return Source(path.read_bytes(), str(path))

    @property
    def lexicon(self) -> Lexicon:
        return self._get("lexicon")

    @property
    def tagger(self) -> Tagger:
        return self._get("tagger")

    @property
    def counts(self) -> Counts:
        return self._get("counts")

    @property
    def maxent(self) -> MaxEnt:
        return self._get("maxent")

    @property
    def usage(self) -> UsageNetwork:
        return self._get("usage")

    @property
    def context(self) -> ContextNetwork:
        return self._get("context")

    @property
    def combination(self) -> Combination:
        return self._get("combination")

    @property
    def habits(self) -> Habits:
        return self._get("habits")

    @property
    def expressions(self) -> Expressions:
        return self._get("expressions")

    @property
    def slips(self) -> Slips:
        return self._get("slips")

    @property
    def feedback(self) -> Feedback | None:
        return self._get("feedback") if self.has("feedback") else None

    def _get(self, part: str) -> Any:
        if part not in self._loaded:
            with _PARSING:
                self._loaded[part] = self._load(part)
        return self._loaded[part]

    def _load(self, part: str) -> Any:
        lexicon = self.lexicon if PARTS[part] in _TIED_TO_LEXICON else None
        if part not in self._own and (lexicon is None or "lexicon" not in self._own):
            return _bundled(part, lexicon)
        source = self.source(part)
        key = (hashlib.sha256(source.content).hexdigest() + part, id(lexicon))
        _PARSED[key] = parsed = _PARSED.get(key) or _parse(part, source, lexicon)
        return parsed


@cache
def _bundled(part: str, lexicon: Lexicon | None) -> Any:
    return _parse(part, Models().source(part), lexicon)


def _is_bundled(part: str, content: bytes) -> bool:
    path = BUNDLED / (part + SUFFIX)
    return path.is_file() and path.stat().st_size == len(content) and path.read_bytes() == content


def _parse(part: str, source: Source, lexicon: Lexicon | None) -> Any:
    kind = PARTS[part]
    data = storage.unpack(source.content, part, kind.FORMAT[1], source.name)
    if lexicon is not None and data.pop("lexicon", None) != lexicon.fingerprint:
        raise storage.ModelFileError(
            f"{source.name} was trained with another lexicon. Use the lexicon, tagger, usage and "
            "habits files of one training run together."
        )
    try:
        return kind.from_dict(data, lexicon) if kind in _BUILT_ON_LEXICON else kind.from_dict(data)
    except (KeyError, TypeError, ValueError) as error:
        raise storage.ModelFileError(f"{source.name} is damaged: {error!r}") from error
