"""The training loop of the context network. It can be killed and started again."""

import random
import time
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy
import torch
from tqdm import tqdm

from .... import storage
from ....networks.context_features import WINDOW
from ....networks.layers import Array
from .examples import read_examples
from .model import ContextModel
from .narrowing import narrow
from .optimizer import Optimizer

_FORMAT = ("context_checkpoint", 1)
_SECONDS_BETWEEN_CHECKPOINTS = 300
_SAMPLE_LINES = 64
_LINES_AT_ONCE = 4  # more fall out of the processor's cache

Line = list[Array]  # windows that together fill one line of a batch


def train_context(
    rounds: Sequence[Sequence[Path]], prepare: Callable[[Sequence[Path]], None],
    config: Mapping[str, Any], checkpoint: Path, start: Mapping[str, Array] | None,
) -> tuple[dict[str, Array], int]:  # fmt: skip
    """The weights and the number of attention heads. `prepare` writes a round's examples."""
    settings = config["training"]
    torch.manual_seed(settings["seed"])
    torch.set_num_threads(1)
    model = ContextModel(config["model"]["pretrained"], config["model"]["layers"])
    if start is None:
        prepare(rounds[0])
        sample = pack(rounds[0], random.Random(settings["seed"]))[:_SAMPLE_LINES]
        for layer in model.encoder.layer:
            narrow(layer, config["model"]["neurons"], lambda: model(*stack(sample)))
    else:
        model.adopt(start)
    optimizer = Optimizer(model, config["rates"], _precision(settings["precision"]))
    first_round = first_step = 0
    if checkpoint.exists():
        saved = storage.load(checkpoint, *_FORMAT)
        optimizer.restore(saved)
        first_round, first_step = saved["place"]
    saved_at, size = time.monotonic(), settings["lines_per_step"]
    bar = tqdm(total=len(rounds), desc="Training the context network", unit="round")
    # Each thread takes lines of its own, so a busy core holds up no other.
    with bar, ThreadPoolExecutor(settings["threads"], "", torch.set_num_threads, (1,)) as threads:
        for number in range(first_round, len(rounds)):
            prepare(rounds[number])
            lines = pack(rounds[number], random.Random(settings["seed"] + number))
            steps = -(-len(lines) // size)
            for step in range(first_step, steps):
                loss = learn(model, lines[step * size : (step + 1) * size], settings, threads)
                done = number + (step + 0.5) / steps
                optimizer.step(_share_of_rate(done / len(rounds), settings))
                bar.set_postfix(loss=f"{loss:.4f}", refresh=False)
                bar.update(round(done - bar.n, 3))
                if time.monotonic() - saved_at > _SECONDS_BETWEEN_CHECKPOINTS:
                    state = {**optimizer.to_dict(), "place": [number, step + 1]}
                    storage.save(checkpoint, *_FORMAT, state)
                    saved_at = time.monotonic()
            first_step = 0
    storage.save(checkpoint, *_FORMAT, {**optimizer.to_dict(), "place": [len(rounds), 0]})
    return optimizer.arrays(), model.heads


def pack(shards: Sequence[Path], rng: random.Random) -> list[Line]:
    """Shuffle windows into lines that waste little room: each goes where it fits best."""
    windows = [window for shard in shards for window in read_examples(shard)]
    rng.shuffle(windows)
    by_room: list[list[Line]] = [[] for _ in range(WINDOW + 1)]
    for window in sorted(windows, key=len, reverse=True):
        room = next((n for n in range(len(window), WINDOW) if by_room[n]), WINDOW)
        line = by_room[room].pop() if room < WINDOW else []
        by_room[room - len(window)].append([*line, window])
    lines = [line for group in by_room for line in group]
    rng.shuffle(lines)
    return lines


def stack(lines: Sequence[Line]) -> tuple[Array, Array]:
    """Rows and positions. Each piece of padding is a window of its own."""
    rows = numpy.zeros((len(lines), WINDOW, lines[0][0].shape[1]), "u2")
    positions = numpy.zeros((len(lines), WINDOW), numpy.int64)
    for index, line in enumerate(lines):
        size = sum(map(len, line))
        rows[index, :size] = numpy.concatenate(line)
        positions[index, :size] = numpy.concatenate([numpy.arange(len(own)) for own in line])
    return rows, positions


def learn(
    model: ContextModel, lines: Sequence[Line], settings: Mapping[str, Any], threads: Executor
) -> float:
    """Add the gradients of these lines, and return their loss for each piece."""

    def learn_from(start: int) -> float:
        losses = model(*stack(lines[start : start + _LINES_AT_ONCE]))
        loss: Any = sum(
            settings["loss_weights"][name] * part for name, part in losses._asdict().items()
        )
        loss = loss / (WINDOW * len(lines))
        loss.backward()
        return loss.item()

    return sum(threads.map(learn_from, range(0, len(lines), _LINES_AT_ONCE)))


def _precision(setting: str) -> str:
    """bfloat16 is much faster on a processor that has it, and far slower on any other."""
    if setting != "auto":
        return setting
    return "bfloat16" if torch.cpu._is_avx512_bf16_supported() else "float32"


def _share_of_rate(done: float, settings: Mapping[str, Any]) -> float:
    return min(done / settings["warm_up"], 1.0, (1 - done) / settings["cool_down"])
