"""Our server on a free loopback port, and a plain client for it."""

import base64
import json
import threading
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from types import SimpleNamespace
from urllib.parse import urlencode

from spacy_countability import load
from spacy_countability.servers.web.app import build_app
from spacy_countability.servers.web.checker import Checker
from spacy_countability.servers.web.listening import listen, make_server

ESSAY = "He gave me many informations, and he lent me a umbrella."


class Client:
    def __init__(self, port):
        self.port = port
        self.url = f"http://127.0.0.1:{port}"

    def connect(self):
        return closing(HTTPConnection("127.0.0.1", self.port, timeout=60))

    def ask(self, path, body=None, method=None, **headers):
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        with self.connect() as connection:
            connection.request(method or ("GET" if body is None else "POST"), path, body, headers)
            reply = connection.getresponse()
            body = reply.read()
        text = body.decode(errors="replace")
        return SimpleNamespace(status=reply.status, headers=reply.headers, body=body, text=text)

    def check(self, **fields):
        return self.ask("/v2/check", urlencode({"language": "en-US", **fields}))

    def matches(self, **fields):
        reply = self.check(**fields)
        assert reply.status == 200, reply.text
        return json.loads(reply.body)["matches"]

    def upload(self, route, name, content, **fields):
        content = content.encode() if isinstance(content, str) else content
        body = {"name": name, "content": base64.b64encode(content).decode(), **fields}
        return self.ask(f"/page/{route}", json.dumps(body))

    def result(self, route, name, content, **fields):
        reply = self.upload(route, name, content, **fields)
        assert reply.status == 200, reply.text
        return json.loads(reply.text.splitlines()[-1])["result"]


@contextmanager
def serving(load=load, local=True):
    with listen("127.0.0.1", 0) as listener:
        client = Client(listener.getsockname()[1])
        server = make_server(build_app(Checker(load), local=local))
        thread = threading.Thread(target=server.run, args=[[listener]])
        thread.start()
        try:
            yield client
        finally:
            server.should_exit = True
            thread.join()


def cut(text, offset, length):
    """As Java would."""
    return text.encode("utf-16-le")[2 * offset : 2 * (offset + length)].decode("utf-16-le")
