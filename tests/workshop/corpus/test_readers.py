import bz2
import gzip
import io
import json
import lzma
import shutil
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy.tokens import Doc, DocBin
from spacy.vocab import Vocab

from spacy_countability.workshop.corpus.readers import corpus_readers, read_corpus
from spacy_countability.workshop.corpus.shards import Document

PROSE = "The baker’s oven — an old one — needs wood."
WIKI = """<doc id="7" url="?curid=7" title="Rye">
Rye

Rye is a grass grown for its grain &amp; straw.
History.
Section::::Uses of rye in the kitchen.
BULLET::::- A loaf of dark bread from the north.
Growing rye in a cold and wet climate
The yield is formula_1 in a good year.
Millers grind it into <b>flour</b> for bread.
</doc>
"""
WIKI_PROSE = "Rye is a grass grown for its grain & straw.\n\nMillers grind it into flour for bread."
BNC = """<bncDoc xml:id="ZZ1"><teiHeader><p>About this file</p></teiHeader><wtext><div>
<head><s><w>Heading</w></s></head>
<p><s><mw><w>Of </w><w>course </w></mw><w>it</w><w>'s </w><hi><w>rye</w></hi><c>.</c></s>
<s><w>Eat</w><c>!</c></s><note><s><w>Footnote</w></s></note></p>
<p type="caption"><s><w>Figure</w></s></p>
<list><item><p><s><w>Item</w></s></p></item></list>
<p><s><w>Bake </w><w>bread</w><c>.</c></s></p></div></wtext></bncDoc>"""


@pytest.fixture
def write(tmp_path):
    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


def texts(path, reader="auto"):
    return [document.text for document in read_corpus(path, reader)]


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def test_wrapped_lines_are_joined_and_paragraphs_parted(write):
    text = (
        "Rye\n\nThe miller carried all of the\nflour down to the cart.\n \n\nIt rained.\nWe left."
    )
    assert texts(write("a.txt", text)) == [
        "Rye\n\nThe miller carried all of the flour down to the cart.\n\nIt rained.\n\nWe left."
    ]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "big5", "gb18030"]
)
def test_text_in_any_common_encoding(write, encoding, line_end):
    content = f"{PROSE}{line_end}{line_end}It is hot.".encode(encoding)
    assert texts(write("a.txt", content)) == [f"{PROSE}\n\nIt is hot."]


def test_damaged_utf8_is_not_misread_as_a_code_page(write, capsys):
    path = write("a.txt", "A café, a crêpe.".encode() + b"\xe9\n\nA caf\xe9 opens.")
    assert texts(path) == ["A café opens."]
    assert "a.txt, line 1: its encoding is damaged" in capsys.readouterr().err


def test_a_huge_text_file_becomes_several_documents(write):
    paragraphs = [f"Loaf {number} is made of rye and water." for number in range(12_000)]
    documents = list(read_corpus(write("all.txt", "\n\n".join(paragraphs))))
    assert [document.id for document in documents] == ["all.txt", "all.txt#1", "all.txt#2"]
    assert "\n\n".join(document.text for document in documents).split("\n\n") == paragraphs


@pytest.mark.parametrize(
    ("name", "compress", "source"),
    [
        ("news.jsonl", bytes, "news"),
        ("news_07.jsonl.gz", gzip.compress, "news"),
        ("fiction-20c-01.jsonl.xz", lzma.compress, "fiction-20c"),
        ("changelog-2020.json.bz2", bz2.compress, "changelog-2020"),
    ],
)
def test_json_lines(write, name, compress, source):
    lines = b'{"id": "a/1", "text": " Two  spaces.\\n"}\n\n{"text": "No id."}\n'
    assert list(read_corpus(write(name, compress(lines)).parent)) == [
        Document("a/1", source, " Two  spaces.\n"),
        Document(f"{name}:3", source, "No id."),
    ]


@settings(derandomize=True, deadline=None, max_examples=50)
@given(st.text(min_size=1), st.text().filter(str.strip), st.booleans())
def test_json_lines_are_never_altered(tmp_path_factory, identifier, text, ascii_only):
    path = tmp_path_factory.mktemp("corpus") / "a.jsonl"
    path.write_bytes(json.dumps({"id": identifier, "text": text}, ensure_ascii=ascii_only).encode())
    assert list(read_corpus(path)) == [(identifier, "a", text)]


@pytest.mark.parametrize("bad", ['{"text": "cut', "[1]", '{"text": 3}', '{"text": "\\ud800"}'])
def test_a_bad_line_is_reported_and_skipped(write, capsys, bad):
    path = write("a.jsonl", f'{{"text": "One."}}\n{bad}\n{{"text": "Two."}}')
    assert texts(path) == ["One.", "Two."]
    assert "Skipped a.jsonl, line 2: " in capsys.readouterr().err


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.jsonl.xz", lzma.compress(b'{"text": "Lost."}\n')[:30], "truncated or damaged"),
        ("a.zip", b"<html>Not found</html>", "truncated or damaged"),
        ("a.png", b"\x89PNG\0\0\0\r\0\0", "binary"),
        ("a.pdf", b"%PDF-1.7", "PDF"),
        ("a.html", b"<p>Hello there.</p>", "no reader recognizes"),
        ("a.csv", b"name,size\nrye,3", "no reader recognizes"),
        ("a.spacy", b"nonsense", "not a DocBin"),
        ("a.xml", b"<bncDoc>\n<wtext></bncDoc>", "line 2: not well-formed"),
    ],
)
def test_a_bad_file_is_reported_and_skipped(write, capsys, name, content, cause):
    write(name, content)
    assert texts(write("b.txt", PROSE).parent) == [PROSE]
    message = capsys.readouterr().err
    assert name in message and cause in message


def test_wikiextractor_keeps_only_prose(write):
    assert list(read_corpus(write("wiki_03", WIKI))) == [("wiki/7", "wiki", WIKI_PROSE)]


def test_wikiextractor_json(write):
    line = json.dumps({"id": "7", "title": "Rye", "text": "\n".join(WIKI.splitlines()[1:-1])})
    assert list(read_corpus(write("wiki_03", line))) == [("wiki/7", "wiki", WIKI_PROSE)]


def test_an_unclosed_article_is_reported(write, capsys):
    assert texts(write("wiki_00", WIKI + WIKI.replace("</doc>", ""))) == [WIKI_PROSE]
    assert "wiki_00, line 12: <doc> is never closed" in capsys.readouterr().err


@pytest.mark.parametrize(
    "rows",
    [
        "I like rye.\tJ'aime le seigle.\nI like rye.\tLe seigle me plaît.\nSit!\tAssis !\tCC-BY\n",
        '"I like rye."\t"Le seigle me plaît."\n"Sit!"\t"Assis !"\n',
        "1\teng\tI like rye.\n2\tfra\tAssis !\n3\teng\tSit!\n4\teng\tSit!\n",
        "1\tI like rye.\t5\tJ'aime le seigle.\n3\tSit!\t2\tAssis !\n",
    ],
)
def test_tatoeba_gives_each_english_sentence_once(write, rows):
    documents = list(read_corpus(write("pairs.tsv", rows)))
    assert [document[1:] for document in documents] == [
        ("tatoeba", "I like rye."),
        ("tatoeba", "Sit!"),
    ]
    assert documents[1] == next(read_corpus(write("other.txt", "Sit!\tSitz!")))


def test_indented_prose_is_not_tatoeba(write):
    assert texts(write("a.txt", "\tIt rained.\n\n\tWe left.")) == ["It rained.\n\nWe left."]


def test_docbin(write):
    docs = [Doc(Vocab(), words=["Rye", "grows", "."], spaces=[True, False, False])]
    path = write("train.spacy", DocBin(docs=docs).to_bytes())
    assert list(read_corpus(path)) == [("train.spacy#0", "train", "Rye grows.")]


def test_bnc_keeps_the_paragraphs_of_written_texts(write):
    write("Z/ZZ2.xml", BNC.replace("wtext", "stext"))
    assert list(read_corpus(write("Z/ZZ1.xml", BNC).parents[1])) == [
        ("bnc/ZZ1", "bnc", "Of course it's rye. Eat!\n\nBake bread.")
    ]


@pytest.mark.parametrize("reader", ["auto", "zip"])
def test_each_member_of_a_zip_gets_its_own_reader(write, reader):
    members = {"z/wiki_00": WIKI, "z/a.txt": PROSE, "z/README": "No.", "__MACOSX/a.txt": "No."}
    assert list(read_corpus(write("mixed.zip", zipped(members)), reader)) == [
        ("mixed.zip/z/a.txt", "mixed", PROSE),
        ("wiki/7", "wiki", WIKI_PROSE),
    ]


def test_a_named_reader_applies_inside_a_zip(write):
    assert texts(write("a.zip", zipped({"a.md": PROSE})), "text") == [PROSE]


def test_a_folder_is_read_in_order_without_metadata_wherever_it_is(write, tmp_path, capsys):
    skipped = [".git/x", ".x.txt", "SOURCES.json", "README.md", "LICENSE", "letters/_about.txt"]
    for name in ["z.txt", "letters/b.txt", "letters/a.txt", "sources/a.txt", *skipped]:
        write(f"here/{name}", PROSE)
    shutil.copytree(tmp_path / "here", tmp_path / "there")
    (tmp_path / "here" / "circle").symlink_to(tmp_path / "here")
    documents = list(read_corpus(tmp_path / "here"))
    assert [document[:2] for document in documents] == [
        ("letters/a.txt", "letters"),
        ("letters/b.txt", "letters"),
        ("sources/a.txt", "sources"),
        ("z.txt", "text"),
    ]
    assert list(read_corpus(tmp_path / "there")) == documents
    assert capsys.readouterr().err == ""


def test_users_can_register_a_reader(write):
    @corpus_readers.register("sayings.v1")
    def read_sayings(stream, name):
        for number, line in enumerate(stream):
            yield f"{name}:{number}", "sayings", line.decode().strip()

    documents = list(read_corpus(write("a.gz", gzip.compress(b"One.\nTwo.\n")), "sayings.v1"))
    assert [(d.id, d.text) for d in documents] == [("a.gz:0", "One."), ("a.gz:1", "Two.")]


def test_an_unknown_reader_lists_the_known_ones(tmp_path):
    with pytest.raises(ValueError, match=r"'txet'.*spacy_countability\.text\.v1"):
        texts(tmp_path, "txet")


def test_a_missing_or_empty_corpus_is_an_error(write, tmp_path):
    with pytest.raises(ValueError, match="does not exist"):
        texts(tmp_path / "absent")
    with pytest.raises(ValueError, match="has no documents"):
        texts(write("blank.txt", " \n").parent)
