"""The ordinary default curves that the benchmark times: four that were chosen as hard, and seeded ones."""
import random

CHOSEN = [
    "ber --gain-db 12,6,0 --modulation 4qam --combiner zf --power-ratio-db 3 --antennas 8 --csi-error 0.01",
    "ber --gain-db 12,0 --modulation 4qam --combiner mmse --power-ratio-db 3 --antennas 8 --fading rician:3 "
    "--csi-error 0.01",
    "ber --gain-db 12,0 --modulation 4qam --combiner mmse --power-ratio-db 3 --antennas 8 --fading awgn "
    "--receiver linear",
    "outage --gain-db 12,0 --combiner mmse --power-ratio-db 0 --antennas 8 --fading rician:3 --csi-error 0.01 "
    "--sic-residual 0.01 --target-rate 0.5",
]


def seeded(seed: int) -> str:
    """The command of one curve. Its packets have the code ideal, since ldpc has targets of its own."""
    pick = random.Random(seed).choice
    users, antennas = pick([2, 2, 3, 4]), pick([1, 2, 4, 8])
    link = pick(["uplink", "uplink", "uplink", "downlink"])
    metric = pick(["ber", "ber", "ber", "ber --metric ser", "outage", "outage", "rate", "bler", "throughput"])
    gains = [round(12 * user / (users - 1)) for user in range(users)]
    ratio = pick([0, 3, 6, 10] if link == "uplink" else [6, 10, 14])
    words = [metric, f"--link {link} --antennas {antennas} --power-ratio-db {ratio}"]
    words.append("--gain-db " + ",".join(map(str, gains[::-1] if link == "uplink" else gains)))
    words.append("--fading " + pick(["rayleigh", "rayleigh", "rician:3", "nakagami:2", "awgn"]))
    words.append("--receiver " + pick(["sic", "sic", "sic", "perfect-sic", "linear"]))
    words.append(pick(["", "--csi-error 0.01"]))
    if link == "uplink":
        words.append("--combiner " + pick(["mrc", "mmse", "zf"] if antennas >= users else ["mrc", "mmse"]))
        words.append("--order " + pick(["dynamic", "fixed", "received-power", "sinr"]))
    else:
        words.append("--order " + pick(["dynamic", "fixed"]))
    if metric.startswith("ber"):
        words.append("--modulation " + pick(["bpsk", "4qam", "4qam", "16qam"]))
    elif metric in ("bler", "throughput"):
        words.append("--code ideal --payload 160 --block-length 216")
    elif metric == "outage":
        words.append(f"--target-rate {pick([0.5, 1])}")
        words.append(pick(["", "--sic-residual 0.01"]) if "--receiver sic" in words else "")
    return " ".join(word for word in words if word)


def commands(count: int = 200) -> list[str]:
    return CHOSEN + [seeded(seed) for seed in range(count - len(CHOSEN))]
