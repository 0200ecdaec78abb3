import json

import pytest
import spacy
from typer.testing import CliRunner

import spacy_countability
from spacy_countability import correct, learn_feedback
from spacy_countability.cli.app import app
from spacy_countability.pipeline.models import BUNDLED

# A class of law students, for whom "an information" is a charge.
LAW = [
    f"The {officer} filed {charge} against the {accused}."
    for officer in ("prosecutor", "lawyer", "officer", "clerk")
    for charge in ("an information", "two informations", "several informations")
    for accused in ("driver", "company")
]
LEGAL = "The state filed three informations against him."
ART = [
    f"The {who} made {what} today."
    for who in ("girl", "boy", "class", "artist")
    for what in ("a snorble", "two snorbles")
]


def label(nlp, text, word):
    return next(token._.mc for token in nlp(text) if token.text == word)


def run(*arguments):
    return CliRunner().invoke(app, [str(argument) for argument in arguments])


def test_feedback_changes_labels_and_flags_but_not_the_bundled_data(nlp):
    bundled = {path: path.stat().st_mtime_ns for path in BUNDLED.iterdir()}
    taught = spacy_countability.load()
    changes = learn_feedback(taught, LAW)
    assert changes[0][:3] == ("information", "mass", "count")
    assert (label(taught, LEGAL, "informations"), correct(taught(LEGAL))) == ("count", LEGAL)
    assert label(nlp, LEGAL, "informations") == "mass"
    assert correct(nlp(LEGAL)) != LEGAL
    assert bundled == {path: path.stat().st_mtime_ns for path in BUNDLED.iterdir()}


@pytest.mark.parametrize(
    ("variant", "information", "water"),
    [
        ("log", "count", "mass"),
        ("linear", "mass", "mass"),
        ("add", "mass", "mass"),
        ("essays", "count", ""),
    ],
)
def test_variants(variant, information, water):
    nlp = spacy.blank("en")
    nlp.add_pipe("countability", config={"method": "majority"})
    learn_feedback(nlp, LAW, variant=variant)
    assert label(nlp, LEGAL, "informations") == information
    assert label(nlp, "We drank water.", "water") == water


def test_feedback_accumulates_and_counts_a_repeated_essay_once():
    at_once, in_turn = spacy_countability.load(), spacy_countability.load()
    learn_feedback(at_once, LAW + ART)
    for essays in (LAW, ART, ART):
        learn_feedback(in_turn, essays)
    text = f"{LEGAL} I like the snorble."
    assert [t._.mc_rule for t in in_turn(text)] == [t._.mc_rule for t in at_once(text)]
    assert label(in_turn, text, "snorble") == "count"


def test_a_word_of_the_corrected_essays_is_not_respelled():
    nlp = spacy_countability.load(threshold=0.4)
    assert "snorble" not in correct(nlp("I have two snorble."))
    learn_feedback(nlp, ART)
    assert correct(nlp("I have two snorble.")) == "I have two snorbles."


def test_originals_teach_which_rules_misfire():
    accepted = [
        f"We met at the {goods} shop on {day}."
        for goods in ("shoes", "books", "gifts")
        for day in ("Monday", "Friday", "Sunday")
    ]
    nlp = spacy_countability.load()
    text = "We met outside the shoes shop. She is good teacher."
    assert [e.rule for e in nlp(text)._.article_errors] == ["plural_modifier", "missing_article"]
    learn_feedback(nlp, [*accepted, "He is a kind man."], originals=[*accepted, "He is kind man."])
    assert [e.rule for e in nlp(text)._.article_errors] == ["missing_article"]


def test_originals_teach_slip_rates():
    written = [
        f"My {who} is {job}."
        for who in ("aunt", "sister", "friend")
        for job in ("nurse", "driver", "cook")
    ]
    corrected = [text.replace(" is ", " is a ") for text in written]
    scores = []
    for originals in (corrected, written):
        nlp = spacy_countability.load(threshold=0.01)
        learn_feedback(nlp, corrected * 3, originals=originals * 3)
        scores.append(max((e.score for e in nlp("We rented boat.")._.article_errors), default=0))
    assert scores[0] < scores[1]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"corrected": [" "]}, "no text"),
        ({"corrected": LAW, "variant": "cubic"}, "log, linear, add, essays"),
        ({"corrected": LAW, "originals": LAW[:1]}, "1 originals for 24"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(ValueError, match=message):
        learn_feedback(spacy_countability.load(), **arguments)


def test_the_command_accumulates_in_its_output(tmp_path):
    (tmp_path / "law.jsonl").write_text("".join(json.dumps({"text": text}) + "\n" for text in LAW))
    (tmp_path / "art").mkdir()
    (tmp_path / "art" / "one.txt").write_text(" ".join(ART), "utf-16")
    first = run("feedback", tmp_path / "law.jsonl", "--output", tmp_path / "class")
    second = run("feedback", tmp_path / "art", "--output", tmp_path / "class")
    assert "information" in first.stdout
    assert "snorble" in second.stdout
    nlp = spacy.load(tmp_path / "class")
    assert (correct(nlp(LEGAL)), label(nlp, "I like the snorble.", "snorble")) == (LEGAL, "count")
    assert "usually count" in run("explain", "information", "--model", tmp_path / "class").stdout


def test_the_command_reads_originals(tmp_path):
    (tmp_path / "was.txt").write_text("He is kind man.")
    (tmp_path / "now.txt").write_text("He is a kind man.")
    (tmp_path / "marked.m2").write_text(
        "S I have pen .\nA 2 2|||M:DET|||a|||REQUIRED|||-NONE-|||0\n"
    )
    for inputs in (["marked.m2"], ["now.txt", "--original", "was.txt"]):
        paths = [name if name.startswith("-") else tmp_path / name for name in inputs]
        assert (
            "1 (1 with the original)"
            in run("feedback", *paths, "--output", tmp_path / "out").stdout
        )


def test_the_command_leaves_other_folders_alone(tmp_path):
    (tmp_path / "essay.txt").write_text("He is a kind man.")
    result = run("feedback", tmp_path / "essay.txt", "--output", tmp_path)
    assert (result.exit_code, [path.name for path in tmp_path.iterdir()]) == (2, ["essay.txt"])
    assert "not a pipeline" in result.output
