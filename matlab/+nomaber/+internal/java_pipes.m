function worker = java_pipes(tool)
%JAVA_PIPES Starts a worker by Java, since MATLAB has no pipes of its own.
  text = @(chars) javaObject('java.lang.String', chars);
  command = javaObject('java.util.ArrayList');
  command.add(text(tool));
  command.add(text('worker'));
  builder = javaObject('java.lang.ProcessBuilder', command);
  variables = builder.environment();
  changes = nomaber.internal.environment();
  for change = changes.'
    variables.put(text(change{1}), text(change{2}));
  end

  % What the tool says as it fails then comes among its lines, where it can never fill a pipe of its own.
  builder.redirectErrorStream(true);
  try
    process = builder.start();
  catch failure
    cause = regexp(failure.message, 'error=[^\n]*|CreateProcess[^\n]*', 'match', 'once');
    error('nomaber:worker', '%s cannot be started (%s); use the archive for this system, or set NOMABER to the tool', ...
          tool, cause);
  end
  input = javaObject('java.io.PrintWriter', javaObject('java.io.OutputStreamWriter', process.getOutputStream(), 'UTF-8'));
  output = javaObject('java.io.BufferedReader', javaObject('java.io.InputStreamReader', process.getInputStream(), 'UTF-8'));
  worker.write = @(request) write(input, output, request);
  worker.read = @() read(output);
  worker.cleanup = onCleanup(@() process.destroy());
end

function line = write(input, output, request)
  input.println(javaObject('java.lang.String', request));
  input.flush();
  line = read(output);
end

function line = read(output)
  said = '';
  line = output.readLine();
  while ~isnumeric(line) && ~strncmp(char(line), '{', 1)
    said = [said ' ' char(line)]; %#ok<AGROW>
    line = output.readLine();
  end
  line = char(line);
  if isempty(line)
    nomaber.internal.complain(said);
  end
end
