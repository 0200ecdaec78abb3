"""One measurement in a fresh process: `python probes.py NAME`, with JSON in and out.

This runs as a script and imports late, so that nothing is loaded or cached before it is timed.
"""

import json
import re
import sys
from collections.abc import Callable
from importlib.metadata import entry_points
from itertools import cycle, islice, product
from string import ascii_lowercase
from time import process_time
from typing import Any

# Makes each checker load what it otherwise loads on first use, such as the speller, and the
# tokenizer that tells an abbreviation from merged tokens.
_WARM_UP = "She gave me a good advice and many informatoins. Mr. Li is teacher."
# Added to each Doc of the memory probe. They fill every cache of words within 7,500 Docs.
NEW_WORDS = 4
_HARPER_RULES = (
    "AfterAWhile", "AnA", "ASomeTime", "CriteriaPhenomena", "ForAWhile", "InAWhile", "InDetail",
    "LongTimeAgo", "MassNouns", "MissingDeterminer", "MostOfTheTimes", "OneOfTheSingular",
    "PluralWrongWordOfPhrase", "QuantifierNumeralConflict", "SomeWithoutArticle", "ThanksALot",
    "TheMy",
)  # fmt: skip


def ours(texts: list[str], method: str) -> dict[str, Any]:
    import spacy_countability
    from spacy_countability.corrections.metrics import flags_of

    nlp = spacy_countability.load(method=method)
    nlp(_WARM_UP)
    flags, seconds = _timed(lambda: [flags_of(doc._.article_errors) for doc in nlp.pipe(texts)])
    return {"seconds": seconds, "flags": flags}


def rival(texts: list[str]) -> dict[str, Any]:
    import harper

    linter = harper.Linter()
    linter.set_lint_config({r: r in _HARPER_RULES for r in linter.get_default_lint_config()})
    linter.lint(_WARM_UP)

    def as_flag(lint: Any) -> tuple[int, int, list[str]]:
        kept = {harper.SuggestionKind.INSERT_AFTER: lint.problem_text}
        fixes = [kept.get(fix.kind, "") + fix.replacement_text for fix in lint.suggestions]
        return lint.span.start, lint.span.end, fixes

    flags, seconds = _timed(
        lambda: [list(map(as_flag, linter.lint(text, language="plaintext"))) for text in texts]
    )
    return {"seconds": seconds, "flags": flags}


def hosted(texts: list[str], method: str) -> dict[str, Any]:
    from spacy_countability.workshop.corpus.teacher import load_tagging_pipeline

    nlp = load_tagging_pipeline()
    pipes: list[Any] = [
        nlp.add_pipe("countability"),
        nlp.add_pipe("article_errors", config={"method": method}),
    ]
    nlp(_WARM_UP)
    with nlp.select_pipes(disable=[pipe.name for pipe in pipes]):
        docs, alone = _timed(lambda: list(nlp.pipe(texts)))
    _, added = _timed(lambda: list(pipes[1].pipe(pipes[0].pipe(docs))))
    return {"seconds_without": alone, "seconds_with": alone + added}


def start(essay: str) -> dict[str, Any]:
    import spacy  # noqa: F401

    def check() -> object:
        import spacy_countability

        return spacy_countability.load()(essay)._.article_errors

    return {"seconds": _timed(check)[1]}


def memory(texts: list[str], docs: int) -> dict[str, Any]:
    """Beyond a blank pipeline that has read the same stream: spaCy keeps every word it meets."""
    import psutil
    import spacy

    def megabytes() -> float:
        return float(psutil.Process().memory_info().rss / 1e6)

    sentences = [s for text in texts for s in re.split(r"(?<=[.!?])\s+", text) if s.strip()]
    words = map("".join, product(ascii_lowercase, repeat=6))
    stream = [
        f"{sentence} We saw {' and '.join(islice(words, NEW_WORDS))}."
        for sentence in islice(cycle([_WARM_UP, *sentences]), docs)
    ]
    nlp = spacy.blank("en")
    for text in stream:
        nlp(text)
    blank = megabytes()
    nlp.add_pipe("countability")
    nlp.add_pipe("article_errors")
    checked = enumerate(nlp.pipe(stream), 1)
    readings = [megabytes() - blank for n, _ in checked if n % (docs // 10) == 0]
    return {"docs": docs, "megabytes": readings}


def installed(command: str) -> dict[str, Any]:
    """spaCy loads our entry points whenever it runs `command`; here they load first, timed."""
    import spacy
    import spacy.cli

    group = {"blank": "spacy_factories", "help": "spacy_cli"}[command]
    points = [p for p in entry_points(group=group) if p.module.startswith("spacy_countability")]
    _, added = _timed(lambda: [point.load() for point in points])
    if command == "blank":
        spacy.blank("de")
    else:
        from typer.testing import CliRunner

        CliRunner().invoke(spacy.cli.app, ["--help"])
    return {"seconds_without": process_time() - added, "seconds_with": process_time()}


def _timed(work: Callable[[], Any]) -> tuple[Any, float]:
    before = process_time()
    result = work()
    return result, process_time() - before


if __name__ == "__main__":
    probes: tuple[Callable[..., Any], ...] = (ours, rival, hosted, start, memory, installed)
    probe = next(probe for probe in probes if probe.__name__ == sys.argv[1])
    print(json.dumps(probe(*json.load(sys.stdin))))
