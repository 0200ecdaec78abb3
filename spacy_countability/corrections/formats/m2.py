"""M2, the format of the CoNLL shared tasks: tokenized sentences with edits by token."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..essays import Mark, MarkedEssay
from .source import Source

SENTENCES_PER_ESSAY = 20  # M2 does not say where an essay ends

_ATTACHES_LEFT = re.compile(r"[.,;:!?%)\]]|(?:n't|'(?:s|m|d|re|ve|ll))$", re.IGNORECASE)
_ATTACHES_RIGHT = ("(", "[", "$")
_OFFSETS = re.compile(r"A\s+(-?\d+)\s+(-?\d+)\s*")


class _Sentence(NamedTuple):
    tokens: list[str]
    marks: dict[str, list[Mark]]  # by annotator, with offsets in tokens


def read(source: Source) -> Iterator[MarkedEssay]:
    sentences = _parse(source)
    annotator = min((name for s in sentences for name in s.marks), default="")
    for first in range(0, len(sentences), SENTENCES_PER_ESSAY):
        tokens: list[str] = []
        marks = []
        for sentence in sentences[first : first + SENTENCES_PER_ESSAY]:
            for start, end, replacement in sentence.marks.get(annotator, []):
                marks.append(Mark(start + len(tokens), end + len(tokens), replacement))
            tokens += sentence.tokens
        text, starts = _detokenize(tokens)
        in_characters = [_in_characters(mark, tokens, text, starts) for mark in marks]
        yield MarkedEssay(f"{source.stem}-{first}", text, in_characters)


def _parse(source: Source) -> list[_Sentence]:
    sentences: list[_Sentence] = []
    for number, line in source.lines():
        letter, *tokens = line.split()
        try:
            if letter == "S":
                sentences.append(_Sentence(tokens, {}))
            elif letter != "A":
                raise ValueError('an M2 line starts with "S " or "A "')
            elif not sentences:
                raise ValueError("an edit comes before any sentence")
            else:
                _add_edit(line, sentences[-1])
        except ValueError as error:
            raise source.malformed(number, error) from None
    return sentences


def _add_edit(line: str, sentence: _Sentence) -> None:
    fields = line.split("|||")
    offsets = _OFFSETS.fullmatch(fields[0])
    if len(fields) != 6 or not offsets:
        raise ValueError(
            "expected A start end|||type|||correction|||required|||comment|||annotator"
        )
    start, end = map(int, offsets.groups())
    kind, correction = fields[1].strip(), fields[2].split("||")[0].strip()
    marks = sentence.marks.setdefault(fields[5].strip(), [])
    if kind == "noop" or start == end == -1:
        return
    if not 0 <= start <= end <= len(sentence.tokens):
        raise ValueError(
            f"the offsets {start} to {end} do not fit a sentence of {len(sentence.tokens)} tokens"
        )
    is_uncorrected = kind == "UNK" or (kind == "Um" and not correction)
    marks.append(Mark(start, end, None if is_uncorrected else correction.replace("-NONE-", "")))


def _gap(left: Sequence[str], right: Sequence[str]) -> str:
    """What stands between two runs of tokens."""
    if not left or not right or left[-1] in _ATTACHES_RIGHT or _ATTACHES_LEFT.match(right[0]):
        return ""
    return " "


def _detokenize(tokens: list[str]) -> tuple[str, list[int]]:
    text, starts = "", []
    for index, token in enumerate(tokens):
        text += _gap(tokens[index - 1 : index], [token])
        starts.append(len(text))
        text += token
    return text, starts


def _in_characters(mark: Mark, tokens: list[str], text: str, starts: list[int]) -> Mark:
    first, last = mark.start, mark.end
    start = starts[first] if first < len(tokens) else len(text)
    end = starts[last - 1] + len(tokens[last - 1]) if last > first else start
    if not mark.replacement:
        return Mark(start, end, mark.replacement)
    new = mark.replacement.split()
    before = "" if text[start - 1 : start] == " " else _gap(tokens[:first], new)
    after = "" if text[end : end + 1] == " " else _gap(new, tokens[last:])
    return Mark(start, end, before + _detokenize(new)[0] + after)
