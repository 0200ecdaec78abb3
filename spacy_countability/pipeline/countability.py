"""The `countability` component."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy
from spacy.tokens import Doc

from ..classifiers.labels import Labels, ListSettings
from ..networks.layers import sigmoid
from .analysis import Batch
from .component import Component
from .extensions import LABEL_DEFAULTS, clear, label_places, token_key
from .methods import find_method
from .models import Models


class Countability(Component):
    """Labels each head noun mass or count, without looking at its article or number."""

    _parts: tuple[str, ...] = (
        "lexicon",
        "tagger",
        "counts",
        "maxent",
        "usage",
        "combination",
        "feedback",
    )

    def __init__(
        self, name: str, *, method: str, settings: ListSettings, k: int | None, tags: str,
        scorer: Callable[..., dict[str, Any]] | None,
    ) -> None:  # fmt: skip
        super().__init__(name, tags, scorer)
        if k is not None and (isinstance(k, bool) or not isinstance(k, int) or k < 1):
            raise ValueError(f"`k` must be a whole number from 1 up, not {k!r}.")
        self._classify = find_method(method)
        self._parts += ("context",) * method.startswith("context")
        self._settings = settings
        self._k = k

    def _process(self, docs: Sequence[Doc]) -> None:
        batch = self._reader.read(docs, self._models, self._tags)
        self._annotate(docs, batch, self._predict(batch, self._models))

    def _predict(self, batch: Batch, models: Models) -> Labels:
        if self._k is not None and self._k != models.counts.table.k:
            raise ValueError(
                f"`k` is {self._k}, but the decision lists were counted with k = "
                f"{models.counts.table.k}. Train your own with `spacy project run all . "
                f"--vars.k {self._k}`, and load them with `initialize(path=...)`."
            )
        return self._classify(batch, models, self._settings)

    def _annotate(self, docs: Sequence[Doc], batch: Batch, labels: Labels) -> None:
        is_judged = (~numpy.isnan(labels.log_odds)).tolist()
        names = numpy.where(labels.log_odds > 0, "mass", "count").tolist()
        scores = sigmoid(abs(labels.log_odds)).round(4).tolist()
        for index, (doc, analysis) in enumerate(zip(docs, batch.table.analyses, strict=True)):
            clear(doc, LABEL_DEFAULTS)
            data = doc.user_data
            # `Doc.to_json` refuses an extension that no token has a value for.
            data.update({token_key(name, 0): value for name, value in LABEL_DEFAULTS.items()})
            places = label_places(doc, analysis)
            for row, phrase in enumerate(analysis.phrases, batch.table.row_bounds[index]):
                for offset in places[phrase.head] if is_judged[row] else ():
                    data[token_key("mc", offset)] = names[row]
                    data[token_key("mc_score", offset)] = scores[row]
                    data[token_key("mc_rule", offset)] = labels.evidence[row]
