import re

import pytest
from finding_double import MODELS, both, explain, finding_for
from hypothesis import given
from hypothesis import strategies as st

from spacy_countability.detection.findings import RULES
from spacy_countability.pipeline.analysis import analyse_strings
from spacy_countability.reasons.explaining import explained
from spacy_countability.reasons.lessons import LESSONS

# The sentence, the rule that found it, the noun's label, the reason, and words of the message.
PHRASES = """
On [>the ]other hand, it is cheap.|missing_article|count|fixed_phrase|“on the other hand”
She knows it by [the >]heart.|extra_article|count|fixed_phrase|by heart”
In [the >]reality, nobody came.|extra_article|mass|fixed_phrase|“in reality”
I saw it on [the >]TV.|extra_article|mass|fixed_phrase|“on TV”
Teenagers love [the >]social media.|extra_article|count|general|“social media”
We all depend on [the >]technology.|extra_article|mass|general|“technology” in general
I came on [the >]foot.|extra_article|count|transport|“on foot”
The [polices>police] came.|wrong_number|count|mass_noun|never used in the plural
I am looking for [a >]work.|a_with_mass|mass|two_senses|say “a job”
I came by [the >]bus.|extra_article|count|transport|“by bus”
We can go by bus or [trains>train].|mass_plural|mass|transport|“by train”
It is the best in [>the ]world.|missing_article|count|only_one|only one “world”
I worked as [>a ]waitress.|missing_article|count|job|a waitress
There is going to be [>a ]teacher.|missing_article|count|first_mention|“There is going to be”
He is [>a ]very tall man.|missing_article|count|first_mention|what someone or something is
Most of [>the ]people agree.|missing_article|count|part_of_group|“most people”
I hope to have [>the ]same energy.|missing_article|count|superlative|“same” always
It is [>the ]tallest tower.|missing_article|count|superlative|“tallest” is a superlative
I saw a grey fox. Later [>the ]fox ran off.|missing_article|count|mentioned_before|“a grey fox”
[>The ]person I admire is my aunt.|missing_article|count|made_particular|“I admire”
We climbed to [>the ]roof of the barn.|missing_article|count|made_particular|“of the barn”
We waited for half [>an ]hour.|missing_article|count|measure|half an hour
He works nine hours [>a ]day.|missing_article|count|measure|“a day”
I bought some [breads>bread].|mass_plural|mass|mass_noun|of bread”
That is [a >]good news.|a_with_mass|mass|mass_noun|does not take “a”
We saw too [many>much] violence.|determiner_countability|mass|mass_noun|“violence” is
I have a lot of [works>work] to do.|mass_plural|mass|two_senses|artist
The [temperatures>temperature] was low.|mass_plural|mass|verb_agreement|“was”
The food is good and the [price>prices] are low.|wrong_number|count|verb_agreement|“are”
My [cousin>cousins] don't like it.|wrong_number|count|verb_agreement|“don't”
I asked a few [question>questions].|determiner_number|count|plural_word|“a few”
She has not got any [child>children].|wrong_number|count|plural_word|“any”
I have two [freind>friends].|determiner_number|count|plural_word|do you mean “friend”
What [a >]lovely weather!|a_with_mass|mass|mass_noun|“weather”
I once had [the >]three dogs.|extra_article|count|general|If the reader does not know which
These are my [parent>parents].|wrong_number|count|verb_agreement|“these are”
I have [a >]hay fever.|a_with_mass|mass|mass_noun|“hay fever” is
Please install [a>the] software.|wrong_article|mass|mass_noun|which “software” you mean
It is one type of [examples>example].|mass_plural|mass|kind_of|“type of”
I did all [>the ]housework.|missing_article|mass|part_of_group|“all the housework”
Come at any [hours>hour].|wrong_number|count|singular_word|does not matter which
We swam in [>the ]Volga river.|missing_article|count|name|“Volga river”
What [>a ]lovely day!|missing_article|count|such_a|“what”
The bridge is under [the >]construction.|extra_article|mass|fixed_phrase|“under construction”
We invest in [the >]education.|extra_article|mass|general|in general
It took [>a ]long time.|missing_article|count|singular_count|a long time”
What will we eat in [>the ]year 2090?|missing_article|count|made_particular|2090
She repainted [>the ]garage.|missing_article|mass|reader_knows|which “garage”
With [>the ]tools that we have we can start.|missing_article|count|made_particular|“that we have”
The drivers are on [the >]strike.|extra_article|mass|usual_phrase|“on strike”
To make [the >]matters worse, it rained.|extra_article|count|usual_phrase|“make matters worse”
To make [matter>matters] worse, it rained.|wrong_number|count|usual_phrase|“make matters worse”
It is cheap in [the >]terms of money.|extra_article|count|usual_phrase|“in terms of”
I often use [an>the] internet.|wrong_article|mass|only_one|only one
More than [a >]half of them left.|a_with_mass|mass|part_of_group|“half of”
I bought [>a ]T-shirt.|missing_article|count|first_mention|“T-shirt”
We cannot trust [>the ]media.|missing_article|count|only_one|“the media”
I will be rich in [a>the] future.|wrong_article|count|only_one|part of time
[A>The] number of cars is rising.|wrong_article|count|made_particular|how many
We met at the zoo. [A>The] keeper waved.|wrong_article|count|reader_knows|one of many
We hired clowns. I paid [>the ]clowns.|missing_article|count|mentioned_before|“clowns”
I met people on both sides of [>the ]fence who agree.|missing_article|count|singular_count|“fence”
I will come to [>the ]next Festival.|missing_article|count|superlative|“next”
I enjoy different [culture>cultures].|wrong_number|count|general_plural|If you mean more than one
I wrote to you about [concert>concerts].|wrong_number|count|general_plural|For just one, add
We talked about [school>schools].|wrong_number|count|general_plural|more than one “school”
[>A ]wise driver slows down.|missing_article|count|first_mention|one of many
We left in [>a ]horrible mood.|missing_article|count|first_mention|what kind it is
I took [a>the] wrong bus.|wrong_article|count|superlative|usually takes “the”
[>The ]other thing I dislike is the food.|missing_article|count|reader_knows|say “another”
It is [>the ]end of a sad and long-lost era.|missing_article|count|made_particular|long-lost
I am fond of [the >]nature.|extra_article|mass|general|If you mean “nature” in general
I joined [>a ]local farmer's union.|missing_article|count|singular_count|“local farmer's union”
We liked [>the ]hotel's big garden.|missing_article|count|singular_count|“hotel's big garden” needs
Use [>a ]microwave oven or vacuum flask.|missing_article|count|first_mention|“microwave oven” is
I found [>a ]book heavy to lift.|missing_article|count|first_mention|“book” is
She knitted a warm pair of [sock>socks].|wrong_number|count|plural_word|“a pair of”
We met alot of [tourist>tourists].|wrong_number|count|plural_word|“a lot of”
A lot of my [cousin>cousins] came.|wrong_number|count|plural_word|“a lot of”
In [the >]addition, the roof leaks.|extra_article|mass|fixed_phrase|“in addition”
We invest in [the >]research.|extra_article|mass|general|“research” in general
Some of [times>the time] he sleeps.|missing_article|count|fixed_phrase|“some of the time”
It is cheaper than [>the ]other route.|missing_article|count|reader_knows|For one more
I have [>the ]chores I must wash the car.|missing_article|count|reader_knows|something particular
I sold [>the ]chairs I had painted.|missing_article|count|made_particular|“I had painted”
I fed the [sheeps>sheep].|wrong_number|count|irregular_plural|stays the same
It is late, the boys and [girl>girls] are tired.|wrong_number|count|general_plural|more than one
We took [>the ]usual road.|missing_article|count|superlative|“usual”
My uncle has [the >]asthma.|extra_article|count|general|illness
They showed [an >]interest and joy.|extra_article|count|mass_noun|If “interest” names
Please read my [remark>remarks] and questions.|wrong_number|count|general_plural|“questions”
It was [>a ]new driver.|missing_article|count|first_mention|what someone or something is
She is [>a ]lawyer.|missing_article|count|job|a job or role
For [examples>example], owls hunt at night.|mass_plural|mass|fixed_phrase|“for example”
We picked a red [apples>apple].|a_with_plural|count|singular_word|leave out “a”
I like this [songs>song].|determiner_number|count|singular_word|For more than one, use “these”
There are [lot>lots] of owls.|wrong_number|count|fixed_phrase|“a lot of” and “lots of”
We saw [>a ]large number of owls.|missing_article|count|fixed_phrase|“a large number of”
It rained all [days>day].|wrong_number|count|time|“all day”
We swim in [>the ]evening.|missing_article|count|time|“in the evening”
We sail in [a>the] near future.|wrong_article|count|only_one|part of time
Most of [>the ]student left.|missing_article|count|part_of_group|For several, use the plural
We sell other [tool>tools].|wrong_number|count|other|say “another”
I bought [>a ]bus and train ticket.|missing_article|count|singular_count|“bus and train ticket”
I hate [the >]bus and train tickets.|extra_article|mass|general|“bus and train tickets”
He had [>a ]heart attack.|missing_article|count|first_mention|“heart attack” is
We toured [>the ]Maritime Museum.|missing_article|count|name|a public building
We toured [>the ]Castle.|missing_article|count|singular_count|“Castle” is a singular
They mended their [roof>roofs].|wrong_number|count|usage|If you mean more than one
I want more comfortable [chair>chairs].|wrong_number|count|general_plural|a plural ending
I framed [a >]photography.|a_with_mass|mass|mass_noun|“a photograph”
It rains all the [times>time].|wrong_number|count|fixed_phrase|“all the time”
I took [>the ]wrong bus.|missing_article|count|superlative|“wrong”
We drove [>an ]ice cream van.|missing_article|count|first_mention|“van” is
It is a rare [specie>species].|wrong_number|count|always_plural|keeps its “s”
I want [>a ]part-time job.|missing_article|count|first_mention|“job” is
We saw [a >]lots of owls.|a_with_plural|count|fixed_phrase|“a lot of” and “lots of”
We met [couples>a couple] of owls.|wrong_number|count|fixed_phrase|“a couple of”
We have [a >]plenty of rice.|a_with_mass|mass|fixed_phrase|“plenty of”
We drank cups of [coffees>coffee].|mass_plural|mass|mass_noun|“coffee”
I saw all [>the ]village.|missing_article|count|singular_count|“village”
"""
# The sentence, a later suggestion, the reason, and words that the later suggestion brings.
RIVALS = """
[>The ]bicycle is cheap.|A bicycle|singular_count|“a” or “an” if not
We slept in [>the ]tent.|a tent|singular_count|For one of many
We slept in [>a ]hut.|huts|first_mention|For more than one, use the plural
I like these [song>songs].|this song|plural_word|For one, use “this”
They take [the >]coupon.|coupons|general|then plural: “coupons”
We look for [the route>routes].|a route|general_plural|For one of many
It is [>the ]cause of the delay.|a cause|made_particular|For one of several
We saw a fall in [>a ]number of owls.|the number|first_mention|Use “the” if “of owls”
We met [a >]guards.|a guard|singular_word|For one, use the singular
I dread [the>a] long queue.|long queues|first_mention|To speak in general
The last item is [>a ]cake.|the cake|first_mention|if the reader knows
"""
# Findings that change single words, with no repair and perhaps no phrase.
WORDS = """
I like meeting [others>other] people.|plural_modifier|other|Before a noun
Thank you. [Your>Yours] sincerely, Sam|the_without_noun|fixed_phrase|“Yours sincerely”
I need [a>a pair of] scissors.|a_with_plural|always_plural|“a pair of scissors”
It took two and a half [year>years].|wrong_number|plural_word|“two and a half”
I care about [others>other] life.|plural_modifier|other|“other people’s”
I was [a >]walking with Sam.|extra_article|no_noun|“walking” is not a noun
They love each [others>other].|wrong_number|fixed_phrase|“each other”
I like [this>these] two songs.|determiner_number|singular_word|“these”
I like this kind of [songs>song].|determiner_number|kind_of|“kind of”
We have very [little>few] chairs.|determiner_countability|much_many|“few”
I spent [few>a small] amount of money.|determiner_countability|much_many|“small”
It was [a such>such a] long day.|double_determiner|such_a|after “such”
I thanked [the >]both teachers.|double_determiner|two_determiners|“both”
I thanked our [the >]teachers.|double_determiner|two_determiners|“our” and “the”
This is [the >]why I left.|the_without_noun|no_noun|“why”
She is [a >]one of my friends.|a_without_noun|part_of_group|“one of”
I was [>a ]little tired.|a_little|a_few|slightly
We had a five [stars>star] hotel.|plural_modifier|noun_modifier|“star”
Three [hundreds>hundred] people came.|plural_modifier|number_word|no “s”
Tens of [thousand>thousands of] people came.|wrong_number|number_word|“thousands of”
There were several [other>others].|wrong_number|other|“others”
Tens of [thousand>thousands] of people came.|wrong_number|number_word|“thousands of”
We sell many [kind>kinds] of tea.|determiner_number|kind_of|“many”
I took the [another>other] road.|double_determiner|other|“another”
I took [the >]another road.|double_determiner|two_determiners|“the” and “another”
I took [an >]another road.|double_determiner|two_determiners|leave out “an”
It is [an>a] European city.|a_an|a_an|a “y” sound
I took [the >]the road.|double_determiner|two_determiners|twice
I need [a >]some help.|double_determiner|two_determiners|“a” and “some”
I spent a [few>small] amount of money.|determiner_countability|much_many|“small”
There are too [less>few] chairs.|determiner_countability|much_many|“few”
I have too [less>little] time.|determiner_countability|much_many|comparing
It costs [a >]50 thousand.|a_with_plural|singular_word|“50”
I need [a scissor>scissors].|wrong_number|always_plural|“scissors”
I need [a scissor>a pair of scissors].|wrong_number|always_plural|“scissors”
We saw two [aircrafts>aircraft].|irregular_plural|irregular_plural|stays the same
Doctors save [lifes>lives].|irregular_plural|irregular_plural|plural of “life” is “lives”
The hotel [staffs>staff] were kind.|irregular_plural|irregular_plural|no “s”
Their [childrens>children] left.|irregular_plural|irregular_plural|“children” is already plural
What [a >]lovely weather!|a_with_mass|such_a|“weather” does not take
What [>a ]lovely day!|missing_article|such_a|“what”
I enjoy [the >]swimming in lakes.|extra_article|general|“swimming”
The room was [a >]very dirty.|extra_article|no_noun|“dirty” is an adjective
This one is [>the ]best.|missing_article|superlative|“best”
Our plans are [a>the] same.|wrong_article|superlative|“same”
We should help [>the ]poor.|missing_article|group_of_people|“the poor”
She lives in [the >]Japan.|extra_article|name|“Japan”
She lives in [>the ]United Kingdom.|missing_article|name|“United Kingdom”
We sailed on [>the ]Baltic Sea.|missing_article|name|“Baltic Sea”
I read [>an ]interesting book.|missing_article|first_mention|“book”
I met one of my old [friend>friends].|wrong_number|one_of|“one of”
I have three [cat>cats].|wrong_number|plural_word|“three”
I swim every [days>day].|wrong_number|singular_word|“every”
[This>These] are my friends.|determiner_number|verb_agreement|“are” goes with a plural
[These>This] is my house.|determiner_number|verb_agreement|Write “this”, or change the verb
It was in [>the ]1990s.|missing_article|time|decade
Come on [>the ]7th of July.|missing_article|time|“the 7th of
One left and [>the ]others stayed.|missing_article|reader_knows|“the others”
I liked this one [>the ]most.|missing_article|superlative|“most”
See you [the >]tomorrow.|extra_article|time|“tomorrow”
At [the >]least we tried.|extra_article|fixed_phrase|“at least”
Look at [the >]page 5.|extra_article|name|“page 5”
I want [the >]to go.|extra_article|no_noun|“to”
I like [the >]all of them.|extra_article|part_of_group|“all of”
We had two [sport>sports] lessons.|wrong_number|noun_modifier|keep their “s”
I admire [>the ]French.|missing_article|group_of_people|“French people”
Thanks for [the >]bringing my coat.|extra_article|no_noun|has an object
We drove [the >]downtown after lunch.|extra_article|no_noun|“downtown” says where
I hope they [an >]agree with us.|extra_article|no_noun|“agree” is not a noun
I stayed for [a >]one night.|extra_article|singular_word|before “one”
The more you read, [>the ]better you write.|missing_article|fixed_phrase|a comparative
The longer we wait, [>the ]worst it gets.|missing_article|fixed_phrase|a comparative
We want [>a ]relaxing weekend.|missing_article|first_mention|“weekend”
I study [>the ]social, legal and moral life of towns.|missing_article|made_particular|“of towns”
We found [>a ]well-paid job.|missing_article|first_mention|“job”
I need some [informations>information].|wrong_number|mass_noun|“information”
"""


def rows(table):
    return [pytest.param(*row.split("|"), id=row.split("|")[0]) for row in table.split("\n")[1:-1]]


@pytest.mark.parametrize(("marked", "rule", "label", "reason", "words"), rows(PHRASES))
def test_a_repaired_phrase(marked, rule, label, reason, words):
    found = explain(*both(marked), rule, label)
    assert (found.reason, found.rule) == (reason, rule), found.message
    assert words in found.message


@pytest.mark.parametrize("level", ["word", "bare"])
@pytest.mark.parametrize(("marked", "rule", "reason", "words"), rows(WORDS))
def test_changed_words(marked, rule, reason, words, level):
    found = explain(*both(marked), rule, level=level)
    assert found.reason == reason, found.message
    assert words in found.message


@pytest.mark.parametrize(("marked", "rival", "reason", "words"), rows(RIVALS))
def test_a_message_names_the_other_repair_only_if_it_is_suggested(marked, rival, reason, words):
    found = explain(*both(marked), rivals=[rival])
    assert found.reason == reason, found.message
    assert words in found.message
    assert words not in explain(*both(marked)).message


def test_an_article_that_the_next_suggestion_keeps_is_not_explained_away():
    sentences = tuple(both("I like [the musics>music]."))
    assert "in general" in explain(*sentences, label="mass").message
    assert "in general" not in explain(*sentences, label="mass", rivals=["the music"]).message


def test_a_guess_at_a_spelling_is_left_out_where_the_reason_does_not_need_it():
    assert "is read as" not in explain(*both("It is [>the ]same adress.")).message


def test_only_a_label_makes_a_noun_countable():
    found = explain("I bought new bicycle.", "I bought a new bicycle.", label="")
    assert "countable" not in found.message


def test_a_noun_that_meant_another_thing_is_not_quoted_as_a_mention():
    found = explain(*both("I have a red car. I washed [>the ]blue car."))
    assert found.reason != "mentioned_before"


TOKENS = st.sampled_from(
    re.findall(
        r"\S+",
        "a an the The my 's - , . \" of by such what most one two 50 few other others kind kinds "
        "cat cats advice sheep hundred is are I Paris best swimming half {x} é all",
    )
)


@given(
    st.lists(TOKENS, min_size=1, max_size=7),
    st.integers(0, 6),
    st.lists(TOKENS | st.just("\0"), max_size=3),
    st.booleans(),
    st.sampled_from(RULES),
    st.sampled_from(["mass", "count", ""]),
    st.sampled_from(["phrase", "word", "bare"]),
)
def test_any_change_to_any_words_is_explained(words, at, new, keeps, rule, label, level):
    (analysis,) = analyse_strings([" ".join(words)], MODELS)
    at %= len(analysis.text.words)
    changes = {at: new + [analysis.text.words[at]] * keeps}
    finding = finding_for(analysis, changes, " ".join(new).replace("\0", "a"), rule, label, level)
    found = explained(finding, analysis, MODELS.lexicon, MODELS.habits, MODELS.expressions)
    assert found.reason in LESSONS
    assert found.message.isprintable() and "“”" not in found.message
