"""Update the context model, whose encoder may compute in lower precision than it is kept in."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import torch
from torch import Tensor

from ....networks.layers import Array
from .model import ContextModel


class Optimizer:
    """Adam, with a rate each for the encoder's matrices, the word pieces and the rest."""

    def __init__(self, model: ContextModel, rates: Mapping[str, float], precision: str) -> None:
        self.weights = {name: value.data.clone() for name, value in model.named_parameters()}
        model.encoder.to(getattr(torch, precision))
        self._working = dict(model.named_parameters())
        for name, value in self._working.items():
            if value.dtype == torch.float32:
                self.weights[name] = value.data
        groups: dict[str, list[Tensor]] = {"matrices": [], "pieces": [], "others": []}
        for name, weight in self.weights.items():
            is_matrix = name.startswith("encoder") and weight.ndim == 2
            group = "matrices" if is_matrix else "pieces" if name == "pieces.weight" else "others"
            groups[group].append(weight)
        self._dense = groups["matrices"] + groups["others"]
        self._rates = [rates[name] for name in groups]
        adam = partial(torch.optim.AdamW, betas=(0.9, 0.99), fused=True)
        self._optimizers = [
            adam(groups["matrices"], weight_decay=rates["weight_decay"]),
            torch.optim.SparseAdam(groups["pieces"], betas=(0.5, 0.999)),
            adam(groups["others"], weight_decay=0.0),
        ]

    def step(self, share: float) -> None:
        """Apply and clear the gradients, at `share` of the full rates."""
        for name, value in self._working.items():
            self.weights[name].grad = None if value.grad is None else value.grad.float()
            value.grad = None
        torch.nn.utils.clip_grad_norm_(self._dense, 1.0)
        for optimizer, rate in zip(self._optimizers, self._rates, strict=True):
            optimizer.param_groups[0]["lr"] = share * rate
            optimizer.step()
        self._publish()

    def to_dict(self) -> dict[str, Any]:
        moments = {
            name: {key: _plain(moment) for key, moment in optimizer.state[value].items()}
            for name, value in self.weights.items()
            for optimizer in self._optimizers
            if value in optimizer.state
        }
        return {"weights": self.arrays(), "moments": moments}

    def restore(self, data: Mapping[str, Any]) -> None:
        for name, value in self.weights.items():
            value.copy_(torch.tensor(data["weights"][name]))
            for optimizer in self._optimizers if name in data["moments"] else ():
                if any(value is own for own in optimizer.param_groups[0]["params"]):
                    optimizer.state[value] = {
                        key: moment if isinstance(moment, int) else torch.tensor(moment)
                        for key, moment in data["moments"][name].items()
                    }
        self._publish()

    def arrays(self) -> dict[str, Array]:
        return {name: value.numpy() for name, value in self.weights.items()}

    def _publish(self) -> None:
        for name, value in self._working.items():
            if value.dtype != torch.float32:
                value.data.copy_(self.weights[name])


def _plain(moment: Tensor | int) -> Array | int:
    return moment if isinstance(moment, int) else moment.numpy()
