"""Counts over shards, with a merge that needs bounded memory and ignores their order."""

import tempfile
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy
from spacy.strings import hash_string  # type: ignore[attr-defined]

from ... import storage

_FORMAT = ("tallies", 1)
_SHARDS_PER_PART = 8  # the merge holds about this many shards' counts at once
_SPREAD = numpy.uint64(0x9E3779B97F4A7C15)


class Tally(NamedTuple):
    keys: numpy.ndarray  # sorted and distinct
    counts: numpy.ndarray  # a row for each key, a column for each outcome
    names: Sequence[str] = ()  # the strings behind the keys, where they are hashes


def sum_by_key(keys: numpy.ndarray, counts: numpy.ndarray) -> Tally:
    if len(keys) == 0:
        return Tally(keys.astype("u8"), counts.astype("u4"))
    order = numpy.argsort(keys, kind="stable")
    keys = keys[order].astype("u8")
    firsts = numpy.flatnonzero(numpy.r_[True, keys[1:] != keys[:-1]])
    return Tally(keys[firsts], numpy.add.reduceat(counts[order].astype("u4"), firsts, dtype="u4"))


def tally_strings(events: Counter[tuple[str, int]], columns: int) -> Tally:
    """Tally (string, column) events."""
    hashes = {name: hash_string(name) for name, _ in events}
    counts = numpy.zeros((len(events), columns), "u4")
    counts[numpy.arange(len(events)), [column for _, column in events]] = list(events.values())
    tally = sum_by_key(numpy.array([hashes[name] for name, _ in events], "u8"), counts)
    return tally._replace(names=sorted(hashes, key=hashes.__getitem__))


def save_tallies(path: Path, tallies: Mapping[str, Tally]) -> None:
    # Packed apart, so that reading one does not unpack the others.
    parts = {name: storage.pack(*_FORMAT, tally._asdict()) for name, tally in tallies.items()}
    storage.save(path, *_FORMAT, parts)


def merge_tallies(
    paths: Sequence[Path], name: str, *, min_count: int = 1, limit: int = 5_000_000
) -> Tally:
    """Add up one tally over shards. `min_count` rises until at most `limit` keys reach it."""
    with tempfile.TemporaryDirectory(dir=paths[0].parent) as folder:
        parts = [Path(folder, str(part)) for part in range(len(paths) // _SHARDS_PER_PART + 1)]
        record = _spread((load_tally(path, name) for path in paths), parts)
        kept = numpy.zeros(0, record)
        for part in parts:
            rows = numpy.fromfile(part, record)
            total = _records(sum_by_key(rows["key"], rows["counts"]))
            kept = numpy.concatenate([kept, total[total["counts"].sum(axis=1) >= min_count]])
            if len(kept) > limit:
                sums = kept["counts"].sum(axis=1)
                min_count = int(numpy.partition(sums, -limit - 1)[-limit - 1]) + 1
                kept = kept[sums >= min_count]
    return sum_by_key(kept["key"], kept["counts"])


def merge_named(paths: Sequence[Path], name: str, **limits: int) -> dict[str, list[int]]:
    """`merge_tallies` for a tally of strings, in alphabetical order."""
    total = merge_tallies(paths, name, **limits)
    names = numpy.full(len(total.keys), "", object)
    for path in paths if len(total.keys) else ():
        tally = load_tally(path, name)
        rows = numpy.searchsorted(total.keys, tally.keys).clip(max=len(total.keys) - 1)
        found = total.keys[rows] == tally.keys
        names[rows[found]] = numpy.array(tally.names, object)[found]
    return dict(sorted(zip(names.tolist(), total.counts.tolist(), strict=True)))


def load_tally(path: Path, name: str) -> Tally:
    return Tally(**storage.unpack(storage.load(path, *_FORMAT)[name], *_FORMAT, path))


def _spread(tallies: Iterable[Tally], parts: Sequence[Path]) -> Any:
    """Append each key to the one part that owns it; return the records' type."""
    for tally in tallies:
        records = _records(tally)
        owners = ((records["key"] * _SPREAD) >> numpy.uint64(40)) % numpy.uint64(len(parts))
        for index, part in enumerate(parts):
            with part.open("ab") as file:
                records[owners == index].tofile(file)
    return records.dtype


def _records(tally: Tally) -> numpy.ndarray:
    records = numpy.zeros(
        len(tally.keys), [("key", "u8"), ("counts", "u4", tally.counts.shape[1:])]
    )
    records["key"], records["counts"] = tally.keys, tally.counts
    return records
