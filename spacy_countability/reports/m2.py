"""M2, the format of the CoNLL and BEA shared tasks, with ERRANT's error types."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import pairwise
from typing import Any

from ..documents.document import Document, Essay, Flag
from ..documents.edits import Edit, word_edits
from ..documents.passages import LONGEST_WORD
from ..escaping import printable
from ..grammar import words as classes
from .sentences import line_starts, sentence_starts

_Tokenize = Callable[[str], list[str]]
_Correction = tuple[Edit, str]
_NO_EDIT = "A -1 -1|||noop|||-NONE-|||REQUIRED|||-NONE-|||0"
_DETERMINERS = {
    *classes.CENTRAL_DETERMINERS,
    *classes.QUANTIFIERS,
    *classes.PREDETERMINERS,
    *classes.ADJECTIVAL_QUANTIFIERS,
    "other",
}
_AUXILIARIES = {*classes.SINGULAR_VERBS, *classes.PLURAL_VERBS}
_DETACHED_STOP = re.compile(r" [.!?](?: \W{1,2})?$", re.MULTILINE)
_ATTACHED_STOP = re.compile(r"\w[.!?]\W?$", re.MULTILINE)


def write(documents: Iterable[Document]) -> Iterator[str]:
    for document in documents:
        for essay in document.essays:
            yield "".join(_sentences(essay))


def _sentences(essay: Essay) -> Iterator[str]:
    text = essay.prose.text
    tokenize: _Tokenize
    if len(_DETACHED_STOP.findall(text)) > len(_ATTACHED_STOP.findall(text)):
        # A shared task's input: its lines and tokens must stay as the reference has them.
        starts, tokenize = line_starts(text), str.split
    else:
        starts, tokenize = sentence_starts(text), _tokenize
    corrections = [correction for flag in essay.flags for correction in _corrections(text, flag)]
    positions = [edit.start for edit, _ in corrections]
    for start, end in pairwise([*starts, len(text)]):
        inside = corrections[bisect_left(positions, start) : bisect_left(positions, end)]
        if text[start:end].strip():
            yield _block(text, start, end, inside, tokenize)


def _block(
    text: str, position: int, end: int, corrections: list[_Correction], tokenize: _Tokenize
) -> str:
    tokens: list[str] = []
    lines = []
    for edit, category in corrections:
        tokens += tokenize(text[position : edit.start])
        first = len(tokens)
        position = min(edit.end, end)
        tokens += tokenize(text[edit.start : position])
        new = " ".join(tokenize(edit.replacement.replace("|", " ")))
        lines.append(f"A {first} {len(tokens)}|||{category}|||{new}|||REQUIRED|||-NONE-|||0")
    tokens += tokenize(text[position:end])
    return "\n".join(map(printable, [f"S {' '.join(tokens)}", *(lines or [_NO_EDIT])])) + "\n\n"


def _corrections(text: str, flag: Flag) -> Iterator[_Correction]:
    if not flag.suggestions:
        yield Edit(flag.start, flag.end, flag.phrase), "UNK"
        return
    phrase = text[flag.start : flag.end]
    edits = word_edits(phrase, flag.suggestions[0])
    has_noun = False
    while edits:
        start, end, new = edits.pop(0)
        operation = "M" if start == end else "U" if not new else "R"
        kind = _kind(phrase[start:end].lower().split(), new.lower().split(), flag, has_noun)
        has_noun = has_noun or kind == "NOUN:NUM"
        # ERRANT counts a capital that moves with the article as part of the same edit.
        if edits and phrase[edits[0].start : edits[0].end].lower() == edits[0].replacement.lower():
            _, end, recased = edits.pop(0)
            new = f"{new} {recased}".strip()
        yield Edit(flag.start + start, flag.start + end, new), f"{operation}:{kind}"


def _kind(old: list[str], new: list[str], flag: Flag, has_noun: bool) -> str:
    """`has_noun` says that the noun's own change came earlier: "these works work"."""
    words = {*old, *new}
    if words <= _DETERMINERS:
        return "DET"
    if len(old) != 1 or len(new) != 1:
        return "OTHER"  # "pieces of", "a lot of"
    if words <= _AUXILIARIES:
        return "VERB:SVA"
    if not words.isdisjoint(_DETERMINERS):
        return "DET"  # a number that gives way to "some"
    nouns = {flag.noun.lower(), *classes.LARGE_NUMBERS}
    is_noun = flag.kind == "number" or not words.isdisjoint(nouns)
    return "NOUN:NUM" if is_noun and not has_noun else "VERB:SVA"


def _tokenize(text: str) -> list[str]:
    return [token for word in text.split() for token in _split_word(word)]


def _split_word(word: str) -> list[str]:
    return [word] if len(word) > LONGEST_WORD else [token.text for token in _tokenizer()(word)]


@cache
def _tokenizer() -> Any:
    """spaCy's, which ERRANT uses too."""
    from spacy.lang.en import English

    return English().tokenizer
