"""`countability serve`."""

import logging
import os
import sys
import threading
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Annotated

from typer import Option, echo

from .config import load_settings
from .models import load_pipeline

ConfigOption = Annotated[
    Path | None,
    Option(metavar="FILE", help="Settings in TOML. Default: the nearest countability.toml."),
]
ModelOption = Annotated[
    str | None, Option(metavar="NAME", help="A spaCy pipeline's name or folder.")
]


def serve(
    port: Annotated[
        int, Option(min=0, max=65535, metavar="N", help="The port; 0 for any free one.")
    ] = 8081,
    host: Annotated[
        str, Option(metavar="ADDRESS", help="Where to listen. 0.0.0.0 lets your whole network in.")
    ] = "127.0.0.1",
    no_browser: Annotated[bool, Option("--no-browser", help="Do not open the page.")] = False,
    config: ConfigOption = None,
    model: ModelOption = None,
) -> None:
    """Check essays on a web page, and for LanguageTool's clients.

    \b
    Examples:
      countability serve
      countability serve --port 8090 --no-browser
      countability serve --model my-class
    """
    settings = load_settings(config, None, [], [])

    from ..servers.web.app import build_app
    from ..servers.web.checker import Checker
    from ..servers.web.listening import Address, listen, run

    with listen(host, port) as listener:
        address = Address(*listener.getsockname()[:2])
        checker = Checker(partial(load_pipeline, model, **asdict(settings)))
        silence_libraries()
        echo(address.greeting())
        if not no_browser:
            _open_browser(f"{address.url}/")
        run(build_app(checker, local=address.is_local), listener)


def silence_libraries() -> None:
    """What they log or warn of may quote an essay."""
    logging.captureWarnings(True)
    logging.disable()


def _open_browser(url: str) -> None:
    import webbrowser

    # With no screen, a text browser would take over the terminal.
    has_screen = any(map(os.getenv, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")))
    if has_screen or sys.platform != "linux":
        threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()
