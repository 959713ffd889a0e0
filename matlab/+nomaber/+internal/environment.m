function changes = environment()
%ENVIRONMENT The variables that the tool needs changed, as rows of a name and a value.
%   MATLAB puts its own folders first in the loader's search paths. Its C++ library and its
%   OpenSSL can be older than the tool needs, so those folders are taken out again.
  changes = {'DOTNET_EnableDiagnostics', '0'};
  own = [matlabroot() filesep];
  for name = {'LD_LIBRARY_PATH', 'LD_PRELOAD', 'DYLD_LIBRARY_PATH', 'DYLD_FRAMEWORK_PATH'}
    places = strsplit(getenv(name{1}), ':');
    is_own = strncmp(places, own, numel(own));
    if any(is_own)
      changes(end + 1, :) = {name{1}, strjoin(places(~is_own), ':')}; %#ok<AGROW>
    end
  end
end
