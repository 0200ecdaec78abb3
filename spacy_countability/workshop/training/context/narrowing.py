"""Make a pretrained encoder's feed-forward layers narrower, since most of its time goes there."""

from collections.abc import Callable
from typing import Any

import torch
from torch import Tensor, nn

_RIDGE = 1e-3
_DROPPED_AT_ONCE = 64


@torch.no_grad()
def narrow(layer: Any, neurons: int, run: Callable[[], object]) -> None:
    """Keep the neurons that the others can least stand in for. `run` reads some sample text."""
    inner, outer = layer.intermediate.dense, layer.output.dense
    seen: list[Tensor] = []
    with outer.register_forward_pre_hook(lambda _, inputs: seen.append(inputs[0].flatten(0, 1))):
        run()
    activity = torch.cat(seen)
    mean, covariance = activity.mean(dim=0), activity.T.cov()
    covariance += _RIDGE * covariance.diag().mean() * torch.eye(len(mean))
    targets, kept = covariance @ outer.weight.T, torch.arange(len(mean))
    while True:
        precision = covariance[kept][:, kept].inverse()
        weights = precision @ targets[kept]  # by least squares
        if len(kept) <= neurons:
            break
        harm = weights.square().sum(dim=1) / precision.diag()
        kept = kept[harm.argsort()[min(_DROPPED_AT_ONCE, len(kept) - neurons) :]]
    outer.bias += outer.weight @ mean - mean[kept] @ weights
    outer.weight = nn.Parameter(weights.T.contiguous())
    inner.weight, inner.bias = nn.Parameter(inner.weight[kept]), nn.Parameter(inner.bias[kept])
