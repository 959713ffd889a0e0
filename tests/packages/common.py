import os
import re
import subprocess
import time
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
ONE_USER = dict(modulation="bpsk", gain_db=0)
PAIR = dict(modulation="4qam", gain_db=[20, 8], power=[0.9, 0.1])
ENDLESS = dict(PAIR, ebn0=10, method="montecarlo", trials=1e14, threads=1)


def rayleigh_bpsk(ebn0_db):
    """The textbook's form."""
    snr = 10 ** (np.asarray(ebn0_db) / 10)
    return (1 - np.sqrt(snr / (1 + snr))) / 2


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, timeout=120, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done


def blocks(page, language):
    """The code in one language on a page of the manual."""
    found = re.findall(f"```{language}\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)
    assert found
    return "\n".join(found)


def workers(parent=None):
    tasks = Path(f"/proc/{parent or os.getpid()}/task").iterdir()
    children = [int(pid) for task in tasks for pid in read(task / "children").split()]
    return [pid for pid in children if is_worker(pid)]


def is_worker(pid):
    return read(Path(f"/proc/{pid}/cmdline")).endswith("\0worker\0")


def read(path):
    try:
        return path.read_text()
    except OSError:
        return ""


def wait_until(condition):
    deadline = time.monotonic() + 30
    while not (result := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return result
