"""The arrays and texts that go to the tool in place of files."""
from __future__ import annotations

import base64
import io
import os
import shutil
import tempfile
from typing import Any

import numpy as np
from numpy.typing import NDArray

# A larger array waits on disk, which is several times quicker than the pipe and needs no copies.
_MOST_BYTES_SENT = 4 << 20


class Attachments:
    """The `files` of one request."""

    def __init__(self) -> None:
        self.files: dict[str, str | dict[str, str]] = {}
        self._folder: str | None = None

    def add(self, name: str, content: bytes) -> str:
        """The name by which a setting can refer to the content."""
        return self._named(name, base64.b64encode(content).decode())

    def add_array(self, name: str, array: NDArray[Any]) -> str:
        if array.nbytes <= _MOST_BYTES_SENT:
            return self.add(name, as_npy(array))
        self._folder = self._folder or tempfile.mkdtemp(prefix="nomaber-")
        path = os.path.join(self._folder, f"{len(self.files)}.npy")
        np.save(path, array)
        return self._named(name, {"path": path})

    def discard(self) -> None:
        if self._folder:
            shutil.rmtree(self._folder, ignore_errors=True)

    def _named(self, name: str, entry: str | dict[str, str]) -> str:
        own, count = name, 1
        while self.files.setdefault(own, entry) != entry:
            count += 1
            own = f"{name} {count}"
        return own


def as_npy(array: NDArray[Any]) -> bytes:
    npy = io.BytesIO()
    np.save(npy, array)
    return npy.getvalue()
