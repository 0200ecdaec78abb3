"""Each test applies the first suggestions and compares whole sentences."""

import pytest

import spacy_countability
from spacy_countability import correct

ERRORS = {
    "missing_article": [
        ("The town grew fast during 1960s.", "The town grew fast during the 1960s."),
        ("What good idea!", "What a good idea!"),
        ("I have hundred books.", "I have a hundred books."),
        ("One is red and other is blue.", "One is red and the other is blue."),
        ("We left on 2nd of August.", "We left on the 2nd of August."),
        ("She is good teacher.", "She is a good teacher."),
        ("There is bakery next to our school.", "There is a bakery next to our school."),
        ("I have old bicycle.", "I have an old bicycle."),
        ("It is best film I have ever seen.", "It is the best film I have ever seen."),
        ("He works as engineer in a factory.", "He works as an engineer in a factory."),
        ("He moved to other city last year.", "He moved to another city last year."),
        ("It was such nice day.", "It was such a nice day."),
        ("Main reason is that it costs less.", "The main reason is that it costs less."),
        ("She wants to be univercity teacher.", "She wants to be a univercity teacher."),
    ],
    "extra_article": [
        ("On Sundays we go to the bed very late.", "On Sundays we go to bed very late."),
        ("I go to work by the bus.", "I go to work by bus."),
    ],
    "wrong_article": [("We arrived at a same time.", "We arrived at the same time.")],
    "mass_plural": [
        ("We had a lot of homeworks last week.", "We had a lot of homework last week."),
        ("They sell cheap furnitures.", "They sell cheap furniture."),
        ("I need more informatons about it.", "I need more information about it."),
        ("These informations are useful.", "This information is useful."),
        ("The softwares are free.", "The software is free."),
        ("The equipments in the lab were new.", "The equipment in the lab was new."),
        ("There are many evidences for it.", "There is much evidence for it."),
        ("The softwares are free and run well.", "The software is free and runs well."),
        (
            "The informations are easy to find and read.",
            "The information is easy to find and read.",
        ),
        ("People who give advices are kind.", "People who give advice are kind."),
        ("I think the advices of my aunt are good.", "I think the advice of my aunt is good."),
        ("She gave me two advices.", "She gave me two pieces of advice."),
    ],
    "a_with_mass": [
        ("He gave me a useful advice.", "He gave me useful advice."),
        ("I have a terrible news for you.", "I have terrible news for you."),
        ("We hired a new rock climbing equipment.", "We hired new rock climbing equipment."),
    ],
    "a_with_plural": [
        ("I met a famous actors there.", "I met a famous actor there."),
        ("I need a scissors.", "I need a pair of scissors."),
        ("We waited for a two hours.", "We waited for two hours."),
    ],
    "determiner_number": [
        ("I bought this shoes in Rome.", "I bought these shoes in Rome."),
        ("Add three egg to the flour.", "Add three eggs to the flour."),
        ("She broke both leg in the fall.", "She broke both legs in the fall."),
        ("He is 20 year old.", "He is 20 years old."),
        ("I have two child.", "I have two children."),
        ("I have a pen, but she has two book.", "I have a pen, but she has two books."),
        ("Every students has a locker.", "Every student has a locker."),
        ("I like this people.", "I like these people."),
        ("I read this two books.", "I read these two books."),
    ],
    "determiner_countability": [
        ("We do not have many information.", "We do not have much information."),
        ("There are many information here.", "There is much information here."),
        ("I had few time to study.", "I had little time to study."),
        ("How many money do you have?", "How much money do you have?"),
        ("How much books does the library own?", "How many books does the library own?"),
        (
            "How many furniture have your parents sold?",
            "How much furniture have your parents sold?",
        ),
        ("How many money are there?", "How much money is there?"),
        ("It is too small for this much people.", "It is too small for this many people."),
        ("He does not read much books.", "He does not read many books."),
        ("Now less people smoke.", "Now fewer people smoke."),
        ("The shop has very little customers.", "The shop has very few customers."),
    ],
    "one_of": [
        ("It is one of the oldest city in Asia.", "It is one of the oldest cities in Asia.")
    ],
    "wrong_number": [
        ("A group of student waited.", "A group of students waited."),
        ("My trouser is too long.", "My trousers are too long."),
        ("You must respect other.", "You must respect others."),
        ("I like these kind of events.", "I like these kinds of events."),
        ("It took two and a half year.", "It took two and a half years."),
    ],
    "name_article": [
        ("My aunt lives in UK.", "My aunt lives in the UK."),
        ("I lived in U.S.A for two years.", "I lived in the U.S.A for two years."),
    ],
    "a_an": [
        ("She is applying for a MSc.", "She is applying for an MSc."),
        ("We need a other plan.", "We need another plan."),
        ("An other bus came.", "Another bus came."),
        ("He wears an uniform.", "He wears a uniform."),
        ("A 18% rise is large.", "An 18% rise is large."),
        ("It is an one-way street.", "It is a one-way street."),
    ],
    "a_few": [
        ("I met her few days ago.", "I met her a few days ago."),
        ("Few minutes later it rained.", "A few minutes later it rained."),
        ("May I ask you few questions?", "May I ask you a few questions?"),
        ("We rested for few hours.", "We rested for a few hours."),
    ],
    "the_without_noun": [
        ("It is the one of the best films.", "It is one of the best films."),
        ("Thank you.\n\nYour sincerely,\nSam", "Thank you.\n\nYours sincerely,\nSam"),
    ],
    "a_without_noun": [("I met a one of my friends.", "I met one of my friends.")],
    "a_little": [
        ("The soup was little bit cold.", "The soup was a little bit cold."),
        ("I am little nervous.", "I am a little nervous."),
        ("We were little confused at first.", "We were a little confused at first."),
    ],
    "double_determiner": [
        ("I lost the my key.", "I lost my key."),
        ("They are a such good friends.", "They are such good friends."),
        ("We have a enough time.", "We have enough time."),
        ("I read the both books.", "I read both books."),
        ("It was a such old house.", "It was such an old house."),
    ],
    "plural_modifier": [
        ("She took a two-hours nap.", "She took a two-hour nap."),
        ("Three hundreds people came.", "Three hundred people came."),
        ("There were two thousands students.", "There were two thousand students."),
        ("It has ten millions of people.", "It has ten million people."),
        ("He is a ten-years-old boy.", "He is a ten-year-old boy."),
        ("We met outside the shoes shop.", "We met outside the shoe shop."),
    ],
    "irregular_plural": [
        ("They have two childs.", "They have two children."),
        ("Many peoples agree.", "Many people agree."),
        ("We saw five sheeps.", "We saw five sheep."),
    ],
}
CASES = [(rule, *pair) for rule, pairs in ERRORS.items() for pair in pairs]


@pytest.mark.parametrize(("rule", "written", "expected"), CASES)
def test_error_is_found_and_mended(nlp, rule, written, expected):
    doc = nlp(written)
    assert correct(doc) == expected
    assert [error.rule for error in doc._.article_errors] == [rule]
    assert nlp(expected)._.article_errors == []


@pytest.mark.parametrize(("rule", "written", "expected"), CASES)
def test_message_agrees_with_the_label(nlp, rule, written, expected):
    for error in nlp(written)._.article_errors:
        labels = {token._.mc for token in error.span}
        assert "mass" in labels or " is an uncountable" not in error.message
        assert "count" in labels or " countable noun" not in error.message


@pytest.mark.parametrize(
    "text",
    [
        "In 1990 hundreds of people died.",
        "She asks few questions and gets few answers.",
        "We did a little maths.",
        "He scored with a scissors kick.",
        "They ordered an X-ray and a USB cable.",
        "She saved it as an mp4 video.",
        "The function takes an `int` argument.",
        "We got an 11% raise and a 1% bonus.",
        "In this game, A asks and B answers.",
        "He answered in a calming, friendly, and polite tone.",
        "The archive holds a wealth of information.",
        "Put it in a furniture van",
        "She has a deep knowledge of music.",
        "There is plenty of beauty in ordinary things.",
        "Not much happens in our village.",
        "Write a story of fifty words or less.",
        "Our train leaves from platform 9.",
        "We wait on Platform A.",
        "They met at a crossroads outside a barracks.",
        "At last his plan began to make sense.",
        "We flew home by plane and went to bed.",
        "She is one of the staff.",
        "The firm made a $4 million profit.",
        "He invited a dozen people.",
        "They have a six year old son.",
        "The sports centre has a sales office.",
        "I know that children like stories.",
        "They studied the native peoples of the north.",
        "The farmer keeps three sheep.",
        "The author is little known in Europe.",
        "The new model is little different from the old one.",
        "Every little bit helps.",
        "She works for a consumer-products company.",
        "Not much changes in our town.",
        "This results in long delays.",
        "Most of the guests fly, but several drive.",
        "Barely one in three travel by train.",
        "She was offered the post of treasurer.",
        "I have thought about this many times.",
        "They walked from village to village, and read letter after letter.",
        "Few people later admitted it.",
        "We waited for a good two hours.",
        "The cave had an other-worldly glow.",
        "She took the one of the two that was cheaper.",
        "They are little green apples.",
        "Nobody asked about the why of it.",
        "Good morning, teacher.",
        "Read https://example.com/a/apple for details.",
        "Visit to Old Castle\n\nWe left at dawn.",
        "Pack these:\n- big towel\n- warm hat\n1. train ticket",
        "Dear friend,\n\nI hope you are well.\n\nBest wishes,\nSam",
        "result = load(file)\nreturn result",
    ],
)
def test_silence(nlp, text):
    assert nlp(text)._.article_errors == []


@pytest.mark.parametrize(
    ("written", "wrong"),
    [
        ("She has a long hairs.", "a long hair"),
        ("He has less friends.", "less friend"),
        ("How many money is it?", "a lot of money"),
    ],
)
def test_later_suggestions_suit_the_label_too(nlp, written, wrong):
    (error,) = nlp(written)._.article_errors
    assert wrong not in error.suggestions


def test_most_of_offers_a_particular_group_and_things_in_general(nlp):
    errors = nlp("He is good student. I think that some of students are lazy.")._.article_errors
    assert list(errors[-1].suggestions[:2]) == ["some of the students", "some students"]


def test_a_with_a_mass_noun_offers_some_and_a_piece_of(nlp):
    (error,) = nlp("He gave me an advice.")._.article_errors
    assert error.suggestions == ["advice", "some advice", "a piece of advice"]


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("An advice is always welcome.", "Advice is always welcome."),
        ("I HAVE TWO BROTHER.", "I HAVE TWO BROTHERS."),
        ("She is good\nteacher.", "She is a good\nteacher."),
        ("She  is  good\u00a0teacher.", "She  is  a good\u00a0teacher."),
        ("I\u3000have\u3000old\u3000bicycle.", "I\u3000have\u3000an old\u3000bicycle."),
        ("It was 2019.She’s good teacher.", "It was 2019.She’s a good teacher."),
    ],
)
def test_capitals_and_whitespace_are_kept(nlp, written, expected):
    assert correct(nlp(written)) == expected


CAREFUL = (
    "I am a student and my father is a doctor. We have a dog, a big garden and a small car. "
    "Last week we took a train to a village, found a cheap hotel and booked a room with a balcony. "
    "A guide showed us a castle and told us a story about a king. I bought a card for a friend. "
)


def score_after(context, method="usage"):
    nlp = spacy_countability.load(method=method, threshold=0.01)
    errors = nlp(context + "Then we visited museum.")._.article_errors
    return max((e.score for e in errors if e.start_char >= len(context)), default=0)


def test_a_beginner_is_checked_more_closely_than_a_native():
    assert score_after(CAREFUL) + 0.1 < score_after(CAREFUL.replace(" a ", " "))
    assert score_after(CAREFUL) < score_after("")
    assert score_after(CAREFUL, "context") < score_after(CAREFUL.replace(" a ", " "), "context")


def test_a_repeated_term_does_not_make_a_beginner():
    term = "Doctors often treat dry eye. "
    once, often = (score_after(CAREFUL + term * repeats) for repeats in (1, 20))
    assert often == pytest.approx(once, abs=0.04)
    assert (
        score_after(CAREFUL + term * 20, "context") < score_after(CAREFUL + term, "context") + 0.04
    )


@pytest.mark.parametrize(
    "text", ["I have little dog.", "We saw a little dogs.", "Little child often cry at night."]
)
def test_little_is_blamed_only_where_it_is_replaced(text):
    errors = spacy_countability.load(threshold=0.01)(text)._.article_errors
    assert errors
    for error in errors:
        assert ("little”" in error.message) == ("few" in error.suggestions[0])
