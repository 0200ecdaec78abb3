"""A or an, by the sound that the next word starts with."""

import re
import unicodedata
from collections.abc import Mapping

_VOWEL_LETTER_NAMES = "aefhilmnorsx"
_SILENT_H = re.compile(r"hour|honest|hono[ur]|heir")
_Y_OR_W_SOUND = re.compile(
    r"eu|ewe|one(?![ir])|once|ouija|uk|unanim|unary|uni(?![nm]|de)|u[bcfglrstv][aeiou]"
)
_PRONOUNCEABLE = re.compile(r"(?:[^aeiou]|s[chklmnptw]|f[lr])?[aeiou]+[^aeiou]")
_START = re.compile(r"\d[\d,]*|[^\W\d_]+")


def sound_key(word: str) -> str:
    """The part of `word` that decides; capitals count only where they may be spelled out."""
    start = _START.match(word)
    if start is None:
        return ""
    return start[0] if start[0][:2].isupper() else start[0].lower()


def guess_article(key: str) -> tuple[str, bool]:
    """The article that the spelling suggests, and whether the spelling settles it."""
    if not key:
        return "a", False
    if key[0].isdigit():
        return _article_for_number(key)
    word = unicodedata.normalize("NFKD", key.lower())
    if not word[0].isascii():
        return "a", False
    by_letter = "an" if word[0] in _VOWEL_LETTER_NAMES else "a"
    vowel = word[0] in "aeiou" and not _Y_OR_W_SOUND.match(word)
    by_sound = "an" if vowel or _SILENT_H.match(word) else "a"
    if len(word) == 1 or not re.search("[aeiouy]", word):
        return by_letter, True
    if not key[:2].isupper():
        return by_sound, not re.match("x|y[^aeiou]|[fhlmn][^aeiouylr]", word)
    if by_letter == by_sound:
        return by_letter, True
    if _PRONOUNCEABLE.match(word):  # NASA is a word, but SAT is three letters
        return (by_sound, False) if len(word) > 3 else (by_letter, word[0] == "u")
    return by_letter, len(word) < 5


def indefinite_article(word: str, attested: Mapping[str, str]) -> tuple[str, bool]:
    """Like `guess_article`, but usage comes first. In `attested`, "" means that both occur."""
    key = sound_key(word)
    guess, certain = guess_article(key)
    if key in attested:
        return attested[key] or guess, bool(attested[key])
    return guess, certain


def _article_for_number(number: str) -> tuple[str, bool]:
    digits = number.replace(",", "")
    if digits[0] == "8":
        return "an", True
    if digits[:2] in ("11", "18"):
        if len(number) == 4 == len(digits):  # eighteen hundred, or one thousand eight hundred
            return "an", False
        return ("an" if len(digits) % 3 == 2 else "a"), True
    return "a", digits[0] != "0"
