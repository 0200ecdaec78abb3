import pytest

from spacy_countability.cli.config import Settings, load_settings


@pytest.fixture
def below(tmp_path, monkeypatch):
    """The current folder, one level under `tmp_path`."""
    folder = tmp_path / "class"
    folder.mkdir()
    monkeypatch.chdir(folder)
    return folder


def test_the_nearest_file_is_used_and_flags_add_to_it(tmp_path, below):
    text = 'threshold = 0.8\ndisable = ["extra"]\nignore = ["café"]'
    (tmp_path / "countability.toml").write_text(text, encoding="utf-8-sig")
    (below / "pyproject.toml").write_text("[another project's broken file")
    assert load_settings(None, None, [], []) == Settings(0.8, ("extra",), ("café",))
    assert load_settings(None, 0, ["number, missing"], ["by bus", "staff"]) == Settings(
        0, ("extra", "number", "missing"), ("café", "by bus", "staff")
    )
    (below / "pyproject.toml").write_text("[tool.countability]\nthreshold = 0.6")
    assert load_settings(None, None, [], []) == Settings(0.6)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("treshold = 0.5", "unknown setting 'treshold'"),
        ('threshold = "high"', "number from 0 to 1"),
        ("threshold = true", "number from 0 to 1"),
        ("threshold = nan", "number from 0 to 1"),
        ('ignore = "staff"', "list of strings"),
        ("ignore = [", "not valid TOML"),
    ],
)
def test_a_faulty_file_is_named_with_its_fault(below, text, cause):
    (below / "countability.toml").write_text(text)
    with pytest.raises(ValueError, match=f"countability.toml.*{cause}"):
        load_settings(None, None, [], [])


def test_a_files_code_page_is_not_guessed(below):
    (below / "countability.toml").write_text('ignore = ["café", "by bus"]', encoding="gbk")
    with pytest.raises(ValueError, match="countability.toml.*save it as UTF-8"):
        load_settings(None, None, [], [])


def test_a_flags_method_replaces_the_files(below):
    (below / "countability.toml").write_text('method = "rules"')
    assert load_settings(None, None, [], []).method == "rules"
    assert load_settings(None, None, [], [], "usage").method == "usage"
