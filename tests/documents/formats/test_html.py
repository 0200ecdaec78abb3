import pytest
from checker_double import checked, phrases, seen, sources


@pytest.mark.parametrize(
    ("source", "prose"),
    [
        ("<p>One <del>two</p><p>Three.", "One\n\nThree."),
        ("<li>One <code>two<li>Three.", "One _\n\nThree."),
        ("<h1>Title<p>One.", "One."),
        ("<table>One<tr><td>Two</table>", "One\n\nTwo"),
        ('A <span style="text-decoration: line-through">an</span> bus', "A bus"),
        ("<style>.c2 { text-decoration: line-through }</style>A <i class=c2>an</i> bus", "A bus"),
        ("A <i hidden>b</i><i style='display:none'>c</i> bus", "A bus"),
        ("<?xml version='1.0'?>\n<!DOCTYPE html><html><title/><p>One.", "One."),
        ("<p><![if !supportLists]>1. <![endif]>One<o:p></o:p> <?x?>two.", "1. One two."),
        (r"A \(x\) and a <math><mi>y</mi></math>.", "A _ and a _."),
        (r"So $$a x$$, \[a y\] or <span class=katex>a z</span>.", "So _, _ or _."),
        ("An <input> bus, an <select><option>x</select> car.", "An _ bus, an _ car."),
        (
            "<style>.tab { display: none } .tab.on { display: block }</style><p class='tab on'>Hi.",
            "Hi.",
        ),
    ],
)
def test_a_page_is_read_as_a_browser_shows_it(source, prose):
    assert seen(source, "a.html") == prose


@pytest.mark.parametrize("opening", ["<s>", "<script>", "<textarea>", "<pre>", "<!--", "<h1>A<br>"])
def test_what_swallows_the_rest_of_a_page_gets_a_notice(opening):
    (notice,) = checked(f"<div>Hi.\n{opening}No furnitures.", "a.html").notices
    assert notice.startswith("line 2: not checked")


@pytest.mark.parametrize("source", ["If x<y, go.</p>", '<a href="x>Go.</a> Say "hi" now.</p>'])
def test_text_that_is_lost_in_a_tag_gets_a_notice(source):
    (notice,) = checked(f"<p>Hi.\n{source}", "a.html").notices
    assert notice.startswith("line 2: not checked: a tag is never closed")


def test_positions_hold_across_a_stray_end_tag():
    assert sources(checked("<p>It is a </i>good advice.", "a.html")) == ["a </i>good advice"]


@pytest.mark.parametrize("tag", ["<br>", "<BR />", "</p>", "&nbsp;"])
def test_a_web_forms_tags_hide_nothing_in_plain_text(tag):
    assert seen(f"I am shy.{tag}Yes.", "a.txt").split() == ["I", "am", "shy.", "Yes."]
    assert phrases(checked(f"No furnitures{tag}", "a.txt")) == ["furnitures"]
