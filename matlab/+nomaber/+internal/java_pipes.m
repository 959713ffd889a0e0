function worker = java_pipes(tool)
%JAVA_PIPES Starts a worker by Java, since MATLAB has no pipes of its own.
  words = {tool, 'worker'};
  if ~ispc()
    words = {'/bin/sh', '-c', [nomaber.internal.environment() 'exec "$0" worker'], tool};
  end
  command = javaObject('java.util.ArrayList');
  cellfun(@(word) command.add(javaObject('java.lang.String', word)), words);
  builder = javaObject('java.lang.ProcessBuilder', command);

  % What the tool says as it fails then comes among its lines, where it can never fill a pipe of its own.
  builder.redirectErrorStream(true);
  process = builder.start();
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
