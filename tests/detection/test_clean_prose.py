"""A new false alarm on well-written text shows up here."""

from pathlib import Path

PROSE = Path(__file__).with_name("clean_prose.txt").read_text("utf-8")


def flags(doc):
    return [(error["text"], error.suggestions[0]) for error in doc._.article_errors]


def test_the_whole_text_is_left_alone(nlp):
    assert flags(nlp(PROSE)) == []


def test_the_false_alarms_where_a_paragraph_is_all_that_shows_the_writer(nlp):
    assert [flag for doc in nlp.pipe(PROSE.split("\n\n")) for flag in flags(doc)] == [
        ("head teacher", "a head teacher"),
    ]


def test_a_plain_clash_is_found_even_in_such_text(nlp):
    doc = nlp(
        PROSE.partition("How the Scheduler")[0]
        + "I kept this letters, and all the informations in them."
    )
    assert [fix for _, fix in flags(doc)] == ["these letters", "all the information"]


def test_a_careful_writer_means_a_word_that_is_a_learners_slip(nlp):
    sentences = "Trade brought peace between peoples. Exports took up the slack."
    assert flags(nlp(f"{PROSE}\n{sentences}")) == []
