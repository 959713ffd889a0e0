function found = result(reply, line)
%RESULT The struct that a call returns. Its field reply keeps the tool's own text, for nomaber.save.
  rows = reply.result.results;
  found = struct();
  if isfield(reply, 'metric')
    found = curves(reply, rows);
  elseif isfield(reply, 'axes')
    found = designs(reply, rows);
  else
    for k = 1:numel(reply.columns)
      found.(reply.columns{k}) = column(rows, reply.columns{k});
    end
  end
  if any(strcmp(reply.columns, 'verdict'))
    found.agrees = strcmp(rows(1).verdict, 'agrees');
    found.mistakes = regexp(char(rows(1).mistakes), '\S+', 'match');
    found.verdict = strjoin(reply.verdict(:).', newline);
  end

  found.rows = rows;
  found.columns = reply.columns(:).';
  found.study = reply.result.study;
  found.warnings = reply.warnings;
  found.text = reply.text;
  found.reply = line;
end

function found = curves(reply, rows)
  found.snr = reply.axes(end - 1).values;
  shape = arrayfun(@(axis) numel(axis.values), reply.axes(:).');
  found.values = arranged(NaN, shape, column(rows, reply.metric), reply.places);
  found.low = arranged(NaN, shape, column(rows, 'low'), reply.places);
  found.high = arranged(NaN, shape, column(rows, 'high'), reply.places);
  found.status = arranged({''}, shape, column(rows, 'status'), reply.places);
  found.axes = along(reply.axes);
  found.metric = reply.metric;
end

function found = designs(reply, rows)
  found = along(reply.axes);
  shape = [arrayfun(@(axis) numel(axis.values), reply.axes(:).'), 1];
  for name = setdiff(reply.columns(:).', {reply.axes.name})
    cells = column(rows, name{1});
    missing = NaN;
    if iscell(cells)
      missing = {''};
    end
    found.(name{1}) = arranged(missing, shape, cells, reply.places);
  end
  found.axes = along(reply.axes);
end

function values = along(axes)
  for k = 1:numel(axes)
    values.(regexprep(axes(k).name, '^case$', 'case_name')) = axes(k).values;
  end
end

function array = arranged(missing, shape, cells, places)
  % The places count from 0 with the last axis fastest, which is the reverse of the order here.
  array = repmat(missing, fliplr(shape));
  array(places(places >= 0) + 1) = cells(places >= 0);
  array = permute(array, numel(shape):-1:1);
end

function cells = column(rows, name)
  % Numbers become an array, with NaN for an empty cell.
  cells = {rows.(name)}.';
  if ~any(cellfun('isclass', cells, 'char'))
    cells(cellfun('isempty', cells)) = {NaN};
    cells = [cells{:}].';
  end
end
