import shutil
from dataclasses import replace
from itertools import cycle
from pathlib import Path

import lxml.html
import pytest
from checker_double import checked
from reasoned import with_reasons

from spacy_countability.documents.document import Document
from spacy_countability.reasons.lessons import LESSONS
from spacy_countability.reports import page

CLASS = [
    checked(
        "# My room\n\nWe have no furnitures. It is a good\nadvice to buy furnitures.", "ana.md"
    ),
    checked("She is good student with no furnitures.", "ben.txt"),
    checked("All is well.", "chie.txt"),
    Document("dan.pdf", failure="a PDF"),
]
for document in CLASS:
    with_reasons(document, furniture="mass_noun", advice="mass_noun", student="job")


def html(documents):
    return "".join(page.write(documents))


def table(tree, name):
    rows = tree.xpath(f"//table[@class='{name}']/tbody/tr")
    return [[cell.text_content().strip() for cell in row] for row in rows]


def test_the_class_is_summed_up():
    tree = lxml.html.fromstring(html(CLASS))
    assert [row[:3] for row in table(tree, "kinds")] == [
        ["Singular or plural", "3", "2"],
        ["Needless article", "1", "1"],
        ["Missing article", "1", "1"],
    ]
    assert tree.xpath("//rect/@width") == ["100.0%", "33.3%", "33.3%"]
    assert table(tree, "nouns")[0] == ["furniture", "3", "2", "furnitures → furniture"]
    assert table(tree, "essays")[1] == ["ben", "7", "2", "28.6"]
    assert "dan.pdf: not checked: a PDF" in tree.text_content()


def test_the_summary_says_what_to_teach_with_the_classs_own_sentences():
    first, second = lxml.html.fromstring(html(CLASS)).xpath("//ol[@class='topics']/li")
    assert first.xpath("string(h3)") == "Uncountable nouns 4 errors in 2 essays"
    assert [example.text_content() for example in first.find_class("example")] == [
        "It is a good advice to buy furnitures. → good advice",
        "She is good student with no furnitures. → furniture",
    ]
    assert LESSONS["job"].rule in second.text_content()


def test_a_reason_is_explained_once_in_an_essay():
    essay = lxml.html.fromstring(html(CLASS)).get_element_by_id("essay-1")
    (note,) = essay.find_class("note")
    assert note.xpath("p/text()") == [LESSONS["mass_noun"].rule]
    assert note.xpath(".//li/a/text()") == ["1", "2", "3"]


@pytest.mark.parametrize("reason", ["fixed_phrase", "", "of a later release"])
def test_messages_stay_where_no_rule_covers_them(reason):
    document = checked("I have two cat and no furnitures, no furnitures.")
    tree = lxml.html.fromstring(html([with_reasons(document, cat=reason, furniture=reason)]))
    (note,) = tree.find_class("note")
    assert note.xpath("p/text()") == ["Look again at “cat”.", "Look again at “furniture”."]


def test_sheets_are_titled_with_the_shortest_names_that_differ():
    paths = ["term/ana.txt", "term/ben.txt", "term/ben.md", "term/a/x.txt", "term/b/x.txt"]
    tree = lxml.html.fromstring(html(checked("Fine.", path) for path in paths))
    titles = [Path(title).as_posix() for title in tree.xpath("//article/h2/text()")]
    assert titles == ["ana", "ben.txt", "ben.md", "a/x", "b/x"]


def test_an_essay_is_shown_whole_with_its_marks():
    essay = lxml.html.fromstring(html(CLASS)).get_element_by_id("essay-1")
    assert essay.find_class("heading")[0].text == "My room"
    assert essay.xpath(".//mark/text()") == ["furnitures", "a good advice", "furnitures"]
    text = essay.find_class("prose")[0].text_content()
    assert text == "We have no furnitures1. It is a good advice2 to buy furnitures3."


@pytest.mark.parametrize("documents", [CLASS, CLASS[:1], CLASS[2:3], CLASS[3:], [checked("")] * 2])
def test_every_link_stays_on_the_page(documents):
    tree = lxml.html.fromstring(html(documents))
    targets = tree.xpath("//@id")
    assert len(set(targets)) == len(targets)
    assert {link for _, _, link, _ in tree.iterlinks()} <= {f"#{target}" for target in targets}


def test_an_essay_and_its_name_stay_text():
    markup = "<script>x</script><img src=x>{{ 7 * 7 }}"
    name = '"><img src=x>{{ 7 * 7 }}'
    document = checked(f"{markup} no furnitures", f"{name}\udcff.txt")
    (essay,) = with_reasons(document, furniture="mass_noun").essays
    essay.flags = [replace(essay.flags[0], message=f'">{markup}', suggestions=[f'">{markup}'])]
    assert not lxml.html.fromstring(html([document] * 2)).xpath("//script | //img")
    tree = lxml.html.fromstring(html([document]))
    assert not tree.xpath("//script | //img")
    assert tree.xpath("//article/h2/text()") == [rf"{name}\udcff"]
    assert tree.find_class("prose")[0].text.startswith(markup)


@pytest.fixture(scope="module")
def browser():
    executable = shutil.which("chromium") or shutil.which("chromium-browser")
    if executable is None:
        pytest.skip("needs chromium on PATH")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable, args=["--disable-quic"])


@pytest.fixture
def tab(browser, tmp_path):
    path = tmp_path / "report.html"
    path.write_text(html(CLASS), encoding="utf-8")
    tab = browser.new_page()
    tab.goto(path.as_uri())
    yield tab
    tab.close()


def test_the_keyboard_hides_the_answers(tab):
    assert "a piece of good advice" in tab.inner_text("body")
    tab.keyboard.press("Tab")
    tab.keyboard.press("Space")
    for media in ("screen", "print"):
        tab.emulate_media(media=media)
        shown = tab.inner_text("body")
        assert "Correct each marked phrase" in shown and "a good advice" in shown
        for answer in ("a piece of", "Look again", "Uncountable", "a good student"):
            assert answer not in shown


def test_the_keyboard_goes_from_the_class_to_a_mark_its_note_and_back(tab):
    for key in ("Tab", "Tab", "Enter", "Tab", "Tab", "Enter"):
        tab.keyboard.press(key)
    tab.wait_for_url("**#essay-1-note-1")
    tab.keyboard.press("Tab")
    tab.keyboard.press("Enter")
    tab.wait_for_url("**#essay-1-flag-1")
    assert tab.inner_text(":focus mark") == "furnitures"


def test_each_essay_prints_on_its_own_sheet(tab):
    assert tab.pdf().count(b"/Type /Page\n") == 1 + 3


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_an_essay_full_of_errors_fits_one_sheet(tab, paper):
    paragraph = "We looked around and found no furnitures. " * 7 + "\n\n"
    documents = [checked(paragraph * 5, f"{number}.txt") for number in range(6)]
    for (essay,) in (document.essays for document in documents):
        reasons = cycle(list(LESSONS)[:14])
        essay.flags = [
            replace(flag, reason=next(reasons), message=str(flag.start)) for flag in essay.flags
        ]
    tab.set_content(html(documents))
    assert tab.pdf(format=paper).count(b"/Type /Page\n") == 1 + 6


@pytest.mark.parametrize(("fix_score", "is_printed"), [(0.2, True), (0.99, False)])
def test_other_fixes_are_printed_where_the_first_is_doubtful(tab, fix_score, is_printed):
    document = checked("She is good student.")
    (essay,) = document.essays
    essay.flags = [replace(flag, fix_score=fix_score) for flag in essay.flags]
    tab.set_content(html([document]))
    tab.emulate_media(media="print")
    assert "a good student" in tab.inner_text(".note")
    assert ("the good student" in tab.inner_text(".note")) == is_printed


def test_a_phone_needs_no_sideways_scrolling(tab):
    tab.set_viewport_size({"width": 360, "height": 640})
    assert tab.evaluate("document.documentElement.scrollWidth") <= 360
