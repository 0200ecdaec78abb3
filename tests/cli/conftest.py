import io
import sys

import pytest
from running import Result

from spacy_countability.cli import main


@pytest.fixture
def countability(tmp_path, monkeypatch, capsysbinary):
    """Runs the command in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        with pytest.raises(SystemExit) as stop:
            main(arguments)
        out, err = capsysbinary.readouterr()
        return Result(stop.value.code, out, err.decode())

    return run


@pytest.fixture
def check(countability):
    return lambda *arguments, **options: countability("check", *arguments, **options)
