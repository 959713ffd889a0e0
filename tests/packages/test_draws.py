"""Channels, powers and points as arrays."""
import tempfile
from pathlib import Path

import numpy as np
import pytest

import nomaber
from common import rayleigh_bpsk


def gaussian(*shape):
    return np.random.default_rng(1).normal(size=(*shape, 2)) @ [1, 1j] / np.sqrt(2)


@pytest.mark.filterwarnings("ignore::nomaber.NomaBerWarning")
@pytest.mark.parametrize("draws", [50, 100_000])
@pytest.mark.parametrize("layout", [np.asarray, np.asfortranarray, lambda h: h.astype(np.complex64), lambda h: h[::-1]])
def test_arrays_give_the_rates_of_their_definition(draws, layout, monkeypatch):
    Path("scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(Path("scratch").resolve()))
    h = layout(gaussian(draws, 2, 3) * [[2], [1]])
    p = np.random.default_rng(2).uniform(size=(draws, 2))
    result = nomaber.rate(channel=h, channel_powers=p, link="downlink", order="fixed", esn0=10, trials=draws)

    gains = 10 * (abs(h) ** 2).sum(axis=2)
    sinrs = [p[:, 0] * gains[:, 0] / (1 + p[:, 1] * gains[:, 0]), p[:, 1] * gains[:, 1]]
    assert result.values[0] == pytest.approx(np.log2(1 + np.array(sinrs)).mean(axis=1), rel=1e-4)
    assert f"{draws} draws of 2 user(s) and 3 antenna(s)" in str(result)
    assert not list(Path("scratch").iterdir())


def test_channels_can_be_swept():
    h = gaussian(200_000)
    result = nomaber.ber(modulation="bpsk", sweep={"channel": [h, 2 * h]}, ebn0=3)
    assert result.values.ravel() == pytest.approx(rayleigh_bpsk([3, 9.02]), rel=0.08)


@pytest.mark.parametrize("points", [np.array([3j, -3j]), [1 + 1j, -1 - 1j], nomaber.points([1, -1], "Mine")])
def test_two_opposite_points_are_bpsk(points):
    result = nomaber.ber(modulation=points, gain_db=0, ebn0=10, precision=0.02)
    assert result.values[0, 0] == pytest.approx(rayleigh_bpsk(10), rel=0.04)


@pytest.mark.parametrize("channel, words", [
    (gaussian(2, 100), "could lie along another"),
    (np.ma.masked_greater(abs(gaussian(100, 2)), 1), "NaN"),
    (gaussian(100, 2) * [1, 0], "user 2 is 0 in every draw"),
    ([["a", "b"]] * 3, "not an array of numbers"),
])
def test_a_channel_that_cannot_be_meant_is_refused(channel, words):
    with pytest.raises(nomaber.InputError, match=words):
        nomaber.rate(channel=channel, power=[0.8, 0.2], esn0=10)
