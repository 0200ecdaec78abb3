from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_countability.grammar.memo import Memo
from spacy_countability.pipeline.analysis import analyse_strings


def read(raw):
    return next(analyse_strings([raw])).text


def parts(text, bounds):
    return [" ".join(text.words[start:end]) for start, end in pairwise(bounds)]


@pytest.mark.parametrize(
    ("raw", "sentences"),
    [
        ("It rained. We left.", ["It rained .", "We left ."]),
        ("It was 2010.We left!They came.", ["It was 2010 .", "We left !", "They came ."]),
        ('He said "go." We left.', ['He said " go . "', "We left ."]),
        ("Dr. Lee came... and left.", ["Dr. Lee came ... and left ."]),
        ("I like this.... Dogs are fun.", ["I like this ....", "Dogs are fun ."]),
        ("Well… I left… Then it rained", ["Well … I left …", "Then it rained"]),
    ],
)
def test_sentences(raw, sentences):
    text = read(raw)
    assert parts(text, text.sentences) == sentences


@pytest.mark.parametrize(
    ("raw", "count"),
    [
        ("I bought a very\ngood book.", 1),
        ("Last year we spent two long weeks near\r\nLondon and liked it.", 1),
        ("My Town\nMy town is small, but it has everything that a family needs.", 2),
        ("Dear Sam,\nThank you for the letter that you sent me last week.", 2),
        ("Bring these:\n- pen\n- ruler", 3),
        ("One line\n\nanother line", 2),
    ],
)
def test_line_breaks_that_end_a_block(raw, count):
    assert len(read(raw).blocks) - 1 == count


@given(st.text())
def test_words_point_into_the_text(raw):
    text = read(raw)
    assert text.raw == raw
    assert [raw[start : text.end(i)] for i, start in enumerate(text.starts)] == text.words
    assert set(text.blocks) <= set(text.sentences)


def test_a_memo_stays_bounded():
    memo = Memo(str)
    assert memo.map(range(120_000))[-1] == "119999"
    assert len(memo) <= 20_000
