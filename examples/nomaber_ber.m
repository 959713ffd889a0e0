function result = nomaber_ber(varargin)
%NOMABER_BER Runs "nomaber ber" and returns its rows.
%   T = NOMABER_BER('modulation', '4qam', 'gain-db', [20 7.96], 'power', [0.9 0.1], 'ebn0', 0:2:40)
%   semilogy(T.ebn0_db(T.user == 1), T.ber(T.user == 1))
%
%   The names are the tool's options. MATLAB gets a table, and Octave a struct of columns.
%   Empty cells become NaN. Set the NOMABER variable if the tool is not on the PATH.
%   The package's nomaber.ber does more, and keeps the tool running between calls.

  if mod(nargin, 2) == 1
    error('nomaber_ber:input', 'the number of arguments is odd; give names and values in pairs.');
  end

  % The settings go through a file, so that no value is ever read by a shell.
  pairs = cell(1, nargin / 2);
  for i = 1:numel(pairs)
    pairs{i} = [jsonencode(varargin{2 * i - 1}) ':' encode(varargin{2 * i})];
  end
  study = [tempname() '.json'];
  rows = [tempname() '.csv'];
  cleanup = onCleanup(@() cellfun(@remove, {study, rows}));
  file = fopen(study, 'w');
  fprintf(file, '{%s}', strjoin(pairs, ','));
  fclose(file);

  tool = getenv('NOMABER');
  if isempty(tool)
    tool = 'nomaber';
  end
  if system(sprintf('%s ber %s --format csv > %s', quote(tool), quote(study), quote(rows))) ~= 0
    error('nomaber_ber:failed', 'nomaber failed; its message is above.');
  end

  lines = strsplit(strtrim(fileread(rows)), newline);
  cells = cellfun(@(line) strsplit(line, ',', 'CollapseDelimiters', false), lines, 'UniformOutput', false);
  cells = vertcat(cells{:});
  result = struct();
  for column = 1:size(cells, 2)
    values = cells(2:end, column);
    if ~any(strcmp(cells{1, column}, {'order', 'method', 'status'}))
      values = str2double(values);
    end
    result.(cells{1, column}) = values;
  end
  if ~exist('OCTAVE_VERSION', 'builtin')
    result = struct2table(result);
  end
end

function text = encode(value)
  % jsonencode would round small numbers in Octave.
  if isnumeric(value)
    value = strjoin(arrayfun(@(number) sprintf('%.15g', number), value(:)', 'UniformOutput', false), ',');
  end
  text = jsonencode(value);
end

function text = quote(word)
  if ispc()
    text = ['"' word '"'];
  else
    text = ['''' strrep(word, '''', '''\''''') ''''];
  end
end

function remove(path)
  if exist(path, 'file')
    delete(path);
  end
end
