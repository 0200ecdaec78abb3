"""A checker that knows a few phrases, so that tests of files do not depend on the model."""

import io
import re
from pathlib import Path
from types import SimpleNamespace

import docx

from spacy_countability.documents.checking import check_documents
from spacy_countability.documents.reading import read_document

SAMPLES = Path(__file__).parent / "samples"
RULES = [
    (r"\ba\s(good\sadvice)", [r"\1", r"a piece of \1"], "extra", "advice", 0.95),
    (r"\bmany(\s)informations", [r"much\1information"], "number", "information", 0.99),
    (r"\b(furniture)s", [r"\1"], "number", "furniture", 0.9),
    (r"(?<=\bis\s)(good\sstudent)", [r"a \1", r"the \1"], "missing", "student", 0.85),
    (r"(?<=\btwo\s)(cat)\b", [r"\1s"], "number", "cat", 0.9),
    (r"\ba(\sumbrella)", [r"an\1"], "article", "umbrella", 1.0),
    (r"\bThe\slife(?=\sis)", ["Life"], "extra", "life", 0.6),
    (r"\bTeacher(?=\sis)", ["The teacher"], "missing", "teacher", 0.8),
]


class Checker:
    def __init__(self):
        self.texts = []

    def __call__(self, text):
        self.texts.append(text)
        errors = [
            SimpleNamespace(
                start_char=match.start(),
                end_char=match.end(),
                suggestions=[match.expand(suggestion) for suggestion in suggestions],
                kind=kind,
                rule=f"{kind}_rule",
                message=f"Look again at “{noun}”.",
                score=score,
                noun=noun,
                reason="",
                fix_score=None,
            )
            for pattern, suggestions, kind, noun, score in RULES
            for match in re.finditer(pattern, text)
        ]
        errors.sort(key=lambda error: error.start_char)
        return SimpleNamespace(_=SimpleNamespace(article_errors=errors))

    def pipe(self, texts):
        return map(self, texts)


def checked(content, name="essay.txt", checker=None):
    document = read_document(name, content.encode() if isinstance(content, str) else content)
    check_documents([document], checker or Checker())
    return document


def phrases(document):
    return [flag.phrase for _, flag in document.flags()]


def seen(content, name):
    """The text that the checker is given, with _ for each word that it cannot know."""
    checker = Checker()
    checked(content, name, checker)
    return "".join(checker.texts).replace("\ufffc", "_")


def sources(document):
    """What each flag covers in the user's file."""
    spans = (essay.prose.source_span(flag.start, flag.end) for essay, flag in document.flags())
    return [document.source.text[start:end] for start, end in spans]


def word_file(*paragraphs):
    """Each paragraph is a list of runs, and every second run is bold."""
    word = docx.Document()
    for runs in paragraphs:
        paragraph = word.add_paragraph()
        for index, text in enumerate(runs):
            paragraph.add_run(text).bold = bool(index % 2)
    return word


def saved(word):
    content = io.BytesIO()
    word.save(content)
    return content.getvalue()
