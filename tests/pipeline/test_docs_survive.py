"""Labels and errors stay on the right words through everything that spaCy does to a Doc."""

import json
import pickle
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy.matcher import Matcher
from spacy.tokens import Doc, DocBin

from spacy_countability import correct

TEXT = "She is good teacher and gave me many informations."


def summary(doc):
    errors = [(e.span.text, e.suggestions, e.kind, e.score) for e in doc._.article_errors]
    return errors, [(token.text, token._.mc, token._.mc_rule) for token in doc if token._.mc]


def by_docbin(doc):
    content = DocBin(docs=[doc], store_user_data=True).to_bytes()
    return next(DocBin().from_bytes(content).get_docs(doc.vocab))


def by_json(doc):
    names = ["mc", "mc_score", "mc_rule", "article_errors"]
    return Doc(doc.vocab).from_json(json.loads(json.dumps(doc.to_json(underscore=names))))


@pytest.mark.parametrize(
    "copy",
    [
        lambda doc: Doc(doc.vocab).from_bytes(doc.to_bytes()),
        lambda doc: pickle.loads(pickle.dumps(doc)),
        lambda doc: doc[:].as_doc(copy_user_data=True),
        Doc.copy,
        by_docbin,
        by_json,
    ],
    ids=["bytes", "pickle", "as_doc", "copy", "DocBin", "JSON"],
)
def test_copies(nlp, copy):
    doc = nlp(TEXT)
    assert len(doc._.article_errors) == 2
    assert summary(copy(doc)) == summary(doc)


def test_json_of_a_doc_with_no_noun(nlp):
    assert by_json(nlp("Go away!"))._.article_errors == []


def test_joined_docs(nlp):
    joined = Doc.from_docs([nlp("Hello there."), nlp(TEXT)])
    assert correct(joined) == "Hello there. " + correct(nlp(TEXT))


def test_a_slice_keeps_only_whole_errors(nlp):
    doc = nlp(TEXT)
    assert [e.span.text for e in doc[1:8].as_doc(copy_user_data=True)._.article_errors] == [
        "good teacher"
    ]


@pytest.mark.parametrize("merged", [slice(0, 2), slice(1, 3), slice(2, 4), slice(0, 9)])
def test_merging_afterwards(nlp, merged):
    doc = nlp(TEXT)
    expected = correct(doc)
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[merged])
    assert correct(doc) == expected
    assert correct(Doc(doc.vocab).from_bytes(doc.to_bytes())) == expected


def merged(doc, stretches):
    with doc.retokenize() as retokenizer:
        for start, end in stretches:
            retokenizer.merge(doc[start:end])
    return doc


def verdicts(doc):
    return [error.to_dict() for error in doc._.article_errors]


ESSAY = "My well-known U.S. friend's aunt is good teacher.  She doesn't give  many informations.\n"


@given(st.sets(st.integers(1, 19), max_size=12), st.booleans())
@settings(max_examples=25)
def test_errors_are_the_same_wherever_a_merge_stands(nlp, cuts, comes_first):
    doc = nlp.make_doc(ESSAY)
    stretches = list(pairwise([0, *sorted(cuts), len(doc)]))
    label, check = (nlp.get_pipe(name) for name in nlp.pipe_names)
    doc = label(merged(doc, stretches)) if comes_first else merged(label(doc), stretches)
    assert verdicts(check(doc)) == verdicts(nlp(ESSAY)) != []


def test_a_token_that_was_merged_beforehand_has_the_label_of_its_head(nlp):
    doc = nlp(merged(nlp.make_doc(TEXT), [(2, 4), (7, 9)]))
    assert [(t.text, t._.mc) for t in doc if t._.mc] == [
        ("good teacher", "count"),
        ("many informations", "mass"),
    ]
    assert summary(by_json(doc)) == summary(by_docbin(doc)) == summary(doc)


def test_a_label_that_is_set_on_a_merged_token_steers(nlp):
    doc = merged(nlp.get_pipe("countability")(nlp.make_doc("We bought a new chair.")), [(2, 5)])
    doc[2]._.mc = "mass"
    assert "a new chair" not in correct(nlp.get_pipe("article_errors")(doc))


def test_running_twice_changes_nothing(nlp):
    assert summary(nlp(nlp(TEXT))) == summary(nlp(TEXT))


def test_matcher(nlp):
    matcher = Matcher(nlp.vocab)
    matcher.add("MASS", [[{"_": {"mc": "mass"}}]])
    assert [span.text for span in matcher(nlp(TEXT), as_spans=True)] == ["informations"]


def test_an_errors_span_is_labelled_with_its_kind(nlp):
    spans = [(error.span.text, error.span.label_) for error in nlp(TEXT)._.article_errors]
    assert spans == [("good teacher", "missing"), ("many informations", "number")]


def test_errors_from_a_newer_release_are_refused(nlp):
    doc = nlp(TEXT)
    doc[2]._._article_errors[0]["version"] = 99
    with pytest.raises(ValueError, match="newer"):
        correct(doc)
