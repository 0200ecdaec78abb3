"""Run several pairings of labeller and detector over text that is analysed once."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...batching import batch_by_length
from ...classifiers.labels import Labels, ListSettings
from ...corrections.essays import Essay
from ...corrections.metrics import Flag
from ...detection.findings import Finding
from ...detection.settings import DetectorSettings
from ...networks.layers import sigmoid
from ...pipeline.analysis import Batch, analyse_strings
from ...pipeline.article_errors import find_errors
from ...pipeline.methods import find_method
from ...pipeline.models import Models

_BATCH_CHARACTERS = 100_000


class System(NamedTuple):
    labeller: str
    detector: DetectorSettings


TABLES = DetectorSettings(method="rules")
SYSTEMS = {
    "default": System("combined", DetectorSettings()),
    "decision_list+rules": System("decision_list", TABLES),
}


def label(batch: Batch, models: Models, method: str) -> Labels:
    return find_method(method)(batch, models, ListSettings())


def flags_given(
    labels: Labels, batch: Batch, models: Models, detector: DetectorSettings
) -> list[list[Flag]]:
    """Each text's flags, as the `article_errors` component would raise them."""
    found = find_errors(batch, sigmoid(labels.log_odds), models, detector)
    return [list(map(as_flag, findings)) for findings in found]


def as_flag(finding: Finding) -> Flag:
    return Flag(finding.start_char, finding.end_char, finding.suggestions, finding.kind)


def essay_batches(essays: Sequence[Essay], models: Models) -> Iterator[tuple[list[Essay], Batch]]:
    start = 0
    for texts in batch_by_length((essay.text for essay in essays), _BATCH_CHARACTERS):
        yield list(essays[start : start + len(texts)]), Batch(list(analyse_strings(texts, models)))
        start += len(texts)
