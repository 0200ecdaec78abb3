"""What both components share: batching, and saving their settings and models."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, TypeVar

from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.tokens import Doc
from spacy.training import Example

from .. import storage
from ..batching import batch_by_length
from .analysis import BATCH_TOKENS, TAG_SOURCES, Reader
from .extensions import register_extensions
from .garbage import collector_paused
from .models import SUFFIX, Models, Source

_FORMAT = ("component", 1)
_SETTINGS = "settings"
Self = TypeVar("Self", bound="Component")


class Component(Pipe):
    _parts: tuple[str, ...]

    def __init__(self, name: str, tags: str, scorer: Callable[..., dict[str, Any]] | None) -> None:
        if tags not in TAG_SOURCES:
            raise ValueError(f"`tags` must be {' or '.join(TAG_SOURCES)}, not {tags!r}.")
        register_extensions()
        self.name = name
        self.scorer = scorer
        self._tags = tags
        self._models = Models()
        self._reader = Reader()

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (type(self), vars(self))

    def __call__(self, doc: Doc) -> Doc:
        with collector_paused():
            self._process([doc])
        return doc

    def pipe(self, stream: Iterable[Doc], *, batch_size: int | None = None) -> Iterator[Doc]:
        for docs in batch_by_length(stream, BATCH_TOKENS, batch_size):
            try:
                with collector_paused():
                    self._process(docs)
                yield from docs
            except Exception as error:
                self.get_error_handler()(self.name, self, docs, error)

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]] | None = None,
        *,
        nlp: Language | None = None,
        path: str | Path | None = None,
    ) -> None:
        """Use the model files in the folder `path` in place of the bundled ones.

        Nothing is learned from examples, since `spacy assemble` passes a dummy one.
        """
        if path is not None:
            if not any(Path(path).glob("*" + SUFFIX)):
                raise ValueError(f"{path} is not a folder of model files.")
            self._use(Models.from_folder(Path(path), self._parts))

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return storage.pack(*_FORMAT, self._serialize(set(exclude)))

    def from_bytes(self: Self, bytes_data: bytes, *, exclude: Iterable[str] = ()) -> Self:
        parts = storage.unpack(bytes_data, *_FORMAT, f"The data of {self.name!r}")
        return self._deserialize(
            lambda part: Source(parts[part], f"{self.name}/{part}"), set(exclude)
        )

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        # The settings name the other parts, so they are written last.
        for part, content in reversed(self._serialize(set(exclude)).items()):
            storage.write_atomically(Path(path, part + SUFFIX), content)

    def from_disk(self: Self, path: str | Path, *, exclude: Iterable[str] = ()) -> Self:
        def read(part: str) -> Source:
            file = Path(path, part + SUFFIX)
            if not file.is_file():
                raise storage.ModelFileError(f"{file} is missing from the saved pipeline.")
            return Source(file.read_bytes(), str(file))

        return self._deserialize(read, set(exclude))

    def _serialize(self, exclude: set[str]) -> dict[str, bytes]:
        parts = [part for part in self._parts if self._models.has(part) and part not in exclude]
        settings = {"parts": parts, "changed": self._changed_settings()}
        contents = {part: self._models.source(part).content for part in parts}
        return {_SETTINGS: storage.pack(*_FORMAT, settings), **contents}

    def _deserialize(self: Self, read: Callable[[str], Source], exclude: set[str]) -> Self:
        content, name = read(_SETTINGS)
        settings = storage.unpack(content, *_FORMAT, name)
        sources = {part: read(part) for part in settings["parts"] if part not in exclude}
        self._use(Models.from_saved(sources, self._parts))
        self._restore_settings(settings["changed"])
        return self

    def _join(self: Self, nlp: Language) -> Self:
        """Read each text once for all our components in this pipeline."""
        for _, other in nlp.components:
            if isinstance(other, Component):
                self._reader = other._reader
        return self

    def _use(self, models: Models) -> None:
        self._models = models.validated()

    def _changed_settings(self) -> dict[str, Any]:
        """Settings that were changed after the component was made, and so are not in its config."""
        return {}

    def _restore_settings(self, changed: dict[str, Any]) -> None:
        pass

    def _process(self, docs: Sequence[Doc]) -> None:
        raise NotImplementedError


def _unpickle(kind: type[Component], state: dict[str, Any]) -> Component:
    register_extensions()  # a new process has none yet
    component = kind.__new__(kind)
    vars(component).update({"_reader": Reader(), **state})
    return component
