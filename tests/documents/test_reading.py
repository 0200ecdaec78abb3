import io
import json

import pytest
from checker_double import Checker, checked, phrases, saved, sources, word_file

from spacy_countability.documents import reading
from spacy_countability.documents.document import InputFormat
from spacy_countability.documents.reading import read_document, read_limited

ESSAY = "He said “it’s fine”. She is good student.\n\nShe gave me a good advice.\n"
FOUND = ["good student", "a good advice"]


def places(document):
    return [(flag.line, flag.column) for _, flag in document.flags()]


@pytest.mark.parametrize("name", ["essay.txt", "essay.md"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252", "shift_jis"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends_move_nothing(name, encoding, line_end):
    document = checked(ESSAY.replace("\n", line_end).encode(encoding), name)
    assert sources(document) == FOUND
    assert places(document) == [(1, 29), (3, 13)]


@pytest.mark.parametrize("name", ["essay.txt", "essay.md", "essay.html"])
@pytest.mark.parametrize("space", ["  ", "\xa0", "\u3000", "\t", "\n", " \r\n  ", " \u200b"])
def test_any_spacing_within_a_phrase(name, space):
    document = checked(ESSAY.replace("good ", f"good{space}"), name)
    assert phrases(document) == FOUND
    assert sources(document) == [phrase.replace("good ", f"good{space}") for phrase in FOUND]


def test_a_soft_hyphen_hides_nothing():
    assert sources(checked("We have no fur\xadnitures.")) == ["fur\xadnitures"]


def test_a_phrase_does_not_cross_a_blank_line():
    assert phrases(checked("She gave me a\n \ngood advice.")) == []


@pytest.mark.parametrize(
    "source",
    [
        "# On furnitures",
        "On furnitures\n===",
        "```\nfurnitures\n\nfurnitures\n```",
        "~~~python\nfurnitures\n~~~",
        "    furnitures",
        "Use `furnitures` and ``a ` furnitures`` here.",
        "See <https://example.org/furnitures> now.",
        'See [this](/furnitures "furnitures") now.',
        "See [this][furnitures].\n\n[furnitures]: /furnitures",
        "See ![furnitures](furnitures.png) now.",
        "Use <code>furnitures</code> and <span title='furnitures'>this</span>.",
        "<pre>\nfurnitures\n</pre>",
        "<!-- furnitures -->",
        "It had ~~furnitures~~ chairs.",
        "| furnitures |\n|---|\n| chairs |",
        "---\ntitle: furnitures\n\nmore: furnitures\n---",
        "<!-- countability: off -->\n\nfurnitures\n\n- furnitures\n\n<!-- countability: on -->",
        "No <!-- countability: off -->furnitures<!-- countability: on --> here.",
    ],
)
def test_markdown_that_is_not_prose(source):
    document = checked(f"{source}\n\nIt is a good advice.", "essay.md")
    assert sources(document) == ["a good advice"]


@pytest.mark.parametrize(
    ("source", "covered"),
    [
        ("It is *a **good** advice*.", "a **good** advice"),
        ("It is a _good_ advice.", "a _good_ advice"),
        ("It is a [good](http://example.org/a_(b) 'advice') advice.", None),
        ("It is a <b>good</b>&nbsp;advice.", "a <b>good</b>&nbsp;advice"),
        ("> It is a\r\n> good advice.", "a\r\n> good advice"),
        ("1. One\n   - It is a good\n\tadvice.", "a good\n\tadvice"),
        ("It is a good\\\nadvice.", "a good\\\nadvice"),
        ("\\*It &amp; `a` is [a](a) * a good advice[^1].", "a good advice"),
        ("| x | y |\n|---|---|\n| a good | It is a good advice. |", "a good advice"),
        ("<div>\nIt is a good advice.\n</div>", "a good advice"),
        ("Use <code>x.\n\nIt is a good advice.", "a good advice"),
    ],
)
def test_markdown_hides_no_phrase(source, covered):
    document = checked(source, "essay.md")
    assert phrases(document) == ["a good advice"]
    assert sources(document) == [covered or source[6:-1]]


@pytest.mark.parametrize(
    "source",
    [
        "<head><title>furnitures</title><style>.furnitures {}</style></head>",
        "<SCRIPT>if (a < b) say('<p>furnitures')</SCRIPT>",
        "<h2>On <em>furnitures</em></h2>",
        "<h1>furnitures",
        "<pre><code>furnitures</code>\n furnitures</pre>",
        "<p>Use <kbd>furnitures</kbd>.",
        '<img alt="a > furnitures" src=furnitures.png>',
        "<!-- <p>furnitures -->",
        "<nav><ul><li>furnitures</ul></nav>",
        "<p>It had <del>furnitures</del>.",
        "<li>I want a</li><li>good advice</li>",
        "<!--countability:off--><p>No furnitures.</p><!-- Countability: ON -->",
    ],
)
def test_html_that_is_not_prose(source):
    document = checked(f"{source}<p>It is a <i>go</i>&#111;d\n\n advice<sup>1</sup>.", "essay.html")
    assert phrases(document) == ["a good advice"]
    assert sources(document) == ["a <i>go</i>&#111;d\n\n advice"]


@pytest.mark.parametrize("encoding", ["koi8-r", "utf-8"])
def test_a_page_declares_its_encoding_unless_it_is_utf8(encoding):
    content = '<meta charset="koi8-r"><p>Оля is here.'.encode(encoding)
    assert read_document("essay.html", content).essays[0].prose.text == "Оля is here."


def test_fences_and_headings_in_plain_text():
    document = checked(
        "# On furnitures\nIt is a good advice.\n```\nfurnitures\n```\nNo furnitures."
    )
    assert places(document) == [(2, 7), (6, 4)]


def test_the_checker_sees_one_essay_with_code_as_an_opaque_word():
    checker = Checker()
    checked("# Title\n\nUse an `else` branch.\n\n    code\n\nThe *end*.", "essay.md", checker)
    assert checker.texts == ["Use an \ufffc branch.\n\nThe end."]


def test_json_lines_point_into_the_file():
    records = [
        {
            "id": "ana",
            "meta": {"text": "furnitures"},
            "text": '😀 "Hi."\r\nIt is a\r\ngood advice.',
        },
        {"note": '"text": "furnitures"', "text": "No furnitures."},
    ]
    source = "\n\n".join(map(json.dumps, records))
    document = checked(source, "class.jsonl")
    assert [essay.id for essay in document.essays] == ["ana", "line 3"]
    assert sources(document) == [r"a\r\ngood advice", "furnitures"]
    assert places(document)[1] == (3, source.splitlines()[2].rindex("furnitures") + 1)


@pytest.mark.parametrize("line", ['{"text": "cut', '{"essay": "x"}', '{"text": 1}', "[" * 100_000])
def test_a_bad_record_is_named_by_its_line(line):
    document = checked(line + '\n{"text": "No furnitures."}', "class.jsonl")
    assert phrases(document) == ["furnitures"]
    assert [notice[:13] for notice in document.notices] == ["line 1 is not"]
    with pytest.raises(ValueError, match="^line 1 is not"):
        read_document("class.jsonl", line.encode())


@pytest.mark.parametrize("indent", [None, 2])
def test_a_json_array_is_refused_as_one(indent):
    records = json.dumps([{"text": "Hello."}, {"text": "Goodbye."}], indent=indent)
    with pytest.raises(ValueError, match="JSON array: put one object on each line"):
        read_document("class.jsonl", records.encode())


@pytest.mark.parametrize(
    ("content", "format"),
    [
        (b"<!DOCTYPE html><p>Hello.", InputFormat.HTML),
        (b'{"text": "Hello."}', InputFormat.JSON_LINES),
        (saved(word_file(["Hello."])), InputFormat.WORD),
        (b"Hello.", InputFormat.TEXT),
    ],
    ids=lambda value: getattr(value, "name", ""),
)
def test_without_a_suffix_the_content_tells_the_format(content, format):
    document = read_document("<stdin>", content)
    assert (document.format, document.essays[0].prose.text) == (format, "Hello.")


@pytest.mark.parametrize("suffix", reading.FORMATS)
def test_an_empty_file_is_fine(suffix):
    document = checked(b"", f"essay{suffix}")
    assert (document.error_count, document.notices) == (0, [])


def test_a_file_past_the_limit_is_refused_unread(tmp_path):
    with (tmp_path / "huge.txt").open("w+b") as file:
        file.truncate(reading.SIZE_LIMIT + 1)
        with pytest.raises(ValueError, match="limit of 50 MB"):
            read_limited(file)
        assert file.tell() == 0


def test_a_stream_is_refused_as_it_passes_the_limit(monkeypatch):
    monkeypatch.setattr(reading, "SIZE_LIMIT", 10)
    assert read_limited(io.BytesIO(b"x" * 10)) == b"x" * 10
    with pytest.raises(ValueError, match="limit"):
        read_limited(io.BytesIO(b"x" * 11))
