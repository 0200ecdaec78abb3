"""The pipelines that all requests share, each request with its own threshold and rules."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any, cast

from spacy.language import Language
from spacy.tokens import Doc

from ...documents.checking import check_documents
from ...documents.document import Document

STRICT, THOROUGH = 0.7, 0.35
_SHORT = 6000  # characters: a paragraph or a page, which someone is waiting for as they type
_MOST_NEW_STRINGS = 20_000


class _Lane:
    """One pipeline on one thread, so that its settings can change from text to text."""

    def __init__(self, load: Callable[[], Language]) -> None:
        self._load = load
        self._thread = ThreadPoolExecutor(1)
        self._renew()
        self.settings = self._detector._settings

    def read(self, text: str, settings: dict[str, Any]) -> Doc:
        return self._thread.submit(self._read, text, settings).result()

    def _read(self, text: str, settings: dict[str, Any]) -> Doc:
        # A vocabulary keeps every word that it meets, and would grow for as long as we run.
        if len(self._nlp.vocab.strings) > self._most_strings:
            self._renew()
        self._detector.configure(**settings)
        return self._nlp(text)

    def _renew(self) -> None:
        nlp = self._load()
        nlp("This is a sentence.")  # models load lazily
        factories = {nlp.get_pipe_meta(name).factory: pipe for name, pipe in nlp.pipeline}
        self._detector: Any = factories["article_errors"]
        self._nlp, self._most_strings = nlp, len(nlp.vocab.strings) + _MOST_NEW_STRINGS


@dataclass(frozen=True)
class Reader:
    """Stands in for a pipeline. Long texts take turns by passage, and short ones pass them."""

    short: _Lane
    long: _Lane
    settings: dict[str, Any]

    def pipe(self, texts: Iterable[str]) -> Iterator[Doc]:
        for text in texts:
            yield (self.short if len(text) <= _SHORT else self.long).read(text, self.settings)

    def check(self, document: Document, advance: Callable[[float], object]) -> None:
        check_documents([document], cast(Language, self), advance)


class Checker:
    def __init__(self, load: Callable[[], Language]) -> None:
        self._short, self._long = _Lane(load), _Lane(load)
        self.threshold: float = self._short.settings.least_score

    def reader(self, threshold: float | None = None, disable: Sequence[str] = ()) -> Reader:
        """As with the flags of `check`, a threshold replaces the user's, and the list adds."""
        saved = self._short.settings
        settings = {
            "threshold": saved.threshold if threshold is None else threshold,
            "disable": [*saved.disable, *disable],
        }
        return Reader(self._short, self._long, settings)
