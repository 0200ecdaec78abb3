"""The files that the editor has open, each checked again soon after it changes."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path, PurePath
from typing import TYPE_CHECKING, Protocol

from lsprotocol import types
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from ...documents.checking import check_documents
from ...documents.formats import InputFormat
from ...documents.reading import FORMATS
from ..texts import Mark, marks, text_document
from .positions import Positions
from .replies import NAME, Checked
from .settings_file import add_ignored

if TYPE_CHECKING:
    from spacy.language import Language

_PAUSE = 0.05  # seconds, so that a burst of changes is checked once
# Editors' names for a format, where they differ from its suffix.
_SUFFIXES = {"latex": ".tex", "plaintex": ".tex", "restructuredtext": ".rst", "quarto": ".qmd"}
_MARKUP = {
    suffix: format
    for suffix, format in FORMATS.items()
    if format is not InputFormat.TEXT and not format.is_binary
}


class Setup(Protocol):
    """What the command knows: where settings are, and the pipeline that they ask for."""

    def settings_file(self, folder: Path) -> Path | None: ...

    def pipeline(self, settings_file: Path | None) -> "Language": ...


@dataclass
class _Buffer:
    """One version of a file. A newer one takes its place, and so calls off its check."""

    uri: str
    language: str
    version: int
    text: str
    checking: "asyncio.Task[Checked | None]" = field(init=False)

    @property
    def path(self) -> Path | None:
        path = to_fs_path(self.uri) if self.uri.startswith("file:") else None
        return Path(path) if path else None

    @property
    def format(self) -> InputFormat:
        """By the editor's name for the language, unless the file's name tells more."""
        named = _SUFFIXES.get(self.language, f".{self.language}")
        own = PurePath(self.uri).suffix.lower()
        return _MARKUP.get(own) or _MARKUP.get(named) or InputFormat.TEXT


class _Superseded(Exception):
    pass


class Buffers:
    def __init__(self, server: LanguageServer, setup: Setup) -> None:
        self._server, self._setup = server, setup
        self._open: dict[str, _Buffer] = {}
        self._thread = ThreadPoolExecutor(1)
        self._complaints: dict[str, str] = {}

    def open(self, uri: str, language: str, version: int, text: str) -> None:
        buffer = self._open[uri] = _Buffer(uri, language, version, text)
        buffer.checking = asyncio.ensure_future(self._check(buffer))

    def change(self, params: types.DidChangeTextDocumentParams) -> None:
        if (old := self._open.get(params.text_document.uri)) is None:
            return
        text = old.text
        for change in params.content_changes:
            if isinstance(change, types.TextDocumentContentChangePartial):
                start, end = map(
                    self._positions(text).offset, (change.range.start, change.range.end)
                )
                text = text[:start] + change.text + text[end:]
            else:
                text = change.text
        self.open(old.uri, old.language, params.text_document.version, text)

    def close(self, uri: str) -> None:
        self._open.pop(uri, None)
        self._complaints.pop(uri, None)
        self._server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))

    def check_all(self) -> None:
        for old in list(self._open.values()):
            self.open(old.uri, old.language, old.version, old.text)

    def forget_all(self) -> None:
        self._open.clear()

    async def checked(self, uri: str) -> Checked | None:
        """Waits for the present text's result. None if the text changes meanwhile."""
        asked = self._open.get(uri)
        while asked and (buffer := self._open.get(uri)) and buffer.text == asked.text:
            result = await asyncio.shield(buffer.checking)
            if self._open.get(uri) is buffer:
                return result
        return None

    def ignore(self, uri: str, word: str) -> None:
        """With no settings file yet, one is made in the file's workspace, or else beside it."""
        path = _Buffer(uri, "", 0, "").path
        roots = [root for root in self._roots() if path is None or path.is_relative_to(root)]
        folder = roots[0] if roots else path.parent if path else Path.cwd()
        try:
            add_ignored(self._settings_file(path) or folder / "countability.toml", word)
        except (ValueError, OSError) as error:
            self._tell(f"“{word}” was not saved: {error}")
        self.check_all()

    async def _check(self, buffer: _Buffer) -> Checked | None:
        def heed_changes(share: float = 0) -> None:
            if self._open.get(buffer.uri) is not buffer:
                raise _Superseded

        await asyncio.sleep(_PAUSE)
        loop = asyncio.get_running_loop()
        try:
            found = await loop.run_in_executor(self._thread, self._find, buffer, heed_changes)
            self._complaints.pop(buffer.uri, None)
        except _Superseded:
            return None
        except Exception as error:  # whatever it was, the old diagnostics must go
            found = []
            self._complain(buffer.uri, error)
        if self._open.get(buffer.uri) is not buffer:
            return None
        checked = Checked(buffer.uri, found, self._positions(buffer.text))
        self._server.text_document_publish_diagnostics(
            types.PublishDiagnosticsParams(buffer.uri, checked.diagnostics(), buffer.version)
        )
        return checked

    def _find(self, buffer: _Buffer, heed_changes: Callable[[float], None]) -> list[Mark]:
        heed_changes(0)
        nlp = self._setup.pipeline(self._settings_file(buffer.path))
        document = text_document(buffer.text, buffer.format)
        check_documents([document], nlp, heed_changes)
        return list(marks(document))

    def _settings_file(self, path: Path | None) -> Path | None:
        own = [path.parent] if path else self._roots()
        return next(filter(None, map(self._setup.settings_file, [*own, Path.cwd()])), None)

    def _roots(self) -> list[Path]:
        workspace = self._server.workspace
        paths = [*map(to_fs_path, list(workspace.folders)), workspace.root_path]
        return [Path(path) for path in paths if path]

    def _positions(self, text: str) -> Positions:
        encoding = self._server.workspace.position_encoding or "utf-16"
        return Positions(text, types.PositionEncodingKind(encoding).value)

    def _complain(self, uri: str, error: Exception) -> None:
        """Once, and not at every key."""
        is_users = isinstance(error, ValueError | OSError)
        cause = str(error) if is_users else f"the checker failed ({type(error).__name__})"
        if cause not in self._complaints.values():
            self._tell(f"not checked: {cause}")
        self._complaints[uri] = cause

    def _tell(self, message: str) -> None:
        self._server.window_show_message(
            types.ShowMessageParams(types.MessageType.Error, f"{NAME}: {message}")
        )
