"""project.yml itself, as `spacy project` runs it."""

import hashlib
import json
import os
import shlex
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
import spacy
import srsly
import tiny_project
from typer.testing import CliRunner
from weasel.util import load_project_config, split_command

from spacy_countability.cli.app import app


@pytest.fixture
def project(tmp_path):
    """The real project.yml, with its assets on a loopback server."""
    served = tiny_project.write_corpus(tmp_path / "served")
    folder = tmp_path / "my project"
    tiny_project.write_configs(folder / "configs")
    handler = partial(SimpleHTTPRequestHandler, directory=served)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        config = srsly.read_yaml(tiny_project.ROOT / "project.yml")
        config["vars"] |= {"work": "my work", "shard_words": 2000, "processes": 1}
        config["assets"] = [
            {
                "dest": f"assets/corpus/{path.name}",
                "url": f"http://127.0.0.1:{server.server_port}/{path.name}",
                "checksum": hashlib.md5(path.read_bytes()).hexdigest(),
            }
            for path in sorted(served.iterdir())
        ]
        srsly.write_yaml(folder / "project.yml", config)
        yield folder
        server.shutdown()


def python(folder, *arguments, succeeds=True, **environment):
    finished = subprocess.run(
        [sys.executable, *arguments],
        cwd=folder,
        env={**os.environ, "NO_PROXY": "127.0.0.1", "PIP_NO_INDEX": "1", **environment},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    assert (finished.returncode == 0) == succeeds, finished.stdout
    return finished.stdout


def run(folder, *arguments, **options):
    return python(folder, "-m", "spacy", "project", *arguments, **options)


def test_from_downloads_to_an_installed_pipeline(project):
    assert "news.jsonl is missing" in run(project, "run", "all", succeeds=False)
    run(project, "assets")
    run(project, "run", "all")

    work = project / "my work"
    metrics = json.loads((work / "metrics.json").read_text())
    assert metrics["held_out"]["labels"]["decision_list"]["accuracy"] > 0.9
    assert metrics["learners"] == {}

    [wheel] = (work / "dist").glob("*.whl")
    python(project, "-m", "pip", "install", "--no-deps", "--target", "site", wheel)
    probe = "import spacy; print(spacy.load('en_countability')('We found a bottle.')[3]._.mc)"
    assert python(project, "-c", probe, PYTHONPATH="site").split() == ["mass"]

    # What a kill during tagging leaves: some shards, and no entry in the lock file.
    lost, *kept = sorted(work.glob("tagged-*/*"))
    content, stamps = lost.read_bytes(), [path.stat().st_mtime_ns for path in kept]
    lost.unlink()
    lock = srsly.read_yaml(project / "project.lock")
    del lock["tag"]
    srsly.write_yaml(project / "project.lock", lock)
    assert run(project, "run", "all").count("Running command") == 2  # verify and tag
    assert lost.read_bytes() == content
    assert kept and [path.stat().st_mtime_ns for path in kept] == stamps


def test_paths_with_spaces_survive_windows_way_of_splitting(project):
    (project / "my essay.txt").write_text("We poured much glorp into the bowl.")
    config = load_project_config(project, overrides={"vars.corrected": "my essay.txt"})
    [line] = next(command for command in config["commands"] if command["name"] == "teach")["script"]
    python(project, *shlex.split(line, posix=False)[1:])
    assert (project / "work" / "class" / "config.cfg").is_file()


def test_verify_refuses_a_corrupt_file_but_not_another_corpus(project, monkeypatch):
    monkeypatch.chdir(project)
    tiny_project.write_corpus(project / "assets" / "corpus")
    (project / "assets" / "corpus" / "news.jsonl").write_text("cut short")
    results = {
        corpus: CliRunner().invoke(app, ["steps", "verify", "--corpus", corpus])
        for corpus in ("assets/corpus", "../served", "nowhere")
    }
    assert [result.exit_code for result in results.values()] == [2, 0, 2]
    assert "news.jsonl is corrupt" in results["assets/corpus"].output
    assert "nowhere does not exist" in results["nowhere"].output


def test_the_feedback_workflow_saves_a_pipeline(project):
    (project / "essay.txt").write_text("We poured much glorp into the bowl. They sell glorp here.")
    run(project, "run", "feedback", ".", "--vars.corrected", "essay.txt")
    assert spacy.load(project / "work" / "class")("We need a glorp.")[3]._.mc == "mass"


def test_the_experiments_workflow_runs_without_learner_data(project, tmp_path_factory, monkeypatch):
    monkeypatch.chdir(project)
    work = tiny_project.trained_workspace(tmp_path_factory).root
    labels = tiny_project.ROOT / "assets" / "model-labels.tsv"
    overrides = {"vars.work": str(work), "vars.sample_labels": str(labels)}
    config = load_project_config(project, overrides=overrides)
    commands = {command["name"]: command for command in config["commands"]}
    names = config["workflows"]["experiments"]
    for name in names[names.index("evaluate") :]:
        [line] = commands[name]["script"]
        result = CliRunner().invoke(app, split_command(line)[3:])  # in this process, for speed
        assert result.exit_code == 0, result.output
        assert all((project / output).exists() for output in commands[name].get("outputs", []))
    results = {p.stem: json.loads(p.read_text()) for p in project.glob("work/experiments/*.json")}
    assert {name for name in results if "skipped" not in results[name]} == {"window", "discourse"}
    assert "needs learners' essays" in results["baselines"]["skipped"]
