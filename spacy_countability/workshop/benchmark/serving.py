"""How `countability serve` and `countability lsp` bear load, each in a process of its own."""

import json
import re
import subprocess
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from importlib.util import find_spec
from itertools import cycle, islice
from pathlib import Path
from statistics import median, quantiles
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any
from urllib.parse import urlencode

from ...feedback.essays import read_essays
from ...reports.tables import markdown_table

_CLIENTS = 16
_SAMPLE = 200  # different paragraphs
_UPLOAD_WORDS, _FILE_WORDS = 30_000, 10_000
_EDITS = 7


def measure(paths: Sequence[Path], requests: int) -> dict[str, Any]:
    """Times are by the clock. Each request is a paragraph of the essays."""
    if not find_spec("psutil"):
        raise ValueError("The benchmark needs the `benchmark` extra of spacy_countability.")
    texts = (essay if isinstance(essay, str) else essay.text for essay in read_essays(paths))
    paragraphs = [part for text in texts for part in re.split(r"\n\s*\n", text) if part.strip()]
    if not paragraphs:
        raise ValueError(f"There is no text to check in {', '.join(map(str, paths))}.")
    sample = list(islice(cycle(paragraphs), min(_SAMPLE, requests)))
    web = _web(sample, "\n\n".join(_filled(paragraphs, _UPLOAD_WORDS)), requests)
    return web | {"editor": _editor(_filled(paragraphs, _FILE_WORDS))}


def table(figures: dict[str, Any]) -> str:
    crowd, editor, megabytes = figures["many_clients"], figures["editor"], figures["megabytes"]
    latencies = {
        "one client": figures["one_client"],
        f"one client, beside a text of {_UPLOAD_WORDS:,} words": figures["beside_long_text"],
        f"{_CLIENTS} clients": crowd,
    }
    rows: list[list[object]] = [
        [f"ms for {who}: median, 95th percentile", "{median_ms:.0f}, {p95_ms:.0f}".format(**own)]
        for who, own in latencies.items()
    ]
    rows += [
        [f"requests a second, from {_CLIENTS} clients", round(crowd["requests_per_second"])],
        ["replies that differ from one client's", crowd["different_replies"]],
        ["MB after a tenth of the requests, and all", f"{megabytes[0]:.0f}, {megabytes[-1]:.0f}"],
        [f"seconds to diagnostics on opening {editor['words']:,} words", editor["seconds_to_open"]],
        ["seconds to diagnostics after an edit", editor["seconds_after_edit"]],
    ]
    words = round(figures["words_per_request"])
    head = f"Requests: {crowd['requests']:,}, of {words:,} words each. Times are by the clock.\n\n"
    return head + markdown_table(["measure", "value"], rows)


def _filled(paragraphs: list[str], words: int) -> list[str]:
    """Numbered, so that no paragraph repeats another."""
    filled: list[str] = []
    for number, paragraph in enumerate(cycle(paragraphs), 1):
        if words <= 0:
            break
        filled.append(f"{number}. {paragraph}")
        words -= len(paragraph.split())
    return filled


@contextmanager
def _running(*arguments: str) -> Iterator[Any]:
    """In an empty folder with empty settings, so that the defaults are measured."""
    with TemporaryDirectory() as folder:
        settings = Path(folder, "countability.toml")
        settings.touch()
        command = [sys.executable, "-m", "spacy_countability", *arguments, f"--config={settings}"]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
            try:
                yield process
            finally:
                process.kill()


def _web(sample: list[str], long_text: str, requests: int) -> dict[str, Any]:
    import psutil

    with _running("serve", "--port=0", "--no-browser") as server:
        ports = (int(m[1]) for line in server.stdout if (m := re.search(rb":(\d+)/", line)))
        if (port := next(ports, None)) is None:
            raise ChildProcessError("`countability serve` did not start.")
        alone = _ask(port, sample)
        expected = {text: reply for text, (reply, _) in zip(sample, alone, strict=True)}
        stream = cycle(sample)
        megabytes, seconds, differences = [], [], 0
        start = perf_counter()
        with ThreadPoolExecutor(_CLIENTS) as clients:
            for _ in range(10):
                batch = list(islice(stream, requests // 10))
                shares = [batch[client::_CLIENTS] for client in range(_CLIENTS)]
                answers = clients.map(lambda share: _ask(port, share), shares)
                for share, replies in zip(shares, answers, strict=True):
                    for text, (reply, taken) in zip(share, replies, strict=True):
                        differences += reply != expected[text]
                        seconds.append(taken)
                megabytes.append(psutil.Process(server.pid).memory_info().rss / 1e6)
            elapsed = perf_counter() - start
            upload = clients.submit(_ask, port, [long_text])
            beside: list[float] = []
            while len(beside) < 2 or not upload.done():
                beside.append(_ask(port, [next(stream)])[0][1])
            upload.result()
    return {
        "words_per_request": sum(len(text.split()) for text in sample) / len(sample),
        "one_client": _latency([taken for _, taken in alone]),
        "beside_long_text": _latency(beside),
        "many_clients": {
            "clients": _CLIENTS,
            "requests": len(seconds),
            "requests_per_second": len(seconds) / elapsed,
            "different_replies": differences,
            **_latency(seconds),
        },
        "megabytes": megabytes,  # after each tenth of the requests
    }


def _ask(port: int, texts: Sequence[str]) -> list[tuple[bytes, float]]:
    answers = []
    with closing(HTTPConnection("127.0.0.1", port, timeout=300)) as connection:
        for text in texts:
            start = perf_counter()
            connection.request("POST", "/v2/check", urlencode({"text": text, "language": "en"}))
            response = connection.getresponse()
            answers.append((response.read(), perf_counter() - start))
            if response.status != 200:
                raise ChildProcessError(f"`countability serve` answered {response.status}.")
    return answers


def _latency(seconds: list[float]) -> dict[str, float]:
    slow = quantiles(seconds, n=20, method="inclusive")[-1]
    return {"median_ms": 1000 * median(seconds), "p95_ms": 1000 * slow}


def _editor(paragraphs: list[str]) -> dict[str, Any]:
    paragraphs = list(paragraphs)
    file = {"uri": "untitled:essay", "version": 0}
    with _running("lsp") as server:
        _exchange(server, "initialize", {"processId": None, "capabilities": {}}, id=1)
        text = "\n\n".join(paragraphs)
        opened = {"textDocument": file | {"languageId": "plaintext", "text": text}}
        first = _exchange(server, "textDocument/didOpen", opened)
        seconds = []
        for edit in range(_EDITS):
            paragraphs[len(paragraphs) * edit // _EDITS] += " She gave me a good advice."
            change = {
                "textDocument": file | {"version": edit + 1},
                "contentChanges": [{"text": "\n\n".join(paragraphs)}],
            }
            seconds.append(_exchange(server, "textDocument/didChange", change))
    return {
        "words": len(text.split()),
        "seconds_to_open": first,
        "seconds_after_edit": median(seconds),
    }


def _exchange(server: Any, method: str, params: dict[str, Any], **fields: int) -> float:
    """The seconds until the server's next message, which must be a result or diagnostics."""
    body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **fields}).encode()
    start = perf_counter()
    server.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
    server.stdin.flush()
    head = b""
    while (line := server.stdout.readline()).strip():
        head += line
    length = re.search(rb"Content-Length: (\d+)", head)
    reply = json.loads(server.stdout.read(int(length[1]))) if length else {}
    if "result" not in reply and reply.get("method") != "textDocument/publishDiagnostics":
        raise ChildProcessError(f"`countability lsp` did not answer {method}: {reply}")
    return perf_counter() - start
