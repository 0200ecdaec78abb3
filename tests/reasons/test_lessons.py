from pathlib import Path

import pytest
from finding_double import explain

from spacy_countability.reasons.lessons import LESSONS, lesson
from spacy_countability.reasons.manual import lessons_in_markdown

# Only the meaning makes these wrong, so a checker may let them pass.
EASILY_MISSED = ("reader_knows", "group_of_people", "usual_phrase", "usage")


def test_every_lesson_is_whole():
    assert len(LESSONS) > 20
    for name, found in LESSONS.items():
        assert lesson(name) == found and all(found) and found.right != found.wrong


def test_an_unknown_reason_has_no_lesson():
    assert lesson("") is None and lesson("nonsense") is None


@pytest.mark.parametrize("reason", LESSONS)
def test_an_examples_correction_gets_its_reason(reason):
    found = LESSONS[reason]
    label = "mass" if reason in ("general", "mass_noun", "two_senses") else "count"
    level = "word" if reason == "noun_modifier" else "phrase"
    assert explain(found.wrong, found.right, label=label, level=level).reason == reason


@pytest.mark.parametrize("reason", LESSONS)
def test_the_checker_agrees_with_an_example(nlp, reason):
    found = LESSONS[reason]
    assert nlp(found.right)._.article_errors == []
    reasons = [error.reason for error in nlp(found.wrong)._.article_errors]
    assert reasons == [reason] or (reason in EASILY_MISSED and not reasons)


def test_the_manual_has_the_lessons_of_today():
    manual = (Path(__file__).parents[2] / "docs" / "reasons.md").read_text("utf-8")
    assert manual.partition("\n## Lessons\n\n")[2] == lessons_in_markdown()
