import io
import json
import re

import docx
import pytest
from checker_double import SAMPLES
from served import ESSAY, load

from spacy_countability.documents.checking import check_documents
from spacy_countability.documents.reading import FORMATS, read_document
from spacy_countability.servers.web.checker import STRICT, THOROUGH

FILES = sorted(path for path in SAMPLES.iterdir() if path.suffix in FORMATS)
DOUBTFUL = (
    "I like the nature. Teacher said that the life is short. We went to park by the bus, and "
    f"I took picture of river. Student should read book every day. {ESSAY}"
)


def flags_of(server, name, content, **fields):
    return [essay["flags"] for essay in server.result("check", name, content, **fields)["essays"]]


@pytest.mark.parametrize(
    ("level", "threshold"), [("strict", STRICT), ("thorough", THOROUGH), ("standard", None)]
)
def test_the_page_finds_what_check_does(server, level, threshold):
    document = read_document("a.md", DOUBTFUL.encode())
    check_documents([document], load(threshold=threshold))
    assert flags_of(server, "a.md", DOUBTFUL, level=level) == [
        [vars(flag) for _, flag in document.flags()]
    ]


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_every_format_gives_what_check_does(server, nlp, path):
    content = path.read_bytes()
    document = read_document(path.name, content)
    check_documents([document], nlp)
    result = server.result("check", path.name, content)
    flags = [essay["flags"] for essay in result["essays"]]
    assert flags == [[vars(flag) for _, flag in document.flags()]] != [[]]

    def export(route):
        return server.upload(route, path.name, content, flags=flags)

    assert flags[0][0]["suggestions"][0] in export("text").text
    assert len(docx.Document(io.BytesIO(export("comments").body)).comments) == len(flags[0])
    if result["canFix"]:
        fixed = read_document(path.name, export("fixed").body)
        text = export("text").text
        assert text.count("\n• ") == 2
        without_markers = re.sub(r"(?m)^(•|\d+\.) ", "", text)
        assert fixed.essays[0].prose.text.split() == without_markers.split()
    else:
        assert export("fixed").status == 400 and path.suffix in (".pdf", ".rtf")


def test_labels_are_placed_in_the_prose(server):
    content = "# Notes\n\nThe `x` 😀 dog drank some water."
    text = server.result("check", "a.md", content)["essays"][0]["text"]
    [labels] = server.result("labels", "a.md", content)
    found = {text[start:end]: label for start, end, label in labels}
    assert (found["dog"], found["water"]) == ("count", "mass")


def test_a_fixed_file_differs_only_by_the_given_flags(server):
    content = f"\ufeff# Café\r\n\r\n*{ESSAY}*\r\n".encode("utf-16-le")
    [[_, umbrella]] = flags_of(server, "a.md", content)
    chosen = [[umbrella | {"score": 0.1, "fix_score": 0.0}]]
    reply = server.upload("fixed", "a.md", content, flags=chosen)
    assert reply.body.decode("utf-16-le") == content.decode("utf-16-le").replace(" a u", " an u")
    assert reply.headers["X-Applied"] == "1"
    text = server.upload("text", "a.md", content, flags=chosen).text
    assert text == "Café\n\n" + ESSAY.replace(" a u", " an u")


def test_each_record_is_an_essay(server):
    content = "".join(json.dumps({"id": 2**60 + n, "text": ESSAY}) + "\n" for n in range(2))
    first, second = server.result("check", "a.jsonl", content)["essays"]
    assert second["id"] == str(2**60 + 1)
    fixed = server.upload("fixed", "a.jsonl", content, flags=[[], second["flags"]]).text
    assert ["an umbrella" in line for line in fixed.splitlines()] == [False, True]


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda flags: [], "one list for each essay"),
        (lambda flags: [flags[::-1]], "in order"),
        (lambda flags: [[flags[0] | {"end": 999}]], "does not fit"),
        (lambda flags: [[flags[0] | {"start": 0}]], "does not fit"),
        (lambda flags: [[flags[0] | {"kind": "other"}]], "kind"),
        (lambda flags: [[flags[0] | {"suggestions": "x"}]], "flags.0.0.suggestions"),
    ],
)
def test_marks_that_do_not_fit_are_refused(server, spoil, cause):
    [flags] = flags_of(server, "a.txt", ESSAY)
    reply = server.upload("comments", "a.txt", ESSAY, flags=spoil(flags))
    assert reply.status == 400 and cause in reply.text


@pytest.mark.parametrize("route", ["check", "labels", "text", "fixed", "comments", "handouts"])
@pytest.mark.parametrize("body", [b"", b"\xff", b"[]", b'{"name": "a", "content": "a"}'])
def test_a_malformed_request(server, route, body):
    assert server.ask(f"/page/{route}", body).status == 400
