import json

import pytest
from typer.testing import CliRunner

from spacy_countability.cli.app import app
from spacy_countability.workshop.benchmark import serving

pytest.importorskip("psutil")


def benchmark(folder, text):
    (folder / "essay.txt").write_text(text)
    options = ["--only=serving", "--requests=20", f"--output={folder / 'figures.json'}"]
    return CliRunner().invoke(app, ["steps", "benchmark", str(folder / "essay.txt"), *options])


def test_both_servers_are_measured(tmp_path, monkeypatch):
    monkeypatch.setattr(serving, "_UPLOAD_WORDS", 1500)
    monkeypatch.setattr(serving, "_FILE_WORDS", 100)
    result = benchmark(tmp_path, "We have no furnitures.\n\nAll is well.")
    assert result.exit_code == 0, result.output
    assert "16 clients" in result.output and "after an edit" in result.output
    figures = json.loads((tmp_path / "figures.json").read_text())["serving"]
    crowd = figures["many_clients"]
    assert (crowd["requests"], crowd["different_replies"]) == (20, 0)
    assert len(figures["megabytes"]) == 10 and figures["editor"]["words"] >= 100


def test_essays_with_no_text_are_refused(tmp_path):
    result = benchmark(tmp_path, "")
    assert result.exit_code == 2 and "no text to check" in result.output
