"""Tells English from other languages by its function words, block by block."""

import re
from functools import cache
from importlib.resources import as_file, files
from runpy import run_path

from .prose import Prose

# Other languages in Latin letters whose stop words spaCy lists.
_LANGUAGES = "ca cs da de es fi fr hr hu id it nb nl pl pt ro sv tl tr vi".split()  # noqa: SIM905
_LATIN = "A-Za-z\u00c0-\u024f\u1e00-\u1eff"
_LATIN_WORD = re.compile(f"[{_LATIN}]+")
_OTHER_LETTER = re.compile(rf"[^\W\d_{_LATIN}]")
_LETTERS_PER_WORD = 4
_SAMPLE = 5000
_ENGLISH_SHARE = 0.3  # English prose has about 0.5, a learner's too


def foreign_blocks(prose: Prose) -> list[tuple[int, int]]:
    """The blocks in other languages. One too short to tell goes with most of the text."""
    skipped = {(start, end) for start, end, _ in prose.unchecked}
    blocks = [block for block in prose.blocks() if block not in skipped]
    verdicts = [_is_english(prose.text[start : min(end, start + _SAMPLE)]) for start, end in blocks]
    lengths = {True: 0, False: 0, None: 0}
    for (start, end), verdict in zip(blocks, verdicts, strict=True):
        lengths[verdict] += end - start
    foreign = (False, None) if lengths[False] > lengths[True] else (False,)
    return [block for block, verdict in zip(blocks, verdicts, strict=True) if verdict in foreign]


def _is_english(text: str) -> bool | None:
    words = _LATIN_WORD.findall(text.lower())
    english = _stop_words("en")
    found = [word for word in words if word in english]
    # Portuguese "a", "as", "do" and "no" alone must not pass for English.
    is_varied = any(len(word) > 2 for word in found)
    if len(words) >= 4 and is_varied and len(found) >= _ENGLISH_SHARE * len(words):
        return True
    if len(_OTHER_LETTER.findall(text)) > _LETTERS_PER_WORD * len(words):
        return False
    if len(words) < 5:
        return None
    evidence = len(found)
    for language in _LANGUAGES:
        stop_words = _stop_words(language)
        theirs = [word for word in words if word in stop_words and word not in english]
        ours = sum(word not in stop_words for word in found)
        if len(set(theirs)) >= 3 and len(theirs) > max(3 * ours, len(words) / 5):
            return False
        evidence = min(evidence, ours)
    # Names and addresses lack function words in any language.
    if sum(map(str.islower, _LATIN_WORD.findall(text))) < 20:
        return None
    return evidence >= len(words) / 12


@cache
def _stop_words(language: str) -> frozenset[str]:
    # Importing the list would build its language's tokenizer too: seconds, for all of them.
    with as_file(files("spacy.lang") / language / "stop_words.py") as path:
        words = run_path(str(path))["STOP_WORDS"]
    return frozenset(word for word in words if len(word) > 1 or language == "en")
