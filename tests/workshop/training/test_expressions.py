import pytest

from spacy_countability.grammar.expressions import Expressions, Frame, form_of
from spacy_countability.workshop.corpus.retagging import AnalysedDocument
from spacy_countability.workshop.corpus.split import TEST, TRAIN
from spacy_countability.workshop.training.expressions import build_expressions, tally_expressions

BY_HEART = "We/PRP know/VBP it/PRP by/IN heart/NN ./."
HEARTS = "Hearts/NNS beat/VBP ./. We/PRP drew/VBD a/DT heart/NN ./."
LOAF = "We/PRP ate/VBD a/DT loaf/NN of/IN bread/NN ./. There/EX was/VBD a/DT lack/NN of/IN milk/NN"
NURSE = "She/PRP is/VBZ a/DT nurse/NN who/WP cares/VBZ ./."


@pytest.fixture
def count(by_hand, tmp_path):
    def counted(texts, split=TRAIN):
        documents = [AnalysedDocument(split, "", by_hand(text)) for text in texts]
        tally_expressions(documents, tmp_path / "tally")
        return Expressions.from_dict(build_expressions([tmp_path / "tally"]).to_dict())

    return counted


def test_a_phrase_is_fixed_where_the_nouns_other_uses_differ(count):
    expressions = count([BY_HEART] * 30 + [HEARTS] * 30)
    found = expressions.find("heart", Frame("by", "", ""))
    assert found.is_fixed and found.form == form_of("", plural=False)
    assert not expressions.find("heart", Frame("draw", "", "")).is_fixed


def test_units_and_roles(count):
    expressions = count([LOAF, NURSE] * 6)
    assert (expressions.unit("bread"), expressions.unit("milk")) == ("loaf", None)
    assert expressions.is_role("nurse") and not expressions.is_role("loaf")


def test_a_pair_counts_no_mass_noun():
    expressions = Expressions({}, {"glass": ["pair", "piece"]}, [])
    assert expressions.unit("glass") == "piece" and expressions.comes_in_pairs("glass")


def test_one_writers_habit_and_held_out_text_do_not_count(count):
    assert count([" ".join([BY_HEART] * 30)]).of_noun("heart") == []
    assert count([BY_HEART] * 30, TEST).of_noun("heart") == []
