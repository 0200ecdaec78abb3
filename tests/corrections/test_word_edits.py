import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_countability.corrections.edits import WORD, word_edits


@pytest.mark.parametrize(
    ("start", "end", "replacement", "expected"),
    [
        (7, 14, "a red pen", [(7, 7, "a")]),
        (6, 6, " A", [(7, 7, "a")]),
        (14, 14, "s", [(11, 14, "pens")]),
        (7, 14, "pens", [(7, 10, ""), (11, 14, "pens")]),
        (11, 14, "ink pens", [(11, 11, "ink"), (11, 14, "pens")]),
        (7, 14, "Red  PEN", []),
        (15, 15, " Yes", [(15, 15, "yes")]),
    ],
)
def test_a_replacement_is_cut_into_single_words(start, end, replacement, expected):
    assert word_edits("I have red pen.", start, end, replacement) == expected


@settings(derandomize=True, deadline=None)
@given(st.text("ab A.", max_size=14), st.text("ab A.", max_size=8), st.data())
def test_the_edits_have_the_effect_of_the_replacement(text, replacement, data):
    start = data.draw(st.integers(0, len(text)))
    end = data.draw(st.integers(start, len(text)))
    edited = text
    for edit in reversed(word_edits(text, start, end, replacement)):
        edited = f"{edited[: edit.start]} {edit.replacement} {edited[edit.end :]}"
    replaced = text[:start] + replacement + text[end:]
    assert WORD.findall(edited.lower()) == WORD.findall(replaced.lower())
