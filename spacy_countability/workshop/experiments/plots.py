"""The two kinds of plot that the experiments draw."""

from collections.abc import Mapping, Sequence
from io import BytesIO
from itertools import cycle
from typing import Any

Points = Sequence[tuple[float, float]]
_MARKERS = "osD^vP"  # so that series differ without colour too


def dot_plot(rows: Mapping[str, Mapping[str, float | None]], title: str, measure: str) -> bytes:
    """A line for each row, with a dot for each of its series."""
    axes = _axes(7.5, 1.7 + 0.28 * len(rows), title)
    series = list(next(iter(rows.values())))
    for index, (name, marker) in enumerate(zip(series, cycle(_MARKERS))):
        shift = 0.5 * ((index + 0.5) / len(series) - 0.5)  # equal values stay visible
        places = [row + shift for row in range(len(rows))]
        axes.plot([row[name] for row in rows.values()], places, marker, markersize=5, label=name)
    axes.set_yticks(range(len(rows)), list(rows))
    axes.set(xlabel=measure, ylim=(len(rows) - 0.4, -0.6))
    return _png(axes, min(len(series), 5))


def curve_plot(
    curves: Mapping[str, Points], title: str, x: str, y: str, *, diagonal: bool = False
) -> bytes:
    """Curves in the unit square."""
    axes = _axes(5.5, 5.5, title)
    if diagonal:
        axes.plot([0, 1], [0, 1], "--", color="grey", linewidth=1, label="ideal")
    for (name, points), marker in zip(curves.items(), cycle(_MARKERS)):
        axes.plot([p[0] for p in points], [p[1] for p in points], f"-{marker}", ms=4, label=name)
    axes.set(xlabel=x, ylabel=y, xlim=(0, 1), ylim=(0, 1))
    return _png(axes, 3)


def _axes(width: float, height: float, title: str) -> Any:
    try:
        from matplotlib.figure import Figure
    except ImportError as error:
        raise ValueError("Plots need the `experiments` extra of spacy_countability.") from error
    axes = Figure(figsize=(width, height), layout="constrained").subplots()
    axes.set_title(title)
    axes.grid(color="0.9")
    return axes


def _png(axes: Any, legend_columns: int) -> bytes:
    axes.figure.legend(loc="outside lower center", ncols=legend_columns, frameon=False)
    content = BytesIO()
    axes.figure.savefig(content, format="png", dpi=100, metadata={"Software": None})
    return content.getvalue()
