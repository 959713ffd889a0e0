function law = amplitudes(values, name)
%NOMABER.AMPLITUDES A fading law from samples of |h|, or of a complex h.
%
%   R = nomaber.ber(..., 'fading', nomaber.amplitudes(values))
%
%   The samples are scaled to a mean power of 1. A second argument names them in tables and
%   legends. For a law for each user, give a cell array.
  if nargin < 2
    name = 'samples';
  end
  law = nomaber.internal.samples('amplitudes', values, name);
end
