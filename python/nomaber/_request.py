"""Turns a call's arguments into the text that the tool takes. Only the tool judges the values."""
from __future__ import annotations

import csv
import io
import numbers
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._attachments import Attachments, as_npy
from ._errors import InputError

# Older NumPy has no types for its masked arrays.
_ma: Any = np.ma


@dataclass(frozen=True)
class Samples:
    """Samples of a channel from `amplitudes` or `powers`, for `fading`; or `points`, for `modulation`."""

    kind: str
    name: str
    npy: bytes = field(repr=False)


@dataclass(frozen=True)
class _Attachment:
    name: str
    content: bytes


Path = Union[str, "os.PathLike[str]"]
Paths = Union[Path, Sequence[Path]]
Numbers = Union[float, str, Iterable[float], NDArray[Any]]
Places = Union[Numbers, Iterable[Union[float, str]]]
Words = Union[str, Sequence[str]]
Fadings = Union[str, Samples, Sequence[Union[str, Samples]]]
Modulations = Union[str, Samples, NDArray[Any], Sequence[Union[str, Samples, NDArray[Any]]]]
Draws = Union[Path, ArrayLike]
Sweeps = Union[Mapping[str, Union[Numbers, Fadings, Modulations, Sequence[Draws]]], Words]
Cases = Sequence[Mapping[str, Any]]


def amplitudes(h: ArrayLike, name: str = "samples") -> Samples:
    """A fading law from samples of |h|, or of a complex h. They are scaled to a mean power of 1.

    A call warns where that moves them. The name stands for them in tables and legends.
    """
    return _samples("amplitudes", h, name)


def powers(p: ArrayLike, name: str = "samples") -> Samples:
    """A fading law from samples of |h|². They are scaled to a mean of 1.

    A call warns where that moves them. The name stands for them in tables and legends.
    """
    return _samples("powers", p, name)


def points(x: ArrayLike, name: str = "points") -> Samples:
    """A constellation of 2 to 256 points, a power of two. They are scaled to the symbol's energy.

    A point's label is its place, from 0. The name stands for them in tables and legends.
    """
    return Samples("points", _checked(name), as_npy(_ma.filled(_array(x, "points") * 1.0, np.nan)))


def with_curve(arguments: dict[str, Any]) -> dict[str, Any]:
    """The arguments of `check`, with its SNRs and rates as the one file that the tool reads."""
    rest = dict(arguments)
    snr, rates = rest.pop("snr"), rest.pop("rates")
    if rates is None:
        if not isinstance(snr, (str, os.PathLike)):
            raise InputError("check needs your rates; call check(snr, rates, ...), or check(file, ...)")
        return {**rest, "file": snr}

    axis, values = _array(snr, "snr"), _array(rates, "rates")
    axis = _ma.atleast_1d(axis.squeeze())
    table = _ma.atleast_2d(values)
    axis_names, names = _labels(snr), _labels(rates)
    if len(table) != len(axis):
        table, names = table.T, names if values.ndim == 1 else []
    if axis.ndim != 1 or table.ndim != 2 or len(table) != len(axis) or np.iscomplexobj(table):
        raise InputError(f"rates of shape {values.shape} do not fit SNRs of shape {axis.shape}; "
                         "give real numbers, with a row for each SNR and a column for each user")
    if not names:
        names = ["rates"] if table.shape[1] == 1 else [f"user {k + 1}" for k in range(table.shape[1])]
    axis_name = axis_names[0] if len(axis_names) == 1 else "x"
    rows = (["nan" if cell is _ma.masked else str(cell) for cell in (x, *row)] for x, row in zip(axis, table))
    text = io.StringIO()
    csv.writer(text).writerows([[axis_name, *names], *rows])
    return {**rest, "file": _Attachment("your arrays", text.getvalue().encode())}


def encode(command: str, arguments: Mapping[str, Any], attached: Attachments) -> dict[str, Any]:
    """The request for a command. An argument of None is not given."""

    def item(key: str, value: Any) -> str:
        if _are_draws(key, value):
            array = _array(value, key)
            return attached.add_array(key, _ma.filled(array * 1.0, np.nan) if _ma.is_masked(array) else array.data)
        if _are_points(key, value):
            value = points(value)
        if isinstance(value, Samples):
            return f"{value.kind}:{attached.add(value.name, value.npy)}"
        if isinstance(value, _Attachment):
            return attached.add(value.name, value.content)
        if isinstance(value, os.PathLike):
            return os.fsdecode(value)
        if isinstance(value, (bool, np.bool_)):
            return str(value).lower()
        if isinstance(value, numbers.Number) and key.startswith("fading"):
            raise InputError(f"{key} has bare numbers; give samples as nomaber.amplitudes(h) or nomaber.powers(p)")
        if isinstance(value, (str, numbers.Number)):
            return str(value)
        raise InputError(f"{key} holds a {type(value).__name__}; give a number, a word, or one flat list of those")

    def items(key: str, value: Any) -> list[str]:
        if _are_points(key, value) or (_are_draws(key, value) and hasattr(value, "__array__")):
            return [item(key, value)]
        if hasattr(value, "__array__"):
            # Iterating over a DataFrame would give its labels.
            value = _vector(np.asanyarray(value), key, "give a number, a word, or one flat list of those")
        is_list = isinstance(value, Iterable) and not isinstance(value, (str, bytes, set, frozenset, Mapping))
        return [item(key, each) for each in value] if is_list else [item(key, value)]

    def setting(key: str, value: Any) -> Any:
        if key == "sweep" and isinstance(value, Mapping):
            return {str(name): items(str(name), each) for name, each in value.items()}
        if key in ("case", "cases") and not isinstance(value, str) and isinstance(value, Iterable):
            cases = [value] if isinstance(value, Mapping) else value
            return [settings(case) if isinstance(case, Mapping) else item(key, case) for case in cases]
        if key == "show" and isinstance(value, Mapping):
            return [f"{name}={','.join(items(str(name), each))}" for name, each in value.items()]
        return [item(key, value)] if _are_draws(key, value) else items(key, value)

    def settings(given: Mapping[str, Any]) -> dict[str, Any]:
        return {
            str(key): setting(key, value) for key, value in given.items()
            if value is not None and not (key == "sweep" and isinstance(value, Mapping) and not value)
        }

    return {"command": command, "settings": settings(arguments), "files": attached.files, "folder": os.getcwd()}


def _labels(values: Any) -> list[str]:
    """The names of a DataFrame's columns, or that of a Series or an Index, if they are words."""
    labels = list(getattr(values, "columns", [getattr(values, "name", None)]))
    return labels if all(isinstance(label, str) for label in labels) else []


def _are_draws(key: str, value: Any) -> bool:
    return key.startswith("channel") and isinstance(value, Iterable) and not isinstance(value, str)


def _are_points(key: str, value: Any) -> bool:
    """Real numbers could be meant as the sizes of constellations."""
    is_list = isinstance(value, (list, tuple)) or getattr(value, "ndim", 0) == 1
    return (key.startswith("modulation") and is_list and all(isinstance(each, numbers.Number) for each in value)
            and bool(np.iscomplexobj(value)))


def _vector(array: NDArray[Any], name: str, mend: str) -> NDArray[Any]:
    """One row or one column, as a flat array."""
    if sum(length > 1 for length in array.shape) > 1:
        raise InputError(f"{name} is an array of shape {array.shape}; {mend}")
    return np.ravel(array)


def _array(values: Any, name: str) -> Any:
    """The values as a masked array of numbers."""
    try:
        array = _ma.array(values, subok=False)
        return array if array.dtype.kind in "iufc" else array.astype(float)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} is not an array of numbers ({error}); give one") from None


def _checked(name: str) -> str:
    if not name.strip() or name != name.strip() or set(name) & set(",;#[]"):
        raise InputError(f"{name!r} cannot name samples; give a few plain words")
    return name


def _samples(kind: str, values: ArrayLike, name: str) -> Samples:
    mend = f"call {kind} once for each user's samples, or pool them with ravel()"
    return Samples(kind, _checked(name), as_npy(_ma.compressed(_vector(_array(values, kind), kind, mend))))
