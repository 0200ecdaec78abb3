"""What only a real process shows: ways of starting, pipes, signals, terminals and workers."""

import os
import signal
import struct
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

from spacy_countability.cli import workers
from spacy_countability.cli.inputs import Input

ESSAY = (Path(__file__).parents[2] / "examples" / "essay.txt").read_text(encoding="utf-8")
MODULE = [sys.executable, "-m", "spacy_countability"]
on_posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and pseudo-terminals")


def after(setup):
    """The command, in a Python that runs `setup` first."""
    return [sys.executable, "-c", f"{setup}; from spacy_countability.cli import main; main()"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Its report is far more than a pipe holds, so the command waits for its reader."""
    folder = tmp_path_factory.mktemp("class")
    for index in range(8):
        (folder / f"{index}.txt").write_text(f"{ESSAY}\n" * 35, encoding="utf-8")
    return folder


@pytest.mark.parametrize(
    "command", [MODULE, [sys.executable, "-m", "spacy", "countability"]], ids=["module", "spacy"]
)
def test_a_failure_is_one_line_however_the_command_is_started(command):
    arguments = [*command, "check", "essay.txt", "--threshold", "7"]
    result = subprocess.run(arguments, capture_output=True, text=True)
    assert result.returncode == 2
    assert result.stderr == "error: --threshold must be from 0 to 1, not 7.0\n"


def test_only_what_a_run_needs_is_imported():
    script = """
import sys
import spacy_countability.cli.spacy_plugin
assert "spacy_countability.cli.app" not in sys.modules
before = set(sys.modules)
readers = "justhtml", "lxml", "pylatexenc", "pypdfium2", "striprtf"
try:
    spacy_countability.cli.main(["check"])
finally:
    unneeded = {"docx", "markdown_it", "jinja2", "charset_normalizer", *readers}
    print(unneeded & (set(sys.modules) - before))
"""
    result = subprocess.run([sys.executable, "-c", script], input=b"Hello.", capture_output=True)
    assert result.stdout.splitlines() == [b"No errors in 1 file.", b"1 word checked.", b"set()"]


def test_several_processes_give_the_same_report(folder, tmp_path):
    (long := tmp_path / "long.txt").write_text(f"{ESSAY}\n" * 70, encoding="utf-8")
    arguments = ["check", long, folder / "0.txt", "missing.txt", "--jobs"]
    spawning = after("import multiprocessing; multiprocessing.set_start_method('spawn')")
    one = subprocess.run([*MODULE, *arguments, "1"], capture_output=True)
    two = subprocess.run([*spawning, *arguments, "2"], capture_output=True)
    assert (two.returncode, two.stdout, two.stderr) == (2, one.stdout, one.stderr)


def test_only_much_text_gets_several_processes(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda pid: range(4), raising=False)
    essay = Input(Path("essay.txt"), Path("essay.txt"), size=3000)
    assert workers._useful_processes([essay] * 40) <= 1
    assert workers._useful_processes([essay] * 4000) == 4
    assert workers._useful_processes([Input(Path("book.txt"), Path("book.txt"), 10**6)]) == 4


@on_posix
@pytest.mark.parametrize(("ending", "jobs"), [("pipe", "1"), ("pipe", "2"), ("interrupt", "2")])
def test_a_closed_pipe_and_ctrl_c_end_quietly(folder, ending, jobs):
    with subprocess.Popen(
        [*MODULE, "check", folder, "--jobs", jobs],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        # A shell's background jobs ignore Ctrl-C, and would pass that on.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stdout.readline()
        if ending == "pipe":
            process.stdout.close()
        else:
            os.killpg(process.pid, signal.SIGINT)
        _, complaints = process.communicate(timeout=120)
    assert (process.returncode, complaints) == (141 if ending == "pipe" else 130, b"")


def on_terminal(command, path):
    """What a terminal is sent while the command works on a file."""
    import fcntl
    import pty
    import termios

    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    environment = {
        **os.environ,
        "TERM": "xterm",
        "NO_COLOR": "",
    }
    shown = b""
    with subprocess.Popen([*command, path], stdout=theirs, stderr=theirs, env=environment):
        os.close(theirs)
        with suppress(OSError):  # Linux ends a terminal's output with an error
            while part := os.read(ours, 4096):
                shown += part
    os.close(ours)
    return shown.decode()


@on_posix
def test_a_terminal_gets_colour_and_progress_but_not_an_essays_escape_codes(tmp_path):
    essay = tmp_path / "essay.txt"
    essay.write_text(f"{ESSAY}\nIt has \x1b[2J in it.", encoding="utf-8")
    slow = after("from spacy_countability.cli import progress; progress._DELAY_SECONDS = 0")
    report = on_terminal([*slow, "check"], essay)
    assert "\x1b[1m" in report and "Checking" in report
    fixed = on_terminal([*MODULE, "check", "--fix"], essay)
    assert r"It has \x1b[2J in it." in fixed and "\x1b" not in fixed
