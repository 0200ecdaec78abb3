"""A pipeline that runs for days, with settings that change from one text to the next."""

from collections.abc import Callable
from typing import Any

from spacy.language import Language

from ..pipeline.article_errors import ArticleErrors
from ..pipeline.memory import remember_paragraphs

_MOST_NEW_STRINGS = 20_000


class Lasting:
    """For one thread. With `remember`, the context network reads a paragraph only once."""

    def __init__(self, load: Callable[[], Language], *, remember: bool) -> None:
        self._load, self._remember = load, remember
        self._renew()
        self.saved = self._detector._settings

    def using(self, **settings: Any) -> Language:
        """A setting that is not given, or is empty, has the value that was loaded."""
        # A vocabulary keeps every word that it meets, and would grow for as long as we run.
        if len(self._nlp.vocab.strings) > self._most_strings:
            self._renew()
        saved = {name: getattr(self.saved, name) for name in ("threshold", "disable", "ignore")}
        given = {name: value for name, value in settings.items() if value not in (None, ())}
        self._detector.configure(**(saved | given))
        return self._nlp

    def _renew(self) -> None:
        nlp = self._load()
        if self._remember:
            remember_paragraphs(nlp)
        nlp("This is a sentence.")  # models load lazily
        self._detector = next(pipe for _, pipe in nlp.pipeline if isinstance(pipe, ArticleErrors))
        self._nlp, self._most_strings = nlp, len(nlp.vocab.strings) + _MOST_NEW_STRINGS
