import shlex
from pathlib import Path

import spacy
from running import listing, write, write_word

from spacy_countability.cli.feedback_table import Row, rows
from spacy_countability.feedback.essays import read_essays
from spacy_countability.feedback.learn import NounChange


def test_another_pipeline_is_not_rewritten(countability):
    write("ana.txt")
    spacy.blank("en").to_disk("theirs")
    before = listing("theirs")
    result = countability("feedback", "ana.txt", "--output", "theirs")
    assert result.code == 2 and "did not write" in result.err
    assert listing("theirs") == before


def test_it_runs_twice_into_its_own_input_and_names_what_it_cannot_read(countability):
    write("done/ana.txt"), write("done/ben.doc"), write("done/cy.jpg")
    for _ in range(2):
        result = countability("feedback", "done", "--output", "done/mine")
        assert result.code == 0 and "Essays read: 1 " in result.out
        assert "ben.doc" in result.err and "cy.jpg" in result.err


def test_tracked_changes_are_the_original_and_the_correction(check):
    write_word("ana.docx", "Yesterday I ate a apple in the garden.")
    check("ana.docx", "--fix", "--track-changes", "--threshold", "0.5", "-o", "marked.docx")
    (essay,) = read_essays([Path("marked.docx")])
    assert "a apple" in essay.text and "an apple" in essay.corrected


def test_the_table_has_only_new_labels_that_the_essays_show():
    changes = [
        NounChange("bus", "count", "mass", 9),
        NounChange("book", "count", "count", 9),
        NounChange("information", "mass", "count", 2),
    ]
    text = "We went by bus. I read two books. The clerk filed two informations. "
    assert rows(changes, [text * 3], lambda noun: 5.0) == [
        Row("information", "mass", "count", 3, "The clerk filed two informations")
    ]


def test_the_table_leaves_out_nouns_that_had_no_clear_label():
    changes = [NounChange(noun, "mass", "count", 2) for noun in ("bed", "information")]
    text = "We bought a bed. Last week the clerk of the court filed an information. "
    assert rows(changes, [text * 2], {"bed": 0.6, "information": 5.0}.get) == [
        Row("information", "mass", "count", 2, "... of the court filed an information")
    ]


def test_it_ends_with_a_command_that_runs_and_a_later_run_lists_only_more_nouns(countability):
    write("ana.txt", "The clerk filed two informations. The lawyer filed an information. " * 12)
    first, second = (countability("feedback", "ana.txt", "-o", "my class").out for _ in range(2))
    assert "Nouns that this class uses in its own way: 1." in first
    assert "More nouns that this class uses in its own way: none." in second
    command = shlex.split(second.partition("with: countability")[2])
    assert command == ["check", "--model", "my class", "ESSAYS"]
