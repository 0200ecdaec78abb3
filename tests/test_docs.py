"""The examples in the docs run, their tables are whole, and their links lead somewhere."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest
from typer.testing import CliRunner

from spacy_countability.cli.app import app
from spacy_countability.detection.findings import RULES
from spacy_countability.documents.reading import FORMATS
from spacy_countability.pipeline.models import BUNDLED

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(language):
    return [
        pytest.param(found, id=page.name)
        for page in PAGES
        if (
            found := re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)
        )
    ]


@pytest.fixture
def in_a_clone(tmp_path, monkeypatch):
    """The files that the examples name."""
    monkeypatch.chdir(tmp_path)
    for folder in ("examples", "essays", "originals", "corrected", "corrections"):
        shutil.copytree(ROOT / "examples", folder)
    shutil.copy("examples/essay.txt", "source.txt")
    shutil.copytree(BUNDLED, "work/models")
    Path("class.m2").write_text("S I have pen .\nA 2 2|||M:DET|||a|||REQUIRED|||-NONE-|||0\n")
    Path("fce.dev.json").write_text(
        '{"id": "1", "text": "I have pen.", "edits": [[0, [[7, 7, "a "]]]]}\n'
    )


@pytest.mark.parametrize("sessions", blocks("pycon"))
def test_sessions(sessions):
    test = doctest.DocTestParser().get_doctest("\n".join(sessions), {}, "docs", None, 0)
    result = doctest.DocTestRunner().run(test)
    assert result.attempted and not result.failed


@pytest.mark.parametrize("programs", blocks("python"))
def test_programs_run(programs, in_a_clone):
    names = {}
    exec("import spacy\n" + "\n".join(programs), names)
    assert names.keys() - {"__builtins__", "spacy"}


@pytest.mark.parametrize("scripts", blocks("sh"))
def test_our_commands_succeed(scripts, in_a_clone):
    for command in re.findall(r"(?:^|&& )countability ([^|<>\n]*)$", "\n".join(scripts), re.M):
        result = CliRunner().invoke(app, shlex.split(command, comments=True))
        assert result.exit_code == 0, (command, result.output)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.M)
            assert anchor in [
                re.sub(r"[^\w\- ]", "", h).lower().replace(" ", "-") for h in headings
            ]


@pytest.mark.parametrize(
    ("page", "names"), [("checking.md", FORMATS), ("components.md", RULES)], ids=["input", "rules"]
)
def test_a_table_lists_them_all(page, names):
    rows = "".join(re.findall(r"^\|.*", (ROOT / "docs" / page).read_text("utf-8"), re.M))
    assert [name for name in names if f"`{name}`" not in rows] == []
