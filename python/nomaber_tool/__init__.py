"""Holds the nomaber tool, and is the command of that name. It imports little, so that the command starts quickly."""
import os
import sys


def path() -> str:
    """The tool in this package, or the one that the variable NOMABER names."""
    name = "nomaber.exe" if sys.platform == "win32" else "nomaber"
    return os.environ.get("NOMABER") or os.path.join(os.path.dirname(os.path.abspath(__file__)), "bin", name)


def main() -> None:
    # NOMABER may name this very command.
    os.environ.pop("NOMABER", None)
    command = [path(), *sys.argv[1:]]
    if sys.platform != "win32":
        os.execv(command[0], command)

    import signal
    import subprocess

    # Ctrl-C reaches the tool too, which then writes what it has finished.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(command))
