"""Plan which shards a network reads, a few at a time, so that memory stays bounded."""

import math
import random
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any


def source_of(shard: Path) -> str:
    return shard.name.rpartition("-")[0]


def plan_rounds(shards: Sequence[Path], settings: Mapping[str, Any]) -> list[list[Path]]:
    """Each source is read `epochs` times its weight, spread evenly over the rounds."""
    rng = random.Random(settings["seed"])
    by_source = defaultdict(list)
    for shard in sorted(shards):
        by_source[source_of(shard)].append(shard)
    timed: list[tuple[float, Path]] = []
    for source, own in by_source.items():
        rng.shuffle(own)
        weight = settings.get("source_weights", {}).get(source, 1.0)
        visits = math.ceil(len(own) * settings["epochs"] * weight)
        timed += [
            ((visit + rng.random()) / visits, own[visit % len(own)]) for visit in range(visits)
        ]
    order = [shard for _, shard in sorted(timed)]
    count = math.ceil(len(order) / settings["shards_per_round"])
    return [order[len(order) * n // count : len(order) * (n + 1) // count] for n in range(count)]
