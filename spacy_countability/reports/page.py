"""One self-contained HTML page, with no scripts."""

from collections.abc import Iterable, Iterator

from ..documents.document import Document
from ..documents.fixing import is_confident
from ..escaping import printable
from .layout import paragraphs
from .notes import notes
from .summary import tally, topics
from .wording import KINDS, alternatives, counted, short_names

# By this a later run knows a report from an essay in the same folder.
SIGNATURE = '<meta name="generator" content="spacy_countability">'
_NOUNS_SHOWN = 8


def write(documents: Iterable[Document]) -> Iterator[str]:
    import jinja2

    files, remarks = [], []
    for document in documents:
        # Only the essays are kept, so a class's photographs do not pile up in memory.
        files.append((document.name, document.essays))
        remarks += [(document.name, notice) for notice in document.notices]
        if document.failure:
            remarks.append((document.name, f"not checked: {document.failure}"))
    paths = [path for path, _ in files]
    names = dict(zip(paths, short_names(paths), strict=True))
    entries = [
        (names[path] if essay.id is None else f"{names[path]} ({essay.id})", essay)
        for path, own in files
        for essay in own
    ]
    essays = [essay for _, essay in entries]
    nouns = tally(essays, "noun")
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        autoescape=True,
        finalize=_show_control_codes,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    yield environment.get_template("page.html.jinja").render(
        signature=SIGNATURE,
        entries=entries,
        remarks=remarks,
        errors=sum(len(essay.flags) for essay in essays),
        words=sum(essay.checked_words for essay in essays),
        kinds=tally(essays, "kind"),
        nouns=nouns[:_NOUNS_SHOWN],
        other_nouns=nouns[_NOUNS_SHOWN:],
        kind_names=KINDS,
        topics=topics(essays),
        paragraphs=paragraphs,
        notes=notes,
        alternatives=alternatives,
        is_confident=is_confident,
        counted=counted,
    )


def _show_control_codes(value: object) -> object:
    if type(value) is not str:  # a subclass is markup that the template made
        return value
    return "\n".join(map(printable, value.split("\n")))
