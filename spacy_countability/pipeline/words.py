"""A Doc's words, the same whichever of its tokens were merged."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Any

from spacy.util import get_lang_class

from ..grammar.lexicon import Lexicon
from ..grammar.memo import Memo
from ..grammar.text import Text, read_tokens

_MAY_BE_MERGED = re.compile(r"\w.*\W|\W.*\w\w\w|\S\s|\s\S", re.S)


def read_words(
    tokens: Sequence[str], spaces: Sequence[bool], lexicon: Lexicon, trusted: frozenset[str]
) -> Text:
    pieces = _PIECES.map(tokens)
    if not any(pieces):
        return read_tokens(tokens, spaces, lexicon, trusted)
    rows = []
    for index, (token, space, own) in enumerate(zip(tokens, spaces, pieces, strict=True)):
        *earlier, (last, has_space) = own or [(token, False)]
        rows += [(*piece, index) for piece in earlier]
        rows += [(last, has_space or space, index)] + [(" ", False, index)] * (has_space and space)
    words, gaps, origins = zip(*rows, strict=True)
    text = read_tokens(words, gaps, lexicon, trusted)
    text.tokens = [origins[index] for index in text.tokens]
    return text


@cache
def tokenizer() -> Any:
    return get_lang_class("en")().tokenizer


def _split(token: str) -> list[tuple[str, bool]]:
    """What spaCy's English tokenizer makes of it, if that is more than one token."""
    pieces = tokenizer()(token) if _MAY_BE_MERGED.search(token) else ()
    return [(piece.text, bool(piece.whitespace_)) for piece in pieces] if len(pieces) > 1 else []


_PIECES: Memo[str, list[tuple[str, bool]]] = Memo(_split)
