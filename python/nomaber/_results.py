"""What the calls return."""
from __future__ import annotations

import base64
import contextlib
import html
import json
import math
import warnings
import weakref
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _figure, _progress, _worker
from ._attachments import Attachments
from ._errors import InputError, NomaBerWarning
from ._request import Path, encode

_MOST_LINES_SHOWN = 200


class Table:
    """The rows of an answer. Each column is also an array: `table["power"]`, or `table.power`.

    Attributes:
        rows: Dictionaries with the names of the CSV's columns. An empty cell is None.
        columns: Those names.
        study: The settings that gave the rows.
        warnings: What a reader should know. They were issued through `warnings` too.
        axes: For a design over a range, the values along each axis. `table.power` then has their shape,
            and `table["power"]` stays flat.
    """

    def __init__(self, line: bytes, reply: dict[str, Any]) -> None:
        self._line = line
        self._reply = reply
        self.rows: list[dict[str, Any]] = reply["result"]["results"]
        self.columns: list[str] = reply["columns"]
        self.study: dict[str, Any] = reply["result"]["study"]
        self.warnings: list[str] = reply["warnings"]
        self.axes: dict[str, list[Any]] = {axis["name"]: axis["values"] for axis in reply.get("axes", [])}

    def __getitem__(self, column: str) -> NDArray[Any]:
        """A column. An empty cell among numbers is NaN."""
        cells = [row[column] for row in self.rows]
        if any(isinstance(cell, str) for cell in cells):
            return np.array(cells, dtype=object)
        return np.array(cells, dtype=int if column in ("user", "position", "term") and None not in cells else float)

    def __getattr__(self, column: str) -> NDArray[Any]:
        columns = vars(self).get("columns", [])
        if column not in columns:
            raise AttributeError(f"this result has no {column!r}; its columns are {', '.join(columns)}")
        if "metric" in self._reply or not self.axes:
            return self[column]
        cells = self[column]
        return np.array(self.axes[column]) if column in self.axes else self._arranged(
            column, "" if cells.dtype == object else math.nan)

    def __str__(self) -> str:
        """The table that the command prints."""
        return str(self._reply["text"]).rstrip()

    def __repr__(self) -> str:
        lines = str(self).splitlines()
        half = _MOST_LINES_SHOWN // 2
        return "\n".join(lines if len(lines) <= 2 * half else [*lines[:half], "…", *lines[-half:]])

    def to_pandas(self) -> Any:
        """The rows as a pandas DataFrame."""
        import pandas

        return pandas.DataFrame({column: self[column] for column in self.columns})

    def plot(self, ax: Any = None, **options: Any) -> Any:
        """Draws the figure on Matplotlib's axes, or on new ones, and returns them.

        A figure with panels takes and returns an array of axes. The options are those of a figure, such as `ylim`.
        """
        return _figure.draw(self._warning(self._send("draw", **options))["figure"], ax)

    def save(self, path: Path, **options: Any) -> None:
        """Writes the rows as .csv or .json, or the figure as .png, .svg, .pdf or .tex, with any of its options."""
        self._warning(self._send("save", file=path, **options))

    @staticmethod
    def _warning(reply: dict[str, Any]) -> dict[str, Any]:
        for warning in reply["warnings"]:
            warnings.warn(warning, NomaBerWarning, stacklevel=3)
        return reply

    def _arranged(self, column: str, missing: float | str) -> NDArray[Any]:
        cells = self[column]
        places = np.array(self._reply["places"])
        array = np.full([len(values) for values in self.axes.values()], missing, dtype=cells.dtype)
        array.flat[places[places >= 0]] = cells[places >= 0]
        return array

    def _repr_html_(self) -> str:
        try:
            svg = base64.b64encode(self._send("draw")["svg"].encode()).decode()
            figure = f'<img alt="The figure of this result" width="480" src="data:image/svg+xml;base64,{svg}">'
        except InputError:
            figure = ""  # It has none, or too many curves for one.
        return f"{figure}<pre>{html.escape(repr(self))}</pre>"

    def _send(self, command: str, **settings: Any) -> dict[str, Any]:
        """The worker remembers nothing, so the answer goes back to it as it came."""
        request = json.dumps(encode(command, settings, Attachments())).encode()
        with _progress.showing(None) as watch:
            return _worker.send(request[:-1] + b', "answer": ' + self._line + b"}", watch)[1]


class Curves(Table):
    """Error rates, outages or bit/s/Hz. The arrays are points by users, after an axis for each further list.

    Attributes:
        snr: The points, in dB or dBm.
        axes: The values along each axis of the arrays, by the name of its column. The last is "user".
        metric: "ber", "ser", "outage", "rate", "bler" or "throughput".
    """

    def __init__(self, line: bytes, reply: dict[str, Any]) -> None:
        super().__init__(line, reply)
        self.snr: NDArray[np.float64] = np.array(self.axes[self.columns[0]], dtype=float)
        self.metric: str = reply["metric"]

    @cached_property
    def values(self) -> NDArray[np.float64]:
        """The values. Where the status is "no-errors" this is 0, and only `high` is known."""
        return self._arranged(self.metric, math.nan)

    @cached_property
    def low(self) -> NDArray[np.float64]:
        """The lower end of each interval or error bound; NaN for an approximation."""
        return self._arranged("low", math.nan)

    @cached_property
    def high(self) -> NDArray[np.float64]:
        """The upper end of each interval or error bound; NaN for an approximation."""
        return self._arranged("high", math.nan)

    @cached_property
    def status(self) -> NDArray[Any]:
        """How sure each value is: "ok", "approximate", "max-trials", "max-draws", "tolerance-not-met" or "no-errors".

        It is "" where nothing was computed, and the other arrays have NaN there.
        """
        return self._arranged("status", "")


class Check(Table):
    """The outcome of `check`, with a row for each of your points.

    Attributes:
        agrees: Whether your curve agrees with ours.
        mistakes: The short names of the causes that explain it, where it does not.
        verdict: How your curve was read and what was found, in words.
    """

    def __init__(self, line: bytes, reply: dict[str, Any]) -> None:
        super().__init__(line, reply)
        self.agrees: bool = self.rows[0]["verdict"] == "agrees"
        self.mistakes: list[str] = self.rows[0]["mistakes"].split()
        self.verdict: str = "\n".join(reply["verdict"])

    def __bool__(self) -> bool:
        return self.agrees


_Result = TypeVar("_Result", bound=Table)


def ask(kind: Callable[[bytes, dict[str, Any]], _Result], command: str, arguments: Mapping[str, Any]) -> _Result:
    """Runs a command with a call's arguments. Unknown keywords go along, for the tool to refuse with a suggestion."""
    settings = {**arguments, **arguments.get("unknown", {}), "unknown": None}
    attached = Attachments()
    with contextlib.ExitStack() as cleanup, _progress.showing(settings.pop("progress", None)) as watch:
        cleanup.callback(attached.discard)
        result = kind(*_worker.send(json.dumps(encode(command, settings, attached)).encode(), watch))
        if not isinstance(result, Curves):
            # Its figure is drawn by computing it again.
            weakref.finalize(result, cleanup.pop_all().close)
    for warning in result.warnings:
        warnings.warn(warning, NomaBerWarning, stacklevel=3)
    return result


def load(path: Path) -> Any:
    """Reads any result that was saved as .csv or .json, as the Curves, Check or Table that its call returned.

    Nothing is computed again. So curves keep their figure, and the other results only their rows.
    """
    def loaded(line: bytes, reply: dict[str, Any]) -> Table:
        return (Curves if "metric" in reply else Check if "verdict" in reply["columns"] else Table)(line, reply)

    return ask(loaded, "load", {"file": path})
