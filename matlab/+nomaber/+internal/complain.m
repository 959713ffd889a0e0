function complain(said)
%COMPLAIN Raises what a tool said as it ended without a reply, if it said anything.
  said = strtrim(regexprep(said, '\s+', ' '));
  if ~isempty(said)
    error('nomaber:worker', 'the tool ended, saying: %s', said(1:min(end, 500)));
  end
end
