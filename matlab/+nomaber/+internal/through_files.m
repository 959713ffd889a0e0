function line = through_files(tool, request)
%THROUGH_FILES Runs a worker for one request, for a MATLAB that was started without Java.
  asked = [tempname() '.json'];
  answered = [tempname() '.json'];
  cleanup = onCleanup(@() delete(asked, answered));
  fclose(fopen(answered, 'w'));
  file = fopen(asked, 'w');
  fwrite(file, unicode2native([request newline], 'UTF-8'));
  fclose(file);

  words = cellfun(@nomaber.internal.quote, {tool, asked, answered}, 'UniformOutput', false);
  command = sprintf('%s worker < %s 2>&1 > %s', words{:});
  if ~ispc()
    command = [nomaber.internal.environment() command];
  end
  [~, said] = system(command);

  % The reply is ASCII, and follows the lines of progress.
  lines = strsplit(strtrim(fileread(answered)), newline);
  line = lines{end};
  if isempty(line) || strncmp(line, '{"progress"', 11)
    line = '';
    nomaber.internal.complain(said);
  end
end
