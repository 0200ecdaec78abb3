import pytest

from spacy_countability.detection.proposing.patterns import Pattern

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
