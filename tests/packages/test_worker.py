"""The worker's life, as the Python package manages it."""
import multiprocessing
import os
import re
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

import nomaber
from common import ENDLESS, ONE_USER, PAIR, is_worker, rayleigh_bpsk, run, wait_until, workers


def ber_at(ebn0):
    return nomaber.ber(**ONE_USER, ebn0=ebn0).values[0, 0]


def assert_the_next_call_works():
    assert_allclose(ber_at(7), rayleigh_bpsk(7), rtol=1e-4)


def kill_workers(*_):
    for pid in workers():
        os.kill(pid, signal.SIGKILL)


def test_one_worker_serves_many_calls_with_no_socket_and_no_dotnet():
    ber_at(0)
    before = workers()
    with pytest.raises(ValueError):
        ber_at("x")
    assert_the_next_call_works()
    assert workers() == before != []
    for pid in before:
        assert not [file for file in Path(f"/proc/{pid}/fd").iterdir() if "socket:" in os.path.realpath(file)]
        code = [line for line in Path(f"/proc/{pid}/maps").read_text().splitlines() if ".dll" in line or "clr" in line]
        assert code and all(sys.prefix in line for line in code)


def test_ctrl_c_stops_the_work():
    busy = []

    def interrupt(_):
        busy.extend(workers())
        signal.raise_signal(signal.SIGINT)

    kill_workers()
    with pytest.raises(KeyboardInterrupt):
        nomaber.ber(**ENDLESS, progress=interrupt)
    assert busy and not any(map(is_worker, busy))
    assert_the_next_call_works()


def test_a_worker_killed_at_work_is_an_error_and_one_killed_at_rest_is_not():
    with pytest.raises(nomaber.WorkerError, match="ended"):
        nomaber.ber(**ENDLESS, progress=kill_workers)
    result = nomaber.ber(**PAIR, ebn0=0)
    kill_workers()
    result.save("later.csv")
    assert nomaber.load("later.csv").rows == result.rows


@pytest.mark.parametrize("call", [f"nomaber.ber(**{ENDLESS})", f"nomaber.ber(**{ONE_USER}); input()"])
def test_the_worker_ends_with_its_parent(call):
    with subprocess.Popen([sys.executable, "-c", "import nomaber; " + call], stdin=subprocess.PIPE) as parent:
        [worker] = wait_until(lambda: workers(parent.pid))
        with pytest.raises(subprocess.TimeoutExpired):
            parent.wait(1)
        parent.kill()
    assert wait_until(lambda: not is_worker(worker))


def test_a_long_call_shows_its_progress():
    script = f"import signal, nomaber; signal.alarm(3); nomaber.ber(**{ENDLESS}, progress=True)"
    assert "%" in subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stderr


def test_threads_get_their_own_answers():
    with ThreadPoolExecutor(8) as pool:
        assert_allclose(list(pool.map(ber_at, range(60))), rayleigh_bpsk(range(60)), rtol=1e-4)


@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_processes_get_their_own_answers(start):
    ber_at(0)
    before = workers()
    with multiprocessing.get_context(start).Pool(2) as pool:
        assert_allclose(pool.map(ber_at, range(20)), rayleigh_bpsk(range(20)), rtol=1e-4)
    assert_the_next_call_works()
    assert workers() == before


def test_python_ends_cleanly():
    assert run(sys.executable, "-X", "dev", "-c", f"import nomaber; nomaber.ber(**{ONE_USER})").stderr == ""


def test_repeated_calls_with_many_samples_keep_the_worker_small():
    kill_workers()
    wait_until(lambda: not workers())
    draws = np.random.default_rng(1).exponential(size=10 ** 7)
    for shift in range(5):
        nomaber.ber(**ONE_USER, ebn0=10, fading=nomaber.powers(np.roll(draws, shift)))
    [worker] = workers()
    peak_kb = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{worker}/status").read_text())[1]
    assert int(peak_kb) < 600_000


def test_a_missing_cpp_library_is_named_with_its_mend():
    Path("tool").write_text("#!/bin/sh\necho 'Error loading shared library libstdc++.so.6' >&2; exit 127\n")
    Path("tool").chmod(0o755)
    script = "import nomaber; nomaber.ber(modulation='bpsk', gain_db=0)"
    environment = dict(os.environ, NOMABER=str(Path("tool").resolve()))
    done = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True, text=True)
    assert "apk add libstdc++" in done.stderr
