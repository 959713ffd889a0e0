function law = samples(kind, values, name)
%SAMPLES Samples of a channel, as the bytes of a NumPy file.
  name = char(name);
  if ~isnumeric(values)
    error('nomaber:input', 'the samples are a %s; give an array of numbers', class(values));
  elseif sum(size(values) > 1) > 1
    error('nomaber:input', 'the samples have the size %s; call %s once for each user''s samples, or pool them with (:)', ...
          mat2str(size(values)), kind);
  elseif isempty(strtrim(name)) || ~strcmp(name, strtrim(name)) || any(ismember(name, ',;#[]'))
    error('nomaber:input', '''%s'' cannot name samples; give a few plain words', name);
  end

  values = full(double(values(:)));
  count = numel(values);
  type = 'f8';
  if ~isreal(values)
    type = 'c16';
    values = reshape([real(values), imag(values)].', [], 1);
  end
  header = sprintf('{''descr'': ''<%s'', ''fortran_order'': False, ''shape'': (%d,)}\n', type, count);
  opening = [uint8(147), uint8('NUMPY'), uint8([1, 0, numel(header), 0]), uint8(header)];
  law = struct('kind', kind, 'name', name, 'bytes', [opening, reshape(typecast(values, 'uint8'), 1, [])]);
end
