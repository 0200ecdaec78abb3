import os
import re
import signal
import subprocess
import sys

import pytest
from served import ESSAY, Client
from typer.testing import CliRunner

from spacy_countability.cli.app import app
from spacy_countability.servers.web.listening import Address


def run(*arguments):
    return CliRunner().invoke(app, arguments)


@pytest.mark.skipif(os.name != "posix", reason="sends Ctrl-C as a signal")
def test_from_start_to_ctrl_c(tmp_path):
    (tmp_path / "countability.toml").write_text('ignore = ["umbrella"]')
    command = [sys.executable, "-m", "spacy_countability", "serve", "--port=0", "--no-browser"]
    # Telemetry would leave files in these. No other variable is passed on, as one may turn it off.
    folders = dict.fromkeys(["TMPDIR", "HOME", "XDG_CACHE_HOME"], str(tmp_path))
    with subprocess.Popen(
        command,
        cwd=tmp_path,
        env=folders | {"PYTHONPATH": os.pathsep.join(sys.path)},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            greeting = "".join(process.stdout.readline() for _ in range(5))
            server = Client(int(re.search(r"http://127.0.0.1:(\d+)/v2", greeting)[1]))
            assert len(server.matches(text=ESSAY)) == 1
            assert server.ask("/v2/check?text=private").status == 400
            assert server.upload("check", "private.docx", b"private" * 10**6).status == 400
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=60)[0] == ""
        finally:
            process.kill()
    assert process.returncode == 130
    assert [path.name for path in tmp_path.iterdir()] == ["countability.toml"]


def test_a_port_in_use(server):
    result = run("serve", f"--port={server.port}", "--no-browser")
    assert result.exit_code == 2 and "in use: choose another with --port" in result.output


@pytest.mark.parametrize("command", [["serve", "--port=0", "--no-browser"], ["lsp"]])
def test_a_bad_model_fails_at_the_start(command):
    result = run(*command, "--model=absent")
    assert result.exit_code == 2 and "'absent'" in result.output


def test_the_greeting_says_what_is_exposed():
    assert "Only this computer" in Address("::1", 80).greeting()
    assert "http://[::1]:80/v2" in Address("::1", 80).greeting()
    exposed = Address("0.0.0.0", 80).greeting()
    assert all(part in exposed for part in ("no password", "unencrypted", "http://127.0.0.1:80/"))
