"""Build a pipeline from a workspace's models, and a wheel from the pipeline."""

import subprocess
import sys
from pathlib import Path

from ..corpus.workspace import Workspace


def package(workspace: Workspace, config: Path, name: str, version: str) -> None:
    work, pipeline = workspace.root, workspace.root / "pipeline"
    _run("spacy", "assemble", config, pipeline, "--paths.models", workspace.models_folder)
    naming = "--name", name, "--version", version
    _run("spacy", "package", pipeline, work, *naming, "--build", "none", "--force")
    # spaCy's own build would fetch setuptools, and so fail offline.
    source = work / f"en_{name}-{version}"
    _run("build", source, "--wheel", "--no-isolation", "--outdir", work / "dist")


def _run(*arguments: str | Path) -> None:
    if subprocess.run([sys.executable, "-m", *arguments]).returncode:
        raise ValueError(f"`python -m {' '.join(map(str, arguments))}` failed.")
