function value = plain(value)
%PLAIN Every string becomes char, however deep in cells and structs.
  if isa(value, 'string') && isscalar(value)
    value = char(value);
  elseif isa(value, 'string')
    value = cellstr(value);
  elseif iscell(value)
    value = cellfun(@nomaber.internal.plain, value, 'UniformOutput', false);
  elseif isstruct(value)
    for k = 1:numel(value)
      value(k) = structfun(@nomaber.internal.plain, value(k), 'UniformOutput', false);
    end
  end
end
