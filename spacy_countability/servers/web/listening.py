"""The socket, what is said about it at the start, and uvicorn on it."""

import errno
import socket
import sys
from dataclasses import dataclass

import uvicorn
from starlette.types import ASGIApp

from .guards import is_loopback

_LONGEST_ADDRESS = 1 << 20  # a GET has its text in the address
# A short request gives up the interpreter at each matrix product. Beside long work it would wait
# Python's usual 5 ms to get it back, hundreds of times.
_SWITCH_SECONDS = 0.0005


@dataclass(frozen=True)
class Address:
    host: str
    port: int

    @property
    def is_local(self) -> bool:
        return is_loopback(self.host)

    @property
    def url(self) -> str:
        """For a client on this computer."""
        host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(self.host, self.host)
        return f"http://[{host}]:{self.port}" if ":" in host else f"http://{host}:{self.port}"

    def greeting(self) -> str:
        lines = [
            "Countability is ready. Ctrl+C stops it.",
            f"  The page                     {self.url}/",
            f"  LibreOffice, browser add-on  {self.url}/v2",
            f"  Other LanguageTool clients   {self.url}",
        ]
        if self.is_local:
            return "\n".join([*lines, "Only this computer can reach it."])
        warning = (
            f"Warning: --host {self.host} exposes the page and the API to other computers, at this "
            f"one's name or address and port {self.port}. Anyone on the network can use them with "
            "no password, and essays travel unencrypted. No file on this computer can be read."
        )
        return "\n".join([*lines, warning])


def listen(host: str, port: int) -> socket.socket:
    try:
        found = socket.getaddrinfo(host.strip("[]"), port, type=socket.SOCK_STREAM)
        family, *_, address = min(found, key=lambda info: info[0] != socket.AF_INET)
        listener = socket.create_server(address, family=family)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise ValueError(f"port {port} is in use: choose another with --port") from None
        raise ValueError(f"cannot listen on {host}, port {port}: {error.strerror}") from None
    # Connections inherit this. Without it, each reply on a kept connection waits 40 ms.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def make_server(app: ASGIApp) -> uvicorn.Server:
    return uvicorn.Server(
        uvicorn.Config(
            app,
            http="h11",
            ws="none",
            lifespan="off",
            log_config=None,
            access_log=False,
            server_header=False,
            timeout_graceful_shutdown=1,
            h11_max_incomplete_event_size=_LONGEST_ADDRESS,
        )
    )


def run(app: ASGIApp, listener: socket.socket) -> None:
    sys.setswitchinterval(_SWITCH_SECONDS)
    make_server(app).run([listener])
