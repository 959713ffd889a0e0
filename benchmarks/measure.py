"""Measures the installed tool beside the peers, and against its targets. benchmarks/run starts this.

The tool's figures are for its whole process. The peers time their own loops only, which favours them.
Rivals run in turn, several times, and the median ratio is given, since a shared machine's speed drifts.
"""
import csv
import io
import json
import math
import os
import subprocess
import sys
import time
from collections import Counter, namedtuple
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

import ordinary

BUILT = Path(sys.argv[1])
PEERS = Path(__file__).parent / "peers"
ROUNDS = 7

# Targets in seconds hold where the C++ peer's AVX2 build makes this many 16-QAM trials a second.
REFERENCE_SPEED = 173e6

PEER_SETTING = "--gain-db 20,7.958800173 --power 0.99,0.01 --ebn0 20"
NEAR = "--modulation 4qam --gain-db 20,7.96 --power-db -0.46,-10"
FOUR = "--modulation 16qam --gain-db 9,6,3,0 --power 0.4,0.3,0.2,0.1 --ebn0 20"
NARROW = "DOTNET_EnableAVX512=0"
FAR = "--gain-db 38.06,26.02 --power-db -0.04,-20"

Run = namedtuple("Run", "text wall cpu megabytes")
missed = []


def run(*command):
    start = time.perf_counter()
    process = subprocess.Popen([str(word) for word in command], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
    text = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) != int("check" in command):
        sys.exit(f"failed: {' '.join(map(str, command))}")
    return Run(text, time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def tool(options, environment=""):
    return run("env", *environment.split(), BUILT / "nomaber", *options.split(), "--format", "csv")


def rows(result):
    return list(csv.DictReader(io.StringIO(result.text)))


def simulate(options, trials, threads=1, environment=""):
    return tool(f"ber {options} --method montecarlo --trials {trials:g} --threads {threads}", environment)


def cpp_speed(build="avx2_sic", size=16):
    return float(run(BUILT / build, size, 4e8).text.split()[0])


def report(name, value, unit, least=0, most=math.inf):
    target = f"at least {least:.3g}" if least else f"at most {most:.3g}" if most < math.inf else ""
    met = least <= value <= most
    missed.extend([] if met else [name])
    print(f"{name:66} {value:9.3g} {unit:8} {target:16} {'' if met else 'MISSED'}", flush=True)


def peers():
    commands = {
        "C++ for this CPU": ([BUILT / "simd_sic"], 1e9, 1.7),
        "NumPy": ([sys.executable, PEERS / "numpy_sic.py"], 1e7, 5),
        "Octave": (["octave-cli", "-q", "--no-history", PEERS / "octave_sic.m"], 4e6, 0),
        "IT++": ([BUILT / "itpp_sic"], 2e6, 0),
    }
    for size, modulation in (16, "16qam"), (2, "bpsk"):
        setting = f"--modulation {modulation} {PEER_SETTING}"
        exact = [float(row["ber"]) for row in rows(tool(f"ber {setting} --method exact"))]

        def check(name, rates, trials):
            # One fade can spoil every bit of a symbol, so a symbol is the unit of chance.
            if any(abs(rate - truth) > 4.5 * math.sqrt(truth / trials) for rate, truth in zip(rates, exact)):
                sys.exit(f"{name} gives {rates} for {modulation}, but the exact BERs are {exact}")

        speeds, rare = {name: [] for name in ["nomaber", *commands]}, []
        for _ in range(ROUNDS):
            ours = simulate(setting, 4e9)
            check("nomaber", [float(row["ber"]) for row in rows(ours)], 4e9)
            speeds["nomaber"].append(4e9 / ours.cpu)
            rare.append(4e9 / simulate(setting.replace("--ebn0 20", "--ebn0 50"), 4e9).cpu)
            for name, (command, trials, _) in commands.items():
                speed, *rates = map(float, run(*command, size, int(trials)).text.split()[-3:])
                check(name, rates, trials)
                speeds[name].append(speed)

        print(f"\nTwo {modulation} users, one thread; every BER agrees with exact")
        for name, values in speeds.items():
            report(f"{name}: million trials a CPU second", median(values) / 1e6, "")
        for name, (_, _, least) in commands.items():
            report(f"nomaber over {name}", median(a / b for a, b in zip(speeds["nomaber"], speeds[name])), "times", least)
        report("nomaber at 50 dB: million trials a CPU second", median(rare) / 1e6, "")
        report("nomaber at 50 dB over C++", median(a / b for a, b in zip(rare, speeds["C++ for this CPU"])), "times", 2)


def widths():
    print("\nNarrower vectors on the same CPU, one thread")
    for size, modulation in (16, "16qam"), (2, "bpsk"):
        def speed(environment, snr=20):
            setting = f"--modulation {modulation} {PEER_SETTING}".replace("--ebn0 20", f"--ebn0 {snr}")
            return 2e9 / simulate(setting, 2e9, environment=environment).cpu

        rounds = [(speed(NARROW), speed(NARROW, 50), cpp_speed(size=size), speed("DOTNET_EnableAVX=0")) for _ in range(3)]
        report(f"{modulation}, 256 bits: million trials a CPU second", median(one[0] for one in rounds) / 1e6, "")
        report("  over the C++ peer's AVX2 build", median(one[0] / one[2] for one in rounds), "times", least=1)
        report("  the same at 50 dB", median(one[1] / one[2] for one in rounds), "times", least=2)
        report(f"{modulation}, 128 bits: million trials a CPU second", median(one[3] for one in rounds) / 1e6, "")


def scaling():
    print("\nScaling")
    pair = f"--modulation 16qam {PEER_SETTING}"
    crowd = f"--modulation 16qam --gain-db {','.join(str(20 - user) for user in range(16))} --power-ratio-db 3 --ebn0 20"
    # A run that just meets its target lasts as long as the pair's, so start-up weighs the same in both.
    variants = {"16 users": (crowd, 12), "Rician": (f"{pair} --fading rician:3", 4),
                "Nakagami, m = 2": (f"{pair} --fading nakagami:2", 4), "Nakagami, m = 0.5": (f"{pair} --fading nakagami:0.5", 4),
                "a downlink": (f"{pair} --link downlink --order dynamic", 1.5)}
    costs, ours, theirs, memory = {name: [] for name in variants}, [], [], 0
    for _ in range(ROUNDS):
        ours.append(simulate(pair, 1e10).wall / simulate(pair, 1e10, threads=2).wall)
        one = simulate(pair, 1e9)
        with ThreadPoolExecutor() as pool:
            theirs.append(sum(pool.map(lambda _: cpp_speed(), range(2))) / cpp_speed())
        for name, (options, most) in variants.items():
            trials = round(1e9 / most, -4)
            result = simulate(options, trials)
            costs[name].append(result.cpu / trials / (one.cpu / 1e9))
            memory = max(memory, one.megabytes, result.megabytes)

    report("montecarlo, two threads over one", median(ours), "times", least=1.8)
    report("  for comparison, two copies of the C++ peer over one", median(theirs), "times")
    for name, (_, most) in variants.items():
        report(f"a trial with {name} over one with two Rayleigh users", median(costs[name]), "times", most=most)
    report("most memory of those runs", memory, "MB", most=200)

    speeds = {count: median(2e8 / simulate(f"{FOUR} --antennas {count}", 2e8).cpu for _ in range(3)) for count in (4, 16, 64)}
    for antennas, speed in speeds.items():
        report(f"mrc, four users, {antennas} antennas: million trials a CPU second", speed / 1e6, "")
        report("  a trial over one with 4 antennas", speeds[4] / speed, "times", most=antennas / 4)
    if released := os.environ.get("NOMABER_RELEASED"):
        options = f"ber {FOUR} --antennas 4 --method montecarlo --trials 2e8 --threads 1"
        leads = [run(released, *options.split()).cpu / tool(options).cpu for _ in range(3)]
        report("mrc, four users and antennas, over the tool in NOMABER_RELEASED", median(leads), "times", least=2)


def combiners():
    four = f"{FOUR} --antennas 4 --order fixed"
    leads, costs, speeds = [], [], []
    for _ in range(ROUNDS):
        ours = simulate(f"{four} --combiner mmse", 1e8)
        speed, *rates = map(float, run("env", "OPENBLAS_NUM_THREADS=1", sys.executable, PEERS / "numpy_mmse.py", 2_000_000).text.split())
        truths = [float(row["ber"]) for row in rows(ours)]
        if any(abs(rate - truth) > 4.5 * math.sqrt(truth / 2e6) for rate, truth in zip(rates, truths)):
            sys.exit(f"NumPy gives {rates} for mmse, but nomaber gives {truths}")
        speeds.append(speed)
        leads.append(1e8 / ours.cpu / speed)
        costs.append(ours.cpu / simulate(f"{four} --combiner mrc", 1e8).cpu)

    print("\nMMSE-SIC, four 16-QAM users and four antennas, one thread; the BERs agree")
    report("NumPy: million trials a CPU second", median(speeds) / 1e6, "")
    report("nomaber over NumPy", median(leads), "times", least=20)
    report("a trial over one with mrc", median(costs), "times", most=2.5)
    crowd = f"--modulation 4qam --gain-db {','.join(map(str, range(16)))} --power-ratio-db 0 --antennas 64 --combiner mmse --ebn0 0"
    for method in "montecarlo", "importance":
        report(f"memory of {method}, 16 different users and 64 antennas", tool(f"ber {crowd} --method {method} --trials 1e5").megabytes, "MB", most=300)


def cells():
    print("\nCells")
    pair = "--modulation 16qam --power 0.99,0.01"
    rings = "--distance ring:0.1:0.4,ring:0.4:0.7 --path-loss-exponent 3.5 --shadowing-db 8"
    for snr in 20, 40:
        costs = [simulate(f"{pair} {rings} --ebn0 {snr}", 2e9).cpu / simulate(f"{pair} --gain-db 20,8 --ebn0 {snr}", 2e9).cpu for _ in range(ROUNDS)]
        report(f"a trial with rings and shadowing over one without, {snr} dB", median(costs), "times", most=2.5)
    pools = [[simulate(f"{pair} --gain-db 20 --ebn0 20 --pool {size} --ranks {size * 7 // 10},{size // 5}", 2e8).cpu for size in (10, 1000)] for _ in range(3)]
    report("a trial with a pool of 1,000 over one of 10", median(large / small for small, large in pools), "times", most=2)

    scale = REFERENCE_SPEED / median(cpp_speed() for _ in range(3))
    budget = "--modulation 4qam --power 0.9,0.1 --path-loss-exponent 3.5 --path-loss-db 38 --noise-dbm -107 --shadowing-db 8"
    for name, options, seconds in [("exact curve, a downlink in shadowed rings", "--link downlink --distance ring:100:200,ring:10:100", 1),
                                   ("  two ranks out of ten in one", "--link downlink --distance ring:0:200 --pool 10 --ranks 2,7", 1),
                                   ("default curve, two uplink users in shadowed rings", "--distance ring:10:100,ring:100:200", 5)]:
        report(name, median(tool(f"ber {budget} {options}").wall for _ in range(3)), "s", most=seconds * scale)


DRAWN_CURVE = """
import time, numpy as np, nomaber
h = np.random.default_rng(1).normal(size=(1_000_000, 2, 8)).view(complex)
start = time.perf_counter()
nomaber.outage(channel=h, power=[0.7, 0.3], target_rate=1, combiner="{}", esn0=range(-20, 21, 2))
wall = time.perf_counter() - start
import glob
processes = ["self", *(pid for task in glob.glob("/proc/self/task/*/children") for pid in open(task).read().split())]
print(wall, sum(int(line.split()[1]) for pid in processes for line in open(f"/proc/{{pid}}/status") if "VmHWM" in line) / 1024)
"""


def signals():
    print("\nSignals")
    for snr in 20, 40:
        pair = PEER_SETTING.replace("--ebn0 20", f"--ebn0 {snr}")
        costs = [simulate(f"--modulation 8psk {pair}", 1e9).cpu / simulate(f"--modulation 16qam {pair}", 1e9).cpu for _ in range(ROUNDS)]
        report(f"a trial of two 8-PSK users over one of 16-QAM, {snr} dB", median(costs), "times", most=2)

    scale = REFERENCE_SPEED / median(cpp_speed() for _ in range(3))
    client = ["env", f"NOMABER={BUILT / 'nomaber'}", f"PYTHONPATH={PEERS.parents[1] / 'python'}", sys.executable, "-B", "-c"]
    for combiner in "mrc", "mmse":
        walls, sizes = zip(*(map(float, run(*client, DRAWN_CURVE.format(combiner)).text.split()) for _ in range(3)))
        report(f"outage curve from Python, 1e6 draws of 2 users and 4 antennas, {combiner}", median(walls), "s", most=2 * scale)
        report("  the most memory of Python and the tool together", max(sizes), "MB", most=500)


def packets():
    print("\nPackets")
    scale = REFERENCE_SPEED / median(cpp_speed() for _ in range(3))
    pair = "--payload 160 --block-length 216 --gain-db 6,0 --power 0.7,0.3"
    for name, options, seconds in [("both codes, two users, to 30 dB", f"--modulation 4qam {pair} --esn0 0:2:30 --sweep code=ldpc,ideal", 20),
                                   ("the default curve of ldpc", f"--modulation 4qam {pair}", 60),
                                   ("  from 0 to 50 dB", f"--modulation 4qam {pair} --esn0 0:2:50 --precision 0.1", 10)]:
        report(name, tool(f"bler {options}").wall, "s", most=seconds * scale)
    with open(PEERS.parents[1] / "tests/NomaBer.Tests/Reference/packets.csv", newline="") as references:
        rare = [tool(f"ber {row[1]} --precision 0.1") for row in csv.reader(references) if row[0] == "rare"]
    report(f"the quickest of {len(rare)} reference links with rare losses, to ±10%", min(result.wall for result in rare), "s")
    report("  the slowest", max(result.wall for result in rare), "s", most=5 * scale)
    report("  rates that are not ok", sum(row["status"] != "ok" for result in rare for row in rows(result)), "", most=0)

    crowd = f"--modulation 4qam --payload 8424 --block-length 13000 --gain-db {','.join(map(str, range(16)))} --power-ratio-db 0 --antennas 16 --combiner mmse"
    longest = tool(f"bler {crowd}")
    report("the default curve of 16 users with the longest packets", longest.wall, "s", most=60 * scale)
    report("  its memory", longest.megabytes, "MB", most=500)

    four = "--gain-db 9,6,3,0 --power-ratio-db 3 --antennas 4 --combiner mmse"
    for name, link in [("importance, two users", "--gain-db 6,0 --power 0.7,0.3 --method importance --precision 0.1 --esn0 0:2:40"),
                       ("importance, four users and mmse", f"{four} --precision 0.1 --esn0 0:2:40"),
                       ("montecarlo, two users", "--gain-db 6,0 --power 0.7,0.3 --method montecarlo --trials 1e8 --esn0 10")]:
        ratios = [tool(f"bler --code ideal --payload 160 --block-length 216 {link}").wall / tool(f"outage --target-rate 0.74 {link}").wall for _ in range(3)]
        report(f"the code ideal over outage: {name}", median(ratios), "times")


def decoders():
    print("\nPackets beside the C++ decoder, one thread; ours draws the noise and finds the LLRs too")
    graphs = PEERS.parents[1] / "src/NomaBer/Coding/base-graphs.csv"
    for payload, crc, symbols, snr, count, least in (160, 16, 432, -2.5, 1e6, 1), (496, 16, 512, 1.7, 1e6, 1), (8424, 24, 8448, 1.1, 2e4, 0.7):
        link = f"bler --modulation 4qam --payload {payload} --block-length {symbols} --gain-db 0 --fading awgn --esn0 {snr}"
        rounds = []
        for _ in range(3):
            theirs = run(BUILT / "simd_ldpc", graphs, payload + crc, 2 * symbols, snr, count / 3).text.split()
            ours = tool(f"{link} --decoder min-sum --trials {count:g} --threads 1")
            both = tool(f"{link} --decoder min-sum --trials {count:g} --threads 2")
            exact = tool(f"{link} --trials {count / 4:g} --threads 1")
            rounds.append((float(theirs[0]), count / ours.cpu, count / 4 / exact.cpu, ours.wall / both.wall))

        # The peer decodes the same few packets again and again.
        lost, seen, distinct = float(rows(ours)[0]["bler"]), float(theirs[6]), int(theirs[8])
        if abs(lost - seen) > 4.5 * math.sqrt(lost / distinct):
            sys.exit(f"the C++ decoder loses {seen} of {payload + crc} bits in {2 * symbols}, but nomaber {lost}")
        report(f"{payload + crc} bits in {2 * symbols}: the peer's thousand packets a CPU second", median(one[0] for one in rounds) / 1e3, "")
        report("  min-sum over the peer", median(one[1] / one[0] for one in rounds), "times", least=least)
        report("  sum-product over the peer", median(one[2] / one[0] for one in rounds), "times", least=0.1)
        report("  min-sum, two threads over one", median(one[3] for one in rounds), "times", least=1.8)


def curves():
    print("\nOrdinary default curves")
    scale = REFERENCE_SPEED / median(cpp_speed() for _ in range(3))
    report("targets in seconds are scaled by the C++ peer's speed, by", scale, "")
    results = [tool(options) for options in ordinary.commands()]
    walls = [result.wall for result in results]
    statuses = Counter(row["status"] for result in results for row in rows(result))
    report(f"the median of {len(walls)}", median(walls), "s", most=0.5 * scale)
    report("the slowest", max(walls), "s", most=5 * scale)
    report("the slowest of the four chosen as hard", max(walls[:len(ordinary.CHOSEN)]), "s", most=5 * scale)
    for status, count in statuses.most_common():
        report(f"points that are {status}", 100 * count / statuses.total(), "%", least=95 * (status == "ok"))


def warm_calls(settings):
    """The median time of a request to a running worker, in milliseconds."""
    times = []
    with subprocess.Popen([BUILT / "nomaber", "worker"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as worker:
        for call in range(300):
            start = time.perf_counter()
            print(json.dumps({"command": "ber", "settings": {**settings, "ebn0": 20 + call / 100}}), file=worker.stdin, flush=True)
            while "progress" in (reply := json.loads(worker.stdout.readline())):
                pass
            times.append(time.perf_counter() - start)
            if "error" in reply:
                sys.exit(f"the worker refused {settings}: {reply['error']}")
    return 1000 * median(times)


def targets():
    print("\nTargets")
    scale = REFERENCE_SPEED / median(cpp_speed() for _ in range(ROUNDS))
    report("targets in seconds are scaled by the C++ peer's speed, by", scale, "")

    def timed(name, options, seconds, repeats=3):
        results = [tool(options) for _ in range(repeats)]
        typical = sorted(results, key=lambda result: result.wall)[repeats // 2]
        report(name, typical.wall, "s", most=seconds * scale)
        return typical

    for link in "uplink", "downlink":
        pair = {"link": link, "modulation": "4qam", "gain-db": [20, 8], "power": [0.9, 0.1]}
        report(f"a warm call of the worker, one exact point, two {link} users", warm_calls(pair), "ms", most=5 * scale)
    for snr in 0, 30, 60, 114:
        found = rows(timed(f"importance, two users, ±1%, Eb/N0 {snr} dB", f"ber {NEAR} --ebn0 {snr} --method importance --precision 0.01", 0.5))
        report(f"  trials for a BER of {float(found[0]['ber']):.1e}", float(found[0]["trials"]), "", most=2e7)
    timed("importance, four users, ±2%, BER near 1e-9", "ber --modulation 4qam --gain-db 20,17,14,11 --power-ratio-db 8 --ebn0 92 --precision 0.02", 2)
    crowd = "ber --modulation 4qam --gain-db 0,0,0,0 --power-ratio-db 8 --antennas"
    for antennas, seconds in (1, 1), (4, 20), (16, 20), (64, 60):
        curve = timed(f"importance, 21 points, four users, {antennas} antenna(s)", f"{crowd} {antennas}", seconds)
        report("  rates that are not ok", sum(row["status"] != "ok" for row in rows(curve)), "", most=0)
        report("  its memory", curve.megabytes, "MB", most=300)
    for name, options, seconds in [("equal gains", f"{crowd} 4", 10),
                                   ("gains 3 dB apart", "ber --modulation 4qam --gain-db 9,6,3,0 --power 0.4,0.3,0.2,0.1 --antennas 4", 10),
                                   ("the same by sinr", "ber --modulation 4qam --gain-db 9,6,3,0 --power 0.4,0.3,0.2,0.1 --antennas 4 --order sinr", 10),
                                   ("down to 2e-15", "ber --modulation 4qam --gain-db 20,17,14,11 --power-ratio-db 8 --antennas 4", 10)]:
        curve = timed(f"importance, 21 points, mmse, 4 users and antennas, {name}", f"{options} --combiner mmse --method importance", seconds, repeats=1)
        report("  rates that are not ok", sum(row["status"] != "ok" for row in rows(curve)), "", most=0)
    spread = "--modulation 4qam --power-ratio-db 6 --gain-db 15,12,9"
    timed("importance, 21 points, eight different users, 4 antennas", f"ber {spread},6,3,0,-3,-6 --antennas 4 --ebn0 20:2:60", math.inf, repeats=1)
    timed("exact, 21 points, perfect-sic, three users", f"ber {spread} --receiver perfect-sic", math.inf)
    timed("exact, 21 points, perfect-sic, six different users", f"ber {spread},6,3,0 --receiver perfect-sic", math.inf, repeats=1)
    timed("design power, four users", "design power --modulation 4qam --gain-db 0,0,0,0 --ebn0 50", 30)
    timed("  their least power", "design power --modulation 4qam --gain-db 0,0,0,0 --ebn0 50 --target-ber 1e-3", 30, repeats=1)
    timed("design power, two users' mean rates", "design power --metric rate --gain-db 0,25 --order received-power --esn0 25", 1)
    phones = "--modulation 16qam,4qam --gain-db 31,10 --esn0 0 --antennas 4 --combiner mmse --order fixed --power-limit each"
    timed("design power, two phones by simulation", f"design power {phones}", 10)
    timed("  their least power", f"design power {phones} --target-ber 1e-3", 10)
    timed("exact, 21 points, 4-QAM", f"ber {NEAR}", 0.5)
    timed("exact, 21 points, 16-QAM", f"ber --modulation 16qam {FAR}", 1)
    timed("exact, 21 points, 64-QAM", f"ber --modulation 64qam {FAR}", 5)
    timed("exact, 21 points, 64-QAM, fixed order, tolerance 1e-3", f"ber --modulation 64qam {FAR} --order fixed --tolerance 1e-3", 30, repeats=1)
    floor = "--gain-db 17,6 --power 0.88,0.12"
    for modulation, seconds in ("16qam", 3), ("64qam", 4), ("256qam", 4):
        timed(f"the default curve of two {modulation} users with a floor", f"ber --modulation {modulation} {floor}", seconds)
    for snr in 10, 30, 60:
        timed(f"exact, one point of it at {snr} dB, tolerance 1e-3", f"ber --modulation 256qam {floor} --ebn0 {snr} --method exact --tolerance 1e-3", 3)
    script = "--modulation bpsk --power 0.75,0.25 --distance 1000,500 --path-loss-exponent 4 --bandwidth 1e6"
    timed("exact, a downlink in metres and dBm, with its figure", f"ber --link downlink {script} --plot {BUILT / 'ber.png'}", 0.5)
    layers = "ber --link downlink --modulation 16qam --power-ratio-db 13 --ebn0 20:3:80 --gain-db 0,3,6,9"
    timed("exact, 21 points, a downlink of four 16-QAM users", layers, 2)
    timed("  the same in the dynamic order", f"{layers} --order dynamic", 2)
    timed("  six users, which is 4,096 levels", f"{layers},12,15", math.inf)
    cell = "--link downlink --gain-db 0,3,6,9 --power-ratio-db 5 --order dynamic"
    for metric in "outage --target-rate 1", "rate":
        name = metric.split()[0]
        timed(f"exact {name}, 21 points, two uplink users", f"{metric} --gain-db 6,0 --power 0.7,0.3", 0.5)
        timed("  a downlink of four different users, dynamic order", f"{metric} {cell}", 0.5)
        for receiver in "--antennas 1", "--antennas 4 --combiner mmse":
            curve = timed(f"  simulated to ±1%, four uplink users, {receiver}", f"{metric} --gain-db 9,6,3,0 --power-ratio-db 4 {receiver} --precision 0.01", 3)
            report("  values that are not ok", sum(row["status"] != "ok" for row in rows(curve)), "", most=0)
    other = rows(simulate(f"--modulation 16qam {floor} --order fixed --esn0 0:2:40", 1e6))
    (BUILT / "curve.csv").write_text("snr,user,ber\n" + "".join(f"{row['esn0_db']},{row['user']},{row['ber']}\n" for row in other))
    for name, count in ("stated", "--curve-trials 1e6"), ("assumed", ""):
        timed(f"check, two mistakes of two 16-QAM users, count {name}", f"check {BUILT / 'curve.csv'} --modulation 16qam {floor} {count}", 5)
    timed("reproduce", f"reproduce --out {BUILT / 'report'}", 15, repeats=1)
    timed("design floor, with its height", f"design floor {NEAR} --order fixed", 2)
    timed("design power", "design power --modulation 4qam --gain-db 20,7.96 --ebn0 20", 1)
    timed("design ebn0", f"design ebn0 {NEAR} --target-ber 1e-5", 2)

    sweep = "ber --modulation 16qam --gain-db 20,8 --method paper --ebn0 0:0.5:49.5 --sweep power-ratio-db=15:0.01:"
    start, tenth = (median(tool(options).wall for _ in range(3)) for options in (sweep + "15", sweep + "15.99"))
    whole = timed("paper, 100,000 points", sweep + "24.99", 10)
    report("  its memory", whole.megabytes, "MB", most=500)
    report("  its time over that of 10,000 points, beyond start-up", (whole.wall - start) / (tenth - start), "times")


def bias():
    print("\nmontecarlo against exact at a BER near 3e-8")
    setting = "--modulation bpsk --gain-db 20,20 --power 0.8,0.2 --ebn0 56"
    for exact, simulated in zip(rows(tool(f"ber {setting} --method exact")), rows(simulate(setting, 1e11, threads=os.cpu_count()))):
        truth, rate, errors = float(exact["ber"]), float(simulated["ber"]), int(simulated["errors"])
        report(f"user {exact['user']}: {rate:.4g} from {errors} errors, exact {truth:.4g}", abs(rate / truth - 1) * math.sqrt(errors), "σ", most=3)

    print("\nimportance against montecarlo with mmse, at BERs near 1e-7")
    setting = "--modulation 4qam --gain-db 0,0 --power 0.6,0.4 --antennas 3 --combiner mmse --order fixed --ebn0 33"
    for aimed, plain in zip(rows(tool(f"ber {setting} --precision 0.005")), rows(simulate(setting, 1e10, threads=os.cpu_count()))):
        gap = abs(float(plain["ber"]) - float(aimed["ber"])) / (float(plain["high"]) - float(plain["low"])) * 3.92
        report(f"user {plain['user']}: {float(plain['ber']):.4g} from {plain['errors']} errors, importance {float(aimed['ber']):.4g}", gap, "σ", most=3)


PARTS = {"peers": peers, "widths": widths, "scaling": scaling, "combiners": combiners, "cells": cells, "signals": signals, "packets": packets, "decoders": decoders, "curves": curves, "targets": targets, "bias": bias}
chosen = sys.argv[2:] or [part for part in PARTS if part != "bias"]
if not set(chosen) <= set(PARTS):
    sys.exit(f"{' '.join(chosen)} is not what can be measured; choose from {', '.join(PARTS)}")
for part in chosen:
    PARTS[part]()
print(f"\nMissed: {'; '.join(missed)}" if missed else "\nEvery target is met.")
