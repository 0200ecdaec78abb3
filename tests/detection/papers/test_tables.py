import pytest

from spacy_countability import correct
from spacy_countability.detection.papers.tables import is_error

# As the papers print it: count singular, count plural, mass singular.
TABLE = {
    "another, each, one, either, neither": "-xx",
    "a lot of, all, enough, sufficient": "x--",
    "much": "xx-",
    "this, that, kind of, sort of, every, little, a little": "-x-",
    "few, many, these, those, both, several, various, numerous, countless, <numeral>": "x-x",
    "any, some, no, my, which, 's, the": "---",
    "a, an": "-xx",
    "": "x--",
}


@pytest.mark.parametrize(
    ("word", "marks"), [(word, marks) for row, marks in TABLE.items() for word in row.split(", ")]
)
def test_every_cell(word, marks):
    cells = [is_error(word, False, False), is_error(word, False, True), is_error(word, True, False)]
    assert "".join("x" if cell else "-" for cell in cells) == marks
    assert is_error(word, True, True)


@pytest.mark.parametrize(
    ("written", "expected", "rule"),
    [
        ("I have pen.", "I have a pen.", "missing_article"),
        ("She is best student.", "She is the best student.", "missing_article"),
        ("We need informations.", "We need information.", "mass_plural"),
        ("He gave me many advices.", "He gave me much advice.", "mass_plural"),
        ("I bought a furniture.", "I bought furniture.", "a_with_mass"),
        ("I want an informaton.", "I want informaton.", "a_with_mass"),
        ("I saw a dogs.", "I saw a dog.", "a_with_plural"),
        ("Each children sang.", "Each child sang.", "determiner_number"),
        ("I have three knife.", "I have three knives.", "determiner_number"),
        ("I have lots of friend.", "I have lots of friends.", "determiner_number"),
        ("She owns much books.", "She owns many books.", "determiner_countability"),
        ("We own few furniture.", "We own little furniture.", "determiner_countability"),
        ("The car is an expensive.", "The car is expensive.", "a_without_noun"),
        ("I gave it to the them.", "I gave it to them.", "the_without_noun"),
        ("That is the why I left.", "That is why I left.", "the_without_noun"),
        ("One of the window is broken.", "One of the windows is broken.", "one_of"),
        ("They have two childs.", "They have two children.", "irregular_plural"),
        ("We saw a lot of cats and dog.", "We saw a lot of cats and a dog.", "missing_article"),
        ("It took a hour.", "It took an hour.", "a_an"),
        ("Student opened the door.", "A student opened the door.", "missing_article"),
    ],
)
def test_errors(papers, written, expected, rule):
    doc = papers(written)
    assert correct(doc) == expected
    assert [error.rule for error in doc._.article_errors] == [rule]


@pytest.mark.parametrize(
    "text",
    [
        "We went there by plane.",
        "The children are at school.",
        "She stood in front of the house.",
        "He picked up a knife and fork.",
        "She is a good friend and loyal colleague.",
        "Thank you, doctor.",
        "Chapter One\n\nIt was late.",
        "Long Journey\n\nIt was late.",
        "Turn to page 12.",
        "It rained all day.",
        "I read a children's book.",
        "We caught three fish.",
    ],
)
def test_silence(papers, text):
    assert papers(text)._.article_errors == []
