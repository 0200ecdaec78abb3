import pytest
from typer.testing import CliRunner

from spacy_countability.cli.app import app


def explain(*arguments):
    return CliRunner().invoke(app, ["explain", *arguments])


def test_a_list_has_both_labels_and_ends_with_the_default_rule():
    lines = explain("Papers", "--rules", "2").stdout.splitlines()
    rules = [line for line in lines if line.startswith(("“", "default"))]
    assert lines[0].startswith("paper: usually")
    assert len(rules) == 5
    assert rules[-1].startswith("default rule")
    assert sum(" mass " in rule for rule in rules[:-1]) == 2


def test_a_noun_in_a_sentence():
    output = explain("advice", "--in", "She gave me many advices.").stdout
    assert output.startswith("advices: mass")
    assert "many advices → much advice" in output


def test_an_unknown_noun():
    assert explain("zqwix").stdout == "zqwix: not judged; the corpus lacks it\n"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["paper", "--in", "It rained."], "does not occur"),
        (["two words"], "one word"),
        ([""], "one word"),
    ],
)
def test_bad_arguments(arguments, message):
    result = explain(*arguments)
    assert result.exit_code == 2
    assert message in result.stderr
