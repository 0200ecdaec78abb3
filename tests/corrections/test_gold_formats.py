"""Each format's text and marks, before any tagging."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_countability.corrections.edits import WORD
from spacy_countability.corrections.essays import MarkedEssay
from spacy_countability.corrections.formats import bea, jle, m2, parallel
from spacy_countability.corrections.formats.source import Source
from spacy_countability.corrections.kinds import corrected_text


def read(module, text):
    return list(module.read(Source("class.x", text)))


def changes(essay):
    return [(essay.text[a:b], new and new.strip()) for a, b, new in sorted(essay.marks)]


def edit(span, correction, kind="X", annotator=0):
    return f"A {span}|||{kind}|||{correction}|||REQUIRED|||-NONE-|||{annotator}\n"


def interview(*turns):
    lines = ["<SST_level>4</SST_level>", '<A>Is it <at crr="a"></at> kite that you see?</A>']
    return "\n".join(lines + [f"<B>{turn}</B>" for turn in turns])


def test_m2_is_detokenized_and_takes_the_first_annotator():
    (essay,) = read(
        m2,
        "S Tom 's kite ( red ) is n't toy , the sadly .\n"
        + edit("2 3", "kites", annotator=1)
        + edit("8 8", "a||the")
        + edit("10 11", "-NONE-")
        + "\nS It flies\n"
        + edit("0 1", "It", kind="UNK")
        + edit("2 2", "high .")
        + "\nS Good .\n"
        + edit("-1 -1", "-NONE-", kind="noop"),
    )
    assert essay.text == "Tom's kite (red) isn't toy, the sadly. It flies Good."
    assert changes(essay) == [("", "a"), ("the", ""), ("It", None), ("", "high.")]
    assert corrected_text(essay) == "Tom's kite (red) isn't a toy, sadly. It flies high. Good."


def test_m2_sentences_are_grouped_into_essays():
    assert [e.id for e in read(m2, "S Yes .\n\n" * 41)] == ["class-0", "class-20", "class-40"]


def test_bea_spaces_do_not_reveal_missing_words():
    record = {
        "id": "TR9*0007*1999*02",
        "q": "3",
        "l1": "fi",
        "text": "I flew  kite near .\n It fall",
        "edits": [[0, [[7, 7, "a", "MD"], [18, 18, "home", "MN"], [24, 28, None]]], [1, []]],
    }
    (essay,) = read(bea, json.dumps(record))
    assert essay.text == "I flew kite near.\nIt fall"
    assert corrected_text(essay) == "I flew a kite near home.\nIt fall"
    assert changes(essay)[-1] == ("fall", None)
    assert (essay.id, essay.meta) == ("TR9*0007*1999*02-3", {"l1": "fi", "topic": "0007-1999-02-3"})


def test_jle_keeps_what_the_learner_meant_to_say():
    turn = (
        "<F>Um</F>. <SC>We <SC>we</SC> have</SC> <R>I</R> I saw <.></.> "
        '<at odr="1" crr="a"></at> <OL>red kite</OL> on T V <F>er</F>. <nvs>cough</nvs>'
    )
    (essay,) = read(jle, interview(turn))
    assert essay.text == "I saw red kite on TV.\n\n"
    assert corrected_text(essay) == "I saw a red kite on TV.\n\n"
    assert essay.meta == {"l1": "ja", "sst_level": 4}


def test_jle_takes_the_outermost_correction_that_there_is():
    (essay,) = read(
        jle,
        interview(
            'I like <n_cs crr="red kites"><n_num crr="kites">kite</n_num> of red</n_cs> a lot.',
            'So <o_uit>it wind <n_num crr="hills">hill</n_num> up</o_uit> for me.',
        ),
    )
    assert changes(essay) == [
        ("kite of red", "red kites"),
        ("it wind hill up", None),
        ("hill", "hills"),
    ]


@pytest.mark.parametrize(
    "turn",
    [
        "Yes, I do.",
        'I went there with <H pn="others">XXX01</H> last week.',
        "We made a big <JP>tako</JP> last week.",
        "We made a big <??></??> last week too.",
    ],
)
def test_jle_leaves_out_turns_that_cannot_be_judged(turn):
    assert read(jle, interview(turn))[0].text == ""


def test_jle_reports_a_broken_turn_and_reads_on(capsys):
    (essay,) = read(jle, interview("<SC>It was a very long day.", "It was a very windy day."))
    assert essay.text == "It was a very windy day.\n\n"
    assert "class.x, line 3: <SC> is never closed" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("original", "corrected", "expected"),
    [
        ("He have kite.", "He has a kite.", [("have", "has"), ("", "a")]),
        ("I fly a kites.", "I fly the kite.", [("a", "the"), ("kites", "kite")]),
        ("It costs alot.", "It costs a lot.", [("alot", "a lot")]),
        ("the Kite\nflew.", "The kite flew.", []),
        ("At the very end of it we left.", "Then we left.", [("At the very end of it", "Then")]),
    ],
)
def test_parallel_texts_are_aligned(original, corrected, expected):
    assert changes(MarkedEssay("", original, parallel.align(original, corrected))) == expected


SENTENCES = st.lists(st.sampled_from(["a", "The", "kite", "kites", "red", ",", "."])).map(" ".join)


@settings(derandomize=True, deadline=None)
@given(SENTENCES, SENTENCES)
def test_aligned_marks_turn_the_original_into_the_correction(original, corrected):
    essay = MarkedEssay("", original, parallel.align(original, corrected))
    assert WORD.findall(corrected_text(essay).lower()) == WORD.findall(corrected.lower())


def test_a_long_sentence_aligned_corpus_is_cut_into_essays():
    sources = (Source("a.txt", line * 210) for line in ("I fly kite.\n", "I fly a kite.\n"))
    assert [len(essay.marks) for essay in parallel.read(*sources)] == [20] * 10 + [10]
