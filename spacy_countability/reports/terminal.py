"""The report for a terminal, whose `file:line:column` editors can follow."""

from collections.abc import Iterable, Iterator

from ..documents.document import Document, Flag
from ..escaping import printable
from ..reasons.lessons import has_rule
from .sentences import Contexts
from .wording import alternatives, counted

_BOLD, _FAINT, _MARKED, _GREEN = "1", "2", "1;4;31", "32"


def write(documents: Iterable[Document], colour: bool = False) -> Iterator[str]:
    files = errors = 0
    taught: set[str] = set()
    for document in documents:
        files += document.failure is None
        for essay in document.essays:
            contexts = Contexts(essay.prose.text)
            errors += len(essay.flags)
            yield "".join(
                _entry(document.name, flag, contexts, colour, taught) for flag in essay.flags
            )
    if files:
        found = counted(errors, "error") if errors else "No errors"
        yield f"{found} in {counted(files, 'file')}.\n"


def _entry(name: str, flag: Flag, contexts: Contexts, colour: bool, taught: set[str]) -> str:
    def styled(text: str, style: str) -> str:
        return f"\x1b[{style}m{printable(text)}\x1b[0m" if colour else printable(text)

    before, after = map(printable, contexts.around(flag))
    place = styled(f"{name}:{flag.line}:{flag.column}:", _BOLD)
    if flag.page is not None:
        place += styled(f" page {flag.page}:", _BOLD)
    lines = [
        f"{place} {printable(flag.message)} {styled(f'({flag.rule}, {flag.score:.2f})', _FAINT)}",
        f"    {before}{styled(f'[{flag.phrase}]', _MARKED)}{after}",
    ]
    if flag.suggestions:
        lines.append(f"    Fix: {styled(alternatives(flag), _GREEN)}")
    # Only for a person at a terminal: programs read the plain report line by line.
    if colour and has_rule(flag.reason) and flag.reason not in taught:
        taught.add(flag.reason)
        lines.append(styled(f"    Lesson: countability explain {flag.reason}", _FAINT))
    return "\n".join(lines) + "\n\n"
