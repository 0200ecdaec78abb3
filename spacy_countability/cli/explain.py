"""`countability explain`: a reason's lesson, what is known of a noun, or why it got its label."""

import math
import re
from difflib import get_close_matches
from typing import TYPE_CHECKING, Annotated

import typer

from ..escaping import printable
from ..reasons.lessons import LESSONS
from .models import labeller_of, load_pipeline

if TYPE_CHECKING:
    from spacy.language import Language

    from ..classifiers.decision_list import DecisionLists
    from ..pipeline.models import Models


def explain(
    name: Annotated[
        str | None,
        typer.Argument(metavar="[REASON|NOUN]", help="An error's reason, or a noun in any number."),
    ] = None,
    sentence: Annotated[
        str | None, typer.Option("--in", help="Explain the noun's label in this sentence.")
    ] = None,
    rules: Annotated[int, typer.Option(min=0, help="The most rules to show for each label.")] = 10,
    model: Annotated[
        str | None, typer.Option(help="A spaCy pipeline, by name or folder, in place of ours.")
    ] = None,
) -> None:
    """Show the lesson behind a reason, or how a noun is used.

    With no argument, list the reasons. A word that is both a noun and a reason gets both.

    \b
    Examples:
      countability explain
      countability explain mass_noun
      countability explain advice
      countability explain paper --in "She wrote a paper on recycled paper."
    """
    reason = re.sub(r"[-/\s]+", "_", (name or "").strip().lower())
    if name is None:
        if sentence is not None:
            raise ValueError("--in needs the NOUN to explain.")
        width = max(map(len, LESSONS))
        lines = [f"{reason:{width}}  {lesson.title}" for reason, lesson in LESSONS.items()]
    elif sentence is not None or (reason not in LESSONS and "_" not in name):
        lines = _describe_noun(name, sentence, rules, model)
    elif reason not in LESSONS:
        raise ValueError(_no_such_reason(name, reason))
    elif "_" in reason:
        lines = _describe_reason(reason)
    else:
        lines = [*_describe_noun(name, None, rules, model), "", *_describe_reason(reason)]
    for line in lines:
        typer.echo(printable(line))


def _no_such_reason(name: str, reason: str) -> str:
    from ..detection.findings import RULES

    hint = ""
    if reason in RULES:
        hint = (
            " That is a rule, whose errors have several reasons. To see an error's reason, run "
            '`countability explain NOUN --in "SENTENCE"`.'
        )
    elif close := get_close_matches(reason, list(LESSONS), n=1):
        hint = f" Did you mean {close[0]}?"
    return f"No reason is called {name!r}.{hint} `countability explain` lists the reasons."


def _describe_reason(reason: str) -> list[str]:
    title, rule, right, wrong = LESSONS[reason]
    return [
        f"Reason {reason}: {title}",
        *(f"  {line}" for line in (rule, f"Wrong: {wrong}", f"Right: {right}")),
    ]


def _describe_noun(noun: str, sentence: str | None, rules: int, model: str | None) -> list[str]:
    from ..pipeline.methods import lists_of

    if len(noun.split()) != 1:
        raise ValueError(f"NOUN must be one word, not {noun!r}. Give its sentence with --in.")
    nlp = load_pipeline(model)
    labeller = labeller_of(nlp)
    models, lexicon = labeller._models, labeller._models.lexicon

    def lemma(word: str) -> str:
        return lexicon.lemma(lexicon.meant[word.strip() or word], "NN")

    if sentence is None:
        return _describe_list(lemma(noun), lists_of(models, labeller._settings), models, rules)
    words = {token.text for token in nlp.make_doc(sentence) if lemma(token.text) == lemma(noun)}
    if not words:
        raise ValueError(f"“{noun}” does not occur in that sentence.")
    return _describe_uses(nlp, sentence, words)


def _describe_uses(nlp: "Language", sentence: str, words: set[str]) -> list[str]:
    doc = nlp(sentence)
    lines = []
    for token in (token for token in doc if token.text in words):
        if token._.mc:
            lines += [
                f"{token.text}: {token._.mc} ({token._.mc_score:.2f})",
                f"  {token._.mc_rule}",
            ]
        else:
            lines.append(
                f"{token.text}: not judged; it heads no noun phrase here, or is a name or unknown."
            )
        for error in doc._.article_errors:
            if error.span.start <= token.i < error.span.end:
                lines.append(
                    f"  {error['text']} → {' | '.join(error.suggestions)}: {error.message}"
                )
                if error.reason in LESSONS:
                    lines.append(f"  Lesson: countability explain {error.reason}")
    return lines


def _describe_list(noun: str, lists: "DecisionLists", models: "Models", most: int) -> list[str]:
    from wasabi import table

    from ..classifiers.backoff import back_off
    from ..classifiers.decision_list import describe_rule
    from ..classifiers.labels import name_of
    from ..reasons.nouns import entry

    if not (found := lists.rules(noun)):
        guess = back_off(noun, lists.counts)
        verdict = (
            f"{name_of(guess[0])} ({guess[1]})"
            if guess
            else "not judged; the corpus has no such noun"
        )
        return [f"{noun}: {verdict}"]
    *stronger, default = found
    shown = {
        rule
        for side in (True, False)
        for rule in [r for r in stronger if (r.log_odds > 0) == side][:most]
    }
    rows = [
        (
            describe_rule(rule.word, rule.context),
            name_of(rule.log_odds),
            f"{abs(rule.log_odds):.2f}",
            rule.mass,
            rule.count_,
        )
        for rule in [*(rule for rule in stronger if rule in shown), default]
    ]
    share = 1 / (1 + math.exp(-abs(default.log_odds)))
    mass_share = share if name_of(default.log_odds) == "mass" else 1 - share
    facts = entry(noun, mass_share, models.lexicon, models.habits, models.expressions)
    header = ("Rule", "Label", "Strength", "Mass", "Count")
    return [
        noun,
        *(f"  {fact}" for fact in facts),
        "",
        f"Decision list for {noun}: usually {name_of(default.log_odds)} ({share:.2f})",
        *table(
            rows, header=header, divider=True, aligns=("l", "l", "r", "r", "r"), max_col=60
        ).splitlines(),
        f"{len(shown)} of {len(stronger)} rules above the default; the first that applies decides.",
    ]
