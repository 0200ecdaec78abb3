from spacy_countability.reasons.lessons import LESSONS, lesson


def test_every_lesson_is_whole():
    assert len(LESSONS) > 20
    for name, found in LESSONS.items():
        assert lesson(name) == found and all(found) and found.right != found.wrong


def test_an_unknown_reason_has_no_lesson():
    assert lesson("") is None and lesson("nonsense") is None
