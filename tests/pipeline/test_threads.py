from concurrent.futures import ThreadPoolExecutor

from threadpoolctl import threadpool_info, threadpool_limits

import spacy_countability
from spacy_countability.pipeline import analysis
from spacy_countability.pipeline.threads import one_thread

TEXTS = [f"She is good teacher, and gave me {count} informations." for count in range(2, 26)]


def errors(doc):
    return [error.to_dict() for error in doc._.article_errors]


def blas_threads():
    return {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}


def test_several_threads_get_the_results_of_one_and_leave_blas_as_it_was(nlp):
    fresh = spacy_countability.load()
    with threadpool_limits(2, "blas"), ThreadPoolExecutor(6) as threads:
        before = blas_threads()
        found = list(threads.map(lambda text: errors(fresh(text)), TEXTS))
        assert blas_threads() == before
    assert found == [errors(nlp(text)) for text in TEXTS]


def test_the_limit_is_lifted_by_whichever_caller_ends_last():
    with threadpool_limits(2, "blas"):
        before = blas_threads()
        first, second = one_thread(), one_thread()
        first.__enter__(), second.__enter__()
        first.__exit__(None, None, None)
        assert 1 in blas_threads()
        second.__exit__(None, None, None)
        assert blas_threads() == before


def test_both_components_read_a_text_once(monkeypatch):
    calls, tag = [], analysis.tag_texts
    monkeypatch.setattr(analysis, "tag_texts", lambda *given: calls.append(1) or tag(*given))
    spacy_countability.load()(TEXTS[0])
    assert len(calls) == 1
