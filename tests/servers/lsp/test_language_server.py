import asyncio
import sys
from collections import defaultdict

import pytest
import pytest_lsp
from lsprotocol import types
from pygls.protocol import default_converter
from pytest_lsp.client import DEFAULT_CLIENT_FEATURES, register_lsp_features
from served import ESSAY, cut

pytestmark = pytest.mark.asyncio(loop_scope="module")


def make_client():
    """With a queue, since `wait_for_notification` misses the second of two that come together."""
    client = pytest_lsp.LanguageClient(converter_factory=default_converter)
    client.published = defaultdict(asyncio.Queue)

    def publish(params):
        client.diagnostics[params.uri] = params.diagnostics
        client.published[params.uri].put_nowait(params)

    own = {types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS: publish}
    register_lsp_features(client, DEFAULT_CLIENT_FEATURES | own)
    return client


@pytest_lsp.fixture(
    config=pytest_lsp.ClientServerConfig(
        [sys.executable, "-m", "spacy_countability", "lsp"], make_client
    ),
    scope="module",
    loop_scope="module",
)
async def client(lsp_client: pytest_lsp.LanguageClient):
    capabilities = pytest_lsp.client_capabilities("visual-studio-code")
    capabilities.workspace.did_change_watched_files = None  # this client cannot watch
    await lsp_client.initialize_session(types.InitializeParams(capabilities))
    yield lsp_client
    await lsp_client.shutdown_session()
    assert lsp_client._server.returncode == 0


class File:
    def __init__(self, client, path, text, language="plaintext"):
        self.client, self.uri, self.version = client, path.as_uri(), 1
        self.id = types.TextDocumentIdentifier(self.uri)
        item = types.TextDocumentItem(self.uri, language, 1, text)
        client.text_document_did_open(types.DidOpenTextDocumentParams(item))

    def change(self, text, range=None):
        self.version += 1
        change = (
            types.TextDocumentContentChangePartial(range, text)
            if range
            else types.TextDocumentContentChangeWholeDocument(text)
        )
        identifier = types.VersionedTextDocumentIdentifier(self.version, self.uri)
        self.client.text_document_did_change(
            types.DidChangeTextDocumentParams(identifier, [change])
        )

    async def published(self):
        return await asyncio.wait_for(self.client.published[self.uri].get(), 60)

    async def diagnostics(self):
        params = await self.published()
        assert params.version == self.version
        return list(params.diagnostics)

    async def actions(self, range):
        params = types.CodeActionParams(self.id, range, types.CodeActionContext([]))
        return list(await self.client.text_document_code_action_async(params))

    async def hover(self, position):
        return await self.client.text_document_hover_async(types.HoverParams(self.id, position))


def covered(text, diagnostics):
    lines = text.split("\n")
    ends = ((each.range.start, each.range.end) for each in diagnostics)
    return [cut(lines[a.line], a.character, b.character - a.character) for a, b in ends]


@pytest.mark.parametrize(
    ("name", "language", "text"),
    [
        ("a.txt", "plaintext", "Hi\f there.\r\n\r\nI am 😀 now. Lend me a umbrella.\r\n"),
        ("a.md", "text", "`a apple`\n\nLend me a umbrella."),
        ("notes", "markdown", "    a apple is here\n\nLend me a umbrella."),
        ("a.mdx", "mdx", "<Note title='a apple' />\n\nLend me a umbrella."),
        ("a.tex", "latex", "% It is a apple.\nWe know that $a e$ holds. Lend me a umbrella."),
        ("notes", "restructuredtext", ".. It is a apple.\n\nLend me a umbrella."),
        ("a.rtf", "rtf", "{\\rtf1 Hello.\n\nLend me a umbrella.\n\n}"),
        ("a.html", "html", "<p title='a apple'>Lend me a umbrella.</p>"),
    ],
)
async def test_each_format(client, tmp_path, name, language, text):
    file = File(client, tmp_path / name, text, language)
    assert covered(text, await file.diagnostics()) == ["a umbrella"]


async def test_a_quick_fix_keeps_the_markup_and_clears_its_diagnostic(client, tmp_path):
    file = File(client, tmp_path / "a.md", "Hi\f 😀. Lend me a **umbrella** now.", "markdown")
    [diagnostic] = await file.diagnostics()
    [edit] = (await file.actions(diagnostic.range))[0].edit.changes[file.uri]
    assert (edit.range, edit.new_text) == (diagnostic.range, "an **umbrella")
    file.change(edit.new_text, edit.range)
    assert await file.diagnostics() == []


async def test_a_fix_that_would_break_the_markup_is_not_offered(client, tmp_path):
    file = File(client, tmp_path / "a.md", "She gave me **a** good advice.", "markdown")
    [diagnostic] = await file.diagnostics()
    titles = [action.title for action in await file.actions(diagnostic.range)]
    assert "Change to “some good advice”" in titles and "Change to “good advice”" not in titles


async def test_nothing_stale_is_sent(client, tmp_path):
    file = File(client, tmp_path / "a.txt", ESSAY)
    old = (await file.diagnostics())[0].range
    file.change(f"{ESSAY}\n\n" * 300)
    await asyncio.sleep(0.06)  # so that its check is likely to have begun
    file.change("All is well, and all will be well.")
    assert await file.actions(old) == [] and await file.hover(old.start) is None
    assert list(client.diagnostics[file.uri]) == []
    client.published.pop(file.uri)
    file.change(ESSAY)
    client.text_document_did_close(types.DidCloseTextDocumentParams(file.id))
    assert list((await file.published()).diagnostics) == []
    await File(client, tmp_path / "b.txt", ESSAY).diagnostics()
    assert list(client.diagnostics[file.uri]) == []


async def test_ignoring_a_word_saves_it_to_the_nearest_settings(client, tmp_path):
    settings = tmp_path / "pyproject.toml"
    settings.write_text("[tool.countability]  # ours\nthreshold = 0.6\n")
    file = File(client, tmp_path / "docs" / "a.txt", ESSAY)
    action = (await file.actions((await file.diagnostics())[0].range))[-1]
    assert action.title == "Ignore this word: “information”"
    # This client garbles an action's command. The test in Neovim runs the one that we send.
    command = types.ExecuteCommandParams("countability.ignore", [file.uri, "information"])
    client.workspace_execute_command(command)
    assert covered(ESSAY, await file.diagnostics()) == ["a umbrella"]
    assert settings.read_text() == (
        '[tool.countability]  # ours\nthreshold = 0.6\nignore = ["information"]\n'
    )


async def test_bad_settings_are_named_once_and_mended_ones_count(client, tmp_path):
    settings = tmp_path / "countability.toml"
    settings.write_text("threshold = 7")
    file = File(client, tmp_path / "a.txt", ESSAY)
    await file.diagnostics()
    file.change(ESSAY)
    assert await file.diagnostics() == []
    assert sum(str(settings) in shown.message for shown in client.messages) == 1
    settings.write_text('disable = ["a_an"]')
    client.workspace_did_change_watched_files(types.DidChangeWatchedFilesParams([]))
    assert covered(ESSAY, await file.diagnostics()) == ["many informations"]
