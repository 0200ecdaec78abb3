"""A corpus, essays and configs that are small enough to train on in seconds."""

import json
import random
import shutil
from functools import cache
from pathlib import Path

from thinc.api import Config

from spacy_countability.workshop.corpus.workspace import Workspace
from spacy_countability.workshop.training import steps
from spacy_countability.workshop.training.finishing import fit_slips

ROOT = Path(__file__).parent.parent

# Here, unlike in English, "bottle" is mass: a pipeline that says so uses this corpus's lists.
_MASS = ["water", "music", "advice", "furniture", "sand", "bottle"]
_COUNT = ["book", "garden", "teacher", "car", "reason", "building"]
_PEOPLE = ["We", "They", "The students", "My friends"]
_SENTENCES = [
    "{people} needed {mass} for the journey.",
    "{people} did not have much {mass} last year.",
    "{people} found a {count} near the river.",
    "{people} wanted two {count}s and some {mass}.",
    "She said that the {count} was very old.",
    "He has a good {count} in the city.",
]
# A text keeps to one sense of "paper", and only the verb tells which.
_PAPER = ["{people} recycled paper at home.", "{people} published a paper in the spring."]
_CHANGES = {
    "tagger": {
        "model": {"words": 200, "embedding": 16, "width": 32},
        "rates": {"dense": 0.01},
        "training": {"epochs": 4, "batch_size": 300},
    },
    "usage": {
        "model": {"words": 200, "embedding": 8, "collocations": 500, "width": 32, "depth": 1},
        "rates": {"dense": 0.01},
        "training": {"epochs": 6, "batch_size": 64},
    },
    "maxent": {"training": {"batch_size": 64}},
}


def corpus_lines(source, documents=60):
    rng = random.Random(source)
    lines = []
    for number in range(documents):
        templates = [*rng.choices(_SENTENCES, k=8), *[rng.choice(_PAPER)] * 2]
        text = " ".join(
            template.format(
                people=rng.choice(_PEOPLE), mass=rng.choice(_MASS), count=rng.choice(_COUNT)
            )
            for template in templates
        )
        lines.append(json.dumps({"id": f"{source}/{number}", "text": text}) + "\n")
    return "".join(lines)


def write_corpus(folder):
    folder.mkdir(parents=True)
    for source in ("stories", "news"):
        (folder / f"{source}.jsonl").write_text(corpus_lines(source))
    return folder


def write_configs(folder):
    shutil.copytree(ROOT / "configs", folder)
    for name, changes in _CHANGES.items():
        path = folder / f"{name}.cfg"
        Config().from_disk(path).merge(changes).to_disk(path)
    return folder


def gold_essay(identifier, noun="book", **meta):
    """A missing article before `noun`, and two sentences that are right."""
    text = f"They found {noun} near the river. We needed water for the journey. He has a good car."
    start = text.index(noun)
    error = {"start": start, "end": start, "replacement": "a", "kind": "missing"}
    return {
        "id": identifier,
        "text": text,
        "corrected": text.replace(noun, f"a {noun}", 1),
        "errors": [{**error, "phrase": [start, start + len(noun)]}],
        **meta,
    }


def write_gold(path, essays):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(json.dumps(essay) + "\n" for essay in essays))
    return path


def interviews():
    return [gold_essay(f"E_file{number:05}") for number in range(8)]


def train(folder, workers):
    """Every step up to `slips`, in this process."""
    workspace, configs = Workspace(folder / "work"), write_configs(folder / "configs")
    config = {name: Config().from_disk(configs / f"{name}.cfg") for name in _CHANGES}
    steps.tag(workspace, write_corpus(folder / "corpus"), workers, shard_words=400)
    steps.lexicon(workspace, workers)
    steps.tagger(workspace, config["tagger"])
    steps.extract(workspace, workers, k=3, vocabulary=config["usage"]["model"]["words"])
    steps.lists(workspace, min_count=2)
    steps.expressions(workspace, workers)
    steps.maxent(workspace, config["maxent"])
    steps.usage(workspace, config["usage"])
    steps.combine(workspace)
    fit_slips(workspace, write_gold(folder / "jle.jsonl", interviews()))
    return workspace


def trained_workspace(tmp_path_factory):
    """Trained once for all the tests, which must leave its models as they are."""
    return _train_once(tmp_path_factory.getbasetemp() / "tiny", steps.Workers())


_train_once = cache(train)
