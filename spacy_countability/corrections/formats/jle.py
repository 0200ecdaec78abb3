"""The NICT JLE corpus: interviews in tags that resemble XML but may cross each other."""

import re
from collections.abc import Iterator
from typing import Any

from ..essays import Mark, MarkedEssay
from .source import Source, warn

_TURN = re.compile(r"<B>(.*?)(</B>|(?=<[AB]>)|\Z)", re.DOTALL)  # B is the learner
_PIECE = re.compile(r'<(/?)([^\s<>"]+)((?:[^<>"]|"[^"<]*")*)>|([^<]+)|<')
_CORRECTION = re.compile(r'crr="([^"]*)"')
_ERROR_TAG = re.compile(r"[a-z]+_\w+|at|cap")
_LEVEL = re.compile(r"<SST_level>\s*(\d+)")
# Fillers, repetitions, self-corrections, noises and the transcriber's notes.
_NOT_MEANT = {"F", "R", "R?", "SC", "SC?", "nvs", "ctxt"}
# A hidden name, Japanese, an inaudible word or a cut-off leaves no English sentence to judge.
_UNUSABLE = re.compile(r"<(?:H|JP|\?\?|CO)[\s>]")
_SPELT_OUT = re.compile(r"\b(?:O K|T V)\b")
_FEWEST_WORDS = 6  # shorter turns are mostly greetings and fragments


def is_error_tagged(text: str) -> bool:
    return "<B>" in text and _CORRECTION.search(text) is not None


def read(source: Source) -> Iterator[MarkedEssay]:
    if not is_error_tagged(source.text):
        return
    text = ""
    marks: list[Mark] = []
    for match in _TURN.finditer(source.text):
        try:
            if not match[2]:
                raise ValueError("<B> is never closed")
            turn = _Turn(match[1])
        except ValueError as error:
            # The corpus as published has such turns, so they cannot be fatal.
            line = source.text.count("\n", 0, match.start()) + 1
            warn(source.malformed(line, f"{error}; the turn is skipped"))
            continue
        if len(turn.text.split()) >= _FEWEST_WORDS and not _UNUSABLE.search(match[1]):
            marks += [Mark(len(text) + a, len(text) + b, new) for a, b, new in turn.marks]
            text += turn.text + "\n\n"
    meta: dict[str, Any] = {"l1": "ja"}
    if level := _LEVEL.search(source.text):
        meta["sst_level"] = int(level[1])
    yield MarkedEssay(source.stem, text, marks, meta)


class _Turn:
    """What the learner meant to say in one turn, and the outermost corrections to it."""

    def __init__(self, markup: str) -> None:
        self.text = ""
        self.marks: list[Mark] = []
        self._skipped: list[str] = []
        self._open: list[tuple[str, int, str | None]] = []  # tag, start, correction
        for piece in _PIECE.finditer(markup):
            closing, tag, attributes, words = piece.groups()
            if words:
                self._say(words)
            elif not tag:
                raise ValueError(f"a broken tag at {markup[piece.start() :][:30]!r}")
            elif closing:
                self._close(tag)
            elif tag in _NOT_MEANT:
                self._skipped.append(tag)
            elif _ERROR_TAG.fullmatch(tag) and not self._skipped:
                correction = _CORRECTION.search(attributes)
                self._open.append((tag, len(self.text), correction and _join(correction[1])))
        if self._skipped:
            raise ValueError(f"<{self._skipped[0]}> is never closed")
        # An error tag left open does not say which words its correction replaces.
        self.marks += [Mark(start, len(self.text), None) for _, start, _ in self._open]
        self.text = self.text.rstrip()
        self.marks = [self._trimmed(_clamped(mark, len(self.text))) for mark in self.marks]

    def _say(self, words: str) -> None:
        if self._skipped:
            return
        for word in re.findall(r"\s+|[.,?!]|[^\s.,?!]+", _join(words)):
            said = self.text.rstrip()
            if word.isspace():
                self.text = said + " " * bool(said)
            elif word not in ".,?!":
                self.text += word
            elif said and said[-1] not in ".,?!":  # otherwise it belonged to a filler
                self.text = said + word
                self.marks = [_clamped(mark, len(said)) for mark in self.marks]

    def _close(self, tag: str) -> None:
        if tag in self._skipped:
            self._skipped.remove(tag)
            return
        places = [index for index, (name, _, _) in enumerate(self._open) if name == tag]
        if self._skipped or not places:
            return
        _, start, correction = self._open.pop(places[-1])
        # A tag's correction includes those of the tags inside it.
        if all(outer is None for _, _, outer in self._open[: places[-1]]):
            self.marks.append(Mark(start, len(self.text), correction))

    def _trimmed(self, mark: Mark) -> Mark:
        start, end, correction = mark
        start = min(end, len(self.text) - len(self.text[start:].lstrip()))
        end = start + len(self.text[start:end].rstrip())
        if correction and start == end:
            is_before_word = self.text[start : start + 1] not in " .,?!"
            is_after_word = self.text[start - 1 : start] not in ' "'
            correction = " " * is_after_word + correction + " " * is_before_word
        return Mark(start, end, correction)


def _clamped(mark: Mark, limit: int) -> Mark:
    return Mark(min(mark.start, limit), min(mark.end, limit), mark.replacement)


def _join(words: str) -> str:
    return _SPELT_OUT.sub(lambda letters: letters[0].replace(" ", ""), words)
