import pytest

from spacy_countability.grammar.agreement import agreeing_verbs
from spacy_countability.grammar.labelling import COUNT, MASS, MASS_IF_ALL, UNKNOWN, label


def texts(analysis):
    return [" ".join(analysis.text.words[p.start : p.head + 1]) for p in analysis.phrases]


@pytest.mark.parametrize(
    ("tagged", "expected"),
    [
        ("I/PRP have/VBP pen/NN", ["pen"]),
        ("a/DT very/RB old/JJ stone/NN bridge/NN", ["a very old stone bridge"]),
        ("a/DT calm/JJ ,/, kind/JJ and/CC clever/JJ girl/NN", ["a calm , kind and clever girl"]),
        ("give/VB the/DT dog/NN fresh/JJ water/NN", ["the dog", "fresh water"]),
        ("give/VB pupils/NNS homework/NN", ["pupils", "homework"]),
        ("a/DT sports/NNS car/NN", ["a sports car"]),
        ("we/PRP have/VBP eaten/VBN rice/NN", ["rice"]),
        ("with/IN boiled/VBN rice/NN", ["boiled rice"]),
        ("a/DT well/RB -/HYPH known/VBN song/NN", ["a well - known song"]),
        ("I/PRP bought/VBD car/NN yesterday/NN", ["car"]),
        ("my/PRP$ friend/NN Anna/NNP", ["my friend", "Anna"]),
        ("the/DT teacher/NN 's/POS desk/NN", ["the teacher", "desk"]),
        ("a/DT nine/CD year/NN old/JJ boy/NN", ["a nine year old boy"]),
        ("such/JJ nice/JJ day/NN", ["nice day"]),
        ("something/NN happened/VBD", []),
        ("the/DT ./. Dogs/NNS bark/VBP", ["Dogs"]),
    ],
)
def test_phrase_extents(by_hand, tagged, expected):
    assert texts(by_hand(tagged)) == expected


@pytest.mark.parametrize(
    ("tagged", "determiner"),
    [
        ("the/DT last/JJ two/CD years/NNS", "<numeral>"),
        ("a/DT few/JJ days/NNS", "few"),
        ("a/DT dozen/NN eggs/NNS", "<numeral>"),
        ("a/DT lot/NN of/IN rain/NN", "a lot of"),
        ("all/PDT the/DT rain/NN", "all the"),
        ("a/DT much/RB better/JJR idea/NN", "a"),
        ("a/DT five/CD star/NN hotel/NN", "a"),
        ("the/DT 1998/CD election/NN", "the"),
        ("a/DT $/$ 9/CD million/CD profit/NN", "a"),
        ("Anna/NNP 's/POS desk/NN", "'s"),
        ("twenty/CD one/CD pupils/NNS", "<numeral>"),
    ],
)
def test_the_determiner_that_decides(by_hand, tagged, determiner):
    assert by_hand(tagged).phrases[-1].determiner == determiner


@pytest.mark.parametrize(
    ("tagged", "expected"),
    [
        ("the/DT chickens/NNS", COUNT),
        ("much/JJ chickens/NNS", COUNT),
        ("a/DT little/JJ chicken/NN", UNKNOWN),
        *((f"{word}/DT chicken/NN", COUNT) for word in ("a", "an", "another", "each")),
        ("one/CD chicken/NN", COUNT),
        *((f"{word}/JJ chicken/NN", MASS) for word in ("much", "less", "enough", "sufficient")),
        ("all/DT chicken/NN", MASS_IF_ALL),
        *((f"{word}/DT chicken/NN", UNKNOWN) for word in ("the", "this", "some", "any", "no")),
        ("my/PRP$ chicken/NN", UNKNOWN),
        ("which/WDT chicken/NN", UNKNOWN),
        ("more/JJR chicken/NN", UNKNOWN),
        ("Anna/NNP 's/POS chicken/NN", UNKNOWN),
        ("fresh/JJ chicken/NN", MASS),
        ("London/NNP", UNKNOWN),
    ],
)
def test_labelling_rules(by_hand, tagged, expected):
    analysis = by_hand(tagged)
    assert label(analysis.phrases[-1], analysis.text) == expected


@pytest.mark.parametrize(
    ("tagged", "verbs"),
    [
        ("The/DT books/NNS are/VBP new/JJ", ["are"]),
        ("The/DT books/NNS in/IN town/NN often/RB look/VBP new/JJ", ["look"]),
        ("The/DT books/NNS you/PRP have/VBP are/VBP new/JJ", ["are"]),
        ("The/DT books/NNS which/WDT lie/VBP here/RB are/VBP new/JJ", ["lie", "are"]),
        ("There/EX are/VBP books/NNS here/RB", ["are"]),
        ("Are/VBP there/EX books/NNS here/RB", ["Are"]),
        ("We/PRP read/VBP books/NNS", []),
        ("Some/DT in/IN the/DT books/NNS are/VBP new/JJ", []),
        ("The/DT books/NNS fell/VBD", []),
    ],
)
def test_verbs_that_agree(by_hand, tagged, verbs):
    analysis = by_hand(tagged)
    found = agreeing_verbs(analysis.phrases[0], analysis.text)
    assert [analysis.text.words[index] for index in found] == verbs
