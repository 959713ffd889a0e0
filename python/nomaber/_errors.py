from __future__ import annotations


class InputError(ValueError):
    """A value that cannot be used. The message says why, and what to give instead."""

    __module__ = "nomaber"

    setting: str | None = None
    """The keyword that is at fault, where there is one."""


class WorkerError(RuntimeError):
    """The tool could not start, or failed or ended during a call. The next call starts it again."""

    __module__ = "nomaber"


class NomaBerWarning(UserWarning):
    """Something that a reader of a result should know, such as an error floor or too few trials."""

    __module__ = "nomaber"
