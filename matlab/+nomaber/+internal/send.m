function [reply, line] = send(request, shows_progress)
%SEND The reply to a request, parsed and as it came. The tool keeps running between calls.
  persistent idle

  % The worker is not kept while it works, so Ctrl-C or an error drops it, and that ends it.
  worker = idle;
  idle = [];
  line = '';
  if ~isempty(worker)
    [line, has_begun] = exchange(worker, request, shows_progress);
  end
  if isempty(worker) || (isempty(line) && ~has_begun)
    worker = nomaber.internal.start();
    line = exchange(worker, request, shows_progress);
  end
  if isempty(line)
    error('nomaber:worker', 'the tool ended during the call; call again');
  end
  idle = worker;

  % A keyword cannot name a field.
  reply = jsondecode(strrep(line, '"case":', '"case_name":'));
  if isfield(reply, 'error')
    error(['nomaber:' reply.kind], '%s', reply.error);
  end
  if isempty(reply.warnings)
    reply.warnings = {};
  end
  if ~isempty(reply.warnings)
    before = warning('query', 'backtrace');
    restore = onCleanup(@() warning(before.state, 'backtrace'));
    warning('off', 'backtrace');
    cellfun(@(words) warning('nomaber:warning', '%s', words), reply.warnings);
  end
end

function [line, has_begun] = exchange(worker, request, shows_progress)
  started = tic();
  drawn = 0;
  has_begun = false;
  line = worker.write(request);
  while strncmp(line, '{"progress"', 11)
    has_begun = true;
    if shows_progress && toc(started) >= 1
      beat = jsondecode(line);
      drawn = redraw(drawn, beat.line);
    end
    line = worker.read();
  end
  redraw(drawn, '');
end

function drawn = redraw(drawn, text)
  % MATLAB's desktop knows no carriage return.
  back = repmat(char(8), 1, drawn);
  if drawn > 0 || ~isempty(text)
    fprintf(2, '%s', [back, blanks(drawn), back, text]);
  end
  drawn = numel(text);
end
