"""reStructuredText, MDX, and what site generators add to Markdown."""

import pytest
from checker_double import checked, phrases, seen

from spacy_countability.documents.fixing import fix


@pytest.mark.parametrize(
    ("source", "prose"),
    [
        ("Title\n=====\n\nA *big* **red**\nbus.", "A big red bus."),
        ("A ``b``, :math:`c`, |d| and `e f <g>`_ [1]_.", "A _, _, _ and e f."),
        ("Code::\n\n   one\n\n   two\n\nText.", "Code:\n\nText."),
        (".. code-block:: python\n   :linenos:\n\n   code\n\n>>> code\n\n.. remark", ""),
        (".. note:: One\n   two.\n\n   Three.", "One two.\n\nThree."),
        (".. figure:: a.png\n   :alt: b\n\n   Caption.", "Caption."),
        (".. deprecated:: 1.0\n   Use this.", "Use this."),
        (".. mine:: argument\n\n   Body.", "Body."),
        (":param x: One.\n:type x: list of\n   int\n:rtype: str", "One."),
        ("- One\n  two.\n- Three.", "One two.\n\nThree."),
        ("+---+---+\n| a | b |\n+===+===+\n| c | d |\n| e |   |\n+---+---+", "c e\n\nd"),
    ],
)
def test_restructured_text(source, prose):
    assert seen(source, "guide.rst") == prose


@pytest.mark.parametrize(
    ("source", "prose"),
    [
        ("import A from 'a'\nexport const b = {\n c: 1\n}\n\nText.", "Text."),
        ("import type A from 'a'\n\nText.", "Text."),
        ("import duties are high.", "import duties are high."),
        ('<Note title="a > b" items={[{c: 1}]}>\n    Indented.\n</Note>', "Indented."),
        ("A {props.b}, <Icon/> <Tip>c</Tip>{/* d */}.", "A _, _ c."),
        ("Run <Code>a b</Code> if a < b.", "Run _ if a < b."),
    ],
)
def test_mdx(source, prose):
    assert seen(source, "guide.mdx") == prose


@pytest.mark.parametrize(
    "wrapping",
    [
        "{{< note >}}\nTEXT\n{{< /note >}}",
        "{{% tip %}}TEXT{{% /tip %}}",
        "{% if a %}\nTEXT\n{% endif %}",
        '!!! note "Title"\n\n    TEXT',
        "??? tip\n    TEXT",
        ":::tip\nTEXT\n:::",
        "```{note}\nTEXT\n```",
        "> [!NOTE]\n> TEXT",
        "[^1]: One.\n\n    TEXT",
        '+++\ntitle = "furnitures"\n+++\nTEXT',
        '{\n  "title": "furnitures"\n}\nTEXT',
        "{{< highlight go >}}\nfurnitures\n{{< /highlight >}}\n\nTEXT",
        "The <select> tag.\n\nTEXT",
        "<script> is a tag.\n\nTEXT",
        "<pre> is a tag. TEXT",
        "<? starts it.\n\nTEXT",
        "\\begin{align*}\nfurnitures\n\\end{align*}\n\nTEXT",
        "\\[\nfurnitures\n\\]\n\nTEXT",
        "See @furnitures. TEXT",
    ],
)
def test_markdown_dialects(wrapping):
    document = checked(wrapping.replace("TEXT", "It is a good advice."), "guide.md")
    assert (phrases(document), document.notices) == (["a good advice"], [])


def test_formulas_and_variables_in_markdown_are_unknown_but_prices_are_not():
    source = r"A $n$-gram, a \(x\) and a {{ b }} cost $5 or $6."
    assert seen(source, "guide.md") == "A _-gram, a _ and a _ cost $5 or $6."


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("a.md", "See [a umbrella][].\n\n[a umbrella]: b"),
        ("a.md", "See [a umbrella].\n\n[a umbrella]: b"),
        ("a.mdx", "See [a umbrella].\n\n[a umbrella]: b"),
        ("a.rst", "See `a umbrella`_.\n\n.. _a umbrella: b"),
        ("a.rst", "+------------+\n| a umbrella |\n+------------+"),
        ("a.rst", "It is *a* good advice."),
    ],
)
def test_a_fix_that_would_break_a_link_or_a_table_is_left(name, source):
    result = fix(checked(source, name), 0)
    assert (result.content.decode(), len(result.entangled)) == (source, 1)


@pytest.mark.parametrize(
    ("name", "comment"),
    [
        ("a.txt", "<!-- {} -->"),
        ("a.md", "<!-- {} -->"),
        ("a.html", "<!-- {} -->"),
        ("a.mdx", "{{/* {} */}}"),
        ("a.tex", "% {}"),
        ("a.rst", ".. {}"),
    ],
)
def test_comments_in_each_formats_own_syntax(name, comment):
    ignore, off, on = (comment.format(f"countability: {word}") for word in ("ignore", "off", "on"))
    above = f"{ignore}\n\nNo furnitures.\nI have two cat.\n\n"
    stretch = f"{off}\n\nIt is a umbrella.\n\n{on}\n\nIt is a good advice.\n\n"
    assert phrases(checked(above + stretch, name)) == ["cat", "a good advice"]
    if name != "a.rst":  # which has no comments within a line
        assert phrases(checked(f"No furnitures. {ignore}\nI have two cat.", name)) == ["cat"]


@pytest.mark.parametrize(
    ("name", "source", "cause"),
    [
        ("a.md", "Hi.\n\n```\nNo furnitures.", "never closed"),
        ("a.txt", "Hi.\n\n```\nNo furnitures.", "never closed"),
        ("a.md", "Hi.\n\n\tI have no furnitures at home (yet).", "indented text"),
        ("a.md", "# All of it is a heading", "no prose was found"),
    ],
)
def test_prose_that_is_left_out_gets_a_notice(name, source, cause):
    (notice,) = checked(source, name).notices
    assert cause in notice
