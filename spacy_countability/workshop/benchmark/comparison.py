"""Run the probes on the same essays, and set their figures side by side."""

import json
import os
import subprocess
import sys
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from ...corrections.essays import Essay
from ...corrections.metrics import MEASURES, Flag, judge_all, total
from ...feedback.essays import read_essays
from ...processes import ONE_THREAD
from ...reports.tables import markdown_table
from ..corpus.learners import teaches_slips
from ..corpus.teacher import find_teacher
from .probes import NEW_WORDS

_METHODS = ("context", "usage")
_ROUNDS = 3
_PROBES = Path(__file__).with_name("probes.py")


def compare(paths: Sequence[Path], docs: int) -> dict[str, Any]:
    if not all(map(find_spec, ("harper", "psutil"))):
        raise ValueError("The benchmark needs the `benchmark` extra of spacy_countability.")
    host = find_teacher()
    essays = [e for e in read_essays(paths) if isinstance(e, str) or not teaches_slips(e)]
    texts = [essay if isinstance(essay, str) else essay.text for essay in essays]
    words = sum(len(text.split()) for text in texts)
    if not words:
        raise ValueError(f"There is no text to check in {', '.join(map(str, paths))}.")
    typical = sorted(texts, key=len)[len(texts) // 2]
    *ours, harper, start = _fastest(
        *(("ours", texts, method) for method in _METHODS), ("rival", texts), ("start", typical)
    )
    checkers = {**dict(zip(_METHODS, ours, strict=True)), "Harper": harper}
    return {
        "essays": len(texts),
        "words": words,
        "words_per_second": {name: words / own["seconds"] for name, own in checkers.items()},
        "hosted": {
            "host": host,
            **{method: _probe("hosted", texts, method) for method in _METHODS},
        },
        "start": start,
        "memory": _probe("memory", texts, docs),
        "installed": {command: _probe("installed", command) for command in ("blank", "help")},
        "accuracy": {name: _accuracy(essays, own["flags"]) for name, own in checkers.items()},
    }


def tables(figures: dict[str, Any]) -> str:
    speeds = figures["words_per_second"]
    hosted, installed, memory = figures["hosted"], figures["installed"], figures["memory"]
    half = len(memory["megabytes"]) // 2
    early, late = max(memory["megabytes"][:half]), max(memory["megabytes"][half:])
    stream = (
        f"most MB beyond a blank pipeline, in the second and first half of {memory['docs']:,} Docs "
        f"with {NEW_WORDS} new words each"
    )
    tagger = f"seconds for {hosted['host']}'s tagger"
    rows = [
        *(_speeds(f"words a second at {m}, against Harper", speeds, m) for m in _METHODS),
        *(_times(f"{tagger}, with our pipes at {m} and without", hosted[m]) for m in _METHODS),
        ["seconds to a first result, beyond import spacy", figures["start"]["seconds"], None, None],
        [stream, round(late), round(early), late / early],
        _times('seconds for spacy.blank("de"), installed and not', installed["blank"]),
        _times("seconds for spacy --help, installed and not", installed["help"]),
    ]
    text = "Essays: {essays:,}. Words: {words:,}. Times are CPU time.\n\n".format(**figures)
    text += markdown_table(["measure", "ours", "other", "ratio"], rows)
    scores = [
        [name, measure, *own.values()]
        for name, measures in figures["accuracy"].items()
        for measure, own in measures.items()
    ]
    if scores:
        text += "\n" + markdown_table(["checker", "measure", "precision", "recall", "F0.5"], scores)
    return text


def _speeds(measure: str, speeds: dict[str, float], method: str) -> list[object]:
    ours, other = speeds[method], speeds["Harper"]
    return [measure, round(ours), round(other), ours / other]


def _times(measure: str, probe: dict[str, Any]) -> list[object]:
    ours, other = probe["seconds_with"], probe["seconds_without"]
    return [measure, ours, other, ours / other]


def _accuracy(essays: Sequence[Essay | str], flags: list[list[Any]]) -> dict[str, Any]:
    gold = {index: essay for index, essay in enumerate(essays) if isinstance(essay, Essay)}
    raised = ([Flag(*flag) for flag in flags[index]] for index in gold)
    judgements = judge_all(list(gold.values()), raised)
    return {measure: total(judgements, measure).scores() for measure in MEASURES if gold}


def _fastest(*probes: tuple[Any, ...]) -> list[dict[str, Any]]:
    """The probes take turns, since a shared machine's speed drifts from minute to minute."""
    rounds = [[_probe(*probe) for probe in probes] for _ in range(_ROUNDS)]
    return [min(runs, key=lambda run: run["seconds"]) for runs in zip(*rounds, strict=True)]


def _probe(name: str, *arguments: Any) -> dict[str, Any]:
    finished = subprocess.run(
        [sys.executable, str(_PROBES), name],
        input=json.dumps(arguments),
        capture_output=True,
        text=True,
        env={**os.environ, **ONE_THREAD},  # idle threads spin, which counts as CPU time
    )
    if finished.returncode:
        cause = finished.stderr.strip().rpartition("\n")[2] or f"exit code {finished.returncode}"
        raise ChildProcessError(f"The benchmark's `{name}` measurement failed: {cause}")
    return dict(json.loads(finished.stdout.splitlines()[-1]))
