function law = samples(kind, values, name)
%SAMPLES Samples of a channel, or points, as the bytes of a NumPy file.
  name = char(name);
  is_table = sum(size(values) > 1) > 1;
  if ~isnumeric(values)
    error('nomaber:input', 'the samples are a %s; give an array of numbers', class(values));
  elseif is_table && ~strcmp(kind, 'points')
    error('nomaber:input', 'the samples have the size %s; call %s once for each user''s samples, or pool them with (:)', ...
          mat2str(size(values)), kind);
  elseif isempty(strtrim(name)) || ~strcmp(name, strtrim(name)) || any(ismember(name, ',;#[]'))
    error('nomaber:input', '''%s'' cannot name samples; give a few plain words', name);
  end

  shape = numel(values);
  if is_table
    shape = size(values);
  end
  law = struct('kind', kind, 'name', name, 'bytes', nomaber.internal.npy(values, shape));
end
