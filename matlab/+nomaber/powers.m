function law = powers(values, name)
%NOMABER.POWERS A fading law from samples of |h|^2.
%
%   R = nomaber.ber(..., 'fading', nomaber.powers(values))
%
%   The samples are scaled to a mean power of 1. A second argument names them in tables and
%   legends. For a law for each user, give a cell array.
  if nargin < 2
    name = 'samples';
  end
  law = nomaber.internal.samples('powers', values, name);
end
