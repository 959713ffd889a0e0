function save(result, file)
%NOMABER.SAVE Writes a result's rows as .csv or .json, or its figure as .png, .svg, .pdf or .tex.
%
%   nomaber.save(R, 'ber.pdf')
  if nargin ~= 2 || ~isstruct(result) || ~isscalar(result) || ~isfield(result, 'reply')
    error('nomaber:input', 'nomaber.save takes a result and a file; call nomaber.save(R, ''ber.pdf'')');
  end

  % The worker remembers nothing, so the answer goes back to it as it came.
  request = nomaber.internal.encode('save', {'file', file});
  nomaber.internal.send([request(1:end - 1) ',"answer":' result.reply '}'], true);
end
