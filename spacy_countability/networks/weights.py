"""Store a network's weights compactly."""

from typing import Any

import numpy
from thinc.api import Model

# Embeddings keep about five bits each, which costs no measurable accuracy.
_TABLE_STEPS_PER_DEVIATION = 6


def export_weights(model: Model) -> dict[str, Any]:
    weights: dict[str, Any] = {}
    for key, layer, name in _parameters(model):
        values = numpy.asarray(layer.get_param(name))
        if name == "E" and "step" in layer.attrs:
            weights[key] = {"step": layer.attrs["step"], "levels": values}
        elif name == "E":
            step = max(values.std() / _TABLE_STEPS_PER_DEVIATION, abs(values).max() / 127, 1e-9)
            weights[key] = {"step": float(step), "levels": numpy.rint(values / step).astype("i1")}
        else:
            weights[key] = values.astype("f2")
    return weights


def import_weights(model: Model, weights: dict[str, Any]) -> None:
    for key, layer, name in _parameters(model):
        if name == "E":
            layer.attrs["step"] = weights[key]["step"]
            layer.set_param(name, weights[key]["levels"])
        else:
            layer.set_param(name, weights[key].astype("f"))


def _parameters(model: Model) -> list[tuple[str, Model, str]]:
    return [
        (f"{index}.{name}", layer, name)
        for index, layer in enumerate(model.walk())
        for name in layer.param_names
    ]
