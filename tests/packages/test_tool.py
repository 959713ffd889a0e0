"""The trimmed tool, which must have kept all that the full one reaches by reflection."""
import importlib.metadata
import json
import re
import shutil
import subprocess
import sys
import urllib.parse
import urllib.request
import zipfile
from pathlib import Path

import pytest
from numpy.testing import assert_allclose

import nomaber
from common import ROOT, rayleigh_bpsk, run

STUDY = ["--modulation", "4qam", "--gain-db", "20,8", "--power", "0.9,0.1"]


def test_the_wheel_is_small_and_installed_outside_the_checkout(dist):
    sizes = [wheel.stat().st_size for wheel in dist.glob("*.whl")]
    assert sizes and max(sizes) < 40e6
    assert ROOT not in Path(nomaber.__file__).parents and not shutil.which("dotnet")
    assert run("nomaber", "--version").stdout.startswith(nomaber.__version__)


def test_the_command_keeps_the_tools_exit_code():
    done = subprocess.run(["nomaber", "ber", "--antennas", "0"], capture_output=True, text=True)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)


def test_the_tools_own_archive_runs(archive):
    shutil.unpack_archive(archive("nomaber-[0-9]*.tar.gz"))
    table = run("nomaber/nomaber", "ber", "--modulation", "bpsk", "--gain-db", "0", "--ebn0", "10", "--format", "json")
    assert_allclose(json.loads(table.stdout)["results"][0]["ber"], rayleigh_bpsk(10), rtol=1e-4)


@pytest.mark.parametrize("name", ["octave-v7.mat", "curve.xlsx", "numpy-packed.npz"])
def test_it_reads_packed_curves(name):
    assert "agrees" in run("nomaber", "check", ROOT / "tests/NomaBer.Tests/Samples/Curves" / name, *STUDY).stdout


def test_a_checkpoint_tells_studies_apart():
    for change in [], ["--csi-error", "0.1"], ["--fading", "rician:2"], ["--fading", "rician:3"], ["--seed", "2"]:
        command = ["nomaber", "ber", *STUDY, "--ebn0", "10", "--method", "montecarlo", "--format", "csv", *change]
        assert run(*command, "--checkpoint", "work").stdout == run(*command).stdout


def test_it_reproduces_the_paper():
    run("nomaber", "reproduce", "--out", "report")
    assert Path("report/index.html").read_text(encoding="utf-8").count("<img") > 8


@pytest.mark.parametrize("entries", [
    "modulation=4qam&modulation=bpsk&power=.9,0.1&ebn0=0:5:10&order=dynamic,fixed",
    "metric=rate&gain-db=0&gain-db=06&power-ratio-db=6&total=true&sweep=access=noma,oma",
    "channels=distance&distance=1km&title=" + urllib.parse.quote('a "b" \\ é'),
])
def test_the_explorers_python_call_gives_what_is_on_screen(entries):
    with subprocess.Popen(["nomaber", "serve", "--port", "0"], stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://[0-9.:]+", server.stdout.readline())[0]
            opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            form, table = (opener.open(f"{address}/page/{route}", entries.encode()).read() for route in ("form", "csv"))
        finally:
            server.kill()
    run(sys.executable, "-c", json.loads(form)["python"] + "\nresult.save('mine.csv')")
    with open("mine.csv", "rb") as mine:
        assert mine.read() == table


def test_the_tool_may_be_run_from_an_archive_that_windows_made(dist, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "packages")
    with zipfile.ZipFile("made.whl", "w") as made:
        for name in "nomaber/tool/nomaber", "nomaber/__init__.py":
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            made.writestr(entry, "text")
    importlib.import_module("archives").set_modes(Path("made.whl"))
    with zipfile.ZipFile("made.whl") as made:
        modes = [(entry.create_system, entry.external_attr >> 16, made.read(entry)) for entry in made.infolist()]
    assert modes == [(3, 0o100755, b"text"), (3, 0o100644, b"text")]


def test_the_wheel_names_the_cpp_library():
    assert importlib.metadata.metadata("nomaber").get_all("Requires-External") == ["libstdc++"]
