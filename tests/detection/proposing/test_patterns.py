import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_countability.detection.proposing.patterns import Pattern
from spacy_countability.detection.proposing.sieve import Sieve

TAGGED = "She/PRP is/VBZ a/DT very/RB very/RB tired/JJ teacher/NN ./."


@pytest.mark.parametrize(
    ("source", "places"),
    [
        ("@be a= RB* JJ", [1, 2, 3, 4, 5]),
        ("a= RB* very ~ed", [2, 3, 4, 5]),
        ("END she is a=", [-1, 0, 1, 2]),
        ("PRP RB? VBZ a|an&<early>=the", [0, 1, 2]),
        ("a= !NN* NN . END", [2, 3, 4, 5, 6, 7, 8]),
        ("a= RB? JJ", None),
        ("!@be a=", None),
        ("a&!<early>=", None),
    ],
)
def test_notation(by_hand, source, places):
    match = Pattern(source).match(by_hand(TAGGED), 2, range(8), {"early": lambda at: at < 3})
    assert (match and [at for at, _ in match]) == places


def test_a_match_stays_inside_its_sentence(by_hand):
    assert Pattern("a= RB RB").match(by_hand(TAGGED), 2, range(4), {}) is None


ITEMS = st.sampled_from(["a", "RB*", "JJ?", "!NN", "!RB*", "END|NN", "@be", "~ed&JJ", "<early>"])


@given(
    st.lists(ITEMS, max_size=2), st.sampled_from(["a=", "RB=", "NN="]), st.lists(ITEMS, max_size=3)
)
def test_the_sieve_lets_every_match_through(by_hand, before, anchor, after):
    pattern, analysis = Pattern(" ".join([*before, anchor, *after])), by_hand(TAGGED)
    tests = {"early": lambda at: at < 3}
    matched = {at for at in range(8) if pattern.match(analysis, at, range(8), tests)}
    passed = {at for at, _, _ in Sieve([pattern], {}).candidates(analysis.text)}
    assert matched <= passed <= {2, 3, 4, 6}
