"""Find the learner corpora, and keep what teaches a model apart from what measures it."""

import tarfile
import tempfile
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path

from ...corrections.essays import Essay
from ...corrections.formats.source import Source, warn
from ...corrections.gold import read_gold

_GOLD = (".m2", ".json", ".jsonl", ".zip")
_TAR = (".tar", ".tgz")


def is_interview(essay: Essay) -> bool:
    """Whether the essay is from NICT JLE, which names its error-tagged files like this."""
    return essay.id.startswith("E_file")


def teaches_slips(essay: Essay) -> bool:
    """Half of NICT JLE gives the slip rates. No other learner text may feed a model."""
    return is_interview(essay) and zlib.crc32(essay.id.encode()) % 2 == 0


def unseen(essays: Iterable[Essay]) -> list[Essay]:
    return [essay for essay in essays if not teaches_slips(essay)]


def is_absent(path: Path) -> bool:
    """An empty folder is data that was not fetched. A missing path is a mistake."""
    if not path.exists():
        raise ValueError(f"{path} does not exist.")
    return path.is_dir() and not any(_is_visible(entry) for entry in path.iterdir())


def learner_sets(folder: Path) -> Iterator[tuple[str, list[Essay]]]:
    """Each sub-folder, gold file or archive in `folder`, by name."""
    if not folder.is_dir():
        raise ValueError(f"{folder} is not a folder of learner corpora.")
    names = set()
    for path in filter(_is_visible, sorted(folder.iterdir())):
        name, suffix = _split_name(path)
        if is_absent(path) or not (path.is_dir() or suffix in _GOLD + _TAR):
            continue
        if suffix in (".json", ".jsonl") and _has_no_corrections(path):
            continue
        if name in names:
            raise ValueError(f"{folder} has two learner sets named {name!r}: rename one.")
        names.add(name)
        yield name, _read_tar(path) if suffix in _TAR else read_gold(path)


def _is_visible(path: Path) -> bool:
    return not path.name.startswith(".")


def _split_name(path: Path) -> tuple[str, str]:
    if path.is_dir():
        return path.name, ""
    plain = Path(path.name.removesuffix(".gz").removesuffix(".xz"))
    return plain.stem, plain.suffix.lower()


def _has_no_corrections(path: Path) -> bool:
    text = Source.read(path).text
    if '"errors"' in text or '"edits"' in text:
        return False
    warn(f"{path} has no corrections, so it is not a learner set.")
    return True


def _read_tar(path: Path) -> list[Essay]:
    """Releases hold each essay several times: read their JSON, or else the largest M2 file."""
    try:
        with tarfile.open(path) as archive, tempfile.TemporaryDirectory() as folder:
            files = [m for m in archive if m.isfile() and _is_visible(Path(m.name))]
            m2 = sorted((m for m in files if m.name.endswith(".m2")), key=lambda m: m.size)
            chosen = [m for m in files if m.name.endswith(".json")] or m2[-1:]
            if not chosen:
                raise ValueError(f"{path} holds no BEA JSON or M2 file.")
            essays = []
            for member in sorted(chosen, key=lambda member: member.name):
                copy, content = Path(folder, Path(member.name).name), archive.extractfile(member)
                assert content is not None
                copy.write_bytes(content.read())
                essays += read_gold(copy)
            return essays
    except (tarfile.TarError, EOFError, zlib.error) as error:
        raise ValueError(f"{path}: the archive cannot be read ({error})") from error
