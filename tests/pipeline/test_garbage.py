import gc

import pytest

from spacy_countability.pipeline.garbage import collector_paused


def test_the_collector_runs_again_even_after_a_failure():
    with pytest.raises(KeyError), collector_paused():
        assert not gc.isenabled()
        raise KeyError
    assert gc.isenabled()


def test_a_collector_that_was_off_stays_off():
    with collector_paused():
        with collector_paused():
            pass
        assert not gc.isenabled()


def test_the_caller_s_own_loop_is_not_paused(nlp):
    assert [gc.isenabled() for _ in nlp.pipe(["I have pen.", "So do I."])] == [True, True]
