import json
from dataclasses import replace

import pytest
from checker_double import checked, phrases
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_countability.documents.edits import Edit, apply_edits, letter_edits
from spacy_countability.documents.fixing import fix

SEEDED = settings(derandomize=True, deadline=None, max_examples=150, database=None)


def fixed(source, name="essay.txt"):
    return fix(checked(source, name), 0.5).content.decode()


@pytest.mark.parametrize(
    ("phrase", "suggestion", "edits"),
    [
        ("a good advice", "good advice", [(0, 2, "")]),
        ("good student", "a good student", [(0, 0, "a ")]),
        ("a  umbrella", "an  umbrella", [(1, 1, "n")]),
        ("an advice", "a piece of advice", [(1, 2, " piece of")]),
        ("Teacher", "The teacher", [(0, 0, "The "), (0, 1, "t")]),
        ("a old cities", "old city", [(0, 2, ""), (9, 12, "y")]),
    ],
)
def test_edits_are_minimal(phrase, suggestion, edits):
    assert letter_edits(phrase, suggestion) == [Edit(*edit) for edit in edits]


WORDS = st.lists(st.sampled_from(["a", "A", "an", "the", "old", "Old", "cat", "cats"]), min_size=1)


@SEEDED
@given(WORDS.map(" ".join), WORDS.map(" ".join))
def test_edits_always_give_the_suggestion(phrase, suggestion):
    assert apply_edits(phrase, letter_edits(phrase, suggestion)) == suggestion


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252", "cp932"]
)
def test_no_other_byte_changes(encoding):
    before = "“Hi”  \r\n\r\nShe is good\r\nstudent.\tThe life is  a\r\ngood advice.\n"
    after = "“Hi”  \r\n\r\nShe is a good\r\nstudent.\tLife is  \r\ngood advice.\n"
    assert fix(checked(before.encode(encoding)), 0.5).content == after.encode(encoding)


def test_a_character_with_two_codes_in_shift_jis_keeps_its_own():
    start = b"\x87\x90\x81\xe0\x81\x40 It had no "
    assert fix(checked(start + b"furnitures."), 0.5).content == start + b"furniture."


def test_only_confident_suggestions_are_applied():
    result = fix(checked("The life is hard with no furnitures."), 0.7)
    assert (result.content, result.applied) == (b"The life is hard with no furniture.", 1)


@pytest.mark.parametrize(
    ("name", "before", "after"),
    [
        ("a.txt", "It is\na\ngood advice.", "It is\ngood advice."),
        ("a.md", "It is *a **good** advice*.", "It is ***good** advice*."),
        ("a.md", "It is a [good](a) advice.", "It is [good](a) advice."),
        ("a.md", "**Teacher** is here.", "**The teacher** is here."),
        ("a.md", "See two *cat* and _furnitures_.", "See two *cats* and _furniture_."),
        ("a.md", "> It is a\n> good advice.", "> It is \n> good advice."),
        (
            "a.html",
            "<p>I got <b>many</b>&nbsp;informations",
            "<p>I got <b>much</b>&nbsp;information",
        ),
        ("a.html", "It is <b>a</b>&nbsp;good advice", "It is <b></b>good advice"),
        ("a.html", "It is a<br>good advice", "It is <br>good advice"),
        ("a.html", "No furniture&#115;.", "No furniture."),
        ("a.jsonl", r'{ "text":"\u00e9 a\u00a0good advice" }', r'{ "text":"\u00e9 good advice" }'),
    ],
)
def test_markup_stays(name, before, after):
    assert fixed(before, name) == after


@pytest.mark.parametrize(
    "source", ["It is **a** good advice.", "*It is a* good advice.", "No furniture**s** here."]
)
def test_a_fix_that_would_break_markdown_is_left_to_the_writer(source):
    result = fix(checked(source, "essay.md"), 0.5)
    assert (result.content.decode(), result.applied, len(result.entangled)) == (source, 0, 1)


FRAGMENTS = st.sampled_from(
    ["a ", "good ", "advice", " a good advice ", " furnitures", " is good student", " two cat "]
    + [
        "\n",
        "\r\n",
        "\r",
        "\n\n",
        "\t",
        " ",
        "    ",
        "\xa0",
        "*",
        "**",
        "_",
        "`",
        "```",
        "~~",
        "\\",
    ]
    + ["[", "](x)", "![", "> ", "- ", "# ", "|", "|-|-|", "<b>", "</b>", "<p>", "<!--", "-->", "<"]
    + ["&amp;", "&nbsp;", "&#97;", "&", "<a:b>", "<br>", "[^1]", "<code>"]
)
CHARACTERS = st.characters(codec="utf-8", exclude_characters=[chr(code) for code in range(32)])
SOURCES = st.lists(FRAGMENTS | FRAGMENTS | st.text(CHARACTERS, max_size=3), min_size=8, max_size=40)


@SEEDED
@pytest.mark.parametrize("suffix", ["txt", "md", "html", "jsonl"])
@given(fragments=SOURCES)
def test_flags_lie_in_order_in_the_source_and_fixes_stay_inside_them(suffix, fragments):
    source = "It " + "".join(fragments)
    source = json.dumps({"text": source}) if suffix == "jsonl" else source
    document = checked(source, f"essay.{suffix}")
    result = fix(document, 0.5).content.decode()
    position = cursor = 0
    for essay, flag in document.flags():
        start, end = essay.prose.source_span(flag.start, flag.end)
        assert position <= start < end <= len(source)
        assert source[start] in (flag.phrase[0], "&") and source[end - 1] == flag.phrase[-1]
        cursor = result.index(source[position:start], cursor) + start - position
        position = end
    assert result[cursor:].endswith(source[position:])
    assert (result == source) if not phrases(document) else result.startswith(source[:3])


@pytest.mark.parametrize(
    ("score", "fix_score", "threshold", "applied"),
    [
        (1, 0.1, None, 0),
        (0.1, 1, None, 1),
        (1, None, None, 1),
        (0.1, None, None, 0),
        (1, 0, 0.5, 1),
    ],
)
def test_unasked_a_fix_goes_by_its_own_score(score, fix_score, threshold, applied):
    document = checked("No furnitures.")
    flags = document.essays[0].flags
    flags[0] = replace(flags[0], score=score, fix_score=fix_score)
    assert fix(document, threshold).applied == applied
