"""MMSE-SIC for four 16-QAM users and four antennas, in batched NumPy.

Usage:     python3 numpy_mmse.py trials
Last line: trials_per_cpu_second ber1 ber2 ber3 ber4

The users have Rayleigh channels with gains of 9, 6, 3 and 0 dB and powers of
0.4, 0.3, 0.2 and 0.1, and are decoded in that order. Eb/N0 is 20 dB. One
Cholesky factor of the Gram matrix gives all the stages of a trial. Start-up
is not timed.
"""
import sys
import time

import numpy as np
from numpy.typing import NDArray

USERS = ANTENNAS = 4
BATCH = 4096
N0 = 0.01

# Levels are the odd integers from -3 to 3, whose mean energy is 10; Es is 4.
GRID_ENERGY = 10
GAINS = 10 ** (np.array([9, 6, 3, 0]) / 10)
POWERS = np.array([0.4, 0.3, 0.2, 0.1])

# The columns are in reverse decoding order.
AMPLITUDES = np.sqrt(GAINS * POWERS * 4 / GRID_ENERGY)[::-1].astype(np.float32)
RIDGE = np.float32(N0 / GRID_ENERGY)

# The wrong Gray bits for the XOR of two levels.
WRONG_BITS = np.array([0, 1, 2, 1], np.int8)


def gaussian(rng: np.random.Generator, *shape: int) -> NDArray[np.complex64]:
    parts = rng.standard_normal((*shape, 2), dtype=np.float32)
    parts *= np.float32(0.5 ** 0.5)
    return parts.view(np.complex64)[..., 0]


def to_points(levels: NDArray[np.int8]) -> NDArray[np.complex64]:
    return (2 * levels - 3).astype(np.float32).view(np.complex64)[..., 0]


def count_errors(rng: np.random.Generator) -> NDArray[np.int64]:
    """Each column's wrong bits in one batch."""
    channel = gaussian(rng, BATCH, ANTENNAS, USERS) * AMPLITUDES
    sent = rng.integers(0, 4, (BATCH, USERS, 2), dtype=np.int8)
    noise = gaussian(rng, BATCH, ANTENNAS) * np.float32(N0 ** 0.5)
    received = np.einsum("tau,tu->ta", channel, to_points(sent)) + noise

    adjoint = channel.conj().transpose(0, 2, 1)
    gram = adjoint @ channel + RIDGE * np.eye(USERS, dtype=np.float32)
    lower = np.linalg.cholesky(gram)
    whitened = np.einsum("tua,ta->tu", adjoint, received)
    for user in range(USERS):
        whitened[:, user] /= lower[:, user, user]
        below = lower[:, user + 1:, user]
        whitened[:, user + 1:] -= below * whitened[:, user, None]

    errors = np.zeros(USERS, np.int64)
    for user in reversed(range(USERS)):
        pivot = lower[:, user, user].real
        estimate = whitened[:, user] / (pivot - RIDGE / pivot)
        axes = np.stack((estimate.real, estimate.imag), axis=1)
        decided = np.clip(np.floor(axes / 2) + 2, 0, 3).astype(np.int8)
        errors[user] = WRONG_BITS[decided ^ sent[:, user]].sum()
        left = lower[:, user, :user].conj()
        whitened[:, :user] -= left * to_points(decided)[:, None]
    return errors


def main() -> None:
    batches = max(1, int(sys.argv[1]) // BATCH)
    rng = np.random.Generator(np.random.SFC64(1))
    errors = np.zeros(USERS, np.int64)
    start = time.process_time()
    for _ in range(batches):
        errors += count_errors(rng)
    trials = batches * BATCH
    print(trials / (time.process_time() - start), *errors[::-1] / (4 * trials))


if __name__ == "__main__":
    main()
