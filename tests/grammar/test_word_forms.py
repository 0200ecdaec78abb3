import pytest

from spacy_countability.grammar.inflection import match_case
from spacy_countability.grammar.sounds import guess_article, sound_key


@pytest.mark.parametrize(
    "phrase",
    [
        *("an MRI", "a UV", "an FBI", "a NATO", "an X", "a U", "an mp3", "an HIV", "an ATM"),
        *("a one-way", "an onion", "an onerous", "a European", "a university", "a useful"),
        *("an unimportant", "an umbrella", "an hour", "an honest", "a house", "an élite"),
        *("an 18%", "an 8", "an 80s", "an 11th", "a 100%", "a 110", "an 11,000", "a 1,800"),
    ],
)
def test_a_or_an_by_sound(lexicon, phrase):
    article, word = phrase.split()
    assert lexicon.indefinite_article(word) == (article, True)


@pytest.mark.parametrize("word", ["1800", "ЖЖ", "", "…", "SNORF"])
def test_spelling_does_not_always_settle_the_sound(word):
    assert not guess_article(sound_key(word))[1]


@pytest.mark.parametrize(
    ("singular", "plural"),
    [
        *(("child", "children"), ("person", "people"), ("knife", "knives"), ("city", "cities")),
        *(("box", "boxes"), ("potato", "potatoes"), ("photo", "photos"), ("foot", "feet")),
        *(("criterion", "criteria"), ("human", "humans"), ("homestay", "homestays")),
    ],
)
def test_inflection_both_ways(lexicon, singular, plural):
    assert (lexicon.plural(singular), lexicon.singular(plural)) == (plural, singular)


@pytest.mark.parametrize("noun", ["news", "bus", "glass", "analysis", "series"])
def test_singular_nouns_in_s(lexicon, noun):
    assert lexicon.singular(noun, "NN") is None


@pytest.mark.parametrize(
    ("word", "model", "expected"),
    [
        ("children", "Child", "Children"),
        ("books", "BOOK", "BOOKS"),
        ("dvds", "DVD", "DVDs"),
        ("dvd", "DVDs", "DVD"),
        ("iphones", "iPhone", "iPhones"),
        ("is", "Are", "Is"),
    ],
)
def test_capitals_are_kept(word, model, expected):
    assert match_case(word, model) == expected


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("informaton", "information"),
        ("enviroment", "environment"),
        ("acomodation", "accommodation"),
        ("informatons", "informations"),
        ("homeworks", "homeworks"),
        ("homestay", "homestay"),
        ("Hosue", "hosue"),  # it may be a name
        ("don’t", "don't"),
    ],
)
def test_the_word_that_was_meant(lexicon, written, meant):
    assert lexicon.meant[written] == meant
