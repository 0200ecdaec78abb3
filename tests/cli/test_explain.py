import re
import shlex

import pytest
from typer.testing import CliRunner

from spacy_countability.cli.app import app
from spacy_countability.reasons.lessons import LESSONS


def explain(*arguments):
    return CliRunner().invoke(app, ["explain", *arguments])


def test_a_list_has_both_labels_and_ends_with_the_default_rule():
    lines = explain("Papers", "--rules", "2").stdout.splitlines()
    rules = [line for line in lines if line.startswith(("“", "default"))]
    assert any(line.startswith("Decision list for paper: usually") for line in lines)
    assert len(rules) == 5
    assert rules[-1].startswith("default rule")
    assert sum(" mass " in rule for rule in rules[:-1]) == 2


@pytest.mark.parametrize(
    ("noun", "facts"),
    [
        ("advice", ["Uncountable", "Plural: none", "a piece of advice"]),
        ("children", ["Countable", "Plural: children"]),
        ("paper", ["Both", "the material", "Plural: papers", "a sheet of paper"]),
        ("hand", ["on the other hand"]),
        ("sheep", ["Countable", "Plural: sheep"]),
        ("secretary", ["Countable", "Plural: secretaries"]),
        ("bed", ["Countable", "Plural: beds"]),
        ("bread", ["Uncountable", "a loaf of bread"]),
        ("heart", ["by heart"]),
        ("article", ["according to an article"]),
        ("scissors", ["always plural", "a pair of scissors"]),
    ],
)
def test_a_noun_starts_with_what_a_learner_wants(noun, facts):
    opening = explain(noun).stdout.partition("\nDecision list")[0]
    assert not re.search("usually (mass|count)", opening)
    assert [fact for fact in facts if fact not in opening] == []


def test_only_what_is_mostly_plural_comes_in_pairs():
    assert "a pair of shoes" in explain("shoe").stdout
    assert "a pair of" not in explain("article").stdout


@pytest.mark.parametrize("name", ["mass_noun", "Mass-Noun", "mass noun"])
def test_a_reason_has_its_lesson(name):
    output = explain(name).stdout
    assert output.startswith("Reason mass_noun")
    assert all(part in output for part in LESSONS["mass_noun"])


def test_a_word_that_is_a_noun_and_a_reason_gets_both():
    output = explain("job").stdout
    assert output.startswith("job\n  Countable") and LESSONS["job"].rule in output
    assert "Reason" not in explain("job", "--in", "I have a job.").stdout


def test_with_no_argument_the_reasons_are_listed():
    assert [line.split()[0] for line in explain().stdout.splitlines()] == list(LESSONS)


def test_the_examples_in_the_help_run():
    examples = re.findall(r"^ +countability explain(.*)", explain("--help").stdout, re.M)
    assert len(examples) == 4
    assert {explain(*shlex.split(example)).exit_code for example in examples} == {0}


def test_a_noun_in_a_sentence():
    output = explain("advice", "--in", "She gave me many advices.").stdout
    assert output.startswith("advices: mass")
    assert "many advices → much advice" in output
    assert "Lesson: countability explain mass_noun" in output


def test_an_unknown_noun():
    assert explain("zqwix").stdout == "zqwix: not judged; the corpus has no such noun\n"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["paper", "--in", "It rained."], "does not occur"),
        (["two words"], "one word"),
        ([""], "one word"),
        (["missing_article"], "That is a rule"),
        (["mass_nouns"], "Did you mean mass_noun?"),
        (["--in", "It rained."], "needs the NOUN"),
    ],
)
def test_bad_arguments(arguments, message):
    result = explain(*arguments)
    assert result.exit_code == 2
    assert message in result.output
