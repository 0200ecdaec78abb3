"""The single-word changes by which a replacement is scored."""

import re
from difflib import SequenceMatcher

from ..documents.edits import Edit

WORD = re.compile(r"\w+|[^\w\s]")  # a punctuation mark counts as a word


def word_edits(text: str, start: int, end: int, replacement: str) -> list[Edit]:
    """The fewest one-word changes with the same effect, ignoring case and spacing.

    New words are in lower case. An insertion sits at the start of the word that it precedes.
    """
    head, tail = _whole_words(text, start, end)
    old = list(WORD.finditer(text, head, tail))
    new = WORD.findall(f"{text[head:start]}{replacement}{text[end:tail]}".lower())
    following = WORD.search(text, tail)
    slots = [word.start() for word in old] + [following.start() if following else len(text)]

    edits = []
    matcher = SequenceMatcher(a=[word[0].lower() for word in old], b=new, autojunk=False)
    for operation, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        if operation == "equal":
            continue
        removed, added = old[old_start:old_end], new[new_start:new_end]
        # Surplus words go first, so that the nouns at the end of a phrase pair up.
        while len(removed) > len(added):
            edits.append(Edit(*removed.pop(0).span(), ""))
        while len(added) > len(removed):
            edits.append(Edit(slots[old_start], slots[old_start], added.pop(0)))
        edits += [Edit(*was.span(), now) for was, now in zip(removed, added, strict=True)]
    return edits


def _whole_words(text: str, start: int, end: int) -> tuple[int, int]:
    while text[start - 1 : start].isalnum():
        start -= 1
    while text[end : end + 1].isalnum():
        end += 1
    return start, end
