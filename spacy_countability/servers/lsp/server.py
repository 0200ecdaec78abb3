"""The protocol's messages, and who answers each."""

from typing import BinaryIO

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from ..version import version
from .buffers import Buffers, Setup
from .replies import IGNORE, NAME

_SETTINGS_FILES = "**/{countability,pyproject}.toml"


def run(setup: Setup, output: BinaryIO) -> None:
    # With whole texts, pygls never has to place a change by its own count of lines.
    server = LanguageServer(NAME, version(), types.TextDocumentSyncKind.Full)
    buffers = Buffers(server, setup)
    _follow_files(server, buffers)
    _answer_requests(server, buffers)
    try:
        server.start_io(stdout=output)
    finally:
        buffers.forget_all()


def _follow_files(server: LanguageServer, buffers: Buffers) -> None:
    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    def opened(params: types.DidOpenTextDocumentParams) -> None:
        file = params.text_document
        buffers.open(file.uri, file.language_id, file.version, file.text)

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def changed(params: types.DidChangeTextDocumentParams) -> None:
        buffers.change(params)

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def closed(params: types.DidCloseTextDocumentParams) -> None:
        buffers.close(params.text_document.uri)

    @server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)
    def settings_changed(params: types.DidChangeWatchedFilesParams) -> None:
        buffers.check_all()

    @server.feature(types.INITIALIZED)
    def watch_settings(params: types.InitializedParams) -> None:
        workspace = server.client_capabilities.workspace
        watching = workspace and workspace.did_change_watched_files
        if watching and watching.dynamic_registration:
            options = {"watchers": [{"globPattern": _SETTINGS_FILES}]}
            watch = types.Registration(NAME, types.WORKSPACE_DID_CHANGE_WATCHED_FILES, options)
            server.client_register_capability(types.RegistrationParams([watch]))


def _answer_requests(server: LanguageServer, buffers: Buffers) -> None:
    quick_fix = types.CodeActionKind.QuickFix

    @server.feature(types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions([quick_fix]))
    async def actions(params: types.CodeActionParams) -> list[types.CodeAction]:
        if params.context.only and quick_fix not in params.context.only:
            return []
        checked = await buffers.checked(params.text_document.uri)
        return list(checked.actions(params.range)) if checked else []

    @server.feature(types.TEXT_DOCUMENT_HOVER)
    async def hover(params: types.HoverParams) -> types.Hover | None:
        texts = server.client_capabilities.text_document
        formats = texts and texts.hover and texts.hover.content_format
        checked = await buffers.checked(params.text_document.uri)
        in_markdown = types.MarkupKind.Markdown in (formats or ())
        return checked.hover(params.position, in_markdown) if checked else None

    @server.command(IGNORE)
    def ignore(uri: str, word: str) -> None:
        buffers.ignore(uri, word)
