function save(result, file, varargin)
%NOMABER.SAVE Writes a result's rows as .csv or .json, or its figure as .png, .svg, .pdf or .tex.
%
%   nomaber.save(R, 'ber.pdf')
%   nomaber.save(R, 'ber.pdf', 'ylim', [1e-6 1], 'panels', 'user')
  if nargin < 2 || mod(nargin, 2) == 1 || ~isstruct(result) || ~isscalar(result) || ~isfield(result, 'reply')
    error('nomaber:input', 'nomaber.save takes a result and a file; call nomaber.save(R, ''ber.pdf'')');
  end

  % The worker remembers nothing, so the answer goes back to it as it came.
  request = nomaber.internal.encode('save', nomaber.internal.plain([{'file', file}, varargin]));
  nomaber.internal.send([request(1:end - 1) ',"answer":' result.reply '}'], true);
end
