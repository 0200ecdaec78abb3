"""Findings made from a sentence and its correction, so that no test waits on the detector."""

import re
from dataclasses import replace
from difflib import SequenceMatcher
from types import SimpleNamespace

from spacy_countability.detection.findings import Finding
from spacy_countability.grammar.words import ARTICLES
from spacy_countability.pipeline.analysis import analyse_strings
from spacy_countability.pipeline.models import Models
from spacy_countability.reasons.explaining import explained

MODELS = Models()


def changes_to(text, right):
    (mended,) = analyse_strings([right], MODELS)
    words = mended.text.words
    matcher = SequenceMatcher(None, [w.lower() for w in text.words], [w.lower() for w in words])
    changes = {}
    for operation, low, high, first, last in matcher.get_opcodes():
        new = ["\0" if word.lower() in ("a", "an") else word for word in words[first:last]]
        if operation == "insert":
            changes[low] = [*new, text.words[low]]
        elif operation != "equal":
            for index in range(high - 1, low, -1):
                changes[index] = [new.pop()] if new else []
            changes[low] = new
    return changes


def finding_for(analysis, changes, fix, rule, label, level):
    """`level` is "phrase" (with a repair), "word" (with a phrase only) or "bare" (with neither)."""
    text = analysis.text
    first, last = min(changes), max(changes)
    phrases = (p for p in analysis.phrases if p.start <= last and first <= p.head)
    phrase = None if level == "bare" else next(phrases, None)
    repair = None
    if phrase and level == "phrase":
        head = (changes.get(phrase.head) or [text.words[phrase.head]])[-1].lower()
        repair = SimpleNamespace(plural=MODELS.lexicon.singular(head) is not None)
        first, last = min(first, phrase.start), max(last, phrase.head)
    start, end = text.starts[first], text.end(last)
    has_article = any(
        {text.norms[index], *new} & {"\0", *ARTICLES} for index, new in changes.items()
    )
    return Finding(
        start_char=start,
        end_char=end,
        changes=changes,
        phrase=phrase,
        repair=repair,
        label=label if repair else "",
        suggestions=[fix],
        kind="article" if has_article else "number",
        rule=rule,
        message="stale",
        score=0.9,
        noun=phrase.noun if phrase else "",
    )


def explain(wrong, right, rule="wrong_number", label="count", level="phrase", rivals=()):
    (analysis,) = analyse_strings([wrong], MODELS)
    finding = finding_for(analysis, changes_to(analysis.text, right), "", rule, label, level)
    fix = right[finding.start_char : len(right) - len(wrong) + finding.end_char].strip()
    finding = replace(finding, suggestions=[fix, *rivals])
    return explained(finding, analysis, MODELS.lexicon, MODELS.habits, MODELS.expressions)


def both(marked):
    """The two sentences in "I have [pen>a pen]."."""
    return (re.sub(r"\[(.*?)>(.*?)\]", side, marked) for side in (r"\1", r"\2"))
