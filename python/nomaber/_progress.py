from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ._errors import InputError
from ._worker import Watcher

_QUIET_SECONDS = 1


@contextmanager
def showing(progress: bool | Callable[[float], object] | None) -> Iterator[Watcher]:
    """Shows a call's progress as its caller asked, and wipes the bar at the end."""
    if not (progress is None or isinstance(progress, bool) or callable(progress)):
        raise InputError(f"progress is {progress!r}; give True, False or a function")
    start = time.monotonic()
    width = 0

    def watch(share: float, line: str) -> None:
        nonlocal width
        if callable(progress):
            progress(share)
        elif time.monotonic() - start >= _QUIET_SECONDS and (_is_watched() if progress is None else progress):
            width = max(width, len(line))
            print("\r" + line.ljust(width), end="", file=sys.stderr, flush=True)

    try:
        yield watch
    finally:
        if width:
            print("\r" + " " * width + "\r", end="", file=sys.stderr, flush=True)


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
