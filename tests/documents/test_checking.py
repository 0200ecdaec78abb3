import pytest
from checker_double import Checker, checked, phrases

ENGLISH = "Yesterday I go to shop with my friend, but it had no furnitures."
OTHER_LANGUAGES = [
    "Hier je suis allé au marché avec ma sœur, et nous avons acheté des furnitures pour la maison.",
    "Gestern bin ich mit meiner Schwester in die Stadt gefahren, und wir haben furnitures gekauft.",
    "Ayer fui al mercado con mi hermana y compramos furnitures para la casa de mis padres.",
    "Ontem fui com a minha irmã ao mercado e as furnitures não eram muito caras para nós.",
    "Gisteren ben ik met mijn zus naar de markt geweest en we hebben furnitures gekocht.",
    "Kemarin saya pergi ke pasar dengan adik saya dan kami membeli furnitures untuk rumah.",
    "Вчера мы с сестрой ходили на рынок и купили furnitures для нашего дома.",
    "昨日は妹と一緒に市場へ行って、家のために furnitures を買いました。",
    "Jana nilikwenda sokoni pamoja na dada yangu, tukanunua furnitures kwa ajili ya nyumba yetu "
    "mpya, kisha tukarudi nyumbani jioni kabla ya mvua kuanza kunyesha.",
]


@pytest.mark.parametrize("text", OTHER_LANGUAGES, ids=lambda text: ascii(text[:8]))
def test_another_language_gets_a_notice_and_no_flags(text):
    document = checked(f"Furnitures furnitures\n\n{text}")
    assert phrases(document) == []
    assert document.notices == ["does not look like English, so it was not checked"]


def test_english_beside_another_language_is_checked():
    document = checked(f"{ENGLISH}\n\n{OTHER_LANGUAGES[0]}\n\n{ENGLISH}")
    assert [flag.line for _, flag in document.flags()] == [1, 5]
    assert document.notices == [
        "the paragraph at line 3 does not look like English and was not checked"
    ]


@pytest.mark.parametrize(
    "text",
    [
        ENGLISH,
        "furnitures",
        "Japanese student study hard every day, buy furnitures, eat rice, play baseball.",
        "I like お好み焼き and たこ焼き, but I have no furnitures.",
        "Maria de la Cruz y Lopez sells furnitures in Los Angeles.",
    ],
)
def test_broken_or_mixed_english_is_english(text):
    document = checked(text)
    assert (phrases(document), document.notices) == (["furnitures"], [])


@pytest.mark.parametrize("joint", [" ", ". ", ".\n\n"])
def test_a_book_is_checked_in_bounded_pieces_that_lose_and_repeat_nothing(joint):
    checker = Checker()
    text = f"it is a good advice{joint}" * 8001
    document = checked(text, checker=checker)
    assert phrases(document) == ["a good advice"] * 8001
    assert max(map(len, checker.texts)) < 52_000
    assert sum(map(len, checker.texts)) < 1.03 * len(text)


def test_an_unbroken_string_never_reaches_the_tokenizer():
    checker = Checker()
    document = checked(f"It is {'!?' * 100_000} and a good advice.", checker=checker)
    assert checker.texts == ["It is \ufffc and a good advice."]
    assert [flag.column for _, flag in document.flags()] == [200_012]
