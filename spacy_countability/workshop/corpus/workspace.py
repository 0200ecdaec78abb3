"""Where the workflow keeps its files."""

import json
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ... import storage
from ...pipeline.models import SUFFIX, Models
from . import shards

_MANIFEST_VERSION = 1


@dataclass(frozen=True)
class Workspace:
    """A folder of per-shard caches, with the finished models in `models`.

    A cache's folder is named after everything that went into it, so an interrupted step goes on
    where it stopped, and a changed input never meets stale results.
    """

    root: Path

    @property
    def models_folder(self) -> Path:
        return self.root / "models"

    def models(self) -> Models:
        return Models.from_folder(self.models_folder)

    def save_model(self, part: Any) -> None:
        storage.write_atomically(self._model_path(part.FORMAT[0]), self.models().pack(part))

    def record(self, step: str, **facts: Any) -> None:
        storage.write_json(self.root / f"{step}.json", {"version": _MANIFEST_VERSION, **facts})

    def recorded(self, step: str) -> dict[str, Any]:
        path = self.root / f"{step}.json"
        if not path.is_file():
            raise ValueError(f"{path} is missing: run the `{step}` step first.")
        return json.loads(path.read_text("utf-8"))

    def text_shards(self) -> list[Path]:
        return [
            self.root / "text" / (name + shards.SUFFIX) for name in self.recorded("tag")["shards"]
        ]

    def cache(self, kind: str) -> list[Path]:
        """The file of each shard in one of the caches."""
        inputs: list[Any] = [self.recorded("tag")["teacher"]]
        if kind not in ("tagged", "words"):
            inputs += [self.model_checksum("lexicon"), self.model_checksum("tagger")]
        if kind in ("instances", "tallies"):
            inputs += [self.recorded("extract")[name] for name in ("k", "vocabulary")]
        folder = self.root / f"{kind}-{_checksum(inputs)}"
        return [folder / (name + SUFFIX) for name in self.recorded("tag")["shards"]]

    def folder(self, kind: str, *inputs: Any) -> Path:
        return self.root / f"{kind}-{_checksum(inputs)}"

    def checkpoint(self, name: str, *inputs: Any) -> Path:
        return self.root / "checkpoints" / f"{name}-{_checksum(inputs)}{SUFFIX}"

    def model_checksum(self, part: str) -> int:
        if not self._model_path(part).is_file():
            raise ValueError(
                f"{self._model_path(part)} is missing: run the step that makes it first."
            )
        return zlib.crc32(self._model_path(part).read_bytes())

    def _model_path(self, part: str) -> Path:
        return self.models_folder / (part + SUFFIX)


def _checksum(inputs: Any) -> str:
    return f"{zlib.crc32(json.dumps(inputs, default=lambda path: path.parts[-2:]).encode()):08x}"
