"""The `article_errors` component."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy
from spacy.tokens import Doc

from ..detection.detector import Detector
from ..detection.findings import Finding
from ..detection.repairing.repairs import Repairer
from ..detection.settings import DetectorSettings
from ..networks.context import Memory
from ..reasons.explaining import explained
from .analysis import Batch
from .component import Component
from .extensions import label_places, set_errors, token_key
from .models import Models

_UNSCORED_LABEL = 0.99  # for a label that another component set with no score


class ArticleErrors(Component):
    """Finds article and singular/plural errors, and says how to mend them."""

    _parts: tuple[str, ...] = (
        "lexicon", "tagger", "usage", "habits", "expressions", "slips", "feedback",
    )  # fmt: skip
    _memory: Memory | None = None

    def __init__(
        self, name: str, *, settings: DetectorSettings, tags: str,
        scorer: Callable[..., dict[str, Any]] | None,
    ) -> None:  # fmt: skip
        super().__init__(name, tags, scorer)
        self._settings = settings
        self._parts += ("context",) * (settings.method == "context")
        self._changed: dict[str, Any] = {}

    def configure(self, **settings: Any) -> None:
        """Change `threshold`, `disable` or `ignore`. The change is saved with the pipeline."""
        if unknown := settings.keys() - {"threshold", "disable", "ignore"}:
            raise ValueError(
                f"Only threshold, disable and ignore can change, not {sorted(unknown)}."
            )
        self._settings = replace(self._settings, **settings)
        self._changed |= settings

    def _changed_settings(self) -> dict[str, Any]:
        return self._changed

    def _restore_settings(self, changed: dict[str, Any]) -> None:
        self.configure(**changed)

    def _process(self, docs: Sequence[Doc]) -> None:
        batch = self._reader.read(docs, self._models, self._tags)
        detector = detector_for(batch, self._models, self._settings, self._memory)
        found = detector.find(batch.table, self._labels(docs, batch))
        counted = self._models.lexicon, self._models.habits, self._models.expressions
        for doc, analysis, findings in zip(docs, batch.table.analyses, found, strict=True):
            set_errors(doc, (vars(explained(f, analysis, *counted)) for f in findings))

    def _labels(self, docs: Sequence[Doc], batch: Batch) -> numpy.ndarray:
        """Each phrase's probability of mass, as the Doc has it."""
        mass = []
        for doc, analysis in zip(docs, batch.table.analyses, strict=True):
            data = doc.user_data
            if len(doc) and not any(type(key) is tuple and key[1:2] == ("mc",) for key in data):
                raise ValueError(
                    f"{self.name!r} needs Token._.mc. Add the component that sets it first: "
                    f'nlp.add_pipe("countability", before="{self.name}")'
                )
            for places in label_places(doc, analysis).values():
                for offset in reversed(places):
                    if label := data.get(token_key("mc", offset)):
                        break
                score = max(data.get(token_key("mc_score", offset)) or _UNSCORED_LABEL, 0.5001)
                mass.append(
                    score if label == "mass" else 1 - score if label == "count" else math.nan
                )
        return numpy.array(mass)


def find_errors(
    batch: Batch, label_mass: numpy.ndarray, models: Models, settings: DetectorSettings
) -> list[list[Finding]]:
    return detector_for(batch, models, settings).find(batch.table, label_mass)


def detector_for(
    batch: Batch, models: Models, settings: DetectorSettings, memory: Memory | None = None
) -> Detector:
    feedback = models.feedback
    return Detector(
        settings,
        Repairer(models.lexicon, models.habits, models.expressions),
        feedback.class_slips(models.slips) if feedback else models.slips,
        lambda: batch.usage(models),
        lambda analysis, wanted: models.context.read(analysis, wanted=wanted, memory=memory),
        feedback.rescore if feedback and feedback.rule_offsets else None,
    )
