import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st

METHODS = ["combined", "decision_list", "majority", "maxent", "maxent_mcd", "discourse"]


@pytest.fixture(scope="module", params=METHODS)
def labeller(request):
    nlp = spacy.blank("en")
    nlp.add_pipe("countability", config={"method": request.param})
    return nlp


def test_head_nouns_are_labelled_and_explained(labeller):
    doc = labeller("The school bus brought furniture to Paris.")
    assert [token._.mc for token in doc] == ["", "", "count", "", "mass", "", "", ""]
    for token in doc:
        assert bool(token._.mc_rule) == bool(token._.mc) == (0.5 <= token._.mc_score <= 1)


@pytest.mark.parametrize("noun", ["paper", "experience", "advice", "chair"])
def test_the_label_is_blind_to_article_number_and_verb(labeller, noun):
    singular = [f"{word}good {noun} is" for word in ("", "a ", "the ", "my ", "much ", "this ")]
    plural = [f"{word}good {noun}s are" for word in ("", "a ", "many ", "three ", "a lot of ")]
    docs = labeller.pipe(f"Sadly , {phrase} hard to find ." for phrase in singular + plural)
    verdicts = {(doc[-6]._.mc, round(doc[-6]._.mc_score, 3)) for doc in docs}
    assert len(verdicts) == 1
    assert verdicts.pop()[0]


@pytest.mark.parametrize(
    ("text", "noun", "label"),
    [
        ("The bag is made of paper.", "paper", "mass"),
        ("She published a paper in a journal.", "paper", "count"),
        ("We had fried chicken for dinner.", "chicken", "mass"),
        ("The farmer raises chickens and pigs.", "chickens", "count"),
    ],
)
def test_context_decides(nlp, text, noun, label):
    assert next(token._.mc for token in nlp(text) if token.text == noun) == label


@pytest.mark.parametrize(
    ("noun", "label", "evidence"),
    [
        ("hutstay", "count", "last part “stay”"),
        ("snorbliness", "mass", "ness”"),
        ("zqwix", "", ""),
    ],
)
def test_unseen_nouns(papers, noun, label, evidence):
    token = papers(f"I liked the {noun} very much.")[3]
    assert token._.mc == label
    assert evidence in token._.mc_rule


def test_a_misspelt_noun_is_judged_as_meant(labeller):
    doc = labeller("I need an informaton.")
    assert (doc[3].text, doc[3]._.mc) == ("informaton", "mass")


WORDS = (
    "a an the this many three one of is are - 's , . \" ` dog dogs advice good A I \n \n\n there"
)


@given(st.text() | st.lists(st.sampled_from(WORDS.split(" ")), max_size=12).map(" ".join))
def test_any_text_gives_ordered_errors_that_change_something(nlp, papers, text):
    for pipeline in (nlp, papers):
        position = 0
        for error in pipeline(text)._.article_errors:
            assert position <= error.start_char < error.end_char <= len(text)
            assert error.suggestions
            assert text[error.start_char : error.end_char] not in error.suggestions
            assert 0 <= error.score <= 1
            position = error.end_char
