"""`countability evaluate`: score a pipeline against teachers' corrections."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Final

import typer

from ..escaping import printable
from .models import load_pipeline

if TYPE_CHECKING:
    from ..corrections.metrics import Mistake

_CONTEXT = 30  # characters on each side of a mistake
_ALIGNS: Final = ("l", "r", "r", "r", "l", "l", "l")
_COUNTS = {"true_positives": "TP", "false_positives": "FP", "misses": "Missed"}
_SCORES = {"precision": "Precision", "recall": "Recall", "f05": "F0.5"}


def evaluate(
    gold: Annotated[
        list[Path],
        typer.Argument(
            metavar="GOLD", help="Files or folders of corrected essays, scored together."
        ),
    ],
    corrected: Annotated[
        Path | None, typer.Option(help="The corrected file or folder, if GOLD is plain text.")
    ] = None,
    format: Annotated[
        str, typer.Option(metavar="NAME", help="auto, m2, bea, jle, jsonl or parallel.")
    ] = "auto",
    model: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="A spaCy pipeline, by name or folder, in place of ours."),
    ] = None,
    threshold: Annotated[
        float | None, typer.Option(min=0, max=1, help="The lowest score that is flagged.")
    ] = None,
    mistakes: Annotated[
        bool, typer.Option("--mistakes", help="List the false positives and the misses.")
    ] = False,
    output: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write the figures as JSON.")
    ] = None,
) -> None:
    """Score the checker against teachers' corrections.

    \b
    Examples:
      countability evaluate class.m2 --mistakes
      countability evaluate originals --corrected corrected
      countability evaluate class.m2 --model my-class --output scores.json
    """
    from ..corrections import metrics
    from ..corrections.gold import read_gold
    from ..storage import write_json
    from ..workshop.evaluation.summary import summarize

    if corrected is not None and len(gold) > 1:
        raise ValueError("--corrected goes with one GOLD path: put several essays in a folder.")
    if output is not None:
        _check_output(output, [*gold, *filter(None, [corrected])])
    essays = [essay for path in gold for essay in read_gold(path, corrected, format)]
    docs = load_pipeline(model, threshold=threshold).pipe(essay.text for essay in essays)
    judgements = metrics.judge_all(essays, (metrics.flags_of(d._.article_errors) for d in docs))
    summary = summarize(judgements)
    if output is not None:
        write_json(output, summary)
    if mistakes:
        for mistake in metrics.mistakes(judgements):
            typer.echo(_describe(mistake))
    typer.echo(_tables(summary))


def _check_output(output: Path, inputs: list[Path]) -> None:
    if output.is_dir():
        raise ValueError(f"--output needs a file name, and {output} is a folder.")
    if output.exists() and any(output.resolve().is_relative_to(p.resolve()) for p in inputs):
        raise ValueError(f"--output would overwrite {output}, which is among the essays.")


def _describe(mistake: "Mistake") -> str:
    essay, type_, kind, start, end, replacement = mistake
    text = essay.text
    change = f"[{text[start:end]} -> {'?' if replacement is None else replacement}]"
    context = text[max(start - _CONTEXT, 0) : start] + change + text[end : end + _CONTEXT]
    return printable(f"{essay.id}:{start}: {type_} ({kind}): {' '.join(context.split())}")


def _tables(summary: dict[str, Any]) -> str:
    from wasabi import table

    parts = [
        "Essays: {essays:,}. Words: {words:,}. Flags: {flags:,} ({flags_per_1000_words:.1f} per "
        "1,000 words), {ignored_flags:,} of them on rewritten text.\n".format(**summary)
    ]
    for measure in ("detection", "correction"):
        groups = [*summary[measure]["by_kind"].items(), ("all", summary[measure])]
        rows = [_row(printable(kind), scores) for kind, scores in groups]
        header = [measure.title(), *_COUNTS.values(), *_SCORES.values()]
        parts.append(table(rows, header=header, divider=True, aligns=_ALIGNS, spacing=2))
    if summary["detection"]["intervals"]:
        parts.append("\nIn brackets: 95% bootstrap intervals over essays.")
    return "".join(parts)


def _row(kind: str, scores: dict[str, Any]) -> list[str]:
    cells = [kind, *(str(scores[name]) for name in _COUNTS)]
    intervals = scores["intervals"]
    for name in _SCORES:
        interval = " ({:.2f}-{:.2f})".format(*intervals[name]) if intervals else ""
        cells.append(f"{scores[name]:.3f}{interval}")
    return cells
