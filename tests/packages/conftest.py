"""These tests try the built packages: run them with a Python that has the wheel, and give the archives' folder."""
import os
import platform
import signal
import sys
from pathlib import Path

import pytest


def pytest_addoption(parser):
    parser.addoption("--dist", type=lambda path: Path(path).resolve(), default="artifacts/dist")


@pytest.fixture(scope="session")
def dist(pytestconfig):
    return pytestconfig.getoption("dist")


@pytest.fixture(scope="session")
def archive(dist):
    """Finds this machine's package by a pattern for its name."""
    runtime = "linux-arm64" if platform.machine() == "aarch64" else "linux-x64"
    return lambda pattern: max(file for file in dist.glob(pattern) if runtime in file.name)


@pytest.fixture(scope="session", autouse=True)
def no_dotnet(tmp_path_factory):
    """The path holds the wheel's command and a few programs of the system, and .NET's home is empty."""
    programs = tmp_path_factory.mktemp("bin")
    for name in "sh", "env", "chmod", "octave-cli", "makeinfo":
        (programs / name).symlink_to(Path("/usr/bin", name))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{programs}")
        patch.setenv("DOTNET_ROOT", str(tmp_path_factory.mktemp("empty")))
        patch.setenv("MPLBACKEND", "Agg")
        patch.delenv("NOMABER", raising=False)
        yield


@pytest.fixture(scope="session", autouse=True)
def ctrl_c_works():
    """A shell's background job starts with Ctrl-C ignored, and would pass that on to every program here."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
