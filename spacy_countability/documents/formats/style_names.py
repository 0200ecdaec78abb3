"""What a word processor's style or font is for, by its name, which files keep in English."""

import re

from ..prose import Role

FIXED_FONT = re.compile(r"Mono(?!type)|Courier|Consolas|Menlo|CMTT|SFTT", re.IGNORECASE)
_HEADING = re.compile(
    r"(heading|toc|contents) ?\d+|heading|title|subtitle|caption|(toc|table|contents) heading"
)
_BIBLIOGRAPHY = re.compile(r"(end ?note )?bibliography( ?\d| heading| title)?")
_CODE = re.compile(
    r"\b(code|verbatim|preformatted|source text|macro|literal|listing|teletype|typewriter"
    r"|monospaced?|console|terminal|user entry|html (keyboard|sample|variable))\b"
)


def role_of_style(name: str) -> Role | None:
    words = re.sub(r"_20_|[_-]|(?<=[a-z])(?=[A-Z])", " ", name).lower()
    if _BIBLIOGRAPHY.fullmatch(words):
        return "other"
    return "heading" if _HEADING.fullmatch(words) else "code" if _CODE.search(words) else None
