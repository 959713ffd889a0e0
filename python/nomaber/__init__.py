"""Error rates, outage, rate and throughput of NOMA with successive interference cancellation.

    import nomaber
    result = nomaber.ber(modulation="4qam", gain_db=[20, 8], power=[0.9, 0.1], ebn0=range(0, 41, 2))
    result.snr, result.values    # NumPy arrays; the values are points by users
    result.save("ber.pdf")

The calls are ber, outage, rate, bler, throughput, check, channels, constellation, design_floor, design_power,
design_ebn0 and load.
Their keywords are the options of the nomaber command, which does all of the computing.
"""
from ._calls import (ber, bler, channels, check, constellation, design_ebn0, design_floor, design_power, outage, rate,
                     throughput)
from ._errors import InputError, NomaBerWarning, WorkerError
from ._request import Samples, amplitudes, points, powers
from ._results import Check, Curves, Table, load

__all__ = [
    "Check",
    "Curves",
    "InputError",
    "NomaBerWarning",
    "Samples",
    "Table",
    "WorkerError",
    "amplitudes",
    "ber",
    "bler",
    "channels",
    "check",
    "constellation",
    "design_ebn0",
    "design_floor",
    "design_power",
    "load",
    "outage",
    "points",
    "powers",
    "rate",
    "throughput",
]


def __getattr__(name: str) -> str:
    if name != "__version__":
        raise AttributeError(f"module 'nomaber' has no attribute {name!r}")
    from importlib.metadata import version

    return version("nomaber")
