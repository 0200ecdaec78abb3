"""The essays in a folder, and the names of whatever else is there."""

import os
import re
from collections import Counter
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from pathlib import Path

_MOST_NAMED = 10


@dataclass
class Folder:
    root: Path
    files: list[Path] = field(default_factory=list)
    others: list[Path] = field(default_factory=list)
    errors: list[OSError] = field(default_factory=list)

    def notice(self) -> str | None:
        """Names the files in other formats: one may be a photograph of somebody's essay."""
        if not self.others:
            return None
        names = [str(path.relative_to(self.root)) for path in self.others[:_MOST_NAMED]]
        rest = Counter(path.suffix.lower() or "other" for path in self.others[_MOST_NAMED:])
        more = ", ".join(f"{count:,} {suffix}" for suffix, count in rest.most_common())
        return f"not read, being in other formats: {', '.join(names)}" + (more and f", and {more}")


def search(root: Path, suffixes: Collection[str], is_excluded: Callable[[Path], bool]) -> Folder:
    """At every depth, through links too. A folder with several names is searched once."""
    found = Folder(root)
    seen = {os.path.realpath(root)}
    for parent, folders, files in os.walk(root, onerror=found.errors.append, followlinks=True):
        kept = set()
        # A folder's own name goes before a link to it.
        for path in sorted((Path(parent, name) for name in _visible(folders)), key=os.path.islink):
            if (real := os.path.realpath(path)) not in seen and not is_excluded(path):
                seen.add(real)
                kept.add(path.name)
        folders[:] = [name for name in _visible(folders) if name in kept]
        for path in (Path(parent, name) for name in _visible(files)):
            if not is_excluded(path):
                # A broken link is kept, so that reading it names the cause. A pipe would hang.
                is_special = os.path.exists(path) and not os.path.isfile(path)  # noqa: PTH110, PTH113
                is_read = path.suffix.lower() in suffixes and not is_special
                (found.files if is_read else found.others).append(path)
    return found


def is_pipeline(path: Path) -> bool:
    """A folder that spaCy saved."""
    return all(os.path.isfile(path / name) for name in ("config.cfg", "meta.json"))  # noqa: PTH113


def _visible(names: list[str]) -> list[str]:
    """Without hidden files and Word's lock files, and with essay2 before essay10."""
    clutter = (".", "~$", "__MACOSX", "Thumbs.db", "desktop.ini", "countability.toml")
    names = [name for name in names if not name.startswith(clutter)]
    return sorted(
        names, key=lambda name: (re.sub(r"\d+", lambda n: n[0].zfill(20), name.casefold()), name)
    )
