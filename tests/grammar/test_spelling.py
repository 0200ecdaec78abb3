from hypothesis import given
from hypothesis import strategies as st
from rapidfuzz.distance import OSA

from spacy_countability.grammar.spelling import Speller

ENDINGS = st.text("abcéz", min_size=3, max_size=7)


@given(
    ENDINGS, st.lists(st.tuples(st.integers(0, 7), st.integers(0, 2), st.text("xyé", max_size=1)))
)
def test_a_word_is_found_just_if_it_is_near_enough(ending, slips):
    written = ending
    for at, dropped, added in slips[:3]:
        written = written[:at] + added + written[at + dropped :]
    known, written = "t" + ending, "t" + written
    edits = 0 if len(written) < 4 else 1 if len(written) < 7 else 2
    expected = known if OSA.distance(known, written) <= edits else written
    assert Speller([known], lambda word: 1).correct(written) == expected


def test_the_commoner_word_wins_and_the_first_letter_stays():
    counts = {"house": 100, "horse": 5, "mouse": 150}
    speller = Speller(list(counts), lambda word: counts.get(word, 0))
    assert [speller.correct(word) for word in ("hoase", "louse")] == ["house", "louse"]
