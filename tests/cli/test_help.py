import re
import shlex
from importlib.metadata import version

import pytest
from typer.main import get_command
from typer.testing import CliRunner

from spacy_countability.cli.app import app

TOP = get_command(app)


def paths(command, *path):
    yield path
    for name, subcommand in getattr(command, "commands", {}).items():
        yield from paths(subcommand, *path, name)


def help_of(path):
    result = CliRunner().invoke(app, [*path, "--help"])
    assert result.exit_code == 0
    return result.output


def test_version():
    output = CliRunner().invoke(app, ["--version"]).output
    assert output == f"countability {version('spacy-countability')}\n"


@pytest.mark.parametrize("path", list(paths(TOP)), ids=" ".join)
def test_help_has_no_python_types(path):
    assert not re.search(r"[<\[](list|str|int|float|path)\b|\bNone\b", help_of(path))


@pytest.mark.parametrize(
    "path", [(), *((name,) for name in TOP.commands), ("steps", "benchmark")], ids=" ".join
)
def test_help_has_examples_that_the_commands_accept(path):
    examples = re.findall(r"^ +countability (.*?)(?:  .*| [<>|].*)?$", help_of(path), re.M)
    assert examples
    for example in examples:
        command, words = TOP, shlex.split(example, comments=True)
        while hasattr(command, "commands"):
            command = command.commands[words.pop(0)]
        assert command.make_context("countability", words).args == []
