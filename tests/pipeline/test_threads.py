import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from threadpoolctl import threadpool_info

import spacy_countability
from spacy_countability.pipeline import analysis

TEXTS = [f"She is good teacher, and gave me {count} informations." for count in range(2, 26)]


def errors(doc):
    return [error.to_dict() for error in doc._.article_errors]


def test_several_threads_get_the_results_of_one(nlp):
    fresh = spacy_countability.load()
    with ThreadPoolExecutor(6) as threads:
        found = list(threads.map(lambda text: errors(fresh(text)), TEXTS))
    assert found == [errors(nlp(text)) for text in TEXTS]


OVERLAPPING_CALLERS = """
import numpy
from concurrent.futures import ThreadPoolExecutor
from threadpoolctl import threadpool_info
from spacy_countability.pipeline.threads import one_thread

def show():
    print(max(pool["num_threads"] for pool in threadpool_info() if "openblas" in pool["prefix"]))

calls = [(ThreadPoolExecutor(1), one_thread()) for _ in range(2)]
show()
for thread, call in calls:
    thread.submit(call.__enter__).result()
show()
for thread, call in calls:
    thread.submit(call.__exit__, None, None, None).result()
show()
"""


def test_overlapping_callers_leave_blas_as_it_was():
    if not any(pool["internal_api"] == "openblas" for pool in threadpool_info()):
        pytest.skip("NumPy has another BLAS here")
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "2"}
    printed = subprocess.check_output([sys.executable, "-c", OVERLAPPING_CALLERS], env=environment)
    before, during, after = map(int, printed.split())
    assert (during, after) == (1, before)


def test_both_components_read_a_text_once(monkeypatch):
    calls, tag = [], analysis.tag_texts
    monkeypatch.setattr(analysis, "tag_texts", lambda *given: calls.append(1) or tag(*given))
    spacy_countability.load()(TEXTS[0])
    assert len(calls) == 1
