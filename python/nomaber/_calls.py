# Made from the tool's declared settings by ClientCalls.cs; change those, not this file.
from __future__ import annotations

from collections.abc import Callable
from typing import NoReturn

from numpy.typing import ArrayLike

from ._request import Cases, Draws, Fadings, Modulations, Numbers, Path, Paths, Places, Sweeps, Words, with_curve
from ._results import Check, Curves, Table, ask


def ber(
    file: Path | None = None,
    *,
    link: str | None = None,
    access: str | None = None,
    ranks: Numbers | None = None,
    pool: float | str | None = None,
    rank_by: str | None = None,
    gain_db: Numbers | None = None,
    height: float | str | None = None,
    path_loss_law: str | None = None,
    distance: Places | None = None,
    path_loss_exponent: float | str | None = None,
    path_loss_db: float | str | None = None,
    shadowing_db: Numbers | None = None,
    channel: Draws | None = None,
    modulation: Modulations | None = None,
    fading: Fadings | None = None,
    power: Numbers | None = None,
    power_db: Numbers | None = None,
    power_ratio_db: float | str | None = None,
    power_split: float | str | None = None,
    channel_powers: Draws | None = None,
    power_rule: str | None = None,
    target_rate: Numbers | None = None,
    payload: Numbers | None = None,
    block_length: float | str | None = None,
    code: str | None = None,
    fades: str | None = None,
    decoder: str | None = None,
    iterations: float | str | None = None,
    crc: str | None = None,
    ebn0: Numbers | None = None,
    esn0: Numbers | None = None,
    tx_power_dbm: Numbers | None = None,
    noise_dbm: float | str | None = None,
    bandwidth: float | str | None = None,
    noise_figure_db: float | str | None = None,
    sweep: Sweeps | None = None,
    order: Words | None = None,
    receiver: str | None = None,
    antennas: float | str | None = None,
    combiner: str | None = None,
    csi_error: float | str | None = None,
    evm: float | str | None = None,
    sic_residual: float | str | None = None,
    method: Words | None = None,
    metric: str | None = None,
    by_position: bool | None = None,
    tolerance: float | str | None = None,
    precision: float | str | None = None,
    max_trials: float | str | None = None,
    trials: float | str | None = None,
    confidence: float | str | None = None,
    seed: float | str | None = None,
    mixture: str | None = None,
    threads: float | str | None = None,
    total: bool | None = None,
    cases: Cases | None = None,
    user_names: Words | None = None,
    x: str | None = None,
    show: Sweeps | None = None,
    panels: str | None = None,
    overlay: Paths | None = None,
    xscale: str | None = None,
    yscale: str | None = None,
    xlim: Numbers | None = None,
    ylim: Numbers | None = None,
    xlabel: str | None = None,
    ylabel: str | None = None,
    legend: str | None = None,
    width: float | str | None = None,
    height_ratio: float | str | None = None,
    font: str | None = None,
    title: str | None = None,
    output: Paths | None = None,
    plot: Paths | None = None,
    checkpoint: Path | None = None,
    progress: bool | Callable[[float], object] | None = None,
    **unknown: NoReturn,
) -> Curves:
    """Compute each user's error rate, exactly or by simulation, as a table, a data file and a
    figure.

    Args:
        file: A study in TOML, or a JSON result to run again. Keywords override its keys.
        link: Whether the users send to the base station, or it sends to them. One of uplink,
            downlink. Default: uplink.
        access: All users at once, or in turns with the same total energy and data rate. One of
            noma, oma. Default: noma.
        ranks: Serve these ranks out of a pool, 1 being the weakest. The gains, distances, fading
            and shadowing are then the pool's.
        pool: The users in that pool, up to 1,000. One gain or distance then stands for all.
            Default: the length of the gains.
        rank_by: Whether the pool is sorted by its channels, or by its mean gains. One of channel,
            mean-gain. Default: channel.
        gain_db: Mean channel gain E|h|² of each user, in dB. Its length is the number of users.
        height: How far the base station stands above the users, in metres. Default: 0.
        path_loss_law: The gain at a distance d: d^-η, or 1/(1 + d^η). One of power, bounded.
            Default: power.
        distance: Each user's distance in metres, instead of its gain; or ring:R1:R2 for anywhere
            between two radii.
        path_loss_exponent: The gain falls as the distance to this power. Distances need it.
        path_loss_db: The path loss at 1 m, in dB. Default: 0.
        shadowing_db: The standard deviation of log-normal shadowing, for each user or one for all.
            A stated gain is then the median. Default: 0.
        channel: Your own complex draws of all channels, as draws × users or draws × users ×
            antennas, in .npy, .npz, .mat or text. FILE:NAME picks an array. It replaces the gains,
            the fading and the antennas. It may be the array itself.
        modulation: For each user, or one for all: bpsk, 4qam (qpsk), 8qam, 16qam, 64qam to 4096qam,
            4pam to 64pam, a rectangle such as 8x4qam, 8psk to 64psk, or your own as points:FILE.
            For points in an array, give nomaber.points(x).
        fading: For each user, or one for all: rayleigh, nakagami:M, rician:K (K linear), awgn
            (none), or samples as amplitudes:FILE or powers:FILE. For samples in an array, give
            nomaber.amplitudes(h) or nomaber.powers(p). Default: rayleigh.
        power: Linear power coefficients: by position under the dynamic order, else by user.
        power_db: The same in dB.
        power_ratio_db: The ratio between neighbouring powers, which then sum to 1.
        power_split: For two users: the powers A and 1 - A.
        channel_powers: The linear powers of each of those draws, as draws × users; under the
            dynamic order, by position. It may be the array itself.
        power_rule: How a trial's powers follow its channels: fixed, inverse:α, inverse-mean:α, or
            on the downlink targets, which takes target_rate. Default: fixed.
        target_rate: For outage, and the power rule targets: the rate in bit/s/Hz that each user
            needs, or one for all.
        payload: For packets: the bits of data in each, for each user or one for all.
        block_length: The symbols of a packet, which all users share.
        code: The LDPC code of 5G, or the normal approximation, which needs no modulation. One of
            ldpc, ideal. Default: ldpc.
        fades: The independent fades in a packet, or one for each symbol. Default: 1.
        decoder: The LDPC decoder: flooding belief propagation, or layered offset min-sum. One of
            sum-product, min-sum. Default: sum-product.
        iterations: The most iterations of that decoder, from 1 to 200. Default: 20.
        crc: Whether the LDPC code carries the standard's CRC beside the payload. One of standard,
            none. Default: standard.
        ebn0: Eb/N0 at the transmitter, in dB: a value, a list or start:step:stop. Default: 0:2:40.
        esn0: Es/N0 instead. Outage and rate take it, with the same default.
        tx_power_dbm: The transmit power instead, against a noise or a bandwidth. A user sends p
            times it. Default: 0:2:40.
        noise_dbm: The noise power. It makes the transmit power the axis.
        bandwidth: Or the bandwidth in Hz, for thermal noise of -174 dBm/Hz.
        noise_figure_db: What the receiver adds to that thermal noise. Default: 0.
        sweep: Settings of the link to vary, each with its values, such as {"receiver": ["sic",
            "joint-ml"]}.
        order: Decoding orders: dynamic, fixed, received-power, and on the uplink sinr. Default:
            dynamic; received-power on the downlink.
        receiver: sic, perfect-sic, joint-ml, linear, which cancels nothing, or for outage and
            packets iterative-sic. Default: sic.
        antennas: Antennas at each receiver. Default: 1.
        combiner: How an uplink's antennas are combined: by maximum ratio, zero-forcing or least
            mean square error. One of mrc, zf, mmse. Default: mrc.
        csi_error: The share of each channel's power that the receiver does not know. Default: 0.
        evm: The transmitters' root-mean-square distortion, as a share of their amplitude. It is
            never cancelled. Default: 0.
        sic_residual: For outage, rate and the code ideal: the share of each cancelled signal's
            power that stays as interference. Default: 0.
        method: exact, paper, asymptote, montecarlo, importance; or auto: exact where it is quick,
            else importance, and montecarlo for a mean rate and for what neither covers. Default:
            auto.
        metric: ber, ser, outage, rate, bler or throughput: wrong bits or symbols, the probability
            of outage, the mean rate in bit/s/Hz, lost packets, or their payload in bit/s/Hz.
            Default: ber.
        by_position: Give the rate in each decoding position.
        tolerance: Relative error of exact, from 1e-8 to 0.1. Default: 1e-4.
        precision: A simulation stops when every interval has this relative half-width. It is 0.1
            for a BLER, and for a throughput 0.01 of the payload's rate. Default: 0.05.
        max_trials: A simulation stops here at the latest. Packets get a few seconds of work for a
            point. Default: 1e8.
        trials: Exactly this many trials for each point, instead.
        confidence: Confidence of the intervals. Default: 0.95.
        seed: Chooses the random numbers. The result depends on it, never on the threads. Default:
            1.
        mixture: The real-part densities that the paper method uses. One of exact, fit. Default:
            exact.
        threads: The most threads to use. Default: all cores.
        total: Also give the user all: the rate over all bits or symbols, the chance that anyone is
            in outage or loses a packet, or the sum rate.
        cases: Named variants of the study. Each has a name, and the settings that differ.
        user_names: What figures and tables call the users. The CSV keeps their numbers.
        x: The horizontal axis: snr, a swept setting, case, order or user. Default: that with the
            most numbers.
        show: Draw only these, as in user=1 or order=fixed,dynamic. Several may be given. Default:
            all.
        panels: A panel for each value of user, case, order or a swept setting, with shared axes.
        overlay: Also draw your own curves, from any file that check reads. Several may be given.
        xscale: The scale of the horizontal axis. One of linear, log. Default: log for values such
            as 0.001, 0.01, 0.1.
        yscale: The scale of the vertical axis. One of linear, log. Default: log for a probability.
        xlim: The limits of the horizontal axis. Default: from the data.
        ylim: The limits of the vertical axis. Default: from the data.
        xlabel: The label of the horizontal axis.
        ylabel: The label of the vertical axis.
        legend: best, a corner such as lower-left, below, or none. One of best, lower-left,
            upper-right, upper-left, lower-right, below, none. Default: best.
        width: The figure's width. An IEEE page has 7.16. Default: 3.5.
        height_ratio: The figure's height over its width. Default: to suit its panels.
        font: The figure's font. One of serif, sans. Default: serif.
        title: A title for figures.
        output: Also write the results to a .csv or .json file. Several may be given.
        plot: Draw a figure as .png, .svg, .pdf or .tex (pgfplots). Several may be given.
        checkpoint: Keep finished work in this folder, and go on from what is there.
        progress: Whether a long call shows a bar, or a function to be told the share done. Default:
            a bar on a terminal and in a notebook.
    """
    return ask(Curves, "ber", locals())


def outage(
    file: Path | None = None,
    *,
    link: str | None = None,
    access: str | None = None,
    ranks: Numbers | None = None,
    pool: float | str | None = None,
    rank_by: str | None = None,
    gain_db: Numbers | None = None,
    height: float | str | None = None,
    path_loss_law: str | None = None,
    distance: Places | None = None,
    path_loss_exponent: float | str | None = None,
    path_loss_db: float | str | None = None,
    shadowing_db: Numbers | None = None,
    channel: Draws | None = None,
    modulation: Modulations | None = None,
    fading: Fadings | None = None,
    power: Numbers | None = None,
    power_db: Numbers | None = None,
    power_ratio_db: float | str | None = None,
    power_split: float | str | None = None,
    channel_powers: Draws | None = None,
    power_rule: str | None = None,
    target_rate: Numbers | None = None,
    payload: Numbers | None = None,
    block_length: float | str | None = None,
    code: str | None = None,
    fades: str | None = None,
    decoder: str | None = None,
    iterations: float | str | None = None,
    crc: str | None = None,
    ebn0: Numbers | None = None,
    esn0: Numbers | None = None,
    tx_power_dbm: Numbers | None = None,
    noise_dbm: float | str | None = None,
    bandwidth: float | str | None = None,
    noise_figure_db: float | str | None = None,
    sweep: Sweeps | None = None,
    order: Words | None = None,
    receiver: str | None = None,
    antennas: float | str | None = None,
    combiner: str | None = None,
    csi_error: float | str | None = None,
    evm: float | str | None = None,
    sic_residual: float | str | None = None,
    method: Words | None = None,
    by_position: bool | None = None,
    tolerance: float | str | None = None,
    precision: float | str | None = None,
    max_trials: float | str | None = None,
    trials: float | str | None = None,
    confidence: float | str | None = None,
    seed: float | str | None = None,
    mixture: str | None = None,
    threads: float | str | None = None,
    total: bool | None = None,
    cases: Cases | None = None,
    user_names: Words | None = None,
    x: str | None = None,
    show: Sweeps | None = None,
    panels: str | None = None,
    overlay: Paths | None = None,
    xscale: str | None = None,
    yscale: str | None = None,
    xlim: Numbers | None = None,
    ylim: Numbers | None = None,
    xlabel: str | None = None,
    ylabel: str | None = None,
    legend: str | None = None,
    width: float | str | None = None,
    height_ratio: float | str | None = None,
    font: str | None = None,
    title: str | None = None,
    output: Paths | None = None,
    plot: Paths | None = None,
    checkpoint: Path | None = None,
    progress: bool | Callable[[float], object] | None = None,
    **unknown: NoReturn,
) -> Curves:
    """Compute the probability that each user's rate falls short of its target. It is ber with
    metric outage.

    Args:
        file: A study in TOML, or a JSON result to run again. Keywords override its keys.
        link: Whether the users send to the base station, or it sends to them. One of uplink,
            downlink. Default: uplink.
        access: All users at once, or in turns with the same total energy and data rate. One of
            noma, oma. Default: noma.
        ranks: Serve these ranks out of a pool, 1 being the weakest. The gains, distances, fading
            and shadowing are then the pool's.
        pool: The users in that pool, up to 1,000. One gain or distance then stands for all.
            Default: the length of the gains.
        rank_by: Whether the pool is sorted by its channels, or by its mean gains. One of channel,
            mean-gain. Default: channel.
        gain_db: Mean channel gain E|h|² of each user, in dB. Its length is the number of users.
        height: How far the base station stands above the users, in metres. Default: 0.
        path_loss_law: The gain at a distance d: d^-η, or 1/(1 + d^η). One of power, bounded.
            Default: power.
        distance: Each user's distance in metres, instead of its gain; or ring:R1:R2 for anywhere
            between two radii.
        path_loss_exponent: The gain falls as the distance to this power. Distances need it.
        path_loss_db: The path loss at 1 m, in dB. Default: 0.
        shadowing_db: The standard deviation of log-normal shadowing, for each user or one for all.
            A stated gain is then the median. Default: 0.
        channel: Your own complex draws of all channels, as draws × users or draws × users ×
            antennas, in .npy, .npz, .mat or text. FILE:NAME picks an array. It replaces the gains,
            the fading and the antennas. It may be the array itself.
        modulation: For each user, or one for all: bpsk, 4qam (qpsk), 8qam, 16qam, 64qam to 4096qam,
            4pam to 64pam, a rectangle such as 8x4qam, 8psk to 64psk, or your own as points:FILE.
            For points in an array, give nomaber.points(x).
        fading: For each user, or one for all: rayleigh, nakagami:M, rician:K (K linear), awgn
            (none), or samples as amplitudes:FILE or powers:FILE. For samples in an array, give
            nomaber.amplitudes(h) or nomaber.powers(p). Default: rayleigh.
        power: Linear power coefficients: by position under the dynamic order, else by user.
        power_db: The same in dB.
        power_ratio_db: The ratio between neighbouring powers, which then sum to 1.
        power_split: For two users: the powers A and 1 - A.
        channel_powers: The linear powers of each of those draws, as draws × users; under the
            dynamic order, by position. It may be the array itself.
        power_rule: How a trial's powers follow its channels: fixed, inverse:α, inverse-mean:α, or
            on the downlink targets, which takes target_rate. Default: fixed.
        target_rate: For outage, and the power rule targets: the rate in bit/s/Hz that each user
            needs, or one for all.
        payload: For packets: the bits of data in each, for each user or one for all.
        block_length: The symbols of a packet, which all users share.
        code: The LDPC code of 5G, or the normal approximation, which needs no modulation. One of
            ldpc, ideal. Default: ldpc.
        fades: The independent fades in a packet, or one for each symbol. Default: 1.
        decoder: The LDPC decoder: flooding belief propagation, or layered offset min-sum. One of
            sum-product, min-sum. Default: sum-product.
        iterations: The most iterations of that decoder, from 1 to 200. Default: 20.
        crc: Whether the LDPC code carries the standard's CRC beside the payload. One of standard,
            none. Default: standard.
        ebn0: Eb/N0 at the transmitter, in dB: a value, a list or start:step:stop. Default: 0:2:40.
        esn0: Es/N0 instead. Outage and rate take it, with the same default.
        tx_power_dbm: The transmit power instead, against a noise or a bandwidth. A user sends p
            times it. Default: 0:2:40.
        noise_dbm: The noise power. It makes the transmit power the axis.
        bandwidth: Or the bandwidth in Hz, for thermal noise of -174 dBm/Hz.
        noise_figure_db: What the receiver adds to that thermal noise. Default: 0.
        sweep: Settings of the link to vary, each with its values, such as {"receiver": ["sic",
            "joint-ml"]}.
        order: Decoding orders: dynamic, fixed, received-power, and on the uplink sinr. Default:
            dynamic; received-power on the downlink.
        receiver: sic, perfect-sic, joint-ml, linear, which cancels nothing, or for outage and
            packets iterative-sic. Default: sic.
        antennas: Antennas at each receiver. Default: 1.
        combiner: How an uplink's antennas are combined: by maximum ratio, zero-forcing or least
            mean square error. One of mrc, zf, mmse. Default: mrc.
        csi_error: The share of each channel's power that the receiver does not know. Default: 0.
        evm: The transmitters' root-mean-square distortion, as a share of their amplitude. It is
            never cancelled. Default: 0.
        sic_residual: For outage, rate and the code ideal: the share of each cancelled signal's
            power that stays as interference. Default: 0.
        method: exact, paper, asymptote, montecarlo, importance; or auto: exact where it is quick,
            else importance, and montecarlo for a mean rate and for what neither covers. Default:
            auto.
        by_position: Give the rate in each decoding position.
        tolerance: Relative error of exact, from 1e-8 to 0.1. Default: 1e-4.
        precision: A simulation stops when every interval has this relative half-width. It is 0.1
            for a BLER, and for a throughput 0.01 of the payload's rate. Default: 0.05.
        max_trials: A simulation stops here at the latest. Packets get a few seconds of work for a
            point. Default: 1e8.
        trials: Exactly this many trials for each point, instead.
        confidence: Confidence of the intervals. Default: 0.95.
        seed: Chooses the random numbers. The result depends on it, never on the threads. Default:
            1.
        mixture: The real-part densities that the paper method uses. One of exact, fit. Default:
            exact.
        threads: The most threads to use. Default: all cores.
        total: Also give the user all: the rate over all bits or symbols, the chance that anyone is
            in outage or loses a packet, or the sum rate.
        cases: Named variants of the study. Each has a name, and the settings that differ.
        user_names: What figures and tables call the users. The CSV keeps their numbers.
        x: The horizontal axis: snr, a swept setting, case, order or user. Default: that with the
            most numbers.
        show: Draw only these, as in user=1 or order=fixed,dynamic. Several may be given. Default:
            all.
        panels: A panel for each value of user, case, order or a swept setting, with shared axes.
        overlay: Also draw your own curves, from any file that check reads. Several may be given.
        xscale: The scale of the horizontal axis. One of linear, log. Default: log for values such
            as 0.001, 0.01, 0.1.
        yscale: The scale of the vertical axis. One of linear, log. Default: log for a probability.
        xlim: The limits of the horizontal axis. Default: from the data.
        ylim: The limits of the vertical axis. Default: from the data.
        xlabel: The label of the horizontal axis.
        ylabel: The label of the vertical axis.
        legend: best, a corner such as lower-left, below, or none. One of best, lower-left,
            upper-right, upper-left, lower-right, below, none. Default: best.
        width: The figure's width. An IEEE page has 7.16. Default: 3.5.
        height_ratio: The figure's height over its width. Default: to suit its panels.
        font: The figure's font. One of serif, sans. Default: serif.
        title: A title for figures.
        output: Also write the results to a .csv or .json file. Several may be given.
        plot: Draw a figure as .png, .svg, .pdf or .tex (pgfplots). Several may be given.
        checkpoint: Keep finished work in this folder, and go on from what is there.
        progress: Whether a long call shows a bar, or a function to be told the share done. Default:
            a bar on a terminal and in a notebook.
    """
    return ask(Curves, "outage", locals())


def rate(
    file: Path | None = None,
    *,
    link: str | None = None,
    access: str | None = None,
    ranks: Numbers | None = None,
    pool: float | str | None = None,
    rank_by: str | None = None,
    gain_db: Numbers | None = None,
    height: float | str | None = None,
    path_loss_law: str | None = None,
    distance: Places | None = None,
    path_loss_exponent: float | str | None = None,
    path_loss_db: float | str | None = None,
    shadowing_db: Numbers | None = None,
    channel: Draws | None = None,
    modulation: Modulations | None = None,
    fading: Fadings | None = None,
    power: Numbers | None = None,
    power_db: Numbers | None = None,
    power_ratio_db: float | str | None = None,
    power_split: float | str | None = None,
    channel_powers: Draws | None = None,
    power_rule: str | None = None,
    target_rate: Numbers | None = None,
    payload: Numbers | None = None,
    block_length: float | str | None = None,
    code: str | None = None,
    fades: str | None = None,
    decoder: str | None = None,
    iterations: float | str | None = None,
    crc: str | None = None,
    ebn0: Numbers | None = None,
    esn0: Numbers | None = None,
    tx_power_dbm: Numbers | None = None,
    noise_dbm: float | str | None = None,
    bandwidth: float | str | None = None,
    noise_figure_db: float | str | None = None,
    sweep: Sweeps | None = None,
    order: Words | None = None,
    receiver: str | None = None,
    antennas: float | str | None = None,
    combiner: str | None = None,
    csi_error: float | str | None = None,
    evm: float | str | None = None,
    sic_residual: float | str | None = None,
    method: Words | None = None,
    by_position: bool | None = None,
    tolerance: float | str | None = None,
    precision: float | str | None = None,
    max_trials: float | str | None = None,
    trials: float | str | None = None,
    confidence: float | str | None = None,
    seed: float | str | None = None,
    mixture: str | None = None,
    threads: float | str | None = None,
    total: bool | None = None,
    cases: Cases | None = None,
    user_names: Words | None = None,
    x: str | None = None,
    show: Sweeps | None = None,
    panels: str | None = None,
    overlay: Paths | None = None,
    xscale: str | None = None,
    yscale: str | None = None,
    xlim: Numbers | None = None,
    ylim: Numbers | None = None,
    xlabel: str | None = None,
    ylabel: str | None = None,
    legend: str | None = None,
    width: float | str | None = None,
    height_ratio: float | str | None = None,
    font: str | None = None,
    title: str | None = None,
    output: Paths | None = None,
    plot: Paths | None = None,
    checkpoint: Path | None = None,
    progress: bool | Callable[[float], object] | None = None,
    **unknown: NoReturn,
) -> Curves:
    """Compute each user's mean rate in bit/s/Hz. It is ber with metric rate.

    Args:
        file: A study in TOML, or a JSON result to run again. Keywords override its keys.
        link: Whether the users send to the base station, or it sends to them. One of uplink,
            downlink. Default: uplink.
        access: All users at once, or in turns with the same total energy and data rate. One of
            noma, oma. Default: noma.
        ranks: Serve these ranks out of a pool, 1 being the weakest. The gains, distances, fading
            and shadowing are then the pool's.
        pool: The users in that pool, up to 1,000. One gain or distance then stands for all.
            Default: the length of the gains.
        rank_by: Whether the pool is sorted by its channels, or by its mean gains. One of channel,
            mean-gain. Default: channel.
        gain_db: Mean channel gain E|h|² of each user, in dB. Its length is the number of users.
        height: How far the base station stands above the users, in metres. Default: 0.
        path_loss_law: The gain at a distance d: d^-η, or 1/(1 + d^η). One of power, bounded.
            Default: power.
        distance: Each user's distance in metres, instead of its gain; or ring:R1:R2 for anywhere
            between two radii.
        path_loss_exponent: The gain falls as the distance to this power. Distances need it.
        path_loss_db: The path loss at 1 m, in dB. Default: 0.
        shadowing_db: The standard deviation of log-normal shadowing, for each user or one for all.
            A stated gain is then the median. Default: 0.
        channel: Your own complex draws of all channels, as draws × users or draws × users ×
            antennas, in .npy, .npz, .mat or text. FILE:NAME picks an array. It replaces the gains,
            the fading and the antennas. It may be the array itself.
        modulation: For each user, or one for all: bpsk, 4qam (qpsk), 8qam, 16qam, 64qam to 4096qam,
            4pam to 64pam, a rectangle such as 8x4qam, 8psk to 64psk, or your own as points:FILE.
            For points in an array, give nomaber.points(x).
        fading: For each user, or one for all: rayleigh, nakagami:M, rician:K (K linear), awgn
            (none), or samples as amplitudes:FILE or powers:FILE. For samples in an array, give
            nomaber.amplitudes(h) or nomaber.powers(p). Default: rayleigh.
        power: Linear power coefficients: by position under the dynamic order, else by user.
        power_db: The same in dB.
        power_ratio_db: The ratio between neighbouring powers, which then sum to 1.
        power_split: For two users: the powers A and 1 - A.
        channel_powers: The linear powers of each of those draws, as draws × users; under the
            dynamic order, by position. It may be the array itself.
        power_rule: How a trial's powers follow its channels: fixed, inverse:α, inverse-mean:α, or
            on the downlink targets, which takes target_rate. Default: fixed.
        target_rate: For outage, and the power rule targets: the rate in bit/s/Hz that each user
            needs, or one for all.
        payload: For packets: the bits of data in each, for each user or one for all.
        block_length: The symbols of a packet, which all users share.
        code: The LDPC code of 5G, or the normal approximation, which needs no modulation. One of
            ldpc, ideal. Default: ldpc.
        fades: The independent fades in a packet, or one for each symbol. Default: 1.
        decoder: The LDPC decoder: flooding belief propagation, or layered offset min-sum. One of
            sum-product, min-sum. Default: sum-product.
        iterations: The most iterations of that decoder, from 1 to 200. Default: 20.
        crc: Whether the LDPC code carries the standard's CRC beside the payload. One of standard,
            none. Default: standard.
        ebn0: Eb/N0 at the transmitter, in dB: a value, a list or start:step:stop. Default: 0:2:40.
        esn0: Es/N0 instead. Outage and rate take it, with the same default.
        tx_power_dbm: The transmit power instead, against a noise or a bandwidth. A user sends p
            times it. Default: 0:2:40.
        noise_dbm: The noise power. It makes the transmit power the axis.
        bandwidth: Or the bandwidth in Hz, for thermal noise of -174 dBm/Hz.
        noise_figure_db: What the receiver adds to that thermal noise. Default: 0.
        sweep: Settings of the link to vary, each with its values, such as {"receiver": ["sic",
            "joint-ml"]}.
        order: Decoding orders: dynamic, fixed, received-power, and on the uplink sinr. Default:
            dynamic; received-power on the downlink.
        receiver: sic, perfect-sic, joint-ml, linear, which cancels nothing, or for outage and
            packets iterative-sic. Default: sic.
        antennas: Antennas at each receiver. Default: 1.
        combiner: How an uplink's antennas are combined: by maximum ratio, zero-forcing or least
            mean square error. One of mrc, zf, mmse. Default: mrc.
        csi_error: The share of each channel's power that the receiver does not know. Default: 0.
        evm: The transmitters' root-mean-square distortion, as a share of their amplitude. It is
            never cancelled. Default: 0.
        sic_residual: For outage, rate and the code ideal: the share of each cancelled signal's
            power that stays as interference. Default: 0.
        method: exact, paper, asymptote, montecarlo, importance; or auto: exact where it is quick,
            else importance, and montecarlo for a mean rate and for what neither covers. Default:
            auto.
        by_position: Give the rate in each decoding position.
        tolerance: Relative error of exact, from 1e-8 to 0.1. Default: 1e-4.
        precision: A simulation stops when every interval has this relative half-width. It is 0.1
            for a BLER, and for a throughput 0.01 of the payload's rate. Default: 0.05.
        max_trials: A simulation stops here at the latest. Packets get a few seconds of work for a
            point. Default: 1e8.
        trials: Exactly this many trials for each point, instead.
        confidence: Confidence of the intervals. Default: 0.95.
        seed: Chooses the random numbers. The result depends on it, never on the threads. Default:
            1.
        mixture: The real-part densities that the paper method uses. One of exact, fit. Default:
            exact.
        threads: The most threads to use. Default: all cores.
        total: Also give the user all: the rate over all bits or symbols, the chance that anyone is
            in outage or loses a packet, or the sum rate.
        cases: Named variants of the study. Each has a name, and the settings that differ.
        user_names: What figures and tables call the users. The CSV keeps their numbers.
        x: The horizontal axis: snr, a swept setting, case, order or user. Default: that with the
            most numbers.
        show: Draw only these, as in user=1 or order=fixed,dynamic. Several may be given. Default:
            all.
        panels: A panel for each value of user, case, order or a swept setting, with shared axes.
        overlay: Also draw your own curves, from any file that check reads. Several may be given.
        xscale: The scale of the horizontal axis. One of linear, log. Default: log for values such
            as 0.001, 0.01, 0.1.
        yscale: The scale of the vertical axis. One of linear, log. Default: log for a probability.
        xlim: The limits of the horizontal axis. Default: from the data.
        ylim: The limits of the vertical axis. Default: from the data.
        xlabel: The label of the horizontal axis.
        ylabel: The label of the vertical axis.
        legend: best, a corner such as lower-left, below, or none. One of best, lower-left,
            upper-right, upper-left, lower-right, below, none. Default: best.
        width: The figure's width. An IEEE page has 7.16. Default: 3.5.
        height_ratio: The figure's height over its width. Default: to suit its panels.
        font: The figure's font. One of serif, sans. Default: serif.
        title: A title for figures.
        output: Also write the results to a .csv or .json file. Several may be given.
        plot: Draw a figure as .png, .svg, .pdf or .tex (pgfplots). Several may be given.
        checkpoint: Keep finished work in this folder, and go on from what is there.
        progress: Whether a long call shows a bar, or a function to be told the share done. Default:
            a bar on a terminal and in a notebook.
    """
    return ask(Curves, "rate", locals())


def bler(
    file: Path | None = None,
    *,
    link: str | None = None,
    access: str | None = None,
    ranks: Numbers | None = None,
    pool: float | str | None = None,
    rank_by: str | None = None,
    gain_db: Numbers | None = None,
    height: float | str | None = None,
    path_loss_law: str | None = None,
    distance: Places | None = None,
    path_loss_exponent: float | str | None = None,
    path_loss_db: float | str | None = None,
    shadowing_db: Numbers | None = None,
    channel: Draws | None = None,
    modulation: Modulations | None = None,
    fading: Fadings | None = None,
    power: Numbers | None = None,
    power_db: Numbers | None = None,
    power_ratio_db: float | str | None = None,
    power_split: float | str | None = None,
    channel_powers: Draws | None = None,
    power_rule: str | None = None,
    target_rate: Numbers | None = None,
    payload: Numbers | None = None,
    block_length: float | str | None = None,
    code: str | None = None,
    fades: str | None = None,
    decoder: str | None = None,
    iterations: float | str | None = None,
    crc: str | None = None,
    ebn0: Numbers | None = None,
    esn0: Numbers | None = None,
    tx_power_dbm: Numbers | None = None,
    noise_dbm: float | str | None = None,
    bandwidth: float | str | None = None,
    noise_figure_db: float | str | None = None,
    sweep: Sweeps | None = None,
    order: Words | None = None,
    receiver: str | None = None,
    antennas: float | str | None = None,
    combiner: str | None = None,
    csi_error: float | str | None = None,
    evm: float | str | None = None,
    sic_residual: float | str | None = None,
    method: Words | None = None,
    by_position: bool | None = None,
    tolerance: float | str | None = None,
    precision: float | str | None = None,
    max_trials: float | str | None = None,
    trials: float | str | None = None,
    confidence: float | str | None = None,
    seed: float | str | None = None,
    mixture: str | None = None,
    threads: float | str | None = None,
    total: bool | None = None,
    cases: Cases | None = None,
    user_names: Words | None = None,
    x: str | None = None,
    show: Sweeps | None = None,
    panels: str | None = None,
    overlay: Paths | None = None,
    xscale: str | None = None,
    yscale: str | None = None,
    xlim: Numbers | None = None,
    ylim: Numbers | None = None,
    xlabel: str | None = None,
    ylabel: str | None = None,
    legend: str | None = None,
    width: float | str | None = None,
    height_ratio: float | str | None = None,
    font: str | None = None,
    title: str | None = None,
    output: Paths | None = None,
    plot: Paths | None = None,
    checkpoint: Path | None = None,
    progress: bool | Callable[[float], object] | None = None,
    **unknown: NoReturn,
) -> Curves:
    """Compute the share of each user's packets that are lost, with the 5G code or the normal
    approximation. It is ber with metric bler.

    Args:
        file: A study in TOML, or a JSON result to run again. Keywords override its keys.
        link: Whether the users send to the base station, or it sends to them. One of uplink,
            downlink. Default: uplink.
        access: All users at once, or in turns with the same total energy and data rate. One of
            noma, oma. Default: noma.
        ranks: Serve these ranks out of a pool, 1 being the weakest. The gains, distances, fading
            and shadowing are then the pool's.
        pool: The users in that pool, up to 1,000. One gain or distance then stands for all.
            Default: the length of the gains.
        rank_by: Whether the pool is sorted by its channels, or by its mean gains. One of channel,
            mean-gain. Default: channel.
        gain_db: Mean channel gain E|h|² of each user, in dB. Its length is the number of users.
        height: How far the base station stands above the users, in metres. Default: 0.
        path_loss_law: The gain at a distance d: d^-η, or 1/(1 + d^η). One of power, bounded.
            Default: power.
        distance: Each user's distance in metres, instead of its gain; or ring:R1:R2 for anywhere
            between two radii.
        path_loss_exponent: The gain falls as the distance to this power. Distances need it.
        path_loss_db: The path loss at 1 m, in dB. Default: 0.
        shadowing_db: The standard deviation of log-normal shadowing, for each user or one for all.
            A stated gain is then the median. Default: 0.
        channel: Your own complex draws of all channels, as draws × users or draws × users ×
            antennas, in .npy, .npz, .mat or text. FILE:NAME picks an array. It replaces the gains,
            the fading and the antennas. It may be the array itself.
        modulation: For each user, or one for all: bpsk, 4qam (qpsk), 8qam, 16qam, 64qam to 4096qam,
            4pam to 64pam, a rectangle such as 8x4qam, 8psk to 64psk, or your own as points:FILE.
            For points in an array, give nomaber.points(x).
        fading: For each user, or one for all: rayleigh, nakagami:M, rician:K (K linear), awgn
            (none), or samples as amplitudes:FILE or powers:FILE. For samples in an array, give
            nomaber.amplitudes(h) or nomaber.powers(p). Default: rayleigh.
        power: Linear power coefficients: by position under the dynamic order, else by user.
        power_db: The same in dB.
        power_ratio_db: The ratio between neighbouring powers, which then sum to 1.
        power_split: For two users: the powers A and 1 - A.
        channel_powers: The linear powers of each of those draws, as draws × users; under the
            dynamic order, by position. It may be the array itself.
        power_rule: How a trial's powers follow its channels: fixed, inverse:α, inverse-mean:α, or
            on the downlink targets, which takes target_rate. Default: fixed.
        target_rate: For outage, and the power rule targets: the rate in bit/s/Hz that each user
            needs, or one for all.
        payload: For packets: the bits of data in each, for each user or one for all.
        block_length: The symbols of a packet, which all users share.
        code: The LDPC code of 5G, or the normal approximation, which needs no modulation. One of
            ldpc, ideal. Default: ldpc.
        fades: The independent fades in a packet, or one for each symbol. Default: 1.
        decoder: The LDPC decoder: flooding belief propagation, or layered offset min-sum. One of
            sum-product, min-sum. Default: sum-product.
        iterations: The most iterations of that decoder, from 1 to 200. Default: 20.
        crc: Whether the LDPC code carries the standard's CRC beside the payload. One of standard,
            none. Default: standard.
        ebn0: Eb/N0 at the transmitter, in dB: a value, a list or start:step:stop. Default: 0:2:40.
        esn0: Es/N0 instead. Outage and rate take it, with the same default.
        tx_power_dbm: The transmit power instead, against a noise or a bandwidth. A user sends p
            times it. Default: 0:2:40.
        noise_dbm: The noise power. It makes the transmit power the axis.
        bandwidth: Or the bandwidth in Hz, for thermal noise of -174 dBm/Hz.
        noise_figure_db: What the receiver adds to that thermal noise. Default: 0.
        sweep: Settings of the link to vary, each with its values, such as {"receiver": ["sic",
            "joint-ml"]}.
        order: Decoding orders: dynamic, fixed, received-power, and on the uplink sinr. Default:
            dynamic; received-power on the downlink.
        receiver: sic, perfect-sic, joint-ml, linear, which cancels nothing, or for outage and
            packets iterative-sic. Default: sic.
        antennas: Antennas at each receiver. Default: 1.
        combiner: How an uplink's antennas are combined: by maximum ratio, zero-forcing or least
            mean square error. One of mrc, zf, mmse. Default: mrc.
        csi_error: The share of each channel's power that the receiver does not know. Default: 0.
        evm: The transmitters' root-mean-square distortion, as a share of their amplitude. It is
            never cancelled. Default: 0.
        sic_residual: For outage, rate and the code ideal: the share of each cancelled signal's
            power that stays as interference. Default: 0.
        method: exact, paper, asymptote, montecarlo, importance; or auto: exact where it is quick,
            else importance, and montecarlo for a mean rate and for what neither covers. Default:
            auto.
        by_position: Give the rate in each decoding position.
        tolerance: Relative error of exact, from 1e-8 to 0.1. Default: 1e-4.
        precision: A simulation stops when every interval has this relative half-width. It is 0.1
            for a BLER, and for a throughput 0.01 of the payload's rate. Default: 0.05.
        max_trials: A simulation stops here at the latest. Packets get a few seconds of work for a
            point. Default: 1e8.
        trials: Exactly this many trials for each point, instead.
        confidence: Confidence of the intervals. Default: 0.95.
        seed: Chooses the random numbers. The result depends on it, never on the threads. Default:
            1.
        mixture: The real-part densities that the paper method uses. One of exact, fit. Default:
            exact.
        threads: The most threads to use. Default: all cores.
        total: Also give the user all: the rate over all bits or symbols, the chance that anyone is
            in outage or loses a packet, or the sum rate.
        cases: Named variants of the study. Each has a name, and the settings that differ.
        user_names: What figures and tables call the users. The CSV keeps their numbers.
        x: The horizontal axis: snr, a swept setting, case, order or user. Default: that with the
            most numbers.
        show: Draw only these, as in user=1 or order=fixed,dynamic. Several may be given. Default:
            all.
        panels: A panel for each value of user, case, order or a swept setting, with shared axes.
        overlay: Also draw your own curves, from any file that check reads. Several may be given.
        xscale: The scale of the horizontal axis. One of linear, log. Default: log for values such
            as 0.001, 0.01, 0.1.
        yscale: The scale of the vertical axis. One of linear, log. Default: log for a probability.
        xlim: The limits of the horizontal axis. Default: from the data.
        ylim: The limits of the vertical axis. Default: from the data.
        xlabel: The label of the horizontal axis.
        ylabel: The label of the vertical axis.
        legend: best, a corner such as lower-left, below, or none. One of best, lower-left,
            upper-right, upper-left, lower-right, below, none. Default: best.
        width: The figure's width. An IEEE page has 7.16. Default: 3.5.
        height_ratio: The figure's height over its width. Default: to suit its panels.
        font: The figure's font. One of serif, sans. Default: serif.
        title: A title for figures.
        output: Also write the results to a .csv or .json file. Several may be given.
        plot: Draw a figure as .png, .svg, .pdf or .tex (pgfplots). Several may be given.
        checkpoint: Keep finished work in this folder, and go on from what is there.
        progress: Whether a long call shows a bar, or a function to be told the share done. Default:
            a bar on a terminal and in a notebook.
    """
    return ask(Curves, "bler", locals())


def throughput(
    file: Path | None = None,
    *,
    link: str | None = None,
    access: str | None = None,
    ranks: Numbers | None = None,
    pool: float | str | None = None,
    rank_by: str | None = None,
    gain_db: Numbers | None = None,
    height: float | str | None = None,
    path_loss_law: str | None = None,
    distance: Places | None = None,
    path_loss_exponent: float | str | None = None,
    path_loss_db: float | str | None = None,
    shadowing_db: Numbers | None = None,
    channel: Draws | None = None,
    modulation: Modulations | None = None,
    fading: Fadings | None = None,
    power: Numbers | None = None,
    power_db: Numbers | None = None,
    power_ratio_db: float | str | None = None,
    power_split: float | str | None = None,
    channel_powers: Draws | None = None,
    power_rule: str | None = None,
    target_rate: Numbers | None = None,
    payload: Numbers | None = None,
    block_length: float | str | None = None,
    code: str | None = None,
    fades: str | None = None,
    decoder: str | None = None,
    iterations: float | str | None = None,
    crc: str | None = None,
    ebn0: Numbers | None = None,
    esn0: Numbers | None = None,
    tx_power_dbm: Numbers | None = None,
    noise_dbm: float | str | None = None,
    bandwidth: float | str | None = None,
    noise_figure_db: float | str | None = None,
    sweep: Sweeps | None = None,
    order: Words | None = None,
    receiver: str | None = None,
    antennas: float | str | None = None,
    combiner: str | None = None,
    csi_error: float | str | None = None,
    evm: float | str | None = None,
    sic_residual: float | str | None = None,
    method: Words | None = None,
    by_position: bool | None = None,
    tolerance: float | str | None = None,
    precision: float | str | None = None,
    max_trials: float | str | None = None,
    trials: float | str | None = None,
    confidence: float | str | None = None,
    seed: float | str | None = None,
    mixture: str | None = None,
    threads: float | str | None = None,
    total: bool | None = None,
    cases: Cases | None = None,
    user_names: Words | None = None,
    x: str | None = None,
    show: Sweeps | None = None,
    panels: str | None = None,
    overlay: Paths | None = None,
    xscale: str | None = None,
    yscale: str | None = None,
    xlim: Numbers | None = None,
    ylim: Numbers | None = None,
    xlabel: str | None = None,
    ylabel: str | None = None,
    legend: str | None = None,
    width: float | str | None = None,
    height_ratio: float | str | None = None,
    font: str | None = None,
    title: str | None = None,
    output: Paths | None = None,
    plot: Paths | None = None,
    checkpoint: Path | None = None,
    progress: bool | Callable[[float], object] | None = None,
    **unknown: NoReturn,
) -> Curves:
    """Compute the payload that arrives from each user, in bit/s/Hz. It is ber with metric
    throughput.

    Args:
        file: A study in TOML, or a JSON result to run again. Keywords override its keys.
        link: Whether the users send to the base station, or it sends to them. One of uplink,
            downlink. Default: uplink.
        access: All users at once, or in turns with the same total energy and data rate. One of
            noma, oma. Default: noma.
        ranks: Serve these ranks out of a pool, 1 being the weakest. The gains, distances, fading
            and shadowing are then the pool's.
        pool: The users in that pool, up to 1,000. One gain or distance then stands for all.
            Default: the length of the gains.
        rank_by: Whether the pool is sorted by its channels, or by its mean gains. One of channel,
            mean-gain. Default: channel.
        gain_db: Mean channel gain E|h|² of each user, in dB. Its length is the number of users.
        height: How far the base station stands above the users, in metres. Default: 0.
        path_loss_law: The gain at a distance d: d^-η, or 1/(1 + d^η). One of power, bounded.
            Default: power.
        distance: Each user's distance in metres, instead of its gain; or ring:R1:R2 for anywhere
            between two radii.
        path_loss_exponent: The gain falls as the distance to this power. Distances need it.
        path_loss_db: The path loss at 1 m, in dB. Default: 0.
        shadowing_db: The standard deviation of log-normal shadowing, for each user or one for all.
            A stated gain is then the median. Default: 0.
        channel: Your own complex draws of all channels, as draws × users or draws × users ×
            antennas, in .npy, .npz, .mat or text. FILE:NAME picks an array. It replaces the gains,
            the fading and the antennas. It may be the array itself.
        modulation: For each user, or one for all: bpsk, 4qam (qpsk), 8qam, 16qam, 64qam to 4096qam,
            4pam to 64pam, a rectangle such as 8x4qam, 8psk to 64psk, or your own as points:FILE.
            For points in an array, give nomaber.points(x).
        fading: For each user, or one for all: rayleigh, nakagami:M, rician:K (K linear), awgn
            (none), or samples as amplitudes:FILE or powers:FILE. For samples in an array, give
            nomaber.amplitudes(h) or nomaber.powers(p). Default: rayleigh.
        power: Linear power coefficients: by position under the dynamic order, else by user.
        power_db: The same in dB.
        power_ratio_db: The ratio between neighbouring powers, which then sum to 1.
        power_split: For two users: the powers A and 1 - A.
        channel_powers: The linear powers of each of those draws, as draws × users; under the
            dynamic order, by position. It may be the array itself.
        power_rule: How a trial's powers follow its channels: fixed, inverse:α, inverse-mean:α, or
            on the downlink targets, which takes target_rate. Default: fixed.
        target_rate: For outage, and the power rule targets: the rate in bit/s/Hz that each user
            needs, or one for all.
        payload: For packets: the bits of data in each, for each user or one for all.
        block_length: The symbols of a packet, which all users share.
        code: The LDPC code of 5G, or the normal approximation, which needs no modulation. One of
            ldpc, ideal. Default: ldpc.
        fades: The independent fades in a packet, or one for each symbol. Default: 1.
        decoder: The LDPC decoder: flooding belief propagation, or layered offset min-sum. One of
            sum-product, min-sum. Default: sum-product.
        iterations: The most iterations of that decoder, from 1 to 200. Default: 20.
        crc: Whether the LDPC code carries the standard's CRC beside the payload. One of standard,
            none. Default: standard.
        ebn0: Eb/N0 at the transmitter, in dB: a value, a list or start:step:stop. Default: 0:2:40.
        esn0: Es/N0 instead. Outage and rate take it, with the same default.
        tx_power_dbm: The transmit power instead, against a noise or a bandwidth. A user sends p
            times it. Default: 0:2:40.
        noise_dbm: The noise power. It makes the transmit power the axis.
        bandwidth: Or the bandwidth in Hz, for thermal noise of -174 dBm/Hz.
        noise_figure_db: What the receiver adds to that thermal noise. Default: 0.
        sweep: Settings of the link to vary, each with its values, such as {"receiver": ["sic",
            "joint-ml"]}.
        order: Decoding orders: dynamic, fixed, received-power, and on the uplink sinr. Default:
            dynamic; received-power on the downlink.
        receiver: sic, perfect-sic, joint-ml, linear, which cancels nothing, or for outage and
            packets iterative-sic. Default: sic.
        antennas: Antennas at each receiver. Default: 1.
        combiner: How an uplink's antennas are combined: by maximum ratio, zero-forcing or least
            mean square error. One of mrc, zf, mmse. Default: mrc.
        csi_error: The share of each channel's power that the receiver does not know. Default: 0.
        evm: The transmitters' root-mean-square distortion, as a share of their amplitude. It is
            never cancelled. Default: 0.
        sic_residual: For outage, rate and the code ideal: the share of each cancelled signal's
            power that stays as interference. Default: 0.
        method: exact, paper, asymptote, montecarlo, importance; or auto: exact where it is quick,
            else importance, and montecarlo for a mean rate and for what neither covers. Default:
            auto.
        by_position: Give the rate in each decoding position.
        tolerance: Relative error of exact, from 1e-8 to 0.1. Default: 1e-4.
        precision: A simulation stops when every interval has this relative half-width. It is 0.1
            for a BLER, and for a throughput 0.01 of the payload's rate. Default: 0.05.
        max_trials: A simulation stops here at the latest. Packets get a few seconds of work for a
            point. Default: 1e8.
        trials: Exactly this many trials for each point, instead.
        confidence: Confidence of the intervals. Default: 0.95.
        seed: Chooses the random numbers. The result depends on it, never on the threads. Default:
            1.
        mixture: The real-part densities that the paper method uses. One of exact, fit. Default:
            exact.
        threads: The most threads to use. Default: all cores.
        total: Also give the user all: the rate over all bits or symbols, the chance that anyone is
            in outage or loses a packet, or the sum rate.
        cases: Named variants of the study. Each has a name, and the settings that differ.
        user_names: What figures and tables call the users. The CSV keeps their numbers.
        x: The horizontal axis: snr, a swept setting, case, order or user. Default: that with the
            most numbers.
        show: Draw only these, as in user=1 or order=fixed,dynamic. Several may be given. Default:
            all.
        panels: A panel for each value of user, case, order or a swept setting, with shared axes.
        overlay: Also draw your own curves, from any file that check reads. Several may be given.
        xscale: The scale of the horizontal axis. One of linear, log. Default: log for values such
            as 0.001, 0.01, 0.1.
        yscale: The scale of the vertical axis. One of linear, log. Default: log for a probability.
        xlim: The limits of the horizontal axis. Default: from the data.
        ylim: The limits of the vertical axis. Default: from the data.
        xlabel: The label of the horizontal axis.
        ylabel: The label of the vertical axis.
        legend: best, a corner such as lower-left, below, or none. One of best, lower-left,
            upper-right, upper-left, lower-right, below, none. Default: best.
        width: The figure's width. An IEEE page has 7.16. Default: 3.5.
        height_ratio: The figure's height over its width. Default: to suit its panels.
        font: The figure's font. One of serif, sans. Default: serif.
        title: A title for figures.
        output: Also write the results to a .csv or .json file. Several may be given.
        plot: Draw a figure as .png, .svg, .pdf or .tex (pgfplots). Several may be given.
        checkpoint: Keep finished work in this folder, and go on from what is there.
        progress: Whether a long call shows a bar, or a function to be told the share done. Default:
            a bar on a terminal and in a notebook.
    """
    return ask(Curves, "throughput", locals())


def check(
    snr: ArrayLike | Path,
    rates: ArrayLike | None = None,
    *,
    link: str | None = None,
    access: str | None = None,
    ranks: Numbers | None = None,
    pool: float | str | None = None,
    rank_by: str | None = None,
    gain_db: Numbers | None = None,
    height: float | str | None = None,
    path_loss_law: str | None = None,
    distance: Places | None = None,
    path_loss_exponent: float | str | None = None,
    path_loss_db: float | str | None = None,
    shadowing_db: Numbers | None = None,
    channel: Draws | None = None,
    modulation: Modulations | None = None,
    fading: Fadings | None = None,
    power: Numbers | None = None,
    power_db: Numbers | None = None,
    power_ratio_db: float | str | None = None,
    power_split: float | str | None = None,
    channel_powers: Draws | None = None,
    power_rule: str | None = None,
    target_rate: Numbers | None = None,
    payload: Numbers | None = None,
    block_length: float | str | None = None,
    code: str | None = None,
    fades: str | None = None,
    decoder: str | None = None,
    iterations: float | str | None = None,
    crc: str | None = None,
    order: Words | None = None,
    receiver: str | None = None,
    antennas: float | str | None = None,
    combiner: str | None = None,
    csi_error: float | str | None = None,
    evm: float | str | None = None,
    sic_residual: float | str | None = None,
    ebn0: Numbers | None = None,
    esn0: Numbers | None = None,
    tx_power_dbm: Numbers | None = None,
    noise_dbm: float | str | None = None,
    bandwidth: float | str | None = None,
    noise_figure_db: float | str | None = None,
    method: Words | None = None,
    metric: str | None = None,
    tolerance: float | str | None = None,
    precision: float | str | None = None,
    max_trials: float | str | None = None,
    trials: float | str | None = None,
    confidence: float | str | None = None,
    seed: float | str | None = None,
    threads: float | str | None = None,
    study: Path | None = None,
    columns: Words | None = None,
    curve_user: int | str | None = None,
    curve_select: Words | None = None,
    curve_trials: float | str | None = None,
    curve_errors: float | str | None = None,
    title: str | None = None,
    user_names: Words | None = None,
    x: str | None = None,
    show: Sweeps | None = None,
    panels: str | None = None,
    overlay: Paths | None = None,
    xscale: str | None = None,
    yscale: str | None = None,
    xlim: Numbers | None = None,
    ylim: Numbers | None = None,
    xlabel: str | None = None,
    ylabel: str | None = None,
    legend: str | None = None,
    width: float | str | None = None,
    height_ratio: float | str | None = None,
    font: str | None = None,
    output: Paths | None = None,
    plot: Paths | None = None,
    progress: bool | Callable[[float], object] | None = None,
    **unknown: NoReturn,
) -> Check:
    """Is my simulator right? Compare your curve with ours, and name the mistake if they differ.

    Args:
        snr: Your SNRs. They are Eb/N0 in dB, unless you also give esn0 or a noise in dBm. Or a file
            that holds your curve.
        rates: Your values, as points by users. NaN is a point that was not measured.
        link: Whether the users send to the base station, or it sends to them. One of uplink,
            downlink. Default: uplink.
        access: All users at once, or in turns with the same total energy and data rate. One of
            noma, oma. Default: noma.
        ranks: Serve these ranks out of a pool, 1 being the weakest. The gains, distances, fading
            and shadowing are then the pool's.
        pool: The users in that pool, up to 1,000. One gain or distance then stands for all.
            Default: the length of the gains.
        rank_by: Whether the pool is sorted by its channels, or by its mean gains. One of channel,
            mean-gain. Default: channel.
        gain_db: Mean channel gain E|h|² of each user, in dB. Its length is the number of users.
        height: How far the base station stands above the users, in metres. Default: 0.
        path_loss_law: The gain at a distance d: d^-η, or 1/(1 + d^η). One of power, bounded.
            Default: power.
        distance: Each user's distance in metres, instead of its gain; or ring:R1:R2 for anywhere
            between two radii.
        path_loss_exponent: The gain falls as the distance to this power. Distances need it.
        path_loss_db: The path loss at 1 m, in dB. Default: 0.
        shadowing_db: The standard deviation of log-normal shadowing, for each user or one for all.
            A stated gain is then the median. Default: 0.
        channel: Your own complex draws of all channels, as draws × users or draws × users ×
            antennas, in .npy, .npz, .mat or text. FILE:NAME picks an array. It replaces the gains,
            the fading and the antennas. It may be the array itself.
        modulation: For each user, or one for all: bpsk, 4qam (qpsk), 8qam, 16qam, 64qam to 4096qam,
            4pam to 64pam, a rectangle such as 8x4qam, 8psk to 64psk, or your own as points:FILE.
            For points in an array, give nomaber.points(x).
        fading: For each user, or one for all: rayleigh, nakagami:M, rician:K (K linear), awgn
            (none), or samples as amplitudes:FILE or powers:FILE. For samples in an array, give
            nomaber.amplitudes(h) or nomaber.powers(p). Default: rayleigh.
        power: Linear power coefficients: by position under the dynamic order, else by user.
        power_db: The same in dB.
        power_ratio_db: The ratio between neighbouring powers, which then sum to 1.
        power_split: For two users: the powers A and 1 - A.
        channel_powers: The linear powers of each of those draws, as draws × users; under the
            dynamic order, by position. It may be the array itself.
        power_rule: How a trial's powers follow its channels: fixed, inverse:α, inverse-mean:α, or
            on the downlink targets, which takes target_rate. Default: fixed.
        target_rate: For outage, and the power rule targets: the rate in bit/s/Hz that each user
            needs, or one for all.
        payload: For packets: the bits of data in each, for each user or one for all.
        block_length: The symbols of a packet, which all users share.
        code: The LDPC code of 5G, or the normal approximation, which needs no modulation. One of
            ldpc, ideal. Default: ldpc.
        fades: The independent fades in a packet, or one for each symbol. Default: 1.
        decoder: The LDPC decoder: flooding belief propagation, or layered offset min-sum. One of
            sum-product, min-sum. Default: sum-product.
        iterations: The most iterations of that decoder, from 1 to 200. Default: 20.
        crc: Whether the LDPC code carries the standard's CRC beside the payload. One of standard,
            none. Default: standard.
        order: Decoding orders: dynamic, fixed, received-power, and on the uplink sinr. Default:
            dynamic; received-power on the downlink.
        receiver: sic, perfect-sic, joint-ml, linear, which cancels nothing, or for outage and
            packets iterative-sic. Default: sic.
        antennas: Antennas at each receiver. Default: 1.
        combiner: How an uplink's antennas are combined: by maximum ratio, zero-forcing or least
            mean square error. One of mrc, zf, mmse. Default: mrc.
        csi_error: The share of each channel's power that the receiver does not know. Default: 0.
        evm: The transmitters' root-mean-square distortion, as a share of their amplitude. It is
            never cancelled. Default: 0.
        sic_residual: For outage, rate and the code ideal: the share of each cancelled signal's
            power that stays as interference. Default: 0.
        ebn0: Eb/N0 at the transmitter, in dB: a value, a list or start:step:stop. Default: 0:2:40.
        esn0: Es/N0 instead. Outage and rate take it, with the same default.
        tx_power_dbm: The transmit power instead, against a noise or a bandwidth. A user sends p
            times it. Default: 0:2:40.
        noise_dbm: The noise power. It makes the transmit power the axis.
        bandwidth: Or the bandwidth in Hz, for thermal noise of -174 dBm/Hz.
        noise_figure_db: What the receiver adds to that thermal noise. Default: 0.
        method: exact, paper, asymptote, montecarlo, importance; or auto: exact where it is quick,
            else importance, and montecarlo for a mean rate and for what neither covers. Default:
            auto.
        metric: ber, ser, outage, rate, bler or throughput: wrong bits or symbols, the probability
            of outage, the mean rate in bit/s/Hz, lost packets, or their payload in bit/s/Hz.
            Default: ber.
        tolerance: Relative error of exact, from 1e-8 to 0.1. Default: 1e-4.
        precision: A simulation stops when every interval has this relative half-width. It is 0.1
            for a BLER, and for a throughput 0.01 of the payload's rate. Default: 0.05.
        max_trials: A simulation stops here at the latest. Packets get a few seconds of work for a
            point. Default: 1e8.
        trials: Exactly this many trials for each point, instead.
        confidence: Confidence of the intervals. Default: 0.95.
        seed: Chooses the random numbers. The result depends on it, never on the threads. Default:
            1.
        threads: The most threads to use. Default: all cores.
        study: Take the study's options from a TOML file or a JSON result.
        columns: What each column is, if the header does not say: ebn0, esn0, dbm, ber1, ber2,
            outage1, rate1, errors1, trials, bits, user, scheme, skip.
        curve_user: Whose curve a single column of rates is: a user's number, all for their total,
            or mean.
        curve_select: Which sheet to read, or which rows, by their label in a column of schemes; or
            whether the rows or the columns of a square array are the curves.
        curve_trials: The trials (symbols of each user) behind each point of your curve.
        curve_errors: Or the errors behind each point. Default: from the file, else 100.
        title: A title for figures.
        user_names: What figures and tables call the users. The CSV keeps their numbers.
        x: The horizontal axis: snr, a swept setting, case, order or user. Default: that with the
            most numbers.
        show: Draw only these, as in user=1 or order=fixed,dynamic. Several may be given. Default:
            all.
        panels: A panel for each value of user, case, order or a swept setting, with shared axes.
        overlay: Also draw your own curves, from any file that check reads. Several may be given.
        xscale: The scale of the horizontal axis. One of linear, log. Default: log for values such
            as 0.001, 0.01, 0.1.
        yscale: The scale of the vertical axis. One of linear, log. Default: log for a probability.
        xlim: The limits of the horizontal axis. Default: from the data.
        ylim: The limits of the vertical axis. Default: from the data.
        xlabel: The label of the horizontal axis.
        ylabel: The label of the vertical axis.
        legend: best, a corner such as lower-left, below, or none. One of best, lower-left,
            upper-right, upper-left, lower-right, below, none. Default: best.
        width: The figure's width. An IEEE page has 7.16. Default: 3.5.
        height_ratio: The figure's height over its width. Default: to suit its panels.
        font: The figure's font. One of serif, sans. Default: serif.
        output: Also write the results to a .csv or .json file. Several may be given.
        plot: Draw a figure as .png, .svg, .pdf or .tex (pgfplots). Several may be given.
        progress: Whether a long call shows a bar, or a function to be told the share done. Default:
            a bar on a terminal and in a notebook.
    """
    return ask(Check, "check", with_curve(locals()))


def design_floor(
    file: Path | None = None,
    *,
    link: str | None = None,
    ranks: Numbers | None = None,
    pool: float | str | None = None,
    rank_by: str | None = None,
    gain_db: Numbers | None = None,
    height: float | str | None = None,
    path_loss_law: str | None = None,
    distance: Places | None = None,
    path_loss_exponent: float | str | None = None,
    path_loss_db: float | str | None = None,
    shadowing_db: Numbers | None = None,
    channel: Draws | None = None,
    modulation: Modulations | None = None,
    fading: Fadings | None = None,
    power: Numbers | None = None,
    power_db: Numbers | None = None,
    power_ratio_db: float | str | None = None,
    power_split: float | str | None = None,
    target_rate: Numbers | None = None,
    payload: Numbers | None = None,
    block_length: float | str | None = None,
    code: str | None = None,
    fades: str | None = None,
    decoder: str | None = None,
    iterations: float | str | None = None,
    crc: str | None = None,
    order: Words | None = None,
    receiver: str | None = None,
    antennas: float | str | None = None,
    combiner: str | None = None,
    csi_error: float | str | None = None,
    evm: float | str | None = None,
    sic_residual: float | str | None = None,
    snr: str | None = None,
    noise_dbm: float | str | None = None,
    bandwidth: float | str | None = None,
    noise_figure_db: float | str | None = None,
    sweep: Sweeps | None = None,
    cases: Cases | None = None,
    method: Words | None = None,
    metric: str | None = None,
    tolerance: float | str | None = None,
    precision: float | str | None = None,
    max_trials: float | str | None = None,
    trials: float | str | None = None,
    confidence: float | str | None = None,
    seed: float | str | None = None,
    threads: float | str | None = None,
    title: str | None = None,
    user_names: Words | None = None,
    x: str | None = None,
    show: Sweeps | None = None,
    panels: str | None = None,
    overlay: Paths | None = None,
    xscale: str | None = None,
    yscale: str | None = None,
    xlim: Numbers | None = None,
    ylim: Numbers | None = None,
    xlabel: str | None = None,
    ylabel: str | None = None,
    legend: str | None = None,
    width: float | str | None = None,
    height_ratio: float | str | None = None,
    font: str | None = None,
    output: Paths | None = None,
    plot: Paths | None = None,
    progress: bool | Callable[[float], object] | None = None,
    **unknown: NoReturn,
) -> Table:
    """The least power ratio with no error floor; given powers, each user's floor or ceiling under
    any metric.

    Args:
        file: A study in TOML, or a JSON result. Keywords override its keys.
        link: Whether the users send to the base station, or it sends to them. One of uplink,
            downlink. Default: uplink.
        ranks: Serve these ranks out of a pool, 1 being the weakest. The gains, distances, fading
            and shadowing are then the pool's.
        pool: The users in that pool, up to 1,000. One gain or distance then stands for all.
            Default: the length of the gains.
        rank_by: Whether the pool is sorted by its channels, or by its mean gains. One of channel,
            mean-gain. Default: channel.
        gain_db: Mean channel gain E|h|² of each user, in dB. Its length is the number of users.
        height: How far the base station stands above the users, in metres. Default: 0.
        path_loss_law: The gain at a distance d: d^-η, or 1/(1 + d^η). One of power, bounded.
            Default: power.
        distance: Each user's distance in metres, instead of its gain; or ring:R1:R2 for anywhere
            between two radii.
        path_loss_exponent: The gain falls as the distance to this power. Distances need it.
        path_loss_db: The path loss at 1 m, in dB. Default: 0.
        shadowing_db: The standard deviation of log-normal shadowing, for each user or one for all.
            A stated gain is then the median. Default: 0.
        channel: Your own complex draws of all channels, as draws × users or draws × users ×
            antennas, in .npy, .npz, .mat or text. FILE:NAME picks an array. It replaces the gains,
            the fading and the antennas. It may be the array itself.
        modulation: For each user, or one for all: bpsk, 4qam (qpsk), 8qam, 16qam, 64qam to 4096qam,
            4pam to 64pam, a rectangle such as 8x4qam, 8psk to 64psk, or your own as points:FILE.
            For points in an array, give nomaber.points(x).
        fading: For each user, or one for all: rayleigh, nakagami:M, rician:K (K linear), awgn
            (none), or samples as amplitudes:FILE or powers:FILE. For samples in an array, give
            nomaber.amplitudes(h) or nomaber.powers(p). Default: rayleigh.
        power: Linear power coefficients: by position under the dynamic order, else by user.
        power_db: The same in dB.
        power_ratio_db: The ratio between neighbouring powers, which then sum to 1.
        power_split: For two users: the powers A and 1 - A.
        target_rate: For outage, and the power rule targets: the rate in bit/s/Hz that each user
            needs, or one for all.
        payload: For packets: the bits of data in each, for each user or one for all.
        block_length: The symbols of a packet, which all users share.
        code: The LDPC code of 5G, or the normal approximation, which needs no modulation. One of
            ldpc, ideal. Default: ldpc.
        fades: The independent fades in a packet, or one for each symbol. Default: 1.
        decoder: The LDPC decoder: flooding belief propagation, or layered offset min-sum. One of
            sum-product, min-sum. Default: sum-product.
        iterations: The most iterations of that decoder, from 1 to 200. Default: 20.
        crc: Whether the LDPC code carries the standard's CRC beside the payload. One of standard,
            none. Default: standard.
        order: Decoding orders: dynamic, fixed, received-power, and on the uplink sinr. Default:
            dynamic; received-power on the downlink.
        receiver: sic, perfect-sic, joint-ml, linear, which cancels nothing, or for outage and
            packets iterative-sic. Default: sic.
        antennas: Antennas at each receiver. Default: 1.
        combiner: How an uplink's antennas are combined: by maximum ratio, zero-forcing or least
            mean square error. One of mrc, zf, mmse. Default: mrc.
        csi_error: The share of each channel's power that the receiver does not know. Default: 0.
        evm: The transmitters' root-mean-square distortion, as a share of their amplitude. It is
            never cancelled. Default: 0.
        sic_residual: For outage, rate and the code ideal: the share of each cancelled signal's
            power that stays as interference. Default: 0.
        snr: Whether users have equal energy per bit or per symbol. One of ebn0, esn0. Default:
            ebn0.
        noise_dbm: The noise power. It makes the transmit power the axis.
        bandwidth: Or the bandwidth in Hz, for thermal noise of -174 dBm/Hz.
        noise_figure_db: What the receiver adds to that thermal noise. Default: 0.
        sweep: Settings of the link to vary, each with its values, such as {"receiver": ["sic",
            "joint-ml"]}.
        cases: Named variants of the study. Each has a name, and the settings that differ.
        method: exact, paper, asymptote, montecarlo, importance; or auto: exact where it is quick,
            else importance, and montecarlo for a mean rate and for what neither covers. Default:
            auto.
        metric: ber, ser, outage, rate, bler or throughput: wrong bits or symbols, the probability
            of outage, the mean rate in bit/s/Hz, lost packets, or their payload in bit/s/Hz.
            Default: ber.
        tolerance: Relative error of exact, from 1e-8 to 0.1. Default: 1e-4.
        precision: A simulation stops when every interval has this relative half-width. It is 0.1
            for a BLER, and for a throughput 0.01 of the payload's rate. Default: 0.05.
        max_trials: A simulation stops here at the latest. Packets get a few seconds of work for a
            point. Default: 1e8.
        trials: Exactly this many trials for each point, instead.
        confidence: Confidence of the intervals. Default: 0.95.
        seed: Chooses the random numbers. The result depends on it, never on the threads. Default:
            1.
        threads: The most threads to use. Default: all cores.
        title: A title for figures.
        user_names: What figures and tables call the users. The CSV keeps their numbers.
        x: The horizontal axis: snr, a swept setting, case, order or user. Default: that with the
            most numbers.
        show: Draw only these, as in user=1 or order=fixed,dynamic. Several may be given. Default:
            all.
        panels: A panel for each value of user, case, order or a swept setting, with shared axes.
        overlay: Also draw your own curves, from any file that check reads. Several may be given.
        xscale: The scale of the horizontal axis. One of linear, log. Default: log for values such
            as 0.001, 0.01, 0.1.
        yscale: The scale of the vertical axis. One of linear, log. Default: log for a probability.
        xlim: The limits of the horizontal axis. Default: from the data.
        ylim: The limits of the vertical axis. Default: from the data.
        xlabel: The label of the horizontal axis.
        ylabel: The label of the vertical axis.
        legend: best, a corner such as lower-left, below, or none. One of best, lower-left,
            upper-right, upper-left, lower-right, below, none. Default: best.
        width: The figure's width. An IEEE page has 7.16. Default: 3.5.
        height_ratio: The figure's height over its width. Default: to suit its panels.
        font: The figure's font. One of serif, sans. Default: serif.
        output: Also write the results to a .csv or .json file. Several may be given.
        plot: Draw a figure as .png, .svg, .pdf or .tex (pgfplots). Several may be given.
        progress: Whether a long call shows a bar, or a function to be told the share done. Default:
            a bar on a terminal and in a notebook.
    """
    return ask(Table, "design floor", locals())


def design_power(
    file: Path | None = None,
    *,
    link: str | None = None,
    ranks: Numbers | None = None,
    pool: float | str | None = None,
    rank_by: str | None = None,
    gain_db: Numbers | None = None,
    height: float | str | None = None,
    path_loss_law: str | None = None,
    distance: Places | None = None,
    path_loss_exponent: float | str | None = None,
    path_loss_db: float | str | None = None,
    shadowing_db: Numbers | None = None,
    channel: Draws | None = None,
    modulation: Modulations | None = None,
    fading: Fadings | None = None,
    power_rule: str | None = None,
    target_rate: Numbers | None = None,
    payload: Numbers | None = None,
    block_length: float | str | None = None,
    code: str | None = None,
    fades: str | None = None,
    decoder: str | None = None,
    iterations: float | str | None = None,
    crc: str | None = None,
    order: Words | None = None,
    receiver: str | None = None,
    antennas: float | str | None = None,
    combiner: str | None = None,
    csi_error: float | str | None = None,
    evm: float | str | None = None,
    sic_residual: float | str | None = None,
    ebn0: Numbers | None = None,
    esn0: Numbers | None = None,
    tx_power_dbm: Numbers | None = None,
    power_limit: str | None = None,
    goal: str | None = None,
    target_ber: Numbers | None = None,
    target_outage: Numbers | None = None,
    target_bler: Numbers | None = None,
    noise_dbm: float | str | None = None,
    bandwidth: float | str | None = None,
    noise_figure_db: float | str | None = None,
    sweep: Sweeps | None = None,
    cases: Cases | None = None,
    method: Words | None = None,
    metric: str | None = None,
    tolerance: float | str | None = None,
    precision: float | str | None = None,
    max_trials: float | str | None = None,
    trials: float | str | None = None,
    confidence: float | str | None = None,
    seed: float | str | None = None,
    threads: float | str | None = None,
    title: str | None = None,
    user_names: Words | None = None,
    x: str | None = None,
    show: Sweeps | None = None,
    panels: str | None = None,
    overlay: Paths | None = None,
    xscale: str | None = None,
    yscale: str | None = None,
    xlim: Numbers | None = None,
    ylim: Numbers | None = None,
    xlabel: str | None = None,
    ylabel: str | None = None,
    legend: str | None = None,
    width: float | str | None = None,
    height_ratio: float | str | None = None,
    font: str | None = None,
    output: Paths | None = None,
    plot: Paths | None = None,
    progress: bool | Callable[[float], object] | None = None,
    **unknown: NoReturn,
) -> Table:
    """The powers that do best for the worst user, or the least that meet each user's target.

    Args:
        file: A study in TOML, or a JSON result. Keywords override its keys.
        link: Whether the users send to the base station, or it sends to them. One of uplink,
            downlink. Default: uplink.
        ranks: Serve these ranks out of a pool, 1 being the weakest. The gains, distances, fading
            and shadowing are then the pool's.
        pool: The users in that pool, up to 1,000. One gain or distance then stands for all.
            Default: the length of the gains.
        rank_by: Whether the pool is sorted by its channels, or by its mean gains. One of channel,
            mean-gain. Default: channel.
        gain_db: Mean channel gain E|h|² of each user, in dB. Its length is the number of users.
        height: How far the base station stands above the users, in metres. Default: 0.
        path_loss_law: The gain at a distance d: d^-η, or 1/(1 + d^η). One of power, bounded.
            Default: power.
        distance: Each user's distance in metres, instead of its gain; or ring:R1:R2 for anywhere
            between two radii.
        path_loss_exponent: The gain falls as the distance to this power. Distances need it.
        path_loss_db: The path loss at 1 m, in dB. Default: 0.
        shadowing_db: The standard deviation of log-normal shadowing, for each user or one for all.
            A stated gain is then the median. Default: 0.
        channel: Your own complex draws of all channels, as draws × users or draws × users ×
            antennas, in .npy, .npz, .mat or text. FILE:NAME picks an array. It replaces the gains,
            the fading and the antennas. It may be the array itself.
        modulation: For each user, or one for all: bpsk, 4qam (qpsk), 8qam, 16qam, 64qam to 4096qam,
            4pam to 64pam, a rectangle such as 8x4qam, 8psk to 64psk, or your own as points:FILE.
            For points in an array, give nomaber.points(x).
        fading: For each user, or one for all: rayleigh, nakagami:M, rician:K (K linear), awgn
            (none), or samples as amplitudes:FILE or powers:FILE. For samples in an array, give
            nomaber.amplitudes(h) or nomaber.powers(p). Default: rayleigh.
        power_rule: How a trial's powers follow its channels: fixed, inverse:α, inverse-mean:α, or
            on the downlink targets, which takes target_rate. Default: fixed.
        target_rate: For outage, and the power rule targets: the rate in bit/s/Hz that each user
            needs, or one for all.
        payload: For packets: the bits of data in each, for each user or one for all.
        block_length: The symbols of a packet, which all users share.
        code: The LDPC code of 5G, or the normal approximation, which needs no modulation. One of
            ldpc, ideal. Default: ldpc.
        fades: The independent fades in a packet, or one for each symbol. Default: 1.
        decoder: The LDPC decoder: flooding belief propagation, or layered offset min-sum. One of
            sum-product, min-sum. Default: sum-product.
        iterations: The most iterations of that decoder, from 1 to 200. Default: 20.
        crc: Whether the LDPC code carries the standard's CRC beside the payload. One of standard,
            none. Default: standard.
        order: Decoding orders: dynamic, fixed, received-power, and on the uplink sinr. Default:
            dynamic; received-power on the downlink.
        receiver: sic, perfect-sic, joint-ml, linear, which cancels nothing, or for outage and
            packets iterative-sic. Default: sic.
        antennas: Antennas at each receiver. Default: 1.
        combiner: How an uplink's antennas are combined: by maximum ratio, zero-forcing or least
            mean square error. One of mrc, zf, mmse. Default: mrc.
        csi_error: The share of each channel's power that the receiver does not know. Default: 0.
        evm: The transmitters' root-mean-square distortion, as a share of their amplitude. It is
            never cancelled. Default: 0.
        sic_residual: For outage, rate and the code ideal: the share of each cancelled signal's
            power that stays as interference. Default: 0.
        ebn0: The Eb/N0 at a power of 1: a value or a range.
        esn0: Es/N0 instead, as outage and rate need.
        tx_power_dbm: The transmit power that may be used instead, against a noise or a bandwidth.
        power_limit: Whether the powers share one budget, as in a base station, or each has its own
            cap, as phones do. One of total, each. Default: total.
        goal: The best for the worst user, or the least power that meets the targets. One of
            worst-user, least-power. Default: least-power with a target BER, outage or BLER.
        target_ber: The error rate to reach, for each user or one for all (an SER with metric ser).
        target_outage: The same for metric outage. With metric rate, target_rate is the goal.
        target_bler: The same for metric bler. With metric throughput, target_rate is the goal.
        noise_dbm: The noise power. It makes the transmit power the axis.
        bandwidth: Or the bandwidth in Hz, for thermal noise of -174 dBm/Hz.
        noise_figure_db: What the receiver adds to that thermal noise. Default: 0.
        sweep: Settings of the link to vary, each with its values, such as {"receiver": ["sic",
            "joint-ml"]}.
        cases: Named variants of the study. Each has a name, and the settings that differ.
        method: exact, paper, asymptote, montecarlo, importance; or auto: exact where it is quick,
            else importance, and montecarlo for a mean rate and for what neither covers. Default:
            auto.
        metric: ber, ser, outage, rate, bler or throughput: wrong bits or symbols, the probability
            of outage, the mean rate in bit/s/Hz, lost packets, or their payload in bit/s/Hz.
            Default: ber.
        tolerance: Relative error of exact, from 1e-8 to 0.1. Default: 1e-4.
        precision: A simulation stops when every interval has this relative half-width. It is 0.1
            for a BLER, and for a throughput 0.01 of the payload's rate. Default: 0.05.
        max_trials: A simulation stops here at the latest. Packets get a few seconds of work for a
            point. Default: 1e8.
        trials: Exactly this many trials for each point, instead.
        confidence: Confidence of the intervals. Default: 0.95.
        seed: Chooses the random numbers. The result depends on it, never on the threads. Default:
            1.
        threads: The most threads to use. Default: all cores.
        title: A title for figures.
        user_names: What figures and tables call the users. The CSV keeps their numbers.
        x: The horizontal axis: snr, a swept setting, case, order or user. Default: that with the
            most numbers.
        show: Draw only these, as in user=1 or order=fixed,dynamic. Several may be given. Default:
            all.
        panels: A panel for each value of user, case, order or a swept setting, with shared axes.
        overlay: Also draw your own curves, from any file that check reads. Several may be given.
        xscale: The scale of the horizontal axis. One of linear, log. Default: log for values such
            as 0.001, 0.01, 0.1.
        yscale: The scale of the vertical axis. One of linear, log. Default: log for a probability.
        xlim: The limits of the horizontal axis. Default: from the data.
        ylim: The limits of the vertical axis. Default: from the data.
        xlabel: The label of the horizontal axis.
        ylabel: The label of the vertical axis.
        legend: best, a corner such as lower-left, below, or none. One of best, lower-left,
            upper-right, upper-left, lower-right, below, none. Default: best.
        width: The figure's width. An IEEE page has 7.16. Default: 3.5.
        height_ratio: The figure's height over its width. Default: to suit its panels.
        font: The figure's font. One of serif, sans. Default: serif.
        output: Also write the results to a .csv or .json file. Several may be given.
        plot: Draw a figure as .png, .svg, .pdf or .tex (pgfplots). Several may be given.
        progress: Whether a long call shows a bar, or a function to be told the share done. Default:
            a bar on a terminal and in a notebook.
    """
    return ask(Table, "design power", locals())


def design_ebn0(
    file: Path | None = None,
    *,
    link: str | None = None,
    access: str | None = None,
    ranks: Numbers | None = None,
    pool: float | str | None = None,
    rank_by: str | None = None,
    gain_db: Numbers | None = None,
    height: float | str | None = None,
    path_loss_law: str | None = None,
    distance: Places | None = None,
    path_loss_exponent: float | str | None = None,
    path_loss_db: float | str | None = None,
    shadowing_db: Numbers | None = None,
    channel: Draws | None = None,
    modulation: Modulations | None = None,
    fading: Fadings | None = None,
    power: Numbers | None = None,
    power_db: Numbers | None = None,
    power_ratio_db: float | str | None = None,
    power_split: float | str | None = None,
    channel_powers: Draws | None = None,
    power_rule: str | None = None,
    target_rate: Numbers | None = None,
    payload: Numbers | None = None,
    block_length: float | str | None = None,
    code: str | None = None,
    fades: str | None = None,
    decoder: str | None = None,
    iterations: float | str | None = None,
    crc: str | None = None,
    order: Words | None = None,
    receiver: str | None = None,
    antennas: float | str | None = None,
    combiner: str | None = None,
    csi_error: float | str | None = None,
    evm: float | str | None = None,
    sic_residual: float | str | None = None,
    target_ber: Numbers | None = None,
    target_outage: Numbers | None = None,
    target_bler: Numbers | None = None,
    snr: str | None = None,
    noise_dbm: float | str | None = None,
    bandwidth: float | str | None = None,
    noise_figure_db: float | str | None = None,
    sweep: Sweeps | None = None,
    cases: Cases | None = None,
    method: Words | None = None,
    metric: str | None = None,
    tolerance: float | str | None = None,
    precision: float | str | None = None,
    max_trials: float | str | None = None,
    trials: float | str | None = None,
    confidence: float | str | None = None,
    seed: float | str | None = None,
    threads: float | str | None = None,
    title: str | None = None,
    user_names: Words | None = None,
    x: str | None = None,
    show: Sweeps | None = None,
    panels: str | None = None,
    overlay: Paths | None = None,
    xscale: str | None = None,
    yscale: str | None = None,
    xlim: Numbers | None = None,
    ylim: Numbers | None = None,
    xlabel: str | None = None,
    ylabel: str | None = None,
    legend: str | None = None,
    width: float | str | None = None,
    height_ratio: float | str | None = None,
    font: str | None = None,
    output: Paths | None = None,
    plot: Paths | None = None,
    progress: bool | Callable[[float], object] | None = None,
    **unknown: NoReturn,
) -> Table:
    """The SNR, or with a noise in dBm the transmit power, at which each user reaches a target error
    rate, outage, rate or throughput.

    Args:
        file: A study in TOML, or a JSON result. Keywords override its keys.
        link: Whether the users send to the base station, or it sends to them. One of uplink,
            downlink. Default: uplink.
        access: All users at once, or in turns with the same total energy and data rate. One of
            noma, oma. Default: noma.
        ranks: Serve these ranks out of a pool, 1 being the weakest. The gains, distances, fading
            and shadowing are then the pool's.
        pool: The users in that pool, up to 1,000. One gain or distance then stands for all.
            Default: the length of the gains.
        rank_by: Whether the pool is sorted by its channels, or by its mean gains. One of channel,
            mean-gain. Default: channel.
        gain_db: Mean channel gain E|h|² of each user, in dB. Its length is the number of users.
        height: How far the base station stands above the users, in metres. Default: 0.
        path_loss_law: The gain at a distance d: d^-η, or 1/(1 + d^η). One of power, bounded.
            Default: power.
        distance: Each user's distance in metres, instead of its gain; or ring:R1:R2 for anywhere
            between two radii.
        path_loss_exponent: The gain falls as the distance to this power. Distances need it.
        path_loss_db: The path loss at 1 m, in dB. Default: 0.
        shadowing_db: The standard deviation of log-normal shadowing, for each user or one for all.
            A stated gain is then the median. Default: 0.
        channel: Your own complex draws of all channels, as draws × users or draws × users ×
            antennas, in .npy, .npz, .mat or text. FILE:NAME picks an array. It replaces the gains,
            the fading and the antennas. It may be the array itself.
        modulation: For each user, or one for all: bpsk, 4qam (qpsk), 8qam, 16qam, 64qam to 4096qam,
            4pam to 64pam, a rectangle such as 8x4qam, 8psk to 64psk, or your own as points:FILE.
            For points in an array, give nomaber.points(x).
        fading: For each user, or one for all: rayleigh, nakagami:M, rician:K (K linear), awgn
            (none), or samples as amplitudes:FILE or powers:FILE. For samples in an array, give
            nomaber.amplitudes(h) or nomaber.powers(p). Default: rayleigh.
        power: Linear power coefficients: by position under the dynamic order, else by user.
        power_db: The same in dB.
        power_ratio_db: The ratio between neighbouring powers, which then sum to 1.
        power_split: For two users: the powers A and 1 - A.
        channel_powers: The linear powers of each of those draws, as draws × users; under the
            dynamic order, by position. It may be the array itself.
        power_rule: How a trial's powers follow its channels: fixed, inverse:α, inverse-mean:α, or
            on the downlink targets, which takes target_rate. Default: fixed.
        target_rate: For outage, and the power rule targets: the rate in bit/s/Hz that each user
            needs, or one for all.
        payload: For packets: the bits of data in each, for each user or one for all.
        block_length: The symbols of a packet, which all users share.
        code: The LDPC code of 5G, or the normal approximation, which needs no modulation. One of
            ldpc, ideal. Default: ldpc.
        fades: The independent fades in a packet, or one for each symbol. Default: 1.
        decoder: The LDPC decoder: flooding belief propagation, or layered offset min-sum. One of
            sum-product, min-sum. Default: sum-product.
        iterations: The most iterations of that decoder, from 1 to 200. Default: 20.
        crc: Whether the LDPC code carries the standard's CRC beside the payload. One of standard,
            none. Default: standard.
        order: Decoding orders: dynamic, fixed, received-power, and on the uplink sinr. Default:
            dynamic; received-power on the downlink.
        receiver: sic, perfect-sic, joint-ml, linear, which cancels nothing, or for outage and
            packets iterative-sic. Default: sic.
        antennas: Antennas at each receiver. Default: 1.
        combiner: How an uplink's antennas are combined: by maximum ratio, zero-forcing or least
            mean square error. One of mrc, zf, mmse. Default: mrc.
        csi_error: The share of each channel's power that the receiver does not know. Default: 0.
        evm: The transmitters' root-mean-square distortion, as a share of their amplitude. It is
            never cancelled. Default: 0.
        sic_residual: For outage, rate and the code ideal: the share of each cancelled signal's
            power that stays as interference. Default: 0.
        target_ber: The error rate to reach, for each user or one for all (an SER with metric ser).
        target_outage: The same for metric outage. With metric rate, target_rate is the goal.
        target_bler: The same for metric bler. With metric throughput, target_rate is the goal.
        snr: Whether users have equal energy per bit or per symbol. One of ebn0, esn0. Default:
            ebn0.
        noise_dbm: The noise power. It makes the transmit power the axis.
        bandwidth: Or the bandwidth in Hz, for thermal noise of -174 dBm/Hz.
        noise_figure_db: What the receiver adds to that thermal noise. Default: 0.
        sweep: Settings of the link to vary, each with its values, such as {"receiver": ["sic",
            "joint-ml"]}.
        cases: Named variants of the study. Each has a name, and the settings that differ.
        method: exact, paper, asymptote, montecarlo, importance; or auto: exact where it is quick,
            else importance, and montecarlo for a mean rate and for what neither covers. Default:
            auto.
        metric: ber, ser, outage, rate, bler or throughput: wrong bits or symbols, the probability
            of outage, the mean rate in bit/s/Hz, lost packets, or their payload in bit/s/Hz.
            Default: ber.
        tolerance: Relative error of exact, from 1e-8 to 0.1. Default: 1e-4.
        precision: A simulation stops when every interval has this relative half-width. It is 0.1
            for a BLER, and for a throughput 0.01 of the payload's rate. Default: 0.05.
        max_trials: A simulation stops here at the latest. Packets get a few seconds of work for a
            point. Default: 1e8.
        trials: Exactly this many trials for each point, instead.
        confidence: Confidence of the intervals. Default: 0.95.
        seed: Chooses the random numbers. The result depends on it, never on the threads. Default:
            1.
        threads: The most threads to use. Default: all cores.
        title: A title for figures.
        user_names: What figures and tables call the users. The CSV keeps their numbers.
        x: The horizontal axis: snr, a swept setting, case, order or user. Default: that with the
            most numbers.
        show: Draw only these, as in user=1 or order=fixed,dynamic. Several may be given. Default:
            all.
        panels: A panel for each value of user, case, order or a swept setting, with shared axes.
        overlay: Also draw your own curves, from any file that check reads. Several may be given.
        xscale: The scale of the horizontal axis. One of linear, log. Default: log for values such
            as 0.001, 0.01, 0.1.
        yscale: The scale of the vertical axis. One of linear, log. Default: log for a probability.
        xlim: The limits of the horizontal axis. Default: from the data.
        ylim: The limits of the vertical axis. Default: from the data.
        xlabel: The label of the horizontal axis.
        ylabel: The label of the vertical axis.
        legend: best, a corner such as lower-left, below, or none. One of best, lower-left,
            upper-right, upper-left, lower-right, below, none. Default: best.
        width: The figure's width. An IEEE page has 7.16. Default: 3.5.
        height_ratio: The figure's height over its width. Default: to suit its panels.
        font: The figure's font. One of serif, sans. Default: serif.
        output: Also write the results to a .csv or .json file. Several may be given.
        plot: Draw a figure as .png, .svg, .pdf or .tex (pgfplots). Several may be given.
        progress: Whether a long call shows a bar, or a function to be told the share done. Default:
            a bar on a terminal and in a notebook.
    """
    return ask(Table, "design ebn0", locals())


def channels(
    *,
    link: str | None = None,
    ranks: Numbers | None = None,
    pool: float | str | None = None,
    rank_by: str | None = None,
    gain_db: Numbers | None = None,
    height: float | str | None = None,
    path_loss_law: str | None = None,
    distance: Places | None = None,
    path_loss_exponent: float | str | None = None,
    path_loss_db: float | str | None = None,
    shadowing_db: Numbers | None = None,
    fading: Fadings | None = None,
    power: Numbers | None = None,
    power_db: Numbers | None = None,
    power_ratio_db: float | str | None = None,
    power_split: float | str | None = None,
    esn0: float | str | None = None,
    tx_power_dbm: float | str | None = None,
    noise_dbm: float | str | None = None,
    bandwidth: float | str | None = None,
    noise_figure_db: float | str | None = None,
    order: Words | None = None,
    antennas: float | str | None = None,
    density: str | None = None,
    at: Numbers | None = None,
    fit: bool | None = None,
    terms: str | None = None,
    samples: float | str | None = None,
    seed: float | str | None = None,
    title: str | None = None,
    user_names: Words | None = None,
    x: str | None = None,
    show: Sweeps | None = None,
    panels: str | None = None,
    overlay: Paths | None = None,
    xscale: str | None = None,
    yscale: str | None = None,
    xlim: Numbers | None = None,
    ylim: Numbers | None = None,
    xlabel: str | None = None,
    ylabel: str | None = None,
    legend: str | None = None,
    width: float | str | None = None,
    height_ratio: float | str | None = None,
    font: str | None = None,
    output: Paths | None = None,
    plot: Paths | None = None,
    progress: bool | Callable[[float], object] | None = None,
    **unknown: NoReturn,
) -> Table:
    """How the channels rank: the probability of each position, the ordered densities or their
    Gaussian fits; in a cell, the mean SNRs.

    Args:
        link: Whether the users send to the base station, or it sends to them. One of uplink,
            downlink. Default: uplink.
        ranks: Serve these ranks out of a pool, 1 being the weakest. The gains, distances, fading
            and shadowing are then the pool's.
        pool: The users in that pool, up to 1,000. One gain or distance then stands for all.
            Default: the length of the gains.
        rank_by: Whether the pool is sorted by its channels, or by its mean gains. One of channel,
            mean-gain. Default: channel.
        gain_db: Mean channel gain E|h|² of each user, in dB. Its length is the number of users.
        height: How far the base station stands above the users, in metres. Default: 0.
        path_loss_law: The gain at a distance d: d^-η, or 1/(1 + d^η). One of power, bounded.
            Default: power.
        distance: Each user's distance in metres, instead of its gain; or ring:R1:R2 for anywhere
            between two radii.
        path_loss_exponent: The gain falls as the distance to this power. Distances need it.
        path_loss_db: The path loss at 1 m, in dB. Default: 0.
        shadowing_db: The standard deviation of log-normal shadowing, for each user or one for all.
            A stated gain is then the median. Default: 0.
        fading: For each user, or one for all: rayleigh, nakagami:M, rician:K (K linear), awgn
            (none), or samples as amplitudes:FILE or powers:FILE. For samples in an array, give
            nomaber.amplitudes(h) or nomaber.powers(p). Default: rayleigh.
        power: Linear power coefficients: by position under the dynamic order, else by user.
        power_db: The same in dB.
        power_ratio_db: The ratio between neighbouring powers, which then sum to 1.
        power_split: For two users: the powers A and 1 - A.
        esn0: In a cell: the Es/N0 at the transmitter, which turns mean gains into mean SNRs.
        tx_power_dbm: The transmit power instead, against a noise or a bandwidth.
        noise_dbm: The noise power. It makes the transmit power the axis.
        bandwidth: Or the bandwidth in Hz, for thermal noise of -174 dBm/Hz.
        noise_figure_db: What the receiver adds to that thermal noise. Default: 0.
        order: Decoding orders: dynamic, fixed, received-power, and on the uplink sinr. Default:
            dynamic; received-power on the downlink.
        antennas: Antennas at each receiver. Default: 1.
        density: The densities of |h| or Re h given the position, for two Rayleigh users: exact, and
            the paper's. One of magnitude, real.
        at: Where to evaluate the densities. Default: all of their width.
        fit: Fit Gaussian mixtures to samples of Re h, as the paper does.
        terms: Terms in each fit. One of 1, 3. Default: 3 for the first position, 1 for the second.
        samples: Samples for each fit. Default: 2e6.
        seed: Chooses the random numbers. The result depends on it, never on the threads. Default:
            1.
        title: A title for figures.
        user_names: What figures and tables call the users. The CSV keeps their numbers.
        x: The horizontal axis: snr, a swept setting, case, order or user. Default: that with the
            most numbers.
        show: Draw only these, as in user=1 or order=fixed,dynamic. Several may be given. Default:
            all.
        panels: A panel for each value of user, case, order or a swept setting, with shared axes.
        overlay: Also draw your own curves, from any file that check reads. Several may be given.
        xscale: The scale of the horizontal axis. One of linear, log. Default: log for values such
            as 0.001, 0.01, 0.1.
        yscale: The scale of the vertical axis. One of linear, log. Default: log for a probability.
        xlim: The limits of the horizontal axis. Default: from the data.
        ylim: The limits of the vertical axis. Default: from the data.
        xlabel: The label of the horizontal axis.
        ylabel: The label of the vertical axis.
        legend: best, a corner such as lower-left, below, or none. One of best, lower-left,
            upper-right, upper-left, lower-right, below, none. Default: best.
        width: The figure's width. An IEEE page has 7.16. Default: 3.5.
        height_ratio: The figure's height over its width. Default: to suit its panels.
        font: The figure's font. One of serif, sans. Default: serif.
        output: Also write the results to a .csv or .json file. Several may be given.
        plot: Draw a figure as .png, .svg, .pdf or .tex (pgfplots). Several may be given.
        progress: Whether a long call shows a bar, or a function to be told the share done. Default:
            a bar on a terminal and in a notebook.
    """
    return ask(Table, "channels", locals())


def constellation(
    *,
    link: str | None = None,
    ranks: Numbers | None = None,
    pool: float | str | None = None,
    rank_by: str | None = None,
    gain_db: Numbers | None = None,
    height: float | str | None = None,
    path_loss_law: str | None = None,
    distance: Places | None = None,
    path_loss_exponent: float | str | None = None,
    path_loss_db: float | str | None = None,
    shadowing_db: Numbers | None = None,
    channel: Draws | None = None,
    modulation: Modulations | None = None,
    fading: Fadings | None = None,
    power: Numbers | None = None,
    power_db: Numbers | None = None,
    power_ratio_db: float | str | None = None,
    power_split: float | str | None = None,
    order: Words | None = None,
    receiver: str | None = None,
    antennas: float | str | None = None,
    combiner: str | None = None,
    csi_error: float | str | None = None,
    evm: float | str | None = None,
    ebn0: float | str | None = None,
    esn0: float | str | None = None,
    tx_power_dbm: float | str | None = None,
    noise_dbm: float | str | None = None,
    bandwidth: float | str | None = None,
    noise_figure_db: float | str | None = None,
    samples: float | str | None = None,
    seed: float | str | None = None,
    title: str | None = None,
    user_names: Words | None = None,
    show: Sweeps | None = None,
    xlim: Numbers | None = None,
    ylim: Numbers | None = None,
    xlabel: str | None = None,
    ylabel: str | None = None,
    legend: str | None = None,
    width: float | str | None = None,
    height_ratio: float | str | None = None,
    font: str | None = None,
    output: Paths | None = None,
    plot: Paths | None = None,
    progress: bool | Callable[[float], object] | None = None,
    **unknown: NoReturn,
) -> Table:
    """Draw what each stage of the receiver sees: the superposed points, the decision boundaries and
    received samples.

    Args:
        link: Whether the users send to the base station, or it sends to them. One of uplink,
            downlink. Default: uplink.
        ranks: Serve these ranks out of a pool, 1 being the weakest. The gains, distances, fading
            and shadowing are then the pool's.
        pool: The users in that pool, up to 1,000. One gain or distance then stands for all.
            Default: the length of the gains.
        rank_by: Whether the pool is sorted by its channels, or by its mean gains. One of channel,
            mean-gain. Default: channel.
        gain_db: Mean channel gain E|h|² of each user, in dB. Its length is the number of users.
        height: How far the base station stands above the users, in metres. Default: 0.
        path_loss_law: The gain at a distance d: d^-η, or 1/(1 + d^η). One of power, bounded.
            Default: power.
        distance: Each user's distance in metres, instead of its gain; or ring:R1:R2 for anywhere
            between two radii.
        path_loss_exponent: The gain falls as the distance to this power. Distances need it.
        path_loss_db: The path loss at 1 m, in dB. Default: 0.
        shadowing_db: The standard deviation of log-normal shadowing, for each user or one for all.
            A stated gain is then the median. Default: 0.
        channel: Your own complex draws of all channels, as draws × users or draws × users ×
            antennas, in .npy, .npz, .mat or text. FILE:NAME picks an array. It replaces the gains,
            the fading and the antennas. It may be the array itself.
        modulation: For each user, or one for all: bpsk, 4qam (qpsk), 8qam, 16qam, 64qam to 4096qam,
            4pam to 64pam, a rectangle such as 8x4qam, 8psk to 64psk, or your own as points:FILE.
            For points in an array, give nomaber.points(x).
        fading: For each user, or one for all: rayleigh, nakagami:M, rician:K (K linear), awgn
            (none), or samples as amplitudes:FILE or powers:FILE. For samples in an array, give
            nomaber.amplitudes(h) or nomaber.powers(p). Default: rayleigh.
        power: Linear power coefficients: by position under the dynamic order, else by user.
        power_db: The same in dB.
        power_ratio_db: The ratio between neighbouring powers, which then sum to 1.
        power_split: For two users: the powers A and 1 - A.
        order: Decoding orders: dynamic, fixed, received-power, and on the uplink sinr. Default:
            dynamic; received-power on the downlink.
        receiver: sic, perfect-sic, joint-ml, linear, which cancels nothing, or for outage and
            packets iterative-sic. Default: sic.
        antennas: Antennas at each receiver. Default: 1.
        combiner: How an uplink's antennas are combined: by maximum ratio, zero-forcing or least
            mean square error. One of mrc, zf, mmse. Default: mrc.
        csi_error: The share of each channel's power that the receiver does not know. Default: 0.
        evm: The transmitters' root-mean-square distortion, as a share of their amplitude. It is
            never cancelled. Default: 0.
        ebn0: The one Eb/N0 at the transmitter, in dB.
        esn0: Es/N0 instead.
        tx_power_dbm: The transmit power instead, against a noise or a bandwidth.
        noise_dbm: The noise power. It makes the transmit power the axis.
        bandwidth: Or the bandwidth in Hz, for thermal noise of -174 dBm/Hz.
        noise_figure_db: What the receiver adds to that thermal noise. Default: 0.
        samples: Received samples to draw. Default: 600.
        seed: Chooses the random numbers. The result depends on it, never on the threads. Default:
            1.
        title: A title for figures.
        user_names: What figures and tables call the users. The CSV keeps their numbers.
        show: Only these users' stages; on the downlink, that user's receiver.
        xlim: The limits of the horizontal axis. Default: from the data.
        ylim: The limits of the vertical axis. Default: from the data.
        xlabel: The label of the horizontal axis.
        ylabel: The label of the vertical axis.
        legend: best, a corner such as lower-left, below, or none. One of best, lower-left,
            upper-right, upper-left, lower-right, below, none. Default: best.
        width: The figure's width. An IEEE page has 7.16. Default: 3.5.
        height_ratio: The figure's height over its width. Default: to suit its panels.
        font: The figure's font. One of serif, sans. Default: serif.
        output: Also write the results to a .csv or .json file. Several may be given.
        plot: Draw a figure as .png, .svg, .pdf or .tex (pgfplots). Several may be given.
        progress: Whether a long call shows a bar, or a function to be told the share done. Default:
            a bar on a terminal and in a notebook.
    """
    return ask(Table, "constellation", locals())
