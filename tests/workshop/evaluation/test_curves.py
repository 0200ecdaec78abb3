import pytest

from spacy_countability.workshop.evaluation.curves import ScoredFlag, precision_recall, reliability


def test_curves_count_a_phrase_once_and_claim_nothing_without_flags():
    flags = [ScoredFlag(*f) for f in [(0.86, "x"), (0.84, "x"), (0.82, None), (0.3, "y")]]
    low, high = reliability(flags)
    assert low == {"flags": 1, "score": 0.3, "precision": 1.0}
    assert high == pytest.approx({"flags": 3, "score": 0.84, "precision": 2 / 3})
    points = precision_recall(flags, 4, [0.2, 0.5, 0.9])
    assert [(p["precision"], p["recall"]) for p in points] == [(2 / 3, 0.5), (0.5, 0.25)]
