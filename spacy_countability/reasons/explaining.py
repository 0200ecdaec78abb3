"""Give a finding its reason and message."""

from ..detection.findings import Finding
from ..grammar.analysis import Analysis
from ..grammar.habits import Habits
from ..grammar.lexicon import Lexicon


def explained(finding: Finding, analysis: Analysis, lexicon: Lexicon, habits: Habits) -> Finding:
    return finding
