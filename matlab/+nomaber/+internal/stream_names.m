function names = stream_names(ids)
%STREAM_NAMES What these file ids are open on. After a user's fclose all, a pipe's id can be another file's.
  names = arrayfun(@fopen, ids, 'UniformOutput', false);
end
