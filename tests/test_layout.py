"""Imports run one way, in the order that the design page gives."""

import ast
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent
PACKAGE = ROOT / "spacy_countability"
ORDER = re.findall(r"^\| `(\w+)/` \|", (ROOT / "docs" / "design.md").read_text("utf-8"), re.M)


def imported_folders(path):
    depth = len(path.relative_to(PACKAGE).parts)
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level == depth:
            yield from [node.module.split(".")[0]] if node.module else (a.name for a in node.names)


def test_the_design_page_lists_every_folder():
    assert sorted(ORDER) == sorted(path.parent.name for path in PACKAGE.glob("*/__init__.py"))


def test_checking_and_feedback_load_nothing_from_the_workshop():
    program = (
        "import sys, spacy_countability as sc; nlp = sc.load(); nlp('I have pen.');"
        "sc.learn_feedback(nlp, ['I have a pen.'], originals=['I have pen.']);"
        "print([name for name in sys.modules if '.workshop' in name or name == 'transformers'])"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "[]"


def test_no_folder_imports_from_a_later_one():
    backwards = [
        (str(path.relative_to(PACKAGE)), name)
        for index, folder in enumerate(ORDER)
        for path in (PACKAGE / folder).rglob("*.py")
        for name in imported_folders(path)
        if name in ORDER[index + 1 :]
    ]
    assert backwards == []
