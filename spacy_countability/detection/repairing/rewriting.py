"""Turn changes to single words into replacement text, keeping capitals and whitespace."""

from ...grammar.lexicon import Lexicon
from ...grammar.text import Text
from ..proposing.proposal import INDEFINITE, Changes


def rewrite(text: Text, first: int, last: int, changes: Changes, lexicon: Lexicon) -> str:
    """The words from `first` to `last` with `changes` made."""
    pieces: list[list[str]] = []  # each a word and the gap after it
    for index in range(first, last + 1):
        gap = text.raw[text.end(index) : text.starts[index + 1]] if index < last else ""
        words = changes.get(index, [text.words[index]])
        pieces += [[word, " "] for word in words]
        if words or pieces and (index == last or "\n" in gap):
            pieces[-1][1] = gap
    for place, piece in enumerate(pieces):
        if piece[0] == INDEFINITE:
            following = [word for word, _ in pieces[place + 1 :]] + text.words[last + 1 : last + 3]
            sounded = next((word for word in following if word[:1].isalnum()), "")
            piece[0] = lexicon.indefinite_article(sounded)[0]
            if sounded.lower() == following[0].lower() == "other" and following[1:2] != ["-"]:
                piece[1] = ""  # "another"
    _restore_capitals(text, first, last, changes, pieces)
    return "".join(word + gap for word, gap in pieces)


def inside_sentence(text: Text, index: int, word: str, lexicon: Lexicon) -> str:
    """`word`, a form of the word at `index`, as it is written once another word comes before it."""
    norm = text.norms[index]
    is_name = text.tags[index].startswith("NNP") or lexicon.is_capitalized(norm)
    if is_name or not opens_sentence(text, index) or not word[1:].islower():
        return word
    return word.lower()


def opens_sentence(text: Text, index: int) -> bool:
    if not text.words[index][0].isupper():
        return False
    before = text.words[index - 1] if index else "."
    return not (before[-1].isalnum() or before == ",") or index in text.blocks


def _restore_capitals(
    text: Text, first: int, last: int, changes: Changes, pieces: list[list[str]]
) -> None:
    if not pieces:
        return
    nearby = "".join(text.words[max(first - 1, 0) : last + 2])
    if nearby.isupper() and len(nearby) > 6 and last - first + (first > 0) + 1 > 1:
        for piece in pieces:
            piece[0] = piece[0].upper()
    elif first in changes and opens_sentence(text, first):
        opening = next((piece for piece in pieces if piece[0][:1].isalnum()), pieces[0])
        if opening[0].islower():
            opening[0] = opening[0][0].upper() + opening[0][1:]
