import json

import pytest
from tiny_project import gold_essay, write_gold
from typer.testing import CliRunner

from spacy_countability.cli.app import app

pytest.importorskip("harper")


def test_every_row_is_measured_and_both_checkers_are_scored(tmp_path):
    text = "He bought a umbrella yesterday."
    error = {"start": 10, "end": 11, "replacement": "an", "kind": "article", "phrase": [10, 20]}
    sound = {"text": text, "corrected": text.replace(" a ", " an "), "errors": [error]}
    gold = write_gold(tmp_path / "gold.jsonl", [sound, gold_essay("missing")])
    output = tmp_path / "benchmark.json"
    arguments = ["steps", "benchmark", str(gold), "--docs", "20", "--output", str(output)]
    result = CliRunner().invoke(app, [*arguments, "--only", "checking"])
    assert result.exit_code == 0, result.output
    for row in ("first result", "half of 20 Docs", "spacy --help"):
        assert row in result.output
    figures = json.loads(output.read_text())
    assert len(figures["memory"]["megabytes"]) == 10
    harper = figures["accuracy"]["Harper"]["correction"]
    assert (harper["precision"], harper["recall"]) == (1.0, 0.5)
    for method in ("context", "usage"):
        assert f"at {method}, against Harper" in result.output
        assert f"with our pipes at {method}" in result.output
        assert figures["accuracy"][method]["detection"]["recall"] >= 0.5


def test_essays_with_no_text_are_refused(tmp_path):
    (tmp_path / "empty.txt").touch()
    result = CliRunner().invoke(app, ["steps", "benchmark", str(tmp_path / "empty.txt")])
    assert result.exit_code == 2
    assert "no text to check" in result.output
