function octave_stop(pipes, names, pid)
%OCTAVE_STOP Ends a worker. It has its own file, since Octave forgets local functions before it cleans up.

  % The worker ends once its pipes are closed, within three seconds if it has a checkpoint to save.
  % But a later child may hold copies of them, and Octave's children inherit a block on other signals.
  arrayfun(@fclose, pipes(strcmp(nomaber.internal.stream_names(pipes), names)));
  started = tic();
  while ~ispc() && waitpid(pid, WNOHANG()) == 0
    if toc(started) > 4
      signals = SIG();
      kill(pid, signals.KILL);
    end
    pause(0.005);
  end
end
