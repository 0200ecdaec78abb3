import io
import json
import tarfile

import pytest
from tiny_project import gold_essay, write_gold

from spacy_countability.workshop.corpus.learners import learner_sets

BEA = json.dumps({"id": "script", "text": "I have pen.", "edits": [[0, [[7, 7, "a "]]]]})
M2 = "S I have pen .\nA 2 2|||ArtOrDet|||a|||REQUIRED|||-NONE-|||0\n\n"


def write_tar(path, members):
    with tarfile.open(path, "w:gz") as archive:
        for name, text in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(text)
            archive.addfile(member, io.BytesIO(text.encode()))


def test_folders_files_and_archives_are_sets_and_the_rest_is_passed_over(tmp_path, capsys):
    write_gold(tmp_path / "class" / "week1.jsonl", [gold_essay("a"), gold_essay("b")])
    write_gold(tmp_path / "single.jsonl", [gold_essay("c")])
    write_gold(tmp_path / "uncorrected.jsonl", [{"text": "No teacher saw this."}])
    write_tar(tmp_path / "both.tar.gz", {"x/json/dev.json": BEA, "x/m2/dev.m2": M2})
    write_tar(tmp_path / "task.tgz", {"x/scorer/example.m2": M2, "x/data/test.m2": M2 * 3})
    (tmp_path / "unfetched").mkdir()
    (tmp_path / "README.md").write_text("About these files.")
    errors = {name: sum(len(e.errors) for e in essays) for name, essays in learner_sets(tmp_path)}
    assert errors == {"both": 1, "class": 2, "single": 1, "task": 3}
    assert "uncorrected.jsonl has no corrections" in capsys.readouterr().err


def test_a_damaged_archive_and_a_missing_folder_are_named(tmp_path):
    (tmp_path / "cut.tar.gz").write_bytes(b"\x1f\x8b")
    with pytest.raises(ValueError, match="cut.tar.gz: the archive cannot be read"):
        list(learner_sets(tmp_path))
    with pytest.raises(ValueError, match="absent is not a folder"):
        list(learner_sets(tmp_path / "absent"))
