"""Experiment 5: the labelling rules against labels that were given by reading."""

from collections import Counter
from pathlib import Path

from ...grammar.labelling import LABEL_NAMES
from ...reports.tables import markdown_table
from ...storage import write_atomically
from ..corpus.workspace import Workspace
from .results import Result, skipped
from .survey import read_sample

# "neither" is for a word that is not a common head noun, or whose use shows no countability.
_ANSWERS = (*LABEL_NAMES, "neither")


def run(workspace: Workspace, labels_file: Path, unlabelled_file: Path) -> Result:
    answers, sample = read_labels(labels_file), read_sample(workspace)
    # The rules' own labels stay out of this file, so that they do not sway whoever reads it.
    unlabelled = [f"{key}\t\t{text}\n" for key, text, _ in sample if key not in answers]
    write_atomically(unlabelled_file, "".join(unlabelled).encode(errors="replace"))
    advice = (
        f"{len(unlabelled)} of the {len(sample)} sampled instances have no label in {labels_file}. "
        f"They are in {unlabelled_file}: fill in its second column, and add it to the labels."
    )
    pairs = Counter((rule, answers[key]) for key, _, rule in sample if key in answers)
    if not pairs:
        return skipped(advice)
    right = sum(pairs[name, name] for name in LABEL_NAMES)
    decidable = sum(count for (_, answer), count in pairs.items() if answer in LABEL_NAMES)
    confusion = {rule: {a: pairs[rule, a] for a in _ANSWERS} for rule in LABEL_NAMES}
    figures = {
        "instances": pairs.total(),
        "accuracy": right / pairs.total(),
        "accuracy_where_mass_or_count": right / decidable if decidable else None,
        "confusion": confusion,
    }
    table = markdown_table(
        ["the rules say", *(f"read as {answer}" for answer in _ANSWERS)],
        ([rule, *row.values()] for rule, row in confusion.items()),
    )
    summary = f"\nThe rules agree on {right} of {pairs.total()}: {figures['accuracy']:.3f}.\n"
    return Result(figures, table + summary + f"\n{advice}\n" * bool(unlabelled))


def read_labels(path: Path) -> dict[str, str]:
    labels = {}
    for number, line in enumerate(path.read_text("utf-8").splitlines(), 1):
        if line.strip() and not line.startswith("#"):
            key, answer, *_ = *line.split("\t"), ""
            if answer not in _ANSWERS:
                raise ValueError(
                    f"{path}, line {number}: expected a key, a tab, and one of "
                    f"{', '.join(_ANSWERS)}."
                )
            labels[key] = answer
    return labels
