import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_countability.corrections.essays import Essay, GoldError
from spacy_countability.corrections.metrics import Counts, Flag, judge, judge_all, mistakes, total
from spacy_countability.workshop.evaluation.summary import summarize

ESSAY = Essay(
    "pets",
    "I has dog and a big cats near river.",
    "I have a dog and the big cat near river.",
    [
        GoldError(6, 6, "a", "missing", (6, 9)),
        GoldError(14, 15, "the", "article", (14, 24)),
        GoldError(20, 24, "cat", "number", (14, 24)),
    ],
    rewritten=[(2, 5)],
)
A_DOG = Flag(6, 9, ["a dog"], "missing")
DOGS = Flag(6, 9, ["dogs", "a dog"], "number")
A_CAT = Flag(14, 24, ["a big cat"], "number")
THE_CATS = Flag(14, 15, ["the"], "article")
HAVE = Flag(2, 5, ["have"], "number")
THE_RIVER = Flag(30, 35, ["the river"], "missing")


def test_flags_are_right_wrong_or_on_rewritten_words():
    judgement = judge(ESSAY, [HAVE, A_DOG, THE_RIVER])
    assert judgement.verdicts == ["ignored", "right", "wrong"]
    assert judgement.count("detection") == (1, 1, 1)
    assert judgement.count("correction") == (1, 2, 2)


def test_another_fix_detects_the_error_without_correcting_it():
    judgement = judge(ESSAY, [DOGS])
    assert judgement.count("detection") == (1, 0, 1)
    assert judgement.count("correction") == (0, 1, 3)


def test_a_phrase_is_detected_once():
    judgement = judge(ESSAY, [THE_CATS, A_CAT])
    assert judgement.count("detection") == (1, 0, 1)
    assert judgement.count("correction") == (2, 0, 1)


def test_the_change_decides_and_not_the_width_of_the_flag():
    wide = Flag(6, 35, ["dog and a big cats near the river"])
    assert judge(ESSAY, [wide, Flag(0, 9, [])]).verdicts == ["wrong", "right"]


def test_hits_and_misses_take_the_teachers_kind_and_false_alarms_the_flags():
    judgement = judge(ESSAY, [DOGS, THE_RIVER])
    assert judgement.count(kind="missing") == (1, 1, 0)
    assert judgement.count(kind="number") == (0, 0, 1)


def test_scores():
    counts = Counts(6, 2, 6)
    assert (counts.precision, counts.recall) == (0.75, 0.5)
    assert counts.f_score() == pytest.approx(1.25 * 0.75 * 0.5 / (0.25 * 0.75 + 0.5))
    assert counts.f_score(1) == pytest.approx(0.6)


def test_flagging_nothing_scores_zero():
    counts = total(judge_all([ESSAY], [[]]))
    assert (counts.precision, counts.recall, counts.f_score()) == (0, 0, 0)


def test_mistakes_are_in_text_order():
    assert [mistake[1:] for mistake in mistakes([judge(ESSAY, [HAVE, A_CAT, THE_RIVER])])] == [
        ("miss", "missing", 6, 6, "a"),
        ("false positive", "missing", 30, 35, "the river"),
    ]


@settings(derandomize=True, deadline=None)
@given(st.lists(st.sampled_from([A_DOG, DOGS, A_CAT, THE_CATS, HAVE, THE_RIVER])))
def test_every_error_is_found_or_missed_in_any_order_of_flags(flags):
    judgement = judge(ESSAY, flags)
    for measure, errors in (("detection", 2), ("correction", 3)):
        counts = judgement.count(measure)
        assert counts.true_positives + counts.misses == errors
        assert counts == judge(ESSAY, flags[::-1]).count(measure)


def test_the_summary_adds_up_the_essays():
    summary = summarize(judge_all([ESSAY, ESSAY], [[A_DOG, HAVE], [THE_RIVER]]))
    assert (summary["words"], summary["flags"], summary["ignored_flags"]) == (18, 3, 1)
    assert (summary["detection"]["precision"], summary["detection"]["recall"]) == (0.5, 0.25)
    assert summary["detection"]["by_kind"]["missing"]["recall"] == 0.5
    assert summary["detection"]["intervals"]["precision"] == (0, 1)
