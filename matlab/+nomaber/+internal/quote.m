function text = quote(path)
%QUOTE A path as one word for the system's shell.
  if ispc()
    text = ['"' path '"'];
  else
    text = ['''' strrep(path, '''', '''\''''') ''''];
  end
end
