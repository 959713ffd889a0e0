function result = outage(varargin)
%NOMABER.OUTAGE Compute the probability that each user's rate falls short of its target. It is
%   ber with metric outage.
%
%   R = nomaber.outage('name', value, ...)
%   R = nomaber.outage('study.toml', 'name', value, ...)
%
%   R has the fields snr, values, low, high and status. They are points by users, with a leading
%   dimension for each further list, as R.axes says. R.rows has the rows of the CSV, R.text the
%   table, and nomaber.save(R, file) writes either or a figure.
%
%   Names:
%     link                Whether the users send to the base station, or it sends to them. One
%                         of uplink, downlink. Default: uplink.
%     access              All users at once, or in turns with the same total energy and data
%                         rate. One of noma, oma. Default: noma.
%     ranks               Serve these ranks out of a pool, 1 being the weakest. The gains,
%                         distances, fading and shadowing are then the pool's.
%     pool                The users in that pool, up to 1,000. One gain or distance then stands
%                         for all. Default: the length of the gains.
%     rank_by             Whether the pool is sorted by its channels, or by its mean gains. One
%                         of channel, mean-gain. Default: channel.
%     gain_db             Mean channel gain E|h|² of each user, in dB. Its length is the number
%                         of users.
%     height              How far the base station stands above the users, in metres. Default:
%                         0.
%     path_loss_law       The gain at a distance d: d^-η, or 1/(1 + d^η). One of power, bounded.
%                         Default: power.
%     distance            Each user's distance in metres, instead of its gain; or ring:R1:R2 for
%                         anywhere between two radii.
%     path_loss_exponent  The gain falls as the distance to this power. Distances need it.
%     path_loss_db        The path loss at 1 m, in dB. Default: 0.
%     shadowing_db        The standard deviation of log-normal shadowing, for each user or one
%                         for all. A stated gain is then the median. Default: 0.
%     channel             Your own complex draws of all channels, as draws × users or draws ×
%                         users × antennas, in .npy, .npz, .mat or text. FILE:NAME picks an
%                         array. It replaces the gains, the fading and the antennas. It may be
%                         the array itself.
%     modulation          For each user, or one for all: bpsk, 4qam (qpsk), 8qam, 16qam, 64qam
%                         to 4096qam, 4pam to 64pam, a rectangle such as 8x4qam, 8psk to 64psk,
%                         or your own as points:FILE. For points in an array, give
%                         nomaber.points(x).
%     fading              For each user, or one for all: rayleigh, nakagami:M, rician:K (K
%                         linear), awgn (none), or samples as amplitudes:FILE or powers:FILE.
%                         For samples in an array, give nomaber.amplitudes(h) or
%                         nomaber.powers(p). Default: rayleigh.
%     power               Linear power coefficients: by position under the dynamic order, else
%                         by user.
%     power_db            The same in dB.
%     power_ratio_db      The ratio between neighbouring powers, which then sum to 1.
%     power_split         For two users: the powers A and 1 - A.
%     channel_powers      The linear powers of each of those draws, as draws × users; under the
%                         dynamic order, by position. It may be the array itself.
%     power_rule          How a trial's powers follow its channels: fixed, inverse:α,
%                         inverse-mean:α, or on the downlink targets, which takes target_rate.
%                         Default: fixed.
%     target_rate         For outage, and the power rule targets: the rate in bit/s/Hz that each
%                         user needs, or one for all.
%     payload             For packets: the bits of data in each, for each user or one for all.
%     block_length        The symbols of a packet, which all users share.
%     code                The LDPC code of 5G, or the normal approximation, which needs no
%                         modulation. One of ldpc, ideal. Default: ldpc.
%     fades               The independent fades in a packet, or one for each symbol. Default: 1.
%     decoder             The LDPC decoder: flooding belief propagation, or layered offset
%                         min-sum. One of sum-product, min-sum. Default: sum-product.
%     iterations          The most iterations of that decoder, from 1 to 200. Default: 20.
%     crc                 Whether the LDPC code carries the standard's CRC beside the payload.
%                         One of standard, none. Default: standard.
%     ebn0                Eb/N0 at the transmitter, in dB: a value, a list or start:step:stop.
%                         Default: 0:2:40.
%     esn0                Es/N0 instead. Outage and rate take it, with the same default.
%     tx_power_dbm        The transmit power instead, against a noise or a bandwidth. A user
%                         sends p times it. Default: 0:2:40.
%     noise_dbm           The noise power. It makes the transmit power the axis.
%     bandwidth           Or the bandwidth in Hz, for thermal noise of -174 dBm/Hz.
%     noise_figure_db     What the receiver adds to that thermal noise. Default: 0.
%     sweep               Settings of the link to vary, each with its values, such as
%                         struct('power_ratio_db', 0:20) or {'gain_db.2', 0:5}.
%     order               Decoding orders: dynamic, fixed, received-power, and on the uplink
%                         sinr. Default: dynamic; received-power on the downlink.
%     receiver            sic, perfect-sic, joint-ml, linear, which cancels nothing, or for
%                         outage and packets iterative-sic. Default: sic.
%     antennas            Antennas at each receiver. Default: 1.
%     combiner            How an uplink's antennas are combined: by maximum ratio, zero-forcing
%                         or least mean square error. One of mrc, zf, mmse. Default: mrc.
%     csi_error           The share of each channel's power that the receiver does not know.
%                         Default: 0.
%     evm                 The transmitters' root-mean-square distortion, as a share of their
%                         amplitude. It is never cancelled. Default: 0.
%     sic_residual        For outage, rate and the code ideal: the share of each cancelled
%                         signal's power that stays as interference. Default: 0.
%     method              exact, paper, asymptote, montecarlo, importance; or auto: exact where
%                         it is quick, else importance, and montecarlo for a mean rate and for
%                         what neither covers. Default: auto.
%     by_position         Give the rate in each decoding position.
%     tolerance           Relative error of exact, from 1e-8 to 0.1. Default: 1e-4.
%     precision           A simulation stops when every interval has this relative half-width.
%                         It is 0.1 for a BLER, and for a throughput 0.01 of the payload's rate.
%                         Default: 0.05.
%     max_trials          A simulation stops here at the latest. Packets get a few seconds of
%                         work for a point. Default: 1e8.
%     trials              Exactly this many trials for each point, instead.
%     confidence          Confidence of the intervals. Default: 0.95.
%     seed                Chooses the random numbers. The result depends on it, never on the
%                         threads. Default: 1.
%     mixture             The real-part densities that the paper method uses. One of exact, fit.
%                         Default: exact.
%     threads             The most threads to use. Default: all cores.
%     total               Also give the user all: the rate over all bits or symbols, the chance
%                         that anyone is in outage or loses a packet, or the sum rate.
%     cases               Named variants of the study. Each has a name, and the settings that
%                         differ.
%     user_names          What figures and tables call the users. The CSV keeps their numbers.
%     x                   The horizontal axis: snr, a swept setting, case, order or user.
%                         Default: that with the most numbers.
%     show                Draw only these, as in user=1 or order=fixed,dynamic. Several may be
%                         given. Default: all.
%     panels              A panel for each value of user, case, order or a swept setting, with
%                         shared axes.
%     overlay             Also draw your own curves, from any file that check reads. Several may
%                         be given.
%     xscale              The scale of the horizontal axis. One of linear, log. Default: log for
%                         values such as 0.001, 0.01, 0.1.
%     yscale              The scale of the vertical axis. One of linear, log. Default: log for a
%                         probability.
%     xlim                The limits of the horizontal axis. Default: from the data.
%     ylim                The limits of the vertical axis. Default: from the data.
%     xlabel              The label of the horizontal axis.
%     ylabel              The label of the vertical axis.
%     legend              best, a corner such as lower-left, below, or none. One of best,
%                         lower-left, upper-right, upper-left, lower-right, below, none.
%                         Default: best.
%     width               The figure's width. An IEEE page has 7.16. Default: 3.5.
%     height_ratio        The figure's height over its width. Default: to suit its panels.
%     font                The figure's font. One of serif, sans. Default: serif.
%     title               A title for figures.
%     output              Also write the results to a .csv or .json file. Several may be given.
%     plot                Draw a figure as .png, .svg, .pdf or .tex (pgfplots). Several may be
%                         given.
%     checkpoint          Keep finished work in this folder, and go on from what is there.
%     progress            Whether a long call shows a bar. Default: true.

  % Made from the tool's declared settings by ClientCalls.cs; change those, not this file.
  result = nomaber.internal.ask('outage', varargin);
end
