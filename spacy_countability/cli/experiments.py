"""`countability experiments`: the papers' experiments, one at a time."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .steps import Jle, Learner, Processes, Scheduler, Work, open_workspace

if TYPE_CHECKING:
    from ..workshop.experiments.results import Result

experiments = typer.Typer(no_args_is_help=True, rich_markup_mode=None)

Output = Annotated[Path, typer.Option(help="The folder for the metrics, tables and plots.")]


@experiments.callback()
def _experiments() -> None:
    """The steps of project.yml's `experiments` workflow.

    \b
    Examples:
      countability experiments survey work
      countability experiments window work --output results
      countability experiments curves work/metrics.json --output results
    """


@experiments.command()
def survey(work: Work, processes: Processes = 1, scheduler: Scheduler = "") -> None:
    """Make the one pass over the corpus that the experiments share.

    \b
    Example:
      countability experiments survey work --processes 2
    """
    from ..workshop.experiments.survey import survey
    from ..workshop.training.steps import Workers

    survey(open_workspace(work), Workers(processes, scheduler))


@experiments.command()
def window(work: Work, output: Output) -> None:
    """1. Compare k = 3, 10 and 50 by cross-validation.

    \b
    Example:
      countability experiments window work --output results
    """
    from ..workshop.experiments.window import run

    _publish(run(open_workspace(work)), output, "window")


@experiments.command()
def discourse(work: Work, output: Output) -> None:
    """2. Measure one countability per discourse, and five classifiers, noun by noun.

    \b
    Example:
      countability experiments discourse work --output results
    """
    from ..workshop.experiments.discourse import run

    _publish(run(open_workspace(work)), output, "discourse")


@experiments.command()
def baselines(work: Work, learner: Learner, output: Output) -> None:
    """3. Compare detection by decision lists with three baselines.

    \b
    Example:
      countability experiments baselines work --learner assets/learner \\
        --output results
    """
    from ..workshop.experiments.baselines import run

    _publish(run(open_workspace(work), learner), output, "baselines")


@experiments.command()
def mixing(
    work: Work,
    learner: Learner,
    output: Output,
    small_words: Annotated[int, typer.Option(min=1, help="The small corpus's size.")] = 3_000_000,
    min_count: Annotated[int, typer.Option(min=1, help="Rarer rules are left out of it.")] = 2,
) -> None:
    """4. Compare the ways to mix in feedback, leaving one essay out.

    \b
    Example:
      countability experiments mixing work --learner assets/learner \\
        --output results
    """
    from ..workshop.experiments.mixing import run

    _publish(run(open_workspace(work), learner, small_words, min_count), output, "mixing")


@experiments.command()
def labelling(
    work: Work,
    labels: Annotated[
        Path, typer.Option(help="Labels given by reading: a key and a label a line.")
    ],
    output: Output,
) -> None:
    """5. Check the labelling rules on a sample.

    \b
    Example:
      countability experiments labelling work --labels assets/model-labels.tsv \\
        --output results
    """
    from ..workshop.experiments.labelling import run

    _publish(run(open_workspace(work), labels, output / "unlabelled.tsv"), output, "labelling")


@experiments.command()
def transfer(
    work: Work,
    jle: Jle,
    output: Output,
    learner: Annotated[
        Path | None, typer.Option(help="A folder of learner corpora, to form more classes from.")
    ] = None,
) -> None:
    """Give the default pipeline feedback from half of NICT JLE, and test it on the rest.

    \b
    Example:
      countability experiments transfer work --jle assets/learner/jle \\
        --output results
    """
    from ..workshop.experiments.transfer import run

    _publish(run(open_workspace(work), jle, learner), output, "transfer")


@experiments.command()
def curves(
    metrics: Annotated[Path, typer.Argument(help="What the evaluate step wrote.")], output: Output
) -> None:
    """Plot the default detector's reliability and precision-recall curves.

    \b
    Example:
      countability experiments curves work/metrics.json --output results
    """
    from ..workshop.experiments.curves import run

    _publish(run(metrics), output, "curves")


def _publish(result: "Result", output: Path, name: str) -> None:
    result.save(output, name)
    typer.echo(result.tables)
