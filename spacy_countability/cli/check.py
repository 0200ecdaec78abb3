"""`countability check`."""

import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from ..documents.decoding import codec_name
from ..documents.document import Document, InputFormat
from .config import load_settings
from .destinations import plan_output
from .inputs import STANDARD_INPUT, find_inputs
from .messages import FAILED, tell
from .outputs import Fixing, Format, words_checked
from .progress import Progress
from .workers import Task, check_inputs

_FOUND_ERRORS = 1


def check(
    paths: Annotated[
        list[str] | None,
        Argument(metavar="PATH", help="Files and folders; - or none for standard input."),
    ] = None,
    format: Annotated[
        Format | None, Option(help="The kind of report. Default: by --output's suffix, or text.")
    ] = None,
    output: Annotated[
        str | None,
        Option("--output", "-o", metavar="PATH", help="A file, or FOLDER/ for a file per input."),
    ] = None,
    fix: Annotated[
        bool, Option("--fix", help="Write the text with the confident suggestions applied.")
    ] = False,
    in_place: Annotated[
        bool, Option("--in-place", help="With --fix, replace the files themselves.")
    ] = False,
    track_changes: Annotated[
        bool, Option("--track-changes", help="With --fix, make Word's tracked changes in a .docx.")
    ] = False,
    strict: Annotated[bool, Option("--strict", help="Exit with 1 if errors are found.")] = False,
    method: Annotated[
        str | None,
        Option(metavar="NAME", help="The detector: context; usage, which is faster; or rules."),
    ] = None,
    threshold: Annotated[
        float | None, Option(metavar="SCORE", help="The lowest score to show or fix, from 0 to 1.")
    ] = None,
    disable: Annotated[
        list[str] | None, Option(metavar="NAME,...", help="Rules or kinds of error to turn off.")
    ] = None,
    ignore: Annotated[
        list[str] | None, Option(metavar="WORD,...", help="Words or phrases to leave alone.")
    ] = None,
    config: Annotated[
        Path | None,
        Option(metavar="FILE", help="Settings in TOML. Default: the nearest countability.toml."),
    ] = None,
    model: Annotated[
        str | None, Option(metavar="NAME", help="A spaCy pipeline's name or folder.")
    ] = None,
    input_format: Annotated[
        InputFormat | None, Option(help="Read every input as this. Default: by its suffix.")
    ] = None,
    encoding: Annotated[
        str | None, Option(metavar="NAME", help="The inputs' encoding. Default: detected.")
    ] = None,
    jobs: Annotated[
        int | None, Option(min=1, metavar="N", help="Processes. Default: by the amount of text.")
    ] = None,
) -> None:
    """Check essays and papers: files, folders, or standard input.

    Reads text, Word, OpenDocument, PDF, RTF, Markdown, MDX, HTML, LaTeX, reStructuredText and JSON
    Lines.

    \b
    Examples:
      countability check essay.docx
      countability check essays -o report.html
      countability check essays --format docx -o marked/
      countability check essay.docx --fix --track-changes -o fixed.docx
      countability check paper.tex --fix --in-place
    """
    if track_changes and not fix:
        raise ValueError("--track-changes needs --fix")
    if not paths and (sys.stdin is None or sys.stdin.isatty()):
        raise ValueError("name a file or folder to check, or - to type the text")
    paths = paths or [STANDARD_INPUT]
    settings = load_settings(config, threshold, disable or [], ignore or [], method)
    task = Task(model, settings, input_format, encoding and codec_name(encoding))
    inputs = find_inputs(paths, Path(output) if output else None)
    fixing = Fixing(settings.threshold, track_changes) if fix else None
    destination = plan_output(inputs, format, output, fixing=fixing, in_place=in_place)
    counts: Counter[str] = Counter()
    with (
        closing(Progress(sum(map(len, inputs)))) as progress,
        closing(check_inputs(inputs, task, jobs, progress.advance)) as documents,
    ):
        destination.write(_announced(documents, progress, counts))
    if counts["failures"] < len(inputs) and not destination.prints_text_report:
        tell(words_checked(counts["words"]))
    if counts["failures"] or destination.has_failed:
        raise typer.Exit(FAILED)
    if strict and counts["errors"]:
        raise typer.Exit(_FOUND_ERRORS)


def _announced(
    documents: Iterable[Document], progress: Progress, counts: Counter[str]
) -> Iterator[Document]:
    """Pass the documents on, counting them and telling the user of failures and notices."""
    for document in documents:
        progress.clear()
        if document.failure:
            tell(f"{document.name}: error: {document.failure}")
        for notice in document.notices:
            tell(f"{document.name}: notice: {notice}")
        counts.update(failures=bool(document.failure), errors=document.error_count)
        counts.update(words=document.checked_words)
        yield document
