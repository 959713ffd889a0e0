function result = channels(varargin)
%NOMABER.CHANNELS How the channels rank: the probability of each position, the ordered
%   densities, or their Gaussian fits.
%
%   R = nomaber.channels('name', value, ...)
%
%   R has a field for each column. R.rows has the rows of the CSV, R.text the table, and
%   nomaber.save(R, file) writes either or a figure.
%
%   Names:
%     link                Whether the users send to the base station, or it sends to them. One
%                         of uplink, downlink. Default: uplink.
%     gain_db             Mean channel gain E|h|² of each user, in dB. Its length is the number
%                         of users.
%     distance            Each user's distance in metres, instead of its gain.
%     path_loss_exponent  The gain falls as the distance to this power. Distances need it.
%     path_loss_db        The path loss at 1 m, in dB. Default: 0.
%     fading              For each user, or one for all: rayleigh, nakagami:M, rician:K (K
%                         linear), awgn (none), or samples as amplitudes:FILE or powers:FILE.
%                         For samples in an array, give nomaber.amplitudes(h) or
%                         nomaber.powers(p). Default: rayleigh.
%     power               Linear power coefficients: by position under the dynamic order, else
%                         by user.
%     power_db            The same in dB.
%     power_ratio_db      The ratio between neighbouring powers, which then sum to 1.
%     order               Decoding orders: dynamic, fixed, received-power, and on the uplink
%                         sinr. Default: dynamic; received-power on the downlink.
%     antennas            Antennas at each receiver. Default: 1.
%     density             The densities of |h| or Re h given the position, for two Rayleigh
%                         users: exact, and the paper's. One of magnitude, real.
%     at                  Where to evaluate the densities. Default: all of their width.
%     fit                 Fit Gaussian mixtures to samples of Re h, as the paper does.
%     terms               Terms in each fit. One of 1, 3. Default: 3 for the first position, 1
%                         for the second.
%     samples             Samples for each fit. Default: 2e6.
%     seed                Chooses the random numbers. The result depends on it, never on the
%                         threads. Default: 1.
%     title               A title for figures.
%     output              Also write the results to a .csv or .json file. Several may be given.
%     plot                Draw a figure as .png, .svg, .pdf or .tex (pgfplots). Several may be
%                         given.
%     progress            Whether a long call shows a bar. Default: true.

  % Made from the tool's declared settings by ClientCalls.cs; change those, not this file.
  result = nomaber.internal.ask('channels', varargin);
end
