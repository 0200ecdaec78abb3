"""What the server refuses, and how it bears long work, many clients and its own faults."""

import base64
import json
import threading
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlencode

import pytest
from served import ESSAY, load, serving
from spacy.language import Language

from spacy_countability.servers import pipelines
from spacy_countability.servers.web import checker, languagetool

FORM = urlencode({"text": ESSAY, "language": "en"})
LONG = "Please wait for me. " * 400
reached, released = threading.Event(), threading.Event()


@Language.component("moody")
def moody(doc):
    if "wait" in doc.text:
        reached.set()
        assert released.wait(60)
    if "secret" in doc.text:
        raise KeyError(doc.text)
    return doc


@pytest.fixture(scope="module")
def moody_server():
    def load_moody():
        nlp = load()
        nlp.add_pipe("moody")
        return nlp

    with serving(load_moody) as server:
        yield server


@pytest.mark.parametrize("host", ["localhost", "LOCALHOST:1", "127.0.0.1:8081", "[::1]:8081"])
def test_this_computers_names_are_accepted(server, host):
    assert server.ask("/", host=host).status == 200


@pytest.mark.parametrize(
    "host", ["site.example", "localhost.site.example", "127.0.0.1.example", "a@localhost", "[", ""]
)
@pytest.mark.parametrize("path", ["/", "/v2/languages"])
def test_a_foreign_host_is_refused(server, host, path):
    reply = server.ask(path, host=host)
    assert reply.status == 400 and "Host" in reply.text


def test_an_exposed_server_goes_by_any_name_but_still_refuses_other_sites():
    with serving(local=False) as server:
        ask = lambda origin: server.ask("/v2/check", FORM, host="school.example", origin=origin)  # noqa: E731
        assert ask("http://school.example").status == 200
        assert ask("http://site.example").status == 403


@pytest.mark.parametrize("origin", ["moz-extension://1f-2e", "chrome-extension://abc"])
def test_extensions_may_read_replies(server, origin):
    replies = [
        server.ask("/v2/check", method="OPTIONS", origin=origin),
        server.ask("/v2/check", FORM, origin=origin),
        server.ask("/v2/check", "", origin=origin),
    ]
    assert [reply.status for reply in replies] == [204, 200, 400]
    assert {reply.headers["Access-Control-Allow-Origin"] for reply in replies} == {origin}


@pytest.mark.parametrize("origin", ["https://site.example", "null", "http://127.0.0.1:1"])
@pytest.mark.parametrize("method", ["POST", "OPTIONS"])
def test_web_sites_may_not(server, origin, method):
    reply = server.ask("/v2/check", FORM, method, origin=origin)
    assert reply.status == 403 and "Access-Control-Allow-Origin" not in reply.headers


@pytest.mark.parametrize("path", ["/page/../app.py", "/page/%2e%2e/app.py", "/page/", "/app.py"])
def test_no_address_is_a_path(server, path):
    assert server.ask(path).status == 404


def test_no_name_is_a_path(server, tmp_path):
    path = tmp_path / "essay.txt"
    path.write_text(ESSAY)
    assert server.result("check", str(path), "")["essays"][0]["text"] == ""
    reply = server.upload("fixed", str(path), "Other.", flags=[[]])
    assert reply.body == b"Other." and path.read_text() == ESSAY
    assert "essay" not in str(reply.headers) and reply.headers["Cache-Control"] == "no-store"


@pytest.mark.parametrize("path", ["/v2/check", "/page/check", "/page/handouts"])
def test_too_large_a_request_is_refused_unread(server, path):
    assert server.ask(path, b"", content_length=str(10**9)).status == 413


def test_a_client_that_sends_it_all_still_hears_the_refusal(server, monkeypatch):
    monkeypatch.setattr(languagetool, "_BODY_LIMIT", 10**6)
    assert server.ask("/v2/check", b"a" * 8 * 10**6).status == 413
    assert server.ask("/v2/check", iter([b"a" * 10**6] * 8)).status == 413  # of no stated length


def test_sixteen_clients_with_their_own_rules_get_what_one_does(server):
    asked = [
        {"text": ESSAY * (1 + n % 5), "disabledRules": "a_an" * (n % 2), "level": "picky" * (n % 3)}
        for n in range(48)
    ]
    with ThreadPoolExecutor(16) as clients:
        together = list(clients.map(lambda fields: server.matches(**fields), asked))
    assert together == [server.matches(**fields) for fields in asked]


def test_long_work_shows_progress_and_holds_up_nothing_short(moody_server):
    body = json.dumps({"name": "long.txt", "content": base64.b64encode(LONG.encode()).decode()})
    with moody_server.connect() as connection:
        connection.request("POST", "/page/check", body)
        lines = map(json.loads, connection.getresponse())
        assert reached.wait(60) and next(lines) == {"progress": 0}
        assert len(moody_server.matches(text=ESSAY)) == 2
        released.set()
        assert list(lines)[-1]["result"]["essays"][0]["words"] == 1600


def test_a_fault_of_ours_quotes_no_essay(moody_server, capfd, caplog):
    reply = moody_server.check(text="It is my secret.")
    streamed = moody_server.upload("check", "secret.txt", "It is my secret.")
    assert reply.status == 500 and "KeyError" in reply.text and "KeyError" in streamed.text
    logged = "".join(capfd.readouterr()) + caplog.text
    assert "KeyError" in logged and "my secret" not in logged + reply.text + streamed.text
    assert len(moody_server.matches(text=ESSAY)) == 2


def test_new_words_do_not_pile_up(monkeypatch):
    monkeypatch.setattr(pipelines, "_MOST_NEW_STRINGS", 300)
    reader = checker.Checker(lambda: load(disable=["a_an"])).reader()
    texts = (" ".join(f"w{n}x{m}" for m in range(100)) + f". {ESSAY}" for n in range(6))
    seen = [(len(doc.vocab.strings), len(doc._.article_errors)) for doc in reader.pipe(texts)]
    sizes, errors = zip(*seen, strict=True)
    assert sizes != tuple(sorted(sizes)) and set(errors) == {1}
