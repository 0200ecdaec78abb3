import json
from pathlib import Path

import pytest

from spacy_countability.cli import main

# The teacher mends one plain error, overlooks another, and prefers "a" where "the" would do.
ORIGINAL = "My teacher gave me many informations about it. We ate a apple. I opened the door.\n"
CORRECTED = "My teacher gave me much information about it. We ate a apple. I opened a door.\n"
PARALLEL = ("old", "--corrected", "new")


@pytest.fixture
def evaluate(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for folder, text in (("old", ORIGINAL), ("new", CORRECTED)):
        Path(folder).mkdir()
        for name in ("ann.txt", "bo.txt"):
            Path(folder, name).write_text(text)

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main(["evaluate", *arguments])
        return stop.value.code, *capsys.readouterr()

    return run


def test_the_tables_and_the_json_give_the_same_figures(evaluate):
    code, out, _ = evaluate(*PARALLEL, "--output", "metrics/class.json")
    assert code == 0
    overall = next(line for line in out.splitlines() if line.startswith("all"))
    assert overall.split()[:6] == ["all", "2", "2", "2", "0.500", "(0.50-0.50)"]
    detection = json.loads(Path("metrics/class.json").read_text())["detection"]
    assert [detection[key] for key in ("true_positives", "misses", "f05")] == [2, 2, 0.5]
    assert detection["by_kind"]["number"]["recall"] == 1


def test_mistakes_are_listed_on_request(evaluate):
    assert "ann:" not in evaluate(*PARALLEL)[1]
    false_alarm, miss = evaluate(*PARALLEL, "--mistakes")[1].splitlines()[:2]
    assert false_alarm.startswith("ann:54: false positive (article): ")
    assert miss.startswith("ann:72: miss (article): ") and "opened [the -> a] door" in miss


def test_several_paths_are_scored_together_and_one_essay_has_no_interval(evaluate):
    Path("a.m2").write_text("S We ate a apple .\nA 2 3|||R:DET|||an|||REQUIRED|||-NONE-|||0\n")
    Path("b.json").write_text('{"text": "It rained.", "edits": []}')
    assert "Essays: 2." in evaluate("a.m2", "b.json")[1]
    code, out, _ = evaluate("a.m2", "--format", "m2", "--model", "blank:en", "--threshold", "0.5")
    assert code == 0 and "1.000" in out and "interval" not in out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["absent.m2"], "absent.m2: No such file"),
        (["old"], "give the corrected text too"),
        (["old/ann.txt", "--format", "m2"], "ann.txt, line 1: "),
        (["old", *PARALLEL], "one GOLD path"),
        ([*PARALLEL, "--model", "absent"], "'absent' is neither"),
        ([*PARALLEL, "--output", "old"], "is a folder"),
        ([*PARALLEL, "--output", "new/bo.txt"], "would overwrite"),
    ],
)
def test_bad_input_gets_one_line_and_exit_code_2(evaluate, arguments, cause):
    code, out, err = evaluate(*arguments)
    assert (code, out) == (2, "")
    assert cause in err and err.count("\n") == 1
