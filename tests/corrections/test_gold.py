"""Whole files to essays, with the bundled tagger."""

import gzip
import json
import lzma
import zipfile

import pytest

from spacy_countability.corrections.gold import Essay, GoldError, read_gold

TEXT = "Yesterday my sister bought new car."
CORRECTED = "Yesterday my sister bought a new car."
MISSING = GoldError(27, 27, "a", "missing", (27, 34))
M2 = "S Yesterday my sister bought new car .\nA 4 4|||M:DET|||a|||REQUIRED|||-NONE-|||0\n"
BEA = json.dumps({"text": TEXT, "cefr": "A2", "edits": [[0, [[26, 26, " a"]]]]})
JLE = '<interview>\n<B>Yesterday my sister bought <at odr="1" crr="a"></at> new car.</B>'
GOLD = json.dumps(
    {"id": "x", "l1": "fi", "text": TEXT, "corrected": CORRECTED, "errors": [vars(MISSING)]}
)


@pytest.fixture
def write(tmp_path):
    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def marked(write):
    def marked(text, old, new):
        start = text.index(old)
        record = {"text": text, "edits": [[0, [[start, start + len(old), new]]]]}
        return read_gold(write("a.json", json.dumps(record)))[0]

    return marked


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("content", [M2, BEA, JLE, GOLD], ids=["m2", "bea", "jle", "jsonl"])
def test_every_format_is_recognized_and_gives_the_same_error(write, content, encoding):
    (essay,) = read_gold(write("essay", content.replace("\n", "\r\n").encode(encoding)))
    assert (essay.text.strip(), essay.corrected.strip()) == (TEXT, CORRECTED)
    assert (essay.errors, essay.rewritten) == ([MISSING], [])


@pytest.mark.parametrize("compress", [bytes, gzip.compress, lzma.compress])
def test_gold_json_lines_are_taken_as_they_are(write, compress):
    path = write("gold", compress(GOLD.encode()))
    assert read_gold(path) == [Essay("x", TEXT, CORRECTED, [MISSING], [], {"l1": "fi"})]


@pytest.mark.parametrize(
    ("text", "old", "new", "expected"),
    [
        ("I love the nature.", "the nature", "nature", [("extra", "the nature")]),
        ("She is the good doctor.", "the", "a", [("article", "the good doctor")]),
        ("We ate a apple.", "a apple", "an apple", [("article", "a apple")]),
        ("I like this books.", "this", "these", [("determiner", "this books")]),
        ("They have two child.", "child", "children", [("number", "two child")]),
        ("He gave me advices.", "advices", "advice", [("number", "advices")]),
        ("It is a boy's bikes.", "bikes", "bike", [("number", "a boy's bikes")]),
        (
            "I like a dogs.",
            "a dogs",
            "the dog",
            [("article", "a dogs"), ("number", "a dogs")],
        ),
    ],
)
def test_kinds_and_phrases(marked, text, old, new, expected):
    essay = marked(text, old, new)
    assert [(e.kind, text[slice(*e.phrase)]) for e in essay.errors] == expected
    assert essay.rewritten == []


@pytest.mark.parametrize(
    ("text", "old", "new"),
    [
        ("She work in a bank.", "work", "works"),
        ("I lost the key.", "the", "my"),
        ("It costs alot.", "alot", "a lot"),
        ("We saw a big increasing.", "increasing", "increase"),
        ("I have automobile.", "automobile", "a car"),
        ("I have the car.", "the car", None),
    ],
)
def test_other_changes_are_rewritten_stretches(marked, text, old, new):
    essay = marked(text, old, new)
    assert essay.errors == []
    assert [text[start:end] for start, end in essay.rewritten] == [old]


def test_punctuation_and_capitals_are_neither(marked):
    essay = marked("It rained, we left.", ", we", ". We")
    assert (essay.errors, essay.rewritten) == ([], [])


def test_a_folder_may_hold_other_files_and_a_format_selects_among_them(write):
    for name, content in {"a.m2": M2, "b/c.json": BEA, "readme.txt": "Hi.", ".d.m2": "?"}.items():
        write(f"set/{name}", content)
    folder = write("set/manual.pdf", b"%PDF-").parent
    assert [essay.id for essay in read_gold(folder)] == ["a-0", "c-1"]
    assert [essay.meta for essay in read_gold(folder, format="bea")] == [{"cefr": "A2"}]


def test_only_the_error_tagged_interviews_of_a_zip_are_read(tmp_path):
    with zipfile.ZipFile(tmp_path / "jle.zip", "w") as archive:
        archive.writestr("jle/tagged/E_file1.txt", JLE)
        archive.writestr("jle/plain/file1.txt", f"<interview>\n<B>{TEXT}</B>")
    assert [essay.id for essay in read_gold(tmp_path / "jle.zip")] == ["E_file1"]


def test_parallel_files_and_folders(write):
    original, corrected = write("old/ann.txt", TEXT), write("new/ann.txt", CORRECTED)
    expected = [Essay("ann", TEXT, CORRECTED, [MISSING], [])]
    assert read_gold(original, corrected) == expected
    assert read_gold(original.parent, corrected.parent) == expected

    with pytest.raises(ValueError, match="two files or two folders"):
        read_gold(original, corrected.parent)
    write("old/bo.txt", TEXT)
    with pytest.raises(ValueError, match="only one has bo.txt"):
        read_gold(original.parent, corrected.parent)


def test_an_unrelated_text_is_no_correction(write):
    with pytest.raises(ValueError, match="too little in common"):
        read_gold(write("a.txt", "my sister bought cars " * 20), write("b.txt", "It rained " * 40))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (M2 + "Stray words", 'line 3: an M2 line starts with "S "'),
        (M2 + "A 1 2|||X|||a", "line 3: expected A start end"),
        (M2.replace("4 4", "4 9"), "line 2: the offsets 4 to 9 do not fit"),
        (f"{BEA}\n\n{BEA[:-5]}", "line 3: not one JSON object"),
        (BEA.replace("26, 26", "26, 99"), "line 1: the offsets 26 to 99 do not fit"),
        (BEA.replace("26, 26", '"26", 26'), "line 1: the offsets '26' to 26"),
        ('{"text": "Hi.", "edits": [[1, 2, "a"]]}', 'line 1: "edits" must be'),
        (f'{BEA}\n{{"edits": []}}', 'line 2: expected a JSON object with a string "text"'),
        (GOLD.replace('"kind"', '"type"'), 'line 1: "kind" is missing'),
        (GOLD.replace("[27, 34]", "27"), r"line 1: 27 is not a \[start, end\] pair"),
        ('{"text": "Hi.", "errors": 3}', 'line 1: "errors" must be a list'),
        (lzma.compress(GOLD.encode())[:-9], "truncated or damaged"),
        (TEXT, "no essays found.*give the corrected text too"),
        ("", "no essays found"),
    ],
)
def test_bad_input_is_reported_with_its_file_and_line(write, content, cause):
    with pytest.raises(ValueError, match=f"class-a.*{cause}"):
        read_gold(write("class-a", content))


@pytest.mark.parametrize(
    ("format", "with_corrected", "cause"),
    [("xml", False, "Unknown format"), ("parallel", False, "needs"), ("m2", True, "its own")],
)
def test_a_format_that_does_not_fit_is_refused(write, format, with_corrected, cause):
    path = write("a.m2", M2)
    with pytest.raises(ValueError, match=cause):
        read_gold(path, path if with_corrected else None, format)
