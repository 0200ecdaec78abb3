"""No user's file is destroyed, and none is passed over in silence."""

import os
from pathlib import Path

import pytest
from running import FIX_ALL, WRONG, listing, write, write_word

from spacy_countability.cli import outputs

OTHER = "Last summer I walked in the hills with my two cousins.\n"
on_posix = pytest.mark.skipif(os.name != "posix", reason="needs links and owners")


def contents(folder):
    return {name: Path(folder, name).read_bytes() for name in listing(folder)}


@pytest.mark.parametrize(
    ("essay", "arguments"),
    [
        ("e/ana.txt", "e/ana.md -o e/"),
        ("e/ana.html", "e/ana.md --format html -o e/"),
        ("e/late/ana.md", "e --fix -o e/late/"),
        ("out/ana.csv", "e --format csv -o out/"),
        ("out/index.html", "e --format html -o out/"),
    ],
)
def test_an_essay_in_the_way_stays_and_the_user_is_told(check, essay, arguments):
    write("e/ana.md"), write("e/ben.md"), write(essay, OTHER)
    result = check(*arguments.split())
    assert result.code == 0 and f"{Path(essay)}: notice: not our output" in result.err
    assert Path(essay).read_text() == OTHER
    first = contents(".")
    assert check(*arguments.split()).code == 0
    assert contents(".") == first


def test_a_copy_that_may_have_been_edited_is_kept_under_another_name(check):
    write("e/ana.txt")
    check("e", "--fix", "-o", "out/")
    edited = write("out/ana.txt", Path("out/ana.txt").read_text() + "Well done.").read_bytes()
    assert "kept as" in check("e", "--fix", "-o", "out/").err
    assert contents("out")["ana.kept.txt"] == edited


@pytest.mark.parametrize("format", ["text", "json", "html", "csv", "docx"])
def test_our_own_report_is_replaced(check, format):
    write("e/ana.txt")
    for _ in range(2):
        result = check("e", "--format", format, "-o", "out/")
        assert result.code == 0 and "notice" not in result.err
        write("e/ana.txt", OTHER + WRONG)
    assert len(listing("out")) == 1


@pytest.mark.parametrize(
    "options",
    ["-o e/r.md", "-o e/r.jsonl", "-o e/r.htm", "--format json -o e/r.txt", "--fix -o e/fixed/"],
)
def test_a_second_run_into_the_checked_folder_is_like_the_first(check, options):
    write("e/ana.txt", "I ate a apple and many furnitures.")
    result, files = check("e", *options.split()), contents("e")
    assert result.code == 0
    assert (check("e", *options.split()), contents("e")) == (result, files)


@on_posix
def test_an_open_file_is_written_at_its_own_position(check):
    write("ana.txt")
    with Path("log").open("wb", buffering=0) as log:
        check("ana.txt", "--format", "m2", "-o", f"/dev/fd/{log.fileno()}")
        log.write(b"Done.")
    assert Path("log").read_text().startswith("S My") and Path("log").read_text().endswith("Done.")


def test_the_first_releases_report_is_replaced(check):
    write("e/ana.txt"), write("out/ana.txt", "No errors in 1 file.\n")
    assert check("e", "-o", "out/").err == "8 words checked.\n"
    assert "informations" in Path("out/ana.txt").read_text("utf-8")


@pytest.mark.parametrize("name", ["report.pdf", "report.xlsx", "report.odt", "report.xml"])
def test_a_format_that_we_cannot_write_is_refused(check, name):
    write("ana.txt")
    result = check("ana.txt", "-o", name)
    assert result.code == 2 and ".html, .csv" in result.err
    assert listing(".") == ["ana.txt"]


@pytest.mark.parametrize(
    "options",
    [
        *("--fix", "--fix --in-place", "--fix -o out/", "-o list.txt", "-o out/"),
        *(f"--format {name}" for name in ("json", "html", "csv", "m2", "docx")),
    ],
)
def test_the_last_line_counts_the_words_wherever_the_output_goes(check, options):
    write("ana.txt")
    result = check("ana.txt", *options.split())
    assert result.err.splitlines()[-1] == "8 words checked."
    assert b"words checked." not in result.content


def test_standard_output_by_its_name(check):
    write("ana.txt")
    assert check("ana.txt", "-o", "/dev/stdout") == check("ana.txt")


@on_posix
def test_in_place_splits_no_hard_link_and_changes_no_owner(check, monkeypatch):
    Path("twin.txt").hardlink_to(write("ana.txt"))
    assert "hard links" in check("ana.txt", *FIX_ALL, "--in-place").err
    essay = write("ben.txt")
    if os.geteuid() == 0:
        os.chown(essay, 1234, 1234)
        assert check("ben.txt", *FIX_ALL, "--in-place").code == 0
        assert (essay.stat().st_uid, essay.stat().st_gid) == (1234, 1234)
    monkeypatch.setattr(outputs, "can_keep_owner", lambda path: False)
    assert "another owner" in check(str(write(essay)), *FIX_ALL, "--in-place").err
    assert Path("ana.txt").read_text() == essay.read_text() == WRONG


@on_posix
def test_every_file_in_a_folder_is_read_or_named(check):
    for name in ("e/a.tex", "e/b.rst", "e/c.mdx", "e/d.doc", "e/f.jpg", "elsewhere/g.txt"):
        write(name)
    Path("e/linked").symlink_to("../elsewhere"), Path("e/circle").symlink_to(".")
    result = check("e", "--format", "json")
    assert list(result.files) == ["e/a.tex", "e/b.rst", "e/c.mdx", "e/linked/g.txt"]
    assert "f.jpg" in result.err and "d.doc: error" in result.err


def test_tracked_changes_go_into_word_files_only(check):
    write_word("e/ana.docx"), write("e/ben.txt")
    result = check("e", "--fix", "--track-changes", "-o", "out/")
    assert result.code == 2 and "only a .docx" in result.err
    assert listing("out") == ["ana.docx"]
    assert "needs --fix" in check("e", "--track-changes").err
