import csv
import io
import json

import pytest
from checker_double import SAMPLES, checked
from reasoned import with_reasons

from spacy_countability.documents.document import Document
from spacy_countability.reports import json_lines, m2, spreadsheet, terminal

ESSAY = "My Town\nI met Dr. Ito there. He gave me a good\nadvice about it. That was all.\n"


def report(writer, *documents, **options):
    return "".join(writer.write(documents, **options))


def rows(*documents):
    content = report(spreadsheet, *documents).encode()
    assert content.startswith(b"\xef\xbb\xbf") and content.endswith(b"\r\n")
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))


def test_the_terminal_shows_place_reason_sentence_and_fix():
    assert report(terminal, checked(ESSAY), checked("Fine.")) == (
        "essay.txt:2:33: Look again at “advice”. (extra_rule, 0.95)\n"
        "    He gave me [a good advice] about it.\n"
        "    Fix: good advice / a piece of good advice\n"
        "\n"
        "1 error in 2 files.\n"
    )


@pytest.mark.parametrize(
    ("text", "sentence"),
    [
        ("It is late.We have no furnitures.It is sad.", "We have no [furnitures]."),
        ("Hi. Mr. Ito said “no furnitures.” Then he left.", "Mr. Ito said “no [furnitures].”"),
        (
            "My Room\nWe have no furnitures in the room yet.",
            "We have no [furnitures] in the room yet.",
        ),
    ],
)
def test_the_context_is_one_sentence(text, sentence):
    assert report(terminal, checked(text)).splitlines()[1].strip() == sentence


def test_an_endless_sentence_is_cut_short():
    line = report(terminal, checked("and so " * 500 + "furnitures" + " so on" * 500)).split("\n")[1]
    assert line.startswith("    ... ") and line.endswith(" ...") and len(line) < 400


def test_an_essay_cannot_command_the_terminal():
    document = checked("No \x1b[2J\x9b\u202e furnitures.", "\x1b]0;x\x07\n\udcff.txt")
    text = report(terminal, document)
    assert r"\x1b]0;x\x07\n\udcff.txt:1:" in text and r"No \x1b[2J\x9b\u202e [furnitures]" in text
    assert "\x1b[2J" not in report(terminal, document, colour=True)
    assert "\x1b" not in report(m2, document) + report(spreadsheet, document)


def test_json_has_a_line_for_each_file_read_and_points_into_it():
    source = "# Title\r\n\r\nIt is a **good**\r\nadvice."
    documents = checked(source, "a.md"), Document("b.txt", failure="missing"), checked("", "c.txt")
    first, second = map(json.loads, report(json_lines, *documents).splitlines())
    assert second == {"path": "c.txt", "errors": []}
    assert first["errors"] == [
        {
            "line": 3,
            "column": 7,
            "start_char": 17,
            "end_char": len(source) - 1,
            "text": "a **good**\r\nadvice",
            "suggestions": ["**good**\r\nadvice", "a **piece of good**\r\nadvice"],
            "kind": "extra",
            "rule": "extra_rule",
            "message": "Look again at “advice”.",
            "score": 0.95,
            "noun": "advice",
            "reason": "",
        }
    ]


def test_the_reason_is_reported():
    document = with_reasons(checked("No furnitures, no furnitures."), furniture="mass_noun")
    assert json.loads(report(json_lines, document))["errors"][0]["reason"] == "mass_noun"
    assert rows(document)[0]["reason"] == "mass_noun"
    assert report(terminal, document, colour=True).count("countability explain mass_noun") == 1
    assert "explain" not in report(terminal, document)


def test_records_keep_their_id():
    document = checked('{"id": 7, "text": "No furnitures."}', "class.jsonl")
    assert json.loads(report(json_lines, document))["errors"][0]["id"] == 7
    assert rows(document)[0]["id"] == "7"


def test_csv_has_a_row_for_each_error():
    (row,) = rows(checked('He said, "a good advice"; café.'))
    assert (row["path"], row["id"], row["line"], row["column"]) == ("essay.txt", "", "1", "11")
    assert row["sentence"] == 'He said, "a good advice"; café.'


@pytest.mark.parametrize("start", ["=", "+", "-", "@", "＝"])
def test_csv_holds_no_formulas(start):
    (row,) = rows(checked(f"{start}SUM(1) is no furnitures", f" {start}1.txt"))
    assert row["path"] == f"' {start}1.txt"
    assert row["sentence"].startswith(f"'{start}SUM")


def edit(span, category, correction):
    return f"A {span}|||{category}|||{correction}|||REQUIRED|||-NONE-|||0"


def test_m2_has_errants_tokens_spans_and_types():
    text = "She is good student, isn't she? Fine. The life is many informations. Teacher is here."
    assert report(m2, checked(text)).split("\n") == [
        "S She is good student , is n't she ?",
        edit("2 2", "M:DET", "a"),
        "",
        "S Fine .",
        edit("-1 -1", "noop", "-NONE-"),
        "",
        "S The life is many informations .",
        edit("0 2", "U:DET", "Life"),
        edit("3 4", "R:DET", "much"),
        edit("4 5", "R:NOUN:NUM", "information"),
        "",
        "S Teacher is here .",
        edit("0 1", "M:DET", "The teacher"),
        "",
        "",
    ]


def test_m2_keeps_the_lines_and_tokens_of_tokenized_input():
    lines = ["It is a good advice , well-known . Yes .", "no stop here", "I cannot go ."]
    text = report(m2, checked("\n".join(lines)))
    assert [line[2:] for line in text.splitlines() if line.startswith("S ")] == lines
    assert edit("2 3", "U:DET", "") in text


def test_an_error_in_a_pdf_has_its_page():
    document = checked((SAMPLES / "chromium.pdf").read_bytes(), "essay.pdf")
    pages = [flag.page for _, flag in document.flags()]
    assert pages[0] == 1 < pages[-1]
    assert f": page {pages[-1]}: " in report(terminal, document)
    assert [error["page"] for error in json.loads(report(json_lines, document))["errors"]] == pages
    assert [int(row["page"]) for row in rows(document)] == pages
