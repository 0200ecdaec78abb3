"""What an experiment gives, and the files that it is written to."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ...storage import write_atomically, write_json


@dataclass(frozen=True)
class Result:
    metrics: dict[str, Any]
    tables: str  # Markdown
    plots: dict[str, bytes] = field(default_factory=dict)  # PNG files by name

    def save(self, folder: Path, name: str) -> None:
        for plot, content in self.plots.items():
            write_atomically(folder / f"{plot}.png", content)
        write_atomically(folder / f"{name}.md", self.tables.encode())
        write_json(folder / f"{name}.json", self.metrics)


def shown_p(p: float | None) -> float | str | None:
    """A table's three decimals would show a small p-value as zero."""
    return "< 0.001" if p is not None and p < 0.001 else p


def skipped(reason: str) -> Result:
    return Result({"skipped": reason}, f"Skipped: {reason}\n")


def needs_learners(what: str, path: Path) -> Result:
    return skipped(
        f"this experiment needs {what}, and {path} has none. "
        "`spacy project assets --extra` fetches the learner corpora."
    )
