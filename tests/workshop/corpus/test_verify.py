import hashlib
import shutil

import pytest
import srsly

from spacy_countability.workshop.corpus.verify import verify_assets

CHECKSUM = hashlib.md5(b"rye").hexdigest()


def project(folder, *assets, **sections):
    srsly.write_yaml(folder / "project.yml", {"assets": list(assets), **sections})
    return folder


def complaints(folder):
    try:
        verify_assets(folder)
    except ValueError as error:
        return str(error)
    return ""


def test_sound_assets_and_absent_extras_pass(tmp_path):
    (tmp_path / "good").write_bytes(b"rye")
    assets = [{"dest": "${vars.name}", "checksum": CHECKSUM}, {"dest": "absent", "extra": True}]
    assert complaints(project(tmp_path, *assets, vars={"name": "good"})) == ""


def test_every_problem_is_named_at_once_with_the_remedy(tmp_path):
    for name in ("cut", "cut-extra"):
        (tmp_path / name).write_bytes(b"ry")
    assets = [
        {"dest": "absent", "checksum": CHECKSUM},
        {"dest": "cut", "checksum": CHECKSUM},
        {"dest": "cut-extra", "checksum": CHECKSUM, "extra": True},
    ]
    missing, cut, cut_extra, advice = complaints(project(tmp_path, *assets)).splitlines()
    assert missing == "absent is missing."
    assert cut.startswith("cut is corrupt") and cut.endswith("delete it.")
    assert cut_extra.startswith("cut-extra is corrupt")
    assert "spacy project assets --extra" in advice


@pytest.mark.parametrize("kind", ["zip", "gztar", "xztar", "bztar"])
def test_without_a_checksum_an_archive_must_be_readable(tmp_path, kind):
    (tmp_path / "essays").mkdir()
    (tmp_path / "essays" / "a.txt").write_text("Rye is a grass. " * 100)
    archive = tmp_path / shutil.make_archive(str(tmp_path / "a"), kind, tmp_path / "essays")
    project(tmp_path, {"dest": archive.name, "extra": True})
    assert complaints(tmp_path) == ""
    for content in (archive.read_bytes()[:-20], b"<html>Not found</html>", b""):
        archive.write_bytes(content)
        assert complaints(tmp_path).startswith(f"{archive.name} is corrupt")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "does not exist"),
        ("assets: [", "cannot be read"),
        ("", "cannot be read"),
        ("assets:\n- url: x", "needs a `dest`"),
    ],
)
def test_a_bad_project_file_is_named(tmp_path, content, cause):
    if content is not None:
        (tmp_path / "project.yml").write_text(content)
    assert "project.yml" in complaints(tmp_path) and cause in complaints(tmp_path)
