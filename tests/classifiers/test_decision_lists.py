"""The papers' worked examples. Every expected number is worked out here, apart from the code."""

import math

import numpy
import pytest

from spacy_countability.classifiers.counts import Counts, RuleTable, count_contexts
from spacy_countability.classifiers.decision_list import DecisionLists
from spacy_countability.classifiers.labels import ListSettings
from spacy_countability.grammar.analysis import PhraseTable
from spacy_countability.grammar.context import DEFAULT, INSIDE, LEFT, RIGHT, find_contexts
from spacy_countability.grammar.labelling import labels_of

PIECE = "She/PRP ate/VBD a/DT piece/NN of/IN fried/VBN chicken/NN for/IN dinner/NN ./."
FRIED = "She/PRP ate/VBD fried/VBN chicken/NN for/IN dinner/NN ./."
FLOWERS = "He/PRP has/VBZ small/JJ flowers/NNS in/IN his/PRP$ hand/NN ./."
FARM = "They/PRP feed/VBP chickens/NNS ./."


@pytest.fixture
def train(by_hand):
    def lists(sentences, prepositions=True, **settings):
        table = PhraseTable([by_hand(sentence) for sentence in sentences])
        contexts = find_contexts(table, 3, prepositions=prepositions)
        counts = Counts(count_contexts(contexts, labels_of(table), 3), {})
        return DecisionLists(counts, ListSettings(prepositions=prepositions, **settings))

    return lists


@pytest.mark.parametrize(
    ("sentence", "noun", "prepositions", "expected"),
    [
        (PIECE, "chicken", False, {("piece", LEFT), ("fry", INSIDE), ("dinner", RIGHT)}),
        (
            FRIED,
            "chicken",
            True,
            {("eat", LEFT), ("fry", INSIDE), ("for", RIGHT), ("dinner", RIGHT)},
        ),
        (FLOWERS, "flower", False, {("have", LEFT), ("small", INSIDE), ("hand", RIGHT)}),
    ],
    ids=["2005", "feedback", "Japanese"],
)
def test_rules_of_the_papers_examples(by_hand, sentence, noun, prepositions, expected):
    table = PhraseTable([by_hand(sentence)])
    contexts = find_contexts(table, 3, prepositions=prepositions)
    places = zip(contexts.positions[table.nouns.index(noun)], contexts.columns, strict=True)
    assert {(table.lemmas[at], context) for at, context in places if at >= 0} == expected


@pytest.mark.parametrize(("alpha", "fry", "default"), [(0.5, 7.0, 5.5 / 3.5), (1.0, 4.0, 6 / 4)])
def test_strengths(train, alpha, fry, default):
    rules = train([FRIED] * 3 + [FARM] * 5, alpha=alpha).rules("chicken")
    by_word = {rule.word: rule for rule in rules}
    assert by_word["fry"].log_odds == pytest.approx(math.log(fry))
    assert rules[-1] == ("", DEFAULT, pytest.approx(-math.log(default)), 3, 5)
    assert rules[0].word == "feed"


def test_rules_below_the_default_are_dropped(train):
    lists = train([FRIED] + [FARM] * 5 + ["I/PRP see/VBP chickens/NNS ./."] * 5)
    assert [rule.word for rule in lists.rules("chicken")] == ["feed", "see", ""]


def test_the_strongest_rule_decides_whatever_the_noun_looks_like(train, by_hand):
    lists = train([FRIED] * 3 + [FARM] * 5)
    for written in ("fried/VBN chicken/NN", "a/DT fried/VBN chicken/NN", "fried/VBN chickens/NNS"):
        labels = lists.classify(PhraseTable([by_hand(f"I/PRP like/VBP {written} ./.")]))
        assert labels.log_odds[0] == pytest.approx(math.log(4))
        assert labels.evidence == ["“fry” in the phrase: mass in 3 of 3 uses"]


def test_majority_is_the_default_rule_alone(train, by_hand):
    table = PhraseTable([by_hand(FRIED)])
    labels = train([FRIED] * 3 + [FARM] * 5).classify(table, default_only=True)
    assert labels.log_odds[0] == pytest.approx(math.log(4 / 6))


def test_an_unseen_noun_is_not_judged(train, by_hand):
    assert numpy.isnan(train([FARM]).classify(PhraseTable([by_hand(FLOWERS)])).log_odds).all()


@pytest.mark.parametrize(("all_is_mass", "mass"), [(True, 2), (False, 0)])
def test_all_labels_mass_in_two_papers(train, all_is_mass, mass):
    lists = train(["We/PRP ban/VBP all/DT chicken/NN ./."] * 2 + [FARM], all_is_mass=all_is_mass)
    assert lists.rules("chicken")[-1].mass == mass


def test_a_word_counts_once_in_a_context(train):
    lists = train(["We/PRP saw/VBD big/JJ big/JJ chickens/NNS ./."])
    assert lists.counts.table.values.max() == 1


@pytest.mark.parametrize(
    ("log_odds", "by_majority", "by_next"),
    [
        ([2, 2, -2, -1.5, 1], 0, 3),  # two to one
        ([2, -2, -1.5, 0, 1], 2, 2),  # even, so the rule below
        ([2, -2, 0, 0, 1], 4, 4),  # nothing below but the default
        ([-1, -1, 0, 0, 1], 4, 4),  # the default is among the tied
        ([0.5, 0, 0, 0, -1], 4, 4),  # weaker than the default
    ],
)
def test_ties(train, log_odds, by_majority, by_next):
    rows = numpy.array([log_odds], float)
    assert train([FARM], ties="majority").choose(rows).tolist() == [by_majority]
    assert train([FARM], ties="next").choose(rows).tolist() == [by_next]


def test_a_rule_table_survives_storage(train):
    table = train([PIECE, FRIED, FLOWERS, FARM]).counts.table
    again = RuleTable.from_dict(table.to_dict())
    assert (again.keys == table.keys).all()
    assert again.defaults() == table.defaults() == {
        "chicken": [2, 1, 0], "dinner": [2, 0, 0], "flower": [0, 1, 0], "piece": [0, 1, 0],
    }  # fmt: skip
