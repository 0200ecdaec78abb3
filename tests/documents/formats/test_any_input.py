"""Properties of every reader: damage never gives a traceback, and a fix stays in its phrase."""

import random
import re
from contextlib import suppress

import pytest
from checker_double import SAMPLES, checked
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_countability.documents.fixing import fix
from spacy_countability.documents.formats.archive import pack, unpack
from spacy_countability.reports import json_lines
from spacy_countability.reports.word_comments import commented_copy

PROSE = ["a ", "good ", "advice", " a good advice ", " furnitures", " is good student", " two cat "]
PROSE += [" many informations ", "\n", "\r\n", "\r", "\n\n", "\t", " ", "   ", "\xa0", "é", "."]
MARKUP = {
    "tex": r"""{ } [ ] $ $$ \[ \] \( % ~ \ \\ & \emph{ \x \x{ \footnote{ \cite{a} \section{ \item
        \begin{a} \end{a} \begin{verbatim} \end{verbatim} \begin{document} \end{document} \verb| |
        \' \" \def \iffalse \fi \href{a}{ \begin \end \begin{equation} \replaced{ \c `` --""",
    "rst": r"""* ** ` `` `_ _ __ :: .. ..\x20 ..\x20note::\x20 ..\x20code:: :a: | -\x20 1.\x20 ===
        --- +--+--+ ==\x20== >>> \ [1]_ <a> ..\x20deprecated::\x201 ..\x20[1]\x20""",
    "mdx": r"""{ } {/* */} < > </ /> <A <A> </A> <Code> </Code> <b> </b> <> " =
        import\x20a\x20from\x20 export\x20const\x20 * ` ``` ::: [ ](a) | \ #\x20 -\x20""",
    "md": r"""{{< >}} {{<a>}} {{</a>}} {% %} {{ }} !!!\x20note ::: +++ --- $ $$ [[ ]] [^1]:\x20
        :\x20 ```{note} ``` <script> <select> </select> <del> </del> <div> \| \( \) [a]:\x20b [ ]
        []""",
    "html": r"""<p> </p> <b> </b> <s> </s> <del> <table> <td> </table> <pre> <svg> <select> <br>
        <h1> <?a <![b]> <!-- --> < > & &amp; &#0; <template> <style> </style> .a{display:none}
        <a\x20b=" " \( \)""",
    "rtf": r"""{ } \par\x20 \'e9 \' \u233? \u-10179? \uc9 \* \bin9\x20 \footnote\x20 \strike\x20
        \f1 \fonttbl \fcharset128 \ansicpg1 \stylesheet \s1 \pict \ \line\x20""",
}


def assert_fix_stays_in_phrases(document):
    source = document.source.text
    spans = sorted(
        essay.prose.source_span(flag.start, flag.end) for essay, flag in document.flags()
    )
    edges = [0, *(edge for span in spans for edge in span), len(source)]
    assert edges == sorted(edges)
    kept = (re.escape(source[a:b]) for a, b in zip(edges[::2], edges[1::2], strict=True))
    assert re.fullmatch(".*?".join(kept), fix(document, 0).content.decode(), re.DOTALL)


@pytest.mark.parametrize("suffix", MARKUP)
@settings(max_examples=150)
@given(data=st.data())
def test_any_markup(suffix, data):
    marks = [mark.replace(r"\x20", " ") for mark in MARKUP[suffix].split()]
    pieces = st.lists(st.sampled_from(PROSE) | st.sampled_from(marks), min_size=5, max_size=40)
    source = (r"{\rtf1 " if suffix == "rtf" else "It ") + "".join(data.draw(pieces))
    try:
        document = checked(source, f"essay.{suffix}")
    except ValueError as error:
        assert "cannot be parsed" in str(error)
        return
    assert "".join(json_lines.write([document]))
    if suffix != "rtf":
        assert_fix_stays_in_phrases(document)


def damaged(content, chance):
    content = bytearray(content)
    for _ in range(chance.randint(1, 4)):
        start = chance.randrange(len(content))
        content[start : start + chance.choice([0, 1, 1, 30, 3000])] = chance.choice(
            [b"", chance.randbytes(1), content[start // 2 : start // 2 + 20]]
        )
    return bytes(content)


def with_other_tags(content, chance):
    """XML that is still well formed, but not as any program would write it."""
    members = unpack(content)
    name = "content.xml" if "content.xml" in members else "word/document.xml"
    xml = members[name]
    tags = sorted(set(re.findall(rb"<((?:w|text|office):[\w-]+)", xml)))
    xml = re.sub(rb"(?<=[</])%s(?=[ />])" % chance.choice(tags), chance.choice(tags), xml)
    attribute = chance.choice(sorted(set(re.findall(rb" ((?:w|text):[\w-]+)=", xml))))
    return pack(members | {name: re.sub(rb' %s="[^"]*"' % attribute, b"", xml)})


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("[clp]*.*")), ids=lambda path: path.name)
def test_a_damaged_file_is_read_or_refused(path):
    chance, outcomes = random.Random(0), set()
    for turn in range(24):
        is_xml = turn % 2 and path.suffix in (".docx", ".odt")
        content = (with_other_tags if is_xml else damaged)(path.read_bytes(), chance)
        with suppress(ValueError):
            document = checked(content, path.name)
            outcomes.add(document.error_count)
            fix(document, 0)
            if path.suffix == ".docx":
                fix(document, 0, track_changes=True)
                commented_copy(document)
    assert max(outcomes) >= 9
