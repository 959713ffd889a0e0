% NomaBer: error rates, outage, rate and lost packets of NOMA.
%
%   R = nomaber.ber('modulation', '4qam', 'gain_db', [20 8], 'power', [0.9 0.1]);
%   semilogy(R.snr, R.values)
%
%   ber, outage, rate  - Curves, exact or simulated.
%   bler, throughput   - The same for packets.
%   check              - Whether a curve of your own is right, and if not, why.
%   design_floor       - The power ratio that removes the error floor.
%   design_power       - The best powers, or the least that meet targets.
%   design_ebn0        - The SNR that a target needs.
%   channels           - How often each user has each decoding position.
%   constellation      - What each stage of the receiver sees.
%   amplitudes, powers - A fading law from your own samples.
%   points             - A constellation of your own points.
%   save, load         - Results as files, and figures.
%
%   The package is tested in GNU Octave. It is written for MATLAB R2017b or later too, but has
%   not been run there.
