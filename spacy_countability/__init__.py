"""Mass and count nouns in context, and article and number errors in learners' English.

The names in `__all__` are the public interface; every submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .feedback.learn import learn_feedback
    from .pipeline.error import ArticleError
    from .pipeline.shortcuts import correct, load
    from .reports.notebook import render

__all__ = ["ArticleError", "correct", "learn_feedback", "load", "render"]

# spaCy imports this package whenever it makes any pipeline, so nothing loads until it is used.
_HOMES = {
    "ArticleError": "pipeline.error",
    "correct": "pipeline.shortcuts",
    "learn_feedback": "feedback.learn",
    "load": "pipeline.shortcuts",
    "render": "reports.notebook",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
