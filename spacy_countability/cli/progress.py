"""A progress bar on standard error, which appears only on a terminal and only in a long run."""

import sys
from typing import Any

_DELAY_SECONDS = 1.5


class Progress:
    def __init__(self, total_bytes: int) -> None:
        self._bar: Any = None
        if total_bytes and sys.stderr.isatty():
            from tqdm import tqdm

            tqdm.monitor_interval = 0  # no thread, as the process may fork
            self._bar = tqdm(
                total=1.001 * total_bytes,  # shares add up with rounding, and tqdm warns past 100%
                bar_format="Checking {percentage:3.0f}%|{bar}| {remaining} left",
                delay=_DELAY_SECONDS,
                leave=False,
            )

    def advance(self, size: float) -> None:
        if self._bar is not None:
            self._bar.update(size)

    def clear(self) -> None:
        """Make room for a line of output. The next step draws the bar again."""
        if self._bar is not None and self._bar.format_dict["elapsed"] >= _DELAY_SECONDS:
            self._bar.clear()

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
            self._bar = None
