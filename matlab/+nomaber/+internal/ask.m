function result = ask(command, given)
%ASK Runs a command with the arguments of a call, and gives its result as a struct.
  given = nomaber.internal.plain(given);
  if strcmp(command, 'check') && numel(given) >= 2 && isnumeric(given{1})
    given = [{'file', curve(given{1}, given{2})}, given(3:end)];
  elseif mod(numel(given), 2) == 1 && is_file(command, given{1})
    given = [{'file'}, given];
  end
  if mod(numel(given), 2) == 1
    error('nomaber:input', 'the number of arguments is odd; give names and values in pairs, as in ''gain_db'', [20 8]');
  end

  place = 2 * find(strcmp(given(1:2:end), 'progress'));
  shows_progress = ~any(cellfun(@(value) isequal(value, false), given(place)));
  given([place - 1, place]) = [];
  [reply, line] = nomaber.internal.send(nomaber.internal.encode(command, given), shows_progress);
  result = nomaber.internal.result(reply, line);
end

function yes = is_file(command, value)
  % No setting's name has a dot or a slash, so a value that was left out is not taken for a file.
  yes = ~any(strcmp(command, {'channels', 'constellation', 'load'})) && ischar(value) && any(ismember(value, './\'));
end

function file = curve(snr, rates)
  if isnumeric(rates) && ismatrix(rates) && size(rates, 1) ~= numel(snr)
    rates = rates.';
  end
  if ~isvector(snr) || ~isnumeric(rates) || ~isreal(rates) || ~ismatrix(rates) || size(rates, 1) ~= numel(snr)
    error('nomaber:input', 'the rates do not fit the %d SNRs; give a row for each SNR and a column for each user', ...
          numel(snr));
  end

  users = size(rates, 2);
  header = sprintf(',user %d', 1:users);
  if users == 1
    header = ',rates';
  end
  digits = 15 - 8 * isa(rates, 'single');
  format = ['%.15g', repmat(sprintf(',%%.%dg', digits), 1, users), '\n'];
  text = ['x', header, newline, sprintf(format, [double(snr(:)), double(rates)].')];
  file = struct('kind', '', 'name', 'your arrays', 'bytes', uint8(text));
end
