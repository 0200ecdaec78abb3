import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lsprotocol.types import Position

from spacy_countability.documents.document import Flag
from spacy_countability.reasons.lessons import LESSONS
from spacy_countability.servers.lsp.positions import Positions
from spacy_countability.servers.lsp.replies import Checked
from spacy_countability.servers.lsp.settings_file import add_ignored
from spacy_countability.servers.texts import Mark

PARTS = st.lists(st.sampled_from(["a", "é", "語", "😀", "\n", "\r\n", "\ra", "\f", "\u2028"]))


@pytest.mark.parametrize(("encoding", "size"), [("utf-8", 1), ("utf-16", 2), ("utf-32", 4)])
@given(before=PARTS.map("".join), after=PARTS.map("".join))
def test_positions(encoding, size, before, after):
    lines = re.split("\r\n|\r|\n", before)
    units = len(lines[-1].encode(encoding + "-le" * (size > 1))) // size
    positions = Positions(before + after, encoding)
    position = positions.range(0, len(before)).end
    assert position == Position(len(lines) - 1, units)
    assert positions.offset(position) == len(before)


def test_a_position_past_the_end():
    positions = Positions("ab\r\ncd", "utf-16")
    assert [positions.offset(Position(line, 9)) for line in range(3)] == [2, 6, 6]


def test_a_hover_has_the_lesson_and_the_writers_words_stay_text():
    reason, lesson = next(iter(LESSONS.items()))
    flag = Flag(0, 3, 1, 1, "cat", ["a cat"], "missing", "rule", "[x](y)", 1, "cat", reason)
    checked = Checked("file:///a", [Mark(flag, 0, 3, {})], Positions("cat sat", "utf-16"))
    plain, markdown = (checked.hover(Position(0, 1), m).contents.value for m in (False, True))
    assert all(part in plain for part in (*lesson, "a cat", "[x](y)"))
    assert r"\[x\](y)" in markdown
    assert checked.hover(Position(0, 5), True) is None


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (None, 'ignore = ["staff"]\n'),
        ("threshold = 0.7", 'threshold = 0.7\nignore = ["staff"]\n'),
        ("# only a note", '# only a note\nignore = ["staff"]\n'),
        ("ignore = ['a']  # why\n", "ignore = ['a', \"staff\"]  # why\n"),
        ('ignore = ["Staff"]', 'ignore = ["Staff"]'),
        (
            '\ufeff# é\r\nignore = [\r\n  "a",  # why\r\n]\r\n',
            '\ufeff# é\r\nignore = [\r\n  "a",  # why\r\n  "staff",\r\n]\r\n',
        ),
        (
            "[tool.a]\nignore=[]\n[tool.countability]\n\n[b]\nc=1\n[tool.d]\n",
            '[tool.a]\nignore=[]\n[tool.countability]\nignore = ["staff"]\n\n[b]\nc=1\n[tool.d]\n',
        ),
        (
            "[tool]\ncountability.threshold = 1\n",
            '[tool]\ncountability.threshold = 1\ncountability.ignore = ["staff"]\n',
        ),
    ],
)
def test_adding_a_word_disturbs_nothing_else(tmp_path, before, after):
    path = tmp_path / "countability.toml"
    if before is not None:
        path.write_bytes(before.encode())
    add_ignored(path, "staff")
    assert path.read_bytes().decode() == after
