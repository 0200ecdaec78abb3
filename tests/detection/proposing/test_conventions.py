"""Right in some variety or register, even from a writer who slips often."""

import pytest

import spacy_countability
from spacy_countability import correct

BEGINNER = "My brother is student and he has two cat. He gave me many informations.\n\n"


@pytest.fixture(scope="module", params=["context", "usage"])
def checker(request):
    return spacy_countability.load(method=request.param)


@pytest.mark.parametrize(
    "text",
    [
        "My aunt is in hospital.",
        "She came out of hospital on Monday.",
        "Please knock in future.",
        "We met several types of doctor.",
        "What sort of a friend does that?",
        "He is six foot tall and weighs eleven stone.",
        "They sold ninety head of cattle.",
        "We sent each customer information.",
        "It costs every student money.",
        "She is one of the family now.",
        "The sailors lost three of their number.",
        "These data are old.",
        "I take two sugars in my coffee.",
        "Stir in 2 teaspoons salt.",
        "We compare it with shortest path routing.",
        "Few weeks pass without a storm.",
        "Let a be the first term.",
        "She is captain of the team.",
        "The shelf holds two atlases.",
    ],
)
def test_it_is_left_alone(checker, text):
    assert correct(checker(BEGINNER + text)).endswith(text)


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("She works in big hospital.", "She works in a big hospital."),
        ("I will move in near future.", "I will move in the near future."),
        ("I gave each students a pen.", "I gave each student a pen."),
        ("She gave me two advices.", "She gave me two pieces of advice."),
        ("She is best player of the team.", "She is the best player of the team."),
        ("I am student of this school.", "I am a student of this school."),
        ("We had a five stars hotel.", "We had a five star hotel."),
    ],
)
def test_an_error_that_looks_like_one_is_mended(nlp, written, expected):
    assert correct(nlp(BEGINNER + written)).endswith(expected)
