function worker = octave_pipes(tool)
%OCTAVE_PIPES Starts a worker by Octave's popen2.
  if ispc()
    [input, output, pid] = popen2(tool, {'worker'});
  else
    [input, output, pid] = popen2('env', {'DOTNET_EnableDiagnostics=0', tool, 'worker'});
  end
  names = nomaber.internal.stream_names([input, output]);
  worker.write = @(request) write(input, output, names, pid, request);
  worker.read = @() read(output, pid);
  worker.cleanup = onCleanup(@() nomaber.internal.octave_stop([input, output], names, pid));
end

function line = write(input, output, names, pid, request)
  line = '';
  if is_running(pid) && isequal(nomaber.internal.stream_names([input, output]), names)
    fputs(input, [request newline]);
    fflush(input);
    line = read(output, pid);
  end
end

function line = read(output, pid)
  % The pipe does not block, since Octave's blocking read waits for a letter past each line's end.
  % Of the lines that have come, only the last matters.
  parts = {''};
  started = tic();
  while isempty(parts{end}) || parts{end}(end) ~= newline
    was_running = is_running(pid);
    fclear(output);
    part = fread(output, [1, 65536], '*char');
    if ~isempty(part)
      parts{end + 1} = part; %#ok<AGROW>
    elseif ~was_running
      line = '';
      return
    else
      pause(min(0.01, max(1e-4, toc(started) / 10)));
    end
  end
  text = [newline, parts{:}];
  ends = find(text == newline, 2, 'last');
  line = text(ends(1) + 1:ends(2) - 1);
end

function yes = is_running(pid)
  yes = waitpid(pid, WNOHANG()) == 0;
end
