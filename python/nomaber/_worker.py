"""Keeps the tool running between calls. Each call has a worker to itself, so threads do not wait for each other."""
from __future__ import annotations

import atexit
import json
import os
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from typing import Any

import nomaber_tool

from ._errors import InputError, WorkerError

# Told the share that is done, and a line that shows it.
Watcher = Callable[[float, str], None]

# The worker takes at most three seconds to save a checkpoint.
_SECONDS_TO_END = 4


class _Worker:
    def __init__(self) -> None:
        tool = nomaber_tool.path()
        self._log = tempfile.TemporaryFile()
        self._unread = b""
        self.has_answered = False
        try:
            # In a group of its own, the terminal's Ctrl-C reaches only Python, which then decides.
            self._process = subprocess.Popen(
                [tool, "worker"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                bufsize=0,
                env={**os.environ, "DOTNET_EnableDiagnostics": "0"},
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as error:
            self._log.close()
            raise WorkerError(f"{tool} cannot be started ({error.strerror}); install the nomaber wheel "
                              "for this system, or set NOMABER to the tool") from None
        assert self._process.stdin and self._process.stdout
        self._input = self._process.stdin
        self._output = self._process.stdout

    def ask(self, request: bytes, watch: Watcher) -> bytes | None:
        """The reply; None where this worker had ended while it was idle."""
        try:
            rest = memoryview(request + b"\n")
            while rest:
                rest = rest[self._input.write(rest):]
        except OSError:
            pass  # Reading finds that it has ended.

        has_begun = False
        while (line := self._read_line()).startswith(b'{"progress"'):
            has_begun = True
            beat = json.loads(line)
            watch(beat["progress"], beat["line"])
        if not line and (has_begun or not self.has_answered):
            code = self._process.wait()
            self._log.seek(0)
            said = " ".join(self._log.read(500).decode(errors="replace").split())
            if "libstdc++" in said:
                said = "it needs the C++ library libstdc++, which on Alpine is 'apk add libstdc++'. It said: " + said
            raise WorkerError(f"the tool ended with code {code} during the call; {said or 'call again'}")
        self.has_answered = True
        return line or None

    def stop(self) -> None:
        """A worker ends by itself once its pipes are closed."""
        self._close()
        try:
            self._process.wait(_SECONDS_TO_END)
        except subprocess.TimeoutExpired:
            pass
        finally:
            self._process.kill()
            self._process.wait()

    def disown(self) -> None:
        """In a forked child, lets go of the parent's worker."""
        self._close()
        self._process.returncode = 0

    def _close(self) -> None:
        for stream in self._input, self._output, self._log:
            stream.close()

    def _read_line(self) -> bytes:
        parts = [self._unread]
        while b"\n" not in parts[-1]:
            parts.append(self._output.read(1 << 16))
            if not parts[-1]:
                return b""
        line, _, self._unread = b"".join(parts).partition(b"\n")
        return line


class _Pool:
    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.workers: set[_Worker] = set()
        self._idle: list[_Worker] = []
        self._room = threading.Semaphore(max(4, os.cpu_count() or 1))

    def ask(self, request: bytes, watch: Watcher) -> bytes:
        with self._room:
            while True:
                with self.lock:
                    worker = self._idle.pop() if self._idle else _Worker()
                    self.workers.add(worker)
                reply = None
                try:
                    reply = worker.ask(request, watch)
                finally:
                    # After Ctrl-C or any other failure, its next line would belong to this call.
                    if reply is None:
                        worker.stop()
                        self.workers.discard(worker)
                if reply is not None:
                    self._idle.append(worker)
                    return reply

    def stop_idle(self) -> None:
        with self.lock:
            while self._idle:
                self._idle.pop().stop()


_pool = _Pool()


def send(request: bytes, watch: Watcher) -> tuple[bytes, dict[str, Any]]:
    """The reply to a request, as it came and parsed. A refusal is raised."""
    line = _pool.ask(request, watch)
    reply: dict[str, Any] = json.loads(line)
    if "error" not in reply:
        return line, reply
    if reply["kind"] != "input":
        raise (OSError if reply["kind"] == "file" else WorkerError)(reply["error"])
    error = InputError(reply["error"])
    error.setting = reply["setting"] and reply["setting"].replace("-", "_")
    raise error


def _start_afresh() -> None:
    global _pool
    for worker in _pool.workers:
        worker.disown()
    _pool = _Pool()


atexit.register(lambda: _pool.stop_idle())
if sys.platform != "win32":
    os.register_at_fork(
        before=lambda: _pool.lock.acquire(),
        after_in_parent=lambda: _pool.lock.release(),
        after_in_child=_start_afresh,
    )
