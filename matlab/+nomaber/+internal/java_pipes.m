function worker = java_pipes(tool)
%JAVA_PIPES Starts a worker by Java, since MATLAB has no pipes of its own.
  command = javaObject('java.util.ArrayList');
  command.add(javaObject('java.lang.String', tool));
  command.add(javaObject('java.lang.String', 'worker'));
  builder = javaObject('java.lang.ProcessBuilder', command);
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
  line = char(output.readLine());
end
