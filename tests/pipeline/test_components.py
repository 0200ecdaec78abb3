import multiprocessing
import pickle
import subprocess
import sys

import pytest
import spacy
from spacy.tokens import Doc, DocBin, Span
from spacy.training import Example

import spacy_countability
from spacy_countability import correct
from spacy_countability.workshop.corpus.teacher import load_tagging_pipeline

TEXTS = [
    "She is good teacher.",
    "",
    "We need many informations.",
    " \n",
    "It rained. I lost the my key.",
]
FIXED = [
    "She is a good teacher.",
    "",
    "We need much information.",
    " \n",
    "It rained. I lost my key.",
]


def python(code):
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    return result.stdout.strip()


def test_entry_points_need_no_import_and_load_nothing_for_other_pipelines():
    output = python(
        "import spacy, sys; spacy.blank('de')\n"
        "print(sorted(m for m in sys.modules if m.startswith('spacy_countability')))\n"
        "nlp = spacy.blank('en'); nlp.add_pipe('countability'); nlp.add_pipe('article_errors')\n"
        "print(nlp('She is good teacher.')._.article_errors[0].suggestions[0])"
    )
    package = "spacy_countability"
    assert output.splitlines() == [
        str([package, f"{package}.pipeline", f"{package}.pipeline.factories"]),
        "a good teacher",
    ]


@pytest.mark.parametrize("batch_size", [1, 2, 1000])
def test_pipe_gives_what_single_calls_give(nlp, batch_size):
    batched = [doc._.article_errors for doc in nlp.pipe(TEXTS, batch_size=batch_size)]
    assert batched == [nlp(text)._.article_errors for text in TEXTS]


@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_several_processes(start):
    if start not in multiprocessing.get_all_start_methods():
        pytest.skip(f"this system cannot {start}")
    output = python(
        "import multiprocessing, spacy_countability as sc\n"
        f"multiprocessing.set_start_method({start!r})\n"
        f"print([sc.correct(d) for d in sc.load().pipe({TEXTS!r}, n_process=2, batch_size=2)])"
    )
    assert output == str(FIXED)


def test_pickling(nlp):
    assert [correct(doc) for doc in pickle.loads(pickle.dumps(nlp)).pipe(TEXTS)] == FIXED


def test_analyze_pipes_sees_no_problem(nlp):
    assert nlp.analyze_pipes()["problems"] == {"countability": [], "article_errors": []}


@pytest.mark.parametrize("tags", ["own", "pipeline"])
def test_a_host_pipeline_keeps_its_tags(tags):
    host = load_tagging_pipeline()
    before = [[token.tag_ for token in doc] for doc in host.pipe(TEXTS)]
    for name in ("countability", "article_errors"):
        host.add_pipe(name, config={"tags": tags})
    docs = list(host.pipe(TEXTS))
    assert [[token.tag_ for token in doc] for doc in docs] == before
    assert [correct(doc) for doc in docs] == FIXED
    assert not any(host.analyze_pipes()["problems"][name] for name in host.pipe_names[-2:])


def test_own_tags_stay_off_the_doc(nlp):
    assert not nlp(TEXTS[0]).has_annotation("TAG")


def test_the_pipelines_tags_are_followed_when_asked_for():
    nlp = spacy.blank("en")
    labeller = nlp.add_pipe("countability", config={"tags": "pipeline"})
    for tag, label in (("NN", "mass"), ("VB", "")):
        assert labeller(Doc(nlp.vocab, ["Fresh", "water"], tags=["JJ", tag]))[1]._.mc == label
    with pytest.raises(ValueError, match="Put an English tagger"):
        nlp("Fresh water")


def test_the_detector_says_what_it_needs():
    nlp = spacy.blank("en")
    nlp.add_pipe("article_errors")
    with pytest.raises(ValueError, match=r'add_pipe\("countability"'):
        nlp(TEXTS[0])


@pytest.mark.parametrize("factory", ["countability", "article_errors"])
def test_other_languages_are_refused(factory):
    with pytest.raises(ValueError, match="works on English"):
        spacy.blank("de").add_pipe(factory)


@pytest.mark.parametrize(
    ("factory", "config", "message"),
    [
        ("countability", {"method": "guess"}, "decision_list"),
        ("countability", {"alpha": 0}, "above 0"),
        ("countability", {"ties": "coin"}, "majority"),
        ("countability", {"k": 0}, "from 1 up"),
        ("countability", {"tags": "any"}, "own or pipeline"),
        ("article_errors", {"method": "guess"}, "usage or rules"),
        ("article_errors", {"threshold": 2}, "from 0 to 1"),
        ("article_errors", {"threshold": "high"}, "threshold"),
        ("article_errors", {"disable": ["mising"]}, "missing_article"),
        ("article_errors", {"ignore": "advice"}, "ignore"),
    ],
)
def test_bad_settings_are_refused_at_once(factory, config, message):
    with pytest.raises(ValueError, match=message):
        spacy.blank("en").add_pipe(factory, config=config)


def test_a_k_that_the_lists_were_not_counted_with():
    nlp = spacy.blank("en")
    nlp.add_pipe("countability", config={"k": 10})
    with pytest.raises(ValueError, match="counted with k = 3"):
        nlp(TEXTS[0])


@pytest.mark.parametrize(
    ("settings", "left"),
    [
        ({}, ["missing_article", "mass_plural"]),
        ({"threshold": 1.0}, []),
        ({"disable": ["missing"]}, ["mass_plural"]),
        ({"disable": ["mass_plural"]}, ["missing_article"]),
        ({"ignore": ["Information"]}, ["missing_article"]),
        ({"ignore": ["is  good teacher"]}, ["mass_plural"]),
        ({"ignore": ["teach", " "]}, ["missing_article", "mass_plural"]),
    ],
)
def test_threshold_disable_and_ignore(settings, left):
    doc = spacy_countability.load(**settings)("She is good\nteacher. We need many informations.")
    assert [error.rule for error in doc._.article_errors] == left


def test_the_detector_follows_a_label_set_by_another_component(nlp):
    doc = nlp.get_pipe("countability")(nlp.make_doc("We need some informations and two chairs."))
    doc[3]._.mc, doc[3]._.mc_score = "count", 0.99
    doc[6]._.mc, doc[6]._.mc_score = "mass", 0.9999
    errors = nlp.get_pipe("article_errors")(doc)._.article_errors
    assert [(error.noun, error.rule) for error in errors] == [("chair", "mass_plural")]


def test_initializing_keeps_the_models():
    nlp = spacy_countability.load()
    nlp.initialize(lambda: [Example.from_dict(nlp.make_doc("x y z"), {})])
    assert correct(nlp(TEXTS[0])) == FIXED[0]


def test_spacy_evaluate_prints_our_scores(nlp, tmp_path):
    gold = nlp.make_doc("She is good teacher. We read two books.")
    gold.spans["article_errors"] = [Span(gold, 2, 4, "missing"), Span(gold, 7, 9, "number")]
    DocBin(docs=[gold]).to_disk(tmp_path / "gold.spacy")
    nlp.to_disk(tmp_path / "model")
    command = [
        sys.executable,
        "-m",
        "spacy",
        "evaluate",
        tmp_path / "model",
        tmp_path / "gold.spacy",
    ]
    result = subprocess.run(
        [*command, "--spans-key", "article_errors"], capture_output=True, text=True
    )
    assert ["SPAN", "R", "50.00"] in [line.split() for line in result.stdout.splitlines()], (
        result.stderr
    )
    # By the labelling rules, the bare "teacher" is mass.
    assert nlp.evaluate([Example(nlp.make_doc(gold.text), gold)])["spans_mc_f"] == 0.5
