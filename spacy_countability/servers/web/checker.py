"""The pipelines that all requests share, each request with its own threshold."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import cast

from spacy.language import Language
from spacy.tokens import Doc

from ...documents.checking import check_documents
from ...documents.document import Document
from ...pipeline.article_errors import ArticleErrors
from ..pipelines import Lasting

STRICT, THOROUGH = 0.7, 0.35
_SHORT = 6000  # characters: a paragraph or a page, which someone is waiting for as they type


class _Lane:
    """One pipeline on one thread, so that its settings can change from text to text."""

    def __init__(self, pipeline: Lasting) -> None:
        self._pipeline = pipeline
        self._thread = ThreadPoolExecutor(1)

    def read(self, text: str, threshold: float | None, finds_errors: bool) -> Doc:
        def work() -> Doc:
            nlp = self._pipeline.using(threshold=threshold)
            detectors = [name for name, pipe in nlp.pipeline if isinstance(pipe, ArticleErrors)]
            return nlp(text, disable=[] if finds_errors else detectors)

        try:
            return self._thread.submit(work).result()
        except ValueError as error:  # which would pass for a fault in the request
            raise RuntimeError from error


@dataclass(frozen=True)
class Reader:
    """Stands in for a pipeline. Long texts take turns by passage, and short ones pass them."""

    short: _Lane
    long: _Lane
    threshold: float | None

    def pipe(self, texts: Iterable[str]) -> Iterator[Doc]:
        return (self._read(text, finds_errors=True) for text in texts)

    def labelled(self, text: str) -> Doc:
        return self._read(text, finds_errors=False)

    def check(self, document: Document, advance: Callable[[float], object]) -> None:
        check_documents([document], cast(Language, self), advance)

    def _read(self, text: str, finds_errors: bool) -> Doc:
        lane = self.short if len(text) <= _SHORT else self.long
        return lane.read(text, self.threshold, finds_errors)


class Checker:
    def __init__(self, load: Callable[[], Language]) -> None:
        # Editors' plug-ins send a long text again at each change.
        short, long = Lasting(load, remember=False), Lasting(load, remember=True)
        self._short, self._long = _Lane(short), _Lane(long)
        usual = short.saved.least_score
        self._thresholds = {"strict": max(STRICT, usual), "thorough": min(THOROUGH, usual)}

    def reader(self, level: str = "standard") -> Reader:
        """The standard level has the user's own threshold, and the others never cross it."""
        return Reader(self._short, self._long, self._thresholds.get(level))
