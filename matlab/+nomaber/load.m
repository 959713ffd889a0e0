function result = load(file)
%NOMABER.LOAD Reads a result of any metric that was saved as .csv or .json.
%
%   R = nomaber.load('rates.json')
%
%   Nothing is computed again. R has the fields of nomaber.ber.
  result = nomaber.internal.ask('load', {'file', file});
end
