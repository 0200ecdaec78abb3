"""A Doc's words, the same whichever of its tokens were merged."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from functools import cache
from itertools import accumulate
from typing import Any

from spacy.strings import StringStore
from spacy.util import get_lang_class

from ..grammar.lexicon import Lexicon
from ..grammar.memo import CAPACITY, Memo
from ..grammar.text import Text, read_tokens

_MAY_BE_MERGED = re.compile(r"\S\W|\W\S")
_SURELY_WHOLE = re.compile(r"n['’]t|['’](?:s|m|d|re|ve|ll)|\d+(?:[.,:]\d+)+|\.+")
_STRINGS: dict[int, str] = {}  # a word's key is the same in every vocabulary


def strings_of(keys: list[int], strings: StringStore) -> list[str]:
    """The same object for each use of a word, which makes all later look-ups of it faster."""
    if len(_STRINGS) > CAPACITY:
        _STRINGS.clear()
    return [_STRINGS.get(key) or _STRINGS.setdefault(key, strings[key]) for key in keys]


def read_words(
    tokens: Sequence[str], spaces: Sequence[bool], lexicon: Lexicon, trusted: frozenset[str]
) -> Text:
    if not any(_IS_MERGED.map(tokens)):
        return read_tokens(tokens, spaces, lexicon, trusted)
    written = [token + " " * space for token, space in zip(tokens, spaces, strict=True)]
    plain = tokenizer()("".join(written))
    words, gaps = [token.text for token in plain], [bool(token.whitespace_) for token in plain]
    text = read_tokens(words, gaps, lexicon, trusted)
    ends = list(accumulate(map(len, written)))
    text.tokens = [bisect_right(ends, start) for start in text.starts]
    return text


@cache
def tokenizer() -> Any:
    return get_lang_class("en")().tokenizer


def _is_merged(token: str) -> bool:
    """Most texts are settled without the tokenizer, which is slow to make."""
    is_in_doubt = _MAY_BE_MERGED.search(token) and not _SURELY_WHOLE.fullmatch(token)
    return bool(is_in_doubt) and len(tokenizer()(token)) > 1


_IS_MERGED: Memo[str, bool] = Memo(_is_merged)
