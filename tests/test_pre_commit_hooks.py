import re
from pathlib import Path

import pytest
import srsly
from typer.testing import CliRunner

from spacy_countability.cli.app import app

HOOKS = srsly.read_yaml(Path(__file__).parents[1] / ".pre-commit-hooks.yaml")


@pytest.mark.parametrize("hook", HOOKS, ids=lambda hook: hook["id"])
def test_a_hook_stops_the_commit_by_failing_or_by_changing_the_file(hook, tmp_path):
    wrong = "Yesterday I ate a apple in the garden.\n"
    (page := tmp_path / "guide.md").write_text(wrong)
    assert re.search(hook["files"], page.name) and re.search(hook["exclude"], "requirements.txt")
    result = CliRunner().invoke(app, [*hook["entry"].split()[1:], "--threshold=0.5", str(page)])
    assert (result.exit_code, page.read_text() == wrong) in [(1, True), (0, False)]
