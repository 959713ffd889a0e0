function request = encode(command, pairs)
%ENCODE The request for a command, as a line of JSON. Only the tool judges the values.
  [settings, files] = object(pairs, struct('name', {}, 'bytes', {}));
  attached = arrayfun(@(file) [jsonencode(file.name) ':"' matlab.net.base64encode(file.bytes) '"'], files, ...
                      'UniformOutput', false);
  request = ['{"command":' jsonencode(command) ',"folder":' jsonencode(pwd()) ...
             ',"settings":' settings ',"files":{' strjoin(attached(:).', ',') '}}'];
end

function [text, files] = object(pairs, files)
  members = {};
  for k = 1:2:numel(pairs)
    [name, value] = pairs{k:k + 1};
    if ~ischar(name)
      error('nomaber:input', 'a %s stands where a name belongs; give names and values in pairs', class(name));
    elseif strcmp(name, 'sweep') && (isstruct(value) || (iscell(value) && ~is_spelt(value)))
      [text, files] = sweep(value, files);
    elseif any(strcmp(name, {'case', 'cases'})) && ~ischar(value)
      [text, files] = cases(value, files);
    else
      [text, files] = items(name, value, files);
    end
    if any(strcmp(strrep(name, '-', '_'), strrep(pairs(1:2:k - 1), '-', '_')))
      error('nomaber:input', '''%s'' is given twice; keep one', name);
    end
    members{end + 1} = [jsonencode(name) ':' text]; %#ok<AGROW>
  end
  text = ['{' strjoin(members, ',') '}'];
end

function [text, files] = cases(value, files)
  if ~iscell(value)
    value = num2cell(value);
  end
  members = cell(1, numel(value));
  for k = 1:numel(value)
    pairs = value{k};
    if isstruct(pairs) && isscalar(pairs)
      % An array of structs leaves empty what only another case gives.
      pairs = [fieldnames(pairs), struct2cell(pairs)].';
      pairs = reshape(pairs(:, ~cellfun(@isempty, pairs(2, :))), 1, []);
    end
    if ~iscell(pairs) || mod(numel(pairs), 2) == 1
      error('nomaber:input', 'a case is not names with values; give for example {{''name'', ''A''}, {''name'', ''B'', ''antennas'', 2}}');
    end
    [members{k}, files] = object(pairs, files);
  end
  text = ['[' strjoin(members, ',') ']'];
end

function yes = is_spelt(sweeps)
  yes = all(cellfun(@(each) ischar(each) && any(each == '='), sweeps));
end

function [text, files] = sweep(value, files)
  if isstruct(value) && isscalar(value)
    value = reshape([fieldnames(value), struct2cell(value)].', 1, []);
  end
  if ~iscell(value) || mod(numel(value), 2) == 1 || ~iscellstr(value(1:2:end))
    error('nomaber:input', 'sweep is not names with values; give for example {''receiver'', {''sic'', ''joint-ml''}}');
  end
  members = cell(1, numel(value) / 2);
  for k = 1:numel(members)
    [text, files] = items(value{2 * k - 1}, value{2 * k}, files);
    members{k} = [jsonencode(value{2 * k - 1}) ':' text];
  end
  text = ['{' strjoin(members, ',') '}'];
end

function [text, files] = items(name, value, files)
  if is_array(name, value)
    value = {value};
  elseif ~isvector(value) && ~isempty(value)
    error('nomaber:input', '%s is a matrix; give a number, a word, or one flat list of those', name);
  elseif isnumeric(value) && strncmp(name, 'fading', 6)
    error('nomaber:input', '%s has bare numbers; give samples as nomaber.amplitudes(h) or nomaber.powers(p)', name);
  elseif isstruct(value) || isnumeric(value)
    value = num2cell(value);
  elseif ~iscell(value)
    value = {value};
  end

  words = cell(1, numel(value));
  for k = 1:numel(value)
    [word, files] = item(name, value{k}, files);
    words{k} = jsonencode(word);
  end
  text = ['[' strjoin(words, ',') ']'];
end

function yes = is_array(name, value)
  % Real numbers for a modulation could be meant as its sizes.
  yes = isnumeric(value) && (strncmp(name, 'channel', 7) || (strncmp(name, 'modulation', 10) && ~isreal(value)));
end

function [word, files] = item(name, value, files)
  if is_array(name, value) && strncmp(name, 'channel', 7)
    value = struct('kind', '', 'name', name, 'bytes', nomaber.internal.npy(value, size(value)));
  elseif is_array(name, value)
    value = nomaber.points(value);
  end

  if ischar(value)
    word = value;
  elseif islogical(value) && isscalar(value)
    word = mat2str(value);
  elseif isnumeric(value) && isscalar(value) && isreal(value)
    word = number(value);
  elseif isstruct(value) && isfield(value, 'bytes')
    word = value.name;
    if any(strcmp(word, {files.name}))
      word = sprintf('%s %d', word, numel(files) + 1);
    end
    files(end + 1) = struct('name', word, 'bytes', value.bytes);
    if ~isempty(value.kind)
      word = [value.kind ':' word];
    end
  else
    error('nomaber:input', '%s holds a %s that cannot be sent; give real numbers or words', name, class(value));
  end
end

function word = number(value)
  % The shorter form keeps 0.1 from becoming 0.10000000000000001.
  word = sprintf('%.*g', 15 - 8 * isa(value, 'single'), value);
  if isinteger(value)
    word = sprintf('%d', value);
  elseif isa(value, 'double') && str2double(word) ~= value
    word = sprintf('%.17g', value);
  end
end
