function worker = start()
%START A new worker, which ends when the last copy of this struct is cleared.
%   worker.write(request) sends a line and reads one; worker.read() reads another. Both give ''
%   once the worker has ended. NOMABER_PIPES chooses the way, so that Octave can test them all.
  tool = locate();
  way = getenv('NOMABER_PIPES');
  if isempty(way) && exist('OCTAVE_VERSION', 'builtin')
    way = 'octave';
  elseif isempty(way) && usejava('jvm')
    way = 'java';
  end

  switch way
    case 'octave'
      worker = nomaber.internal.octave_pipes(tool);
    case 'java'
      worker = nomaber.internal.java_pipes(tool);
    otherwise
      worker = struct('write', @(request) nomaber.internal.through_files(tool, request));
  end
end

function tool = locate()
  tool = getenv('NOMABER');
  if ~isempty(tool)
    return
  end

  tool = fullfile(fileparts(fileparts(fileparts(mfilename('fullpath')))), 'tool', 'nomaber');
  if ispc()
    tool = [tool '.exe'];
  end
  if ~exist(tool, 'file')
    error('nomaber:worker', '%s is missing; use the archive that holds the tool, or set NOMABER to it', tool);
  end

  % Unpacking can lose the right to run it.
  if ~ispc()
    quoted = nomaber.internal.quote(tool);
    [~, ~] = system(sprintf('test -x %s || chmod +x %s', quoted, quoted));
  end

  % macOS ends a downloaded program that nobody has vouched for, and says nothing to its parent.
  if ismac()
    [status, ~] = system(['xattr -p com.apple.quarantine ' quoted ' 2>&1']);
    if status == 0
      error('nomaber:worker', ['macOS holds the downloaded tool in quarantine; if you trust its source, run this ' ...
            'in a terminal: xattr -dr com.apple.quarantine %s'], nomaber.internal.quote(fileparts(tool)));
    end
  end
end
