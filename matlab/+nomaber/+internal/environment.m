function prefix = environment()
%ENVIRONMENT The assignments that a Unix shell must make before it starts the tool.
%   MATLAB puts its own folders first in the loader's search paths. Its C++ library and its
%   OpenSSL can be older than the tool needs, so those folders are taken out again.
  prefix = 'DOTNET_EnableDiagnostics=0 ';
  own = [matlabroot() filesep];
  for name = {'LD_LIBRARY_PATH', 'LD_PRELOAD', 'DYLD_LIBRARY_PATH', 'DYLD_FRAMEWORK_PATH'}
    places = strsplit(getenv(name{1}), ':');
    is_own = strncmp(places, own, numel(own));
    if any(is_own)
      kept = strjoin(places(~is_own), ':');
      prefix = [prefix name{1} '=' nomaber.internal.quote(kept) ' ']; %#ok<AGROW>
    end
  end
end
