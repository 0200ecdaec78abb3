"""`countability steps`: the steps of project.yml."""

from enum import Enum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from thinc.api import Config

    from ..workshop.corpus.workspace import Workspace

steps = typer.Typer(no_args_is_help=True, rich_markup_mode=None)

Work = Annotated[Path, typer.Argument(help="The folder for caches and models.")]
Corpus = Annotated[Path, typer.Option(help="A file or folder of well-edited English.")]
Learner = Annotated[Path, typer.Option(help="A folder with an entry for each learner corpus.")]
Jle = Annotated[Path, typer.Option(help="NICT JLE: a file or a folder, which may be empty.")]
ConfigFile = Annotated[Path, typer.Option(help="The model's settings.")]
Processes = Annotated[int, typer.Option(min=1, help="How many local processes share the work.")]
Scheduler = Annotated[str, typer.Option(help="A Dask scheduler to use in their place.")]


@steps.callback()
def _steps() -> None:
    """The steps of project.yml, which `spacy project run` calls in order.

    \b
    Examples:
      countability steps tag work --corpus my-texts
      countability steps lexicon work --processes 2
      countability steps tagger work --config configs/tagger.cfg
    """


def open_workspace(work: Path) -> "Workspace":
    from ..workshop.corpus.workspace import Workspace

    return Workspace(work)


@steps.command()
def verify(corpus: Corpus) -> None:
    """Check that the downloads which this run needs are present and whole.

    \b
    Example:
      countability steps verify --corpus assets/corpus
    """
    from ..workshop.corpus.verify import verify_assets

    verify_assets(Path(), corpus)
    if not corpus.exists():
        raise ValueError(f"The corpus {corpus} does not exist.")


@steps.command()
def tag(
    work: Work,
    corpus: Corpus,
    reader: Annotated[str, typer.Option(help="A corpus reader, or auto.")] = "auto",
    teacher: Annotated[str, typer.Option(help="An English spaCy pipeline, or auto.")] = "auto",
    shard_words: Annotated[int, typer.Option(min=1, help="The size of a shard.")] = 250_000,
    unseen: Annotated[str, typer.Option(help="Sources to hold out whole, with commas.")] = "",
    processes: Processes = 1,
    scheduler: Scheduler = "",
) -> None:
    """Cut the corpus into shards, and tag them with the teacher.

    \b
    Example:
      countability steps tag work --corpus assets/corpus
    """
    from ..workshop.training.steps import Workers, tag

    workers = Workers(processes, scheduler)
    options = {"reader": reader, "teacher": teacher}
    tag(
        open_workspace(work),
        corpus,
        workers,
        shard_words=shard_words,
        unseen=_names(unseen),
        **options,
    )


@steps.command()
def lexicon(work: Work, processes: Processes = 1, scheduler: Scheduler = "") -> None:
    """Learn the words, their plurals and their sounds.

    \b
    Example:
      countability steps lexicon work --processes 2
    """
    from ..workshop.training.steps import Workers, lexicon

    lexicon(open_workspace(work), Workers(processes, scheduler))


@steps.command()
def tagger(work: Work, config: ConfigFile) -> None:
    """Train our own tagger.

    \b
    Example:
      countability steps tagger work --config configs/tagger.cfg
    """
    from ..workshop.training.steps import tagger

    tagger(open_workspace(work), _read_config(config))


@steps.command()
def extract(
    work: Work,
    config: Annotated[Path, typer.Option(help="The usage model's settings.")],
    k: Annotated[int, typer.Option(min=1, help="Context words on each side of a phrase.")] = 3,
    processes: Processes = 1,
    scheduler: Scheduler = "",
) -> None:
    """Find and label the noun phrases of every shard.

    \b
    Example:
      countability steps extract work --config configs/usage.cfg
    """
    from ..workshop.training.steps import Workers, extract

    vocabulary = _read_config(config)["model"].get("words")
    if not isinstance(vocabulary, int):
        raise ValueError(f"{config} needs a whole number `words` in its [model] section.")
    extract(open_workspace(work), Workers(processes, scheduler), k=k, vocabulary=vocabulary)


@steps.command()
def lists(
    work: Work,
    min_count: Annotated[int, typer.Option(min=1, help="Rarer rules are left out.")] = 2,
) -> None:
    """Count the rules of the decision lists, and the idioms.

    \b
    Example:
      countability steps lists work --min-count 3
    """
    from ..workshop.training.steps import lists

    lists(open_workspace(work), min_count=min_count)


@steps.command()
def expressions(
    work: Work,
    skip: Annotated[str, typer.Option(help="Sources to leave out, with commas.")] = "",
    processes: Processes = 1,
    scheduler: Scheduler = "",
) -> None:
    """Count each noun's usual phrases, and the units of mass nouns.

    \b
    Example:
      countability steps expressions work --skip wikipedia
    """
    from ..workshop.training.steps import Workers, expressions

    expressions(open_workspace(work), Workers(processes, scheduler), skip=_names(skip))


@steps.command()
def maxent(work: Work, config: ConfigFile) -> None:
    """Train maximum entropy, without and with the discourse feature.

    \b
    Example:
      countability steps maxent work --config configs/maxent.cfg
    """
    from ..workshop.training.steps import maxent

    maxent(open_workspace(work), _read_config(config))


@steps.command()
def usage(work: Work, config: ConfigFile) -> None:
    """Train the usage network.

    \b
    Example:
      countability steps usage work --config configs/usage.cfg
    """
    from ..workshop.training.steps import usage

    usage(open_workspace(work), _read_config(config))


@steps.command()
def context(
    work: Work,
    config: ConfigFile,
    usage_config: Annotated[Path, typer.Option(help="The usage network's settings.")],
    encoder: Annotated[str, typer.Option(help="A name or folder, in place of the config's.")] = "",
    start: Annotated[str, typer.Option(help="A context.msgpack to train further.")] = "",
    processes: Processes = 1,
    scheduler: Scheduler = "",
) -> None:
    """Train the context network, from a pretrained encoder.

    \b
    Example:
      countability steps context work --config configs/context.cfg \\
        --usage-config configs/usage.cfg
    """
    from ..workshop.training.context.step import context
    from ..workshop.training.steps import Workers

    settings = _read_config(config)
    if encoder:
        settings["model"]["pretrained"] = encoder
    workers = Workers(processes, scheduler)
    earlier = Path(start) if start else None
    context(open_workspace(work), settings, _read_config(usage_config), workers, earlier)


@steps.command()
def combine(work: Work) -> None:
    """Fit the weights of the default label.

    \b
    Example:
      countability steps combine work
    """
    from ..workshop.training.steps import combine

    combine(open_workspace(work))


@steps.command()
def slips(work: Work, jle: Jle) -> None:
    """Count learners' slips, and calibrate the scores, on half of NICT JLE.

    \b
    Example:
      countability steps slips work --jle assets/learner/jle
    """
    from ..workshop.training.finishing import fit_slips

    if interviews := fit_slips(open_workspace(work), jle):
        typer.echo(f"Slip rates were counted from {interviews} interviews.")
    else:
        typer.echo(f"{jle} is empty, so the bundled slip rates are kept.")


@steps.command()
def evaluate(
    work: Work,
    learner: Learner,
    output: Annotated[Path, typer.Option(help="The JSON file to write.")],
    words: Annotated[int, typer.Option(min=1, help="The most held-out words to read.")] = 2_000_000,
    edited: Annotated[str, typer.Option(help="The edited sources, with commas between.")] = "",
) -> None:
    """Measure the models on held-out text, and on each learner set.

    \b
    Example:
      countability steps evaluate work --learner assets/learner \\
        --output work/metrics.json
    """
    from ..storage import write_json
    from ..workshop.evaluation.metrics import digest, measure

    metrics = measure(open_workspace(work), learner, words, _names(edited))
    write_json(output, metrics)
    typer.echo(digest(metrics))


@steps.command()
def package(
    work: Work,
    config: Annotated[Path, typer.Option(help="The pipeline's config.")],
    name: Annotated[str, typer.Option(help="The package's name, after en_.")],
    version: Annotated[str, typer.Option(help="The package's version.")],
) -> None:
    """Build a pipeline from the models, and a wheel from the pipeline.

    \b
    Example:
      countability steps package work --config configs/pipeline.cfg \\
        --name countability --version 0.1.0
    """
    from ..workshop.training.packaging import package

    package(open_workspace(work), config, name, version)


@steps.command()
def bundle(work: Work) -> None:
    """Copy the models into the package, in place of the bundled ones.

    \b
    Example:
      countability steps bundle work
    """
    from ..workshop.training.finishing import bundle

    bundle(open_workspace(work))


class _Part(str, Enum):
    CHECKING = "checking"
    SERVING = "serving"


@steps.command()
def benchmark(
    essays: Annotated[list[Path], typer.Argument(help="Essays, plain or with corrections.")],
    docs: Annotated[int, typer.Option(min=10, help="The length of the stream of Docs.")] = 100_000,
    requests: Annotated[int, typer.Option(min=10, help="How many the web server gets.")] = 10_000,
    only: Annotated[_Part | None, typer.Option(help="Measure one part.")] = None,
    output: Annotated[Path | None, typer.Option(help="Also write the figures as JSON.")] = None,
) -> None:
    """Compare speed, memory and accuracy with Harper's and spaCy's, and load both servers.

    \b
    Examples:
      countability steps benchmark essays --output benchmark.json
      countability steps benchmark essays --only serving --requests 1000
    """
    from ..storage import write_json
    from ..workshop.benchmark import comparison, serving

    figures = {}
    if only is not _Part.SERVING:
        figures = comparison.compare(essays, docs)
        typer.echo(comparison.tables(figures))
    if only is not _Part.CHECKING:
        figures["serving"] = serving.measure(essays, requests)
        typer.echo(serving.table(figures["serving"]))
    if output is not None:
        write_json(output, figures)


def _names(listed: str) -> set[str]:
    return {name.strip() for name in listed.split(",")}


def _read_config(path: Path) -> "Config":
    from thinc.api import Config

    text = path.read_text("utf-8")
    try:
        config = Config().from_str(text)
    except Exception as error:  # the parser raises several unrelated types
        raise ValueError(f"{path} cannot be read: {error}") from error
    if missing := [name for name in ("model", "rates", "training") if name not in config]:
        raise ValueError(f"{path} has no [{missing[0]}] section.")
    return config
