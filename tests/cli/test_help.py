import re
import shlex
from importlib.metadata import version
from pathlib import Path

import pytest
from typer.main import get_command
from typer.testing import CliRunner

from spacy_countability.cli.app import app

ROOT = Path(__file__).parents[2]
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
    assert not re.search(r"[<\[](list|str|int|float|path)\b|\bNone\b|\bx[<>]=", help_of(path))


@pytest.mark.parametrize("path", list(paths(TOP)), ids=" ".join)
def test_help_has_examples_that_the_commands_accept(path):
    lines = re.sub(r"\\\n +", "", help_of(path))
    found = re.findall(r"^ +countability (.*?)(?:  .*| [<>|].*)?$", lines, re.M)
    examples = [shlex.split(example, comments=True) for example in found]
    assert any(tuple(words[: len(path)]) == path for words in examples)
    for words in examples:
        assert all((ROOT / word).is_file() for word in words if word.startswith("configs/"))
        command = TOP
        while hasattr(command, "commands"):
            command = command.commands[words.pop(0)]
        assert command.make_context("countability", words).args == []


@pytest.mark.parametrize("path", list(paths(TOP)), ids=" ".join)
def test_usage_has_no_braces_or_doubled_brackets(path):
    assert not re.search(r"[{}]|\[\[|\]\]", help_of(path).partition("\n\n")[0])


@pytest.mark.parametrize("path", [(), ("steps",), ("experiments",)], ids=" ".join)
def test_a_list_of_commands_gives_each_summary_whole(path):
    listed = " ".join(help_of(path).partition("Commands:")[2].split())
    for name, command in (TOP.commands[path[0]] if path else TOP).commands.items():
        assert f"{name} {command.help.splitlines()[0]}" in listed
