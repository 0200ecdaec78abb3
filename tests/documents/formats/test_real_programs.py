"""One essay as pandoc, LibreOffice and Chromium write it (see samples/make.sh)."""

import pytest
from checker_double import SAMPLES, checked, phrases

from spacy_countability.documents.fixing import fix

ESSAY = (SAMPLES / "essay.md").read_bytes()
# LibreOffice's HTML marks the essay's bit of code with nothing but a font.
FILES = [path for path in sorted(SAMPLES.iterdir()) if path.name != "make.sh"]
CODE_AS_PROSE = {"libreoffice.html": ["many informations"]}
TEXT_FILES = [path for path in FILES if path.suffix in (".md", ".rst", ".tex")]


def each(paths):
    return pytest.mark.parametrize("path", paths, ids=lambda path: path.name)


def errors(document):
    return sorted((flag.phrase, flag.suggestions) for _, flag in document.flags())


@each(FILES)
def test_every_format_gives_the_same_phrases(path):
    document, expected = checked(path.read_bytes(), path.name), phrases(checked(ESSAY, "a.md"))
    assert len(expected) == 10
    assert sorted(phrases(document)) == sorted(expected + CODE_AS_PROSE.get(path.name, []))
    assert document.notices == []


@each([path for path in FILES if path.name not in CODE_AS_PROSE])
def test_the_real_checker_finds_the_same_errors(path, nlp):
    def certain(content, name):
        return [error for error in errors(checked(content, name, nlp)) if "umbrella" in error[0]]

    assert certain(path.read_bytes(), path.name) == certain(ESSAY, "a.md") != []


def test_markdown_is_mdx_too():
    assert errors(checked(ESSAY, "a.mdx")) == errors(checked(ESSAY, "a.md"))


@each([path for path in FILES if path.suffix in (".docx", ".odt", ".rtf", ".pdf")])
def test_the_content_outweighs_a_wrong_suffix(path):
    assert len(phrases(checked(path.read_bytes(), "essay.doc"))) == 10


@each(TEXT_FILES)
@pytest.mark.parametrize(
    ("encoding", "line_end"), [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\r")]
)
def test_other_ways_of_saving_change_nothing(path, encoding, line_end):
    def saved(content):
        return content.decode().replace("\n", line_end).encode(encoding)

    usual = checked(path.read_bytes(), path.name)
    other = checked(saved(path.read_bytes()), path.name)
    assert [(f.line, f.column) for _, f in other.flags()] == [
        (f.line, f.column) for _, f in usual.flags()
    ]
    assert fix(other, 0).content == saved(fix(usual, 0).content)


@each([path for path in FILES if path.suffix not in (".rtf", ".pdf")])
def test_a_fixed_file_reads_as_the_suggestions(path):
    document = checked(path.read_bytes(), path.name)
    result = fix(document, 0)
    (essay,) = document.essays
    expected = essay.prose.text
    for flag in reversed(essay.flags):
        if flag not in result.entangled:
            expected = expected[: flag.start] + flag.suggestions[0] + expected[flag.end :]
    assert result.applied >= 9
    assert checked(result.content, path.name).essays[0].prose.text.split() == expected.split()


@each([path for path in FILES if path.suffix in (".rtf", ".pdf")])
def test_formats_that_cannot_be_fixed_say_so(path):
    with pytest.raises(ValueError, match="can be checked but not fixed"):
        fix(checked(path.read_bytes(), path.name), None)
