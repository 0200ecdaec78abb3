"""One optimizer for all networks: Adam on dense weights, Adagrad on the rows of tables."""

import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy
from thinc.api import Model
from tqdm import tqdm

from ... import storage
from ...networks.layers import OPS, Array

_FORMAT = ("checkpoint", 1)
_WARM_UP = 0.01
_FORGETTING_INTERVAL = 0.002  # of the training
_BETAS = (numpy.float32(0.9), numpy.float32(0.99))


@dataclass(frozen=True)
class Rates:
    dense: float
    tables: float
    weight_decay: float = 0.0
    # Added to each row's squared gradients, so that a row that is seldom seen moves little.
    caution: float = 0.01
    # Over the whole training, rows that are not refreshed shrink by about e to this power. Without
    # it, a second epoch finds its examples memorized in the rows of rare words.
    forgetting: float = 0.0


class Optimizer:
    def __init__(self, model: Model, rates: Rates) -> None:
        self._rates = rates
        self._parameters = [(layer, name) for layer in model.walk() for name in layer.param_names]
        self.state: dict[str, Any] = {"steps": 0, "rounds": 0, "forgotten_until": 0.0}
        for index, (layer, name) in enumerate(self._parameters):
            values = numpy.asarray(layer.get_param(name))
            shape = (len(values),) if name == "E" else (2, *values.shape)
            self.state[str(index)] = {"values": values, "moments": numpy.zeros(shape, "f")}

    def update(self, progress: float) -> None:
        """Apply the gradients. `progress` runs from 0 to 1 over the whole training."""
        self.state["steps"] += 1
        warmth = min(1.0, (progress + 1e-4) / _WARM_UP)
        schedule = warmth * min(1.0, max(0.01, 1.4 * (1 - progress)))
        elapsed = progress - self.state["forgotten_until"]
        forgets = self._rates.forgetting and elapsed > _FORGETTING_INTERVAL
        if forgets:
            self.state["forgotten_until"] = progress
        for index, (layer, name) in enumerate(self._parameters):
            slot = self.state[str(index)]
            if name == "E":
                if forgets:
                    kept = numpy.float32(numpy.exp(-self._rates.forgetting * elapsed * schedule))
                    slot["values"] *= kept
                    slot["moments"] *= kept
                self._update_rows(layer, slot["values"], slot["moments"], schedule)
            elif layer.has_grad(name):
                gradient = numpy.asarray(layer.get_grad(name))
                self._update_dense(slot["values"], gradient, slot["moments"], schedule)

    def restore(self, state: dict[str, Any]) -> None:
        for key, value in state.items():
            if isinstance(value, dict):
                for part, array in value.items():
                    self.state[key][part][...] = array
            else:
                self.state[key] = value

    def _update_dense(self, values: Array, gradient: Array, moments: Array, pace: float) -> None:
        mean, square = moments
        for moment, beta in ((mean, _BETAS[0]), (square, _BETAS[1])):
            moment -= gradient  # in place: these arrays are large, and this runs every batch
            moment *= beta
            moment += gradient
            gradient *= gradient
        steps = self.state["steps"]
        rate = pace * self._rates.dense
        numpy.sqrt(square, out=gradient)
        gradient += numpy.float32(1e-6)
        numpy.divide(mean, gradient, out=gradient)
        gradient *= numpy.float32(rate * (1 - _BETAS[1] ** steps) ** 0.5 / (1 - _BETAS[0] ** steps))
        values *= numpy.float32(1 - rate * self._rates.weight_decay)
        values -= gradient
        gradient.fill(0)

    def _update_rows(self, layer: Model, values: Array, squares: Array, pace: float) -> None:
        while layer.attrs["gradients"]:
            ids, d_vectors = layer.attrs["gradients"].pop()
            rows, places = numpy.unique(ids, return_inverse=True)
            gradient: Any = numpy.zeros((len(rows), values.shape[1]), "f")
            OPS.scatter_add(gradient, places.astype("i"), numpy.ascontiguousarray(d_vectors))
            squares[rows] += numpy.einsum("ij,ij->i", gradient, gradient) / values.shape[1]
            floor = numpy.float32(self._rates.caution)
            gradient *= (pace * self._rates.tables / numpy.sqrt(squares[rows] + floor))[:, None]
            values[rows] -= gradient
            values[0] = 0


def run_rounds(
    optimizer: Optimizer,
    rounds: int,
    train_round: Callable[[int], Iterator[tuple[float, float]]],
    checkpoint: Path,
    description: str,
) -> None:
    """Train round by round, and go on after the last finished one if `checkpoint` exists.

    `train_round` backpropagates one batch at a time, and yields the share of the round that is
    done and the batch's loss.
    """
    if checkpoint.exists():
        optimizer.restore(storage.load(checkpoint, *_FORMAT))
    saved_at = time.monotonic()
    done = optimizer.state["rounds"]
    with tqdm(total=rounds, initial=done, desc=description, file=sys.stderr, unit="round") as bar:
        for number in range(done, rounds):
            losses = []
            for share, loss in train_round(number):
                optimizer.update((number + share) / rounds)
                losses.append(loss)
            optimizer.state["rounds"] = number + 1
            if time.monotonic() - saved_at > 120:
                storage.save(checkpoint, *_FORMAT, optimizer.state)
                saved_at = time.monotonic()
            bar.set_postfix(loss=f"{sum(losses) / max(len(losses), 1):.4f}", refresh=False)
            bar.update()
    checkpoint.unlink(missing_ok=True)


def cross_entropy(probabilities: Array, truths: Array) -> tuple[Array, float]:
    """The gradient of the summed loss on the logits, and the mean loss."""
    rows = numpy.arange(len(truths))
    loss = float(-numpy.log(probabilities[rows, truths] + 1e-9).mean())
    probabilities[rows, truths] -= 1
    return probabilities, loss
