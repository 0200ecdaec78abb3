"""The manual's lessons. `python -m spacy_countability.reasons.manual` prints them."""

import sys

from .lessons import LESSONS


def lessons_in_markdown() -> str:
    return "\n".join(
        f"### `{reason}`\n\n**{title}.** {rule}\n\n- Wrong: {wrong}\n- Right: {right}\n"
        for reason, (title, rule, right, wrong) in LESSONS.items()
    )


if __name__ == "__main__":
    sys.stdout.buffer.write(lessons_in_markdown().encode())
