"""Edits as tracked changes, which a teacher accepts or rejects one by one."""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any

from ...edits import Edit, apply_edits
from .runs import isolate, set_text, split_after, twin
from .text import WordFile

AUTHOR = "Countability"


def track(word: WordFile, edits: Sequence[Edit]) -> list[Any]:
    """Change the tree, and return the elements that changed."""
    w = word.package.w
    identifiers = _free_identifiers(word)

    def change(kind: str, beside: Any) -> Any:
        # No date, so that the same run gives the same file.
        return beside.makeelement(w(kind), {w("id"): next(identifiers), w("author"): AUTHOR})

    changed = []
    for start, end, text in reversed(_whole_words(word.text.source, edits)):
        runs = isolate(word.text, start, max(end, start + 1))
        changed += runs
        anchor = runs[0]
        for run in runs if end > start else []:
            anchor = change("del", run)
            run.addprevious(anchor)
            anchor.append(run)
            for element in run.iterchildren(w("t")):
                element.tag = w("delText")
        if text:
            insertion, words = change("ins", anchor), anchor.makeelement(w("t"))
            set_text(words, text)
            insertion.append(twin(runs[0], [words]))
            (anchor.addnext if end > start else anchor.addprevious)(insertion)
            if insertion.getparent().tag in (w("ins"), w("moveTo")):
                _lift(insertion, w("id"), identifiers)
    return changed


def _lift(insertion: Any, key: str, identifiers: Iterator[str]) -> None:
    """One insertion cannot hold another, so the other author's is cut in two."""
    outer = insertion.getparent()
    if insertion.getnext() is not None:
        split_after(insertion)
        outer.getnext().set(key, next(identifiers))
    outer.addnext(insertion)
    if not len(outer):
        outer.getparent().remove(outer)


def _free_identifiers(word: WordFile) -> Iterator[str]:
    package = word.package
    parts = [package.document, *map(package.part, ("footnotes", "endnotes", "comments"))]
    taken = {
        e.get(package.w("id")) for part in parts if part is not None for e in part.iter("{*}*")
    }
    return (name for name in map(str, count(1)) if name not in taken)


def _whole_words(source: str, edits: Sequence[Edit]) -> list[Edit]:
    """A struck-out word beside its replacement reads better than one struck-out letter."""
    groups: list[tuple[int, int, list[Edit]]] = []
    for edit in edits:
        start, end, own = edit.start, edit.end, [edit]
        ends_in_space = (source[start:end] + edit.replacement)[-1:].isspace()
        if not ends_in_space or source[start - 1 : start].isalnum():
            while source[start - 1 : start].isalnum():
                start -= 1
            while source[end : end + 1].isalnum():
                end += 1
        if groups and start <= groups[-1][1]:
            start, _, earlier = groups.pop()
            own = earlier + own
        groups.append((start, end, own))
    return [
        Edit(start, end, apply_edits(source[start:end], (edit.moved(-start) for edit in own)))
        for start, end, own in groups
    ]
