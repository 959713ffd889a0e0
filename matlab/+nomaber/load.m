function result = load(file)
%NOMABER.LOAD Reads any result that was saved as .csv or .json.
%
%   R = nomaber.load('rates.json')
%
%   R has the fields that the result's own call gave. Nothing is computed again, so curves keep
%   their figure, and the other results only their rows.
  if nargin < 1
    error('nomaber:input', 'load needs a file; call nomaber.load(''rates.json'')');
  end
  result = nomaber.internal.ask('load', {'file', file});
end
