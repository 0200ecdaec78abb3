"""For an editor, which checks one text again and again with small changes."""

from spacy.language import Language

from ..networks.context import Memory
from .article_errors import ArticleErrors


def remember_paragraphs(nlp: Language) -> None:
    """From now on, the context network does not read unchanged paragraphs again."""
    for _, component in nlp.components:
        if isinstance(component, ArticleErrors):
            component._memory = Memory()
