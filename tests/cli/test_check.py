"""The command with the bundled models, on errors so plain that any of them must agree."""

import csv
import io
import json
import os
import textwrap
from pathlib import Path

import docx
import pytest
import srsly
from running import FIX_ALL, RIGHT, WRONG, listing, write, write_word

from spacy_countability import load
from spacy_countability.cli import outputs
from spacy_countability.cli.models import load_pipeline
from spacy_countability.documents import fixing

EXAMPLE = (Path(__file__).parents[2] / "examples" / "essay.txt").read_text(encoding="utf-8")


def test_errors_fail_the_run_only_when_strict(check):
    write("wrong.txt"), write("right.txt", RIGHT), write("empty.txt", "")
    result = check("wrong.txt")
    assert (result.code, result.err) == (0, "")
    assert result.out.startswith("wrong.txt:1:20: ") and "\x1b" not in result.out
    assert check("wrong.txt", "--strict").code == 1
    result = check("right.txt", "empty.txt", "--strict")
    assert result == (0, b"No errors in 2 files.\n8 words checked.\n", "")


def test_standard_input(check):
    assert check(stdin=WRONG.encode("utf-16")).out.startswith("<stdin>:1:20: ")
    marked = WRONG.replace("informations", "**informations**").encode()
    result = check("-", "--input-format", "md", "--format", "json", stdin=marked)
    assert result.files["<stdin>"][0]["text"] == "many **informations"


def test_the_same_essay_gives_the_same_errors_however_it_is_saved(check):
    essay = EXAMPLE + '\nMy friend said, "It\'s a good advice."\n'
    curly = essay.replace("'", "’").replace(' "', " “").replace('"', "”")
    title, *body = essay.split("\n\n")
    write("plain.txt", essay)
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "cp1252", "shift_jis"):
        write(f"{encoding}.txt", curly.replace("\n", "\r\n").encode(encoding))
    for index, space in enumerate(["  ", "\xa0", "\u3000"]):
        write(f"space{index}.txt", essay.replace(" ", space))
    for width in (30, 47, 72):
        write(f"wrap{width}.txt", "\n\n".join(textwrap.fill(p, width) for p in [title, *body]))
    write("glued.txt", essay.replace(". ", "."))
    write("marked.md", "# " + essay.replace("good", "**good**"))
    write("page.html", f"<h1>{title}</h1><p>" + "<p>".join(body).replace("good", "<b>good</b>"))
    write("records.jsonl", json.dumps({"text": curly}))
    write_word("word.docx", curly)
    found = {}
    for row in csv.DictReader(io.StringIO(check(".", "--format", "csv").out[1:])):
        found.setdefault(row["path"], []).append((row["text"], row["suggestions"]))
    assert len(found["plain.txt"]) >= 6
    assert found == dict.fromkeys(listing("."), found["plain.txt"])


def test_a_folder_is_read_in_natural_order_without_its_clutter(check):
    for name in ("10.txt", "2.TXT", "b/1.md", ".hidden.txt", ".git/a.txt", "~$a.docx", "me.jpg"):
        write(f"class/{name}")
    assert check("class", "-o", "class/report.html").code == 0
    names = [Path(name).name for name in check("class", "class/2.TXT", "--format", "json").files]
    assert names == ["2.TXT", "10.txt", "1.md"]


def test_each_bad_file_gets_one_line_and_the_rest_are_checked(check):
    write("class/binary.txt", bytes(range(256)))
    write("class/corrupt.docx", b"PK\x03\x04 and no more")
    write("class/good.txt")
    write("class/scan.pdf", b"%PDF-1.7")
    Path("empty").mkdir()
    result = check("missing\x1b.txt", "class", "empty", "--strict", "--format", "json")
    assert result.code == 2
    assert [Path(name).name for name in result.files] == ["good.txt"]
    assert result.err.replace(f"class{os.sep}", "").splitlines() == [
        r"missing\x1b.txt: error: No such file or directory",
        "binary.txt: error: a binary file, not text",
        "corrupt.docx: error: not a Word document, or a damaged one",
        "scan.pdf: error: not a PDF, or a damaged one",
        "empty: error: no files to check in this folder "
        "(.txt, .md, .mdx, .html, .tex, .rst, .docx, .odt, .rtf, .pdf, .jsonl)",
        "8 words checked.",
    ]


def test_an_unreadable_file_is_named(check, monkeypatch):
    write("locked.txt")
    real_open = Path.open

    def refuse(path, *arguments, **options):  # permissions would not stop a test run as root
        if path.name == "locked.txt":
            raise PermissionError(13, "Permission denied", str(path))
        return real_open(path, *arguments, **options)

    monkeypatch.setattr(Path, "open", refuse)
    assert check("locked.txt") == (2, b"", "locked.txt: error: Permission denied\n")


def test_another_language_is_a_notice_not_a_failure(check):
    result = check("--strict", stdin=b"Ich habe heute mit meiner Schwester ein Buch gekauft.")
    assert result.code == 0
    assert result.err == "<stdin>: notice: does not look like English, so it was not checked\n"


@pytest.mark.parametrize(
    ("name", "start"),
    [("r.html", "<!DOCTYPE"), ("r.csv", "\ufeffpath"), ("r.json", '{"path"'), ("r.m2", "S My")],
)
def test_the_outputs_suffix_chooses_the_format(check, name, start):
    write("essay.txt")
    assert check("essay.txt", "-o", name) == (0, b"", "8 words checked.\n")
    assert Path(name).read_text(encoding="utf-8").startswith(start)


def test_a_folder_of_reports_has_a_page_for_each_student_and_one_for_the_class(check):
    write("class/ana.txt"), write("class/ana.md"), write("class/b/ben.txt"), write("class/index.md")
    for _ in range(2):
        assert check("class", "--format", "html", "-o", "class/out/").code == 0
    pages = ["ana.md.html", "ana.txt.html", "b/ben.html", "index-2.html", "index.html"]
    assert listing("class/out") == pages
    assert "4 essays" in Path("class/out/index.html").read_text(encoding="utf-8")
    assert "ana.txt" not in Path("class/out/b/ben.html").read_text(encoding="utf-8")


def test_word_copies_for_a_mixed_class(check):
    write_word("class/ana.docx"), write("class/ben.txt")
    assert check("class", "--format", "docx", "-o", "marked").code == 0
    assert listing("marked") == ["ana.docx", "ben.docx"]
    assert [len(docx.Document(f"marked/{name}").comments) for name in listing("marked")] == [1, 1]


def test_fix_applies_the_suggestions_over_a_given_threshold(check):
    essay = write("essay.txt", EXAMPLE.replace("\n", "\r\n"))
    source = expected = essay.read_bytes().decode()
    errors = check("essay.txt", "--format", "json", "--threshold", "0.05").files["essay.txt"]
    for error in reversed(errors):
        before, after = expected[: error["start_char"]], expected[error["end_char"] :]
        expected = before + error["suggestions"][0] + after
    assert check("essay.txt", "--fix", "--threshold", "0.05").out == expected != source
    assert essay.read_bytes().decode() == source


def test_fix_says_how_many_it_left(check, monkeypatch):
    monkeypatch.setattr(fixing, "CONFIDENT", 1.1)
    result = check("--fix", stdin=WRONG.encode())
    assert (result.code, result.out) == (0, WRONG)
    assert result.err.startswith("<stdin>: fixed 0 of 1 error; 1 left for you to decide\n")


def test_fix_leaves_a_choice_of_article_or_plural_however_sure(check, monkeypatch):
    monkeypatch.setattr(fixing, "CONFIDENT", 0.0)
    result = check("--fix", stdin=b"I talked with other student. He has two cat.")
    assert result.out == "I talked with other student. He has two cats."


def test_fix_to_a_folder_and_in_place(check):
    wrong, right = write("class/wrong.txt", WRONG.encode("utf-16")), write("class/right.md", RIGHT)
    wrong.chmod(0o640)
    mode, untouched = wrong.stat().st_mode, right.stat()
    result = check("class", *FIX_ALL, "-o", "fixed")
    assert result.err == f"{wrong}: fixed 1 of 1 error\n16 words checked.\n"
    assert wrong.read_text("utf-16") == WRONG
    assert check("class", *FIX_ALL, "--in-place").code == 0
    assert "information about" in wrong.read_text("utf-16")
    assert wrong.read_bytes() == Path("fixed/wrong.txt").read_bytes()
    assert (wrong.stat().st_mode, right.stat().st_ino) == (mode, untouched.st_ino)
    assert listing("class") == listing("fixed") == ["right.md", "wrong.txt"]


def test_a_failed_write_leaves_the_essay_whole(check, monkeypatch):
    def disk_full(descriptor):
        raise OSError(28, "No space left on device")

    essay = write("essay.txt")
    monkeypatch.setattr(os, "fsync", disk_full)
    result = check("essay.txt", *FIX_ALL, "--in-place")
    assert result.code == 2 and "cannot write essay.txt: No space left" in result.err
    assert (essay.read_text(), listing(".")) == (WRONG, ["essay.txt"])


def test_a_file_saved_during_the_check_is_not_overwritten(check, monkeypatch):
    essay, real_fix = write("essay.txt"), outputs.fix
    monkeypatch.setattr(outputs, "fix", lambda *a, **k: write(essay, RIGHT) and real_fix(*a, **k))
    result = check("essay.txt", *FIX_ALL, "--in-place")
    assert result.code == 2 and "changed while" in result.err
    assert essay.read_text() == RIGHT


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("a.txt -o ./a.txt", "a.txt is being checked"),
        (". --fix -o .", "a.txt is being checked"),
        ("a.txt b.txt --fix", "--output FOLDER or --in-place"),
        ("a.txt b.txt --fix -o a.txt", "need a folder"),
        ("a.txt --in-place", "needs --fix"),
        ("- --fix --in-place", "named files"),
        ("a.txt --fix --format json", "no --format"),
        (". --format docx", "needs --output"),
        ("a.txt --threshold 70", "from 0 to 1"),
        ("a.txt --disable nonsense", "nonsense"),
        ("a.txt --method guess", "--method must be"),
        ("a.txt --encoding klingon", "unknown encoding"),
        ("a.txt --config none.toml", "none.toml: No such file"),
        ("a.txt --model nonesuch", "'nonesuch' is neither"),
        ("a.txt --model blank:de", "not English"),
    ],
)
def test_a_wrong_request_gets_one_line_and_changes_nothing(check, arguments, cause):
    essay, _ = write("a.txt"), write("b.txt")
    result = check(*arguments.split())
    assert (result.code, result.out, result.err.count("\n")) == (2, "", 1)
    assert cause in result.err
    assert essay.read_text() == WRONG


def test_settings_work_as_flags_and_from_a_file(check):
    write("essay.txt")
    (error,) = check("essay.txt", "--format", "json").files["essay.txt"]
    for key, value in ("disable", error["kind"]), ("ignore", "information"):
        assert "informations]" not in check("essay.txt", f"--{key}", value).out
        write("mine.toml", f'{key} = ["{value}"]')
        assert "informations]" not in check("essay.txt", "--config", "mine.toml").out


def test_a_saved_pipeline_is_used_and_a_truncated_or_newer_one_refused_by_name(check):
    write("essay.txt")
    load(ignore=["information"]).to_disk("saved")
    assert check("essay.txt", "--model", "saved", "--strict").code == 0
    model_file = max(Path("saved/countability").rglob("*.*"), key=lambda path: path.stat().st_size)
    content = model_file.read_bytes()
    newer = srsly.msgpack_dumps({**srsly.msgpack_loads(content), "version": 999})
    for replacement, cause in (content[:100], "truncated"), (newer, "version 999"):
        model_file.write_bytes(replacement)
        result = check("essay.txt", "--model", "saved")
        assert (result.code, result.err.count("\n")) == (2, 1)
        assert model_file.name in result.err and cause in result.err


def test_our_pipes_are_added_to_a_pipeline_without_them(check):
    assert check("--model", "blank:en", "--strict", stdin=WRONG.encode()).code == 1


@pytest.mark.parametrize("model", [None, "blank:en", "saved"])
def test_the_method_is_chosen_with_any_model(tmp_path, monkeypatch, model):
    monkeypatch.chdir(tmp_path)
    if model == "saved":
        load().to_disk("saved")
    nlp = load_pipeline(model, method="rules")
    assert nlp.config["components"]["article_errors"]["method"] == "rules"
    assert nlp.get_pipe("article_errors")._settings.method == "rules"
